"""A buried store's year, estimated from monthly temperatures and its annual heat loss (Rezaie et al.)."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array
from tesstd.physics.heat_quality import exergy_factor
from tesstd.physics.profiles import TemperatureProfile


def monthly_balances(
    *,
    top: ArrayLike,
    centre: ArrayLike,
    bottom: ArrayLike,
    soil: ArrayLike,
    ambient: ArrayLike,
    heat_capacity: float,
    annual_loss: float,
) -> dict[str, Array]:
    """Return each month's balance, from monthly temperatures in K, `heat_capacity` in J/K and `annual_loss` in J.

    The profile is linear from `bottom` to `top`, the months are equally long, and the last leads into the first.

    - `mixed_temperature` and `equivalent_temperature`, in K (eq. 5 and 6).
    - `loss`, in J: `annual_loss`, shared in proportion to `centre` − `soil` (Table 1).
    - `accumulation`, in J: C·ΔT_m (eq. 29). Eq. 13 has ΔT_e, but it is T_m that fixes the energy (eq. 7).
    - `net_heat`, in J: accumulation + loss (eq. 12). It is negative when heat is recovered.
    - `exergy_loss`, in J: loss·(1 − T_0/T_e), with the month's `ambient` as T_0 (eq. 19).

    >>> monthly_balances(
    ...     top=[350, 330], centre=[340, 320], bottom=[330, 310], soil=[300, 300], ambient=[290, 280],
    ...     heat_capacity=10, annual_loss=60,
    ... )["net_heat"].round().tolist()
    [240.0, -180.0]
    """
    top, centre, bottom, soil, ambient = np.array([top, centre, bottom, soil, ambient], dtype=float)
    excess = centre - soil
    if not excess.sum() * annual_loss > 0:
        raise ValueError("Over the year, a store loses heat if it is warmer than the soil, and gains it if colder.")
    profiles = [TemperatureProfile.linear(bottom=low, top=high) for low, high in zip(bottom, top, strict=True)]
    mixed = np.array([profile.mixed_temperature for profile in profiles])
    equivalent = np.array([profile.equivalent_temperature for profile in profiles])
    loss = annual_loss * excess / excess.sum()
    accumulation = heat_capacity * (mixed - np.roll(mixed, 1))
    factors = [exergy_factor(store, dead_state=air) for store, air in zip(equivalent, ambient, strict=True)]
    return {
        "mixed_temperature": mixed,
        "equivalent_temperature": equivalent,
        "loss": loss,
        "accumulation": accumulation,
        "net_heat": accumulation + loss,
        "exergy_loss": loss * np.array(factors),
    }
