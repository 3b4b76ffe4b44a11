"""From stamps or numbers to seconds that only run forwards."""

import re
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks import zones
from tesstd.logs.clocks.dates import DAY, DAY_NUMBERS, EPOCH_UNITS, epoch_unit, settle_dates
from tesstd.logs.clocks.lost_seconds import cut_to, lost_seconds_question, rebuild_times
from tesstd.logs.clocks.stamps import NO_YEAR, Stamps
from tesstd.logs.log import Clock, Places
from tesstd.logs.options import ReadOptions
from tesstd.messages import Message, how_often, row_count
from tesstd.units import find_unit, unit_names

Seconds = NDArray[np.float64]

_EXCEL_DAY_OF_1970 = 25569
_YEAR_2200 = 7.25e9
_DATED_UNITS = {unit: (scale, 0.0) for unit, scale in EPOCH_UNITS.items()} | {"excel": (DAY, -_EXCEL_DAY_OF_1970 * DAY)}
# Two rows may share a time by chance; more than that, and no other time at all, is a setting and not a clock.
_MOST_ROWS_AT_ONE_TIME = 2

DATED, YEARLESS, TIME_OF_DAY = "date and time", "date without a year", "time of day"


def moved(clock: Clock, first: float, last: float) -> Clock:
    """The clock with these seconds added to its first and its last time."""
    if not (clock.first_time and clock.last_time and (first or last)):
        return clock
    first_time, last_time = (
        (datetime.fromisoformat(text) + timedelta(seconds=round(seconds, 3))).isoformat()
        for text, seconds in ((clock.first_time, first), (clock.last_time, last))
    )
    return replace(clock, first_time=first_time, last_time=last_time)


class ClockReader:
    def __init__(self, column: str, options: ReadOptions, places: Places) -> None:
        self._options, self._places = options, places
        self._zone = zones.find_zone(options.timezone, places.file(0)) if options.timezone else None
        self.clock = Clock(column=column, kind="elapsed time", timezone=options.timezone)
        self.findings: list[Finding] = []
        self.start = 0.0
        """What the clock shows at the first row: seconds since 1970, since midnight or since its own zero."""
        self.utc_offset: float | None = None
        self.first_stamp: Stamps | None = None
        self.first_midnights: dict[str, float] = {}

    def elapsed(self, raw: Stamps | Seconds, stated_unit: str | None) -> Seconds:
        """Seconds from the first row."""
        seconds = self._from_stamps(raw) if isinstance(raw, Stamps) else self._from_numbers(raw, stated_unit)
        elapsed = np.round(seconds - seconds[0], 6)
        steps = np.diff(elapsed)
        if (steps < 0).any():
            raise self._runs_backwards(steps)
        if self.clock.kind not in (DATED, YEARLESS):
            self.start = float(seconds[0])
        interval, repeats = self._options.interval, int(np.count_nonzero(steps == 0))
        if not interval and elapsed[-1] == 0 and len(elapsed) > _MOST_ROWS_AT_ONE_TIME:
            remedy = "Name the column that holds each row's time, as in `time: {column: Time}`."
            raise self._error("no_clock", "The time is the same in every row.", remedy, 0)
        has_stamps = isinstance(raw, Stamps) or self.clock.kind == DATED
        if has_stamps and (repeats or interval) and (resolution := cut_to(self.start + elapsed)):
            if interval and (repeats or interval > resolution):
                return self._rebuilt(elapsed, interval, resolution)
            self.findings += lost_seconds_question(steps, resolution, self._places)
        if repeats:
            row = int(np.argmax(steps == 0)) + 1
            self._find(
                "times_repeat",
                Message(
                    "finding.times_repeat",
                    "{rows} of the log repeat the time of the row before.",
                    rows=row_count(repeats),
                ),
                row,
            )
        return elapsed

    def _rebuilt(self, stamped: Seconds, interval: float, resolution: float) -> Seconds:
        times, finding = rebuild_times(stamped, interval, resolution, self._places)
        self.findings.append(finding)
        self.start += float(times[0])
        self.clock = moved(self.clock, times[0], times[-1] - stamped[-1])
        if self.first_stamp:
            self.first_stamp.seconds = np.nan_to_num(self.first_stamp.seconds) + times[0]
        return np.asarray(np.round(times - times[0], 6))

    def _from_stamps(self, stamps: Stamps) -> Seconds:
        first_stamp = stamps[np.array([0])]
        if stamps.has_date.all():
            dates, year = settle_dates(stamps, self._options, self._places), self._options.year
            self.findings += dates.findings
            self.first_stamp, self.first_midnights = first_stamp, dates.first_midnights
            first_stamp.date[first_stamp.date == NO_YEAR] = year or NO_YEAR
            kind = YEARLESS if first_stamp.lacks_year else DATED
            order = None if kind == YEARLESS and dates.order == "open" else dates.order
            self.clock = replace(self.clock, kind=kind, date_order=order)
            return self._from_local(dates.midnights + np.nan_to_num(stamps.seconds), stamps.offset.astype(float))
        if stamps.has_date.any():
            row = int(np.argmax(stamps.has_date != stamps.has_date[0]))
            raise self._error("clocks_differ", "Only some of the files give dates.", "Export them alike.", row)
        period = DAY if not stamps.shapes or any("h" in shape.words for shape in stamps.shapes) else zones.HOUR
        two_parts = period == DAY and not any("s" in shape.words for shape in stamps.shapes)
        if two_parts and re.search(r"(?<![h:m])(mm?|min):(ss?|sec)\b", self.clock.column, re.IGNORECASE):
            stamps, period = replace(stamps, seconds=stamps.seconds / 60), zones.HOUR
        if stamps.seconds.max() > period:
            return stamps.seconds
        self.clock = replace(self.clock, kind=TIME_OF_DAY)
        if period == DAY and all("h" in shape.words for shape in stamps.shapes):
            self.first_stamp = first_stamp
        wraps = np.r_[0, np.cumsum(np.diff(stamps.seconds) < -period / 2)]
        if wraps[-1]:
            what = Message("word.midnight", "midnight") if period == DAY else Message("word.full_hour", "the full hour")
            message = Message(
                "finding.clock_wraps",
                "The log has no dates. Its clock was taken to pass {moment} {times}.",
                moment=what,
                times=how_often(int(wraps[-1])),
            )
            self._find("clock_wraps", message, int(np.argmax(wraps > 0)))
        return np.asarray(stamps.seconds + wraps * period)

    def _from_local(self, local: Seconds, offsets: Seconds) -> Seconds:
        in_heading = re.search(r"(GMT|UTC) ?[+-](0?\d|1[0-4])(:?[0-5]\d)?\b", self.clock.column)
        zone = zones.find_zone(in_heading[0], self._places.file(0)) if in_heading else self._zone
        unstated = np.isnan(offsets)
        year_known = self.clock.kind == DATED
        if zone and unstated.any():
            if not year_known and zone.utcoffset(None) is None:
                message = f"The dates have no year, so it is not known when the clocks of {zone} changed."
                raise self._error("year_missing", message, "Give the first row's year: `time: {year: 2026}`.", 0)
            offsets = np.where(unstated, zones.offsets_of(local, zone, self._places), offsets)
        elif unstated.all():
            self.findings += zones.daylight_saving_jumps(local, self._places, year_known=year_known)
        elif unstated.any() or np.abs(offsets).max() >= DAY:
            row = int(np.argmax(unstated | (np.abs(offsets) >= DAY)))
            raise self._error("offset_missing", "This time has no valid UTC offset.", zones.ZONE_REMEDY + ".", row)
        self.start, self.utc_offset = float(local[0]), None if np.isnan(offsets[0]) else float(offsets[0])
        if year_known and self.clock.date_order != "open":
            first, last = (
                zones.local_time(local[row], None if np.isnan(offsets[row]) else offsets[row]).isoformat()
                for row in (0, -1)
            )
            self.clock = replace(self.clock, first_time=first, last_time=last)
        # Differences first: a stamp near 2e9 s has lost its microseconds.
        return np.asarray(local - local[0] - np.nan_to_num(offsets))

    def _from_numbers(self, numbers: Seconds, stated_unit: str | None) -> Seconds:
        unit = self._time_unit(numbers, stated_unit)
        self.clock = replace(self.clock, unit=unit)
        if length := find_unit(unit, "time"):
            return length.to_si(numbers)
        scale, shift = _DATED_UNITS[unit]
        seconds = np.round(numbers * scale + shift, 3 if scale >= 1e-3 else 6)
        if not 0 <= seconds.min() <= seconds.max() < _YEAR_2200:
            row = int(np.argmax((seconds < 0) | (seconds >= _YEAR_2200)))
            raise self._error(
                "date_impossible", f"This is not a valid date in the unit '{unit}'.", "Check the time's unit.", row
            )
        self.clock = replace(self.clock, kind=DATED)
        if unit == "excel":
            return self._from_local(seconds, np.full(len(seconds), np.nan))
        offset = zones.offset_at(seconds[0], self._zone) if self._zone else 0.0
        return self._from_local(seconds + offset, np.full(len(seconds), offset))

    def _time_unit(self, numbers: Seconds, stated: str | None) -> str:
        declared = self._options.time_unit
        if declared in _DATED_UNITS:
            return declared
        if declared:
            unit = find_unit(declared, "time")
            if not unit:
                choices = ", ".join([*unit_names("time"), *_DATED_UNITS])
                raise self._error("unknown_unit", f"'{declared}' is not a unit of time.", f"Use one of: {choices}.", 0)
            if stated and stated != unit.name:
                message = f"The submission gives the time in {unit.name}, but the log says {stated}."
                raise self._error("unit_conflict", message, "Correct the time's unit, or leave it out.", 0)
            return unit.name
        if stated and not find_unit(stated, "time"):
            raise self._error("unit_conflict", f"The time column is in {stated}.", "Name the log's time column.", 0)
        if dated := _dated_unit(numbers, stated, self.clock.column):
            return dated
        if not stated:
            self.findings.append(
                Finding(
                    code="time_unit_assumed",
                    severity="question",
                    message=Message(
                        "finding.time_unit_assumed",
                        "The log does not state the unit of its time. Seconds were assumed.",
                    ),
                    remedy=f"Confirm it under `time`, as in `time: {{column: {self.clock.column}, unit: s}}`.",
                    file=self._places.file(0),
                    column=self.clock.column,
                )
            )
        return stated or "s"

    def _runs_backwards(self, steps: Seconds) -> InputError:
        row = int(np.argmax(steps < 0)) + 1
        if self._places.file(row) != self._places.file(row - 1):
            remedy = "List the files in the order they were recorded. Where they overlap, their rows must be the same."
        elif len(steps) > 1 and (steps <= 0).all():
            remedy = "The newest row comes first: export the log with the oldest first. No `timezone` explains this."
        elif self.clock.kind == DATED:
            remedy = f"{zones.ZONE_REMEDY}, or pass --timezone. Otherwise check `date_order` and the logger's clock."
        else:
            remedy = "Export one recording per file. For daylight saving, `timezone` needs a log with dates."
        return self._error("clock_runs_backwards", f"The clock runs backwards by {-steps[row - 1]:g} s.", remedy, row)

    def _error(self, code: str, message: str, remedy: str, row: int) -> InputError:
        file, line = self._places.file(row), self._places.line(row)
        return InputError.of(code, message, remedy, file=file, line=line, column=self.clock.column)

    def _find(self, code: str, message: str, row: int) -> None:
        self.findings.append(
            Finding(code=code, message=message, file=self._places.file(row), line=self._places.line(row))
        )


def _dated_unit(numbers: Seconds, stated: str | None, heading: str) -> str | None:
    """Recognise numbers that are dates: Unix time, or days as spreadsheets count them."""
    first = numbers[0]
    if (unit := epoch_unit(first)) and stated in (None, unit.partition("_")[2] or "s"):
        return unit
    if DAY_NUMBERS[0] < first < DAY_NUMBERS[1] and stated in (None, "d"):
        head = numbers[:100]
        odd_fractions = np.abs(head - np.round(head, 3)).max() > 1e-7 and head[-1] - first < len(head) / 4
        if odd_fractions or re.search("date|datum|excel|serial", heading, re.IGNORECASE):
            return "excel"
    return None
