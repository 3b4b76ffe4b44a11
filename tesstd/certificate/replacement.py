"""What a certificate says about the one that it replaces: why, and what has changed."""

from dataclasses import replace
from typing import Any

from tesstd.certificate.issuance import Issuance
from tesstd.display.language import translate, worded
from tesstd.display.numbers import ABSENT, value_text
from tesstd.display.presentation import Presenter
from tesstd.display.words import PARTICULARS, VERDICTS, word
from tesstd.evaluation.assessment import Assessment
from tesstd.messages import Message
from tesstd.result import Index, Result

Data = dict[str, Any]

_TITLES = PARTICULARS | {
    "verdict": Message("page.changed.verdict", "Verdict"),
    "tests": Message("page.changed.tests", "Tests"),
}
_LONGEST_TEXT = 300


def _particulars(result: Data) -> dict[str, str]:
    def joined(entry: Data, *keys: str) -> str:
        return ", ".join(entry[key] for key in keys if key in entry)

    return {
        "verdict": result["verdict"],
        "tests": ", ".join(test["procedure"] for test in result["tests"]),
        "item": joined(result["product"], "manufacturer", "model", "serial", "description"),
        "store": "; ".join(
            each.get("as_typed") or f"{each['value']:g} {each['unit']}"
            for _, each in sorted(result["store"].items(), reverse=True)
        ),
        "customer": joined(result["customer"], "name", "address"),
        "laboratory": joined(result["laboratory"], "name", "address"),
        "date": ", ".join(dict.fromkeys(test["date"] for test in result["tests"] if test["date"])),
    }


def _as_it_was(index: Index, was: float | str | None) -> Index:
    return replace(index, value=was, caveat=None, meaningless=False)


def changes_since(earlier: Data, result: Result) -> list[Data]:
    """Return the earlier particulars and headline values that differ. The present ones are those of the result."""
    now = _particulars(result.to_dict())
    changes: list[Data] = [
        {"test": None, "name": name, "was": text[:_LONGEST_TEXT]}
        for name, text in _particulars(earlier).items()
        if text != now[name]
    ]
    for number, (then, test) in enumerate(zip(earlier["tests"], result.tests, strict=False), 1):
        for name, index in test.headlines.items() if then["procedure"] == test.procedure else ():
            if (old := then["indices"].get(name)) and old["unit"] == index.unit:
                was = None if old.get("meaningless") else old["value"]
                if value_text(_as_it_was(index, was)) != value_text(_as_it_was(index, index.value)):
                    changes.append({"test": number, "name": name, "was": was})
    return changes


def replacement_lines(assessment: Assessment, issuance: Issuance) -> list[str]:
    lines = [translate("page.replaced_because", "Reason: {reason}", reason=issuance.reason)] if issuance.reason else []
    if issuance.changes == []:
        lines.append(translate("page.nothing_changed", "The particulars and the headline values are unchanged."))
    lines += filter(None, (_change(assessment, issuance, **each) for each in issuance.changes or []))
    return lines


def _change(assessment: Assessment, issuance: Issuance, test: int | None, name: str, was: Any) -> str | None:
    tests = assessment.result.tests
    if test is None and name in _TITLES:
        text = word(was) if name == "verdict" and was in VERDICTS else str(was or ABSENT)
        return translate("page.changed", "{title}, before this change: {was}", title=worded(_TITLES[name]), was=text)
    if test is None or test > len(tests) or not (index := tests[test - 1].indices.get(name)):
        return None
    presenter = Presenter(issuance.presentation.units, assessment.submission.tests[test - 1].procedure)
    then, now = presenter.value(_as_it_was(index, was)), presenter.value(index)
    return translate(
        "page.value_changed",
        "Test {number}, {title}: changed from {was} to {now}",
        number=test,
        title=now.title,
        was=value_text(then),
        now=value_text(now),
    )
