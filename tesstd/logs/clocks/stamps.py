"""Dates and clock times as text, split into their numbers.

Cells that differ only in their digits share a shape. Each shape is matched once, and its digits are then read by
position for all its cells together, which is as fast for `3/19/2026 1:05 PM` as for ISO 8601.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

LONGEST_STAMP = 48
NO_YEAR = -1
_BLOCK_ROWS = 20_000

_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"000000000")
_MONTH_NAMES = (
    "jan jn ene gen", "feb fv fev", "mar mr maa", "apr avr abr", "may mai mag mei", "jun juin giu",
    "jul juil lug", "aug ao ago", "sep set", "oct okt ott out", "nov", "dec dez dc dic",
)  # fmt: skip
_ZONE_HOURS = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "JST": 9}
_ZONE_HOURS |= {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}

_WORD = r"[A-Za-z][A-Za-z\x80-\xff]{2,9}"
_WEEKDAY = r"(?:(?:Mo|Tu|We|Th|Fr|Sa|Su|Di|Mi|Do|So)[a-z]*\.?,? +)?"
_DATES = (
    r"(?P<year>0000)(?P<mark>[-/.]) ?(?P<month>00?)(?P=mark) ?(?P<day>00?)\.?",
    r"(?P<first>00?)(?P<mark>[-/.]) ?(?P<second>00?)(?P=mark) ?(?P<third>0000|00)",
    rf"(?P<day>00?)(?:st|nd|rd|th)?[-/. ]*(?P<name>{_WORD})[-/., ]*(?P<year>0000|00)",
    rf"(?P<name>{_WORD})[-/. ]+(?P<day>00?)(?:st|nd|rd|th)?[-/, ]+(?P<year>0000|00)",
    rf"(?P<year>0000)[-/ ](?P<name>{_WORD})[-/ ](?P<day>00?)",
)
_DATES_WITHOUT_YEAR = (
    r"(?P<first>00?)(?P<mark>[-/.])(?P<second>00?)\.?",
    rf"(?P<day>00?)[-/. ]*(?P<name>{_WORD})\.?",
    rf"(?P<name>{_WORD})[-/. ]+(?P<day>00?)",
)
_SUFFIX = (
    r"[ \x80-\xff]*(?:(?P<half>[AP]\.? ?M\.?)|Uhr)?"
    rf" *(?P<zone>{'|'.join(_ZONE_HOURS)})?(?:(?P<sign>[+-])(?P<zone_h>00?)(?::?(?P<zone_m>00))?)?"
)
_TIME_OF_DAY = r"(?P<h>00?)[:.](?P<m>00?)(?:[:.](?P<s>00?)(?:[.,:](?P<fraction>0+))?)?" + _SUFFIX
_SHAPES = [
    re.compile(rf"[ '\"]*{pattern}[ '\"]*", re.IGNORECASE | re.ASCII)
    for pattern in (
        *(rf"{_WEEKDAY}{date}(?:(?:T|[ ,_-]+){_TIME_OF_DAY})?" for date in _DATES),
        r"(?P<year>0000)(?P<month>00)(?P<day>00)[T _:-](?P<h>00):?(?P<m>00)(?::?(?P<s>00)(?:\.(?P<fraction>0+))?)?"
        + _SUFFIX,
        *(rf"{_TIME_OF_DAY}[ ,]+{date}" for date in _DATES),
        rf"{_WEEKDAY}(?P<name>{_WORD}) +(?P<day>00?) {_TIME_OF_DAY} (?P<year>0000)",
        r"(?P<m>00?):(?P<s>00)[.,](?P<fraction>0+)",
        r"(?:(?P<days>0{1,4})(?:[:.]| ?d(?:ays?)?,? ?| ))?(?P<h>0{1,5}):(?P<m>00?):(?P<s>00?)(?:[.,:](?P<fraction>0+))?"
        + _SUFFIX,
        r"(?P<h>0{1,5}):(?P<m>00?)" + _SUFFIX,
        *(rf"{_WEEKDAY}{date},? +(?=00?:){_TIME_OF_DAY}" for date in _DATES_WITHOUT_YEAR),
    )
]


def _month_number(name: str) -> int | None:
    letters = re.sub("[^a-z]", "", name.lower())
    return next((n for n, starts in enumerate(_MONTH_NAMES, 1) if letters.startswith(tuple(starts.split()))), None)


@dataclass(frozen=True)
class Shape:
    """Where each number sits in the cells of one shape."""

    spans: dict[str, tuple[int, int]]
    words: dict[str, str]

    @property
    def has_date(self) -> bool:
        return "day" in self.spans or "first" in self.spans

    @property
    def has_time(self) -> bool:
        return "m" in self.spans


@lru_cache(maxsize=4096)
def _match_shape(zeroed: bytes) -> Shape | None:
    if len(zeroed) < LONGEST_STAMP:
        for pattern in _SHAPES:
            if match := pattern.fullmatch(zeroed.decode("latin-1")):
                words = {name: text for name, text in match.groupdict().items() if text}
                if "name" not in words or _month_number(words["name"]):
                    return Shape({name: match.span(name) for name in words}, words)
    return None


def is_half_day(cell: str) -> bool:
    return cell.upper().replace(".", "") in ("AM", "PM")


def shape_of(cell: str) -> Shape | None:
    """The cell's shape, if it is a date, a time or both."""
    return _match_shape(cell.encode(errors="replace").translate(_DIGITS_TO_ZERO))


@dataclass
class Stamps:
    """A column of stamps. `date` holds year, month and day, or, where `unordered`, three numbers as written."""

    date: NDArray[np.int16]
    has_date: NDArray[np.bool_]
    unordered: NDArray[np.bool_]
    seconds: NDArray[np.float64]
    offset: NDArray[np.float32]
    shapes: list[Shape]

    @classmethod
    def read(cls, cells: NDArray[np.bytes_]) -> "Stamps":
        count = len(cells)
        blank = np.full(count, np.nan)
        stamps = cls(
            np.zeros((3, count), np.int16), np.zeros(count, bool), np.zeros(count, bool), blank, blank.astype("f4"), []
        )
        width = max(int(np.strings.str_len(cells).max(initial=0)), 1)
        characters = cells.view(np.uint8).reshape(count, cells.itemsize)[:, :width]
        for start in range(0, count, _BLOCK_ROWS):
            stamps._read_block(np.ascontiguousarray(characters[start : start + _BLOCK_ROWS]), start)
        return stamps

    @classmethod
    def from_digits(cls, numbers: NDArray[np.float64]) -> "Stamps | None":
        """Stamps written as one number, like 20260413080000, 202604130800 or 2026041308, if that is what these are."""
        scale = next((scale for scale in (10**2, 10**4, 10**6) if 19900101 <= numbers[0] / scale < 21000101), None)
        if not scale:
            return None
        dates, times = np.divmod(np.where(np.abs(numbers) < 1e15, numbers, 0).astype(np.int64), scale)
        if scale == 10**2:
            # Unix time will reach such numbers in 2033, but its last two digits do not stop at 24.
            if (times > 24).any():
                return None
            times, scale = times * 100, 10**4
        return cls.read(
            np.strings.add(
                np.strings.add(dates.astype("S8"), b"T"), np.strings.zfill(times.astype("S6"), len(str(scale)) - 1)
            )
        )

    @classmethod
    def from_parts(cls, date: NDArray[np.float64] | None, seconds: NDArray[np.float64]) -> "Stamps":
        """Stamps from rows of years, months and days, and from seconds since midnight."""
        count = len(seconds)
        date = np.full((3, count), np.nan) if date is None else date
        dated = (np.abs(date) < 10_000).all(axis=0) & np.isfinite(seconds)
        written = np.where(dated, date, 0).astype(np.int16)
        return cls(written, dated, np.zeros(count, bool), seconds, np.full(count, np.nan, "f4"), [])

    @classmethod
    def join(cls, parts: "list[Stamps]") -> "Stamps":
        arrays = zip(*(part._arrays for part in parts), strict=True)
        date, has_date, unordered, seconds, offset = (np.concatenate(group, axis=-1) for group in arrays)
        return cls(date, has_date, unordered, seconds, offset, [shape for part in parts for shape in part.shapes])

    def __getitem__(self, rows: slice | NDArray[np.bool_] | NDArray[np.intp]) -> "Stamps":
        date, has_date, unordered, seconds, offset = (array[..., rows] for array in self._arrays)
        return Stamps(date, has_date, unordered, seconds, offset, self.shapes)

    @property
    def _arrays(self) -> tuple[NDArray[Any], ...]:
        return self.date, self.has_date, self.unordered, self.seconds, self.offset

    @property
    def is_valid(self) -> NDArray[np.bool_]:
        """Rows of the column's own kind. Among dated rows one may lack its time: spreadsheets drop 00:00."""
        timed = ~np.isnan(self.seconds)
        return self.has_date if self.has_date.sum() >= timed.sum() / 2 else timed & ~self.has_date

    @property
    def lacks_year(self) -> bool:
        return bool((self.date[:, 0] == NO_YEAR).any())

    def on_dates(self, dates: "Stamps") -> "Stamps":
        """These times on the dates of another column, which may write each date only once."""
        latest = np.maximum.accumulate(np.where(dates.has_date, np.arange(len(self.seconds)), 0))
        dated = dates.has_date[latest] & ~np.isnan(self.seconds)
        return Stamps(dates.date[:, latest], dated, dates.unordered[latest], self.seconds, self.offset, dates.shapes)

    def _read_block(self, characters: NDArray[np.uint8], start: int) -> None:
        texts = np.frombuffer(characters.tobytes().translate(_DIGITS_TO_ZERO), f"S{characters.shape[1]}")
        run_starts = np.flatnonzero(np.r_[True, texts[1:] != texts[:-1]])
        distinct, kind_of_run = np.unique(texts[run_starts], return_inverse=True)
        kinds = np.repeat(kind_of_run, np.diff(np.r_[run_starts, len(texts)]))
        for kind, text in enumerate(distinct.tolist()):
            if shape := _match_shape(text):
                rows = np.flatnonzero(kinds == kind)
                self._read_shape(shape, characters[rows], rows + start)
                if shape not in self.shapes:
                    self.shapes.append(shape)

    def _read_shape(self, shape: Shape, characters: NDArray[np.uint8], rows: NDArray[np.intp]) -> None:
        def number(name: str) -> NDArray[np.int64]:
            start, end = shape.spans.get(name, (0, 0))
            total = np.zeros(len(rows), np.int64)
            for position in range(start, min(end, start + 9)):
                total = total * 10 + (characters[:, position] - 48)
            return total

        words = shape.words
        self.has_date[rows] = shape.has_date
        no_year = np.full(len(rows), NO_YEAR)
        if "first" in words:
            self.date[:, rows] = number("first"), number("second"), number("third") if "third" in words else no_year
            self.unordered[rows] = True
        elif shape.has_date:
            month = np.full(len(rows), _month_number(words["name"])) if "name" in words else number("month")
            self.date[:, rows] = number("year") if "year" in words else no_year, month, number("day")
        if shape.has_time:
            hours, minutes, seconds = number("h"), number("m"), number("s")
            if "half" in words:
                hours = hours % 12 + 12 * ((words["half"][0] in "Pp") | (hours > 12))
            fraction = number("fraction") / 10.0 ** min(len(words.get("fraction", "")), 9)
            total = number("days") * 86400 + hours * 3600 + minutes * 60 + seconds + fraction
            possible = (seconds <= 60) & ((minutes < 60) | ("h" not in words)) & ((hours <= 24) | (not shape.has_date))
            self.seconds[rows] = np.where(possible, total, np.nan)
            self.has_date[rows] &= possible
        if "zone" in words or "sign" in words:
            written = (number("zone_h") * 3600 + number("zone_m") * 60) * (-1 if words.get("sign") == "-" else 1)
            self.offset[rows] = _ZONE_HOURS[words.get("zone", "Z").upper()] * 3600 + written
