format: 1
title: Very small usage
source: >-
  US 10 CFR 430, Subpart B, Appendix E, in the edition before June 2023, as given in a published description.
first_cluster: 5
draws:
- {at: '00:00', volume: 2 gal, flow: 1 gal/min}
- {at: '01:00', volume: 1 gal, flow: 1 gal/min}
- {at: '01:05', volume: 0.5 gal, flow: 1 gal/min}
- {at: '01:10', volume: 0.5 gal, flow: 1 gal/min}
- {at: '01:15', volume: 0.5 gal, flow: 1 gal/min}
- {at: '08:00', volume: 1 gal, flow: 1 gal/min}
- {at: '08:15', volume: 2 gal, flow: 1 gal/min}
- {at: '09:00', volume: 1.5 gal, flow: 1 gal/min}
- {at: '09:15', volume: 1 gal, flow: 1 gal/min}
