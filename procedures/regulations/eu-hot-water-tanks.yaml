format: 1
version: 1
source: >-
  Regulations (EU) No 812/2013 (label) and No 814/2013 (ecodesign) for hot-water storage tanks. Each figure was seen in
  the regulation's text or in two independent sources.
# A limit is a + b·V^exponent in watts, with V in litres.
exponent: 0.4
label:
  up_to: 500 L
  classes:  # A class needs a standing loss below its limit.
    A+: {a: 5.5, b: 3.16}
    A: {a: 8.5, b: 4.25}
    B: {a: 12, b: 5.93}
    C: {a: 16.66, b: 8.33}
    D: {a: 21, b: 10.33}
    E: {a: 26, b: 13.66}
    F: {a: 31, b: 16.66}
  last_class: G
ecodesign:
  up_to: 2000 L
  limit: {a: 16.66, b: 8.33}
verification:
  further_units: 3
  tolerances:  # By index id, towards the worse side of the declared value.
    standing_loss: 5 %
    standing_loss_daily: 5 %
    volume: 2 %
