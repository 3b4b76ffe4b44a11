"""One file's table: its columns and its rows of readings, before the clock is worked out."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError, counted
from tesstd.logs.body import Body
from tesstd.logs.columns import settle_columns
from tesstd.logs.dialects import DIALECTS
from tesstd.logs.encoding import prepare_text
from tesstd.logs.headings import RowTimes, find_headings, padded
from tesstd.logs.layout import find_layout
from tesstd.logs.log import Column, Reading
from tesstd.logs.options import DECIMAL_MARKS, SEPARATORS, Progress, ReadOptions
from tesstd.logs.own_clocks import Timed, further_clocks, share_out, with_short_first_column
from tesstd.logs.rows import Rows
from tesstd.logs.sensor_columns import find_sensor_columns, with_leading_text_readings
from tesstd.logs.sensor_rows import SensorRows
from tesstd.logs.time_columns import RawClock, Sample, TimeColumns, find_time_columns, timed_rows

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Table:
    reading: Reading
    columns: list[Column]
    lines: NDArray[np.intp]
    clock_name: str
    clock: RawClock
    clock_unit: str | None
    findings: list[Finding]
    other_clocks: tuple["Table", ...] = ()
    """The columns that have clocks of their own, as a table for each clock."""


def read_table(data: bytes, name: str, options: ReadOptions, progress: Progress | None = None) -> Table:
    data, encoding, original_encoding = prepare_text(data, name, options.encoding)
    layout = find_layout(data, encoding, name, options)
    if not options.first_data_line:
        layout = with_short_first_column(with_leading_text_readings(layout))
    dialects = () if options.header_line else DIALECTS
    headings = next(filter(None, (dialect(layout) for dialect in dialects)), None)
    headings = headings or find_headings(layout, name, options.header_line)
    width = min(max(layout.width, len(headings.titles)), limits.LOG_COLUMNS)
    names, units = headings.columns(width)
    sample = Sample(layout, names, units)
    time = TimeColumns(number=0) if headings.row_times else find_time_columns(sample, options)
    sensors = None if headings.dialect else find_sensor_columns(sample, time)
    further = [] if sensors or headings.row_times else further_clocks(sample, time)
    stamp_places = [place for each in (time, *further) for place in each.stamps + each.other_stamps]
    body = Body(data, encoding, layout, width, list(dict.fromkeys(stamp_places)), name)
    body.read(progress)
    names, units = settle_columns(body, layout, headings, time.places, options.missing_values)
    width = len(names)

    rows = Rows(body, layout, name, [p for p in range(width) if p in body.numbers and p not in time.places])
    clock = (
        _row_times(body, headings.row_times, rows.has_number()) if headings.row_times else time.read(body, options.year)
    )
    clock_unit = None if time.number is None else units[time.number] or headings.time_unit
    clocks = share_out(sample, body, Timed(time, clock, clock_unit, rows.places), further)
    rows.keep_timed(np.logical_or.reduce([timed_rows(each.clock) for each in clocks]), headings, time.places[0])
    rows.drop_damaged(ends_in_line_feed=data.endswith(b"\n"))
    if not sensors:
        rows.drop_events(names)
    kept = rows.kept()
    titles = padded(headings.titles, width)
    reading = Reading(
        file=name,
        kind=headings.dialect or "text",
        encoding=original_encoding,
        separator=next(word for word, mark in SEPARATORS.items() if mark == layout.separator),
        decimal=next(word for word, mark in DECIMAL_MARKS.items() if mark == layout.decimal),
        header_line=headings.line,
        first_data_line=rows.line(int(np.argmax(rows.keep))),
    )
    findings = headings.findings + rows.findings

    def table(timed: Timed, own_rows: slice | Mask | NDArray[np.intp], columns: list[Column]) -> Table:
        lines = np.arange(rows.line(0), rows.line(body.count))[own_rows]
        clock_name = " + ".join(names[place] for place in timed.time.places)
        return Table(reading, columns, lines, clock_name, timed.clock[own_rows], timed.unit, [])

    tables = []
    if sensors:
        by_sensor = SensorRows(data, encoding, sample, body, sensors, options)
        tables = [table(clocks[0], *sensor) for sensor in by_sensor.sensors(clock, np.flatnonzero(rows.keep))]
        findings += by_sensor.findings
    else:
        for timed in clocks:
            own_rows = kept if len(clocks) == 1 else rows.keep & timed_rows(timed.clock)
            if not isinstance(own_rows, slice) and not own_rows.any():
                continue
            columns = [rows.column(p, names[p], units[p], own_rows, options.missing_values) for p in timed.places]
            columns = [
                each for place, each in zip(timed.places, columns, strict=True) if titles[place] or each.valid_cells
            ]
            if columns:
                tables.append(table(timed, own_rows, columns))
            if len(clocks) > 1:
                findings += _untimed_readings(rows, timed, name, names)
    if not tables:
        raise InputError.of("log_has_no_readings", "No column holds numbers.", "Export the log again.", file=name)
    return replace(tables[0], findings=findings, other_clocks=tuple(tables[1:]))


def _untimed_readings(rows: Rows, timed: Timed, file: str, names: list[str]) -> list[Finding]:
    lost = np.flatnonzero(rows.keep & rows.has_number(timed.places) & ~timed_rows(timed.clock))
    if not len(lost):
        return []
    message = f"Left out the readings of {counted(len(lost), 'line')} in which this column has no readable time."
    line, column = rows.line(int(lost[0])), names[timed.time.places[0]]
    return [Finding(code="lines_skipped", severity="warning", message=message, file=file, line=line, column=column)]


def _row_times(body: Body, row_times: RowTimes, has_number: Mask) -> NDArray[np.float64]:
    readings, labelled = np.flatnonzero(has_number & ~body.is_text[0]), np.flatnonzero(body.is_text[0])
    seconds = np.full(body.count, np.nan)
    seconds[readings] = row_times(readings, dict(zip(labelled.tolist(), body.cells(labelled), strict=True)))
    return seconds
