format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m, heat_loss_rate: 0 W/K}
tests:
- procedure: standing-loss
  file: reset-counter-and-repeated-rows.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: ambient, unit: degC}
    electric_power: {column: E, unit: kWh, cumulative: true}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
  declared: {energy_class: A}
  decision_rule: eu-verification
