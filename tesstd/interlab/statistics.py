"""The statistics of ISO 13528:2022, as the package pt13528 restates them. The standard's own text was not read."""

import math
from collections.abc import Sequence
from statistics import fmean, median
from typing import Literal, NamedTuple

Signal = Literal["acceptable", "warning", "action", "inconclusive"]

WARNING_LIMIT, ACTION_LIMIT, E_N_LIMIT = 2.0, 3.0, 1.0
NEGLIGIBLE_SHARE = 0.3
"""Of σ_pt. An assigned value's standard uncertainty below this is left out of the score, which is then z and not z′."""

# Algorithm A's constants. The first and the last make its estimates those of a normal distribution.
_MAD_FACTOR, _CLIP_AT, _CLIPPED_FACTOR = 1.483, 1.5, 1.134
_UNCERTAINTY_FACTOR = 1.25
# The standard stops at three significant figures, which depends on the unit. These shares of s* do not.
_CONVERGED, _COLLAPSED = 1e-12, 1e-9
_MOST_ITERATIONS = 20_000
# Typed decimals are not exact in binary, so a score of exactly 1 may arrive as 0.9999999999999998.
_JUDGED_DECIMALS = 9


class Consensus(NamedTuple):
    mean: float
    standard_deviation: float
    standard_uncertainty: float


def algorithm_a(values: Sequence[float]) -> Consensus:
    """The robust mean x*, the robust standard deviation s*, and u = 1.25·s*/√p, of at least two values.

    s* is 0 if so many values are equal that all others are clipped away.

    >>> round(algorithm_a([1.41, 1.43, 1.44, 1.45, 1.46, 1.47, 2.90]).mean, 3)
    1.452
    """
    centre = median(values)
    offsets = [value - centre for value in values]
    mean = 0.0
    spread = first_spread = _MAD_FACTOR * median(map(abs, offsets)) or _standard_deviation(offsets)
    for _ in range(_MOST_ITERATIONS):
        if spread <= _COLLAPSED * first_spread:
            return Consensus(centre, 0.0, 0.0)
        low, high = mean - _CLIP_AT * spread, mean + _CLIP_AT * spread
        clipped = [min(max(offset, low), high) for offset in offsets]
        last_mean, last_spread = mean, spread
        mean, spread = fmean(clipped), _CLIPPED_FACTOR * _standard_deviation(clipped)
        if max(abs(mean - last_mean), abs(spread - last_spread)) <= _CONVERGED * spread:
            break
    return Consensus(centre + mean, spread, _UNCERTAINTY_FACTOR * spread / math.sqrt(len(values)))


def _standard_deviation(values: Sequence[float]) -> float:
    mean = fmean(values)
    return math.hypot(*(value - mean for value in values)) / math.sqrt(len(values) - 1)


def score(deviation: float, *spreads: float) -> float:
    """z, z′, ζ and E_n are each x − x_pt over the root sum of squares of one or two spreads."""
    return deviation / math.hypot(*spreads)


def signal(value: float) -> Signal:
    """For z, z′ and ζ. Exactly 2 is acceptable, and exactly 3 is an action signal."""
    size = round(abs(value), _JUDGED_DECIMALS)
    return "action" if size >= ACTION_LIMIT else "warning" if size > WARNING_LIMIT else "acceptable"


def e_n_signal(value: float) -> Signal:
    """Exactly 1 is a signal."""
    return "action" if round(abs(value), _JUDGED_DECIMALS) >= E_N_LIMIT else "acceptable"
