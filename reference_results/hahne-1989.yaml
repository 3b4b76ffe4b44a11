format: 1
id: hahne-1989
short_citation: Hahne et al. 1989
citation: >-
  E. Hahne, R. Kübler and J. Kallweit (1989), The evaluation of thermal stratification by exergy, Tables 1 and 2.
note: The paper does not give its test temperatures.
stores:
- name: Store 1
  description: Circumferential heat exchanger of about 430 W/K
  origin: measured
  conditions: {volume: 520 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {title: Charging ζ_c, printed: 47.3 %, where: Table 2, status: reported only}
    zeta_sb: {title: Standby ζ_sb, printed: 77.2 %, where: Table 2, status: reported only}
    zeta_dc: {title: Discharging ζ_dc, printed: 92.3 %, where: Table 2, status: reported only}
    zeta_overall:
      title: Overall ζ
      printed: 33.7 %
      where: Table 2
      status: reproduced
      product_of: [zeta_c, zeta_sb, zeta_dc]
      note: The product of the three above.
    loss_rate_charging: {title: UA while charging, printed: 5.45 W/K, where: Table 1, status: reported only}
    loss_rate_standby: {title: UA at standby, printed: 5.10 W/K, where: Table 1, status: reported only}
- name: Store 1, fully mixed
  description: Circumferential heat exchanger of about 430 W/K
  origin: calculated
  conditions: {volume: 520 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {title: Charging ζ_c, printed: 46.9 %, where: Table 2, status: reported only}
    zeta_sb:
      title: Standby ζ_sb
      printed: 70.7 %
      where: Table 2
      status: reported only
      note: A mixed store with the loss rate of Table 1, starting 20 to 40 K above ambient, keeps 69.5 to 70 %.
    zeta_dc: {title: Discharging ζ_dc, printed: 100.0 %, where: Table 2, status: reported only}
    zeta_overall:
      title: Overall ζ
      printed: 33.2 %
      where: Table 2
      status: reproduced
      product_of: [zeta_c, zeta_sb, zeta_dc]
      note: The product of the three above.
- name: Store 2
  description: Internal finned coil of about 225 W/K
  origin: measured
  conditions: {volume: 330 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {title: Charging ζ_c, printed: 42.6 %, where: Table 2, status: reported only}
    zeta_sb: {title: Standby ζ_sb, printed: 73.9 %, where: Table 2, status: reported only}
    zeta_dc: {title: Discharging ζ_dc, printed: 87.4 %, where: Table 2, status: reported only}
    zeta_overall:
      title: Overall ζ
      printed: 27.5 %
      where: Table 2
      status: reproduced
      product_of: [zeta_c, zeta_sb, zeta_dc]
      note: The product of the three above.
    loss_rate_charging: {title: UA while charging, printed: 4.95 W/K, where: Table 1, status: reported only}
- name: Store 2, fully mixed
  description: Internal finned coil of about 225 W/K
  origin: calculated
  conditions: {volume: 330 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {title: Charging ζ_c, printed: 41.9 %, where: Table 2, status: reported only}
    zeta_sb:
      title: Standby ζ_sb
      printed: 65.3 %
      where: Table 2
      status: reported only
      note: Its standby loss rate is not given. With the one for charging, a mixed store keeps 57 to 58 %.
    zeta_dc: {title: Discharging ζ_dc, printed: 100.0 %, where: Table 2, status: reported only}
    zeta_overall:
      title: Overall ζ
      printed: 27.4 %
      where: Table 2
      status: reproduced
      product_of: [zeta_c, zeta_sb, zeta_dc]
      note: The product of the three above.
examples:
- title: Mixing two halves
  where: eq. 19
  calculation: mixing_halves
  inputs:
    cold: 293 K
    hot: 313 K
    dead_state: 293 K
    specific_heat: 4.19 kJ/(kg·K)
  figures:
    lost:
      title: Exergy lost
      printed: 0.668 kJ/kg
      status: reproduced
      recomputed: 0.6690 kJ/kg
      tolerance:
        within: 0.0016 kJ/kg
        because: The paper gives no specific heat. Between 4.18 and 4.19 kJ/(kg·K), the result moves by 0.24 %.
    hot_half:
      title: Exergy of the hot half
      printed: 2.734 kJ/kg
      status: reproduced
      recomputed: 2.7362 kJ/kg
      tolerance:
        within: 0.0065 kJ/kg
        because: The paper gives no specific heat. Between 4.18 and 4.19 kJ/(kg·K), the result moves by 0.24 %.
- title: "Charging a mixed store through an ideal coil, without loss"
  where: eq. 34
  calculation: mixed_charge
  inputs:
    heat_capacity: 2000 kJ/K
    capacity_rate: 400 W/K
    start: 293 K
    inlet: 318 K
  figures:
    eta_c:
      title: η_c at the fill time
      printed: 0.632
      status: reproduced
      note: The paper gives a curve. At the fill time its equation is 1 − 1/e, whatever the inputs.
