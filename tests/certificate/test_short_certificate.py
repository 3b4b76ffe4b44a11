"""The certificate that a customer reads, and its annex."""

import re

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import EXAMPLES, LOGS, cooling

import tesstd
from tesstd.display.unit_systems import conversion


def pages_of(path):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in pypdfium2.PdfDocument(path)]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("language", "paper", "units"), [("en", "a4", None), ("de", "a4", None), ("de", "letter", "us")]
)
def test_the_demo_takes_six_pages(tmp_path, language, paper, units):
    tesstd.report(EXAMPLES / "demo", out=tmp_path / "r.pdf", language=language, paper=paper, units=units)
    pages = pages_of(tmp_path / "r.pdf")
    assert len(pages) <= 6
    assert ("232 Btu/h" in pages[0]) == (units == "us")


@pytest.mark.parametrize("procedure", ["uef-24h", "storage-cycle", "eu-tapping", "seasonal"])
def test_even_a_long_procedure_takes_two_pages(bench, tmp_path, procedure):
    bench.add(procedure, LOGS[procedure]())
    tesstd.report(bench.write(), out=tmp_path / "r.pdf", language="de")
    before_the_files = "\f".join(pages_of(tmp_path / "r.pdf")[1:]).partition("Dateien und Quellen")[0]
    assert len([page for page in before_the_files.split("\f") if len(page) > 200]) <= 2


def test_the_annex_has_what_the_short_one_sums_up_and_its_contents_lead_there(bench, certify, keys, tmp_path):
    bench.add("cool-down", cooling(step=300))
    tesstd.report(bench.write(), out=tmp_path / "short.pdf")
    short = " ".join(pages_of(tmp_path / "short.pdf"))
    certificate = certify(bench.write(), annex=True)
    count = sum(len(each.checks) for each in certificate.result.tests[0].conditions if each.plausibility)
    assert f"All {count} plausibility checks" in short
    pages = pages_of(certificate.path)
    for words in ("Number of duplicated data rows", "Intermediate results", "Contents"):
        assert (words in short, words in " ".join(pages)) == (False, True)
    listed = int(re.search(r"cool-down test: annex (\d+)", " ".join(pages))[1])
    assert "cool-down test: annex Plausibility checks" in pages[listed - 1]
    assert tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True).pages == "identical"


def test_a_plausibility_check_that_was_explained_keeps_its_row(bench, certify):
    log = cooling(step=300)
    log["ambient"] = 4.0
    bench.add("cool-down", log, explanations={"ambient_plausible": "It stood in a cold store."})
    text = " ".join(pages_of(certify(bench.write()).path)[1:])
    assert re.search(r"ambient temperature \(indoors\) 4.00 °C 5 to 35 °C tesstd explained", text)
    assert "further plausibility checks" in text


def test_the_last_tests_reservation_is_on_the_first_page(bench, tmp_path):
    for number in range(9):
        test = bench.add("cool-down", cooling(2 + number / 100, step=600))
    test["deviations"] = ["Der Deckel fehlte."]
    tesstd.report(bench.write(), out=tmp_path / "r.pdf", language="de", paper="letter")
    assert "Prüfung 9. Abweichung: Der Deckel fehlte." in pages_of(tmp_path / "r.pdf")[0]


@pytest.mark.parametrize(
    ("typed", "measured", "printed"), [(68, 65, 232), (68.25, 65, 232.9), (68, 67.995, 232.03), (58.6142, 50, 200)]
)
def test_a_converted_value_keeps_its_precision(typed, measured, printed):
    assert conversion("W", "us").as_precise(typed, beside=measured) == pytest.approx(printed, abs=2e-4)


@given(st.integers(1, 9999), st.floats(-0.5, 0.5).filter(lambda gap: abs(gap) > 1e-2))
def test_rounding_never_moves_a_limit_past_the_measured_value(typed, gap):
    convert = conversion("W", "us")
    assert (convert(typed + gap) > convert.as_precise(typed, beside=typed + gap)) == (gap > 0)
