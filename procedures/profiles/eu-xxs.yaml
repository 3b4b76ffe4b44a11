format: 1
title: Load profile XXS
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '07:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '08:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '09:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '11:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '11:45', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '18:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '18:15', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '18:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '19:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '19:30', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '20:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '20:45', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:00', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:15', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:35', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:45', energy: 0.105 kWh, flow: 2 L/min, useful_from: 25 degC}
