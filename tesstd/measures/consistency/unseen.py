"""What the layer sensors cannot see. Each error is a standard uncertainty of the store's mean temperature, by row."""

import math

import numpy as np

from tesstd.influences import ROOT_THREE
from tesstd.measures.consistency import signals
from tesstd.measures.consistency.survey import Survey
from tesstd.physics.fluids import Array
from tesstd.record import runs

# Of water at 50 °C, in m²/s.
_DIFFUSIVITY = 1.55e-7
# Height over diameter of a usual tank, for a store whose height is not declared.
_SLENDERNESS = 3.0
_MOMENTS = 30
_ERF_AT = np.linspace(0, 4, 81)
_ERF = np.array([math.erf(each) for each in _ERF_AT.tolist()])


def between_sensors(log: Survey) -> Array:
    """For each gap. A front that is thinner than a gap may lie anywhere in it, while the sums put it in the middle.

    A front is thicker than its gap once the two gaps beside it have, together, half of its gradient.
    """
    gaps = np.diff(log.heights)[:, None]
    gradients = np.diff(log.layers, axis=0) / gaps
    if len(gaps) < 2:
        return gradients * gaps**2 / (2 * ROOT_THREE)
    sizes = np.pad(np.abs(gradients), ((1, 1), (0, 0)), mode="reflect")
    return signals.beyond(gradients, 2 * (sizes[:-2] + sizes[2:])) * gaps**2 / (2 * ROOT_THREE)


def beyond_sensors(log: Survey) -> Array:
    """For the bottom and the top. The sums keep the profile level there, though it may go on to the outlet's
    temperature, or at its last gradient.
    """
    unseen = np.array([[log.heights[0]], [1 - log.heights[-1]]])
    rises = np.zeros((2, len(log.time)))
    if len(log.heights) > 1:
        rises = np.diff(log.layers, axis=0)[[0, -1]] / np.diff(log.heights)[[0, -1], None] * unseen
    return np.maximum(rises, _rises_to_outlets(log, unseen[:, 0] * _height(log))) * unseen / 2 / ROOT_THREE


def _rises_to_outlets(log: Survey, depths: Array) -> Array:
    """An outlet below the lowest sensor's reading, or above the highest's, shows water that no sensor is in.

    When the flow stops, that water stays unseen until conduction brings it to the sensor. A coil's outlet shows none.
    """
    rises, last_flow = np.full((2, len(log.time)), -np.inf), np.zeros(len(log.time), int)
    for name in log.store_outlets:
        if not (log.record.store.coil and name == "charge_outlet"):
            rows = np.flatnonzero(log.meaningful(name))
            outlet = signals.without_strays(log.record.channels[name][rows])
            # A draw leaves at the top, and its first water has only cooled in the pipe.
            rises[0, rows] = log.layers[0, rows] - outlet if name == "charge_outlet" else -np.inf
            rises[1, rows] = outlet - log.layers[-1, rows]
            last_flow[rows] = rows
    last_flow = np.maximum.accumulate(last_flow)
    reach = 2 * np.sqrt(_DIFFUSIVITY * np.maximum(log.time - log.time[last_flow], 1e-3))
    still_unseen = np.interp(depths[:, None] / reach, _ERF_AT, _ERF)
    return np.where(rises[:, last_flow] > 0, np.maximum(rises[:, last_flow], 0) * still_unseen, -np.inf)


def _height(log: Survey) -> float:
    store = log.record.store
    return store.height or (4 * store.volume * _SLENDERNESS**2 / math.pi) ** (1 / 3)


def at_the_base(log: Survey) -> Array:
    """At rest, water cooled by the base stays there, and the sensors learn of it only by conduction.

    The base is taken to lose by its share of the surface, and since the result is not corrected for what stays unseen,
    all of that counts as a standard uncertainty. For a store below ambient, the same holds for the lid.
    """
    volume, height = log.record.store.volume, _height(log)
    base_share = 1 / (2 + 2 * math.sqrt(math.pi * height**3 / volume))
    excess = log.mean - log.record.channels.get("ambient", log.mean)
    error = np.zeros(len(log.time))
    for start, end in zip(*runs(~log.active), strict=True):
        elapsed, drop = log.time[start:end] - log.time[start], log.mean[start] - log.mean[start:end]
        depths = height * (log.heights if excess[start] >= 0 else 1 - log.heights)
        moments = np.linspace(0, elapsed[-1], _MOMENTS)
        seen = [_seen_share(depths, height * log.shares, moment) for moment in moments.tolist()]
        error[start:end] = base_share * drop * (1 - np.interp(elapsed, moments, seen))
    return error


def _seen_share(depths: Array, thicknesses: Array, seconds: float) -> float:
    """Of the heat that a steady flux takes from a semi-infinite body (Carslaw and Jaeger 1959)."""
    if seconds <= 0:
        return 0.0
    reach = 2 * math.sqrt(_DIFFUSIVITY * seconds)
    integrated_erfc = [math.exp(-x * x) / math.sqrt(math.pi) - x * math.erfc(x) for x in (depths / reach).tolist()]
    return min(4 / reach * float(thicknesses @ integrated_erfc), 2.0)


def of_the_mean(log: Survey) -> Array:
    """All of these errors, which are independent of each other."""
    return np.vstack([between_sensors(log), beyond_sensors(log), at_the_base(log)])
