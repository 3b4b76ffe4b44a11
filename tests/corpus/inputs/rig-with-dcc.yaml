format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 300 L, tolerance: 1 %}
  height: 1.5 m
  solid_heat_capacity: {value: 30 kJ/K, standard_uncertainty: 3 kJ/K}
tests:
- {procedure: heat-loss, file: rig-with-dcc.csv, origin: simulated, date: '2026-02-16'}
rig: rig.yml
