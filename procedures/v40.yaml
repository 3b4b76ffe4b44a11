format: 1
id: v40
version: 2
title: Mixed water at 40 °C
source: based on Regulation (EU) 814/2013, with test conditions modelled on EN 50440 and EN 16147
purpose: Determines how much water at 40 °C a fully heated store can provide in one draw, mixed with cold water at 10 °C.
auto_window: longest-draw
steps:
- >-
  Install a flow meter, and temperature sensors at the inlet, at the outlet and in the room. Sensors in the tank and a
  power meter are optional, and let tesstd check the energy balance.
- Leave the thermostat in its factory setting. When the heater has cut out, switch it off.
- >-
  Draw at a steady flow rate, with cold water at 10 °C, until the outlet is below 40 °C. For a declared load profile, use
  the highest flow rate of its draws.
- Log every few seconds, from just before the draw to just after it. Exclude other draws with `window`.
notes:
- >-
  The mixed water is the volume at 40 °C that holds as much heat, above cold water at 10 °C, as the water that was drawn
  while the outlet was at least 40 °C. Both are counted from 10 °C, whatever the temperature at the inlet. The result is not
  corrected to a nominal thermostat setting.
- Conformity with EN 50440 or EN 16147 is not claimed.

parameters:
  load_profile:
    title: Load profile
    kind: choice
    choices: [3XS, XXS, XS, S, M, L, XL, XXL, 3XL, 4XL]
    optional: true
    deviation: false

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, discharge_inlet, discharge_outlet, discharge_flow]
  optional: [layers, electric_power]

phases:
  draw:
    title: Draw
    measure: flow_phase
    with: {circuit: discharge}
    marked: true
    follows_from: [single_draw]

conditions:
  starts_before_draw:
    title: Number of draws that began before the log
    measure: draws_begun_earlier
    unit: '1'
    maximum: 0
    limit_from: ours
    explainable: true
    remedy: Start the logger, and any `window`, before the first draw.
  single_draw:
    title: Number of missing or additional draws
    measure: flows_out_of_order
    with: {order: [discharge]}
    unit: '1'
    maximum: 0
    limit_from: ours
    remedy: Make one uninterrupted draw, and exclude any others with `window`.
    follows_from: [sampling]
  ambient:
    title: Mean ambient temperature
    measure: mean_temperature
    with: {of: ambient, phase: draw}
    unit: degC
    target: 20 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the room to 20 °C.
      too_high: Cool the room to 20 °C.
  cold_water:
    title: Mean cold-water temperature
    value: cold_water
    unit: degC
    target: 10 degC
    within: 2 K
    limit_from: ours
    remedy:
      too_low: Warm the cold-water supply to 10 °C.
      too_high: Cool the cold-water supply to 10 °C, and flush its pipe before each draw.
  hot_at_start:
    title: Highest outlet temperature
    value: outlet
    unit: degC
    minimum: &useful 40 degC
    limit_from: source
    remedy: Heat the store before the draw, and check that inlet and outlet are not swapped.
  drawn_down:
    title: Outlet temperature at the end of the draw
    measure: final_outlet
    with: {phase: whole}
    unit: degC
    maximum: *useful
    limit_from: source
    remedy: Keep drawing until the outlet is below 40 °C.
    follows_from: [single_draw]
  heater_off:
    title: Electrical energy during the draw, relative to the heat delivered
    measure: efficiency
    with: {gained: electric_energy, of: useful_heat}
    unit: '%'
    maximum: 1 %
    limit_from: ours
    remedy: Switch the heater off before the draw.
    follows_from: [hot_at_start]
  possible_range:
    title: Plausibility of the heat delivered, relative to the most that the store can hold
    plausibility: true
    if_measurable: true
    measure: efficiency
    with: {gained: useful_heat, of: heat_held}
    unit: '%'
    maximum: 105 %
    limit_from: ours
    remedy: This is physically impossible. Check the meters, their units, and the store's `volume` and `solid_heat_capacity`.
    follows_from: [phase_balance, heater_off, sampling]

indices:
  v40:
    title: Mixed water at 40 °C
    symbol: V40
    measure: equivalent_volume
    with: {heat: mixing_heat, hot: *useful, cold: &cold 10 degC}
    unit: L
    decimals: 1
    headline: true
    better: more
  meets_ecodesign:
    title: Ecodesign minimum met
    measure: reaches_volume
    with: {volume: v40, minimum: ecodesign_minimum}
    headline: true
  ecodesign_minimum:
    title: Ecodesign minimum
    measure: least_mixed_water
    with: {load_profile: load_profile}
    unit: L
    decimals: 0
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: L
    decimals: 1
    better: more

terms:
  useful_heat:
    title: Heat delivered at 40 °C and above
    measure: heat_above
    with: {phase: draw, at_least: *useful}
    unit: kWh
    decimals: 3
  mixing_heat:
    title: The same heat, counted from 10 °C
    measure: heat_for_mixing
    with: {phase: draw, at_least: *useful, cold: *cold}
    unit: kWh
    decimals: 3
  heat_held:
    title: Heat content at the highest outlet temperature
    measure: heat_held
    with: {phase: draw}
    unit: kWh
    decimals: 3
  electric_energy:
    title: Electrical energy consumed
    measure: electric_energy
    with: {phase: draw}
    unit: kWh
    decimals: 3
  drawn_volume:
    title: Volume drawn
    measure: drawn_volume
    with: {draw: draw}
    unit: L
    decimals: 1
  flow:
    title: Flow rate
    measure: draw_flow
    with: {draw: draw}
    unit: L/min
    decimals: 1
  outlet:
    title: Highest outlet temperature
    measure: highest_temperature
    with: {of: discharge_outlet, phase: draw}
    unit: degC
    decimals: 1
  cold_water:
    title: Mean cold-water temperature
    measure: mean_temperature
    with: {of: discharge_inlet, phase: draw}
    unit: degC
    decimals: 2

context: [outlet, flow]

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}

schedule:
  ambient: 20 degC
  start: 60 degC
  sensors: 6
  parameters: {load_profile: L}
  log_every: {flow: 5 s, rest: 1 min}
  stages:
  - {lasting: 2 min}
  - {flow: 10 L/min, inlet: 10 degC, down_to: 35 degC, lasting: 12 h}
  - {lasting: 2 min}
