"""What gravity does: it mixes inverted layers, and drives water around a baffle."""

import math

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.simulation.properties import GRAVITY, SPECIFIC_HEAT, density
from tesstd.simulation.transport import push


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
) -> float:
    """The heavier compartment sinks and lifts the lighter (Spur et al. 2006, eq. 1–4).

    `capacities` are those of one cell of each, and `aperture` is the opening's area times its discharge coefficient.
    Gives the step's mean mass flow.
    """
    left, circulated = step, 0.0
    while left > 0:
        core_density, ring_density = density(core), density(ring)
        excess = float((ring_density - core_density).sum()) / len(core)
        if abs(excess) < 1e-6:
            break
        rate = SPECIFIC_HEAT * aperture * math.sqrt(2 * abs(excess) * GRAVITY * height * float(core_density[0]))
        sinking, rising = (ring, core) if excess > 0 else (core, ring)
        of_sinking, of_rising = capacities[::-1] if excess > 0 else capacities
        contrast = ring_density[0] - core_density[-1] if excess > 0 else core_density[0] - ring_density[-1]
        # Moving more than evens out the two weights would only slosh back and forth.
        evening = abs(excess) * len(core) / (max(float(contrast), 1e-12) * (1 / of_sinking + 1 / of_rising))
        moved = min(rate * left, evening, *capacities)
        underflow = push(sinking[::-1], float(rising[-1]), moved / of_sinking)
        push(rising, underflow, moved / of_rising)
        circulated += moved
        if moved < min(capacities):
            break
        left -= moved / rate
    return circulated / (SPECIFIC_HEAT * step)
