"""The public `Result` and `Log`. pandas and plotly are imported only when they are asked for."""

from dataclasses import fields
from typing import TYPE_CHECKING, Any, Self

from tesstd import result
from tesstd.evaluation.assessment import Assessment
from tesstd.logs import log
from tesstd.notebook import html, plots

if TYPE_CHECKING:
    import pandas as pd

# Outside the dataclass's fields, so that the thinned channels are no part of a Result's JSON, equality or digest.
_PANELS = "_panels"


def _entries(plain: result.Result | log.Log) -> dict[str, Any]:
    return {each.name: getattr(plain, each.name) for each in fields(plain)}


class Result(result.Result):
    """The verdicts, indices and findings of a submission's tests."""

    @classmethod
    def of(cls, assessment: Assessment) -> Self:
        shown = cls(**_entries(assessment.result))
        vars(shown)[_PANELS] = plots.panels_of(assessment)
        return shown

    def to_frame(self) -> "pd.DataFrame":
        """Return a row for each index of each test. `caveat` says what keeps a value from being quoted as it stands."""
        from tesstd.notebook.frames import result_frame

        return result_frame(self)

    def plot(self, *, test: int = 1) -> Any:
        """Return a plotly figure of one test's channels, shaded where a condition is not met. Tests count from 1."""
        return plots.plot_result(self, test, vars(self).get(_PANELS))

    def __repr__(self) -> str:
        return html.result_text(self)

    def _repr_html_(self) -> str:
        return html.result_html(self)


class Log(log.Log):
    """A table of readings. `time` holds the times of all its clocks, in seconds from the earliest row."""

    @classmethod
    def of(cls, plain: log.Log) -> Self:
        return cls(**_entries(plain))

    def to_frame(self) -> "pd.DataFrame":
        """Return the readings in the file's units, which `attrs["units"]` holds, with the time as the index.

        Nothing is interpolated: a column with a clock of its own is NaN at the times of the others.
        """
        from tesstd.notebook.frames import log_frame

        return log_frame(self)

    def plot(self) -> Any:
        """Return a plotly figure of every column, with a panel for each unit."""
        return plots.plot_log(self)

    def __repr__(self) -> str:
        return html.log_text(self)

    def _repr_html_(self) -> str:
        return html.log_html(self)
