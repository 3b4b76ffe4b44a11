"""Drawing a chart with reportlab's shapes."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from reportlab.graphics.shapes import Circle, Drawing, Group, Line, PolyLine, Rect, String
from reportlab.lib import colors
from reportlab.pdfbase.pdfmetrics import stringWidth

from tesstd.display.language import current, translate, worded
from tesstd.evaluation.charts import Chart, Fault, Map, Series
from tesstd.messages import Message
from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import AMBER, GREY, INK, PALE, RED, RULE
from tesstd.physics.fluids import Array
from tesstd.record import runs
from tesstd.units import unit_label

_FONT_SIZE = 7
_LEFT, _BOTTOM, _TOP, _RIGHT = 38, 26, 12, 8
_LEGEND_LINE = 11
# Wider than any space between words, so that two labels do not read as one.
_LEAST_LABEL_GAP = 0.8 * _FONT_SIZE
# Okabe and Ito's palette, which colour-blind readers can tell apart.
_PALETTE = [
    colors.HexColor(code) for code in ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
]
_CIRCUIT_COLOURS = {"charge": _PALETTE[1], "discharge": _PALETTE[0], "tap": _PALETTE[2], "ambient": _PALETTE[6]}
_LOWEST_LAYER, _HIGHEST_LAYER = colors.HexColor("#cfc6e3"), colors.HexColor("#54278f")
# Red, green and blue, each from cold through lukewarm to hot.
_COLD_TO_HOT = ((0.13, 0.97, 0.70), (0.40, 0.94, 0.09), (0.67, 0.80, 0.17))
# A name, the colour of a stretch's bar on the time axis and that of its shading, by whether it is explained.
_FAULT_STYLES = {
    True: (Message("page.legend_explained", "Not met, but explained"), AMBER, colors.HexColor("#fbe8c4")),
    False: (Message("page.legend_failed", "Condition not met"), RED, colors.HexColor("#f9d9d6")),
}
_FAULT_BAR = 2.5
# One row of a long log would otherwise be too narrow to see.
_NARROWEST_FAULT = 1.5
# Shading nearly all of a chart would point at nothing, and hide the phases. Such a stretch gets only its bar.
_WIDEST_SHADED = 0.95
_LEAST_DEGREES = 5
_NOISE_SHARE = 0.02

Scale = Callable[[Any], Any]


def _range(values: Array, unit: str | None) -> tuple[float, float]:
    """Wide enough that noise stays small: a few degrees for a temperature, and from zero for a flow or a power."""
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    if unit and unit.startswith("deg"):
        margin = max(_LEAST_DEGREES - (high - low), 0) / 2
        return low - margin, high + margin
    # A meter's noise about zero does not earn the axis a negative part.
    return (0.0 if low > -_NOISE_SHARE * high else low, high) if unit else (low, high)


def _ticks(low: float, high: float, most: int) -> Array:
    """Round values from at or below `low` to at or above `high`."""
    low, high = (float(f"{end:.9g}") for end in (low, high))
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


def _dot(x: float, y: float, series: Series) -> Circle:
    return Circle(
        x, y, 2.4, fillColor=colors.white if series.role == "hollow dots" else INK, strokeColor=INK, strokeWidth=0.7
    )


def _visible(faults: list[Fault], x_range: tuple[float, float]) -> list[Fault]:
    """The explained ones come first, to lie beneath the others."""
    seen = [fault for fault in faults if fault.start <= x_range[1] and fault.end >= x_range[0]]
    return sorted(seen, key=lambda fault: not fault.explained)


def _fault_keys(faults: list[Fault]) -> list[tuple[str, dict[str, Any]]]:
    styles = dict.fromkeys(_FAULT_STYLES[fault.explained] for fault in faults)
    return [(worded(name), {"strokeColor": colour, "strokeWidth": _FAULT_BAR}) for name, colour, _ in styles]


def _series_keys(chart: Chart) -> list[tuple[str, dict[str, Any]]]:
    layers = sorted(
        (series for series in chart.series if series.level is not None), key=lambda series: series.level or 0
    )
    entries = [
        (series.label, _stroke(series, number)) for number, series in enumerate(chart.series) if series.level is None
    ]
    if len(layers) > 1:
        entries = [
            (translate("page.top_layer", "Top layer"), _stroke(layers[-1], 0)),
            (translate("page.bottom_layer", "Bottom layer"), _stroke(layers[0], 0)),
            *entries,
        ]
    elif layers:
        entries.insert(0, (translate("page.legend_store", "Store"), _stroke(layers[0], 0)))
    return entries


def _legend(entries: list[tuple[str, dict[str, Any]]], shown: list[Series], width: float) -> tuple[Group, float]:
    dots = {series.label: series for series in shown if series.role.endswith("dots")}
    group, x, y = Group(), float(_LEFT), 0.0
    for text, stroke in entries:
        length = 27 + stringWidth(text, REGULAR, _FONT_SIZE)
        if x + length > width and x > _LEFT:
            x, y = _LEFT, y - _LEGEND_LINE
        group.add(_dot(x + 7, y + 2.5, dots[text]) if text in dots else Line(x, y + 2.5, x + 13, y + 2.5, **stroke))
        group.add(_label(x + 16, y, text, "start", INK))
        x += length
    group.translate(0, 3 - y)
    return group, _LEGEND_LINE - y + 2


class _Plot:
    """A drawing with two axes, above a strip for its key."""

    def __init__(
        self, width: float, height: float, key_height: float, x_range: tuple[float, float], y_ticks: Array
    ) -> None:
        self.drawing = Drawing(width, height + key_height, initialFontName=REGULAR)
        self.left, self.right = _LEFT, width - _RIGHT
        self.bottom, self.top = _BOTTOM + key_height, height + key_height - _TOP
        self._x_range, self._y_ticks = x_range, y_ticks

    def across(self, x: Any) -> Any:
        return np.interp(x, self._x_range, (self.left, self.right))

    def up(self, y: Any) -> Any:
        return np.interp(y, self._y_ticks[[0, -1]], (self.bottom, self.top))

    def axes(self, chart: Chart | Map, x_ticks: dict[float, str]) -> None:
        add, bottom = self.drawing.add, self.bottom
        for tick in self._y_ticks:
            add(Line(self.left, self.up(tick), self.right, self.up(tick), strokeColor=RULE, strokeWidth=0.3))
            add(_label(self.left - 4, self.up(tick) - 2.5, _tick_text(tick), "end"))
        for tick, text in x_ticks.items():
            if self._x_range[0] - 1e-9 <= tick <= self._x_range[1] + 1e-9:
                add(Line(self.across(tick), bottom, self.across(tick), bottom - 3, strokeColor=GREY, strokeWidth=0.4))
                add(_label(self.across(tick), bottom - 11, text))
        add(Line(self.left, bottom, self.right, bottom, strokeColor=GREY, strokeWidth=0.4))
        add(_label((self.left + self.right) / 2, bottom - 21, chart.x_label))
        add(Group(_label(0, 0, chart.y_label), transform=(0, 1, -1, 0, 8, (bottom + self.top) / 2)))

    def shade(self, faults: list[Fault]) -> None:
        for fault in faults:
            left, width = self._extent(fault)
            if width <= _WIDEST_SHADED * (self.right - self.left):
                self.fill(left, self.bottom, width, self.top - self.bottom, _FAULT_STYLES[fault.explained][2])

    def underline(self, faults: list[Fault]) -> None:
        """A bar under the time axis, which also shows in grey print and beneath a map."""
        for fault in faults:
            left, width = self._extent(fault)
            self.fill(left, self.bottom - _FAULT_BAR, width, _FAULT_BAR, _FAULT_STYLES[fault.explained][1])

    def _extent(self, fault: Fault) -> tuple[float, float]:
        left, right = self.across([fault.start, fault.end]).round(2).tolist()
        width = max(right - left, _NARROWEST_FAULT)
        return (left + right - width) / 2, width

    def fill(self, left: float, low: float, width: float, height: float, colour: colors.Color) -> None:
        style: dict[str, Any] = {"fillColor": colour, "strokeColor": None}
        self.drawing.add(Rect(left, low, width, height, **style))

    def box(self, x: Any, y: Any, colour: colors.Color) -> None:
        (left, right), (low, high) = self.across(x).round(2).tolist(), self.up(y).round(2).tolist()
        # An outline in the same colour closes the hairline that viewers leave between neighbours.
        style: dict[str, Any] = {"fillColor": colour, "strokeColor": colour, "strokeWidth": 0.3}
        self.drawing.add(Rect(left, low, right - left, high - low, **style))


def _tick_text(tick: float) -> str:
    return current().decimals(f"{round(tick, 9) + 0:.9g}")


def _numbered(ticks: Array) -> dict[float, str]:
    return {tick: _tick_text(tick) for tick in ticks.tolist()}


def _named(categories: list[str], width: float) -> dict[float, str]:
    """As many as can be read apart, at even intervals."""
    needed = max(stringWidth(name, REGULAR, _FONT_SIZE) for name in categories) + _LEAST_LABEL_GAP
    every = math.ceil(needed * len(categories) / width)
    return {float(place): name for place, name in enumerate(categories) if place % every == 0}


def draw(chart: Chart | Map, width: float, height: float) -> Drawing:
    if isinstance(chart, Map):
        return _draw_map(chart, width, height)
    xs, ys = (np.concatenate([getattr(series, axis) for series in chart.series]) for axis in "xy")
    ys = np.r_[ys, 0] if chart.categories else ys
    x_ticks = _ticks(*_range(xs, chart.x_unit), 10)
    y_ticks = _ticks(0, 100, 5) if chart.points else _ticks(*_range(ys, chart.y_unit), 6)
    x_range = (x_ticks[0], x_ticks[-1]) if chart.points or xs.min() == xs.max() else (xs.min(), xs.max())
    faults = _visible(chart.faults, x_range)
    legend, legend_height = _legend(_series_keys(chart) + _fault_keys(faults), chart.series, width)
    plot = _Plot(width, height, legend_height, (-0.5, xs.max() + 0.5) if chart.categories else x_range, y_ticks)
    _draw_bands(plot.drawing, chart, plot.across, plot.bottom, plot.top)
    plot.shade(faults)
    plot.underline(faults)
    plot.axes(chart, _named(chart.categories, plot.right - plot.left) if chart.categories else _numbered(x_ticks))
    for number, series in enumerate(chart.series):
        stroke = _stroke(series, number)
        if series.role.endswith("dots"):
            for x, y in zip(plot.across(series.x).tolist(), plot.up(series.y).tolist(), strict=True):
                plot.drawing.add(_dot(x, y, series))
        elif chart.categories:
            sides = (np.array([number, number + 1]) / len(chart.series) - 0.5) * 0.8
            for x, y in zip(series.x, np.nan_to_num(series.y), strict=True):
                plot.box(x + sides, sorted((0, y)), stroke["strokeColor"])
        else:
            _draw_series(
                plot.drawing, np.column_stack([plot.across(series.x), plot.up(series.y)]).round(2), stroke, chart.points
            )
        _mark_points(plot, series, stroke["strokeColor"])
    plot.drawing.add(legend)
    return plot.drawing


def _mark_points(plot: _Plot, series: Series, colour: colors.Color) -> None:
    for text, x, y in zip(series.marks, series.x, series.y, strict=False):
        if not math.isnan(y):
            plot.drawing.add(Circle(plot.across(x), plot.up(y), 2, fillColor=colour, strokeColor=None))
            plot.drawing.add(_label(plot.across(x) + 3, plot.up(y) + 4, text, "start", colour))


def _draw_map(chart: Map, width: float, height: float) -> Drawing:
    x_range = (chart.x_edges[0], chart.x_edges[-1])
    faults = _visible(chart.faults, x_range)
    plot = _Plot(width, height, (3 if faults else 2) * _LEGEND_LINE, x_range, _ticks(0, 100, 5))
    if faults:
        plot.underline(faults)
        legend, _ = _legend(_fault_keys(faults), [], width)
        legend.translate(0, 2 * _LEGEND_LINE - 3)
        plot.drawing.add(legend)
    plot.axes(chart, _numbered(_ticks(chart.x_edges[0], chart.x_edges[-1], 10)))
    # A reading of exactly a level must get the same shade whatever a processor does to its last bit.
    temperatures = chart.temperatures.round(6)
    levels = _ticks(*_range(temperatures, chart.unit), 14)
    ramp = [
        colors.Color(*(float(np.interp(share, (0, 0.5, 1), part)) for part in _COLD_TO_HOT))
        for share in np.linspace(0, 1, len(levels) - 1)
    ]
    # A gap gets the shade after the last, and stays blank.
    shades_by_layer = np.where(np.isnan(temperatures), len(ramp), np.digitize(temperatures, levels[1:-1]))
    for layer, shades in enumerate(shades_by_layer):
        changes = np.flatnonzero(np.diff(shades, prepend=-1, append=-1))
        for start, end in pairwise(changes):
            if shades[start] < len(ramp):
                plot.box(chart.x_edges[[start, end]], chart.y_edges[layer : layer + 2], ramp[shades[start]])
    for place, level in enumerate(levels):
        x = _LEFT + 22 * place
        if place == len(ramp):
            plot.drawing.add(_label(x, 1, f"{_tick_text(level)} {unit_label(chart.unit)}", "start"))
        else:
            plot.drawing.add(_label(x, 1, _tick_text(level), "middle"))
            plot.fill(x, 9, 22, 6, ramp[place])
    return plot.drawing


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
