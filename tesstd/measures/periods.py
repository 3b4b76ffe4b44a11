"""Series of phases, which make the rows of a table."""

from datetime import datetime
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np

from tesstd.measures.definition import Phase, Ratio, Temperature, measure
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Figure, Message, Term

Rows = Annotated[list[tuple[str, Span]], "rows"]

MOST_ROWS = 600
_MEAN_MONTH = 365.25 * 86400 / 12


@measure
def months(run: Run) -> Rows:
    """The calendar months of the log; or twelfths of a year, if it has no dates."""
    whole, start = run.timeline.whole, run.record.start
    edges = []
    for number in range(MOST_ROWS):
        if start:
            years, month = divmod(start.month - 1 + number, 12)
            first = datetime(start.year + years, month + 1, 1, tzinfo=start.tzinfo)
            label, seconds = f"{first:%Y-%m}", (first - start).total_seconds()
        else:
            label = Term(f"Month {number + 1}", Message("row.month", "Month {number}", number=number + 1))
            seconds = number * _MEAN_MONTH
        if seconds >= whole.end:
            break
        edges.append((label, max(seconds, 0.0)))
    return [(label, Span(begin, end)) for (label, begin), (_, end) in pairwise([*edges, ("", whole.end)])]


@measure
def growing_parts(run: Run, phase: Phase, count: Ratio) -> Rows:
    """Phases that all begin with this one and end at even intervals, to show a value's development over time."""
    ends = np.linspace(phase.start, phase.end, min(max(int(count), 1), MOST_ROWS) + 1)[1:].tolist()
    return [(Figure(f"{end / 3600:.2f} h"), Span(phase.start, end)) for end in ends]


@measure
def dead_state_for(run: Run, phase: Phase, follows: Literal["log", "month"]) -> Temperature:
    """The mean ambient temperature of the whole log, or of the phase itself."""
    return run.dead_state if follows == "log" else run.timeline.mean(run.channel("ambient"), phase)
