format: 1
title: Load profile M
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '07:05', energy: 1.4 kWh, flow: 6 L/min, useful_from: 40 degC}
- {at: '07:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '08:01', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '08:15', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '08:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '08:45', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '09:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '09:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '10:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 10 degC, peak: 40 degC}
- {at: '11:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '11:45', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 0.315 kWh, flow: 4 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '14:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '15:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '16:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '18:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '18:15', energy: 0.105 kWh, flow: 3 L/min, useful_from: 40 degC}
- {at: '18:30', energy: 0.105 kWh, flow: 3 L/min, useful_from: 40 degC}
- {at: '19:00', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '20:30', energy: 0.735 kWh, flow: 4 L/min, useful_from: 10 degC, peak: 55 degC}
- {at: '21:15', energy: 0.105 kWh, flow: 3 L/min, useful_from: 25 degC}
- {at: '21:30', energy: 1.4 kWh, flow: 6 L/min, useful_from: 40 degC}
