format: 1
product: {manufacturer: Example Tanks, model: ET-190}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 190 L, tolerance: 1 %}
  height: 1.2 m
tests:
- procedure: uef-24h
  file: uef-24h.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC, standard_uncertainty: 0.1 K}
    discharge_inlet: {column: Td_in, unit: degC, standard_uncertainty: 0.03 K}
    discharge_outlet: {column: Td_out, unit: degC, standard_uncertainty: 0.03 K}
    discharge_flow: {column: Vd, unit: L/min, standard_uncertainty: 0.5 %}
    electric_power: {column: P, unit: W, standard_uncertainty: 0.5 %}
    layers:
    - column: T1
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.1 m, tolerance: 5 mm}
    - column: T2
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.3 m, tolerance: 5 mm}
    - column: T3
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.5 m, tolerance: 5 mm}
    - column: T4
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.7 m, tolerance: 5 mm}
    - column: T5
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.9 m, tolerance: 5 mm}
    - column: T6
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.1 m, tolerance: 5 mm}
  parameters: {draw_pattern: medium, heater: resistance, first_hour_rating: 60 gal}
