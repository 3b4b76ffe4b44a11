"""Drawing a chart with reportlab's shapes."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Group, Line, PolyLine, Rect, String
from reportlab.lib import colors
from reportlab.pdfbase.pdfmetrics import stringWidth

from tesstd.certificate.typesetting import GREY, INK, PALE, REGULAR, RULE
from tesstd.evaluation.charts import Chart, Series
from tesstd.physics.fluids import Array
from tesstd.record import runs

_FONT_SIZE = 7
_LEFT, _BOTTOM, _TOP, _RIGHT = 38, 26, 12, 8
_LEGEND_LINE = 11
# Okabe and Ito's palette, which colour-blind readers can tell apart.
_PALETTE = [
    colors.HexColor(code) for code in ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
]
_CIRCUIT_COLOURS = {"charge": _PALETTE[1], "discharge": _PALETTE[0], "tap": _PALETTE[2], "ambient": _PALETTE[6]}
_LOWEST_LAYER, _HIGHEST_LAYER = colors.HexColor("#cfc6e3"), colors.HexColor("#54278f")

Scale = Callable[[Any], Any]


def _ticks(low: float, high: float, most: int) -> Array:
    """Round values from at or below `low` to at or above `high`."""
    if high - low < 1e-6:
        low, high = low - 0.5, high + 0.5
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= high - low)
    return np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1, dtype=float) * step


def _label(x: float, y: float, text: str, anchor: Any = "middle", colour: colors.Color = GREY) -> String:
    return String(x, y, text, fontName=REGULAR, fontSize=_FONT_SIZE, textAnchor=anchor, fillColor=colour)


def _stroke(series: Series, number: int) -> dict[str, Any]:
    if series.level is not None:
        return {
            "strokeColor": colors.linearlyInterpolatedColor(_LOWEST_LAYER, _HIGHEST_LAYER, 0, 1, series.level),
            "strokeWidth": 0.6,
        }
    colour = _CIRCUIT_COLOURS.get(series.role.split("_")[0], _PALETTE[number % len(_PALETTE)])
    dashes = [3, 1.5] if series.role.endswith("outlet") else None
    return {"strokeColor": colour, "strokeWidth": 0.6 if series.role == "ambient" else 1.1, "strokeDashArray": dashes}


def _legend(chart: Chart, width: float) -> tuple[Group, float]:
    layers = sorted(
        (series for series in chart.series if series.level is not None), key=lambda series: series.level or 0
    )
    entries = [
        (series.label, _stroke(series, number)) for number, series in enumerate(chart.series) if series.level is None
    ]
    if len(layers) > 1:
        entries = [("Top layer", _stroke(layers[-1], 0)), ("Bottom layer", _stroke(layers[0], 0)), *entries]
    elif layers:
        entries.insert(0, ("Store", _stroke(layers[0], 0)))
    group, x, y = Group(), float(_LEFT), 0.0
    for text, stroke in entries:
        length = 27 + stringWidth(text, REGULAR, _FONT_SIZE)
        if x + length > width and x > _LEFT:
            x, y = _LEFT, y - _LEGEND_LINE
        group.add(Line(x, y + 2.5, x + 13, y + 2.5, **stroke))
        group.add(_label(x + 16, y, text, "start", INK))
        x += length
    group.translate(0, 3 - y)
    return group, _LEGEND_LINE - y + 2


def draw(chart: Chart, width: float, height: float) -> Drawing:
    legend, legend_height = _legend(chart, width)
    drawing = Drawing(width, height + legend_height, initialFontName=REGULAR)
    left, right, bottom, top = _LEFT, width - _RIGHT, _BOTTOM + legend_height, height + legend_height - _TOP
    xs, ys = (np.concatenate([getattr(series, axis) for series in chart.series]) for axis in "xy")
    x_ticks = _ticks(xs.min(), xs.max(), 10)
    y_ticks = _ticks(0, 100, 5) if chart.points else _ticks(float(np.nanmin(ys)), float(np.nanmax(ys)), 6)
    x_low, x_high = (x_ticks[0], x_ticks[-1]) if chart.points or xs.min() == xs.max() else (xs.min(), xs.max())

    def across(x: Any) -> Any:
        return np.interp(x, (x_low, x_high), (left, right))

    def up(y: Any) -> Any:
        return np.interp(y, (y_ticks[0], y_ticks[-1]), (bottom, top))

    _draw_bands(drawing, chart, across, bottom, top)
    for tick in y_ticks:
        drawing.add(Line(left, up(tick), right, up(tick), strokeColor=RULE, strokeWidth=0.3))
        drawing.add(_label(left - 4, up(tick) - 2.5, f"{round(tick, 9) + 0:g}", "end"))
    for tick in x_ticks[(x_ticks >= x_low - 1e-9) & (x_ticks <= x_high + 1e-9)]:
        drawing.add(Line(across(tick), bottom, across(tick), bottom - 3, strokeColor=GREY, strokeWidth=0.4))
        drawing.add(_label(across(tick), bottom - 11, f"{round(tick, 9) + 0:g}"))
    drawing.add(Line(left, bottom, right, bottom, strokeColor=GREY, strokeWidth=0.4))
    drawing.add(_label((left + right) / 2, bottom - 21, chart.x_label))
    drawing.add(Group(_label(0, 0, chart.y_label), transform=(0, 1, -1, 0, 8, (bottom + top) / 2)))
    for number, series in enumerate(chart.series):
        _draw_series(
            drawing, np.column_stack([across(series.x), up(series.y)]).round(2), _stroke(series, number), chart.points
        )
    drawing.add(legend)
    return drawing


def _draw_bands(drawing: Drawing, chart: Chart, across: Scale, bottom: float, top: float) -> None:
    for number, (title, start, end) in enumerate(chart.bands):
        left, right = across(start), across(end)
        style: dict[str, Any] = {"fillColor": None if number % 2 else PALE, "strokeColor": RULE, "strokeWidth": 0.4}
        drawing.add(Rect(left, bottom, right - left, top - bottom, **style))
        half = stringWidth(title, REGULAR, _FONT_SIZE) / 2
        drawing.add(_label(min(max((left + right) / 2, half), drawing.width - half), top + 3, title, colour=INK))


def _draw_series(drawing: Drawing, points: Array, stroke: dict[str, Any], mark_points: bool) -> None:
    for start, end in zip(*runs(~np.isnan(points[:, 1])), strict=True):
        piece = points[start:end]
        if mark_points or np.ptp(piece, axis=0).max() < 1:
            for x, y in (piece if mark_points else piece[:1]).tolist():
                drawing.add(
                    Circle(x, y, 1.5 if mark_points else 0.7, fillColor=stroke["strokeColor"], strokeColor=None)
                )
        if len(piece) > 1:
            drawing.add(PolyLine(piece.ravel().tolist(), strokeLineJoin=1, **stroke))
