"""A closed table of units and their spellings. Inside tesstd everything is SI and kelvin."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import listing

Value = TypeVar("Value", float, NDArray[np.float64])

CELSIUS_ZERO = 273.15
KILOWATT_HOUR = 3.6e6
LITRE = 1e-3
# Exact by definition (NIST SP 811). The gallon is the US one, the Btu the International Table one.
_GALLON = 3.785411784e-3
_POUND = 0.45359237
_FOOT = 0.3048
_BTU = 1055.05585262
_RANKINE = 5 / 9


@dataclass(frozen=True)
class Unit:
    name: str
    dimension: str
    factor: float
    offset: float = 0.0

    def to_si(self, value: Value) -> Value:
        return value * self.factor + self.offset

    def from_si(self, value: Value) -> Value:
        return (value - self.offset) / self.factor


class UnitError(ValueError):
    """A unit or quantity that cannot be read: what is wrong, and what to write instead."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message, remedy)
        self.message = message
        self.remedy = remedy


_CELSIUS = "degC °C C celsius degreeC degreesC gradC oC"
_FAHRENHEIT = "degF °F F fahrenheit degreeF degreesF"
# Each key lists a unit's spellings, its name first.
_FACTORS: dict[str, dict[str, float]] = {
    "temperature": {_CELSIUS: 1, "K kelvin": 1, _FAHRENHEIT: _RANKINE},
    "temperature difference": {"K kelvin " + _CELSIUS: 1, _FAHRENHEIT: _RANKINE},
    "time": {
        "s sec secs second seconds sek sekunden": 1,
        "min mins minute minutes minuten": 60,
        "h hr hrs hour hours std stunden": 3600,
        "d day days": 86400,
        "ms msec": 1e-3,
    },
    "length": {
        "m metre metres meter meters": 1,
        "cm": 1e-2,
        "mm": 1e-3,
        "in inch inches": _FOOT / 12,
        "ft feet": _FOOT,
    },
    "volume": {
        "L ltr litre litres liter liters dm3": LITRE,
        "m3": 1,
        "gal gallon gallons USgal": _GALLON,
        "ft3": _FOOT**3,
        "mL": 1e-6,
    },
    "volume flow": {
        "L/min lpm litre/min liter/min": LITRE / 60,
        "L/h L/hr lph": LITRE / 3600,
        "L/s": LITRE,
        "m3/h m3/hr": 1 / 3600,
        "m3/s": 1,
        "gal/min gpm": _GALLON / 60,
        "gal/h gph": _GALLON / 3600,
        "mL/min": 1e-6 / 60,
    },
    "mass": {"kg": 1, "lb lbm": _POUND},
    "mass flow": {
        "kg/s": 1,
        "kg/min": 1 / 60,
        "kg/h kg/hr": 1 / 3600,
        "g/s": 1e-3,
        "lb/s lbm/s": _POUND,
        "lb/min lbm/min": _POUND / 60,
        "lb/h lb/hr lbm/h lbm/hr": _POUND / 3600,
    },
    "power": {
        "W watt watts": 1,
        "kW": 1e3,
        "MW": 1e6,
        "Btu/h Btu/hr": _BTU / 3600,
        "kJ/h kJ/hr": 1 / 3.6,
        "kWh/24h kWh/d": 1e3 / 24,
        "Btu/d": _BTU / 86400,
    },
    "energy": {
        "kWh": 3.6e6,
        "Wh": 3600,
        "MWh": 3.6e9,
        "J": 1,
        "kJ": 1e3,
        "MJ": 1e6,
        "GJ": 1e9,
        "Btu": _BTU,
        "MMBtu": 1e6 * _BTU,
    },
    "heat capacity": {"kJ/K": 1e3, "J/K": 1, "MJ/K": 1e6, "Wh/K": 3600, "Btu/degF Btu/°F Btu/F": _BTU / _RANKINE},
    "heat transfer rate": {
        "W/K W/°C W/degC": 1,
        "kW/K": 1e3,
        "Btu/(h·degF) Btu/h/degF Btu/h/°F Btu/h/F Btu/hr/F Btu/h°F Btu/hr°F Btu/hF Btu/hrF": _BTU / 3600 / _RANKINE,
    },
    "density": {"kg/m3": 1, "kg/L g/cm3": 1e3, "lb/ft3": _POUND / _FOOT**3, "lb/gal": _POUND / _GALLON},
    "specific heat": {
        "kJ/(kg·K) kJ/kg/K": 1e3,
        "J/(kg·K) J/kg/K": 1,
        "Btu/(lb·degF) Btu/lb/degF Btu/lb°F Btu/lbF": _BTU / _POUND / _RANKINE,
    },
    "specific energy": {"kJ/kg": 1e3, "J/kg": 1, "Btu/lb": _BTU / _POUND},
    "frequency": {"Hz": 1, "kHz": 1e3, "pulses/min imp/min": 1 / 60},
    "count": {"pulses pulse imp": 1},
    "temperature gradient": {"K/m": 1, "degF/ft °F/ft": _RANKINE / _FOOT},
    "ratio": {"% percent": 1e-2, "1": 1},
}
_TEMPERATURE_ZEROS = {"degC": CELSIUS_ZERO, "degF": 459.67 * _RANKINE}


def _fold(spelling: str) -> str:
    # NFKC would turn these look-alikes of the degree sign into letters and accents.
    text = unicodedata.normalize("NFKC", re.sub("[º˚ﾟ゜]", "°", spelling))
    text = re.sub(r"[\s·⋅*^()_.\-]", "", text)
    # Case is free, except where it tells milli from mega.
    return text if re.match("m[WwJj]", text) else text.casefold()


def _index(dimension: str) -> dict[str, Unit]:
    units: dict[str, Unit] = {}
    for spellings, factor in _FACTORS[dimension].items():
        name = spellings.split()[0]
        offset = _TEMPERATURE_ZEROS.get(name, 0.0) if dimension == "temperature" else 0.0
        units |= dict.fromkeys(map(_fold, spellings.split()), Unit(name, dimension, factor, offset))
    return units


UNITS = {dimension: _index(dimension) for dimension in _FACTORS}


def find_unit(spelling: str, *dimensions: str) -> Unit | None:
    """The unit so spelt, within the given dimensions or, with none given, any."""
    folded = _fold(spelling)
    return next((UNITS[name][folded] for name in dimensions or UNITS if folded in UNITS[name]), None)


def unit_names(*dimensions: str) -> list[str]:
    return list(dict.fromkeys(unit.name for name in dimensions for unit in UNITS[name].values()))


def parse_unit(spelling: str, *dimensions: str) -> Unit:
    if unit := find_unit(spelling, *dimensions):
        return unit
    other = find_unit(spelling)
    kind = f"a unit of {other.dimension}, not" if other else "not a known unit"
    raise UnitError(
        f"'{spelling}' is {kind} of {' or '.join(dimensions)}.",
        f"Use one of: {listing(unit_names(*dimensions), most=20)}.",
    )


_QUANTITY = re.compile(r"([+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)


def _parse_number(text: str) -> float:
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise UnitError(
            f"'{text}' is ambiguous: the comma may mark decimals or thousands.",
            f"Write {text.replace(',', '')} or {float(text.replace(',', '.')):g}.",
        )
    if re.fullmatch(r"[+-]?\d{1,3}([ ']\d{3})+([.,]\d+)?", text):
        text = re.sub("[ ']", "", text)
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not abs(number) < 1e30:
        raise UnitError(f"'{text}' is not a usable number.", "Write it without thousands separators, like 1500.5.")
    return number


def split_quantity(quantity: object, *dimensions: str) -> tuple[float, Unit]:
    """Read text such as `300L`, `1,5 m` or `20 °C` as a number and its unit."""
    text = re.sub(r"\s", " ", str(quantity)).replace("−", "-").strip("± ")
    example = f"'1.5 {unit_names(*dimensions)[0]}'"
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise UnitError(f"'{text}' is not a number with a unit.", f"Write a {dimensions[0]} like {example}.")
    number = _parse_number(match[1])
    if match[2]:
        return number, parse_unit(match[2], *dimensions)
    if dimensions == ("ratio",):
        return number, parse_unit("1", "ratio")
    raise UnitError(f"'{text}' has no unit.", f"Add one of: {listing(unit_names(*dimensions))}.")


def parse_quantity(quantity: object, *dimensions: str) -> float:
    """A typed quantity's value in SI."""
    number, unit = split_quantity(quantity, *dimensions)
    return unit.to_si(number)


def difference_of(dimension: str) -> str:
    return "temperature difference" if dimension == "temperature" else dimension


def unit_label(name: str) -> str:
    """How a unit's name is printed for people."""
    return "" if name == "1" else name.replace("deg", "°").replace("m3", "m³").replace("ft3", "ft³")
