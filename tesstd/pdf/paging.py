"""Flowing a story onto A4 pages, for certificates and reports alike."""

import io
import re
from collections.abc import Callable
from functools import partial
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import GREY, MARGIN, WIDTH

Decoration = Callable[[Canvas, Any], None]
# Signing copies the metadata into XML, which cannot hold most of these. The pages print controls as spaces too.
_UNFIT_FOR_METADATA = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def build_pages(
    story: list[Flowable], decorate: Decoration, canvas: type[Canvas] = Canvas, **metadata: Any
) -> tuple[bytes, int]:
    """The PDF, and its number of pages."""
    output, frame = io.BytesIO(), Frame(MARGIN, 19 * mm, WIDTH, A4[1] - 35 * mm, 0, 0, 0, 0)
    metadata = {
        key: _UNFIT_FOR_METADATA.sub(" ", value) if isinstance(value, str) else value for key, value in metadata.items()
    }
    template = PageTemplate(frames=[frame], onPage=decorate)
    document = BaseDocTemplate(
        output, pagesize=A4, pageTemplates=[template], lang="en", initialFontName=REGULAR, **metadata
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
