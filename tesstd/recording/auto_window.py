"""Applying a procedure's rule for the window: when `window: auto` asks for it, and as a proposal when nothing does."""

from collections.abc import Callable

from tesstd.documents.document import Document, Path
from tesstd.errors import Finding
from tesstd.measures.timeline import Span
from tesstd.messages import Figure, Message
from tesstd.procedure.model import Procedure
from tesstd.record import Record
from tesstd.recording.joining import Channels
from tesstd.recording.window import Window, whole_log, window_between
from tesstd.recording.window_misses import why_not_found
from tesstd.recording.window_rules import RULES

_BY_HAND = "Give the window's ends, as in `window: {start: 10 min, end: 5 h}`, or leave it out to use the whole log."
# Some rest before and after a test is good practice, and no reason to propose a window.
_USUAL_MARGIN = 0.1


def find_by_rule(
    document: Document,
    path: Path,
    procedure: Procedure | None,
    channels: Channels,
    record_whole: Callable[[], Record | None],
    findings: list[Finding],
) -> Window:
    """The whole log stands in where there is a fault, so that its channels are still checked."""
    if not procedure:
        return whole_log(channels)
    if not procedure.auto_window:
        document.fault(path, "no_window_rule", f"{procedure.id} has no rule for finding its test in a log.", _BY_HAND)
    elif record := record_whole():
        rule = RULES[procedure.auto_window]
        if (span := rule.find(record)) and span.duration:
            span = _in_log(span, record)
            message = Message(
                "finding.window_found",
                "The window, {period}, was found by a fixed rule. It is {rule}.",
                period=_minutes(span),
                rule=rule.wording,
            )
            findings.append(document.finding(path, "window_found", message))
            return window_between(channels.log, span.start, min(span.end, channels.end))
        missing = f"The window should be {rule.wording}. The log has no such stretch. "
        missing += why_not_found(procedure.auto_window, record)
        document.fault(path, "window_not_found", missing, f"Check the channels and their thresholds. {_BY_HAND}")
    return whole_log(channels)


def propose_window(document: Document, path: Path, procedure: Procedure, record: Record) -> list[Finding]:
    """For a test that evaluates its whole log, although the log holds more than the test."""
    if not procedure.auto_window:
        return []
    rule = RULES[procedure.auto_window]
    if not (span := rule.find(record)) or not span.duration:
        return []
    outside = (record.time < span.start) | (record.time > span.end)
    much_left_out = span.duration < (1 - _USUAL_MARGIN) * record.time[-1]
    if not (outside.any() if rule.avoids_events else much_left_out or record.any_active(record.meters)[outside].any()):
        return []
    runs = _minutes(_in_log(span, record))
    message = Message(
        "finding.window_proposed",
        "The whole log is evaluated, but it seems to hold more than the test, which runs {period}.",
        period=runs,
    )
    return [document.finding(path, "window_proposed", message, f"Add `window: auto` to take {rule.wording}.")]


def _in_log(span: Span, record: Record) -> Span:
    start = record.whole_log.window_start
    return Span(round(span.start + start, 6), round(span.end + start, 6)) if start else span


def _minutes(span: Span) -> str:
    start, end = (f"{seconds / 60:.1f}".removesuffix(".0") for seconds in (span.start, span.end))
    return Message("window.minutes", "from {start} to {end} min", start=Figure(start), end=Figure(end))
