format: 1
source: >-
  The usual tolerance classes of platinum resistance thermometers and thermocouples, as two independent sources give
  them. The standards' own texts were not opened.
# The tolerance in K is the larger of `least` and `offset` + `slope`·|t|, with t in °C. It is taken as rectangular.
classes:
  Pt100 AA: {offset: 0.1, slope: 0.0017}
  Pt100 A: {offset: 0.15, slope: 0.002}
  Pt100 B: {offset: 0.3, slope: 0.005}
  Type T class 1: {least: 0.5, slope: 0.004}
  Type T class 2: {least: 1.0, slope: 0.0075}
  Type K class 1: {least: 1.5, slope: 0.004}
  Type K class 2: {least: 2.5, slope: 0.0075}
