"""The verdict belongs to the test: however an honest one is logged, it is valid and its result holds the truth."""

import json
import runpy

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import ROOT, codes, cooling, daily_use, failed, held_hot, mixed_charge, mixed_draw

import tesstd
from tesstd.display.results import failures
from tesstd.recording.refresh import fresh_rows, refreshed_counter

TESTS = ROOT / "benchmarks" / "loggers" / "tests"
LOGGERS = runpy.run_path(str(TESTS.parent / "loggers.py"))
COUNTER = {"column": "E", "unit": "kWh", "cumulative": True}


def ripple(size, period, *, in_the_room=True):
    def record(r):
        for column in (each["column"] for each in r.thermometers if in_the_room or each["column"] != "T_amb"):
            r.log[column] = (r.log[column] + size * np.sin(2 * np.pi * r.t / period + 1)).round(3)

    return record


def polled(rows, digit=0.001):
    return lambda r: LOGGERS["counter"](r, digit=digit, refresh=rows * r.interval)


def all_means(r):
    for entry in r.thermometers:
        scans = [r.read(entry, r.t - share * r.interval) for share in np.linspace(0.05, 0.95, 10)]
        r.log[entry["column"]], entry["readings"] = np.mean(scans, axis=0).round(3), "mean-before"
    LOGGERS["meter_means"](r)


def stale_temperatures(r):
    for entry in r.thermometers:
        r.log[entry["column"]] = r.log[entry["column"]].to_numpy()[np.arange(len(r.t)) // 3 * 3]


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("procedure", "interval", "logger", "said"),
    [
        ("charge-25k", 15, polled(3), "slow_refresh"),
        ("charge-25k", 15, polled(1.4), "slow_refresh"),
        ("draw-off", 3, polled(2.5), "slow_refresh"),
        ("eu-tapping", 2, polled(2, digit=0.02), "slow_refresh"),
        ("heat-loss", 20, polled(2), "slow_refresh"),
        ("exergy-cycle", 15, stale_temperatures, "slow_refresh"),
        ("charge-25k", 15, ripple(0.3, 600), "ripple_removed"),
        ("cool-down", 120, ripple(0.3, 900), "ripple_removed"),
        ("standing-loss", 30, ripple(0.15, 450), "ripple_removed"),
        ("standing-loss", 30, ripple(0.15, 450, in_the_room=False), None),
        ("heat-loss", 20, ripple(0.15, 450), None),
        ("v40", 3, LOGGERS["means_of_tenths"], None),
        ("stratification", 15, LOGGERS["means_of_tenths"], None),
        ("v40", 3, LOGGERS["on_change"], "written_on_change"),
        ("charge-25k", 15, LOGGERS["row_per_reading"], None),
        ("exergy-cycle", 20, all_means, "meter_converted"),
        ("draw-off", 5, all_means, "meter_converted"),
    ],
)
def test_an_honest_test_holds_whatever_records_it(tmp_path, procedure, interval, logger, said):
    recording = LOGGERS["Recording"](TESTS / procedure, interval, 0.81, seed=3)
    logger(recording)
    recording.write(tmp_path)
    test = tesstd.evaluate(tmp_path).tests[0]
    assert (failures(test), test.questions) == ([], [])
    assert said is None or said in codes(test.findings)
    for name, truth in json.loads((TESTS / procedure / "truth.json").read_bytes()).items():
        index = test.indices[name]
        assert index.value == pytest.approx(truth, abs=max(index.expanded_uncertainty, 0.01 * truth))
        assert index.expanded_uncertainty < 0.1 * truth


@pytest.mark.parametrize("procedure", ["cool-down", "charge-25k", "standing-loss"])
def test_a_plain_log_has_no_ripple_and_no_stale_reading(tmp_path, procedure):
    LOGGERS["Recording"](TESTS / procedure, 30, 0.37, seed=1).write(tmp_path)
    assert codes(tesstd.evaluate(tmp_path).tests[0].findings).isdisjoint({"slow_refresh", "ripple_removed"})


def test_a_ripple_hides_neither_a_jump_nor_a_stuck_sensor(tmp_path):
    def spoiled(spoil):
        recording = LOGGERS["Recording"](TESTS / "cool-down", 60, 0.37, seed=1)
        ripple(0.15, 450)(recording)
        spoil(recording.log)
        recording.write(tmp_path)
        return failed(tesstd.evaluate(tmp_path).tests[0])

    def jump(log):
        log.loc[700:, [f"T{number}" for number in range(1, 11)]] -= 0.3

    assert spoiled(jump) == {"sensors_steady"}
    assert spoiled(lambda log: log.update({"T5": pd.Series(log.T5[0], log.index)})) == {"sensors_live"}


@settings(max_examples=40, derandomize=True, deadline=None)
@given(rows=st.floats(1.2, 8), phase=st.floats(0, 1), rate=st.floats(0.05, 2))
def test_a_stale_counter_gives_its_steady_rate_and_its_whole_amount(rows, phase, rate):
    time = np.arange(0, 6000, 10.0)
    refreshed = (np.floor(time / (10 * rows) + phase) - phase) * 10 * rows
    count = (rate * np.clip(refreshed - 1000, 0, 4000)).round(3)
    moments, counts, refresh = refreshed_counter(time, count, 0.001, must_pause=False)
    rates = np.diff(counts) / np.diff(moments)
    assert refresh == pytest.approx(10 * rows, rel=0.01)
    assert counts[-1] - counts[0] == pytest.approx(4000 * rate, abs=0.002)
    assert rates[rates > 0][1:-1] == pytest.approx(rate, rel=0.01)


def test_a_thermostat_a_pulsed_heater_and_a_coarse_sensor_are_not_stale():
    time = np.arange(0, 86400, 60.0)
    pulses = np.cumsum(np.arange(len(time)) % 10 == 0) * 0.011
    assert refreshed_counter(time, pulses, 0.001, must_pause=True) is None
    assert refreshed_counter(time, np.cumsum(np.arange(len(time)) % 90 < 1) * 0.04, 0.001, must_pause=False) is None
    assert fresh_rows(time, 2000.0 * (np.arange(len(time)) % 10 < 5)) is None
    assert fresh_rows(time, (60 - time / 6000).round(1)) is None


def counted(log):
    log["E"] = (log.pop("electric_power").cumsum() * 120 / 3.6e6).round(3)
    return log


def with_counter(bench, log):
    test = bench.add("standing-loss", log.rename(columns={"E": "electric_power"}))
    log.to_csv(bench.folder / test["file"], index=False)
    test["channels"]["electric_power"] = dict(COUNTER)
    return bench


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda count, day: count - count.groupby(day).transform("first"), "counter_reset"),
        (lambda count, day: count + 500 - 0.004 * (count.index == 1500), "counter_stray"),
        (lambda count, day: count + 500 + 0.004 * (count.index == 1500), "counter_stray"),
        (lambda count, day: count + 500 - 0.002 * (count.index >= 1500), "counter_stray"),
    ],
    ids=["daily reset", "one low", "one high", "slipped"],
)
def test_a_counter_may_be_reset_or_stray(bench, spoil, said):
    log = counted(held_hot(ua=1.5))
    log["E"] = spoil(log.E, log.t // 86400).round(3)
    test = with_counter(bench, log).evaluate()
    assert (test.verdict, test.questions) == ("valid", [])
    assert said in codes(test.findings)
    assert test.indices["standing_loss"].value == pytest.approx(1.5 * 45, rel=0.003)


@pytest.mark.parametrize(
    "spoil",
    [lambda count: count.diff().fillna(0), lambda count: count + 500 - 200 * (count.index >= 1500)],
    ids=["amounts", "another meter"],
)
def test_what_falls_otherwise_is_no_counter(bench, spoil):
    log = counted(held_hot())
    log["E"] = spoil(log.E).round(3)
    assert codes(with_counter(bench, log).faults()) == {"counter_or_amount"}


def test_a_draw_within_one_row_takes_the_reading_after_it(bench):
    log = cooling(ua=0, hours=1)
    log[["T1", "T2"]], log["discharge_inlet"], log["discharge_flow"] = 60.0, 10.0, 0.0
    log["discharge_outlet"] = np.where(log.index < 20, 20, 20 + 40 * np.exp(-(log.index - 20) / 100))
    log.loc[20, "discharge_flow"] = 3.0
    log.loc[20:, "T1"] -= 1
    del bench.store["heat_loss_rate"]
    channels = bench.add("storage-cycle", log)["channels"]
    channels["discharge_flow"] |= {"unit": "L", "cumulative": False}
    test = bench.evaluate()
    delivered = test.indices["energy_out"]
    assert failures(test) == []
    # 3 L at 10 °C weigh 3.000 kg, and take 209.2 kJ/kg to reach 60 °C.
    assert delivered.value == pytest.approx(3 * 209.2 / 3600, rel=0.002)
    (line,) = (each for each in delivered.budget if each.input == "estimated readings")
    assert line.standard_uncertainty == pytest.approx(delivered.value * 0.4 / 50, rel=0.02)


def test_minute_means_leave_a_day_valid_and_the_legal_minimum_exact(bench):
    fine = daily_use()
    minute = np.ceil(fine.t / 60)
    log = fine.groupby(minute).last()
    meters = ["discharge_flow", "electric_power"]
    log[meters] = fine[meters].groupby(minute).mean()
    bench.store["volume"] = {"value": bench.store["volume"], "tolerance": "1 %"}
    channels = bench.add("uef-24h", log)["channels"]
    for name in meters:
        channels[name]["readings"] = "mean-before"
    test = bench.evaluate()
    assert "flow" not in failed(test)
    assert test.indices["federal_minimum"].value > 0
    assert test.indices["federal_minimum"].expanded_uncertainty is None


@pytest.mark.parametrize("in_order", [True, False])
def test_rows_that_two_exports_share_are_read_once(bench, in_order):
    log = cooling()
    doubled = pd.concat([log[:400], log[350:]])
    bench.add("cool-down", log)
    bench.add("cool-down", doubled.sort_values("t") if in_order else doubled)
    once, twice = tesstd.evaluate(bench.write()).tests
    assert (twice.indices["ua"].value, twice.log.rows) == (once.indices["ua"].value, len(log))
    assert "rows_repeated" in codes(twice.findings)


def test_a_clock_that_runs_back_over_other_readings_is_still_refused(bench):
    log = cooling()
    bench.add("cool-down", pd.concat([log[:400], log[350:].assign(ambient=20.5)]))
    assert codes(bench.faults()) == {"clock_runs_backwards"}


def test_a_clock_matters_only_if_a_channel_is_on_it(bench):
    log = cooling()
    test = bench.add("cool-down", log)
    del test["channels"]["time"]
    log["t"] = (pd.Timestamp("2026-03-17") + pd.to_timedelta(log.t, "s")).dt.strftime("%Y-%m-%d %H:%M:%S")
    log["Time [s]"] = 500 + 50 * log.index
    log["Shed"] = 20 + log.index / 1000
    log.to_csv(bench.folder / test["file"], index=False)
    assert bench.evaluate().questions == []
    test["channels"]["ambient"]["column"] = "Shed"
    assert codes(bench.evaluate().questions) == {"clock_offset_assumed"}


def test_a_sensor_that_stops_writing_rows_is_named(bench):
    log = mixed_charge()
    test = bench.add("charge-25k", log)
    rows = log.melt("t", var_name="sensor").sort_values("t", kind="stable")
    rows[(rows.sensor != "T2") | (rows.t < 3600)].to_csv(bench.folder / test["file"], index=False)
    (warning,) = (each for each in bench.evaluate().findings if each.code == "sensor_fell_silent")
    assert "layer 2 end after 59." in warning.message


def test_a_draw_that_began_before_the_log_is_not_signed_as_a_small_one(bench):
    bench.add("v40", mixed_draw()[40:])
    test = bench.evaluate()
    assert failed(test) == {"starts_before_draw"}
    assert "during a draw" in failures(test)[0]
