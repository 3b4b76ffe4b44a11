"""What one channel's readings show of the instrument: resolution, noise, stray readings and steps."""

from collections.abc import Iterable

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows

# Far below any logger's last digit, and far above the rounding of a conversion to kelvin.
_DIGITS = 7
# For white noise of standard deviation 1: the median size of a third difference.
_MEDIAN_THIRD_DIFFERENCE = 0.6745 * 20**0.5
_LEAST_LEVELS = 3
# Whole degrees, with room for the conversion to kelvin.
_COARSEST_K = 1.001
DEVIATIONS_PER_MEDIAN = 1.4826
# Over two hours at rest, a cubic follows any true course of a temperature.
_SCATTER_BLOCK_S = 7200.0
_FEWEST_BLOCK_ROWS, _SHORTEST_BLOCK_S = 12, 1200.0


def running_integral(time: Array, rate: Array) -> Array:
    return np.r_[0, np.cumsum(np.diff(time) * (rate[1:] + rate[:-1]))] / 2


def scatter_blocks(time: Array, periods: Iterable[slice], seconds: float = _SCATTER_BLOCK_S) -> list[Rows]:
    """Return the rows of some quiet periods, in blocks that are long enough to show a slow ripple."""
    blocks = []
    for rows in periods:
        length = time[rows.stop - 1] - time[rows.start]
        count = min(max(round(length / seconds), 1), (rows.stop - rows.start) // _FEWEST_BLOCK_ROWS)
        if count and length >= _SHORTEST_BLOCK_S:
            blocks += np.array_split(np.arange(rows.start, rows.stop), count)
    return blocks


def off_course(time: Array, values: Array) -> Array:
    """Return how far each value of a block lies from the cubic that fits them all. Each column is one series."""
    scaled, centred = (time - time.mean()) / max(float(np.ptp(time)), 1.0), values - values[0]
    powers = np.vander(scaled, 4)
    return (centred - powers @ np.linalg.lstsq(powers, centred)[0]).round(_DIGITS + 2)


def middle(first: Array, second: Array, third: Array) -> Array:
    return np.maximum(np.minimum(first, second), np.minimum(np.maximum(first, second), third))


def without_strays(values: Array) -> Array:
    """The running median of three. Each end is held between its neighbour and that one's trend (Tukey 1977)."""
    if values.shape[-1] < 5:
        return values
    smooth = values.copy()
    smooth[..., 1:-1] = middle(values[..., :-2], values[..., 1:-1], values[..., 2:])
    for end, second, third in ((0, 1, 2), (-1, -2, -3)):
        trend = 3 * smooth[..., second] - 2 * smooth[..., third]
        smooth[..., end] = middle(values[..., end], smooth[..., second], trend)
    return smooth


def resolution(values: Array) -> float:
    """The smallest difference between two temperatures, if they repeat. It is zero where the log cannot tell."""
    rounded = values.round(_DIGITS)
    levels = np.unique(rounded)
    if len(levels) < 2 or len(levels) > len(values) / 2:
        return 0.0
    smallest = float(np.diff(levels).min())
    # Two levels may be a real change, unless the readings go back and forth between them.
    flickers = np.count_nonzero(np.diff(rounded)) >= _LEAST_LEVELS
    return smallest if smallest <= _COARSEST_K and (len(levels) >= _LEAST_LEVELS or flickers) else 0.0


def noise(values: Array, counted: Mask | None = None) -> float:
    """The standard deviation from row to row, well inside the `counted` stretches.

    Third differences leave out the smooth course, and their median leaves out the edges.
    """
    differences = np.abs(np.diff(values, 3))
    if counted is not None and len(differences):
        differences = differences[np.convolve(counted, np.ones(6))[4:-4] == 6]
    return float(np.median(differences)) / _MEDIAN_THIRD_DIFFERENCE if len(differences) else 0.0


def turns(values: Array) -> Array:
    """For each row, 1 if the readings turn back there. Noise does so in two rows of three, a store hardly ever."""
    change = np.diff(values.round(_DIGITS))
    return np.pad(change[1:] * change[:-1] < 0, 1).astype(float)[: len(values)]


def block_medians(time: Array, values: Array, length: float) -> tuple[Array, Array]:
    """Over blocks of about this many seconds, and of one row if the rows are further apart."""
    usual_step = round(float(np.median(np.diff(time))), 3) if len(time) > 1 else length
    size = min(max(round(length / max(usual_step, 1e-3)), 1), len(time))
    count = len(time) // size
    # The blocks reach to the last row, since a fault there falsifies the result most.
    times, blocks = (each[..., -count * size :].reshape(*each.shape[:-1], count, size) for each in (time, values))
    return times.mean(axis=-1), np.median(blocks, axis=-1)


def sudden_changes(time: Array, values: Array) -> Array:
    """For each point, how far the change across it lies outside the changes just before it and just after it.

    A curve that only bends, as a store's does when it settles, has none. The first point is never suspected.
    """
    sudden = np.zeros(values.shape)
    if len(time) < 6:
        return sudden
    spans = time[2:] - time[:-2]
    rates = (values[..., 2:] - values[..., :-2]) / spans
    before = np.concatenate([rates[..., :2], rates[..., :-2]], axis=-1)
    after = np.concatenate([rates[..., 2:], before[..., -2:]], axis=-1)
    sudden[..., 1:-1] = (rates - middle(before, rates, after)) * spans
    return sudden


def beyond(values: Array, allowance: Array | float) -> Array:
    """What is left of each value once the allowance is taken off its size."""
    return np.sign(values) * np.maximum(np.abs(values) - allowance, 0)
