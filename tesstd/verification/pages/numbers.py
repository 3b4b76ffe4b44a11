"""Numbers as they are printed, and whether one can be a rounding of a value."""

import re
from dataclasses import dataclass

NUMBER = re.compile(r"[-−]?(?:\d{1,3}(?: \d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e[-+]\d+)?")
_FREE_STANDING = re.compile(rf"(?<![^\W_])(?<![/.]){NUMBER.pattern}")


@dataclass(frozen=True)
class Printed:
    value: float
    rounding: float
    """Half a unit of its last digit. The zeros that end a whole number may be no digits."""
    followed_by: str

    @classmethod
    def of(cls, number: str, followed_by: str = "") -> "Printed":
        digits, _, exponent = number.replace(" ", "").replace("−", "-").partition("e")
        whole, _, decimals = digits.partition(".")
        zeros = len(whole) - len(whole.rstrip("0")) if whole.strip("-0") else 0
        place = (-len(decimals) if decimals else zeros) + max(min(int(exponent or 0), 99), -99)
        return cls(float(f"{digits}e{exponent or 0}"), 0.5 * 10.0 ** min(place, 99), followed_by.replace(" ", ""))

    def rounds(self, value: float, *, at_most: float = float("inf")) -> bool:
        # The recomputed value may lie a hair to the other side of a half.
        return abs(self.value - value) <= min(self.rounding, at_most) * 1.001 + 2e-6 * abs(value) + 1e-9


def numbers_in(text: str) -> list[Printed]:
    return [Printed.of(match[0], text[match.end() :]) for match in _FREE_STANDING.finditer(text)]
