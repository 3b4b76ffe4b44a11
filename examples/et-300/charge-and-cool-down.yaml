# Two more simulated tests of the same store, with no uncertainties declared.
format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store: {volume: 300 L, solid_heat_capacity: 30 kJ/K, heat_loss_rate: 1.45 W/K, coil: true}
tests:
- procedure: charge-25k
  file: simulated-charge.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    charge_inlet: {column: Tc_in, unit: degC}
    charge_outlet: {column: Tc_out, unit: degC}
    charge_flow: {column: Vc, unit: L/min}
    layers: &layers
    - {column: T1, unit: degC, height: 5 %}
    - {column: T2, unit: degC, height: 15 %}
    - {column: T3, unit: degC, height: 25 %}
    - {column: T4, unit: degC, height: 35 %}
    - {column: T5, unit: degC, height: 45 %}
    - {column: T6, unit: degC, height: 55 %}
    - {column: T7, unit: degC, height: 65 %}
    - {column: T8, unit: degC, height: 75 %}
    - {column: T9, unit: degC, height: 85 %}
    - {column: T10, unit: degC, height: 95 %}
- procedure: cool-down
  file: simulated-cool-down.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: T_amb, unit: degC}
    layers: *layers
