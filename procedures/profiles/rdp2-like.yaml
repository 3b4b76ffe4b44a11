format: 1
title: RDP2-like
source: >-
  180 L in 42 draws, the totals of RDP2 (Spur et al. 2006), made of Jordan and Vajen's short, medium and shower draws.
  The times are tesstd's own.
draws:
- {at: '06:00', volume: 1 L, flow: 1 L/min}
- {at: '06:10', volume: 1 L, flow: 1 L/min}
- {at: '06:20', volume: 6 L, flow: 6 L/min}
- {at: '06:30', volume: 40 L, flow: 8 L/min}
- {at: '06:50', volume: 1 L, flow: 1 L/min}
- {at: '07:00', volume: 6 L, flow: 6 L/min}
- {at: '07:15', volume: 1 L, flow: 1 L/min}
- {at: '07:30', volume: 6 L, flow: 6 L/min}
- {at: '07:45', volume: 1 L, flow: 1 L/min}
- {at: '08:00', volume: 6 L, flow: 6 L/min}
- {at: '08:15', volume: 1 L, flow: 1 L/min}
- {at: '08:45', volume: 1 L, flow: 1 L/min}
- {at: '09:15', volume: 1 L, flow: 1 L/min}
- {at: '09:45', volume: 1 L, flow: 1 L/min}
- {at: '10:30', volume: 1 L, flow: 1 L/min}
- {at: '11:00', volume: 1 L, flow: 1 L/min}
- {at: '11:30', volume: 6 L, flow: 6 L/min}
- {at: '11:45', volume: 1 L, flow: 1 L/min}
- {at: '12:00', volume: 6 L, flow: 6 L/min}
- {at: '12:15', volume: 1 L, flow: 1 L/min}
- {at: '12:45', volume: 6 L, flow: 6 L/min}
- {at: '13:15', volume: 1 L, flow: 1 L/min}
- {at: '13:45', volume: 1 L, flow: 1 L/min}
- {at: '14:30', volume: 1 L, flow: 1 L/min}
- {at: '15:15', volume: 1 L, flow: 1 L/min}
- {at: '16:00', volume: 1 L, flow: 1 L/min}
- {at: '16:30', volume: 1 L, flow: 1 L/min}
- {at: '17:00', volume: 6 L, flow: 6 L/min}
- {at: '17:15', volume: 1 L, flow: 1 L/min}
- {at: '17:45', volume: 1 L, flow: 1 L/min}
- {at: '18:00', volume: 6 L, flow: 6 L/min}
- {at: '18:15', volume: 1 L, flow: 1 L/min}
- {at: '18:45', volume: 6 L, flow: 6 L/min}
- {at: '19:15', volume: 1 L, flow: 1 L/min}
- {at: '19:30', volume: 6 L, flow: 6 L/min}
- {at: '19:45', volume: 1 L, flow: 1 L/min}
- {at: '20:15', volume: 1 L, flow: 1 L/min}
- {at: '21:00', volume: 40 L, flow: 8 L/min}
- {at: '21:30', volume: 1 L, flow: 1 L/min}
- {at: '21:45', volume: 6 L, flow: 6 L/min}
- {at: '22:00', volume: 1 L, flow: 1 L/min}
- {at: '22:30', volume: 1 L, flow: 1 L/min}
