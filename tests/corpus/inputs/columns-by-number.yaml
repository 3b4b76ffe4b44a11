format: 1
product: {manufacturer: Example Tanks, model: ET-1}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 300 L, tolerance: 1 %}
  height: 1.5 m
  solid_heat_capacity: {value: 30 kJ/K, standard_uncertainty: 3 kJ/K}
tests:
- procedure: cool-down
  file: columns-by-number.txt
  origin: simulated
  channels:
    ambient: {column: column 2, unit: degC, standard_uncertainty: 0.1 K}
    layers:
    - column: column 3
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.075 m, tolerance: 5 mm}
    - column: column 4
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.225 m, tolerance: 5 mm}
    - column: column 5
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.375 m, tolerance: 5 mm}
    - column: column 6
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.525 m, tolerance: 5 mm}
    - column: column 7
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.675 m, tolerance: 5 mm}
    - column: column 8
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.825 m, tolerance: 5 mm}
    - column: column 9
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.975 m, tolerance: 5 mm}
    - column: column 10
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.125 m, tolerance: 5 mm}
    - column: column 11
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.275 m, tolerance: 5 mm}
    - column: column 12
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.425 m, tolerance: 5 mm}
