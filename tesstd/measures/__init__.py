"""The named quantities that procedure files refer to. Importing a topic's module registers its measures."""

from tesstd.measures import arithmetic, cycle, draws, flows, heat_loss, phases, store, temperatures
from tesstd.measures.registry import MEASURES

TOPICS = (phases, store, temperatures, flows, heat_loss, cycle, draws, arithmetic)

__all__ = ["MEASURES", "TOPICS"]
