"""How much exergy goes with a joule of heat."""

from tesstd.physics.exergy import sensible_exergy


def exergy_factor(temperature: float, *, dead_state: float) -> float:
    """Return the exergy per unit of heat at one temperature. It is negative below the dead state.

    τ = 1 − T_0/T (Dincer and Rosen, eq. 6.26). `temperature` and `dead_state` are in K.

    >>> exergy_factor(400, dead_state=300)
    0.25
    """
    if not (temperature > 0 and dead_state > 0):
        raise ValueError("Temperatures must be above 0 K. Is the unit wrong?")
    return (temperature - dead_state) / temperature


def stream_exergy_factor(*, inlet: float, outlet: float, dead_state: float) -> float:
    """Return the exergy per unit of heat that a stream gives off or takes up.

    τ = 1 − T_0·ln(T_in/T_out)/(T_in − T_out) (Dincer and Rosen, eq. 6.45 and 6.46). `inlet`, `outlet` and `dead_state`
    are in K, and the specific heat is constant.

    >>> round(4200 * stream_exergy_factor(inlet=373, outlet=363, dead_state=293))
    856
    """
    at_outlet = exergy_factor(outlet, dead_state=dead_state)
    if exergy_factor(inlet, dead_state=outlet) == 0:
        return at_outlet
    # Counting from the outlet keeps the digits that a difference of two nearly equal exergies would lose.
    return at_outlet + dead_state / outlet * float(sensible_exergy(inlet, dead_state=outlet)) / (inlet - outlet)


def psi_over_eta(*, charging: float, discharging: float, dead_state: float) -> float:
    """Return the ratio of exergy to energy efficiency, for a cycle that takes and gives heat at fixed temperatures.

    ψ/η = τ_d/τ_c (Dincer and Rosen, eq. 6.97). Temperatures are in K. `discharging` lies between `dead_state` and
    `charging`, for a hot store or a cold one.

    >>> round(psi_over_eta(charging=343, discharging=313, dead_state=283), 2)
    0.55
    """
    if charging == dead_state or not min(charging, dead_state) <= discharging <= max(charging, dead_state):
        raise ValueError("A store is charged away from the dead state, and gives its heat back between the two.")
    return exergy_factor(discharging, dead_state=dead_state) / exergy_factor(charging, dead_state=dead_state)
