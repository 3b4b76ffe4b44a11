"""A standing loss on the EU's scale of classes, and the product fiche."""

import math

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.eu_label import tank_rules
from tesstd.result import ClassBand, Fiche, Index, Label
from tesstd.units import LITRE


def label(evaluator: Evaluator, indices: dict[str, Index], product: dict[str, str]) -> Label | None:
    entry = evaluator.procedure.label
    if not entry or indices[entry["class"]].value is None or indices[entry["class"]].meaningless:
        return None
    volume, loss, rated = evaluator.run.store.volume, evaluator.value(entry["loss"]), str(indices[entry["class"]].value)
    rules, caveat = tank_rules(evaluator.procedure.published), None
    if entry.get("indicative"):
        caveat = "this is not the test prescribed for the energy label"
    elif not rules.covers("label", volume):
        caveat = f"the energy label applies only to tanks of up to {rules.table['label']['up_to']}"
    limits = rules.class_limits(volume)
    fiche = Fiche(
        supplier=product["manufacturer"],
        model=product["model"],
        energy_class=rated,
        standing_loss_w=math.floor(loss + 0.5),
        volume_l=math.floor(volume / LITRE + 0.5 + 1e-9),
    )
    return Label(
        class_index=entry["class"],
        loss_index=entry["loss"],
        indicative_because=caveat,
        scale=[ClassBand(name=name, below_w=limits.get(name)) for name in rules.class_names],
        fiche=None if caveat else fiche,
    )
