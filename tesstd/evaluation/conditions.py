"""Holding a test to its procedure's conditions. What cannot be measured fails; only what is optional goes unchecked."""

from dataclasses import replace

from tesstd.evaluation.evaluator import Evaluator, in_unit, unit_fields
from tesstd.measures.definition import NotGivenError, Traced, UnmeasurableError
from tesstd.procedure.model import Check, Condition, Expression, Tolerance
from tesstd.result import CheckResult, ConditionResult, Status
from tesstd.submission.model import SubmittedTest

# Forgives the rounding of unit conversions, and nothing that a sensor could show.
_ROUNDING = 1e-9
_WORST_FIRST: tuple[Status, ...] = ("failed", "explained", "passed", "not checked")


def judge_conditions(test: SubmittedTest, evaluator: Evaluator) -> list[ConditionResult]:
    """Those that apply under the test's parameters."""
    judged = (_judge(name, condition, test, evaluator) for name, condition in test.procedure.conditions.items())
    return [condition for condition in judged if condition.checks]


def _judge(name: str, condition: Condition, test: SubmittedTest, evaluator: Evaluator) -> ConditionResult:
    choices = test.stated_parameters.items()
    checks = [_judge_check(check, evaluator) for check in condition.checks if check.when.items() <= choices]
    if name in test.explanations:
        checks = [replace(check, status="explained") if check.status == "failed" else check for check in checks]
    status = min((check.status for check in checks), key=_WORST_FIRST.index, default="not checked")
    remedy = condition.remedy if status == "failed" else None
    return ConditionResult(id=name, title=condition.title, status=status, remedy=remedy, checks=checks)


def _judge_check(check: Check, evaluator: Evaluator) -> CheckResult:
    obstacles: list[UnmeasurableError] = []
    causes: list[str | None] = []

    def number(expression: Expression, tolerance: Tolerance | None = None, sign: int = 0) -> float | None:
        try:
            value: float = evaluator.compute(expression)
        except UnmeasurableError as error:
            obstacles.append(error)
            return None
        causes.append(value.cause if isinstance(value, Traced) else None)
        return in_unit(value + sign * tolerance.around(value) if tolerance else value, check.unit)

    value = number(check.expression)
    minimum = number(*check.minimum, sign=-1) if check.minimum else None
    maximum = number(*check.maximum, sign=1) if check.maximum else None
    status: Status
    if value is None or obstacles:
        status = "not checked" if all(isinstance(obstacle, NotGivenError) for obstacle in obstacles) else "failed"
    else:
        slack = _ROUNDING * max(abs(value), 1e-3)
        inside = (minimum is None or value >= minimum - slack) and (maximum is None or value <= maximum + slack)
        status = "passed" if inside else "failed"
    ours = "tesstd" if evaluator.procedure.file.shipped else "laboratory"
    return CheckResult(
        title=check.title,
        status=status,
        value=value,
        minimum=minimum,
        maximum=maximum,
        limit_from=ours if check.limit_from == "ours" else check.limit_from,
        reason=str(obstacles[0]) if obstacles else None,
        cause=causes[0] if status == "failed" and not obstacles else None,
        **unit_fields(check.unit),
    )
