"""A second opinion on a certificate: what today's procedures make of its logs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from tesstd.certificate.attachments import Bundle
from tesstd.display.numbers import value_text
from tesstd.display.results import failures
from tesstd.display.words import RESERVATIONS
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.result import Index, Result, TestResult
from tesstd.verification.embedded import EmbeddedInputs, embedded_submission
from tesstd.verification.facts import TOLERANCE


@dataclass(frozen=True, kw_only=True)
class Review:
    outcome: Literal["upheld", "doubted"]
    reasons: list[str]
    """Why it is doubted."""
    scope: list[str]
    """For each test, what it was held to."""


def review(bundle: Bundle, as_issued: Assessment) -> Review:
    """`as_issued` is the certificate's recomputation, by the procedures of its own release."""
    try:
        today = as_issued if _is_by_todays_method(bundle, as_issued) else assess(embedded_submission(bundle, None))
    except InputError as error:
        reasons = [f"Today's procedures refuse its files: {replace(fault, remedy=None)}" for fault in error.faults]
        return Review(outcome="doubted", reasons=reasons, scope=[])
    reasons, scope = [], []
    for number, (then, now) in enumerate(zip(as_issued.result.tests, today.result.tests, strict=True), 1):
        reasons += [f"Test {number}, {now.procedure}: {doubt}" for doubt in _doubts(then, now)]
        scope.append(f"Test {number}, {now.procedure}: {_scope(then, now)}")
    reasons += _doubts_on_samples(as_issued.result, today.result)
    reasons += _doubts_on_instruments(as_issued.result, today.result)
    return Review(outcome="doubted" if reasons else "upheld", reasons=reasons, scope=scope)


def _is_by_todays_method(bundle: Bundle, as_issued: Assessment) -> bool:
    todays = EmbeddedInputs.of(bundle, None)
    if any(test.record.method != todays.method for test in as_issued.submission.tests):
        return False
    try:
        shipped = (file for file in as_issued.submission.files if file.shipped)
        return all(todays.read(file.name, file.role, shipped=True).content == file.content for file in shipped)
    except InputError:  # One of them is no longer shipped.
        return False


def _scope(then: TestResult, now: TestResult) -> str:
    if not now.procedure_shipped:
        return (
            "the laboratory's own procedure has no newer version. Its dates and the reading of its files were "
            "checked again, but none of today's conditions was added, unless it extends today's version of a procedure."
        )
    if then.procedure_version == now.procedure_version:
        return f"held to version {now.procedure_version} of the procedure, which is still today's."
    return (
        f"issued under version {then.procedure_version} of the procedure, and held to version {now.procedure_version}."
    )


def _doubts(then: TestResult, now: TestResult) -> Iterator[str]:
    yield from (f"A condition is not met. {text}" for text in _without_remedies(now))
    for finding in now.findings:
        if finding.severity == "question":
            yield f"A question is open. {replace(finding, remedy=None)}"
    if then.verdict != now.verdict == "undecided":
        yield f"The verdict was {then.verdict}, but is undecided: {RESERVATIONS[now.verdict]}."
    # The indices of an invalid test mean nothing, so that they need no reasons of their own.
    for name in then.headlines if now.verdict != "invalid" else ():
        if name in now.indices and (doubt := doubt_on_index(then.indices[name], now.indices[name])):
            yield f"{now.indices[name].title} {doubt}."


def _doubts_on_samples(then: Result, now: Result) -> Iterator[str]:
    todays = {tuple(sample.tests): sample.represented for sample in now.samples}
    for sample in then.samples:
        for name, old in sample.represented.items():
            new = todays.get(tuple(sample.tests), {}).get(name)
            if new and None not in (old.value, new.value) and old.value != new.value:
                was, is_now = (value_text(replace(each, caveat=None)) for each in (old, new))
                yield f"{old.title} of the model was certified as {was}, but the sampling rule gives {is_now}."


def _doubts_on_instruments(then: Result, now: Result) -> Iterator[str]:
    certified = {(each.id, each.certificate, each.uncertainty) for each in (then.rig.instruments if then.rig else [])}
    for each in now.rig.instruments if now.rig else []:
        if (each.id, each.certificate, each.uncertainty) not in certified:
            yield (
                f"The stated uncertainties leave out a part of that of the instrument {each.id}. "
                f"With its calibration certificate, that is {each.uncertainty}."
            )


def _without_remedies(test: TestResult) -> list[str]:
    """A remedy is for the laboratory, and a review is read by others."""
    bare = replace(test, conditions=[replace(each, remedy="") for each in test.conditions])
    return [" ".join(text.split()) for text in failures(bare)]


def doubt_on_index(then: Index, now: Index) -> str | None:
    """Why an index that was certified as `then` misleads, if it is `now`."""
    if then.value is None or then.meaningless:
        return None
    certified = value_text(replace(then, caveat=None))
    if now.value is None:
        return f"was certified as {certified}, and is no longer computed, as {str(now.reason).rstrip('.')}"
    if now.meaningless:
        return f"was certified as {certified}, but its uncertainty is too large for any number to be given"
    if now.caveat and not then.caveat:
        return f"was certified without reservation, but is {now.caveat.rstrip('.')}"
    if _agrees(then, now):
        return None
    return f"was certified as {certified}, but is {value_text(now)}, which is outside the uncertainty"


def _agrees(then: Index, now: Index) -> bool:
    """Within the uncertainty that the certificate states; failing that, within today's, or to the printed digits."""
    if not (isinstance(now.value, int | float) and isinstance(then.value, int | float)):
        return now.value in (then.value, *then.alternatives)
    if allowed := then.expanded_uncertainty or now.expanded_uncertainty:
        return math.isclose(now.value, then.value, rel_tol=TOLERANCE, abs_tol=allowed)
    return value_text(replace(then, value=now.value)) == value_text(then)
