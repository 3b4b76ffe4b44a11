format: 1
product: {manufacturer: Example Tanks, model: ET-1000}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 1000 L, tolerance: 1 %}
  height: 2.0 m
  heat_loss_rate: {value: 4 W/K, standard_uncertainty: 0.14 W/K}
tests:
- procedure: stratification
  file: stratification.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC, standard_uncertainty: 0.1 K}
    charge_inlet: {column: Tc_in, unit: degC, standard_uncertainty: 0.03 K}
    charge_outlet: {column: Tc_out, unit: degC, standard_uncertainty: 0.03 K}
    charge_flow: {column: Vc, unit: L/min, standard_uncertainty: 0.5 %}
    discharge_inlet: {column: Td_in, unit: degC, standard_uncertainty: 0.03 K}
    discharge_outlet: {column: Td_out, unit: degC, standard_uncertainty: 0.03 K}
    discharge_flow: {column: Vd, unit: L/min, standard_uncertainty: 0.5 %}
    layers:
    - column: T1
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.05 m, tolerance: 5 mm}
    - column: T2
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.15 m, tolerance: 5 mm}
    - column: T3
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.25 m, tolerance: 5 mm}
    - column: T4
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.35 m, tolerance: 5 mm}
    - column: T5
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.45 m, tolerance: 5 mm}
    - column: T6
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.55 m, tolerance: 5 mm}
    - column: T7
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.65 m, tolerance: 5 mm}
    - column: T8
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.75 m, tolerance: 5 mm}
    - column: T9
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.85 m, tolerance: 5 mm}
    - column: T10
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.95 m, tolerance: 5 mm}
    - column: T11
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.05 m, tolerance: 5 mm}
    - column: T12
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.15 m, tolerance: 5 mm}
    - column: T13
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.25 m, tolerance: 5 mm}
    - column: T14
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.35 m, tolerance: 5 mm}
    - column: T15
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.45 m, tolerance: 5 mm}
    - column: T16
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.55 m, tolerance: 5 mm}
    - column: T17
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.65 m, tolerance: 5 mm}
    - column: T18
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.75 m, tolerance: 5 mm}
    - column: T19
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.85 m, tolerance: 5 mm}
    - column: T20
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.95 m, tolerance: 5 mm}
