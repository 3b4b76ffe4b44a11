format: 1
id: uef-24h
version: 2
title: Uniform energy factor
source: after US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023
purpose: Finds the heat that an electric water heater delivers over a day of use, per unit of electricity.
auto_window: day-from-first-draw
steps:
- Fit six sensors in the tank, each in the middle of an equal volume; and sensors at the inlet, the outlet and in the room.
- Meter the water and all the electricity. Set the thermostat for an outlet of 125 °F, with a supply at 58 °F.
- Let the heater finish a recovery and settle. Start the log just before the first draw.
- Draw the pattern that the heater's first-hour rating calls for, at its times and flows.
- Log for 24 h from the first draw, every few seconds during draws. Cut earlier draws off with `window`.
notes:
- The rule of 2023 changed tolerances and was not available. The steps were read; their equations come from one secondary source.
- Choosing the pattern by the first-hour rating, and holding humidity and voltage, are not checked here.
- The standby UA is in electricity per kelvin, so for a heat pump it is the tank's UA divided by the recovery efficiency.
- Six sensors cannot follow a cold layer that is reheated during the standby. The standby UA is then uncertain, and a gross case is marked †.

parameters:
  draw_pattern:
    title: Draw pattern
    kind: profile
    choices: {very-small: uef-very-small, low: uef-low, medium: uef-medium, high: uef-high}
  heater: {title: Kind of heater, kind: choice, choices: [resistance, heat-pump]}

include: [common-1, consistency-1]

channels:
  required: [ambient, layers, electric_power, discharge_inlet, discharge_outlet, discharge_flow]

phases:
  logged:
    title: From the first draw
    measure: from_first_draw
    follows_from: [duration]
  day:
    title: Day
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
    title: Largest energy imbalance of drawing or heating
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
    title: Mean ambient
    remedy:
      too_low: Warm the room to 67.5 °F.
      too_high: Cool the room to 67.5 °F.
    checks:
    - title: Mean ambient, resistance heater
      when: {heater: resistance}
      value: ambient
      unit: degF
      minimum: 65 degF
      maximum: 70 degF
      limit_from: source
    - title: Mean ambient, heat pump
      when: {heater: heat-pump}
      value: ambient
      unit: degF
      target: &room 67.5 degF
      within: 1 degF
      limit_from: source
  supply:
    title: Supply, weighted by flow
    measure: mean_temperature
    with: {of: discharge_inlet, phase: day}
    unit: degF
    target: 58 degF
    within: 2 degF
    limit_from: source
    remedy:
      too_low: Warm the supply to 58 °F.
      too_high: Cool the supply to 58 °F, and flush its pipe before each draw.
  outlet:
    title: Highest outlet of the first draw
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
    title: Largest distance of a draw's flow from the pattern
    measure: draw_flow_error
    with: {phase: day, profile: draw_pattern}
    unit: gal/min
    maximum: 0.25 gal/min
    limit_from: source
    remedy: Set each draw's flow as the pattern gives it.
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
    title: Largest distance of a draw's start from the pattern
    measure: draw_time_error
    with: {phase: day, profile: draw_pattern}
    unit: min
    maximum: 5 min
    limit_from: ours
    remedy: Start each draw at the pattern's time.
    follows_from: [draw_count]
  duration:
    title: From the first draw to the end of the log
    measure: duration
    with: {phase: logged}
    unit: h
    target: *day
    below: *shortfall
    limit_from: ours
    remedy: Log for 24 h from the first draw.
  standby:
    title: Duration of the standby
    measure: duration
    with: {phase: standby}
    unit: h
    minimum: 1 h
    limit_from: ours
    remedy: This heater needs a standby period after the day, which tesstd does not evaluate.
    follows_from: [draw_count]
  possible_range:
    title: Indices within their possible range
    if_measurable: true
    follows_from: [phase_balance, sensors_steady, no_unmetered_heat, power_sampling]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's volume and solids.
    checks:
    - title: Possible range of a resistance heater's UEF
      when: {heater: resistance}
      value: uef
      minimum: 0
      maximum: 1
      plus_uncertainty: true
      limit_from: ours
    - title: Possible range of a heat pump's UEF
      when: {heater: heat-pump}
      value: uef
      minimum: 0.5
      maximum: 10
      plus_uncertainty: true
      limit_from: ours
    - title: Possible range of the standby loss rate
      value: standby_ua
      unit: W/K
      minimum: 0 W/K
      plus_uncertainty: true
      limit_from: ours

budget:
  imbalance: {title: energy imbalance, measure: imbalance_error, with: {heater: heater}}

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
    title: Electricity used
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
    title: Draws in the pattern
    measure: profile_draws
    with: {profile: draw_pattern}
    unit: '1'
    decimals: 0
  pattern_volume:
    title: Volume in the pattern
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
    title: Mean ambient
    symbol: T_a
    measure: mean_temperature
    with: {of: ambient, phase: day}
    unit: degF
    decimals: 2
  start_temperature:
    title: Tank at the start
    measure: store_temperature
    with: {phase: day, at: start}
    unit: degF
    decimals: 2
  end_temperature:
    title: Tank after 24 h
    measure: store_temperature
    with: {phase: day, at: end}
    unit: degF
    decimals: 2
  standby_energy:
    title: Net electricity of the standby
    measure: net_electricity
    with: {phase: standby, efficiency: recovery_efficiency}
    unit: kWh
  daily_energy:
    title: Net electricity of the day
    symbol: Q_d
    measure: net_electricity
    with: {phase: day, efficiency: recovery_efficiency}
    unit: kWh
  idle_time:
    title: Time between draws
    measure: time_between_draws
    with: {phase: day}
    unit: h
    decimals: 3
  idle_ambient:
    title: Ambient between draws
    measure: ambient_between_draws
    with: {phase: day}
    unit: degF
    decimals: 2
  adjusted_energy:
    title: Adjusted to 67.5 °F
    symbol: Q_da
    measure: at_nominal_ambient
    with: {energy: daily_energy, rate: standby_ua, ambient: idle_ambient, nominal: *room, time: idle_time}
    unit: kWh
  nominal_heat:
    title: Heat for a rise of 67 °F
    measure: nominal_heat
    with: {phase: day, rise: 67 degF}
    unit: kWh
  modified_energy:
    title: Adjusted to that heat
    symbol: Q_dm
    measure: at_nominal_heat
    with: {energy: adjusted_energy, nominal: nominal_heat, delivered: delivered_energy, efficiency: recovery_efficiency}
    unit: kWh

context: [pattern_volume]

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow}
- {kind: power, title: Electric power}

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
