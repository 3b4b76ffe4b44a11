"""Formulas, against Python's own arithmetic and the closed form of a cooling store."""

import math

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from rig import cooling

from tesstd.measures.definition import Flagged
from tesstd.procedure.formulas import FormulaError, compile_formula
from tesstd.procedure.model import Reference

KNOWN = {
    "ua": ("heat transfer rate", 2.0),
    "capacity": ("heat capacity", 1.2e6),
    "volume": ("volume", 0.3),
    "hot": ("temperature", 333.15),
    "cold": ("temperature", 293.15),
    "drop": ("temperature difference", 3.0),
    "duration": ("time", 7200.0),
    "share": ("ratio", 0.5),
    "rated": ("class", "B"),
}


def worked_out(text, unit=None, **other_values):
    call, kind = compile_formula(text, unit, lambda name: KNOWN[name][0])
    known = {name: value for name, (_, value) in KNOWN.items()} | other_values
    values = [known[each.name] if isinstance(each, Reference) else each for each in call.arguments["values"]]
    return call.measure.function(None, call.arguments["steps"], values), kind


@pytest.mark.parametrize(
    ("text", "value", "kind"),
    [
        ("capacity / ua", 6e5, "time"),
        ("ua * 45 K", 90, "power"),
        ("ua×45K·24h", 90 * 86400, "energy"),
        ("2 L/min * duration", 0.24, "volume"),
        ("24 h/duration", 12, "ratio"),
        ("4.18 kJ/(kg·K) * 300 kg", 1.254e6, "heat capacity"),
        ("(ua * 1 W/K) ^ 0.5", math.sqrt(2), "heat transfer rate"),
        ("ua / (volume / 100 L) ** (2/3)", 2 / 3 ** (2 / 3), "heat transfer rate"),
        ("volume ^ (1/3)", 0.3 ** (1 / 3), "length"),
        ("100 % − share", 0.5, "ratio"),
        ("-2 ^ 2 + 2 ^ -1 + 2 ^ 3 ^ 2", 508.5, "ratio"),
        ("hot - cold", 40, "temperature difference"),
        ("hot - 20 degC", 40, "temperature difference"),
        ("ua * (hot - 68 °F)", 80, "power"),
        ("(hot + cold) / 2", 313.15, "temperature"),
        ("hot - drop", 330.15, "temperature"),
        ("1 - cold / hot", 1 - 293.15 / 333.15, "ratio"),
    ],
)
def test_a_formula_has_its_value_and_its_dimension(text, value, kind):
    assert worked_out(text) == (pytest.approx(value), kind)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("capacity * ua", "h", "kg^2·m^4·s^-5·K^-2"),
        ("capacity / ua", "kWh", "a time, which is not measured in 'kWh'"),
        ("ua + 1", None, "adds a plain number to a heat transfer rate"),
        ("ua * 45 degC", "W", "°C or °F"),
        ("capacity * (drop + 5 degC)", None, "°C or °F"),
        ("drop + 5 degC", "K", "°C or °F"),
        ("hot + cold", None, "unclear"),
        ("volume ^ share", None, "has a unit or varies"),
        ("rated * 2", None, "is a class"),
        ("ua * 1,5", None, "has ',5'"),
        ("(ua", None, "closing bracket"),
        ("", None, "ends where a name"),
        ("share * (1 / 0)", None, "no finite value"),
        ("__import__('os').getcwd()", None, "where a name or a number"),
        ("(" * 50 + "1" + ")" * 50, None, "nested"),
        ("1+" * 200 + "1", None, "longer than the limit"),
    ],
)
def test_a_faulty_formula_is_refused(text, unit, words):
    with pytest.raises(FormulaError) as raised:
        worked_out(text, unit)
    assert words in raised.value.args[1]


SUMS = st.recursive(
    st.sampled_from(["share", "2.0", "0.25", "7.0"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from(["+", " - ", "*", "/", "*-"]), inner).map("".join) | inner.map("({})".format)
    ),
    max_leaves=7,
)


@given(SUMS)
def test_precedence_is_that_of_arithmetic(text):
    try:
        expected = eval(text, {"share": 0.5})
        assert worked_out(text)[0] == pytest.approx(expected)
    except ZeroDivisionError:
        with pytest.raises((FormulaError, ZeroDivisionError)):
            worked_out(text)
    except FormulaError as error:
        assert "nested" in error.args[1]


@given(st.text("ua+-*/^() 1.eK%°C", max_size=12))
def test_any_text_is_a_formula_or_a_fault(text):
    try:
        call, _ = compile_formula(text, None, lambda _: "ratio")
    except FormulaError as error:
        assert len(error.args) == 3
    else:
        assert call.arguments["steps"].count("v") == len(call.arguments["values"])


def test_a_caveat_stays_on_what_is_worked_out_from_it():
    assert worked_out("capacity / ua", ua=Flagged.of(2.0, "unreliable"))[0].caveat == "unreliable"


def write_own(bench, **sections):
    head = {"format": 1, "id": "own", "version": 1, "extends": "cool-down", "title": "Own", "source": "a test"}
    (bench.folder / "own.yaml").write_text(yaml.safe_dump(head | sections, sort_keys=False), "utf-8")
    bench.add("own.yaml", cooling(step=300))


def test_an_error_that_two_values_share_cancels_in_their_quotient(bench):
    """UA is proportional to the volume, and so is the heat capacity."""
    write_own(bench, indices={"tau": {"title": "Time constant", "formula": "heat_capacity / ua", "unit": "h"}})
    bench.store["volume"] = {"value": "300 L", "standard_uncertainty": "2 %"}
    test = bench.evaluate()
    tau, ua = test.indices["tau"], test.indices["ua"]
    assert tau.value == pytest.approx(test.terms["heat_capacity"].value * 1000 / 2.0 / 3600, rel=2e-3)
    assert [line.standard_uncertainty / ua.value for line in ua.budget if line.input == "volume"] == pytest.approx(
        [0.02]
    )
    assert "volume" not in [line.input for line in tau.budget]


def test_a_formula_can_be_a_condition_and_a_division_by_zero_is_no_number(bench):
    rate = {"title": "Rate", "formula": "temperature_drop / duration * 1 h", "maximum": "0.1 K", "limit_from": "ours"}
    write_own(bench, conditions={"rate": rate}, terms={"none": {"title": "None", "formula": "ua / (ua - ua)"}})
    test = bench.evaluate()
    assert [each.id for each in test.conditions if each.status == "failed"] == ["rate"]
    assert (test.terms["none"].value, test.terms["none"].reason) == (None, "the readings give no finite value")


@pytest.mark.parametrize(
    ("formulas", "code"),
    [
        ({"a": "b * 2", "b": "a / 2"}, "circular_definition"),
        ({"a": "heat_capcity / ua"}, "unknown_name"),
        ({f"a{number}": f"a{number + 1} * 2" for number in range(300)} | {"a300": "ua"}, "bad_structure"),
    ],
)
def test_formulas_that_cannot_be_worked_out_are_refused_on_loading(bench, formulas, code):
    write_own(bench, terms={name: {"title": name, "formula": text} for name, text in formulas.items()})
    assert code in {fault.code for fault in bench.faults()}
