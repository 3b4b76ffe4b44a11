"""How a store is divided among its sensors."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def layer_shares(relative_heights: ArrayLike) -> Array:
    """Return each sensor's share of a store of constant cross-section. Its layer reaches halfway to its neighbours.

    Heights run from 0 at the bottom to 1 at the top, in any order.

    >>> layer_shares([0.75, 0.25, 0.5]).tolist()
    [0.375, 0.375, 0.25]
    """
    heights = np.asarray(relative_heights, dtype=float)
    order = np.argsort(heights)
    rising = heights[order]
    shares = np.empty_like(heights)
    shares[order] = np.diff(np.concatenate([[0.0], (rising[1:] + rising[:-1]) / 2, [1.0]]))
    return shares


def linear_profile_points(relative_heights: ArrayLike) -> tuple[Array, Array]:
    """Return the shares of the store at some points, and the matrix that gives their temperatures from the sensors'.

    The profile is linear between the sensors, and level beyond the outer two. Heights run from 0 to 1. Three Gauss
    points per gap integrate exergy to about one part in a billion.
    """
    heights = np.asarray(relative_heights, dtype=float)
    order = np.argsort(heights)
    rising = heights[order]
    nodes, weights = np.polynomial.legendre.leggauss(3)
    gaps = np.diff(rising)[:, None]
    points = np.r_[rising[0], (rising[:-1, None] + gaps * (nodes + 1) / 2).ravel(), rising[-1]]
    shares = np.r_[rising[0], (gaps * weights / 2).ravel(), 1 - rising[-1]]
    return shares, np.array([np.interp(points, rising, sensor[order]) for sensor in np.eye(len(heights))]).T
