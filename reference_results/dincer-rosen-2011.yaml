format: 1
id: dincer-rosen-2011
short_citation: Dincer and Rosen 2011
citation: >-
  I. Dincer and M. A. Rosen (2011), Thermal Energy Storage: Systems and Applications, 2nd edition, Wiley, chapter 6.
note: The book takes 0 °C as 273 K, so its temperatures are given here in kelvin.
stores: []
examples:
- title: "Heat returned in full, but cooler"
  where: §6.3.2
  calculation: two_streams
  inputs:
    charge_mass: 100 kg
    charge_in_out: {values: [373, 363], unit: K}
    discharge_mass: 100 kg
    discharge_in_out: {values: [293, 303], unit: K}
    specific_heat: 4.2 kJ/(kg·K)
    dead_state: 293 K
  figures:
    supplied: {title: Exergy supplied, printed: 856 kJ, status: reproduced}
    recovered: {title: Exergy recovered, printed: 70 kJ, status: reproduced}
    psi: {title: ψ, printed: 8.2 %, status: reproduced}
- title: "Closed store, case A"
  where: Table 6.5
  calculation: two_streams
  inputs:
    charge_mass: 1000 kg
    charge_in_out: {values: [358, 298], unit: K}
    discharge_mass: 5000 kg
    discharge_in_out: {values: [298, 308], unit: K}
    specific_heat: 4.18 kJ/(kg·K)
    dead_state: 293 K
  figures:
    supplied:
      title: Exergy supplied
      printed: 26157 kJ
      status: differs
      recomputed: 26134 kJ
      reason: &rounded_logarithms The book cuts each entropy change to four decimals, and then subtracts two nearly equal terms.
    recovered:
      title: Exergy recovered
      printed: 6977 kJ
      status: differs
      recomputed: 6879 kJ
      reason: *rounded_logarithms
    psi: {title: ψ, printed: 26.7 %, status: differs, recomputed: 26.3 %, reason: *rounded_logarithms}
- title: "Closed store, case B"
  where: Table 6.5
  calculation: two_streams
  inputs:
    charge_mass: 1000 kg
    charge_in_out: {values: [358, 298], unit: K}
    discharge_mass: 1000 kg
    discharge_in_out: {values: [298, 348], unit: K}
    specific_heat: 4.18 kJ/(kg·K)
    dead_state: 293 K
  figures:
    recovered:
      title: Exergy recovered
      printed: 19050 kJ
      status: differs
      recomputed: 19032 kJ
      reason: *rounded_logarithms
    psi: {title: ψ, printed: 72.8 %, status: reproduced}
- title: "Cases A to D, mode I, energy"
  where: Table 6.7
  note: Charging and storing are the same in all three modes, and are listed once.
  calculation: four_cases
  inputs:
    supplied: 100 kJ
    recovered: 60 kJ
    initial: 20 kJ
    losses: {values: [5, 10, 5], unit: kJ}
  figures:
    overall_a: {title: Overall η in case A, printed: 60 %, status: reproduced}
    overall_b: {title: Overall η in case B, printed: 80 %, status: reproduced}
    overall_c: {title: Overall η in case C, printed: 50 %, status: reproduced}
    overall_d: {title: Overall η in case D, printed: 83 %, status: reproduced}
    charging_b: {title: Charging η in case B, printed: 95 %, status: reproduced}
    charging_d: {title: Charging η in case D, printed: 96 %, status: reproduced}
    storing_b: {title: Storing η in case B, printed: 89 %, status: reproduced}
    storing_d: {title: Storing η in case D, printed: 91 %, status: reproduced}
    discharging_a: {title: Discharging η in case A, printed: 71 %, status: reproduced}
    discharging_b: {title: Discharging η in case B, printed: 94 %, status: reproduced}
    discharging_c: {title: Discharging η in case C, printed: 57 %, status: reproduced}
    discharging_d: {title: Discharging η in case D, printed: 95 %, status: reproduced}
- title: "Cases A to D, mode I, exergy"
  where: Table 6.7
  calculation: four_cases
  inputs:
    supplied: 10 kJ
    recovered: 3 kJ
    initial: 1 kJ
    losses: {values: [4, 1, 1], unit: kJ}
  figures:
    overall_a: {title: Overall ψ in case A, printed: 30 %, status: reproduced}
    overall_b: {title: Overall ψ in case B, printed: 40 %, status: reproduced}
    overall_c: {title: Overall ψ in case C, printed: 27 %, status: reproduced}
    overall_d: {title: Overall ψ in case D, printed: 45 %, status: reproduced}
    charging_b: {title: Charging ψ in case B, printed: 60 %, status: reproduced}
    charging_d: {title: Charging ψ in case D, printed: 64 %, status: reproduced}
    storing_b: {title: Storing ψ in case B, printed: 83 %, status: reproduced}
    storing_d: {title: Storing ψ in case D, printed: 86 %, status: reproduced}
    discharging_a: {title: Discharging ψ in case A, printed: 60 %, status: reproduced}
    discharging_b: {title: Discharging ψ in case B, printed: 80 %, status: reproduced}
    discharging_c: {title: Discharging ψ in case C, printed: 50 %, status: reproduced}
    discharging_d: {title: Discharging ψ in case D, printed: 83 %, status: reproduced}
- title: "Cases A to D, mode II, energy"
  where: Table 6.7
  calculation: four_cases
  inputs:
    supplied: 100 kJ
    recovered: 80 kJ
    initial: 20 kJ
    losses: {values: [5, 10, 5], unit: kJ}
  figures:
    overall_a: {title: Overall η in case A, printed: 80 %, status: reproduced}
    overall_b: {title: Overall η in case B, printed: 80 %, status: reproduced}
    overall_c: {title: Overall η in case C, printed: 67 %, status: reproduced}
    overall_d: {title: Overall η in case D, printed: 83 %, status: reproduced}
    discharging_a: {title: Discharging η in case A, printed: 94 %, status: reproduced}
    discharging_b: {title: Discharging η in case B, printed: 94 %, status: reproduced}
    discharging_c: {title: Discharging η in case C, printed: 76 %, status: reproduced}
    discharging_d: {title: Discharging η in case D, printed: 95 %, status: reproduced}
- title: "Cases A to D, mode II, exergy"
  where: Table 6.7
  calculation: four_cases
  inputs:
    supplied: 10 kJ
    recovered: 4 kJ
    initial: 1 kJ
    losses: {values: [4, 1, 1], unit: kJ}
  figures:
    overall_a: {title: Overall ψ in case A, printed: 40 %, status: reproduced}
    overall_b: {title: Overall ψ in case B, printed: 40 %, status: reproduced}
    overall_c: {title: Overall ψ in case C, printed: 36 %, status: reproduced}
    overall_d: {title: Overall ψ in case D, printed: 45 %, status: reproduced}
    discharging_a: {title: Discharging ψ in case A, printed: 80 %, status: reproduced}
    discharging_b: {title: Discharging ψ in case B, printed: 80 %, status: reproduced}
    discharging_c: {title: Discharging ψ in case C, printed: 67 %, status: reproduced}
    discharging_d: {title: Discharging ψ in case D, printed: 83 %, status: reproduced}
- title: "Cases A to D, mode III, energy"
  where: Table 6.7
  calculation: four_cases
  inputs:
    supplied: 100 kJ
    recovered: 100 kJ
    initial: 20 kJ
    losses: {values: [5, 10, 5], unit: kJ}
  figures:
    overall_a: {title: Overall η in case A, printed: 100 %, status: reproduced}
    overall_b: {title: Overall η in case B, printed: 80 %, status: reproduced}
    overall_c: {title: Overall η in case C, printed: 83 %, status: reproduced}
    overall_d: {title: Overall η in case D, printed: 83 %, status: reproduced}
    discharging_a: {title: Discharging η in case A, printed: 118 %, status: reproduced}
    discharging_b: {title: Discharging η in case B, printed: 94 %, status: reproduced}
    discharging_c: {title: Discharging η in case C, printed: 95 %, status: reproduced}
    discharging_d: {title: Discharging η in case D, printed: 95 %, status: reproduced}
- title: "Cases A to D, mode III, exergy"
  where: Table 6.7
  calculation: four_cases
  inputs:
    supplied: 10 kJ
    recovered: 5 kJ
    initial: 1 kJ
    losses: {values: [4, 1, 1], unit: kJ}
  figures:
    overall_a: {title: Overall ψ in case A, printed: 50 %, status: reproduced}
    overall_b: {title: Overall ψ in case B, printed: 40 %, status: reproduced}
    overall_c: {title: Overall ψ in case C, printed: 45 %, status: reproduced}
    overall_d: {title: Overall ψ in case D, printed: 45 %, status: reproduced}
    discharging_a: {title: Discharging ψ in case A, printed: 100 %, status: reproduced}
    discharging_b: {title: Discharging ψ in case B, printed: 80 %, status: reproduced}
    discharging_c: {title: Discharging ψ in case C, printed: 83 %, status: reproduced}
    discharging_d: {title: Discharging ψ in case D, printed: 83 %, status: reproduced}
- title: ψ/η from temperatures
  where: Table 6.9
  calculation: efficiency_ratios
  inputs:
    temperatures: {values: [313, 343, 373, 403], unit: K}
    dead_state: 283 K
  figures:
    313_from_313: {title: In at 40 °C and out at 40 °C, printed: 1.00, status: reproduced}
    313_from_343: {title: In at 70 °C and out at 40 °C, printed: 0.55, status: reproduced}
    313_from_373: {title: In at 100 °C and out at 40 °C, printed: 0.40, status: reproduced}
    313_from_403: {title: In at 130 °C and out at 40 °C, printed: 0.32, status: reproduced}
    343_from_343: {title: In at 70 °C and out at 70 °C, printed: 1.00, status: reproduced}
    343_from_373: {title: In at 100 °C and out at 70 °C, printed: 0.72, status: reproduced}
    343_from_403: {title: In at 130 °C and out at 70 °C, printed: 0.59, status: reproduced}
    373_from_373: {title: In at 100 °C and out at 100 °C, printed: 1.00, status: reproduced}
    373_from_403: {title: In at 130 °C and out at 100 °C, printed: 0.81, status: reproduced}
    403_from_403: {title: In at 130 °C and out at 130 °C, printed: 1.00, status: reproduced}
- title: Aquifer at St. Paul
  where: §6.7.4
  calculation: aquifer
  inputs:
    charge_flow: 18.4 kg/s
    discharge_flow: 18.1 kg/s
    specific_heat: 4.2 kJ/(kg·K)
    duration: 5.24 d
    charge_temperature: 362.4 K
    first_temperature: 350 K
    last_temperature: 311 K
    dead_state: 284 K
  figures:
    injected_energy: {title: Energy injected, printed: 2.74e9 kJ, status: reproduced}
    injected_exergy: {title: Exergy injected, printed: 3.2e8 kJ, status: reproduced}
    threshold_energy: {title: Energy recovered down to 38 °C, printed: 1.60e9 kJ, status: reproduced}
    threshold_eta: {title: η down to 38 °C, printed: 58 %, status: reproduced}
    final_eta: {title: Recoverable fraction f, printed: 0.701, status: reproduced}
    threshold_exergy:
      title: Exergy recovered down to 38 °C
      printed: 1.27e8 kJ
      status: differs
      recomputed: 1.239e8 kJ
      reason: &aquifer_exergy >-
        The book's eq. 6.108 does not give this from its inputs. Numerical integration of eq. 6.103 confirms the
        computed value.
    threshold_psi: {title: ψ down to 38 °C, printed: 40 %, status: differs, recomputed: 38.6 %, reason: *aquifer_exergy}
    final_exergy:
      title: Exergy recovered in the end
      printed: 1.39e8 kJ
      status: differs
      recomputed: 1.337e8 kJ
      reason: *aquifer_exergy
    final_psi: {title: ψ in the end, printed: 43.5 %, status: differs, recomputed: 41.7 %, reason: *aquifer_exergy}
- title: Temperature-profile models
  where: Table 6.11
  calculation: profile_models
  inputs:
    temperatures: {values: [313, 318, 348, 353], unit: K}
    thermocline: {values: [0.45, 0.55]}
    mass: 10000 kg
    specific_heat: 4.18 kJ/(kg·K)
    dead_state: 283 K
  figures:
    linear_exergy: {title: Ξ of the linear profile, printed: 172.5 MJ, status: reproduced, recomputed: 172.53 MJ}
    general_linear_exergy:
      title: Ξ of the general-linear profile
      printed: 181.8 MJ
      status: reproduced
      recomputed: 181.88 MJ
      tolerance: &rounded_equivalent
        within: 0.18 MJ
        because: The book gives T_e to 0.01 K, and half of that is worth 0.18 MJ.
    continuous_linear_exergy:
      title: Ξ of the continuous-linear profile
      printed: 180.7 MJ
      status: reproduced
      recomputed: 180.63 MJ
      tolerance: *rounded_equivalent
    two_steps_exergy:
      title: Ξ of two steps
      printed: 186.7 MJ
      status: reproduced
      recomputed: 186.78 MJ
      tolerance: *rounded_equivalent
    mixed_exergy: {title: Ξ_m of the mixed store, printed: 165.4 MJ, status: reproduced, recomputed: 165.41 MJ}
    linear_equivalent: {title: T_e of the linear profile, printed: 332.80 K, status: reproduced}
    general_linear_equivalent: {title: T_e of the general-linear profile, printed: 332.54 K, status: reproduced}
    continuous_linear_equivalent: {title: T_e of the continuous-linear profile, printed: 332.57 K, status: reproduced}
    two_steps_equivalent: {title: T_e of two steps, printed: 332.40 K, status: reproduced}
    continuous_linear_ratio: {title: Ξ/Ξ_m of three zones, where: §6.8.7, printed: 1.09, status: reproduced}
- title: "Cold store, case I: sensible and mixed"
  where: Table 6.13
  note: >-
    The mass is that of water in a tank 2 m across and 5 m high. Lists give the state before charging, storing and
    discharging.
  calculation: sensible_cold_store
  inputs:
    mass: 15707.96 kg
    specific_heat: 4.18 kJ/(kg·K)
    tops: {values: [283.5, 278, 279], unit: K}
    bottoms: {values: [283.5, 278, 279], unit: K}
    charge_in_out: {values: [263, 277], unit: K}
    discharge_in_out: {values: [293, 284], unit: K}
    dead_state: 293 K
  figures:
    energy_supplied: {title: Cold supplied, printed: 361.1 MJ, status: reproduced}
    energy_recovered: {title: Cold recovered, printed: 295.5 MJ, status: reproduced}
    exergy_supplied: {title: Exergy supplied, printed: 30.9 MJ, status: reproduced}
    exergy_recovered: {title: Exergy recovered, printed: 4.6 MJ, status: reproduced}
    energy_discharging:
      title: Discharging η
      printed: 82 %
      status: differs
      recomputed: 100.0 %
      reason: &swapped >-
        The overall and the discharging η have changed places: 295.5 of 361.1 MJ is 82 %.
    energy_overall: {title: Overall η, printed: 100 %, status: differs, recomputed: 81.8 %, reason: *swapped}
    exergy_charging: {title: Charging ψ, printed: 51 %, status: reproduced}
    exergy_storing: {title: Storing ψ, printed: 78 %, status: reproduced}
    exergy_discharging: {title: Discharging ψ, printed: 38 %, status: reproduced}
    exergy_overall: {title: Overall ψ, printed: 15 %, status: reproduced}
- title: "Cold store, case II: sensible and stratified"
  where: Table 6.13
  calculation: sensible_cold_store
  inputs:
    mass: 15707.96 kg
    specific_heat: 4.18 kJ/(kg·K)
    tops: {values: [292, 290, 291], unit: K}
    bottoms: {values: [275, 266, 267], unit: K}
    charge_in_out: {values: [263, 288], unit: K}
    discharge_in_out: {values: [293, 284], unit: K}
    dead_state: 293 K
  figures:
    exergy_supplied: {title: Exergy supplied, printed: 23.2 MJ, status: reproduced}
    exergy_charging:
      title: Charging ψ
      printed: 98 %
      status: differs
      recomputed: 81.3 %
      reason: &stratified_contents >-
        The profiles of Table 6.12 do not give this by the book's eq. 6.170c. The overall ψ does not depend on them,
        and agrees.
    exergy_storing:
      title: Storing ψ
      printed: 85 %
      status: differs
      recomputed: 81.65 %
      reason: *stratified_contents
    exergy_discharging:
      title: Discharging ψ
      printed: 24 %
      status: differs
      recomputed: 30.1 %
      reason: *stratified_contents
    exergy_overall: {title: Overall ψ, printed: 20 %, status: reproduced}
- title: "Cold store, case III: latent"
  where: Table 6.13
  calculation: latent_cold_store
  inputs:
    mass: 15707.96 kg
    latent_heat: 333.4 kJ/kg
    melting_point: 273 K
    solid_specific_heat: 2.1 kJ/(kg·K)
    liquid_specific_heat: 4.18 kJ/(kg·K)
    temperatures: {values: [273, 273, 273], unit: K}
    melted_fractions: {values: [1, 0, 0.1]}
    charge_in_out: {values: [263, 272], unit: K}
    discharge_in_out: {values: [293, 283], unit: K}
    dead_state: 293 K
  figures:
    energy_supplied:
      title: Cold supplied
      printed: 5237.5 MJ
      status: reproduced
      recomputed: 5237.0 MJ
      tolerance: &latent_heat
        within: 0.8 MJ
        because: The book does not give the latent heat. Ours has four digits, and half of the last is worth 0.8 MJ.
    energy_recovered:
      title: Cold recovered
      printed: 4713.8 MJ
      status: reproduced
      recomputed: 4713.3 MJ
      tolerance: *latent_heat
    exergy_supplied: {title: Exergy supplied, printed: 499.8 MJ, status: reproduced}
    exergy_recovered:
      title: Exergy recovered
      printed: 142.3 MJ
      status: differs
      recomputed: 82.3 MJ
      reason: &warm_outlet A stream cooled from 20 to 10 °C gains 1.75 % of the cold as exergy, so 4714 MJ carry 82.3 MJ.
    exergy_charging:
      title: Charging ψ
      printed: 76 %
      status: differs
      recomputed: 76.8 %
      reason: &charging_swapped The charging ψ of cases III and IV appear to have changed places.
    exergy_storing: {title: Storing ψ, printed: 90 %, status: reproduced}
    exergy_discharging: {title: Discharging ψ, printed: 41 %, status: differs, recomputed: 23.8 %, reason: *warm_outlet}
    exergy_overall: {title: Overall ψ, printed: 28 %, status: differs, recomputed: 16.5 %, reason: *warm_outlet}
- title: "Cold store, case IV: latent and sensible"
  where: Table 6.13
  note: The book does not give the specific heat of ice.
  calculation: latent_cold_store
  inputs:
    mass: 15707.96 kg
    latent_heat: 333.4 kJ/kg
    melting_point: 273 K
    solid_specific_heat: 2.1 kJ/(kg·K)
    liquid_specific_heat: 4.18 kJ/(kg·K)
    temperatures: {values: [281, 265, 273], unit: K}
    melted_fractions: {values: [1, 0, 0.1]}
    charge_in_out: {values: [263, 272], unit: K}
    discharge_in_out: {values: [293, 283], unit: K}
    dead_state: 293 K
  figures:
    energy_supplied:
      title: Cold supplied
      printed: 6025.9 MJ
      status: reproduced
      recomputed: 6026.2 MJ
      tolerance: *latent_heat
    exergy_supplied: {title: Exergy supplied, printed: 575.1 MJ, status: reproduced}
    energy_recovered:
      title: Cold recovered
      printed: 5423.3 MJ
      status: differs
      recomputed: 5238.6 MJ
      reason: >-
        The book loses 10 % of the cold supplied, which melts 6.5 % of the ice. Its stated 10 % melted leaves less.
    exergy_charging: {title: Charging ψ, printed: 77 %, status: differs, recomputed: 76.1 %, reason: *charging_swapped}
- title: "Cold store, case IV: from the printed cold recovered"
  where: Table 6.13
  calculation: exergy_of_heat
  inputs:
    heat: -5423.3 MJ
    in_out: {values: [293, 283], unit: K}
    dead_state: 293 K
  figures:
    exergy:
      title: Exergy recovered
      printed: 94.7 MJ
      status: reproduced
      note: With 10 % of the ice melted it would be 91.5 MJ.
- title: Ice store
  where: §6.9.5
  calculation: ice_store
  inputs:
    hourly_cooling:
      values: [270, 270, 270, 270, 270, 270, 270, 170, 0, -175, -375, -490, -635, -670, -685, -475, -175, 0,
        270, 270, 270, 270, 270, 270]
      unit: ton
    mass: 144022 kg
    latent_heat: 333.4 kJ/kg
    melted_fraction: 55.65 %
    area: 241.6 m²
    insulance: 1.98 m²·K/W
    melting_point: 273 K
    ambient: 293 K
  figures:
    eta: {title: Overall η, printed: 99.5 %, status: reproduced}
    frozen_in_first_hour:
      title: Share frozen in a charging hour
      where: Table 6.14
      printed: 7.1 %
      status: reproduced
    psi:
      title: Overall ψ
      printed: 50.9 %
      status: reported only
      note: The book does not give the fluid's temperatures.
- title: Best discharge period
  where: §6.10.5
  note: These belong to the book's time step. With a step of 1 s, ψ peaks at 29.5 % and η at 73.4 %.
  calculation: best_discharge
  inputs:
    mass: 10000 kg
    specific_heat: 4.18 kJ/(kg·K)
    flow: 0.22 kg/s
    loss_rate: 0.15 kW/K
    ambient: 293 K
    start: 353 K
    effectiveness: 0.7
    pump_power: 0.745 kW
    step: 600 s
  figures:
    exergy_efficiency: {title: Highest ψ, printed: 28.7 %, status: reproduced}
    exergy_period: {title: Period for the highest ψ, printed: 13.5 h, status: reproduced}
    energy_efficiency: {title: Highest η, printed: 72.1 %, status: reproduced}
    energy_period: {title: Period for the highest η, printed: 57.3 h, status: reproduced}
- title: "Solar pond, upper zone"
  where: Table 6.17
  calculation: pond_zone
  inputs:
    months: [Jan, Feb, Mar, Apr, May, Jul, Aug, Sep, Oct, Nov, Dec]
    received: {values: [417, 644, 1161, 1700, 1976, 2168, 1982, 1740, 1300, 783, 506], unit: MJ}
    kept: {values: [329, 511, 920, 1348, 1553, 1682, 1525, 1345, 1005, 614, 393], unit: MJ}
  figures:
    received_Jan:
      title: Exergy received in Jan
      printed: 417 MJ
      status: reported only
      note: &pond_inputs The table's inputs cannot be derived from what the book gives. All months are listed as inputs.
    loss_Jan: {title: Exergy lost in Jan, printed: 88 MJ, status: reproduced}
    loss_Feb: {title: Exergy lost in Feb, printed: 133 MJ, status: reproduced}
    loss_Mar: {title: Exergy lost in Mar, printed: 241 MJ, status: reproduced}
    loss_Apr: {title: Exergy lost in Apr, printed: 352 MJ, status: reproduced}
    loss_May: {title: Exergy lost in May, printed: 423 MJ, status: reproduced}
    loss_Jul: {title: Exergy lost in Jul, printed: 486 MJ, status: reproduced}
    loss_Aug: {title: Exergy lost in Aug, printed: 457 MJ, status: reproduced}
    loss_Sep: {title: Exergy lost in Sep, printed: 395 MJ, status: reproduced}
    loss_Oct: {title: Exergy lost in Oct, printed: 295 MJ, status: reproduced}
    loss_Nov: {title: Exergy lost in Nov, printed: 169 MJ, status: reproduced}
    loss_Dec: {title: Exergy lost in Dec, printed: 113 MJ, status: reproduced}
- title: "Solar pond, gradient zone"
  where: Table 6.17
  calculation: pond_zone
  inputs:
    months: [Jan, Feb, Mar, Apr, May, Jul, Aug, Sep, Oct, Nov, Dec]
    received: {values: [335, 517, 931, 1363, 1588, 1748, 1601, 1404, 1049, 629, 408], unit: MJ}
    kept: {values: [188, 291, 525, 768, 885, 958, 869, 766, 573, 350, 224], unit: MJ}
  figures:
    received_Jan: {title: Exergy received in Jan, printed: 335 MJ, status: reported only, note: *pond_inputs}
    loss_Jan: {title: Exergy lost in Jan, printed: 147 MJ, status: reproduced}
    loss_Feb: {title: Exergy lost in Feb, printed: 226 MJ, status: reproduced}
    loss_Mar: {title: Exergy lost in Mar, printed: 406 MJ, status: reproduced}
    loss_Apr: {title: Exergy lost in Apr, printed: 595 MJ, status: reproduced}
    loss_May: {title: Exergy lost in May, printed: 703 MJ, status: reproduced}
    loss_Jul: {title: Exergy lost in Jul, printed: 790 MJ, status: reproduced}
    loss_Aug: {title: Exergy lost in Aug, printed: 732 MJ, status: reproduced}
    loss_Sep: {title: Exergy lost in Sep, printed: 638 MJ, status: reproduced}
    loss_Oct: {title: Exergy lost in Oct, printed: 476 MJ, status: reproduced}
    loss_Nov: {title: Exergy lost in Nov, printed: 279 MJ, status: reproduced}
    loss_Dec: {title: Exergy lost in Dec, printed: 184 MJ, status: reproduced}
- title: "Solar pond, storage zone"
  where: Table 6.17
  calculation: pond_zone
  inputs:
    months: [Jan, Feb, Mar, Apr, May, Jul, Aug, Sep, Oct, Nov, Dec]
    received: {values: [188, 291, 525, 768, 885, 959, 869, 767, 573, 350, 224], unit: MJ}
    kept: {values: [17, 27, 53, 89, 141, 204, 218, 181, 133, 57, 28], unit: MJ}
  figures:
    received_Jan: {title: Exergy received in Jan, printed: 188 MJ, status: reported only, note: *pond_inputs}
    loss_Jan: {title: Exergy lost in Jan, printed: 171 MJ, status: reproduced}
    loss_Feb: {title: Exergy lost in Feb, printed: 264 MJ, status: reproduced}
    loss_Mar: {title: Exergy lost in Mar, printed: 472 MJ, status: reproduced}
    loss_Apr: {title: Exergy lost in Apr, printed: 679 MJ, status: reproduced}
    loss_May: {title: Exergy lost in May, printed: 744 MJ, status: reproduced}
    loss_Jul: {title: Exergy lost in Jul, printed: 755 MJ, status: reproduced}
    loss_Aug: {title: Exergy lost in Aug, printed: 651 MJ, status: reproduced}
    loss_Sep: {title: Exergy lost in Sep, printed: 586 MJ, status: reproduced}
    loss_Oct: {title: Exergy lost in Oct, printed: 440 MJ, status: reproduced}
    loss_Nov: {title: Exergy lost in Nov, printed: 293 MJ, status: reproduced}
    loss_Dec: {title: Exergy lost in Dec, printed: 196 MJ, status: reproduced}
    psi_Jan:
      title: ψ in Jan
      printed: 9.0 %
      status: reproduced
      note: &ratio_of_entries The book only draws this. The value shown as printed is the ratio of two of its table's entries.
    psi_Aug: {title: ψ in Aug, printed: 25.1 %, status: reproduced, note: *ratio_of_entries}
