import copy
import json
import math
import re
import shutil
import subprocess
from collections import Counter
from importlib import metadata

import pytest
from rig import ROOT

from tesstd import physics
from tesstd.documents.shipped_data import load_reference
from tesstd.physics import profiles
from tesstd.reference import checks
from tesstd.reference.calculations import CALCULATIONS
from tesstd.reference.quantities import Printed
from tesstd.resources import shipped

DATA = [load_reference(name) for name in shipped("reference_results")]
EXAMPLES = [(data, example) for data in DATA for example in data.get("examples", [])]


def checked(source, title, change=lambda example: None):
    """One example's figures by name, after `change` has edited a copy of its data."""
    data = load_reference(source)
    example = copy.deepcopy(next(example for example in data["examples"] if example["title"].startswith(title)))
    change(example)
    figures = checks.check_source(data | {"stores": [], "examples": [example]}).examples[0].figures
    return {figure.name: figure for figure in figures}


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("data", "example"), EXAMPLES, ids=[example["title"] for _, example in EXAMPLES])
def test_published_example(data, example):
    figures = checks.check_source(data | {"stores": [], "examples": [example]}).examples[0].figures
    assert {figure.name: (figure.computed, figure.moved) for figure in figures if figure.moved} == {}


def test_every_calculation_is_used():
    assert {example["calculation"] for _, example in EXAMPLES} == set(CALCULATIONS)


@pytest.mark.thorough
def test_every_figure_appears_once_and_the_docs_count_them(run):
    outcome = run("reference", "--json")
    report = json.loads(outcome.stdout)
    assert (outcome.exit_code, report["passed"], report["counts"].pop("moved")) == (0, True, 0)
    groups = [group for data in DATA for group in data["stores"] + data.get("examples", [])]
    assert report["counts"] == Counter(figure["status"] for group in groups for figure in group["figures"].values())
    page = (ROOT / "docs" / "validation.md").read_text("utf-8")
    assert "| All | {reproduced} | {differs} | {reported only} |".format_map(report["counts"]) in page


@pytest.mark.thorough
def test_a_misprint_stands_beside_the_computed_value_with_its_reason(run):
    printed = run("reference").stdout
    assert re.search(r"142\.3 MJ +82\.3 MJ +differs", printed)
    assert re.search(r"60 % +39\.5 % +differs", printed)
    assert re.search(r"182 L +– +reported only", printed)
    assert "adds the heat loss" in printed
    assert "efficiency (simulated)" in printed


@pytest.mark.thorough
def test_a_small_error_in_the_physics_gives_exit_1(run, monkeypatch):
    monkeypatch.setattr(profiles, "sensible_exergy", lambda *a, **k: 1.0002 * physics.sensible_exergy(*a, **k))
    outcome = run("reference")
    assert outcome.exit_code == 1
    assert re.search(r"Ξ of the linear profile .* MOVED", outcome.stdout)
    assert outcome.stdout.splitlines()[-1].startswith("Failed")


@pytest.mark.parametrize(
    ("name", "edit", "words"),
    [
        ("exergy_supplied", {"printed": "499.9 MJ"}, "now disagrees"),
        ("exergy_recovered", {"printed": "82.3 MJ"}, "now agrees"),
        ("exergy_recovered", {"recomputed": "82.4 MJ"}, "82.4 MJ"),
    ],
)
def test_a_figure_moves_when_it_leaves_its_record(name, edit, words):
    figures = checked("dincer-rosen-2011", "Cold store, case III", lambda case: case["figures"][name].update(edit))
    assert words in figures.pop(name).moved
    assert not any(figure.moved for figure in figures.values())


def test_a_calculation_that_fails_or_gives_no_number_has_moved(monkeypatch):
    figures = checked("hahne-1989", "Mixing", lambda example: example["inputs"].update(cold="-1 K"))
    assert all("failed" in figure.moved for figure in figures.values())
    monkeypatch.setitem(CALCULATIONS, "mixing_halves", lambda **_: {"lost": math.nan})
    assert all("no value" in figure.moved for figure in checked("hahne-1989", "Mixing").values())


def test_hallers_claim_is_false_of_the_other_efficiency():
    def swap(example):
        example["figures"]["lossy_eta_st"]["claim"] = "lower"
        example["figures"]["lossy_eta_simple"]["claim"] = "unchanged"

    assert [figure.moved for figure in checked("haller-2009", "Heat", swap).values()] == [
        "The claim no longer holds."
    ] * 2


@pytest.mark.parametrize(
    ("typed", "si", "rounding"), [("1.60e9 kJ", 1.6e12, 5e9), ("1.00", 1, 0.005), ("41.3 degC", 314.45, 0.05)]
)
def test_printed_digits_set_the_tolerance(typed, si, rounding):
    printed = Printed.read(typed)
    assert (printed.si, printed.rounding) == pytest.approx((si, rounding))
    assert printed.text() == typed.replace("deg", "°")


@pytest.mark.thorough
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")
def test_the_report_has_the_versions_and_numbers_every_page(run):
    assert run("reference", "--out", "report.pdf").exit_code == 0
    text = subprocess.run(["pdftotext", "-layout", "report.pdf", "-"], capture_output=True, check=True).stdout.decode()
    pages = text.split("\f")[:-1]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert re.search(rf"numpy +{metadata.version('numpy')}", pages[0])
    assert "Passed" in pages[0]
    assert re.search(r"142\.3 MJ +82\.3 MJ +differs", text)


@pytest.mark.thorough
def test_a_report_is_replaced_only_by_force(run, tmp_path):
    (tmp_path / "report.pdf").write_bytes(b"earlier")
    assert run("reference", "--out", "report.pdf").exit_code == 2
    assert (tmp_path / "report.pdf").read_bytes() == b"earlier"
    assert run("reference", "--out", "report.pdf", "--force").exit_code == 0
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
