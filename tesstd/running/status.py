"""Whether a running test should go on, may be stopped, or is lost."""

from functools import cache

from tesstd.errors import InputError
from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.running.conditions import (
    Outlook,
    Wait,
    finished_conditions,
    least_time,
    outlooks,
    running_conditions,
    sets_duration,
)
from tesstd.running.model import Advice, RunningCondition, RunningTest
from tesstd.running.reading import Plan, read_growing
from tesstd.running.verdicts import Verdict, verdicts
from tesstd.running.wording import named, time_text
from tesstd.submission.loader import read_submission
from tesstd.submission.model import SubmittedTest

__all__ = ["RunningCondition", "RunningTest", "check_running"]

# Longer than any logging interval that a laboratory procedure allows.
_WINDOW_LEFT_BEHIND_S = 1800.0

_Status = tuple[Advice, str, list[RunningCondition]]


def check_running(name: str, inputs: Inputs) -> list[RunningTest]:
    """Each test of a submission, as far as it is logged. Raises `InputError` for faults that more rows cannot mend."""
    growing = read_growing(name, inputs)
    begun = iter(verdicts(growing.submission) if growing.submission else [])

    @cache
    def with_unfinished_line() -> list[Verdict] | None:
        try:
            return verdicts(read_submission(name, inputs))
        except InputError:
            return None

    tests = []
    for number, plan in enumerate(growing.plans, 1):
        if not plan.begun:
            tests.append(_not_begun(number, plan, inputs))
            continue
        verdict = next(begun)
        advice, summary, conditions = _status(verdict, plan)
        if advice == "stop" and growing.line_unfinished and all(map(_is_evaluable, growing.plans)):
            as_written = with_unfinished_line()
            if not (as_written and as_written[number - 1].valid):
                advice, summary = "continue", "Every condition is met, but let the logger finish its last line."
        title = verdict.test.procedure.title
        tests.append(RunningTest(number=number, title=title, advice=advice, summary=summary, conditions=conditions))
    return tests


def _is_evaluable(plan: Plan) -> bool:
    return plan.begun and plan.found and plan.ends_in is None


def _not_begun(number: int, plan: Plan, inputs: Inputs) -> RunningTest:
    procedure = find_procedure(plan.procedure, inputs)
    if plan.starts_in:
        summary = f"Keep logging: the window begins in {time_text(plan.starts_in)}."
    else:
        summary = "Keep logging: there are too few readings yet to judge the test."
    conditions = [
        RunningCondition(id=name, title=condition.title, state="open", text="There are no readings to judge yet.")
        for name, condition in procedure.conditions.items()
        if not condition.if_measurable
    ]
    return RunningTest(number=number, title=procedure.title, advice="continue", summary=summary, conditions=conditions)


def _status(verdict: Verdict, plan: Plan) -> _Status:
    test = verdict.test
    flows_to_come = None if plan.closed else _flows_to_come(test)
    if verdict.valid and _is_evaluable(plan) and not flows_to_come:
        summary = "Every condition is met, so the test may be stopped."
        if not (plan.closed or sets_duration(test)):
            summary += " The procedure sets no duration, so go on if your own sequence is not complete."
        return "stop", summary, finished_conditions(verdict.conditions)
    if plan.closed:
        conditions = finished_conditions(verdict.conditions)
        summary = f"{_failures(conditions)} The window has ended, so move it or repeat the test."
        return "abort", summary, conditions
    checks = outlooks(test, verdict.evaluator, window_may_move=plan.automatic)
    conditions = running_conditions(test, checks)
    if any(each.state == "failed" for each in conditions):
        summary = f"{_failures(conditions)} Logging for longer cannot mend this, so see to it before going on."
        return "abort", summary, conditions
    if spoilt := [test.procedure.conditions[each.condition].title for each in checks if each.needs_new_start]:
        summary = (
            f"What is logged so far cannot become a valid test ({named(spoilt)}). "
            "Unless it was only the preparation, start the test again; the logger may keep running."
        )
        return "continue", summary, conditions
    at_risk = [each.title for each in conditions if each.state == "at risk"]
    first = f"Attention is needed, or the test will fail on: {named(at_risk)}." if at_risk else "Nothing has failed."
    if remedy := next((each.remedy for each in checks if each.state == "at risk" and each.remedy), None):
        first += f" {remedy}"
    if verdict.valid and not at_risk and _is_evaluable(plan):
        first = "The log is valid as it stands, but the usual sequence is not complete."
    return "continue", f"{first} {_what_is_left(test, checks, plan, flows_to_come)}", conditions


def _failures(conditions: list[RunningCondition]) -> str:
    return f"The test has failed on: {named(each.title for each in conditions if each.state == 'failed')}."


def _flows_to_come(test: SubmittedTest) -> str | None:
    """A procedure without a least duration is met by a few rows. Its schedule says what a test usually holds."""
    if sets_duration(test):
        return None
    logged = {channel.name for channel in test.log.channels}
    stages = (test.procedure.schedule or {}).get("stages", [])
    for circuit in dict.fromkeys(stage["circuit"] for stage in stages if "circuit" in stage):
        if f"{circuit}_flow" in logged and f"{circuit}_flow" in test.record.meters:
            active = test.record.meters[f"{circuit}_flow"].active
            if active[-1] or not active.any():
                return f"Keep logging until the {circuit} has {'ended' if active[-1] else 'taken place'}."
    return None


def _what_is_left(test: SubmittedTest, checks: list[Outlook], plan: Plan, flows_to_come: str | None) -> str:
    waits = [each.wait for each in checks if each.wait]
    needed = least_time(waits)
    if switch := next((each.switch for each in checks if each.switch), None):
        return switch
    if plan.ends_in is not None and needed > plan.ends_in + float(test.record.steps[-1]):
        ends_in = time_text(plan.ends_in)
        return f"The test needs at least {time_text(needed)} more, but its window ends in {ends_in}, so move that end."
    if plan.ends_in is not None and not any(wait.in_sequence for wait in waits):
        return f"Keep logging for {time_text(plan.ends_in)} more, until the window ends."
    log = test.record.whole_log
    since_window = float(log.time[-1]) - log.window_end
    if plan.automatic and needed and since_window > _WINDOW_LEFT_BEHIND_S and not any(w.in_sequence for w in waits):
        return (
            f"The automatic window ended {time_text(since_window)} ago and is too short, so a longer one must follow."
        )
    if waits:
        return _waiting(waits, needed)
    if not plan.found:
        return "Keep logging: the automatic window has not found the test in the log yet."
    return flows_to_come or "It has run for its least duration, but is not valid yet."


def _waiting(waits: list[Wait], needed: float) -> str:
    now = next((wait for wait in waits if wait.running and wait.in_sequence and wait.seconds), None)
    if now and any(wait.subject != now.subject for wait in waits):
        rest = f"the test needs at least {time_text(needed)}" if needed > now.seconds else "the next phase follows"
        return f"Go on with {now.subject} for {time_text(now.seconds)} more; {rest}."
    if needed:
        return f"Keep logging for at least {time_text(needed)} more."
    first = waits[0]
    event = first.until or f"{first.subject} {'is complete' if first.running else 'has taken place'}"
    return f"Keep logging until {event}."
