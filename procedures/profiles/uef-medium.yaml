format: 1
title: Medium usage
source: >-
  US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023.
first_cluster: 3
draws:
- {at: '00:00', volume: 15 gal, flow: 1.7 gal/min}
- {at: '00:30', volume: 2 gal, flow: 1 gal/min}
- {at: '01:40', volume: 9 gal, flow: 1.7 gal/min}
- {at: '10:30', volume: 9 gal, flow: 1.7 gal/min}
- {at: '11:30', volume: 5 gal, flow: 1.7 gal/min}
- {at: '12:00', volume: 1 gal, flow: 1 gal/min}
- {at: '12:45', volume: 1 gal, flow: 1 gal/min}
- {at: '12:50', volume: 1 gal, flow: 1 gal/min}
- {at: '16:00', volume: 1 gal, flow: 1 gal/min}
- {at: '16:15', volume: 2 gal, flow: 1 gal/min}
- {at: '16:45', volume: 2 gal, flow: 1.7 gal/min}
- {at: '17:00', volume: 7 gal, flow: 1.7 gal/min}
