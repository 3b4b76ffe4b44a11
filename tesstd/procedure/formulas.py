"""Formulas in a procedure file: names, numbers, quantities, + − * /, powers and brackets. Nothing is ever `eval`ed."""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated

from tesstd import limits
from tesstd.errors import listing
from tesstd.measures.definition import Flagged, Measure, Ratio
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.procedure.model import Call, Expression, Reference
from tesstd.units import UNITS, Unit, find_unit, unit_names

Powers = tuple[float, ...]
"""Of kg, m, s and K."""

_BASE_UNITS = ("kg", "m", "s", "K")
_POWERS: dict[str, Powers] = {
    "ratio": (0, 0, 0, 0),
    "temperature difference": (0, 0, 0, 1),
    "temperature": (0, 0, 0, 1),
    "time": (0, 0, 1, 0),
    "length": (0, 1, 0, 0),
    "volume": (0, 3, 0, 0),
    "volume flow": (0, 3, -1, 0),
    "mass": (1, 0, 0, 0),
    "mass flow": (1, 0, -1, 0),
    "power": (1, 2, -3, 0),
    "energy": (1, 2, -2, 0),
    "heat capacity": (1, 2, -2, -1),
    "heat transfer rate": (1, 2, -3, -1),
    "density": (1, -3, 0, 0),
    "specific heat": (0, 2, -2, -1),
    "specific energy": (0, 2, -2, 0),
    "frequency": (0, 0, -1, 0),
    "temperature gradient": (0, -1, 0, 1),
}
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_NAME = re.compile(r"[A-Za-z]\w*(?:\.\w+)?", re.ASCII)
_SIGNS = {"**": "^", "^": "^", "+": "+", "-": "-", "−": "-", "*": "*", "×": "*", "·": "*", "/": "/", "÷": "/"}
_OPERATIONS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
_NEXT_VALUE, _NEGATED = "v", "~"
_IN_KELVIN = "Write a difference of temperatures in K, and subtract one in °C from another, as in `ambient - 20 degC`."


class FormulaError(Exception):
    """Its arguments are a fault's code, message and remedy."""


class UnknownKindError(Exception):
    """A name's dimension cannot be told, because of a fault that is reported elsewhere."""


def _worked_out(run: Run, steps: Annotated[str, "text"], values: list[Ratio]) -> Ratio:
    """Return the value of a formula, whose steps come after their operands. A caveat on any input stays on it."""
    stack: list[float] = []
    inputs = iter(values)
    try:
        for step in steps:
            if step == _NEXT_VALUE:
                stack.append(float(next(inputs)))
            elif step == _NEGATED:
                stack[-1] = -stack[-1]
            else:
                stack[-2:] = [_OPERATIONS[step](*stack[-2:])]
    except ValueError:  # The root of a negative number.
        return math.nan
    caveat = next((value.caveat for value in values if isinstance(value, Flagged)), None)
    return Flagged.of(stack[0], caveat) if caveat else stack[0]


_FORMULA = Measure(_worked_out, trend=Trend.LOCAL)


@dataclass(frozen=True)
class _Part:
    powers: Powers
    constant: float | None = None
    """Its value, if it is a plain number."""
    level: float | None = 0
    """How often it holds the zero point of a scale: 1 for a temperature, 0 for a difference, None if that is open."""
    has_scale: bool = False
    """Whether it holds a °C or °F whose zero point has not yet cancelled."""

    @property
    def is_plain(self) -> bool:
        return not any(self.powers)

    def __str__(self) -> str:
        names = [name for name, powers in _POWERS.items() if powers == self.powers]
        if names:
            name = "plain number" if self.is_plain else names[-1 if self.level == 1 else 0]
            return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
        units = (
            f"{unit}^{power:g}".removesuffix("^1")
            for unit, power in zip(_BASE_UNITS, self.powers, strict=True)
            if power
        )
        return f"a quantity in {'·'.join(units)}"


def compile_formula(text: str, unit: str | None, kind_of: Callable[[str], str]) -> tuple[Call, str]:
    """Return the formula and its dimension. `kind_of` gives the dimension of a name."""
    if len(text) > limits.FORMULA_CHARACTERS:
        message = f"The formula is longer than the limit of {limits.FORMULA_CHARACTERS} characters."
        raise FormulaError("bad_formula", message, "Define its parts under `terms`, and use their names.")
    parser = _Parser(text, kind_of)
    whole = parser.whole()
    return Call(_FORMULA, {"steps": "".join(parser.steps), "values": parser.values}), _dimension(whole, unit)


def _dimension(whole: _Part, unit: str | None) -> str:
    fitting = [name for name, powers in _POWERS.items() if powers == whole.powers]
    if "temperature" in fitting:
        if whole.level not in (0, 1):
            remedy = "Write it as one temperature plus or minus differences, or as a difference."
            raise FormulaError(
                "wrong_dimension", "It is unclear whether this is a temperature or a difference.", remedy
            )
        fitting = ["temperature" if whole.level else "temperature difference"]
        if whole.has_scale and unit and find_unit(unit, "temperature") == find_unit("K", "temperature"):
            raise FormulaError("wrong_dimension", "The formula has a temperature in °C or °F, and gives K.", _IN_KELVIN)
    if not fitting:
        remedy = "Check its signs. For an amount per litre or the like, multiply it by a reference such as `100 L`."
        raise FormulaError("wrong_dimension", f"The formula gives {whole}, for which tesstd has no unit.", remedy)
    if unit is not None and not find_unit(unit, *fitting):
        remedy = f"Correct the formula, or give `unit` as one of: {listing(unit_names(*fitting))}."
        raise FormulaError("wrong_dimension", f"The formula gives {whole}, which is not measured in '{unit}'.", remedy)
    return fitting[0]


class _Parser:
    """By recursive descent, with the usual precedence. It checks the dimensions as it goes."""

    def __init__(self, text: str, kind_of: Callable[[str], str]) -> None:
        self._rest, self._kind_of, self._depth = text.strip(), kind_of, 0
        self.steps: list[str] = []
        self.values: list[Expression] = []

    def whole(self) -> _Part:
        part = self._sum()
        if self._rest:
            raise self._unexpected("one of + − * / ^")
        return part

    def _unexpected(self, wanted: str) -> FormulaError:
        place = f"has '{self._rest[:20]}'" if self._rest else "ends"
        remedy = "Use names, numbers with a decimal point, quantities such as `45 K`, + − * /, ^ and brackets."
        return FormulaError("bad_formula", f"The formula {place} where {wanted} should follow.", remedy)

    def _take(self, length: int) -> str:
        taken, self._rest = self._rest[:length], self._rest[length:].lstrip()
        return taken

    def _sign(self, among: str) -> str | None:
        written = next((sign for sign in _SIGNS if self._rest.startswith(sign)), None)
        return _SIGNS[self._take(len(written))] if written and _SIGNS[written] in among else None

    def _sum(self) -> _Part:
        part = self._product()
        while sign := self._sign("+-"):
            part = _added(part, sign, self._product())
            self.steps.append(sign)
        return part

    def _product(self) -> _Part:
        part = self._signed()
        while sign := self._sign("*/"):
            part = _multiplied(part, sign, self._signed())
            self.steps.append(sign)
        return part

    def _signed(self) -> _Part:
        self._depth += 1
        if self._depth > limits.FORMULA_DEPTH:
            message = f"The formula is nested more than {limits.FORMULA_DEPTH} deep."
            raise FormulaError("bad_formula", message, "Define its parts under `terms`, and use their names.")
        if sign := self._sign("+-"):
            part = self._signed()
            if sign == "-":
                part = _multiplied(part, "*", _Part(_POWERS["ratio"], -1.0))
                self.steps.append(_NEGATED)
        else:
            part = self._operand()
            if self._sign("^"):
                part = _raised(part, self._signed())
                self.steps.append("^")
        self._depth -= 1
        return part

    def _operand(self) -> _Part:
        if self._rest.startswith("("):
            self._take(1)
            part = self._sum()
            if not self._rest.startswith(")"):
                raise self._unexpected("a closing bracket")
            self._take(1)
            return part
        self.steps.append(_NEXT_VALUE)
        if match := _NUMBER.match(self._rest):
            return self._quantity(float(self._take(match.end())))
        if not (match := _NAME.match(self._rest)):
            raise self._unexpected("a name or a number")
        kind = self._kind_of(name := self._take(match.end()))
        if kind not in _POWERS:
            raise FormulaError("wrong_dimension", f"'{name}' is a {kind}.", "A formula takes only numbers.")
        self.values.append(Reference(name))
        return _Part(_POWERS[kind], level=int(kind == "temperature"))

    def _quantity(self, number: float) -> _Part:
        unit = self._unit() or UNITS["ratio"]["1"]
        self.values.append(value := unit.to_si(number))
        powers = _POWERS[unit.dimension]
        return _Part(powers, None if any(powers) else value, int(bool(unit.offset)), bool(unit.offset))

    def _unit(self) -> Unit | None:
        """The longest that follows without a space in it, so that `2 L/min` is a flow rate."""
        word = self._rest.partition(" ")[0] if not self._rest[:1].isdigit() else ""
        for end in range(len(word), 0, -1):
            is_whole = re.match(r"\w(?!\w)|[%)]", word[end - 1 :]) and word[:end].count("(") == word[:end].count(")")
            if (
                is_whole
                and re.match(r"[^\W\d]|[%°]", word)
                and (unit := find_unit(word[:end], "temperature", *_POWERS))
            ):
                self._take(end)
                return unit
        return None


def _constant(left: _Part, sign: str, right: _Part) -> float | None:
    if left.constant is None or right.constant is None:
        return None
    try:
        return _OPERATIONS[sign](left.constant, right.constant)
    except (ArithmeticError, ValueError):
        raise FormulaError("bad_formula", "A part of the formula has no finite value.", "Check its numbers.") from None


def _added(left: _Part, sign: str, right: _Part) -> _Part:
    if left.powers != right.powers:
        message = f"The formula {f'adds {right} to' if sign == '+' else f'subtracts {right} from'} {left}."
        raise FormulaError("wrong_dimension", message, "Check its brackets, and give each number its unit.")
    level = None if left.level is None or right.level is None else round(_OPERATIONS[sign](left.level, right.level), 9)
    return _Part(left.powers, _constant(left, sign, right), level, level != 0 and (left.has_scale or right.has_scale))


def _refuse_scale(*parts: _Part) -> None:
    """In a product, 5 °C would count as 278.15 K."""
    if any(part.has_scale for part in parts):
        raise FormulaError(
            "wrong_dimension", "The formula multiplies or divides a temperature in °C or °F.", _IN_KELVIN
        )


def _multiplied(left: _Part, sign: str, right: _Part) -> _Part:
    if sign == "*" and left.constant is not None:
        left, right = right, left
    if right.constant is not None and left.level:
        level = _constant(_Part(left.powers, left.level), sign, right)
        return replace(left, level=round(level or 0, 9))
    _refuse_scale(left, right)
    direction = 1 if sign == "*" else -1
    powers = tuple(round(one + direction * other, 9) for one, other in zip(left.powers, right.powers, strict=True))
    is_open = powers == _POWERS["temperature"] and (left.level, right.level) != (0, 0)
    return _Part(powers, _constant(left, sign, right), None if is_open else 0)


def _raised(base: _Part, exponent: _Part) -> _Part:
    _refuse_scale(base)
    if not exponent.is_plain or (exponent.constant is None and not base.is_plain):
        remedy = "Raise a quantity only to a fixed number, as in `volume ^ (2/3)`."
        raise FormulaError(
            "wrong_dimension", f"The formula raises {base} to a power that has a unit or varies.", remedy
        )
    powers = tuple(float(f"{power * (exponent.constant or 0):.9g}") for power in base.powers)
    return _Part(
        powers, _constant(base, "^", exponent), 0 if base.level == 0 or powers != _POWERS["temperature"] else None
    )
