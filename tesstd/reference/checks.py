"""Recomputing each published figure, and telling whether it still stands as recorded."""

import math
from dataclasses import dataclass
from typing import Any

from tesstd.documents.shipped_data import load_reference
from tesstd.errors import TesstdError
from tesstd.reference.calculations import CALCULATIONS, Values
from tesstd.reference.outcome import Example, Figure, Source, Validation, installed_versions
from tesstd.reference.quantities import Printed, input_text, input_value
from tesstd.resources import shipped

# A value exactly halfway between two printed ones may have been rounded either way.
_SLACK = 1 + 1e-9


def validate() -> Validation:
    sources = [check_source(load_reference(name)) for name in shipped("reference_results")]
    return Validation(sources=sources, versions=installed_versions())


def check_source(data: Any) -> Source:
    examples = [*map(_check_example, data.get("examples", [])), *map(_check_store, data["stores"])]
    return Source(
        id=data["id"],
        short_citation=data["short_citation"],
        citation=data["citation"],
        note=data.get("note"),
        examples=examples,
    )


@dataclass(frozen=True)
class _Computed:
    values: Values
    failure: str = "The calculation gave no value."

    def get(self, name: str) -> float | None:
        value = self.values.get(name)
        return float(value) if value is not None and math.isfinite(value) else None


def _check_example(example: Any) -> Example:
    inputs = example.get("inputs", {})
    computed = _Computed({})
    if "calculation" in example:
        arguments = {name: input_value(typed) for name, typed in inputs.items()}
        try:
            computed = _Computed(CALCULATIONS[example["calculation"]](**arguments))
        except (TesstdError, ValueError, ArithmeticError) as error:
            computed = _Computed({}, f"The calculation failed: {error}")
    return Example(
        title=example["title"],
        origin=example.get("origin", "calculated"),
        note=example.get("note"),
        inputs={name: input_text(typed) for name, typed in inputs.items()},
        figures=[
            _check_figure(name, {"where": example["where"], **entry}, computed)
            for name, entry in example["figures"].items()
        ],
    )


def _check_store(store: Any) -> Example:
    entries = store["figures"]
    products = {
        name: math.prod(Printed.read(entries[factor]["printed"]).si for factor in entry["product_of"])
        for name, entry in entries.items()
        if "product_of" in entry
    }
    return Example(
        title=store["name"],
        origin=store["origin"],
        note=store.get("description"),
        inputs={name: _condition_text(typed) for name, typed in store["conditions"].items()},
        figures=[_check_figure(name, entry, _Computed(products)) for name, entry in entries.items()],
    )


def _condition_text(typed: object) -> str:
    return "not given" if typed is None else input_text(typed)


def _check_figure(name: str, entry: Any, computed: _Computed) -> Figure:
    recorded = {
        "name": name,
        "title": entry.get("title", name),
        "where": entry["where"],
        "status": entry["status"],
        "note": entry.get("reason") or entry.get("note"),
    }
    if entry["status"] == "reported only":
        return Figure(**recorded, printed=Printed.read(entry["printed"]).text())
    if "claim" in entry:
        return _check_claim(recorded, entry, computed)
    printed, value = Printed.read(entry["printed"]), computed.get(name)
    stated = Printed.read(entry["tolerance"]["within"]) if "tolerance" in entry else None
    tolerance = float(stated.number) * stated.unit.factor if stated else printed.rounding
    expected = Printed.read(entry["recomputed"]) if "recomputed" in entry else None
    if value is None:
        moved: str | None = computed.failure
    elif expected and abs(value - expected.si) > expected.rounding * _SLACK:
        moved = f"The recorded reference value is {expected.text()}."
    elif (agrees := abs(value - printed.si) <= tolerance * _SLACK) != (entry["status"] == "reproduced"):
        moved = f"It now {'agrees' if agrees else 'disagrees'} with the printed value."
    else:
        moved = None
    return Figure(
        **recorded,
        printed=printed.text(),
        computed=None if value is None else expected.like(value) if expected else printed.like(value, 1),
        computed_si=value,
        recomputed=expected.text() if expected else None,
        tolerance=stated.text() if stated else None,
        tolerance_reason=entry["tolerance"]["because"] if stated else None,
        moved=moved,
    )


def _check_claim(recorded: dict[str, Any], entry: Any, computed: _Computed) -> Figure:
    """A claim in words: that one computed value is `unchanged` from another, or `lower` by more than the tolerance."""
    margin = Printed.read(entry["tolerance"]["within"])
    value, baseline = computed.get(recorded["name"]), computed.get(entry["baseline"])
    recorded = recorded | {
        "printed": entry["claim"],
        "tolerance": margin.text(),
        "tolerance_reason": entry["tolerance"]["because"],
    }
    if value is None or baseline is None:
        return Figure(**recorded, moved=computed.failure)
    holds = abs(value - baseline) <= margin.si if entry["claim"] == "unchanged" else baseline - value > margin.si
    return Figure(
        **recorded,
        computed=f"{margin.like(baseline)} → {margin.like(value)}",
        computed_si=value,
        moved=None if holds else "The claim no longer holds.",
    )
