"""Exergy of matter with a constant heat capacity."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def sensible_exergy(temperature: ArrayLike, *, dead_state: float, heat_capacity: float = 1.0) -> Array:
    """X = C·((T − T_0) − T_0·ln(T/T_0)) in J, for C in J/K and temperatures above 0 K (Hahne et al. 1989, eq. 15).

    >>> round(float(sensible_exergy(313, dead_state=293, heat_capacity=4190)))
    2736
    """
    x = (np.asarray(temperature, dtype=float) - dead_state) / dead_state
    # Close to the dead state the two terms cancel, so their series takes over.
    series = x * x * (1 / 2 - x * (1 / 3 - x * (1 / 4 - x / 5)))
    return heat_capacity * dead_state * np.where(np.abs(x) < 1e-3, series, x - np.log1p(x))
