"""A replay as a PDF: each sensor's logged and modelled temperature."""

import io

from reportlab.lib.pagesizes import A4
from reportlab.platypus import Flowable, KeepTogether, SimpleDocTemplate

from tesstd.evaluation.charts import Chart, Series, thinned
from tesstd.pdf.drawing import draw
from tesstd.pdf.typesetting import MARGIN, WIDTH, Typesetter
from tesstd.physics.fluids import Array
from tesstd.simulation.replay import Trace
from tesstd.units import CELSIUS_ZERO

_HEIGHT = 115


def replay_pdf(lines: list[str], time: Array, traces: list[Trace], origin: str) -> bytes:
    """`lines` go under the title, and `origin` says whether the log is measured or simulated."""
    setter, stream = Typesetter(None, spell_missing=True), io.BytesIO()
    story: list[Flowable] = [setter.text("Replay of a log on a store model", "chapter")]
    story += [setter.text(line, "body") for line in lines]
    for trace in traces:
        series = [
            Series(label, *thinned(time / 3600, values - CELSIUS_ZERO))
            for label, values in ((f"Log ({origin})", trace.logged), ("Model (simulated)", trace.modelled))
        ]
        title = f"{trace.name.replace('_', ' ').capitalize()}: RMS deviation {trace.rms:.2f} K"
        chart = draw(Chart(title, "Time in h", "Temperature in °C", series), WIDTH - 12, _HEIGHT)
        story.append(KeepTogether([setter.text(title, "section"), chart]))
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    SimpleDocTemplate(stream, pagesize=A4, title="Replay", **margins).build(story)  # type: ignore[arg-type]
    return stream.getvalue()
