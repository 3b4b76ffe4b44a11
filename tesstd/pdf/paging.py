"""Flowing a story onto pages, for certificates and reports alike."""

import io
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, CondPageBreak, Flowable, Frame, PageTemplate

from tesstd.display.language import current
from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import GREY, MARGIN, WIDTH

PAGE_SIZES = {"a4": A4, "letter": LETTER}

_LEAST_CHAPTER_START = 80 * mm

Decoration = Callable[[Canvas, Any], None]
# Signing copies the metadata into XML, which cannot hold most of these. The pages print controls as spaces too.
_UNFIT_FOR_METADATA = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class ChapterBreak(CondPageBreak):
    """Leaves the first page to itself. Further on, it starts a new page only near the foot of one."""

    def __init__(self) -> None:
        super().__init__(_LEAST_CHAPTER_START)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        canvas: Any = getattr(self, "canv")  # noqa: B009 - reportlab sets it while it lays the page out
        return super().wrap(width, 0 if canvas.getPageNumber() == 1 else height)


def text_height(paper: str) -> float:
    return float(PAGE_SIZES[paper][1] - 35 * mm)


def build_pages(
    story: list[Flowable], decorate: Decoration, canvas: type[Canvas] = Canvas, *, paper: str = "a4", **metadata: Any
) -> tuple[bytes, int]:
    """The PDF, and its number of pages."""
    width, height = PAGE_SIZES[paper]
    output, frame = io.BytesIO(), Frame((width - WIDTH) / 2, 19 * mm, WIDTH, text_height(paper), 0, 0, 0, 0)
    metadata = {
        key: _UNFIT_FOR_METADATA.sub(" ", value) if isinstance(value, str) else value for key, value in metadata.items()
    }
    template = PageTemplate(frames=[frame], onPage=decorate)
    document = BaseDocTemplate(
        output,
        pagesize=(width, height),
        pageTemplates=[template],
        lang=current().code,
        initialFontName=REGULAR,
        **metadata,
    )
    document.build(story, canvasmaker=canvas)
    return output.getvalue(), document.page


def build_report(
    story: Callable[[], list[Flowable]], footer: str, ornament: Callable[[Canvas], None] | None = None, **metadata: Any
) -> bytes:
    """With `footer` and the page count on every page. Building uses a story up, so each pass asks for a new one."""

    def decorate(pages: int, canvas: Canvas, _: Any) -> None:
        canvas.saveState()
        if ornament:
            ornament(canvas)
        canvas.setFillColor(GREY)
        canvas.setFont(REGULAR, 7.2)
        canvas.drawString(MARGIN, 12 * mm, footer)
        canvas.drawRightString(MARGIN + WIDTH, 12 * mm, f"Page {canvas.getPageNumber()} of {pages}")
        canvas.restoreState()

    _, pages = build_pages(story(), partial(decorate, 0), **metadata)
    return build_pages(story(), partial(decorate, pages), **metadata)[0]
