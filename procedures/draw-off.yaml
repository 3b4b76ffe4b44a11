format: 1
id: draw-off
version: 3
title: Hot-water draw-off over 24 h
source: based on Spur et al. 2006, §5.2–5.3, eq. 10–12
purpose: Determines how much usable hot water a charged store delivers over a household's day, without reheating.
auto_window: day-after-heating
steps:
- >-
  Install temperature sensors at several heights in the store, at its cold-water inlet and its outlet, and in the room.
  Meter the flow through the store.
- >-
  To test with a mixing valve, set it to 45 °C and also log the temperature and flow rate at the tap. Without a valve,
  the store's outlet is taken as the tap.
- Heat the store to a uniform 80 °C, switch off all heating and start logging.
- Draw the volumes of the draw profile, with cold water at 10 °C. The times of the draws are not checked.
- >-
  Log for 24 h: at least every 10 s from just before each draw until just after it, and at least every 15 min in
  between.
notes:
- >-
  The default draw profile has the same daily volume and number of draws as the profile RDP2 of Spur et al., but its own
  timing, so results are only approximately comparable with theirs.
- >-
  A store that is not exhausted delivers water at 45 °C until the end of every draw. Its V_eq45 is limited by the volume
  drawn, and is only a lower bound of what it can deliver.
- >-
  The user-related effectiveness refers to an ideal store that loses no heat and delivers water at its initial
  temperature until its capacity is exhausted.
- >-
  A mixing valve fluctuates about its set point. Where one is fitted, water that falls short of 45 °C by no more than
  the valve's tolerance counts as drawn at 45 °C.

parameters:
  profile: {title: Draw profile, kind: profile, default: rdp2-like}
  valve_allowance: {title: Tolerance of the mixing valve, kind: temperature difference, default: 0.5 K, minimum: 0 K, maximum: 2 K}

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers, discharge_inlet, discharge_outlet, discharge_flow]
  optional: [[tap_temperature, tap_flow]]

conditions:
  start_temperature:
    title: Initial store temperature
    value: start_temperature
    unit: degC
    target: 80 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Heat the store to 80 °C, and start the log or the `window` there.
      too_high: Let the store cool to 80 °C, and start the log or the `window` there.
  start_uniform:
    title: Initial spread of the layer temperatures
    measure: layer_spread
    with: {phase: whole, at: start}
    unit: K
    maximum: 2 K
    limit_from: ours
    remedy: Circulate the store's water until its temperature is uniform.
  cold_water:
    title: Mean cold-water temperature
    value: cold_water
    unit: degC
    target: &cold 10 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the cold-water supply to 10 °C.
      too_high: Cool the cold-water supply to 10 °C, and flush its pipe before each draw.
  drawn_volume:
    title: Volume drawn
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
      too_high: Make each of the profile's draws once, without interruption. If meter noise counts as flow, raise its `threshold`.
    follows_from: [duration, sampling]
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    minimum: 24 h
    limit_from: source
    remedy: Log for the full 24 h.
  energy_balance:
    title: Energy balance error of the whole test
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
    title: Logging interval
    remedy: Shorten the logging interval, and repair any sensor whose readings are missing.
    checks:
    - title: Longest logging interval during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: 10 s
      limit_from: ours
    - title: Longest logging interval without flow
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: 15 min
      limit_from: ours
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [draw_count, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the user-related effectiveness
      value: ure
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

indices:
  v_eq45:
    title: Equivalent hot-water volume at 45 °C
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
  exhaustion:
    title: State of the store after the draws
    measure: exhaustion
    with: {phase: whole, at_least: *hot}
    headline: true
  useful_energy:
    title: Heat delivered at 45 °C and above
    symbol: Q_45
    measure: useful_heat
    with: {phase: whole, at_least: *hot}
    unit: kWh
    better: more
  drawn_volume:
    title: Volume drawn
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
    title: Volume drawn at 45 °C and above
    measure: tapped_volume
    with: {phase: whole, at_least: *hot, setpoint: *hot, allowance: valve_allowance}
    unit: L
    decimals: 1
    better: more
  volume_43_to_45:
    title: Volume drawn between 43 °C and 45 °C
    measure: tapped_volume
    with: {phase: whole, at_least: 43 degC, below: *hot, setpoint: *hot, allowance: valve_allowance}
    unit: L
    decimals: 1
  volume_40_to_43:
    title: Volume drawn between 40 °C and 43 °C
    measure: tapped_volume
    with: {phase: whole, at_least: 40 degC, below: 43 degC}
    unit: L
    decimals: 1
  volume_below_40:
    title: Volume drawn below 40 °C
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
    title: Heat-loss rate applied
    symbol: UA
    measure: loss_rate
    unit: W/K
  dead_state:
    title: Dead-state temperature (mean ambient)
    symbol: T_0
    measure: dead_state
    unit: degC
    decimals: 2
  mixing_valve:
    title: Mixing valve
    measure: mixing_valve
  start_temperature:
    title: Initial store temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: whole, at: start}
    unit: degC
    decimals: 2
  cold_water:
    title: Mean cold-water temperature
    symbol: T_cw
    measure: mean_temperature
    with: {of: discharge_inlet, phase: whole}
    unit: degC
    decimals: 2
  profile_volume:
    title: Volume prescribed by the draw profile
    measure: profile_volume
    with: {profile: profile}
    unit: L
    decimals: 1
  profile_draws:
    title: Number of draws in the draw profile
    measure: profile_draws
    with: {profile: profile}
    unit: '1'
    decimals: 0
  tap_mass:
    title: Mass drawn
    measure: mass_passed
    with: {circuit: tap, phase: whole}
    unit: kg
    decimals: 2
  mass_through_store:
    title: Mass passed through the store
    measure: mass_passed
    with: {circuit: discharge, phase: whole}
    unit: kg
    decimals: 2
  ideal_capacity:
    title: Water equivalent of the ideal store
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
    title: Heat delivered by the ideal store for the same mass
    measure: ideal_heat
    with: {phase: whole, setpoint: *hot}
    unit: kWh
  heat_lost:
    title: Heat lost
    measure: heat_lost
    with: {phase: whole}
    unit: kWh
  energy_change:
    title: Change in stored energy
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
- {kind: flows, title: Flow rates}
- {kind: profiles, title: Vertical temperature profile, at: [whole.start, whole.end]}

schedule:
  ambient: 20 degC
  start: 80 degC
  log_every: {flow: 3 s, rest: 10 min}
  stages:
  - {draws: profile, inlet: 10 degC, lasting: 24 h}
