format: 1
title: Sample store with a helical coil
volume: 200 L
height: 1.2 m
heat_loss_rate: 1.5 W/K
discharge:
  path: [0 %, 100 %]
  coil: {length: 20 m, diameter: 22 mm, bore: 20 mm, helix_diameter: 0.4 m}
