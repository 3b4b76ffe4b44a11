"""LabVIEW .lvm: units stand in a segment header, and X_Value counts seconds or is left to that header's Delta_X."""

import math
from datetime import datetime
from functools import partial

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import InputError
from tesstd.logs.tables.cells import to_number
from tesstd.logs.tables.headings import Headings, padded
from tesstd.logs.tables.layout import Layout, Row


def headings(layout: Layout) -> Headings | None:
    lines = {row[0]: index for index, row in enumerate(layout.above) if row}
    if "LabVIEW Measurement" not in lines or "X_Value" not in lines:
        return None
    header = {label: layout.above[index] for label, index in lines.items()}
    titles = header["X_Value"]
    found = Headings(titles, ["s", *header.get("Y_Unit_Label", [])[1:]], lines["X_Value"] + 1, "LabVIEW")
    for row in layout.sample:
        if (
            len(
                {
                    cell
                    for title, cell in zip(titles, padded(row, len(titles)), strict=True)
                    if title == "X_Value" and cell
                }
            )
            > 1
        ):
            raise _refusal(layout, "The channels of this file have different time bases.", len(layout.above) + 1)
    if not layout.sample[0][0]:
        found.row_times = partial(_row_times, layout, header)
    return found


def _refusal(layout: Layout, message: str, line: int) -> InputError:
    return InputError.of("no_clock", message, "Save the file with one time column.", file=layout.file, line=line)


def _row_times(
    layout: Layout, first: dict[str, Row], rows: NDArray[np.intp], labelled: dict[int, Row]
) -> NDArray[np.float64]:
    """Each segment is timed by its own header: by X0 where that moves on, and else by its date and time."""
    headers = {0: dict(first)}
    for row, cells in labelled.items():
        segment = int(rows.searchsorted(row))
        headers.setdefault(segment, dict(headers[max(headers)]))[cells[0]] = cells
    seconds = np.empty(len(rows))
    for (start, header), end in zip(headers.items(), [*list(headers)[1:], len(rows)], strict=True):
        intervals = {to_number(cell, layout.decimal) for cell in header.get("Delta_X", [])[1:] if cell}
        offset = _x0(header, layout) - _x0(first, layout) or (_moment(header) - _moment(first) if start else 0)
        if len(intervals) != 1 or not 0 < min(intervals) < 1e9 or not math.isfinite(offset):
            line = len(layout.above) + 1 + int(rows[min(start, len(rows) - 1)] if len(rows) else 0)
            raise _refusal(
                layout, "It has no X values, and this segment's header gives no single start and interval.", line
            )
        seconds[start:end] = offset + min(intervals) * np.arange(end - start)
    return seconds


def _x0(header: dict[str, Row], layout: Layout) -> float:
    return to_number(padded(header.get("X0", []), 2)[1] or "0", layout.decimal)


def _moment(header: dict[str, Row]) -> float:
    date, time = (padded(header.get(label, []), 2)[1] for label in ("Date", "Time"))
    try:
        return (datetime.fromisoformat(f"{date.replace('/', '-')}T{time}") - datetime(1970, 1, 1)).total_seconds()
    except (ValueError, TypeError):
        return math.nan
