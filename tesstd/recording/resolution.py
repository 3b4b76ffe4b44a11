"""The step in which a temperature sensor counts."""

import math
from dataclasses import dataclass, replace

import numpy as np

from tesstd.measures.consistency import signals
from tesstd.physics.fluids import Array
from tesstd.record import runs
from tesstd.recording.columns import Mapped

_MOST_READINGS = 3000
# A mean of noisy readings does not repeat itself this often unless all of them are the same.
_STANDING_ROWS = 15
_COARSEST_K = 1.001
# Levels closer than this differ only by the arithmetic of a conversion.
_SAME_LEVEL_K = 1e-4
_OFF_THE_GRID, _MOST_ON_THE_GRID = 0.02, 0.8
_STEPS_TRIED = 5
_ALIKE = 0.5


@dataclass(frozen=True)
class Resolution:
    """In K. Each is zero where the readings do not show it."""

    digit: float = 0.0
    """Of the log."""
    step: float = 0.0
    """Of the sensor itself, if that is coarser."""


def resolutions(temperatures: list[Mapped]) -> dict[str, Resolution]:
    """A layer sensor that shows no step of its own counts like the other layers that are logged to the same digit."""
    own = {
        source.name: Resolution(_last_digit(column.values * unit.factor), _standing_step(column.values * unit.factor))
        for source, column, unit in temperatures
    }
    layers = {source.name: own[source.name] for source, _, _ in temperatures if source.layer}
    for name, layer in layers.items():
        alike = [
            other.step
            for other in layers.values()
            if other.step and (not layer.digit or math.isclose(other.digit, layer.digit, rel_tol=_ALIKE))
        ]
        if alike and not layer.step:
            own[name] = replace(layer, step=float(np.median(alike)))
    return own


def _last_digit(readings: Array) -> float:
    """Return the smallest difference between two readings in K, or zero where they do not show it."""
    sample = readings[:: len(readings) // _MOST_READINGS + 1]
    return signals.resolution(sample[~np.isnan(sample)])


def _standing_step(readings: Array) -> float:
    """Return the step in K between the values at which a sensor stands still, or zero if they show none.

    Means of readings to 0.1 K have finer digits, but come to rest only on that grid. A sensor that is stuck now and
    then rests on none.
    """
    starts, ends = runs(readings[1:] == readings[:-1])
    levels = np.unique((readings[starts[ends - starts >= _STANDING_ROWS]] / _SAME_LEVEL_K).round()) * _SAME_LEVEL_K
    gaps = np.diff(levels)
    gaps = gaps[gaps > 10 * _SAME_LEVEL_K]
    for step in np.unique(gaps[gaps <= _COARSEST_K].round(3))[:_STEPS_TRIED][::-1].tolist():
        multiples = gaps / step
        on_the_grid = np.abs(multiples - np.maximum(multiples.round(), 1)) < _OFF_THE_GRID * np.sqrt(multiples)
        neighbours = on_the_grid & (multiples.round() == 1)
        if neighbours.sum() >= 2 and on_the_grid.mean() >= _MOST_ON_THE_GRID:
            return round(float(gaps[neighbours].mean()), 4)
    return 0.0
