format: 1
id: exergy-cycle
version: 3
extends: charge-25k@3
title: Exergy efficiency of a full cycle
source: based on Hahne et al. 1989, eq. 30, 35, 38 and 39
purpose: >-
  Determines the share of the exergy that is retained through charging, a day of standby and discharging, as a measure
  of how well the store stratifies.
auto_window: charge-and-discharge
steps:
- >-
  Install temperature sensors at several heights in the store (ten are recommended), at the inlets and outlets, and in
  the room.
- Bring the store to a uniform temperature, at or above ambient. Start one log for the whole cycle.
- >-
  Charge at a constant flow rate, with the inlet 15 K to 50 K above the store temperature, for one fill time and at most
  10 % longer.
- Stop the flow and leave the store undisturbed for the standby time, and at most 1 h longer.
- Discharge with cold water at the same flow rate for at least one fill time.
- Log at least once a minute from just before each flow until just after it, and at least every 15 min in between.
notes:
- >-
  The exergy efficiencies depend strongly on the temperature level. Results are comparable only at a similar initial
  temperature, temperature step and fill time.
- >-
  The exergy efficiency of discharging, ζ_dc, is tesstd's own definition. As Hahne et al. require, it gives 100 % for
  ideal piston flow.
- >-
  The fully mixed reference store has the same heat capacity, heat-loss rate and mean inlet conditions. It is charged
  directly, unless the tested store is declared to have a heat exchanger.
- >-
  For η_st, the energy balance is closed first: its residual is taken out of the entropy balance at the mean temperature
  of charging. This step is tesstd's own. The figure as Haller et al. define it takes every error of that balance for
  mixing, many times magnified.

parameters:
  standby: {title: Standby time, kind: time, default: 24 h, minimum: 1 h, maximum: 1000 h}

channels:
  required: [ambient, layers, charge_inlet, charge_outlet, charge_flow, discharge_inlet, discharge_outlet, discharge_flow]

phases:
  charge:
    follows_from: [phase_order]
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
    title: Discharging
    measure: flow_phase
    with: {circuit: discharge}
    marked: true
    follows_from: [phase_order]
  emptying:
    title: First discharge time
    measure: first_part
    with: {phase: discharge, lasting: discharge_time, shortfall: &shortfall 1 %}
    follows_from: [discharge_duration]

conditions:
  phase_order:
    title: Number of missing, extra or misplaced flow periods
    measure: flows_out_of_order
    with: {order: [charge, discharge]}
    unit: '1'
    maximum: 0
    limit_from: source
    remedy: Charge once, then discharge once. Exclude other flows with `window`; if meter noise counts as flow, raise its `threshold`.
  start_uniform: {}  # Named so that the new condition above comes first.
  start_at_ambient: unused
  step:
    minimum: 15 K
    maximum: 50 K
    remedy:
      too_low: Raise the inlet temperature, or start from a cooler store.
      too_high: Lower the inlet temperature, or start from a warmer store.
  charge_duration:
    above: 10 %
    remedy:
      too_low: Charge for longer, for one fill time without interruption.
      too_high: Stop the charge sooner, after one fill time and at most 10 % longer.
    follows_from: [phase_order]
  standby_duration:
    title: Duration of the standby period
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
    title: Duration of discharging
    measure: duration
    with: {phase: discharge}
    unit: h
    target: discharge_time
    below: *shortfall
    limit_from: ours
    remedy: Discharge without interruption for at least one discharge time.
    follows_from: [phase_order]
  discharge_rate:
    title: Discharge time
    value: discharge_time
    unit: h
    target: fill_time
    within: 10 %
    limit_from: ours
    remedy:
      too_low: Lower the discharge flow rate to that used for charging.
      too_high: Raise the discharge flow rate to that used for charging.
  energy_balance:
    remedy:
      too_low: >-
        More heat came out or stayed in the store than went in. Check the flow meters, the inlet and outlet sensors and
        the store's volume, and look for heating that is not mapped or a loss rate that is too high.
      too_high: >-
        More heat went in than came out, was lost or stayed in the store. Check the flow meters, the inlet and outlet
        sensors and the store's volume, and look for a draw that is not mapped or a loss rate that is too low.
      unmeasurable: Check the column and the unit of each flow, and of the inlet and outlet sensors.
  possible_range:
    follows_from: [phase_order, energy_balance, phase_balance, sensors_steady, layers_in_order]
    checks:
    - title: Plausibility of the exergy efficiency of charging
      value: zeta_c
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the exergy efficiency of standby
      value: zeta_sb
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the exergy efficiency of discharging
      value: zeta_dc
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

budget:
  booking: {title: temperature of the balance residual, measure: booking_error, with: {phase: whole}}

indices:
  eta_c:
    headline: false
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
    title: Stratification efficiency
    symbol: η_st
    measure: stratification_efficiency
    with: {phase: whole, form: closed}
    unit: '%'
    better: more
  eta_st_plain:
    title: Stratification efficiency as Haller et al. define it, balance not closed
    measure: stratification_efficiency
    with: {phase: whole}
    unit: '%'
  coil_effectiveness: {}

mixed_store:
  eta_sb: {measure: mixed_standby_efficiency, with: {charge: fill, standby: standing, basis: energy}}
  zeta_sb: {measure: mixed_standby_efficiency, with: {charge: fill, standby: standing, basis: exergy}}
  zeta_dc: {value: 100 %}  # The paper takes piston flow for this store's discharge.
  zeta_overall: {measure: product, with: {of: [mixed.zeta_c, mixed.zeta_sb, mixed.zeta_dc]}}

terms:
  standby_time:
    title: Standby time
    measure: duration
    with: {phase: standing}
    unit: h
    decimals: 2
  energy_before_standby:
    title: Energy content before standby
    measure: stored_energy
    with: {phase: standing, at: start}
    unit: kWh
  energy_after_standby:
    title: Energy content after standby
    measure: stored_energy
    with: {phase: standing, at: end}
    unit: kWh
  exergy_before_standby:
    title: Exergy content before standby
    measure: stored_exergy
    with: {phase: standing, at: start}
    unit: kJ
    decimals: 1
  exergy_after_standby:
    title: Exergy content after standby
    measure: stored_exergy
    with: {phase: standing, at: end}
    unit: kJ
    decimals: 1
  discharge_time:
    title: Discharge time
    symbol: t_dc
    measure: fill_time
    with: {circuit: discharge, phase: discharge}
    unit: h
    decimals: 3
  cold_inlet:
    title: Mean inlet temperature during discharging
    measure: mean_temperature
    with: {of: discharge_inlet, phase: emptying}
    unit: degC
    decimals: 2
  exergy_recoverable:
    title: Exergy delivered with ideal piston flow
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
- {kind: flows, title: Flow rates}
- {kind: temperatures, title: Temperatures during charging, phase: charge}
- {kind: temperatures, title: Temperatures during discharging, phase: discharge}
- {kind: profiles, title: Vertical temperature profile, at: [charge.start, rest.start, rest.end, emptying.end]}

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
