"""How long to discharge a mixed store when the pump's work counts (Dincer and Rosen, §6.10)."""

import math

import numpy as np

from tesstd.physics.exergy import sensible_exergy
from tesstd.physics.fluids import Array
from tesstd.physics.ideal_stores import MixedStore

_MOST_STEPS = 5_000_000


def best_discharge_periods(
    store: MixedStore, *, start: float, capacity_rate: float, effectiveness: float, pump_power: float, step: float
) -> dict[str, tuple[float, float]]:
    """Return the discharge period in s with the highest net efficiency, and that efficiency, by `energy` and `exergy`.

    η = Σ(Q − Ẇ·Δt)/E(0) and ψ = Σ(X − Ẇ·Δt)/Ξ(0), stepped as in eq. 6.183–6.187. The store starts at `start`, in K,
    above its ambient. Its fluid passes a heat exchanger at `capacity_rate` ṁ·c_p, in W/K, and there loses the share
    `effectiveness` of its excess over ambient. `pump_power` is in W. The error is proportional to `step`, in s: the
    book's 600 s lowers its η by 1.3 points and its ψ by 0.8. Where pumping never pays, both numbers are 0.

    >>> store = MixedStore(heat_capacity=41.8e6, loss_rate=150, ambient=293)
    >>> best = best_discharge_periods(
    ...     store, start=353, capacity_rate=919.6, effectiveness=0.7, pump_power=745, step=600
    ... )
    >>> best["exergy"][0] / 3600, round(best["exergy"][1], 3)
    (13.5, 0.287)
    """
    if not (start > store.ambient and min(capacity_rate, pump_power, step) > 0 and 0 < effectiveness <= 1):
        raise ValueError(
            "The store must start above its ambient, the flow, pump power and step be positive, and the effectiveness "
            "lie between 0 and 1."
        )
    drop = (effectiveness * capacity_rate + store.loss_rate) * step / store.heat_capacity
    if drop >= effectiveness:
        raise ValueError("In one step the store would cool below the water that returns to it. Shorten the step.")
    excess = start - store.ambient
    # Once the heat recovered is less than the pump's work, both efficiencies only fall.
    steps = max(math.log(pump_power / (effectiveness * capacity_rate * excess)) / math.log1p(-drop), 0) + 1
    if steps > _MOST_STEPS:
        raise ValueError(f"This would take more than {_MOST_STEPS:,} steps. Lengthen the step.")
    before = excess * (1 - drop) ** np.arange(math.ceil(steps))
    leaving, returning = before * (1 - drop), before * (1 - effectiveness)
    exergies = sensible_exergy(store.ambient + np.array([leaving, returning]), dead_state=store.ambient)

    def best(per_capacity: Array, held: float) -> tuple[float, float]:
        net = np.r_[0.0, np.cumsum((capacity_rate * per_capacity - pump_power) * step)]
        return float(net.argmax() * step), float(net.max() / held)

    return {
        "energy": best(leaving - returning, store.heat_capacity * excess),
        "exergy": best(exergies[0] - exergies[1], store.exergy(start)),
    }
