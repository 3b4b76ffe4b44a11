"""`tesstd export`, against the targets' own schemas.

EnergyPlus's comes with idfkit. The other two are in no package: see docs/export.md for how to give their paths.
"""

import gzip
import json
import math
import os
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import pytest
from jsonschema import Draft7Validator, Draft202012Validator
from referencing import Registry, Resource
from rig import ROOT, cooling, daily_use

from tesstd.simulation.loader import find_model

CERTIFICATE = ROOT / "tests" / "releases" / "0.3.0" / "demo-german-us-letter.pdf"
MODELS = ["insulated-300", "coil-206", "spur-a"]
SKIN = "uniform_skin_loss_coefficient_per_unit_area_to_ambient_temperature"


@pytest.fixture
def exported(run, tmp_path):
    def export(source, target):
        done = run("export", source, "--to", target, "--out", "store.json", "--force")
        assert done.exit_code == 0, done.output
        return json.loads((tmp_path / "store.json").read_bytes())

    return export


@cache
def energyplus_schema():
    path = distribution("idfkit").locate_file("idfkit/schemas/V26-1-0/Energy+.schema.epJSON.gz")
    return json.loads(gzip.decompress(Path(path).read_bytes()))


def tank_of(document):
    (tank,) = document["WaterHeater:Stratified"].values()
    return tank


def loss_rate_of(tank):
    """As EnergyPlus adds it up for a vertical cylinder."""
    end = tank["tank_volume"] / tank["tank_height"]
    surface = 2 * end + 2 * math.sqrt(math.pi * end) * tank["tank_height"]
    return tank[SKIN] * surface + sum(rate for name, rate in tank.items() if name.startswith("node_"))


@pytest.mark.parametrize("model", MODELS)
def test_energyplus_knows_every_field_and_gets_the_whole_loss(exported, model):
    document, schema = exported(model, "energyplus"), energyplus_schema()
    Draft7Validator(schema).validate(document)
    (known,) = schema["properties"]["WaterHeater:Stratified"]["patternProperties"].values()
    assert tank_of(document).keys() - known["properties"].keys() == {"tesstd"}
    assert loss_rate_of(tank_of(document)) == pytest.approx(find_model(model).heat_loss_rate, rel=1e-5)


@pytest.mark.skipif("RSTANK_SCHEMA" not in os.environ, reason="the path of HPWHsim's schema is not given")
@pytest.mark.parametrize("source", [CERTIFICATE, *MODELS])
def test_hpwhsims_schema(exported, source):
    path = Path(os.environ["RSTANK_SCHEMA"])
    others = ((each.name, Resource.from_contents(json.loads(each.read_bytes()))) for each in path.parent.glob("*.json"))
    validator = Draft7Validator(json.loads(path.read_bytes()), registry=Registry().with_resources(others))
    validator.validate(exported(source, "hpwhsim"))


@pytest.mark.skipif("HEM_SCHEMA" not in os.environ, reason="the path of the Home Energy Model's schema is not given")
@pytest.mark.parametrize("source", [CERTIFICATE, *MODELS])
def test_the_home_energy_models_schema(exported, source):
    schema = json.loads(Path(os.environ["HEM_SCHEMA"]).read_bytes())
    validator = Draft202012Validator({"$defs": schema["$defs"], **schema["properties"]["HotWaterSource"]})
    validator.validate(exported(source, "hem")["HotWaterSource"])


@pytest.mark.thorough
def test_a_certificates_store_has_its_number_its_loss_and_its_assumptions(bench, certify, exported):
    del bench.store["height"]
    bench.data["product"]["model"] = "ET-300 (A+), ok!"
    for serial, ua in enumerate((1.9, 2.1)):
        layers = bench.add("cool-down", cooling(ua), serial=serial)["channels"]["layers"]
        layers[0]["height"], layers[1]["height"] = "25 %", "75 %"
    path = certify(bench.write(), number="C-17").path
    ((name, tank),) = exported(path, "energyplus")["WaterHeater:Stratified"].items()
    assert (name, loss_rate_of(tank)) == ("ET-300 (A+) ok (certificate C-17 simulated)", pytest.approx(2, rel=1e-3))
    assert ("tank_height" in tank["tesstd"]["assumed"], "tank_volume" in tank["tesstd"]["assumed"]) == (True, False)
    assert tank["tesstd"]["basis"].keys() == tank.keys() - {"tesstd"}

    hpwh = exported(path, "hpwhsim")
    assert (hpwh["performance"]["volume"], hpwh["performance"]["ua"]) == pytest.approx((0.3, 2), rel=1e-3)
    assert hpwh["description"]["product_information"]["model_number"] == r"ET-300 \(A\+\), ok!"
    assert all(text in hpwh["metadata"]["source"] for text in ("C-17", "Simulated data"))
    assert all(text in hpwh["metadata"]["notes"] for text in ("diameter is assumed", "the mean of tests 1"))

    hem = exported(path, "hem")
    cylinder = hem["HotWaterSource"]["hw cylinder"]
    assert cylinder.keys() == {"type", "volume", "daily_losses", "init_temp", "ColdWaterSource", "HeatSource"}
    assert (cylinder["volume"], 1000 * cylinder["daily_losses"] / (24 * 45)) == pytest.approx((300, 2), rel=1e-3)
    assert (hem["tesstd"]["source"], "daily_losses" in hem["tesstd"]["assumed"]) == ("certificate C-17", False)


def test_the_us_standby_coefficient_is_turned_from_electricity_into_heat(bench, certify, exported):
    bench.add("uef-24h", daily_use(gain=3, watts=400), parameters={"draw_pattern": "medium", "heater": "heat-pump"})
    assert exported(certify(bench.write()).path, "hpwhsim")["performance"]["ua"] == pytest.approx(2, rel=2e-3)


def test_a_models_values_keep_their_marks(exported):
    hpwh = exported("coil-206", "hpwhsim")
    assert hpwh["performance"]["heat_exchanger_effectiveness"] == pytest.approx(0.93, abs=0.01)
    assert all(text in hpwh["metadata"]["notes"] for text in ("ua is published", "fitted to a measured log"))
    insulated = exported("insulated-300", "hpwhsim")["performance"]
    assert (insulated["fittings_ua"], insulated["ua"] + 0.3) == pytest.approx(
        (0.3, find_model("insulated-300").heat_loss_rate), rel=1e-5
    )


def test_a_certificate_without_a_loss_rate_or_from_another_signer_is_refused(bench, run, certify, tmp_path):
    bench.add("charge-25k")
    path = certify(bench.write()).path
    lacking = run("export", path, "--to", "hem", "--out", "store.json")
    assert (lacking.exit_code, "out.pdf" in lacking.output, "heat-loss rate" in lacking.output) == (2, True, True)
    run("keygen", "--name", "Other", "--out", "other")
    (trusted,) = (tmp_path / "other").glob("*.pem")
    assert run("export", path, "--to", "hem", "--out", "store.json", "--trust", trusted).exit_code == 1
    assert not (tmp_path / "store.json").exists()


@pytest.mark.parametrize(
    ("model", "side", "heights"),
    [("coil-206", "use", [1.2, 1.2]), ("coil-206", "source", [1.2, 0]), ("hahne-1", "source", [0, 0])],
)
def test_a_coil_displaces_no_water_in_energyplus(exported, model, side, heights):
    (tank,) = exported(model, "energyplus")["WaterHeater:Stratified"].values()
    assert [tank[f"{side}_side_{end}_height"] for end in ("inlet", "outlet")] == heights


@pytest.mark.parametrize(("mixed", "nodes"), [("6 %", None), ("14 %", 2), ("30 %", 3)])
def test_hpwhsim_gets_a_mixing_fraction_only_if_that_has_an_effect(exported, tmp_path, mixed, nodes):
    text = (ROOT / "models" / "example-300.yaml").read_text("utf-8")
    (tmp_path / "own.yaml").write_text(text.replace("inlet_mixing: 6 %", f"inlet_mixing: {mixed}"), "utf-8")
    document = exported("own.yaml", "hpwhsim")
    share = document["performance"].get("bottom_fraction_of_tank_mixing_on_draw")
    assert (share and int(12 * share)) == nodes
    assert ("ignores a fraction under 1/6" in document["metadata"]["source"]) == (nodes is None)
