"""What each chart of a procedure shows, as plain series that any view can draw.

Time counts from the log's first row, as `window` does.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel
from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.gaps import find_gaps, inside
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message, Term
from tesstd.physics.fluids import Array
from tesstd.procedure.model import WHOLE
from tesstd.record import Mask
from tesstd.result import Table, TestResult
from tesstd.units import CELSIUS_ZERO, LITRE, unit_label

_HOUR = 3600.0
_DAY = 24 * _HOUR
_LONGEST_IN_HOURS = 10 * _DAY
_PIXELS = 450
_MAP_COLUMNS = 240
_TEMPERATURE = Message("chart.temperature", "Temperature in {unit}", unit="°C")


@dataclass(frozen=True, eq=False)
class Series:
    """A line, broken where `y` is NaN. A layer has a `level`, from 0 at the bottom to 1 at the top."""

    label: str
    x: Array
    y: Array
    role: str = ""
    level: float | None = None
    marks: tuple[str, ...] = ()
    """If there are any, each point gets a dot, with its text above it."""


@dataclass(frozen=True)
class Fault:
    """A stretch of the time axis in which a condition is not met."""

    start: float
    end: float
    explained: bool


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: list[Series]
    bands: list[tuple[str, float, float]] = field(default_factory=list)
    points: bool = False
    categories: list[str] = field(default_factory=list)
    """If there are any, the series are bars, grouped under these."""
    time_unit: float | None = None
    """If x is the time: its unit in seconds."""
    faults: list[Fault] = field(default_factory=list)
    x_unit: str | None = None
    y_unit: str | None = None
    """Of a temperature, a flow or a power. The axis's label ends in it."""

    @property
    def texts(self) -> list[str]:
        """All the words that a drawing takes from it."""
        of_series = [text for line in self.series for text in (line.label, *line.marks)]
        of_bands = [title for title, _, _ in self.bands]
        return [self.title, self.x_label, self.y_label, *of_series, *of_bands, *self.categories]


@dataclass(frozen=True, eq=False)
class Map:
    """Temperature over height and time: a row of cells for each layer, from the bottom up. NaN is a gap."""

    title: str
    x_label: str
    y_label: str
    x_edges: Array
    y_edges: Array
    temperatures: Array
    time_unit: float
    faults: list[Fault] = field(default_factory=list)
    unit: str = "degC"

    @property
    def texts(self) -> list[str]:
        """All the words that a drawing takes from it."""
        return [self.title, self.x_label, self.y_label]


def charts(evaluator: Evaluator, tables: dict[str, Table]) -> list[Chart | Map]:
    """A chart of a phase or of channels that the log lacks is left out."""
    found: list[Chart | Map] = [*_whole_log(evaluator.run)]
    for entry in evaluator.procedure.charts:
        chart: Chart | Map
        try:
            if entry["kind"] in ("lines", "bars"):
                chart = _of_table(evaluator.run, tables.get(entry["table"]), entry)
            elif entry["kind"] == "map":
                chart = _map(evaluator, entry)
            else:
                chart = (_profiles if entry["kind"] == "profiles" else _over_time)(evaluator, entry)
        except UnmeasurableError:
            continue
        if isinstance(chart, Map) or chart.series:
            found.append(chart)
    return found


def with_faults(chart: Chart | Map, test: TestResult) -> Chart | Map:
    """A chart over time, with the stretches in which the test's conditions are not met."""
    if not (unit := chart.time_unit):
        return chart
    faults = [
        Fault(stretch.start_s / unit, stretch.end_s / unit, explained=condition.status == "explained")
        for condition in test.conditions
        for stretch in condition.where
    ]
    return replace(chart, faults=faults)


def time_unit(duration: float) -> tuple[float, str]:
    """The seconds and the name of the unit in which the times of a test of this length are given."""
    return (_DAY, Message("word.days", "days")) if duration > _LONGEST_IN_HOURS else (_HOUR, "h")


def _time_axis(duration: float) -> tuple[float, str]:
    seconds, _ = time_unit(duration)
    if seconds == _DAY:
        return seconds, Message("chart.days", "Time from the start of the log in days")
    return seconds, Message("chart.hours", "Time from the start of the log in h")


def _in_log(run: Run, span: Span) -> Span:
    start = run.record.whole_log.window_start
    return Span(start + span.start, start + span.end)


def _whole_log(run: Run) -> list[Chart]:
    """Only if a window leaves some of it out."""
    log = run.record.whole_log
    whole, window = Span(0.0, float(log.time[-1])), Span(log.window_start, log.window_end)
    if window == whole:
        return []
    unit, x_label = _time_axis(whole.duration)
    lines = [
        _series(run, name, log.time, log.channels[name] - CELSIUS_ZERO, unit, level)
        for name, level in _thermometers(run).items()
    ]
    chart = Chart(
        Message("chart.whole_log", "The whole log, with the window that is evaluated"),
        x_label,
        _TEMPERATURE,
        _with_readings(lines),
        [(Message("chart.window", "Window"), window.start / unit, window.end / unit)],
        time_unit=unit,
        y_unit="degC",
    )
    return [chart] if chart.series else []


def _of_table(run: Run, table: Table | None, entry: dict[str, Any]) -> Chart:
    if not table:
        raise UnmeasurableError
    columns, bars = {key: table.columns[key] for key in entry["columns"]}, entry["kind"] == "bars"
    (unit, x_label), lines = _time_axis(run.timeline.whole.duration), []
    ends = np.array([row.end_s for row in table.rows]) + run.record.whole_log.window_start
    x = np.arange(len(table.rows), dtype=float) if bars else ends / unit
    for key, column in columns.items():
        y = np.array([row.values[key] for row in table.rows], dtype=float) * (100 if column.percent else 1)
        lines += [] if np.isnan(y).all() else [Series(column.title, x, y)]
    y_label = ", ".join(
        dict.fromkeys("%" if column.percent else unit_label(column.unit) for column in columns.values())
    )
    if bars:
        return Chart(entry["title"], "", y_label, lines, categories=[row.label for row in table.rows])
    return Chart(entry["title"], x_label, y_label, lines, time_unit=unit)


def _map(evaluator: Evaluator, entry: dict[str, Any]) -> Map:
    run, span = evaluator.run, evaluator.value(entry.get("phase", WHOLE))
    log, order = run.record.whole_log, np.argsort(_levels(run))
    unit, x_label = _time_axis(run.timeline.whole.duration)
    edges = np.linspace(span.start, span.end, _MAP_COLUMNS + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    celsius = np.array([run.layers_at(moment) for moment in middles]).T - CELSIUS_ZERO
    for cells, layer in zip(celsius, run.record.layers, strict=True):
        gaps = find_gaps(log.time, log.bridged.get(layer.channel), longer_than=span.duration / _MAP_COLUMNS)
        cells[inside(gaps, middles + log.window_start)] = np.nan
    if np.isnan(celsius).all():
        raise UnmeasurableError
    heights = 100 * np.r_[0, np.cumsum(run.shares[order])]
    times = (edges + log.window_start) / unit
    return Map(entry["title"], x_label, _height_label(run), times, heights, celsius[order], unit)


def _height_label(run: Run) -> str:
    if any(layer.volume for layer in run.record.layers):
        return Message("chart.volume", "Volume in %, coldest first")
    return Message("chart.height", "Relative height in %")


def thinned(x: Array, y: Array) -> tuple[Array, Array]:
    """The lowest and highest value in each pixel, which draws the same line from far fewer points."""
    if len(x) <= 2 * _PIXELS:
        return x, y
    starts = np.unique(x.searchsorted(np.linspace(x[0], x[-1], _PIXELS, endpoint=False)))
    ends = np.r_[starts[1:], len(x)] - 1
    low, high = np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)
    falling = y[starts] > y[ends]
    values = np.column_stack([np.where(falling, high, low), np.where(falling, low, high)])
    return np.column_stack([x[starts], x[ends]]).ravel(), values.ravel()


def line_with_gaps(time: Array, values: Array, log_time: Array, missing: Mask | None) -> tuple[Array, Array]:
    """A thinned line of `values` over part of a log, broken where the log has no rows, or the `missing` ones."""
    if len(time) < 2:
        return time, values
    shown = Span(float(time[0]), float(time[-1]))
    gaps = find_gaps(log_time, missing, longer_than=shown.duration / _PIXELS, within=shown)
    x, y = thinned(time, np.where(inside(gaps, time), np.nan, values) if gaps else values)
    breaks = [(part.start + part.end) / 2 for gap in gaps if (part := gap.overlap(shown)) and part.duration]
    places = x.searchsorted(breaks)
    return np.insert(x, places, breaks), np.insert(y, places, np.nan)


def _series(run: Run, name: str, time: Array, values: Array, unit: float, level: float | None = None) -> Series:
    log, role = run.record.whole_log, name if level is None else "layers"
    x, y = line_with_gaps(time, values, log.time, log.bridged.get(name))
    return Series(channel(role).legend, x / unit, y, role, level)


def _with_readings(lines: list[Series]) -> list[Series]:
    return [line for line in lines if not np.isnan(line.y).all()]


def _thermometers(run: Run) -> dict[str, float | None]:
    """The temperature channels, each with its level if it is a layer."""
    layers = zip((layer.channel for layer in run.record.layers), _levels(run).tolist(), strict=True)
    return dict(layers) | {name: None for name in ("ambient", *PIPE_FLOWS) if name in run.record.channels}


def _levels(run: Run) -> Array:
    layers = run.record.layers
    if layers and layers[0].relative_height is None:
        # Layers given by volume may come in any order, and warm water lies on top.
        order = np.argsort([run.record.channels[layer.channel].mean() for layer in layers])
        levels = np.empty(len(layers))
        levels[order] = np.cumsum(run.shares[order]) - run.shares[order] / 2
        return levels
    return np.array([layer.relative_height for layer in layers], dtype=float)


def _over_time(evaluator: Evaluator, entry: dict[str, Any]) -> Chart:
    run, record = evaluator.run, evaluator.run.record
    span = evaluator.value(entry.get("phase", WHOLE))
    rows, (unit, x_label) = run.timeline.rows(span), _time_axis(run.timeline.whole.duration)
    time = record.time[rows] + record.whole_log.window_start
    lines = []
    if entry["kind"] == "temperatures":
        y_label, y_unit = _TEMPERATURE, "degC"
        for name, level in _thermometers(run).items():
            lines.append(_series(run, name, time, record.channels[name][rows] - CELSIUS_ZERO, unit, level))
    elif entry["kind"] == "power":
        y_label, y_unit = Message("chart.power", "Power in {unit}", unit="W"), "W"
        lines.append(_series(run, "electric_power", time, run.channel("electric_power")[rows], unit))
    else:
        flows = {name: record.meters[name] for name in record.flow_meters}
        by_mass = any(meter.by_mass for meter in flows.values())
        y_unit = "kg/min" if by_mass else "L/min"
        y_label = Message("chart.flow", "Flow rate in {unit}", unit=y_unit)
        for name, meter in flows.items():
            flow = record.channels[name]
            if by_mass and not meter.by_mass:
                circuit = run.circuit(str(channel(name).circuit))
                flow = circuit.spread(circuit.mass_flow)
            lines.append(_series(run, name, time, flow[rows] * (60 if by_mass else 60 / LITRE), unit))
    bands = []
    for name, phase in evaluator.procedure.phases.items():
        try:
            marked = evaluator.value(name)
        except UnmeasurableError:
            continue
        if phase.marked and marked.start < span.end and marked.end > span.start:
            shown = _in_log(run, marked.overlap(span))
            bands.append((phase.title, shown.start / unit, shown.end / unit))
    return Chart(entry["title"], x_label, y_label, _with_readings(lines), bands, time_unit=unit, y_unit=y_unit)


def _profiles(evaluator: Evaluator, entry: dict[str, Any]) -> Chart:
    run, levels = evaluator.run, _levels(evaluator.run)
    order = np.argsort(levels)
    lines = []
    for moment in entry.get("at", [f"{WHOLE}.start", f"{WHOLE}.end"]):
        name, _, end = moment.rpartition(".")
        try:
            time = getattr(evaluator.value(name), end)
        except UnmeasurableError:
            continue
        title = None if name == WHOLE else Term(evaluator.procedure.phases[name].title)
        hours = (time + run.record.whole_log.window_start) / _HOUR
        label = Message("chart.moment", "{moment} ({hours:.1f} h)", moment=_moment(title, end), hours=hours)
        lines.append(Series(label, run.layers_at(time)[order] - CELSIUS_ZERO, 100 * levels[order]))
    return Chart(entry["title"], _TEMPERATURE, _height_label(run), lines, points=True, x_unit="degC")


def _moment(phase: str | None, end: str) -> Message:
    if phase is None:
        return Message("chart.start", "Start") if end == "start" else Message("chart.end", "End")
    if end == "start":
        return Message("chart.start_of_phase", "{phase}, start", phase=phase)
    return Message("chart.end_of_phase", "{phase}, end", phase=phase)
