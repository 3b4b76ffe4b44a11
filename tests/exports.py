"""Writing small logs, and reading a column back with its own times."""

from datetime import datetime, timedelta

import numpy as np

from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log

START = datetime(2026, 4, 13, 8)
ISO = "%Y-%m-%d %H:%M:%S"
UTC = "%Y-%m-%dT%H:%M:%SZ"


def stamp(seconds, style=ISO, start=START):
    return (start + timedelta(seconds=seconds)).strftime(style)


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def read(*contents, by_file=None, **options):
    """The files are named a.csv, b.csv and so on. `by_file` holds what is declared for each letter."""
    files = [
        (f"{letter}.csv", content if isinstance(content, bytes) else content.encode())
        for letter, content in zip("abcdefgh", contents, strict=False)
    ]
    own = {f"{letter}.csv": ReadOptions(**options | given) for letter, given in (by_file or {}).items()}
    return parse_log(files, ReadOptions(**options, by_file=own))


def series(log, name, file=None):
    """A column's readings by their time, without the missing ones."""
    column = log.column(name, file)
    time = log.time if column.rows is None else log.time[column.rows]
    known = ~np.isnan(column.values)
    return dict(zip(time[known].round(3).tolist(), column.values[known].tolist(), strict=True))


def names(log):
    return [column.name for column in log.columns]


def questions(log):
    return {finding.code for finding in log.findings if finding.severity == "question"}
