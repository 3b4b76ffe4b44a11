"""A sensor's readings on the common clock. Each function also lengthens `steps` to the time between those readings."""

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows
from tesstd.submission.cleaning import bridge


def own_steps(time: Array, own_time: Array) -> Array:
    """For each interval of `time`, the length of the one in `own_time` that it lies in, or zero outside them."""
    return np.pad(np.diff(own_time), 1)[own_time.searchsorted((time[1:] + time[:-1]) / 2)]


def interpolated(time: Array, rows: Rows, values: Array, steps: Array, *, harmless_step: float = 0.0) -> Array:
    known = ~np.isnan(values)
    # Readings that are missing at either end cannot be bridged.
    edges = np.r_[[-np.inf] * (not known[0]), time[rows[known]], [np.inf] * (not known[-1])]
    own = own_steps(time, edges)
    np.maximum(steps, own, out=steps, where=own > harmless_step)
    return np.interp(time, time[rows[known]], values[known])


def held(time: Array, rows: Rows, values: Array, steps: Array, needed: Mask | None) -> Array:
    """For readings that are written on change. One that is missing leaves a gap until the next."""
    laid = values[np.maximum(rows.searchsorted(np.arange(len(time)), "right") - 1, 0)]
    return _bridged(time, laid, steps, np.ones(len(time), bool) if needed is None else needed)


def during_flow(time: Array, rows: Rows, values: Array, steps: Array, flowing: Mask) -> Array:
    """A pipe's temperature, in each period of flow from the readings of that period alone."""
    laid = np.full(len(time), np.nan)
    laid[rows] = values
    np.maximum(steps, own_steps(time, time[rows]), out=steps, where=flowing[1:] | flowing[:-1])
    return _bridged(time, laid, steps, flowing)


def _bridged(time: Array, laid: Array, steps: Array, needed: Mask) -> Array:
    laid[~needed] = np.nan
    if not np.isnan(laid).all():
        bridge(time, laid, needed, steps)
    return laid
