format: 1
product: {manufacturer: Example Tanks, model: ET-2000}
laboratory: {name: Example Laboratory}
store: {volume: 2000 L, height: 2.5 m, heat_loss_rate: 9.0 W/K}
tests:
- procedure: storage-cycle
  file: chilled-water-cycle.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    charge_inlet: {column: Td_in, unit: degC}
    charge_outlet: {column: Td_out, unit: degC}
    charge_flow: {column: Vd, unit: L/min}
    discharge_inlet: {column: Tc_in, unit: degC}
    discharge_outlet: {column: Tc_out, unit: degC}
    discharge_flow: {column: Vc, unit: L/min}
    layers:
    - {column: T1, unit: degC, height: 0.125 m}
    - {column: T2, unit: degC, height: 0.375 m}
    - {column: T3, unit: degC, height: 0.625 m}
    - {column: T4, unit: degC, height: 0.875 m}
    - {column: T5, unit: degC, height: 1.125 m}
    - {column: T6, unit: degC, height: 1.375 m}
    - {column: T7, unit: degC, height: 1.625 m}
    - {column: T8, unit: degC, height: 1.875 m}
    - {column: T9, unit: degC, height: 2.125 m}
    - {column: T10, unit: degC, height: 2.375 m}
