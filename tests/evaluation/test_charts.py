"""Charts show what was logged, on the log's own clock, and where a condition is not met."""

import numpy as np
import pytest
from evaluation.test_conditions import cut
from reportlab.graphics.shapes import Rect
from rig import cooling, mixed_charge, monitored_year, piston_cycle

from tesstd.evaluation.assessment import assess_path
from tesstd.evaluation.charts import Map, charts, with_faults
from tesstd.pdf.drawing import draw
from tesstd.pdf.typesetting import RED, Typesetter

WHOLE_LOG = "The whole log, with the window that is evaluated"


def charts_of(bench):
    assessment = assess_path(bench.write())
    [test], [evaluator] = assessment.result.tests, assessment.evaluators
    return {chart.title: with_faults(chart, test) for chart in charts(evaluator, test.tables)}


def breaks(series):
    """The hours of the points on either side of each break in a line."""
    drawn = np.flatnonzero(~np.isnan(series.y))
    return [(series.x[drawn[n]], series.x[drawn[n + 1]]) for n in np.flatnonzero(np.diff(drawn) > 1)]


@pytest.mark.parametrize("step", [60, 2])
def test_missing_rows_break_every_line_and_are_shaded(bench, step):
    bench.add("cool-down", cut(3601, 7200)(cooling(step=step)))
    chart = charts_of(bench)["Temperatures"]
    assert [breaks(series) for series in chart.series] == [[(1, 2)]] * 3
    assert [(fault.start, fault.end) for fault in chart.faults] == [(1, 2)]


def test_a_hole_breaks_only_its_own_sensors_line(bench):
    frame = cooling()
    frame.loc[(frame.t > 3600) & (frame.t < 7200), "T1"] = np.nan
    frame.loc[frame.t > 36000, "T2"] = np.nan
    bench.add("cool-down", frame)
    lower, upper, ambient = charts_of(bench)["Temperatures"].series
    assert (breaks(lower), breaks(upper), breaks(ambient)) == ([(1, 2)], [], [])
    assert upper.x[~np.isnan(upper.y)].max() == 10


def test_a_slower_rate_at_rest_or_of_one_channel_is_no_gap(bench):
    frame = piston_cycle()
    frame = frame[(frame.t < 7600) | (frame.t > 94000) | (frame.t % 600 == 0)]
    bench.add("exergy-cycle", frame.assign(ambient=frame.ambient.where(frame.t % 600 == 0)))
    series = charts_of(bench)["Temperatures"].series
    assert [breaks(line) for line in series if line.role in ("layers", "ambient")] == [[], [], []]


def test_a_map_is_blank_in_a_gap(bench):
    bench.add("seasonal", cut(100 * 86400, 125 * 86400)(monitored_year()))
    [chart] = (chart for chart in charts_of(bench).values() if isinstance(chart, Map))
    blank = chart.x_edges[:-1][np.isnan(chart.temperatures).all(axis=0)]
    assert (blank.min(), blank.max()) == pytest.approx((99, 124), abs=1.6)


def test_time_counts_as_the_window_does_and_the_whole_log_is_shown(bench):
    bench.add("cool-down", window={"start": "3 h", "end": "9 h"})
    found = charts_of(bench)
    assert found["Temperatures"].series[0].x[[0, -1]].tolist() == [3, 9]
    assert [series.label for series in found["Temperature over height"].series] == ["Start (3.0 h)", "End (9.0 h)"]
    assert (found[WHOLE_LOG].series[0].x[[0, -1]].tolist(), found[WHOLE_LOG].bands) == ([0, 12], [("Window", 3, 9)])


def test_phases_maps_and_courses_share_that_axis(bench):
    bench.add("stratification", window={"start": "3 min"})
    found = charts_of(bench)
    assert found["Temperature over height and time"].x_edges[0] == pytest.approx(0.05)
    assert found["Efficiency over time"].series[0].x[-1] == pytest.approx(7860 / 3600)
    bench.data["tests"][0]["procedure"] = "charge-25k"
    assert charts_of(bench)["Flow"].bands == [("Charge", pytest.approx(300 / 3600), pytest.approx(7860 / 3600))]


def test_a_valid_test_without_a_window_has_no_marks_and_no_extra_chart(bench):
    bench.add("charge-25k")
    found = charts_of(bench)
    assert WHOLE_LOG not in found
    assert not any(chart.faults for chart in found.values())


def test_a_stretch_is_drawn_on_time_axes_only(bench):
    bench.add("charge-25k", cut(3001, 4200)(mixed_charge()))
    Typesetter(None)
    bars = {
        title: [shape for shape in draw(chart, 480, 140).contents if isinstance(shape, Rect) and shape.fillColor == RED]
        for title, chart in charts_of(bench).items()
    }
    assert bars["Temperature over height"] == []
    assert [bar.width for bar in bars["Flow"]] == [pytest.approx(434 * 1200 / 7860, abs=0.1)]
