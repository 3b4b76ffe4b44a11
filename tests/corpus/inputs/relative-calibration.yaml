format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m, heat_loss_rate: 0 W/K}
tests:
- procedure: v40
  file: relative-calibration.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: ambient, unit: degC}
    discharge_inlet: {column: discharge_inlet, unit: degC}
    discharge_outlet: {column: discharge_outlet, unit: degC}
    discharge_flow: {column: discharge_flow, unit: L/min, instrument: F-1}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
  date: '2026-02-16'
rig: flow-meter.yml
