"""An aquifer store whose water comes back ever closer to the dead state (Dincer and Rosen, §6.7)."""

from dataclasses import dataclass

from tesstd.physics.contents import Contents
from tesstd.physics.exergy import sensible_exergy
from tesstd.physics.profiles import TemperatureProfile


@dataclass(frozen=True, kw_only=True)
class Aquifer:
    """Water goes in at one temperature, and comes out at one that reaches T_0 linearly in `fade_time` (eq. 6.99).

    Capacity rates ṁ·c_p are in W/K and constant, times in s and temperatures in K. `first_temperature`, that of the
    first water recovered, lies between the dead state and `charge_temperature`.

    >>> well = Aquifer(
    ...     charge_capacity_rate=77280, charge_time=452736, charge_temperature=362.4,
    ...     discharge_capacity_rate=76020, first_temperature=350, fade_time=766169, dead_state=284,
    ... )
    >>> [round(part, 3) for part in well.efficiencies(well.time_to(threshold=311))]
    [0.583, 0.386]
    """

    charge_capacity_rate: float
    charge_time: float
    charge_temperature: float
    discharge_capacity_rate: float
    first_temperature: float
    fade_time: float
    dead_state: float

    def __post_init__(self) -> None:
        if not min(self.charge_capacity_rate, self.charge_time, self.discharge_capacity_rate, self.fade_time) > 0:
            raise ValueError("Capacity rates and times must be positive.")
        low, high = sorted((self.dead_state, self.charge_temperature))
        if self.first_temperature == self.dead_state or not low <= self.first_temperature <= high:
            raise ValueError("The first water recovered must lie between the dead state and the charge temperature.")

    def injected(self) -> Contents:
        """Return the energy and exergy charged, in J. E_c = ṁc_p·t_c·(T_c − T_0) (eq. 6.104 and 6.105)."""
        capacity = self.charge_capacity_rate * self.charge_time
        exergy = sensible_exergy(self.charge_temperature, dead_state=self.dead_state, heat_capacity=capacity)
        return Contents(capacity * (self.charge_temperature - self.dead_state), float(exergy))

    def recovered(self, time: float) -> Contents:
        """Return the energy and exergy recovered, in J (eq. 6.106 and 6.108).

        `time` is the duration of the discharge in s, and may be infinite.
        """
        if not time >= 0:
            raise ValueError("A discharge time cannot be negative.")
        useful = min(time, self.fade_time)
        last = self.first_temperature + (self.dead_state - self.first_temperature) * useful / self.fade_time
        # Stacked in the order of its arrival, the recovered water is a linearly stratified store.
        stacked = TemperatureProfile.linear(bottom=last, top=self.first_temperature)
        return stacked.contents(dead_state=self.dead_state, heat_capacity=self.discharge_capacity_rate * useful)

    def efficiencies(self, time: float) -> tuple[float, float]:
        """Return the energy and the exergy efficiency, η and ψ: recovered over injected (eq. 6.113 and 6.114).

        `time` is the duration of the discharge in s. From `fade_time` on, η is the book's fraction f.
        """
        injected, recovered = self.injected(), self.recovered(time)
        return recovered.energy / injected.energy, recovered.exergy / injected.exergy

    def time_to(self, *, threshold: float) -> float:
        """Return the duration of discharge, in s, after which the water reaches `threshold`, in K.

        t_d = t_f·(T_d(0) − T_t)/(T_d(0) − T_0), kept between 0 and t_f (eq. 6.115).
        """
        share = (self.first_temperature - threshold) / (self.first_temperature - self.dead_state)
        return self.fade_time * min(max(share, 0.0), 1.0)
