"""Reading one or more files as a single log."""

from collections.abc import Sequence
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
    alignment = (
        align([read_series(tables, options)]) if options.as_plain_table else sort_into_series(tables, options_of)
    )
    return united(alignment, [table.reading for table in tables])
