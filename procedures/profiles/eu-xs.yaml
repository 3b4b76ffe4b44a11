format: 1
title: Load profile XS
source: Regulation (EU) No 814/2013, Annex III.
draws:
- {at: '07:30', energy: 0.525 kWh, flow: 3 L/min, useful_from: 35 degC}
- {at: '12:45', energy: 0.525 kWh, flow: 3 L/min, useful_from: 35 degC}
- {at: '20:30', energy: 1.05 kWh, flow: 3 L/min, useful_from: 35 degC}
