"""What a result is shown beside: the fully mixed store, and published stores."""

import re
from dataclasses import replace
from typing import Any

from tesstd.documents.shipped_data import reference_table
from tesstd.evaluation.evaluator import Evaluator, as_value
from tesstd.measures.definition import UnmeasurableError
from tesstd.procedure.model import MIXED, Definition
from tesstd.result import Comparison, Likeness, Value
from tesstd.submission.model import SubmittedTest
from tesstd.submission.references import ReferenceStore
from tesstd.units import parse_quantity, split_quantity, unit_label

SAME_WITHIN_K = 2.0
SAME_WITHIN_SHARE = 0.03


def comparisons(evaluator: Evaluator, test: SubmittedTest, own: list[ReferenceStore]) -> list[Comparison]:
    procedure = evaluator.procedure
    found = []
    if procedure.mixed_store:
        indices = {name: evaluator.reported(MIXED + name, procedure.indices[name]) for name in procedure.mixed_store}
        note = "The same capacity, loss rate and inputs as the tested store."
        found.append(
            Comparison(
                name="Fully mixed store", origin="calculated", citation=None, indices=indices, conditions=[], note=note
            )
        )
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


def _as_printed(definition: Definition, printed: Any) -> Value:
    """A published figure keeps the digits it was printed with."""
    if not definition.unit:
        return as_value(definition, str(printed))
    number, unit = split_quantity(printed, definition.unit.dimension)
    value = as_value(definition, unit.to_si(number))
    digits = re.search(r"\.(\d+)", str(printed))
    return replace(value, decimals=len(digits[1]) if digits else 0) if unit == definition.unit else value


def _likeness(evaluator: Evaluator, name: str, theirs: Any) -> Likeness:
    definition = evaluator.procedure.definitions[name]
    unknown = Likeness(
        id=name, title=definition.title, status="unknown", theirs=None if theirs is None else unit_label(str(theirs))
    )
    try:
        ours = evaluator.value(name)
    except UnmeasurableError:
        return unknown
    if theirs is None:
        return unknown
    same = ours == theirs
    if definition.unit:
        published = parse_quantity(theirs, definition.unit.dimension)
        allowed = (
            SAME_WITHIN_K if definition.unit.dimension.startswith("temperature") else SAME_WITHIN_SHARE * abs(published)
        )
        same = abs(ours - published) <= allowed
    return replace(unknown, status="same" if same else "differs")
