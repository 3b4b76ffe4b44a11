"""Verdicts, conditions and comparisons in words."""

from collections.abc import Iterable
from dataclasses import replace

from tesstd.display.numbers import brief_text, check_texts, lower_first, value_text
from tesstd.errors import counted, listing
from tesstd.evaluation.charts import time_unit
from tesstd.result import Comparison, ConditionResult, LogSummary, Result, Stretch, TestResult, Value

SIMULATED = "Simulated data: not a measurement of a real product"

_MOST_PLACES_NAMED = 3
_VERDICTS = {
    "valid": "No condition of the procedure failed.",
    "invalid": "The procedure was not followed, so the indices are for information only.",
    "nonconforming": "The test is valid, but a declared value is not met.",
}


def failures(test: TestResult) -> list[str]:
    """For each failed condition: what is wrong and where, what to change, and what could not be checked for it."""
    texts = []
    for condition in test.conditions:
        if condition.status == "failed":
            held_up = [other.id for other in test.conditions if condition.id in other.follows_from]
            waiting = f" Not checked until this is put right: {listing(held_up, len(held_up))}." if held_up else ""
            texts.append(f"{_miss_text(condition, test)} {condition.remedy}{waiting}")
    return texts


def explained(test: TestResult) -> list[str]:
    """For each condition that is not met but that the laboratory has explained: what is wrong, and where."""
    return [
        f"Not met, but explained by the laboratory: {_miss_text(condition, test)}"
        for condition in test.conditions
        if condition.status == "explained"
    ]


def _miss_text(condition: ConditionResult, test: TestResult) -> str:
    missed = [check for check in condition.checks if check.status == condition.status]
    sentences = []
    for check in missed:
        measured, limit = check_texts(check)
        what = f"cannot be measured, as {check.reason}" if check.reason else f"{measured}, against a limit of {limit}"
        sentences.append(f"{check.title} ({condition.id}): {what}")
    if condition.where:
        sentences.append(f"Where: {_place_text(condition.where, test.log)}")
    sentences += dict.fromkeys(check.cause for check in missed if check.cause)
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences)


def _place_text(where: list[Stretch], log: LogSummary) -> str:
    """In the unit of the charts' time axis."""
    seconds, unit = time_unit(log.end_s - log.start_s)
    places = []
    for stretch in where[:_MOST_PLACES_NAMED]:
        start, end = (f"{moment / seconds:.3f}" for moment in (stretch.start_s, stretch.end_s))
        times = f"at {start} {unit}" if start == end else f"from {start} to {end} {unit}"
        places.append(f"{times} ({stretch.file}, line {stretch.line})")
    unnamed = len(where) - len(places)
    return ", ".join(places) + (f" and in {counted(unnamed, 'more place')}" if unnamed else "")


def verdict_texts(subject: Result | TestResult) -> tuple[str, str]:
    tests = subject.tests if isinstance(subject, Result) else [subject]
    alike = [number for number, test in enumerate(tests, 1) if test.verdict == subject.verdict]
    meaning = _VERDICTS[subject.verdict]
    statuses = [condition.status for test in tests for condition in test.conditions]
    excused = _excused_text(statuses.count("explained")) if "explained" in statuses else None
    if excused and subject.verdict == "valid":
        meaning = excused
    if len(alike) < len(tests):
        meaning = f"Test{'s' * (len(alike) > 1)} {listing(alike)}: {lower_first(meaning)}"
    if subject.verdict == "nonconforming":
        rules = (test.conformity.rule for test in tests if test.conformity and test.verdict == subject.verdict)
        meaning += f" Decision rule: {listing(dict.fromkeys(rules))}."
        meaning += f" {excused}" if excused else ""
    if subject.verdict == "valid" and any(test.conformity for test in tests):
        outcomes = {statement.outcome for test in tests if test.conformity for statement in test.conformity.statements}
        meaning += " The declared values are met" + (
            ", some only conditionally." if "conditional pass" in outcomes else "."
        )
    unchecked = statuses.count("not checked")
    if unchecked and subject.verdict != "invalid":
        meaning += f" For lack of optional data, {counted(unchecked, 'condition')} could not be checked."
    return subject.verdict.capitalize(), meaning


def _excused_text(count: int) -> str:
    if count == 1:
        return "One condition of the procedure was not met, and was explained by the laboratory."
    return f"{count} conditions of the procedure were not met, and were explained by the laboratory."


def context_text(test: TestResult) -> str:
    values = [(test.terms | test.indices)[name] for name in test.context]
    return "; ".join(f"{lower_first(value.title)}: {value_text(value)}" for value in values)


def not_computed(values: Iterable[Value]) -> list[str]:
    """One sentence for each reason why values are missing, and for each caveat."""
    by_remark: dict[tuple[str, str], list[str]] = {}
    for value in values:
        if remark := value.caveat or (value.reason and f"not computed, as {value.reason.rstrip('.')}"):
            by_remark.setdefault((remark, "† " * bool(value.caveat)), []).append(value.symbol or value.title)
    return [f"{mark}{', '.join(names)}: {remark}." for (remark, mark), names in by_remark.items()]


def comparison_table(test: TestResult) -> tuple[list[Value], list[tuple[str, list[str], str]]]:
    """The indices compared; and for each store its name, values and conditions, the tested one first."""
    names = [name for name in test.indices if any(name in other.indices for other in test.comparisons)]
    own = [test.indices[name] for name in names]
    rows = [(f"This store ({test.origin})", [brief_text(value) for value in own], context_text(test))]
    for other in test.comparisons:
        label = (
            f"{other.name} ({other.citation}, {other.origin})" if other.citation else f"{other.name} ({other.origin})"
        )
        values = [value_text(other.indices.get(name) or replace(test.indices[name], value=None)) for name in names]
        rows.append((label, values, _likeness_text(other)))
    return list(own), rows


def _likeness_text(other: Comparison) -> str:
    differing = [f"{lower_first(item.title)} ({item.theirs})" for item in other.conditions if item.status == "differs"]
    unknown = [lower_first(item.title) for item in other.conditions if item.status == "unknown"]
    parts = [f"{word}: {', '.join(items)}." for word, items in (("Differs", differing), ("Unknown", unknown)) if items]
    return " ".join(parts) or ("The same, as far as published." if other.citation else other.note or "")


def comparison_notes(test: TestResult) -> list[str]:
    notes = [f"{other.citation}: {other.note}" for other in test.comparisons if other.citation and other.note]
    missing = [f"{other.name}, {text}" for other in test.comparisons for text in not_computed(other.indices.values())]
    return list(dict.fromkeys(notes)) + missing


def dates_of_test(test: TestResult) -> str | None:
    if test.date or not (test.log.started and test.log.ended):
        return test.date
    return " to ".join(dict.fromkeys((test.log.started[:10], test.log.ended[:10])))
