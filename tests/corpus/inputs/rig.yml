format: 1
name: Rig 1
instruments:
  I-T_amb:
    description: Example sensor
    serial: 4711
    calibration: {file: calibration.xml, due: '2027-01-10'}
  I-Tc_in:
    description: Example sensor
    serial: S2
    standard_uncertainty: 0.01 K
    calibration: {certificate: K-2, date: '2025-01-10', due: '2027-01-10'}
  I-Tc_out:
    description: Example sensor
    serial: S3
    standard_uncertainty: 0.01 K
    calibration: {certificate: K-3, date: '2025-01-10', due: '2027-01-10'}
  I-Vc:
    description: Example sensor
    serial: S4
    standard_uncertainty: 0.5 %
    calibration: {certificate: K-4, date: '2025-01-10', due: '2027-01-10'}
  I-T1:
    description: Example sensor
    serial: S5
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-5, date: '2025-01-10', due: '2027-01-10'}
    correction: 0.02 K
  I-T2:
    description: Example sensor
    serial: S6
    calibration: {certificate: K-6, date: '2025-01-10', due: '2027-01-10'}
    sensor_class: Pt100 A
  I-T3:
    description: Example sensor
    serial: S7
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-7, date: '2025-01-10', due: '2027-01-10'}
  I-T4:
    description: Example sensor
    serial: S8
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-8, date: '2025-01-10', due: '2027-01-10'}
  I-T5:
    description: Example sensor
    serial: S9
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-9, date: '2025-01-10', due: '2027-01-10'}
  I-T6:
    description: Example sensor
    serial: S10
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-10, date: '2025-01-10', due: '2027-01-10'}
  I-T7:
    description: Example sensor
    serial: S11
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-11, date: '2025-01-10', due: '2027-01-10'}
  I-T8:
    description: Example sensor
    serial: S12
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-12, date: '2025-01-10', due: '2027-01-10'}
  I-T9:
    description: Example sensor
    serial: S13
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-13, date: '2025-01-10', due: '2027-01-10'}
  I-T10:
    description: Example sensor
    serial: S14
    standard_uncertainty: 0.05 K
    calibration: {certificate: K-14, date: '2025-01-10', due: '2027-01-10'}
channels:
  time: {column: t, unit: s}
  ambient: {column: T_amb, unit: degC, instrument: I-T_amb}
  charge_inlet: {column: Tc_in, unit: degC, instrument: I-Tc_in}
  charge_outlet: {column: Tc_out, unit: degC, instrument: I-Tc_out}
  charge_flow: {column: Vc, unit: L/min, instrument: I-Vc}
  layers:
  - column: T1
    unit: degC
    height: {value: 0.075 m, tolerance: 5 mm}
    instrument: I-T1
  - column: T2
    unit: degC
    height: {value: 0.225 m, tolerance: 5 mm}
    instrument: I-T2
  - column: T3
    unit: degC
    height: {value: 0.375 m, tolerance: 5 mm}
    instrument: I-T3
  - column: T4
    unit: degC
    height: {value: 0.525 m, tolerance: 5 mm}
    instrument: I-T4
  - column: T5
    unit: degC
    height: {value: 0.675 m, tolerance: 5 mm}
    instrument: I-T5
  - column: T6
    unit: degC
    height: {value: 0.825 m, tolerance: 5 mm}
    instrument: I-T6
  - column: T7
    unit: degC
    height: {value: 0.975 m, tolerance: 5 mm}
    instrument: I-T7
  - column: T8
    unit: degC
    height: {value: 1.125 m, tolerance: 5 mm}
    instrument: I-T8
  - column: T9
    unit: degC
    height: {value: 1.275 m, tolerance: 5 mm}
    instrument: I-T9
  - column: T10
    unit: degC
    height: {value: 1.425 m, tolerance: 5 mm}
    instrument: I-T10
