format: 1
id: first-hour
version: 2
title: First-hour rating
source: based on US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023
purpose: >-
  Determines how much hot water a fully heated electric water heater delivers in one hour, and from that the draw pattern
  of its 24 h test.
auto_window: hour-of-draws
steps:
- >-
  Set the heater up as for `uef-24h`, with the outlet at 125 °F and cold water at 58 °F. After a cut-out, wait for the
  highest mean tank temperature.
- >-
  Draw 3 gal/min, or 1 gal/min from a tank of under 20 gal, until the outlet is 15 °F below the highest temperature of
  that draw.
- Start the next draw when the heater cuts out; with several elements, when the highest one does.
- >-
  Cut the power 60 min after the first draw began. Let a running draw go on to its usual end. If none is running, impose
  one of at least 30 s, and end it at the cut-off temperature of the previous draw.
- Log every 5 s during draws, from 2 min before the first draw until after the last.
notes:
- >-
  The method follows the test sequence of the edition before June 2023, with equations from a published description;
  conformity with that or the current edition is not claimed.
- The draw pattern follows from the unrounded rating. For several units, the sampling rule of 10 CFR 429.17 takes the mean.
- Since 18 December 2023, a represented value must rest on the test method of 2023, which this procedure does not follow.
- The air humidity and the supply voltage are not checked.

parameters:
  heater:
    title: Type of heater
    kind: choice
    # Of a heater that may be a heat pump, the heat cannot be checked against the electricity.
    choices: {resistance: resistance, heat-pump: heat-pump, unspecified: heat-pump}
    default: unspecified
    deviation: false

out_of_scope:
- words: [fuel, gas, oil, fired, burner, propane, lpg, biomass]
  reason: Fuel-fired water heaters are out of scope, because tesstd accounts for electrical energy only.
  remedy: Use this procedure only for a resistance or heat-pump water heater.

include: [common-1, water-heaters-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, electric_power, discharge_inlet, discharge_outlet, discharge_flow]
  optional: [layers]

phases:
  logged:
    title: Period from the first draw
    measure: from_first_draw
    follows_from: [duration]
  hour:
    title: First hour and final draw
    measure: rating_draws
    with: {phase: logged}
    follows_from: [duration]

conditions:
  starts_before_draw:
    title: Number of draws that began before the log
    measure: draws_begun_earlier
    unit: '1'
    maximum: 0
    limit_from: ours
    explainable: true
    remedy: Start the logger, and any `window`, before the first draw.
  ambient:
    title: Ambient temperature
    remedy:
      too_low: Warm the room to 67.5 °F.
      too_high: Cool the room to 67.5 °F.
    checks:
    - {title: Lowest ambient temperature, measure: lowest_temperature, with: &air {of: ambient, phase: hour},
      unit: degF, minimum: 65 degF, limit_from: source}
    - {title: Highest ambient temperature, measure: highest_temperature, with: *air,
      unit: degF, maximum: 70 degF, limit_from: source}
    - {title: 'Lowest ambient temperature, heat pump', when: {heater: heat-pump}, measure: lowest_temperature, with: *air,
      unit: degF, minimum: 66.5 degF, limit_from: source}
    - {title: 'Highest ambient temperature, heat pump', when: {heater: heat-pump}, measure: highest_temperature, with: *air,
      unit: degF, maximum: 68.5 degF, limit_from: source}
  supply:
    title: Cold-water temperature
    remedy:
      too_low: Warm the cold-water supply to 58 °F.
      too_high: Cool the cold-water supply to 58 °F, and flush its pipe before each draw.
    checks:
    - {title: Lowest cold-water temperature, measure: coldest_inlet, with: &settled {phase: hour, after: 15 s},
      unit: degF, minimum: 56 degF, limit_from: source}
    - {title: Highest cold-water temperature, measure: warmest_inlet, with: *settled,
      unit: degF, maximum: 60 degF, limit_from: source}
  outlet:
    title: Highest outlet temperature of the first draw
    value: outlet
    unit: degF
    target: 125 degF
    within: 5 degF
    limit_from: source
    remedy:
      too_low: Turn the thermostat up, to deliver 125 °F.
      too_high: Turn the thermostat down, to deliver 125 °F.
  flow:
    title: Largest deviation of a draw's flow rate
    measure: flow_rate_error
    with: {phase: hour, flow: prescribed_flow}
    unit: gal/min
    maximum: 0.25 gal/min
    limit_from: source
    remedy: Draw 3 gal/min, or 1 gal/min from a tank of under 20 gal.
  recovered:
    title: Heating time in the last 2 min before the first draw
    measure: heating_before_draw
    with: {phase: hour, lasting: 2 min}
    unit: s
    maximum: 0 s
    limit_from: ours
    remedy: Start the first draw only after a cut-out, at the highest mean tank temperature.
  draws_complete:
    title: Largest excess of a draw's final temperature over its cut-off temperature
    measure: end_above_cut_off
    with: &ends {phase: hour, drop: 15 degF}
    unit: degF
    maximum: 1 degF
    limit_from: ours
    remedy: Keep drawing, and logging, until the outlet has fallen to the draw's cut-off temperature.
    follows_from: [sampling, duration]
  draws_stopped:
    title: Largest volume drawn below the cut-off temperature
    measure: volume_past_cut_off
    with: *ends
    unit: gal
    maximum: 0.5 gal
    limit_from: ours
    remedy: End each draw as soon as the outlet has fallen to its cut-off temperature.
    follows_from: [sampling]
  draws_prompt:
    title: Longest wait from a cut-out to the next draw
    measure: wait_after_cut_out
    with: {phase: hour}
    unit: s
    maximum: 60 s
    limit_from: ours
    remedy: Start the next draw when the heater cuts out.
    follows_from: [sampling, draws_complete]
  duration:
    title: Duration from the first draw
    measure: duration
    with: {phase: logged}
    unit: min
    minimum: 60 min
    limit_from: source
    remedy: Log for the whole hour, and until the final draw has ended.
  final_draw:
    title: Delay of the final draw after the end of the hour
    measure: final_draw_delay
    with: {phase: hour}
    unit: s
    maximum: 60 s
    limit_from: ours
    remedy: If no draw is running after 60 min, impose one at once.
    follows_from: [duration]
  power_cut:
    title: Heating time after the end of the hour
    measure: heating_after_hour
    with: {phase: hour}
    unit: s
    maximum: 30 s
    limit_from: ours
    remedy: Cut the heater's power 60 min after the first draw began.
    follows_from: [final_draw]

deviations:
  logging:
    title: Longest logging interval during flow
    measure: longest_step
    with: {phase: hour, during: flow}
    unit: s
    maximum: 5 s
    text: The logging interval during draws is up to {value}, where the test method prescribes 5 s.

assumptions:
  cut_outs:
    text: No draw was started before the controlling element or the compressor had cut out.

indices:
  first_hour_rating:
    title: First-hour rating
    symbol: F
    measure: first_hour_rating
    with: *ends
    unit: gal
    decimals: 1
    headline: true
    better: more
  draw_pattern:
    title: Draw pattern
    measure: pattern_for_rating
    with: {rating: first_hour_rating}
    headline: true

provides: {first_hour_rating: first_hour_rating, draw_pattern: draw_pattern}

represented:
  first_hour_rating: {decimals: 0}

terms:
  volume:
    title: Store volume
    symbol: V
    measure: store_volume
    unit: gal
    decimals: 1
  prescribed_flow:
    title: Prescribed flow rate
    measure: first_hour_flow
    unit: gal/min
    decimals: 1
  outlet:
    title: Highest outlet temperature of the first draw
    measure: first_draw_outlet
    with: {phase: hour}
    unit: degF
    decimals: 1
  electric_energy:
    title: Electrical energy consumed
    measure: electric_energy
    with: {phase: hour}
    unit: kWh

tables:
  draws:
    title: Draws
    rows: [{measure: draw_rows, with: {phase: hour}}]
    columns:
      volume: {title: Volume, measure: drawn_volume, with: {draw: row}, unit: gal, decimals: 2}
      credited:
        title: Volume credited
        measure: credited_volume
        with: {draw: row, phase: hour, drop: 15 degF}
        unit: gal
        decimals: 2
      highest:
        title: Highest outlet temperature
        measure: highest_temperature
        with: {of: discharge_outlet, phase: row}
        unit: degF
        decimals: 1
      last: {title: Final outlet temperature, measure: final_outlet, with: {phase: row}, unit: degF, decimals: 1}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: flows, title: Flow rate}
- {kind: power, title: Electrical power}

schedule:
  ambient: 67.5 degF
  start: 125 degF
  thermostat: 125 degF
  sensors: 6
  parameters: {heater: resistance}
  log_every: {flow: 5 s, rest: 30 s}
  stages:
  - {lasting: 3 min}
  - {flow: 3 gal/min, inlet: 58 degF, down_by: 15 degF, lasting: 1 h}
  - {lasting: 2 min}
