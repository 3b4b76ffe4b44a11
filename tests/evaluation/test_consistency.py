"""The log against physics and itself: contradictions are refused, and lesser faults stay within the uncertainty."""

import subprocess
import sys

import numpy as np
import pytest
import yaml
from contradictions import CONTRADICTIONS, Trial, changed, drift, gain, spliced, step, towards_the_room
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import CASES, EXAMPLES, ROOT, codes, cooling, failed, needs_cases, pdf_pages, steady_heating, water

import tesstd
from tesstd.display.numbers import value_text
from tesstd.display.results import failures
from tesstd.evaluation.uncertainty import FROM_LOG
from tesstd.measures.consistency import signals

PROCEDURES = sorted(path.name for path in (EXAMPLES / "simulated").iterdir())


def line(index, name):
    return next((each.standard_uncertainty for each in index.budget if each.input == name), 0)


@pytest.mark.sampled(6)
@pytest.mark.parametrize(("condition", "procedure", "spoil", "said"), CONTRADICTIONS)
def test_a_contradiction_fails_its_condition_and_names_the_suspect(tmp_path, condition, procedure, spoil, said):
    spoil(trial := Trial(tmp_path, procedure))
    test = trial.evaluate()
    assert condition in failed(test)
    assert said in " ".join(failures(test))
    assert next(each for each in test.conditions if each.id == condition).where


@pytest.mark.sampled(1)
@pytest.mark.parametrize("procedure", PROCEDURES)
@pytest.mark.parametrize("rough", [False, True])
def test_an_honest_log_passes_even_if_it_is_rough(tmp_path, procedure, rough):
    trial = Trial(tmp_path, procedure)
    if rough:
        trial.change("layers", lambda x, _: x + trial.random.normal(0, 0.15) + trial.random.normal(0, 0.05, len(x)))
        trial.change("layers", lambda x, _: np.round(x / 0.1) * 0.1)
        trial.change("layer 5", lambda x, _: x + 8 * (np.arange(len(x)) == len(x) // 2))
        trial.change("ambient", lambda x, _: x + 0.4 * np.sign(np.sin(trial.time / 300)))
    test = trial.evaluate()
    assert (failures(test), [each for each in test.findings if each.severity == "question"]) == ([], [])


LESSER_FAULTS = [
    ("cool-down", drift("layer 5", 1), "disagreement between sensors"),
    ("cool-down", spliced((0, 0.5), (0.53, 1)), "temperature jumps in standby"),
    ("cool-down", drift("ambient", 1.5), "variation of the ambient temperature"),
    ("cool-down", step("layer 10", 0.9, at=1), "outliers"),
    ("charge-25k", gain("charge_flow", 1.03), "energy balance error"),
    ("charge-25k", towards_the_room("charge_outlet", 0.03), "energy balance error"),
    ("standing-loss", changed("electric_power", lambda power, _: power + 3), "zero offset of the meters"),
    ("standing-loss", gain("electric_power", 1.05), "energy balance error"),
    ("heat-loss", drift("charge_inlet", -0.07), "variation of the heat-loss rate"),
]


@pytest.mark.sampled(3)
@pytest.mark.parametrize(("procedure", "spoil", "name"), LESSER_FAULTS)
def test_a_lesser_fault_widens_the_uncertainty_by_its_own_line(tmp_path, procedure, spoil, name):
    sound = Trial(tmp_path, procedure).evaluate()
    spoil(trial := Trial(tmp_path, procedure))
    test = trial.evaluate()
    assert test.verdict == "valid"
    for key, index in test.headlines.items():
        if isinstance(index.value, float):
            assert abs(index.value - sound.indices[key].value) <= index.expanded_uncertainty
    first = next(iter(test.headlines))
    assert line(test.indices[first], name) > 2 * line(sound.indices[first], name)


def test_the_noise_line_is_the_standard_error_of_the_mean(bench):
    frame, random = steady_heating(), np.random.default_rng(5)
    drop = 45 - frame.charge_outlet[0]
    frame[["charge_inlet", "charge_outlet"]] += random.normal(0, 0.02, (len(frame), 2))
    bench.add("heat-loss", frame)
    # The last hour has 60 intervals. The noise is itself estimated, from 181 rows.
    expected = 2 * 0.02 * np.sqrt(2 / 60) / drop
    assert line(bench.evaluate().indices["ua"], "noise and resolution") == pytest.approx(expected, rel=0.2)


def test_rounding_that_no_noise_moves_is_a_fixed_error(bench):
    frame = steady_heating().assign(charge_outlet=44.5, T1=44.5, T2=44.5)
    bench.add("heat-loss", frame)
    index = bench.evaluate().indices["ua"]
    assert (index.meaningless, value_text(index), index.value > 0) == (True, "–†", True)
    assert index.expanded_uncertainty / 2 == pytest.approx(index.value * np.sqrt(2 / 12), rel=0.15)


@pytest.mark.parametrize(("hours", "sensors"), [(4.2, 4), (4.2, 6), (10, 6), (24, 3), (24, 10)])
def test_the_uncertainty_of_a_cool_down_holds_the_models_loss_rate(tmp_path, run, hours, sensors):
    procedure = yaml.safe_load((ROOT / "procedures" / "cool-down.yaml").read_bytes())
    procedure["schedule"] |= {"sensors": sensors, "stages": [{"lasting": f"{hours} h"}]}
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(procedure), encoding="utf-8")
    assert run("simulate", "own.yaml", "--model", "example-300", "--noise", "0.01K", "--out", "day").exit_code == 0
    index = tesstd.evaluate(tmp_path / "day").tests[0].indices["ua"]
    assert abs(index.value - 1.45) <= index.expanded_uncertainty <= 0.2 * 1.45
    assert {each.declared for each in index.budget} == {FROM_LOG}


def test_a_long_log_has_the_budget_of_its_shorter_copy(bench):
    for seconds in (2, 60):
        bench.add("cool-down", cooling(step=seconds), serial=seconds)
    long, short = (bench.evaluate(number).indices["ua"] for number in (0, 1))
    assert long.expanded_uncertainty == pytest.approx(short.expanded_uncertainty, rel=0.01)


def test_water_below_four_degrees_may_lie_on_top(bench):
    frame = cooling(hours=2).assign(T1=lambda log: 4 + log.t * 1e-6, T2=lambda log: 0.5 + log.t * 1e-6)
    bench.add("cool-down", frame)
    assert {each.id: each.status for each in bench.evaluate().conditions}["layers_in_order"] == "passed"


def test_the_impossible_blocks_signing_under_a_procedure_with_no_such_condition(bench, certify):
    (bench.folder / "own.yaml").write_text(
        "{format: 1, id: own, version: 1, title: Own, source: none, channels: {required: [ambient, layers]},"
        " conditions: {any: {title: Any, value: 1, minimum: 0, limit_from: ours}},"
        " indices: {ua: {title: UA, measure: cooling_loss_rate, with: {phase: whole}}}}"
    )
    bench.add("own.yaml", cooling(ua=-2))
    test = bench.evaluate()
    assert (test.verdict, {"heat_from_nowhere", "physically_impossible"} <= codes(test.findings)) == ("valid", True)
    with pytest.raises(tesstd.InputError, match="law of thermodynamics"):
        certify(bench.write())


def test_the_certificate_withholds_a_meaningless_number_and_lists_what_it_took_on_trust(bench, certify):
    bench.add("heat-loss")["channels"]["charge_outlet"]["standard_uncertainty"] = "0.3 K"
    first, *others = pdf_pages(certify(bench.write()).path)
    mass_flow = 1.25 / 60000 * water("D", 45)
    assert bench.evaluate().indices["ua"].expanded_uncertainty > mass_flow * 4000 * 0.6 / 25
    assert ("too uncertain to be stated" in first, "W/K ±" in first) == (True, False)
    assert "its flow meter and temperature sensors read correctly" in " ".join(others)


@settings(max_examples=30)
@given(st.floats(-1, 1), st.floats(0, 30), st.floats(300, 30000), st.integers(6, 80))
def test_a_store_that_only_settles_has_no_step(slope, height, time_constant, count):
    time = np.arange(count) * 300.0
    course = slope * time / 3600 + height * np.exp(-time / time_constant)
    assert np.abs(signals.sudden_changes(time, course)[:-3]).max() < 1e-9


@pytest.mark.thorough
@needs_cases
def test_quiet_windows_of_a_real_heater_agree_within_their_uncertainties(tmp_path):
    case = CASES / "2-measured-cool-down"
    data = yaml.safe_load((case / "submission.yaml").read_bytes())
    (tmp_path / "RE2H80_UEF67.csv").write_bytes((case / "RE2H80_UEF67.csv").read_bytes())
    windows = [(263, 630), (263, 505), (385, 630), (1137, 1438), (1137, 1380), (1190, 1438)]
    data["tests"] = [data["tests"][0] | {"window": {"start": f"{a} min", "end": f"{b} min"}} for a, b in windows]
    (tmp_path / "submission.yaml").write_text(yaml.safe_dump(data), encoding="utf-8")
    result = tesstd.evaluate(tmp_path)
    rates = [test.indices["ua"] for test in result.tests]
    assert result.verdict == "valid"
    # The maker's own model of this heater has 2.01 W/K.
    assert all(abs(rate.value - 2.01) <= rate.expanded_uncertainty for rate in rates)


@pytest.mark.thorough
def test_of_a_part_of_the_mishaps_only_the_documented_one_is_signed_wrong():
    chosen = "(cool-down|standing-loss|uef-24h)--(none|layer-(step|drift|spike)|power-(gain|aliased-10min)|stretch-ins)"
    command = [sys.executable, "-B", ROOT / "benchmarks" / "mishaps" / "score.py", "spoiled", "--only", chosen]
    score = subprocess.run(command, capture_output=True, text=True)
    outcomes = dict(line.split()[:2] for line in score.stdout.splitlines()[:-1])
    assert len(outcomes) >= 18, score.stderr
    assert {"caught", "right"} <= set(outcomes.values())
    # A power meter that reads low looks like cold water below the heater; see docs/checks.md.
    assert {case for case, outcome in outcomes.items() if outcome == "WRONG"} <= {"standing-loss--power-gain"}
    assert score.returncode == 0, score.stdout


def test_rows_that_share_a_time_stamp_leave_the_budget_finite(tmp_path):
    trial = Trial(tmp_path, "charge-25k")
    sound = trial.evaluate().indices["zeta_c"].expanded_uncertainty
    trial.log.loc[101:103, "time"] = trial.log.time[100]
    assert trial.evaluate().indices["zeta_c"].expanded_uncertainty == pytest.approx(sound, rel=0.5)
