"""The value that the sampling rule gives for a model, from a sample of its units (10 CFR 429.11 and 429.17)."""

import math
from statistics import fmean, stdev

_CONFIDENCE = 0.95
# Keeps a mean of exactly 3.56 from being rounded down to 3.55 by its last bit.
_ROUNDING = 1e-9


def most_favourable(values: list[float], *, divisor: float, more_is_better: bool) -> float:
    """The less favourable of the mean and its one-sided 95 % confidence limit, x̄ ∓ t·s/√n, over `divisor`."""
    from scipy.special import stdtrit

    mean = fmean(values)
    margin = float(stdtrit(len(values) - 1, _CONFIDENCE)) * stdev(values) / math.sqrt(len(values))
    return min(mean, (mean - margin) / divisor) if more_is_better else max(mean, (mean + margin) / divisor)


def nearest(value: float, step: float) -> float:
    return math.floor(value / step + 0.5 + _ROUNDING) * step


def represented(values: list[float], *, step: float, divisor: float | None, more_is_better: bool) -> float:
    """In whole steps. A mean is rounded to the nearest, and a limit to its safe side."""
    if divisor is None:
        return nearest(fmean(values), step)
    steps = most_favourable(values, divisor=divisor, more_is_better=more_is_better) / step
    return step * (max(math.floor(steps + _ROUNDING), 0) if more_is_better else math.ceil(steps - _ROUNDING))
