"""The shipped fonts, a laboratory's fallback font, and what stands in for that where it is not at hand."""

import hashlib
import io
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"


def _load(name: str, file: str) -> TTFont:
    return TTFont(name, io.BytesIO(files("tesstd.pdf").joinpath("fonts", f"{file}.ttf").read_bytes()))


@cache
def shipped_font(name: str) -> TTFont:
    font = _load(name, name)
    pdfmetrics.registerFont(font)
    return font


def fallback_font(path: Path) -> TTFont:
    content = read_file(path, limit=limits.FONT_BYTES)
    try:
        font = TTFont(f"Fallback-{hashlib.sha256(content).hexdigest()[:12]}", io.BytesIO(content))
    except Exception:  # A damaged font raises whatever its parser trips over.
        remedy = "Name a TrueType font (.ttf or .ttc) that allows embedding. OpenType .otf files do not work."
        raise InputError.of("font_unusable", "This font cannot be used.", remedy, file=str(path)) from None
    pdfmetrics.registerFont(font)
    return font


def has_glyph(font: TTFont, character: str) -> bool:
    face: Any = font.face
    return bool(face.charToGlyph.get(ord(character)))


def is_printable(character: str) -> bool:
    return has_glyph(shipped_font(REGULAR), character)


def stand_in_font(widths: Mapping[str, float]) -> TTFont:
    """Draws a box for each character, of the width that it had in a font that we do not have."""
    font = _load(f"StandIn-{hashlib.sha256(repr(sorted(widths.items())).encode()).hexdigest()[:12]}", REGULAR)
    face: Any = font.face
    # reportlab would otherwise take it for the face that it already has.
    face.name = font.fontName.encode()
    face.charToGlyph = dict.fromkeys(map(ord, widths), face.charToGlyph[ord("▫")]) | {32: face.charToGlyph[32]}
    face.charWidths |= {ord(character): width for character, width in widths.items()}
    pdfmetrics.registerFont(font)
    return font
