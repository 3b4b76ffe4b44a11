"""Bridging missing readings, and telling flow from a meter's noise."""

import numpy as np

from tesstd.measures.consistency.signals import DEVIATIONS_PER_MEDIAN
from tesstd.physics.fluids import Array
from tesstd.record import Mask, runs
from tesstd.units import LITRE

# Longer than this, holding the nearest reading at the end of a log or of a flow would be an invention.
LONGEST_HELD_S = 60.0
LEAST_FLOW = 0.1 * LITRE / 60
LEAST_POWER = 5.0
SHARE_OF_PEAK = 0.02
NOISE_DEVIATIONS = 6


def bridge(time: Array, values: Array, needed: Mask, steps: Array) -> None:
    """Fill the NaNs among the `needed` rows in place, each run of needed rows from its own readings.

    A hole of more than one cell lengthens the `steps` that it covers to the time between its real neighbours.
    """
    missing = np.isnan(values) & needed
    starts, ends = runs(needed)
    for run in np.unique(starts.searchsorted(runs(missing)[0], "right") - 1).tolist():
        rows = slice(starts[run], ends[run])
        times, gaps = time[rows], missing[rows]
        source = rows if not gaps.all() else slice(None)
        known = ~np.isnan(values[source])
        values[rows][gaps] = np.interp(times[gaps], time[source][known], values[source][known])
        firsts, afters = runs(gaps)
        holes = (afters - firsts > 1) | gaps.all()
        firsts, afters = firsts[holes], afters[holes]
        lengths = times[np.minimum(afters, len(times) - 1)] - times[np.maximum(firsts - 1, 0)]
        held_too_long = ((firsts == 0) | (afters == len(times))) & (lengths > LONGEST_HELD_S)
        lengths[held_too_long | gaps.all()] = np.inf
        lows, highs = np.maximum(rows.start + firsts - 1, 0), np.minimum(rows.start + afters, len(steps))
        counts = highs - lows
        covered = np.repeat(lows - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        steps[covered] = np.maximum(steps[covered], np.repeat(lengths, counts))


def noise_threshold(values: Array, floor: float) -> float:
    """The largest of a floor, a share of the sustained peak, and the noise that readings at and below zero show."""
    sustained = np.minimum(np.minimum(values[2:], values[:-2]), values[1:-1])
    not_positive = -values[values <= 0]
    noisy = np.count_nonzero(not_positive) >= max(len(not_positive) / 2, 10)
    deviation = DEVIATIONS_PER_MEDIAN * float(np.median(not_positive)) if noisy else 0.0
    return max(floor, SHARE_OF_PEAK * float(sustained.max(initial=0)), NOISE_DEVIATIONS * deviation)
