format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m}
tests:
- procedure: cool-down
  file: german.csv
  origin: simulated
  serial: S1
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: utf-16.txt
  origin: simulated
  serial: S2
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: campbell.dat
  origin: simulated
  serial: S3
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: trnsys.out
  origin: simulated
  serial: S4
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: labview.lvm
  origin: simulated
  serial: S5
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: yokogawa.txt
  origin: simulated
  serial: S6
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
- procedure: cool-down
  file: [first-day.csv, second-day.csv]
  origin: simulated
  serial: S7
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
