"""Running one procedure on a model for each of several values of one or two of its entries."""

import itertools
import re
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from tesstd import limits
from tesstd.display.results import failures
from tesstd.errors import InputError, listing, suggest
from tesstd.evaluation.assessment import assess_path
from tesstd.procedure.model import Procedure
from tesstd.result import Index
from tesstd.simulation.model import Model
from tesstd.simulation.model_files import model_data, varied_model
from tesstd.simulation.output import SensorErrors, simulate
from tesstd.units import UnitError, parse_quantity

_AMOUNT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)) *(.*)")
_MOST_AXES = 2
# Perfect sensors can look stuck. With one seed, every point has the same slight noise.
_SENSORS = SensorErrors(noise=0.005)


@dataclass(frozen=True)
class Axis:
    name: str
    numbers: tuple[float, ...]
    unit: str

    @property
    def texts(self) -> list[str]:
        return [f"{number:.6g} {self.unit}".strip() for number in self.numbers]


@dataclass(frozen=True)
class Point:
    values: dict[str, str]
    model: Model

    def __str__(self) -> str:
        return ", ".join(f"{name} = {text}" for name, text in self.values.items())


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Of one point. A test that is invalid, or could not be run, has a `fault` and no index."""

    values: dict[str, str]
    model: Model
    index: Index | None = None
    energy_class: Index | None = None
    fault: str | None = None

    @property
    def number(self) -> float | None:
        usable = self.index and isinstance(self.index.value, int | float) and not self.index.meaningless
        return float(self.index.value or 0) if self.index and usable else None


def read_axis(text: str, steps: int) -> Axis:
    """From `NAME=40mm,60mm`, or from `NAME=40mm..120mm` in `steps` even values."""
    name, _, given = text.partition("=")
    is_range = ".." in given
    amounts = [_AMOUNT.fullmatch(each.strip()) for each in given.split(".." if is_range else ",")]
    found = [(float(each[1]), each[2]) for each in amounts if each]
    # A decimal comma would split one value in two, of which only the second has a unit.
    if len(found) < max(len(amounts), 2) or (is_range and len(found) > 2) or len({unit for _, unit in found}) > 1:
        remedy = (
            "Give two or more values in one unit, with a decimal point: insulation.thickness=40mm,60mm,100mm, "
            "or a range like insulation.thickness=40mm..120mm."
        )
        raise InputError.of("bad_sweep", f"--vary: '{text}' is not a list or a range of values.", remedy)
    numbers = [number for number, _ in found]
    numbers = np.linspace(numbers[0], numbers[1], steps).tolist() if is_range else numbers
    return Axis(name.strip(), tuple(sorted({float(f"{number:.6g}") for number in numbers})), found[0][1])


def points_of(model_name: str, axes: Sequence[Axis]) -> list[Point]:
    """Every combination, with the first axis changing fastest. A value that the model refuses stops the sweep."""
    names = [axis.name for axis in axes]
    if not 1 <= len(set(names)) == len(names) <= _MOST_AXES:
        raise InputError.of(
            "bad_sweep", "A sweep varies one value, or two different ones.", "Use --vary once or twice."
        )
    if (count := int(np.prod([len(axis.numbers) for axis in axes]))) > limits.SWEEP_POINTS:
        message = f"The sweep has {count} points; the limit is {limits.SWEEP_POINTS}."
        raise InputError.of("bad_sweep", message, "Give fewer values.")
    data = model_data(model_name)
    combinations = itertools.product(*(axis.texts for axis in reversed(axes)))
    chosen = [dict(zip(names, reversed(texts), strict=True)) for texts in combinations]
    return [Point(values, varied_model(model_name, data, _in_proportion(data, values) | values)) for values in chosen]


def _in_proportion(data: dict[str, Any], values: Mapping[str, str]) -> dict[str, str]:
    """Return the height and a given loss rate for a tank of another volume and the same shape and insulation."""
    if "volume" not in values or "height" in values:
        return {}
    with suppress(UnitError):  # Building the model reports it.
        scale = max(parse_quantity(values["volume"], "volume") / parse_quantity(data["volume"], "volume"), 0) ** (1 / 3)
        found = {"height": f"{scale * parse_quantity(data['height'], 'length'):.6g} m"}
        if "heat_loss_rate" in data:
            found["heat_loss_rate"] = (
                f"{scale**2 * parse_quantity(data['heat_loss_rate'], 'heat transfer rate'):.6g} W/K"
            )
        return found
    return {}


def chosen_index(procedure: Procedure, name: str | None) -> str:
    """The one that is asked for, or else the first headline index that is a number."""
    numeric = [key for key, each in procedure.indices.items() if each.unit]
    if name is None and numeric:
        return next((key for key in numeric if procedure.indices[key].headline), numeric[0])
    if name not in numeric:
        remedy = suggest(name, numeric) if name else f"Choose one of: {listing(numeric)}."
        raise InputError.of("unknown_index", f"{procedure.id} has no numerical index '{name}'.", remedy)
    return str(name)


def run_point(procedure: str, settings: Mapping[str, str], index: str, point: Point) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        submission, _ = simulate(procedure, point.model, Path(folder), errors=_SENSORS, settings=settings)
        assessment = assess_path(submission)
    test, label = assessment.result.tests[0], assessment.evaluators[0].procedure.label
    if test.verdict == "invalid":
        fault = re.sub(r" Where: .*", "", failures(test, with_ids=False)[0])
        return Outcome(values=point.values, model=point.model, fault=fault)
    rated = test.indices[label["class"]] if label else None
    if rated and test.label and test.label.indicative_because:
        rated = replace(rated, caveat=f"indicative only, because {test.label.indicative_because}")
    return Outcome(values=point.values, model=point.model, index=test.indices[index], energy_class=rated)
