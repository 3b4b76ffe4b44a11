"""Rounding, and numbers as text."""

import math
from dataclasses import replace

from tesstd.display.language import current, translate, worded
from tesstd.messages import from_to
from tesstd.result import CheckResult, Declared, Index, TableColumn, Value
from tesstd.units import find_unit, unit_label

SIGNIFICANT_DIGITS = 4
ABSENT = "–"
_MOST_DECIMALS = 9


def number_text(number: float, decimals: int | None = None, significant: int = SIGNIFICANT_DIGITS) -> str:
    if decimals is None:
        magnitude = math.floor(math.log10(abs(number))) if number else 0
        decimals = 0 if isinstance(number, int) else min(max(significant - 1 - magnitude, 0), _MOST_DECIMALS)
    text = f"{round(number, decimals):.{max(decimals, 0)}f}"
    grouped = f"{float(text):_.{max(decimals, 0)}f}".replace("_", "\xa0") if abs(number) >= 1e5 else text
    return current().decimals(grouped.replace("-", "−" if float(text) else ""))


def trimmed(text: str) -> str:
    mark = current().decimal_mark
    return text.rstrip("0").rstrip(mark) if mark in text else text


def read_back(text: str) -> float:
    """The number that a value's text starts with."""
    return float(text.split(" ")[0].replace("\xa0", "").replace("−", "-").replace(current().decimal_mark, "."))


def unit_text(value: Value | CheckResult | TableColumn) -> str:
    return "%" if value.percent else unit_label(value.unit)


def scaled(number: float, value: Value | CheckResult | TableColumn) -> float:
    return number * 100.0 if value.percent else number


def _decimals(value: Value) -> int | None:
    """An uncertainty gets two significant digits, and its value ends at the same place (JCGM 100, 7.2.6)."""
    if isinstance(value, Index) and value.expanded_uncertainty:
        rounded = float(f"{scaled(value.expanded_uncertainty, value):.1e}")
        return min(1 - math.floor(math.log10(rounded)), _MOST_DECIMALS)
    return 1 if value.percent and value.decimals is None else value.decimals


def like(number: float | str, value: Value) -> str:
    """A number in the unit, and to the digits, of a value."""
    if isinstance(number, str):
        return number
    return f"{number_text(scaled(number, value), _decimals(value))} {unit_text(value)}".strip()


def value_text(value: Value) -> str:
    if isinstance(value, Index) and value.meaningless:
        return f"{ABSENT}†"
    if value.value is None:
        return ABSENT
    text = like(value.value, value)
    return f"{text}†" if value.caveat else text


def brief_text(index: Index) -> str:
    """For a row among other stores: with no more digits than either its uncertainty or its procedure gives it."""
    return min(value_text(index), value_text(replace(index, expanded_uncertainty=None)), key=len)


def exactly(number: float | str, value: Value) -> str:
    """A number that someone typed, with no digits added or lost."""
    if isinstance(number, str):
        return number
    return f"{trimmed(number_text(float(f'{scaled(number, value):.6g}'), _MOST_DECIMALS))} {unit_text(value)}".strip()


def typed_text(value: Declared) -> str:
    return current().decimals(unit_label(value.value if isinstance(value.value, str) else value.as_typed))


def declared_text(value: Declared) -> str:
    """As typed, and in our unit too if that is another."""
    typed = typed_text(value)
    typed_unit = find_unit(value.as_typed.lstrip("0123456789., "))
    same_unit = isinstance(value.value, str) or (typed_unit and typed_unit.name == value.unit)
    return typed if same_unit else f"{typed} ({value_text(value)})"


def own_limits(check: CheckResult) -> tuple[float | None, float | None]:
    """Return the least and the greatest value as the procedure sets them, without the allowance."""
    if not check.allowance:
        return check.minimum, check.maximum
    low, high = (
        None if limit is None else round(limit + sign * check.allowance, _MOST_DECIMALS)
        for limit, sign in ((check.minimum, 1), (check.maximum, -1))
    )
    return low, high


def check_texts(check: CheckResult) -> tuple[str, str]:
    """The measured value and its limit, with enough digits that a near miss does not print as the limit."""
    numbers = [None if number is None else scaled(number, check) for number in (check.value, *own_limits(check))]
    largest = max((abs(number) for number in numbers if number is not None), default=0)
    whole = unit_text(check) in ("", "s") and all(number is None or number == round(number) for number in numbers)
    usual = 0 if whole else min(max(SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(largest or 1)), 0), 3)
    for decimals in range(usual, 10):
        value, low, high = (None if number is None else number_text(number, decimals) for number in numbers)
        if check.status not in ("failed", "explained") or value is None or value not in (low, high):
            break
    low, high = (text and trimmed(text) for text in (low, high))
    limit: str | None
    if low and high:
        limit = low if low == high else worded(from_to(low, high))
    else:
        limit = f"≥ {low}" if low else f"≤ {high}" if high else None
    measured, allowed = (f"{text} {unit_text(check)}".strip() if text else ABSENT for text in (value, limit))
    if check.allowance and limit:
        size = f"{trimmed(number_text(scaled(check.allowance, check), significant=2))} {unit_text(check)}".strip()
        allowed = translate("page.allowance", "{limit}, allowing {size}", limit=allowed, size=size)
    return measured, allowed


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:] if text[1:2].islower() and not current().capitalises_nouns else text
