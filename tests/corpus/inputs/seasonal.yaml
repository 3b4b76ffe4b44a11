format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, height: 1.5 m, heat_loss_rate: 0 W/K}
tests:
- procedure: seasonal
  file: seasonal.csv
  origin: simulated
  channels:
    ambient: {column: ambient, unit: degC}
    charge_energy: {column: charge_energy, unit: kWh, cumulative: true, tolerance: 2 %}
    discharge_energy: {column: discharge_energy, unit: kWh}
    layers:
    - {column: T1, unit: degC, height: 0.375 m}
    - {column: T2, unit: degC, height: 1.125 m}
