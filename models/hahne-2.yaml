format: 1
title: Hahne's store 2, finned coil
source: Hahne et al. 1989, The evaluation of thermal stratification by exergy
volume: 330 L
height: 1.4 m
nodes: 50
heat_loss_rate: 4.95 W/K
solid_heat_capacity: 35 kJ/K
conductivity: 0.64 W/(m K)
wall: {thickness: 3 mm, conductivity: 50 W/(m K)}
charge:
  path: [30 %, 10 %]
  coil: {ua: 225 W/K, entrainment: 0.36}
discharge: {path: [0 %, 100 %], inlet_mixing: 10 %}

published:
  volume: Table 1
  heat_loss_rate: Table 1, at charging; none is given for standby
  charge.coil.ua: Table 1
assumed:
  height: About 2.5 diameters
  nodes: The usual number
  solid_heat_capacity: The steel shell
  conductivity: Water at 50 °C
  wall.thickness: Usual for this size
  wall.conductivity: Mild steel
  charge.path: A short coil; the paper mentions a section beneath it
  charge.coil.entrainment: Calibrated on coil-206, another store
  discharge.path: Direct, from bottom to top
  discharge.inlet_mixing: The same for both stores
