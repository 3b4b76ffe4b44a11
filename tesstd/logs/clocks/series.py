"""The readings on one clock, from one file or from files that follow one another."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.clock import ClockReader
from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.log import Clock, Column, Places
from tesstd.logs.names import is_counter_heading
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.table import Table
from tesstd.messages import Message, row_count


@dataclass(frozen=True, eq=False)
class Series:
    tables: list[Table]
    options: ReadOptions
    columns: list[Column]
    places: Places
    findings: list[Finding]
    clock: Clock
    time: NDArray[np.float64]
    """Seconds from its own first row."""
    start: float
    """What its clock shows at the first row: seconds since 1970, since midnight or since its own zero."""
    utc_offset: float | None
    first_stamp: Stamps | None
    first_midnights: dict[str, float]
    """Where the order of day and month is open, the start of the first day under each."""

    @property
    def file(self) -> str:
        return self.tables[0].reading.file

    @property
    def duration(self) -> float:
        return float(self.time[-1])


def read_series(tables: list[Table], options: ReadOptions) -> Series:
    """Work out the clock of tables that are given in the order they were recorded."""
    # With a declared interval, rows that share a stamp are readings, however alike they are.
    may_repeat = options.forgives_exports and not options.interval
    try:
        series = _series_of(tables, options)
    except InputError as error:
        if not (may_repeat and error.faults[0].code == "clock_runs_backwards"):
            raise
    else:
        if not may_repeat or np.diff(series.time).all():
            return series
    return replace(_series_of([_without_repeats(table) for table in tables], options), tables=tables)


def _rows_as_numbers(table: Table, rows: slice) -> NDArray[np.float64]:
    clock = [table.clock.seconds, *table.clock.date] if isinstance(table.clock, Stamps) else [table.clock]
    return np.nan_to_num(np.array([part[rows] for part in clock + [column.values for column in table.columns]], float))


def _without_repeats(table: Table) -> Table:
    """Exports that overlap, and were put into one file, hold some rows twice.

    Where rows of one time differ, that time is at fault and nothing is left out. Nor is it without dates, since a
    time of day comes round again.
    """
    if isinstance(table.clock, Stamps) and not table.clock.has_date.all():
        return table
    numbers = _rows_as_numbers(table, slice(None))
    of_clock = len(numbers) - len(table.columns)
    _, firsts, which = np.unique(numbers[:of_clock], axis=1, return_index=True, return_inverse=True)
    is_reading = [True] * of_clock + [not is_counter_heading(column.name) for column in table.columns]
    readings, kept = numbers[is_reading], np.sort(firsts)
    if (
        len(kept) == len(table.lines)
        or len(kept) < 2
        or not np.array_equal(readings, readings[:, firsts[which.ravel()]])
    ):
        return table
    message = Message(
        "finding.rows_repeated",
        "Left out {rows} that the file holds twice, with the same time and the same readings.",
        rows=row_count(len(table.lines) - len(kept)),
    )
    line = int(np.delete(table.lines, kept).min())
    return _rows_of(table, kept, Finding(code="rows_repeated", message=message, file=table.reading.file, line=line))


def _rows_of(table: Table, rows: slice | NDArray[np.intp], why: Finding) -> Table:
    columns = [replace(column, values=column.values[rows]) for column in table.columns]
    return replace(
        table, columns=columns, lines=table.lines[rows], clock=table.clock[rows], findings=[*table.findings, why]
    )


def _series_of(tables: list[Table], options: ReadOptions) -> Series:
    parts = [tables[0], *(_without_overlap(earlier, later) for earlier, later in pairwise(tables))]
    places = Places.join([Places.of_file(table.reading.file, table.lines) for table in parts])
    reader = ClockReader(parts[0].clock_name, options, places)
    time = reader.elapsed(_joined_clocks(parts), parts[0].clock_unit)
    return Series(
        tables=tables,
        options=options,
        columns=joined_columns([(table.reading.file, table.columns, len(table.lines)) for table in parts]),
        places=places,
        findings=[finding for table in parts for finding in table.findings] + reader.findings,
        clock=reader.clock,
        time=time,
        start=reader.start,
        utc_offset=reader.utc_offset,
        first_stamp=reader.first_stamp,
        first_midnights=reader.first_midnights,
    )


def _without_overlap(earlier: Table, later: Table) -> Table:
    """A logger that is read out twice repeats its last rows."""
    first = _rows_as_numbers(later, slice(1))
    if len(first) != len(_rows_as_numbers(earlier, slice(1))):
        return later
    times = earlier.clock.seconds if isinstance(earlier.clock, Stamps) else earlier.clock
    for start in np.flatnonzero(times == first[0, 0])[-1000:].tolist():
        count = len(times) - start
        if count < len(later.lines) and np.array_equal(
            _rows_as_numbers(earlier, slice(start, None)), _rows_as_numbers(later, slice(count))
        ):
            message = Message(
                "finding.overlap_skipped",
                "Left out {rows} that {file} already holds.",
                rows=row_count(count),
                file=earlier.reading.file,
            )
            finding = Finding(
                code="overlap_skipped", message=message, file=later.reading.file, line=int(later.lines[0])
            )
            return _rows_of(later, slice(count, None), finding)
    return later


def _joined_clocks(tables: list[Table]) -> Stamps | NDArray[np.float64]:
    first = tables[0]
    for table in tables[1:]:
        if type(table.clock) is not type(first.clock) or table.clock_unit != first.clock_unit:
            message = f"Its time column differs in format or unit from that of {first.reading.file}."
            raise InputError.of(
                "clocks_differ", message, "Export all the files with the same settings.", file=table.reading.file
            )
    if len(tables) == 1:
        return first.clock
    if isinstance(first.clock, Stamps):
        return Stamps.join([table.clock for table in tables if isinstance(table.clock, Stamps)])
    return np.concatenate([table.clock for table in tables if isinstance(table.clock, np.ndarray)])


def joined_columns(files: list[tuple[str, list[Column], int]]) -> list[Column]:
    """Join the columns of files, each with its name and number of rows. Those that a file lacks are missing there."""
    if len(files) == 1:
        return files[0][1]
    by_name = [{column.name: column for column in columns} for _, columns, _ in files]
    joined = []
    for name in dict.fromkeys(name for columns in by_name for name in columns):
        present = [columns[name] for columns in by_name if name in columns]
        units = list(dict.fromkeys(column.unit for column in present if column.unit))
        if len(units) > 1:
            message = f"The files give this column in different units: {' and '.join(units)}."
            file = files[-1][0]
            raise InputError.of(
                "unit_conflict", message, "Export all the files with the same settings.", file=file, column=name
            )
        parts = [
            columns[name].values if name in columns else np.full(count, np.nan)
            for (_, _, count), columns in zip(files, by_name, strict=True)
        ]
        joined.append(
            Column(
                name,
                units[0] if units else None,
                np.concatenate(parts),
                sum(column.error_codes for column in present),
                sum(column.text_cells for column in present),
                next((column.text_example for column in present if column.text_example), None),
                on_change=any(column.on_change for column in present),
                heading=present[0].heading,
                earlier_name=present[0].earlier_name,
            )
        )
    return joined
