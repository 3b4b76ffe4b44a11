"""Several units of one model: their mean and spread, and one statement of conformity for the model."""

import math
from dataclasses import replace
from statistics import fmean, stdev
from typing import NamedTuple, get_args

from tesstd.evaluation.conformity import verified_together
from tesstd.evaluation.evaluator import in_unit
from tesstd.evaluation.represented import nearest, represented
from tesstd.measures.eu_label import class_names
from tesstd.messages import Joined, Message, listed
from tesstd.result import Conformity, Index, Outcome, Sample, Statement, TestResult, Value
from tesstd.submission.declarations import EU_VERIFICATION
from tesstd.submission.model import SubmittedTest
from tesstd.units import parse_quantity

# A standard deviation needs two values.
_FEWEST_UNITS = 2
_NO_MEAN = Message("reason.too_few_units", "fewer than two units have a valid result")
_UNLIKE = Message("reason.unlike_units", "the units' tests differ in their parameters or in the origin of their data")
_OVERSTATED = Message("caveat.overstated", "the declared value is more favourable than the sampling rule gives")
_PER_CENT_DECIMALS = 2


class _Statistics(NamedTuple):
    values: list[float]
    mean: Value
    deviation: Value
    """The standard deviation, with n − 1."""


def samples(tests: list[SubmittedTest], results: list[TestResult]) -> list[Sample]:
    """`results` already hold their own statements of conformity."""
    found = []
    for group in _tested_alike(tests):
        units = _one_test_a_unit(group, tests, results)
        if len(units) < _FEWEST_UNITS:
            continue
        first = results[units[0]]
        declared = {name for number in group for name in tests[number].declared}
        numeric = [name for name in first.indices if tests[units[0]].procedure.indices[name].unit]
        rules = tests[units[0]].procedure.represented
        statistics = {
            name: _statistics(name, units, group, tests, results)
            for name in numeric
            if name in first.headlines or name in declared or name in rules
        }
        sample = Sample(
            tests=[number + 1 for number in units],
            mean={name: each.mean for name, each in statistics.items()},
            standard_deviation={name: each.deviation for name, each in statistics.items()},
            represented={name: _represented(name, statistics[name], [tests[n] for n in group]) for name in rules},
            conformity=_conformity(group, tests, results),
        )
        found.append(sample)
    return sorted(found, key=lambda sample: sample.tests)


def _are_alike(one: SubmittedTest, other: SubmittedTest) -> bool:
    return (
        one.procedure.file.sha256 == other.procedure.file.sha256
        and one.origin == other.origin
        and one.parameters == other.parameters
    )


def _tested_alike(tests: list[SubmittedTest]) -> list[list[int]]:
    """The units of an EU verification are judged together, and so are always a sample of their own."""
    verifications = [group for group in verified_together(tests) if len(group) > 1]
    groups: list[list[int]] = []
    for number, test in enumerate(tests):
        if not test.serial or any(number in group for group in verifications):
            continue
        if group := next((group for group in groups if _are_alike(tests[group[0]], test)), None):
            group.append(number)
        else:
            groups.append([number])
    return verifications + groups


def _one_test_a_unit(group: list[int], tests: list[SubmittedTest], results: list[TestResult]) -> list[int]:
    """A unit that was tested again is represented by its first valid test."""
    units: list[int] = []
    for number in sorted(group, key=lambda number: results[number].verdict == "invalid"):
        test = tests[number]
        if all(test.serial != tests[unit].serial and test.log_identity != tests[unit].log_identity for unit in units):
            units.append(number)
    return sorted(units)


def _statistics(
    name: str, units: list[int], group: list[int], tests: list[SubmittedTest], results: list[TestResult]
) -> _Statistics:
    indices = {number: results[number].indices[name] for number in units}
    invalid = [number for number in units if results[number].verdict == "invalid"]
    valid = [number for number in units if number not in invalid]
    lacking = [number for number in valid if indices[number].value is None or indices[number].meaningless]
    counted = [number for number in valid if number not in lacking]
    form = indices[units[0]]
    empty = Value(
        title=form.title,
        symbol=form.symbol,
        value=None,
        unit=form.unit,
        percent=form.percent,
        decimals=_decimals(list(indices.values())),
        difference=form.difference,
    )
    if not all(_are_alike(tests[units[0]], tests[number]) for number in units):
        empty = replace(empty, reason=_UNLIKE)
    elif len(counted) < _FEWEST_UNITS:
        empty = replace(empty, reason=_NO_MEAN)
    if empty.reason:
        return _Statistics([], empty, replace(empty, difference=True))
    caveats = [
        Message("caveat.invalid_unit", "test {number} is invalid and is left out", number=number + 1)
        for number in invalid
    ]
    caveats += [
        Message("caveat.unit_without_value", "test {number} gives no usable value and is left out", number=number + 1)
        for number in lacking
    ]
    caveats += [
        Message("caveat.repeated_unit", "test {number} repeats a unit or a log and is left out", number=number + 1)
        for number in group
        if number not in units
    ]
    caveats += [
        Message(
            "caveat.of_unit", "the value of test {number} is {caveat}", number=number + 1, caveat=indices[number].caveat
        )
        for number in counted
        if indices[number].caveat
    ]
    values = [float(indices[number].value or 0) for number in counted]
    mean = replace(empty, value=fmean(values), caveat=Joined(caveats, "; ") or None)
    return _Statistics(values, mean, replace(mean, value=stdev(values), difference=True))


def _represented(name: str, statistics: _Statistics, tests: list[SubmittedTest]) -> Value:
    rule, index = tests[0].procedure.represented[name], tests[0].procedure.indices[name]
    form = replace(statistics.mean, decimals=int(rule["decimals"]))
    if not (statistics.values and index.unit):
        return form
    step = 10.0 ** -(int(rule["decimals"]) + (_PER_CENT_DECIMALS if form.percent else 0))
    sign = 1 if index.better == "more" else -1
    divisor = parse_quantity(rule["divisor"], "ratio") if "divisor" in rule else None
    values = [nearest(each, step) for each in statistics.values] if rule.get("round_each_unit") else statistics.values
    value = represented(values, step=step, divisor=divisor, more_is_better=sign > 0)
    claims = [in_unit(float(test.declared[name].value), index.unit) for test in tests if name in test.declared]
    overstated = any(sign * (claim - value) > step / 2 for claim in claims)
    caveats = [form.caveat, _OVERSTATED if overstated else None]
    return replace(form, value=round(value, 12), caveat=Joined(filter(None, caveats), "; ") or None)


def _decimals(indices: list[Index]) -> int | None:
    """As many as the best known unit is printed with: to the second digit of its uncertainty."""
    sizes = [each.expanded_uncertainty * (100 if each.percent else 1) for each in indices if each.expanded_uncertainty]
    return min(max(1 - math.floor(math.log10(float(f"{min(sizes):.1e}"))), 0), 9) if sizes else indices[0].decimals


def _conformity(group: list[int], tests: list[SubmittedTest], results: list[TestResult]) -> Conformity | None:
    """None unless every test declares the same values under the same rule. Each then keeps its own statement."""
    first = tests[group[0]]
    claims = [
        (tests[number].decision_rule, {name: each.value for name, each in tests[number].declared.items()})
        for number in group
    ]
    judged = {number: own for number in group if (own := results[number].conformity)}
    if not judged or any(claim != claims[0] for claim in claims):
        return None
    if first.decision_rule == EU_VERIFICATION:
        statements = [_with_first_unit_named(each, first) for each in judged[group[0]].statements]
    else:
        invalid = [number + 1 for number in group if number not in judged]
        statements = [_of_worst_unit(name, judged, invalid, tests, results) for name in first.declared]
    return Conformity(rule=first.decision_rule, statements=statements)


def _with_first_unit_named(statement: Statement, first: SubmittedTest) -> Statement:
    """A statement has a note of its own only if the first unit missed."""
    note = Message(
        "conformity.first_unit_decides",
        "The first unit, serial number {serial}, is within the verification tolerance and decides alone.",
        serial=first.serial,
    )
    return replace(statement, note=statement.note or note)


def _of_worst_unit(
    name: str, judged: dict[int, Conformity], invalid: list[int], tests: list[SubmittedTest], results: list[TestResult]
) -> Statement:
    statements = {number: next(each for each in own.statements if each.index == name) for number, own in judged.items()}

    def badness(number: int) -> tuple[int, float]:
        """Under a rule with a guard band, a better value with a larger uncertainty can have the worse outcome."""
        outcome, value = get_args(Outcome).index(statements[number].outcome), statements[number].value
        if isinstance(value, str):
            return outcome, class_names(tests[number].procedure.published).index(value)
        return outcome, value if results[number].indices[name].better == "less" else -value

    worst = max(statements, key=badness)
    notes = [
        Message(
            "conformity.worst_unit_decides",
            "Every unit must meet the declared value, so the least favourable one decides: serial number "
            "{serial}, test {number}.",
            serial=tests[worst].serial,
            number=worst + 1,
        ),
        Message(
            "conformity.invalid_units",
            "Invalid tests are not judged: {numbers}.",
            numbers=listed(invalid, len(invalid)),
        )
        if invalid
        else None,
        *dict.fromkeys(each.note for each in statements.values()),
    ]
    return replace(statements[worst], note=Joined(filter(None, notes)))
