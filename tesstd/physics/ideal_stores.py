"""The two yardsticks for a real store: one that mixes fully, and one that does not mix at all."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.exergy import sensible_exergy


@dataclass(frozen=True, kw_only=True)
class MixedStore:
    """A store of one uniform temperature and constant properties (Hahne et al. 1989, eq. 21–24).

    `heat_capacity` is in J/K, `loss_rate` in W/K and `ambient`, which is also the dead state, in K. A flow is given by
    its `capacity_rate` ṁ·c_p in W/K; a coil by its `effectiveness`, which is 1 for direct charging.
    """

    heat_capacity: float
    loss_rate: float
    ambient: float

    def temperature(
        self, time: float, *, start: float, inlet: float = 0.0, capacity_rate: float = 0.0, effectiveness: float = 1.0
    ) -> float:
        """Return the store's temperature in K after `time`, in s.

        It solves C·dT/dt = ε·ṁc_p·(T_in − T) − UA·(T − T_a) (eq. 23; eq. 37 with no flow). `start` and `inlet` are in
        K, and `capacity_rate` in W/K.

        >>> store = MixedStore(heat_capacity=1e6, loss_rate=0, ambient=293)
        >>> round(store.temperature(1e4, start=293, inlet=318, capacity_rate=100), 2)
        308.8
        """
        coupling = effectiveness * capacity_rate
        total = coupling + self.loss_rate
        if total == 0:
            return start
        final = (coupling * inlet + self.loss_rate * self.ambient) / total
        return start - (final - start) * math.expm1(-total * time / self.heat_capacity)

    def exergy(self, temperature: float) -> float:
        """Return the store's exergy in J at `temperature`, in K (eq. 15)."""
        return float(sensible_exergy(temperature, dead_state=self.ambient, heat_capacity=self.heat_capacity))

    def charge_efficiencies(
        self, time: float, *, start: float, inlet: float, capacity_rate: float, effectiveness: float = 1.0
    ) -> tuple[float, float]:
        """Return η_c and ζ_c: the energy and the exergy gained, over what piston flow would have stored (eq. 6 and 30).

        `time` is the duration of charging in s, `start` and `inlet` are in K, and `capacity_rate` is in W/K.

        >>> store = MixedStore(heat_capacity=1e6, loss_rate=0, ambient=293)
        >>> round(store.charge_efficiencies(1e4, start=293, inlet=318, capacity_rate=100)[0], 3)
        0.632
        """
        end = self.temperature(time, start=start, inlet=inlet, capacity_rate=capacity_rate, effectiveness=effectiveness)
        fills = capacity_rate * time / self.heat_capacity
        return (
            (end - start) / (fills * (inlet - start)),
            (self.exergy(end) - self.exergy(start)) / (fills * (self.exergy(inlet) - self.exergy(start))),
        )

    def draw_off(
        self, times: ArrayLike, tapped: ArrayLike, *, start: float, cold: float, useful: float, valve: bool
    ) -> tuple[float, float, float]:
        """Return the heat delivered and the useful heat in J, and what passed through in J/K, with no reheating.

        At each of `times`, in seconds, the tap takes the matching portion of `tapped`, given as mass × c_p in J/K.
        Heat is useful while the store is at least at `useful`. With a `valve`, the tap gets no warmer than that.
        `useful`, the store's temperature at the `start` and that of the `cold` water are in K.
        """
        temperature, now = start, 0.0
        delivered = useful_heat = passed = 0.0
        for time, portion in zip(np.asarray(times).tolist(), np.asarray(tapped).tolist(), strict=True):
            before = temperature = self.temperature(time - now, start=temperature)
            now = time
            if valve and temperature > useful:
                blended = min(portion, self.heat_capacity * (temperature - useful) / (useful - cold))
                temperature -= blended * (useful - cold) / self.heat_capacity
                passed += self.heat_capacity * math.log((before - cold) / (temperature - cold))
                portion -= blended
            temperature = cold + (temperature - cold) * math.exp(-portion / self.heat_capacity)
            passed += portion
            delivered += self.heat_capacity * (before - temperature)
            useful_heat += self.heat_capacity * max(before - max(temperature, useful), 0.0)
        return delivered, useful_heat, passed


def stratified_heat_per_mass(
    tapped_mass: float, *, capacity_mass: float, stored_enthalpy: float, tap_enthalpy: float | None = None
) -> float:
    """Return the heat in J per kg through a loss-free store that never mixes (Spur et al. 2006, denominator of eq. 12).

    The store gives `capacity_mass` kg at `stored_enthalpy` above the cold water, and then cold water. A mixing valve
    set to `tap_enthalpy` above the cold water passes only what the tap needs. Both enthalpies are in J/kg, and
    `tapped_mass` is what the tap takes, in kg.

    >>> stratified_heat_per_mass(200, capacity_mass=100, stored_enthalpy=3e5)
    150000.0
    """
    hot_share = 1.0 if tap_enthalpy is None else min(tap_enthalpy / stored_enthalpy, 1.0)
    hot_mass = min(tapped_mass * hot_share, capacity_mass)
    cold_mass = tapped_mass - hot_mass / hot_share
    return stored_enthalpy * hot_mass / (hot_mass + cold_mass)
