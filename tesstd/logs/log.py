"""A log as it was read."""

from collections import Counter
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError, listing
from tesstd.logs.clocks.stamps import Stamps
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
    """Where several files ran side by side, the one that holds it, or the first of its logger's files."""
    on_change: bool = False
    """Whether it seems to be written only when its reading changes."""
    heading: str | None = field(default=None, repr=False)
    """Another text above its readings that names it too, such as `Value` over the only sensor of an export."""
    earlier_name: str | None = field(default=None, repr=False)
    """What an earlier release called it, such as `column 2` under a heading that it could not read."""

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
    file_of_row: NDArray[np.int32]
    lines: NDArray[np.intp]

    def file(self, row: int) -> str:
        return self.files[self.file_of_row[row]]

    def line(self, row: int) -> int:
        return int(self.lines[row])

    @classmethod
    def of_file(cls, file: str, lines: NDArray[np.intp]) -> "Places":
        return cls([file], np.zeros(len(lines), np.int32), lines)

    @classmethod
    def join(cls, parts: "list[Places]") -> "Places":
        if len(parts) == 1:
            return parts[0]
        files = list(dict.fromkeys(file for part in parts for file in part.files))
        numbers = [np.array([files.index(file) for file in part.files], np.int32)[part.file_of_row] for part in parts]
        return cls(files, np.concatenate(numbers), np.concatenate([part.lines for part in parts]))

    def __getitem__(self, rows: NDArray[np.intp]) -> "Places":
        return Places(self.files, self.file_of_row[rows], self.lines[rows])


@dataclass(frozen=True, eq=False)
class Log:
    """A table of readings. `time` holds the times of all its clocks, in seconds from the earliest row."""

    time: NDArray[np.float64] = field(repr=False)
    columns: list[Column]
    clock: Clock
    readings: list[Reading]
    findings: list[Finding]
    _places: Places = field(repr=False)
    _first_stamp: Stamps | None = field(default=None, repr=False)
    """The earliest row's date, as written, and time of day, for a log whose `Clock` cannot state them."""
    _loggers: dict[str, str] = field(default_factory=dict, repr=False)
    """For each of the files that ran side by side, the first file of its logger."""

    def column(self, name: str, file: str | None = None) -> Column:
        """The column of this name. Case, spacing and a unit in the heading may differ, if only one column fits."""
        files = [reading.file for reading in self.readings]
        if file is not None and file not in files:
            remedy = f"Under the channel's `file`, write one of: {listing(files)}."
            raise InputError.of("file_not_listed", "This is not one of the test's files.", remedy, file=file)
        columns = [each for each in self.columns if file is None or each.file in (None, self._loggers.get(file))]
        if file is None and self._loggers:
            self._refuse_shared(name)
        try:
            return columns[find_column(name, [column.name for column in columns], file or files[0])]
        except InputError:
            for other_names in ([each.heading for each in columns], [each.earlier_name for each in columns]):
                with suppress(InputError):
                    place = find_column(name, [other or "" for other in other_names], "")
                    if other_names[place] and other_names.count(other_names[place]) == 1:
                        return replace(columns[place], name=str(other_names[place]))
            raise

    def _refuse_shared(self, name: str) -> None:
        holders = []
        for file in dict.fromkeys(self._loggers.values()):
            with suppress(InputError):
                find_column(name, [column.name for column in self.columns if column.file == file], file)
                holders.append(file)
        written_so = [column for column in self.columns if column.name == name]
        if len(holders) > 1 and len(written_so) != 1:
            message = f"Several files recorded in parallel have a column '{name}': {listing(holders)}."
            remedy = f"Add `file:` to the channel, as in `file: {holders[0]}`."
            raise InputError.of("column_in_several_files", message, remedy, file=holders[0], column=name)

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
            "columns": [column.summary() | self._own_clock(column) for column in self.columns],
            "clock": asdict(self.clock),
            "readings": [asdict(reading) for reading in self.readings],
            "findings": [asdict(finding) for finding in self.findings],
        }

    @property
    def distinct_names(self) -> list[str]:
        """One for each column, even where two loggers have a column of one name."""
        uses = Counter(column.name for column in self.columns)
        return [f"{each.name} ({each.file})" if uses[each.name] > 1 else each.name for each in self.columns]

    def _own_clock(self, column: Column) -> dict[str, Any]:
        if column.rows is None:
            return {}
        start, end = self.time[column.rows[[0, -1]]].tolist()
        return {
            "file": column.file,
            "rows": len(column.rows),
            "start_s": start,
            "end_s": end,
            "on_change": column.on_change,
        }
