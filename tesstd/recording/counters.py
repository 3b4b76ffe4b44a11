"""Counters and scales: their last digit, a zero for no answer, roll-over, and a vessel that is emptied."""

import numpy as np

from tesstd.errors import InputError
from tesstd.messages import Joined, Message, how_often
from tesstd.physics.fluids import Array
from tesstd.record import Mask, runs

_MOST_DECIMALS = 6
_FEW_RISES = 3
# A first rise this many times as fast as any later one is no rise.
_IMPOSSIBLE_RISE = 20
# Of a scale: the scatter, and the last digits, that a change must exceed to be more than noise.
_SCALE_NOISE, _SCALE_DIGITS = 6, 2.5
# A single step this many times further from its neighbours than is usual belongs to no flow.
_LONE_STEP = 4
_TREND_ROWS = 2000
# Below this share of its load, a scale may truly read zero.
_TARED_SHARE = 0.01


def last_digit(readings: Array) -> float:
    """The largest power of ten up to 1 that divides all readings, or zero."""
    for decimals in range(_MOST_DECIMALS + 1):
        if np.abs(readings - readings.round(decimals)).max() < 1e-3 * 10.0**-_MOST_DECIMALS:
            return 10.0**-decimals
    return 0.0


def only_rises(readings: Array) -> bool:
    change = np.diff(readings[~np.isnan(readings)])
    return bool(np.count_nonzero(change) > _FEW_RISES and change.min() >= 0)


def unanswered(time: Array, count: Array, *, is_scale: bool) -> Mask:
    """The zeros that a logger wrote because the counter did not answer. A counter that was reset goes on from zero."""
    found = np.zeros(len(count), bool)
    known = np.flatnonzero(~np.isnan(count))
    time, count = time[known], count[known]
    starts, ends = runs(count == 0)
    near_zero = _TARED_SHARE * count.max(initial=0) if is_scale else 0
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        if end == len(count):
            # An emptied vessel ends in zeros too, and so does a rate that was taken for a counter.
            silent = start > 0 and not is_scale and count[start - 1] > count[count != 0][0]
        elif start > 0:
            silent = count[end] >= count[start - 1] > near_zero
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
        message = f"The counter reads up to {count[known].max():g}, but is said to roll over at {wraps_at:g}."
        raise InputError.of("counter_or_amount", message, "Correct `wraps_at`, which is in the column's own unit.")
    wraps = np.zeros(len(count))
    wraps[known] = np.cumsum(np.diff(count[known], prepend=count[known][:1]) < -wraps_at / 2)
    return count + wraps * wraps_at, int(wraps.max(initial=0))


def weighed(mass: Array) -> tuple[Array, float, str | None]:
    """What has run into a vessel on a scale or out of it, the step in which that is known, and what was assumed."""
    change = np.diff(mass)
    scatter = float(np.median(np.abs(np.diff(change)))) if len(change) > 1 else 0
    step = max(_SCALE_NOISE * scatter, _SCALE_DIGITS * last_digit(mass), 10.0**-_MOST_DECIMALS)
    # A vessel fills over many rows, and is emptied in few.
    stride = max(len(mass) // _TREND_ROWS, 1)
    trend = np.diff(mass[::stride])
    is_falling = np.count_nonzero(trend < -step) > np.count_nonzero(trend > step)
    change = -change if is_falling else change
    emptied = change < -step
    remarks = (
        [Message("finding.scale_read.falling", "The scale's reading falls as the water flows.")] if is_falling else []
    )
    if times := len(runs(emptied)[0]):
        remarks.append(
            Message(
                "finding.scale_read.emptied",
                "The vessel was emptied or refilled {times}, during which the flow is taken as zero.",
                times=how_often(times),
            )
        )
    total = np.r_[0, np.cumsum(np.where(emptied, 0, change))]
    return _without_noise(total, step), step, Joined(remarks) or None


def _without_noise(total: Array, step: float) -> Array:
    """As a counter of this step would show it. A lone step that noise tips over at rest is added to the flow before."""
    steps = np.diff(np.maximum.accumulate((total / step).round()), prepend=0)
    ticks = np.flatnonzero(steps)
    if len(ticks) > 2:
        gaps = np.diff(ticks, append=np.inf)
        far = gaps > _LONE_STEP * np.median(gaps)
        lone = (steps[ticks] == 1) & far & np.r_[False, gaps[:-1] > np.median(gaps)]
        latest_flow = np.maximum.accumulate(np.where(lone, 0, ticks))
        np.add.at(steps, latest_flow[lone], 1)
        steps[ticks[lone]] = 0
    return np.cumsum(steps) * step
