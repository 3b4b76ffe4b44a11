"""What a user may say about a log in place of our guesses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from tesstd.version import KNOWS_ITS_READINGS, METHOD_VERSION, READS_BEYOND_PLAIN_TABLES

DATE_ORDERS = ("dmy", "mdy", "ymd")
SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "space": " "}
DECIMAL_MARKS = {"point": ".", "comma": ","}

Progress = Callable[[str, float], None]
"""Told a file's name and the share of it that has been read."""


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header_line: int | None = None
    first_data_line: int | None = None
    missing_values: tuple[float, ...] = ()
    time_column: str | None = None
    time_unit: str | None = None
    date_order: str | None = None
    timezone: str | None = None
    interval: float | None = None
    """The seconds between rows, for stamps that have lost their seconds."""
    year: int | None = None
    """Of the first row, for stamps without one."""
    clock_offset: float | None = None
    """Seconds to add to this file's clock. Even zero settles how it relates to the clocks of other files."""
    by_file: Mapping[str, "ReadOptions"] = field(default_factory=dict)
    """Options that take the place of these for single files."""
    wanted: tuple[str, ...] = ()
    """The columns that a test uses, if they are known. A clock that none of them is on need not be sound."""
    method: int = METHOD_VERSION
    """An earlier one reads a log as its releases did, to recompute their certificates."""

    @property
    def as_plain_table(self) -> bool:
        return self.method < READS_BEYOND_PLAIN_TABLES

    @property
    def forgives_exports(self) -> bool:
        """Whether rows that were exported twice, and clocks that no channel uses, are left out."""
        return self.method >= KNOWS_ITS_READINGS
