format: 1
id: heat-loss
version: 3
title: Steady-state heat-loss rate at 25 K
source: based on Hahne et al. 1989, eq. 1–5
purpose: >-
  Determines the heat-loss rate of the store from the heat flow that keeps it in steady state at 25 K above ambient.
auto_window: longest-charge
steps:
- >-
  Calibrate the inlet and outlet sensors of the heating water as a pair. Install them close to the store, and insulate
  them and the pipes.
- Set the flow rate for a fill time of 4 h. For 300 L that is about 1.3 L/min.
- >-
  Supply water at 25 K above ambient until the outlet temperature no longer drifts. A store heated through a heat
  exchanger may need 30 h.
- Continue for at least another 2 h, logging at least once a minute. The last hour of flow gives the result.
notes:
- >-
  The inlet and outlet temperatures typically differ by only about 0.4 K, so the errors of these two sensors dominate
  the uncertainty.
- >-
  UA refers to the prescribed temperature difference of 25 K. UA_actual refers to the measured difference between store
  and ambient, and requires sensors in the store.

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, charge_inlet, charge_outlet, charge_flow]
  optional: [layers]

phases:
  heating:
    title: Heating
    measure: flow_phase
    with: {circuit: charge, which: last}
    marked: true
    follows_from: [duration]
  steady:
    title: Last two hours
    measure: last_part
    with: {phase: heating, lasting: &shortest 2 h}
    follows_from: [duration]
  measurement:
    title: Last hour
    measure: last_part
    with: {phase: heating, lasting: 1 h}
    marked: true
    follows_from: [duration]

conditions:
  inlet_excess:
    title: Mean inlet temperature above ambient
    measure: mean_excess
    with: {of: charge_inlet, phase: measurement}
    unit: K
    target: &excess 25 K
    within: 1 K
    limit_from: ours
    remedy:
      too_low: Raise the inlet temperature to 25 K above ambient.
      too_high: Lower the inlet temperature to 25 K above ambient.
  flow:
    title: Mean flow rate
    value: mean_flow
    unit: kg/h
    target: nominal_flow
    within: 10 %
    limit_from: ours
    remedy:
      too_low: Raise the flow rate, to give a fill time of 4 h.
      too_high: Lower the flow rate, to give a fill time of 4 h.
  duration:
    title: Duration of uninterrupted flow
    measure: duration
    with: {phase: heating}
    unit: h
    minimum: *shortest
    limit_from: ours
    remedy: Log a longer period of uninterrupted flow.
  steady_state:
    title: Rate of heat storage, relative to the heat loss
    measure: storage_share
    with: {circuit: charge, phase: steady, loss: heat_flow}
    unit: '%'
    maximum: 5 %
    limit_from: ours
    remedy: Heat for longer, until the outlet temperature no longer drifts.
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [steady_state, outlet_plausible]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the heat-loss rate
      value: ua
      unit: W/K
      minimum: 0 W/K
      plus_uncertainty: true
      limit_from: ours

# The whole signal is a few tenths of a kelvin, so its noise is worth more trials than usual.
budget:
  noise: {title: noise and resolution, measure: noise_error, with: {trials: 200}}
  stored_heat:
    title: heat still being stored
    measure: stored_heat_error
    with: {circuit: charge, phase: steady, loss: heat_flow}

indices:
  ua:
    title: Heat-loss rate
    symbol: UA
    measure: steady_loss_rate
    with: {circuit: charge, phase: measurement, excess: *excess}
    unit: W/K
    headline: true
    better: less
  ua_actual:
    title: Heat-loss rate at the measured store temperature
    symbol: UA_actual
    measure: steady_loss_rate
    with: {circuit: charge, phase: measurement, excess: store_excess}
    unit: W/K
    headline: true
    better: less
  standing_loss_indicative:
    title: Standing loss at 45 K (indicative)
    measure: loss_at
    with: {rate: ua, excess: 45 K}
    unit: W
    decimals: 1
  energy_class_indicative:
    title: EU energy efficiency class (indicative)
    measure: eu_class
    with: {loss: standing_loss_indicative, volume: volume}

label: {class: energy_class_indicative, loss: standing_loss_indicative, indicative: true}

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
  heat_capacity:
    title: Heat capacity
    symbol: C
    measure: heat_capacity
    with: {temperature: inlet}
    unit: kJ/K
    decimals: 1
  nominal_flow:
    title: Nominal flow rate (fill time of 4 h)
    measure: flow_to_fill
    with: {circuit: charge, time: 4 h, temperature: inlet}
    unit: kg/h
  mean_flow:
    title: Mean flow rate
    symbol: ṁ
    measure: mean_flow
    with: {circuit: charge, phase: measurement}
    unit: kg/h
  inlet:
    title: Mean inlet temperature
    symbol: T_in
    measure: mean_temperature
    with: {of: charge_inlet, phase: measurement}
    unit: degC
    decimals: 3
  outlet:
    title: Mean outlet temperature
    symbol: T_out
    measure: mean_temperature
    with: {of: charge_outlet, phase: measurement}
    unit: degC
    decimals: 3
  ambient:
    title: Mean ambient temperature
    symbol: T_a
    measure: mean_temperature
    with: {of: ambient, phase: measurement}
    unit: degC
    decimals: 2
  store_excess:
    title: Mean store temperature above ambient
    symbol: T_S − T_a
    measure: mean_excess
    with: {of: store, phase: measurement}
    unit: K
    decimals: 2
  heat_flow:
    title: Mean heat flow rate
    measure: mean_heat_flow
    with: {circuit: charge, phase: measurement}
    unit: W

provides: {heat_loss_rate: ua}

references:
- id: hahne-1989
  indices: {ua: loss_rate_charging}
  conditions: {volume: volume, store_excess: excess}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}
- {kind: profiles, title: Vertical temperature profile, at: [heating.start, measurement.end]}

schedule:
  ambient: 20 degC
  start: 45 degC
  log_from: 44 h
  log_every: {flow: 30 s, rest: 5 min}
  stages:
  - {circuit: charge, inlet: 45 degC, fill_time: 4 h, lasting: 48 h}
