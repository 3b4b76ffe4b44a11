"""A coil's heat transfer against CoolProp's water and the correlations of the ht library."""

import math

import ht
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

from tesstd.simulation import properties
from tesstd.simulation.films import cross_flow, free_convection, helix_flow, transmittance
from tesstd.simulation.model import Coil

BORE, DIAMETER, HELIX = 0.02, 0.022, 0.41


def water(name, temperature):
    return PropsSI(name, "T", temperature, "P", 6e5, "Water")


def free(pipe, around, diameter):
    film = (pipe + around) / 2
    buoyancy = 9.81 * water("isobaric_expansion_coefficient", film) * abs(pipe - around)
    grashof = buoyancy * diameter**3 * (water("D", film) / water("V", film)) ** 2
    return 0.41 * (grashof * water("Prandtl", film)) ** 0.25 * water("L", film) / diameter


def pumped(reynolds, temperature):
    """The mass flow at this Reynolds number, and its film."""
    nusselt = ht.helical_turbulent_Nu_Schmidt(reynolds, water("Prandtl", temperature), BORE, HELIX)
    return reynolds * math.pi * BORE * water("V", temperature) / 4, nusselt * water("L", temperature) / BORE


@pytest.mark.parametrize("temperature", [278.0, 293.0, 323.0, 353.0, 383.0, 423.0])
def test_transport_properties_are_waters(temperature):
    assert properties.conductivity(temperature) == pytest.approx(water("L", temperature), rel=0.02)
    assert properties.viscosity(temperature) == pytest.approx(water("V", temperature), rel=0.02)


def test_free_convection_follows_the_rayleigh_number():
    assert free_convection(np.array(313.15), np.array(333.15), DIAMETER) == pytest.approx(
        free(313.15, 333.15, DIAMETER), rel=0.01
    )


@pytest.mark.parametrize("reynolds", [50, 500, 2000])
def test_cross_flow_is_churchill_and_bernsteins(reynolds):
    """Up to their wake term, which is 3.6 % at Re = 2000."""
    nusselt = ht.Nu_cylinder_Churchill_Bernstein(reynolds, water("Prandtl", 323)) - 0.3
    film = cross_flow(np.array(reynolds * water("V", 323) / DIAMETER), np.array(323), DIAMETER)
    assert film == pytest.approx(nusselt * water("L", 323) / DIAMETER, rel=0.04)


@pytest.mark.parametrize("reynolds", [23_000, 50_000, 100_000])
def test_turbulent_flow_in_a_helix_is_schmidts(reynolds):
    mass_flow, film = pumped(reynolds, 323)
    assert helix_flow(mass_flow, np.array(323), BORE, HELIX) == pytest.approx(film, rel=0.01)


@pytest.mark.parametrize("reynolds", [500, 2000, 5000])
def test_laminar_flow_in_a_helix_agrees_with_other_measurements(reynolds):
    """Xin and Ebadian 1997 fitted their own. Such laws scatter by about 15 %."""
    nusselt = (2.153 + 0.318 * (reynolds * math.sqrt(BORE / HELIX)) ** 0.643) * water("Prandtl", 323) ** 0.177
    film = helix_flow(pumped(reynolds, 323)[0], np.array(323), BORE, HELIX)
    assert film == pytest.approx(nusselt * water("L", 323) / BORE, rel=0.15)


def test_the_inner_film_rises_from_a_straight_pipes_without_a_jump():
    films = np.array([helix_flow(flow, np.array(323), BORE, HELIX) for flow in np.linspace(0, 0.5, 2001)])
    assert films[0] == pytest.approx(ht.laminar_T_const() * water("L", 323) / BORE, rel=0.01)
    assert 0 < np.diff(films).min() < np.diff(films).max() < 0.01 * films[-1]


def test_both_films_carry_the_same_heat():
    inside, around = 293.0, 343.0
    mass_flow, forced = pumped(25_000, inside)

    def outer_flux(wall):
        return free(wall, around, DIAMETER) * (around - wall)

    def inner_flux(wall):
        return math.cbrt(forced**3 + free(wall, inside, BORE) ** 3) * BORE / DIAMETER * (wall - inside)

    wall = brentq(lambda wall: outer_flux(wall) - inner_flux(wall), inside, around)
    coil = Coil(ua=None, diameter=DIAMETER, bore=BORE, helix_diameter=HELIX)
    found = transmittance(coil, np.array(inside), np.array(around), mass_flow, None)
    assert found * (around - inside) == pytest.approx(outer_flux(wall), rel=0.01)
