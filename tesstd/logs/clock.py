"""From stamps or numbers to seconds that only run forwards."""

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError, counted
from tesstd.logs import zones
from tesstd.logs.dates import DAY, settle_dates
from tesstd.logs.log import Clock, Places
from tesstd.logs.options import ReadOptions
from tesstd.logs.stamps import Stamps
from tesstd.units import find_unit, unit_names

Seconds = NDArray[np.float64]

_EXCEL_DAY_OF_1970 = 25569
_YEAR_2200 = 7.25e9
_DATED_UNITS = {"epoch": (1.0, 0.0), "epoch_ms": (1e-3, 0.0), "excel": (DAY, -_EXCEL_DAY_OF_1970 * DAY)}


class ClockReader:
    def __init__(self, column: str, options: ReadOptions, places: Places) -> None:
        self._options, self._places = options, places
        self._zone = zones.find_zone(options.timezone, places.file(0)) if options.timezone else None
        self.clock = Clock(column=column, kind="elapsed time", timezone=options.timezone)
        self.findings: list[Finding] = []

    def elapsed(self, raw: Stamps | Seconds, stated_unit: str | None) -> Seconds:
        """Seconds from the first row."""
        seconds = self._from_stamps(raw) if isinstance(raw, Stamps) else self._from_numbers(raw, stated_unit)
        elapsed = np.round(seconds - seconds[0], 6)
        steps = np.diff(elapsed)
        if (steps < 0).any():
            raise self._runs_backwards(steps)
        if repeats := int(np.count_nonzero(steps == 0)):
            row = int(np.argmax(steps == 0)) + 1
            self._find("times_repeat", f"{counted(repeats, 'row')} of the log repeat the time of the row before.", row)
        return elapsed

    def _from_stamps(self, stamps: Stamps) -> Seconds:
        if stamps.has_date.all():
            dates = settle_dates(stamps, self._options.date_order, self._places)
            self.findings += dates.findings
            self.clock = replace(self.clock, kind="date and time", date_order=dates.order)
            return self._from_local(dates.midnights + np.nan_to_num(stamps.seconds), stamps.offset.astype(float))
        if stamps.has_date.any():
            row = int(np.argmax(stamps.has_date != stamps.has_date[0]))
            raise self._error("clocks_differ", "Only some of the files give dates.", "Export them alike.", row)
        period = DAY if any("h" in shape.words for shape in stamps.shapes) else zones.HOUR
        two_parts = period == DAY and not any("s" in shape.words for shape in stamps.shapes)
        if two_parts and re.search(r"(?<![h:m])(mm?|min):(ss?|sec)\b", self.clock.column, re.IGNORECASE):
            stamps, period = replace(stamps, seconds=stamps.seconds / 60), zones.HOUR
        if stamps.seconds.max() > period:
            return stamps.seconds
        self.clock = replace(self.clock, kind="time of day")
        wraps = np.r_[0, np.cumsum(np.diff(stamps.seconds) < -period / 2)]
        if wraps[-1]:
            what = "midnight" if period == DAY else "the full hour"
            message = f"The log has no dates. Its clock was taken to pass {what} {counted(int(wraps[-1]), 'time')}."
            self._find("clock_wraps", message, int(np.argmax(wraps > 0)))
        return np.asarray(stamps.seconds + wraps * period)

    def _from_local(self, local: Seconds, offsets: Seconds) -> Seconds:
        in_heading = re.search(r"(GMT|UTC) ?[+-](0?\d|1[0-4])(:?[0-5]\d)?\b", self.clock.column)
        zone = zones.find_zone(in_heading[0], self._places.file(0)) if in_heading else self._zone
        unstated = np.isnan(offsets)
        if zone and unstated.any():
            offsets = np.where(unstated, zones.offsets_of(local, zone, self._places), offsets)
        elif unstated.all():
            self.findings += zones.daylight_saving_jumps(local, self._places)
        elif unstated.any() or np.abs(offsets).max() >= DAY:
            row = int(np.argmax(unstated | (np.abs(offsets) >= DAY)))
            raise self._error("offset_missing", "This time has no valid UTC offset.", zones.ZONE_REMEDY + ".", row)
        if self.clock.date_order != "open":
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
        seconds = np.round(numbers * scale + shift, 3)
        if not 0 <= seconds.min() <= seconds.max() < _YEAR_2200:
            row = int(np.argmax((seconds < 0) | (seconds >= _YEAR_2200)))
            raise self._error(
                "date_impossible", f"This is no date in the unit '{unit}'.", "Check the time's unit.", row
            )
        self.clock = replace(self.clock, kind="date and time")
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
                    message="The log does not state the unit of its time. Seconds were assumed.",
                    remedy=f"Confirm it in the test's channels: `time: {{column: {self.clock.column}, unit: s}}`.",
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
        elif self.clock.kind == "date and time":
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
    """Recognise numbers that are dates: between 1998 and 2065 as Unix time, or days as spreadsheets count them."""
    first = numbers[0]
    if 9e8 < first < 3e9 and stated in (None, "s"):
        return "epoch"
    if 9e11 < first < 3e12 and stated in (None, "ms"):
        return "epoch_ms"
    if 36000 < first < 60000 and stated in (None, "d"):
        head = numbers[:100]
        odd_fractions = np.abs(head - np.round(head, 3)).max() > 1e-7 and head[-1] - first < len(head) / 4
        if odd_fractions or re.search("date|datum|excel|serial", heading, re.IGNORECASE):
            return "excel"
    return None
