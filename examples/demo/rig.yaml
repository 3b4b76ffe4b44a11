# The rig of a laboratory that does not exist, with the columns that tesstd's simulator writes.
format: 1
name: Store test rig 1
laboratory:
  name: Example Laboratory
  address: 1 Example Road, Example City
  contact: tests@laboratory.example
  authorised_by: Head of the laboratory
  logo: logo.png
instruments:
  TA-1:
    description: Pt100 in a radiation shield
    serial: A-101
    expanded_uncertainty: 0.1 K
    k: 2
    calibration: {certificate: EX-26-001, date: 2026-01-12, due: 2027-01-12}
  TP-1:
    description: Pt100, four-wire
    serial: P-201
    expanded_uncertainty: 0.03 K
    k: 2
    calibration: {certificate: EX-26-002, date: 2026-01-12, due: 2027-01-12}
  TP-2:
    description: Pt100, four-wire
    serial: P-202
    expanded_uncertainty: 0.03 K
    k: 2
    calibration: {certificate: EX-26-003, date: 2026-01-12, due: 2027-01-12}
  TP-3:
    description: Pt100, four-wire
    serial: P-203
    expanded_uncertainty: 0.03 K
    k: 2
    calibration: {certificate: EX-26-004, date: 2026-01-12, due: 2027-01-12}
  TP-4:
    description: Pt100, four-wire
    serial: P-204
    expanded_uncertainty: 0.03 K
    k: 2
    calibration: {certificate: EX-26-005, date: 2026-01-12, due: 2027-01-12}
  TL-1:
    description: Lance of ten Pt100
    serial: L-301
    expanded_uncertainty: 0.05 K
    k: 2
    calibration: {certificate: EX-26-006, date: 2026-01-12, due: 2027-01-12}
  FM-1:
    description: Magnetic flow meter
    serial: F-401
    expanded_uncertainty: 0.5 %
    k: 2
    calibration: {certificate: EX-26-007, date: 2026-01-12, due: 2027-01-12}
  FM-2:
    description: Magnetic flow meter
    serial: F-402
    expanded_uncertainty: 0.5 %
    k: 2
    calibration: {certificate: EX-26-008, date: 2026-01-12, due: 2027-01-12}
  PM-1:
    description: Power analyser
    serial: E-501
    expanded_uncertainty: 0.4 %
    k: 2
    calibration: {certificate: EX-26-009, date: 2026-01-12, due: 2027-01-12}
channels:
  time: {column: time, unit: s}
  ambient: {column: ambient, unit: degC, instrument: TA-1}
  charge_inlet: {column: charge_inlet, unit: degC, instrument: TP-1}
  charge_outlet: {column: charge_outlet, unit: degC, instrument: TP-2}
  charge_flow: {column: charge_flow, unit: L/min, instrument: FM-1}
  discharge_inlet: {column: discharge_inlet, unit: degC, instrument: TP-3}
  discharge_outlet: {column: discharge_outlet, unit: degC, instrument: TP-4}
  discharge_flow: {column: discharge_flow, unit: L/min, instrument: FM-2}
  electric_power: {column: electric_power, unit: W, instrument: PM-1}
  layers:
  - {column: T1, unit: degC, instrument: TL-1, height: {value: 5 %, tolerance: 0.3 %}}
  - {column: T2, unit: degC, instrument: TL-1, height: {value: 15 %, tolerance: 0.3 %}}
  - {column: T3, unit: degC, instrument: TL-1, height: {value: 25 %, tolerance: 0.3 %}}
  - {column: T4, unit: degC, instrument: TL-1, height: {value: 35 %, tolerance: 0.3 %}}
  - {column: T5, unit: degC, instrument: TL-1, height: {value: 45 %, tolerance: 0.3 %}}
  - {column: T6, unit: degC, instrument: TL-1, height: {value: 55 %, tolerance: 0.3 %}}
  - {column: T7, unit: degC, instrument: TL-1, height: {value: 65 %, tolerance: 0.3 %}}
  - {column: T8, unit: degC, instrument: TL-1, height: {value: 75 %, tolerance: 0.3 %}}
  - {column: T9, unit: degC, instrument: TL-1, height: {value: 85 %, tolerance: 0.3 %}}
  - {column: T10, unit: degC, instrument: TL-1, height: {value: 95 %, tolerance: 0.3 %}}
