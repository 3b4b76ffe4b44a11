"""Stores that melt and freeze (Dincer and Rosen, §6.9)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.contents import Contents
from tesstd.physics.cycle_efficiencies import overall_efficiencies
from tesstd.physics.exergy import latent_contents, sensible_exergy
from tesstd.physics.fluids import Array


@dataclass(frozen=True, kw_only=True)
class LatentStore:
    """A uniform store with a sharp `melting_point` in K.

    `latent_heat`, in J, and the two constant heat capacities, in J/K, are those of the whole mass.
    """

    latent_heat: float
    melting_point: float
    solid_heat_capacity: float
    liquid_heat_capacity: float

    def contents(self, temperature: float, *, melted_fraction: float, dead_state: float) -> Contents:
        """Return the energy and the exergy in J, sensible and latent together (eq. 6.169b and 6.170b).

        `temperature` and `dead_state` are in K, and `melted_fraction` runs from 0 to 1.

        >>> ice = LatentStore(
        ...     latent_heat=333400, melting_point=273, solid_heat_capacity=2100, liquid_heat_capacity=4180
        ... )
        >>> [round(part) for part in ice.contents(273, melted_fraction=0, dead_state=293)]
        [-417000, 27415]
        """
        if not 0 <= melted_fraction <= 1:
            raise ValueError("A melted fraction lies between 0 and 1. Is it in per cent?")
        stable = self.liquid_heat_capacity if dead_state > self.melting_point else self.solid_heat_capacity
        extra = melted_fraction * self.liquid_heat_capacity + (1 - melted_fraction) * self.solid_heat_capacity - stable
        here, melting = sensible_exergy([temperature, self.melting_point], dead_state=dead_state).tolist()
        latent_energy, latent_exergy = latent_contents(
            melted_fraction, latent_heat=self.latent_heat, melting_point=self.melting_point, dead_state=dead_state
        )
        return Contents(
            stable * (temperature - dead_state) + extra * (temperature - self.melting_point) + latent_energy,
            stable * here + extra * (here - melting) + latent_exergy,
        )


def ice_store_balance(
    cooling: ArrayLike, *, step: float, heat_gain: float, latent_heat: float, melted_fraction: float
) -> tuple[Array, float | None]:
    """Return the melted fraction after each `step` seconds, and η, for a store at its melting point (§6.9.5).

    `cooling` is in W: positive while ice is made, negative while it is used. `heat_gain` is A·ΔT/R in W (eq. 6.173),
    and ΔF = (heat_gain − cooling)·step/`latent_heat`, which is in J. η is eq. 6.174 with any ice left over credited
    (case B), and None if no ice was made.

    >>> melted, eta = ice_store_balance([110, -90], step=1, heat_gain=10, latent_heat=200, melted_fraction=1)
    >>> melted.tolist(), round(eta, 3)
    ([0.5, 1.0], 0.818)
    """
    cold = np.asarray(cooling, dtype=float) * step
    gained = np.cumsum(cold - heat_gain * step)
    melted = melted_fraction - gained / latent_heat
    if not np.all(np.abs(np.r_[melted_fraction, melted] - 0.5) <= 0.5 + 1e-12):
        raise ValueError("The store freezes solid or runs out of ice, and so leaves its melting point.")
    cases = overall_efficiencies(
        supplied=float(cold[cold > 0].sum()), recovered=-float(cold[cold < 0].sum()), initial=0, final=float(gained[-1])
    )
    return melted, cases["b"]
