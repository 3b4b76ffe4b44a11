"""The efficiencies of a storage cycle, in the four cases of Dincer and Rosen's Table 6.6."""

Cases = dict[str, float | None]


def _ratio(product: float, effort: float) -> float | None:
    return product / effort if effort > 0 else None


def _four_cases(*, supplied: float, held: float, recovered: float, initial: float, final: float) -> Cases:
    return {
        "a": _ratio(recovered, supplied),
        "b": _ratio(recovered + final - initial, supplied),
        "c": _ratio(recovered, held),
        "d": _ratio(recovered + final, held),
    }


def overall_efficiencies(*, supplied: float, recovered: float, initial: float, final: float) -> Cases:
    """Return the efficiencies of a whole cycle, as cases `a` to `d` (Dincer and Rosen, eq. 6.77–6.78c).

    A = out/in, B = (out + final − initial)/in, C = out/(in + initial) and D = (out + final)/(in + initial). The
    arguments are all energies or all exergies, in any one unit, with the store's contents counted from the dead state.
    A case is None where its denominator is not positive. A and B are not rational measures if the store ends emptier
    than it began.

    >>> overall_efficiencies(supplied=100, recovered=60, initial=20, final=40)["b"]
    0.8
    """
    return _four_cases(supplied=supplied, held=supplied + initial, recovered=recovered, initial=initial, final=final)


def period_efficiencies(
    *, supplied: float, recovered: float, initial: float, charged: float, stored: float, final: float
) -> dict[str, Cases]:
    """Return the efficiencies of `charging`, `storing` and `discharging`, each by case (eq. 6.79–6.84c).

    The arguments are those of `overall_efficiencies`, in any one unit. `charged` and `stored` are the contents after
    the first two periods, which have only cases B and D. The periods' efficiencies multiply to the overall one
    (eq. 6.85–6.92).

    >>> period_efficiencies(supplied=100, recovered=60, initial=20, charged=115, stored=105, final=40)["charging"]["b"]
    0.95
    """
    return {
        "charging": {"b": _ratio(charged - initial, supplied), "d": _ratio(charged, supplied + initial)},
        "storing": {"b": _ratio(stored - initial, charged - initial), "d": _ratio(stored, charged)},
        "discharging": _four_cases(
            supplied=stored - initial, held=stored, recovered=recovered, initial=initial, final=final
        ),
    }
