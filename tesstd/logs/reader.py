"""Reading one or more files as a single log."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError, counted
from tesstd.files import read_file
from tesstd.logs.clock import ClockReader
from tesstd.logs.formats import read_any
from tesstd.logs.log import Column, Log, Places
from tesstd.logs.options import Progress, ReadOptions
from tesstd.logs.stamps import Stamps
from tesstd.logs.table import Table


def open_log(paths: Sequence[Path], options: ReadOptions, progress: Progress | None = None) -> Log:
    if not paths:
        raise InputError.of("file_missing", "No log is given.", "Name at least one file.")
    return parse_log([(str(path), read_file(path, limit=limits.LOG_BYTES)) for path in paths], options, progress)


def parse_log(files: Sequence[tuple[str, bytes]], options: ReadOptions, progress: Progress | None = None) -> Log:
    """Read named contents, given in the order they were recorded."""
    tables = [read_any(data, name, options, progress) for name, data in files]
    tables[1:] = [_without_overlap(earlier, later) for earlier, later in pairwise(tables)]
    lengths = [len(table.lines) for table in tables]
    places = Places(
        [name for name, _ in files], [0, *accumulate(lengths[:-1])], np.concatenate([table.lines for table in tables])
    )
    clock = ClockReader(tables[0].clock_name, options, places)
    time = clock.elapsed(_joined_clocks(tables), tables[0].clock_unit)
    findings = [finding for table in tables for finding in table.findings] + clock.findings
    columns = tables[0].columns if len(tables) == 1 else _joined_columns(tables)
    return Log(time, columns, clock.clock, [table.reading for table in tables], findings, places)


def _without_overlap(earlier: Table, later: Table) -> Table:
    """A logger that is read out twice repeats its last rows."""

    def matrix(table: Table, rows: slice) -> NDArray[np.float64]:
        clock = [table.clock.seconds, *table.clock.date] if isinstance(table.clock, Stamps) else [table.clock]
        return np.nan_to_num(
            np.array([part[rows] for part in clock + [column.values for column in table.columns]], float)
        )

    first = matrix(later, slice(1))
    if len(first) != len(matrix(earlier, slice(1))):
        return later
    times = earlier.clock.seconds if isinstance(earlier.clock, Stamps) else earlier.clock
    for start in np.flatnonzero(times == first[0, 0])[-1000:].tolist():
        count = len(times) - start
        if count < len(later.lines) and np.array_equal(
            matrix(earlier, slice(start, None)), matrix(later, slice(count))
        ):
            message = f"Left out {counted(count, 'row')} that {earlier.reading.file} already holds."
            finding = Finding(
                code="overlap_skipped", message=message, file=later.reading.file, line=int(later.lines[0])
            )
            columns = [replace(column, values=column.values[count:]) for column in later.columns]
            return replace(
                later,
                columns=columns,
                lines=later.lines[count:],
                clock=later.clock[count:],
                findings=[*later.findings, finding],
            )
    return later


def _joined_clocks(tables: list[Table]) -> Stamps | NDArray[np.float64]:
    first = tables[0]
    for table in tables[1:]:
        if type(table.clock) is not type(first.clock) or table.clock_unit != first.clock_unit:
            message = f"Its clock is of another kind or unit than that of {first.reading.file}."
            raise InputError.of("clocks_differ", message, "Export the files alike.", file=table.reading.file)
    if len(tables) == 1:
        return first.clock
    if isinstance(first.clock, Stamps):
        return Stamps.join([table.clock for table in tables if isinstance(table.clock, Stamps)])
    return np.concatenate([table.clock for table in tables if isinstance(table.clock, np.ndarray)])


def _joined_columns(tables: list[Table]) -> list[Column]:
    """Columns are matched by name. One that a file lacks is missing for that file's rows."""
    by_name = [{column.name: column for column in table.columns} for table in tables]
    joined = []
    for name in dict.fromkeys(name for columns in by_name for name in columns):
        present = [columns[name] for columns in by_name if name in columns]
        units = list(dict.fromkeys(column.unit for column in present if column.unit))
        if len(units) > 1:
            message = f"The files give this column in different units: {' and '.join(units)}."
            file = tables[-1].reading.file
            raise InputError.of("unit_conflict", message, "Export the files alike.", file=file, column=name)
        parts = [
            columns[name].values if name in columns else np.full(len(table.lines), np.nan)
            for table, columns in zip(tables, by_name, strict=True)
        ]
        joined.append(
            Column(
                name,
                units[0] if units else None,
                np.concatenate(parts),
                sum(column.error_codes for column in present),
                sum(column.text_cells for column in present),
                next((column.text_example for column in present if column.text_example), None),
            )
        )
    return joined
