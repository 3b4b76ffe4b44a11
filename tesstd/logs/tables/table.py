"""One file's table: its columns and its rows of readings, before the clock is worked out."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.own_clocks import Timed, further_clocks, share_out, with_short_first_column
from tesstd.logs.clocks.time_columns import RawClock, Sample, TimeColumns, find_time_columns, timed_rows
from tesstd.logs.containers.encoding import prepare_text
from tesstd.logs.log import Column, Reading
from tesstd.logs.names import find_column
from tesstd.logs.options import DECIMAL_MARKS, SEPARATORS, Progress, ReadOptions
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.columns import settle_columns
from tesstd.logs.tables.dialects import DIALECTS
from tesstd.logs.tables.headings import Headings, RowTimes, find_headings, padded, plain_headings
from tesstd.logs.tables.layout import Layout, find_layout
from tesstd.logs.tables.rows import Rows
from tesstd.logs.tables.sensor_columns import SensorColumns, find_sensor_columns, with_leading_text_readings
from tesstd.logs.tables.sensor_rows import sort_by_sensor
from tesstd.messages import Message, line_count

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
    reader = _TableReader(data, name, options)
    tables = reader.tables(progress)
    if not tables:
        raise InputError.of("log_has_no_readings", "No column holds numbers.", "Export the log again.", file=name)
    return replace(tables[0], findings=reader.findings, other_clocks=tuple(tables[1:]))


class _TableReader:
    def __init__(self, data: bytes, name: str, options: ReadOptions) -> None:
        self._name, self._options = name, options
        self._data, self._encoding, self._original_encoding = prepare_text(data, name, options.encoding)
        self._layout = self._find_layout()
        self._headings = self._find_headings()
        width = min(max(self._layout.width, len(self._headings.titles)), limits.LOG_COLUMNS)
        self._names, self._units = self._headings.columns(width)
        self._earlier_names = self._find_earlier_names(width)
        self._sample = Sample(self._layout, self._names, self._units)
        self._time = TimeColumns(number=0) if self._headings.row_times else self._find_time_columns()
        self.findings: list[Finding] = []

    def tables(self, progress: Progress | None) -> list[Table]:
        """A table for each clock."""
        is_plain = self._options.as_plain_table
        sensors = None if is_plain or self._headings.dialect else find_sensor_columns(self._sample, self._time)
        further = [] if is_plain or self._headings.row_times else further_clocks(self._sample, self._time)
        stamp_places = [place for each in (self._time, *further) for place in each.stamps + each.other_stamps]
        body = Body(
            self._data, self._encoding, self._layout, len(self._names), list(dict.fromkeys(stamp_places)), self._name
        )
        body.read(progress)
        return (sensors and self._row_per_reading(body, sensors)) or self._column_per_sensor(body, further)

    def _find_layout(self) -> Layout:
        layout = find_layout(self._data, self._encoding, self._name, self._options)
        if self._options.first_data_line or self._options.as_plain_table:
            return layout
        return with_short_first_column(with_leading_text_readings(layout))

    def _find_headings(self) -> Headings:
        dialects = () if self._options.header_line else DIALECTS
        headings = next(filter(None, (dialect(self._layout) for dialect in dialects)), None)
        general_rule = plain_headings if self._options.as_plain_table else find_headings
        return headings or general_rule(self._layout, self._name, self._options.header_line)

    def _find_earlier_names(self, width: int) -> list[str]:
        """What tesstd 0.2.0 called the columns, if it could read the file."""
        if self._headings.dialect:
            return []
        try:
            return plain_headings(self._layout, self._name, self._options.header_line).columns(width)[0]
        except InputError:
            return []

    def _find_time_columns(self) -> TimeColumns:
        try:
            return find_time_columns(self._sample, self._options)
        except InputError as error:
            if error.faults[0].code != "column_missing" or not self._earlier_names:
                raise
            with suppress(InputError):
                name = self._names[find_column(str(self._options.time_column), self._earlier_names, self._name)]
                return find_time_columns(self._sample, replace(self._options, time_column=name))
            raise

    def _row_per_reading(self, body: Body, sensors: SensorColumns) -> list[Table]:
        """Nothing, if the rows show it to be an ordinary table after all."""
        timed = self._first_clock(body, sensors.values)
        by_sensor = sort_by_sensor(self._data, self._encoding, self._sample, body, sensors, timed.clock, self._options)
        if not by_sensor:
            return []
        rows = self._sound_rows(body, [timed])
        reading = self._reading(rows)
        tables = [self._table(reading, body, timed, *sensor) for sensor in by_sensor.sensors(rows.keep)]
        self.findings += self._headings.findings + rows.findings + by_sensor.findings
        return tables

    def _column_per_sensor(self, body: Body, further: list[TimeColumns]) -> list[Table]:
        missing = self._options.missing_values
        if not self._options.as_plain_table:
            self._names, self._units = settle_columns(body, self._layout, self._headings, self._time.places, missing)
        if len(self._names) > len(self._sample.names):
            self._sample = Sample(self._layout, self._names, self._units)
        clocks = share_out(self._sample, body, self._first_clock(body, self._reading_places(body)), further)
        rows = self._sound_rows(body, clocks)
        rows.drop_events(self._names)
        reading = self._reading(rows)
        self.findings += self._headings.findings + rows.findings
        tables = []
        for timed in clocks:
            own_rows = rows.kept() if len(clocks) == 1 else self._rows_on(timed, rows)
            has_rows = isinstance(own_rows, slice) or own_rows.any()
            if has_rows and (columns := self._columns(rows, timed.places, own_rows)):
                tables.append(self._table(reading, body, timed, own_rows, columns))
        return tables

    def _reading_places(self, body: Body) -> list[int]:
        return [place for place in range(len(self._names)) if place in body.numbers and place not in self._time.places]

    def _first_clock(self, body: Body, places: list[int]) -> Timed:
        time, row_times = self._time, self._headings.row_times
        clock: RawClock
        if row_times:
            clock = _row_times(body, row_times, Rows(body, self._layout, self._name, places).has_number())
        else:
            clock = time.read(body, self._options.year)
        unit = None if time.number is None else self._units[time.number] or self._headings.time_unit
        return Timed(time, clock, unit, places)

    def _sound_rows(self, body: Body, clocks: list[Timed]) -> Rows:
        rows = Rows(body, self._layout, self._name, self._reading_places(body))
        on_any_clock = np.logical_or.reduce([timed_rows(each.clock) for each in clocks])
        rows.keep_timed(on_any_clock, self._headings, self._time.places[0])
        rows.drop_damaged(ends_in_line_feed=self._data.endswith(b"\n"))
        return rows

    def _rows_on(self, timed: Timed, rows: Rows) -> Mask:
        """The rows of one of several clocks."""
        has_time = timed_rows(timed.clock)
        lost = np.flatnonzero(rows.keep & rows.has_number(timed.places) & ~has_time)
        if len(lost):
            lines = line_count(len(lost))
            self.findings.append(
                Finding(
                    code="lines_skipped",
                    severity="warning",
                    message=Message(
                        "finding.lines_skipped.column",
                        "Left out the readings of {lines} in which this column has no readable time.",
                        lines=lines,
                    ),
                    file=self._name,
                    line=rows.line(int(lost[0])),
                    column=self._names[timed.time.places[0]],
                )
            )
        return rows.keep & has_time

    def _columns(self, rows: Rows, places: list[int], kept: slice | Mask) -> list[Column]:
        """Without those that have neither a heading nor a reading."""
        titles, missing = padded(self._headings.titles, len(self._names)), self._options.missing_values
        columns = {place: rows.column(place, self._names[place], self._units[place], kept, missing) for place in places}
        if self._headings.named_by_units:
            other_names, _ = Headings(self._headings.units).columns(len(self._names))
            columns = {place: replace(column, heading=other_names[place]) for place, column in columns.items()}
        earlier_names = padded(self._earlier_names, len(self._names))
        return [
            replace(column, earlier_name=earlier_names[place] or None)
            for place, column in columns.items()
            if titles[place] or column.valid_cells
        ]

    def _reading(self, rows: Rows) -> Reading:
        kept = rows.kept()
        return Reading(
            file=self._name,
            kind=self._headings.dialect or "text",
            encoding=self._original_encoding,
            separator=next(word for word, mark in SEPARATORS.items() if mark == self._layout.separator),
            decimal=next(word for word, mark in DECIMAL_MARKS.items() if mark == self._layout.decimal),
            header_line=self._headings.line,
            first_data_line=rows.line(0 if isinstance(kept, slice) else int(np.argmax(kept))),
        )

    def _table(
        self, reading: Reading, body: Body, timed: Timed, rows: slice | Mask | NDArray[np.intp], columns: list[Column]
    ) -> Table:
        lines = np.arange(body.line(0), body.line(body.count))[rows]
        clock_name = " + ".join(self._names[place] for place in timed.time.places)
        return Table(reading, columns, lines, clock_name, timed.clock[rows], timed.unit, [])


def _row_times(body: Body, row_times: RowTimes, has_number: Mask) -> NDArray[np.float64]:
    readings, labelled = np.flatnonzero(has_number & ~body.is_text[0]), np.flatnonzero(body.is_text[0])
    seconds = np.full(body.count, np.nan)
    seconds[readings] = row_times(readings, dict(zip(labelled.tolist(), body.cells(labelled), strict=True)))
    return seconds
