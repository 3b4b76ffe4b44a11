"""Parameters that one test of a submission measures for another, as a first-hour rating chooses a draw pattern."""

from dataclasses import replace
from statistics import fmean
from typing import Any

from tesstd.errors import Finding, InputError
from tesstd.evaluation.conditions import judge_conditions
from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import UnmeasurableError
from tesstd.messages import Message, Term, listed
from tesstd.submission.model import SubmittedTest


def with_supplied_parameters(tests: list[SubmittedTest]) -> list[SubmittedTest]:
    suppliers = {
        number: Evaluator(test.procedure, test.record, test.parameters)
        for number, test in enumerate(tests)
        if test.procedure.supplies and any(test.procedure.supplies.keys() & each.parameters.keys() for each in tests)
    }
    valid = {
        number
        for number, evaluator in suppliers.items()
        if all(condition.status != "failed" for condition in judge_conditions(tests[number], evaluator, {}))
    }
    completed = []
    for test in tests:
        # A simulation never feeds a measurement.
        usable = [number for number in suppliers if tests[number].origin == "measured" or test.origin == "simulated"]
        for name in test.procedure.parameters:
            own = [number for number in usable if name in tests[number].procedure.supplies]
            # With an invalid supplier nothing is certified, but the laboratory still sees its other results.
            chosen = [number for number in own if number in valid] or own
            test = _completed(test, name, {number: suppliers[number] for number in chosen})
        completed.append(test)
    return completed


def _completed(test: SubmittedTest, name: str, suppliers: dict[int, Evaluator]) -> SubmittedTest:
    """A stated choice stands, for a condition to judge. A stated number gives way to the measured one."""
    awaited = test.awaited.get(name)
    if not awaited and (not suppliers or test.procedure.parameters[name].choices):
        return test
    value = _of_the_model(name, list(suppliers.values()))
    if not awaited:
        stated = {key: text for key, text in test.stated_parameters.items() if key != name}
        supplied = replace(test, parameters=test.parameters | {name: value}, stated_parameters=stated)
        return supplied if isinstance(value, float) else test
    if value not in awaited.choices:
        raise InputError([awaited.missing])
    title, numbers = test.procedure.parameters[name].title, [number + 1 for number in suppliers]
    message = Message(
        "finding.parameter_measured",
        "{title}: {value}, as found by test {numbers}.",
        title=Term(title),
        value=Term(value),
        numbers=listed(numbers, len(numbers)),
    )
    return replace(
        test,
        parameters=test.parameters | {name: awaited.choices[value]},
        stated_parameters={name: value} | test.stated_parameters,
        findings=[*test.findings, Finding(code="parameter_measured", message=message)],
    )


def _of_the_model(name: str, units: list[Evaluator]) -> Any:
    """The mean of a number over the units, or the word that follows from such means. None if a unit has no value."""
    if not units:
        return None
    first = units[0].procedure
    alike, index = [each for each in units if each.procedure.file == first.file], first.supplies[name]
    numbers = [key for key in {index} | first.needs(index) if key in first.indices and first.indices[key].unit]
    try:
        return units[0].assuming({key: fmean(each.value(key) for each in alike) for key in numbers}).value(index)
    except UnmeasurableError:
        return None
