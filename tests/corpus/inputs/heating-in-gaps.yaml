format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store:
  volume: {value: 300 L, tolerance: 1 %}
  height: 1.5 m
  solid_heat_capacity: {value: 30 kJ/K, standard_uncertainty: 3 kJ/K}
tests:
- procedure: standing-loss
  file: heating-in-gaps.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC, standard_uncertainty: 0.1 K}
    electric_power: {column: P, unit: W, standard_uncertainty: 0.5 %}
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
    - column: T7
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 0.975 m, tolerance: 5 mm}
    - column: T8
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.125 m, tolerance: 5 mm}
    - column: T9
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.275 m, tolerance: 5 mm}
    - column: T10
      unit: degC
      standard_uncertainty: 0.05 K
      height: {value: 1.425 m, tolerance: 5 mm}
  declared: {standing_loss: 66 W, energy_class: B}
  decision_rule: guarded
