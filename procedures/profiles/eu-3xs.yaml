format: 1
title: Load profile 3XS
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '07:05', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '07:15', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '07:26', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '07:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '09:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '09:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '11:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '11:45', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '12:45', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '14:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '15:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '15:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '16:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '18:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '19:00', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '19:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:15', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:30', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:35', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
- {at: '21:45', energy: 0.015 kWh, flow: 2 L/min, useful_from: 25 degC}
