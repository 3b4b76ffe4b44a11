"""Text for the PDF: always escaped, and never with a character that the fonts would leave blank."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from itertools import groupby, zip_longest
from pathlib import Path
from typing import Any, Self
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Table

from tesstd.errors import InputError
from tesstd.pdf.typefaces import BOLD, REGULAR, fallback_font, has_glyph, is_printable, shipped_font, stand_in_font

MARGIN = 20 * mm
WIDTH = A4[0] - 2 * MARGIN
# Only a row of very long text is ever divided between pages, so a value stays beside its name.
_LEAST_SPLIT_HEIGHT = 80
# Room for a heading, a table's head and its first rows.
_LEAST_TABLE_START = 42 * mm
_PAD = 2.4
TIGHT = 1.3
"""The padding of a long table's rows."""
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|°[CF]|(K|L|W|h|s|min|gal|kWh|Btu)\b)")
_LONGEST_VALUE = 18
# A longer word, such as a long file name, is divided.
_WIDEST_NEED = WIDTH / 3

INK = colors.HexColor("#1c2430")
NAVY = colors.HexColor("#17395c")
GREY = colors.HexColor("#566270")
RULE = colors.HexColor("#ccd3db")
PALE = colors.HexColor("#f1f4f8")
GREEN = colors.HexColor("#1a6b3c")
RED = colors.HexColor("#a82420")
AMBER = colors.HexColor("#8a5200")


def _style(size: float, font: str = REGULAR, colour: colors.Color = INK, **more: Any) -> ParagraphStyle:
    return ParagraphStyle(
        "", fontName=font, bulletFontName=font, fontSize=size, leading=size * 1.35, textColor=colour, **more
    )


STYLES = {
    "title": _style(21, BOLD, NAVY),
    "letterhead": _style(11, BOLD, NAVY),
    "reference": _style(9.5, BOLD, alignment=TA_RIGHT),
    "product": _style(13, BOLD, spaceBefore=2),
    "subtitle": _style(9.5, colour=GREY),
    "chapter": _style(13, BOLD, NAVY, spaceBefore=20, spaceAfter=3, keepWithNext=True),
    "section": _style(10, BOLD, NAVY, spaceBefore=11, spaceAfter=4, keepWithNext=True),
    "body": _style(8.5, spaceAfter=3),
    "cell": _style(8),
    "strong": _style(8, BOLD),
    "number": _style(8, alignment=TA_RIGHT),
    "head": _style(7.5, BOLD, GREY),
    "head number": _style(7.5, BOLD, GREY, alignment=TA_RIGHT),
    "note": _style(7.2, colour=GREY, spaceBefore=2),
    "centred": _style(7.2, alignment=TA_CENTER),
    "class": _style(11, BOLD, alignment=TA_CENTER),
    "figure": _style(12.5, BOLD, NAVY),
}

Cell = str | Flowable | list[Flowable]


def _runs_leftward(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL", "RLE", "RLO", "RLI")


def _is_safe(character: str) -> bool:
    return is_printable(character) and not _runs_leftward(character)


class Typesetter:
    def __init__(self, fallback: Path | None, *, spell_missing: bool = False) -> None:
        """With `spell_missing`, a character that no font has is printed as its code point, and is not refused."""
        self._spell_missing = spell_missing and not fallback
        self._fonts = {name: shipped_font(name) for name in (REGULAR, BOLD)}
        self._fallback = fallback_font(fallback) if fallback else None
        self.fallback_widths: dict[str, float] = {}
        """Of the characters set in the fallback font so far, in thousandths of its size."""

    @classmethod
    def standing_in(cls, fallback_widths: Mapping[str, float]) -> Self:
        """Breaks its lines as the typesetter did that had these widths."""
        setter = cls(None)
        setter._fallback = stand_in_font(fallback_widths) if fallback_widths else None
        return setter

    def text(self, text: str, style: str = "cell", colour: colors.Color | None = None) -> Paragraph:
        """`text`, printed as typed."""
        return self._paragraph(self._markup(text, style), style, colour)

    def over_table(self, heading: str, style: str = "section") -> list[Flowable]:
        """A heading that stays with the first rows of a table. Kept with all, it would leave half a page blank."""
        paragraph = self.text(heading, style)
        paragraph.style = ParagraphStyle("", paragraph.style, keepWithNext=False)
        return [CondPageBreak(_LEAST_TABLE_START), paragraph]

    def formula(self, text: str, style: str = "cell") -> Paragraph:
        """A procedure's text, in which a symbol such as ζ_sb gets its subscript."""
        markup = re.sub(
            r"(?<![\w`])(\w|UA)_([A-Za-z0-9]+)\b", r'\1<sub rise="1.6" size="6">\2</sub>', self._markup(text, style)
        )
        return self._paragraph(markup.replace("`", ""), style, None)

    def _paragraph(self, markup: str, style: str, colour: colors.Color | None) -> Paragraph:
        return Paragraph(markup, ParagraphStyle("", STYLES[style], textColor=colour) if colour else STYLES[style])

    def _markup(self, text: str, style: str) -> str:
        text = re.sub(r"[^\S\n\xa0]|[\x00-\x08\x0e-\x1f\x7f-\x9f]", " ", unicodedata.normalize("NFC", text.strip()))
        text = _BEFORE_A_UNIT.sub("\xa0", text)
        if self._spell_missing:
            text = "".join(each if each == "\n" or _is_safe(each) else f"[U+{ord(each):04X}]" for each in text)
        parts = []
        for font, characters in groupby(
            text, lambda character: self._font_for(character, text, STYLES[style].fontName)
        ):
            run = escape("".join(characters)).replace("\n", "<br/>")
            parts.append(f'<font name="{font}">{run}</font>' if font else run)
        return "".join(parts)

    def _font_for(self, character: str, text: str, usual: str) -> str | None:
        if character.isascii():
            return None
        shown = f"'{text[:80]}' holds U+{ord(character):04X} ({unicodedata.name(character, 'unnamed')})"
        if _runs_leftward(character):
            message = f"{shown}. Right-to-left text would be printed in the wrong order."
            raise InputError.of("text_unprintable", message, "Write it in Latin letters.")
        for font in filter(None, (self._fonts[usual], self._fonts[REGULAR], self._fallback)):
            if has_glyph(font, character):
                if font is self._fallback:
                    self.fallback_widths[character] = font.stringWidth(character, 1000)
                return None if font.fontName == usual else font.fontName
        if character in "\ufffe\uffff":
            raise InputError.of("text_unprintable", f"{shown}, which is not a character.", "Delete it from that text.")
        remedy = "Name a TrueType font that has it with --font, such as C:\\Windows\\Fonts\\msgothic.ttc."
        raise InputError.of("text_unprintable", f"{shown}, which the PDF's font cannot print.", remedy)

    def table(
        self,
        rows: Sequence[Sequence[Cell]],
        shares: Sequence[float],
        *,
        head: bool = True,
        numbers: Sequence[int] = (),
        pad: float = _PAD,
    ) -> Table:
        """A ruled table whose text wraps. The columns in `numbers` are set flush right."""

        def style(row: int, column: int) -> str:
            if head and row == 0:
                return "head number" if column in numbers else "head"
            return "number" if column in numbers else "cell"

        cells = [
            [self.text(cell, style(r, c)) if isinstance(cell, str) else cell for c, cell in enumerate(row)]
            for r, row in enumerate(rows)
        ]
        commands: list[Any] = [("LINEBELOW", (0, 0), (-1, -1), 0.3, RULE)]
        if head:
            commands.append(("BACKGROUND", (0, 0), (-1, 0), PALE))
        return grid(cells, column_widths(cells, shares), commands, repeat=int(head), pad=pad)

    def double_table(
        self, head: Sequence[str], rows: Sequence[Sequence[Cell]], shares: Sequence[float], numbers: Sequence[int] = ()
    ) -> Table:
        """A long table of short rows, folded into two halves side by side."""
        half = (len(rows) + 1) // 2
        pairs = zip_longest(rows[:half], rows[half:], fillvalue=[""] * len(head))
        folded = [[*left, "", *right] for left, right in [(head, head), *pairs]]
        return self.table(
            folded,
            [*shares, sum(shares) / 18, *shares],
            numbers=[*numbers, *(place + len(head) + 1 for place in numbers)],
        )


def _unbroken_width(cell: Any) -> float:
    """Of a cell's longest word, or of a short value with its unit."""
    if isinstance(cell, list):
        return max(map(_unbroken_width, cell), default=0)
    if not isinstance(cell, Paragraph):
        return 0
    text = cell.getPlainText()
    is_value = len(text) <= _LONGEST_VALUE and any(map(str.isdigit, text))
    return max(cell.minWidth(), is_value * stringWidth(text, cell.style.fontName, cell.style.fontSize))


def column_widths(cells: Sequence[Sequence[Any]], shares: Sequence[float], padding: float = 8) -> list[float]:
    """By their shares, except that a column takes from the others what it needs to keep its words whole."""
    widths = [WIDTH * share / sum(shares) for share in shares]
    needs = [
        min(max(map(_unbroken_width, column)) + padding + 1, max(width, _WIDEST_NEED))
        for column, width in zip(zip(*cells, strict=True), widths, strict=True)
    ]
    lacking = sum(max(need - width, 0) for need, width in zip(needs, widths, strict=True))
    spare = sum(max(width - need, 0) for need, width in zip(needs, widths, strict=True))
    moved = min(lacking, spare)
    return [
        width + (need - width) * moved / (lacking if need > width else spare) if moved else width
        for need, width in zip(needs, widths, strict=True)
    ]


def grid(
    cells: Sequence[Sequence[Any]],
    widths: Sequence[float],
    commands: Sequence[Any] = (),
    *,
    repeat: int = 0,
    pad: float = _PAD,
) -> Table:
    usual = [
        ("FONTNAME", (0, 0), (-1, -1), REGULAR),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("TOPPADDING", (0, 0), (-1, -1), pad),
        ("BOTTOMPADDING", (0, 0), (-1, -1), pad),
        ("LEFTPADDING", (0, 0), (-1, -1), 4),
        ("RIGHTPADDING", (0, 0), (-1, -1), 4),
    ]
    return Table(
        [list(row) for row in cells],
        list(widths),
        style=[*usual, *commands],
        repeatRows=repeat,
        splitInRow=_LEAST_SPLIT_HEIGHT,
        hAlign="LEFT",
    )
