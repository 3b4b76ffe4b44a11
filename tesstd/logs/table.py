"""One file's table: its columns and its rows of readings, before the clock is worked out."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError
from tesstd.logs.body import Body
from tesstd.logs.columns import settle_columns
from tesstd.logs.dialects import DIALECTS
from tesstd.logs.encoding import prepare_text
from tesstd.logs.headings import Headings, find_headings, padded
from tesstd.logs.layout import find_layout
from tesstd.logs.log import Column, Reading
from tesstd.logs.options import DECIMAL_MARKS, SEPARATORS, Progress, ReadOptions
from tesstd.logs.rows import Rows
from tesstd.logs.stamps import Stamps
from tesstd.logs.time_columns import TimeColumns, find_time_columns

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Table:
    reading: Reading
    columns: list[Column]
    lines: NDArray[np.intp]
    clock_name: str
    clock: Stamps | NDArray[np.float64]
    clock_unit: str | None
    findings: list[Finding]


def read_table(data: bytes, name: str, options: ReadOptions, progress: Progress | None = None) -> Table:
    data, encoding, original_encoding = prepare_text(data, name, options.encoding)
    layout = find_layout(data, encoding, name, options)
    dialects = () if options.header_line else DIALECTS
    headings = next(filter(None, (dialect(layout) for dialect in dialects)), None)
    headings = headings or find_headings(layout, name, options.header_line)
    width = min(max(layout.width, len(headings.titles)), limits.LOG_COLUMNS)
    names, units = headings.columns(width)
    if headings.row_times:
        time = TimeColumns(number=0)
    else:
        time = find_time_columns(layout, names, units, options.time_column, name)
    body = Body(data, encoding, layout, width, time.stamps + time.other_stamps, name)
    body.read(progress)
    names, units = settle_columns(body, layout, headings, time.places, options.missing_values)
    width = len(names)

    rows = Rows(body, layout, name, [p for p in range(width) if p in body.numbers and p not in time.places])
    clock = _raw_clock(body, time, headings, rows.has_number())
    rows.keep_timed(clock.is_valid if isinstance(clock, Stamps) else np.abs(clock) < 1e15, headings, time.places[0])
    rows.drop_damaged(ends_in_line_feed=data.endswith(b"\n"))
    rows.drop_events(names)
    kept = rows.kept()
    columns = {p: rows.column(p, names[p], units[p], kept, options.missing_values) for p in rows.places}
    titles = padded(headings.titles, width)
    if not any(column.valid_cells or titles[place] for place, column in columns.items()):
        raise InputError.of("log_has_no_readings", "No column holds numbers.", "Export the log again.", file=name)
    reading = Reading(
        file=name,
        kind=headings.dialect or "text",
        encoding=original_encoding,
        separator=next(word for word, mark in SEPARATORS.items() if mark == layout.separator),
        decimal=next(word for word, mark in DECIMAL_MARKS.items() if mark == layout.decimal),
        header_line=headings.line,
        first_data_line=rows.line(int(np.argmax(rows.keep))),
    )
    return Table(
        reading,
        [column for place, column in columns.items() if titles[place] or column.valid_cells],
        np.flatnonzero(rows.keep) + rows.line(0),
        " + ".join(names[place] for place in time.places),
        clock[kept],
        None if time.number is None else units[time.number] or headings.time_unit,
        headings.findings + rows.findings,
    )


def _raw_clock(body: Body, time: TimeColumns, headings: Headings, has_number: Mask) -> Stamps | NDArray[np.float64]:
    if headings.row_times:
        readings, labelled = np.flatnonzero(has_number & ~body.is_text[0]), np.flatnonzero(body.is_text[0])
        seconds = np.full(body.count, np.nan)
        seconds[readings] = headings.row_times(
            readings, dict(zip(labelled.tolist(), body.cells(labelled), strict=True))
        )
        return seconds
    if not time.stamps:
        numbers = body.numbers[time.places[0]]
        return Stamps.from_digits(numbers) or numbers
    cells: NDArray[Any] = body.stamps[time.stamps[-1]]
    stamps = Stamps.read(cells if time.half_day is None else np.strings.add(cells, body.stamps[time.half_day]))
    if len(time.stamps) == 1 and stamps.has_date[0] and stamps.has_date.mean() < 0.5:
        stamps = stamps.on_dates(stamps)
    if len(time.stamps) > 1:
        stamps = stamps.on_dates(Stamps.read(body.stamps[time.stamps[0]]))
    if time.number is not None:
        stamps.seconds += np.nan_to_num(body.numbers[time.number], posinf=0, neginf=0) * time.fraction_scale
    return stamps
