"""A log as it was read."""

from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding
from tesstd.logs.names import find_column


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How one file was read. What does not apply to its kind is None."""

    file: str
    kind: str
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header_line: int | None = None
    first_data_line: int | None = None


@dataclass(frozen=True, kw_only=True)
class Clock:
    """How the times were read. `first_time` is None for a log with no date, or with a date that reads two ways."""

    column: str
    kind: str
    unit: str | None = None
    date_order: str | None = None
    timezone: str | None = None
    first_time: str | None = None
    last_time: str | None = None


@dataclass(frozen=True, eq=False)
class Column:
    """One column, in the file's own unit. Missing readings are NaN."""

    name: str
    unit: str | None
    values: NDArray[np.float64] = field(repr=False)
    error_codes: int = 0
    text_cells: int = 0
    text_example: str | None = None
    rows: NDArray[np.intp] | None = field(default=None, repr=False)
    """For a column with a clock of its own: the row of the log to which each of its values belongs."""
    file: str | None = None
    """Where several files ran side by side, the one that holds it."""
    on_change: bool = False
    """Whether it seems to be written only when its reading changes."""

    @cached_property
    def valid_cells(self) -> int:
        return len(self.values) - int(np.count_nonzero(np.isnan(self.values)))

    def summary(self) -> dict[str, Any]:
        valid = self.values[~np.isnan(self.values)]
        first, last, mean = (float(valid[0]), float(valid[-1]), float(valid.mean())) if len(valid) else (None,) * 3
        counts = {"missing": len(self.values) - len(valid), "error_codes": self.error_codes, "text": self.text_cells}
        return {"name": self.name, "unit": self.unit, "first": first, "last": last, "mean": mean, **counts}


@dataclass(frozen=True, eq=False)
class Places:
    """The file and line that each row came from."""

    files: list[str]
    first_rows: list[int]
    lines: NDArray[np.intp]

    def file(self, row: int) -> str:
        return self.files[int(np.searchsorted(self.first_rows, row, side="right")) - 1]

    def line(self, row: int) -> int:
        return int(self.lines[row])


@dataclass(frozen=True, eq=False)
class Log:
    """A table of readings. `time` is in seconds from the first row."""

    time: NDArray[np.float64] = field(repr=False)
    columns: list[Column]
    clock: Clock
    readings: list[Reading]
    findings: list[Finding]
    _places: Places = field(repr=False)

    def column(self, name: str, file: str | None = None) -> Column:
        """The column of this name. Case, spacing and a unit in the heading may differ, if only one column fits."""
        columns = [column for column in self.columns if file is None or column.file in (None, file)]
        return columns[find_column(name, [column.name for column in columns], file or self.readings[0].file)]

    def place(self, row: int) -> tuple[str, int]:
        """The file and line of a row."""
        return self._places.file(row), self._places.line(row)

    def to_dict(self) -> dict[str, Any]:
        """What `tesstd inspect --json` prints."""
        return {
            "format": 1,
            "rows": len(self.time),
            "duration_s": float(self.time[-1]),
            "first_time": self.clock.first_time,
            "columns": [column.summary() for column in self.columns],
            "clock": asdict(self.clock),
            "readings": [asdict(reading) for reading in self.readings],
            "findings": [asdict(finding) for finding in self.findings],
        }
