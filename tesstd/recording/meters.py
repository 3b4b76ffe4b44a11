"""Flow and power meters as they are logged: as counters, scales, pulses or means, or with blanks for off."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from tesstd.errors import Finding, InputError, Severity
from tesstd.logs.log import Column, Log
from tesstd.messages import Figure, Joined, Message, how_often, row_count
from tesstd.physics.fluids import Array
from tesstd.record import Estimated, Mask, Rows, runs
from tesstd.recording import counters, integrals
from tesstd.recording.cleaning import noise_threshold
from tesstd.recording.refresh import refreshed_counter
from tesstd.recording.sources import PULSES, RATE_UNITS, Source
from tesstd.units import Unit, parse_quantity, parse_unit, split_quantity, unit_label
from tesstd.version import KNOWS_ITS_READINGS

_SAYS_MEAN = re.compile(r"(?<![a-z])(avg|average|mean|mittel(wert)?)(?![a-z])", re.IGNORECASE)
# Fewer blanks than this are lost readings, and cannot be a meter's rests.
_LEAST_BLANK_SHARE = 0.02


def says_mean(column: Column) -> bool:
    """Whether its heading does. That matters only for a meter that switches."""
    return bool(_SAYS_MEAN.search(column.name)) and not _running(column.values[~np.isnan(column.values)]).all()


def may_be_off_when_blank(values: Array) -> bool:
    """It never reads zero, and its blanks are not just those of a channel that is logged less often."""
    blank = np.isnan(values)
    if not _LEAST_BLANK_SHARE < blank.mean() < 1:
        return False
    starts, ends = runs(blank)
    lone_readings = len(starts) > 3 and (starts[1:] - ends[:-1]).max() == 1
    known = values[~blank]
    return bool((ends - starts).max() > 1 and not lone_readings and known.min() > noise_threshold(known, 0))


@dataclass(frozen=True, kw_only=True)
class Metered:
    """One meter's readings on its own clock, in SI."""

    time: Array
    values: Array
    kind: str
    """`instant`, `on-change`, `mean-before`, `mean-after`, or `count` for a running total."""
    rate_unit: Unit
    count_step: float = 0.0
    is_amount: bool = False
    """Whether its means were worked out from the amount of each row."""
    estimated: list[Estimated] = field(default_factory=list)
    timing_doubt: float = 0.0
    """For a counter that is renewed less often than it is logged: the logging interval, in s."""

    def rates(self, end: float) -> integrals.Rates:
        """A reading that is written on change holds until `end`."""
        time, values = self.time, self.values
        if self.kind == "instant":
            return integrals.from_readings(time, values, _running(values))
        if self.kind == "count":
            kept = integrals.telling_rows(time, values, self.count_step, places_switches=self.timing_doubt > 0)
            time, amounts = time[kept], np.diff(values[kept])
        elif self.kind == "on-change" and end > time[-1]:
            time = np.r_[time, end]
            amounts = values * np.diff(time)
        else:
            amounts = (values[1:] if self.kind == "mean-before" else values[:-1]) * np.diff(time)
        if self.kind == "on-change":  # Every change is a switch, also from one rate to another.
            steps = np.column_stack([time[:-1], time[1:] - integrals.SWITCHING_S]).ravel()
            return integrals.Rates(np.r_[steps[:-1], time[-1]], np.repeat(amounts / np.diff(time), 2))
        return integrals.from_amounts(time, amounts, _running(amounts / np.diff(time)))

    def surely_running(self, time: Array) -> Mask | None:
        """Between an idle reading and a running one, a pipe's temperature may be that of standing water."""
        return np.interp(time, self.time, _running(self.values)) == 1 if self.kind == "instant" else None


def slow_refresh(seconds: float) -> Message:
    return Message(
        "finding.slow_refresh",
        "This reading is renewed only every {seconds:.3g} s. The rows that repeat it are not taken as readings.",
        seconds=seconds,
    )


def _running(rates: Array) -> Mask:
    return rates > noise_threshold(rates, 0)


class MeterReader:
    """Raises `InputError` where the readings cannot be what the submission says."""

    def __init__(self, log: Log, source: Source, column: Column, findings: list[Finding], method: int) -> None:
        self._log, self._source, self._findings = log, source, findings
        self._knows_its_readings = method >= KNOWS_ITS_READINGS
        self._estimated: list[Estimated] = []
        self._step: float | None = None
        self._timing_doubt = 0.0
        self._entry, self._column = source.entry, column
        self._time = log.time if column.rows is None else log.time[column.rows]

    def energy_counter(self) -> Column:
        """For `charge_energy` and `discharge_energy`, which stay counters."""
        return (
            replace(self._column, values=self._count(is_scale=False)) if self._entry.get("cumulative") else self._column
        )

    def with_blanks_settled(self, unit: Unit) -> Column:
        column, entry = self._column, self._entry
        if entry.get("blank") == "zero":
            if column.error_codes or column.text_cells:
                message = Message(
                    "finding.blank_with_errors",
                    "This column also holds error codes or text, which are taken as zero like its blank cells.",
                )
                self._find("blank_with_errors", "warning", message)
            self._find(
                "blank_is_zero",
                "note",
                Message("finding.blank_is_zero", "Blank cells in this column are taken as zero."),
            )
            self._column = replace(column, values=np.nan_to_num(column.values))
        elif "blank" not in entry and not entry.get("cumulative") and may_be_off_when_blank(column.values):
            remedy = "Add `blank: zero` if it is blank while off, or `blank: missing` if readings were lost."
            self._find(
                "blank_or_off",
                "question",
                Message("finding.blank_or_off", "This meter never reads zero, but its cells are often blank."),
                remedy,
            )
        if unit.dimension in self._source.ranges and "cumulative" not in entry and _rises_throughout(column.values):
            remedy = "Give its true unit with `cumulative: true`, or confirm the rate with `cumulative: false`."
            self._find(
                "rate_or_counter",
                "question",
                Message(
                    "finding.rate_or_counter", "This column is given as a rate, but only ever rises, like a counter."
                ),
                remedy,
            )
        return self._column

    def kind(self, unit: Unit) -> str:
        entry, is_rate = self._entry, unit.dimension in (*self._source.ranges, "frequency")
        if ("pulse" in entry) != (unit.dimension in PULSES):
            message = "`pulse` and a unit of Hz or pulses go together."
            raise InputError.of("pulse_missing", message, "Give what one pulse stands for, as in `pulse: 0.0025 L`.")
        if is_rate and (entry.get("cumulative") or "wraps_at" in entry):
            message = f"A counter cannot be in {unit_label(unit.name)}, which is a rate."
            raise InputError.of("counter_or_amount", message, "Give the unit of what it counts, such as L or kWh.")
        if not is_rate:
            if "cumulative" not in entry:
                message = (
                    f"The column '{self._column.name}' is in {unit_label(unit.name)}, "
                    "which is an amount and not a rate."
                )
                remedy = "If it counts, say `cumulative: true`. If it starts anew in each row, say `cumulative: false`."
                raise InputError.of("counter_or_amount", message, remedy)
            return "count" if entry["cumulative"] else entry.get("readings", "mean-before")
        if "readings" not in entry and says_mean(self._column):
            remedy = "Add `readings: mean-before` if each is the mean up to its time, `mean-after`, or `instant`."
            self._find(
                "mean_or_instant",
                "question",
                Message(
                    "finding.mean_or_instant",
                    "The heading suggests that the readings are means over the logging interval.",
                ),
                remedy,
            )
        return str(entry.get("readings", "on-change" if self._column.on_change else "instant"))

    def read(self, unit: Unit, kind: str) -> Metered:
        factor, rate_unit = self._scale(unit)
        is_scale = unit.dimension == "mass"
        values = self._count(is_scale=is_scale) if kind == "count" else self._column.values
        is_amount = kind != "count" and unit.dimension not in (*self._source.ranges, "frequency")
        if is_amount:
            widths = np.diff(self._time)
            widths = np.r_[widths, widths[-1:]] if kind == "mean-after" else np.r_[widths[:1], widths]
            values = values / np.where(widths > 0, widths, np.nan)
        low, high = (parse_quantity(bound, rate_unit.dimension) for bound in self._source.ranges[rate_unit.dimension])
        usable = ~np.isnan(values) if kind == "count" else (values * factor >= low) & (values * factor <= high)
        lost = len(values) - int(usable.sum())
        values, usable = _with_lone_ends_filled(values, usable, is_count=kind == "count")
        # Of readings that are closer together than a switch takes, the last one stands.
        rows = np.flatnonzero(usable)
        rows = rows[np.diff(self._time[rows], append=np.inf) > 4 * integrals.SWITCHING_S]
        if len(rows) < 2 - (kind == "on-change"):
            raise InputError.of(
                "channel_implausible", "This column has too few usable readings.", "Check the column and its unit."
            )
        if lost:
            self._find(
                "cells_bridged",
                "note",
                Message(
                    "finding.cells_bridged.meter",
                    "Missing or implausible readings were interpolated in {rows}.",
                    rows=row_count(lost),
                ),
            )
        time, values, step = self._time[rows], values[rows], 0.0
        if kind == "count":
            values, step = self._rising(values, rows, is_scale=is_scale)
            time, values = self._as_refreshed(time, values, step)
        self._say_how(unit, kind)
        return Metered(
            time=time,
            values=values * factor,
            kind=kind,
            rate_unit=rate_unit,
            count_step=step * factor,
            is_amount=is_amount,
            timing_doubt=self._timing_doubt,
            estimated=[replace(each, uncertainty=each.uncertainty * factor) for each in self._estimated],
        )

    def _as_refreshed(self, time: Array, count: Array, step: float) -> tuple[Array, Array]:
        must_pause = self._source.channel.role == "power"
        if not (self._knows_its_readings and (found := refreshed_counter(time, count, step, must_pause=must_pause))):
            return time, count
        self._timing_doubt = float(np.median(np.diff(time)[np.diff(count) > 0]))
        time, count, refresh = found
        self._find("slow_refresh", "note", slow_refresh(refresh))
        return time, count

    def _scale(self, unit: Unit) -> tuple[float, Unit]:
        """What turns a reading into SI, and the unit in which its rate is shown."""
        if unit.dimension in self._source.ranges:
            return unit.factor, unit
        factor, counted_in = unit.factor, unit
        if unit.dimension in PULSES:
            size, counted_in = split_quantity(
                self._entry["pulse"], *(each for each in self._source.dimensions if each in RATE_UNITS)
            )
            if size <= 0:
                raise InputError.of("pulse_missing", "A pulse must stand for more than nothing.", "Correct `pulse`.")
            factor *= counted_in.to_si(size)
        return factor, parse_unit(*RATE_UNITS[counted_in.dimension])

    def _count(self, *, is_scale: bool) -> Array:
        count = self._column.values
        if (silent := counters.unanswered(self._time, count, is_scale=is_scale)).any():
            message = Message(
                "finding.counter_silent",
                "The counter's zero readings in {rows} are treated as missing.",
                rows=row_count(int(silent.sum())),
            )
            self._find("counter_silent", "note", message, row=int(silent.argmax()))
            count = np.where(silent, np.nan, count)
        count, wraps = counters.rolled_over(count, self._entry.get("wraps_at"))
        if wraps:
            self._find(
                "counter_rolled_over",
                "note",
                Message("finding.counter_rolled_over", "The counter rolled over {times}.", times=how_often(wraps)),
            )
        return self._without_falls(count) if self._knows_its_readings and not is_scale else count

    def _without_falls(self, count: Array) -> Array:
        if not (mended := counters.mended(self._time, count)):
            return count
        if len(mended.strays):
            message = Message(
                "finding.counter_stray",
                "The counter's reading is out of line in {rows}, and was taken from the readings beside it.",
                rows=row_count(len(mended.strays)),
            )
            self._find("counter_stray", "note", message, row=int(mended.strays[0]))
        if len(mended.resets):
            message = Message(
                "finding.counter_reset",
                "The counter was reset {times}. In such an interval, the rate is taken from the intervals beside it.",
                times=how_often(len(mended.resets)),
            )
            self._find("counter_reset", "note", message, row=int(mended.resets[0]))
        self._estimated, self._step = mended.estimated, counters.last_digit(count[~np.isnan(count)])
        return mended.count

    def _rising(self, count: Array, rows: Rows, *, is_scale: bool) -> tuple[Array, float]:
        falls = np.flatnonzero(np.diff(count) < -1e-9)
        if not len(falls):
            step_of = counters.counting_step if self._knows_its_readings else counters.last_digit
            return count - count[0], self._step or step_of(count)
        if is_scale:
            total, step, remark = counters.weighed(count)
            if remark:
                self._find("scale_read", "warning", remark)
            return total, step
        file, line = self._place(int(rows[falls[0] + 1]))
        message = f"The reading falls from {count[falls[0]]:g} to {count[falls[0] + 1]:g}, which a counter cannot."
        remedy = "If it rolls over, give `wraps_at`. If it holds the amount of each row, say `cumulative: false`."
        raise InputError.of("counter_or_amount", message, remedy, file=file, line=line, column=self._column.name)

    def _say_how(self, unit: Unit, kind: str) -> None:
        how = {
            "count": Message(
                "finding.meter_converted.count",
                "The rate is calculated from a running total in {unit}.",
                unit=unit_label(unit.name),
            ),
            "mean-before": Message(
                "finding.meter_converted.before", "Each reading applies to the logging interval before it."
            ),
            "mean-after": Message(
                "finding.meter_converted.after", "Each reading applies to the logging interval after it."
            ),
        }.get(kind, "")
        pulse = (
            Message(
                "finding.meter_converted.pulse",
                "One pulse is {amount}.",
                amount=Figure(unit_label(str(self._entry["pulse"]))),
            )
            if "pulse" in self._entry
            else ""
        )
        if how or pulse:
            self._find("meter_converted", "note", Joined(filter(None, (how, pulse))))

    def _place(self, row: int) -> tuple[str, int]:
        return self._log.place(row if self._column.rows is None else int(self._column.rows[row]))

    def _find(self, code: str, severity: Severity, message: str, remedy: str | None = None, row: int = 0) -> None:
        file, line = self._place(row)
        self._findings.append(
            Finding(
                code=code,
                severity=severity,
                message=message,
                remedy=remedy,
                file=self._column.file or file,
                line=line if row else None,
                column=self._column.name,
            )
        )


def _with_lone_ends_filled(values: Array, usable: Mask, *, is_count: bool) -> tuple[Array, Mask]:
    """A single lost reading at either end takes its neighbour's rate, so that it does not shorten the test."""
    for end, next_in, further_in in ((0, 1, 2), (-1, -2, -3)):
        if len(values) > 3 and not usable[end] and usable[next_in] and usable[further_in]:
            values, usable = values.copy(), usable.copy()
            values[end] = values[next_in] + is_count * (values[next_in] - values[further_in])
            usable[end] = True
    return values, usable


def _rises_throughout(values: Array) -> bool:
    """A sample settles it for nearly every log, and spares a long one the full look."""
    sample = values[:: max(len(values) // 1000, 1)]
    return counters.only_rises(sample) and counters.only_rises(values) and len(np.unique(sample)) > 10
