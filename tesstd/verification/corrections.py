"""Faults that a release corrected, so that certificates made before it may recompute otherwise."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from tesstd.evaluation.assessment import Assessment
from tesstd.submission.model import SubmittedTest
from tesstd.verification.facts import Difference
from tesstd.verification.releases import Release

# From this version of the method on, dates such as 20260120 are read beside a time of day.
_READS_NUMERIC_DATES = 3


@dataclass(frozen=True, kw_only=True)
class Correction:
    method: int
    """The first version of the method without the fault."""
    fault: str
    explains: Callable[[Difference, Assessment], bool]


def _lacks_caveat(difference: Difference, _: Assessment) -> bool:
    return difference.path[-1] in ("caveat", "flagged", "notes") and not difference.signed


def _tests_behind(difference: Difference, assessment: Assessment) -> list[SubmittedTest]:
    """One test's result may rest on another's, as on its loss rate."""
    return assessment.submission.tests if difference.path[0] == "tests" else []


def _has_finding(*codes: str) -> Callable[[Difference, Assessment], bool]:
    def explains(difference: Difference, assessment: Assessment) -> bool:
        return any(each.code in codes for test in _tests_behind(difference, assessment) for each in test.findings)

    return explains


def _has_own_clocks(difference: Difference, assessment: Assessment) -> bool:
    return any(test.record.own_rows for test in _tests_behind(difference, assessment))


CORRECTIONS = (
    Correction(
        method=2,
        fault="it did not mark a loss rate as unreliable where the layer sensors cannot resolve it",
        explains=_lacks_caveat,
    ),
    Correction(
        method=3,
        fault="it read columns that have clocks of their own on the first clock of the log",
        explains=_has_own_clocks,
    ),
    Correction(
        method=3,
        fault="it took a counter's zero for a reading, where the counter had not answered",
        explains=_has_finding("counter_silent"),
    ),
    Correction(
        method=3,
        fault="it overlooked that the units or the columns change within the log",
        explains=_has_finding("unit_converted", "columns_matched", "columns_added"),
    ),
    Correction(
        method=3,
        fault="it read a database export as a plain table, without regard to its marks of quality or change",
        explains=_has_finding("written_on_change", "bad_quality"),
    ),
)


def faults_behind(differences: list[Difference], assessment: Assessment, release: Release) -> list[str]:
    """The faults of that release which account for every one of the differences; otherwise none."""
    later = [correction for correction in CORRECTIONS if correction.method > release.method]
    causes = [
        next((each.fault for each in later if each.explains(difference, assessment)), "") for difference in differences
    ]
    return list(dict.fromkeys(causes)) if all(causes) else []


def with_dates_as_read_then(assessment: Assessment, signed: Any, release: Release) -> Assessment:
    """A release that could not read a log's dates stated none, which made no number wrong."""
    if release.method >= _READS_NUMERIC_DATES or len(signed["tests"]) != len(assessment.result.tests):
        return assessment
    tests = [
        test if then["log"].get("started") else replace(test, log=replace(test.log, started=None, ended=None))
        for test, then in zip(assessment.result.tests, signed["tests"], strict=True)
    ]
    return replace(assessment, result=replace(assessment.result, tests=tests))
