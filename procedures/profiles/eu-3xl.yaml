format: 1
title: Load profile 3XL
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 11.2 kWh, flow: 48 L/min, useful_from: 40 degC}
- {at: '08:01', energy: 5.04 kWh, flow: 24 L/min, useful_from: 25 degC}
- {at: '09:00', energy: 1.68 kWh, flow: 24 L/min, useful_from: 25 degC}
- {at: '10:30', energy: 0.84 kWh, flow: 24 L/min, useful_from: 10 degC, peak: 40 degC}
- {at: '11:45', energy: 1.68 kWh, flow: 24 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 2.52 kWh, flow: 32 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '15:30', energy: 2.52 kWh, flow: 24 L/min, useful_from: 25 degC}
- {at: '18:30', energy: 3.36 kWh, flow: 24 L/min, useful_from: 25 degC}
- {at: '20:30', energy: 5.88 kWh, flow: 32 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '21:30', energy: 12.04 kWh, flow: 48 L/min, useful_from: 40 degC}
