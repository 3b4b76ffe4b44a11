format: 1
id: common-1
version: 1
title: Conditions that every laboratory test shares

conditions:
  ambient_stability:
    title: Ambient's largest distance from its mean
    measure: temperature_deviation
    with: {of: ambient, phase: whole}
    unit: K
    maximum: 2 K
    limit_from: ours
    remedy: Keep the room's temperature steady, and the ambient sensor away from warm pipes.
  sampling:
    title: Sampling
    remedy: Log more often, and mend the sensors whose readings are missing.
    follows_from: [at_rest]
    checks:
    - title: Longest step during flow
      measure: longest_step
      with: {phase: whole, during: flow}
      unit: s
      maximum: 60 s
      limit_from: ours
    - title: Longest step at rest
      measure: longest_step
      with: {phase: whole, during: rest}
      unit: min
      maximum: 15 min
      limit_from: ours
