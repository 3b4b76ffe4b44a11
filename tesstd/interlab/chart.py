"""The results with their uncertainties, against the assigned value and the limits of the score."""

import math
from typing import Any

from reportlab.graphics import shapes
from reportlab.lib import colors

from tesstd.display.numbers import number_text
from tesstd.interlab.scoring import Round, Scored
from tesstd.interlab.statistics import ACTION_LIMIT, WARNING_LIMIT
from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, NAVY, RED, RULE, WIDTH

_HEIGHT, _LEFT, _RIGHT, _BOTTOM, _TOP = 185, 48, WIDTH - 42, 26, 178
_BAND = colors.HexColor("#dbe5f1")
# One result in a wrong unit would squeeze all others into a line, so the axis ends this many spreads out.
_FARTHEST = 8
_MOST_TICKS, _MOST_NUMBERED = 8, 36


class _Plot:
    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = low, high
        self.drawing = shapes.Drawing(WIDTH, _HEIGHT, initialFontName=REGULAR)

    def y(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return _BOTTOM + (_TOP - _BOTTOM) * min(max(share, 0.0), 1.0)

    def line(self, *ends: float, colour: colors.Color, width: float = 0.7, dashes: Any = None) -> None:
        x1, y1, x2, y2 = ends
        self.drawing.add(shapes.Line(x1, y1, x2, y2, strokeColor=colour, strokeWidth=width, strokeDashArray=dashes))

    def text(self, x: float, y: float, text: str, anchor: Any, colour: colors.Color = GREY) -> None:
        self.drawing.add(shapes.String(x, y, text, fontName=REGULAR, fontSize=6.5, fillColor=colour, textAnchor=anchor))


def colour_of(round_: Round, result: Scored) -> colors.Color:
    signals = round_.signals(result).values()
    return RED if "action" in signals else AMBER if {"warning", "inconclusive"} & set(signals) else NAVY


def chart(round_: Round) -> shapes.Drawing:
    """Laboratories go by their numbers in the table, so that no name has to fit under the axis."""
    assigned, spread = round_.assigned, _spread(round_)
    plot = _Plot(*_extent(round_, spread))
    bottom, top = (plot.y(assigned.value + sign * assigned.expanded_uncertainty) for sign in (-1, 1))
    band: dict[str, Any] = {"fillColor": _BAND, "strokeColor": None}
    plot.drawing.add(shapes.Rect(_LEFT, bottom, _RIGHT - _LEFT, top - bottom, **band))
    _axes(plot, round_.simulated)
    plot.line(_LEFT, plot.y(assigned.value), _RIGHT, plot.y(assigned.value), colour=NAVY)
    plot.text(_RIGHT + 4, plot.y(assigned.value) - 2, "Assigned", "start", NAVY)
    if spread:
        symbol = "z" if round_.decisive == "z" else "z′"
        for limit, colour, dashes in ((WARNING_LIMIT, AMBER, [3, 2]), (ACTION_LIMIT, RED, None)):
            for score in (-limit, limit):
                y = plot.y(assigned.value + score * spread)
                plot.line(_LEFT, y, _RIGHT, y, colour=colour, width=0.5, dashes=dashes)
                plot.text(_RIGHT + 4, y - 2, f"{symbol} = {number_text(score, 0)}", "start", colour)
    count = len(round_.results)
    pitch = (_RIGHT - _LEFT) / count
    for place, result in enumerate(round_.results):
        x = _LEFT + (place + 0.5) * pitch
        _point(plot, x, result, colour_of(round_, result), min(2.2, max(pitch / 3, 0.6)))
        if place % math.ceil(count / _MOST_NUMBERED) == 0:
            plot.text(x, _BOTTOM - 10, str(place + 1), "middle")
    return plot.drawing


def _spread(round_: Round) -> float | None:
    """What the judged score divides by."""
    allowance = round_.assigned.standard_uncertainty if round_.decisive == "z_prime" else 0.0
    return round_.sigma_pt and math.hypot(round_.sigma_pt, allowance)


def _extent(round_: Round, spread: float | None) -> tuple[float, float]:
    centre = round_.assigned.value
    least = max(round_.assigned.expanded_uncertainty, ACTION_LIMIT * (spread or 0.0))
    farthest = max(_FARTHEST * spread, least) if spread else math.inf
    ends = [
        each.deviation + sign * (each.participant.expanded_uncertainty or 0.0)
        for each in round_.results
        if abs(each.deviation) <= farthest
        for sign in (-1, 1)
    ]
    below, above = (min(max(reach, least), farthest) for reach in (-min([0, *ends]), max([0, *ends])))
    # The second term keeps the two ends apart in floating point.
    margin = max(0.08 * (below + above), 1e-9 * abs(centre))
    return centre - below - margin, centre + above + margin


def _axes(plot: _Plot, simulated: bool) -> None:
    least_step = (plot.high - plot.low) / _MOST_TICKS
    decade = 10.0 ** math.floor(math.log10(least_step))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least_step)
    for tick in range(math.ceil(plot.low / step), math.floor(plot.high / step) + 1):
        y = plot.y(tick * step)
        plot.line(_LEFT, y, _RIGHT, y, colour=RULE, width=0.3)
        plot.text(_LEFT - 4, y - 2, number_text(tick * step, max(-math.floor(math.log10(step)), 0)), "end")
    plot.line(_LEFT, _BOTTOM, _RIGHT, _BOTTOM, colour=GREY, width=0.5)
    plot.line(_LEFT, _BOTTOM, _LEFT, _TOP, colour=GREY, width=0.5)
    caption = "Laboratory, by its number in the table"
    if simulated:
        caption += " (simulated data)"
    plot.text((_LEFT + _RIGHT) / 2, 4, caption, "middle")


def _point(plot: _Plot, x: float, result: Scored, colour: colors.Color, radius: float) -> None:
    entry, y = result.participant, plot.y(result.participant.value)
    if not plot.low <= entry.value <= plot.high:
        base = y - 6 if entry.value > plot.high else y + 6
        plot.drawing.add(shapes.Polygon([x, y, x - 3, base, x + 3, base], fillColor=colour, strokeColor=None))
        return
    if entry.expanded_uncertainty:
        ends = entry.value - entry.expanded_uncertainty, entry.value + entry.expanded_uncertainty
        plot.line(x, plot.y(ends[0]), x, plot.y(ends[1]), colour=colour, dashes=[2, 1.5] if entry.partial else None)
        for end in ends:
            if plot.low <= end <= plot.high:
                plot.line(x - radius, plot.y(end), x + radius, plot.y(end), colour=colour)
    plot.drawing.add(shapes.Circle(x, y, radius, fillColor=colour, strokeColor=None))
