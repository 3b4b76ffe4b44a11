import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st

from tesstd.physics import constant_fluid, glycol, water

# Between the points that the series were fitted at.
KELVIN = np.linspace(273.2, 423.1, 173)


def coolprop(name, kelvin, fluid="Water", pressure=5e5):
    return PropsSI(name, "T", kelvin, "P", pressure, fluid)


def test_water_agrees_with_iapws_95():
    assert water().density(KELVIN) == pytest.approx(coolprop("D", KELVIN), rel=1e-8)
    assert water().specific_heat(KELVIN) == pytest.approx(coolprop("C", KELVIN), rel=1e-7)
    assert water().enthalpy(KELVIN) == pytest.approx(coolprop("H", KELVIN) - coolprop("H", 273.15), abs=1e-2)
    assert water().entropy(KELVIN) == pytest.approx(coolprop("S", KELVIN) - coolprop("S", 273.15), abs=1e-4)


@pytest.mark.parametrize("dead_state", [274.0, 293.15, 330.0])
def test_exergy_agrees_with_iapws_95(dead_state):
    expected = (
        coolprop("H", KELVIN)
        - coolprop("H", dead_state)
        - dead_state * (coolprop("S", KELVIN) - coolprop("S", dead_state))
    )
    assert water().exergy(KELVIN, dead_state=dead_state) == pytest.approx(expected, abs=1e-2)


@pytest.mark.parametrize("pressure", [1.02e5, 1e6])
def test_a_rigs_own_pressure_changes_heat_by_less_than_a_thousandth(pressure):
    rise = coolprop("H", 353.15, pressure=pressure) - coolprop("H", 283.15, pressure=pressure)
    assert water().enthalpy(353.15) - water().enthalpy(283.15) == pytest.approx(rise, rel=1e-3)


@given(st.floats(1e-9, 1e-4), st.sampled_from([-1, 1]))
def test_exergy_does_not_cancel_near_the_dead_state(size, sign):
    excess = (293.15 + sign * size) - 293.15
    expected = coolprop("C", 293.15) * excess**2 / (2 * 293.15)
    assert water().exergy(293.15 + excess, dead_state=293.15) == pytest.approx(expected, rel=1e-5, abs=0)


@pytest.mark.parametrize(("kind", "code"), [("propylene", "MPG"), ("ethylene", "MEG")])
@pytest.mark.parametrize("fraction", [0.1, 0.333, 0.6])
def test_glycols_agree_with_coolprop(kind, code, fraction):
    fluid, name = glycol(kind, mass_fraction=fraction), f"INCOMP::{code}[{fraction}]"
    kelvin = np.linspace(fluid.lowest + 0.1, 373.1, 37)
    assert fluid.lowest == pytest.approx(max(coolprop("T_freeze", 300, name), 223.15), abs=0.01)
    assert fluid.density(kelvin) == pytest.approx(coolprop("D", kelvin, name), rel=1e-6)
    assert fluid.specific_heat(kelvin) == pytest.approx(coolprop("C", kelvin, name), rel=1e-6)


def test_constant_fluid_follows_the_closed_forms():
    fluid = constant_fluid(density=900, specific_heat=2000)
    assert fluid.entropy(KELVIN) == pytest.approx(2000 * np.log(KELVIN / 273.15), abs=1e-6)
    assert fluid.exergy(KELVIN, dead_state=300) == pytest.approx(
        2000 * (KELVIN - 300 - 300 * np.log(KELVIN / 300)), abs=1e-4
    )


@pytest.mark.parametrize("temperature", [20.0, 500.0, np.nan])
def test_a_temperature_outside_the_table_asks_about_the_unit(temperature):
    with pytest.raises(ValueError, match="unit wrong"):
        water().enthalpy([300.0, temperature])
