import math
import shutil

import numpy as np
import pytest
from GTC import log, set_correlation, ureal
from rig import ROOT, codes, cooling, declared_part, mixed_charge, piston_draws, steady_heating, values, water

from tesstd.display.numbers import value_text
from tesstd.display.uncertainty import compact, plus_minus
from tesstd.result import Index

ROOT_THREE = math.sqrt(3)
DROP = 45 - steady_heating().charge_outlet[0]


def heat_loss(bench, **declared):
    entry = bench.add("heat-loss")
    for name, keys in declared.items():
        entry["channels"][name] |= keys
    return entry


def with_declared_errors_only(bench, entry):
    """Version 1 of a procedure estimates nothing from the log."""
    entry["procedure"] += ".yaml"
    shutil.copy(ROOT / "procedures" / "superseded" / "0.2.0" / entry["procedure"], bench.folder)


@pytest.mark.parametrize("correlated", [False, True])
def test_heat_loss_agrees_with_gtc(bench, correlated):
    sensor = {"standard_uncertainty": "0.02 K"} | ({"correlation_group": "bath"} if correlated else {})
    heat_loss(bench, charge_inlet=sensor, charge_outlet=sensor, charge_flow={"tolerance": "1 %"})
    inlet, outlet = (ureal(value, 0.02, independent=False) for value in (45, 45 - DROP))
    set_correlation(float(correlated), inlet, outlet)
    density = water("D", 45) + (water("D", 45.5) - water("D", 44.5)) * (inlet - 45)
    ua = ureal(1, 0.01 / ROOT_THREE) * 1.25 / 60000 * density * water("C", 44.7) * (inlet - outlet) / 25
    index = bench.evaluate().indices["ua"]
    assert index.expanded_uncertainty == pytest.approx(2 * ua.u, rel=1e-4)
    assert (index.undeclared, sum(entry.share for entry in index.budget)) == ([], pytest.approx(1))
    assert (index.budget[0].input == "charge_flow") == correlated


def test_cool_down_agrees_with_gtc(bench):
    channels = bench.add("cool-down")["channels"]
    channels["ambient"]["sensor_class"] = "Type T class 1"
    for layer in channels["layers"]:
        layer |= {"standard_uncertainty": "0.3 %", "correlation_group": 1}
    bench.store["volume"] = {"value": "300 L", "expanded_uncertainty": "6 L", "k": 3}
    gain, ambient, end = ureal(1, 0.003), ureal(20, 0.5 / ROOT_THREE), cooling().T1.iloc[-1]
    density = water("D", 60) + (water("D", 60.5) - water("D", 59.5)) * 60 * (gain - 1)
    ua = ureal(0.3, 0.002) * density * water("C", 58) * log((60 * gain - ambient) / (end * gain - ambient)) / 43200
    index = bench.evaluate().indices["ua"]
    assert declared_part(index) == pytest.approx(2 * ua.u, rel=2e-3)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("declared", "kelvin"),
    [
        ({"standard_uncertainty": "0.018 °F"}, 0.01),
        ({"expanded_uncertainty": "0.03 K", "k": 3}, 0.01),
        ({"expanded_uncertainty": "0.02 K"}, 0.01),
        ({"tolerance": "± 0.1 °C"}, 0.1 / ROOT_THREE),
        ({"standard_uncertainty": "0.1 %"}, 0.001 * (45 - DROP)),
        ({"sensor_class": "pt100 class A"}, (0.15 + 0.002 * (45 - DROP)) / ROOT_THREE),
        ({"sensor_class": "K1"}, 1.5 / ROOT_THREE),
    ],
)
def test_each_way_to_declare_an_uncertainty(bench, declared, kelvin):
    heat_loss(bench, charge_outlet=declared)
    assert bench.evaluate().indices["ua"].expanded_uncertainty == pytest.approx(2 * 2 * kelvin / DROP, rel=1e-3)


def test_a_sensors_height_moves_the_boundary_between_layers(bench):
    frame = cooling()
    frame["T1"] = 60 + 1e-9 * frame.t
    lower = bench.add("cool-down", frame)["channels"]["layers"][0]
    found = []
    for height in ("0.372 m", "0.378 m", {"value": "25 %", "standard_uncertainty": "3 mm"}):
        lower["height"] = height
        found.append(bench.evaluate().indices["ua"])
    assert declared_part(found[2]) == pytest.approx(found[0].value - found[1].value, rel=1e-6)


def test_a_partial_budget_says_what_it_lacks(bench):
    entry = heat_loss(bench)
    entry["channels"]["ambient"]["standard_uncertainty"] = "0.24 K"
    indices = bench.evaluate().indices
    assert (declared_part(indices["ua"]), plus_minus(indices["ua"])[-1]) == (0, "*")
    assert compact(indices["ua_actual"].undeclared) == "charge_inlet, charge_outlet, charge_flow, layer 1, 2"
    assert plus_minus(indices["ua_actual"]) == "± 0.042 W/K*"


def test_a_measured_loss_rate_brings_its_uncertainty_along(bench):
    bench.store["heat_loss_rate"] = {"value": "9 W/K", "standard_uncertainty": "50 %"}
    heat_loss(bench, charge_flow={"standard_uncertainty": "5 %"})
    bench.add("charge-25k")
    test = bench.evaluate(1)
    share_lost = test.terms["heat_lost"].value / test.terms["heat_offered"].value
    assert declared_part(test.indices["eta_c"]) == pytest.approx(2 * 0.05 * share_lost, rel=1e-6)
    assert "some inputs of heat_loss_rate from test 1" in test.indices["eta_c"].undeclared


def test_a_charge_that_is_only_just_long_enough_still_has_a_budget(bench):
    entry = bench.add("charge-25k", mixed_charge(hours=1.985), uncertainty={"trials": 200})
    entry["channels"]["charge_flow"]["standard_uncertainty"] = "1 %"
    test = bench.evaluate()
    assert (test.verdict, test.indices["zeta_c"].expanded_uncertainty > 0) == ("valid", True)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("form", "size", "half_width"), [("standard_uncertainty", 0.01, 3.92), ("tolerance", 0.01 * ROOT_THREE, 3.88)]
)
def test_jcgm_101_additive_model(bench, form, size, half_width):
    """Four inputs with u = 1 sum to u = 2.00 (9.2.2 and 9.2.3). Here the sum is a store's mean temperature."""
    (bench.folder / "mean.yaml").write_text(
        "{format: 1, id: mean, version: 1, title: Mean, source: none, channels: {required: [layers]},"
        " conditions: {any: {title: Any, value: 1, minimum: 0, limit_from: ours}},"
        " indices: {mean: {title: Mean, measure: store_temperature, with: {phase: whole, at: start}, unit: degC}}}"
    )
    frame = cooling(hours=1, step=600).assign(T3=lambda log: log.T1, T4=lambda log: log.T1)
    for layer in bench.add("mean.yaml", frame, uncertainty={"method": "monte-carlo", "trials": 30000})["channels"][
        "layers"
    ]:
        layer[form] = f"{size} K"
    index = bench.evaluate().indices["mean"]
    assert index.expanded_uncertainty / 2 * 400 == pytest.approx(2.00, abs=0.025)
    assert np.diff(index.coverage_interval)[0] / 2 * 400 == pytest.approx(half_width, abs=0.06)


@pytest.mark.thorough
def test_monte_carlo_keeps_a_rectangular_shape_and_repeats_with_its_seed(bench):
    entry = heat_loss(bench, charge_flow={"tolerance": "10 %"})
    entry["uncertainty"] = {"seed": 7}
    first = bench.evaluate().indices["ua"]
    assert first.coverage_interval == pytest.approx([2 * 0.905, 2 * 1.095], abs=0.006)
    assert bench.evaluate().indices["ua"] == first
    entry["uncertainty"] = {"seed": 8}
    assert bench.evaluate().indices["ua"] != first


@pytest.mark.thorough
def test_a_threshold_needs_monte_carlo_and_gets_it_by_default(bench):
    """All water leaves 1.5 u above 45 °C: 6.7 % of sensors would count none of it, which ± u never sees."""
    entry = bench.add("draw-off", piston_draws().assign(discharge_outlet=45.15))
    with_declared_errors_only(bench, entry)
    entry["channels"]["discharge_outlet"]["standard_uncertainty"] = "0.1 K"
    index = bench.evaluate().indices["v_eq45"]
    assert index.expanded_uncertainty == pytest.approx(2 * index.value * math.sqrt(0.0668 * 0.9332), rel=0.1)
    assert index.coverage_interval[0] == 0
    entry["uncertainty"] = {"method": "linear"}
    test = bench.evaluate()
    assert test.indices["v_eq45"].expanded_uncertainty < 0.01 * index.value
    assert "linear_budget" in codes(test.findings)


@pytest.mark.thorough
def test_about_95_in_100_intervals_hold_the_truth(bench):
    """Each trial is a laboratory whose sensors really are in error by what it declares."""
    random, clean, held, trials = np.random.default_rng(4), steady_heating().iloc[:125], 0, 300
    sensor = {"standard_uncertainty": "0.01 K"}
    entry = heat_loss(bench, charge_inlet=sensor, charge_outlet=sensor, charge_flow={"tolerance": "3 %"})
    with_declared_errors_only(bench, entry)
    for _ in range(trials):
        frame = clean.assign(charge_flow=clean.charge_flow * random.uniform(0.97, 1.03))
        frame[["charge_inlet", "charge_outlet"]] += random.normal(0, 0.01, 2)
        frame.to_csv(bench.folder / "log1.csv", index=False)
        index = bench.evaluate().indices["ua"]
        held += abs(index.value - 2) <= index.expanded_uncertainty
    # Three standard deviations of a binomial count.
    assert held / trials == pytest.approx(0.954, abs=3 * math.sqrt(0.954 * 0.046 / trials))


@pytest.mark.parametrize(
    ("channel", "correction", "factor"),
    [
        ("charge_outlet", "-0.1 K", (DROP + 0.1) / DROP),
        ("charge_flow", "+2 %", 1.02),
        ("charge_flow", [{"at": "2 L/min", "add": "0.2 L/min"}, {"at": "1 L/min", "add": "0 %"}], 1.3 / 1.25),
    ],
)
def test_a_calibration_correction_is_applied_and_reported(bench, channel, correction, factor):
    heat_loss(bench, **{channel: {"correction": correction}})
    test = bench.evaluate()
    assert (values(test)["ua"], codes(test.findings)) == (pytest.approx(2 * factor, rel=1e-4), {"channel_corrected"})


@pytest.mark.parametrize(
    ("declared", "said"),
    [
        ({"standard_uncertainty": "-0.02 K"}, "negative"),
        ({"standard_uncertainty": "0.02 L/min"}, "volume flow"),
        ({"standard_uncertainty": 0.02}, "no unit"),
        ({"expanded_uncertainty": "0.02 K", "k": 0}, "minimum"),
        ({"tolerance": "0.1 K", "sensor_class": "Pt100 A"}, "Both"),
        ({"tolerance": "0.1 K", "k": 2}, "belongs with"),
        ({"sensor_class": "Pt100 C"}, "not a known sensor class"),
        ({"correlation_group": "bath"}, "no uncertainty"),
        ({"correction": "1 kg"}, "mass"),
        ({"correction": [{"at": "20 degC"}]}, "'add' is missing"),
    ],
)
def test_a_faulty_uncertainty_is_explained(bench, declared, said):
    heat_loss(bench, charge_inlet=declared)
    (fault,) = bench.faults()
    assert said in str(fault)


@pytest.mark.parametrize(
    ("value", "uncertainty", "percent", "printed"),
    [
        (1.42947, 0.2004, False, "1.43 ± 0.20"),
        (1.42947, 0.0996, False, "1.43 ± 0.10"),
        (4567.8, 234, False, "4570 ± 230"),
        (0.36204, 0.0049, True, "36.20 % ± 0.49 %"),
    ],
)
def test_a_value_is_rounded_to_its_uncertainty(value, uncertainty, percent, printed):
    index = Index(title="", value=value, unit="1", percent=percent, expanded_uncertainty=uncertainty)
    assert f"{value_text(index)} {plus_minus(index)}" == printed
