"""What a single cell holds, and the numbers in a column of text."""

import math
import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tesstd.logs.clocks.stamps import shape_of
from tesstd.logs.tables.symbols import is_unit_symbol

MISSING_WORDS = ("NAN", "NaN", "nan", "NA", "N/A", "#N/A", "BURNOUT", "+++++++", "-------", "OVER", "null", "NULL")
_MISSING = re.compile(
    r"[+-]?(nan|inf|infinity|over|overload|overflow|ovld|ovr|under|burn ?out|open|error|err|off|null|none|n/?a|n\.a\.)"
    r"|#[A-Z/0]+[!?]?|[-+*?#–—]+([.,]-+)?|∞|-∞",
    re.IGNORECASE,
)
# Readings that loggers and solar controllers write for a broken or absent sensor.
_SENTINELS: tuple[float, ...] = (
    888.8,
    -88.8,
    -888.8,
    -888.88,
    999.9,
    -999.9,
    -999,
    9999,
    -9999,
    9999.9,
    -9999.9,
    -7999,
    -6999,
)
_SENTINELS += (99999, -99999, 999999999, -999999999)
# The smallest 32-bit integer, which Campbell loggers write for NAN, in full and as an export may round it.
_SENTINELS += tuple(float(f"{-(2**31):.{digits}g}") for digits in range(3, 11))
OVERLOAD = 1e30

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_TYPOGRAPHY = str.maketrans({"−": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_TYPOGRAPHY |= {ord(character) + 0xFEE0: character for character in "0123456789.+-"}  # Their full-width forms.
_WITH_UNIT = re.compile(r"([+-]? *[.,]?\d[\d.,' ]*?(?:[eE][+-]?\d+)?) *([^\d\s.,'].*)")


class Kind(Enum):
    EMPTY = auto()
    NUMBER = auto()
    MISSING = auto()
    STAMP = auto()
    TEXT = auto()


def _tidy(cell: str) -> str:
    # Graphtec pads between the sign and the digits.
    return re.sub(r"^([+-]) +", r"\1", cell.translate(_TYPOGRAPHY).strip())


def kind_of(cell: str) -> Kind:
    return _kind_of_shape(cell.translate(_ONE_DIGIT))


_ONE_DIGIT = str.maketrans("23456789", "11111111")


@lru_cache(maxsize=8192)
def _kind_of_shape(cell: str) -> Kind:
    cell = _tidy(cell)
    if not cell:
        return Kind.EMPTY
    if _PLAIN.fullmatch(cell) or _GROUPED.fullmatch(cell):
        return Kind.NUMBER
    if cell != "#" and _MISSING.fullmatch(cell):
        return Kind.MISSING
    return Kind.STAMP if shape_of(cell) else Kind.TEXT


def split_unit(cell: str) -> tuple[str, str] | None:
    """The number and the unit of a cell such as `1,05 kW`."""
    match = _WITH_UNIT.fullmatch(_tidy(cell)) if kind_of(cell) is Kind.TEXT else None
    return (match[1], match[2]) if match and kind_of(match[1]) is Kind.NUMBER and is_unit_symbol(match[2]) else None


def certain_mark(cell: str) -> str | None:
    """The decimal mark that a number proves: `0,5` and `1.234,5` do, but `1,500` could be read either way."""
    return _mark_of_shape(cell.translate(_ONE_DIGIT))


@lru_cache(maxsize=8192)
def _mark_of_shape(cell: str) -> str | None:
    cell = _tidy(cell)
    if _EITHER_WAY.fullmatch(cell):
        return None
    if grouped := _GROUPED.fullmatch(cell):
        return grouped[3][0] if grouped[3] else {".": ",", ",": "."}.get(grouped[1])
    return next((mark for mark in ".," if mark in cell), None) if _PLAIN.fullmatch(cell) else None


def to_number(cell: str, decimal: str) -> float:
    """The cell's value, or NaN. `decimal` decides only what the cell itself leaves open."""
    cell = _tidy(cell)
    if not (_PLAIN.fullmatch(cell) or _GROUPED.fullmatch(cell)):
        return math.nan
    mark = certain_mark(cell) or decimal
    return float(re.sub("[' ,]" if mark == "." else "[' .]", "", cell).replace(",", "."))


def to_numbers(cells: Sequence[str], decimal: str) -> NDArray[np.float64]:
    """A column's values. A column that proves another decimal mark than the file's is read with its own."""
    proven = {certain_mark(cell) for cell in cells} - {None}
    mark = str(proven.pop()) if len(proven) == 1 else decimal
    values = np.array([to_number(cell, mark) for cell in cells], dtype=float)
    # Is 60,500 among numbers with points sixty or sixty thousand? The column's other readings tell.
    doubtful = np.array([mark not in cell and bool(_EITHER_WAY.fullmatch(_tidy(cell))) for cell in cells], dtype=bool)
    others = np.abs(values[~doubtful & np.isfinite(values)])
    if doubtful.any() and others.any():
        values[doubtful & (np.abs(values) > math.sqrt(1000) * np.median(others[others > 0]))] /= 1000
    return values


def blank_sentinels(values: NDArray[np.float64], *, floor: float, declared: Iterable[float]) -> int:
    """Turn error codes, and readings below `floor`, into NaN in place, and count them."""
    lowest, highest = np.fmin.reduce(values), np.fmax.reduce(values)
    codes = [code for code in _SENTINELS if lowest <= code <= highest]
    declared = list(declared)
    if not (codes or declared or lowest < floor or max(-lowest, highest) >= OVERLOAD):
        return 0
    coded = (np.abs(values) >= OVERLOAD) | (values < floor) | np.isin(values, declared)
    suspects = {code: matches for code in codes if (matches := np.abs(values - code) < 1e-9).any()}
    others = values[~np.logical_or.reduce([coded, *suspects.values()])] if suspects else values
    for code, matches in suspects.items():
        # A heater may really draw 888.8 W; then its other readings lie nearby.
        if not (np.abs(others - code) < 0.1 * abs(code)).any():
            coded |= matches
    values[coded] = np.nan
    return int(coded.sum())
