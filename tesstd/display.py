"""The wording and rounding that the terminal and the PDF share."""

import math
from collections.abc import Iterable
from dataclasses import replace

from tesstd.errors import counted
from tesstd.result import CheckResult, Comparison, Result, TestResult, Value
from tesstd.units import unit_label

SIGNIFICANT_DIGITS = 4
SIMULATED = "Simulated data: not a measurement of a real product"
ABSENT = "–"

_VERDICTS = {
    "valid": ("Valid", "No condition of the procedure failed."),
    "invalid": ("Invalid", "The procedure was not followed, so the indices are for information only."),
}


def number_text(number: float, decimals: int | None = None) -> str:
    if decimals is None:
        magnitude = math.floor(math.log10(abs(number))) if number else 0
        decimals = 0 if isinstance(number, int) else min(max(SIGNIFICANT_DIGITS - 1 - magnitude, 0), 9)
    text = f"{number:.{decimals}f}"
    return text.replace("-", "−" if float(text) else "")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def unit_text(value: Value | CheckResult) -> str:
    return "%" if value.percent else unit_label(value.unit)


def scaled(number: float, value: Value | CheckResult) -> float:
    return number * 100.0 if value.percent else number


def value_text(value: Value) -> str:
    if value.value is None or isinstance(value.value, str):
        return value.value or ABSENT
    decimals = 1 if value.percent and value.decimals is None else value.decimals
    return f"{number_text(scaled(value.value, value), decimals)} {unit_text(value)}".strip()


def declared_text(value: Value) -> str:
    """A value that someone typed, with no digits added or lost."""
    if not isinstance(value.value, int | float):
        return value_text(value)
    return f"{_trimmed(number_text(float(f'{scaled(value.value, value):.6g}'), 9))} {unit_text(value)}".strip()


def check_texts(check: CheckResult) -> tuple[str, str]:
    """The measured value and its limit, with enough digits that a near miss does not print as the limit."""
    numbers = [
        None if number is None else scaled(number, check) for number in (check.value, check.minimum, check.maximum)
    ]
    largest = max((abs(number) for number in numbers if number is not None), default=0)
    whole = unit_text(check) in ("", "s") and all(number is None or number == round(number) for number in numbers)
    usual = 0 if whole else min(max(SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(largest or 1)), 0), 3)
    for decimals in range(usual, 10):
        value, low, high = (None if number is None else number_text(number, decimals) for number in numbers)
        if check.status != "failed" or value is None or value not in (low, high):
            break
    low, high = (text and _trimmed(text) for text in (low, high))
    limit: str | None
    if low and high:
        limit = low if low == high else f"{low} to {high}"
    else:
        limit = f"≥ {low}" if low else f"≤ {high}" if high else None
    measured, allowed = (f"{text} {unit_text(check)}".strip() if text else ABSENT for text in (value, limit))
    return measured, allowed


def failures(test: TestResult) -> list[str]:
    """One sentence for each failed check, with what to change."""
    sentences = []
    for condition in test.conditions:
        for check in condition.checks:
            if check.status == "failed":
                measured, limit = check_texts(check)
                what = (
                    f"cannot be measured, as {check.reason}"
                    if check.reason
                    else f"{measured}, against a limit of {limit}"
                )
                sentences.append(f"{check.title} ({condition.id}): {what.rstrip('.')}. {condition.remedy}")
    return sentences


def verdict_texts(subject: Result | TestResult) -> tuple[str, str]:
    word, meaning = _VERDICTS[subject.verdict]
    tests = subject.tests if isinstance(subject, Result) else [subject]
    unchecked = sum(condition.status == "not checked" for test in tests for condition in test.conditions)
    if len(tests) > 1:
        failed = [str(number) for number, test in enumerate(tests, 1) if test.verdict == "invalid"]
        meaning = (
            f"Test {' and '.join(failed)} did not follow the procedure."
            if failed
            else f"No condition failed in any of the {len(tests)} tests."
        )
    if unchecked and subject.verdict != "invalid":
        meaning += f" For lack of optional data, {counted(unchecked, 'condition')} could not be checked."
    return word, meaning


def context_text(test: TestResult) -> str:
    values = [(test.terms | test.indices)[name] for name in test.context]
    return "; ".join(f"{lower_first(value.title)}: {value_text(value)}" for value in values)


def lower_first(text: str) -> str:
    return text[:1].lower() + text[1:] if text[1:2].islower() else text


def not_computed(values: Iterable[Value]) -> list[str]:
    """One sentence for each reason why values are missing."""
    by_reason: dict[str, list[str]] = {}
    for value in values:
        if value.reason:
            by_reason.setdefault(value.reason.rstrip("."), []).append(value.symbol or value.title)
    return [f"{', '.join(names)}: not computed, as {reason}." for reason, names in by_reason.items()]


def comparison_table(test: TestResult) -> tuple[list[Value], list[tuple[str, list[str], str]]]:
    """The indices compared; and for each store its name, values and conditions, the tested one first."""
    names = [name for name in test.indices if any(name in other.indices for other in test.comparisons)]
    own = [test.indices[name] for name in names]
    rows = [(f"This store ({test.origin})", [value_text(value) for value in own], context_text(test))]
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
