format: 1
title: A fitted store with insulation
volume: 200 L
height: 1.2 m
insulation: {thickness: 50 mm, lid: 80 mm, base: 20 mm, conductivity: 0.03 W/(m K)}
fittings:
  outlet: {height: 100 %, loss_rate: 0.2 W/K}
loss_factor: 110 %
charge: {path: [100 %, 0 %], inlet_diameter: 25 mm}
discharge:
  path: [0 %, 100 %]
  coil: {ua: 1500 W/K, volume: 8 L, entrainment: 0.36}
fitted: {loss_factor: 'From a cool-down'}
fitted_to: simulated
