# A simulated rig. No such laboratory, instruments or calibrations exist.
format: 1
name: Rig 1
laboratory: {name: Example Laboratory}
certificate: {paper: a4}
instruments:
  PT-01:
    description: Pt100, four-wire
    serial: 0042
    tolerance: 0.05 K
    calibration:
    - {certificate: K-1, date: 2024-01-15, due: 2025-01, correction: 0.01 K}
    - {certificate: K-2, date: 14.01.2025, due: 2027-01, correction: -0.02 K, expanded_uncertainty: 0.02 K, k: 2}
  Chain:
    sensor_class: Pt100 A
    calibration: {certificate: K-3, date: 2025-01-10, due: 2027-01-10}
channels:
  time: {column: t, unit: s}
  ambient: {column: T_amb, unit: degC, instrument: PT-01}
  charge_flow: {column: Vc, unit: L/min}
  layers:
  - {column: T3, unit: degC, instrument: Chain, height: {tolerance: 5 mm}}
  - {column: T8, unit: degC, instrument: Chain}
