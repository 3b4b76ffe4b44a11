"""How a store is divided among its sensors."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def layer_shares(relative_heights: ArrayLike) -> Array:
    """Each sensor's share of a store of constant cross-section: its layer reaches halfway to its neighbours.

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
