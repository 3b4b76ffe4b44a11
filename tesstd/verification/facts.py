"""Comparing a signed result with a recomputed one: fact by fact, matched by id, whatever the order or wording."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, TypeVar

from tesstd.display.language import ENGLISH
from tesstd.documents.document import Path, spell
from tesstd.errors import Finding
from tesstd.evaluation.assessment import Assessment
from tesstd.logs.log import Reading
from tesstd.result import (
    ChannelSummary,
    CheckResult,
    Comparison,
    ConditionResult,
    Declared,
    Index,
    InputSummary,
    Instrument,
    Label,
    Likeness,
    LogSummary,
    PhaseResult,
    Result,
    Statement,
    Table,
    TestResult,
    Value,
)
from tesstd.verification.releases import Release, in_english

# Processors and libraries differ in their last bits, and a budget is a small difference of such numbers.
TOLERANCE = 1e-6
_NOTHING = 1e-9
# A line of a budget may be so small that one processor sees it and another does not.
_BUDGET_TOLERANCE = 1e-4
_ABSENT = "absent"

# Sentences that tesstd's code words. Only whether, or how often, they are said is a fact. Titles and notes that come
# from an embedded file cannot change, and are compared like numbers.
_WORDED: dict[type, tuple[str, ...]] = {
    Value: ("reason", "caveat"),
    Declared: ("title",),
    Index: ("uncertainty_reason",),
    Statement: ("note",),
    Label: ("indicative_because",),
    CheckResult: ("reason", "cause"),
    ConditionResult: ("remedy",),
    Table: ("notes",),
    Comparison: ("note",),
    Instrument: ("uncertainty", "correction"),
    TestResult: ("deviations",),
}
# How a file was decoded is no fact about the store; the others have comparisons of their own.
_NOT_WALKED: dict[type, tuple[str, ...]] = {
    Result: ("software", "inputs"),
    TestResult: ("findings",),
    Index: ("budget",),
    LogSummary: ("clock",),
    Reading: ("kind", "encoding", "separator", "decimal", "header_line", "first_data_line"),
}
_IDS: dict[type, tuple[str, ...]] = {
    ConditionResult: ("id",),
    PhaseResult: ("id",),
    Likeness: ("id",),
    Statement: ("index",),
    ChannelSummary: ("name",),
    InputSummary: ("name", "shipped"),
}
_UNORDERED = ("undeclared", "alternatives")

Part = TypeVar("Part")


@dataclass(frozen=True)
class Difference:
    path: Path
    signed: Any
    recomputed: Any

    def __str__(self) -> str:
        return f"{spell(self.path)} is {str(self.signed)[:40]} and should be {str(self.recomputed)[:40]}"


def differences(signed: dict[str, Any], assessment: Assessment, release: Release) -> Iterator[Difference]:
    result = assessment.result
    facts = {key: value for key, value in signed.items() if key != "format"}
    yield from _differences(facts, result, (), release)
    # The first releases read their tables from the installation, and did not list them.
    inputs = [file for file in result.inputs if file.role != "table" or release.layout > 1]
    yield from _differences(signed["inputs"], inputs, ("inputs",), release)
    for number, (theirs, ours, test) in enumerate(
        zip(signed["tests"], result.tests, assessment.submission.tests, strict=False)
    ):
        yield from _missing_warnings(theirs["findings"], ours.findings, ("tests", number, "findings"), release)
        for subject in test.deviation_subjects:
            if not any(subject in text for text in theirs["deviations"]):
                yield Difference(("tests", number, "deviations"), _ABSENT, subject)


def _among(table: dict[type, tuple[str, ...]], part: object, name: str) -> bool:
    return any(name in names for kind, names in table.items() if isinstance(part, kind))


def _differences(signed: Any, again: Any, path: Path, release: Release) -> Iterator[Difference]:
    if is_dataclass(again) and isinstance(signed, dict):
        yield from _of_record(signed, again, path, release)
    elif isinstance(again, dict) and isinstance(signed, dict):
        for key in signed | again:
            yield from _differences(signed.get(key, _ABSENT), again.get(key, _ABSENT), (*path, key), release)
    elif isinstance(again, list) and isinstance(signed, list) and len(signed) == len(again):
        for number, pair in enumerate(zip(_in_order_of(again, signed, path), again, strict=True)):
            yield from _differences(*pair, (*path, number), release)
    elif not (_equal(signed, again) or _equal(signed, in_english(again, release.wording[ENGLISH]))):
        yield Difference(path, signed, again)


def _of_record(signed: dict[str, Any], again: Any, path: Path, release: Release) -> Iterator[Difference]:
    names = [field.name for field in fields(again) if f"{type(again).__name__}.{field.name}" in release.fields]
    for name in signed.keys() - names:
        yield Difference((*path, name), signed[name], _ABSENT)
    for name in names:
        theirs, ours = signed.get(name, _ABSENT), getattr(again, name)
        own_name = isinstance(again, Comparison) and name == "name" and again.citation is None
        if _among(_WORDED, again, name) or own_name:
            if name not in signed or _times_said(theirs) != _times_said(ours):
                yield Difference((*path, name), theirs, ours)
        elif not _among(_NOT_WALKED, again, name):
            yield from _differences(theirs, ours, (*path, name), release)
    if isinstance(again, Index):
        yield from _of_budget(signed["budget"], again, (*path, "budget"))


def _times_said(wording: Any) -> int:
    sentences = wording if isinstance(wording, list) else [wording]
    return sum(isinstance(text, str) and bool(text.strip()) for text in sentences)


def _in_order_of(again: list[Any], signed: list[Any], path: Path) -> list[Any]:
    """The signed items, each in the place of the recomputed one with its id. Items with no id keep their places."""
    ids = _IDS.get(type(again[0])) if again else None
    if ids:
        by_id = {tuple(item[key] for key in ids): item for item in signed}
        return [by_id.get(tuple(getattr(item, key) for key in ids), _ABSENT) for item in again]
    if path and path[-1] in _UNORDERED and sorted(signed) == sorted(again):
        return again
    return signed


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _equal(signed: Any, again: Any) -> bool:
    if _is_number(signed) and _is_number(again):
        return math.isclose(signed, again, rel_tol=TOLERANCE, abs_tol=_NOTHING)
    return signed == again and isinstance(signed, bool) == isinstance(again, bool)


def _of_budget(signed: list[dict[str, Any]], index: Index, path: Path) -> Iterator[Difference]:
    theirs = {line["input"]: (line["standard_uncertainty"], line["share"]) for line in signed}
    ours = {line.input: (line.standard_uncertainty, line.share) for line in index.budget}
    if len(theirs) < len(signed):
        yield Difference(path, "listed with an input twice", "without that")
    scales = (max((size for size, _ in ours.values()), default=0.0), 1.0)
    for name in theirs | ours:
        for one, other, scale in zip(theirs.get(name, (0, 0)), ours.get(name, (0, 0)), scales, strict=True):
            if not abs(one - other) <= _BUDGET_TOLERANCE * scale:
                yield Difference((*path, name), one, other)


def _missing_warnings(
    signed: list[dict[str, Any]], again: list[Finding], path: Path, release: Release
) -> Iterator[Difference]:
    """A later release may find more, but what the issuing one could find must not have been struck out."""
    reported = Counter(finding["code"] for finding in signed if finding["severity"] != "note")
    due = Counter(each.code for each in again if each.severity != "note" and each.code in release.finding_codes)
    for code in due - reported:
        yield Difference((*path, code), _ABSENT, "reported")


def as_signed(again: Result, signed: dict[str, Any], release: Release) -> Result:
    """A recomputed result that has no `differences`, as its release had it.

    It takes the last bits that were signed, so that it rounds alike, and loses the findings of later releases.
    """
    tests = []
    for test, theirs in zip(again.tests, signed["tests"], strict=True):
        known = release.finding_codes.union(finding["code"] for finding in theirs["findings"])
        tests.append(replace(test, findings=[finding for finding in test.findings if finding.code in known]))
    return _with_signed_numbers(replace(again, tests=tests), signed)


def _with_signed_numbers(again: Part, signed: Any, path: Path = ()) -> Part:
    same: Any = again
    if isinstance(again, Index):
        lines = {line.input: line for line in again.budget}
        budget = [
            replace(lines[line["input"]], standard_uncertainty=line["standard_uncertainty"], share=line["share"])
            for line in signed["budget"]
            if line["input"] in lines
        ]
        same = replace(again, budget=budget)
    if is_dataclass(same) and not isinstance(same, type):
        names = [
            field.name for field in fields(same) if field.name in signed and not _among(_NOT_WALKED, same, field.name)
        ]
        parts = {name: _with_signed_numbers(getattr(same, name), signed[name], (name,)) for name in names}
        same = replace(same, **parts)
    elif isinstance(again, dict):
        same = {key: _with_signed_numbers(value, signed[key]) for key, value in again.items()}
    elif isinstance(again, list):
        same = [_with_signed_numbers(*pair) for pair in zip(again, _in_order_of(again, signed, path), strict=True)]
    elif isinstance(again, float):
        same = float(signed)
    return same
