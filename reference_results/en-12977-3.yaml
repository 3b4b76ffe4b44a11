format: 1
id: en-12977-3
short_citation: EN 12977-3 benchmarks
citation: >-
  The two benchmarks for store models in EN 12977-3, Annex A, as the CARNOT toolbox (Solar-Institut Jülich) restates them.
note: >-
  They test the store model behind the commands simulate, replay and sweep. The standard's own text was not read, and no
  conformity with it is claimed.
stores: []
examples:
- title: Cooling of a fully mixed store
  where: Annex A
  origin: simulated
  note: The model must stay within 0.001 K of the exponential decay throughout. The loss of 7 is taken to be in W/K.
  calculation: model_cooling
  inputs:
    heat_capacity: 2 MJ/K
    loss_rate: 7 W/K
    start: 60 degC
    ambient: 20 degC
    duration: 400 h
    short_step: 60 s
    long_step: 3600 s
  figures:
    short_step:
      title: Largest deviation with steps of 60 s
      printed: 0.000 K
      status: reproduced
      tolerance: &cooling {within: 0.001 K, because: It is the benchmark's own limit.}
    long_step: {title: Largest deviation with steps of 3600 s, printed: 0.000 K, status: reproduced, tolerance: *cooling}
- title: Store as a counterflow heat exchanger
  where: Annex A
  origin: simulated
  note: >-
    Hot water flows down through a store of 50 nodes, and cold water up through its coil, until both outlets are steady.
    The restatement omits the coil's UA; 1667 W/K is what its results imply for an ideal counterflow exchanger. So this
    tests how closely the model's nodes approach that exchanger, and not the value of UA.
  calculation: model_counterflow
  inputs:
    store_flow: 200 kg/h
    store_inlet: 90 degC
    coil_flow: 600 kg/h
    coil_inlet: 20 degC
    coil_ua: 1667 W/K
  figures:
    store_outlet:
      title: Outlet of the store
      printed: 20.391 degC
      status: reproduced
      tolerance: &outlet {within: 0.2 K, because: It is the benchmark's own limit.}
    coil_outlet: {title: Outlet of the coil, printed: 43.202 degC, status: reproduced, tolerance: *outlet}
    power:
      title: Heat flow
      printed: 16165 W
      status: reproduced
      tolerance: {within: 161 W, because: The benchmark allows 1 %.}
