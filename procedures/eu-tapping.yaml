format: 1
id: eu-tapping
version: 2
title: EU water heating energy efficiency
source: based on Regulations (EU) 812/2013 and 814/2013, with test conditions modelled on EN 50440 and EN 16147
purpose: >-
  Determines the electricity that a resistance or heat-pump water heater needs for a day of one of the EU's load
  profiles, and from it the efficiency, the annual consumption and the class.
auto_window: day-and-night
steps:
- >-
  Install temperature sensors at several heights in the tank, at the inlet, at the outlet and in the room. Meter the
  water and all electrical energy.
- >-
  Leave the heater in its factory setting, with any smart control switched off. Let it heat up and stabilise for 12 h, in
  a room at 20 °C and with cold water at 10 °C.
- >-
  Start each draw of the load profile at its time, at no less than its flow rate, and end it when it has delivered its
  useful heat. Heat counts only while the outlet is at least at the draw's useful temperature. If a heat pump does
  not reach the 55 °C of a draw, end that draw when it would have delivered its useful heat at 55 °C.
- >-
  Log for 24 h from the first draw, every second or two during draws. Exclude earlier draws with `window`. For a heat
  pump, go on until it has stood by for 4 h after the recovery from the last draw.
notes:
- >-
  The correction terms for electric water heaters, which account for the stored energy and for the heat given off to the
  room, have not been confirmed against the legal text.
- >-
  The load profiles, the classes and the ecodesign limits are those of the regulations, and are applied to the unrounded
  efficiency. Conformity with EN 50440 or EN 16147 is not claimed.
- >-
  The standby power of a heat pump is that of the night after the last draw, corrected for the stored energy. The
  temperature and the humidity of its heat source are not checked.
- >-
  Where a heat pump does not reach the 55 °C of a draw, the missing rise is booked as direct electricity, by a method that
  is not confirmed from the text of EN 16147.
- >-
  The label applies up to a rated heat output of 70 kW, and the ecodesign limits up to 400 kW, whatever the volume. A heater
  is taken to be within these unless its metered power exceeds them.

parameters:
  load_profile:
    title: Load profile
    kind: profile
    choices: {3XS: eu-3xs, XXS: eu-xxs, XS: eu-xs, S: eu-s, M: eu-m, L: eu-l, XL: eu-xl, XXL: eu-xxl, 3XL: eu-3xl, 4XL: eu-4xl}
  heater: {title: Type of heater, kind: choice, choices: [resistance, heat-pump]}
  conversion_coefficient: {title: Conversion coefficient, kind: ratio, default: 2.5, minimum: 1, maximum: 5}

out_of_scope:
- words: [smart, scf]
  reason: Smart control is out of scope, because its factor needs a test of two weeks that tesstd does not evaluate.
  remedy: Test the heater with its smart control switched off, and leave this entry out.
- words: [fuel, gas, oil, fired, burner, propane, lpg, biomass]
  reason: Fuel-fired water heaters are out of scope, because tesstd accounts for electrical energy only.
  remedy: Use this procedure only for a resistance or heat-pump water heater.

include: [common-1, water-heaters-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers, electric_power, discharge_inlet, discharge_outlet, discharge_flow]

phases:
  logged:
    title: Period from the first draw
    measure: from_first_draw
    follows_from: [duration]
  day:
    title: 24 h test period
    measure: first_part
    with: {phase: logged, lasting: &day 24 h, shortfall: &shortfall 0.1 %}
    follows_from: [duration]
  standby:
    title: Standby
    measure: night_standby
    with: {phase: day, delay: 10 min}
    marked: true

conditions:
  ambient:
    title: Mean ambient temperature
    value: ambient
    unit: degC
    target: 20 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the room to 20 °C.
      too_high: Cool the room to 20 °C.
  cold_water:
    title: Mean cold-water temperature
    value: cold_water
    unit: degC
    target: 10 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the cold-water supply to 10 °C.
      too_high: Cool the cold-water supply to 10 °C, and flush its pipe before each draw.
  draw_count:
    title: Number of draws
    measure: draw_count
    with: &tappings {phase: day, profile: load_profile}
    unit: '1'
    target: profile_draws
    limit_from: source
    remedy:
      too_low: Make every draw of the load profile, and check `load_profile`. A short draw may fall between two rows.
      too_high: >-
        Make each draw of the load profile once, and check `load_profile`. If meter noise counts as flow, raise its
        `threshold`.
    follows_from: [sampling]
  draw_times:
    title: Largest deviation of a draw's start time
    measure: draw_time_error
    with: *tappings
    unit: min
    maximum: 5 min
    limit_from: ours
    remedy: Start each draw at the time that the load profile prescribes.
    follows_from: [draw_count]
  flow:
    title: Lowest flow rate of a draw, relative to its minimum
    if_measurable: true
    measure: least_flow_share
    with: *tappings
    unit: '%'
    minimum: 99 %
    limit_from: ours
    remedy: Set each draw's flow rate a little above the minimum that the load profile prescribes.
    follows_from: [draw_count]
  draw_temperatures:
    title: Least margin of a draw over its useful and its peak temperature
    measure: least_temperature_margin
    with: &heated {phase: day, profile: load_profile, heater: heater}
    unit: K
    minimum: 0 K
    limit_from: source
    remedy: The heater does not meet this load profile in this setting. Check the thermostat, or test a smaller profile.
    follows_from: [draw_count]
  draw_energy:
    title: Largest deviation of a draw's useful heat
    measure: draw_energy_error
    with: *heated
    unit: '%'
    target: 0 %
    within: 5 %
    limit_from: ours
    remedy:
      too_low: Lengthen that draw. If the outlet falls below the useful temperature first, test a smaller profile.
      too_high: End each draw when it has delivered its useful heat.
    follows_from: [draw_count, flow, draw_temperatures]
  daily_heat:
    title: Useful heat of all draws
    value: useful_heat
    unit: kWh
    target: reference_energy
    within: 3 %
    limit_from: ours
    remedy:
      too_low: Lengthen the draws to their useful heat. Check the flow meter, and log every second or two.
      too_high: Shorten the draws to their useful heat. Check the flow meter, and log every second or two.
    follows_from: [draw_count, flow, draw_temperatures, draw_energy]
  duration:
    title: Duration from the first draw
    measure: duration
    with: {phase: logged}
    unit: h
    target: *day
    below: *shortfall
    limit_from: ours
    remedy: Log for 24 h from the first draw.
  store_restored:
    title: Fall of the store temperature over the 24 h
    measure: temperature_drop
    with: {phase: day}
    unit: K
    target: 0 K
    within: 10 K
    limit_from: ours
    remedy:
      too_low: Let the heater heat up and stabilise before the first draw.
      too_high: Leave the heater switched on and its thermostat unchanged for the whole test.
  standby:
    title: Duration of the standby period
    measure: duration
    with: {phase: standby}
    when: {heater: heat-pump}
    unit: h
    minimum: 4 h
    limit_from: ours
    remedy: Keep logging, without draws, until the heat pump has stood by for 4 h after its recovery.
    follows_from: [duration, draw_count]
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [phase_balance, sensors_steady, no_unmetered_heat, power_sampling, daily_heat, draw_energy, standby]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the useful heat per unit of electricity, resistance heater
      when: {heater: resistance}
      value: performance
      minimum: 0
      maximum: 1
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the useful heat per unit of electricity, heat pump
      when: {heater: heat-pump}
      value: performance
      minimum: 0.3
      maximum: 10
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the standby power
      when: {heater: heat-pump}
      value: standby_power
      unit: W
      minimum: 0 W
      plus_uncertainty: true
      limit_from: ours

deviations:
  short_draws:
    title: Number of draws with fewer than three readings
    measure: draws_too_short_for_log
    with: {phase: day}
    unit: '1'
    maximum: 0
    text: The logging is too slow to show the flow rate of {value} of the draws, which is therefore not confirmed.

indices:
  eta_wh:
    title: Water heating energy efficiency
    symbol: η_wh
    measure: water_heating_efficiency
    with: {reference: reference_energy, daily: q_elec, correction: correction, coefficient: conversion_coefficient}
    unit: '%'
    headline: true
    better: more
  energy_class:
    title: EU energy efficiency class
    measure: heater_class
    with: &rated {efficiency: eta_wh, profile: load_profile, coefficient: conversion_coefficient}
    headline: true
    better: less
  aec:
    title: Annual electricity consumption
    symbol: AEC
    measure: annual_electricity
    with: {daily: q_elec, correction: correction, coefficient: conversion_coefficient}
    unit: kWh
    decimals: 0
    headline: true
    better: less
  meets_ecodesign:
    title: Ecodesign minimum met
    measure: meets_heater_ecodesign
    with: *rated
    headline: true
  q_elec:
    title: Daily electricity consumption
    symbol: Q_elec
    measure: daily_electricity
    with: {phase: day, standby: standby, heater: heater, useful: useful_heat, reference: reference_energy,
      direct: top_up}
    unit: kWh
    decimals: 3
    better: less
  ecodesign_minimum:
    title: Ecodesign minimum
    measure: least_efficiency
    with: {profile: load_profile}
    unit: '%'
    decimals: 0
  performance:
    title: Useful heat per unit of electricity
    symbol: COP
    measure: efficiency
    with: {gained: reference_energy, of: q_elec}
    unit: '1'
    decimals: 2
    better: more
  standby_power:
    title: Standby power
    symbol: P_es
    measure: standby_power
    with: {phase: day, standby: standby, heater: heater}
    unit: W
    decimals: 1
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: L
    decimals: 1
    better: more

label: {class: energy_class, efficiency: eta_wh, consumption: aec, profile: load_profile, heater: heater}

terms:
  reference_energy:
    title: Reference energy of the load profile
    symbol: Q_ref
    measure: reference_energy
    with: {profile: load_profile}
    unit: kWh
    decimals: 3
  profile_draws:
    title: Number of draws in the draw profile
    measure: profile_draws
    with: {profile: load_profile}
    unit: '1'
    decimals: 0
  useful_heat:
    title: Useful heat of all draws
    measure: useful_tapped_heat
    with: *heated
    unit: kWh
    decimals: 3
  top_up:
    title: Missing rise to 55 °C, booked as direct electricity
    measure: top_up
    with: *heated
    unit: kWh
    decimals: 3
  electric_energy:
    title: Electrical energy consumed
    measure: electric_energy
    with: {phase: day}
    unit: kWh
    decimals: 3
  energy_change:
    title: Change in stored energy
    symbol: ΔE
    measure: energy_change
    with: {phase: day}
    unit: kWh
    decimals: 3
  correction:
    title: Ambient correction
    symbol: Q_cor
    measure: ambient_correction
    with: {daily: q_elec, profile: load_profile, coefficient: conversion_coefficient, heater: heater, phase: day,
      standby: standby}
    unit: kWh
    decimals: 3
  store_temperature:
    title: Mean store temperature
    symbol: T_S
    measure: mean_temperature
    with: {of: store, phase: day}
    unit: degC
    decimals: 2
  ambient:
    title: Mean ambient temperature
    symbol: T_a
    measure: mean_temperature
    with: {of: ambient, phase: day}
    unit: degC
    decimals: 2
  cold_water:
    title: Mean cold-water temperature
    measure: mean_temperature
    with: {of: discharge_inlet, phase: day}
    unit: degC
    decimals: 2
  profile_name:
    title: Load profile
    measure: profile_name
    with: {profile: load_profile}

context: [profile_name]

tables:
  draws:
    title: Draws
    rows: [{measure: profile_rows, with: *tappings}]
    columns:
      prescribed:
        title: Prescribed heat
        measure: prescribed_heat
        with: {draw: row, phase: day, profile: load_profile}
        unit: kWh
        decimals: 3
      useful:
        title: Useful heat
        measure: tapped_heat
        with: {draw: row, phase: day, profile: load_profile, heater: heater}
        unit: kWh
        decimals: 3
      flow: {title: Flow rate, measure: draw_flow, with: {draw: row}, unit: L/min, decimals: 2}
      outlet:
        title: Highest outlet temperature
        measure: highest_temperature
        with: {of: discharge_outlet, phase: row}
        unit: degC
        decimals: 1

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}
- {kind: power, title: Electrical power}

schedule:
  ambient: 20 degC
  start: 60 degC
  thermostat: 60 degC
  sensors: 6
  parameters: {load_profile: L, heater: resistance}
  log_every: {flow: 2 s, rest: 1 min}
  log_from: 6.9 h
  stages:
  - {draws: load_profile, inlet: 10 degC, lasting: 31.6 h}
