format: 1
title: Load profile S
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '07:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '08:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '09:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '11:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '11:45', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 0.315 kWh, flow: 4 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '18:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '18:15', energy: 0.105 kWh, flow: 3 L/min, useful_from: 40 degC}
- {at: '20:30', energy: 0.42 kWh, flow: 4 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '21:30', energy: 0.525 kWh, flow: 5 L/min, useful_from: 45 degC}
