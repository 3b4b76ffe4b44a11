format: 1
id: exergy-cycle
version: 2
title: Exergy efficiency of a full cycle
source: after Hahne et al. 1989, eq. 30, 35, 38 and 39
purpose: Finds how much exergy survives charging, a day of standing and discharging, which shows how well the store stratifies.
auto_window: charge-and-discharge
steps:
- Fit sensors at several heights in the store (ten is good), at the inlets and outlets, and in the room.
- Bring the store to a uniform temperature, at or above the room's. Start one log for the whole cycle.
- Charge with a steady flow and an inlet 15 to 50 K above the store, for one fill time and at most a tenth more.
- Stop the flow and leave the store alone for the standby time, and at most 1 h more.
- Discharge with cold water at the same flow for at least one fill time.
- Log at least once a minute from just before each flow until just after it, and at least every 15 min in between.
notes:
- ζ depends strongly on the temperature level. Compare only results with a like start temperature, step and fill time.
- The paper gives no formula for ζ_dc, only that piston flow yields 100 %. The formula used here is tesstd's own.
- 'The fully mixed store has the same capacity, loss and mean inputs. It is charged directly unless the submission declares `coil: true`.'

parameters:
  standby: {title: Standby time, kind: time, default: 24 h, minimum: 1 h, maximum: 1000 h}

include: [common-1, consistency-1]

channels:
  required: [ambient, layers, charge_inlet, charge_outlet, charge_flow, discharge_inlet, discharge_outlet, discharge_flow]

phases:
  charge:
    title: Charge
    measure: flow_phase
    with: {circuit: charge}
    marked: true
    follows_from: [phase_order]
  fill:
    title: First fill time
    measure: first_part
    with: {phase: charge, lasting: fill_time, shortfall: &shortfall 1 %}
    follows_from: [charge_duration]
  settled:
    title: Fill time after its first 2 %
    measure: settled_part
    with: {phase: fill, skipping: 2 %}
  rest:
    title: Standby
    measure: phase_between
    with: {earlier: charge, later: discharge}
    marked: true
    follows_from: [phase_order]
  standing:
    title: Standby time
    measure: first_part
    with: {phase: rest, lasting: standby}
    follows_from: [standby_duration]
  discharge:
    title: Discharge
    measure: flow_phase
    with: {circuit: discharge}
    marked: true
    follows_from: [phase_order]
  emptying:
    title: First discharge time
    measure: first_part
    with: {phase: discharge, lasting: discharge_time, shortfall: *shortfall}
    follows_from: [discharge_duration]

conditions:
  phase_order:
    title: Periods of flow missing, extra or out of order
    measure: flows_out_of_order
    with: {order: [charge, discharge]}
    unit: '1'
    maximum: 0
    limit_from: source
    remedy: Charge once, then discharge once. Cut other flows off with `window`; if meter noise counts as flow, raise its `threshold`.
  start_uniform:
    title: Spread of the layers at the start
    measure: layer_spread
    with: {phase: charge, at: start}
    unit: K
    maximum: 1 K
    limit_from: ours
    remedy: Circulate the store's water until it is uniform before charging.
  step:
    title: Inlet above the store at the start
    value: step
    unit: K
    minimum: 15 K
    maximum: 50 K
    limit_from: ours
    remedy:
      too_low: Raise the inlet temperature, or start from a cooler store.
      too_high: Lower the inlet temperature, or start from a warmer store.
  inlet_stability:
    title: Inlet's largest distance from its mean
    measure: temperature_deviation
    with: {of: charge_inlet, phase: settled}
    unit: K
    maximum: 1 K
    limit_from: ours
    remedy: Warm the supply through a bypass first, and hold its temperature.
  flow_stability:
    title: Flow's largest distance from its mean
    measure: flow_deviation
    with: {circuit: charge, phase: settled}
    unit: '%'
    maximum: 5 %
    limit_from: ours
    remedy: Hold the flow steady, and vent the circuit.
  charge_duration:
    title: Duration of the charge
    measure: duration
    with: {phase: charge}
    unit: h
    target: fill_time
    below: *shortfall
    above: 10 %
    limit_from: ours
    remedy:
      too_low: Charge for longer, for one fill time without a break.
      too_high: Stop the charge sooner, after one fill time and at most a tenth more.
    follows_from: [phase_order]
  standby_duration:
    title: Duration of the standby
    measure: duration
    with: {phase: rest}
    unit: h
    target: standby
    below: 0 h
    above: 1 h
    limit_from: ours
    remedy:
      too_low: Wait for the whole standby time before discharging, or declare a shorter one as the parameter `standby`.
      too_high: Discharge within 1 h of the end of the standby time, or declare a longer one as the parameter `standby`.
    follows_from: [phase_order]
  discharge_duration:
    title: Duration of the discharge
    measure: duration
    with: {phase: discharge}
    unit: h
    target: discharge_time
    below: *shortfall
    limit_from: ours
    remedy: Discharge without a break for at least one store capacity.
    follows_from: [phase_order]
  discharge_rate:
    title: Time to discharge one capacity
    value: discharge_time
    unit: h
    target: fill_time
    within: 10 %
    limit_from: ours
    remedy:
      too_low: Lower the discharge flow to that used for charging.
      too_high: Raise the discharge flow to that used for charging.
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
        More heat came out or stayed in the store than went in. Check the flow meters, the inlet and outlet sensors and
        the store's volume, and look for heating that is not mapped or a loss rate that is too high.
      too_high: >-
        More heat went in than came out, was lost or stayed in the store. Check the flow meters, the inlet and outlet
        sensors and the store's volume, and look for a draw that is not mapped or a loss rate that is too low.
      unmeasurable: Check the column and the unit of each flow, and of the inlet and outlet sensors.
    follows_from: [sampling]
  possible_range:
    title: Indices within their possible range
    if_measurable: true
    follows_from: [phase_order, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's volume and solids.
    checks:
    - title: Possible range of the exergy efficiency of charging
      value: zeta_c
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Possible range of the exergy efficiency of standby
      value: zeta_sb
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Possible range of the exergy efficiency of discharging
      value: zeta_dc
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
    better: more
  zeta_c:
    title: Exergy efficiency of charging
    symbol: ζ_c
    measure: efficiency
    with: {gained: exergy_filled, less: exergy_start, of: exergy_offered}
    unit: '%'
    headline: true
    better: more
  eta_sb:
    title: Energy efficiency of standby
    symbol: η_sb
    measure: efficiency
    with: {gained: energy_after_standby, of: energy_before_standby}
    unit: '%'
    better: more
  zeta_sb:
    title: Exergy efficiency of standby
    symbol: ζ_sb
    measure: efficiency
    with: {gained: exergy_after_standby, of: exergy_before_standby}
    unit: '%'
    headline: true
    better: more
  zeta_dc:
    title: Exergy efficiency of discharging
    symbol: ζ_dc
    measure: efficiency
    with: {gained: exergy_delivered, of: exergy_recoverable}
    unit: '%'
    headline: true
    better: more
  zeta_overall:
    title: Overall exergy efficiency
    symbol: ζ_overall
    measure: product
    with: {of: [zeta_c, zeta_sb, zeta_dc]}
    unit: '%'
    headline: true
    better: more
  eta_st:
    title: Stratification efficiency, after Haller
    symbol: η_st
    measure: stratification_efficiency
    with: {phase: whole}
    unit: '%'
    better: more
  coil_effectiveness:
    title: Effectiveness of the coil
    symbol: ε
    measure: coil_effectiveness
    with: {phase: fill}
    unit: '%'
    better: more
  coil_ua:
    title: Heat transfer rate of the coil
    symbol: UA_coil
    measure: coil_transfer_rate
    with: {phase: fill}
    unit: W/K
    decimals: 0
    better: more

mixed_store:
  eta_c: {measure: mixed_charge_efficiency, with: {phase: fill, basis: energy}}
  zeta_c: {measure: mixed_charge_efficiency, with: {phase: fill, basis: exergy}}
  eta_sb: {measure: mixed_standby_efficiency, with: {charge: fill, standby: standing, basis: energy}}
  zeta_sb: {measure: mixed_standby_efficiency, with: {charge: fill, standby: standing, basis: exergy}}
  zeta_dc: {value: 100 %}  # The paper takes piston flow for this store's discharge.
  zeta_overall: {measure: product, with: {of: [mixed.zeta_c, mixed.zeta_sb, mixed.zeta_dc]}}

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
    title: Heat capacity at the start
    symbol: C
    measure: heat_capacity
    with: {temperature: start_temperature}
    unit: kJ/K
    decimals: 1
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
  start_temperature:
    title: Start temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: charge, at: start}
    unit: degC
    decimals: 2
  inlet:
    title: Mean charging inlet
    symbol: T_in
    measure: mean_temperature
    with: {of: charge_inlet, phase: charge}
    unit: degC
    decimals: 2
  step:
    title: Step
    symbol: ΔT
    measure: temperature_difference
    with: {of: inlet, above: start_temperature}
    unit: K
    decimals: 2
  charge_flow:
    title: Mean charging flow
    symbol: ṁ
    measure: mean_flow
    with: {circuit: charge, phase: charge}
    unit: kg/h
  heat_in:
    title: Heat brought in over the fill time
    measure: heat_in
    with: {circuit: charge, phase: fill}
    unit: kWh
  heat_lost:
    title: Heat lost over the fill time
    measure: heat_lost
    with: {phase: fill}
    unit: kWh
  heat_offered:
    title: Heat that piston flow would store
    measure: heat_offered
    with: {phase: fill}
    unit: kWh
  exergy_start:
    title: Exergy at the start
    symbol: X(0)
    measure: stored_exergy
    with: {phase: fill, at: start}
    unit: kJ
    decimals: 1
  exergy_filled:
    title: Exergy at the fill time
    measure: stored_exergy
    with: {phase: fill, at: end}
    unit: kJ
    decimals: 1
  exergy_offered:
    title: Exergy that piston flow would store
    measure: exergy_offered
    with: {phase: fill}
    unit: kJ
    decimals: 1
  standby_time:
    title: Standby time
    measure: duration
    with: {phase: standing}
    unit: h
    decimals: 2
  energy_before_standby:
    title: Energy at the start of standby
    measure: stored_energy
    with: {phase: standing, at: start}
    unit: kWh
  energy_after_standby:
    title: Energy after the standby time
    measure: stored_energy
    with: {phase: standing, at: end}
    unit: kWh
  exergy_before_standby:
    title: Exergy at the start of standby
    measure: stored_exergy
    with: {phase: standing, at: start}
    unit: kJ
    decimals: 1
  exergy_after_standby:
    title: Exergy after the standby time
    measure: stored_exergy
    with: {phase: standing, at: end}
    unit: kJ
    decimals: 1
  discharge_time:
    title: Time to discharge one capacity
    symbol: t_dc
    measure: fill_time
    with: {circuit: discharge, phase: discharge}
    unit: h
    decimals: 3
  cold_inlet:
    title: Mean cold inlet
    measure: mean_temperature
    with: {of: discharge_inlet, phase: emptying}
    unit: degC
    decimals: 2
  exergy_recoverable:
    title: Exergy that piston flow would deliver
    measure: exergy_recoverable
    with: {phase: emptying}
    unit: kJ
    decimals: 1
  exergy_delivered:
    title: Exergy delivered
    measure: exergy_out
    with: {circuit: discharge, phase: emptying}
    unit: kJ
    decimals: 1

context: [start_temperature, step, fill_time, standby_time]

references:
- id: hahne-1989
  indices: {zeta_c: zeta_c, zeta_sb: zeta_sb, zeta_dc: zeta_dc, zeta_overall: zeta_overall}
  conditions:
    {volume: volume, standby_time: standby, start_temperature: start_temperature, step: step, fill_time: fill_time}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flows}
- {kind: temperatures, title: Temperatures during the charge, phase: charge}
- {kind: temperatures, title: Temperatures during the discharge, phase: discharge}
- {kind: profiles, title: Temperature over height, at: [charge.start, rest.start, rest.end, emptying.end]}

schedule:
  ambient: 20 degC
  start: 30 degC
  log_every: {flow: 20 s, rest: 5 min}
  stages:
  - {lasting: 5 min}
  - {circuit: charge, inlet: 60 degC, fill_time: 2 h, lasting: 2.02 h}
  - {lasting: standby}
  - {lasting: 5 min}
  - {circuit: discharge, inlet: 20 degC, fill_time: 2 h, lasting: 2.1 h}
  - {lasting: 5 min}
