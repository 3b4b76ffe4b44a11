"""Counters and scales: their last digit, a zero for no answer, roll-over, resets, and a vessel that is emptied."""

from dataclasses import dataclass

import numpy as np

from tesstd.errors import InputError
from tesstd.messages import Joined, Message, how_often
from tesstd.physics.fluids import Array
from tesstd.record import Estimated, Mask, Rows, runs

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
# The amount or the rate of each row falls about as often as it rises. A counter rises far more often.
_RISES_PER_FALL = 5
# A counter that loses this share of its rise for good has dropped its last digits, as some do when the power fails.
_SLIP_SHARE = 0.001
# After a reset, a counter shows no more than this many times its largest rise from one row to the next.
_RESTART_IN_RISES = 1.5


def last_digit(readings: Array) -> float:
    """The largest power of ten up to 1 that divides all readings, or zero."""
    for decimals in range(_MOST_DECIMALS + 1):
        if np.abs(readings - readings.round(decimals)).max() < 1e-3 * 10.0**-_MOST_DECIMALS:
            return 10.0**-decimals
    return 0.0


def counting_step(count: Array) -> float:
    """Return the largest amount that divides every rise of a counter, such as 0.25 L, or zero if there is none."""
    digit = last_digit(count)
    rises = (np.diff(count) / digit).round().astype(np.int64) if digit else np.zeros(0, np.int64)
    # A few equal rises are as likely to be equal draws.
    return digit * float(np.gcd.reduce(rises)) if np.count_nonzero(rises) > 10 * _FEW_RISES else digit


@dataclass(frozen=True)
class Mended:
    """A counter that never falls, with the rows at which it did."""

    count: Array
    strays: Rows
    resets: Rows
    estimated: list[Estimated]
    """Of its rate, in the intervals in which it was reset."""


def mended(time: Array, count: Array) -> Mended | None:
    """Return a counter without its stray readings and its resets. None if it has no falls, or they are neither."""
    known = np.flatnonzero(~np.isnan(count))
    time, values = time[known], count[known]
    change = np.diff(values)
    falls = np.flatnonzero(change < -1e-9) + 1
    if not 0 < _RISES_PER_FALL * len(falls) <= np.count_nonzero(change > 0):
        return None
    largest_rise, slip = float(change.max()), _SLIP_SHARE * float(change[change > 0].sum())
    strays, resets = [], []
    for row in falls.tolist():
        has_restarted = values[row] <= min(_RESTART_IN_RISES * largest_rise, values[row - 1] / 2)
        if row + 1 < len(values) and values[row + 1] >= values[row - 1]:
            strays.append(row)
        elif row > 1 and values[row] >= values[row - 2] > values[row - 1] - largest_rise and not has_restarted:
            strays.append(row - 1)
        elif has_restarted:
            resets.append(row)
            continue
        elif values[row - 1] - values[row] <= slip:
            strays.append(row)
            values[row:] = np.maximum(values[row:], values[row - 1] * (values[row:] > values[row - 1] - slip))
            continue
        else:
            return None
        around = [strays[-1] - 1, strays[-1] + 1]
        values[strays[-1]] = np.interp(time[strays[-1]], time[around], values[around])
    values, estimated = _through_resets(time, values, resets)
    whole = count.copy()
    whole[known] = values
    return Mended(whole, known[strays], known[resets], estimated)


def _through_resets(time: Array, count: Array, resets: list[int]) -> tuple[Array, list[Estimated]]:
    """What was counted between the last reading and a reset is lost, so the rate on either side stands in."""
    widths = np.maximum(np.diff(time), 1e-6)
    rates = np.pad(np.maximum(np.diff(count), 0) / widths, 1, mode="reflect")
    digit, carried, estimated = last_digit(count), np.zeros(len(count)), []
    for row in resets:
        beside = rates[[row - 1, row + 1]]
        lost = max(beside.min() * widths[row - 1] - count[row], 0.0)
        lost = round(lost / digit) * digit if digit else lost
        carried[row] = count[row - 1] + lost
        doubt = max(beside.max() - (count[row] + lost) / widths[row - 1], 0.0)
        estimated.append(Estimated(float(time[row - 1]), float(time[row]), float(doubt) / 3**0.5))
    return count + np.cumsum(carried), estimated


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
