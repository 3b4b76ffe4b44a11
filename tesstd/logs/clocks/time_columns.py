"""Choosing the column, or columns, that hold a table's clock."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import InputError, listing
from tesstd.logs.clocks.calendar_columns import calendar_stamps, find_calendar_columns, has_calendar, has_time_of_day
from tesstd.logs.clocks.dates import DAY, DAY_NUMBERS, epoch_unit
from tesstd.logs.clocks.stamps import Stamps, is_half_day, shape_of
from tesstd.logs.names import find_column, is_counter_heading, is_time_heading, numbered
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cells import to_number
from tesstd.logs.tables.headings import padded
from tesstd.logs.tables.layout import Layout
from tesstd.units import find_unit

RawClock = Stamps | NDArray[np.float64]

# Some recorders give the fraction of a second a column of its own, after the stamp.
_FRACTION_COLUMNS = {"ms": 1e-3, "msec": 1e-3, "sec": 1.0}
_SAMPLE_ROWS = 50
_WORKBOOK_EPOCH = 1904
# InfluxDB repeats the limits of the query in every row.
_QUERY_LIMITS = ("_start", "_stop")
# Larger numbers are overload codes, unless the clock is Unix time in µs or ns.
_LARGEST_TIME, _UNIX_US_OF_1998, _UNIX_NS_OF_2200 = 1e15, 9e14, 7.25e18
# Headings that name a clock only above Unix time or a spreadsheet's day numbers.
_DATE_NUMBER_HEADING = re.compile(
    r"stamp|unix|posix|utc|excel|serial|(^|_)(ts|at)$|last_(changed|updated)", re.IGNORECASE
)
# A day number is rounded, so that its steps miss a whole second by up to this much.
_DAY_NUMBER_ROUNDING_S = 0.1
# The steps of a logger's clock differ by less than this share.
_EVEN_STEPS = 0.1


@dataclass(frozen=True)
class TimeColumns:
    stamps: tuple[int, ...] = ()
    """A full stamp, a time alone, or a date and then a time."""
    number: int | None = None
    """Elapsed time or, beside stamps, a fraction of a second."""
    fraction_scale: float = 0.0
    other_stamps: tuple[int, ...] = ()
    half_day: int | None = None
    """A column of AM and PM."""
    calendar: dict[str, int] = field(default_factory=dict)
    """The parts of a date and a time that are written as numbers."""

    @property
    def places(self) -> tuple[int, ...]:
        return (*self.calendar.values(), *self.stamps, *(() if self.number is None else (self.number,)))

    def read(self, body: Body, first_year: int | None) -> RawClock:
        stamps = self._read_stamps(body) if self.stamps else None
        if self.calendar:
            parts = {part: body.numbers[place] for part, place in self.calendar.items()}
            with np.errstate(invalid="ignore"):
                dated = calendar_stamps(parts, stamps.seconds if stamps else None, first_year)
            dated.offset = stamps.offset if stamps else dated.offset
            return dated
        if stamps:
            return stamps
        numbers = body.numbers[self.places[0]]
        return Stamps.from_digits(numbers) or numbers

    def _read_stamps(self, body: Body) -> Stamps:
        cells = body.stamps[self.stamps[-1]]
        if self.half_day is not None:
            cells = np.asarray(np.strings.add(cells, body.stamps[self.half_day]), np.bytes_)
        stamps = Stamps.read(cells)
        if len(self.stamps) == 1:
            stamps = _elapsed_since_1904(stamps)
        if len(self.stamps) == 1 and stamps.has_date[0] and stamps.has_date.mean() < 0.5:
            stamps = stamps.on_dates(stamps)
        if len(self.stamps) > 1:
            stamps = stamps.on_dates(Stamps.read(body.stamps[self.stamps[0]]))
        if self.number is not None:
            stamps.seconds += np.nan_to_num(body.numbers[self.number], posinf=0, neginf=0) * self.fraction_scale
        return stamps


def _elapsed_since_1904(stamps: Stamps) -> Stamps:
    """A workbook that counts from 1904 gives a time past 24 h as a date in that year."""
    last = len(stamps.has_date) - 1 - int(np.argmax(stamps.has_date[::-1]))
    if stamps.date[0, last] != _WORKBOOK_EPOCH:
        return stamps
    dated = stamps.date[0] == _WORKBOOK_EPOCH
    _, month, day = stamps.date[:, dated].astype(np.int64)
    month_starts = (np.datetime64("1904-01") + (month - 1)).astype("datetime64[D]")
    days = (month_starts - np.datetime64("1904-01-01")).astype(float) + day - 1
    stamps.seconds[dated] = days * DAY + np.nan_to_num(stamps.seconds[dated])
    stamps.has_date[dated] = False
    return stamps


def timed_rows(clock: RawClock) -> NDArray[np.bool_]:
    if isinstance(clock, Stamps):
        return clock.is_valid
    first = clock[np.argmax(np.abs(clock) < _UNIX_NS_OF_2200)]
    return np.abs(clock) < (_UNIX_NS_OF_2200 if first > _UNIX_US_OF_1998 else _LARGEST_TIME)


class Sample:
    """The first rows of a table, by column."""

    def __init__(self, layout: Layout, names: list[str], units: list[str | None]) -> None:
        self.layout, self.names, self.units = layout, names, units
        self.cells = list(zip(*(padded(row, len(names)) for row in layout.sample[:_SAMPLE_ROWS]), strict=True))
        shapes = [[shape for cell in cells if (shape := shape_of(cell))] for cells in self.cells]
        self.stamped = [p for p, found in enumerate(shapes) if len(found) > sum(map(bool, self.cells[p])) / 2]
        self.dates = [place for place in self.stamped if shapes[place][0].has_date]
        self.times = [place for place in self.stamped if any(shape.has_time for shape in shapes[place])]

    @cached_property
    def values(self) -> list[list[float]]:
        return [[to_number(cell, self.layout.decimal) for cell in cells] for cells in self.cells]

    @cached_property
    def numbers(self) -> dict[int, list[float]]:
        """Those of each column that has any."""
        found = {place: [value for value in column if value == value] for place, column in enumerate(self.values)}
        return {place: numbers for place, numbers in found.items() if numbers}

    def is_constant(self, places: tuple[int, ...]) -> bool:
        return all(len(set(self.cells[place]) - {""}) == 1 for place in places) and len(self.cells[0]) > 1

    def with_stamps(self, chosen: tuple[int, ...]) -> TimeColumns:
        """The clock of these stamps, with the AM and PM or the fraction of a second that follows them."""
        others = tuple(place for place in self.stamped if place not in chosen)
        after = max(chosen) + 1
        if after >= len(self.names) or after in self.stamped:
            return TimeColumns(chosen, other_stamps=others)
        if any(self.cells[after]) and all(is_half_day(cell) for cell in self.cells[after] if cell):
            return TimeColumns(chosen, other_stamps=(*others, after), half_day=after)
        scale = _FRACTION_COLUMNS.get(self.names[after].casefold(), 0.0)
        if scale and all(not value * scale >= 1 for value in self.values[after]):
            return TimeColumns(chosen, after, scale, others)
        return TimeColumns(chosen, other_stamps=others)


def find_time_columns(sample: Sample, options: ReadOptions) -> TimeColumns:
    names, dates, times, file = sample.names, sample.dates, sample.times, sample.layout.file
    declared = find_column(options.time_column, names, file) if options.time_column else None
    choices: list[tuple[int, ...]] = [(place,) for place in dates if place in times]
    choices += [(date, time) for date in dates if date not in times for time in times if time not in dates]
    choices += [(place,) for place in times + dates]
    if declared is None:
        choices = [choice for choice in choices if names[choice[0]] not in _QUERY_LIMITS]
        choices.sort(key=lambda choice: sample.is_constant(choice) or not set(choice) & set(times))
    if not any(choice[0] in dates for choice in choices) and (spread := _spread_clock(sample, declared, options)):
        return spread

    number = declared
    if number is None and not any(choice[-1] in times and not sample.is_constant(choice) for choice in choices):
        number = _elapsed_column(sample, options, guess=not sample.stamped, must_vary=bool(times))
    if number is not None and number not in sample.stamped:
        is_date = not (options.time_unit or sample.units[number]) and _are_compact_dates(sample.numbers.get(number, []))
        stamped = tuple(sample.stamped)
        return (
            TimeColumns(calendar={"date": number}, other_stamps=stamped)
            if is_date
            else TimeColumns(number=number, other_stamps=stamped)
        )
    if not choices:
        raise InputError.of(
            "no_clock",
            "No column holds a date, a time or an elapsed time.",
            f"Name it in the test's channels, as in `time: {{column: t, unit: s}}`. The columns are: {listing(names)}.",
            file=file,
            line=len(sample.layout.above) + 1,
        )
    return sample.with_stamps(next(choice for choice in choices if number is None or number in choice))


def _spread_clock(sample: Sample, declared: int | None, options: ReadOptions) -> TimeColumns | None:
    parts = find_calendar_columns(sample.names, sample.cells, sample.values)
    if not parts or options.time_unit or (declared is not None and declared not in parts.values()):
        return None
    if sample.times:
        if not (has_calendar(parts) or "day_of_year" in parts):
            return None
        time = sample.with_stamps((sample.times[0],))
        date_parts = {part: place for part, place in parts.items() if not has_time_of_day({part: place})}
        return TimeColumns(time.stamps, time.number, time.fraction_scale, time.other_stamps, time.half_day, date_parts)
    # A column that is headed as a time and runs on is the finer clock.
    elapsed = _elapsed_column(sample, options, guess=False, must_vary=True, without=list(parts.values()))
    if declared is None and elapsed is not None:
        unit_known = sample.units[elapsed] or _is_date_number(sample.numbers[elapsed][0])
        if unit_known or not has_time_of_day(parts):
            return None
    return TimeColumns(calendar=parts, other_stamps=tuple(sample.stamped))


def _are_compact_dates(numbers: list[float]) -> bool:
    pattern = r"(199|20\d)\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])\.0"
    return bool(numbers) and all(re.fullmatch(pattern, str(number)) for number in numbers)


def _elapsed_column(
    sample: Sample, options: ReadOptions, *, guess: bool, must_vary: bool, without: list[int] | None = None
) -> int | None:
    names, units = sample.names, sample.units
    numeric = {
        place: numbers
        for place, numbers in sample.numbers.items()
        if (units[place] is None or find_unit(str(units[place]), "time"))
        and not is_counter_heading(names[place])
        and place not in (without or [])
    }
    named = [place for place in numeric if is_time_heading(names[place])]
    named += [
        place
        for place, numbers in numeric.items()
        if guess and _DATE_NUMBER_HEADING.search(names[place]) and _is_date_number(numbers[0])
    ]
    varying = [place for place in named if len(set(numeric[place])) > 1]
    rising = [place for place, numbers in numeric.items() if all(a < b for a, b in pairwise(numbers))]
    if must_vary:
        return next((place for place in varying if place in rising or numeric[place][0] > DAY_NUMBERS[0]), None)
    unnamed = [
        place
        for place in rising
        if units[place] or (place == 0 and guess and _counts_like_a_clock(numeric[0], names[0], options))
    ]
    return next(iter(varying + unnamed + named), None)


def _is_date_number(number: float) -> bool:
    return bool(epoch_unit(number)) or DAY_NUMBERS[0] < number < DAY_NUMBERS[1]


def _counts_like_a_clock(numbers: list[float], name: str, options: ReadOptions) -> bool:
    """A sensor may rise as steadily as a clock, so a first column with any other heading needs the user's word."""
    is_unnamed = name.casefold() in ("x", numbered("", 0))
    if options.time_unit or Stamps.from_digits(np.array(numbers)) or (is_unnamed and numbers[0] > DAY_NUMBERS[0]):
        return True
    steps = np.diff(numbers)
    even = not len(steps) or np.ptp(steps) <= _EVEN_STEPS * np.median(steps)
    if _is_date_number(numbers[0]):
        seconds = steps * DAY
        whole_seconds = (np.abs(seconds - np.round(seconds)) < _DAY_NUMBER_ROUNDING_S).all()
        return bool(even and (epoch_unit(numbers[0]) or (whole_seconds and _has_long_fractions(numbers))))
    from_zero = numbers[0] == 0 or (even and numbers[0] in steps[:1])
    return is_unnamed and bool(from_zero or (even and all(number.is_integer() for number in numbers)))


def _has_long_fractions(numbers: list[float]) -> bool:
    """A meter has at most three decimals; a second is 0.0000116 days."""
    return any(number != round(number, 3) for number in numbers)
