"""The recomputed headline values, which a verifier can hold against the first page."""

from dataclasses import dataclass

from tesstd.display.numbers import value_text
from tesstd.display.uncertainty import plus_minus
from tesstd.result import Result


@dataclass(frozen=True, kw_only=True)
class Headline:
    test: int
    """Counted from 1."""
    procedure: str
    index: str
    title: str
    value: float | str | None
    unit: str
    expanded_uncertainty: float | None
    text: str
    """As a certificate would print it, with any reservation."""


def headlines(result: Result) -> list[Headline]:
    found = []
    for number, test in enumerate(result.tests, 1):
        for name, index in test.headlines.items():
            remarks = [
                f"({remark})" for remark in (index.caveat, test.verdict == "invalid" and "invalid test") if remark
            ]
            headline = Headline(
                test=number,
                procedure=test.procedure,
                index=name,
                title=index.title,
                value=index.value,
                unit=index.unit,
                expanded_uncertainty=index.expanded_uncertainty,
                text=" ".join(filter(None, (value_text(index), plus_minus(index), *remarks))),
            )
            found.append(headline)
    return found
