"""The named quantities that procedure files refer to. Importing a topic's module registers its measures."""

from tesstd.measures import (
    arithmetic,
    cycle,
    draws,
    eu_label,
    flows,
    heat_loss,
    phases,
    store,
    temperatures,
    us_daily_use,
)
from tesstd.measures.registry import MEASURES

TOPICS = (phases, store, temperatures, flows, heat_loss, cycle, draws, eu_label, us_daily_use, arithmetic)

__all__ = ["MEASURES", "TOPICS"]
