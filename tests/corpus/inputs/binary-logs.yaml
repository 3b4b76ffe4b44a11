format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m}
tests:
- procedure: cool-down
  file: workbook.xlsx
  origin: simulated
  serial: S1
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: workbook.xls
  origin: simulated
  serial: S2
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: waveforms.tdms
  origin: simulated
  serial: S3
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
