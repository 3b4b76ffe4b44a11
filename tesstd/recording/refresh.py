"""Instruments that renew their reading less often than the logger writes it down."""

import numpy as np

from tesstd.measures.consistency import signals
from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows, runs

# No laboratory procedure allows a longer interval, and a thermostat's cycle is hardly ever this short.
_SLOWEST_REFRESH_S = 901.0
# The shortest gaps between changes are one refresh. A low quantile, unlike the least, ignores a stray row.
_SHORT_GAPS = 0.1
# A refresh that is no multiple of the logging interval shows up to one row late.
_ROWS_LATE = 1.5
_FEWEST_STALE_GAPS, _LEAST_STALE_SHARE = 5, 0.05
# A counter that advances by fewer digits than this stands still because it is coarse.
_LEAST_DIGITS_PER_REFRESH = 2.5
# Fewer refreshes in a row give no rate of their own.
_LONG_RUN = 10
# A reading shows within one row of its refresh, and so within half a row of the middle. The rest is for jitter.
_ROWS_OFF_BEAT, _ON_BEAT = 0.75, 0.9
_PAUSE_IN_REFRESHES = 3
# A lively sensor changes in neighbouring rows at once, which spares a long log the full look.
_FIRST_LOOK = 200
_FEWEST_CHANGES, _FEWEST_LEVELS = 20, 5
_MOST_EARLY_CHANGES = 0.02
# A steady ramp moves by one digit at a time, and never turns back.
_MORE_THAN_A_DIGIT, _TURNING_SHARE = 1.5, 0.3


def refreshed_counter(time: Array, count: Array, step: float, *, must_pause: bool) -> tuple[Array, Array, float] | None:
    """Return a counter's readings at the moments of their refresh, and the time in s between two refreshes.

    It is None if each row is a fresh reading. A heater that is pulsed looks like a stale counter, so with `must_pause`
    the counter has to stand still somewhere for longer than a refresh explains.
    """
    ticks = np.flatnonzero(np.diff(count) > 0) + 1
    if len(ticks) <= _FEWEST_STALE_GAPS:
        return None
    gaps, widths = np.diff(time[ticks]), time[ticks] - time[ticks - 1]
    in_run = _within_a_refresh(gaps, widths[1:])
    stale = in_run & (np.diff(ticks) > 1)
    if stale.sum() < max(_FEWEST_STALE_GAPS, _LEAST_STALE_SHARE * in_run.sum()):
        return None
    refresh = float(gaps[in_run].mean())
    is_coarse = np.median(count[ticks] - count[ticks - 1]) < _LEAST_DIGITS_PER_REFRESH * step
    if is_coarse or refresh > _SLOWEST_REFRESH_S or (must_pause and gaps.max() < _PAUSE_IN_REFRESHES * refresh):
        return None
    seen = time[ticks] - widths / 2
    series = np.split(np.arange(len(ticks)), np.flatnonzero(~in_run) + 1)
    moments = np.concatenate([_on_a_beat(seen[each], refresh) for each in series])
    # Where most rows are fresh, only long runs tell a beat from flows that follow each other closely.
    telling = [each for each in series if len(each) >= (2 if stale.sum() == in_run.sum() else _LONG_RUN)]
    off_beat = np.abs(moments - seen) > _ROWS_OFF_BEAT * widths
    if not telling or off_beat[np.concatenate(telling)].mean() > 1 - _ON_BEAT:
        return None
    return (*_with_rests(time, count, ticks, moments, series, refresh), refresh)


def _within_a_refresh(gaps: Array, widths: Array) -> Mask:
    return gaps <= np.quantile(gaps, _SHORT_GAPS, method="lower") + _ROWS_LATE * widths


def _on_a_beat(seen: Array, refresh: float) -> Array:
    """Return the evenly spaced moments that fit those at which a run of readings was seen."""
    beats = np.arange(len(seen)) - (len(seen) - 1) / 2
    if len(seen) >= _LONG_RUN:
        refresh = float(beats @ (seen - seen.mean()) / (beats @ beats))
    return (seen.mean() + beats * refresh).round(3)


def _with_rests(
    time: Array, count: Array, ticks: Rows, moments: Array, series: list[Rows], refresh: float
) -> tuple[Array, Array]:
    """Each run begins one refresh before its first rise. Between the runs, the rows say that the counter stood."""
    firsts, lasts = (np.array([each[end] for each in series]) for end in (0, -1))
    starts = (moments[firsts] - refresh).round(3)
    apart = starts > np.r_[-np.inf, moments[lasts[:-1]] + refresh / 2]
    run = starts.searchsorted(time + refresh / 4, "right") - 1
    resting = (run < 0) | (time >= moments[lasts[np.maximum(run, 0)]] + refresh * _ON_BEAT)
    times = np.r_[moments, starts[apart], time[resting]]
    counts = np.r_[count[ticks], count[ticks[firsts[apart]] - 1], count[resting]]
    order = np.argsort(times, kind="stable")
    times, counts = times[order], np.maximum.accumulate(counts[order])
    if times[0] >= time[0]:
        return times, counts
    later = times > time[0]
    return np.r_[time[0], times[later]], np.r_[np.interp(time[0], times, counts), counts[later]]


def fresh_rows(time: Array, values: Array) -> tuple[Rows, float] | None:
    """Return the rows in which a sensor's reading was renewed, and the time in s between two. None if all are."""
    first_changes = np.abs(np.diff(values[:_FIRST_LOOK])) > 0
    if np.count_nonzero(first_changes[1:] & first_changes[:-1]) > _FIRST_LOOK / 2:
        return None
    changes = np.flatnonzero(np.abs(np.diff(values)) > 0) + 1
    if len(changes) < _FEWEST_CHANGES or np.mean(np.diff(changes) == 1) > _MOST_EARLY_CHANGES:
        return None
    gaps = np.diff(time[changes])
    in_run = _within_a_refresh(gaps, (time[changes] - time[changes - 1])[1:])
    starts, ends = runs(in_run)
    is_regular = (ends - starts)[ends - starts >= _FEWEST_STALE_GAPS].sum() > len(gaps) / 2
    if not is_regular or gaps[in_run].mean() > _SLOWEST_REFRESH_S or not _is_lively(values[changes]):
        return None
    refresh = float(gaps[in_run].mean())
    # A refresh that brings the same value cannot be seen, and is taken to be on the beat of the last one that can.
    latest = np.r_[0, changes][changes.searchsorted(np.arange(len(time)), "right")]
    upcoming = np.r_[time[changes], np.inf][changes.searchsorted(np.arange(len(time)), "right")]
    beats = np.floor(((time - time[latest]) / refresh).round(6))
    fresh = (np.diff(beats, prepend=-1) > 0) & (upcoming - time > refresh / 4)
    fresh[[0, -1]] = fresh[changes] = True
    return np.flatnonzero(fresh | np.isnan(values)), refresh


def _is_lively(levels: Array) -> bool:
    distinct = np.unique(levels.round(7))
    if len(distinct) < _FEWEST_LEVELS:
        return False
    in_digits = np.median(np.abs(np.diff(levels))) / np.diff(distinct).min()
    return bool(in_digits > _MORE_THAN_A_DIGIT or signals.turns(levels).mean() > _TURNING_SHARE)
