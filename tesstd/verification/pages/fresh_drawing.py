"""The check of today's layout: the pages must look, and read, like a fresh drawing of the result."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tesstd.certificate.attachments import Bundle
from tesstd.certificate.layout import render
from tesstd.display.language import Language
from tesstd.errors import InputError, counted
from tesstd.evaluation.assessment import Assessment
from tesstd.pdf.typesetting import Typesetter
from tesstd.verification.facts import as_signed
from tesstd.verification.pages.cells import misread_characters
from tesstd.verification.pages.legibility import fallback_faults, in_fallback_font
from tesstd.verification.pages.reading import Page, Run, first_difference, opened
from tesstd.verification.releases import Release

# A chart's points are rounded to 0.01 pt, and may round the other way on another processor.
_SHADING_LEVELS = 16
_MOST_SHIFT_PT = 0.2


def drawing_faults(
    pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release, language: Language
) -> list[str]:
    result = replace(as_signed(assessment.result, bundle.result, release), software=bundle.result["software"])
    try:
        fresh = render(
            replace(assessment, result=result), bundle.issuance, Typesetter.standing_in(bundle.glyph_widths), language
        )
    except InputError:
        return ["its texts cannot be printed"]
    misread = misread_characters("".join(bundle.glyph_widths))
    with opened(pdf) as seen, opened(fresh) as due:
        if len(seen) != len(due):
            return [f"there should be {counted(len(due), 'page')}, not {len(seen)}"]
        faults: list[str] = []
        for page, fresh_page in zip(seen, due, strict=True):
            if bundle.glyph_widths or not _is_replica(page, fresh_page):
                faults += _page_faults(page, fresh_page, misread)
        return faults


def _is_replica(seen: Page, due: Page) -> bool:
    """The usual case, which needs no look at single characters."""
    seen.refuse_unknown_drawings()
    return seen.text == due.text and np.array_equal(seen.pixels(), due.pixels())


def _page_faults(seen: Page, due: Page, misread: frozenset[str]) -> Iterator[str]:
    # The verifier does not have the laboratory's fallback font, and knows only where its characters belong.
    stand_ins = [run.box for run in due.runs if in_fallback_font(run)]
    glyphs = [run.box for run in seen.runs if in_fallback_font(run)] if stand_ins else []
    pixels = seen.pixels()
    if place := first_difference(seen, pixels, due.pixels(), levels=_SHADING_LEVELS, except_in=stand_ins + glyphs):
        yield f"page {seen.number} differs from a fresh drawing {place}"
    elif _text(seen) != _text(due):
        yield f"page {seen.number} holds other text than it shows"
    elif any(in_fallback_font(one) and _moved(one, other) for one, other in zip(seen.runs, due.runs, strict=True)):
        yield f"page {seen.number} has characters in the wrong place"
    elif glyphs:
        yield from fallback_faults(seen, pixels, misread)


def _moved(one: Run, other: Run) -> bool:
    return abs(one.size - other.size) + max(map(math.dist, one.origins, other.origins)) > _MOST_SHIFT_PT


def _text(page: Page) -> list[tuple[str, bool]]:
    return [(run.text.strip(), in_fallback_font(run)) for run in page.runs]
