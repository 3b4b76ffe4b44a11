"""Counters and scales: their last digit, a zero for no answer, roll-over, and a vessel that is emptied."""

import numpy as np

from tesstd.errors import InputError, counted
from tesstd.physics.fluids import Array
from tesstd.record import Mask, runs

_MOST_DECIMALS = 6
_FEW_RISES = 3
# A first rise this many times as fast as any later one is no rise.
_IMPOSSIBLE_RISE = 20
_SCALE_NOISE = 6


def last_digit(readings: Array) -> float:
    """The largest power of ten up to 1 that divides all readings, or zero."""
    for decimals in range(_MOST_DECIMALS + 1):
        if np.abs(readings - readings.round(decimals)).max() < 1e-3 * 10.0**-_MOST_DECIMALS:
            return 10.0**-decimals
    return 0.0


def only_rises(readings: Array) -> bool:
    change = np.diff(readings[~np.isnan(readings)])
    return bool(np.count_nonzero(change) > _FEW_RISES and change.min() >= 0)


def unanswered(time: Array, count: Array) -> Mask:
    """The zeros that a logger wrote because the counter did not answer. A counter that was reset goes on from zero."""
    found = np.zeros(len(count), bool)
    known = np.flatnonzero(~np.isnan(count))
    time, count = time[known], count[known]
    starts, ends = runs(count == 0)
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        if start > 0:
            silent = end == len(count) or count[end] >= count[start - 1]
        else:
            later = count[end:] != 0
            rates = np.diff(count[end:][later]) / np.maximum(np.diff(time[end:][later]), 1e-6)
            rises = np.count_nonzero(rates > 0) >= _FEW_RISES
            silent = rises and count[end] > _IMPOSSIBLE_RISE * rates.max() * (time[end] - time[end - 1])
        found[known[start:end]] = silent
    return found


def rolled_over(count: Array, wraps_at: float | None) -> tuple[Array, int]:
    """The count as if it had more digits, and how often it rolled over."""
    if not wraps_at:
        return count, 0
    known = ~np.isnan(count)
    if count[known].max(initial=0) > wraps_at:
        message = f"It reads up to {count[known].max():g}, but is said to roll over at {wraps_at:g}."
        raise InputError.of("counter_or_amount", message, "Correct `wraps_at`, which is in the column's own unit.")
    wraps = np.zeros(len(count))
    wraps[known] = np.cumsum(np.diff(count[known], prepend=count[known][:1]) < -wraps_at / 2)
    return count + wraps * wraps_at, int(wraps.max(initial=0))


def weighed(mass: Array) -> tuple[Array, str | None]:
    """What has run into a vessel on a scale, or out of one, and what had to be assumed for that."""
    change = np.diff(mass)
    least = _SCALE_NOISE * max(float(np.median(np.abs(np.diff(change)))) if len(change) > 1 else 0, 1e-9)
    # A vessel fills over many rows, and is emptied in few.
    gains, losses = np.count_nonzero(change > least), np.count_nonzero(change < -least)
    change = change if gains >= losses else -change
    emptied = change < -least
    remarks = ["The scale's reading falls as the water flows."] if losses > gains else []
    if times := len(runs(emptied)[0]):
        remarks.append(
            f"The vessel was emptied or refilled {counted(times, 'time')}, and nothing counts as flowing then."
        )
    return np.r_[0, np.cumsum(np.where(emptied, 0, change))], " ".join(remarks) or None
