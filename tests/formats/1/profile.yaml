format: 1
title: One long draw
draws:
- {at: '06:00', volume: 180 L, flow: 8 L/min}
