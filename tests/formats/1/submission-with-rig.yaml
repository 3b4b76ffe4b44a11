format: 1
product: {manufacturer: Example Tanks, model: ET-300}
rig: rig.yaml
store: {volume: 300 L, height: 1.5 m}
tests:
- procedure: cool-down
  file: simulated-cooling.csv
  origin: simulated
  date: 2026-02-16
  channels:
    charge_flow: unused
    layers: [25 %, 1.125 m]
