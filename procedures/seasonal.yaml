format: 1
id: seasonal
version: 2
title: Seasonal balance
source: after Rezaie, Reddy and Rosen, and DTU's practice for pit stores
purpose: Turns months of monitoring of a pit or tank store into monthly balances and an efficiency.
steps:
- Log the store's temperatures at many heights, and the outdoor air. Give each sensor the volume that it stands for.
- Log either the two circuits, or the energy charged and discharged in each row. A meter's counter needs `cumulative`.
- Hourly or daily means will do. Cover a whole year if you can.
notes:
- Each layer has its volume at its own density, so the mass is not constant.
- The loss is what the energy balance leaves. Exergy efficiencies need the circuits' temperatures.
- The indices use the log's mean ambient as the dead state. The monthly table may follow each month's.

parameters:
  dead_state_of: {title: Period whose mean ambient is the table's dead state, kind: choice, choices: [log, month], default: log}

include: [consistency-1]

channels:
  required: [ambient, layers]
  one_of:
  - [charge_energy, discharge_energy]
  - [charge_inlet, charge_outlet, charge_flow, discharge_inlet, discharge_outlet, discharge_flow]

mass: by layer

conditions:
  completeness:
    title: Time with missing rows or readings
    measure: bridged_share
    unit: '%'
    maximum: 5 %
    limit_from: ours
    remedy: Choose a `window` with fewer gaps, or leave out the sensor that has them.
  ambient_plausible:
    title: Ambient temperature, indoors or outdoors
    measure: dead_state
    unit: degC
    minimum: -40 degC
    maximum: 50 degC
    limit_from: ours
    remedy: Check the ambient channel's column and unit.

indices:
  eta_net:
    title: Net efficiency, out ÷ (in − ΔE)
    symbol: η_net
    measure: net_efficiency
    with: {phase: whole, basis: energy}
    unit: '%'
    headline: true
    better: more
  energy_in:
    title: Energy in
    measure: supplied
    with: {phase: whole, basis: energy}
    unit: kWh
    decimals: 0
    headline: true
  energy_out:
    title: Energy out
    measure: recovered
    with: {phase: whole, basis: energy}
    unit: kWh
    decimals: 0
    headline: true
  energy_lost:
    title: Energy lost
    measure: lost
    with: {phase: whole, basis: energy}
    unit: kWh
    decimals: 0
    headline: true
    better: less
  energy_accumulated:
    title: Change of stored energy
    symbol: ΔE
    measure: accumulated
    with: {phase: whole, basis: energy}
    unit: kWh
    decimals: 0
  eta_case_a:
    title: Energy efficiency, case A (recovered ÷ supplied)
    symbol: η_A
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: a}
    unit: '%'
    better: more
  eta_case_b:
    title: Energy efficiency, case B (with the gain in content)
    symbol: η_B
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: b}
    unit: '%'
    better: more
  eta_case_c:
    title: Energy efficiency, case C (with the initial content)
    symbol: η_C
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: c}
    unit: '%'
    better: more
  eta_case_d:
    title: Energy efficiency, case D (with both contents)
    symbol: η_D
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: d}
    unit: '%'
    better: more
  psi_case_a:
    title: Exergy efficiency, case A (recovered ÷ supplied)
    symbol: ψ_A
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: a}
    unit: '%'
    better: more
  psi_case_b:
    title: Exergy efficiency, case B (with the gain in content)
    symbol: ψ_B
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: b}
    unit: '%'
    better: more
  psi_case_c:
    title: Exergy efficiency, case C (with the initial content)
    symbol: ψ_C
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: c}
    unit: '%'
    better: more
  psi_case_d:
    title: Exergy efficiency, case D (with both contents)
    symbol: ψ_D
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: d}
    unit: '%'
    better: more
  psi_net:
    title: Net exergy efficiency
    symbol: ψ_net
    measure: net_efficiency
    with: {phase: whole, basis: exergy}
    unit: '%'
    better: more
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
  exergy_content:
    title: Exergy at the end
    symbol: Ξ
    measure: content
    with: {phase: whole, at: end, basis: exergy}
    unit: kWh
    decimals: 0

terms:
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: m3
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
    unit: d
    decimals: 1
  energy_initial:
    title: Energy at the start
    measure: content
    with: {phase: whole, at: start, basis: energy}
    unit: MWh
  energy_final:
    title: Energy at the end
    measure: content
    with: {phase: whole, at: end, basis: energy}
    unit: MWh
  exergy_initial:
    title: Exergy at the start
    measure: content
    with: {phase: whole, at: start, basis: exergy}
    unit: MWh
  exergy_final:
    title: Exergy at the end
    measure: content
    with: {phase: whole, at: end, basis: exergy}
    unit: MWh
  exergy_ratio:
    title: Exergy over that when mixed, at the end
    symbol: Ξ/Ξ_m
    measure: exergy_over_mixed
    with: {phase: whole}
    unit: '1'
    decimals: 3

context: [duration, dead_state]

tables:
  months:
    title: Energy by month
    rows: [{measure: months}, whole]
    columns:
      energy_in:
        title: In
        measure: supplied
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_out:
        title: Out
        measure: recovered
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_accumulated:
        title: Accumulated
        measure: accumulated
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_lost:
        title: Lost
        measure: lost
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      ambient:
        title: Mean ambient
        measure: mean_temperature
        with: {of: ambient, phase: row}
        unit: degC
        decimals: 1
  exergy:
    title: Exergy by month, with contents at its end
    rows: [{measure: months}]
    columns:
      dead_state:
        title: Dead state
        measure: dead_state_for
        with: {phase: row, follows: dead_state_of}
        unit: degC
        decimals: 1
      mixed_temperature:
        title: Mixed
        measure: mixed_temperature
        with: {phase: row}
        unit: degC
        decimals: 2
      equivalent_temperature:
        title: Equivalent
        measure: equivalent_temperature
        with: {phase: row}
        unit: degC
        decimals: 2
      content:
        title: Content
        measure: content
        with: {phase: row, at: end, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      exergy_in:
        title: In
        measure: supplied
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      exergy_out:
        title: Out
        measure: recovered
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      accumulated:
        title: Accumulated
        measure: accumulated
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
  flows:
    title: Monthly flows
    printed: false
    rows: [{measure: months}]
    columns:
      energy_in:
        title: In
        measure: supplied
        with: {phase: row, basis: energy}
        unit: MWh
      energy_out:
        title: Out
        measure: recovered
        with: {phase: row, basis: energy}
        unit: MWh
      energy_lost:
        title: Lost
        measure: lost
        with: {phase: row, basis: energy}
        unit: MWh
  course:
    title: Course over time
    printed: false
    rows: [{measure: growing_parts, with: {phase: whole, count: 48}}]
    columns:
      eta_net:
        title: Net efficiency since the start
        measure: net_efficiency
        with: {phase: row, basis: energy}
        unit: '%'
      psi_net:
        title: Net exergy efficiency since the start
        measure: net_efficiency
        with: {phase: row, basis: exergy}
        unit: '%'

charts:
- {kind: bars, title: Energy by month, table: flows, columns: [energy_in, energy_out, energy_lost]}
- {kind: map, title: Temperature over height and time}
- {kind: lines, title: Efficiency over time, table: course, columns: [eta_net, psi_net]}
- {kind: bars, title: Exergy by month, table: exergy, columns: [content, exergy_in, exergy_out, accumulated]}
- {kind: temperatures, title: Temperatures}
