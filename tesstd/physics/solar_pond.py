"""The exergy of sunlight, and its way through a solar pond (Dincer and Rosen, §6.11)."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def sunlight_exergy_factor(*, dead_state: float, sun: float = 6000.0) -> float:
    """Return the exergy per unit of undiluted black-body radiation. `dead_state` and `sun` are in K.

    It is 1 − (4/3)·T_0/T_s + (1/3)·(T_0/T_s)⁴, Petela's expression, which §6.11.3 applies with a sun of 6000 K.

    >>> round(sunlight_exergy_factor(dead_state=300), 4)
    0.9333
    """
    if not (dead_state > 0 and sun > 0):
        raise ValueError("Temperatures must be above 0 K. Is the unit wrong?")
    ratio = dead_state / sun
    # Factored, since the three terms cancel for a source near the dead state.
    return ((sun - dead_state) / sun) ** 2 * (3 + 2 * ratio + ratio**2) / 3


def pond_zone_balance(*, received: ArrayLike, kept: ArrayLike) -> tuple[Array, Array]:
    """Return the loss, received − kept, and the efficiency, kept/received, of each zone or month (§6.11.3, Table 6.17).

    `kept` is what the upper and the gradient zone pass downward, or what the storage zone stores. Both arguments are
    energies or both exergies, in any one unit. The loss of exergy includes what is destroyed.

    >>> loss, efficiency = pond_zone_balance(received=[417, 335, 188], kept=[329, 188, 17])
    >>> loss.tolist(), efficiency.round(2).tolist()
    ([88.0, 147.0, 171.0], [0.79, 0.56, 0.09])
    """
    inflow, product = np.asarray(received, dtype=float), np.asarray(kept, dtype=float)
    if not np.all((inflow > 0) & (product <= inflow)):
        raise ValueError("A zone must receive something, and cannot keep more than that.")
    return inflow - product, product / inflow
