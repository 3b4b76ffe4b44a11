"""How well a profile is stratified, at one moment."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array


def mix_number(temperatures: ArrayLike, shares: ArrayLike, *, hottest: float, coldest: float) -> float:
    """Return the MIX number, which is 0 for a stratified store and 1 for a mixed one.

    MIX = (M_str − M)/(M_str − M_mix), with M = Σ y·E (Haller et al. 2009, eq. 1–2). The layers' `temperatures`, in K,
    and their `shares` of the mass run from the bottom up.

    The references hold the same heat, all mixed or split into `hottest` above
    `coldest`, so the mean temperature must lie strictly between those two.

    >>> mix_number([290, 330], [0.5, 0.5], hottest=330, coldest=290)
    0.0
    """
    weights = np.asarray(shares, dtype=float)
    level = (np.asarray(temperatures, dtype=float) - coldest) / (hottest - coldest)
    hot_share = float(weights @ level)
    moment = float((np.cumsum(weights) - weights / 2) * weights @ level)
    stratified = hot_share * (1 - hot_share / 2)
    return (stratified - moment) / (stratified - hot_share / 2)


def thermocline(temperatures: ArrayLike, heights: ArrayLike) -> tuple[float, float]:
    """Return the thickness in m and the mean gradient in K/m of the zone from 10 to 90 % of the temperature rise.

    The sensors' `temperatures`, in K, and `heights`, in m, run from the bottom up, with a straight line between
    neighbours. The top one must be warmer than the bottom one.

    >>> thermocline([290, 290, 330, 330], [0, 1, 2, 3])
    (0.8, 40.0)
    """
    values, places = np.asarray(temperatures, dtype=float), np.asarray(heights, dtype=float)
    rise = float(values[-1] - values[0])
    level = (values - values[0]) / rise

    def first_reaching(share: float) -> float:
        above = int(np.argmax(level >= share))
        return float(np.interp(share, level[above - 1 : above + 1], places[above - 1 : above + 1]))

    thickness = round(first_reaching(0.9) - first_reaching(0.1), 12)
    return thickness, 0.8 * rise / thickness


def relax(start: float, rates: Array, targets: Array) -> Array:
    """Return the course of a value that, in each step, closes the share 1 − exp(−rate) of its distance to a target."""
    values = [start]
    for kept, target in zip(np.exp(-rates).tolist(), targets.tolist(), strict=True):
        values.append(target + (values[-1] - target) * kept)
    return np.array(values)
