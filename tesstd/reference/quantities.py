"""Numbers as the papers print them: with a unit, and with digits that say how exact they are."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from tesstd.display.numbers import number_text
from tesstd.units import Unit, find_unit, parse_quantity, parse_unit, unit_label

# Units that the papers use and no submission needs. A ton of refrigeration is 12,000 Btu/h.
_OTHER_UNITS = {
    unit.name: unit
    for unit in (
        Unit("m²", "area", 1),
        Unit("m²·K/W", "thermal insulance", 1),
        Unit("ton", "power", parse_quantity("12000 Btu/h", "power")),
    )
}


def _unit(spelling: str) -> Unit:
    return _OTHER_UNITS.get(spelling) or find_unit(spelling) or parse_unit(spelling or "1", "ratio")


@dataclass(frozen=True)
class Printed:
    number: Decimal
    unit: Unit

    @classmethod
    def read(cls, typed: object) -> "Printed":
        number, _, unit = str(typed).partition(" ")
        return cls(Decimal(number), _unit(unit))

    @property
    def si(self) -> float:
        return self.unit.to_si(float(self.number))

    @property
    def decimals(self) -> int:
        return -int(self.number.as_tuple().exponent)

    @property
    def rounding(self) -> float:
        """Half a unit of the last digit, in SI."""
        return 0.5 * 10.0**-self.decimals * self.unit.factor

    def text(self) -> str:
        return self.like(self.si)

    def like(self, si: float, more_decimals: int = 0) -> str:
        """Another value, in this one's unit and notation."""
        number, decimals = self.unit.from_si(si), self.decimals + more_decimals
        if self.decimals < 0:
            power = self.number.adjusted()
            digits = f"{number_text(number / 10**power, decimals + power)}e{power}"
        else:
            digits = number_text(number, decimals)
        return f"{digits} {unit_label(self.unit.name)}".strip()


def input_value(typed: Any) -> Any:
    """An example's input in SI: a quantity, a list of `values` with one `unit`, or a list of names."""
    if isinstance(typed, dict):
        return _unit(typed.get("unit", "")).to_si(np.array(typed["values"], dtype=float))
    return typed if isinstance(typed, list) else Printed.read(typed).si


def input_text(typed: Any) -> str:
    if isinstance(typed, dict):
        return f"{input_text(typed['values'])} {unit_label(typed.get('unit', ''))}".strip()
    return ", ".join(map(str, typed)) if isinstance(typed, list) else unit_label(str(typed)) or "1"
