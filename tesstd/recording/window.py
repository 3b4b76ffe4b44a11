"""The part of a log that a test evaluates."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tesstd.documents.document import Document, Path
from tesstd.errors import InputError
from tesstd.logs.log import Log
from tesstd.physics.fluids import Array
from tesstd.recording.joining import Channels
from tesstd.recording.log_start import LogStart
from tesstd.recording.window_ends import possible_seconds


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


def whole_log(channels: Channels) -> Window:
    """As far as all channels were logged."""
    log = channels.log
    if channels.period:
        return window_between(log, *channels.period)
    return Window(0.0, float(log.time[-1]), slice(0, len(log.time)), log.time)


def window_between(log: Log, start: float, end: float) -> Window:
    time = log.time
    return Window(start, end, slice(int(time.searchsorted(start, "right")) - 1, int(time.searchsorted(end)) + 1), time)


def read_window(
    document: Document, path: Path, given: dict[str, Any], log_start: LogStart, channels: Channels
) -> Window:
    """The whole log stands in for a faulty window, so that its channels are still checked."""
    meanings = {"start": [channels.start], "end": [channels.end]}
    for key, typed in given.items():
        try:
            meanings[key] = _within_log(typed, log_start, channels, is_end=key == "end")
        except InputError as error:
            document.adopt((*path, key), error)
    if not given or document.is_faulty(path):
        return whole_log(channels)
    starts = [start for start in meanings["start"] if start < meanings["end"][-1]]
    ends = [end for end in meanings["end"] if end > meanings["start"][0]]
    if not starts:
        remedy = "Check both ends. A duration counts from the log's first row, not from the window's start."
        document.fault(path, "bad_window", "The window ends before it starts.", remedy)
    for key, found in (("start", starts), ("end", ends)):
        if len(found) > 1:
            message = f"'{given[key]}' occurs more than once: {found[0] / 60:g} and {found[1] / 60:g} min into the log."
            remedy = "Write it in full, like 2026-02-16 16:30+01:00, or give the time since the log's first row."
            document.fault((*path, key), "window_ambiguous", message, remedy)
    return whole_log(channels) if document.is_faulty(path) else window_between(channels.log, starts[0], ends[0])


def _within_log(typed: object, log_start: LogStart, channels: Channels, *, is_end: bool) -> list[float]:
    clock, length = log_start.log.clock, float(log_start.log.time[-1])
    meanings = possible_seconds(typed, log_start, is_end=is_end)
    if inside := [seconds for seconds in meanings if channels.start <= seconds <= channels.end]:
        return inside
    if any(0 <= seconds <= length for seconds in meanings):
        common = f"from {channels.start:g} to {channels.end:g} s"
        message = f"'{typed}' lies outside the time in which all channels were logged, {common}."
        raise InputError.of("bad_window", message, "Correct it, or leave this end out.")
    side = "lies before the start" if meanings[-1] < 0 else "passes the end" if meanings[0] > 0 else "lies outside"
    period = f", from {clock.first_time} to {clock.last_time}" if clock.first_time else ""
    message = f"'{typed}' {side} of the log, which lasts {length / 60:g} min{period}."
    raise InputError.of("bad_window", message, "Correct it, or leave this end out to use the log's own.")
