"""What gravity does: it mixes inverted layers, drives plumes and the flow around a baffle, and stops an inlet's jet."""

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


def entrain(column: Array, shift: float) -> None:
    """Plumes overshoot, and so carry warm water down a stable column (Deardorff, Willis and Stockton 1980).

    `shift` is the heat that they carry, in kelvin of one cell. Mixed layers grow from both ends until they meet.
    """
    if shift and column[-1] > column[0]:
        column[-1] -= shift
        column[0] += shift
        mix_inversions(column)


def jet_length(flow: float, diameter: float, density_contrast: Array) -> Array:
    """M^¾/B^½: how far a round jet's momentum outweighs the buoyancy against it. Flow in m³/s."""
    momentum = flow**2 / (math.pi / 4 * diameter**2)
    return np.asarray(momentum**0.75 / np.sqrt(GRAVITY * np.maximum(density_contrast, 1e-12) * flow))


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
