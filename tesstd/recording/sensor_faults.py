"""Temperatures that lie within the plausible range and are still no readings."""

import numpy as np

from tesstd.measures.consistency import signals
from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows, runs
from tesstd.recording.resolution import Resolution

DROPOUT_K = 3.0
SPIKE_K = 10.0
END_SPIKE_K = 1.0
FROZEN_ROWS = 30
_LOOK_BACK = 50
# Noise turns back in two rows of three, and a last digit that only flickers takes two or three values.
_NOISY_REVERSALS, _NOISY_LEVELS = 0.3, 8
_SETTLING_ROWS = 3


def dropouts(values: Array, zero: float) -> Rows:
    """Stretches of exactly zero, in the log's unit, that the readings jump into or out of."""
    is_zero = values == zero
    found = []
    for start, end in zip(*runs(is_zero), strict=True) if is_zero.any() else ():
        neighbours = values[[max(start - 1, 0), min(end, len(values) - 1)]]
        if np.isnan(neighbours).any() or (np.abs(neighbours - zero) > DROPOUT_K).any():
            found.append(np.arange(start, end))
    return np.concatenate(found) if found else np.array([], np.intp)


def spikes(change: Array, window: slice, flowing: list[Mask]) -> Rows:
    """Single readings far from both neighbours. At a quiet end of the window, which sets ΔE, less will do."""
    found: list[int] = []
    if max(np.fmax.reduce(change), -np.fmin.reduce(change)) > SPIKE_K:
        found += (
            np.flatnonzero((np.abs(change[:-1]) > SPIKE_K) & (change[1:] * np.sign(change[:-1]) < -SPIKE_K)) + 1
        ).tolist()
    inside = change[window.start : window.stop - 1]
    for row, steps in ((window.start, inside[:6]), (window.stop - 1, inside[:-7:-1])):
        quiet = not any(mask[max(row - 1, 0) : row + 2].any() for mask in flowing)
        if quiet and len(steps) == 6 and abs(steps[0]) > max(10 * np.abs(steps[1:]).max(), END_SPIKE_K):
            found.append(row)
    return np.unique(np.array(found, np.intp))


def frozen(values: Array, change: Array, resolution: Resolution | None = None) -> Rows:
    """Long stretches of one value, after readings so noisy that no live sensor could repeat itself like that.

    Noise below the step of the sensor's own `resolution` proves nothing.
    """
    starts, ends = runs(change == 0)
    long = (ends - starts >= FROZEN_ROWS) & (starts >= _LOOK_BACK)
    starts, ends = starts[long], ends[long]
    earlier = starts[:, None] + np.arange(-_LOOK_BACK, 0)
    reversals = np.mean(change[earlier[:, 1:]] * change[earlier[:, :-1]] < 0, axis=1)
    levels = 1 + np.count_nonzero(np.diff(np.sort(values[earlier], axis=1), axis=1), axis=1)
    noisy = (reversals > _NOISY_REVERSALS) & (levels >= _NOISY_LEVELS)
    if resolution:
        noisy[noisy] = [signals.noise(values[rows]) > resolution.step / 2 for rows in earlier[noisy]]
        # Means of coarse readings scatter to one side of the step on which they then come to rest.
        before, held = values[earlier], values[starts, None]
        one_sided = (before >= held).all(axis=1) | (before <= held).all(axis=1)
        noisy &= ~(one_sided & ((before == held).sum(axis=1) >= _SETTLING_ROWS))
    found = [np.arange(start + 1, end + 1) for start, end in zip(starts[noisy], ends[noisy], strict=True)]
    return np.concatenate(found) if found else np.array([], np.intp)
