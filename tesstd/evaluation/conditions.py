"""Holding a test to its procedure's conditions. What cannot be measured fails; only what is optional goes unchecked.

A failure that the procedure puts down to another failed condition is left unchecked too, until that one is mended.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from tesstd.evaluation.consequences import behind_missing_phases, first_causes
from tesstd.evaluation.evaluator import Evaluator, in_unit, size_in_unit, unit_fields
from tesstd.evaluation.places import locate, stretches
from tesstd.evaluation.uncertainty import COVERAGE_FACTOR, Estimate
from tesstd.measures.definition import Band, Diagnosis, NotGivenError, Traced, UnmeasurableError
from tesstd.messages import Figure, Filled, Joined, Message, Term, listed
from tesstd.procedure.model import Call, Check, Condition, Expression, Reference, Remedy, Tolerance
from tesstd.result import CheckResult, ConditionResult, Status
from tesstd.submission.model import SubmittedTest
from tesstd.units import unit_label

# Forgives the rounding of unit conversions, and nothing that a sensor could show.
_ROUNDING = 1e-9
_NO_ALLOWANCE = 1e-9
_WORST_FIRST: tuple[Status, ...] = ("failed", "explained", "passed", "not checked")


@dataclass(frozen=True)
class _Judged:
    check: Check
    result: CheckResult
    limits: Band
    """As the procedure sets them."""
    allowed: Band
    """The same, with any margin that the measure has not already taken off its value."""
    obstacles: list[UnmeasurableError]
    diagnosis: Diagnosis | None

    @property
    def failed(self) -> bool:
        return self.result.status == "failed"

    def fitting(self, remedy: Remedy) -> str:
        if not self.diagnosis:
            return Term(self._own(remedy))
        if self.diagnosis.is_whole_cause:
            return self.diagnosis.remedy
        return Joined([self.diagnosis.remedy, Term(self._own(remedy))])

    def _own(self, remedy: Remedy) -> str:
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
        id=name,
        title=condition.title,
        status="not checked",
        remedy=None,
        checks=checks,
        follows_from=causes,
        plausibility=condition.is_plausibility,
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
        remedy=Joined(remedies) if status == "failed" else None,
        checks=checks,
        where=stretches(spans, evaluator.run.record.whole_log),
        plausibility=condition.is_plausibility,
    )


def judge_check(check: Check, evaluator: Evaluator, estimates: dict[str, Estimate]) -> _Judged:
    obstacles: list[UnmeasurableError] = []

    def in_si(expression: Expression, tolerance: Tolerance | None = None, sign: int = 0) -> float | None:
        try:
            number: float = evaluator.compute(expression)
        except UnmeasurableError as error:
            obstacles.append(error)
            return None
        return number + sign * tolerance.around(number) if tolerance else number

    def shown(number: float | None, moved_by: float = 0.0) -> float | None:
        return None if number is None else in_unit(number + moved_by if moved_by else number, check.unit)

    computed = in_si(check.expression)
    low = in_si(*check.minimum, sign=-1) if check.minimum else None
    high = in_si(*check.maximum, sign=1) if check.maximum else None
    limits = Band(-math.inf if low is None else low, math.inf if high is None else high)
    margin = _margin(check, evaluator, estimates, None if obstacles else computed, limits)
    allowed, allows = Band(limits.low - margin, limits.high + margin), evaluator.procedure.allows_for_log
    measured, allowance = computed, margin
    if allows and isinstance(computed, Traced):
        measured, allowance = computed.measured, margin + computed.allowance
    value, minimum, maximum = shown(measured), shown(low, -allowance), shown(high, allowance)
    status = _status(value, minimum, maximum, obstacles)
    diagnosis = _diagnosis(check, evaluator, allowed) if allows and status == "failed" else None
    cause = computed.cause if isinstance(computed, Traced) and status == "failed" and not obstacles else None
    ours = "tesstd" if evaluator.procedure.has_from_tesstd(check) else "laboratory"
    result = CheckResult(
        title=check.title,
        status=status,
        value=value,
        minimum=minimum,
        maximum=maximum,
        limit_from=ours if check.limit_from == "ours" else check.limit_from,
        reason=obstacles[0].reason if obstacles else None,
        cause=diagnosis.cause if diagnosis else cause,
        allowance=size_in_unit(allowance, check.unit) if allows and allowance > _NO_ALLOWANCE else None,
        **unit_fields(check.unit),
    )
    return _Judged(check, result, limits, allowed, obstacles, diagnosis)


def _status(
    value: float | None, minimum: float | None, maximum: float | None, obstacles: list[UnmeasurableError]
) -> Status:
    if value is None or obstacles:
        return "not checked" if all(isinstance(obstacle, NotGivenError) for obstacle in obstacles) else "failed"
    slack = _ROUNDING * max(abs(value), 1e-3)
    inside = (minimum is None or value >= minimum - slack) and (maximum is None or value <= maximum + slack)
    return "passed" if inside else "failed"


def _margin(
    check: Check, evaluator: Evaluator, estimates: dict[str, Estimate], value: float | None, limits: Band
) -> float:
    """Return by how much, in SI, a value may pass its limits."""
    estimate = estimates.get(check.expression.name) if isinstance(check.expression, Reference) else None
    if estimate and check.plus_uncertainty:
        return COVERAGE_FACTOR * (estimate.standard or 0)
    call = evaluator.defined_as(check.expression)
    if not (evaluator.procedure.allows_for_log and isinstance(call, Call) and call.measure.allowance):
        return 0.0
    # A source's limit stands as it is written, but no log can time anything better than to one interval.
    may_give_way = check.limit_from == "ours" or call.measure.kind == "time"
    if not may_give_way or value is None or _status(value, limits.low, limits.high, []) == "passed":
        return 0.0
    try:
        return float(call.measure.allowance(evaluator.run, **evaluator.arguments(call)))
    except UnmeasurableError:
        return 0.0


def _diagnosis(check: Check, evaluator: Evaluator, allowed: Band) -> Diagnosis | None:
    call = evaluator.defined_as(check.expression)
    if isinstance(call, Call) and call.measure.diagnosis:
        with suppress(UnmeasurableError):
            return call.measure.diagnosis(evaluator.run, allowed, **evaluator.arguments(call))
    return None
