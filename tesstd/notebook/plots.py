"""The figures of `Result.plot` and `Log.plot`: a panel for each quantity, over one time axis."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np

from tesstd.display.results import SIMULATED
from tesstd.errors import InputError, TesstdError, counted, listing
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import Chart, Series, line_with_gaps, thinned, time_unit, with_faults
from tesstd.logs.log import Log
from tesstd.record import Record
from tesstd.result import Result, TestResult
from tesstd.units import find_unit, parse_unit, unit_label

# The quantities in the order of their panels, each with the title of its axis and the unit for a Result.
_QUANTITIES = {
    "temperature": ("Temperature", "degC"),
    "volume flow": ("Flow rate", "L/min"),
    "mass flow": ("Mass flow rate", "kg/min"),
    "power": ("Power", "W"),
    "energy": ("Energy", "kWh"),
    "volume": ("Volume", "L"),
    "ratio": ("Reading", "%"),
}
_FIRST_PANEL_PIXELS, _FURTHER_PANEL_PIXELS, _MARGIN_PIXELS = 320, 160, 160
_FAILED, _EXPLAINED, _OUTSIDE = "#d62728", "#e69f00", "#777777"
_SHADE_OPACITY = 0.18


@dataclass
class _Panels:
    """Gathers thinned lines by the title of their axis."""

    duration: float
    lines: dict[tuple[int, str], list[Series]] = field(default_factory=dict)

    def add(self, label: str, unit: str | None, line: tuple[Any, Any]) -> None:
        known = find_unit(unit, *_QUANTITIES) if unit else None
        quantity = _QUANTITIES[known.dimension][0] if known else "Reading"
        place = list(_QUANTITIES).index(known.dimension) if known else len(_QUANTITIES)
        title = f"{quantity} in {unit_label(unit)}" if unit else "Unit not stated"
        if not np.isnan(line[1]).all():
            series = Series(label, line[0] / time_unit(self.duration)[0], np.array(line[1]))
            self.lines.setdefault((place, title), []).append(series)

    def charts(self) -> list[Chart]:
        seconds, name = time_unit(self.duration)
        x_label = f"Time from the start of the log in {name}"
        return [Chart("", x_label, key[1], self.lines[key], time_unit=seconds) for key in sorted(self.lines)]


def panels_of(assessment: Assessment) -> list[list[Chart]]:
    """Each test's thinned channels, which keep nothing else of the logs alive."""
    pairs = zip(assessment.submission.tests, assessment.result.tests, strict=True)
    return [_test_panels(submitted.record, test) for submitted, test in pairs]


def _test_panels(record: Record, test: TestResult) -> list[Chart]:
    log, panels = record.whole_log, _Panels(test.log.end_s - test.log.start_s)
    for channel in test.log.channels:
        if (values := log.channels.get(channel.name)) is None:
            continue
        dimension = parse_unit(channel.unit, *_QUANTITIES).dimension
        unit = parse_unit(_QUANTITIES[dimension][1], dimension)
        time, shown = line_with_gaps(log.time, values, log.time, log.bridged.get(channel.name))
        label = f"{channel.name.replace('_', ' ').capitalize()} ({channel.column})"
        panels.add(label, unit.name, (time, unit.from_si(shown)))
    return panels.charts()


def plot_result(result: Result, number: int, panels: list[list[Chart]] | None) -> Any:
    if number not in range(1, len(result.tests) + 1):
        message = f"There is no test {number!r}: the result has {counted(len(result.tests), 'test')}."
        raise InputError.of("which_test", message, "Tests are counted from 1.")
    if panels is None:
        raise TesstdError("This result holds no readings. Plot one that `tesstd.evaluate` returned.")
    test, charts = result.tests[int(number) - 1], panels[int(number) - 1]
    title = f"Test {number} of {len(result.tests)}: {test.title}: {test.verdict}"
    figure = _figure(charts, [title, SIMULATED] if test.origin == "simulated" else [title])
    if charts:
        figure.update_layout(shapes=_shades(charts, test))
    return figure


def _shades(charts: list[Chart], test: TestResult) -> list[dict[str, Any]]:
    chart = with_faults(charts[0], test)
    seconds = chart.time_unit or 1.0
    start, end = test.log.start_s / seconds, test.log.end_s / seconds
    last = max(float(series.x[-1]) for each in charts for series in each.series)
    stretches = [("Not evaluated", _OUTSIDE, *ends) for ends in ((0.0, start), (end, last)) if ends[0] < ends[1]]
    for fault in chart.faults:
        name, colour = ("Not met, but explained", _EXPLAINED) if fault.explained else ("Condition not met", _FAILED)
        stretches.append((name, colour, fault.start, fault.end))
    names = [name for name, *_ in stretches]
    return [
        {"type": "rect", "xref": "x", "x0": left, "x1": right, "yref": "paper", "y0": 0, "y1": 1}
        | {"fillcolor": colour, "line": {"color": colour, "width": 1}, "opacity": _SHADE_OPACITY}
        | {"name": name, "legendgroup": name, "showlegend": names.index(name) == place}
        for place, (name, colour, left, right) in enumerate(stretches)
    ]


def plot_log(log: Log) -> Any:
    panels = _Panels(float(log.time[-1]))
    for name, column in zip(log.distinct_names, log.columns, strict=True):
        read = ~np.isnan(column.values)
        time, values = (log.time if column.rows is None else log.time[column.rows])[read], column.values[read]
        if column.on_change and len(time):
            # Each reading holds until the next, so a long silence is no gap.
            time, values = np.r_[np.repeat(time, 2)[1:], log.time[-1]], np.repeat(values, 2)
            panels.add(name, column.unit, thinned(time, values))
        else:
            panels.add(name, column.unit, line_with_gaps(time, values, time, None))
    questions = [finding.message for finding in log.findings if finding.severity == "question"]
    return _figure(panels.charts(), [listing((reading.file for reading in log.readings), most=3), *questions[:1]])


def _figure(charts: list[Chart], title_lines: list[str]) -> Any:
    """plotly reads tags in any text, so all text is escaped."""
    try:
        from plotly.colors import qualitative  # type: ignore[import-untyped, unused-ignore]
        from plotly.subplots import make_subplots  # type: ignore[import-untyped, unused-ignore]
    except ImportError:
        raise TesstdError(
            "Plotting needs plotly. Install it with `pip install plotly`, or as tesstd's extra `plot`."
        ) from None

    heights = [_FIRST_PANEL_PIXELS, *[_FURTHER_PANEL_PIXELS] * (len(charts) - 1)]
    spacing = 0.15 / len(heights)
    figure = make_subplots(rows=len(heights), shared_xaxes=True, row_heights=heights, vertical_spacing=spacing)
    for row, chart in enumerate(charts, 1):
        for series in chart.series:
            mode = "lines" if len(series.x) > 1 else "markers"
            figure.add_scatter(x=series.x, y=series.y, name=escape(series.label, False), mode=mode, row=row, col=1)
        figure.update_yaxes(title_text=escape(chart.y_label, False), row=row)
    if charts:
        figure.update_xaxes(title_text=charts[0].x_label, row=len(charts))
    title = "<br>".join(escape(line, False) for line in title_lines)
    return figure.update_layout(
        title={"text": title, "font": {"size": 14}},
        height=sum(heights) + _MARGIN_PIXELS,
        template="plotly_white",
        colorway=qualitative.Dark24,  # The usual ten colours are too few for the layers and the pipes.
        showlegend=True,
    )
