"""A sweep as a table, as JSON, and as a PDF with a chart."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from reportlab.platypus import Flowable, Spacer

from tesstd.display.numbers import ABSENT, brief_text, scaled, unit_text, value_text
from tesstd.display.results import SIMULATED, not_computed
from tesstd.evaluation.charts import Chart, Series
from tesstd.pdf.drawing import draw
from tesstd.pdf.paging import build_report
from tesstd.pdf.typesetting import AMBER, WIDTH, Typesetter
from tesstd.procedure.model import Procedure
from tesstd.simulation.sweep import Axis, Outcome

_CHART_HEIGHT = 260


@dataclass(frozen=True, kw_only=True)
class Sweep:
    model_title: str
    procedure: Procedure
    index: str
    axes: Sequence[Axis]
    outcomes: list[Outcome]

    @property
    def heading(self) -> str:
        return f"{self.model_title}, under the procedure {self.procedure.id}. {SIMULATED}."

    @property
    def _keeps_shape(self) -> bool:
        names = [axis.name for axis in self.axes]
        return "volume" in names and "height" not in names

    @property
    def rows(self) -> list[list[str]]:
        """Heads first."""
        title = self.procedure.indices[self.index].title
        rows = [
            [
                *(axis.name for axis in self.axes),
                *(["Height"] if self._keeps_shape else []),
                "Model's heat-loss rate",
                title,
                "EU class",
            ]
        ]
        for each in self.outcomes:
            result = brief_text(each.index) if each.index else "invalid"
            rated = value_text(each.energy_class) if each.energy_class else ABSENT
            height = [f"{each.model.height:.3f} m"] if self._keeps_shape else []
            rows.append([*each.values.values(), *height, f"{each.model.heat_loss_rate:.3f} W/K", result, rated])
        return rows if self.procedure.label else [row[:-1] for row in rows]

    @property
    def notes(self) -> list[str]:
        notes = [f"{', '.join(each.values.values())}: {each.fault}" for each in self.outcomes if each.fault]
        if self._keeps_shape:
            notes.append(
                "The tank keeps its proportions, so its height changes with its volume, and a given heat-loss rate "
                "with its surface. All else, such as coils and fittings, stays as it is. To choose the heights, vary "
                "them too."
            )
        elif "height" in (names := {axis.name for axis in self.axes}) and not self.outcomes[0].model.losses:
            notes += (
                [] if "heat_loss_rate" in names else ["The model gives its heat-loss rate, so that stays as it is."]
            )
        for each in self.outcomes:
            notes += not_computed(filter(None, (each.index, each.energy_class)))
        return list(dict.fromkeys(notes))

    def to_dict(self) -> dict[str, Any]:
        points = [
            {
                "values": each.values,
                "height_m": each.model.height,
                "heat_loss_rate_w_k": each.model.heat_loss_rate,
                "value": each.number,
                "unit": each.index.unit if each.index else None,
                "energy_class": each.energy_class.value if each.energy_class else None,
                "caveats": not_computed(filter(None, (each.index, each.energy_class))),
                "fault": each.fault,
            }
            for each in self.outcomes
        ]
        about = {"format": 1, "simulated": True, "model": self.model_title, "procedure": self.procedure.id}
        return about | {"index": self.index, "points": points, "notes": self.notes}

    def chart(self) -> Chart | None:
        """A line over the first value for each of the second, with each point's class above it."""
        if not (form := next((each.index for each in self.outcomes if each.number is not None), None)):
            return None
        across, count = self.axes[0], len(self.axes[0].numbers)
        labels = [f"{axis.name} = {text}" for axis in self.axes[1:] for text in axis.texts] or ["Simulated"]
        series = []
        for place, label in enumerate(labels):
            line = self.outcomes[place * count : (place + 1) * count]
            values = np.array([np.nan if each.number is None else scaled(each.number, form) for each in line])
            marks = tuple(value_text(each.energy_class) if each.energy_class else "" for each in line)
            series.append(Series(label, np.array(across.numbers), values, marks=marks))
        return Chart(form.title, _with_unit(across.name, across.unit), _with_unit(form.title, unit_text(form)), series)

    def pdf(self) -> bytes:
        setter, chart = Typesetter(None, spell_missing=True), self.chart()

        def story() -> list[Flowable]:
            head = self.rows[0]
            classed = ", with the EU class at each point" if self.procedure.label else ""
            return [
                setter.text("Design sweep", "title"),
                setter.text(self.heading, "body", AMBER),
                *([setter.text(chart.title + classed, "section"), draw(chart, WIDTH, _CHART_HEIGHT)] if chart else []),
                Spacer(0, 12),
                setter.table(self.rows, [1] * len(head), numbers=range(len(head))),
                *(setter.formula(note, "note") for note in self.notes),
            ]

        return build_report(story, f"{SIMULATED}.", title="Design sweep")


def _with_unit(title: str, unit: str) -> str:
    return f"{title} in {unit}" if unit else title
