format: 1
id: cool-down
version: 3
title: Heat-loss rate from a cool-down test
source: tesstd's own method, based on the energy balance of the store
purpose: Determines the heat-loss rate of the store from its cooling in standby.
auto_window: longest-quiet
steps:
- Install temperature sensors at several heights in the store, and one in the room.
- Heat the store to well over 20 K above ambient, and mix it. Switch off all heating and close all connections.
- >-
  Log at least every 15 min, for at least 4 h and until the store has cooled by at least 0.5 K. A full day is
  recommended.
- >-
  If the log covers more than the standby period, select that period with `window`. Map every flow and power that was
  logged.
- Declare `solid_heat_capacity`. Without it, the heat-loss rate comes out too low.
notes:
- >-
  The heat-loss rate is proportional to the heat capacity of the store. It is too low if the heat capacity of the vessel
  and its fittings is not declared.
- >-
  The result depends on the initial and final store temperatures, so a small temperature drop magnifies the effect of
  sensor noise and drift.
- >-
  The method assumes an initially mixed store. A cold layer that evens out between two sensors increases the
  uncertainty; in a severe case the result is marked †.

include: [common-1, consistency-2]
allow_for_log: true

channels:
  required: [ambient, layers]
  optional: [charge_flow, discharge_flow, tap_flow, electric_power]

conditions:
  duration:
    title: Duration
    value: duration
    unit: h
    minimum: 4 h
    limit_from: ours
    remedy: Extend the standby period.
  excess:
    title: Mean store temperature above ambient
    value: excess
    unit: K
    minimum: 20 K
    limit_from: ours
    remedy: Start from a warmer store.
  temperature_drop:
    title: Temperature drop
    value: temperature_drop
    unit: K
    minimum: 0.5 K
    limit_from: ours
    remedy: Extend the standby period, with all heating off.
    follows_from: [duration, at_rest]
  at_rest:
    title: Time with flow or heating
    measure: active_time
    with: {phase: whole}
    unit: s
    maximum: 0 s
    limit_from: ours
    remedy: Select a period without flow or heating with `window`. If meter noise counts as flow, raise its `threshold`.

indices:
  ua:
    title: Heat-loss rate
    symbol: UA
    measure: cooling_loss_rate
    with: {phase: whole}
    unit: W/K
    headline: true
    better: less
  standing_loss_indicative:
    title: Standing loss at 45 K (indicative)
    measure: loss_at
    with: {rate: ua, excess: 45 K}
    unit: W
    decimals: 1
  energy_class_indicative:
    title: EU energy efficiency class (indicative)
    measure: eu_class
    with: {loss: standing_loss_indicative, volume: volume}

label: {class: energy_class_indicative, loss: standing_loss_indicative, indicative: true}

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
  heat_capacity:
    title: Initial heat capacity
    symbol: C
    measure: heat_capacity
    with: {temperature: start_temperature}
    unit: kJ/K
    decimals: 1
  duration:
    title: Duration
    measure: duration
    with: {phase: whole}
    unit: h
    decimals: 3
  ambient:
    title: Mean ambient temperature
    symbol: T_a
    measure: dead_state
    unit: degC
    decimals: 2
  start_temperature:
    title: Initial store temperature
    symbol: T_S0
    measure: store_temperature
    with: {phase: whole, at: start}
    unit: degC
    decimals: 3
  temperature_drop:
    title: Temperature drop
    measure: temperature_drop
    with: {phase: whole}
    unit: K
    decimals: 3
  excess:
    title: Mean store temperature above ambient
    symbol: T_S − T_a
    measure: mean_excess
    with: {of: store, phase: whole}
    unit: K
    decimals: 2
  energy_change:
    title: Change in stored energy
    symbol: ΔE
    measure: energy_change
    with: {phase: whole}
    unit: kWh

context: [excess, duration]

references:
- id: hahne-1989
  indices: {ua: loss_rate_standby}
  conditions: {volume: volume, excess: excess}

charts:
- {kind: temperatures, title: Temperatures}
- {kind: profiles, title: Vertical temperature profile, at: [whole.start, whole.end]}

schedule:
  ambient: 20 degC
  start: 65 degC
  log_every: {flow: 1 min, rest: 5 min}
  stages:
  - {lasting: 24 h}
