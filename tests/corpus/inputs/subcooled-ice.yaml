format: 1
product: {manufacturer: Example Tanks, model: ET-300}
laboratory: {name: Example Laboratory}
store:
  volume: 300 L
  height: 1.5 m
  heat_loss_rate: 0 W/K
  latent: {mass: 300 kg, heat: 333.4 kJ/kg, melting_point: 0 degC}
tests:
- procedure: storage-cycle
  file: subcooled-ice.csv
  origin: simulated
  channels:
    time: {column: t, unit: s}
    ambient: {column: ambient, unit: degC}
    charge_inlet: {column: charge_inlet, unit: degC}
    charge_outlet: {column: charge_outlet, unit: degC}
    charge_flow: {column: charge_flow, unit: L/min}
    discharge_inlet: {column: discharge_inlet, unit: degC}
    discharge_outlet: {column: discharge_outlet, unit: degC}
    discharge_flow: {column: discharge_flow, unit: L/min}
    melted_fraction: {column: melted_fraction, unit: '%'}
    layers:
    - {column: T1, unit: degC, height: 0.75 m}
  fluids:
    charge: {glycol: ethylene, mass_fraction: 30 %}
    discharge: {density: 1000 kg/m3, specific_heat: 4 kJ/(kg K)}
