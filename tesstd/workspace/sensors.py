"""A test's layer sensors: where they stand on the sketch of the tank, and switching one off."""

import posixpath
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from tesstd.errors import InputError
from tesstd.recording.uncertainties import plain_value
from tesstd.units import UnitError, parse_quantity, split_quantity
from tesstd.workspace import saving
from tesstd.workspace.folder import Folder
from tesstd.workspace.forms import put
from tesstd.workspace.offers import at
from tesstd.workspace.shapes import WORD, spelt_out

_LAYERS = ("channels", "layers", "")
# The least distance between two names on the sketch, as a share of the tank's height.
_LINE_SHARE = 0.07


@dataclass(frozen=True)
class Sensor:
    column: str
    excluded_for: str | None
    height: str
    """As it was typed."""
    level: float | None
    """Its height as a share of the tank's, if that can be told."""


def _spelt(folder: Folder, name: str) -> Any:
    with suppress(InputError):
        data = folder.data(name)
        return spelt_out(saving.shape_for(data), data)
    return None


def _layers(data: Any, *path: str | int) -> list[dict[str, Any]]:
    found = at(data, *path, *_LAYERS)
    return found if isinstance(found, list) and all(isinstance(each, dict) for each in found) else []


def sensors(folder: Folder, job: str, number: int) -> list[Sensor]:
    """Return them in the order of the test's own list, or else of its rig's."""
    data = _spelt(folder, job)
    if at(data, "tests", number, "channels", "layers", WORD):
        return []
    rig = at(data, "rig")
    of_rig = _layers(_spelt(folder, posixpath.join(posixpath.dirname(job), rig))) if isinstance(rig, str) else []
    of_tank = plain_value(at(data, "store", "height"))
    by_column, found = {str(layer.get("column")): layer for layer in of_rig}, []
    for place, layer in enumerate(_layers(data, "tests", number) or of_rig):
        column = str(layer.get("column") or at(of_rig, place, "column") or f"layer {place + 1}")
        height = str(at(layer, "height", "value") or at(by_column, column, "height", "value") or "")
        found.append(Sensor(column, layer.get("exclude"), height, _level(height, of_tank)))
    return found


def _level(height: str, of_tank: Any) -> float | None:
    with suppress(UnitError, ZeroDivisionError):
        number, unit = split_quantity(height, "length", "ratio")
        return float(unit.to_si(number) / (parse_quantity(of_tank, "length") if unit.dimension == "length" else 1))
    return None


def sketch(layers: list[Sensor]) -> list[tuple[Sensor, float, float]]:
    """Return the sensors within the tank from its top down, each with its depth and that of its name, from 0 to 1."""
    within = [(1 - each.level, each) for each in layers if each.level is not None and 0 <= each.level <= 1]
    placed: list[tuple[Sensor, float, float]] = []
    for depth, sensor in sorted(within, key=lambda pair: pair[0]):
        placed.append((sensor, depth, max(depth, placed[-1][2] + _LINE_SHARE) if placed else depth))
    return placed


def switch_sensor(folder: Folder, job: str, number: int, fields: dict[str, str]) -> None:
    known, path = sensors(folder, job, number), ("tests", number, *_LAYERS)
    chosen, reason = (
        (fields["restore"], None) if "restore" in fields else (fields.get("sensor"), fields.get("reason", ""))
    )
    place = next((place for place in range(len(known)) if str(place) == chosen), None)
    if place is None or reason == "":
        remedy = "Choose the sensor and give the reason. It is printed on the certificate's first page."
        raise InputError.of("missing_key", "A sensor is switched off only for a reason.", remedy)
    if fields.get("columns", listed := column_list(known)) != listed:
        raise InputError.of("file_changed", "The test's sensors have changed meanwhile.", "Choose the sensor again.")

    def edit(data: Any) -> None:
        if not at(data, *path):
            put(data, path, [{"column": sensor.column} for sensor in known])
        put(data, (*path, place, "exclude"), reason)

    saving.change(folder, job, edit)


def column_list(layers: list[Sensor]) -> str:
    """The form sends it back, since it knows a sensor by its place in this list."""
    return " ".join("; ".join(sensor.column for sensor in layers).split())
