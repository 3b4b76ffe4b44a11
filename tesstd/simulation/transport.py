"""Moving water along a column of cells without smearing its temperatures."""

import numpy as np

from tesstd.physics.fluids import Array


def push(column: Array, inlet: float, share: float) -> float:
    """Let `share` of one cell's water, at most 1, into the first cell. Gives the temperature of what leaves the last.

    Passing on each cell's mean would act like a conductivity many times water's. So the water at a face leans towards
    the next cell (Lax and Wendroff's scheme), as far as that makes no new peak or trough.
    """
    faces = np.concatenate(([inlet], column))
    rises = column - faces[:-1]
    behind, ahead = 2 * rises[:-1], rises[1:]
    # Entropy is curved in temperature, so leaning all the way to the mean of two cells could destroy some.
    ahead = ahead * (1 - np.abs(ahead) / column[1:])
    lean = np.minimum(np.maximum(ahead, np.minimum(behind, 0)), np.maximum(behind, 0))
    faces[1:-1] += (1 - share) / 2 * lean
    column += share * (faces[:-1] - faces[1:])
    return float(faces[-1])
