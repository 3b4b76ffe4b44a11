format: 1
id: uef-24h
version: 3
title: Uniform energy factor
source: based on US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023
purpose: >-
  Determines the heat that an electric water heater delivers over a day of simulated use, per unit of electrical energy.
auto_window: day-and-standby
steps:
- >-
  Install six temperature sensors in the tank, each at the centre of an equal volume, and sensors at the inlet, at the
  outlet and in the room.
- >-
  Meter the water and all electrical energy. Set the thermostat for an outlet temperature of 125 °F, with cold water at
  58 °F.
- Measure the tank's volume, and give that as `volume`, not the one on its nameplate. Of several units, give the mean.
- Let the heater complete a recovery and stabilise. Start logging just before the first draw.
- >-
  Run the draw pattern that the heater's first-hour rating requires, at its prescribed times, volumes and flow rates. With
  a `first-hour` test in the same submission, `draw_pattern` may be left out.
- Log for 24 h from the first draw, every 3 s during draws and every minute between them. Exclude earlier draws with `window`.
- >-
  If the recovery from the first cluster of draws lasts until the next draw, keep logging without draws until 9 h after the
  recovery from the day's last draw.
notes:
- >-
  The method follows the test sequence of the edition before June 2023, with equations from a published description;
  conformity with that or the current edition is not claimed.
- >-
  The air humidity, the supply voltage, the idle hour before the test and the switching off of the heater for its last
  hour are not checked.
- >-
  The federal minimum is that of 10 CFR 430.32(d) for heaters made before 6 May 2029, at the measured volume. It is
  compared with the unrounded UEF.
- >-
  For several units, the sampling rule of 10 CFR 429.17 rounds each UEF to 0.01. It then takes the lower of their mean and
  its lower 95 % confidence limit divided by 0.90, rounded down. The recovery efficiency is their mean.
- Since 18 December 2023, a represented value must rest on the test method of 2023, which this procedure does not follow.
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
  product_class:
    title: Product class
    kind: choice
    choices: [storage, tabletop, grid-enabled]
    default: storage
    deviation: false
  first_hour_rating: {title: First-hour rating, kind: volume, minimum: 1 gal, optional: true, deviation: false}

out_of_scope:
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
    measure: standby_period
    with: {phase: day, profile: draw_pattern}
    marked: true
    follows_from: [standby]

conditions:
  ambient:
    title: Ambient temperature
    remedy:
      too_low: Warm the room to 67.5 °F.
      too_high: Cool the room to 67.5 °F.
    checks:
    - {title: Lowest ambient temperature, when: {heater: resistance}, measure: lowest_temperature,
      with: &air {of: ambient, phase: day}, unit: degF, minimum: 65 degF, limit_from: source}
    - {title: Highest ambient temperature, when: {heater: resistance}, measure: highest_temperature, with: *air,
      unit: degF, maximum: 70 degF, limit_from: source}
    - {title: 'Lowest ambient temperature, heat pump', when: {heater: heat-pump}, measure: lowest_temperature, with: *air,
      unit: degF, minimum: 66.5 degF, limit_from: source}
    - {title: 'Highest ambient temperature, heat pump', when: {heater: heat-pump}, measure: highest_temperature, with: *air,
      unit: degF, maximum: 68.5 degF, limit_from: source}
  supply:
    title: Cold-water temperature
    remedy:
      too_low: Warm the cold-water supply to 58 °F.
      too_high: Cool the cold-water supply to 58 °F, and flush its pipe before each draw.
    checks:
    - {title: Lowest cold-water temperature, measure: coldest_inlet, with: &settled {phase: day, after: 5 s},
      unit: degF, minimum: 56 degF, limit_from: source}
    - {title: Highest cold-water temperature, measure: warmest_inlet, with: *settled,
      unit: degF, maximum: 60 degF, limit_from: source}
  draw_pattern:
    title: Distance of the first-hour rating from the range of the draw pattern
    if_measurable: true
    measure: rating_outside_pattern
    with: {rating: first_hour_rating, profile: draw_pattern}
    unit: gal
    target: 0 gal
    limit_from: source
    explainable: true
    remedy:
      too_low: The first-hour rating requires a smaller draw pattern. Repeat the test with that.
      too_high: The first-hour rating requires a larger draw pattern. Repeat the test with that.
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
    measure: steady_flow_error
    with: {phase: day, profile: draw_pattern}
    unit: gal/min
    maximum: 0.25 gal/min
    limit_from: source
    remedy: Set each draw's flow rate to that of the draw pattern.
    follows_from: [draw_count]
  draw_volumes:
    title: Volume of each draw
    if_measurable: true
    remedy: End each draw at the volume that the draw pattern prescribes. Only the last may trim the day's volume.
    follows_from: [draw_count, sampling, flow]
    checks:
    - title: Largest deviation of a slow draw's volume
      measure: draw_volume_error
      with: {phase: day, profile: draw_pattern, flow_below: &fast 2 gal/min}
      unit: gal
      maximum: 0.1 gal
      limit_from: source
    - title: Largest deviation of a fast draw's volume
      measure: draw_volume_error
      with: {phase: day, profile: draw_pattern, flow_from: *fast}
      unit: gal
      maximum: 0.25 gal
      limit_from: source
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
    minimum: standby_needed
    limit_from: ours
    remedy: >-
      If the recovery lasts from the first cluster until the next draw, keep logging without draws until 9 h after the
      recovery from the last draw. Otherwise repeat the test.
    follows_from: [draw_count]
  possible_range:
    title: Plausibility of the results
    plausibility: true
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

deviations:
  logging_draws:
    title: Longest logging interval during flow
    measure: longest_step
    with: {phase: day, during: flow}
    unit: s
    maximum: 3 s
    text: The logging interval during draws is up to {value}, where the test method prescribes 3 s.
  logging_rest:
    title: Longest logging interval without flow
    measure: longest_step
    with: {phase: day, during: rest}
    unit: s
    maximum: 60 s
    text: The logging interval between draws is up to {value}, where the test method prescribes 60 s.
  short_draws:
    title: Number of draws with fewer than three readings
    measure: draws_too_short_for_log
    with: {phase: day}
    unit: '1'
    maximum: 0
    text: The logging is too slow to show the flow rate of {value} of the draws, which is therefore not confirmed.

assumptions:
  pattern:
    text: The draw pattern is the one that the heater's first-hour rating requires.
    unless_passed: [draw_pattern]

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
  meets_federal_minimum:
    title: Federal minimum met
    measure: reaches
    with: {value: uef, minimum: federal_minimum}
    headline: true
  federal_minimum:
    title: Federal minimum
    measure: federal_minimum
    with: {profile: draw_pattern, product_class: product_class, made: before-may-2029}
    unit: '1'
    decimals: 4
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

represented:
  uef: {decimals: 2, divisor: 0.90, round_each_unit: true}
  recovery_efficiency: {decimals: 0}

terms:
  later_minimum:
    title: Federal minimum from 6 May 2029, if the effective volume equals the measured one
    measure: federal_minimum
    with: {profile: draw_pattern, product_class: product_class, made: from-may-2029}
    unit: '1'
    decimals: 4
  standby_needed:
    title: Least duration of the standby period
    measure: standby_needed
    with: {phase: day, profile: draw_pattern, at_least: 1 h}
    unit: h
    decimals: 0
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
    with: {energy: daily_energy, rate: standby_ua, ambient: idle_ambient, nominal: 67.5 degF, time: idle_time}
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
  log_every: {flow: 3 s, rest: 1 min}
  stages:
  - {lasting: 5 min}
  - {draws: draw_pattern, inlet: 58 degF, lasting: 24 h}
  - {lasting: 5 min}
