"""`tesstd label`: what it draws, and what it refuses."""

import json

import pytest
from rig import ROOT, held_hot, needs_poppler, pdf_pages, tapping_day

HEAT_PUMP = {"load_profile": "M", "heater": "heat-pump"}


def record(run, source, *options):
    return json.loads(run("label", source, "--json", *options).stdout)


def tank_entries(found):
    return found["energyClass"], found["waterStorageStandingLoss"], found["solarTankVolumeLiters"]


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ({}, ("B", 65, 300)),
        ({"standing_loss": "72 W"}, ("C", 72, 300)),
        ({"standing_loss_daily": "1.8 kWh/24h"}, ("C", 75, 300)),
        ({"ua": "1.6 W/K"}, ("C", 72, 300)),
        ({"energy_class": "D"}, ("D", 65, 300)),
        ({"standing_loss": "69 W", "volume": "280 L"}, ("C", 69, 280)),
        ({"standing_loss": "50 W", "volume": "320 L", "energy_class": "A"}, ("B", 65, 300)),
    ],
)
def test_a_tanks_fiche_is_no_better_than_measured_or_declared(bench, run, declared, expected):
    bench.add("standing-loss", held_hot(1.45), **({"declared": declared} if declared else {}))
    fiche = bench.evaluate().label.fiche
    assert tank_entries(record(run, bench.write())) == expected
    assert (fiche.energy_class, fiche.standing_loss_w, fiche.volume_l) == expected


def test_of_several_units_the_least_favourable_counts(bench, run):
    for serial, ua in enumerate((1.45, 1.6)):
        bench.add("standing-loss", held_hot(ua), serial=serial)
    assert tank_entries(record(run, bench.write(), "--test", 1)) == ("C", 72, 300)


@pytest.mark.parametrize(
    ("declared", "expected"),
    [
        ({"eta_wh": "33 %"}, ("D", 33, 1556)),
        ({"aec": "1667 kWh"}, ("E", 31, 1667)),
        ({"q_elec": "8 kWh"}, ("E", 31, 1648)),
    ],
)
def test_a_heaters_declared_value_sets_its_efficiency_consumption_and_class(bench, run, declared, expected):
    bench.add("eu-tapping", tapping_day(ua=0.5), declared=declared)
    found = record(run, bench.write(), "--sound-power", 15)
    (profile,) = found["loadProfiles"]
    for key in ("Efficiency", "AnnualElectricityCons"):
        assert found[f"declaredLoadProfileWaterHeating{key}"] == profile[f"waterHeating{key}"] > 0
    assert (
        found["energyClass"],
        profile["waterHeatingEfficiency"],
        profile["waterHeatingAnnualElectricityCons"],
    ) == expected
    assert (found["declaredLoadProfileType"], found["noise"], found["simulated"], found["draft"]) == (
        "M",
        15,
        True,
        True,
    )


@needs_poppler
def test_a_heat_pumps_label_and_fiche(bench, run):
    bench.data["product"]["model"] = "<b>Müller & Söhne</b>"
    bench.add("eu-tapping", tapping_day(gain=4.5, watts=400), parameters=HEAT_PUMP)
    assert run("label", bench.write(), "--out", "label.pdf").exit_code == 0
    label, fiche = pdf_pages(bench.folder / "label.pdf")
    assert all(text in label for text in ("DRAFT", "Simulated data", "<b>Müller &", "kWh/annum", "812/2013"))
    assert all(text in fiche for text in ("draft", "reaches class A++", "colder and warmer", "To be added"))
    assert record(run, bench.write())["energyClass"] == "AP"
    assert run("label", bench.write(), "--out", "label.pdf").exit_code == 2


@pytest.mark.thorough
def test_a_certificate_gives_the_label_of_its_submission(bench, run, certify, keys):
    bench.add("standing-loss", held_hot(1.45), declared={"standing_loss": "72 W"})
    path = certify(bench.write()).path
    untrusted, trusted = record(run, path), record(run, path, "--trust", keys / "lab.pem")
    assert tank_entries(untrusted) == tank_entries(trusted) == ("C", 72, 300)
    assert ["not checked" in untrusted["notes"][-1], "is trusted" in trusted["notes"][-1]] == [True, True]
    path.write_bytes(path.read_bytes().replace(b"/Type /Page", b"/Type /Pagf", 1))
    refused = run("label", path, "--out", "label.pdf")
    assert (refused.exit_code, (bench.folder / "label.pdf").exists()) == (1, False)


def test_a_certificate_of_an_earlier_release_gives_a_label(run):
    assert record(run, ROOT / "tests/releases/0.2.0/class-and-sensor-classes.pdf")["implementingAct"] == "EU_812_2013"


def invalid(bench):
    bench.add("standing-loss", held_hot().assign(ambient=25))


def too_large(bench):
    bench.store["volume"] = "1000 L"
    bench.add("standing-loss", held_hot(3, 1))


def other_coefficient(bench):
    bench.add("eu-tapping")["parameters"]["conversion_coefficient"] = 1.9


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("prepare", "status", "said"),
    [
        (invalid, 1, "invalid test"),
        (too_large, 2, "up to 500 L"),
        (other_coefficient, 2, "indicative only"),
        (lambda bench: bench.add("cool-down"), 2, "None of the tests"),
        (lambda bench: bench.add("standing-loss", held_hot(5)), 2, "class G"),
        (lambda bench: [bench.add("standing-loss"), bench.add("eu-tapping")], 2, "Choose one with --test"),
    ],
)
def test_no_label_is_drawn_without_a_valid_class(bench, run, prepare, status, said):
    prepare(bench)
    done = run("label", bench.write(), "--out", "label.pdf")
    assert (done.exit_code, said in done.output, (bench.folder / "label.pdf").exists()) == (status, True, False)
