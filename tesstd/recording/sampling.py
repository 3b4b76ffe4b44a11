"""What a Record keeps of how each of its channels was read."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Estimated, Mask, Sampling, runs
from tesstd.recording.cleaning import LONGEST_HELD_S
from tesstd.recording.meters import Metered
from tesstd.recording.pipes import reading_intervals
from tesstd.recording.window import Window

# A straight line across so large a share of the test, and so many readings, is an invention.
_LONGEST_BRIDGE, _MOST_READINGS_BRIDGED = 0.05, 10


def of_meter(meter: Metered, window: Window) -> Sampling:
    times, estimated = meter.time - window.start, in_window(meter.estimated, window)
    if meter.kind == "count":
        return Sampling(kind="counter", times=times, estimated=estimated)
    return of_readings("amount" if meter.is_amount else meter.kind, times)


def of_readings(readings: str, times: Array) -> Sampling:
    """`readings` is the word that a submission has for them."""
    if readings == "amount":
        return Sampling(kind="amount", times=times)
    if readings == "on-change":
        return Sampling(kind="on-change", times=times)
    return Sampling(kind="mean" if readings.startswith("mean") else "instant", times=times)


def in_window(estimated: Iterable[Estimated], window: Window) -> tuple[Estimated, ...]:
    return tuple(
        replace(each, start=each.start - window.start, end=each.end - window.start)
        for each in estimated
        if each.uncertainty
    )


def blind_stretches(times: Array, missing: Mask, window: Window) -> tuple[tuple[float, float], ...]:
    """Return where readings are missing up to an end of the log, or for a large part of the test."""
    found = []
    for first, after in zip(*(edges.tolist() for edges in runs(missing)), strict=True):
        length = times[min(after, len(times) - 1)] - times[max(first - 1, 0)]
        if first == 0 or after == len(times):
            is_blind = after - first > 1 and length > LONGEST_HELD_S
        else:
            is_blind = after - first > _MOST_READINGS_BRIDGED and length > _LONGEST_BRIDGE * (window.end - window.start)
        if is_blind:
            start = float(times[first - 1]) if first else -np.inf
            found.append((start, float(times[after]) if after < len(times) else np.inf))
    return tuple(found)


def centred(time: Array, stamps: Array, values: Array, readings: str) -> Array:
    """Return means at the rows of `time`, each moved from its stamp to the middle of its interval.

    The first and the last stay where they are, since no reading says what lies beyond them.
    """
    begins, ends = reading_intervals(stamps, readings)
    middles = np.r_[stamps[0], ((begins + ends) / 2)[1:-1], stamps[-1]]
    return np.interp(time, middles, np.interp(stamps, time, values))
