format: 1
id: stratification
version: 2
title: Stratification efficiency
source: after Haller et al. 2009, eq. 1–11 and errata
purpose: Finds how little a store mixes, whatever it is put through, with its heat loss set aside.
auto_window: all-flows
steps:
- Fit many sensors over the store's height (twenty is good), and sensors at the inlets and outlets and in the room.
- Find the heat-loss rate first, or add a heat-loss test to the submission.
- Run any sequence of charging, standing and discharging. Inlet temperatures and flows may vary.
- Log at least once a minute during and next to flow, and at least every 15 min at rest.
notes:
- 100 % means no mixing, and 0 % as much as in a fully mixed store. Compare only stores that went through the same sequence.
- An error in the energy balance enters η_st many times magnified, so keep that balance far inside its limit.
- MIX and the thermocline describe one moment. The indices are those of the last row; the charts show their course.

include: [common-1, consistency-1]

channels:
  required: [ambient, layers]
  optional: [[charge_inlet, charge_outlet, charge_flow], [discharge_inlet, discharge_outlet, discharge_flow]]

conditions:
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
    follows_from: [energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's volume and solids.
    checks:
    - title: Possible range of the stratification efficiency
      value: eta_st
      unit: '%'
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours

indices:
  eta_st:
    title: Stratification efficiency
    symbol: η_st
    measure: stratification_efficiency
    with: {phase: whole}
    unit: '%'
    headline: true
    better: more
  eta_st_exergy:
    title: The same, by exergy
    measure: stratification_efficiency
    with: {phase: whole, form: exergy}
    unit: '%'
  eta_simple:
    title: Efficiency with heat loss counted as mixing
    symbol: η_simple
    measure: stratification_efficiency
    with: {phase: whole, form: simple}
    unit: '%'
    headline: true
    better: more
  mix_number:
    title: MIX number at the end
    symbol: MIX
    measure: mix_number
    with: {phase: whole}
    unit: '1'
    decimals: 3
  thermocline_thickness:
    title: Thermocline's thickness at the end
    measure: thermocline_thickness
    with: {phase: whole}
    unit: m
    decimals: 3
  thermocline_gradient:
    title: Thermocline's gradient at the end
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
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    decimals: 2
  start_temperature:
    title: Start temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: whole, at: start}
    unit: degC
    decimals: 2
  entropy_tested:
    title: Entropy produced
    measure: entropy_produced
    with: {phase: whole, store: tested}
    unit: kJ/K
  entropy_mixed:
    title: Entropy that a fully mixed store produces
    measure: entropy_produced
    with: {phase: whole, store: mixed}
    unit: kJ/K
  spent_tested:
    title: Exergy spent
    measure: exergy_spent
    with: {phase: whole, store: tested}
    unit: kJ
    decimals: 1
  spent_mixed:
    title: Exergy that a fully mixed store spends
    measure: exergy_spent
    with: {phase: whole, store: mixed}
    unit: kJ
    decimals: 1
  heat_lost:
    title: Heat lost
    measure: heat_lost
    with: {phase: whole}
    unit: kWh

context: [start_temperature, duration]

tables:
  course:
    title: Course over time
    printed: false
    rows: [{measure: growing_parts, with: {phase: whole, count: 80}}]
    columns:
      eta_st:
        title: Stratification efficiency
        measure: stratification_efficiency
        with: {phase: row}
        unit: '%'
      eta_simple:
        title: With heat loss counted as mixing
        measure: stratification_efficiency
        with: {phase: row, form: simple}
        unit: '%'
      mix_number:
        title: MIX number
        measure: mix_number
        with: {phase: row}
        unit: '%'
      thermocline_thickness:
        title: Thickness
        measure: thermocline_thickness
        with: {phase: row}
        unit: m
      thermocline_gradient:
        title: Gradient
        measure: thermocline_gradient
        with: {phase: row}
        unit: K/m

charts:
- {kind: lines, title: Efficiency over time, table: course, columns: [eta_st, eta_simple, mix_number]}
- {kind: map, title: Temperature over height and time}
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flows}
- {kind: lines, title: Thickness of the thermocline, table: course, columns: [thermocline_thickness]}
- {kind: lines, title: Gradient in the thermocline, table: course, columns: [thermocline_gradient]}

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
