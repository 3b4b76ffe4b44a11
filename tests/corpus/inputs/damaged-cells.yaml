format: 1
laboratory: {name: tesstd simulate}
product: {manufacturer: Simulated store, model: Example 300 L store}
store: {heat_loss_rate: 1.45 W/K, height: 1.5 m, solid_heat_capacity: 30 kJ/K, volume: 300 L}
tests:
- channels:
    ambient: {column: ambient, unit: degC}
    layers:
    - {column: T1, height: 5 %, unit: degC}
    - {column: T2, correction: 0.05 K, height: 15 %, unit: degC}
    - {column: T3, height: 25 %, unit: degC}
    - {column: T4, height: 35 %, unit: degC}
    - {column: T5, height: 45 %, unit: degC}
    - {column: T6, height: 55 %, unit: degC}
    - {column: T7, height: 65 %, unit: degC}
    - {column: T8, height: 75 %, unit: degC}
    - {column: T9, height: 85 %, unit: degC}
    - {column: T10, height: 95 %, unit: degC}
    time: {column: time, unit: s}
  deviations: [The lid was off.]
  file: damaged-cells.csv
  origin: simulated
  procedure: cool-down
  window: {start: 1 h}
