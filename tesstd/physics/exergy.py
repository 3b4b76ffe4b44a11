"""Exergy of matter with a constant heat capacity."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def sensible_exergy(temperature: ArrayLike, *, dead_state: float, heat_capacity: float = 1.0) -> Array:
    """Return the exergy of matter with a constant heat capacity, in J.

    X = C·((T − T_0) − T_0·ln(T/T_0)) (Hahne et al. 1989, eq. 15). `temperature` and `dead_state` are in K, and above
    zero. `heat_capacity` is in J/K.

    >>> round(float(sensible_exergy(313, dead_state=293, heat_capacity=4190)))
    2736
    """
    x = (np.asarray(temperature, dtype=float) - dead_state) / dead_state
    # Close to the dead state the two terms cancel, so their series takes over.
    series = x * x * (1 / 2 - x * (1 / 3 - x * (1 / 4 - x / 5)))
    return heat_capacity * dead_state * np.where(np.abs(x) < 1e-3, series, x - np.log1p(x))


def latent_contents(
    melted_fraction: float, *, latent_heat: float, melting_point: float, dead_state: float
) -> tuple[float, float]:
    """Return the energy and exergy that a phase change holds, in J, above the phase that is stable at the dead state.

    The energy is −(1 − F)·L below a warmer dead state, and F·L above a colder one; the exergy is that times
    1 − T_0/T_melt (the latent parts of Dincer and Rosen, eq. 6.169b and 6.170b). `melted_fraction` F runs from 0 to 1,
    `latent_heat` L is that of the whole mass in J, and `melting_point` and `dead_state` are in K.

    >>> [round(part) for part in latent_contents(0.5, latent_heat=1000, melting_point=273, dead_state=293)]
    [-500, 37]
    """
    energy = latent_heat * (melted_fraction - (dead_state > melting_point))
    return energy, energy * (1 - dead_state / melting_point)
