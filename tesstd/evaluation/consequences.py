"""Telling the conditions that fail in their own right from those that fail because another one does."""

from collections.abc import Mapping, Sequence

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import UnmeasurableError


def behind_missing_phases(obstacles: Sequence[Sequence[UnmeasurableError]], evaluator: Evaluator) -> set[str]:
    """Given what stands in the way of each failed check: the conditions named by the missing phases that block all."""
    named = _causes_by_obstacle(evaluator)
    of_checks = [{cause for error in errors for cause in named.get(error, ())} for errors in obstacles]
    return set().union(*of_checks) if all(of_checks) else set()


def _causes_by_obstacle(evaluator: Evaluator) -> dict[UnmeasurableError, tuple[str, ...]]:
    """An Evaluator raises one and the same error for all that is built on a phase, so only the first phase counts."""
    procedure, missing = evaluator.procedure, {}
    for name, phase in procedure.phases.items():
        try:
            if phase.follows_from:
                evaluator.value(name)
        except UnmeasurableError as error:
            missing[name] = error
    return {
        error: procedure.phases[name].follows_from
        for name, error in missing.items()
        if not any(missing.get(earlier) is error for earlier in procedure.needs(name))
    }


def first_causes(failed: Mapping[str, set[str]]) -> dict[str, list[str]]:
    """For each failed condition, given those that it may follow from: the failed ones at the head of its chains.

    A head follows from nothing, so one failure always remains. Conditions that only follow from each other have none.
    """
    direct = {name: (causes & failed.keys()) - {name} for name, causes in failed.items()}
    found = {}
    for name, causes in direct.items():
        reached = set(causes)
        while further := {cause for each in reached for cause in direct[each]} - reached:
            reached |= further
        found[name] = [cause for cause in failed if cause in reached and not direct[cause]]
    return found
