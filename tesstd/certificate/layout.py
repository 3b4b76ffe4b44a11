"""The whole document: its pages in order, and what stands on every one."""

from functools import partial
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, HRFlowable, KeepTogether, Spacer

from tesstd.certificate.front_page import front_page
from tesstd.certificate.issuance import Issuance
from tesstd.certificate.procedure_pages import pages_of_test
from tesstd.display.results import SIMULATED
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import charts
from tesstd.pdf.paging import build_pages
from tesstd.pdf.typefaces import BOLD, REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, MARGIN, NAVY, RED, RULE, WIDTH, Cell, Typesetter
from tesstd.result import Result

_PAGE_COUNT = "PageCount"
_BAND_HEIGHT = 6.5 * mm


def render(assessment: Assessment, issuance: Issuance, setter: Typesetter) -> bytes:
    result = assessment.result
    logo = next((file.content for file in assessment.submission.files if file.role == "logo"), None)
    story = front_page(result, issuance, logo, setter)
    for number, (test, evaluator) in enumerate(zip(result.tests, assessment.evaluators, strict=True), 1):
        story += pages_of_test(number, test, charts(evaluator, test.tables), setter)
    story += _closing(result, issuance, setter)

    pdf, _ = build_pages(
        story,
        partial(_decorate, result, issuance, setter),
        _CountingCanvas,
        title=f"{issuance.title} {issuance.number}" + (" (simulated data)" if result.simulated else ""),
        author=result.laboratory["name"],
        subject=f"{result.product['manufacturer']} {result.product['model']}",
        creator=f"tesstd {result.software['version']}",
    )
    return pdf


class _CountingCanvas(Canvas):
    """Every page refers to one small form with the number of pages, which is filled in last."""

    def save(self) -> None:
        count = self.getPageNumber() - 1
        self.beginForm(_PAGE_COUNT, lowery=-5)
        self.setFont(REGULAR, 7.2)
        self.setFillColor(GREY)
        self.drawString(0, 0, str(count))
        self.endForm()
        super().save()


def _decorate(result: Result, issuance: Issuance, setter: Typesetter, canvas: Canvas, _: Any) -> None:
    canvas.saveState()
    warnings = ([] if issuance.signer else ["NOT A CERTIFICATE"]) + ([SIMULATED.upper()] if result.simulated else [])
    canvas.setFillColor(NAVY if not warnings else AMBER if issuance.signer else RED)
    # Inside the margin, so that a printer does not cut the warning off.
    top = A4[1] - 7 * mm
    canvas.rect(MARGIN, top - _BAND_HEIGHT, WIDTH, _BAND_HEIGHT if warnings else 1.2 * mm, stroke=0, fill=1)
    canvas.setFillColor(colors.white)
    canvas.setFont(BOLD, 8)
    canvas.drawCentredString(A4[0] / 2, top - _BAND_HEIGHT + 2.2 * mm, "  ·  ".join(warnings))
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(0.5)
    canvas.line(MARGIN, 16 * mm, MARGIN + WIDTH, 16 * mm)
    number = setter.text(f"{issuance.title} {issuance.number}", "note")
    number.drawOn(canvas, MARGIN, 14.5 * mm - number.wrap(WIDTH - 30 * mm, 20 * mm)[1])
    canvas.setFillColor(GREY)
    canvas.setFont(REGULAR, 7.2)
    canvas.translate(MARGIN + WIDTH - 10, 14.5 * mm - 7.2)
    canvas.drawRightString(0, 0, f"Page {canvas.getPageNumber()} of ")
    canvas.doForm(_PAGE_COUNT)
    canvas.restoreState()


def _closing(result: Result, issuance: Issuance, setter: Typesetter) -> list[Flowable]:
    rows: list[list[Cell]] = [[file.name, file.role, setter.text(file.sha256, "note")] for file in result.inputs]
    rows.append(["result.json", "result", setter.text(issuance.result_sha256, "note")])
    embedded = "These files are embedded in this PDF, under its signature. " if issuance.signer else ""
    sources = dict.fromkeys(
        other.full_citation for test in result.tests for other in test.comparisons if other.full_citation
    )
    basis = (
        f"Computed by tesstd {result.software['version']}, with water properties from IAPWS-95 at 0.5 MPa. "
        "No conformity with a DIN, EN or ASHRAE standard is claimed."
    )
    end = [
        Spacer(0, 12),
        HRFlowable("100%", 0.8, color=NAVY),
        setter.text(f"End of {issuance.title.lower()} {issuance.number}", "strong"),
    ]
    return [
        Spacer(0, 14),
        setter.text("Inputs and sources", "chapter"),
        setter.table([["File", "Role", "SHA-256"], *rows], [2.6, 1.2, 6.4]),
        KeepTogether(
            [setter.text(embedded + basis, "note"), *(setter.text(source, "note") for source in sources), *end]
        ),
    ]
