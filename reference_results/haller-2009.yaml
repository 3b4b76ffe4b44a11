format: 1
id: haller-2009
short_citation: Haller et al. 2009
citation: >-
  M. Y. Haller, W. Streicher, E. Andersen and S. Furbo (2009), Comparative analysis of thermal energy storage
  stratification efficiency: a new method combines advantages of previous approaches.
note: The paper draws its results, and prints no numbers for them.
stores: []
examples:
- title: Heat loss and the stratification efficiency
  where: §3
  origin: simulated
  note: >-
    1000 L, charged with 400 L/h at 60 °C for 2.5 h, left for 5 h and discharged for 2.5 h with water at 20 °C. Two
    simulated logs, without loss and with 10 W/K, are evaluated as for a certificate.
  calculation: loss_and_stratification
  inputs:
    submissions: [et-1000/insulated.yaml, et-1000/lossy.yaml]
  figures:
    lossy_eta_st:
      title: η_st without and with loss
      claim: unchanged
      baseline: insulated_eta_st
      status: reproduced
      tolerance: &visible_change
        within: 1.0 %
        because: The paper sets no limit. This project counts more than one percentage point as a change.
    lossy_eta_simple:
      title: η_simple without and with loss
      claim: lower
      baseline: insulated_eta_simple
      status: reproduced
      tolerance: *visible_change
