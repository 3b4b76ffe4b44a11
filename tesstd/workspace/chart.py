"""The chart that a job is worked on in: its lines, the row at the pointer, and its window."""

import math
from datetime import timedelta
from typing import Any

import numpy as np

from tesstd.errors import InputError
from tesstd.evaluation.charts import line_with_gaps
from tesstd.workspace import saving
from tesstd.workspace.charted_logs import ChartedLog
from tesstd.workspace.folder import Folder
from tesstd.workspace.forms import put
from tesstd.workspace.shapes import WORD

_HOUR = 3600.0
# The page shows hours to four decimals, so an end within this many seconds of the log's own is that end.
_SAME_END_S = 0.5


def nearest_row(log: ChartedLog, hours: float) -> list[str]:
    """Return its time, place and readings as lines of text. The chart's own points are only each stretch's extremes."""
    first = max(int(log.time.searchsorted(hours * _HOUR)) - 1, 0)
    row = first + int(np.abs(log.time[first : first + 2] - hours * _HOUR).argmin())
    texts = [f"{log.time[row] / _HOUR:.4f} h", "{}, line {}".format(*log.place(row))]
    if log.started:
        texts[0] += f", {(log.started + timedelta(seconds=log.time[row])).isoformat(' ', 'seconds')}"
    for line in log.lines:
        value = line.values[row] * line.factor + line.offset
        is_missing = math.isnan(value) or (line.missing is not None and line.missing[row])
        reading = "no reading" if is_missing else f"{value:.2f} {line.axis.partition(' in ')[2]}"
        texts.append(f"{line.name}, {reading.strip()}")
    return texts


def chart_data(log: ChartedLog, start: float, end: float) -> dict[str, Any]:
    """Between two times in hours, with no more points than the screen shows, however long the log."""
    first, last = log.time.searchsorted([start * _HOUR, end * _HOUR]).tolist()
    rows, series = slice(max(first - 1, 0), last + 1), []
    for line in log.lines:
        x, y = line_with_gaps(log.time[rows], line.values[rows], log.time, line.missing)
        shown = np.round(y * line.factor + line.offset, 4).tolist()
        series.append(
            {
                "name": line.name,
                "axis": line.axis,
                "x": (x / _HOUR).round(6).tolist(),
                "y": [each if math.isfinite(each) else None for each in shown],
            }
        )
    faults = [
        {"title": each.title, "status": each.status, "start": where.start_s / _HOUR, "end": where.end_s / _HOUR}
        for each in log.conditions
        for where in each.where
    ]
    window = [seconds / _HOUR for seconds in log.window]
    return {"hours": float(log.time[-1]) / _HOUR, "window": window, "faults": faults, "series": series}


def set_window(folder: Folder, job: str, log: ChartedLog, number: int, fields: dict[str, str]) -> None:
    window: dict[str, str] | None = {WORD: "auto"} if fields.get("choice") == "auto" else None
    if fields.get("choice") == "typed":
        try:
            start, end = (float(fields[key].replace(",", ".")) * _HOUR for key in ("start", "end"))
        except (KeyError, ValueError):
            start = end = math.nan
        length = float(log.time[-1])
        if not max(start, 0) + 1 < min(end, length) or math.isnan(start + end):
            message = f"The window must end after it starts, within the log's {length / _HOUR:.4f} h."
            raise InputError.of("bad_window", message, "Drag across the chart again.")
        # The log may have grown since its end was shown.
        is_open = end > length - _SAME_END_S or fields["end"] == fields.get("open_end")
        ends = {"start": start if start > _SAME_END_S else None, "end": None if is_open else end}
        window = {key: f"{seconds:.0f} s" for key, seconds in ends.items() if seconds}
    saving.change(folder, job, lambda data: put(data, ("tests", number, "window"), window))
