"""The named quantities that procedure files refer to. Importing a topic's module registers its measures."""

from tesstd.measures import (
    arithmetic,
    balances,
    cycle,
    draws,
    eu_label,
    flows,
    heat_loss,
    mixing,
    periods,
    phases,
    store,
    temperatures,
    us_daily_use,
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
    us_daily_use,
    arithmetic,
    sensors,
    closure,
    second_law,
    coarseness,
    discrepancies,
)

__all__ = ["MEASURES", "TOPICS"]
