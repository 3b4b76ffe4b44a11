"""Laying a test's channels on one clock: every moment at which one of them was read, or a meter switched."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np

from tesstd.channels import channel_list
from tesstd.documents.document import Document
from tesstd.errors import Finding, InputError
from tesstd.logs.log import Column, Log
from tesstd.messages import Message
from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows
from tesstd.recording.clock_offsets import find_offsets
from tesstd.recording.columns import Mapped, find_columns
from tesstd.recording.integrals import Rates
from tesstd.recording.meters import Metered, MeterReader, slow_refresh
from tesstd.recording.own_clocks import own_steps
from tesstd.recording.refresh import fresh_rows
from tesstd.recording.sources import Source
from tesstd.units import Unit
from tesstd.version import KNOWS_ITS_READINGS, READS_BEYOND_PLAIN_TABLES

_DIGITS = 6
# Loggers are never started and stopped together, and so little left out is not worth a note.
_USUAL_TRIM = 0.01


@dataclass(frozen=True, eq=False)
class _JoinedLog(Log):
    as_read: Log | None = None

    def place(self, row: int) -> tuple[str, int]:
        assert self.as_read
        return self.as_read.place(int(self.as_read.time.searchsorted(self.time[row] + 10.0**-_DIGITS)) - 1)


@dataclass(frozen=True)
class Channels:
    """Meters hold a rate for every row of `log`. Other columns may have readings in their own `rows` only."""

    log: Log
    mapped: list[Mapped]
    steps: Array | None = None
    """For each interval, the longest time between two readings of a meter, if there is more than one clock."""
    surely_flowing: dict[str, Mask] = field(default_factory=dict)
    meters: dict[str, Metered] = field(default_factory=dict)
    """Their readings on their own clocks, if there is more than one clock."""
    period: tuple[float, float] | None = None
    """In which all channels were logged, if there is more than one clock."""

    @property
    def start(self) -> float:
        return self.period[0] if self.period else 0.0

    @property
    def end(self) -> float:
        return self.period[1] if self.period else float(self.log.time[-1])

    def copied(self) -> "Channels":
        """Recording converts columns in place."""
        mapped = [(source, replace(column, values=column.values.copy()), unit) for source, column, unit in self.mapped]
        return replace(self, mapped=mapped)


def join_channels(
    document: Document, log: Log, sources: list[Source], findings: list[Finding], method: int
) -> Channels:
    mapped, readers = [], {}
    for source, as_logged, unit in find_columns(document, log, sources, findings):
        column = _fresh(log, source, as_logged, unit, findings) if method >= KNOWS_ITS_READINGS else as_logged
        reader = MeterReader(log, source, column, findings, method)
        try:
            if source.channel.is_meter:
                column = reader.with_blanks_settled(unit)
                readers[source.name] = reader, reader.kind(unit)
            elif unit.dimension == "energy":
                column = reader.energy_counter() if method >= READS_BEYOND_PLAIN_TABLES else column
            elif "readings" in source.entry:
                column = replace(column, on_change=source.entry["readings"] == "on-change")
            mapped.append((source, column, unit))
        except InputError as error:
            document.adopt(source.path, error)
    if not any(_needs_joining(each, readers[each[0].name][1] if each[0].name in readers else None) for each in mapped):
        return Channels(log, mapped)
    meters = {}
    for source, column, unit in list(mapped):
        try:
            if source.name in readers:
                reader, kind = readers[source.name]
                meters[source.name] = reader.read(unit, kind)
        except InputError as error:
            document.adopt(source.path, error)
            mapped.remove((source, column, unit))
    findings += find_offsets(log, mapped, meters)
    return _joined(document, log, mapped, meters, findings, method) if mapped else Channels(log, [])


def _fresh(log: Log, source: Source, column: Column, unit: Unit, findings: list[Finding]) -> Column:
    """Return the column of a temperature or a rate without the rows that only repeat a stale reading."""
    at_instants = source.entry.get("readings", "on-change" if column.on_change else "instant") == "instant"
    is_level = source.channel.is_temperature or (source.channel.is_meter and unit.dimension in source.ranges)
    if not (at_instants and is_level) or source.is_noted:
        return column
    if not (found := fresh_rows(log.time if column.rows is None else log.time[column.rows], column.values)):
        return column
    rows, refresh = found
    file = column.file or log.place(0)[0]
    findings.append(Finding(code="slow_refresh", message=slow_refresh(refresh), file=file, column=column.name))
    return replace(column, values=column.values[rows], rows=rows if column.rows is None else column.rows[rows])


def _needs_joining(mapped: Mapped, kind: str | None) -> bool:
    source, column, unit = mapped
    return (
        column.rows is not None
        or column.on_change
        or kind not in (None, "instant")
        or unit.dimension not in source.ranges
    )


def _sensor_clocks(log: Log, columns: list[Column]) -> dict[int, Array]:
    """Each clock once, under the identity of the `rows` that its columns share."""
    shared = {id(column.rows): column.rows for column in columns}
    return {key: (log.time if rows is None else log.time[rows]).round(_DIGITS) for key, rows in shared.items()}


def _joined(
    document: Document, log: Log, mapped: list[Mapped], meters: dict[str, Metered], findings: list[Finding], method: int
) -> Channels:
    sensors = {source.name: column for source, column, _ in mapped if source.name not in meters and not source.is_noted}
    rates = {name: meter.rates(float(log.time[-1])) for name, meter in meters.items()}
    sensor_clocks = _sensor_clocks(log, list(sensors.values()))
    clocks = [*(each.time.round(_DIGITS) for each in rates.values()), *sensor_clocks.values()]
    ends = {name: each.time[-1] for name, each in rates.items()}
    ends |= {
        name: log.time[-1] if column.on_change else sensor_clocks[id(column.rows)][-1]
        for name, column in sensors.items()
    }
    start, end = round(max(clock[0] for clock in clocks), _DIGITS), round(min(ends.values()), _DIGITS)
    if start >= end:
        message = "The channels of this test were never logged at the same time."
        document.fault(
            mapped[0][0].path[:2], "no_common_time", message, "Check the files' dates, zones and `clock_offset`."
        )
        return Channels(log, [])
    # Readings just outside the common time are kept, so that every channel is known at both of its ends.
    time = np.sort(np.concatenate([*clocks, [start, end]]), kind="stable")
    time = time[np.r_[True, time[1:] > time[:-1]]]
    rows_of_clock = {key: time.searchsorted(clock) for key, clock in sensor_clocks.items()}
    if end - start < (1 - _USUAL_TRIM) * log.time[-1]:
        message = Message(
            "finding.common_time",
            "All channels were logged from {start:.1f} to {end:.1f} min. The rest of the log is not evaluated.",
            start=start / 60,
            end=end / 60,
        )
        findings.append(document.finding(mapped[0][0].path[:2], "common_time", message))
        if method >= KNOWS_ITS_READINGS:
            findings += _fallen_silent(document, mapped, ends)
    if held := [
        source.name
        for source, column, _ in mapped
        if column.on_change or (source.name in meters and meters[source.name].kind == "on-change")
    ]:
        message = Message(
            "finding.written_on_change",
            "These channels were logged only on change, so gaps in them cannot be detected: {channels}.",
            channels=channel_list(held, len(held)),
        )
        findings.append(document.finding(mapped[0][0].path[:2], "written_on_change", message, severity="warning"))
    as_read: dict[str, Any] = {each.name: getattr(log, each.name) for each in fields(log) if each.init}
    joined = replace(_JoinedLog(**as_read, as_read=log), time=time)
    return Channels(
        joined,
        [_laid_on(time, each, rows_of_clock, meters, rates) for each in mapped],
        steps=np.max(
            [
                np.zeros(len(time) - 1),
                *(own_steps(time, each.time) for each in meters.values() if each.kind != "on-change"),
            ],
            axis=0,
        ),
        surely_flowing={
            name: sure for name, meter in meters.items() if (sure := meter.surely_running(time)) is not None
        },
        meters=meters,
        period=(start, end),
    )


def _fallen_silent(document: Document, mapped: list[Mapped], ends: dict[str, float]) -> list[Finding]:
    """A channel that ends long before most others is a sensor that died, and cuts the test short."""
    usual_end = float(np.median(list(ends.values())))
    return [
        document.finding(
            source.path,
            "sensor_fell_silent",
            Message(
                "finding.sensor_fell_silent",
                "The readings of {channel} end after {end:.1f} min, while the others go on. The test ends there.",
                channel=source.channel.term,
                end=ends[source.name] / 60,
            ),
            "Repair that sensor. A failed layer sensor can be left out with `exclude`.",
            severity="warning",
        )
        for source, _, _ in mapped
        if ends.get(source.name, np.inf) < (1 - _USUAL_TRIM) * usual_end
    ]


def _laid_on(
    time: Array, mapped: Mapped, rows_of_clock: dict[int, Rows], meters: dict[str, Metered], rates: dict[str, Rates]
) -> Mapped:
    source, column, unit = mapped
    if source.name in meters:
        unit, own = meters[source.name].rate_unit, rates[source.name]
        values = np.interp(time, own.time.round(_DIGITS), own.values) / unit.factor
        return source, replace(column, values=values, rows=None, on_change=False), unit
    if source.is_noted:
        return source, replace(column, values=np.full(len(time), column.values[0])), unit
    return source, replace(column, rows=rows_of_clock[id(column.rows)]), unit
