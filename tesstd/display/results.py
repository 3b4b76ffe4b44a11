"""Verdicts, conditions and comparisons in words."""

from collections.abc import Iterable
from dataclasses import replace

from tesstd.display.language import translate, worded
from tesstd.display.numbers import brief_text, check_texts, lower_first, number_text, value_text
from tesstd.display.words import OWN_STORE, VERDICTS, line_number, word
from tesstd.errors import listing
from tesstd.evaluation.charts import time_unit
from tesstd.messages import Message, Plural, from_to
from tesstd.result import Comparison, ConditionResult, Conformity, LogSummary, Result, Stretch, TestResult, Value

SIMULATED = Message("page.simulated", "Simulated data: not a measurement of a real product")

_MOST_PLACES_NAMED = 3
_MEANINGS = {
    "valid": Message("page.meaning.valid", "The test met the conditions of its procedure."),
    "invalid": Message(
        "page.meaning.invalid",
        "The test did not meet the conditions of its procedure, so the results are for information only.",
    ),
    "nonconforming": Message("page.meaning.nonconforming", "The test is valid, but a declared value is not met."),
    "undecided": Message(
        "page.meaning.undecided",
        "The test is valid, but the unit misses a declared value by more than the verification tolerance. "
        "Three further units must decide whether the model conforms.",
    ),
}


def failures(test: TestResult, *, with_ids: bool = True) -> list[str]:
    """For each failed condition: what is wrong and where, what to change, and what could not be checked for it."""
    texts = []
    for condition in test.conditions:
        if condition.status == "failed":
            held_up = [
                other.id if with_ids else lower_first(other.title)
                for other in test.conditions
                if condition.id in other.follows_from
            ]
            waiting = translate(
                "page.held_up", "Not checked until this is put right: {conditions}.", conditions=", ".join(held_up)
            )
            text = f"{_miss_text(condition, test, with_ids)} {condition.remedy}"
            texts.append(f"{text} {waiting}" if held_up else text)
    return texts


def explained(test: TestResult, *, with_ids: bool = True) -> list[str]:
    """For each condition that is not met but that the laboratory has explained: what is wrong, and where."""
    return [
        translate(
            "page.explained",
            "Not met, but explained by the laboratory: {miss}",
            miss=_miss_text(condition, test, with_ids),
        )
        for condition in test.conditions
        if condition.status == "explained"
    ]


def condition_notes(test: TestResult) -> list[str]:
    """Why each check was not made, unless a failed condition already says so; and what an allowance is."""
    notes = [
        translate("page.unchecked", "{title}: not checked, because {reason}.", title=check.title, reason=check.reason)
        for condition in test.conditions
        for check in condition.checks
        if check.status == "not checked" and not condition.follows_from
    ]
    if any(check.allowance for condition in test.conditions for check in condition.checks):
        notes.append(
            translate(
                "page.about_allowances",
                "A measured value may pass its limit by the amount that is allowed. That amount is what noise, "
                "resolution, the logging interval or the stated uncertainties leave open.",
            )
        )
    return notes


def is_summed_up(condition: ConditionResult) -> bool:
    """Return whether a short view gives it no rows of its own."""
    return condition.plausibility and all(check.status == "passed" for check in condition.checks)


def plausibility_sentences(test: TestResult, *, has_others: bool) -> list[str]:
    """Return what stands for the checks that are summed up. `has_others` says whether any further one is listed."""
    count = sum(len(each.checks) for each in test.conditions if is_summed_up(each))
    if has_others:
        return _if_any(
            Plural(
                "page.further_plausibility_checks",
                "One further plausibility check of the logged data was passed.",
                "{count} further plausibility checks of the logged data were passed.",
                count=count,
            )
        )
    return _if_any(
        Plural(
            "page.plausibility_checks",
            "The plausibility check of the logged data was passed.",
            "All {count} plausibility checks of the logged data were passed.",
            count=count,
        )
    )


def _miss_text(condition: ConditionResult, test: TestResult, with_id: bool) -> str:
    missed = [check for check in condition.checks if check.status == condition.status]
    sentences = []
    for check in missed:
        measured, limit = check_texts(check)
        what = (
            translate("page.unmeasurable", "cannot be measured, because {reason}", reason=check.reason)
            if check.reason
            else translate(
                "page.against_limit", "{measured}, against a limit of {limit}", measured=measured, limit=limit
            )
        )
        sentences.append(f"{check.title} ({condition.id}): {what}" if with_id else f"{check.title}: {what}")
    if condition.where:
        sentences.append(translate("page.where", "Where: {places}", places=_place_text(condition.where, test.log)))
    sentences += dict.fromkeys(check.cause for check in missed if check.cause)
    return " ".join(f"{sentence.rstrip('.')}." for sentence in sentences)


def _place_text(where: list[Stretch], log: LogSummary) -> str:
    """In the unit of the charts' time axis."""
    seconds, unit = time_unit(log.end_s - log.start_s)
    places = []
    for stretch in where[:_MOST_PLACES_NAMED]:
        start, end = (number_text(moment / seconds, 3) for moment in (stretch.start_s, stretch.end_s))
        if start == end:
            times = translate("page.at_time", "at {start} {unit}", start=start, unit=unit)
        else:
            times = translate("page.in_time", "from {start} to {end} {unit}", start=start, end=end, unit=unit)
        places.append(f"{times} ({stretch.file}, {line_number(stretch.line)})")
    unnamed = len(where) - len(places)
    more = _if_any(Plural("page.more_places", "and in 1 more place", "and in {count} more places", count=unnamed))
    return " ".join([", ".join(places), *more])


def _if_any(counted: Plural) -> list[str]:
    return [worded(counted)] if counted.arguments["count"] else []


def verdict_texts(subject: Result | TestResult) -> tuple[str, str]:
    tests = subject.tests if isinstance(subject, Result) else [subject]
    statuses = [condition.status for test in tests for condition in test.conditions]
    excused = _if_any(
        Plural(
            "page.explained_conditions",
            "One condition of the procedure was not met, and was explained by the laboratory.",
            "{count} conditions of the procedure were not met, and were explained by the laboratory.",
            count=statuses.count("explained"),
        )
    )
    unchecked = _if_any(
        Plural(
            "page.unchecked_conditions",
            "One condition could not be checked, because optional data were not supplied.",
            "{count} conditions could not be checked, because optional data were not supplied.",
            count=statuses.count("not checked"),
        )
    )
    meaning = worded(_MEANINGS[subject.verdict])
    alike = [number for number, test in enumerate(tests, 1) if test.verdict == subject.verdict]
    if len(alike) < len(tests):
        numbers = listing(alike, len(alike))
        meaning = worded(
            Plural(
                "page.some_tests",
                "Test {numbers}: {meaning}",
                "Tests {numbers}: {meaning}",
                count=len(alike),
                numbers=numbers,
                meaning=meaning,
            )
        )
    elif len(tests) > 1 and subject.verdict == "valid":
        meaning = translate("page.all_valid", "The tests met the conditions of their procedures.")
    sentences = {
        "valid": [*(excused or [meaning]), *_conformity_text(subject), *unchecked],
        "nonconforming": [meaning, *excused, *unchecked],
        "undecided": [meaning, *excused, *unchecked],
        "invalid": [meaning],
    }
    return worded(VERDICTS[subject.verdict]), " ".join(sentences[subject.verdict])


def signing_state(result: Result) -> tuple[str, str, str]:
    """Return the style, the word and the sentence that say whether a result can be signed, and as what."""
    word, meaning = verdict_texts(result)
    if result.verdict == "invalid" or not result.questions:
        return result.verdict, word, meaning
    return "question", f"{word}, but it cannot be signed yet", f"{meaning} First settle what had to be assumed."


def _conformity_text(subject: Result | TestResult) -> list[str]:
    judged: list[Conformity | None] = (
        [*(test.conformity for test in subject.tests), *(sample.conformity for sample in subject.samples)]
        if isinstance(subject, Result)
        else [subject.conformity]
    )
    outcomes = {statement.outcome for conformity in judged if conformity for statement in conformity.statements}
    if "conditional pass" in outcomes:
        return [translate("page.met_conditionally", "The declared values are met, some only conditionally.")]
    return [translate("page.met", "The declared values are met.")] if outcomes else []


def context_text(test: TestResult) -> str:
    values = [(test.terms | test.indices)[name] for name in test.context]
    return "; ".join(f"{lower_first(value.title)}: {value_text(value)}" for value in values)


def not_computed(values: Iterable[Value]) -> list[str]:
    """One sentence for each reason why values are missing, and for each caveat."""
    by_remark: dict[tuple[str, str], list[str]] = {}
    for value in values:
        reason = value.reason and translate(
            "page.not_computed", "not computed, because {reason}", reason=value.reason.rstrip(".")
        )
        if remark := value.caveat or reason:
            by_remark.setdefault((remark, "† " if value.caveat else ""), []).append(value.symbol or value.title)
    return [f"{mark}{', '.join(names)}: {remark}." for (remark, mark), names in by_remark.items()]


def comparison_table(test: TestResult) -> tuple[list[Value], list[tuple[str, list[str], str]]]:
    """The indices compared; and for each store its name, values and conditions, the tested one first."""
    names = [name for name in test.indices if any(name in other.indices for other in test.comparisons)]
    own = [test.indices[name] for name in names]
    rows = [
        (
            f"{worded(OWN_STORE)} ({word(test.origin)})",
            [brief_text(value) for value in own],
            context_text(test),
        )
    ]
    for other in test.comparisons:
        label = f"{other.name} ({', '.join(filter(None, (other.citation, word(other.origin))))})"
        values = [value_text(other.indices.get(name) or replace(test.indices[name], value=None)) for name in names]
        rows.append((label, values, _likeness_text(other)))
    return list(own), rows


def _likeness_text(other: Comparison) -> str:
    differing = [f"{lower_first(item.title)} ({item.theirs})" for item in other.conditions if item.status == "differs"]
    unknown = [lower_first(item.title) for item in other.conditions if item.status == "unknown"]
    parts = []
    if differing:
        parts.append(
            translate("page.different_conditions", "Different: {conditions}.", conditions=", ".join(differing))
        )
    if unknown:
        parts.append(translate("page.unknown_conditions", "Not known: {conditions}.", conditions=", ".join(unknown)))
    return " ".join(parts) or (
        translate("page.same_conditions", "The same, as far as they are known.") if other.citation else other.note or ""
    )


def comparison_notes(test: TestResult) -> list[str]:
    notes = [f"{other.citation}: {other.note}" for other in test.comparisons if other.citation and other.note]
    missing = [f"{other.name}, {text}" for other in test.comparisons for text in not_computed(other.indices.values())]
    return list(dict.fromkeys(notes)) + missing


def dates_of_test(test: TestResult) -> str | None:
    if test.date or not (test.log.started and test.log.ended):
        return test.date
    first, last = test.log.started[:10], test.log.ended[:10]
    return first if first == last else worded(from_to(first, last))
