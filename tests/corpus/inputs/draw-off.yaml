format: 1
product: {manufacturer: Example Tanks, model: ET-160}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 160 L, tolerance: 1 %}
  height: 1.0 m
  solid_heat_capacity: {value: 12 kJ/K, standard_uncertainty: 1.2 kJ/K}
  heat_loss_rate: {value: 2 W/K, standard_uncertainty: 0.07 W/K}
tests:
- procedure: draw-off
  file: draw-off.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC, standard_uncertainty: 0.1 K}
    discharge_inlet: {column: Td_in, unit: degC, standard_uncertainty: 0.03 K}
    discharge_outlet: {column: Td_out, unit: degC, standard_uncertainty: 0.03 K}
    discharge_flow: {column: Vd, unit: L/min, standard_uncertainty: 0.5 %}
    tap_temperature: {column: T_tap, unit: degC, standard_uncertainty: 0.03 K}
    tap_flow: {column: V_tap, unit: L/min, standard_uncertainty: 0.5 %}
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
  uncertainty: {method: monte-carlo, trials: 200}
