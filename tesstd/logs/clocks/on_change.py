"""Recognising a series that is written only when its reading changes."""

import numpy as np
from numpy.typing import NDArray

# Fewer readings show no pattern.
_FEWEST_READINGS = 5
# Neighbouring steps differ by less than this through jitter alone.
_UNEVEN_RATIO = 1.25
# A logger that switches between two rates has few uneven steps; one that waits for changes has many.
_UNEVEN_SHARE = 0.3
# A restart or a periodic sign of life repeats a reading now and then.
_MOST_REPEATS = 0.05
# A meter at rest is silent for at least this many of its usual steps.
_SILENT_STEPS = 10


def seems_written_on_change(time: NDArray[np.float64], columns: list[NDArray[np.float64]]) -> list[bool]:
    """For each column on this clock: whether its steps are irregular and it hardly ever repeats a reading."""
    if len(time) < _FEWEST_READINGS:
        return [False] * len(columns)
    steps = np.diff(time)
    uneven = (steps[1:] > _UNEVEN_RATIO * steps[:-1]) | (steps[:-1] > _UNEVEN_RATIO * steps[1:])
    irregular = uneven.mean() > _UNEVEN_SHARE
    silences = np.flatnonzero(steps > _SILENT_STEPS * np.median(steps))

    def only_changes(values: NDArray[np.float64]) -> bool:
        # A flow changes at every poll while it runs, and is silent from its one zero until it runs again.
        rests = len(silences) > 0 and (values[silences] == 0).all() and not (values[silences + 1] == 0).any()
        return bool((irregular or rests) and (values[1:] == values[:-1]).mean() <= _MOST_REPEATS)

    return [only_changes(values) for values in columns]
