"""Judging declared values by a decision rule (ILAC G8:09/2019; Regulations 812/2013 and 814/2013)."""

from collections import defaultdict
from dataclasses import replace
from statistics import fmean

from tesstd.errors import InputError
from tesstd.evaluation.evaluator import Evaluator, in_unit
from tesstd.measures.eu_label import class_names
from tesstd.messages import Joined, Message
from tesstd.result import Conformity, Declarable, Index, Outcome, Statement, TestResult, Verdict
from tesstd.submission.declarations import (
    EU_VERIFICATION,
    GUARD_BAND,
    RULES_WITH_UNCERTAINTY,
    Declaration,
    eu_verification,
    rated_by_class,
)
from tesstd.submission.model import SubmittedTest
from tesstd.units import parse_quantity
from tesstd.version import AWAITS_FURTHER_UNITS

# Forgives the rounding of unit conversions.
_ROUNDING = 1e-12
_FURTHER_UNITS_DECIDE = Message(
    "conformity.further_units_decide",
    "The first unit is outside the verification tolerance, so the mean of the three further units decides.",
)
_FURTHER_UNITS_MISSING = Message(
    "conformity.further_units_missing",
    "The first unit is outside the verification tolerance. "
    "The mean of three further units decides, and has not been established.",
)
_CLASS_BY_DECLARED_VALUES = Message(
    "conformity.class_by_declared_values", "The declared class may be no better than that of the declared values."
)
_CLASS_WITH_TOLERANCE = Message(
    "conformity.class_with_tolerance", "The declared class is met if a value within the verification tolerance has it."
)
_PARTIAL_BUDGET = Message("conformity.partial_budget", "The uncertainty omits inputs for which none was declared.")


def judge_declarations(
    tests: list[SubmittedTest], results: list[TestResult], evaluators: list[Evaluator]
) -> list[TestResult]:
    """The results with their statements of conformity. An invalid test gets none."""
    results = [
        replace(result, declarable=_declarable(test, result)) for test, result in zip(tests, results, strict=True)
    ]
    judged = list(results)
    for numbers in verified_together(tests):
        valid = [number for number in numbers if results[number].verdict == "valid"]
        if numbers[0] not in valid:
            continue
        first = tests[numbers[0]]
        counted = numbers if valid == numbers else numbers[:1]
        units = [results[number] for number in counted]
        statements = [_statement(name, first, units, [evaluators[n] for n in counted]) for name in first.declared]
        conformity = Conformity(rule=first.decision_rule, statements=statements)
        for number in valid:
            judged[number] = replace(results[number], conformity=conformity, verdict=_verdict(statements))
    return judged


def _declarable(test: SubmittedTest, result: TestResult) -> Declarable | None:
    """The EU's verification tolerance is not for suppliers, so that rule allows nothing better than was measured."""
    values, needs_uncertainty = {}, test.decision_rule in RULES_WITH_UNCERTAINTY
    for name, index in result.indices.items():
        band = index.expanded_uncertainty if needs_uncertainty else 0.0
        is_rated = index.better and (index.headline or name in test.declared) and not index.caveat
        if is_rated and isinstance(index.value, float) and band is not None:
            values[name] = index.value + band if index.better == "less" else index.value - band
    return Declarable(rule=test.decision_rule, values=values) if values and result.verdict == "valid" else None


def _verdict(statements: list[Statement]) -> Verdict:
    outcomes = {statement.outcome for statement in statements}
    if outcomes & {"fail", "conditional fail"}:
        return "nonconforming"
    return "undecided" if "undecided" in outcomes else "valid"


def verified_together(tests: list[SubmittedTest]) -> list[list[int]]:
    """Tests that verify the same declared values go together: the first unit, and then the further ones."""
    groups: dict[object, list[int]] = defaultdict(list)
    for number, test in enumerate(tests):
        claim = (test.procedure.file.sha256, *sorted((name, item.value) for name, item in test.declared.items()))
        if test.declared:
            groups[claim if test.decision_rule == EU_VERIFICATION else number].append(number)
    for numbers in groups.values():
        units = [tests[number] for number in numbers]
        further = eu_verification(units[0].procedure)["further_units"] if len(units) > 1 else 0
        place = next(iter(units[-1].declared.values()))
        if len(units) not in (1, 1 + further):
            raise _refusal(
                place, f"{len(units)} tests verify these values.", f"Give one unit, or one and {further} more."
            )
        serials, logs = {unit.serial for unit in units} - {None}, {unit.log_identity for unit in units}
        if len(units) > 1 and not len(serials) == len(logs) == len(units):
            raise _refusal(
                place, "The further units must be other tanks.", "Give each test its own `serial` and its own log."
            )
    return list(groups.values())


def _refusal(declaration: Declaration, message: str, remedy: str) -> InputError:
    return InputError([replace(declaration.place, message=message, remedy=remedy)])


def _statement(name: str, test: SubmittedTest, units: list[TestResult], evaluators: list[Evaluator]) -> Statement:
    index, declaration, unit = units[0].indices[name], test.declared[name], test.procedure.indices[name].unit
    if missing := next((result.indices[name] for result in units if result.indices[name].value is None), None):
        raise _refusal(
            declaration, f"{name} cannot be judged, as {missing.reason}.", "Supply what it needs, or do not declare it."
        )
    if index.caveat:
        raise _refusal(
            declaration, f"{name} cannot be judged: it is {index.caveat}.", "Do not declare it for this test."
        )
    if unit and not isinstance(declaration.value, str):
        return _value_statement(name, in_unit(declaration.value, unit), test, units)
    if test.decision_rule == EU_VERIFICATION:
        return _verified_class(name, str(declaration.value), test, evaluators)
    return _class_statement(name, index, str(declaration.value), test, units[0])


def _value_statement(name: str, declared: float, test: SubmittedTest, units: list[TestResult]) -> Statement:
    index = units[0].indices[name]
    value, worse = float(index.value or 0), 1 if index.better == "less" else -1
    limit, band, note = declared, 0.0, None
    if test.decision_rule in RULES_WITH_UNCERTAINTY:
        band = _guard_band(name, index, test)
        if test.decision_rule == GUARD_BAND:
            limit, band = declared - worse * band, 0.0
        note = _PARTIAL_BUDGET if index.undeclared else None
    elif test.decision_rule == EU_VERIFICATION:
        limit = declared * (1 + worse * _tolerance(name, test))
        if _outcome(worse * (value - limit), limit, 0) == "fail":
            further = [float(result.indices[name].value or 0) for result in units[1:]]
            note = _FURTHER_UNITS_MISSING
            if further:
                value, note = fmean(further), _FURTHER_UNITS_DECIDE
    outcome = _outcome(worse * (value - limit), limit, band)
    if note is _FURTHER_UNITS_MISSING and test.record.method >= AWAITS_FURTHER_UNITS:
        outcome = "undecided"
    return Statement(index=name, declared=declared, limit=limit, value=value, outcome=outcome, note=note)


def _tolerance(name: str, test: SubmittedTest) -> float:
    return parse_quantity(eu_verification(test.procedure)["tolerances"][name], "ratio")


def _verified_class(name: str, declared: str, test: SubmittedTest, units: list[Evaluator]) -> Statement:
    """A class has no tolerance of its own. It must follow from declared values that are, or could be, within theirs."""
    classes, rated = class_names(test.procedure.published), rated_by_class(name, test.procedure)
    stated = {key: each.value for key, each in test.declared.items() if key != name}

    def judged(among: list[Evaluator], note: str) -> Statement:
        measured = {key: fmean(unit.value(key) for unit in among) for key in rated}
        best = {key: value / (1 + _tolerance(key, test)) for key, value in measured.items()}
        allowed = str(among[0].assuming(best | stated).value(name))
        return Statement(
            index=name,
            declared=declared,
            limit=declared,
            value=str(among[0].assuming(measured).value(name)),
            outcome="pass" if classes.index(allowed) <= classes.index(declared) else "fail",
            note=note,
        )

    if stated.keys() >= set(rated):
        return judged(units[:1], _CLASS_BY_DECLARED_VALUES)
    first = judged(units[:1], _CLASS_WITH_TOLERANCE)
    if first.outcome == "pass":
        return first
    if units[1:]:
        return judged(units[1:], Joined([_FURTHER_UNITS_DECIDE, _CLASS_WITH_TOLERANCE]))
    return replace(first, outcome="undecided", note=_FURTHER_UNITS_MISSING)


def _guard_band(name: str, index: Index, test: SubmittedTest) -> float:
    if index.expanded_uncertainty is None:
        message = (
            f"The decision rule {test.decision_rule} needs an uncertainty of {name}, but {index.uncertainty_reason}."
        )
        raise _refusal(test.declared[name], message, "Declare the uncertainties of its inputs, or use the rule simple.")
    return index.expanded_uncertainty


def _outcome(excess: float, limit: float, band: float) -> Outcome:
    """`excess` is how far the value lies on the worse side of its limit."""
    excess -= _ROUNDING * abs(limit)
    if excess <= 0:
        return "pass" if excess <= -band else "conditional pass"
    return "conditional fail" if excess <= band else "fail"


def _class_statement(name: str, index: Index, declared: str, test: SubmittedTest, result: TestResult) -> Statement:
    classes = class_names(test.procedure.published)

    def meets(word: object) -> bool:
        return classes.index(str(word)) <= classes.index(declared)

    doubtful, note = False, None
    if test.decision_rule in RULES_WITH_UNCERTAINTY:
        # A class is uncertain through the loss or the consumption that it rates.
        behind = {
            key: item
            for key, item in result.indices.items()
            if key in test.procedure.needs(name) and item.better == "less"
        }
        if not any(item.expanded_uncertainty for item in behind.values()):
            _guard_band(name, index, test)
        doubtful = any(meets(word) != meets(index.value) for word in index.alternatives)
        note = _PARTIAL_BUDGET if any(item.undeclared for item in behind.values()) else None
    outcome: Outcome
    if not doubtful:
        outcome = "pass" if meets(index.value) else "fail"
    elif test.decision_rule == GUARD_BAND:
        outcome = "fail"
    else:
        outcome = "conditional pass" if meets(index.value) else "conditional fail"
    return Statement(index=name, declared=declared, limit=declared, value=str(index.value), outcome=outcome, note=note)
