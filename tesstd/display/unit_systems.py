"""Values in SI or in US customary units, whatever units their procedure reports them in."""

import math
import re
from dataclasses import dataclass

from tesstd.display.numbers import number_text, trimmed
from tesstd.units import Unit, find_unit, parse_unit, unit_label

# For each dimension, its unit in SI and in the US system.
_USUAL = {
    "temperature": ("degC", "degF"),
    "temperature difference": ("K", "degF"),
    "temperature gradient": ("K/m", "degF/ft"),
    "length": ("m", "in"),
    "volume": ("L", "gal"),
    "volume flow": ("L/min", "gal/min"),
    "mass": ("kg", "lb"),
    "mass flow": ("kg/h", "lb/h"),
    "power": ("W", "Btu/h"),
    "energy": ("kWh", "Btu"),
    "heat capacity": ("kJ/K", "Btu/degF"),
    "heat transfer rate": ("W/K", "Btu/(h·degF)"),
    "density": ("kg/m3", "lb/ft3"),
    "specific heat": ("kJ/(kg·K)", "Btu/(lb·degF)"),
    "specific energy": ("kJ/kg", "Btu/lb"),
}
_LIKE_FOR_LIKE = {"MWh": "MMBtu", "GJ": "MMBtu", "MMBtu": "MWh", "kWh/24h": "Btu/d", "Btu/d": "kWh/24h"}
_LEAST_DIGITS = 3
_IS_US = re.compile(r"degF|Btu|gal|lb|^(in|ft)")
_QUANTITY = re.compile(r"(?<![\w.,−-])(\d+(?:[.,]\d+)?)\s(°[CF]|K|[A-Za-z]{1,3}(?:/[A-Za-z]{1,3})?)(?![\w/])(?! \(\d)")
# Of the short words that follow a number, these are units and no prepositions.
_UNITS_IN_TEXT = ("°C", "°F", "K", "L", "L/min", "m", "mm", "kg", "kg/h", "W", "W/K", "kWh", "gal", "gal/min")


@dataclass(frozen=True)
class Conversion:
    source: Unit
    target: Unit

    @property
    def factor(self) -> float:
        return self.source.factor / self.target.factor

    def __call__(self, number: float) -> float:
        # Rounding takes off the last bits that would print 68 °F as 67.99999.
        return float(f"{self.target.from_si(self.source.to_si(number)):.12g}")

    def as_precise(self, number: float, *, beside: float) -> float:
        """Return a typed number with as many digits as it had, and at least three.

        It gets more if that is needed to keep it on its side of the value `beside` it.
        """
        exact, other = self(number), self(beside)
        typed = _digits(number)
        rounded = (float(f"{exact:.{digits}g}") for digits in range(max(typed, _LEAST_DIGITS), 7))
        # What was typed in the target's unit comes back as it was.
        if _digits(exact) < typed:
            return exact
        return next((each for each in rounded if (each - other) * (exact - other) > 0), exact)

    def decimals(self, decimals: int | None) -> int | None:
        """As many as keep about the same resolution."""
        return None if decimals is None else max(decimals - round(math.log10(self.factor)), 0)


def _digits(number: float) -> int:
    """Return how many of its first six digits are significant."""
    return len(f"{abs(number):.5e}".partition("e")[0].replace(".", "").rstrip("0"))


def conversion(unit: str, system: str | None, *, difference: bool = False) -> Conversion | None:
    """None, if the unit belongs to that system or to both."""
    source = (difference and find_unit(unit, "temperature difference")) or find_unit(unit)
    if (
        not system
        or not source
        or source.dimension not in _USUAL
        or bool(_IS_US.search(source.name)) == (system == "us")
    ):
        return None
    name = _LIKE_FOR_LIKE.get(source.name) or _USUAL[source.dimension][system == "us"]
    return Conversion(source, parse_unit(name, source.dimension))


def with_equivalents(text: str, system: str | None, *, differences: bool = False) -> str:
    """`25 K` as `25 K (45 °F)`. Kelvin are a difference; degrees Fahrenheit may be either, unless the caller knows."""

    def annotated(match: re.Match[str]) -> str:
        known = match[2] in _UNITS_IN_TEXT and (differences or match[2] != "°F")
        convert = conversion(match[2], system, difference=differences or match[2] == "K") if known else None
        if not convert:
            return match[0]
        number = trimmed(number_text(convert(float(match[1].replace(",", "."))), significant=3))
        return f"{match[0]} ({number} {unit_label(convert.target.name)})"

    return _QUANTITY.sub(annotated, text) if system else text
