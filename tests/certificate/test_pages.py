import re

import pikepdf
import pytest
from PIL import Image
from rig import EXAMPLES, ROOT, mixed_charge, needs_poppler, pdf_pages, piston_cycle

import tesstd
from tesstd.pdf import typefaces

pytestmark = needs_poppler

MAKER = "Nádrže <b>Žďár</b> & Söhne"


@pytest.mark.thorough
def test_the_first_page_has_product_verdict_and_headlines_and_every_page_its_marks(certify):
    certificate = certify(EXAMPLES / "et-300", annex=True)
    pages = pdf_pages(certificate.path)
    for text in (
        "ET-300",
        "Valid",
        "36.20 %",
        "1.43 W/K",
        "± 0.20 W/K",
        "four outcomes",
        "ζ",
        "initial store temperature: 30.00 °C",
    ):
        assert text in pages[0]
    for number, page in enumerate(pages, 1):
        assert "SIMULATED DATA" in page
        assert certificate.number in page
        assert f"Page {number} of {len(pages)}" in page
    assert f"End of document: Test certificate {certificate.number}" in pages[-1]
    whole = " ".join(pages)
    for text in (
        "only to the items tested",
        "Fully mixed store",
        "Hahne et al. 1989",
        "Vertical temperature profile",
        "Intermediate results",
        "Standby",
    ):
        assert text in whole
    assert all(file.sha256 in whole for file in certificate.result.inputs)


def test_particulars_and_deviations_are_printed_and_measured_data_is_not_marked(bench, certify):
    Image.new("RGB", (300, 100), "navy").save(bench.folder / "logo.png")
    particulars = {"date": "3 March 2026", "place": "Hall 2", "deviations": ["The lid was replaced."]}
    bench.add("exergy-cycle", piston_cycle(22.1), origin="measured", parameters={"standby": "22 h"}, **particulars)
    bench.data["laboratory"] |= {"address": "1 Rig Road", "authorised_by": "Head of testing", "logo": "logo.png"}
    bench.data["customer"] = {"name": "Example Customer", "supplied": "the volume"}
    path = certify(bench.write(), number="2026/017").path
    page = pdf_pages(path)[0]
    for text in (
        "3 March 2026",
        "Hall 2",
        "lid was replaced",
        "22 h, in place of",
        "1 Rig Road",
        "Head of testing",
        "Example Customer",
        "the volume",
        "2026/017",
    ):
        assert text in page
    assert "simulated" not in page.lower()
    with pikepdf.open(path) as pdf:
        assert any(item.Subtype == "/Image" for item in pdf.pages[0].Resources.XObject.values())


def test_users_text_prints_as_typed_however_long(bench, certify, keys):
    hostile = '<img src="missing.png"/> &amp; T_in `x` Ωμέγα'
    bench.add("cool-down", deviations=[hostile, "word " * 399])
    bench.data["product"] = {"manufacturer": MAKER, "model": "Long " * 55 + "end", "description": "W" * 2000}
    whole = " ".join(pdf_pages(certify(bench.write()).path))
    assert all(text in whole for text in (MAKER, hostile, "Long " * 55 + "end"))
    assert sum(map(len, re.findall("W{5,}", whole))) > 1990
    assert tesstd.verify(bench.folder / "out.pdf", trust=keys / "lab.pem", recompute=True).findings == []


@pytest.mark.parametrize(("name", "said"), [("蓄熱槽", "as `font`"), ("דוד שמש", "Right-to-left")])
def test_text_that_would_print_wrongly_is_refused(bench, certify, name, said):
    bench.add("cool-down")
    bench.data["product"]["model"] = name
    with pytest.raises(tesstd.InputError, match=said):
        certify(bench.write())
    assert not (bench.folder / "out.pdf").exists()


def test_a_fallback_font_supplies_what_the_shipped_one_lacks(bench, certify, keys, monkeypatch):
    for name in (typefaces.REGULAR, typefaces.BOLD):
        monkeypatch.delitem(typefaces.shipped_font(name).face.charToGlyph, ord("Ж"))
    bench.add("cool-down")
    bench.data["product"]["model"] = "Ж-300"
    with pytest.raises(tesstd.InputError, match="TrueType"):
        certify(bench.write(), font=bench.write())
    with pytest.raises(tesstd.InputError, match="U\\+0416"):
        certify(bench.write())
    # Under another name, or reportlab would take it for the face that it already has.
    shipped = (ROOT / "tesstd" / "pdf" / "fonts" / "DejaVuSans.ttf").read_bytes()
    renamed = shipped.replace(b"DejaVuSans", b"OtherFaces").replace(
        "DejaVuSans".encode("utf-16-be"), "OtherFaces".encode("utf-16-be")
    )
    (bench.folder / "other.ttf").write_bytes(renamed)
    assert "Ж-300" in pdf_pages(certify(bench.write(), font=bench.folder / "other.ttf").path)[0]
    assert tesstd.verify(bench.folder / "out.pdf", trust=keys / "lab.pem", recompute=True).valid


def test_a_report_says_why_the_test_failed_and_that_it_is_no_certificate(bench, run):
    bench.add("charge-25k", mixed_charge(rise=21))
    assert run("report", bench.write(), "--out", "report.pdf").exit_code == 1
    pages = pdf_pages(bench.folder / "report.pdf")
    assert all("NOT A CERTIFICATE" in page for page in pages)
    assert "21.00 K, against a limit of 24 to 26 K" in pages[0]


@pytest.mark.parametrize("rows", [2, 40])
def test_even_a_log_without_flow_gets_a_report(bench, run, rows):
    bench.add("exergy-cycle", piston_cycle().head(rows).assign(charge_flow=0.0))
    assert run("report", bench.write(), "--out", "report.pdf").exit_code == 1
    assert "there is no flow in the charge circuit" in pdf_pages(bench.folder / "report.pdf")[0]
