"""The temperature over the height of a stratified store (Dincer and Rosen, §6.8)."""

import math
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.contents import Contents
from tesstd.physics.exergy import sensible_exergy
from tesstd.physics.fluids import Array
from tesstd.physics.layers import layer_shares, linear_profile_points

# The closed form of eq. 6.130 is 0/0 in a uniform zone. Gauss points in 16 parts agree with it to 1e-10 over 150 K.
_ZONE_PARTS = 16


class TemperatureProfile:
    """Shares of a store's mass, each at a temperature in K. The specific heat is constant.

    The constructor gives the stepped model (eq. 6.131), and class methods give the other five. Shares sum to 1.
    Heights run from 0 at the bottom to 1 at the top of a store of constant cross-section.

    >>> TemperatureProfile(shares=[0.5, 0.5], temperatures=[313, 353]).mixed_temperature
    333.0
    """

    def __init__(self, *, shares: ArrayLike, temperatures: ArrayLike) -> None:
        self._shares, self._temperatures = _zones(shares, temperatures)

    @classmethod
    def general_linear(cls, *, shares: ArrayLike, bottoms: ArrayLike, tops: ArrayLike) -> Self:
        """Return a profile of linear zones, with jumps allowed between them (eq. 6.144).

        Each zone has its part of `shares`, and runs from its temperature in `bottoms` to that in `tops`, in K.

        >>> zones = TemperatureProfile.general_linear(shares=[0.5, 0.5], bottoms=[313, 348], tops=[318, 353])
        >>> round(zones.equivalent_temperature, 2)
        332.54
        """
        (zones, low), (_, high) = _zones(shares, bottoms), _zones(shares, tops)
        edges = np.linspace(0, 1, _ZONE_PARTS + 1)
        weights, from_edges = linear_profile_points(edges)
        temperatures = low[:, None] + np.outer(high - low, from_edges @ edges)
        return cls(shares=np.outer(zones, weights).ravel(), temperatures=temperatures.ravel())

    @classmethod
    def linear(cls, *, bottom: float, top: float) -> Self:
        """Return a profile that is one straight line from `bottom` to `top`, in K (eq. 6.128).

        >>> round(TemperatureProfile.linear(bottom=313, top=353).equivalent_temperature, 2)
        332.8
        """
        return cls.general_linear(shares=[1], bottoms=[bottom], tops=[top])

    @classmethod
    def continuous_linear(cls, *, heights: ArrayLike, temperatures: ArrayLike) -> Self:
        """Return a profile that is linear between `temperatures`, in K, at rising `heights` (eq. 6.138).

        Beyond the outer two, it is level.

        >>> profile = TemperatureProfile.continuous_linear(heights=[0.5, 1], temperatures=[300, 340])
        >>> round(profile.mixed_temperature, 6)
        310.0
        """
        known = np.asarray(temperatures, dtype=float)
        shares = np.diff(np.r_[0.0, _rising(heights), 1.0])
        return cls.general_linear(shares=shares, bottoms=np.r_[known[:1], known], tops=np.r_[known, known[-1:]])

    @classmethod
    def general_three_zone(
        cls, *, bottom: float, lower: float, upper: float, top: float, thermocline: tuple[float, float]
    ) -> Self:
        """Return a profile of three joined lines from `bottom` to `top` (eq. 6.150).

        The middle one runs from `lower` to `upper` between the two heights of `thermocline`. Temperatures are in K.

        >>> profile = TemperatureProfile.general_three_zone(
        ...     bottom=313, lower=318, upper=348, top=353, thermocline=(0.45, 0.55)
        ... )
        >>> round(profile.exergy_ratio(dead_state=283), 2)
        1.09
        """
        return cls.continuous_linear(heights=[0, *thermocline, 1], temperatures=[bottom, lower, upper, top])

    @classmethod
    def basic_three_zone(cls, *, bottom: float, top: float, thermocline: tuple[float, float]) -> Self:
        """Return a profile of two uniform zones, at `bottom` and `top`, in K (eq. 6.155).

        A line joins them between the two heights of `thermocline`.

        >>> round(TemperatureProfile.basic_three_zone(bottom=300, top=340, thermocline=(0.2, 0.3)).mixed_temperature, 6)
        330.0
        """
        return cls.continuous_linear(heights=thermocline, temperatures=[bottom, top])

    @classmethod
    def stepped(cls, *, heights: ArrayLike, temperatures: ArrayLike) -> Self:
        """Return a profile of uniform layers at `temperatures`, in K (eq. 6.131).

        Each lies around one of the rising `heights`, and reaches halfway to its neighbours.

        >>> TemperatureProfile.stepped(heights=[0, 0.5], temperatures=[300, 340]).mixed_temperature
        330.0
        """
        return cls(shares=layer_shares(_rising(heights)), temperatures=temperatures)

    @property
    def mixed_temperature(self) -> float:
        """Return the temperature in K that the store would have after mixing, T_m = Σ x·T (eq. 6.121)."""
        first = self._temperatures[0]
        return float(first + self._shares @ (self._temperatures - first))

    @property
    def equivalent_temperature(self) -> float:
        """Return the temperature in K of a uniform store with the same entropy, T_e = exp(Σ x·ln T) (eq. 6.124)."""
        return self.mixed_temperature * math.exp(-self._mixing_entropy())

    def contents(self, *, dead_state: float, heat_capacity: float = 1.0) -> Contents:
        """Return the energy and the exergy in J, for `dead_state` in K and `heat_capacity` in J/K.

        E = C·(T_m − T_0) and Ξ = E − C·T_0·ln(T_e/T_0) (eq. 6.116b and 6.117b).

        >>> round(TemperatureProfile.linear(bottom=313, top=353).contents(dead_state=283, heat_capacity=41.8).exergy, 1)
        172.5
        """
        energy = self._shares @ (self._temperatures - dead_state)
        exergy = self._shares @ sensible_exergy(self._temperatures, dead_state=dead_state)
        return Contents(heat_capacity * float(energy), heat_capacity * float(exergy))

    def mixing_loss(self, *, dead_state: float, heat_capacity: float = 1.0) -> float:
        """Return the exergy in J that mixing would destroy, for `dead_state` in K and `heat_capacity` in J/K.

        Ξ − Ξ_m = C·T_0·ln(T_m/T_e) (eq. 6.126).

        >>> halves = TemperatureProfile(shares=[0.5, 0.5], temperatures=[293, 313])
        >>> round(halves.mixing_loss(dead_state=293, heat_capacity=4190))
        669
        """
        return heat_capacity * dead_state * self._mixing_entropy()

    def exergy_ratio(self, *, dead_state: float) -> float:
        """Return the exergy relative to that after mixing, Ξ/Ξ_m, for `dead_state` in K (eq. 6.161).

        It is 1 for a uniform store, and infinite for one that would mix to the dead state.
        """
        loss = self.mixing_loss(dead_state=dead_state)
        mixed = float(sensible_exergy(self.mixed_temperature, dead_state=dead_state))
        if not mixed:
            return math.inf if loss else 1.0
        return 1 + loss / mixed

    def _mixing_entropy(self) -> float:
        """Return ln(T_m/T_e), as a sum of terms that are never negative, so that nothing cancels."""
        mixed = self.mixed_temperature
        return float(self._shares @ sensible_exergy(self._temperatures, dead_state=mixed)) / mixed


def _zones(shares: ArrayLike, temperatures: ArrayLike) -> tuple[Array, Array]:
    parts, kelvin = np.array(shares, dtype=float), np.array(temperatures, dtype=float)
    if parts.ndim != 1 or parts.shape != kelvin.shape:
        raise ValueError("Give one temperature for each share or height.")
    if not (np.all(parts >= 0) and abs(parts.sum() - 1) < 1e-9):
        raise ValueError("The shares must sum to 1, and none may be negative.")
    if not np.all((kelvin > 0) & np.isfinite(kelvin)):
        raise ValueError("Temperatures must be finite and above 0 K. Is the unit wrong?")
    return parts / parts.sum(), kelvin


def _rising(heights: ArrayLike) -> Array:
    relative = np.asarray(heights, dtype=float)
    if not (relative.size and np.all(np.diff(np.r_[0.0, relative, 1.0]) >= 0)):
        raise ValueError("Heights must rise, and lie between 0 at the bottom and 1 at the top. Is the unit wrong?")
    return relative
