"""Languages, paper, units, photographs and several units: what the pages then say, and that they still verify."""

import json
import re

import numpy as np
import pikepdf
import pint
import pytest
from PIL import Image
from rig import LOGS, cooling, held_hot, needs_poppler, pdf_pages

import tesstd
from tesstd.display.presentation import Presenter, presented
from tesstd.display.unit_systems import with_equivalents
from tesstd.evaluation.assessment import assess_path
from tesstd.evaluation.charts import charts
from tesstd.pdf import drawing
from tesstd.pdf.typesetting import Typesetter
from tesstd.verification.pages.reading import opened

PINT = pint.UnitRegistry(on_redefinition="ignore")
PINT.define("Btu = Btu_it")
PINT.define("MMBtu = 1e6 * Btu_it")


def quantity(value, number=None):
    unit = re.sub(r"^deg", "delta_deg", value.unit) if value.difference else value.unit
    unit = unit.replace("kWh/24h", "kWh/d").replace("m3", "m**3")
    return PINT.Quantity(value.value if number is None else number, unit).to_base_units().magnitude


@pytest.mark.sampled(3)
@pytest.mark.parametrize(("system", "foreign"), [("us", r"degC|K|W|J|^L|kg|^m3?$"), ("si", "degF|Btu|gal|lb")])
@pytest.mark.parametrize("procedure", LOGS)
def test_every_value_is_converted_as_pint_does(bench, procedure, system, foreign):
    bench.add(procedure)
    assessment = assess_path(bench.write())
    pairs = [
        [*test.indices.values(), *test.terms.values(), *(check for each in test.conditions for check in each.checks)]
        for test in (assessment.result.tests[0], presented(assessment, system).tests[0])
    ]
    for before, after in zip(*pairs, strict=True):
        assert not re.search(foreign, after.unit), before.title
        if isinstance(before.value, float) and before.unit != "1":
            assert quantity(after) == pytest.approx(quantity(before), rel=1e-9, abs=1e-9), before.title
        if spread := getattr(before, "expanded_uncertainty", None):
            ends = (quantity(each, each.value + each.expanded_uncertainty) for each in (after, before))
            assert before.unit == "1" or next(ends) == pytest.approx(next(ends), rel=1e-9), spread


def test_a_quantity_in_a_text_gets_its_equivalent_unless_it_is_ambiguous():
    assert with_equivalents("A 25 K step from 20 °C, 3 m up, at 2 in all", "us") == (
        "A 25 K (45 °F) step from 20 °C (68 °F), 3 m (118 in) up, at 2 in all"
    )
    assert with_equivalents("within 9 °F", "si") == "within 9 °F"
    assert with_equivalents("u = 0.5 °C", "us", differences=True) == "u = 0.5 °C (0.9 °F)"


def test_charts_are_converted_and_do_not_magnify_noise(bench):
    bench.add("cool-down")
    assessment = assess_path(bench.write())
    over_time, *_, profile = map(Presenter("us").chart, charts(assessment.evaluators[0], {}))
    assert (over_time.y_label, over_time.series[0].y[0]) == ("Temperature in °F", pytest.approx(140))
    assert (profile.x_label, profile.series[0].x[0]) == ("Temperature in °F", pytest.approx(140))
    assert drawing._range(np.array([140, 140.05]), "degF") == pytest.approx((137.525, 142.525))


@needs_poppler
def test_a_german_certificate_on_letter_in_us_units_recomputes(bench, certify, keys):
    bench.add("standing-loss", held_hot(), declared={"standing_loss": "70 W"}, deviations=["Standing loss"])
    bench.data |= {"certificate": {"language": "de", "paper": "a4"}, "remarks": "Valid for 1.5 years."}
    certificate = certify(bench.write(), paper="letter", units="us")
    first, watts = pdf_pages(certificate.path)[0], certificate.result.tests[0].indices["standing_loss"].value
    assert float(re.search(r"(\d+,?\d*) Btu/h", first)[1].replace(",", ".")) == pytest.approx(watts * 3.41214, abs=0.5)
    assert all(
        text in first for text in ("Prüfzertifikat", "Gültig", "Standing loss", "Valid for 1.5 years.", "79,25 gal")
    )
    with pikepdf.open(certificate.path) as pdf:
        assert (list(pdf.pages[0].MediaBox), pdf.Root.Lang) == ([0, 0, 612, 792], "de")
    verification = tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True)
    assert (verification.valid, verification.pages) == (True, "identical")


@pytest.mark.parametrize("printed", ["1,000 W/K", "2.000 W/K"])
def test_a_german_page_with_another_number_or_a_misleading_point_is_not_issued(bench, certify, monkeypatch, printed):
    bench.add("cool-down")
    monkeypatch.setattr("tesstd.certificate.headlines.value_text", lambda _: printed)
    with pytest.raises(tesstd.InputError, match="the headline ua is not shown"):
        certify(bench.write(), language="de")


@pytest.mark.parametrize(("option", "said"), [("language", "de, en"), ("paper", "a4, letter"), ("units", "si, us")])
def test_an_unknown_choice_names_the_known_ones(bench, run, option, said):
    bench.add("cool-down")
    outcome = run("report", bench.write(), "--out", "report.pdf", f"--{option}", "other")
    assert (outcome.exit_code, said in outcome.stderr) == (2, True)


def test_a_german_report_may_be_drawn_again_over_the_last(bench, run):
    bench.add("cool-down")
    assert [run("report", bench.write(), "--out", "r.pdf", "--language", "DE").exit_code for _ in range(2)] == [0, 0]


@needs_poppler
def test_photographs_stand_upright_at_the_back_and_no_page_is_nearly_empty(bench, certify):
    sideways = Image.Exif()
    sideways[274] = 6
    Image.new("RGB", (400, 300), "grey").save(bench.folder / "front.jpg", exif=sideways)
    Image.new("RGBA", (400, 300), "navy").save(bench.folder / "plate.png")
    bench.add("cool-down")
    bench.add("charge-25k", serial="2")
    bench.data["product"]["photographs"] = [{"file": "front.jpg", "caption": "As <b>received</b>"}, "plate.png"]
    path = certify(bench.write()).path
    assert "As <b>received</b>" in " ".join(pdf_pages(path)[-2:])
    with opened(path.read_bytes()) as pages:
        drawn = [
            ([each.box for each in page.shapes("picture")], [run.box.bottom for run in page.runs]) for page in pages
        ]
    assert [box.top - box.bottom > box.right - box.left for boxes, _ in drawn for box in boxes] == [True, False]
    assert max(min(level for level in levels if level > 50) for _, levels in drawn) < 0.75 * 842


def test_a_photograph_that_is_no_picture_is_refused(bench):
    bench.add("cool-down")
    bench.data["product"]["photographs"] = ["log1.csv"]
    assert "The photograph is damaged" in str(bench.faults()[0])


@pytest.fixture
def four_units(bench):
    for serial, rate in enumerate((1.55, 1.44, 1.45, 1.46)):
        claim = {"declared": {"standing_loss": "65 W"}, "decision_rule": "eu-verification"}
        bench.add("standing-loss", held_hot(ua=rate), serial=f"S{serial}", **claim)
    return bench.write()


@pytest.mark.thorough
@needs_poppler
def test_several_units_get_one_summary_and_one_statement(four_units, certify):
    pages = pdf_pages(certify(four_units).path)
    shown = dict(re.findall(r"(S\d|Mean|deviation)(?: \(test \d\))? (\d+\.\d+) W", pages[0]))
    expected = {"S0": 69.75, "S1": 64.8, "S2": 65.25, "S3": 65.7, "Mean": 66.375, "deviation": 2.28}
    assert {name: float(number) for name, number in shown.items()} == pytest.approx(expected, abs=0.1)
    assert " ".join(pages).count("Decision rule") == 1


def test_a_unit_that_is_shown_with_another_value_is_not_issued(bench, certify, monkeypatch):
    for serial, rate in enumerate((2.0, 2.2)):
        bench.add("cool-down", cooling(ua=rate), serial=f"S{serial}")
    text = Typesetter.text
    monkeypatch.setattr(
        Typesetter, "text", lambda self, words, *more: text(self, words.replace("S1 (test 2", "S0 (test 1"), *more)
    )
    with pytest.raises(tesstd.InputError, match="the unit of test 2 is not shown"):
        certify(bench.write())


@pytest.mark.thorough
def test_the_demo_verifies_in_another_presentation_and_leaves_nothing_open(run, tmp_path):
    outcome = run("demo", "--language", "de", "--units", "us", "--paper", "letter")
    result = tesstd.evaluate(tmp_path / "tesstd-demo" / "certified")
    assert (outcome.exit_code, [test.findings for test in result.tests]) == (0, [[], []])
    assert not any(index.undeclared for test in result.tests for index in test.indices.values())
    assert all(instrument.certificate for instrument in result.rig.instruments)


def test_a_reference_stores_temperatures_get_no_equivalent_that_could_be_wrong(bench):
    store = {"name": "Earlier store", "procedure": "cool-down", "origin": "simulated", "source": "Report 1"}
    store |= {"indices": {"ua": "1.5 W/K"}, "conditions": {"volume": "200 L", "excess": "25 degC"}}
    (bench.folder / "ours.yaml").write_text(json.dumps({"format": 1, "laboratory": "Ours", "stores": [store]}))
    bench.add("cool-down")
    bench.data["references"] = "ours.yaml"
    own = presented(assess_path(bench.write()), "us").tests[0].comparisons[0]
    assert [each.theirs for each in own.conditions] == ["200 L (52.8 gal)", "25 °C"]
