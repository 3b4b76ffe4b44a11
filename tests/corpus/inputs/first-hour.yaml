format: 1
product: {manufacturer: Simulated store, model: Example 300 L store}
laboratory: {name: tesstd simulate}
store: {volume: 300 L, height: 1.5 m, heat_loss_rate: 1.45 W/K, solid_heat_capacity: 30 kJ/K}
tests:
- procedure: first-hour
  file: first-hour.csv
  origin: simulated
  parameters: {heater: resistance}
  channels:
    time: {column: time, unit: s}
    ambient: {column: ambient, unit: degC}
    discharge_inlet: {column: discharge_inlet, unit: degC}
    discharge_outlet: {column: discharge_outlet, unit: degC}
    discharge_flow: {column: discharge_flow, unit: L/min}
    electric_power: {column: electric_power, unit: W}
    layers:
    - {column: T1, unit: degC, height: 8.33333 %}
    - {column: T2, unit: degC, height: 25 %}
    - {column: T3, unit: degC, height: 41.6667 %}
    - {column: T4, unit: degC, height: 58.3333 %}
    - {column: T5, unit: degC, height: 75 %}
    - {column: T6, unit: degC, height: 91.6667 %}
