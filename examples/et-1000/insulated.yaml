# A simulated run of Haller's experiment on a 1000 L store. No such product or laboratory exists.
format: 1
product: {manufacturer: Example Tanks, model: ET-1000}
laboratory: {name: Example Laboratory}
store: {volume: 1000 L, height: 2.0 m, heat_loss_rate: 0.0 W/K}
tests:
- procedure: stratification
  file: simulated-insulated.csv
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
    - {column: T1, unit: degC, height: 0.05 m}
    - {column: T2, unit: degC, height: 0.15 m}
    - {column: T3, unit: degC, height: 0.25 m}
    - {column: T4, unit: degC, height: 0.35 m}
    - {column: T5, unit: degC, height: 0.45 m}
    - {column: T6, unit: degC, height: 0.55 m}
    - {column: T7, unit: degC, height: 0.65 m}
    - {column: T8, unit: degC, height: 0.75 m}
    - {column: T9, unit: degC, height: 0.85 m}
    - {column: T10, unit: degC, height: 0.95 m}
    - {column: T11, unit: degC, height: 1.05 m}
    - {column: T12, unit: degC, height: 1.15 m}
    - {column: T13, unit: degC, height: 1.25 m}
    - {column: T14, unit: degC, height: 1.35 m}
    - {column: T15, unit: degC, height: 1.45 m}
    - {column: T16, unit: degC, height: 1.55 m}
    - {column: T17, unit: degC, height: 1.65 m}
    - {column: T18, unit: degC, height: 1.75 m}
    - {column: T19, unit: degC, height: 1.85 m}
    - {column: T20, unit: degC, height: 1.95 m}
