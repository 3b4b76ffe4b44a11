format: 1
name: Rig 2
instruments:
  F-1:
    serial: 4711
    calibration: {file: flow-meter.xml, due: '2027-01-10', k: 2}
