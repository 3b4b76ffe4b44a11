"""However a meter is logged, and on whatever clock, the test gives what its tidy log gives."""

import numpy as np
import pandas as pd
import pytest
import yaml
from contradictions import Trial
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import codes, failed, mixed_charge, monitored_year, piston_cycle, values, water

import tesstd
from tesstd.recording import integrals

METERS = {"charge-25k": "charge_flow", "uef-24h": "discharge_flow", "standing-loss": "electric_power"}
METERS |= {"draw-off": "discharge_flow", "exergy-cycle": "discharge_flow"}
START = pd.Timestamp("2026-02-16 08:00")


def total(trial, name):
    """In litres or in kWh."""
    rate = trial.log[name].to_numpy() / (3.6e6 if name == "electric_power" else 60)
    return np.r_[0, np.cumsum(np.diff(trial.time) * (rate[1:] + rate[:-1]) / 2)]


def counter(trial, name, digits=4, **keys):
    trial.log[name] = (total(trial, name) + 995).round(digits) % keys.get("wraps_at", np.inf)
    trial.channels[name] |= {"unit": "kWh" if name == "electric_power" else "L", "cumulative": True, **keys}


def rolling_and_sometimes_silent(trial, name):
    counter(trial, name, wraps_at=1000)
    trial.log.loc[[0, len(trial.log) // 7], name] = 0


def pulses_per_row(trial, name):
    is_power = name == "electric_power"
    trial.log[name] = np.diff(np.floor(total(trial, name) * 1000), prepend=0)
    trial.channels[name] |= {"unit": "pulses", "pulse": "1 Wh" if is_power else "1 mL", "cumulative": False}


def frequency(trial, name):
    is_power = name == "electric_power"
    trial.log[name] /= 3600 if is_power else 60 * 0.0025
    trial.channels[name] |= {"unit": "Hz", "pulse": "1 Wh" if is_power else "0.0025 L"}


def means(trial, name):
    scale = 3.6e6 if name == "electric_power" else 60
    trial.log[name] = np.r_[0, np.diff(total(trial, name)) / np.diff(trial.time)] * scale
    trial.channels[name]["readings"] = "mean-before"


def blank_when_off(trial, name):
    trial.log.loc[trial.log[name] == 0, name] = np.nan
    trial.channels[name]["blank"] = "zero"


def agree(test, tidy):
    assert (failed(test), [each for each in test.findings if each.severity == "question"]) == (set(), [])
    for name, index in tidy.headlines.items():
        if isinstance(index.value, float):
            allowed = max(0.003 * index.value, test.indices[name].expanded_uncertainty or 0)
            assert test.indices[name].value == pytest.approx(index.value, abs=allowed), name
            assert allowed < 3 * (index.expanded_uncertainty or 0) + 0.02 * index.value, name


@pytest.fixture(scope="module")
def tidy(tmp_path_factory):
    return {procedure: Trial(tmp_path_factory.mktemp("tidy"), procedure).evaluate() for procedure in METERS}


@pytest.mark.sampled(5)
@pytest.mark.parametrize(
    "form", [counter, rolling_and_sometimes_silent, pulses_per_row, frequency, means, blank_when_off]
)
@pytest.mark.parametrize("procedure", METERS)
def test_a_meter_in_another_form_gives_the_same_indices(tmp_path, tidy, procedure, form):
    form(trial := Trial(tmp_path, procedure), METERS[procedure])
    agree(trial.evaluate(), tidy[procedure])


@pytest.mark.parametrize(("procedure", "digits"), [("charge-25k", 1), ("charge-25k", 0), ("standing-loss", 2)])
def test_a_coarse_counter_still_shows_a_steady_rate(tmp_path, tidy, procedure, digits):
    counter(trial := Trial(tmp_path, procedure), METERS[procedure], digits)
    agree(trial.evaluate(), tidy[procedure])


@pytest.mark.parametrize(("emptied", "noise", "digits"), [(False, 0.001, 4), (True, 0.005, 4), (True, 0.002, 2)])
def test_a_scale_gives_the_mass_drawn(tmp_path, tidy, emptied, noise, digits):
    trial = Trial(tmp_path, "uef-24h")
    mass = total(trial, "discharge_flow") * 0.9994
    later = trial.time > 7 * 3600
    mass += trial.random.normal(0, noise, len(mass)) - later * emptied * mass[later][0]
    trial.log["discharge_flow"] = mass.round(digits)
    trial.channels["discharge_flow"] |= {"unit": "kg", "cumulative": True}
    test = trial.evaluate()
    agree(test, tidy["uef-24h"])
    assert ("scale_read" in codes(test.findings)) == emptied


def second_logger(trial, name, every, *, late=0.0, only_changes=False):
    """Moves a column to a file of its own, whose clock is `late`."""
    time = np.arange(-47, trial.time[-1] + 2 * every, every)
    readings = np.interp(time, trial.time, trial.log.pop(name))
    frame = pd.DataFrame({"Time": START + pd.to_timedelta(time + late, "s"), name: readings.round(4)})
    if only_changes:
        frame = frame[frame[name].diff() != 0]
        trial.channels[name]["readings"] = "on-change"
    frame.to_csv(trial.folder / "second.csv", index=False)
    trial.data["tests"] = [trial.test | {"file": [trial.test["file"], "second.csv"]}]
    trial.log.insert(0, "Time", START + pd.to_timedelta(trial.log.pop("time"), "s"))
    del trial.channels["time"]


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("procedure", "name", "every"),
    [
        ("charge-25k", "charge_flow", 7),
        ("charge-25k", "ambient", 300),
        ("charge-25k", "charge_outlet", 3),
        ("uef-24h", "discharge_flow", 2),
        ("uef-24h", "electric_power", 11),
    ],
)
def test_a_channel_on_its_own_logger_gives_the_same_indices(tmp_path, tidy, procedure, name, every):
    trial = Trial(tmp_path, procedure)
    if name == "charge_outlet":
        trial.log[name] = trial.log[name].where(trial.log.charge_flow > 0).bfill().ffill()
    second_logger(trial, name, every)
    agree(trial.evaluate(), tidy[procedure])


def test_a_flow_that_is_written_on_change_holds_until_the_next_reading(tmp_path, tidy):
    trial = Trial(tmp_path, "charge-25k")
    flowing = trial.log.charge_flow > 0
    trial.log["charge_flow"] = flowing * trial.log.charge_flow[flowing].mean()
    second_logger(trial, "charge_flow", 1, only_changes=True)
    test = trial.evaluate()
    agree(test, tidy["charge-25k"])
    assert "written_on_change" in codes(test.findings)


def test_a_slow_logger_counts_against_sampling(tmp_path):
    second_logger(trial := Trial(tmp_path, "charge-25k"), "charge_flow", 90)
    assert failed(trial.evaluate()) == {"sampling"}


@pytest.mark.sampled(1)
@pytest.mark.parametrize("late", [-120, 200, 3600])
def test_a_clock_offset_is_pointed_out_and_can_be_declared(tmp_path, tidy, late):
    second_logger(trial := Trial(tmp_path, "uef-24h"), "discharge_flow", 2, late=late)
    (question,) = (each for each in trial.evaluate().findings if each.code == "clocks_disagree")
    proposed = float(question.remedy.split("clock_offset: ")[1].split()[0])
    assert (question.severity, question.file, proposed) == ("question", "second.csv", pytest.approx(-late, abs=6))
    trial.data["tests"][0]["file"][1] = {"name": "second.csv", "clock_offset": f"{-late} s"}
    agree(trial.evaluate(), tidy["uef-24h"])


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.sampled_from([0, 0.01, 1]))
def test_the_integral_is_exact_on_any_finer_clock(seed, step):
    random = np.random.default_rng(seed)
    time = np.cumsum(random.uniform(1, 30, 200))
    rates = random.uniform(0.9, 1.1, 199) * (np.cumsum(random.random(199) < 0.15) % 2) * random.uniform(0.01, 1)
    count = np.r_[0, np.cumsum(rates * np.diff(time))]
    count = np.floor(count / step) * step if step else count
    kept = integrals.telling_rows(time, count, step, places_switches=False)
    amounts, readings = np.diff(count[kept]), np.r_[rates, 0]
    for found, expected in (
        (integrals.from_amounts(time[kept], amounts, amounts > 0), count[-1]),
        (integrals.from_readings(time, readings, readings > 0), np.trapezoid(readings, time)),
    ):
        finer = np.union1d(found.time, random.uniform(time[0], time[-1], 300))
        assert (np.diff(found.time) > 0).all()
        assert np.trapezoid(np.interp(finer, found.time, found.values), finer) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("change", "code", "answer"),
    [
        (lambda flow: flow.where(flow > 0), "blank_or_off", {"blank": "zero"}),
        (lambda flow: flow.cumsum() / 6, "rate_or_counter", {"unit": "L", "cumulative": True}),
    ],
)
def test_what_the_log_suggests_is_asked_and_can_be_answered(bench, change, code, answer):
    frame = mixed_charge()
    entry = bench.add("charge-25k", frame.assign(charge_flow=change(frame.charge_flow)))
    assert [each.code for each in bench.evaluate().findings if each.severity == "question"] == [code]
    entry["channels"]["charge_flow"] |= answer
    test = bench.evaluate()
    assert (code in codes(test.findings), values(test)["eta_c"]) == (False, pytest.approx(0.632, abs=2e-3))


def test_a_heading_that_says_mean_is_asked_about(bench):
    entry = bench.add("charge-25k", mixed_charge().rename(columns={"charge_flow": "V_Avg"}))
    entry["channels"]["charge_flow"] = entry["channels"].pop("V_Avg") | {"unit": "L/min"}
    assert "mean_or_instant" in codes(bench.evaluate().findings)
    entry["channels"]["charge_flow"]["readings"] = "instant"
    assert bench.evaluate().findings == []


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"unit": "L"}, "cumulative: true"),
        ({"unit": "L", "cumulative": True}, "wraps_at"),
        ({"cumulative": True}, "which is a rate"),
        ({"unit": "Hz"}, "pulse: 0.0025 L"),
        ({"unit": "Hz", "pulse": "0 L"}, "more than nothing"),
        ({"unit": "L", "cumulative": True, "wraps_at": 1}, "said to roll over at 1"),
        ({"file": "other.csv"}, "does not list"),
    ],
)
def test_a_meter_that_cannot_be_as_described_is_refused(bench, keys, said):
    bench.add("exergy-cycle")["channels"]["charge_flow"] |= keys
    (fault,) = bench.faults()
    assert said in str(fault)


def test_a_zero_for_no_answer_adds_nothing_to_a_heat_meter(bench):
    frame = monitored_year()
    frame["charge_energy"] = frame.charge_energy.cumsum() + 20000
    metered = frame.charge_energy.iloc[-1] - frame.charge_energy[1]
    frame.loc[[0, 100], "charge_energy"] = 0
    bench.add("seasonal", frame)["channels"]["charge_energy"]["cumulative"] = True
    assert values(bench.evaluate())["energy_in"] == pytest.approx(metered)


def test_a_noted_room_is_a_deviation_with_its_own_uncertainty(bench):
    channels = bench.add("cool-down")["channels"]
    channels["ambient"] = {"value": "68 degF"}
    assert "needs an uncertainty" in str(bench.faults()[0])
    channels["ambient"]["tolerance"] = "1 K"
    test = bench.evaluate()
    line = next(each for each in test.indices["ua"].budget if each.input == "ambient")
    excess = test.terms["excess"].value
    assert (values(test)["ua"], line.standard_uncertainty) == pytest.approx((2, 2 / 3**0.5 / excess), rel=1e-3)
    assert test.deviations == ["The ambient temperature was not logged, but noted as 68 °F."]
    assert {each.id: each.status for each in test.conditions}["ambient_stability"] == "not checked"


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("circuit", "absent", "case"), [("charge", "discharge", "b"), ("discharge", "charge", "d")])
def test_half_a_cycle_can_be_certified(bench, certify, circuit, absent, case):
    frame = piston_cycle()
    frame = frame[(frame.t < 9000) == (circuit == "charge")]
    bench.add("storage-cycle", frame.drop(columns=[name for name in frame if name.startswith(absent)]))
    test = certify(bench.write()).result.tests[0]
    # The rig moves the mass that fills the store at 30 °C, also out of the store at 55 °C.
    expected = 1 if circuit == "charge" else water("D", 30) / water("D", 55)
    assert (test.verdict, values(test)[f"eta_case_{case}"]) == ("valid", pytest.approx(expected, abs=0.003))


def test_init_proposes_counters_and_asks_about_blanks(run, tmp_path):
    frame = piston_cycle()
    columns = {
        "time (s)": frame.t,
        "ambient (degC)": 20,
        "charge volume (L)": (frame.charge_flow.cumsum() / 6 + 900) % 1000,
        "discharge flow (L/min)": frame.discharge_flow.where(frame.discharge_flow > 0),
    }
    pd.DataFrame(columns).to_csv(tmp_path / "log.csv", index=False)
    assert run("init", "exergy-cycle", "log.csv").exit_code == 0
    channels = yaml.safe_load((tmp_path / "submission.yaml").read_bytes())["tests"][0]["channels"]
    assert channels["charge_flow"] == {"column": "charge volume (L)", "unit": "L", "cumulative": True, "wraps_at": 1000}
    assert channels["discharge_flow"]["blank"] is None
    with pytest.raises(tesstd.InputError, match="blank"):
        tesstd.evaluate(tmp_path)


def test_init_asks_about_each_logger_in_its_own_entry(run, tmp_path):
    frame = piston_cycle()
    (tmp_path / "logs").mkdir()
    room = pd.DataFrame({"Time": START + pd.to_timedelta(frame.t, "s"), "ambient (degC)": 20, "top (degC)": 50})
    room.to_csv(tmp_path / "logs/room.csv", index=False)
    flow = pd.DataFrame({"t": frame.t, "charge flow (L/min)": frame.charge_flow, "top (degC)": 51, "pump (W)": 3})
    flow.to_csv(tmp_path / "logs/flow.csv", index=False)
    assert run("init", "exergy-cycle", "logs/room.csv", "logs/flow.csv", "--out", "logs").exit_code == 0
    test = yaml.safe_load((tmp_path / "logs/submission.yaml").read_bytes())["tests"][0]
    assert test["file"] == [{"name": "room.csv"}, {"name": "flow.csv", "clock_offset": None, "time": {"unit": None}}]
    assert [layer["file"] for layer in test["channels"]["layers"]] == ["room.csv", "flow.csv"]
