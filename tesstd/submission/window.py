"""The part of a log that a test evaluates."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tesstd.documents.document import Document, Path
from tesstd.logs.log import Log
from tesstd.physics.fluids import Array
from tesstd.units import parse_quantity


@dataclass(frozen=True, eq=False)
class Window:
    start: float
    end: float
    rows: slice
    """The rows inside, and one more at each end that falls between two rows."""
    log_time: Array

    def cut(self, values: Array) -> Array:
        """The window's values, the outer ones moved onto its ends."""
        time, part = self.log_time[self.rows], values[self.rows]
        if time[0] == self.start and time[-1] == self.end:
            return part
        moved = part.copy()
        for row, pair, moment in ((0, slice(2), self.start), (-1, slice(-2, None), self.end)):
            known = ~np.isnan(part[pair])
            if time[row] != moment and known.any():
                moved[row] = np.interp(moment, time[pair][known], part[pair][known])
        return moved


def find_window(document: Document, path: Path, given: dict[str, Any], log: Log) -> Window:
    """The whole log stands in for a faulty window, so that its channels are still checked."""
    time, length = log.time, float(log.time[-1])
    start, end = (
        round(parse_quantity(given[key], "time"), 6) if key in given else usual
        for key, usual in (("start", 0.0), ("end", length))
    )
    if length == 0:
        file, line = log.place(0)
        document.fault(
            path[:-1], "log_too_short", f"{file} has only one time, on line {line}.", "Export the whole test."
        )
    elif not start < end <= length:
        problem = (
            "ends before it starts"
            if start >= end and "end" in given
            else f"passes the end of the log, which lasts {length / 60:g} min"
        )
        document.fault(path, "bad_window", f"The window {problem}.", "Count both ends from the log's first row.")
    elif given:
        return Window(
            start, end, slice(int(time.searchsorted(start, "right")) - 1, int(time.searchsorted(end)) + 1), time
        )
    return Window(0.0, length, slice(0, len(time)), time)
