"""A sensor's readings on the common clock."""

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows
from tesstd.recording.cleaning import bridge
from tesstd.recording.pipes import PipeReadings


def own_steps(time: Array, own_time: Array) -> Array:
    """For each interval of `time`, the length of the one in `own_time` that it lies in, or zero outside them."""
    return _spread_steps(np.diff(own_time), ((time[1:] + time[:-1]) / 2).searchsorted(own_time), len(time) - 1)


def _spread_steps(steps: Array, rows: Rows, count: int) -> Array:
    return np.repeat(np.pad(steps, 1), np.diff(rows, prepend=0, append=count))


class CommonClock:
    """Each method also lengthens `steps` to the time between the sensor's own readings."""

    def __init__(self, time: Array, steps: Array) -> None:
        self._time, self._steps = time, steps
        # The sensors of one logger share their `rows`, which are gone through once. Keeping them keeps their identity.
        self._counted: dict[tuple[int, float], tuple[Rows, Array]] = {}

    def interpolated(self, rows: Rows, values: Array, *, harmless_step: float = 0.0) -> Array:
        known = ~np.isnan(values)
        if not known.all():
            rows, values = rows[known], values[known]
        if (id(rows), harmless_step) not in self._counted:
            own_time = self._time[rows]
            own = _spread_steps(np.diff(own_time), rows, len(self._steps))
            # Readings that are missing at either end cannot be bridged.
            own[: rows[0]], own[rows[-1] :] = (0 if known[end] else np.inf for end in (0, -1))
            np.maximum(self._steps, own, out=self._steps, where=own > harmless_step)
            self._counted[id(rows), harmless_step] = rows, own_time
        return np.interp(self._time, self._counted[id(rows), harmless_step][1], values)

    def held(self, rows: Rows, values: Array, needed: Mask | None) -> Array:
        """For readings that are written on change. One that is missing leaves a gap until the next."""
        laid = values[np.maximum(rows.searchsorted(np.arange(len(self._time)), "right") - 1, 0)]
        return self._bridged(laid, np.ones(len(laid), bool) if needed is None else needed)

    def during_flow(self, rows: Rows, values: Array, flowing: Mask) -> Array:
        """A pipe's temperature, in each period of flow from the readings of that period alone."""
        laid = np.full(len(self._time), np.nan)
        laid[rows] = values
        own = _spread_steps(np.diff(self._time[rows]), rows, len(self._steps))
        np.maximum(self._steps, own, out=self._steps, where=flowing[1:] | flowing[:-1])
        return self._bridged(laid, flowing)

    def over_intervals(self, rows: Rows, values: Array, pipe: PipeReadings, flowing: Mask) -> Array:
        """The same, for readings that `pipe` shares out among the periods of flow."""
        own = np.diff(self._time[rows])
        bridge(self._time[rows], values, pipe.counted, own)
        spread = _spread_steps(own, rows, len(self._steps))
        np.maximum(self._steps, spread, out=self._steps, where=flowing[1:] | flowing[:-1])
        return self._bridged(pipe.laid(values), flowing)

    def _bridged(self, laid: Array, needed: Mask) -> Array:
        laid[~needed] = np.nan
        if not np.isnan(laid).all():
            bridge(self._time, laid, needed, self._steps)
        return laid
