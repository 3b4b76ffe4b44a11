"""Where in the log a check fails."""

from contextlib import suppress
from itertools import pairwise

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import Band, Traced, UnmeasurableError
from tesstd.measures.timeline import Span
from tesstd.procedure.model import Call, Expression, Reference
from tesstd.record import WholeLog
from tesstd.result import Stretch

# Enough for each draw of a day's pattern. A chart could hardly keep more apart.
MOST_STRETCHES = 20
# Adding the window's start must not move a time off the row that it came from.
_DECIMALS = 6
_SAME_MOMENT_S = 10.0**-_DECIMALS


def locate(expression: Expression, allowed: Band, evaluator: Evaluator) -> list[Span]:
    """The stretches that the measure names, or else the phases that it is taken over, or else all that is evaluated."""
    expression = evaluator.defined_as(expression)
    with suppress(UnmeasurableError):
        value = evaluator.compute(expression)
        if isinstance(value, Traced) and value.where:
            return list(value.where)
    if isinstance(expression, Call) and expression.measure.locator:
        with suppress(UnmeasurableError):
            if found := expression.measure.locator(evaluator.run, allowed, **evaluator.arguments(expression)):
                return found
    return _phases_behind(expression, evaluator, set()) or [evaluator.run.timeline.whole]


def _phases_behind(expression: Expression, evaluator: Evaluator, seen: set[str]) -> list[Span]:
    """A measure's own phases. If it has none, or the log lacks them, those of the values that it is built from."""
    if isinstance(expression, list):
        return [span for part in expression for span in _phases_behind(part, evaluator, seen)]
    if isinstance(expression, Reference) and expression.name not in seen:
        seen.add(expression.name)
        expression = evaluator.defined_as(expression)
    if not isinstance(expression, Call):
        return []
    phases: list[Span] = []
    for name, argument in expression.arguments.items():
        if expression.measure.arguments[name].kind == "phase":
            with suppress(UnmeasurableError):
                found = evaluator.compute(argument)
                phases += found if isinstance(found, list) else [found]
    if (end := expression.arguments.get("at")) in ("start", "end"):
        phases = [Span(getattr(phase, str(end)), getattr(phase, str(end))) for phase in phases]
    return phases or _phases_behind(list(expression.arguments.values()), evaluator, seen)


def stretches(spans: list[Span], log: WholeLog) -> list[Stretch]:
    """Spans of the evaluated window, as places in the log."""
    found = []
    for span in _joined(spans):
        start, end = (round(float(moment) + log.window_start, _DECIMALS) for moment in (span.start, span.end))
        row = max(int(log.time.searchsorted(start + _SAME_MOMENT_S, "right")) - 1, 0)
        file, line = log.place(row)
        found.append(Stretch(start_s=start, end_s=end, file=file, line=line))
    return found


def _joined(spans: list[Span]) -> list[Span]:
    """In order, with those that touch made one. Of too many, the closest are joined, so that none is left out."""
    apart = _closing_breaks(sorted(spans, key=lambda span: span.start), up_to=0.0)
    if len(apart) <= MOST_STRETCHES:
        return apart
    breaks = sorted((later.start - earlier.end for earlier, later in pairwise(apart)), reverse=True)
    return _closing_breaks(apart, up_to=breaks[MOST_STRETCHES - 1])


def _closing_breaks(ordered: list[Span], *, up_to: float) -> list[Span]:
    joined = ordered[:1]
    for span in ordered[1:]:
        if span.start - joined[-1].end <= up_to + _SAME_MOMENT_S:
            joined[-1] = Span(joined[-1].start, max(joined[-1].end, span.end))
        else:
            joined.append(span)
    return joined
