"""Draws and heating as the layers show them, for the rules of `window: auto`.

Certificates recompute their windows, so nothing here may change once it is released. Temperatures are counted in
whole tenths of a millikelvin, and no sum of fractions is taken, so that every processor finds the same rows.
"""

from collections.abc import Callable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tesstd.physics.fluids import Array
from tesstd.physics.layers import layer_shares
from tesstd.record import Mask, Record

Counts = NDArray[np.int64]

_HOUR = 3600.0
_COUNTS_PER_K = 10_000
# Not one half, so that no reading with few decimals lies where its last bit decides how it is rounded.
_ROUNDING_POINT = 0.4871
_SHARE_PARTS = 1000
# A median over five minutes removes spikes and most noise, and still places a draw well enough.
_BLOCK_S = 300.0
_OUTER_BLOCK_S = 60.0
_SAMPLES_PER_BLOCK = 15
_TREND_BLOCKS = 13
# Nine times the median size of normal noise is six standard deviations.
_NOISE_MEDIANS = 9
# Convection in a resting store moves one sensor by a few tenths of a kelvin, and the mean by a few hundredths.
_LAYER_JUMP_K = 0.5
_MEAN_JUMP_K = 0.05
_COARSEST_RESOLUTION_K = 1.0
_SLOW_CHANGE_S = 1800.0
# Even a bare 10 L heater has a longer time constant, so a store that cools faster is being drawn from.
_SHORTEST_TIME_CONSTANT_S = 10 * _HOUR
_TIMES_USUAL_COOLING = 3
# 20 K above the room, a store would need a time constant of 2000 h to cool so little. It is being kept warm.
_KEPT_WARM_S = 3 * _HOUR
_KEPT_WARM_K = 0.03


def _counts(kelvin: Array) -> Counts:
    return np.floor(np.nan_to_num(kelvin) * _COUNTS_PER_K + _ROUNDING_POINT).astype(np.int64)


class Blocks:
    """A log in blocks of five minutes. The methods mark blocks, and `rows` turns the marks into rows."""

    def __init__(self, record: Record) -> None:
        time = record.time
        # Short blocks at both ends keep a draw in the first or last minutes from being outvoted.
        edges = np.r_[np.arange(0, time[-1], _BLOCK_S), _OUTER_BLOCK_S, time[-1] - _OUTER_BLOCK_S]
        firsts = np.unique(np.r_[0, time.searchsorted(edges[edges <= time[-1]])])
        self._sizes = np.diff(np.r_[firsts, len(time)])
        samples = firsts[:, None] + self._sizes[:, None] * np.arange(1, 2 * _SAMPLES_PER_BLOCK, 2) // (
            2 * _SAMPLES_PER_BLOCK
        )
        self._time = time[samples[:, _SAMPLES_PER_BLOCK // 2]]
        sampled = np.array([_counts(record.channels[layer.channel][samples]) for layer in record.layers])
        self._layers = np.median(sampled, axis=2).astype(np.int64)
        weights = _weights(record)
        self._mean = weights @ self._layers // weights.sum()
        room = _counts(record.channels["ambient"][samples]) if "ambient" in record.channels else None
        self._excess = None if room is None else self._mean - np.median(room, axis=1)
        resolutions = np.array([_resolution(readings) for readings in sampled])
        if record.knows_its_readings:
            own = [record.sampling[layer.channel].resolution for layer in record.layers]
            resolutions = np.maximum(resolutions, _counts(np.array(own)))
        self._resolution = int(weights @ resolutions // weights.sum())
        self._layer_noise = [self._noise(*each, _LAYER_JUMP_K) for each in zip(self._layers, resolutions, strict=True)]
        self._mean_noise = self._noise(self._mean, self._resolution, _MEAN_JUMP_K)

    def rows(self, blocks: Mask) -> Mask:
        return np.repeat(blocks, self._sizes)

    def heating(self) -> Mask:
        """The store's mean rises, from block to block or over half an hour."""
        marked = _both_sides(np.diff(self._mean) > self._mean_noise)
        return self._over(
            _SLOW_CHANGE_S, marked, lambda first, last: self._mean[last] - self._mean[first] > self._mean_noise
        )

    def drawing(self) -> Mask:
        """The store's mean falls faster than heat loss can make it."""
        fastest = self._loss(slice(None, -1), slice(1, None)) / _SHORTEST_TIME_CONSTANT_S
        return _both_sides(-np.diff(self._mean) > fastest + self._mean_noise)

    def not_cooling_freely(self) -> Mask:
        """Anything but the smooth, slow fall of a store that is left alone."""
        marked = self.heating() | self.drawing()
        for values, noise in zip([*self._layers, self._mean], [*self._layer_noise, self._mean_noise], strict=True):
            marked |= _both_sides(np.abs(self._off_trend(values)) > noise)
        marked = self._over(_SLOW_CHANGE_S, marked, self._unusually_fast(marked))
        least_fall = _KEPT_WARM_K * _COUNTS_PER_K
        # A coarse logger needs longer to show any fall at all.
        patience = max(_KEPT_WARM_S, self._resolution / least_fall * _HOUR)
        return self._over(patience, marked, lambda first, last: self._mean[first] - self._mean[last] < least_fall)

    def cooler_than(self, kelvin_above_room: float) -> Mask:
        return (
            np.zeros(len(self._time), bool)
            if self._excess is None
            else self._excess < kelvin_above_room * _COUNTS_PER_K
        )

    def _loss(self, first: slice | Counts, last: slice | Counts) -> Array:
        """The fall between two blocks, times the store's time constant. With no ambient, no fall is too fast."""
        excess = np.abs(self._excess[first]) if self._excess is not None else 100 * _COUNTS_PER_K
        return excess * (self._time[last] - self._time[first])

    def _unusually_fast(self, marked: Mask) -> Callable[[Counts, Counts], Mask]:
        """A trickle has no sudden start or end, but cools the store much faster than the rest of the log shows."""
        first, last = self._pairs(_SLOW_CHANGE_S, marked)
        rates = (self._mean[first] - self._mean[last]) / np.maximum(self._loss(first, last), 1)
        cooling = rates[self._mean[first] - self._mean[last] > self._mean_noise / 2]
        limit = _TIMES_USUAL_COOLING * float(np.median(cooling)) if len(cooling) else 0.0
        return lambda first, last: (
            self._mean[first] - self._mean[last] > limit * self._loss(first, last) + 2 * self._mean_noise
        )

    def _pairs(self, seconds: float, marked: Mask) -> tuple[Counts, Counts]:
        """The pairs of blocks that lie so far apart, with no marked block from the one to the other."""
        first, last = np.arange(len(self._time)), self._time.searchsorted(self._time + seconds)
        first, last = first[last < len(first)], last[last < len(first)]
        marks_before = np.r_[0, np.cumsum(marked)]
        clear = marks_before[last + 1] == marks_before[first]
        return first[clear], last[clear]

    def _over(self, seconds: float, marked: Mask, is_disturbed: Callable[[Counts, Counts], Mask]) -> Mask:
        """The marks, and with them each unmarked span of this length that is disturbed."""
        first, last = self._pairs(seconds, marked)
        found = is_disturbed(first, last)
        opened, closed = (np.bincount(edge[found], minlength=len(marked) + 1) for edge in (first, last + 1))
        return marked | (np.cumsum(opened - closed)[:-1] > 0)

    def _off_trend(self, values: Counts) -> Array:
        """Each change from block to block, less what the hour around it leads one to expect."""
        changes, seconds = np.diff(values), np.maximum(np.diff(self._time), 1.0)
        if not len(changes):
            return np.zeros(0)
        rates = np.pad(changes / seconds, _TREND_BLOCKS // 2, mode="reflect")
        return changes - np.median(sliding_window_view(rates, _TREND_BLOCKS), axis=1) * seconds

    def _noise(self, values: Counts, resolution: int, floor_k: float) -> float:
        """The largest change that is no event."""
        scatter = np.abs(self._off_trend(values))
        usual = float(np.median(scatter)) if len(scatter) else 0.0
        return max(floor_k * _COUNTS_PER_K, _NOISE_MEDIANS * usual, 1.5 * resolution)


def _weights(record: Record) -> Counts:
    """Each layer's share of the store, in whole parts. A faulty submission may lack a layer's place."""
    volumes = np.array([layer.volume or 0.0 for layer in record.layers])
    heights = [layer.relative_height or 0.0 for layer in record.layers]
    shares = volumes / record.store.volume if volumes.all() else layer_shares(heights)
    return np.maximum(np.floor(shares * _SHARE_PARTS + _ROUNDING_POINT), 1).astype(np.int64)


def _resolution(readings: Counts) -> int:
    gaps = np.diff(np.unique(readings))
    return int(min(gaps.min(), _COARSEST_RESOLUTION_K * _COUNTS_PER_K)) if len(gaps) else 0


def _both_sides(between_blocks: Mask) -> Mask:
    """What happened between two medians may lie in either block."""
    return np.r_[between_blocks, False] | np.r_[False, between_blocks]
