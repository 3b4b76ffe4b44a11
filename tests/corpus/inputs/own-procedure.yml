format: 1
id: own
version: 1
title: The measures that no shipped procedure uses
source: an example of a laboratory's own procedure
channels:
  required: [ambient, layers, electric_power, discharge_inlet, discharge_outlet, discharge_flow]
phases:
  recovery: {title: First recovery, measure: first_recovery, with: {phase: whole}}
conditions:
  duration: {title: Duration, measure: duration, with: {phase: whole}, unit: h, minimum: 1 h, limit_from: ours, remedy: Log for longer.}
indices:
  mixed_away: {title: Exergy mixed away, measure: exergy_mixed_away, with: {phase: recovery}, unit: kWh}
