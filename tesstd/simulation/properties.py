"""The model's water."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array, water
from tesstd.units import CELSIUS_ZERO

GRAVITY = 9.80665
SPECIFIC_HEAT = 4185.0
"""In J/(kg·K). Water's is within 0.3 % of it from 10 to 80 °C."""

_CELSIUS = np.arange(151.0)
_KELVIN = CELSIUS_ZERO + _CELSIUS
_DENSITY = water().density(_KELVIN)
_CONDUCTIVITY = 0.5636 + 1.946e-3 * _CELSIUS - 8.151e-6 * _CELSIUS**2
_VISCOSITY = 2.414e-5 * 10 ** (247.8 / (_KELVIN - 140))
_RAYLEIGH_FACTOR = GRAVITY * np.abs(np.gradient(_DENSITY)) * _DENSITY * SPECIFIC_HEAT / (_VISCOSITY * _CONDUCTIVITY)


def density(temperature: ArrayLike) -> Array:
    return np.asarray(np.interp(np.asarray(temperature, dtype=float), _KELVIN, _DENSITY))


def conductivity(temperature: Array) -> Array:
    return np.interp(temperature, _KELVIN, _CONDUCTIVITY)


def viscosity(temperature: Array) -> Array:
    """Dynamic, in Pa·s."""
    return np.interp(temperature, _KELVIN, _VISCOSITY)


def rayleigh_factor(temperature: Array) -> Array:
    """The Rayleigh number of 1 K over 1 m."""
    return np.interp(temperature, _KELVIN, _RAYLEIGH_FACTOR)
