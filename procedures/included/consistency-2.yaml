format: 1
id: consistency-2
version: 1
title: Plausibility checks of the measured data

conditions:
  ambient_plausible:
    title: Plausibility of the ambient temperature (indoors)
    plausibility: true
    measure: dead_state
    unit: degC
    minimum: 5 degC
    maximum: 35 degC
    limit_from: ours
    explainable: true
    remedy:
      too_low: Check the ambient channel's column, and whether readings in °C are declared as °F.
      too_high: Check the ambient channel's column, and whether readings in °F are declared as °C.
  rows_genuine:
    title: Number of duplicated data rows
    plausibility: true
    if_measurable: true
    measure: repeated_rows
    unit: '1'
    maximum: 0
    limit_from: ours
    remedy: Export the log from the logger again, and do not edit it.
  sensors_live:
    title: Share of the test with a stuck sensor reading
    plausibility: true
    if_measurable: true
    follows_from: [rows_genuine, sampling]
    measure: stuck_share
    unit: '%'
    maximum: 0 %
    limit_from: ours
    explainable: true
    remedy: Repair the sensor and repeat the test. A failed layer sensor can be left out with `exclude`.
  sensors_steady:
    title: Sudden changes in the readings
    plausibility: true
    if_measurable: true
    follows_from: [rows_genuine, sensors_live, sampling, no_unmetered_heat]
    explainable: true
    remedy: Repair the sensor, map every meter, or select an undisturbed period with `window`.
    checks:
    - title: Largest jump of a layer temperature in standby
      measure: layer_step
      unit: K
      maximum: 1 K
      limit_from: ours
    - title: Largest jump of the mean store temperature in standby
      measure: store_step
      unit: K
      maximum: 0.15 K
      limit_from: ours
    - title: Largest sustained jump of the ambient temperature
      measure: ambient_step
      unit: K
      maximum: 1 K
      limit_from: ours
  layers_in_order:
    title: Temperature inversions in the store
    plausibility: true
    if_measurable: true
    follows_from: [sensors_live, sensors_steady]
    explainable: true
    remedy: Check each layer's column and height. A failed layer sensor can be left out with `exclude`.
    checks:
    - title: Largest inversion lasting 30 min, in standby
      measure: lasting_inversion
      with: {lasting: 30 min, during: rest}
      unit: K
      maximum: 2.5 K
      limit_from: ours
    - title: Largest inversion lasting 30 min, at any time
      measure: lasting_inversion
      with: {lasting: 30 min, during: any}
      unit: K
      maximum: 8 K
      limit_from: ours
  outlet_plausible:
    title: Outlet temperature outside the store's temperature range
    plausibility: true
    if_measurable: true
    follows_from: [sensors_live, layers_in_order]
    measure: outlet_excursion
    unit: K
    maximum: 1.5 K
    limit_from: ours
    explainable: true
    remedy: Immerse the pipe sensors, insulate them, and check that inlet and outlet are not swapped.
  no_unmetered_heat:
    title: Temperature rise of the store without metered input
    plausibility: true
    if_measurable: true
    follows_from: [rows_genuine, sampling, power_sampling]
    measure: gain_at_rest
    unit: K
    maximum: 0.25 K
    limit_from: ours
    explainable: true
    remedy: Map every flow and heater, log the power more often, or select an undisturbed period with `window`.
  power_sampling:
    title: Sampling uncertainty of the electrical energy
    plausibility: true
    if_measurable: true
    follows_from: [sampling]
    measure: power_sampling_error
    unit: '%'
    maximum: 3 %
    limit_from: ours
    explainable: true
    remedy: Log the power as its mean over each interval, or log it more often.
  gaps_harmless:
    title: Heat that the meters missed during gaps in the log
    plausibility: true
    if_measurable: true
    follows_from: [sampling, rows_genuine, sensors_live, sensors_steady, no_unmetered_heat, power_sampling]
    measure: heat_in_gaps
    with: {phase: whole}
    unit: '%'
    maximum: 2 %
    limit_from: ours
    explainable: true
    remedy: Use a counter for that meter if one was logged, or select a period without the gap with `window`.
  phase_balance:
    title: Largest energy balance error of a single phase
    plausibility: true
    if_measurable: true
    follows_from: [energy_balance, sampling, rows_genuine, sensors_live, sensors_steady, layers_in_order, outlet_plausible,
      no_unmetered_heat, power_sampling, gaps_harmless]
    measure: phase_imbalance
    unit: '%'
    maximum: 6 %
    limit_from: ours
    explainable: true
    remedy: Check that phase's meter and its unit, the pipe sensors, and the store's `volume` and `solid_heat_capacity`.
  loss_rate_steady:
    title: Variation of the heat-loss rate in steady state
    plausibility: true
    if_measurable: true
    follows_from: [steady_state, sampling, rows_genuine, sensors_live, sensors_steady, no_unmetered_heat]
    measure: loss_rate_unevenness
    unit: '%'
    maximum: 50 %
    limit_from: ours
    explainable: true
    remedy: Check the sensors and valves, or select an undisturbed period with `window`.
  tests_agree:
    title: Deviation from the heat-loss rate in the other tests
    plausibility: true
    if_measurable: true
    follows_from: [ambient_plausible, steady_state, sensors_steady, no_unmetered_heat, phase_balance, loss_rate_steady]
    measure: loss_rate_disagreement
    unit: '%'
    maximum: 20 %
    limit_from: ours
    explainable: true
    remedy: Check the store's volume and the meters. If the tests are of different units, give each its `serial`.
  thermodynamics:
    title: Consistency with the laws of thermodynamics
    plausibility: true
    if_measurable: true
    follows_from: [energy_balance, sampling, rows_genuine, sensors_live, sensors_steady, layers_in_order, no_unmetered_heat, phase_balance]
    remedy: Check the sensors, the units and the volume, and that every flow and heater is logged and mapped.
    checks:
    - title: Heat gain without a source
      measure: heat_from_nowhere
      unit: '%'
      maximum: 5 %
      limit_from: ours
    - title: Negative entropy production, relative to the heat transferred
      measure: entropy_destroyed
      unit: '%'
      maximum: 0.5 %
      limit_from: ours
    - title: Exergy discharged above the Carnot limit
      measure: exergy_above_carnot
      unit: '%'
      maximum: 0 %
      limit_from: ours

budget:
  sensor_spacing: {title: spacing of the layer sensors, measure: sensor_spacing_error}
  unseen_ends: {title: water above and below the outermost sensors, measure: unseen_ends_error}
  logging_interval: {title: logging interval, measure: logging_interval_error}
  valve_timing: {title: start and stop times of the flow, measure: valve_timing_error}
  heater_timing: {title: switching times of the heater, measure: heater_timing_error}
  noise: {title: noise and resolution, measure: noise_error, with: {trials: 8}}
  ripple: {title: ripple common to the sensors, measure: ripple_error}
  estimates: {title: estimated readings, measure: estimated_readings_error}
  gaps: {title: gaps in the log, measure: gap_error}
  meter_zero: {title: zero offset of the meters, measure: meter_zero_error}
  stray_readings: {title: outliers, measure: stray_reading_error}
  sensor_disagreement: {title: disagreement between sensors, measure: sensor_disagreement_error}
  steps: {title: temperature jumps in standby, measure: step_error}
  ambient_variation: {title: variation of the ambient temperature, measure: ambient_variation_error}
  imbalance: {title: energy balance error, measure: imbalance_error}
  uneven_loss: {title: variation of the heat-loss rate, measure: uneven_loss_error}

assumptions:
  origin:
    text: The data were recorded on this store, and their time base and units are as declared.
  capacity:
    text: The volume and the heat capacity of the solid parts are as declared. No energy balance in this test confirms them.
    with_channels: [layers]
    unless_passed: [phase_balance]
  fluid:
    text: Each circuit contains the declared fluid, and its flow meter and temperature sensors read correctly.
    with_channels: [charge_flow, discharge_flow]
    unless_passed: [phase_balance, at_rest]
  sensors:
    text: No sensor had an undetected drift or jump.
    unless_passed: [sensors_steady]
  placing:
    text: The layer sensors are at the declared positions, in good thermal contact with the water.
    with_channels: [layers]
  ambient:
    text: The ambient sensor measures the temperature of the surroundings, and is not warmed by the store.
  leaks:
    text: No continuous leak adds to the heat loss.
  steady_heat:
    text: No steady source of heat that the meters miss, such as a pilot flame or trace heating, warms the store.
