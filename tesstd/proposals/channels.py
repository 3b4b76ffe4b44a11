"""Proposing which column is which channel, from English and German headings and from the readings.

The user has the last word.
"""

import math
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tesstd.channels import channel
from tesstd.logs.log import Column, Log
from tesstd.logs.names import is_counter_heading, split_heading
from tesstd.proposals.behaviour import Behaviour
from tesstd.recording.counters import only_rises
from tesstd.recording.meters import may_be_off_when_blank, says_mean
from tesstd.recording.sources import PULSES
from tesstd.units import CELSIUS_ZERO, find_unit

_WORDS = {
    "ambient": ".{0,2}amb.*|room|air|plenum|chamber|db|dry|ta|tu|umgebung.*|raum.*|luft.*",
    "inlet": "in|inlet|tin|supply|feed|cold|mains|cw|vl|vorlauf.*|ein|eintritt.*|zulauf.*|kalt.*",
    "outlet": "out|outlet|tout|return|hot|rl|r(ü|ue)cklauf.*|aus|austritt.*|ablauf.*|warm.*",
    "charge": "c|tc|vc|mc|charg.*|heating|coil|hx|primary|(be)?lade.*|heiz.*|vorlauf.*|r(ü|ue)cklauf.*",
    "discharge": "d|td|vd|md|dc|discharg.*|draw.*|dhw|cold|mains|cw|entlade.*|kalt.*|warmwasser.*",
    "tap": "tap|mixed|valve|zapf.*|misch.*",
    "flow": "flow.*|v|vc|vd|mc|md|vdot|mdot|durchfluss.*|.*strom",
    "energy": "q|energy|heat|w(ä|ae)rme.*",
    "power": "p|pel|power|.*leistung",
    "layer": "tank|store|storage|layer|node|top|middle|mid|bottom|speicher.*|schicht.*|oben|mitte|unten",
    "heat": "q|heat|w(ä|ae)rme.*",
    "summary": "ave|avg|average|mean|mittel(wert)?",
    "other": "alarm|status|wb|wet|rh|humidity|spare|dew|dt|delta|diff|set|setpoint|soll.*"
    "|.{0,2}flue.*|stack|exhaust|vent"
    "|abgas.*|rauchgas.*|.{0,2}gas|gas(flow|meter|zähler|menge|temp.*)|fuel|propane|burner|brenner.*|evap.*|condenser"
    "|compressor|suction|refrig.*|verdampfer.*|jacket|soil|cjc|junction",
}
_METERED = dict.fromkeys(("volume flow", "mass flow", "volume", "mass", "frequency", "count"), "flow")
_MOST_WRAPS = 20
_ROOM_DEGC = (10, 35)
_NUMBERED_SENSOR = re.compile(r"(t|tc|ts|temp.*|ch|channel|sensor|kanal)? ?\d+( .*)?")


@dataclass(frozen=True)
class Proposed:
    """A column, and the keys of the channel that it should become. None stands for what only the user can know."""

    column: Column
    unit: str | None
    keys: dict[str, bool | int | None]
    """What the readings suggest that a meter needs."""
    needs_file: bool
    """Whether another file has a column of this name too."""

    @property
    def entry(self) -> dict[str, Any]:
        """As a submission or a rig file holds it, but for `file`, whose name only the caller knows."""
        return {"column": self.column.name, "unit": self.unit, **self.keys}


@dataclass(frozen=True)
class Proposal:
    channels: dict[str, Proposed] = field(default_factory=dict)
    layers: list[Proposed] = field(default_factory=list)

    @property
    def everything(self) -> list[Proposed]:
        return [*self.channels.values(), *self.layers]


def _meanings(column: Column) -> set[str]:
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", split_heading(column.name)[0])
    words = re.findall(r"[^\W\d_]+|\d+", name.lower())
    meanings = {meaning for meaning, pattern in _WORDS.items() if any(re.fullmatch(pattern, word) for word in words)}
    if _NUMBERED_SENSOR.fullmatch(" ".join(words)):
        meanings.add("numbered")
    if column.unit:
        unit = find_unit(column.unit)
        meanings -= {"flow", "power", "energy"}
        meanings.add(_METERED.get(unit.dimension, unit.dimension) if unit else "other")
    return meanings


def _channel(meanings: set[str], wanted: list[str]) -> str | None:
    if "energy" in meanings and "other" not in meanings:
        if "electric_power" in wanted and "heat" not in meanings:
            return "electric_power"
        return next((f"{name}_energy" for name in ("discharge", "charge") if name in meanings), None)
    if meanings & {"other", "time", "ratio"}:
        return None
    if "power" in meanings:
        return "electric_power"
    # The air that a heat pump takes in is the room's, and what it blows out is no channel.
    if "ambient" in meanings and meanings & {"inlet", "outlet", "flow"}:
        return "ambient" if "inlet" in meanings and "flow" not in meanings else None
    named = [name for name in ("tap", "discharge", "charge") if name in meanings]
    # A heading that names no circuit belongs to the procedure's only one.
    possible = [name for name in ("charge", "discharge") if f"{name}_inlet" in wanted]
    circuit = named[0] if named else possible[0] if len(possible) == 1 else None
    port = next((name for name in ("flow", "inlet", "outlet") if name in meanings), None)
    if circuit == "tap":
        return "tap_flow" if port == "flow" else "tap_temperature"
    if port:
        return f"{circuit or 'discharge'}_{port}" if circuit or not possible else None
    return "ambient" if "ambient" in meanings else "layers" if meanings & {"layer", "numbered"} else None


def _is_amount(column: Column) -> bool:
    return bool(find_unit(column.unit or "", "volume", "mass", "energy", "count"))


def meter_keys(name: str, column: Column) -> dict[str, bool | int | None]:
    """Return what the readings suggest that this channel needs, with None for what only the user can know."""
    if not (channel(name).is_meter or channel(name).role == "energy"):
        return {}
    keys: dict[str, bool | int | None] = {"pulse": None} if find_unit(column.unit or "", *PULSES) else {}
    readings = column.values[np.nan_to_num(column.values) != 0]
    falls = np.diff(readings) < 0
    rolls_over = 0 < np.count_nonzero(falls) <= _MOST_WRAPS and np.diff(readings)[falls].max() < -readings.max() / 2
    counts = only_rises(readings) or (rolls_over and only_rises(readings[: int(falls.argmax()) + 1]))
    if _is_amount(column) or (counts and not column.unit):
        keys["cumulative"] = True if counts else None
        if counts and rolls_over:
            keys["wraps_at"] = round(10 ** math.ceil(math.log10(readings.max())))
    elif may_be_off_when_blank(column.values):
        keys["blank"] = None
    if says_mean(column) and "cumulative" not in keys:
        keys["readings"] = None
    return keys


def _temperature_unit(ambient: Column) -> str | None:
    """The unit in which the ambient reads like a room."""
    typical = float(np.nanmedian(ambient.values))
    scales = filter(None, (find_unit(name, "temperature") for name in ("degC", "degF", "K")))
    coldest, warmest = _ROOM_DEGC
    return next((scale.name for scale in scales if coldest <= scale.to_si(typical) - CELSIUS_ZERO <= warmest), None)


def _candidates(log: Log, wanted: list[str]) -> dict[str, list[Column]]:
    """By their headings alone, and in the order of the log."""
    found: dict[str, list[Column]] = defaultdict(list)
    for column in log.columns:
        numbers_rows = is_counter_heading(column.name) and not column.unit
        name = _channel(_meanings(column), wanted) if column.valid_cells and not numbers_rows else None
        if name and name in wanted:
            found[name].append(column)
    return found


def _single_sensors(layers: list[Column]) -> list[Column]:
    """A heading that says "mean" is that of the whole store, unless most do: then each is a mean over time."""
    single = [column for column in layers if "summary" not in _meanings(column)]
    return single if 2 * len(single) >= len(layers) else layers


def _best(name: str, columns: list[Column], layers: list[Column], behaviour: Behaviour) -> Column | None:
    """The first that fits its readings. A rate goes before an amount, and a meter that ran before one that did not."""
    if name == "ambient":
        return min(columns, key=lambda column: not behaviour.reads_like_a_room(column))
    if name in ("discharge_flow", "tap_flow"):
        columns = [
            column
            for column in columns
            if _meanings(column) & {"discharge", "tap"} or not behaviour.warms_the_store(column, layers)
        ]
    return min(columns, key=lambda column: (not np.nan_to_num(column.values).any(), _is_amount(column)), default=None)


def propose(log: Log, wanted: list[str]) -> Proposal:
    candidates = _candidates(log, wanted)
    guessed_unit = next(filter(None, map(_temperature_unit, candidates.get("ambient", []))), None)
    behaviour = Behaviour(log, guessed_unit)
    layers = behaviour.in_the_water(_single_sensors(candidates.pop("layers", [])))
    room = behaviour.room_among(layers) if "ambient" in wanted and "ambient" not in candidates else None
    if room and "layer" not in _meanings(room):
        candidates["ambient"], layers = [room], [column for column in layers if column is not room]
    layers = behaviour.without_their_mean(layers)
    columns = {name: best for name, each in candidates.items() if (best := _best(name, each, layers, behaviour))}
    uses = Counter(column.name for column in log.columns)

    def proposed(name: str, column: Column) -> Proposed:
        unit = column.unit or (guessed_unit if channel(name).is_temperature else None)
        return Proposed(column, unit, meter_keys(name, column), bool(column.file) and uses[column.name] > 1)

    return Proposal(
        {name: proposed(name, column) for name, column in columns.items()},
        [proposed("layers", column) for column in layers],
    )
