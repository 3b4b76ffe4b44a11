format: 1
product: {manufacturer: Example Tanks, model: ET-100}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 100 L, tolerance: 1 %}
  height: 0.9 m
tests:
- procedure: v40
  file: v40.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC, standard_uncertainty: 0.1 K}
    discharge_inlet: {column: Td_in, unit: degC, standard_uncertainty: 0.03 K}
    discharge_outlet: {column: Td_out, unit: degC, standard_uncertainty: 0.03 K}
    discharge_flow: {column: Vd, unit: L/min, standard_uncertainty: 0.5 %}
    layers:
    - column: T1
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.075 m, tolerance: 5 mm}
    - column: T2
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.225 m, tolerance: 5 mm}
    - column: T3
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.375 m, tolerance: 5 mm}
    - column: T4
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.525 m, tolerance: 5 mm}
    - column: T5
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.675 m, tolerance: 5 mm}
    - column: T6
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.825 m, tolerance: 5 mm}
  parameters: {load_profile: M}
