format: 1
id: water-heaters-1
version: 1
title: Checks that depend on whether a water heater is a heat pump

# A procedure needs the parameter `heater` for these, and lists this file before consistency-2, whose entries they replace.
conditions:
  gaps_harmless:
    title: Heat that the meters missed during gaps in the log
    plausibility: true
    if_measurable: true
    follows_from: [sampling, rows_genuine, sensors_live, sensors_steady, no_unmetered_heat, power_sampling]
    measure: heat_in_gaps
    with: {phase: whole, heater: heater}
    unit: '%'
    maximum: 2 %
    limit_from: ours
    explainable: true
    remedy: Use a counter for that meter if one was logged, or select a period without the gap with `window`.
  phase_balance:
    title: Largest energy balance error of a single phase
    plausibility: true
    if_measurable: true
    follows_from: [sampling, rows_genuine, sensors_live, sensors_steady, layers_in_order, outlet_plausible,
      no_unmetered_heat, power_sampling, gaps_harmless]
    measure: phase_imbalance
    with: {heater: heater}
    unit: '%'
    maximum: 6 %
    limit_from: ours
    explainable: true
    remedy: Check the meters and their units, the pipe sensors, the tank's volume, and the parameter `heater`.

budget:
  gaps: {title: gaps in the log, measure: gap_error, with: {heater: heater}}
  imbalance: {title: energy balance error, measure: imbalance_error, with: {heater: heater}}
