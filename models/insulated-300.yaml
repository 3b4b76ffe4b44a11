format: 1
title: Example 300 L store with foam insulation
source: Every value is assumed. No such product exists.
volume: 300 L
height: 1.5 m
nodes: 50
insulation: {thickness: 60 mm, lid: 80 mm, base: 40 mm, conductivity: 0.025 W/(m K)}
fittings:
  hot_outlet: {height: 100 %, loss_rate: 0.15 W/K}
  flange: {height: 15 %, loss_rate: 0.1 W/K}
  cold_inlet: {height: 0 %, loss_rate: 0.05 W/K}
solid_heat_capacity: 30 kJ/K
conductivity: 0.64 W/(m K)
wall: {thickness: 2 mm, conductivity: 15 W/(m K)}
charge:
  path: [30 %, 0 %]
  coil: {ua: 450 W/K, volume: 5 L, entrainment: 0.36}
discharge: {path: [0 %, 100 %], inlet_diameter: 20 mm}
heater: {power: 4.5 kW, height: 0 %, sensor_height: 20 %, deadband: 2 K}
mixing_valve: 45 degC
