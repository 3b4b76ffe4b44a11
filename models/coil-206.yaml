format: 1
title: Villara AquaThermAire, 206 L with a hot-water coil
source: The model and the laboratory log of this store in HPWHsim (Ecotope and Big Ladder Software)
volume: 206 L
height: 1.2 m
nodes: 50
heat_loss_rate: 2.875 W/K
charge: {path: [100 %, 0 %]}
discharge:
  path: [0 %, 100 %]
  coil: {ua: 2200 W/K, volume: 10 L, entrainment: 0.36}

published:
  volume: HPWHsim's model
  heat_loss_rate: HPWHsim's model
fitted:
  discharge.coil.ua: To the log's first draw. HPWHsim's effectiveness of 0.93 would be 2100 W/K at that flow
  discharge.coil.entrainment: The least with which every sensor of that draw is within 1.7 K RMS
assumed:
  height: About 2.5 diameters
  nodes: The usual number
  charge.path: Direct, from top to bottom. The real store is heated by a heat pump
  discharge.path: Upward over the whole height. The real coil's route is not known
  discharge.coil.volume: Usual for a coil of this size
fitted_to: measured
