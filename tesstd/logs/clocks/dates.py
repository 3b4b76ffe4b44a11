"""Settling whether dates put the day, the month or the year first."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.stamps import NO_YEAR, Stamps
from tesstd.logs.log import Places
from tesstd.logs.options import DATE_ORDERS, ReadOptions
from tesstd.messages import OR, Joined, Message, Term

DAY = 86400.0
EPOCH_UNITS = {"epoch": 1.0, "epoch_ms": 1e-3, "epoch_us": 1e-6, "epoch_ns": 1e-9}
# Numbers are taken for dates from 1998 to about 2065: as Unix time, and as spreadsheets count days.
UNIX_TIMES = (9e8, 3e9)
DAY_NUMBERS = (36_000, 60_000)
# For counting the days between dates without a year: a common year, a leap year, and the year before a leap year.
_STAND_IN_YEARS = (2001, 2004, 2003)
MONTH_NAMES = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]
_REMEDY = "Set `date_order` to dmy, mdy or ymd in the test's time channel, or pass --date-order."


@dataclass(frozen=True)
class Dates:
    midnights: NDArray[np.float64]
    """The start of each row's day, in seconds since 1970."""
    order: str | None
    """`open` where several orders give the same elapsed times."""
    findings: list[Finding]
    first_midnights: dict[str, float] = field(default_factory=dict)
    """Where the order is open, the start of the first day under each."""


def epoch_unit(number: float) -> str | None:
    """The unit in which a number is a likely Unix time."""
    return next((unit for unit, scale in EPOCH_UNITS.items() if UNIX_TIMES[0] < number * scale < UNIX_TIMES[1]), None)


def _days(
    written: NDArray[np.int64], unordered: NDArray[np.bool_], order: str, first_year: int | None
) -> NDArray[np.float64]:
    """Days since 1970 under one order; NaN where there is no such date."""
    year, month, day = np.where(unordered, written[[order.index(part) for part in "ymd"]], written)
    if not (year == NO_YEAR).any():
        return _days_of(year, month, day)
    new_years = np.r_[0, np.cumsum((month[:-1] == 12) & (month[1:] == 1))]
    readings = [
        _days_of(np.where(year == NO_YEAR, first + new_years, year), month, day)
        for first in ([first_year] if first_year else _STAND_IN_YEARS)
    ]
    return min(readings, key=lambda days: int(np.isnan(days).sum()))


def _days_of(year: NDArray[np.int64], month: NDArray[np.int64], day: NDArray[np.int64]) -> NDArray[np.float64]:
    year = np.where(year < 70, year + 2000, np.where(year < 100, year + 1900, year))
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + (day - 1)
    exists = (month >= 1) & (month <= 12) & (dates.astype("datetime64[M]") == months) & (year >= 1900) & (year < 2200)
    return np.where(exists, dates.astype(float), np.nan)


def _readings(stamps: Stamps, options: ReadOptions) -> tuple[NDArray[np.intp], dict[str, NDArray[np.float64]]]:
    """The rows at which the date changes, and their days under each order that may apply."""
    starts = np.flatnonzero(np.r_[True, (stamps.date[:, 1:] != stamps.date[:, :-1]).any(axis=0)])
    written, unordered = stamps.date[:, starts].astype(np.int64), stamps.unordered[starts]
    declared = "mdy" if stamps.lacks_year and options.date_order == "ymd" else options.date_order
    orders = ["ymd"] if not unordered.any() else [declared] if declared else DATE_ORDERS
    return starts, {order: _days(written, unordered, order, options.year) for order in orders}


def sorting_times(stamps: Stamps, options: ReadOptions) -> NDArray[np.float64] | None:
    """Times by which to sort rows, under the order that keeps the dates closest together, if there is one."""
    starts, readings = _readings(stamps, options)
    possible = [days for days in readings.values() if not np.isnan(days).any()]
    if not possible:
        return None
    days = np.repeat(min(possible, key=lambda days: float(np.ptp(days))), np.diff(np.r_[starts, len(stamps.seconds)]))
    return np.asarray(days * DAY + np.nan_to_num(stamps.seconds) - np.nan_to_num(stamps.offset))


def settle_dates(stamps: Stamps, options: ReadOptions, places: Places) -> Dates:
    """Take the order under which every date exists and the clock runs on from each date to the next."""
    starts, readings = _readings(stamps, options)
    declared, unordered = options.date_order, stamps.unordered[starts]
    possible = {order: days for order, days in readings.items() if not np.isnan(days).any()}
    if not possible:
        row = int(starts[max(int(np.argmax(np.isnan(days))) for days in readings.values())])
        how = f" with date_order {declared}" if declared else ""
        raise InputError.of(
            "date_impossible", f"This date does not exist{how}.", _REMEDY, file=places.file(row), line=places.line(row)
        )
    seconds = np.nan_to_num(stamps.seconds)
    steps = {
        order: np.diff(days) * DAY + seconds[starts[1:]] - seconds[starts[1:] - 1] for order, days in possible.items()
    }
    forwards = [order for order in possible if (steps[order] >= 0).all()] or list(possible)[:1]
    fitting = [order for order in forwards if (steps[order] < DAY).all()] or forwards
    if "dmy" in fitting and all(shape.words.get("mark") == "." for shape in stamps.shapes if "first" in shape.words):
        fitting = ["dmy"]  # Nobody who writes 03.04.2026 means March.
    midnights = np.repeat(possible[fitting[0]] * DAY, np.diff(np.r_[starts, len(seconds)]))
    if len({possible[order].tobytes() for order in fitting}) == 1:
        return Dates(midnights, fitting[0] if unordered.any() else None, [])

    yearless = stamps.lacks_year and not options.year
    firsts = {order: np.datetime64(int(possible[order][0]), "D").item() for order in fitting}
    spelt = Joined(
        (Joined([_day_and_month(first) if yearless else str(first), f"({order})"]) for order, first in firsts.items()),
        OR,
    )
    if len({steps[order].tobytes() for order in fitting}) > 1:
        message = f"The dates can be read in several ways, with different durations. The first may be {spelt}."
        raise InputError.of("date_order_ambiguous", message, _REMEDY, file=places.file(0), line=places.line(0))
    question = Finding(
        code="date_order_open",
        severity="question",
        message=Message(
            "finding.date_order_open",
            "The first date may be {dates}. Elapsed times are the same either way.",
            dates=spelt,
        ),
        remedy=_REMEDY,
        file=places.file(0),
        line=places.line(0),
    )
    first_midnights = {order: float(possible[order][0]) * DAY for order in fitting}
    return Dates(midnights, "open", [] if yearless else [question], first_midnights)


def _day_and_month(day: date) -> Message:
    return Message("day_and_month", "{day:02} {month}", day=day.day, month=Term(MONTH_NAMES[day.month - 1]))
