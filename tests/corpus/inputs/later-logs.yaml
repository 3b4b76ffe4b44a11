format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m}
tests:
- procedure: cool-down
  file: workbook.ods
  origin: simulated
  serial: S1
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: packed.csv.gz
  origin: simulated
  serial: S2
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: packed.zip
  origin: simulated
  serial: S3
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: units-in-cells.csv
  origin: simulated
  serial: S4
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: calendar.csv
  origin: simulated
  serial: S5
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
