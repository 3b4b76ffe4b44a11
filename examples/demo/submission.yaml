# Two simulated tests of a 300 L store that is heated through a coil. No such product or customer exists.
format: 1
rig: rig.yaml                    # the laboratory, its instruments and its channels
product:
  manufacturer: Example Tanks
  model: ET-300
  serial: 26-0412
  description: Simulated store with a coil
  received: 2026-02-23
  photographs:
  - {file: store.png, caption: 'Section through the simulated store, with its ten layer sensors'}
customer: {name: Example Tanks, address: '2 Example Street, Example Town', supplied: Heat capacity of the solids}
store:
  volume: {value: 300 L, tolerance: 0.5 %}
  height: 1.5 m
  solid_heat_capacity: {value: 30 kJ/K, tolerance: 10 %}   # walls and coil
  heat_loss_rate: {value: 1.45 W/K, standard_uncertainty: 2 %}
  coil: true
remarks: The logs were made by tesstd's simulator. The laboratory, its instruments and their calibrations are examples.
tests:
- procedure: standing-loss
  file: simulated-standing-loss.csv
  origin: simulated              # remove this line for a real measurement
  date: 2026-03-02 – 2026-03-07
  declared: {standing_loss: 68 W}   # the manufacturer's value
  decision_rule: guarded
- procedure: exergy-cycle
  file: simulated-exergy-cycle.csv
  origin: simulated
  date: 2026-03-10 – 2026-03-11
