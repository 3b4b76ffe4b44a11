format: 1
id: draw-off
version: 2
title: A day of hot-water draws
source: after Spur et al. 2006, §5.2–5.3, eq. 10–12, with an RDP2-like profile
purpose: Finds how much usable hot water a charged store gives over a household's day, with no reheating.
auto_window: day-after-heating
steps:
- Fit sensors at several heights in the store, at its cold inlet and its outlet, and in the room. Meter the flow through the store.
- To test with a mixing valve, set it to 45 °C and log the tap's temperature and flow as well. Without one, the outlet is the tap.
- Heat the store to a uniform 80 °C, switch all heating off and start the log.
- Draw the profile's volumes with cold water at 10 °C. Their times are not a condition.
- Log at least every 10 s from just before each draw until just after it, and at least every 15 min in between, for 24 h.
notes:
- The paper's timetable, RDP2, was not available. The shipped one has the same totals, so results are comparable only roughly.
- The ideal store behind URE loses no heat, and gives water at its starting temperature until its capacity is used up.
- A valve hovers about its setting. Behind one, water within the allowance under 45 °C counts in the top band.

parameters:
  profile: {title: Draw profile, kind: profile, default: rdp2-like}
  valve_allowance: {title: Allowance for the valve, kind: temperature difference, default: 0.5 K, minimum: 0 K, maximum: 2 K}

include: [common-1, consistency-1]

channels:
  required: [ambient, layers, discharge_inlet, discharge_outlet, discharge_flow]
  optional: [[tap_temperature, tap_flow]]

conditions:
  start_temperature:
    title: Store at the start
    value: start_temperature
    unit: degC
    target: 80 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Heat the store to 80 °C, and start the log or the `window` there.
      too_high: Let the store cool to 80 °C, and start the log or the `window` there.
  start_uniform:
    title: Spread of the layers at the start
    measure: layer_spread
    with: {phase: whole, at: start}
    unit: K
    maximum: 2 K
    limit_from: ours
    remedy: Circulate the store's water until it is uniform.
  cold_water:
    title: Cold water, weighted by flow
    value: cold_water
    unit: degC
    target: &cold 10 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the supply to 10 °C.
      too_high: Cool the supply to 10 °C, and flush its pipe before each draw.
  drawn_volume:
    title: Volume at the tap
    value: drawn_volume
    unit: L
    target: profile_volume
    within: 3 %
    limit_from: ours
    remedy:
      too_low: Lengthen the draws to the profile's volumes, measured at the tap.
      too_high: Shorten the draws to the profile's volumes, measured at the tap.
    follows_from: [duration, sampling, draw_count]
  draw_count:
    title: Number of draws
    value: draw_count
    unit: '1'
    target: profile_draws
    limit_from: source
    remedy:
      too_low: >-
        Make every draw of the profile, and close the tap between them. If a small draw does not count as flow, lower
        the meter's `threshold`.
      too_high: Make each of the profile's draws once, without a break. If meter noise counts as flow, raise its `threshold`.
    follows_from: [duration, sampling]
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    minimum: 24 h
    limit_from: source
    remedy: Log the whole day.
  energy_balance:
    title: Heat that the balance leaves unexplained
    measure: energy_imbalance
    with: {phase: whole}
    unit: '%'
    target: 0 %
    within: 5 %
    limit_from: ours
    remedy:
      too_low: >-
        The draws and the loss took more heat than the store gave up. Check whether the flow meter or the outlet sensor
        reads high, whether the store was reheated, and whether its volume is given too low or its loss rate too high.
      too_high: >-
        The store gave up more heat than the draws and the loss took. Check whether the flow meter or the outlet sensor
        reads low, and whether the store's volume is given too high or its loss rate too low.
      unmeasurable: Check the column and the unit of each flow, and of the inlet and outlet sensors.
    follows_from: [sampling]
  sampling:
    title: Sampling
    remedy: Log more often, and mend the sensors whose readings are missing.
    checks:
    - title: Longest step during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: 10 s
      limit_from: ours
    - title: Longest step at rest
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: 15 min
      limit_from: ours
  possible_range:
    title: Indices within their possible range
    if_measurable: true
    follows_from: [draw_count, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's volume and solids.
    checks:
    - title: Possible range of the effectiveness
      value: ure
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

indices:
  v_eq45:
    title: Equivalent volume at 45 °C
    symbol: V_eq45
    measure: equivalent_volume
    with: {heat: useful_energy, hot: &hot 45 degC, cold: *cold}
    unit: L
    decimals: 1
    headline: true
    better: more
  ure:
    title: User-related effectiveness
    symbol: URE
    measure: efficiency
    with: {gained: heat_delivered, of: ideal_heat}
    unit: '%'
    headline: true
    better: more
  t_min:
    title: Lowest tap temperature
    symbol: T_min
    measure: lowest_temperature
    with: {of: tap_temperature, phase: whole}
    unit: degC
    decimals: 1
    headline: true
    better: more
  useful_energy:
    title: Heat delivered at 45 °C or more
    symbol: Q_45
    measure: useful_heat
    with: {phase: whole, at_least: *hot}
    unit: kWh
    better: more
  drawn_volume:
    title: Volume at the tap
    measure: tapped_volume
    with: {phase: whole}
    unit: L
    decimals: 1
  draw_count:
    title: Number of draws
    measure: draw_count
    with: {phase: whole, profile: profile}
    unit: '1'
    decimals: 0
  volume_45_and_above:
    title: Volume at 45 °C and above
    measure: tapped_volume
    with: {phase: whole, at_least: *hot, setpoint: *hot, allowance: valve_allowance}
    unit: L
    decimals: 1
    better: more
  volume_43_to_45:
    title: Volume from 43 to 45 °C
    measure: tapped_volume
    with: {phase: whole, at_least: 43 degC, below: *hot, setpoint: *hot, allowance: valve_allowance}
    unit: L
    decimals: 1
  volume_40_to_43:
    title: Volume from 40 to 43 °C
    measure: tapped_volume
    with: {phase: whole, at_least: 40 degC, below: 43 degC}
    unit: L
    decimals: 1
  volume_below_40:
    title: Volume below 40 °C
    measure: tapped_volume
    with: {phase: whole, below: 40 degC}
    unit: L
    decimals: 1
    better: less

uncertainty: monte-carlo  # The indices jump where a draw crosses 45 °C.

mixed_store:
  v_eq45: {measure: equivalent_volume, with: {heat: mixed.useful_energy, hot: *hot, cold: *cold}}
  ure: {measure: mixed_effectiveness, with: {phase: whole, setpoint: *hot}}
  useful_energy: {measure: mixed_useful_heat, with: {phase: whole, at_least: *hot}}

terms:
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: L
    decimals: 1
  mass:
    title: Mass of water
    symbol: m
    measure: store_mass
    unit: kg
    decimals: 2
  loss_rate:
    title: Heat-loss rate used
    symbol: UA
    measure: loss_rate
    unit: W/K
  dead_state:
    title: Dead state, the mean ambient
    symbol: T_0
    measure: dead_state
    unit: degC
    decimals: 2
  mixing_valve:
    title: Mixing valve
    measure: mixing_valve
  start_temperature:
    title: Start temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: whole, at: start}
    unit: degC
    decimals: 2
  cold_water:
    title: Cold water
    symbol: T_cw
    measure: mean_temperature
    with: {of: discharge_inlet, phase: whole}
    unit: degC
    decimals: 2
  profile_volume:
    title: Volume in the profile
    measure: profile_volume
    with: {profile: profile}
    unit: L
    decimals: 1
  profile_draws:
    title: Draws in the profile
    measure: profile_draws
    with: {profile: profile}
    unit: '1'
    decimals: 0
  tap_mass:
    title: Mass at the tap
    measure: mass_passed
    with: {circuit: tap, phase: whole}
    unit: kg
    decimals: 2
  mass_through_store:
    title: Mass through the store
    measure: mass_passed
    with: {circuit: discharge, phase: whole}
    unit: kg
    decimals: 2
  ideal_capacity:
    title: Capacity of the ideal store, as water
    measure: capacity_in_water
    with: {phase: whole}
    unit: kg
    decimals: 2
  heat_delivered:
    title: Heat delivered
    measure: heat_out
    with: {circuit: discharge, phase: whole}
    unit: kWh
  ideal_heat:
    title: The same mass at the ideal store's heat per kg
    measure: ideal_heat
    with: {phase: whole, setpoint: *hot}
    unit: kWh
  heat_lost:
    title: Heat lost
    measure: heat_lost
    with: {phase: whole}
    unit: kWh
  energy_change:
    title: Change of stored heat
    symbol: ΔE
    measure: energy_change
    with: {phase: whole}
    unit: kWh

context: [mixing_valve, start_temperature, cold_water]

references:
- id: spur-2006
  indices: {v_eq45: v_eq45, ure: ure, t_min: t_min}
  conditions:
    volume: volume
    mixing_valve: mixing_valve
    start_temperature: start_temperature
    cold_water: cold_water
    drawn_volume: drawn_volume
    dead_state: ambient

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flows}
- {kind: profiles, title: Temperature over height, at: [whole.start, whole.end]}

schedule:
  ambient: 20 degC
  start: 80 degC
  log_every: {flow: 3 s, rest: 10 min}
  stages:
  - {draws: profile, inlet: 10 degC, lasting: 24 h}
