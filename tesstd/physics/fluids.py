"""Properties of heat-carrying liquids at 0.5 MPa, in SI and kelvin."""

import json
from functools import cache
from importlib.resources import files
from typing import Any, Literal

import numpy as np
from numpy.polynomial import chebyshev, polynomial
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_ENTHALPY_ZERO = 273.15
_FEW_VALUES = 12


class Fluid:
    """A liquid's density, specific heat, enthalpy, entropy and exergy as functions of temperature.

    Get one from `water`, `glycol` or `constant_fluid`. Methods take kelvin, as a number or an array, and raise
    `ValueError` outside `lowest` to `highest`. Enthalpy and entropy count from 0 °C.
    """

    def __init__(
        self, name: str, fitted: tuple[float, float], density: Array, entropy_slope: Array, lowest: float = 0.0
    ) -> None:
        self.name = name
        self._made_of: dict[str, Any] = {}
        self.lowest = max(lowest, fitted[0])
        self.highest = fitted[1]
        self._centre = (fitted[0] + fitted[1]) / 2
        self._half_range = (fitted[1] - fitted[0]) / 2
        self._density = chebyshev.cheb2poly(density)
        self._entropy_slope = chebyshev.cheb2poly(entropy_slope)
        self._specific_heat = polynomial.polymul(self._entropy_slope, [self._centre, self._half_range])
        zero = (_ENTHALPY_ZERO - self._centre) / self._half_range
        self._enthalpy = polynomial.polyint(self._specific_heat, lbnd=zero, scl=self._half_range)
        self._entropy = polynomial.polyint(self._entropy_slope, lbnd=zero, scl=self._half_range)

    def density(self, temperature: ArrayLike) -> Array:
        """Return the density in kg/m³ at `temperature`, in K."""
        return _horner(self._density, self._scaled(temperature, self._centre))

    def specific_heat(self, temperature: ArrayLike) -> Array:
        """Return the specific heat c_p in J/(kg·K) at `temperature`, in K."""
        return _horner(self._specific_heat, self._scaled(temperature, self._centre))

    def enthalpy(self, temperature: ArrayLike) -> Array:
        """Return the specific enthalpy in J/kg at `temperature`, in K. h = ∫c_p dT from 0 °C."""
        return _horner(self._enthalpy, self._scaled(temperature, self._centre))

    def entropy(self, temperature: ArrayLike) -> Array:
        """Return the specific entropy in J/(kg·K) at `temperature`, in K. s = ∫c_p/T dT from 0 °C."""
        return _horner(self._entropy, self._scaled(temperature, self._centre))

    def heat_above(self, temperature: ArrayLike, *, dead_state: float) -> Array:
        """Return the heat above the dead state, h(T) − h(T_0), in J/kg. `temperature` and `dead_state` are in K.

        Towards a dead state below `lowest`, as in winter, c_p keeps its value there.
        """
        edge = max(dead_state, self.lowest)
        return self.enthalpy(temperature) - self.enthalpy(edge) + self.specific_heat(edge) * (edge - dead_state)

    def exergy(self, temperature: ArrayLike, *, dead_state: float) -> Array:
        """Return the specific exergy in J/kg. `temperature` and `dead_state` are in K.

        ex = h(T) − h(T_0) − T_0·(s(T) − s(T_0)) (Hahne et al. 1989, eq. 14). It is evaluated as a series in T − T_0,
        so nothing cancels near the dead state. That may lie below `lowest`.

        >>> round(float(water().exergy(313.15, dead_state=293.15)))
        2728
        """
        if 0 < dead_state < self.lowest:
            edge, below = self.lowest, self.lowest - dead_state
            at_edge = self.specific_heat(edge) * (below - dead_state * np.log1p(below / dead_state))
            return (
                self.exergy(temperature, dead_state=edge)
                + below * (self.entropy(temperature) - self.entropy(edge))
                + at_edge
            )
        shift = float(self._scaled(dead_state, self._centre))
        slope = self._entropy_slope[-1:]
        for coefficient in self._entropy_slope[-2::-1]:
            slope = np.convolve(slope, [shift, 1.0])
            slope[0] += coefficient
        excess = self._scaled(temperature, dead_state)
        return _horner(slope / np.arange(2, len(slope) + 2), excess) * (excess * self._half_range) ** 2

    def _scaled(self, temperature: ArrayLike, origin: float) -> Array:
        kelvin = np.asarray(temperature, dtype=float)
        # The margin forgives the rounding of a unit conversion.
        if kelvin.size and not self.lowest - 1e-9 <= kelvin.min() <= kelvin.max() <= self.highest + 1e-9:
            outside = kelvin.min() if kelvin.min() < self.lowest else kelvin.max()
            raise TemperatureRangeError(float(outside), self)
        return (kelvin - origin) / self._half_range


class TemperatureRangeError(ValueError):
    """A temperature for which a fluid's properties are not known."""

    def __init__(self, temperature: float, fluid: Fluid) -> None:
        super().__init__(temperature, fluid)
        self.temperature, self.fluid = temperature, fluid

    def __str__(self) -> str:
        return (
            f"{self.temperature:.2f} K is outside the {self.fluid.lowest:.2f} to {self.fluid.highest:.2f} K for which "
            f"the properties of {self.fluid.name} are known. Is the unit wrong?"
        )


def _horner(coefficients: NDArray[Any], x: Array) -> Array:
    # For a few values, the loop's thirty calls into numpy cost far more than the arithmetic.
    if np.size(x) <= _FEW_VALUES:
        return (np.asarray(x)[..., None] ** np.arange(len(coefficients)) * coefficients).sum(axis=-1)
    total = np.full_like(x, coefficients[-1])
    for coefficient in coefficients[-2::-1]:
        total *= x
        total += coefficient
    return total


@cache
def _table() -> Any:
    return json.loads(files("tesstd.physics").joinpath("fluids.json").read_bytes())


@cache
def water() -> Fluid:
    """Return liquid water from 0 to 150 °C, by IAPWS-95 (Wagner and Pruß 2002) as CoolProp computes it.

    >>> round(float(water().density(293.15)), 1)
    998.4
    """
    fit = _table()["water"]
    return Fluid("water", fit["temperatures"], np.array(fit["density"]), np.array(fit["entropy_slope"]))


def glycol(kind: Literal["propylene", "ethylene"], *, mass_fraction: float) -> Fluid:
    """Return a mixture of water and glycol, from freezing to 100 °C, by CoolProp's generic MPG and MEG mixtures.

    `kind` names the glycol, and `mass_fraction` is its share of the mass, from 0.1 to 0.6.

    >>> round(float(glycol("propylene", mass_fraction=0.4).specific_heat(313.15)))
    3771
    """
    fit = _table()[kind]
    least, most = fit["fractions"]
    if not least <= mass_fraction <= most:
        raise ValueError(f"A glycol mass fraction of {mass_fraction:.0%} is outside {least:.0%} to {most:.0%}.")
    x = 2 * (mass_fraction - least) / (most - least) - 1
    mixture = Fluid(
        f"{mass_fraction * 100:g} % {kind} glycol",
        fit["temperatures"],
        chebyshev.chebval(x, np.array(fit["density"]).T),
        chebyshev.chebval(x, np.array(fit["entropy_slope"]).T),
        lowest=float(chebyshev.chebval(x, fit["freezing_point"])),
    )
    mixture._made_of = {"glycol": kind, "mass_fraction": mass_fraction}
    return mixture


def constant_fluid(*, density: float, specific_heat: float) -> Fluid:
    """Return a liquid with a constant `density` in kg/m³ and `specific_heat` in J/(kg·K), from −50 to 250 °C.

    >>> round(float(constant_fluid(density=1000, specific_heat=4000).enthalpy(283.15)))
    40000
    """
    fitted = (223.15, 523.15)
    slope = chebyshev.Chebyshev.interpolate(lambda temperature: specific_heat / temperature, 20, fitted)
    name = f"a liquid of {density:g} kg/m³ and {specific_heat:g} J/(kg·K)"
    liquid = Fluid(name, fitted, np.array([density], dtype=float), np.asarray(slope.coef, dtype=float))
    liquid._made_of = {"density": density, "specific_heat": specific_heat}
    return liquid


def composition(fluid: Fluid) -> dict[str, Any]:
    """Return the arguments that `glycol` or `constant_fluid` made the fluid from. Water has none."""
    return fluid._made_of
