format: 1
product: {manufacturer: Example Tanks, model: ET-160}
laboratory: {name: Example Laboratory}
store: {volume: 160 L, height: 1.0 m, heat_loss_rate: 2.0 W/K}
tests:
- procedure: draw-off
  file: draw-off-with-valve.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    discharge_inlet: {column: Td_in, unit: degC}
    discharge_outlet: {column: Td_out, unit: degC}
    discharge_flow: {column: Vd, unit: L/min}
    tap_temperature: {column: T_tap, unit: degC}
    tap_flow: {column: V_tap, unit: L/min}
    layers:
    - {column: T1, unit: degC, height: 0.1 m}
    - {column: T2, unit: degC, height: 0.3 m}
    - {column: T3, unit: degC, height: 0.5 m}
    - {column: T4, unit: degC, height: 0.7 m}
    - {column: T5, unit: degC, height: 0.9 m}
