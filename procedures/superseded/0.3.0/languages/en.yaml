# tesstd's texts are written in English, so this catalogue holds only the words for a submission's keys.
format: 1
name: English
decimal_mark: '.'
names:
  ambient: ambient temperature
  charge_inlet: charge inlet temperature
  charge_outlet: charge outlet temperature
  charge_flow: charge flow rate
  charge_energy: metered charge energy
  discharge_inlet: discharge inlet temperature
  discharge_outlet: discharge outlet temperature
  discharge_flow: discharge flow rate
  discharge_energy: metered discharge energy
  tap_temperature: tap temperature
  tap_flow: tap flow rate
  electric_power: electric power
  melted_fraction: melted fraction
  volume: store volume
  solid_heat_capacity: heat capacity of the solids
  heat_loss_rate: heat-loss rate
