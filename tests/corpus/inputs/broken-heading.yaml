format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m}
tests:
- procedure: cool-down
  file: broken-heading.csv
  origin: simulated
  serial: S1
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: (°C)", unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
