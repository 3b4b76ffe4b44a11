"""Plans, against closed forms and against tests that another simulator wrote."""

import json
import math
import runpy

import pytest
import yaml
from fastapi.testclient import TestClient
from rig import ROOT

import tesstd
from tesstd.workspace.app import create_app
from tesstd.workspace.folder import Folder

TANK = {"volume": "300 L", "height": "1.5 m", "loss": "67.5 W"}
MISHAPS = ROOT / "benchmarks" / "mishaps"


def write_rig(folder, **channels):
    sensor = {"unit": "degC", "standard_uncertainty": "0.02 K"}
    usual = {"ambient": {"column": "Raum", **sensor}, "layers": [{"column": f"S{n}", **sensor} for n in range(6)]}
    (path := folder / "rig.yaml").write_text(yaml.safe_dump({"format": 1, "name": "Rig", "channels": usual | channels}))
    return path


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["heat-loss", "cool-down", "charge-25k"])
def test_the_foreseen_uncertainty_is_within_a_quarter_of_the_tests(name):
    compared = runpy.run_path(str(MISHAPS / "plans.py"))["foreseen_and_found"](MISHAPS / "stores" / name)
    assert compared
    for foreseen, found in compared.values():
        assert foreseen.expanded_uncertainty == pytest.approx(found.expanded_uncertainty, rel=0.25)


@pytest.mark.thorough
@pytest.mark.parametrize(
    "meter",
    [
        {"unit": "kg/h"},
        {"unit": "gal/min", "at": "outlet", "readings": "mean-before"},
        {"unit": "L", "cumulative": True, "file": "other.csv", "correction": "2 %"},
        {"unit": "pulses", "cumulative": True, "pulse": "0.01 L"},
    ],
)
def test_any_meter_gives_the_tanks_loss_and_the_closed_form_of_its_budget(tmp_path, meter):
    """UA is C·ΔT ÷ 25 K, so two sensors of 0.02 K each give it √2 · 0.02 K ÷ ΔT."""
    pipe = {"unit": "degF", "standard_uncertainty": "0.02 K"}
    circuit = {"charge_inlet": {"column": "VL", **pipe}, "charge_outlet": {"column": "RL", **pipe}}
    (plan,) = tesstd.plan("heat-loss", rig=write_rig(tmp_path, **circuit, charge_flow={"column": "V", **meter}), **TANK)
    ua, capacity_rate = plan.indices["ua"], (300 * 0.99 * 4180 + 30e3) / (4 * 3600)
    assert (plan.obstacles, ua.value) == ([], pytest.approx(1.5, rel=0.025))
    assert ua.expanded_uncertainty == pytest.approx(2 * math.sqrt(2) * 0.02 * capacity_rate / 25, rel=0.05)
    assert "pair of sensors" in plan.best_change.text
    assert plan.best_change.expanded_uncertainty == pytest.approx(ua.expanded_uncertainty / 2, rel=0.1)
    assert "Charge at 1.28 L/min, with the inlet at 45 °C" in dict(plan.settings)["At the start"]


def test_following_the_advice_gives_what_it_promised(tmp_path):
    room = {"column": "Raum", "unit": "degC", "standard_uncertainty": "1 K"}
    (before,) = tesstd.plan("cool-down", rig=write_rig(tmp_path, ambient=room), **TANK)
    assert "ambient temperature" in before.best_change.text
    (after,) = tesstd.plan(
        "cool-down", rig=write_rig(tmp_path, ambient=room | {"standard_uncertainty": "0.5 K"}), **TANK
    )
    assert after.indices["ua"].expanded_uncertainty == pytest.approx(before.best_change.expanded_uncertainty, rel=0.01)


def test_the_command_compares_procedures_and_names_what_the_rig_lacks(run, tmp_path):
    write_rig(tmp_path)
    words = ("plan", "cool-down", "heat-loss", "seasonal", "--rig", "rig.yaml", "--model", "example-300")
    outcome = run(*words, "--json", "--out", "plan.pdf")
    cooling, heating, seasonal = json.loads(outcome.stdout)["plans"]
    assert (outcome.exit_code, cooling["indices"]["ua"]["value"]) == (0, pytest.approx(1.45, rel=0.02))
    assert "charge flow rate" in heating["obstacles"][0]
    assert (seasonal["indices"], (tmp_path / "plan.pdf").read_bytes()[:4]) == ({}, b"%PDF")
    assert run("plan", "heat-loss", *words[4:]).exit_code == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"loss": None}, "all three"),
        ({"model": "example-300"}, "either a model"),
        ({"volume": "300"}, "volume: '300' has no unit"),
        ({"height": "0 m"}, "height"),
        ({"interval": "0 s"}, "interval"),
        ({"parameters": {"standby": "2 h"}}, "standby"),
    ],
)
def test_a_faulty_request_is_named(tmp_path, changes, words):
    with pytest.raises(tesstd.InputError, match=words):
        tesstd.plan("cool-down", rig=write_rig(tmp_path), **TANK | changes)


@pytest.mark.thorough
def test_the_workspace_plans_too(tmp_path):
    write_rig(tmp_path)
    client = TestClient(create_app(Folder(tmp_path), "secret"), base_url="http://127.0.0.1/secret/")
    fields = {"rig": "rig.yaml", **TANK}
    assert "No procedure is chosen" in client.get("plan", params=fields).text
    page = client.get("plan", params=fields | {"cool-down": "on"}).text
    assert ("S0 at 125 mm" in page, "Simulated data" in page) == (True, True)
    assert client.get("plan-sheets", params=fields | {"cool-down": "on"}).content.startswith(b"%PDF")
    assert "outside the workspace" in client.get("plan", params=fields | {"cool-down": "on", "rig": "../rig.yaml"}).text
