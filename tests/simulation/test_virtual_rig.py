"""`simulate` and `replay`, as a user meets them."""

import json

import numpy as np
import pytest
from generate_examples import FOLDER, PROCEDURES, generate
from rig import ROOT

import tesstd
from tesstd.resources import shipped
from tesstd.simulation.loader import find_model

EXAMPLE = shipped("models")["example-300"].read_text(encoding="utf-8")


def numbers(log):
    return np.loadtxt(log, delimiter=",", skiprows=1)


def own_model(folder, changes):
    text = EXAMPLE
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    (folder / "own.yaml").write_text(text, encoding="utf-8")
    return "own.yaml"


def test_every_laboratory_procedure_has_a_schedule():
    assert set(shipped("procedures")) - set(PROCEDURES) == {"seasonal"}


@pytest.mark.sampled(1)
@pytest.mark.parametrize("procedure", PROCEDURES)
def test_the_generated_examples_are_current_and_valid(procedure, tmp_path):
    submission, log = generate(procedure, tmp_path)
    assert submission.read_bytes() == (FOLDER / procedure / submission.name).read_bytes()
    assert np.allclose(numbers(log), numbers(FOLDER / procedure / log.name), rtol=0, atol=0.011)
    result = tesstd.evaluate(FOLDER / procedure)
    assert (result.verdict, result.simulated) == ("valid", True)
    for name, index in result.tests[0].indices.items():
        if name in ("ua", "standby_ua"):
            # The UEF's standby starts over a cold layer, which its six sensors cannot measure.
            assert (index.value == pytest.approx(1.45, rel=0.05)) == (index.caveat is None) == (name == "ua")


def test_a_model_of_format_1_opens():
    model = find_model(str(ROOT / "tests/formats/1/model.yaml"))
    assert (model.volume, model.coil_volume, model.baffle.plate) == pytest.approx((0.3, 0.011, 0.5))


def test_a_stored_model_with_insulation_keeps_its_loss_rate():
    model = find_model(str(ROOT / "tests/formats/1/model-with-insulation.yaml"))
    side, lid, base, outlet = 1.0780, 0.0831, 0.2340, 0.2
    assert model.heat_loss_rate == pytest.approx(1.1 * (side + lid + base + outlet), abs=1e-3)


def test_a_coils_bore_gives_its_volume():
    model = find_model(str(ROOT / "tests/formats/1/model-with-bore.yaml"))
    assert model.coil_volume == pytest.approx(6.283e-3, rel=1e-4)


def test_sensor_errors_follow_their_options_and_seed(run, tmp_path):
    def log(out, *options):
        assert run("simulate", "cool-down", "--model", "hahne-1", "--out", out, *options).exit_code == 0
        return numbers(tmp_path / out / "simulated-cool-down.csv")[:, 1:]

    true, noisy = log("true"), log("noisy", "--noise", "0.1K", "--seed", 3)
    assert (noisy - true).std() == pytest.approx(0.1, rel=0.05)
    assert (noisy == log("again", "--noise", "0.1K", "--seed", 3)).all()
    assert (noisy != log("other", "--noise", "0.1K")).any()
    offsets = log("offset", "--offset", "0.5K") - true
    assert np.ptp(offsets, axis=0).max() < 0.002 < 0.1 < offsets[0].std()


def test_a_title_in_a_guessed_encoding_is_shown_in_a_warning(run, tmp_path):
    (tmp_path / "own.yaml").write_bytes(EXAMPLE.replace("Example", "Přerov").encode("cp1250"))
    done = run("simulate", "cool-down", "--model", "own.yaml", "--out", "out")
    assert done.exit_code == 0
    assert "own.yaml, line 2: The file is not saved as UTF-8" in done.stderr


def test_nothing_is_overwritten_without_force(run, tmp_path):
    (tmp_path / "submission.yaml").write_text("mine")
    command = ("simulate", "cool-down", "--model", "hahne-1", "--out", ".")
    assert run(*command).exit_code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert run(*command, "--force").exit_code == 0


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"volume: 300 L": "volume: 300"}, "line 4, volume: '300' has no unit"),
        ({"nodes: 50": "nodes: 5000"}, "1 to 200 nodes"),
        ({"nodes: 50": "nodes: '50'"}, "without quotation marks"),
        ({"heater:": "heeter:"}, "heater"),
        ({"ua: 450 W/K": "length: 3 m"}, "charge > coil"),
        ({"ua: 450 W/K": "length: 9 m, diameter: 22 mm, bore: 20 mm"}, "with `bore` and `helix_diameter`"),
        ({"ua: 450 W/K": "length: 9 m, diameter: 20 mm, bore: 22 mm, helix_diameter: 0.4 m"}, "bore is too large"),
        ({"ua: 450 W/K": "length: 9 m, diameter: 22 mm, bore: 20 mm, helix_diameter: 40 mm"}, "too tightly"),
        ({"ua: 450 W/K": "length: 9 m, diameter: 22 mm, bore: 20 mm, helix_diameter: 4 m"}, "does not fit"),
        ({"0.64 W/(m K)": "0.64"}, "Write a conductivity like"),
        ({"[0 %, 100 %]": "[0 %, 100 %, 0 %]"}, "Only a coil can have a path"),
        ({"volume: 5 L": "volume: 200 L"}, "more than half"),
        ({"height: 0 %": "height: 90 %"}, "above 150 °C"),
    ],
)
def test_a_faulty_model_is_named(run, tmp_path, changes, message):
    done = run("simulate", "standing-loss", "--model", own_model(tmp_path, changes), "--out", "out")
    assert (done.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "own.yaml" in done.output
    assert message in done.output


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("seasonal --model spur-a", "no schedule"),
        ("cool-down --model spur-d", "no model 'spur-d'"),
        ("standing-loss --model hahne-1", "`heater`"),
        ("exergy-cycle --model hahne-1 --set standby=5000h", "maximum"),
        ("exergy-cycle --model hahne-1 --set stanby=5h", "standby"),
        ("exergy-cycle --model hahne-1 --set standby", "has no value"),
        ("cool-down --model hahne-1 --noise 0.1", "--noise"),
    ],
)
def test_a_faulty_request_is_refused(run, words, message):
    done = run("simulate", *words.split(), "--out", "out")
    assert done.exit_code == 2
    assert message in done.output


@pytest.mark.parametrize("procedure", ["uef-24h", "draw-off"])
def test_a_model_replays_its_own_log(run, tmp_path, procedure):
    done = run("replay", FOLDER / procedure, "--model", "example-300", "--json", "--chart", "replay.pdf")
    assert max(sensor["rms_k"] for sensor in json.loads(done.output)["sensors"]) < 0.05
    assert (tmp_path / "replay.pdf").read_bytes().startswith(b"%PDF")


def test_a_replay_needs_one_test_and_a_model_that_suits_it(run):
    several = run("replay", ROOT / "examples/et-300", "--model", "example-300")
    unsuited = run("replay", FOLDER / "uef-24h", "--model", "hahne-1")
    assert (several.exit_code, unsuited.exit_code) == (2, 2)
    assert "--test" in several.output
    assert "`heater`" in unsuited.output


def fitted(run, folder, *submission, geometry=None):
    model = own_model(folder, {"1.45 W/K": "3 W/K", "450 W/K": "250 W/K", "0.64 W": "2 W"} | (geometry or {}))
    done = run("replay", *submission, "--model", model, "--fit", "--json")
    assert done.exit_code == 0
    return {each["name"]: each for each in json.loads(done.output)["fit"]["values"]}


@pytest.mark.thorough
@pytest.mark.parametrize(
    "geometry",
    [{}, {"volume: 5 L": "volume: 10 L", "inlet_mixing: 6 %": "inlet_mixing: 0 %"}],
    ids=["shipped", "far off"],
)
def test_the_fit_recovers_the_store_behind_another_programs_log(run, tmp_path, geometry):
    found = fitted(run, tmp_path, ROOT / "examples/et-300", "--test", 1, geometry=geometry)
    for name, truth in (("heat_loss_rate", 1.45), ("charge_coil_ua", 450)):
        assert found[name]["value"] == pytest.approx(truth, rel=0.05)
        assert abs(found[name]["value"] - truth) < found[name]["expanded_uncertainty"]


@pytest.mark.thorough
def test_the_fit_recovers_the_conductivity_behind_its_own_log(run, tmp_path):
    found = fitted(run, tmp_path, FOLDER / "exergy-cycle")
    assert found["conductivity"]["value"] == pytest.approx(find_model("example-300").conductivity, rel=0.05)
