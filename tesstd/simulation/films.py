"""Heat transfer between the water in a coil's pipe and the water around it. Coefficients are in W/(m²·K)."""

import math

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.simulation.model import Coil
from tesstd.simulation.properties import SPECIFIC_HEAT, conductivity, rayleigh_factor, viscosity

_FULLY_TURBULENT = 22_000
_WALL_ROUNDS = 3


def transmittance(coil: Coil, inside: Array, around: Array, mass_flow: float, sweep: Array | None) -> Array:
    """Per outer surface. `sweep` is the store water's mass flux past the pipe in kg/(m²·s), if a baffle drives one."""
    swept = 0.0 if sweep is None else cross_flow(sweep, (inside + around) / 2, coil.diameter)
    if not coil.bore:
        return _mixed(free_convection(inside, around, coil.diameter), swept)
    pumped, wall = helix_flow(mass_flow, inside, coil.bore, coil.helix_diameter), (inside + around) / 2
    # Free convection depends on the wall's temperature. Each round cuts that error to a quarter or less.
    for _ in range(_WALL_ROUNDS):
        outer = _mixed(free_convection(wall, around, coil.diameter), swept)
        inner = _mixed(free_convection(wall, inside, coil.bore), pumped) * (coil.bore / coil.diameter)
        outer_share = outer / (outer + inner)
        wall = inside + (around - inside) * outer_share
    return np.asarray(inner * outer_share)


def _mixed(free: Array, forced: Array | float) -> Array:
    """Free and forced convection in the same direction add by their cubes (Churchill 1977)."""
    return np.asarray(np.cbrt(free**3 + forced**3))


def free_convection(pipe: Array, water: Array, diameter: float) -> Array:
    """Nu = 0.41·Ra^0.25 (Spur et al. 2006, eq. 8), at the film temperature."""
    film = (pipe + water) / 2
    return np.asarray(0.41 * conductivity(film) * (rayleigh_factor(film) * np.abs(pipe - water) / diameter) ** 0.25)


def cross_flow(flux: Array, film: Array, diameter: float) -> Array:
    """Outside a pipe, by Churchill and Bernstein 1977, for Re below 10,000.

    Their constant term is left out, so that still water has eq. 8 alone.
    """
    k, mu = conductivity(film), viscosity(film)
    reynolds, prandtl = flux * diameter / mu, SPECIFIC_HEAT * mu / k
    nusselt = 0.62 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    return np.asarray(nusselt * k / diameter)


def helix_flow(mass_flow: float, water: Array, bore: float, helix_diameter: float) -> Array:
    """Inside a helical pipe, by Schmidt 1967, up to Re = 150,000.

    Between his laminar and fully turbulent laws it is linear in Re, as in Gnielinski 1986, so that it has no jump.
    """
    k, mu, curvature = conductivity(water), viscosity(water), bore / helix_diameter
    reynolds, prandtl_root = 4 * mass_flow / (math.pi * bore * mu), np.cbrt(SPECIFIC_HEAT * mu / k)
    critical, exponent = 2300 * (1 + 8.6 * curvature**0.45), 0.5 + 0.2903 * curvature**0.194
    laminar = 3.66 + 0.08 * (1 + 0.8 * curvature**0.9) * np.minimum(reynolds, critical) ** exponent * prandtl_root
    bend_factor = 1 + 3.6 * (1 - curvature) * curvature**0.8
    turbulent = 0.023 * bend_factor * np.maximum(reynolds, _FULLY_TURBULENT) ** 0.8 * prandtl_root
    turbulent_share = np.interp(reynolds, (critical, _FULLY_TURBULENT), (0, 1))
    return np.asarray((laminar + turbulent_share * (turbulent - laminar)) * k / bore)
