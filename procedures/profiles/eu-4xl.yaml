format: 1
title: Load profile 4XL
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 22.4 kWh, flow: 96 L/min, useful_from: 40 degC}
- {at: '08:01', energy: 10.08 kWh, flow: 48 L/min, useful_from: 25 degC}
- {at: '09:00', energy: 3.36 kWh, flow: 48 L/min, useful_from: 25 degC}
- {at: '10:30', energy: 1.68 kWh, flow: 48 L/min, useful_from: 10 degC, peak: 40 degC}
- {at: '11:45', energy: 3.36 kWh, flow: 48 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 5.04 kWh, flow: 64 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '15:30', energy: 5.04 kWh, flow: 48 L/min, useful_from: 25 degC}
- {at: '18:30', energy: 6.72 kWh, flow: 48 L/min, useful_from: 25 degC}
- {at: '20:30', energy: 11.76 kWh, flow: 64 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '21:30', energy: 24.08 kWh, flow: 96 L/min, useful_from: 40 degC}
