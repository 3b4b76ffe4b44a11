format: 1
id: common-1
version: 1
title: Conditions common to all laboratory tests

conditions:
  ambient_stability:
    title: Largest deviation of the ambient temperature
    measure: temperature_deviation
    with: {of: ambient, phase: whole}
    unit: K
    maximum: 2 K
    limit_from: ours
    remedy: Keep the room temperature constant, and the ambient sensor away from warm pipes.
  sampling:
    title: Logging interval
    remedy: Shorten the logging interval, and repair any sensor whose readings are missing.
    follows_from: [at_rest]
    checks:
    - title: Longest logging interval during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: 60 s
      limit_from: ours
    - title: Longest logging interval without flow
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: 15 min
      limit_from: ours
