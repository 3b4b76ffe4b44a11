format: 1
id: storage-cycle
version: 2
title: Energy and exergy balance of a cycle
source: after Dincer and Rosen, §6.4, 6.5, 6.7.3 and 6.9
purpose: Accounts for all the energy and exergy of a cycle, for a hot, chilled, latent or aquifer store.
auto_window: all-flows
steps:
- Fit sensors at several heights in the store, at the inlets and outlets, and in the room. Meter each circuit's flow.
- For a latent store, declare its `latent` material and log the melted fraction. An aquifer has no layers, and gets case A only.
- Charge, store and discharge in one log. The periods are rated singly only if they follow each other once.
- Log at least once a minute during and next to flow, and at least every 15 min at rest. A field test may declare other limits.
notes:
- For a store charged below ambient, energies count cold. Contents are counted from the dead state.
- A store may be only charged or only discharged. Efficiencies that need the other half are then not computed, or zero.
- The loss is what the energy balance leaves, so it also holds the errors of the meters.
- With a threshold, only what is recovered beyond that temperature counts in the efficiencies. The balances hold all of it.

parameters:
  threshold: {title: Outlet temperature worth recovering, kind: temperature, optional: true}
  flow_step: {title: Longest step during flow, kind: time, default: 60 s, minimum: 1 s, maximum: 1 d}
  rest_step: {title: Longest step at rest, kind: time, default: 15 min, minimum: 1 s, maximum: 31 d}
  ambient_band: {title: Ambient's band, kind: temperature difference, default: 2 K, minimum: 0 K, maximum: 60 K}

include: [consistency-1]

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
    title: Energy supplied or, without a charge, recovered
    measure: leading_energy
    with: {phase: whole}
    unit: kWh
    minimum: 0.001 kWh
    limit_from: ours
    remedy: Charge or discharge the store, map that circuit, and check that inlet and outlet are not swapped.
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
    follows_from: [charged, sampling]
  ambient_stability:
    title: Ambient's largest distance from its mean
    measure: temperature_deviation
    with: {of: ambient, phase: whole}
    unit: K
    maximum: ambient_band
    limit_from: ours
    remedy: Keep the room's temperature steady, and the ambient sensor away from warm pipes.
  sampling:
    title: Sampling
    remedy: Log more often, and mend the sensors whose readings are missing.
    checks:
    - title: Longest step during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: flow_step
      limit_from: ours
    - title: Longest step at rest
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: rest_step
      limit_from: ours
  possible_range:
    title: Indices within their possible range
    if_measurable: true
    follows_from: [thermodynamics, energy_balance, phase_balance, sensors_steady, layers_in_order]
    remedy:
      too_low: This is physically impossible. Check the meters' units, and that inlet and outlet are not swapped.
      too_high: This is physically impossible. Check the meters, their units, and the store's volume and solids.
    checks:
    - title: Possible range of the energy efficiency of case D
      value: eta_case_d
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
    - title: Possible range of the exergy efficiency of case D
      value: psi_case_d
      unit: '%'
      minimum: 0 %
      maximum: 100 %
      plus_uncertainty: true
      limit_from: ours
  ambient_plausible:
    title: Ambient temperature, indoors or outdoors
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
    title: Energy efficiency, case B (with the gain in content)
    symbol: η_B
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: b, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  eta_case_c:
    title: Energy efficiency, case C (with the initial content)
    symbol: η_C
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: c, threshold: threshold}
    unit: '%'
    better: more
  eta_case_d:
    title: Energy efficiency, case D (with both contents)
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
    title: Exergy efficiency, case B (with the gain in content)
    symbol: ψ_B
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: b, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  psi_case_c:
    title: Exergy efficiency, case C (with the initial content)
    symbol: ψ_C
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: c, threshold: threshold}
    unit: '%'
    better: more
  psi_case_d:
    title: Exergy efficiency, case D (with both contents)
    symbol: ψ_D
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: d, threshold: threshold}
    unit: '%'
    headline: true
    better: more
  energy_in:
    title: Energy in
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
    title: Energy accumulated
    measure: accumulated
    with: {phase: whole, basis: energy}
    unit: kWh
  exergy_in:
    title: Exergy in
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
    title: Exergy accumulated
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
    title: Dead state, the mean ambient
    symbol: T_0
    measure: dead_state
    unit: degC
    decimals: 2
  kind:
    title: Kind of store
    measure: kind_of_store
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    decimals: 2
  energy_initial:
    title: Energy at the start
    measure: content
    with: {phase: whole, at: start, basis: energy}
    unit: kWh
  energy_final:
    title: Energy at the end
    measure: content
    with: {phase: whole, at: end, basis: energy}
    unit: kWh
  exergy_initial:
    title: Exergy at the start
    measure: content
    with: {phase: whole, at: start, basis: exergy}
    unit: kWh
  exergy_final:
    title: Exergy at the end
    measure: content
    with: {phase: whole, at: end, basis: exergy}
    unit: kWh
  energy_worthwhile:
    title: Energy recovered that counts
    measure: recovered
    with: {phase: whole, basis: energy, threshold: threshold}
    unit: kWh
  exergy_worthwhile:
    title: Exergy recovered that counts
    measure: recovered
    with: {phase: whole, basis: exergy, threshold: threshold}
    unit: kWh
  mixed_temperature:
    title: Mixed temperature at the end
    symbol: T_m
    measure: mixed_temperature
    with: {phase: whole}
    unit: degC
    decimals: 2
  equivalent_temperature:
    title: Equivalent temperature at the end
    symbol: T_e
    measure: equivalent_temperature
    with: {phase: whole}
    unit: degC
    decimals: 2
  exergy_ratio:
    title: Exergy over that when mixed, at the end
    symbol: Ξ/Ξ_m
    measure: exergy_over_mixed
    with: {phase: whole}
    unit: '1'
    decimals: 3

context: [kind, dead_state, duration]

tables:
  balances:
    title: Balances by period
    rows: [charging, storing, discharging, whole]
    columns:
      energy_in:
        title: Energy in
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
        title: Energy accumulated
        measure: accumulated
        with: {phase: row, basis: energy}
        unit: kWh
        decimals: 3
      exergy_in:
        title: Exergy in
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
        title: Exergy accumulated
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
  title: Where the exergy goes
  table: balances
  columns: [exergy_in, exergy_out, exergy_lost, exergy_destroyed, exergy_accumulated]
- {kind: map, title: Temperature over height and time}
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flows}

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
