"""What a log cannot tell from a pass is not rejected, what it hides is not signed, and a failure names its cause."""

import inspect
import json

import numpy as np
import pandas as pd
import pytest
import yaml
from contradictions import Trial, gain
from rig import (
    ROOT,
    cooling,
    daily_use,
    failed,
    held_hot,
    monitored_year,
    pdf_pages,
    piston_draws,
    steady_heating,
)

import tesstd
from tesstd.display.numbers import check_texts
from tesstd.display.results import failures
from tesstd.measures import MEASURES

STRATIFIED = ROOT / "benchmarks" / "mishaps" / "stores" / "stratification"


def check_of(test, name):
    return next(each for each in test.conditions if each.id == name).checks[0]


@pytest.mark.parametrize(("rows_short", "verdict"), [(0, "valid"), (1, "valid"), (2, "invalid")])
def test_a_duration_may_lack_one_logging_interval(bench, rows_short, verdict):
    bench.add("cool-down", cooling(hours=4 - rows_short / 60 + 1e-6))
    test = bench.evaluate()
    assert test.verdict == verdict
    assert check_texts(check_of(test, "duration"))[1] == ("≥ 4 h, allowing 0.017 h" if rows_short else "≥ 4 h")


@pytest.mark.sampled(3)
@pytest.mark.parametrize("seed", range(6))
def test_noise_is_no_drift_but_a_drift_shows_through_it(bench, seed):
    log = steady_heating()
    log["charge_outlet"] += np.random.default_rng(seed).normal(0, 0.03, len(log))
    bench.add("heat-loss", log)
    bench.add(
        "heat-loss", log.assign(charge_outlet=log.charge_outlet + 0.04 * (log.t - log.t.max()) / 3600), serial="2"
    )
    steady, warming = tesstd.evaluate(bench.write()).tests
    assert ("steady_state" in failed(steady), "steady_state" in failed(warming)) == (False, True)


def test_a_sources_limit_gets_no_allowance(bench):
    log = held_hot()
    log["ambient"] = 23 + 0.1 * (log.index % 3 == 0)
    bench.add("standing-loss", log)
    assert failed(bench.evaluate()) == {"ambient"}


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("language", "units"), [("en", None), ("de", "us")])
def test_a_check_shows_what_was_measured_and_what_was_allowed(tmp_path, certify, language, units):
    gain("charge_flow", 1.017)(trial := Trial(tmp_path, "charge-25k"))
    trial.channels["charge_flow"]["standard_uncertainty"] = "1 %"
    check = check_of(trial.evaluate(), "phase_balance")
    assert check.value == pytest.approx(0.017, abs=0.003)
    assert check.allowance == pytest.approx(0.02, abs=0.004)
    assert check.maximum == pytest.approx(0.06 + check.allowance)
    path = certify(tmp_path, language=language, units=units, annex=True).path
    assert ("allowing" if language == "en" else "zuzüglich") in " ".join(pdf_pages(path))
    assert tesstd.verify(path, recompute=True).pages == "identical"


def test_a_gap_that_hides_heating_blocks_and_the_counter_mends_it(bench):
    log = held_hot()
    log["E"] = (log.electric_power.cumsum() * 120 / 3.6e6).round(4)
    starts = log.index[(log.electric_power.diff() > 0) & (log.t > 50 * 3600)][:3]
    test = bench.add("standing-loss", log.drop(columns="E"))
    log.drop([start + row for start in starts for row in range(6)]).to_csv(bench.folder / test["file"], index=False)
    hidden = bench.evaluate()
    loss = hidden.indices["standing_loss"]
    assert failed(hidden) == {"gaps_harmless"}
    assert 1 < 67.5 - loss.value < loss.expanded_uncertainty
    test["channels"]["electric_power"] = {"column": "E", "unit": "kWh", "cumulative": True}
    assert bench.evaluate().verdict == "valid"
    assert bench.evaluate().indices["standing_loss"].value == pytest.approx(67.5, rel=0.003)


def test_a_gap_at_rest_is_harmless(bench):
    log = held_hot()
    stop = log.index[(log.electric_power.diff() < 0) & (log.t > 50 * 3600)][0]
    bench.add("standing-loss", log.drop(range(stop + 20, stop + 26)))
    assert check_of(bench.evaluate(), "gaps_harmless").status == "passed"


def test_an_efficiency_is_withheld_where_the_layers_are_blank_and_a_window_brings_it_back(bench):
    log = monitored_year()
    log.loc[log.index[-10:], ["T1", "T2"]] = np.nan
    test = bench.add("seasonal", log)
    withheld = bench.evaluate().indices
    assert (withheld["eta_net"].value, withheld["energy_in"].value is None) == (None, False)
    assert "no readings of layer 1, layer 2" in withheld["eta_net"].reason
    test["window"] = {"end": "300 d"}
    assert bench.evaluate().indices["eta_net"].value > 0


def test_one_short_row_leaves_the_uncertainty_as_it_is(tmp_path):
    trial = Trial(tmp_path, "heat-loss")
    trial.keep(np.arange(len(trial.log) - 1))
    usual = trial.evaluate().indices["ua"].expanded_uncertainty
    trial.log.loc[len(trial.log)] = trial.log.iloc[-2]
    trial.log.loc[len(trial.log) - 1, "time"] = trial.time[-2] + 0.1
    assert trial.evaluate().indices["ua"].expanded_uncertainty == pytest.approx(usual, rel=0.2)


def test_a_headline_without_an_uncertainty_blocks_signing(bench, certify):
    bench.add("cool-down", cooling())["channels"]["layers"][0]["standard_uncertainty"] = "200 K"
    (question,) = bench.evaluate().questions
    assert (question.code, "layer 1" in question.message) == ("uncertainty_unknown", True)
    with pytest.raises(tesstd.InputError, match="has no uncertainty"):
        certify(bench.write())


def test_a_pilot_flame_is_among_the_assumptions(bench):
    bench.add("standing-loss")
    assert any("pilot flame" in text for text in bench.evaluate().taken_on_trust)


def test_a_store_that_serves_every_draw_is_said_not_to_be_exhausted(bench):
    log = piston_draws()
    bench.add("draw-off", log)
    bench.add("draw-off", log.assign(discharge_outlet=log.discharge_outlet.where(log.t < 20 * 3600, 40)))
    states = [test.headlines["exhaustion"].value for test in tesstd.evaluate(bench.write()).tests]
    assert states == ["not exhausted", "exhausted"]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("column", "factor"), [("Vc", 1), ("Vc", 1.015), ("Vd", 1.02), ("Vc", 0.985)])
def test_the_stratification_efficiency_survives_an_error_of_a_meter(tmp_path, column, factor):
    log = pd.read_csv(STRATIFIED / "log.csv")
    log.assign(**{column: log[column] * factor}).to_csv(tmp_path / "log.csv", index=False)
    (tmp_path / "submission.yaml").write_bytes((STRATIFIED / "submission.yaml").read_bytes())
    truth, indices = (
        json.loads((STRATIFIED / "truth.json").read_bytes())["eta_st"],
        tesstd.evaluate(tmp_path).tests[0].indices,
    )
    closed, plain = indices["eta_st"], indices["eta_st_plain"]
    assert abs(closed.value - truth) < closed.expanded_uncertainty < 0.05
    assert closed.caveat is None
    if factor != 1:
        assert abs(plain.value - truth) > 0.2
        assert "temperature of the balance residual" in [line.input for line in closed.budget[:2]]


@pytest.mark.parametrize("reading", [np.nan, 0.0])
def test_a_sensor_that_dies_is_named_and_its_remedies_work(tmp_path, reading):
    trial = Trial(tmp_path, "cool-down")
    trial.change("layer 4", lambda values, share: np.where(share > 0.5, reading, values))
    (failure,) = failures(trial.evaluate())
    assert ("no usable readings of layer 4" in failure, "Shorten the logging interval" in failure) == (True, False)
    trial.test["window"] = {"end": "11 h"}
    assert trial.evaluate().verdict == "valid"
    del trial.test["window"]
    trial.channels["layers"][3]["exclude"] = "It died."
    assert trial.evaluate().verdict == "valid"


def test_a_logger_that_stops_is_not_taken_for_a_sensor(bench):
    bench.add("cool-down", cooling().drop(range(100, 130)))
    assert "Shorten the logging interval" in failures(bench.evaluate())[0]


def test_a_day_that_starts_during_a_draw_says_so(bench):
    bench.add("uef-24h", daily_use(hours=24.1)[6:])
    assert "The log starts during a draw" in failures(bench.evaluate())[0]


@pytest.mark.parametrize(
    ("procedure", "log", "said"),
    [
        ("cool-down", cooling().assign(ambient=50.0), "the store is less than 20 K above the room throughout"),
        ("cool-down", cooling().assign(electric_power=lambda log: 900.0 * (log.index % 20 == 0)), "breaks of 18 min"),
        ("v40", daily_use().assign(discharge_flow=0.0), "The discharge flow never exceeds its threshold"),
    ],
    ids=["cool", "heated", "no flow"],
)
def test_an_automatic_window_says_which_part_of_its_rule_is_missed(bench, procedure, log, said):
    bench.add(procedure, log, window="auto")
    assert said in bench.faults()[0].message


def test_the_odd_test_out_is_blamed_with_the_printed_values(bench):
    for ua in (2.0, 2.02, 4.0):
        bench.add("cool-down", cooling(ua))
    tests = tesstd.evaluate(bench.write()).tests
    assert [failed(test) for test in tests] == [set(), set(), {"tests_agree"}]
    bench.data["tests"] = []
    bench.add("heat-loss", steady_heating(watts=50))
    bench.add("cool-down", cooling(4.0))
    steady, cooled = tesstd.evaluate(bench.write()).tests
    assert f"is {steady.indices['ua'].value:.3g} W/K in this test and 4 W/K in test 2" in failures(steady)[0]
    assert failed(cooled) == {"tests_agree"}


def test_an_own_procedure_allows_for_the_log_only_if_it_says_so(bench):
    procedure = yaml.safe_load((ROOT / "procedures" / "superseded" / "0.3.0" / "cool-down.yaml").read_bytes())
    bench.add("cool-down", cooling(hours=3.99))["procedure"] = "own.yaml"
    for allows, missed in ((False, {"duration"}), (True, set())):
        (bench.folder / "own.yaml").write_text(yaml.safe_dump(procedure | {"allow_for_log": allows}), "utf-8")
        assert failed(bench.evaluate()) == missed


def test_what_explains_a_measure_takes_all_of_its_arguments():
    for measure in MEASURES.values():
        for hook, leading in ((measure.locator, 2), (measure.diagnosis, 2), (measure.allowance, 1)):
            assert not hook or inspect.signature(hook).bind(*[None] * leading, **dict.fromkeys(measure.arguments))
