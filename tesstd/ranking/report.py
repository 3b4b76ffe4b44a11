"""A ranking as a PDF."""

from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

from reportlab.graphics import shapes
from reportlab.lib import colors
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Spacer

from tesstd.display.results import SIMULATED
from tesstd.pdf.paging import build_report
from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, NAVY, RULE, WIDTH, Cell, Typesetter
from tesstd.ranking import wording
from tesstd.ranking.ranking import Group, Ranking
from tesstd.version import __version__

TITLE = "Comparison of thermal stores"
_SHARES = (0.85, 4.9, 2.3, 2.3, 2.05)
_BAR_WIDTH = WIDTH * _SHARES[3] / sum(_SHARES) - 8
_BAR_HEIGHT, _BAR_INSET = 11, 3


def render(ranking: Ranking, font: Path | None = None) -> bytes:
    made, setter = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"), Typesetter(font)
    simulated = any(group.setup["origin"] == "simulated" for group in ranking.groups)
    warning = "Not a certificate. Includes simulated data." if simulated else "Not a certificate."
    return build_report(
        partial(_story, ranking, setter),
        f"{warning} tesstd {__version__}, {made}",
        title=TITLE,
        author=f"tesstd {__version__}",
        subject=f"Ranked by {ranking.index}",
    )


def _story(ranking: Ranking, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = [
        setter.text(TITLE, "title"),
        setter.text(f"Ranked by {ranking.index}. This document is not signed, and is not a certificate.", "subtitle"),
        Spacer(0, 6),
        *(setter.text(note, "body") for note in wording.general_notes(ranking) or [wording.NOTHING_RANKED]),
        *(setter.text(wording.bias_text(bias), "strong", AMBER) for bias in ranking.biases),
    ]
    for group in ranking.groups:
        story += _group(group, ranking.index, setter)
    if ranking.left_out:
        story.append(setter.text("Not ranked", "section"))
        story += [setter.text(text, "body") for text in wording.left_out_texts(ranking)]
    stores = (store for group in ranking.groups for store in wording.references(group, ranking.index))
    if sources := dict.fromkeys(store["full_citation"] or store["citation"] for store in stores):
        story += [setter.text("Sources", "section"), *(setter.text(source, "note") for source in sources)]
    return story


def _group(group: Group, index: str, setter: Typesetter) -> list[Flowable]:
    lines, simulated = wording.lines(group, index), group.setup["origin"] == "simulated"
    rank, product, symbol, _, lead = wording.head(group, index)
    # The head is repeated on every page, so the warning goes there too.
    rows: list[list[Cell]] = [
        [
            rank,
            f"{product} (simulated)" if simulated else product,
            setter.formula(symbol, "head number"),
            _scale(wording.extent_texts(group, index, lines)),
            lead,
        ]
    ]
    extent = wording.extent(lines)
    for line in lines:
        name: list[Flowable] = [setter.text(line.product, "cell" if line.published else "strong")]
        name += [setter.text(text, "note") for text in (line.source, *line.units)]
        name += [setter.text(text, "note", AMBER) for text in line.remarks]
        rows.append([line.rank, name, line.text, _bar(line, extent), line.difference])
    return [
        Spacer(0, 12),
        CondPageBreak(50 * mm),
        setter.text(wording.title(group, index), "product", NAVY),
        *([setter.text(SIMULATED, "strong", AMBER)] if simulated else []),
        setter.text(f"Procedure: {wording.conditions(group)}.", "body"),
        setter.table(rows, _SHARES, numbers=(0, 2)),
        *(setter.text(note, "note") for note in wording.group_notes(group, index)),
    ]


def _scale(ends: list[str]) -> shapes.Drawing:
    drawing = shapes.Drawing(_BAR_WIDTH, _BAR_HEIGHT, initialFontName=REGULAR)
    style: dict[str, Any] = {"fontName": REGULAR, "fontSize": 6.5, "fillColor": GREY}
    drawing.add(shapes.String(0, 3.5, ends[0], **style))
    drawing.add(shapes.String(_BAR_WIDTH, 3.5, ends[1], textAnchor="end", **style))
    return drawing


def _bar(line: wording.Line, extent: tuple[float, float]) -> shapes.Drawing:
    drawing, middle = shapes.Drawing(_BAR_WIDTH, _BAR_HEIGHT, initialFontName=REGULAR), _BAR_HEIGHT / 2
    left, centre, right = (
        _BAR_INSET + (_BAR_WIDTH - 2 * _BAR_INSET) * (value - extent[0]) / (extent[1] - extent[0])
        for value in (line.value - line.uncertainty, line.value, line.value + line.uncertainty)
    )
    drawing.add(shapes.Line(_BAR_INSET, middle, _BAR_WIDTH - _BAR_INSET, middle, strokeColor=RULE, strokeWidth=0.3))
    if line.uncertainty:
        dashes: Any = [2, 1.5] if line.partial else None
        drawing.add(shapes.Line(left, middle, right, middle, strokeColor=NAVY, strokeDashArray=dashes))
        for end in (left, right):
            drawing.add(shapes.Line(end, middle - 3, end, middle + 3, strokeColor=NAVY))
    fill = colors.white if line.published else NAVY
    drawing.add(shapes.Circle(centre, middle, 2, fillColor=fill, strokeColor=NAVY, strokeWidth=0.7))
    return drawing
