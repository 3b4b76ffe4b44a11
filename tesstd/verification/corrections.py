"""Faults that a release corrected, and whether one of them spoils a certificate that was issued before.

A certificate is first recomputed with the faults of its release, and must then agree in every fact. So a fault
accounts for exactly the differences that it causes, and for no other.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

from tesstd.certificate.attachments import Bundle
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.result import TestResult
from tesstd.submission.model import SubmittedTest
from tesstd.verification.embedded import embedded_submission
from tesstd.verification.releases import Release
from tesstd.verification.review import doubt_on_index
from tesstd.version import MARKS_UNRESOLVED_LOSS, READS_BEYOND_PLAIN_TABLES


@dataclass(frozen=True, kw_only=True)
class Correction:
    method: int
    """The first version of the method without the fault."""
    fault: str
    applies_to: Callable[[SubmittedTest], bool]
    """Given a test that was read without the fault."""


def _has_finding(*codes: str) -> Callable[[SubmittedTest], bool]:
    return lambda test: any(finding.code in codes for finding in test.findings)


CORRECTIONS = (
    Correction(
        method=MARKS_UNRESOLVED_LOSS,
        fault="it did not mark a loss rate as unreliable where the layer sensors cannot resolve it",
        applies_to=lambda test: bool(test.record.layers),
    ),
    Correction(
        method=READS_BEYOND_PLAIN_TABLES,
        fault="it read columns that have clocks of their own on the first clock of the log",
        applies_to=lambda test: bool(test.record.own_rows),
    ),
    Correction(
        method=READS_BEYOND_PLAIN_TABLES,
        fault="it took a counter's zero for a reading, where the counter had not answered",
        applies_to=_has_finding("counter_silent"),
    ),
    Correction(
        method=READS_BEYOND_PLAIN_TABLES,
        fault="it overlooked that the units or the columns change within the log",
        applies_to=_has_finding("unit_converted", "columns_matched", "columns_added"),
    ),
    Correction(
        method=READS_BEYOND_PLAIN_TABLES,
        fault="it read a database export as a plain table, without regard to its marks of quality or change",
        applies_to=_has_finding("written_on_change", "bad_quality"),
    ),
)


def spoiling_faults(bundle: Bundle, release: Release, as_issued: Assessment) -> tuple[list[str], Assessment]:
    """The faults of its release that make a genuine certificate misleading, and its assessment without them."""
    faults: list[str] = []
    assessment = as_issued
    for method in sorted({each.method for each in CORRECTIONS if each.method > release.method}):
        try:
            submission = embedded_submission(bundle, replace(release, method=method))
        except InputError:  # The review says why its files are refused.
            break
        suspects = [
            each.fault for each in CORRECTIONS if each.method == method and any(map(each.applies_to, submission.tests))
        ]
        if suspects:
            corrected = assess(submission)
            if any(map(_is_spoilt, assessment.result.tests, corrected.result.tests)):
                faults, assessment = faults + suspects, corrected
    return faults, assessment


def _is_spoilt(then: TestResult, corrected: TestResult) -> bool:
    """A value that moves within its uncertainty, or behind its last printed digit, misleads nobody."""
    doubts = map(doubt_on_index, then.indices.values(), corrected.indices.values())
    return then.verdict != corrected.verdict or any(doubts)
