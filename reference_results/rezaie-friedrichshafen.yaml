format: 1
id: rezaie-friedrichshafen
short_citation: Rezaie et al.
citation: >-
  B. Rezaie, B. Reddy and M. A. Rosen, Seasonal stratified thermal energy storage exergy analysis, University of
  Ontario Institute of Technology.
note: The 12,000 m³ store at Friedrichshafen in 2006.
stores: []
examples:
- title: The monthly method
  where: Table 2
  note: >-
    The paper gives no density; ours is water's at its 72 °C. It only draws the equivalent temperatures, so they are
    checked through the exergy lost, to half a kelvin. That cannot tell T_e from T_m.
  calculation: seasonal_store
  inputs:
    months: [Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec, Jan, Feb]
    charging: [Mar, Apr, May, Jun, Jul, Aug]
    discharging: [Sep, Oct]
    top: {values: [60, 70, 80, 83, 82, 87, 74, 60, 54, 51, 54, 55], unit: degC}
    centre: {values: [56, 61, 69, 74, 76, 74, 65, 59, 52, 50, 52, 54], unit: degC}
    bottom: {values: [52, 56, 60, 63, 67, 66, 58, 50, 51, 48, 50, 51], unit: degC}
    soil: {values: [26, 25, 25, 26, 28, 31, 34, 35, 34, 32, 30, 29], unit: degC}
    ambient: {values: [3.4, 9.9, 13.7, 19.8, 19.7, 16.1, 17.9, 13.0, 6.6, 2.7, -2.6, 0.3], unit: degC}
    volume: 12000 m3
    density: 977 kg/m3
    specific_heat: 4.19 kJ/(kg·K)
    annual_loss: 421 MWh
  figures:
    excess_sum:
      title: Sum of the monthly differences
      where: Table 1
      printed: 388 K
      status: differs
      recomputed: 387.0 K
      reason: &december December's centre is 18 K above the soil, and the table has 19 K.
    loss_Mar:
      title: Heat loss in Mar
      where: Table 1
      printed: 32.6 MWh
      status: reproduced
      recomputed: 32.64 MWh
      tolerance: &sum_of_differences
        within: 0.19 MWh
        because: The paper divides by 388 K in place of 387 K, which is worth up to 0.14 MWh, and prints one decimal.
    loss_Apr:
      title: Heat loss in Apr
      where: Table 1
      printed: 39.1 MWh
      status: reproduced
      recomputed: 39.16 MWh
      tolerance: *sum_of_differences
    loss_May:
      title: Heat loss in May
      where: Table 1
      printed: 47.7 MWh
      status: reproduced
      recomputed: 47.87 MWh
      tolerance: *sum_of_differences
    loss_Jun:
      title: Heat loss in Jun
      where: Table 1
      printed: 52.1 MWh
      status: reproduced
      recomputed: 52.22 MWh
      tolerance: *sum_of_differences
    loss_Jul:
      title: Heat loss in Jul
      where: Table 1
      printed: 52.1 MWh
      status: reproduced
      recomputed: 52.22 MWh
      tolerance: *sum_of_differences
    loss_Aug:
      title: Heat loss in Aug
      where: Table 1
      printed: 46.7 MWh
      status: reproduced
      recomputed: 46.78 MWh
      tolerance: *sum_of_differences
    loss_Sep:
      title: Heat loss in Sep
      where: Table 1
      printed: 33.6 MWh
      status: reproduced
      recomputed: 33.72 MWh
      tolerance: *sum_of_differences
    loss_Oct:
      title: Heat loss in Oct
      where: Table 1
      printed: 26.0 MWh
      status: reproduced
      recomputed: 26.11 MWh
      tolerance: *sum_of_differences
    loss_Nov:
      title: Heat loss in Nov
      where: Table 1
      printed: 19.5 MWh
      status: reproduced
      recomputed: 19.58 MWh
      tolerance: *sum_of_differences
    loss_Dec:
      title: Heat loss in Dec
      where: Table 1
      printed: 20.6 MWh
      status: differs
      recomputed: 19.58 MWh
      reason: *december
    loss_Jan:
      title: Heat loss in Jan
      where: Table 1
      printed: 23.9 MWh
      status: reproduced
      recomputed: 23.93 MWh
      tolerance: *sum_of_differences
    loss_Feb:
      title: Heat loss in Feb
      where: Table 1
      printed: 27.1 MWh
      status: reproduced
      recomputed: 27.20 MWh
      tolerance: *sum_of_differences
    accumulation_Mar:
      title: ΔU in Mar
      printed: 40.92 MWh
      status: reproduced
      recomputed: 40.94 MWh
      tolerance: &half_kelvin
        within: 6.8 MWh
        because: The temperatures were read from a chart in whole degrees, and half a kelvin is worth 6.8 MWh.
    accumulation_Apr:
      title: ΔU in Apr
      printed: 94.38 MWh
      status: reproduced
      recomputed: 95.52 MWh
      tolerance: *half_kelvin
    accumulation_May:
      title: ΔU in May
      printed: 93.97 MWh
      status: reproduced
      recomputed: 95.52 MWh
      tolerance: *half_kelvin
    accumulation_Jun:
      title: ΔU in Jun
      printed: 41.04 MWh
      status: reproduced
      recomputed: 40.94 MWh
      tolerance: *half_kelvin
    accumulation_Jul:
      title: ΔU in Jul
      printed: 41.60 MWh
      status: differs
      recomputed: 20.47 MWh
      reason: &july Table 2 fits a July about 1.5 K warmer than Table 1 has it. The two months' ΔU together agree.
      tolerance: *half_kelvin
    accumulation_Aug:
      title: ΔU in Aug
      printed: 6.00 MWh
      status: differs
      recomputed: 27.29 MWh
      reason: *july
      tolerance: *half_kelvin
    accumulation_Sep:
      title: ΔU in Sep
      where: Table 3
      printed: -142.11 MWh
      status: reproduced
      recomputed: -143.28 MWh
      tolerance: *half_kelvin
    accumulation_Oct:
      title: ΔU in Oct
      where: Table 3
      printed: -148.93 MWh
      status: reproduced
      recomputed: -150.10 MWh
      tolerance: *half_kelvin
    accumulation_charging:
      title: ΔU from March to August
      printed: 317.91 MWh
      status: reproduced
      recomputed: 320.67 MWh
      tolerance: *half_kelvin
    eta_charging: {title: Charging η, where: §4, printed: 54 %, status: reproduced}
    exergy_loss_Mar:
      title: Exergy lost at T_e in Mar
      printed: 5.2 MWh
      status: reproduced
      recomputed: 5.21 MWh
      tolerance: &half_kelvin_exergy
        within: 0.07 MWh
        because: The temperatures were read from a chart in whole degrees, and half a kelvin is worth up to 0.07 MWh.
    exergy_loss_Apr:
      title: Exergy lost at T_e in Apr
      printed: 6.16 MWh
      status: reproduced
      recomputed: 6.18 MWh
      tolerance: *half_kelvin_exergy
    exergy_loss_May:
      title: Exergy lost at T_e in May
      printed: 7.81 MWh
      status: reproduced
      recomputed: 7.85 MWh
      tolerance: *half_kelvin_exergy
    exergy_loss_Jun:
      title: Exergy lost at T_e in Jun
      printed: 7.98 MWh
      status: reproduced
      recomputed: 8.02 MWh
      tolerance: *half_kelvin_exergy
    exergy_loss_Jul:
      title: Exergy lost at T_e in Jul
      printed: 8.38 MWh
      status: differs
      recomputed: 8.23 MWh
      reason: *july
      tolerance: *half_kelvin_exergy
    exergy_loss_Aug:
      title: Exergy lost at T_e in Aug
      printed: 8.04 MWh
      status: reproduced
      recomputed: 8.07 MWh
      tolerance: *half_kelvin_exergy
    exergy_loss_Sep:
      title: Exergy lost at T_e in Sep
      where: Table 3
      printed: 4.76 MWh
      status: reproduced
      recomputed: 4.78 MWh
      tolerance: *half_kelvin_exergy
    exergy_loss_Oct:
      title: Exergy lost at T_e in Oct
      where: Table 3
      printed: 3.33 MWh
      status: reproduced
      recomputed: 3.34 MWh
      tolerance: *half_kelvin_exergy
    eta:
      title: Overall η
      where: §4
      printed: 60 %
      status: differs
      recomputed: 39.5 %
      reason: &loss_added >-
        Table 3 adds the heat loss to the fall in stored energy, where the balance subtracts it. The printed 60 % is
        350.72 over 588.09 MWh.
- title: "Heat recovered, from the printed tables"
  where: Table 3
  calculation: recovered_heat
  inputs:
    supplied: 588.09 MWh
    accumulation: {values: [-142.11, -148.93], unit: MWh}
    loss: {values: [33.6, 26.0], unit: MWh}
  figures:
    recovered:
      title: Heat recovered
      printed: 350.72 MWh
      status: differs
      recomputed: 231.44 MWh
      reason: *loss_added
    psi:
      title: Overall ψ
      where: §4
      printed: 19 %
      status: reported only
      note: It is 43.15 over 231.38 MWh, but neither total is physical, and the streams' temperatures are not given.
- title: The most exergy that March can have brought
  where: Table 2
  calculation: exergy_of_heat
  inputs:
    heat: 73.47 MWh
    in_out: {values: [60, 60], unit: degC}
    dead_state: 3.4 degC
  figures:
    exergy:
      title: Exergy supplied in March
      printed: 46.48 MWh
      status: differs
      recomputed: 12.48 MWh
      reason: The computed value is the Carnot bound for heat at 60 °C, the top temperature of that month.
- title: Exergy totals
  where: Table 2
  calculation: column_sums
  inputs:
    supplied: {values: [46.48, 56.98, 42.45, 30.33, 37.71, 18.45], unit: MWh}
    accumulated: {values: [13.26, 20.27, 3.72, 3.25, 6.25, 9.55], unit: MWh}
    destroyed: {values: [28.02, 30.55, 30.93, 19.1, 23.08, 0.87], unit: MWh}
  figures:
    supplied:
      title: Exergy supplied
      printed: 231.38 MWh
      status: differs
      recomputed: 232.40 MWh
      reason: &column_sum The printed total is not the sum of its column.
    accumulated:
      title: Exergy accumulated
      printed: 74.44 MWh
      status: differs
      recomputed: 56.30 MWh
      reason: *column_sum
    destroyed:
      title: Exergy destroyed
      printed: 113.55 MWh
      status: differs
      recomputed: 132.55 MWh
      reason: *column_sum
