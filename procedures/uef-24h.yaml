format: 1
id: uef-24h
version: 2
title: Uniform energy factor
source: based on US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023
purpose: >-
  Determines the heat that an electric water heater delivers over a day of simulated use, per unit of electrical energy.
auto_window: day-from-first-draw
steps:
- >-
  Install six temperature sensors in the tank, each at the centre of an equal volume, and sensors at the inlet, at the
  outlet and in the room.
- >-
  Meter the water and all electrical energy. Set the thermostat for an outlet temperature of 125 °F, with cold water at
  58 °F.
- Let the heater complete a recovery and stabilise. Start logging just before the first draw.
- Run the draw pattern that the heater's first-hour rating requires, at its prescribed times and flow rates.
- Log for 24 h from the first draw, every few seconds during draws. Exclude earlier draws with `window`.
notes:
- >-
  The method follows the test sequence of the edition before June 2023, with equations from a published description;
  conformity with that or the current edition is not claimed.
- The choice of draw pattern, the air humidity and the supply voltage are not checked.
- The nominal temperature rise is that from 58 °F to 125 °F.
- >-
  The standby loss coefficient refers to electrical energy. For a heat pump it is therefore the heat-loss rate of the
  tank divided by the recovery efficiency.
- >-
  Six sensors cannot resolve a cold layer that is reheated during standby. This increases the uncertainty of the standby
  loss coefficient; in a severe case it is marked †.

parameters:
  draw_pattern:
    title: Draw pattern
    kind: profile
    choices: {very-small: uef-very-small, low: uef-low, medium: uef-medium, high: uef-high}
  heater: {title: Type of heater, kind: choice, choices: [resistance, heat-pump]}

include: [common-1, consistency-1]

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
    measure: standby_after_cluster
    with: {phase: day, profile: draw_pattern, delay: 5 min}
    marked: true
    follows_from: [standby]

conditions:
  phase_balance:
    title: Largest energy balance error of a single phase
    if_measurable: true
    follows_from: [sampling, rows_genuine, sensors_live, sensors_steady, layers_in_order, outlet_plausible,
      no_unmetered_heat, power_sampling]
    measure: phase_imbalance
    with: {heater: heater}
    unit: '%'
    maximum: 6 %
    limit_from: ours
    explainable: true
    remedy: Check the meters and their units, the pipe sensors, the tank's volume, and the parameter `heater`.
  ambient:
    title: Mean ambient temperature
    remedy:
      too_low: Warm the room to 67.5 °F.
      too_high: Cool the room to 67.5 °F.
    checks:
    - title: Mean ambient temperature, resistance heater
      when: {heater: resistance}
      value: ambient
      unit: degF
      minimum: 65 degF
      maximum: 70 degF
      limit_from: source
    - title: Mean ambient temperature, heat pump
      when: {heater: heat-pump}
      value: ambient
      unit: degF
      target: &room 67.5 degF
      within: 1 degF
      limit_from: source
  supply:
    title: Mean cold-water temperature
    measure: mean_temperature
    with: {of: discharge_inlet, phase: day}
    unit: degF
    target: 58 degF
    within: 2 degF
    limit_from: source
    remedy:
      too_low: Warm the cold-water supply to 58 °F.
      too_high: Cool the cold-water supply to 58 °F, and flush its pipe before each draw.
  outlet:
    title: Highest outlet temperature of the first draw
    measure: first_draw_outlet
    with: {phase: day}
    unit: degF
    target: 125 degF
    within: 5 degF
    limit_from: source
    remedy:
      too_low: Turn the thermostat up, to deliver 125 °F.
      too_high: Turn the thermostat down, to deliver 125 °F.
  draw_count:
    title: Number of draws
    value: draw_count
    unit: '1'
    target: pattern_draws
    limit_from: source
    remedy:
      too_low: Make every draw of the pattern, and check `draw_pattern`.
      too_high: >-
        Make each of the pattern's draws once, and check `draw_pattern`. If meter noise counts as flow, raise its
        `threshold`.
    follows_from: [sampling]
  flow:
    title: Largest deviation of a draw's flow rate
    measure: draw_flow_error
    with: {phase: day, profile: draw_pattern}
    unit: gal/min
    maximum: 0.25 gal/min
    limit_from: source
    remedy: Set each draw's flow rate to that of the draw pattern.
    follows_from: [draw_count]
  drawn_volume:
    title: Volume drawn
    value: drawn_volume
    unit: gal
    target: pattern_volume
    within: 1 gal
    limit_from: source
    remedy:
      too_low: Lengthen the last draw so that the day's volume is met.
      too_high: Shorten the last draw so that the day's volume is met.
    follows_from: [draw_count, sampling]
  draw_times:
    title: Largest deviation of a draw's start time
    measure: draw_time_error
    with: {phase: day, profile: draw_pattern}
    unit: min
    maximum: 5 min
    limit_from: ours
    remedy: Start each draw at the time that the draw pattern prescribes.
    follows_from: [draw_count]
  duration:
    title: Duration from the first draw
    measure: duration
    with: {phase: logged}
    unit: h
    target: *day
    below: *shortfall
    limit_from: ours
    remedy: Log for 24 h from the first draw.
  standby:
    title: Duration of the standby period
    measure: duration
    with: {phase: standby}
    unit: h
    minimum: 1 h
    limit_from: ours
    remedy: This heater needs a standby period after the 24 h test, which tesstd does not evaluate.
    follows_from: [draw_count]
  possible_range:
    title: Plausibility of the results
    if_measurable: true
    follows_from: [phase_balance, sensors_steady, no_unmetered_heat, power_sampling]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the UEF of a resistance heater
      when: {heater: resistance}
      value: uef
      minimum: 0
      maximum: 1
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the UEF of a heat pump
      when: {heater: heat-pump}
      value: uef
      minimum: 0.5
      maximum: 10
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the standby loss coefficient
      value: standby_ua
      unit: W/K
      minimum: 0 W/K
      plus_uncertainty: true
      limit_from: ours

budget:
  imbalance: {title: energy balance error, measure: imbalance_error, with: {heater: heater}}

indices:
  uef:
    title: Uniform energy factor
    symbol: UEF
    measure: efficiency
    with: {gained: nominal_heat, of: modified_energy}
    unit: '1'
    decimals: 2
    headline: true
    better: more
  recovery_efficiency:
    title: Recovery efficiency
    symbol: η_r
    measure: recovery_efficiency
    with: {phase: day, heater: heater, of_resistance: 0.98}
    unit: '%'
    headline: true
    better: more
  standby_ua:
    title: Standby loss coefficient
    symbol: UA
    measure: standby_loss_rate
    with: {phase: standby, efficiency: recovery_efficiency}
    unit: W/K
    headline: true
    better: less
  delivered_energy:
    title: Heat delivered
    measure: heat_out
    with: {circuit: discharge, phase: day}
    unit: kWh
  electric_energy:
    title: Electrical energy consumed
    measure: electric_energy
    with: {phase: day}
    unit: kWh
    better: less
  draw_count:
    title: Number of draws
    measure: draw_count
    with: {phase: day, profile: draw_pattern}
    unit: '1'
    decimals: 0

terms:
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: gal
    decimals: 1
  mass:
    title: Mass of water
    symbol: m
    measure: store_mass
    unit: kg
    decimals: 2
  pattern_draws:
    title: Number of draws in the draw pattern
    measure: profile_draws
    with: {profile: draw_pattern}
    unit: '1'
    decimals: 0
  pattern_volume:
    title: Volume prescribed by the draw pattern
    measure: profile_volume
    with: {profile: draw_pattern}
    unit: gal
    decimals: 1
  drawn_volume:
    title: Volume drawn
    measure: tapped_volume
    with: {phase: day}
    unit: gal
    decimals: 2
  ambient:
    title: Mean ambient temperature
    symbol: T_a
    measure: mean_temperature
    with: {of: ambient, phase: day}
    unit: degF
    decimals: 2
  start_temperature:
    title: Initial store temperature
    measure: store_temperature
    with: {phase: day, at: start}
    unit: degF
    decimals: 2
  end_temperature:
    title: Store temperature after 24 h
    measure: store_temperature
    with: {phase: day, at: end}
    unit: degF
    decimals: 2
  standby_energy:
    title: Standby consumption, corrected for stored energy
    measure: net_electricity
    with: {phase: standby, efficiency: recovery_efficiency}
    unit: kWh
  daily_energy:
    title: Daily consumption, corrected for stored energy
    symbol: Q_d
    measure: net_electricity
    with: {phase: day, efficiency: recovery_efficiency}
    unit: kWh
  idle_time:
    title: Total time between draws
    measure: time_between_draws
    with: {phase: day}
    unit: h
    decimals: 3
  idle_ambient:
    title: Mean ambient temperature between draws
    measure: ambient_between_draws
    with: {phase: day}
    unit: degF
    decimals: 2
  adjusted_energy:
    title: Daily consumption, adjusted to 67.5 °F ambient
    symbol: Q_da
    measure: at_nominal_ambient
    with: {energy: daily_energy, rate: standby_ua, ambient: idle_ambient, nominal: *room, time: idle_time}
    unit: kWh
  nominal_heat:
    title: Heat delivered at the nominal temperature rise
    measure: nominal_heat
    with: {phase: day, rise: 67 degF}
    unit: kWh
  modified_energy:
    title: Daily consumption at the nominal temperature rise
    symbol: Q_dm
    measure: at_nominal_heat
    with: {energy: adjusted_energy, nominal: nominal_heat, delivered: delivered_energy, efficiency: recovery_efficiency}
    unit: kWh

context: [pattern_volume]

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}
- {kind: power, title: Electrical power}

schedule:
  ambient: 67.5 degF
  start: 125 degF
  thermostat: 125 degF
  sensors: 6
  parameters: {draw_pattern: medium, heater: resistance}
  log_every: {flow: 5 s, rest: 1 min}
  stages:
  - {lasting: 5 min}
  - {draws: draw_pattern, inlet: 58 degF, lasting: 24 h}
  - {lasting: 5 min}
