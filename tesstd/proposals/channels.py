"""Proposing which column is which channel, from English and German headings. The user has the last word."""

import math
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from tesstd.logs.log import Column, Log
from tesstd.logs.names import is_counter_heading, split_heading
from tesstd.recording.counters import only_rises
from tesstd.recording.meters import may_be_off_when_blank, says_mean
from tesstd.recording.sources import PULSES
from tesstd.units import CELSIUS_ZERO, find_unit

_WORDS = {
    "ambient": "amb.*|room|air|db|dry|ta|tu|tamb|umgebung.*|raum.*|luft.*",
    "inlet": "in|inlet|tin|supply|feed|cold|mains|cw|vl|vorlauf.*|ein|eintritt.*|zulauf.*|kalt.*",
    "outlet": "out|outlet|tout|return|hot|rl|r(ü|ue)cklauf.*|aus|austritt.*|ablauf.*|warm.*",
    "charge": "c|tc|vc|mc|charg.*|heating|coil|hx|primary|(be)?lade.*|heiz.*|vorlauf.*|r(ü|ue)cklauf.*",
    "discharge": "d|td|vd|md|dc|discharg.*|draw.*|dhw|cold|mains|cw|entlade.*|kalt.*|warmwasser.*",
    "tap": "tap|mixed|valve|zapf.*|misch.*",
    "flow": "flow.*|v|vc|vd|mc|md|vdot|mdot|durchfluss.*|.*strom",
    "energy": "q|energy|heat|w(ä|ae)rme.*",
    "power": "p|pel|power|.*leistung",
    "layer": "tank|store|storage|layer|node|top|middle|mid|bottom|speicher.*|schicht.*|oben|mitte|unten",
    "other": "alarm|status|wb|wet|rh|humidity|spare",
}
_METERED = dict.fromkeys(("volume flow", "mass flow", "volume", "mass", "frequency", "count"), "flow")
_MOST_WRAPS = 20
_NUMBERED_SENSOR = re.compile(r"(t|tc|ts|temp.*|ch|channel|sensor|kanal)? ?\d+( .*)?")


@dataclass(frozen=True)
class Proposal:
    channels: dict[str, Column]
    layers: list[Column]
    temperature_unit: str | None
    """For columns that state none: the unit in which the ambient reads like a room."""
    shared_names: frozenset[str] = frozenset()
    """The headings that more than one file has."""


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
        if "electric_power" in wanted:
            return "electric_power"
        return next((f"{name}_energy" for name in ("discharge", "charge") if name in meanings), None)
    if meanings & {"other", "time", "ratio"}:
        return None
    if "power" in meanings:
        return "electric_power"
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


def meter_keys(channel: str, column: Column) -> dict[str, str]:
    """What the readings suggest that a meter's channel needs. A blank value is for the user to fill in."""
    if not channel.endswith(("_flow", "_power", "_energy")):
        return {}
    keys = {"pulse": ""} if find_unit(column.unit or "", *PULSES) else {}
    readings = column.values[np.nan_to_num(column.values) != 0]
    falls = np.diff(readings) < 0
    rolls_over = 0 < np.count_nonzero(falls) <= _MOST_WRAPS and np.diff(readings)[falls].max() < -readings.max() / 2
    counts = only_rises(readings) or (rolls_over and only_rises(readings[: int(falls.argmax()) + 1]))
    if _is_amount(column) or (counts and not column.unit):
        keys["cumulative"] = "true" if counts else ""
        keys |= {"wraps_at": f"{10 ** math.ceil(math.log10(readings.max())):.0f}"} if counts and rolls_over else {}
    elif may_be_off_when_blank(column.values):
        keys["blank"] = ""
    return keys | ({"readings": ""} if says_mean(column) and "cumulative" not in keys else {})


def propose(log: Log, wanted: list[str]) -> Proposal:
    channels: dict[str, Column] = {}
    layers = []
    for column in log.columns:
        numbers_rows = is_counter_heading(column.name) and not column.unit
        channel = _channel(_meanings(column), wanted) if column.valid_cells and not numbers_rows else None
        if channel == "layers":
            layers.append(column)
        elif channel in wanted and (
            channel not in channels or (_is_amount(channels[channel]) and not _is_amount(column))
        ):
            channels[channel] = column
    unit = None
    if "ambient" in channels:
        typical = float(np.nanmedian(channels["ambient"].values))
        scales = filter(None, (find_unit(name, "temperature") for name in ("degC", "degF", "K")))
        unit = next((scale.name for scale in scales if 10 <= scale.to_si(typical) - CELSIUS_ZERO <= 35), None)
    names = Counter(column.name for column in log.columns)
    return Proposal(channels, layers, unit, frozenset(name for name, count in names.items() if count > 1))
