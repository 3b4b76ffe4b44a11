"""Pages that were altered before signing. Each is held to the check of today's layout and to that of an earlier one."""

import io
import math
import re
from datetime import UTC, datetime

import pikepdf
import pytest
from PIL import Image
from pki import attachments
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from rig import PASSWORD, Bench, codes, held_hot, needs_poppler, pdf_pages

import tesstd
from tesstd import limits
from tesstd.certificate import issuing, layout, procedure_pages
from tesstd.certificate.attachments import open_bundle
from tesstd.certificate.issuance import Issuance
from tesstd.evaluation.assessment import assess_path
from tesstd.pdf.typefaces import BOLD, REGULAR, shipped_font
from tesstd.pdf.typesetting import Typesetter
from tesstd.signatures.keys import fingerprint, open_key
from tesstd.verification import pages
from tesstd.verification.pages.legibility import legibility_faults
from tesstd.verification.pages.reading import PIXELS_PER_POINT, opened
from tesstd.verification.releases import releases


class Certified:
    """A class B store, declared at 70 W."""

    def __init__(self, folder, keys):
        bench = Bench(folder)
        bench.data["product"] = {"manufacturer": "Завод Луч", "model": "Эконом-300", "description": "Famous Institute"}
        bench.add("standing-loss", held_hot(), declared={"standing_loss": "70 W"}, deviations=["The lid was off."])
        self.assessment, self.path = assess_path(bench.write()), folder / "c.pdf"
        tesstd.certify(folder, key=keys / "lab.p12", password=PASSWORD, out=self.path)
        signer = fingerprint(open_key(keys / "lab.p12", PASSWORD).certificate)
        self.bundle = open_bundle(attachments(self.path), ("Example Laboratory",), signer)
        with opened(self.path.read_bytes()) as drawn:
            self.boxes = {(page.number, run.text.strip()): run.box for page in drawn for run in reversed(page.runs)}
        self.loss = next(text for page, text in self.boxes if page == 1 and re.fullmatch(r"6\d\.\d W", text))

    def draw(self):
        with pikepdf.open(io.BytesIO(layout.render(self.assessment, self.bundle.issuance, Typesetter(None)))) as pdf:
            for page in pdf.pages:
                del page["/Trans"]
            return saved(pdf)

    def check(self, pdf, monkeypatch):
        """The outcomes as today's layout, and once it has become an earlier one."""
        monkeypatch.undo()
        today = pages.check_pages(pdf, self.assessment, self.bundle, releases()[tesstd.__version__])
        monkeypatch.setattr(pages, "LAYOUT_VERSION", pages.LAYOUT_VERSION + 1)
        later = pages.check_pages(pdf, self.assessment, self.bundle, releases()[tesstd.__version__])
        return today[0], later[0], " ".join(later[1])


def saved(pdf):
    output = io.BytesIO()
    pdf.save(output)
    return output.getvalue()


@pytest.fixture(scope="module")
def certified(tmp_path_factory, keys):
    return Certified(tmp_path_factory.mktemp("certified"), keys)


pytestmark = pytest.mark.xdist_group("pages")


def test_untouched_pages_pass_both_checks(certified, monkeypatch):
    assert certified.check(certified.draw(), monkeypatch) == ("identical", "consistent", "")


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("typed", "style", "printed", "said"),
    [
        ("B", "figure", "A+", "is given as 'A+'"),
        ("{loss}", "figure", "36.4 W", "is given as '36.4 W ±"),
        ("{loss}", "number", "70.0 W", "standing_loss is not shown"),
        ("{loss}", "figure", "70 W", "the headline standing_loss is not shown"),
        ("Example Laboratory", "cell", "Famous Institute", "the particulars say 'Famous Institute'"),
        ("Эконом-300", "product", "Премиум-300", "the model does not head"),
        ("Deviation: The lid was off.", "note", "", "'The lid was off.' is not at the front"),
        ("pass", "strong", "fail", "the outcome for standing_loss is not shown"),
        ("not checked", "cell", "passed", "the condition at_rest is not shown"),
        ("B", "cell", "A", "the fiche gives 'A'"),
        ("▼ {loss}", "centred", "▼ 36.4 W", "the scale of classes"),
    ],
)
def test_a_replaced_text_is_found(certified, monkeypatch, typed, style, printed, said):
    text, replaced = Typesetter.text, (typed.format(loss=certified.loss), style)

    def doctored(self, words, style="cell", colour=None):
        return text(self, printed if (words, style) == replaced else words, style, colour)

    monkeypatch.setattr(Typesetter, "text", doctored)
    today, later, faults = certified.check(certified.draw(), monkeypatch)
    assert (today, later) == ("differ", "differ")
    assert said in faults


def white_box(canvas, box):
    canvas.setFillColorRGB(1, 1, 1)
    canvas.rect(box.left - 1, box.bottom - 1, box.right - box.left + 2, box.top - box.bottom + 2, stroke=0, fill=1)


def picture(canvas, box):
    canvas.drawImage(ImageReader(Image.new("RGB", (9, 9), "white")), box.left, box.bottom, 8, 10)


def overprint(canvas, box):
    canvas.setFont(BOLD, 12.5)
    canvas.drawString(box.left - 1, box.bottom, "8")


def line(text):
    def write(canvas, _):
        canvas.setFont(REGULAR, 9)
        canvas.drawString(60, 70, text)

    return write


def drawn_letter(canvas, _):
    canvas.lines([(60, 60, 70, 90), (70, 90, 80, 60), (64, 70, 76, 70)])


def note(canvas, _):
    canvas.textAnnotation("Class A+", (60, 60, 200, 80))


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("alter", "said"),
    [
        (white_box, "covered"),
        (picture, "picture"),
        (overprint, "printed over"),
        (line("Approved for export"), "is not part of it"),
        (line("Energy efficiency class A+"), "is not part of it"),
        (line("Standing loss 12.34 W"), "is not part of it"),
        (drawn_letter, "a drawing that is not part"),
        (note, "annotation"),
    ],
)
def test_anything_laid_on_a_page_is_found(certified, monkeypatch, alter, said):
    show = layout._CountingCanvas.showPage

    def doctored(canvas):
        if canvas.getPageNumber() == 1:
            alter(canvas, certified.boxes[1, certified.loss])
        show(canvas)

    monkeypatch.setattr(layout._CountingCanvas, "showPage", doctored)
    today, later, faults = certified.check(certified.draw(), monkeypatch)
    assert (today, later) == ("differ", "differ")
    assert said in faults


def test_a_font_that_draws_one_digit_for_another_is_found(certified, monkeypatch):
    face = Typesetter(None)._fonts[BOLD].face
    monkeypatch.setitem(face.charToGlyph, ord("6"), face.charToGlyph[ord("3")])
    today, later, faults = certified.check(certified.draw(), monkeypatch)
    assert (today, later, "disguised" in faults) == ("differ", "differ", True)


def test_layers_that_a_viewer_may_switch_are_refused(certified, monkeypatch):
    with pikepdf.open(io.BytesIO(certified.draw())) as pdf:
        pdf.Root.OCProperties = pikepdf.Dictionary(OCGs=[])
        assert certified.check(saved(pdf), monkeypatch)[:2] == ("differ", "differ")


def test_an_altered_chart_is_found_in_todays_layout(certified, monkeypatch):
    draw = procedure_pages.draw

    def doctored(chart, *size):
        chart.series[0].y[len(chart.series[0].y) // 2] -= 5
        return draw(chart, *size)

    monkeypatch.setattr(procedure_pages, "draw", doctored)
    assert certified.check(certified.draw(), monkeypatch)[0] == "differ"


@needs_poppler
def test_verify_shows_the_recomputed_headlines_and_draws_a_clean_copy(certified, run, keys, tmp_path):
    outcome = run("verify", certified.path, "--trust", keys / "lab.pem", "--clean-copy", "copy.pdf")
    assert outcome.exit_code == 0
    for text in (f"Standing loss: {certified.loss}", "EU energy efficiency class: B", "identical to a fresh drawing"):
        assert text in outcome.stdout
    first = pdf_pages(tmp_path / "copy.pdf")[0]
    assert all(text in first for text in ("Recomputed copy", "NOT A CERTIFICATE", certified.loss))
    assert codes(tesstd.verify("copy.pdf").findings) == {"unsigned"}
    assert run("verify", certified.path, "--clean-copy", "copy.pdf").exit_code == 2


@needs_poppler
def test_a_clean_copy_spells_out_what_its_font_lacks(bench, tmp_path):
    bench.add("cool-down")
    bench.data["product"]["model"] = "蓄 300"
    issuance = Issuance(number="1", issued=datetime.now(UTC), result_sha256="")
    (tmp_path / "copy.pdf").write_bytes(issuing.make_clean_copy(assess_path(bench.write()), issuance))
    assert "[U+84C4] 300" in pdf_pages(tmp_path / "copy.pdf")[0]


@pytest.mark.parametrize(
    ("limit", "size", "said"),
    [("PDF_PAGES", 2, "the limit is 2"), ("PDF_BYTES", 9, "accept up to"), ("PDF_UNPACKED_BYTES", 9, "unpack")],
)
def test_certify_keeps_to_the_limits_of_verify(bench, certify, monkeypatch, limit, size, said):
    bench.add("cool-down")
    monkeypatch.setattr(limits, limit, size)
    with pytest.raises(tesstd.InputError, match=said):
        certify(bench.write())
    assert not (bench.folder / "out.pdf").exists()


def test_certify_writes_nothing_that_would_not_verify(bench, certify, monkeypatch):
    bench.add("cool-down")
    monkeypatch.setattr("tesstd.certificate.headlines.value_text", lambda _: "1.000 W/K")
    with pytest.raises(tesstd.InputError, match=r"is given as '1\.000 W/K ±"):
        certify(bench.write())
    assert not (bench.folder / "out.pdf").exists()


def test_text_on_the_border_between_two_rows_of_pixels_is_legible():
    output = io.BytesIO()
    canvas = Canvas(output, A4, initialFontName=shipped_font(REGULAR).fontName, initialFontSize=8)
    rows = math.ceil(A4[1] * PIXELS_PER_POINT)
    for number in range(40):
        canvas.saveState()
        # In two steps, since each number in the file has only six digits.
        level = A4[1] * (200.5 + 30 * number) / rows + (number - 20) * 2e-5
        canvas.translate(0, round(level))
        canvas.drawString(60, level - round(level), "Standing loss 65.1 W")
        canvas.restoreState()
    canvas.save()
    with opened(output.getvalue()) as drawn:
        assert [fault for page in drawn for fault in legibility_faults(page, frozenset())] == []
