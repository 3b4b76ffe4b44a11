"""A DataFrame as a CSV file that holds every digit of it."""

import re
from collections.abc import Hashable
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.names import fold, is_time_heading, split_heading
from tesstd.logs.tables.cells import Kind, kind_of
from tesstd.logs.tables.headings import is_unit_row

# What pandas calls a blank heading of a file that it has read.
_BLANK_HEADING = re.compile(r"Unnamed: \d+_level_\d+")
_LINE_BREAKS = re.compile("[\r\n\0]+")
_UNIT_LEVELS = ("unit", "units")
# For an index without a name: the first of these that no column has.
_CLOCK_NAMES = ("time", "timestamp", "time of the row")


def to_csv(frame: pd.DataFrame, name: str) -> bytes:
    """Row for row, under `heading_lines(frame)` lines of headings."""
    _check_size(frame, name)
    titles, units = _headings(frame.columns)
    has_unit_row = any(units)
    columns = list(zip(titles, units, (column for _, column in frame.items()), strict=True))
    columns = _index_columns(frame, titles) + columns
    titles, units, cells = [], [], []
    for title, unit, column in columns:
        column = _plain(column)
        if column.dtype.kind == "m":
            title, unit = (title, "s") if has_unit_row else (f"{title} [s]", unit)
        titles.append(title)
        units.append(unit)
        cells.append(_cells(column, title, name))
    if not any(kind_of(title) is Kind.TEXT for title in titles):
        remedy = "Name the columns, as in `frame.columns = ['time', 'top', 'bottom']`."
        raise InputError.of("bad_frame", "The frame's headings could be mistaken for readings.", remedy, file=name)
    heads = [map(_cell_text, row) for row in ([titles, units] if has_unit_row else [titles])]
    return b"".join(
        f"{','.join(row)}\n".encode(errors="backslashreplace") for row in chain(heads, zip(*cells, strict=True))
    )


def heading_lines(frame: pd.DataFrame) -> int:
    return 2 if any(_headings(frame.columns)[1]) else 1


def _check_size(frame: pd.DataFrame, name: str) -> None:
    rows, columns = frame.shape
    if frame.empty:
        message = f"The frame is empty: it has {rows} rows and {columns} columns."
        raise InputError.of("log_has_no_readings", message, "Check how its rows and columns were selected.", file=name)
    for code, count, limit, what in (
        ("too_many_columns", columns, limits.LOG_COLUMNS, "columns"),
        ("too_many_cells", frame.size, limits.LOG_CELLS, "cells"),
    ):
        if count > limit:
            remedy = "Give one row per time, with only the period and the channels of this test."
            raise InputError.of(code, f"The frame has {count} {what}; the limit is {limit}.", remedy, file=name)


def _text(label: Hashable) -> str:
    if isinstance(label, tuple):
        return " ".join(filter(None, map(_text, label)))
    is_blank = label is None or label is pd.NA or label != label or _BLANK_HEADING.fullmatch(str(label))
    return "" if is_blank else " ".join(str(label).split())


def _headings(columns: "pd.Index[Any]") -> tuple[list[str], list[str]]:
    """Titles and units. Levels other than that of the units are joined with spaces."""
    for level in reversed(range(1, columns.nlevels)):
        units = [_text(label[level]) for label in columns]
        titles = [_text(label[:level] + label[level + 1 :]) for label in columns]
        # In ("Tank", "C") and ("Tank", "F"), the letters tell two sensors apart.
        names_are_complete = len(set(titles)) == len(titles) or any(len(unit) > 1 for unit in units)
        if _text(columns.names[level]).lower() in _UNIT_LEVELS or (is_unit_row(units) and names_are_complete):
            return titles, units
    return [_text(label) for label in columns], [""] * len(columns)


def _index_columns(frame: pd.DataFrame, titles: list[str]) -> "list[tuple[str, str, pd.Series[Any]]]":
    """Without the levels that only number the rows, or that repeat a column."""
    found, taken = [], {fold(split_heading(title)[0]) for title in titles}
    for level, label in enumerate(frame.index.names):
        values = pd.Series(frame.index.get_level_values(level))
        [title], [unit] = _headings(
            pd.MultiIndex.from_tuples([label]) if isinstance(label, tuple) else pd.Index([label])
        )
        namesakes = (frame.iloc[:, place] for place, other in enumerate(titles) if other == title)
        if any(values.equals(column.reset_index(drop=True)) for column in namesakes):
            continue
        if not title:
            if values.dtype.kind in "iu":
                continue
            # Beside a time column, plain numbers are no second clock.
            is_clock = values.dtype.kind != "f" or not any(map(is_time_heading, titles))
            title = next((each for each in _CLOCK_NAMES if is_clock and fold(each) not in taken), "index")
            taken.add(fold(title))
        found.append((title, unit, values))
    return found


def _plain(column: "pd.Series[Any]") -> "pd.Series[Any]":
    column = column.reset_index(drop=True)
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    if isinstance(column.dtype, pd.PeriodDtype):
        return column.dt.to_timestamp()
    if isinstance(column.dtype, pd.SparseDtype):
        return pd.Series(column.to_numpy())
    return column.infer_objects()


def _cells(column: "pd.Series[Any]", title: str, name: str) -> Any:
    """The text of each cell. A missing one is empty."""
    kind = column.dtype.kind
    if kind == "c":
        remedy = "Take their real part, or drop the column."
        raise InputError.of("bad_frame", "The column holds complex numbers.", remedy, file=name, column=title)
    if kind == "M":
        return _stamps(pd.DatetimeIndex(column))
    if kind not in "mbiuf":
        return ["" if missing else _cell_text(cell) for cell, missing in zip(column, column.isna(), strict=True)]
    known = column.notna().to_numpy()
    numbers = column[known].to_numpy()
    numbers = numbers / np.timedelta64(1, "s") if kind == "m" else numbers.astype(int) if kind == "b" else numbers
    # Readings repeat, so each distinct one is spelt once. A float32 gets the shortest text in its own precision.
    distinct, places = np.unique(numbers, return_inverse=True)
    texts = distinct.astype(str).tolist() if kind == "f" and distinct.itemsize != 8 else map(repr, distinct.tolist())
    cells = np.full(len(column), "", object)
    cells[known] = np.array(list(texts), object)[places]
    return cells


def _cell_text(cell: object) -> str:
    text = str(int(cell)) if isinstance(cell, bool | np.bool_) else _LINE_BREAKS.sub(" ", str(cell))
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def _stamps(times: pd.DatetimeIndex) -> Any:
    """ISO 8601. In a zone, each row has its offset from UTC, so a change to daylight saving needs no guess."""
    known = np.asarray(times.notna())
    local = times.tz_localize(None).to_numpy()[known]
    unit: Any = next((unit for unit in ("s", "ms", "us") if (local == local.astype(f"M8[{unit}]")).all()), "ns")
    texts = np.datetime_as_string(local, unit).astype(object)
    if times.tz is not None:
        minutes = (local - times.tz_convert(None).to_numpy()[known]) // np.timedelta64(1, "m")
        offsets, offset_of_row = np.unique(minutes, return_inverse=True)
        written = [f"{'-' if each < 0 else '+'}{abs(each) // 60:02}:{abs(each) % 60:02}" for each in offsets.tolist()]
        texts += np.array(written, object)[offset_of_row]
    cells = np.full(len(times), "", object)
    cells[known] = texts
    return cells
