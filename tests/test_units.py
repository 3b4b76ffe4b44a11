import pint
import pytest

from tesstd.units import UNITS, UnitError, parse_quantity

PINT = pint.UnitRegistry()
PINT.define("pulses = count")
PINT.define("MMBtu_it = 1e6 * Btu_it")
EVERY_UNIT = sorted({unit for units in UNITS.values() for unit in units.values()}, key=str)


@pytest.mark.parametrize("unit", EVERY_UNIT, ids=lambda unit: f"{unit.dimension} {unit.name}")
def test_every_unit_agrees_with_pint(unit):
    name = unit.name.replace("3", "**3").replace("·", "*").replace("Btu", "Btu_it").replace("24h", "day")
    if unit.dimension != "temperature":
        name = name.replace("deg", "delta_deg")
    assert unit.to_si(7.0) == pytest.approx(PINT.Quantity(7.0, "" if name == "1" else name).to_base_units().magnitude)


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("300L", "volume", 0.3),
        ("300 l", "volume", 0.3),
        ("1 500 Liter", "volume", 1.5),
        ("0,3 m³", "volume", 0.3),
        ("1,5\xa0m", "length", 1.5),
        ("0,075 m", "length", 0.075),
        ("1.425 m", "length", 1.425),
        ("20 °C", "temperature", 293.15),
        ("20℃", "temperature", 293.15),
        ("20 ºC", "temperature", 293.15),
        ("−40 °F", "temperature", 233.15),
        ("9 °F", "temperature difference", 5),
        ("6 l/min", "volume flow", 1e-4),
        ("4.2 kJ/kgK", "specific heat", 4200),
        ("50%", "ratio", 0.5),
    ],
)
def test_quantities_as_people_type_them(text, dimension, expected):
    assert parse_quantity(text, dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "dimension", "said"),
    [
        ("1,500 L", "volume", "ambiguous"),
        ("1.500,5 L", "volume", "thousands"),
        ("300", "volume", "no unit"),
        ("300 kg", "volume", "unit of mass"),
        ("5 mW", "power", "not a known unit"),
        ("nan L", "volume", "not a number"),
        ("1e999 L", "volume", "not a usable number"),
    ],
)
def test_doubtful_quantities_are_refused(text, dimension, said):
    with pytest.raises(UnitError, match=said):
        parse_quantity(text, dimension)
