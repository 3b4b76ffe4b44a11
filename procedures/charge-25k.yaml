format: 1
id: charge-25k
version: 3
title: Charging with a 25 K temperature step
source: based on Hahne et al. 1989, eq. 6–8, 20–24 and 30
purpose: Determines the share of the heat and of the exergy offered during one fill time that the store takes up.
auto_window: longest-charge
steps:
- >-
  Install temperature sensors at several heights in the store (ten are recommended), at the inlets and outlets, and in
  the room.
- Bring the whole store to ambient temperature. Start logging at least once a minute, and preferably every 10 s.
- Preheat the supply through a bypass to 25 K above the store temperature, then switch it to the store in one step.
- >-
  Keep the flow rate and the inlet temperature constant for at least one fill time, which is roughly the store volume
  divided by the flow rate.
notes:
- >-
  The efficiencies are evaluated after one fill time, even if charging continues. Ideal piston flow without heat loss
  would give 100 %.
- >-
  The energy efficiency η_c requires the heat-loss rate, which is either declared or taken from a heat-loss test of the
  same store.
- >-
  The fully mixed reference store has the same heat capacity, heat-loss rate and mean inlet conditions. It is charged
  directly, unless the tested store is declared to have a heat exchanger.

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers, charge_inlet, charge_outlet, charge_flow]

phases:
  charge:
    title: Charging
    measure: flow_phase
    with: {circuit: charge}
    marked: true
    follows_from: [charge_duration]
  fill:
    title: First fill time
    measure: first_part
    with: {phase: charge, lasting: fill_time, shortfall: &shortfall 1 %}
    follows_from: [charge_duration]
  settled:
    title: First fill time, without the initial 2 %
    measure: settled_part
    with: {phase: fill, skipping: 2 %}

conditions:
  start_uniform:
    title: Initial spread of the layer temperatures
    measure: layer_spread
    with: {phase: charge, at: start}
    unit: K
    maximum: 1 K
    limit_from: ours
    remedy: Circulate the store's water until its temperature is uniform before charging.
  start_at_ambient:
    title: Initial store temperature above ambient
    measure: temperature_difference
    with: {of: start_temperature, above: dead_state}
    unit: K
    target: 0 K
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the store to ambient temperature before charging.
      too_high: Cool the store to ambient temperature before charging.
  step:
    title: Temperature step
    value: step
    unit: K
    target: 25 K
    within: 1 K
    limit_from: ours
    remedy:
      too_low: Raise the inlet temperature to 25 K above the initial store temperature.
      too_high: Lower the inlet temperature to 25 K above the initial store temperature.
  inlet_stability:
    title: Largest deviation of the inlet temperature
    measure: temperature_deviation
    with: {of: charge_inlet, phase: settled}
    unit: K
    maximum: 1 K
    limit_from: ours
    remedy: Preheat the supply through a bypass, and keep its temperature constant.
  flow_stability:
    title: Largest deviation of the flow rate
    measure: flow_deviation
    with: {circuit: charge, phase: settled}
    unit: '%'
    maximum: 5 %
    limit_from: ours
    remedy: Keep the flow rate constant, and vent the circuit.
  charge_duration:
    title: Duration of charging
    measure: duration
    with: {phase: charge}
    unit: h
    target: fill_time
    below: *shortfall
    limit_from: ours
    remedy: Charge without interruption for at least one fill time.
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
        The store gained more heat than the circuit brought in. Check whether the flow meter or the inlet sensor reads
        low or the outlet sensor high, and whether the store's volume or loss rate is given too high.
      too_high: >-
        The circuit brought in more heat than the store gained and lost. Check whether the flow meter or the inlet
        sensor reads high or the outlet sensor low, and whether the store's volume, heat capacity of solids or loss rate
        is given too low.
      unmeasurable: Check the column and the unit of each flow, and of the inlet and outlet sensors.
    follows_from: [sampling]
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [charge_duration, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the energy efficiency of charging
      value: eta_c
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the exergy efficiency of charging
      value: zeta_c
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

indices:
  fill_time:
    title: Fill time
    symbol: t_f
    measure: fill_time
    with: {circuit: charge, phase: charge}
    unit: h
    decimals: 3
  eta_c:
    title: Energy efficiency of charging
    symbol: η_c
    measure: efficiency
    with: {gained: heat_in, less: heat_lost, of: heat_offered}
    unit: '%'
    headline: true
    better: more
  zeta_c:
    title: Exergy efficiency of charging
    symbol: ζ_c
    measure: efficiency
    with: {gained: exergy_filled, less: exergy_start, of: exergy_offered}
    unit: '%'
    headline: true
    better: more
  coil_effectiveness:
    title: Heat exchanger effectiveness
    symbol: ε
    measure: coil_effectiveness
    with: {phase: fill}
    unit: '%'
    better: more
  coil_ua:
    title: UA value of the heat exchanger
    symbol: UA_coil
    measure: coil_transfer_rate
    with: {phase: fill}
    unit: W/K
    decimals: 0
    better: more

mixed_store:
  eta_c: {measure: mixed_charge_efficiency, with: {phase: fill, basis: energy}}
  zeta_c: {measure: mixed_charge_efficiency, with: {phase: fill, basis: exergy}}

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
    title: Initial heat capacity
    symbol: C
    measure: heat_capacity
    with: {temperature: start_temperature}
    unit: kJ/K
    decimals: 1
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
  start_temperature:
    title: Initial store temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: charge, at: start}
    unit: degC
    decimals: 2
  inlet:
    title: Mean inlet temperature during charging
    symbol: T_in
    measure: mean_temperature
    with: {of: charge_inlet, phase: charge}
    unit: degC
    decimals: 2
  step:
    title: Temperature step
    symbol: ΔT
    measure: temperature_difference
    with: {of: inlet, above: start_temperature}
    unit: K
    decimals: 2
  charge_flow:
    title: Mean flow rate during charging
    symbol: ṁ
    measure: mean_flow
    with: {circuit: charge, phase: charge}
    unit: kg/h
  heat_in:
    title: Heat supplied during the fill time
    measure: heat_in
    with: {circuit: charge, phase: fill}
    unit: kWh
  heat_lost:
    title: Heat lost during the fill time
    measure: heat_lost
    with: {phase: fill}
    unit: kWh
  heat_offered:
    title: Heat stored with ideal piston flow
    measure: heat_offered
    with: {phase: fill}
    unit: kWh
  exergy_start:
    title: Initial exergy content
    symbol: X(0)
    measure: stored_exergy
    with: {phase: fill, at: start}
    unit: kJ
    decimals: 1
  exergy_filled:
    title: Exergy content after the fill time
    measure: stored_exergy
    with: {phase: fill, at: end}
    unit: kJ
    decimals: 1
  exergy_offered:
    title: Exergy stored with ideal piston flow
    measure: exergy_offered
    with: {phase: fill}
    unit: kJ
    decimals: 1

context: [start_temperature, step, fill_time]

references:
- id: hahne-1989
  indices: {zeta_c: zeta_c}
  conditions: {volume: volume, start_temperature: start_temperature, step: step, fill_time: fill_time}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}
- {kind: profiles, title: Vertical temperature profile, at: [fill.start, fill.end]}

schedule:
  ambient: 20 degC
  start: 20 degC
  log_every: {flow: 20 s, rest: 1 min}
  stages:
  - {lasting: 5 min}
  - {circuit: charge, inlet: 45 degC, fill_time: 2 h, lasting: 2.1 h}
  - {lasting: 5 min}
