format: 1
id: spur-2006
short_citation: Spur et al. 2006
citation: >-
  R. Spur, D. Fiala, D. Nevrala and D. Probert (2006), Performances of modern domestic hot-water stores,
  Applied Energy, §5.3.
note: These stores give their heat through an immersed coil. The paper's timetable of draws, RDP2, differs from ours.
stores:
- name: Store A
  description: Stratified, with baffled compartments
  origin: simulated
  conditions:
    {volume: 160 L, mixing_valve: with, start_temperature: 80 degC, cold_water: 10 degC, drawn_volume: 180 L, ambient: null}
  figures:
    v_eq45: {title: V_eq45, printed: 182 L, where: §5.3.2, status: reported only}
    ure: {title: URE, printed: 72 %, where: §6, status: reported only}
    t_min: {title: Lowest tap temperature, printed: 41.3 degC, where: §5.3.1, status: reported only}
- name: Store B
  description: Coil wound upward
  origin: simulated
  conditions:
    {volume: 160 L, mixing_valve: with, start_temperature: 80 degC, cold_water: 10 degC, drawn_volume: 180 L, ambient: null}
  figures:
    v_eq45: {title: V_eq45, printed: 166 L, where: §5.3.2, status: reported only}
    ure: {title: URE, printed: 65 %, where: §6, status: reported only}
    t_min: {title: Lowest tap temperature, printed: 36.9 degC, where: §5.3.1, status: reported only}
- name: Store C
  description: Coil wound up and down
  origin: simulated
  conditions:
    {volume: 160 L, mixing_valve: with, start_temperature: 80 degC, cold_water: 10 degC, drawn_volume: 180 L, ambient: null}
  figures:
    v_eq45: {title: V_eq45, printed: 138 L, where: §5.3.2, status: reported only}
    ure: {title: URE, printed: 60 %, where: §6, status: reported only}
- name: Store A, no valve
  description: Stratified, with baffled compartments
  origin: simulated
  conditions:
    {volume: 160 L, mixing_valve: without, start_temperature: 80 degC, cold_water: 10 degC, drawn_volume: 180 L, ambient: null}
  figures:
    t_min: {title: Lowest tap temperature, printed: 32.5 degC, where: §5.3, status: reported only}
- name: Store B, no valve
  description: Coil wound upward
  origin: simulated
  conditions:
    {volume: 160 L, mixing_valve: without, start_temperature: 80 degC, cold_water: 10 degC, drawn_volume: 180 L, ambient: null}
  figures:
    t_min: {title: Lowest tap temperature, printed: 29.5 degC, where: §5.3, status: reported only}
