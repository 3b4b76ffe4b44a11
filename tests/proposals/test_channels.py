"""Columns are proposed by their readings as well as by their headings."""

import numpy as np
import pandas as pd
import pytest

import tesstd
from tesstd.proposals.channels import propose

WANTED = ["ambient", "layers", "electric_power", "discharge_inlet", "discharge_outlet", "discharge_flow"]


@pytest.fixture
def gas_heater():
    """Half an hour of drawing, and an hour of firing."""
    minutes, random = np.arange(300.0), np.random.default_rng(0)
    drawing, firing = (minutes >= 30) & (minutes < 60), (minutes >= 90) & (minutes < 150)
    fall = np.cumsum(drawing / 30 - firing / 60)
    layers = [55 - depth * fall + random.normal(0, 0.03, 300) for depth in (35, 30, 12, 2)]
    return {
        "minutes": minutes,
        "layers": layers,
        "mean": np.mean(layers, axis=0),
        "room": 20 + random.normal(0, 0.1, 300),
        "flue": 45 + 140 * firing,
        "gas": 18.0 * firing,
        "water": 4.0 * drawing,
    }


def proposed(tmp_path, heater, columns):
    named = {f"{heading} [{unit}]": heater[key] for heading, (key, unit) in columns.items()}
    layers = {f"TC{number} [degC]": each for number, each in enumerate(heater["layers"], 1)}
    pd.DataFrame({"Time [min]": heater["minutes"], **named, **layers}).round(3).to_csv(tmp_path / "a.csv", index=False)
    proposal = propose(tesstd.read_log(tmp_path / "a.csv"), WANTED)
    channels = {name: each.column.name.partition(" [")[0] for name, each in proposal.channels.items()}
    return channels, [each.column.name.partition(" [")[0] for each in proposal.layers]


@pytest.mark.parametrize(
    "headings",
    [
        ("TrAmb1", "T_Tank_ave", "Tank flue", "GasFlow", "Flow"),
        ("T_Plenum_In", "Speicher Mittel", "TAbgas 1", "Gaszähler", "Durchfluss"),
        ("TC9", "TC7", "TC8", "Flow 1", "Flow 2"),
    ],
    ids=["English", "German", "by the readings alone"],
)
def test_means_flues_and_gas_are_left_out_and_the_room_is_found(tmp_path, gas_heater, headings):
    kinds = [("room", "degC"), ("mean", "degC"), ("flue", "degC"), ("gas", "L/min"), ("water", "L/min")]
    channels, layers = proposed(tmp_path, gas_heater, dict(zip(headings, kinds, strict=True)))
    assert channels == {"ambient": headings[0], "discharge_flow": headings[-1]}
    assert layers == ["TC1", "TC2", "TC3", "TC4"]


def test_sensors_that_are_all_means_over_time_stay_layers(tmp_path, gas_heater):
    columns = {f"Tank_{number}_Avg [degC]": each for number, each in enumerate(gas_heater["layers"], 1)}
    pd.DataFrame({"Time [min]": gas_heater["minutes"], **columns}).to_csv(tmp_path / "a.csv", index=False)
    assert len(propose(tesstd.read_log(tmp_path / "a.csv"), WANTED).layers) == 4
