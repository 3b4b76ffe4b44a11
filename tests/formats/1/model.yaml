format: 1
title: Sample store
source: Invented
volume: 300 L
height: 1.5 m
nodes: 50
heat_loss_rate: 1.45 W/K
solid_heat_capacity: 30 kJ/K
conductivity: 0.64 W/(m K)
wall: {thickness: 2 mm, conductivity: 15 W/(m K)}
charge:
  path: [30 %, 0 %]
  coil: {ua: 450 W/K, volume: 5 L}
discharge:
  path: [0 %, 100 %, 50 %]
  coil: {length: 20 m, diameter: 22 mm, volume: 6 L}
baffle: {width: 40 mm, opening: 20 mm, discharge_coefficient: 0.08, plate: 50 %}
heater: {power: 4.5 kW, height: 0 %, sensor_height: 20 %, deadband: 2 K}
mixing_valve: 45 degC
published: {baffle.discharge_coefficient: 'Spur et al. 2006, eq. 4'}
assumed: {volume: A round number}
