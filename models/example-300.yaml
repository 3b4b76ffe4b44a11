format: 1
title: Example 300 L store
source: Every value is assumed. No such product exists.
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
discharge: {path: [0 %, 100 %], inlet_mixing: 6 %}
heater: {power: 4.5 kW, height: 0 %, sensor_height: 20 %, deadband: 2 K}
mixing_valve: 45 degC
