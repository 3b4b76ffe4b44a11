"""Where each condition of a running test stands."""

import math
from dataclasses import dataclass, replace

from tesstd.display.numbers import check_texts, lower_first
from tesstd.evaluation.conditions import judge_check
from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import Band, NotGivenError, UnmeasurableError
from tesstd.measures.growing import Progress, Trend
from tesstd.measures.timeline import Span
from tesstd.procedure.model import Call, Check, Expression, Reference
from tesstd.result import CheckResult, ConditionResult
from tesstd.running.model import RunningCondition, State
from tesstd.running.so_far import SoFar, applying, has_trend, measure_name
from tesstd.running.wording import time_text
from tesstd.submission.model import SubmittedTest

_WORST_FIRST: tuple[State, ...] = ("failed", "at risk", "open", "met")
# Forgives the rounding of unit conversions, as evaluation does.
_ROUNDING = 1e-8
_SENSOR_FAULTS = ("sensor_frozen", "sensor_dropout", "channel_holes")
_ANEW = "Only a new start of the test, later in this log, can mend it."


@dataclass(frozen=True, kw_only=True)
class Wait:
    """What a phase lacks of its least duration."""

    subject: str
    """The phase, as a sentence names it."""
    seconds: float
    """Zero if it cannot be told."""
    running: bool
    in_sequence: bool
    until: str | None = None
    """The event that it waits for, where time alone will not do."""


@dataclass(frozen=True, kw_only=True)
class Outlook:
    """One check."""

    condition: str
    state: State
    text: str
    remedy: str = ""
    """What to do if it is out of its limits."""
    passes: bool = False
    """Whether it would, if the log ended here."""
    needs_new_start: bool = False
    wait: Wait | None = None
    share_of_limit: float = math.inf
    """For a value that averages out: how many times its limit it is so far."""
    switch: str | None = None
    """For a phase that has lasted long enough and must not overrun: when to end it."""


def outlooks(test: SubmittedTest, evaluator: Evaluator, *, window_may_move: bool) -> list[Outlook]:
    so_far = SoFar(test, evaluator.run)
    found = [_outlook(name, check, test, evaluator, so_far, window_may_move) for name, check in applying(test)]
    checks = [each for each in found if each]
    logged = evaluator.run.timeline.whole.duration
    share_logged = logged / (logged + least_time([each.wait for each in checks if each.wait]))
    checks = [_in_the_long_run(each, share_logged) for each in checks]
    if any(each.wait or each.switch for each in checks):
        return checks
    # With no phase left to wait for, whatever is out of its limits is what keeps the test from being valid.
    return [replace(each, state="at risk") if _is_overdue(each, test) else each for each in checks]


def _in_the_long_run(outlook: Outlook, share_logged: float) -> Outlook:
    """A random error that is too large so far is no risk, if it will have averaged out when the test ends."""
    if outlook.state == "at risk" and outlook.share_of_limit * math.sqrt(share_logged) <= 1:
        return replace(outlook, state="open", text=f"{outlook.text} It falls as the test goes on.", remedy="")
    return outlook


def least_time(waits: list[Wait]) -> float:
    """Return how long, in s, the test must go on at the least."""
    in_sequence: dict[str, float] = {}
    for wait in waits:
        if wait.in_sequence:
            in_sequence[wait.subject] = max(in_sequence.get(wait.subject, 0), wait.seconds)
    return max([sum(in_sequence.values()), *(wait.seconds for wait in waits)])


def _is_overdue(outlook: Outlook, test: SubmittedTest) -> bool:
    return outlook.state == "open" and not outlook.passes and sets_duration(test)


def sets_duration(test: SubmittedTest) -> bool:
    definitions = test.procedure.definitions
    for _, check in applying(test):
        expression = check.expression
        while isinstance(expression, Reference) and expression.name in definitions:
            expression = definitions[expression.name].expression
        if check.minimum and measure_name(expression) == "duration":
            return True
    return False


def _outlook(
    name: str, check: Check, test: SubmittedTest, evaluator: Evaluator, so_far: SoFar, window_may_move: bool
) -> Outlook | None:
    condition = test.procedure.conditions[name]
    judged, if_ended = judge_check(check, so_far, {}), judge_check(check, evaluator, {})
    result, call = judged.result, so_far.defined_as(check.expression)
    absent = judged.obstacles and all(isinstance(obstacle, NotGivenError) for obstacle in judged.obstacles)
    if absent or (condition.if_measurable and judged.obstacles):
        return None
    passes = if_ended.result.status != "failed" or bool(condition.if_measurable and if_ended.obstacles)
    remedy = (judged if judged.failed else if_ended).fitting(condition.remedy)
    outlook = Outlook(condition=name, state="open", text=_stated(result, "so far"), passes=passes)
    if name in test.explanations and judged.failed:
        return replace(outlook, state="met", text=f"{outlook.text} The laboratory has explained this.", passes=True)
    if isinstance(call, Call) and measure_name(call) == "duration" and check.minimum:
        outlook = _with_timing(outlook, call.arguments["phase"], judged.limits, so_far)
    if judged.obstacles:
        return replace(outlook, remedy=remedy)

    limits = [limit[0] for limit in (check.minimum, check.maximum) if limit]
    reach = so_far.reachable(check.expression) if so_far.is_final(limits) and not check.plus_uncertainty else Band()
    if not judged.failed:
        if passes and judged.allowed.low <= reach.low and reach.high <= judged.allowed.high:
            return replace(outlook, state="met", text=_stated(result), wait=None)
        return replace(outlook, remedy="" if passes else remedy)
    remedy = " ".join(filter(None, [result.cause, *_sensor_faults(test, call), remedy]))
    if not _lies_outside(reach, judged.allowed):
        return _recoverable(replace(outlook, remedy=remedy), result, call, so_far)
    if window_may_move or any(phase.replaceable for phase in so_far.phases_behind(call)):
        return replace(outlook, state="at risk", remedy=f"{remedy} {_ANEW}", needs_new_start=True, wait=None)
    explain = " The laboratory may instead explain it in the submission." if condition.explainable else ""
    return replace(outlook, state="failed", remedy=remedy + explain, wait=None)


def _recoverable(outlook: Outlook, result: CheckResult, call: Expression, so_far: SoFar) -> Outlook:
    """A check that is out of its limits so far: at risk, unless that is to be expected of an unfinished test."""
    is_low = result.minimum is not None and result.value is not None and result.value < result.minimum
    needs_time = is_low and has_trend(call, Trend.NEEDS_TIME)
    is_settling = has_trend(call, Trend.BALANCE) and so_far.has_fresh_flow()
    if needs_time or is_settling or not (has_trend(call, Trend.TELLS_EARLY) or result.cause):
        return outlook
    if has_trend(call, Trend.AVERAGES_OUT) and result.value and result.maximum:
        outlook = replace(outlook, share_of_limit=result.value / result.maximum)
    if any(phase.begins_in is not None for phase in so_far.phases_behind(call)):
        ahead = "The period that counts has not begun, so this is from the latest hours and can still be put right."
        outlook = replace(outlook, text=f"{outlook.text} {ahead}")
    return replace(outlook, state="at risk")


def _lies_outside(reach: Band, allowed: Band) -> bool:
    too_high = reach.low > allowed.high + _ROUNDING * abs(allowed.high)
    return too_high or reach.high < allowed.low - _ROUNDING * abs(allowed.low)


def _with_timing(outlook: Outlook, phase: Expression, allowed: Band, so_far: SoFar) -> Outlook:
    """For a check of a least duration."""
    definition = so_far.procedure.phases.get(phase.name) if isinstance(phase, Reference) else None
    title = definition.title if definition else None
    subject = f"the phase “{title}”" if title else "the test"
    in_sequence = has_trend(so_far.defined_as(phase), Trend.IN_SEQUENCE)
    try:
        progress = so_far.progress(phase)
    except UnmeasurableError:
        progress = Progress(span=Span(0, 0), begins_in=0.0)
    running = progress.begins_in is None
    if running and progress.span.end < so_far.log.now:
        return outlook
    logged = progress.span.duration if running else 0.0
    # The least duration may itself be worked out from a flow that is still to come.
    is_known = math.isfinite(allowed.low)
    lacking = (progress.begins_in or 0) + max(allowed.low - logged, 0) if is_known else 0.0
    wait = Wait(subject=subject, seconds=lacking, running=running, in_sequence=in_sequence)
    if lacking:
        return replace(outlook, text=f"{outlook.text} It needs at least {time_text(lacking)} more.", wait=wait)
    if not (running and is_known):
        return replace(outlook, wait=wait)
    if progress.counts_until and not outlook.passes:
        text = f"{outlook.text} All of it will count once {progress.counts_until}."
        return replace(outlook, text=text, wait=replace(wait, until=progress.counts_until))
    if in_sequence and logged <= allowed.high < math.inf:
        switch = (
            f"End {subject} within {time_text(allowed.high - logged, is_deadline=True)}; it has lasted long enough."
        )
        return replace(outlook, text=f"{outlook.text} {switch}", switch=switch)
    return outlook


def _sensor_faults(test: SubmittedTest, call: Expression) -> list[str]:
    """A sensor that fails shows as a long logging interval, which alone would point at the logger."""
    if measure_name(call) != "longest_step":
        return []
    faults = {each.column: each for each in reversed(test.findings) if each.code in _SENSOR_FAULTS}
    return [f"Column {column}, from line {each.line}: {lower_first(each.message)}" for column, each in faults.items()]


def _stated(result: CheckResult, when: str = "") -> str:
    measured, limit = check_texts(result)
    if result.reason:
        unknown = f"{result.title}: not known yet, because {result.reason}."
        if result.minimum is None and result.maximum is None:
            return unknown
        return f"{unknown} The limit is {limit}."
    return f"{result.title}: {f'{measured} {when}'.strip()}, against a limit of {limit}."


def running_conditions(test: SubmittedTest, checks: list[Outlook]) -> list[RunningCondition]:
    """Each condition stands as its worst check does."""
    found = []
    for name, condition in test.procedure.conditions.items():
        if own := [each for each in checks if each.condition == name]:
            state = min((each.state for each in own), key=_WORST_FIRST.index)
            shown = [each for each in own if each.state == state]
            remedies = dict.fromkeys(each.remedy for each in shown if state in ("failed", "at risk"))
            text = " ".join([*(each.text for each in shown), *remedies]).strip()
            found.append(RunningCondition(id=name, title=condition.title, state=state, text=text))
    return found


def finished_conditions(results: list[ConditionResult]) -> list[RunningCondition]:
    """For a log that needs, or can take, no more rows."""
    states: dict[str, State] = {"passed": "met", "explained": "met", "failed": "failed", "not checked": "open"}
    found = []
    for result in results:
        if result.status == "not checked" and not result.follows_from:
            continue
        sentences = [
            f"{check.title}: not measured, because {check.reason}." if check.reason else _stated(check)
            for check in result.checks
            if check.status == result.status
        ]
        sentences += dict.fromkeys(check.cause for check in result.checks if check.cause)
        sentences += ["The laboratory has explained this."] if result.status == "explained" else [result.remedy or ""]
        text = " ".join(sentences).strip()
        found.append(RunningCondition(id=result.id, title=result.title, state=states[result.status], text=text))
    return found
