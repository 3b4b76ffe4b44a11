format: 1
id: seasonal
version: 3
title: Energy balance of a seasonal store
source: based on Rezaie, Reddy and Rosen, and on DTU's practice for pit stores
purpose: >-
  Determines the monthly energy balances and the efficiency of a pit or tank store from months of monitoring data.
steps:
- >-
  Log the store temperature at many heights, and the outdoor air temperature. Declare the volume that each sensor
  represents.
- >-
  Log either the temperatures and flow rates of both circuits, or the energy charged and discharged in each row. Declare
  a meter's running total as `cumulative`.
- Hourly or daily means are sufficient. Cover a whole year if possible.
notes:
- >-
  The mass of each layer follows from its volume and its density at the current temperature, so the total mass is not
  constant.
- >-
  The heat loss is the residual of the energy balance. Exergy efficiencies require the inlet and outlet temperatures of
  both circuits.
- The net efficiency is the amount recovered, divided by the amount supplied less the increase in the store's content.
- >-
  The results use the mean ambient temperature of the whole period as the dead state. The monthly table states the
  dead-state temperature used for each month.

parameters:
  dead_state_of: {title: Averaging period of the dead state in the monthly table, kind: choice, choices: [log, month], default: log}

include: [consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers]
  one_of:
  - [charge_energy, discharge_energy]
  - [charge_inlet, charge_outlet, charge_flow, discharge_inlet, discharge_outlet, discharge_flow]

mass: by layer

conditions:
  completeness:
    title: Share of the time with missing data
    measure: bridged_share
    unit: '%'
    maximum: 5 %
    limit_from: ours
    remedy: Choose a `window` with fewer gaps, or leave out the sensor that has them.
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
  eta_net:
    title: Net energy efficiency
    symbol: η_net
    measure: net_efficiency
    with: {phase: whole, basis: energy}
    unit: '%'
    headline: true
    better: more
  energy_in:
    title: Energy supplied
    measure: supplied
    with: {phase: whole, basis: energy}
    unit: kWh
    decimals: 0
    headline: true
  energy_out:
    title: Energy recovered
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
    title: Change in stored energy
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
    title: Energy efficiency, case B (with change in content)
    symbol: η_B
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: b}
    unit: '%'
    better: more
  eta_case_c:
    title: Energy efficiency, case C (with initial content)
    symbol: η_C
    measure: case_efficiency
    with: {phase: whole, basis: energy, case: c}
    unit: '%'
    better: more
  eta_case_d:
    title: Energy efficiency, case D (with initial and final content)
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
    title: Exergy efficiency, case B (with change in content)
    symbol: ψ_B
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: b}
    unit: '%'
    better: more
  psi_case_c:
    title: Exergy efficiency, case C (with initial content)
    symbol: ψ_C
    measure: case_efficiency
    with: {phase: whole, basis: exergy, case: c}
    unit: '%'
    better: more
  psi_case_d:
    title: Exergy efficiency, case D (with initial and final content)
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
  exergy_content:
    title: Final exergy content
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
    unit: d
    decimals: 1
  energy_initial:
    title: Initial energy content
    measure: content
    with: {phase: whole, at: start, basis: energy}
    unit: MWh
  energy_final:
    title: Final energy content
    measure: content
    with: {phase: whole, at: end, basis: energy}
    unit: MWh
  exergy_initial:
    title: Initial exergy content
    measure: content
    with: {phase: whole, at: start, basis: exergy}
    unit: MWh
  exergy_final:
    title: Final exergy content
    measure: content
    with: {phase: whole, at: end, basis: exergy}
    unit: MWh
  exergy_ratio:
    title: Final exergy, relative to a fully mixed store
    symbol: Ξ/Ξ_m
    measure: exergy_over_mixed
    with: {phase: whole}
    unit: '1'
    decimals: 3

context: [duration, dead_state]

tables:
  months:
    title: Monthly energy balance
    rows: [{measure: months}, whole]
    columns:
      energy_in:
        title: Energy supplied
        measure: supplied
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_out:
        title: Energy recovered
        measure: recovered
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_accumulated:
        title: Change in stored energy
        measure: accumulated
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      energy_lost:
        title: Energy lost
        measure: lost
        with: {phase: row, basis: energy}
        unit: MWh
        decimals: 1
      ambient:
        title: Mean ambient temperature
        measure: mean_temperature
        with: {of: ambient, phase: row}
        unit: degC
        decimals: 1
  exergy:
    title: Monthly exergy balance, with the state at the end of each month
    rows: [{measure: months}]
    columns:
      dead_state:
        title: Dead-state temperature
        measure: dead_state_for
        with: {phase: row, follows: dead_state_of}
        unit: degC
        decimals: 1
      mixed_temperature:
        title: Mixed temperature
        measure: mixed_temperature
        with: {phase: row}
        unit: degC
        decimals: 2
      equivalent_temperature:
        title: Equivalent temperature
        measure: equivalent_temperature
        with: {phase: row}
        unit: degC
        decimals: 2
      content:
        title: Exergy content
        measure: content
        with: {phase: row, at: end, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      exergy_in:
        title: Exergy supplied
        measure: supplied
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      exergy_out:
        title: Exergy recovered
        measure: recovered
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
      accumulated:
        title: Change in stored exergy
        measure: accumulated
        with: {phase: row, basis: exergy, dead_state: exergy.dead_state}
        unit: MWh
        decimals: 2
  flows:
    title: Monthly energy flows
    printed: false
    rows: [{measure: months}]
    columns:
      energy_in:
        title: Energy supplied
        measure: supplied
        with: {phase: row, basis: energy}
        unit: MWh
      energy_out:
        title: Energy recovered
        measure: recovered
        with: {phase: row, basis: energy}
        unit: MWh
      energy_lost:
        title: Energy lost
        measure: lost
        with: {phase: row, basis: energy}
        unit: MWh
  course:
    title: Development over time
    printed: false
    rows: [{measure: growing_parts, with: {phase: whole, count: 48}}]
    columns:
      eta_net:
        title: Cumulative net energy efficiency
        measure: net_efficiency
        with: {phase: row, basis: energy}
        unit: '%'
      psi_net:
        title: Cumulative net exergy efficiency
        measure: net_efficiency
        with: {phase: row, basis: exergy}
        unit: '%'

charts:
- {kind: bars, title: Monthly energy balance, table: flows, columns: [energy_in, energy_out, energy_lost]}
- {kind: map, title: Temperature distribution over height and time}
- {kind: lines, title: Efficiency over time, table: course, columns: [eta_net, psi_net]}
- {kind: bars, title: Monthly exergy balance, table: exergy, columns: [content, exergy_in, exergy_out, accumulated]}
- {kind: temperatures, title: Temperatures}
