"""The model's water."""

import numpy as np
from numpy.typing import ArrayLike

from tesstd.physics.fluids import Array, water
from tesstd.units import CELSIUS_ZERO

GRAVITY = 9.80665
SPECIFIC_HEAT = 4185.0
"""In J/(kg·K). Water's is within 0.3 % of it from 10 to 80 °C."""

_KELVIN = CELSIUS_ZERO + np.arange(151.0)
_DENSITY = water().density(_KELVIN)


def density(temperature: ArrayLike) -> Array:
    return np.asarray(np.interp(np.asarray(temperature, dtype=float), _KELVIN, _DENSITY))


def _convection() -> Array:
    celsius = _KELVIN - CELSIUS_ZERO
    conductivity = 0.5636 + 1.946e-3 * celsius - 8.151e-6 * celsius**2
    viscosity = 2.414e-5 * 10 ** (247.8 / (_KELVIN - 140))
    expansion = np.abs(np.gradient(_DENSITY)) / _DENSITY
    rayleigh = GRAVITY * expansion * _DENSITY**2 * SPECIFIC_HEAT / (viscosity * conductivity)
    return np.asarray(0.41 * conductivity * rayleigh**0.25)


_CONVECTION = _convection()


def free_convection(pipe: Array, around: Array, diameter: float) -> Array:
    """W/(m²·K) outside a pipe, by Nu = 0.41·Ra^0.25 (Spur et al. 2006, eq. 8), at the film temperature."""
    return np.asarray(np.interp((pipe + around) / 2, _KELVIN, _CONVECTION) * (np.abs(pipe - around) / diameter) ** 0.25)
