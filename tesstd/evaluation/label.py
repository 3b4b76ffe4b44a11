"""A standing loss on the EU's scale of classes, and the values that a product fiche may give."""

import math
from dataclasses import replace
from typing import Any

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures import MEASURES
from tesstd.measures.eu_label import class_names, eu_class, tank_rules
from tesstd.messages import Figure, Message
from tesstd.procedure.differences import is_prescribed
from tesstd.procedure.model import Call, Reference
from tesstd.result import ClassBand, Fiche, Index, Label
from tesstd.submission.model import SubmittedTest
from tesstd.units import LITRE


def label(
    test: SubmittedTest, evaluator: Evaluator, indices: dict[str, Index], product: dict[str, str]
) -> Label | None:
    entry = evaluator.procedure.label
    if not entry or "loss" not in entry or indices[entry["class"]].value is None or indices[entry["class"]].meaningless:
        return None
    volume, rules, caveat = evaluator.run.store.volume, tank_rules(evaluator.procedure.published), None
    if entry.get("indicative"):
        caveat = Message("reason.not_the_label_test", "this is not the test prescribed for the energy label")
    elif not is_prescribed(evaluator.procedure, entry["class"]):
        caveat = Message("reason.altered_method", "the laboratory's own procedure departs from the prescribed method")
    elif not rules.covers("label", volume):
        caveat = Message(
            "reason.too_large_for_label",
            "the energy label applies only to tanks of up to {volume}",
            volume=Figure(rules.table["label"]["up_to"]),
        )
    limits = rules.class_limits(volume)
    declared = declared_values(test) if entry.get("limited_by_declared") else {}
    return Label(
        class_index=entry["class"],
        loss_index=entry["loss"],
        indicative_because=caveat,
        scale=[ClassBand(name=name, below_w=limits.get(name)) for name in rules.class_names],
        fiche=None if caveat else tank_fiche(evaluator, declared, product),
    )


def with_indicative_classes(indices: dict[str, Index], evaluator: Evaluator) -> dict[str, Index]:
    """Mark each class that does not come from a shipped method, whether or not the procedure offers it for a label."""
    procedure, marked = evaluator.procedure, dict(indices)
    already_indicative = procedure.label["class"] if procedure.label and procedure.label.get("indicative") else None
    for name, index in indices.items():
        call = evaluator.defined_as(Reference(name))
        is_class = isinstance(call, Call) and call.measure.kind == "class" and index.value is not None
        if is_class and name != already_indicative and not is_prescribed(procedure, name):
            caveat = Message("caveat.own_method", "indicative only, as it rests on the laboratory's own method")
            marked[name] = replace(index, caveat=index.caveat or caveat)
    return marked


def declared_values(test: SubmittedTest) -> dict[str, Any]:
    return {name: each.value for name, each in test.declared.items()}


def tank_fiche(evaluator: Evaluator, declared: dict[str, Any], product: dict[str, str]) -> Fiche:
    """No entry is more favourable than what was measured, or than what is declared (812/2013, Annex IX)."""
    entry, indices = evaluator.procedure.label or {}, evaluator.procedure.indices
    loss = least_favourable(entry["loss"], evaluator, declared)
    is_volume = Call(MEASURES["store_volume"], {})
    volume = min(
        [evaluator.run.store.volume, *(declared[key] for key in declared if indices[key].expression == is_volume)]
    )
    rated = [least_favourable(entry["class"], evaluator, declared)]
    rated += [eu_class(evaluator.run, loss, volume)] if declared else []
    return Fiche(
        supplier=product["manufacturer"],
        model=product["model"],
        energy_class=max(rated, key=class_names(evaluator.procedure.published).index),
        standing_loss_w=whole(loss),
        volume_l=whole(volume / LITRE + 1e-9),
    )


def least_favourable(name: str, evaluator: Evaluator, declared: dict[str, Any]) -> Any:
    """The worst of an index as measured, and as it follows from each declared value, such as a loss from a rate."""
    indices = evaluator.procedure.indices
    found = [evaluator.value(name)]
    for key, value in declared.items():
        alike = [other for other in indices if indices[other].expression == indices[key].expression]
        found.append(evaluator.assuming(dict.fromkeys(alike, value)).value(name))
    if isinstance(found[0], str):
        return max(map(str, found), key=class_names(evaluator.procedure.published).index)
    return min(found) if indices[name].better == "more" else max(found)


def whole(number: float) -> int:
    """To the nearest whole number, with a half going up."""
    return math.floor(number + 0.5)
