format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m, solid_heat_capacity: 30 kJ/K}
tests:
- procedure: standing-loss
  file: standing-loss-verified.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    electric_power: {column: P, unit: W}
    layers:
    - {column: T1, unit: degC, height: 0.075 m}
    - {column: T2, unit: degC, height: 0.225 m}
    - {column: T3, unit: degC, height: 0.375 m}
    - {column: T4, unit: degC, height: 0.525 m}
    - {column: T5, unit: degC, height: 0.675 m}
    - {column: T6, unit: degC, height: 0.825 m}
    - {column: T7, unit: degC, height: 0.975 m}
    - {column: T8, unit: degC, height: 1.125 m}
    - {column: T9, unit: degC, height: 1.275 m}
    - {column: T10, unit: degC, height: 1.425 m}
  declared: {standing_loss: 63.3 W}
  decision_rule: eu-verification
