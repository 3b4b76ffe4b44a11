"""A meter's readings as points whose trapezoid sum is exactly what it metered, on whatever rows they are laid later."""

from dataclasses import dataclass

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows, runs

SWITCHING_S = 1e-3
"""The time that a valve or a heater is given to switch."""
# A rate from this many counts is good to 2.5 %, which is half of what a steady flow may vary.
_LEAST_COUNTS = 40
# Quantisation alone never makes a counter stand still for two of its usual counts.
_PAUSE_IN_COUNTS = 2
# In a longer flow, the two partial intervals lower the rate of few of its parts.
_SHORT_FLOW_COUNTS = 8 * _LEAST_COUNTS
# Fewer counts in an interval do not tell for how much of it the meter ran.
_TELLING_COUNTS = 4


@dataclass(frozen=True)
class Rates:
    time: Array
    values: Array


def from_readings(time: Array, values: Array, running: Mask) -> Rates:
    """Instantaneous readings. A switch is put halfway between two, so that no row between them shows a part flow."""
    before = np.flatnonzero((running[1:] != running[:-1]) & (np.diff(time) > 4 * SWITCHING_S))
    halfway = (time[before] + time[before + 1]) / 2
    places = np.repeat(before + 1, 2)
    times = np.column_stack([halfway - SWITCHING_S / 2, halfway + SWITCHING_S / 2]).ravel()
    held = np.column_stack([values[before], values[before + 1]]).ravel()
    return Rates(np.insert(time, places, times), np.insert(values, places, held))


def from_amounts(edges: Array, amounts: Array, running: Mask) -> Rates:
    """From what passed between each edge and the next, and whether the meter then ran."""
    edges = _with_switches_placed(edges, amounts, running)
    starts, ends = runs(running)
    starts, ends = starts[starts > 0], ends[ends < len(amounts)]
    # Each switch becomes a short interval of its own, within the run, in which nothing passes.
    times = np.r_[edges[starts] + SWITCHING_S, edges[ends] - SWITCHING_S]
    edges, amounts = np.insert(edges, np.r_[starts + 1, ends], times), np.insert(amounts, np.r_[starts, ends], 0.0)
    shares, widths = np.pad(amounts, 1), np.pad(np.diff(edges), 1)
    return Rates(edges, (shares[1:] + shares[:-1]) / (widths[1:] + widths[:-1]))


def _with_switches_placed(edges: Array, amounts: Array, running: Mask) -> Array:
    """The first and last interval of a run hold less than their neighbours, because it ran for only a part of them."""
    starts, ends = runs(running)
    long = ends - starts >= 3
    firsts, lasts = starts[long & (starts > 0)], ends[long & (ends < len(amounts))] - 1
    widths, placed = np.diff(edges), edges.copy()

    def running_time(own: Rows, neighbour: Rows) -> Array:
        at_neighbours_rate = amounts[own] / amounts[neighbour] * widths[neighbour]
        return np.minimum(np.maximum(at_neighbours_rate, 4 * SWITCHING_S), widths[own])

    placed[firsts] = edges[firsts + 1] - running_time(firsts, firsts + 1)
    placed[lasts + 1] = edges[lasts] + running_time(lasts, lasts - 1)
    return placed


def telling_rows(time: Array, count: Array, step: float, *, places_switches: bool) -> Mask:
    """The rows of a counter that lie far enough apart to show a rate, given that it advances by `step`.

    Those at which it starts, stops or stands are all kept. With `places_switches`, the first and the last interval of
    a short flow stay apart, since it runs for only a part of each.
    """
    ticks = np.flatnonzero(np.diff(count) > 0) + 1
    kept = np.ones(len(time), bool)
    if len(ticks) < 2 or not step:
        return kept
    previous = np.r_[0, ticks[:-1]]
    rates = np.pad((count[ticks] - count[previous]) / (time[ticks] - time[previous]), 1)
    standing = time[ticks - 1] - time[previous]
    after_pause = standing * np.maximum(rates[:-2], rates[2:]) > _PAUSE_IN_COUNTS * step
    after_pause[0] = True
    starts, ends = ticks[after_pause] - 1, ticks[np.r_[after_pause[1:], True]]
    rows = np.arange(len(time))
    run = np.maximum(starts.searchsorted(rows, "right") - 1, 0)
    within = (rows > starts[run]) & (rows < ends[run])
    since_start, to_end = ((count - count[starts[run]]) / step).round(), ((count[ends[run]] - count) / step).round()
    completes_a_part = np.diff(since_start // _LEAST_COUNTS, prepend=0) > 0
    kept = ~within | (completes_a_part & (to_end >= _LEAST_COUNTS / 2))
    if places_switches:
        counts, intervals = (count[ends] - count[starts]) / step, ends - starts
        is_short = (counts < _SHORT_FLOW_COUNTS) & (counts >= _TELLING_COUNTS * intervals) & (intervals > 2)
        kept[starts[is_short] + 1] = kept[ends[is_short] - 1] = True
    return kept
