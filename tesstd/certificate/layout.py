"""The whole document: its pages in order, and what stands on every one."""

from functools import partial
from typing import Any

from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import KeepTogether

from tesstd.certificate.closing_pages import closing_chapters, end_of_document
from tesstd.certificate.contents import NumberingCanvas, with_contents
from tesstd.certificate.front_page import front_page
from tesstd.certificate.issuance import Issuance
from tesstd.certificate.procedure_pages import TestPages
from tesstd.certificate.replacement import replacement_lines
from tesstd.display.language import Language, find_language, speaking, translate, worded
from tesstd.display.presentation import Presenter, presented
from tesstd.display.results import SIMULATED
from tesstd.display.words import SIMULATED_MARK
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import charts
from tesstd.pdf.paging import PAGE_SIZES, build_pages
from tesstd.pdf.typefaces import BOLD, REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, NAVY, RED, RULE, WIDTH, Typesetter
from tesstd.result import Result

_PAGE_COUNT = "PageCount"
_BAND_HEIGHT = 6.5 * mm


def render(assessment: Assessment, issuance: Issuance, setter: Typesetter, language: Language | None = None) -> bytes:
    """In today's wording, unless it is given the `language` of an earlier release."""
    with speaking(language or find_language(issuance.presentation.language)):
        return _render(assessment, issuance, setter)


def _render(assessment: Assessment, issuance: Issuance, setter: Typesetter) -> bytes:
    units, files = issuance.presentation.units, assessment.submission.files
    result = presented(assessment, units)
    logo = next((file.content for file in files if file.role == "logo"), None)
    story = front_page(result, issuance, replacement_lines(assessment, issuance), logo, setter)
    chapters, annex = [], []
    for number, (test, evaluator) in enumerate(zip(result.tests, assessment.evaluators, strict=True), 1):
        shown = map(Presenter(units, evaluator.procedure).chart, charts(evaluator, test.tables))
        pages = TestPages(number, test, evaluator.procedure.main_index, list(shown), issuance, setter)
        chapters.append(pages.main)
        annex += [pages.annex()] if issuance.presentation.annex else []
    own_files = {file.name: file.content for file in files if not file.shipped}
    chapters += [*closing_chapters(result, issuance, own_files, setter), *annex]
    end = end_of_document(issuance, setter)
    # The end stays with what precedes it, so that the last page is never left with one line.
    if annex:
        *most, heading, last = with_contents(chapters, setter)
        story += [*most, KeepTogether([heading, last, *end])]
    else:
        story += [
            *(part for chapter in chapters[:-1] for part in chapter.story),
            KeepTogether(chapters[-1].story + end),
        ]

    title = f"{issuance.title} {issuance.number}"
    pdf, _ = build_pages(
        story,
        partial(_decorate, result, issuance, setter),
        _CountingCanvas,
        paper=issuance.presentation.paper,
        title=f"{title} ({worded(SIMULATED_MARK)})" if result.simulated else title,
        author=result.laboratory["name"],
        subject=f"{result.product['manufacturer']} {result.product['model']}",
        creator=f"tesstd {result.software['version']}",
        keywords="" if issuance.signer or issuance.is_copy else "tesstd report",
    )
    return pdf


class _CountingCanvas(NumberingCanvas):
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
    width, height = PAGE_SIZES[issuance.presentation.paper]
    left = (width - WIDTH) / 2
    warnings = [] if issuance.signer else [translate("page.not_a_certificate", "Not a certificate")]
    if result.simulated:
        warnings.append(worded(SIMULATED))
    canvas.setFillColor(NAVY if not warnings else AMBER if issuance.signer else RED)
    # Inside the margin, so that a printer does not cut the warning off.
    top = height - 7 * mm
    canvas.rect(left, top - _BAND_HEIGHT, WIDTH, _BAND_HEIGHT if warnings else 1.2 * mm, stroke=0, fill=1)
    canvas.setFillColor(colors.white)
    canvas.setFont(BOLD, 8)
    canvas.drawCentredString(width / 2, top - _BAND_HEIGHT + 2.2 * mm, "  ·  ".join(warnings).upper())
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(0.5)
    canvas.line(left, 16 * mm, left + WIDTH, 16 * mm)
    number = setter.text(f"{issuance.title} {issuance.number}", "note")
    number.drawOn(canvas, left, 14.5 * mm - number.wrap(WIDTH - 30 * mm, 20 * mm)[1])
    canvas.setFillColor(GREY)
    canvas.setFont(REGULAR, 7.2)
    canvas.translate(left + WIDTH - 10, 14.5 * mm - 7.2)
    canvas.drawRightString(0, 0, translate("page.page_of", "Page {number} of", number=canvas.getPageNumber()) + " ")
    canvas.doForm(_PAGE_COUNT)
    canvas.restoreState()
