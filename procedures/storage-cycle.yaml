format: 1
id: storage-cycle
version: 3
title: Energy and exergy balance of a cycle
source: based on Dincer and Rosen, §6.4, 6.5, 6.7.3 and 6.9
purpose: >-
  Determines the energy and exergy balances of a storage cycle, for a hot-water, chilled-water, latent-heat or aquifer
  store.
auto_window: all-flows
steps:
- >-
  Install temperature sensors at several heights in the store, at the inlets and outlets, and in the room. Meter the
  flow in each circuit.
- >-
  For a latent-heat store, declare its `latent` material and log the melted fraction. An aquifer has no layer sensors,
  so only case A is computed.
- >-
  Charge, store and discharge within one log. The three periods are rated separately only if each occurs once, in this
  order.
- >-
  Log at least once a minute from just before each flow until just after it, and at least every 15 min in between. A
  field test may declare other limits.
notes:
- >-
  For a store charged below ambient temperature, the energies are amounts of cold. Energy and exergy contents are
  relative to the dead state.
- >-
  If the store is only charged or only discharged, the efficiencies that require the other process are zero or are not
  computed.
- The heat loss is the residual of the energy balance, so it includes the errors of the meters.
- >-
  If a threshold for the outlet temperature is declared, the efficiencies count only what is recovered at a useful
  temperature. The balances include everything recovered.

parameters:
  threshold: {title: Threshold for a useful outlet temperature, kind: temperature, optional: true}
  flow_step: {title: Permitted logging interval during flow, kind: time, default: 60 s, minimum: 1 s, maximum: 1 d}
  rest_step: {title: Permitted logging interval without flow, kind: time, default: 15 min, minimum: 1 s, maximum: 31 d}
  ambient_band: {title: Permitted deviation of the ambient temperature, kind: temperature difference, default: 2 K, minimum: 0 K, maximum: 60 K}

include: [consistency-2]
allow_for_log: true

channels:
  required: [ambient]
  optional:
  - [charge_inlet, charge_outlet, charge_flow]
  - [discharge_inlet, discharge_outlet, discharge_flow]
  - layers
  - melted_fraction
  idle_circuits: true

phases:
  charging:
    title: Charging
    measure: cycle_period
    with: {which: charging}
    marked: true
  storing:
    title: Storing
    measure: cycle_period
    with: {which: storing}
    marked: true
  discharging:
    title: Discharging
    measure: cycle_period
    with: {which: discharging}
    marked: true

conditions:
  charged:
    title: Energy supplied (or recovered, if only discharged)
    measure: leading_energy
    with: {phase: whole}
    unit: kWh
    minimum: 0.001 kWh
    limit_from: ours
    remedy: Charge or discharge the store, map that circuit, and check that inlet and outlet are not swapped.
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
    follows_from: [charged, sampling]
  ambient_stability:
    title: Largest deviation of the ambient temperature
    measure: temperature_deviation
    with: {of: ambient, phase: whole}
    unit: K
    maximum: ambient_band
    limit_from: ours
    remedy: Keep the room temperature constant, and the ambient sensor away from warm pipes.
  sampling:
    title: Logging interval
    remedy: Shorten the logging interval, and repair any sensor whose readings are missing.
    checks:
    - title: Longest logging interval during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: flow_step
      limit_from: ours
    - title: Longest logging interval without flow
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: rest_step
      limit_from: ours
  possible_range:
    title: Plausibility of the results
    plausibility: true
    if_measurable: true
    follows_from: [thermodynamics, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    checks:
    - title: Plausibility of the energy efficiency, case D
      value: eta_case_d
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Plausibility of the exergy efficiency, case D
      value: psi_case_d
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
  ambient_plausible:
    title: Plausibility of the ambient temperature
    plausibility: true
    measure: dead_state
    unit: degC
    minimum: -40 degC
    maximum: 50 degC
    limit_from: ours
    remedy:
      too_low: Check the ambient channel's column, and whether readings in °C are declared as °F.
      too_high: Check the ambient channel's column, and whether readings in °F are declared as °C.

indices:
  eta_case_a:
    title: Energy efficiency, case A (recovered ÷ supplied)
    symbol: η_A
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: a, threshold: threshold}
    unit: '%'
    better: more
  eta_case_b:
    title: Energy efficiency, case B (with change in content)
    symbol: η_B
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: b, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  eta_case_c:
    title: Energy efficiency, case C (with initial content)
    symbol: η_C
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: c, threshold: threshold}
    unit: '%'
    better: more
  eta_case_d:
    title: Energy efficiency, case D (with initial and final content)
    symbol: η_D
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: d, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  psi_case_a:
    title: Exergy efficiency, case A (recovered ÷ supplied)
    symbol: ψ_A
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: a, threshold: threshold}
    unit: '%'
    better: more
  psi_case_b:
    title: Exergy efficiency, case B (with change in content)
    symbol: ψ_B
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: b, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  psi_case_c:
    title: Exergy efficiency, case C (with initial content)
    symbol: ψ_C
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: c, threshold: threshold}
    unit: '%'
    better: more
  psi_case_d:
    title: Exergy efficiency, case D (with initial and final content)
    symbol: ψ_D
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: d, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  energy_in:
    title: Energy supplied
    measure: supplied
    with: {phase: whole, basis: energy}
    unit: kWh
  energy_out:
    title: Energy recovered
    measure: recovered
    with: {phase: whole, basis: energy}
    unit: kWh
  energy_lost:
    title: Energy lost
    measure: lost
    with: {phase: whole, basis: energy}
    unit: kWh
  energy_accumulated:
    title: Change in stored energy
    measure: accumulated
    with: {phase: whole, basis: energy}
    unit: kWh
  exergy_in:
    title: Exergy supplied
    measure: supplied
    with: {phase: whole, basis: exergy}
    unit: kWh
  exergy_out:
    title: Exergy recovered
    measure: recovered
    with: {phase: whole, basis: exergy}
    unit: kWh
  exergy_lost:
    title: Exergy lost
    measure: lost
    with: {phase: whole, basis: exergy}
    unit: kWh
  exergy_destroyed:
    title: Exergy destroyed
    measure: exergy_destroyed
    with: {phase: whole}
    unit: kWh
  exergy_accumulated:
    title: Change in stored exergy
    measure: accumulated
    with: {phase: whole, basis: exergy}
    unit: kWh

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
  dead_state:
    title: Dead-state temperature (mean ambient)
    symbol: T_0
    measure: dead_state
    unit: degC
    decimals: 2
  kind:
    title: Type of store
    measure: kind_of_store
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    decimals: 2
  energy_initial:
    title: Initial energy content
    measure: content
    with: {phase: whole, at: start, basis: energy}
    unit: kWh
  energy_final:
    title: Final energy content
    measure: content
    with: {phase: whole, at: end, basis: energy}
    unit: kWh
  exergy_initial:
    title: Initial exergy content
    measure: content
    with: {phase: whole, at: start, basis: exergy}
    unit: kWh
  exergy_final:
    title: Final exergy content
    measure: content
    with: {phase: whole, at: end, basis: exergy}
    unit: kWh
  energy_worthwhile:
    title: Useful energy recovered
    measure: recovered
    with: {phase: whole, basis: energy, threshold: threshold}
    unit: kWh
  exergy_worthwhile:
    title: Useful exergy recovered
    measure: recovered
    with: {phase: whole, basis: exergy, threshold: threshold}
    unit: kWh
  mixed_temperature:
    title: Final mixed temperature
    symbol: T_m
    measure: mixed_temperature
    with: {phase: whole}
    unit: degC
    decimals: 2
  equivalent_temperature:
    title: Final equivalent temperature
    symbol: T_e
    measure: equivalent_temperature
    with: {phase: whole}
    unit: degC
    decimals: 2
  exergy_ratio:
    title: Final exergy, relative to a fully mixed store
    symbol: Ξ/Ξ_m
    measure: exergy_over_mixed
    with: {phase: whole}
    unit: '1'
    decimals: 3

context: [kind, dead_state, duration]

tables:
  balances:
    title: Energy and exergy balances by period
    rows: [charging, storing, discharging, whole]
    columns:
      energy_in:
        title: Energy supplied
        measure: supplied
        with: {phase: row, basis: energy}
        unit: kWh
        decimals: 3
      energy_out:
        title: Energy recovered
        measure: recovered
        with: {phase: row, basis: energy}
        unit: kWh
        decimals: 3
      energy_lost:
        title: Energy lost
        measure: lost
        with: {phase: row, basis: energy}
        unit: kWh
        decimals: 3
      energy_accumulated:
        title: Change in stored energy
        measure: accumulated
        with: {phase: row, basis: energy}
        unit: kWh
        decimals: 3
      exergy_in:
        title: Exergy supplied
        measure: supplied
        with: {phase: row, basis: exergy}
        unit: kWh
        decimals: 3
      exergy_out:
        title: Exergy recovered
        measure: recovered
        with: {phase: row, basis: exergy}
        unit: kWh
        decimals: 3
      exergy_lost:
        title: Exergy lost
        measure: lost
        with: {phase: row, basis: exergy}
        unit: kWh
        decimals: 3
      exergy_destroyed:
        title: Exergy destroyed
        measure: exergy_destroyed
        with: {phase: row}
        unit: kWh
        decimals: 3
      exergy_accumulated:
        title: Change in stored exergy
        measure: accumulated
        with: {phase: row, basis: exergy}
        unit: kWh
        decimals: 3
  efficiencies:
    title: Efficiencies by period
    rows: [charging, storing, discharging, whole]
    columns:
      eta_case_a:
        title: Energy, case A
        measure: case_efficiency
        with: {phase: row, basis: energy, case: a, threshold: threshold}
        unit: '%'
      eta_case_b:
        title: Energy, case B
        measure: case_efficiency
        with: {phase: row, basis: energy, case: b, threshold: threshold}
        unit: '%'
      eta_case_c:
        title: Energy, case C
        measure: case_efficiency
        with: {phase: row, basis: energy, case: c, threshold: threshold}
        unit: '%'
      eta_case_d:
        title: Energy, case D
        measure: case_efficiency
        with: {phase: row, basis: energy, case: d, threshold: threshold}
        unit: '%'
      psi_case_a:
        title: Exergy, case A
        measure: case_efficiency
        with: {phase: row, basis: exergy, case: a, threshold: threshold}
        unit: '%'
      psi_case_b:
        title: Exergy, case B
        measure: case_efficiency
        with: {phase: row, basis: exergy, case: b, threshold: threshold}
        unit: '%'
      psi_case_c:
        title: Exergy, case C
        measure: case_efficiency
        with: {phase: row, basis: exergy, case: c, threshold: threshold}
        unit: '%'
      psi_case_d:
        title: Exergy, case D
        measure: case_efficiency
        with: {phase: row, basis: exergy, case: d, threshold: threshold}
        unit: '%'

charts:
- kind: bars
  title: Exergy balance by period
  table: balances
  columns: [exergy_in, exergy_out, exergy_lost, exergy_destroyed, exergy_accumulated]
- {kind: map, title: Temperature distribution over height and time}
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rates}

schedule:
  ambient: 20 degC
  start: 20 degC
  log_every: {flow: 30 s, rest: 5 min}
  stages:
  - {lasting: 5 min}
  - {circuit: charge, inlet: 60 degC, fill_time: 2 h, lasting: 3 h}
  - {lasting: 12 h}
  - {circuit: discharge, inlet: 20 degC, fill_time: 2 h, lasting: 3 h}
  - {lasting: 5 min}
