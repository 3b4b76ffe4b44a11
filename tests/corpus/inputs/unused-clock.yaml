format: 1
product: {manufacturer: Example Tanks, model: ET-1}
laboratory: {name: Example Laboratory}
store: {volume: 200 L}
tests:
- file: unused-clock.csv
  procedure: cool-down
  channels:
    ambient: {column: room, unit: degC}
    layers:
    - {column: T1, unit: degC, height: 8.33 %}
    - {column: T2, unit: degC, height: 25.00 %}
    - {column: T3, unit: degC, height: 41.67 %}
    - {column: T4, unit: degC, height: 58.33 %}
    - {column: T5, unit: degC, height: 75.00 %}
    - {column: T6, unit: degC, height: 91.67 %}
  origin: simulated
