format: 1
version: 2026-03
laboratory: Example Laboratory
stores:
- name: 300 L buffer, 100 mm of foam
  procedure: cool-down
  origin: simulated
  indices: {ua: 1.50 W/K}
  conditions: {volume: 300 L, excess: 39 K, duration: 72 h}
  source: Invented as an example
- name: 80 gal buffer
  laboratory: Partner Laboratory
  procedure: cool-down
  origin: simulated
  indices: {ua: 4.0 Btu/h/degF}
  fluid: propylene glycol 40 %
  deviations: the ambient temperature was noted by hand
  source: Invented as an example
- name: 500 L buffer
  procedure: overnight
  own_procedure: true
  origin: simulated
  indices: {heat_kept: 96.5 %}
  conditions: {volume: 500 L}
  parameters: {night: 600 min}
  source: Invented as an example
