"""A badly run test is invalid for the right reason, and never a crash."""

import json

import numpy as np
import pytest
import rfc8785
from contradictions import CONTRADICTIONS
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import LOGS, Bench, codes, cooling, failed, first_hour, mixed_charge, piston_cycle, tapping_day, values

import tesstd
from tesstd.display.results import failures
from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped


def shift(column, by, start=0, end=np.inf):
    def change(frame):
        frame.loc[(frame.t >= start) & (frame.t < end), column] += by
        return frame

    return change


def scale(column, by, start=0, end=np.inf):
    return lambda frame: frame.assign(**{column: frame[column] * np.where((frame.t >= start) & (frame.t < end), by, 1)})


def cut(start, end=np.inf):
    return lambda frame: frame[(frame.t < start) | (frame.t >= end)]


MISHAPS = {
    "heat-loss": {
        "inlet_excess": shift("ambient", 1.1),
        "flow": scale("charge_flow", 1.15),
        "duration": cut(7000),
        "steady_state": lambda frame: frame.assign(charge_outlet=frame.charge_outlet + frame.t * 0.01 / 3600),
    },
    "charge-25k": {
        "start_uniform": shift("T1", 1.1),
        "start_at_ambient": shift("ambient", -2.1),
        "step": lambda _: mixed_charge(rise=23.9),
        "inlet_stability": shift("charge_inlet", 1.2, 3000, 3100),
        "flow_stability": scale("charge_flow", 1.06, 3000, 3100),
        "charge_duration": cut(7400),
        "energy_balance": scale("charge_flow", 1.07),
    },
    "exergy-cycle": {
        "phase_order": shift("charge_flow", 1, 50000, 50020),
        "start_uniform": shift("T1", 1.1),
        "step": shift("charge_inlet", -11),
        "inlet_stability": shift("charge_inlet", 1.2, 3000, 3100),
        "flow_stability": scale("charge_flow", 0.9, 3000, 3100),
        "charge_duration": scale("charge_flow", 1.1),
        "standby_duration": lambda _: piston_cycle(25.1),
        "discharge_duration": cut(101000),
        "discharge_rate": scale("discharge_flow", 1.15),
        "energy_balance": shift("discharge_outlet", -3),
    },
    "draw-off": {
        "start_temperature": shift(["T1", "T2"], -2.1),
        "start_uniform": shift("T1", 2.3),
        "cold_water": shift("discharge_inlet", 2.1),
        "drawn_volume": scale("discharge_flow", 1.04),
        "draw_count": scale("discharge_flow", 0, 0, 1000),
        "duration": cut(86000),
        "energy_balance": shift("discharge_outlet", -15),
    },
    "stratification": {"energy_balance": scale("charge_flow", 1.07)},
    "storage-cycle": {
        "charged": lambda frame: frame.assign(charge_flow=0, discharge_flow=0),
        "energy_balance": scale("charge_flow", 1.1),
    },
    "standing-loss": {
        "store_temperature": shift(["T1", "T2"], -3),
        "ambient": shift("ambient", 3.1),
        "duration": cut(70 * 3600),
        "at_rest": lambda frame: frame.assign(discharge_flow=(frame.t == 48 * 3600) * 5.0),
    },
    "uef-24h": {
        "ambient": shift("ambient", 1.5),
        "supply": shift("discharge_inlet", 1.2),
        "outlet": shift("discharge_outlet", -2.9),
        "draw_count": scale("discharge_flow", 0, 43000, 44000),
        "flow": scale("discharge_flow", 1.3, 43000, 44000),
        "drawn_volume": scale("discharge_flow", 1.02),
        "draw_times": lambda frame: frame.assign(
            discharge_flow=np.where(frame.t > 50000, frame.discharge_flow.shift(36), frame.discharge_flow)
        ),
        "duration": cut(86000),
        "standby": shift("electric_power", 500, 0, 40000),
        "draw_volumes": scale("discharge_flow", 0.88, 0, 600),
        "draw_pattern": lambda frame: frame,
    },
    "eu-tapping": {
        "ambient": shift("ambient", 2.1),
        "cold_water": shift("discharge_inlet", -2.1),
        "draw_count": scale("discharge_flow", 0, 1800, 2000),
        "draw_times": lambda frame: frame.assign(
            discharge_flow=np.where(frame.t > 50000, frame.discharge_flow.shift(36), frame.discharge_flow)
        ),
        "flow": scale("discharge_flow", 0.9, 300, 700),
        "draw_temperatures": shift("discharge_outlet", -11, 20700, 21000),
        "draw_energy": scale("discharge_flow", 0, 530, 700),
        "daily_heat": scale("discharge_flow", 1.04),
        "duration": cut(86000),
        "store_restored": lambda _: tapping_day(watts=150),
        "standby": lambda _: tapping_day(gain=3, watts=125),
    },
    "v40": {
        "single_draw": scale("discharge_flow", 0, 600, 630),
        "ambient": shift("ambient", -2.1),
        "cold_water": shift("discharge_inlet", 2.1),
        "hot_at_start": lambda frame: frame.assign(discharge_outlet=frame.discharge_outlet.clip(upper=39)),
        "drawn_down": scale("discharge_flow", 0, 900),
        "heater_off": lambda frame: frame.assign(electric_power=2000.0 * (frame.t > 300)),
    },
    "first-hour": {
        "ambient": shift("ambient", 1.5, 2000, 2600),
        "supply": shift("discharge_inlet", -1.2, 300, 400),
        "outlet": shift("discharge_outlet", -2.9),
        "flow": scale("discharge_flow", 0.9, 2500, 3000),
        "recovered": shift("electric_power", 4500, 0, 150),
        "draws_complete": scale("discharge_flow", 0, 1020, 1100),
        "draws_stopped": lambda _: first_hour(((0, 15, 125, 104), (40, 45, 122, 107), (60, 62, 116, 107))),
        "draws_prompt": scale("electric_power", 0, 2200, 2600),
        "duration": cut(3500),
        "final_draw": scale("discharge_flow", 0, 3700),
        "power_cut": shift("electric_power", 4500, 3780),
    },
    "cool-down": {
        "duration": cut(14000),
        "excess": shift("ambient", 20),
        "temperature_drop": lambda _: cooling(ua=0.3),
        "at_rest": lambda frame: frame.assign(electric_power=np.where(frame.t == 6000, 2000, 0.8)),
    },
}
for mishaps in MISHAPS.values():
    mishaps.update(ambient_stability=shift("ambient", 3, 1000, 1200), sampling=cut(1000, 2000))
MISHAPS["standing-loss"]["ambient_stability"] = shift("ambient", 3, 50 * 3600, 51 * 3600)
MISHAPS["v40"]["starts_before_draw"] = cut(-1, 150)
MISHAPS["first-hour"]["starts_before_draw"] = cut(-1, 200)
MISHAPS["v40"]["sampling"] = cut(300, 400)
MISHAPS["seasonal"] = {"completeness": cut(100 * 86400, 125 * 86400)}
# What the submission must say for a mishap to be one.
SETTINGS = {
    ("uef-24h", "draw_pattern"): {"first_hour_rating": "76 gal"},
    ("eu-tapping", "standby"): {"heater": "heat-pump"},
}


@pytest.mark.parametrize("procedure", shipped("procedures"))
def test_every_shipped_condition_has_a_mishap_below_and_holds_without_it(bench, procedure):
    conditions = set(find_procedure(procedure, Inputs(bench.folder)).conditions)
    assert set(MISHAPS[procedure]) == conditions - {condition for condition, *_ in CONTRADICTIONS}
    bench.add(procedure)
    assert bench.evaluate().verdict == "valid"


@pytest.mark.sampled(3)
@pytest.mark.parametrize(("procedure", "condition"), [(name, each) for name in MISHAPS for each in MISHAPS[name]])
def test_a_mishap_fails_its_condition(bench, procedure, condition):
    entry = bench.add(procedure, MISHAPS[procedure][condition](LOGS[procedure]()))
    entry.get("parameters", {}).update(SETTINGS.get((procedure, condition), {}))
    test = bench.evaluate()
    assert test.verdict == "invalid"
    assert condition in failed(test)
    assert any(f"({condition})" in sentence for sentence in failures(test))


def test_swapped_inlet_and_outlet_never_give_a_valid_negative_loss(bench):
    channels = bench.add("heat-loss")["channels"]
    channels["charge_inlet"], channels["charge_outlet"] = channels["charge_outlet"], channels["charge_inlet"]
    assert "steady_state" in failed(bench.evaluate())


def test_a_near_miss_is_not_printed_as_the_limit(bench):
    bench.add("charge-25k", mixed_charge(rise=26.0004))
    assert "26.0004 K, against a limit of 24 to 26 K" in failures(bench.evaluate())[0]


def test_clock_jitter_does_not_break_a_limit_of_60_s(bench):
    frame = LOGS["heat-loss"]()
    frame["t"] += np.random.default_rng(1).uniform(0, 0.2, len(frame))
    bench.add("heat-loss", frame)
    assert bench.evaluate().verdict == "valid"


@pytest.mark.parametrize("noise", [0.005, 0.05])
def test_a_meters_noise_about_zero_is_no_flow(bench, noise):
    frame = piston_cycle()
    for meter in ("charge_flow", "discharge_flow"):
        frame[meter] += np.where(frame[meter] == 0, np.random.default_rng(2).normal(0, noise, len(frame)), 0)
    bench.add("exergy-cycle", frame)
    test = bench.evaluate()
    assert (test.verdict, values(test)["zeta_overall"]) == ("valid", pytest.approx(1, abs=2e-3))


def test_the_flow_threshold_can_be_set_and_is_then_reported(bench):
    entry = bench.add("charge-25k", shift("charge_flow", 0.3, 0, 300)(mixed_charge().fillna(20)))
    assert bench.evaluate().verdict == "invalid"
    entry["channels"]["charge_flow"]["threshold"] = "30 L/h"
    test = bench.evaluate()
    assert (test.verdict, codes(test.findings)) == ("valid", {"threshold_overridden"})


@pytest.mark.sampled(3)
@pytest.mark.parametrize("column", ["T1", "ambient", "charge_outlet", "charge_flow"])
@pytest.mark.parametrize("reading", [np.nan, -55140.0])
def test_single_cells_are_bridged_and_holes_count_against_sampling(bench, column, reading):
    frame = mixed_charge()
    frame.loc[[100, 300], column] = reading
    bench.add("charge-25k", frame)
    frame.loc[400:406, column] = reading
    bench.add("charge-25k", frame)
    bridged, holed = bench.evaluate(0), bench.evaluate(1)
    assert (bridged.verdict, values(bridged)["eta_c"]) == ("valid", pytest.approx(0.632, abs=4e-4))
    assert [(finding.code, finding.line, finding.column) for finding in bridged.findings] == [
        ("cells_bridged", 102, column)
    ]
    assert failed(holed) == {"sampling"}


def test_readings_missing_at_the_end_are_not_invented(bench):
    frame = cooling()
    frame.loc[frame.index[-10:], ["T1", "T2"]] = np.nan
    entry = bench.add("cool-down", frame)
    assert failed(bench.evaluate()) == {"sampling"}
    entry["window"] = {"end": "11 h"}
    assert bench.evaluate().verdict == "valid"


def test_a_window_is_cut_between_rows_and_a_gap_across_its_edge_counts(bench):
    bench.add("cool-down", cooling(step=600), window={"start": "65 min", "end": "9.01 h"})
    bench.add("cool-down", cut(1000, 4000)(cooling()), window={"start": "65 min"})
    test = bench.evaluate()
    assert test.terms["duration"].value == pytest.approx(9.01 - 65 / 60)
    assert values(test)["ua"] == pytest.approx(2, rel=3e-4)
    assert failed(bench.evaluate(1)) == {"sampling"}


def test_a_sensor_that_never_changes_while_the_store_cools_is_stuck(bench):
    bench.add("cool-down", cooling().assign(T1=60.0))
    test = bench.evaluate()
    assert (failed(test), "sensor_constant" in codes(test.findings)) == ({"sensors_live"}, True)


@pytest.mark.parametrize(("row", "reading"), [(0, 0), (0, 58), (300, 85), (720, 85), (720, 0), (720, 55)])
def test_one_glitch_does_not_set_the_result(bench, row, reading):
    frame = cooling()
    frame.loc[row, "T1"] = reading
    bench.add("cool-down", frame)
    test = bench.evaluate()
    assert (test.verdict, values(test)["ua"]) == ("valid", pytest.approx(2, rel=2e-3))
    assert any((finding.severity, finding.line) == ("warning", row + 2) for finding in test.findings)


@pytest.mark.parametrize(
    ("first_row", "reading", "code"),
    [(400, 0, "sensor_dropout"), (719, 0, "sensor_dropout"), (200, None, "sensor_frozen")],
)
def test_a_sensor_that_dies_partway_makes_the_test_invalid(bench, first_row, reading, code):
    frame = cooling()
    frame["T1"] += np.random.default_rng(3).normal(0, 0.01, len(frame))
    frame.loc[first_row:, "T1"] = frame.T1[first_row] if reading is None else reading
    bench.add("cool-down", frame)
    test = bench.evaluate()
    assert (failed(test), code in codes(test.findings)) == ({"sampling"}, True)


def test_a_coarse_sensor_is_not_taken_for_a_frozen_one(bench):
    frame = cooling(step=10)
    frame["T1"] = (frame.T1 + np.random.default_rng(3).normal(0, 0.005, len(frame))).round(1)
    bench.add("cool-down", frame)
    assert bench.evaluate().findings == []


def test_a_zero_at_the_tap_is_not_its_lowest_temperature(bench):
    bench.add("draw-off", scale("discharge_outlet", 0, 620, 621)(LOGS["draw-off"]()))
    assert values(bench.evaluate())["t_min"] == pytest.approx(80)


def test_a_channel_may_be_logged_more_slowly_than_the_others(bench):
    frame = cooling(step=10)
    bench.add("cool-down", frame.assign(ambient=frame.ambient.where(frame.t % 300 == 0)))
    assert bench.evaluate().verdict == "valid"


@pytest.mark.thorough
@settings(max_examples=120)
@given(st.sampled_from(sorted(LOGS)), st.integers(0, 10**6))
def test_any_mangled_log_gives_finite_json_or_our_own_error(tmp_path_factory, procedure, seed):
    random = np.random.default_rng(seed)
    frame = LOGS[procedure]()
    frame = frame.iloc[np.sort(random.choice(len(frame), random.choice([2, 3, 10, 150]), replace=False))].copy()
    for column in random.choice(frame.columns[1:], 3):
        frame[column] = random.choice([0, 1, 20, 45, 149, np.nan, -1], random.choice([1, len(frame)])) * np.ones(
            len(frame)
        )
    bench = Bench(tmp_path_factory.mktemp("mangled"))
    bench.store["coil"] = True
    entry = bench.add(procedure, frame, uncertainty={"method": "linear"})
    entry["channels"]["layers"][0]["standard_uncertainty"] = f"{random.choice([0, 0.1, 200])} K"
    try:
        result = tesstd.evaluate(bench.write())
    except tesstd.InputError as error:
        assert all(fault.remedy for fault in error.faults)
    else:
        assert json.loads(rfc8785.dumps(result.to_dict()))["verdict"] in ("valid", "invalid")
        assert all((index.value is None) == bool(index.reason) for index in result.tests[0].indices.values())
