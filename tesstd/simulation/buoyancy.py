"""What gravity does: it mixes inverted layers, and drives water around a baffle."""

import math

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.simulation.properties import GRAVITY, SPECIFIC_HEAT, density


def mix_inversions(column: Array) -> None:
    """Merge equal cells, listed from the bottom up, until none lies under a colder one."""
    if not (column[:-1] > column[1:]).any():
        return
    means: list[float] = []
    counts: list[int] = []
    for mean in column.tolist():
        count = 1
        while means and means[-1] > mean:
            below = counts.pop()
            mean = (mean * count + means.pop() * below) / (count + below)
            count += below
        means.append(mean)
        counts.append(count)
    column[:] = np.repeat(means, counts)


def circulate(
    core: Array, ring: Array, capacities: tuple[float, float], height: float, aperture: float, step: float
) -> None:
    """The heavier compartment sinks and lifts the lighter (Spur et al. 2006, eq. 1–4).

    `capacities` are those of one cell of each, and `aperture` is the opening's area times its discharge coefficient.
    """
    while step > 0:
        core_density, ring_density = density(core), density(ring)
        excess = float((ring_density - core_density).sum()) / len(core)
        if abs(excess) < 1e-6:
            return
        rate = SPECIFIC_HEAT * aperture * math.sqrt(2 * abs(excess) * GRAVITY * height * float(core_density[0]))
        sinking, rising = (ring, core) if excess > 0 else (core, ring)
        of_sinking, of_rising = capacities[::-1] if excess > 0 else capacities
        contrast = ring_density[0] - core_density[-1] if excess > 0 else core_density[0] - ring_density[-1]
        # Moving more than evens out the two weights would only slosh back and forth.
        evening = abs(excess) * len(core) / (max(float(contrast), 1e-12) * (1 / of_sinking + 1 / of_rising))
        moved = min(rate * step, evening, *capacities)
        from_above, from_below = np.append(sinking[1:], rising[-1]), np.append(sinking[0], rising[:-1])
        sinking += moved / of_sinking * (from_above - sinking)
        rising += moved / of_rising * (from_below - rising)
        if moved < min(capacities):
            return
        step -= moved / rate
