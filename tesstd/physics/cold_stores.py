"""A full cycle of a cold store, whether sensible, stratified or latent (Dincer and Rosen, §6.9)."""

from tesstd.physics.contents import Contents
from tesstd.physics.cycle_efficiencies import overall_efficiencies, period_efficiencies
from tesstd.physics.heat_quality import stream_exergy_factor

Balance = dict[str, float | None]


def cold_store_cycle(
    *,
    initial: Contents,
    charged: Contents,
    stored: Contents,
    charge_inlet: float,
    charge_outlet: float,
    discharge_inlet: float,
    discharge_outlet: float,
    dead_state: float,
) -> dict[str, Balance]:
    """Return the `energy` and `exergy` balances of a cycle that ends as it began (eq. 6.167a, 6.171 and 6.172).

    The contents come from a `TemperatureProfile` or a `LatentStore`. Heat leaks in only between `charged` and `stored`,
    and the streams' temperatures, in K, are constant. Each balance has the cold or exergy `supplied` and `recovered`
    in J, and the efficiencies `charging`, `storing`, `discharging` and `overall`, None where nothing was put in.

    >>> cycle = cold_store_cycle(
    ...     initial=Contents(0, 0), charged=Contents(-100, 4), stored=Contents(-90, 3), dead_state=293,
    ...     charge_inlet=263, charge_outlet=277, discharge_inlet=293, discharge_outlet=284,
    ... )
    >>> cycle["energy"]["overall"], round(cycle["exergy"]["overall"], 3)
    (0.9, 0.165)
    """
    if not (charged.energy < initial.energy and charged.energy <= stored.energy <= initial.energy):
        raise ValueError("A cold store loses energy while charging, and regains at most that much while storing.")
    cold_in, cold_out = initial.energy - charged.energy, initial.energy - stored.energy
    exergy_in = -cold_in * stream_exergy_factor(inlet=charge_inlet, outlet=charge_outlet, dead_state=dead_state)
    exergy_out = -cold_out * stream_exergy_factor(inlet=discharge_inlet, outlet=discharge_outlet, dead_state=dead_state)
    return {
        "energy": _balance(cold_in, cold_out, -initial.energy, -charged.energy, -stored.energy),
        "exergy": _balance(exergy_in, exergy_out, initial.exergy, charged.exergy, stored.exergy),
    }


def _balance(supplied: float, recovered: float, initial: float, charged: float, stored: float) -> Balance:
    ends = {"supplied": supplied, "recovered": recovered, "initial": initial, "final": initial}
    periods = period_efficiencies(charged=charged, stored=stored, **ends)
    return {
        "supplied": supplied,
        "recovered": recovered,
        **{period: cases["b"] for period, cases in periods.items()},
        "overall": overall_efficiencies(**ends)["a"],
    }
