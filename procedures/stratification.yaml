format: 1
id: stratification
version: 3
title: Stratification efficiency
source: based on Haller et al. 2009, eq. 1–11 and errata
purpose: Determines how well a store avoids mixing in any sequence of operation, corrected for its heat loss.
auto_window: all-flows
steps:
- >-
  Install temperature sensors over the whole height of the store (twenty are recommended), at the inlets and outlets,
  and in the room.
- Determine the heat-loss rate first, or add a heat-loss test to the submission.
- Run any sequence of charging, standby and discharging. Inlet temperatures and flow rates may vary.
- Log at least once a minute from just before each flow until just after it, and at least every 15 min in between.
notes:
- >-
  An efficiency of 100 % means no mixing, and 0 % as much mixing as in a fully mixed store. Results are comparable only
  for the same test sequence.
- >-
  For η_st, the energy balance is closed first: its residual is taken out of the entropy balance at the mean temperature
  of charging. This step is tesstd's own. The figure as Haller et al. define it takes every error of that balance for
  mixing, many times magnified.
- >-
  The MIX number and the thermocline describe a single moment. The stated values refer to the end of the test, and the
  charts show their development over time.

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers]
  optional: [[charge_inlet, charge_outlet, charge_flow], [discharge_inlet, discharge_outlet, discharge_flow]]

conditions:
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
        More heat came out or stayed in the store than went in. Check the flow meters, the inlet and outlet sensors and
        the store's volume, and look for heating that is not mapped or a loss rate that is too high.
      too_high: >-
        More heat went in than came out, was lost or stayed in the store. Check the flow meters, the inlet and outlet
        sensors and the store's volume, and look for a draw that is not mapped or a loss rate that is too low.
      unmeasurable: Check the column and the unit of each flow, and of the inlet and outlet sensors.
    follows_from: [sampling]
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the stratification efficiency
      value: eta_st
      unit: '%'
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

budget:
  booking: {title: temperature of the balance residual, measure: booking_error, with: {phase: whole}}

indices:
  eta_st:
    title: Stratification efficiency
    symbol: η_st
    measure: stratification_efficiency
    with: {phase: whole, form: closed}
    unit: '%'
    headline: true
    better: more
  eta_st_plain:
    title: Stratification efficiency as Haller et al. define it, balance not closed
    measure: stratification_efficiency
    with: {phase: whole}
    unit: '%'
  eta_st_exergy:
    title: Stratification efficiency, based on exergy, balance not closed
    measure: stratification_efficiency
    with: {phase: whole, form: exergy}
    unit: '%'
  eta_simple:
    title: Stratification efficiency without heat-loss correction
    symbol: η_simple
    measure: stratification_efficiency
    with: {phase: whole, form: simple}
    unit: '%'
    headline: true
    better: more
  mix_number:
    title: Final MIX number
    symbol: MIX
    measure: mix_number
    with: {phase: whole}
    unit: '1'
    decimals: 3
  thermocline_thickness:
    title: Final thermocline thickness
    measure: thermocline_thickness
    with: {phase: whole}
    unit: m
    decimals: 3
  thermocline_gradient:
    title: Final thermocline gradient
    measure: thermocline_gradient
    with: {phase: whole}
    unit: K/m
    decimals: 1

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
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    decimals: 2
  start_temperature:
    title: Initial store temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: whole, at: start}
    unit: degC
    decimals: 2
  entropy_tested:
    title: Entropy production
    measure: entropy_produced
    with: {phase: whole, store: tested}
    unit: kJ/K
  entropy_mixed:
    title: Entropy production of a fully mixed store
    measure: entropy_produced
    with: {phase: whole, store: mixed}
    unit: kJ/K
  spent_tested:
    title: Exergy lost and destroyed
    measure: exergy_spent
    with: {phase: whole, store: tested}
    unit: kJ
    decimals: 1
  spent_mixed:
    title: Exergy lost and destroyed in a fully mixed store
    measure: exergy_spent
    with: {phase: whole, store: mixed}
    unit: kJ
    decimals: 1
  balance_residual:
    title: Residual of the energy balance
    measure: balance_residual
    with: {phase: whole}
    unit: kWh
  booking_temperature:
    title: Temperature at which the residual is booked
    measure: booking_temperature
    with: {phase: whole}
    unit: degC
    decimals: 1
  entropy_closed:
    title: Entropy production with the balance closed
    measure: entropy_with_closed_balance
    with: {phase: whole}
    unit: kJ/K
  heat_lost:
    title: Heat lost
    measure: heat_lost
    with: {phase: whole}
    unit: kWh

context: [start_temperature, duration]

tables:
  course:
    title: Development over time
    printed: false
    rows: [{measure: growing_parts, with: {phase: whole, count: 80}}]
    columns:
      eta_st:
        title: Stratification efficiency
        measure: stratification_efficiency
        with: {phase: row, form: closed}
        unit: '%'
      eta_simple:
        title: Without heat-loss correction
        measure: stratification_efficiency
        with: {phase: row, form: simple}
        unit: '%'
      mix_number:
        title: MIX number
        measure: mix_number
        with: {phase: row}
        unit: '%'
      thermocline_thickness:
        title: Thermocline thickness
        measure: thermocline_thickness
        with: {phase: row}
        unit: m
      thermocline_gradient:
        title: Thermocline gradient
        measure: thermocline_gradient
        with: {phase: row}
        unit: K/m

charts:
- {kind: lines, title: Efficiency over time, table: course, columns: [eta_st, eta_simple, mix_number]}
- {kind: map, title: Temperature distribution over height and time}
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rates}
- {kind: lines, title: Thermocline thickness over time, table: course, columns: [thermocline_thickness]}
- {kind: lines, title: Thermocline gradient over time, table: course, columns: [thermocline_gradient]}

schedule:
  ambient: 20 degC
  start: 20 degC
  sensors: 20
  log_every: {flow: 30 s, rest: 5 min}
  stages:
  - {lasting: 5 min}
  - {circuit: charge, inlet: 60 degC, fill_time: 2.5 h, lasting: 2.5 h}
  - {lasting: 5 h}
  - {circuit: discharge, inlet: 20 degC, fill_time: 2.5 h, lasting: 2.5 h}
  - {lasting: 5 min}
