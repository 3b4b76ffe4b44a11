"""What `evaluate` would find if the logs ended here, without the cost of uncertainty budgets."""

from dataclasses import dataclass, replace

from tesstd.evaluation.assessment import assess, in_context
from tesstd.evaluation.conditions import judge_conditions
from tesstd.evaluation.evaluator import Evaluator
from tesstd.result import ConditionResult
from tesstd.submission.model import Submission, SubmittedTest


@dataclass(frozen=True)
class Verdict:
    test: SubmittedTest
    evaluator: Evaluator
    conditions: list[ConditionResult]

    @property
    def valid(self) -> bool:
        return all(condition.status != "failed" for condition in self.conditions)


def verdicts(submission: Submission) -> list[Verdict]:
    tests = in_context(submission.tests)
    done: dict[int, Verdict] = {}
    # As in evaluation, the tests that measure the loss rate go first.
    for number in sorted(range(len(tests)), key=lambda number: not tests[number].procedure.provides):
        test = _with_measured_loss_rate(tests[number], list(done.values()))
        evaluator = Evaluator(test.procedure, test.record, test.parameters)
        done[number] = Verdict(test, evaluator, judge_conditions(test, evaluator, {}))
    if any(map(_hangs_on_uncertainty, done.values())):
        full = assess(submission)
        return [
            Verdict(replace(test, record=evaluator.run.record), evaluator, result.conditions)
            for test, evaluator, result in zip(tests, full.evaluators, full.result.tests, strict=True)
        ]
    return [done[number] for number in range(len(tests))]


def _with_measured_loss_rate(test: SubmittedTest, done: list[Verdict]) -> SubmittedTest:
    for other in done:
        name = other.test.procedure.provides.get("heat_loss_rate")
        usable = other.valid and (other.test.origin == "measured" or test.origin == "simulated")
        if name and usable and not test.procedure.provides and other.evaluator.reported(name).value is not None:
            store = replace(test.record.store, heat_loss_rate=other.evaluator.value(name))
            return replace(test, record=replace(test.record, store=store))
    return test


def _hangs_on_uncertainty(verdict: Verdict) -> bool:
    """An uncertainty only ever widens a limit, so it matters only where nothing else fails."""
    conditions = verdict.test.procedure.conditions
    failed = [conditions[each.id] for each in verdict.conditions if each.status == "failed"]
    return bool(failed) and all(any(check.plus_uncertainty for check in each.checks) for each in failed)
