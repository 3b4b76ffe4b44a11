import re

import numpy as np
import pytest
from growing import EXAMPLES, HOUR, Running, in_state, text_of
from rig import ROOT


@pytest.mark.sampled(1)
@pytest.mark.parametrize("procedure", sorted(path.name for path in EXAMPLES.iterdir()))
def test_a_healthy_log_raises_no_alarm_and_is_stopped_only_when_valid(tmp_path, procedure):
    running = Running(tmp_path, procedure)
    for hours in [running.hours[6], *running.hours.max() * np.array([0.05, 0.55, 0.95])]:
        test = running.at(hours)
        assert not in_state(test, "failed", "at risk"), hours
        assert test.advice == "continue" or (test.advice, running.verdict()) == ("stop", "valid")
    test = running.at(np.inf)
    assert test.advice == "stop"
    assert not in_state(test, "failed", "at risk", "open")


def test_the_time_still_needed_is_the_procedures_24_h_of_settling_and_48_h_of_measurement(tmp_path):
    assert re.search("at least 52 h( [1-5] min)? more", Running(tmp_path, "standing-loss").at(20).summary)


def test_a_standing_loss_test_that_has_lasted_long_enough_waits_for_a_cut_out(tmp_path):
    assert "until the heater next cuts out" in Running(tmp_path, "standing-loss").at(81).summary


def test_a_cycle_says_when_to_switch(tmp_path):
    running = Running(tmp_path, "exergy-cycle")
    # The charge starts at 5 min, and needs 99 % of a fill time of 2 h.
    assert re.search("“Charging” for (5[89] min|1 h) more; the test needs at least 2[45] h", running.at(1.09).summary)
    assert re.search(r"End the phase “Charging” within 1\d min", running.at(2.09).summary)
    standing = running.at(12)
    assert {"start_uniform", "step", "charge_duration", "flow_stability"} <= in_state(standing, "met")
    assert {"standby_duration", "discharge_duration", "phase_order"} <= in_state(standing, "open")


def test_a_warm_room_is_at_risk_before_the_measurement_begins_and_clears_once_cooled(tmp_path):
    running = Running(tmp_path, "standing-loss")
    running.frame["ambient"] += 8
    test = running.at(20)
    assert (test.advice, in_state(test, "at risk")) == ("continue", {"ambient"})
    assert "mean ambient temperature" in test.summary
    assert re.search("28.00 °C so far, against a limit of 17 to 23 °C.*Cool the room", text_of(test, "ambient"))
    running.frame["ambient"] -= np.interp(running.hours, [4, 10], [4.5, 5.5])
    assert "ambient" in in_state(running.at(20), "open")


def test_cooling_the_room_as_advised_leads_to_a_valid_test(tmp_path):
    running = Running(tmp_path, "standing-loss")
    room = running.frame["ambient"].copy()
    running.frame["ambient"] = room + 6
    assert "Cool the room" in running.at(5).summary
    running.frame["ambient"] = room + np.interp(running.hours, [5, 5.5], [6, 0])
    assert [running.at(hours).advice for hours in (6, 12, 40, np.inf)] == ["continue", "continue", "continue", "stop"]
    assert not in_state(running.at(12), "at risk")
    running.at(np.inf)
    assert running.verdict() == "valid"


def test_a_room_that_stays_too_warm_ends_the_test_once_the_measurement_has_begun(tmp_path):
    running = Running(tmp_path, "standing-loss")
    running.frame["ambient"] += 6
    test = running.at(36)
    assert (test.advice, in_state(test, "failed")) == ("abort", {"ambient"})


def test_the_sampling_of_the_power_is_judged_over_the_whole_test(tmp_path):
    running = Running(tmp_path, "standing-loss")
    power = running.frame["electric_power"]
    running.frame["electric_power"] = np.where(power > power.max() / 2, power.max(), 0)
    for hours in range(2, 26, 2):
        assert "power_sampling" not in in_state(running.at(hours), "at risk", "failed"), hours


def test_a_swing_of_the_room_is_lost_only_when_no_mean_can_be_near_both_extremes(tmp_path):
    running = Running(tmp_path, "cool-down")
    room = running.frame["ambient"].copy()
    running.frame["ambient"] = room + np.interp(running.hours, [10, 14], [0, 3])
    test = running.at(15)
    assert (test.advice, in_state(test, "at risk")) == ("continue", {"ambient_stability"})
    running.frame["ambient"] = room + np.interp(running.hours, [10, 14], [0, 4.5])
    test = running.at(15)
    assert (test.advice, in_state(test, "failed")) == ("abort", {"ambient_stability"})


@pytest.mark.parametrize(
    ("procedure", "column", "hours", "condition", "state"),
    [
        ("heat-loss", "charge_flow", 0.2, "flow", "at risk"),
        ("exergy-cycle", "discharge_flow", 26.4, "discharge_rate", "at risk"),
        ("uef-24h", "discharge_flow", 0.5, "flow", "failed"),
    ],
)
def test_a_wrong_flow_is_reported_within_minutes(tmp_path, procedure, column, hours, condition, state):
    running = Running(tmp_path, procedure)
    running.frame[column] *= 1.3
    assert condition in in_state(running.at(hours), state)


def test_an_unsteady_charge_is_lost_unless_the_procedure_allows_another(tmp_path):
    found = {}
    for procedure in ("exergy-cycle", "charge-25k"):
        running = Running(tmp_path, procedure)
        running.frame.loc[running.hours.between(0.5, 0.6), "charge_flow"] *= 0.8
        found[procedure] = running.at(0.8)
    assert "flow_stability" in in_state(found["exergy-cycle"], "failed")
    assert "flow_stability" in in_state(found["charge-25k"], "at risk")
    assert "start the test again" in found["charge-25k"].summary


def test_conditioning_the_store_before_the_charge_is_no_reason_to_abort(tmp_path):
    running = Running(tmp_path, "charge-25k")
    before = running.frame.iloc[np.zeros(80, int)].reset_index(drop=True)
    before += np.random.default_rng(1).normal(0, 0.01, before.shape)
    before["time"], before["charge_flow"] = np.arange(-80, 0) * 30.0, [0.0] * 10 + [2.5] * 40 + [0.0] * 30
    running.frame = running.frame.reindex(range(-80, len(running.frame))).reset_index(drop=True).fillna(before)
    running.hours = (running.frame.time - running.frame.time[0]) / HOUR
    assert [running.at(hours).advice for hours in (0.3, 0.6, 1.0, 9)] == ["continue"] * 3 + ["stop"]
    assert running.verdict() == "valid"


def test_a_metered_draw_in_a_standby_fails_for_good(tmp_path):
    running = Running(tmp_path, "exergy-cycle")
    running.frame.loc[running.hours.between(6, 6.2), "discharge_flow"] = 2.5
    test = running.at(6.6)
    assert test.advice == "abort"
    assert "standby_duration" in in_state(test, "failed")


def test_an_unmetered_draw_in_a_standby_is_seen_in_the_layers(tmp_path):
    running = Running(tmp_path, "standing-loss")
    running.frame.loc[running.hours > 5, "T1"] -= 12
    assert "sensors_steady" in in_state(running.at(5.7), "at risk")
    assert "sensors_steady" in in_state(running.at(7), "failed")
    running.test["explanations"] = {"sensors_steady": "The lowest sensor was pushed back into its pocket."}
    assert "sensors_steady" not in in_state(running.at(7), "failed", "at risk")


def test_a_frozen_sensor_is_named(tmp_path):
    running = Running(tmp_path, "standing-loss")
    running.frame.loc[running.hours > 6, "T5"] = running.frame.T5[running.hours <= 6].iloc[-1]
    test = running.at(9)
    assert test.advice == "abort"
    assert re.search("layer 5 is stuck.*exclude", text_of(test, "sensors_live"))


def test_a_sensor_that_drops_out_fails_once_its_gap_is_too_long(tmp_path):
    running = Running(tmp_path, "cool-down")
    running.frame.loc[running.hours > 1.01, "T5"] = np.nan
    assert running.at(1.2).advice == "continue"
    test = running.at(2)
    assert in_state(test, "failed") == {"sampling"}
    assert "Column T5, from line 15" in text_of(test, "sampling")


def test_a_wrong_start_fails_at_once(tmp_path):
    running = Running(tmp_path, "draw-off")
    running.frame[[f"T{number}" for number in range(1, 11)]] -= 5
    assert in_state(running.at(3), "failed") == {"start_temperature"}


def test_a_meter_offset_that_the_coming_flow_will_dwarf_is_no_reason_to_abort(tmp_path):
    running = Running(tmp_path, "exergy-cycle")
    running.frame.loc[running.hours.between(6, 7), "discharge_flow"] = 0.12
    assert running.at(9).advice == "continue"


def test_a_laboratorys_own_procedure(tmp_path):
    (tmp_path / "overnight.yaml").write_bytes((ROOT / "tests" / "formats" / "1" / "overnight.yaml").read_bytes())
    running = Running(tmp_path, "cool-down")
    running.test["procedure"] = "overnight.yaml"
    assert running.at(5.01).summary == "Nothing has failed. Keep logging for at least 3 h more."
    assert running.at(8.1).advice == "stop"
