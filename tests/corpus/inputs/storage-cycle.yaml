format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m, solid_heat_capacity: 30 kJ/K, heat_loss_rate: 1.45 W/K}
tests:
- procedure: storage-cycle
  file: storage-cycle.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    charge_inlet: {column: Tc_in, unit: degC}
    charge_outlet: {column: Tc_out, unit: degC}
    charge_flow: {column: Vc, unit: L/min}
    discharge_inlet: {column: Td_in, unit: degC}
    discharge_outlet: {column: Td_out, unit: degC}
    discharge_flow: {column: Vd, unit: L/min}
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
