format: 1
version: 2
source: >-
  US 10 CFR 430, Subpart B, Appendix E and 430.32(d), for electric water heaters. The first-hour ratings that divide the
  draw patterns are those of the simulation program HPWHsim.
first_hour_flow: {usual: 3 gal/min, small: 1 gal/min, small_below: 20}  # By the rated volume in gallons.
patterns:  # Each applies from this first-hour rating.
  very-small: 0 gal
  low: 18 gal
  medium: 51 gal
  high: 75 gal
# The least UEF is a − b·V, with V the measured volume in gallons. A row holds from `from` to `to` whole gallons, and the
# first one that has the pattern applies.
volume_in_minimum: measured
least_uef:
  before-may-2029:
    storage:
    - {from: 20, to: 55, very-small: [0.8808, 0.0008], low: [0.9254, 0.0003], medium: [0.9307, 0.0002], high: [0.9349, 0.0001]}
    - {from: 56, to: 120, very-small: [1.9236, 0.0011], low: [2.0440, 0.0011], medium: [2.1171, 0.0011], high: [2.2418, 0.0011]}
    tabletop:
    - {from: 20, to: 120, very-small: [0.6323, 0.0058], low: [0.9188, 0.0031], medium: [0.9577, 0.0023], high: [0.9884, 0.0016]}
    grid-enabled:
    - {from: 76, very-small: [1.0136, 0.0028], low: [0.9984, 0.0014], medium: [0.9853, 0.0010], high: [0.9720, 0.0007]}
  from-may-2029:  # V is the effective volume.
    storage:
    - {to: 19, very-small: [0.5925, 0.0059], low: [0.8642, 0.0030], medium: [0.9096, 0.0020], high: [0.9430, 0.0012]}
    - {from: 20, to: 35, very-small: [0.8808, 0.0008], low: [0.9254, 0.0003]}
    - {from: 20, to: 55, very-small: [2.30, 0], low: [2.30, 0], medium: [2.30, 0], high: [2.30, 0]}
    - {from: 56, to: 120, very-small: [2.50, 0], low: [2.50, 0], medium: [2.50, 0], high: [2.50, 0]}
    - {from: 121, very-small: [0.3574, 0.0012], low: [0.7897, 0.0019], medium: [0.8884, 0.0017], high: [0.9575, 0.0013]}
    tabletop:
    - {to: 19, very-small: [0.5925, 0.0059], low: [0.8642, 0.0030]}
    - {from: 20, very-small: [0.6323, 0.0058], low: [0.9188, 0.0031]}
    grid-enabled:
    - {from: 76, very-small: [1.0136, 0.0028], low: [0.9984, 0.0014], medium: [0.9853, 0.0010], high: [0.9720, 0.0007]}
