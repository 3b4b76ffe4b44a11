format: 1
version: 2
source: Regulations (EU) No 812/2013 (label) and No 814/2013 (ecodesign) for water heaters without smart control.
conversion_coefficient: 2.5  # The one for which the limits below were set.
label:
  up_to_output: 70 kW  # A heater is in scope by its rated heat output. The limits on volume are for tanks.
  classes: [A+++, A++, A+, A, B, C, D, E, F]
  last_class: G
ecodesign_up_to_output: 400 kW
# `k` weighs the ambient correction. `classes` gives the least efficiency in per cent for each of the label's classes.
profiles:
  3XS: {k: 0.23, least_efficiency: 32 %, largest_volume: 7 L, classes: [62, 53, 44, 35, 32, 29, 26, 22, 19]}
  XXS: {k: 0.23, least_efficiency: 32 %, largest_volume: 15 L, classes: [62, 53, 44, 35, 32, 29, 26, 23, 20]}
  XS: {k: 0.23, least_efficiency: 32 %, largest_volume: 15 L, classes: [69, 61, 53, 38, 35, 32, 29, 26, 23]}
  S: {k: 0.23, least_efficiency: 32 %, largest_volume: 36 L, classes: [90, 72, 55, 38, 35, 32, 29, 26, 23]}
  M: {k: 0.23, least_efficiency: 36 %, least_mixed_water: 65 L, classes: [163, 130, 100, 65, 39, 36, 33, 30, 27]}
  L: {k: 0.23, least_efficiency: 37 %, least_mixed_water: 130 L, classes: [188, 150, 115, 75, 50, 37, 34, 30, 27]}
  XL: {k: 0.23, least_efficiency: 37 %, least_mixed_water: 210 L, classes: [200, 160, 123, 80, 55, 38, 35, 30, 27]}
  XXL: {k: 0, least_efficiency: 60 %, least_mixed_water: 300 L, classes: [213, 170, 131, 85, 60, 40, 36, 32, 28]}
  3XL: {k: 0, least_efficiency: 64 %, least_mixed_water: 520 L}
  4XL: {k: 0, least_efficiency: 64 %, least_mixed_water: 1040 L}
verification:
  further_units: 3
  tolerances:  # By index id, towards the worse side of the declared value.
    q_elec: 5 %
    v40: 3 %
    volume: 2 %
