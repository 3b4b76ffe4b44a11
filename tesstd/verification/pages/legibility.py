"""Whether the text that a page holds is the text that a reader sees: uncovered, in true letters, and standing out."""

import io
import math
from collections.abc import Iterator

import numpy as np
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from tesstd.pdf.typefaces import BOLD, REGULAR, is_printable, shipped_font
from tesstd.verification.pages.reading import Box, Page, Pixels, Run, first_difference, opened

_SMALLEST_PT = 5.5
_LEAST_CONTRAST = 70
# Drawing a glyph again may shift it by a fraction of a pixel.
_SHADING_LEVELS = 110
_SHIFT_PT = 0.05
# A line that lies on the border between two rows of pixels may be drawn in either.
_NUDGES_PT = (0.0, 0.01, -0.01)
_LARGEST_GLYPH_EM = 2.5
_LUMINANCE = np.array([0.3, 0.59, 0.11])


def in_fallback_font(run: Run) -> bool:
    return run.font not in (REGULAR, BOLD)


def legibility_faults(page: Page, misread: frozenset[str]) -> Iterator[str]:
    """The page must look the same when its text is taken off and drawn back on top, in our own fonts."""
    pixels, background = page.pixels(), page.pixels(without_text=True)
    glyphs = [run.box for run in page.runs if in_fallback_font(run)]
    glyphs += [box for run in page.runs for box in _not_redrawable(run, misread)]
    closest = None
    for nudge in _NUDGES_PT:
        with opened(_text_alone(page, nudge)) as pages:
            (redrawn,) = [text.pixels(onto=background) for text in pages]
        closest = redrawn if closest is None else _closer(pixels, redrawn, closest)
        if not (place := first_difference(page, pixels, closest, levels=_SHADING_LEVELS, except_in=glyphs)):
            break
    else:
        yield f"text on page {page.number} is covered or disguised {place}"
    yield from fallback_faults(page, pixels, misread)
    for run in page.runs:
        behind = background[page.region(run.box)] @ _LUMINANCE
        on_page = run.box.within(Box(0, 0, page.width, page.height)) and behind.size
        if not on_page or run.size < _SMALLEST_PT or np.abs(behind - run.colour @ _LUMINANCE).min() < _LEAST_CONTRAST:
            yield f"'{run.text[:40]}' on page {page.number} cannot be read against what lies behind it"


def _closer(seen: Pixels, one: Pixels, other: Pixels) -> Pixels:
    distances = [np.abs(each.astype(np.int16) - seen) for each in (one, other)]
    return np.where(distances[0] < distances[1], one, other)


def fallback_faults(page: Page, pixels: Pixels, misread: frozenset[str]) -> Iterator[str]:
    """We cannot know how a laboratory's own font draws a character, but it must be one that ours lack, and be seen."""
    runs = [run for run in page.runs if in_fallback_font(run)]
    shapes = [*page.shapes("path"), *page.shapes("picture")] if runs else []
    for run in runs:
        room = _LARGEST_GLYPH_EM * run.size
        (left, baseline), right = run.origins[0], run.origins[-1][0]
        if any(is_printable(character) and not character.isspace() for character in set(run.text) - misread):
            yield f"'{run.text[:40]}' on page {page.number} is set in a foreign font"
        elif (
            not run.box.within(Box(left - room / 2, baseline - room / 2, right + room, baseline + room))
            or any(shape.order > run.order and shape.box.overlaps(_core(run.box)) for shape in shapes)
            or not np.any(np.diff(pixels[page.region(run.box, margin=1)], axis=1))
        ):
            yield f"'{run.text[:40]}' on page {page.number} is covered or disguised"


def _not_redrawable(run: Run, misread: frozenset[str]) -> Iterator[Box]:
    """Characters that are not read back as they were typed: a ligature such as ﬁ comes as two letters in one place."""
    for place, (character, (x, y)) in enumerate(zip(run.text, run.origins, strict=True)):
        if character in misread or (character in "fs" and run.origins[place + 1 : place + 2] == [(x, y)]):
            yield Box(x, y - run.size / 3, x + 1.6 * run.size, y + run.size)


def _core(box: Box) -> Box:
    """A table's rule may graze a tall character."""
    rim = (box.top - box.bottom) / 5
    return Box(box.left, box.bottom + rim, box.right, box.top - rim)


def _text_alone(page: Page, nudge: float) -> bytes:
    output = io.BytesIO()
    canvas = Canvas(output, (page.width, page.height), pageCompression=0)
    canvas.translate(nudge, nudge)
    text = canvas.beginText()
    for run in page.runs:
        if not in_fallback_font(run):
            text.setFont(shipped_font(run.font).fontName, run.size)
            text.setFillColorRGB(*(level / 255 for level in run.colour))
            cosine, sine = math.cos(run.angle), math.sin(run.angle)
            for characters, origin in _unbroken(run):
                text.setTextTransform(cosine, sine, -sine, cosine, *origin)
                text.textOut(characters)
    canvas.drawText(text)
    canvas.showPage()
    canvas.save()
    return output.getvalue()


def _unbroken(run: Run) -> Iterator[tuple[str, tuple[float, float]]]:
    """Stretches in which each character stands where the one before it ends."""
    start, reach = 0, 0.0
    for place, (character, origin) in enumerate(zip(run.text, run.origins, strict=True)):
        if abs(math.dist(origin, run.origins[start]) - reach) > _SHIFT_PT:
            yield run.text[start:place], run.origins[start]
            start, reach = place, 0.0
        # PDFium counts in whole thousandths of the font's size.
        reach += int(stringWidth(character, run.font, 1000)) * run.size / 1000
    yield run.text[start:], run.origins[start]
