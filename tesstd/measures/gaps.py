"""The stretches of a log in which a channel has no readings."""

import numpy as np

from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array
from tesstd.record import Mask

# One lost row doubles an interval, and is no gap yet.
_LEAST_INTERVALS = 2.5
# Loggers change their rate with the flow, so an interval is judged by this many on either side of it.
_NEIGHBOURS = 20
# Puts the log's first and last rows inside a gap that reaches them.
_MARGIN_S = 1e-3


def find_gaps(time: Array, missing: Mask | None, *, longer_than: float, within: Span | None = None) -> list[Span]:
    """Each from one reading to the next, where these lie much further apart than the channel is logged nearby."""
    readings = np.r_[time[0] - _MARGIN_S, time if missing is None else time[~missing], time[-1] + _MARGIN_S]
    intervals = np.diff(readings)
    gaps = []
    is_long = intervals > longer_than
    if within:
        is_long &= (readings[1:] >= within.start) & (readings[:-1] <= within.end)
    for place in np.flatnonzero(is_long).tolist():
        logging_interval = _slowest_rate(intervals[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1])
        if intervals[place] > _LEAST_INTERVALS * logging_interval:
            gaps.append(Span(readings.item(place), readings.item(place + 1)))
    return gaps


def _slowest_rate(intervals: Array) -> float:
    """The longest interval that is kept up three times running. Too few readings show no rate, and so no gap."""
    sustained = np.minimum(np.minimum(intervals[2:], intervals[:-2]), intervals[1:-1])
    longest = float(sustained.max(initial=0))
    return longest if longest > 2 * _MARGIN_S else np.inf


def longest_usual_interval(time: Array) -> float:
    """Return the longest interval, in s, that is no gap at the slowest rate anywhere in a log."""
    return _LEAST_INTERVALS * _slowest_rate(np.diff(time))


def inside(gaps: list[Span], moments: Array) -> Mask:
    """Which of some ascending moments lie in a gap."""
    found = np.zeros(len(moments), bool)
    for gap in gaps:
        found[moments.searchsorted(gap.start, "right") : moments.searchsorted(gap.end)] = True
    return found
