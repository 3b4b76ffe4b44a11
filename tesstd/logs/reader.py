"""Reading one or more files as a single log."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.logs.clocks.alignment import align
from tesstd.logs.clocks.loggers import sort_into_series
from tesstd.logs.clocks.series import read_series
from tesstd.logs.clocks.union import united
from tesstd.logs.containers.formats import read_any
from tesstd.logs.log import Log
from tesstd.logs.names import find_column
from tesstd.logs.options import Progress, ReadOptions
from tesstd.logs.tables.table import Table


def open_log(paths: Sequence[Path], options: ReadOptions, progress: Progress | None = None) -> Log:
    if not paths:
        raise InputError.of("file_missing", "No log is given.", "Name at least one file.")
    return parse_log([(str(path), read_file(path, limit=limits.LOG_BYTES)) for path in paths], options, progress)


def parse_log(files: Sequence[tuple[str, bytes]], options: ReadOptions, progress: Progress | None = None) -> Log:
    """Read named contents. Those of one logger are given in the order they were recorded."""
    options_of = {name: replace(options.by_file.get(name, options), by_file={}) for name, _ in files}
    tables: list[Table] = []
    lacking_time_column: list[InputError] = []
    for name, data in files:
        try:
            tables.append(read_any(data, name, options_of[name], progress))
        except InputError as error:
            # The test's time column need not be that of every logger.
            for_all_files = len(files) > 1 and options.time_column == options_of[name].time_column
            if not (for_all_files and error.faults[0].code == "column_missing"):
                raise
            lacking_time_column.append(error)
            options_of[name] = replace(options_of[name], time_column=None, time_unit=None)
            tables.append(read_any(data, name, options_of[name], progress))
    if len(lacking_time_column) == len(files):
        raise lacking_time_column[0]
    if options.as_plain_table:
        return united(align([read_series(tables, options)]), [table.reading for table in tables])
    return _on_the_clocks_that_matter(tables, options, options_of)


def _on_the_clocks_that_matter(tables: list[Table], options: ReadOptions, options_of: dict[str, ReadOptions]) -> Log:
    """A file's further clocks stay in the log, where they may set its first row, unless they are in the way."""
    fewer = [_without_unused_clocks(table, options.wanted) for table in tables] if options.forgives_exports else tables
    has_unused = any(len(one.other_clocks) < len(table.other_clocks) for one, table in zip(fewer, tables, strict=True))

    def log_of(chosen: list[Table]) -> Log:
        return united(sort_into_series(chosen, options_of), [table.reading for table in chosen])

    if not has_unused:
        return log_of(tables)
    try:
        log = log_of(tables)
    except InputError:
        return log_of(fewer)
    questions = sum(finding.severity == "question" for finding in log.findings)
    reduced = log_of(fewer) if questions else log
    return reduced if sum(finding.severity == "question" for finding in reduced.findings) < questions else log


def _without_unused_clocks(table: Table, wanted: Sequence[str]) -> Table:
    def is_used(part: Table) -> bool:
        known = [name for column in part.columns for name in (column.name, column.heading, column.earlier_name) if name]
        for name in wanted:
            with suppress(InputError):
                find_column(name, list(dict.fromkeys(known)), table.reading.file)
                return True
        return False

    used = [part for part in (table, *table.other_clocks) if is_used(part)] if table.other_clocks else []
    return replace(used[0], findings=table.findings, other_clocks=tuple(used[1:])) if used else table
