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
    zeta_c: {printed: 47.3 %, where: Table 2, status: reported only}
    zeta_sb: {printed: 77.2 %, where: Table 2, status: reported only}
    zeta_dc: {printed: 92.3 %, where: Table 2, status: reported only}
    zeta_overall: {printed: 33.7 %, where: Table 2, status: reproduced, note: the product of the three above}
    loss_rate_charging: {printed: 5.45 W/K, where: Table 1, status: reported only}
    loss_rate_standby: {printed: 5.10 W/K, where: Table 1, status: reported only}
- name: Store 1, fully mixed
  description: Circumferential heat exchanger of about 430 W/K
  origin: calculated
  conditions: {volume: 520 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {printed: 46.9 %, where: Table 2, status: reported only}
    zeta_sb: {printed: 70.7 %, where: Table 2, status: reported only}
    zeta_dc: {printed: 100.0 %, where: Table 2, status: reported only}
    zeta_overall: {printed: 33.2 %, where: Table 2, status: reproduced, note: the product of the three above}
- name: Store 2
  description: Internal finned coil of about 225 W/K
  origin: measured
  conditions: {volume: 330 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {printed: 42.6 %, where: Table 2, status: reported only}
    zeta_sb: {printed: 73.9 %, where: Table 2, status: reported only}
    zeta_dc: {printed: 87.4 %, where: Table 2, status: reported only}
    zeta_overall: {printed: 27.5 %, where: Table 2, status: reproduced, note: the product of the three above}
    loss_rate_charging: {printed: 4.95 W/K, where: Table 1, status: reported only}
- name: Store 2, fully mixed
  description: Internal finned coil of about 225 W/K
  origin: calculated
  conditions: {volume: 330 L, standby: 22 h, start_temperature: null, step: null, fill_time: null, excess: null}
  figures:
    zeta_c: {printed: 41.9 %, where: Table 2, status: reported only}
    zeta_sb: {printed: 65.3 %, where: Table 2, status: reported only}
    zeta_dc: {printed: 100.0 %, where: Table 2, status: reported only}
    zeta_overall: {printed: 27.4 %, where: Table 2, status: reproduced, note: the product of the three above}
