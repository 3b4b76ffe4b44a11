format: 1
title: Hahne's store 1, circumferential heat exchanger
source: Hahne et al. 1989, The evaluation of thermal stratification by exergy
volume: 520 L
height: 1.6 m
nodes: 50
heat_loss_rate: 5.10 W/K
solid_heat_capacity: 45 kJ/K
conductivity: 0.64 W/(m K)
wall: {thickness: 3 mm, conductivity: 50 W/(m K)}
charge:
  path: [50 %, 0 %]
  coil: {ua: 430 W/K, entrainment: 0.36}
discharge: {path: [0 %, 100 %], inlet_mixing: 10 %}

published:
  volume: Table 1
  heat_loss_rate: Table 1, at standby
  charge.coil.ua: Table 1
assumed:
  height: About 2.5 diameters
  nodes: The usual number
  solid_heat_capacity: The steel shell
  conductivity: Water at 50 °C
  wall.thickness: Usual for this size
  wall.conductivity: Mild steel
  charge.path: A jacket around the lower half
  charge.coil.entrainment: Calibrated on coil-206, another store
  discharge.path: Direct, from bottom to top
  discharge.inlet_mixing: The same for both stores
