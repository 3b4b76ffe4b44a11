format: 1
id: overnight
version: 1
title: Heat kept overnight
source: an example of a laboratory's own procedure
parameters:
  night: {title: Length of the night, kind: time, default: 8 h}
channels:
  required: [ambient, layers]
phases:
  dark: {title: Night, measure: first_part, with: {phase: whole, lasting: night}, marked: true}
conditions:
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    minimum: night
    limit_from: ours
    remedy: Log the whole night.
terms:
  before: {title: Heat in the evening, measure: stored_energy, with: {phase: dark, at: start}, unit: kWh}
  after: {title: Heat in the morning, measure: stored_energy, with: {phase: dark, at: end}, unit: kWh}
indices:
  heat_kept: {title: Heat kept, measure: efficiency, with: {gained: after, of: before}, unit: '%', headline: true}
charts:
- {kind: temperatures, title: Temperatures}
- {kind: profiles, title: Temperature over height, at: [dark.start, dark.end]}
