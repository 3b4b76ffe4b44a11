"""Findings, and the errors that carry them."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, Self

Severity = Literal["note", "warning", "question", "error"]


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Something that was inferred, skipped, overridden or wrong, and where.

    A `question` is a guess that evaluation can live with, but that must be settled before anything is signed.
    """

    code: str
    message: str
    severity: Severity = "note"
    remedy: str | None = None
    file: str | None = None
    line: int | None = None
    column: str | None = None
    key: str | None = None

    def __str__(self) -> str:
        parts = (self.file, self.line and f"line {self.line}", self.column and f"column '{self.column}'", self.key)
        place = ", ".join(part for part in parts if part)
        text = f"{self.message} {self.remedy}" if self.remedy else self.message
        return f"{place}: {text}" if place else text


class TesstdError(Exception):
    """Base of every error that tesstd raises on purpose."""


class InputError(TesstdError):
    """An input could not be used. `faults` holds each reason, with its file, place and remedy."""

    def __init__(self, faults: Iterable[Finding]) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))

    @classmethod
    def of(
        cls,
        code: str,
        message: str,
        remedy: str,
        *,
        file: str | None = None,
        line: int | None = None,
        column: str | None = None,
    ) -> Self:
        return cls(
            [Finding(code=code, message=message, remedy=remedy, severity="error", file=file, line=line, column=column)]
        )


class InvalidTestError(TesstdError):
    """A certificate was asked for, but a test did not meet its procedure's conditions."""


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` is most likely a misspelling of."""
    by_lower_case = {choice.casefold(): choice for choice in choices}
    close = difflib.get_close_matches(word.casefold()[:200], by_lower_case, n=1)
    return by_lower_case[close[0]] if close else None


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest choice if there is one, else all of them."""
    known = list(choices)
    if close := nearest(word, known):
        return f"Did you mean '{close}'?"
    return f"Use one of: {listing(known, most=30)}." if known else "Remove it."


def listing(items: Iterable[object], most: int = 12) -> str:
    words = [str(item) for item in items]
    return ", ".join(words[:most]) + (f" and {len(words) - most} more" if len(words) > most else "")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
