"""Recognising a log with a row per reading, and the columns that say whose reading it is."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from tesstd.logs.clocks.own_clocks import starting_at
from tesstd.logs.clocks.time_columns import Sample, TimeColumns
from tesstd.logs.names import fold, is_counter_heading, is_time_heading, split_heading, unit_of_cell
from tesstd.logs.tables.cells import Kind, kind_of
from tesstd.logs.tables.layout import Layout, Row

_SENSOR = re.compile(
    r"(entity|field|tag|sensor|channel|kanal|point|datapoint|variable|var|signal|item|parameter|metric|series|node|topic"
    r"|statistic|messstelle|datenpunkt|fühler|capteur|voie|probe)(name|id|path|index|no|nr|number)?|name|bezeichnung"
)
_GROUP = re.compile(r"(measurement|device|location|host|logger|gerät|source|id)(name|id)?|tags")
_VALUE = re.compile(
    r"(var|tag|raw|num|numeric|float)?(value|val)|state|reading|wert|messwert|valeur|mesure|valor|valore|waarde"
)
_UNIT = re.compile(r"(eng|engineering)?units?(ofmeasure(ment)?)?|uom|eu|einheit|unité|unidad")
_QUALITY = re.compile(r"(opc|data)?(quality|status|validity)(code|flag)?|qualität|güte|flag|valid")
_BOOKKEEPING = re.compile(
    r"table|result|(row|record|device|logger|sensor|tag|state|metadata)?id|millitm|marker|.*quality.*|vvalue|checksum"
)
# These head the name of a rig, a step or a state as often as that of a sensor.
_VAGUE = re.compile(r"name|bezeichnung|item|point|series|tag|signal|parameter|field|var|variable")
_CODE = re.compile(r".*(id|index|no|nr|number)")
_SWITCH_STATES = {"on", "off", "true", "false", "open", "closed", "yes", "no", "ein", "aus", "day", "night"}
# Where sensors take turns, the name changes on most rows. A remark or an operating mode changes on few.
_TAKING_TURNS = 0.5
# Channel numbers come round in a fixed order, but for a missed reading. A reading in whole numbers does not.
_IN_ROTATION = 0.8


class Evidence(Enum):
    """What the rows must still show for the log to have a row per reading."""

    NONE = auto()
    OVERLAP = auto()
    """The sensors' periods overlap."""
    RESTART = auto()
    """They overlap, and the clock steps back or stands still where the name changes."""


@dataclass(frozen=True)
class SensorColumns:
    labels: list[int]
    """The columns that tell the sensors apart, the likeliest name first."""
    values: list[int]
    unit: int | None
    quality: int | None
    on_change: bool = False
    needs: Evidence = Evidence.NONE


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
    # Home Assistant gives InfluxDB the unit as the measurement; any other label only happens to look like one.
    of_units = [p for p in of_units if words[p] == "measurement" or p not in headed(_SENSOR) + headed(_GROUP)]
    unit = next(iter(headed(_UNIT) + of_units), None)
    quality = next(iter(headed(_QUALITY)), None)
    named = [place for place in headed(_SENSOR) if place in texts or _are_codes(sample.cells[place])]
    named.sort(key=lambda place: (place not in texts, words[place] != "entityid"))
    numeric = [
        place
        for place in free
        if place in sample.numbers and place not in (*named, unit, quality) and not _is_bookkeeping(sample.names[place])
    ]
    is_influx, is_home_assistant = {"_value", "_time"} <= set(sample.names), "entityid" in words
    if values and named and (is_influx or is_home_assistant or set(numeric) <= set(values)):
        tags = [p for p in free if words[p] not in ("table", "result") and any(sample.cells[p])] if is_influx else []
        labels = [
            place
            for place in dict.fromkeys(named + headed(_GROUP) + tags)
            if place not in (*values, unit, quality) and not _numbers_the_rows(sample, place, named[0])
        ]
        # Whole numbers under "Sensor" may be its readings.
        may_be_readings = named[0] not in texts and not _CODE.fullmatch(words[named[0]]) and not is_influx
        needs = Evidence.RESTART if may_be_readings and not _take_turns(sample.cells[named[0]]) else Evidence.NONE
        return SensorColumns(labels, values, unit, quality, on_change=is_home_assistant, needs=needs)
    if not numeric:
        return None
    # Without a column headed as the value, only the rows can tell such a log from an ordinary table.
    times = set(zip(*(sample.cells[place] for place in time.places), strict=True))
    times_recur = 2 * len(times) <= len(sample.cells[0])
    for place in dict.fromkeys(named + (texts if len(numeric) == 1 or times_recur else [])):
        take_turns = _take_turns if place in texts else _rotate
        if place not in (unit, quality) and take_turns(sample.cells[place]):
            return SensorColumns([place], numeric, unit, quality)
    if named and all(sample.cells[named[0]]):
        needs = Evidence.RESTART if _VAGUE.fullmatch(words[named[0]]) or named[0] not in texts else Evidence.OVERLAP
        return SensorColumns(named[:1], numeric, unit, quality, needs=needs)
    return None


def _numbers_the_rows(sample: Sample, place: int, of_names: int) -> bool:
    """A database's `id` differs in every row, also where the sensor's name comes round again."""
    cells, names = sample.cells[place], sample.cells[of_names]
    return len(set(cells)) == len(cells) > len(set(names))


def _is_bookkeeping(heading: str) -> bool:
    return bool(_BOOKKEEPING.fullmatch(_word(heading))) or is_counter_heading(heading) or is_time_heading(heading)


def _are_codes(cells: tuple[str, ...]) -> bool:
    return all(cell.isdigit() for cell in cells)


def _take_turns(cells: tuple[str, ...]) -> bool:
    distinct = {cell.casefold() for cell in cells}
    changes = sum(one != other for one, other in pairwise(cells))
    each_recurs = 2 * len(distinct) <= len(cells)
    return all(cells) and each_recurs and changes > _TAKING_TURNS * len(cells) and not distinct <= _SWITCH_STATES


def _rotate(cells: tuple[str, ...]) -> bool:
    in_turn = [one == other for one, other in zip(cells, cells[len(set(cells)) :], strict=False)]
    return _take_turns(cells) and sum(in_turn) >= _IN_ROTATION * len(in_turn)
