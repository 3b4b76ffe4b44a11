format: 1
id: standing-loss
version: 3
title: Standing loss and EU energy efficiency class
source: modelled on EN 12897 and EN 15332, with the limits of Regulations (EU) 812/2013 and 814/2013
purpose: Determines the standing loss at 45 K above ambient from the electrical energy that keeps the store at 65 °C.
auto_window: longest-without-flow
steps:
- >-
  Install an electric heater with a thermostat, a power meter, temperature sensors at several heights in the store, and
  one in the room.
- Close all connections. Set the thermostat for a mean store temperature of 65 °C, at an ambient temperature of 20 °C.
- >-
  Log for 24 h of stabilisation and at least another 48 h, from one cut-out of the heater to another. Four days are
  usually enough.
- Log the power as its mean over each interval, or so often that every heating period has several dozen readings.
notes:
- >-
  The method is based on published descriptions of EN 12897 and EN 15332; conformity with these standards is not
  claimed.
- >-
  Of the two regulations, only the class limits and the ecodesign limit are applied. They are applied to the unrounded
  standing loss.

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers, electric_power]
  optional: [charge_flow, discharge_flow, tap_flow]

phases:
  window:
    title: Measurement period
    measure: between_cut_outs
    with: {after: 24 h}
    marked: true
    follows_from: [duration]

conditions:
  store_temperature:
    title: Mean store temperature
    value: store_temperature
    unit: degC
    target: 65 degC
    within: 3 K
    limit_from: source
    remedy:
      too_low: Turn the thermostat up, to hold the store at 65 °C.
      too_high: Turn the thermostat down, to hold the store at 65 °C.
  ambient:
    title: Mean ambient temperature
    value: ambient
    unit: degC
    target: 20 degC
    within: 3 K
    limit_from: source
    remedy:
      too_low: Warm the room to 20 °C.
      too_high: Cool the room to 20 °C.
  duration:
    title: Duration of the measurement period
    value: duration
    unit: h
    minimum: 48 h
    limit_from: source
    remedy: Log for longer. If the heater never seems to cut out, raise the power's `threshold`.
  at_rest:
    title: Time with flow
    measure: active_time
    with: {phase: window, of: flows}
    unit: s
    maximum: 0 s
    limit_from: ours
    remedy: Close all connections.
  # While the store settles, the room may still be brought to its temperature, and the logger may be interrupted.
  ambient_stability:
    title: Largest deviation of the ambient temperature
    measure: temperature_deviation
    with: {of: ambient, phase: window}
    unit: K
    maximum: 2 K
    limit_from: ours
    remedy: Keep the room temperature constant, and the ambient sensor away from warm pipes.
  sensors_steady:
    title: Sudden changes in the readings
    plausibility: true
    if_measurable: true
    follows_from: [rows_genuine, sensors_live, sampling, no_unmetered_heat]
    explainable: true
    remedy: Repair the sensor, map every meter, or select an undisturbed period with `window`.
    checks:
    - {title: Largest jump of a layer temperature in standby, measure: layer_step, unit: K, maximum: 1 K, limit_from: ours}
    - {title: Largest jump of the mean store temperature in standby, measure: store_step, unit: K, maximum: 0.15 K,
      limit_from: ours}
    - {title: Largest sustained jump of the ambient temperature, measure: ambient_step, with: {phase: window}, unit: K,
      maximum: 1 K, limit_from: ours}
  gaps_harmless:
    title: Heat that the meters missed during gaps in the log
    plausibility: true
    if_measurable: true
    follows_from: [sampling, rows_genuine, sensors_live, sensors_steady, no_unmetered_heat, power_sampling]
    measure: heat_in_gaps
    with: {phase: window}
    unit: '%'
    maximum: 2 %
    limit_from: ours
    explainable: true
    remedy: Use a counter for that meter if one was logged, or select a period without the gap with `window`.

budget:
  ambient_variation: {title: variation of the ambient temperature, measure: ambient_variation_error, with: {phase: window}}

indices:
  standing_loss:
    title: Standing loss
    symbol: S
    measure: loss_at
    with: {rate: ua, excess: &excess 45 K}
    unit: W
    decimals: 1
    headline: true
    better: less
  energy_class:
    title: EU energy efficiency class
    measure: eu_class
    with: {loss: standing_loss, volume: volume}
    headline: true
    better: less
  standing_loss_daily:
    title: Standing loss per day
    measure: loss_at
    with: {rate: ua, excess: *excess}
    unit: kWh/24h
    decimals: 3
    headline: true
    better: less
  meets_ecodesign:
    title: Ecodesign limit met
    measure: within_limit
    with: {loss: standing_loss, limit: ecodesign_limit}
    headline: true
  ecodesign_limit:
    title: Ecodesign limit
    measure: ecodesign_limit
    with: {volume: volume}
    unit: W
    decimals: 2
  ua:
    title: Heat-loss rate
    symbol: UA
    measure: heated_loss_rate
    with: {phase: window}
    unit: W/K
    better: less
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: L
    decimals: 1
    better: more

label: {class: energy_class, loss: standing_loss, limited_by_declared: true}

terms:
  mass:
    title: Mass of water
    symbol: m
    measure: store_mass
    unit: kg
    decimals: 2
  duration:
    title: Duration of the measurement period
    measure: duration
    with: {phase: window}
    unit: h
    decimals: 3
  cycles:
    title: Number of heating cycles
    measure: heating_cycles
    with: {phase: window}
    unit: '1'
    decimals: 0
  store_temperature:
    title: Mean store temperature
    symbol: T_S
    measure: mean_temperature
    with: {of: store, phase: window}
    unit: degC
    decimals: 2
  ambient:
    title: Mean ambient temperature
    symbol: T_a
    measure: mean_temperature
    with: {of: ambient, phase: window}
    unit: degC
    decimals: 2
  excess:
    title: Mean store temperature above ambient
    symbol: T_S − T_a
    measure: mean_excess
    with: {of: store, phase: window}
    unit: K
    decimals: 2
  electric_energy:
    title: Electrical energy consumed
    measure: electric_energy
    with: {phase: window}
    unit: kWh
  energy_change:
    title: Change in stored energy
    symbol: ΔE
    measure: energy_change
    with: {phase: window}
    unit: kWh
    decimals: 3

references:
- id: hahne-1989
  indices: {ua: loss_rate_standby}
  conditions: {volume: volume, excess: excess}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: power, title: Electrical power}
- {kind: profiles, title: Vertical temperature profile, at: [window.start, window.end]}

schedule:
  ambient: 20 degC
  start: 65 degC
  thermostat: 65 degC
  log_every: {flow: 1 min, rest: 5 min}
  stages:
  - {lasting: 120 h}
