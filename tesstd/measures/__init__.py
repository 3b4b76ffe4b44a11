"""The named quantities that procedure files refer to. Importing a topic's module registers its measures."""

from tesstd.measures import (
    allowances,
    arithmetic,
    balances,
    cycle,
    diagnoses,
    draw_tolerances,
    draws,
    eu_heaters,
    eu_label,
    eu_tapping,
    first_hour,
    flows,
    heat_loss,
    mixing,
    periods,
    phases,
    store,
    temperatures,
    us_daily_use,
    us_ratings,
    us_standby,
)
from tesstd.measures.consistency import closure, coarseness, discrepancies, second_law, sensors
from tesstd.measures.definition import MEASURES

TOPICS = (
    phases,
    periods,
    store,
    temperatures,
    flows,
    heat_loss,
    cycle,
    draws,
    mixing,
    balances,
    eu_label,
    draw_tolerances,
    diagnoses,
    eu_tapping,
    eu_heaters,
    first_hour,
    us_daily_use,
    us_standby,
    us_ratings,
    arithmetic,
    sensors,
    closure,
    second_law,
    coarseness,
    discrepancies,
    allowances,
)

__all__ = ["MEASURES", "TOPICS"]
