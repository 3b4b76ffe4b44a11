format: 1
title: Spur's store B, coil upward
source: Spur et al. 2006, Performances of modern domestic hot-water stores
volume: 160 L
height: 1 m
nodes: 50
heat_loss_rate: 1.7 W/K
solid_heat_capacity: 20 kJ/K
conductivity: 0.64 W/(m K)
wall: {thickness: 2 mm, conductivity: 50 W/(m K)}
charge: {path: [100 %, 0 %]}
discharge:
  path: [0 %, 100 %]
  coil: {length: 37 m, diameter: 22 mm, bore: 20 mm, helix_diameter: 0.41 m, entrainment: 0.36}
mixing_valve: 45 degC

published:
  volume: §5.1
  height: §5.1
  discharge.path: §5.1
  discharge.coil.length: §5.1
  discharge.coil.diameter: §5.1
  mixing_valve: §5.2
assumed:
  nodes: The usual number
  heat_loss_rate: The published 4 cm of insulation, at 0.04 W/(m K) over 1.7 m²
  solid_heat_capacity: A steel shell of 27 kg and a copper coil of 22 kg
  conductivity: Water at 50 °C
  wall.thickness: Usual for this size
  wall.conductivity: Mild steel
  charge.path: Direct, from top to bottom
  discharge.coil.bore: A copper wall of 1 mm
  discharge.coil.helix_diameter: Close to the store's wall
  discharge.coil.entrainment: Calibrated on coil-206, another store
