"""Holding a test to its procedure's conditions. What cannot be measured fails; only what is optional goes unchecked.

A failure that the procedure puts down to another failed condition is left unchecked too, until that one is mended.
"""

import math
from dataclasses import dataclass, replace

from tesstd.evaluation.consequences import behind_missing_phases, first_causes
from tesstd.evaluation.evaluator import Evaluator, in_unit, unit_fields
from tesstd.evaluation.places import locate, stretches
from tesstd.evaluation.uncertainty import COVERAGE_FACTOR, Estimate
from tesstd.measures.definition import Band, NotGivenError, Traced, UnmeasurableError
from tesstd.messages import Figure, Filled, Joined, Message, Term, listed
from tesstd.procedure.model import Check, Condition, Expression, Reference, Remedy, Tolerance
from tesstd.result import CheckResult, ConditionResult, Status
from tesstd.submission.model import SubmittedTest
from tesstd.units import unit_label

# Forgives the rounding of unit conversions, and nothing that a sensor could show.
_ROUNDING = 1e-9
_WORST_FIRST: tuple[Status, ...] = ("failed", "explained", "passed", "not checked")


@dataclass(frozen=True)
class _Judged:
    check: Check
    result: CheckResult
    allowed: Band
    obstacles: list[UnmeasurableError]

    @property
    def failed(self) -> bool:
        return self.result.status == "failed"

    def fitting(self, remedy: Remedy) -> str:
        value, minimum = self.result.value, self.result.minimum
        if value is None or self.obstacles:
            return remedy.unmeasurable
        return remedy.too_low if minimum is not None and value < minimum else remedy.too_high


def judge_conditions(
    test: SubmittedTest, evaluator: Evaluator, estimates: dict[str, Estimate]
) -> list[ConditionResult]:
    """Those that apply under the test's parameters, and to its log."""
    conditions, choices = test.procedure.conditions, test.stated_parameters.items()
    judged = {}
    for name, condition in conditions.items():
        checks = (
            judge_check(check, evaluator, estimates) for check in condition.checks if check.when.items() <= choices
        )
        judged[name] = [each for each in checks if not (condition.if_measurable and each.obstacles)]
    # An explained condition accounts for no other, or its explanation would excuse them too.
    failed = {
        name: _possible_causes(conditions[name], checks, evaluator)
        for name, checks in judged.items()
        if name not in test.explanations and any(each.failed for each in checks)
    }
    causes = first_causes(failed)
    return [
        _as_consequence(name, conditions[name], checks, causes[name])
        if causes.get(name)
        else _in_its_own_right(name, conditions[name], checks, evaluator, explained=name in test.explanations)
        for name, checks in judged.items()
        if checks
    ]


def deviations_seen(evaluator: Evaluator) -> list[str]:
    """A sentence for each of the method's lesser rules that the log misses."""
    sentences: list[str] = []
    for deviation in evaluator.procedure.deviations.values():
        judged = judge_check(deviation.check, evaluator, {})
        if judged.failed and not judged.obstacles:
            number = (judged.result.value or 0) * (100 if judged.result.percent else 1)
            measured = Figure(f"{number:.4g} {unit_label(deviation.check.unit.name)}".strip())
            sentences.append(Filled(deviation.text, measured))
    return sentences


def _possible_causes(condition: Condition, judged: list[_Judged], evaluator: Evaluator) -> set[str]:
    obstacles = [each.obstacles for each in judged if each.failed]
    return behind_missing_phases(obstacles, evaluator).union(condition.follows_from)


def _as_consequence(name: str, condition: Condition, judged: list[_Judged], causes: list[str]) -> ConditionResult:
    reason = Message(
        "reason.follows_from", "it depends on a condition that failed: {conditions}", conditions=listed(causes)
    )
    checks = [
        replace(each.result, status="not checked", reason=reason, cause=None) if each.failed else each.result
        for each in judged
    ]
    return ConditionResult(
        id=name, title=condition.title, status="not checked", remedy=None, checks=checks, follows_from=causes
    )


def _in_its_own_right(
    name: str, condition: Condition, judged: list[_Judged], evaluator: Evaluator, *, explained: bool
) -> ConditionResult:
    missed = [each for each in judged if each.failed]
    checks = [replace(each.result, status="explained") if explained and each.failed else each.result for each in judged]
    status = min((check.status for check in checks), key=_WORST_FIRST.index)
    remedies = dict.fromkeys(each.fitting(condition.remedy) for each in missed)
    spans = [span for each in missed for span in locate(each.check.expression, each.allowed, evaluator)]
    return ConditionResult(
        id=name,
        title=condition.title,
        status=status,
        remedy=Joined(map(Term, remedies)) if status == "failed" else None,
        checks=checks,
        where=stretches(spans, evaluator.run.record.whole_log),
    )


def judge_check(check: Check, evaluator: Evaluator, estimates: dict[str, Estimate]) -> _Judged:
    obstacles: list[UnmeasurableError] = []
    estimate = estimates.get(check.expression.name) if isinstance(check.expression, Reference) else None
    margin = COVERAGE_FACTOR * (estimate.standard or 0) if estimate and check.plus_uncertainty else 0

    def in_si(expression: Expression, tolerance: Tolerance | None = None, sign: int = 0) -> float | None:
        try:
            number: float = evaluator.compute(expression)
        except UnmeasurableError as error:
            obstacles.append(error)
            return None
        return number + sign * (tolerance.around(number) + margin) if tolerance else number

    measured = in_si(check.expression)
    low = in_si(*check.minimum, sign=-1) if check.minimum else None
    high = in_si(*check.maximum, sign=1) if check.maximum else None
    value, minimum, maximum = (None if each is None else in_unit(each, check.unit) for each in (measured, low, high))
    status: Status
    if value is None or obstacles:
        status = "not checked" if all(isinstance(obstacle, NotGivenError) for obstacle in obstacles) else "failed"
    else:
        slack = _ROUNDING * max(abs(value), 1e-3)
        inside = (minimum is None or value >= minimum - slack) and (maximum is None or value <= maximum + slack)
        status = "passed" if inside else "failed"
    ours = "tesstd" if evaluator.procedure.file.shipped else "laboratory"
    result = CheckResult(
        title=check.title,
        status=status,
        value=value,
        minimum=minimum,
        maximum=maximum,
        limit_from=ours if check.limit_from == "ours" else check.limit_from,
        reason=obstacles[0].reason if obstacles else None,
        cause=measured.cause if isinstance(measured, Traced) and status == "failed" and not obstacles else None,
        **unit_fields(check.unit),
    )
    allowed = Band(-math.inf if low is None else low, math.inf if high is None else high)
    return _Judged(check, result, allowed, obstacles)
