"""What each chart of a procedure shows, as plain series that any view can draw."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.run import Run
from tesstd.physics.fluids import Array
from tesstd.procedure.model import WHOLE
from tesstd.record import PIPE_FLOWS
from tesstd.result import Table
from tesstd.units import CELSIUS_ZERO, LITRE, unit_label

_HOUR = 3600.0
_PIXELS = 450
_MAP_COLUMNS = 240


@dataclass(frozen=True, eq=False)
class Series:
    """A line, broken where `y` is NaN. A layer has a `level`, from 0 at the bottom to 1 at the top."""

    label: str
    x: Array
    y: Array
    role: str = ""
    level: float | None = None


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


@dataclass(frozen=True, eq=False)
class Map:
    """Temperature over height and time: a row of cells for each layer, from the bottom up."""

    title: str
    x_label: str
    y_label: str
    x_edges: Array
    y_edges: Array
    celsius: Array


def charts(evaluator: Evaluator, tables: dict[str, Table]) -> list[Chart | Map]:
    """A chart of a phase or of channels that the log lacks is left out."""
    found = []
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


def _time_axis(run: Run) -> tuple[float, str]:
    return (24 * _HOUR, "Time in days") if run.timeline.whole.duration > 240 * _HOUR else (_HOUR, "Time in h")


def _of_table(run: Run, table: Table | None, entry: dict[str, Any]) -> Chart:
    if not table:
        raise UnmeasurableError
    columns, bars = {key: table.columns[key] for key in entry["columns"]}, entry["kind"] == "bars"
    (unit, x_label), lines = _time_axis(run), []
    x = np.arange(len(table.rows), dtype=float) if bars else np.array([row.end_s for row in table.rows]) / unit
    for key, column in columns.items():
        y = np.array([row.values[key] for row in table.rows], dtype=float) * (100 if column.percent else 1)
        lines += [] if np.isnan(y).all() else [Series(column.title, x, y)]
    y_label = ", ".join(
        dict.fromkeys("%" if column.percent else unit_label(column.unit) for column in columns.values())
    )
    return Chart(
        entry["title"], "" if bars else x_label, y_label, lines, categories=[row.label for row in table.rows if bars]
    )


def _map(evaluator: Evaluator, entry: dict[str, Any]) -> Map:
    run, span = evaluator.run, evaluator.value(entry.get("phase", WHOLE))
    order, (unit, x_label) = np.argsort(_levels(run)), _time_axis(run)
    edges = np.linspace(span.start, span.end, _MAP_COLUMNS + 1)
    celsius = np.array([run.layers_at(moment)[order] for moment in (edges[1:] + edges[:-1]) / 2]).T - CELSIUS_ZERO
    return Map(
        entry["title"], x_label, _height_label(run), edges / unit, 100 * np.r_[0, np.cumsum(run.shares[order])], celsius
    )


def _height_label(run: Run) -> str:
    by_volume = any(layer.volume for layer in run.record.layers)
    return "Volume in %, coldest first" if by_volume else "Height in % of the store's"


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
    rows, (unit, x_label) = run.timeline.rows(span), _time_axis(run)

    def series(name: str, values: Array, level: float | None = None) -> Series:
        return Series(name.replace("_", " ").capitalize(), *thinned(record.time[rows] / unit, values), name, level)

    lines = []
    if entry["kind"] == "temperatures":
        y_label = "Temperature in °C"
        for layer, level in zip(record.layers, _levels(run).tolist(), strict=True):
            lines.append(series("layers", record.channels[layer.channel][rows] - CELSIUS_ZERO, level))
        lines += [
            series(name, record.channels[name][rows] - CELSIUS_ZERO)
            for name in ("ambient", *PIPE_FLOWS)
            if name in record.channels
        ]
    elif entry["kind"] == "power":
        y_label = "Power in W"
        lines.append(series("electric_power", run.channel("electric_power")[rows]))
    else:
        flows = {name: meter for name, meter in record.meters.items() if name.endswith("_flow")}
        by_mass = any(meter.by_mass for meter in flows.values())
        y_label = "Flow in kg/min" if by_mass else "Flow in L/min"
        for name, meter in flows.items():
            flow = record.channels[name]
            if by_mass and not meter.by_mass:
                circuit = run.circuit(name.removesuffix("_flow"))
                flow = circuit.spread(circuit.mass_flow)
            lines.append(series(name, flow[rows] * (60 if by_mass else 60 / LITRE)))
    bands = []
    for name, phase in evaluator.procedure.phases.items():
        try:
            marked = evaluator.value(name)
        except UnmeasurableError:
            continue
        if phase.marked and marked.start < span.end and marked.end > span.start:
            bands.append((phase.title, max(marked.start, span.start) / unit, min(marked.end, span.end) / unit))
    return Chart(entry["title"], x_label, y_label, [line for line in lines if not np.isnan(line.y).all()], bands)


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
        label = end.capitalize() if name == WHOLE else f"{evaluator.procedure.phases[name].title}, {end}"
        lines.append(
            Series(f"{label} ({time / _HOUR:.1f} h)", run.layers_at(time)[order] - CELSIUS_ZERO, 100 * levels[order])
        )
    return Chart(entry["title"], "Temperature in °C", _height_label(run), lines, points=True)
