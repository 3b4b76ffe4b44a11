"""What a result is shown beside: the fully mixed store, the laboratory's reference results, and published stores."""

import math
import re
from dataclasses import replace
from typing import Any

from tesstd.documents.shipped_data import reference_table
from tesstd.evaluation.evaluator import Evaluator, as_value
from tesstd.measures.definition import UnmeasurableError
from tesstd.messages import Message
from tesstd.procedure.model import MIXED, Definition, Procedure, names_in
from tesstd.result import Comparison, Likeness, Value
from tesstd.submission.model import SubmittedTest
from tesstd.submission.references import VOLUME, ReferenceStore
from tesstd.units import UNITS, parse_quantity, split_quantity, unit_label

SAME_WITHIN_K = 2.0
SAME_WITHIN_SHARE = 0.03
LOSS_RATE = "heat transfer rate"
WATER = "water"
_MOST_DECIMALS = 9


def comparisons(evaluator: Evaluator, test: SubmittedTest, own: list[ReferenceStore]) -> list[Comparison]:
    procedure = evaluator.procedure
    found = []
    if procedure.mixed_store:
        indices = {name: evaluator.reported(MIXED + name, procedure.indices[name]) for name in procedure.mixed_store}
        note = Message("comparison.mixed_store.note", "The same capacity, loss rate and inputs as the tested store.")
        found.append(
            Comparison(
                name=Message("comparison.mixed_store", "Fully mixed store"),
                origin="calculated",
                citation=None,
                indices=indices,
                conditions=[],
                note=note,
            )
        )
    found += [_own(evaluator, test, store) for store in own if store.procedure == procedure.id]
    for pairing in procedure.references:
        reference = procedure.published[reference_table(pairing["id"])]
        for store in reference["stores"]:
            printed = {
                name: store["figures"][key]["printed"]
                for name, key in pairing["indices"].items()
                if key in store["figures"]
            }
            if printed:
                conditions = pairing.get("conditions", {}).items()
                comparison = Comparison(
                    name=store["name"],
                    origin=store["origin"],
                    citation=reference["short_citation"],
                    full_citation=reference["citation"],
                    indices={name: _as_printed(procedure.indices[name], text) for name, text in printed.items()},
                    conditions=[_likeness(evaluator, name, store["conditions"].get(key)) for name, key in conditions],
                    note=reference.get("note"),
                )
                found.append(comparison)
    return found


def fluid_text(fluids: dict[str, str]) -> str:
    """A test's fluids, as a file of reference results names them."""
    return " and ".join(sorted(set(fluids.values()) - {WATER})) or WATER


def _own(evaluator: Evaluator, test: SubmittedTest, store: ReferenceStore) -> Comparison:
    procedure = evaluator.procedure
    paired = (name for pairing in procedure.references for name in pairing.get("conditions", {}))
    names = [name for name in dict.fromkeys([*procedure.context, *paired, *store.conditions]) if name != VOLUME]
    note = None
    if all(_rests_on_loss_rate(procedure, name) for name in store.indices):
        times = [name for name in names if _dimension(procedure.definitions[name]) == "time"]
        names = [name for name in names if name not in times]
        if times:
            note = Message("comparison.any_duration", "Heat-loss rates are compared whatever the duration of the test.")
    conditions = [_volume_likeness(test, store.conditions.get(VOLUME))]
    conditions += [_likeness(evaluator, name, store.conditions.get(name)) for name in names]
    # A parameter may set the very condition that was measured, such as the standby time.
    told = {(each.title, each.status) for each in conditions}
    conditions += [each for each in _method_likenesses(test, store) if (each.title, each.status) not in told]
    edition = f" ({store.version})" if store.version else ""
    return Comparison(
        name=store.name,
        origin=store.origin,
        citation=store.laboratory,
        full_citation=f"{store.laboratory}{edition}, {store.name}: {store.source}",
        indices={name: _as_printed(procedure.indices[name], text) for name, text in store.indices.items()},
        conditions=conditions,
        note=note,
        own=True,
    )


def _dimension(definition: Definition) -> str | None:
    return definition.unit.dimension if definition.unit else None


def _rests_on_loss_rate(procedure: Procedure, name: str) -> bool:
    """Whether an index is a loss rate, or follows from one and the volume alone, as an indicative class does."""
    if name not in procedure.indices:
        return False
    definition = procedure.indices[name]
    arguments = names_in(definition.expression) - {VOLUME}
    derived = bool(arguments) and all(_rests_on_loss_rate(procedure, argument) for argument in arguments)
    # A coil's rate has the same unit, and more of it is better.
    return (_dimension(definition) == LOSS_RATE and definition.better != "more") or derived


def _volume_likeness(test: SubmittedTest, theirs: str | None) -> Likeness:
    same = None if theirs is None else _agree(test.record.store.volume, theirs, "volume")
    return _judged(VOLUME, Message("comparison.volume", "Store volume"), same, theirs)


def _method_likenesses(test: SubmittedTest, store: ReferenceStore) -> list[Likeness]:
    """As in a submission, a parameter that is not stated has the procedure's value, and the fluid is water."""
    found = []
    for name, parameter in test.procedure.parameters.items():
        ours, theirs = test.stated_parameters.get(name), store.parameters.get(name, parameter.default)
        same: bool | None = ours == theirs
        if theirs is None and ours is not None:
            same = None
        elif ours and theirs and parameter.kind in UNITS:
            same = math.isclose(parse_quantity(ours, parameter.kind), parse_quantity(theirs, parameter.kind))
        found.append(_judged(name, parameter.title, same, theirs))
    fluid = store.fluid or WATER
    if fluid.casefold() != fluid_text(test.log.fluids).casefold():
        found.append(Likeness(id="fluid", title=Message("comparison.fluid", "Fluid"), status="differs", theirs=fluid))
    if store.own_procedure and test.procedure.file.shipped:
        title = Message("comparison.author", "Author of the procedure")
        found.append(Likeness(id="procedure", title=title, status="differs", theirs=store.laboratory))
    if store.deviations:
        title = Message("comparison.deviations", "Deviations from the procedure")
        found.append(Likeness(id="deviations", title=title, status="differs", theirs=store.deviations))
    return found


def _as_printed(definition: Definition, printed: Any) -> Value:
    """A figure keeps the digits it was printed with."""
    if not definition.unit:
        return as_value(definition, str(printed))
    number, unit = split_quantity(printed, definition.unit.dimension)
    value = as_value(definition, unit.to_si(number))
    return replace(value, decimals=_decimals(str(printed))) if unit == definition.unit else value


def _decimals(printed: str) -> int:
    digits = re.search(r"[.,](\d+)", printed)
    exponent = re.search(r"\d[eE]([+-]?\d+)", printed.replace("−", "-"))
    return min(max((len(digits[1]) if digits else 0) - (int(exponent[1]) if exponent else 0), 0), _MOST_DECIMALS)


def _likeness(evaluator: Evaluator, name: str, theirs: Any) -> Likeness:
    definition = evaluator.procedure.definitions[name]
    try:
        ours = evaluator.value(name)
    except UnmeasurableError:
        return _judged(name, definition.title, None, theirs)
    if theirs is None:
        return _judged(name, definition.title, None, None)
    if definition.unit:
        return _judged(name, definition.title, _agree(ours, theirs, definition.unit.dimension), theirs)
    return _judged(name, definition.title, str(ours).casefold() == str(theirs).casefold(), theirs)


def _agree(ours: float, theirs: Any, dimension: str) -> bool:
    stated = parse_quantity(theirs, dimension)
    allowed = SAME_WITHIN_K if dimension.startswith("temperature") else SAME_WITHIN_SHARE * abs(stated)
    return abs(ours - stated) <= allowed


def _judged(name: str, title: str, same: bool | None, theirs: Any) -> Likeness:
    return Likeness(
        id=name,
        title=title,
        status="unknown" if same is None else "same" if same else "differs",
        theirs=None if theirs is None else unit_label(str(theirs)),
    )
