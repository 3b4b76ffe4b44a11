"""The certificate's charts as images for a page."""

import base64
import re
from dataclasses import dataclass

import numpy as np
from reportlab.graphics import renderSVG

from tesstd.display.language import ENGLISH, find_language, speaking
from tesstd.display.presentation import Presenter
from tesstd.documents.shipped_data import EU_TANKS, current_table
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import Chart, Map, Series, charts, line_with_gaps, with_faults
from tesstd.logs.log import Log
from tesstd.measures.eu_label import TankRules
from tesstd.pdf.drawing import draw
from tesstd.pdf.typesetting import Typesetter
from tesstd.units import LITRE

_WIDTH, _HEIGHT = 480, 170
_MOST_PREVIEWED = 20


@dataclass(frozen=True)
class Picture:
    title: str
    source: str


def picture(chart: Chart | Map, height: float = _HEIGHT) -> Picture:
    Typesetter(None)  # Registers the font that the labels are measured in.
    svg = renderSVG.drawToString(draw(chart, _WIDTH, height)).replace("DejaVuSans", "DejaVu Sans, Verdana, sans-serif")
    well_formed = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", svg)
    return Picture(chart.title, "data:image/svg+xml;base64," + base64.b64encode(well_formed.encode()).decode())


def result_pictures(assessment: Assessment) -> list[list[Picture]]:
    """The certificate's charts of each test."""
    with speaking(find_language(ENGLISH)):
        return [
            [
                picture(with_faults(Presenter(None, evaluator.procedure).chart(chart), test))
                for chart in charts(evaluator, test.tables)
            ]
            for evaluator, test in zip(assessment.evaluators, assessment.result.tests, strict=True)
        ]


def preview(log: Log) -> Picture | None:
    columns = [column for column in log.columns if column.valid_cells][:_MOST_PREVIEWED]
    series = []
    for column in columns:
        time = log.time if column.rows is None else log.time[column.rows]
        seconds, readings = line_with_gaps(time, column.values, time, missing=None)
        series.append(Series(column.name[:40], seconds / 3600, readings))
    return (
        picture(Chart("The log as it was read", "Time in h", "Readings, in the log's units", series))
        if series
        else None
    )


def loss_against_volume(groups: dict[str, list[tuple[float, float]]]) -> Picture | None:
    """`groups` holds points of litres and watts, under what they are."""
    points = [
        Series(
            label, np.array(group)[:, 0], np.array(group)[:, 1], role="hollow dots" if label == "Simulated" else "dots"
        )
        for label, group in groups.items()
        if group
    ]
    if not points:
        return None
    litres = np.linspace(10, max(500, *(series.x.max() for series in points)), 60)
    rules = TankRules(current_table(EU_TANKS))
    limits = [rules.class_limits(volume * LITRE) for volume in litres]
    curves = [Series(f"Limit of {name}", litres, np.array([each[name] for each in limits])) for name in limits[0]]
    return picture(
        Chart(
            "Standing loss against volume, with the EU classes", "Volume in L", "Standing loss in W", curves + points
        ),
        230,
    )
