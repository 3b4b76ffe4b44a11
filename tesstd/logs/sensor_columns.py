"""Recognising a log with a row per reading, and the columns that say whose reading it is."""

import re
from dataclasses import dataclass
from itertools import pairwise

from tesstd.logs.cells import Kind, kind_of
from tesstd.logs.layout import Layout, Row
from tesstd.logs.names import fold, is_counter_heading, is_time_heading, split_heading, unit_of_cell
from tesstd.logs.own_clocks import starting_at
from tesstd.logs.time_columns import Sample, TimeColumns

_SENSOR = re.compile(
    r"(entity|field|tag|sensor|channel|kanal|point|datapoint|variable|var|signal|item|parameter|metric|series|node|topic"
    r"|statistic|messstelle|datenpunkt|fühler|capteur)(name|id|path|index|no|nr|number)?|name|bezeichnung"
)
_GROUP = re.compile(r"(measurement|device|location|host|logger|gerät|source|id)(name|id)?")
_VALUE = re.compile(
    r"(var|tag|raw|num|numeric|float)?(value|val)|state|reading|wert|messwert|valeur|valor|valore|waarde"
)
_UNIT = re.compile(r"(eng|engineering)?units?(ofmeasure(ment)?)?|uom|eu|einheit|unité|unidad")
_QUALITY = re.compile(r"(opc|data)?(quality|status|validity)(code|flag)?|qualität|güte|flag|valid")
_BOOKKEEPING = re.compile(r"table|result|id|.*id|time.?ms|millitm|marker")
# Where sensors take turns, the name changes on most rows. A remark or an operating mode changes on few.
_TAKING_TURNS = 0.5


@dataclass(frozen=True)
class SensorColumns:
    labels: list[int]
    """The columns that tell the sensors apart, the likeliest name first."""
    values: list[int]
    unit: int | None
    quality: int | None
    on_change: bool


def _word(heading: str) -> str:
    return re.sub(r"\W", "", fold(split_heading(heading)[0]))


def _heads_readings(row: Row) -> bool:
    words = [_word(cell) for cell in row]
    has_sensor = any(_SENSOR.fullmatch(word) for word in words)
    has_clock = any(
        is_time_heading(cell) or word in ("lastchanged", "lastupdated") for cell, word in zip(row, words, strict=True)
    )
    return has_sensor and has_clock and any(_VALUE.fullmatch(word) for word in words)


def with_leading_text_readings(layout: Layout) -> Layout:
    """Readings such as `unavailable` or `on` are no numbers, so the first rows may have been taken for headings."""
    for index in reversed(range(len(layout.above))):
        row = layout.above[index]
        if row and Kind.STAMP not in map(kind_of, row):
            return starting_at(layout, index + 1) if _heads_readings(row) else layout
    return layout


def find_sensor_columns(sample: Sample, time: TimeColumns) -> SensorColumns | None:
    words = [_word(name) for name in sample.names]
    free = [place for place in range(len(words)) if place not in (*time.places, *time.other_stamps)]

    def headed(pattern: re.Pattern[str]) -> list[int]:
        return [place for place in free if pattern.fullmatch(words[place])]

    texts = [place for place in free if place not in sample.numbers and Kind.TEXT in map(kind_of, sample.cells[place])]
    values = sorted(headed(_VALUE), key=lambda place: (words[place] == "state", place not in sample.numbers))[:1]
    texts = [place for place in texts if place not in values]
    of_units = [p for p in texts if all(unit_of_cell(cell) for cell in sample.cells[p] if cell)]
    unit = next(iter(headed(_UNIT) + [p for p in of_units if not _SENSOR.fullmatch(words[p])]), None)
    quality = next(iter(headed(_QUALITY)), None)
    named = sorted(headed(_SENSOR), key=lambda place: (place not in texts, words[place] != "entityid"))
    numeric = [
        place
        for place in free
        if place in sample.numbers
        and place not in (*named, unit, quality)
        and not (_BOOKKEEPING.fullmatch(words[place]) or is_counter_heading(sample.names[place]))
    ]
    is_influx = "_value" in sample.names and "_time" in sample.names
    if values and named and (is_influx or set(numeric) <= set(values)):
        tags = [p for p in free if words[p] not in ("table", "result") and any(sample.cells[p])] if is_influx else []
        labels = [
            place for place in dict.fromkeys(named + headed(_GROUP) + tags) if place not in (*values, unit, quality)
        ]
        return SensorColumns(labels, values, unit, quality, on_change="entityid" in words)
    candidates = [place for place in dict.fromkeys(named + texts) if place in texts and place not in (unit, quality)]
    for place in candidates:
        if numeric and (place in named or len(numeric) == 1) and _take_turns(sample.cells[place]):
            return SensorColumns([place], numeric, unit, quality, on_change=False)
    return None


def _take_turns(cells: tuple[str, ...]) -> bool:
    changes = sum(one != other for one, other in pairwise(cells))
    return all(cells) and changes > _TAKING_TURNS * len(cells) and 2 * len(set(cells)) <= len(cells)
