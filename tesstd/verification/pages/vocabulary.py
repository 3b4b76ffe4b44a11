"""All that a certificate may say: its release's fixed phrases, the texts of its result, and the result's numbers."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any

from tesstd.certificate.attachments import Bundle
from tesstd.display.numbers import own_limits, scaled
from tesstd.display.presentation import Presenter
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import charts, time_unit
from tesstd.result import Result
from tesstd.units import UNITS, unit_label
from tesstd.verification.pages.cells import plain, squeezed
from tesstd.verification.pages.numbers import NUMBER, Printed

_PUNCTUATION = ".,:;()·"
_SHORT = 3
_HOUR = 3600
_UNITS = {squeezed(unit_label(name)) for units in UNITS.values() for name in units} - {"", "1"}
_INSIDE_WORD = re.compile(r"(?<=[^\W_])[^\W_]|(?<=\d)[.,]\d|(?<=\d[.,])\d")
_UNIT = re.compile(rf"({'|'.join(map(re.escape, _UNITS))})(?![^\W_])")


def _lower(text: str) -> str:
    """Letter for letter, so that places in the text stay what they are."""
    return text.lower() if text.isascii() else "".join(character.lower()[0] for character in text)


class Vocabulary:
    def __init__(self, texts: Iterable[str], numbers: Iterable[float] = (), base: "Vocabulary | None" = None) -> None:
        self._short: set[str] = set()
        self._by_start: dict[str, set[str]] = defaultdict(set)
        self._numbers = sorted(numbers)
        self._base = base
        for text in set(texts):
            piece = squeezed(text).strip(_PUNCTUATION)
            # The case of a class or a unit matters; that of a word changes with its place in a sentence.
            if len(piece) > _SHORT:
                self._by_start[_lower(piece[:_SHORT])].add(_lower(piece))
            elif piece:
                self._short |= {piece, piece.capitalize(), piece.lower()} if piece[1:].islower() else {piece}

    def explains(self, text: str) -> bool:
        """Whether a text is nothing but known pieces and known numbers, with no word made up of several."""
        spaced = plain(text)
        places = [place for place, character in enumerate(spaced) if character != " "]
        key = spaced.replace(" ", "")
        lowered, reached = _lower(key), {0}
        for start in range(len(key)):
            if start in reached:
                ends = [*self._pieces(key, lowered, start), *self._number(spaced, places[start], start)]
                ends += [end + 1 for end in ends if key[end : end + 1] == "s"]
                ends += [start + 1] if key[start] in _PUNCTUATION else []
                reached |= {end for end in ends if not _INSIDE_WORD.match(spaced, places[end - 1] + 1)}
        return len(key) in reached

    def _pieces(self, key: str, lowered: str, start: int) -> Iterator[int]:
        for length in range(1, _SHORT + 1):
            if key[start : start + length] in self._short:
                yield min(start + length, len(key))
        for piece in self._by_start.get(lowered[start : start + _SHORT], ()):
            if lowered.startswith(piece, start):
                yield start + len(piece)
        if self._base:
            yield from self._base._pieces(key, lowered, start)

    def _number(self, text: str, place: int, start: int) -> Iterator[int]:
        if match := NUMBER.match(text, place):
            is_count = match[0].isdecimal() and not _UNIT.match(text[match.end() :].lstrip())
            if is_count or self._has(Printed.of(match[0])):
                yield start + len(match[0].replace(" ", ""))

    def _has(self, printed: Printed) -> bool:
        nearest = bisect_left(self._numbers, printed.value)
        return any(map(printed.rounds, self._numbers[max(nearest - 1, 0) : nearest + 1]))


def _leaves(data: Any) -> Iterator[Any]:
    if isinstance(data, dict):
        for key, value in data.items():
            if key != "scale" and not (isinstance(value, dict) and value.get("printed") is False):
                yield key
                yield from _leaves(value)
    elif isinstance(data, list):
        for item in data:
            yield from _leaves(item)
    else:
        yield data


def texts_of(assessment: Assessment, bundle: Bundle) -> Iterator[str]:
    """The signed result has been found to agree with the recomputed one, so its wording may be used."""
    issuance = bundle.issuance
    yield from filter(None, (issuance.number, issuance.approver, issuance.supersedes, issuance.fingerprint))
    yield from (*bundle.signer_names, issuance.result_sha256, f"{issuance.issued:%Y-%m-%d}", f"{issuance.issued:%H:%M}")
    for text in _leaves(bundle.result):
        if isinstance(text, str):
            yield from (text, unit_label(text))
    for instrument in assessment.result.rig.instruments if assessment.result.rig else []:
        yield from (name.rstrip("0123456789") for name in instrument.channels)
    for test, evaluator in zip(assessment.result.tests, assessment.evaluators, strict=True):
        yield from (moment[:10] for moment in (test.log.started, test.log.ended) if moment)
        yield from (column.title for table in test.tables.values() for column in table.columns.values())
        yield from (row.label for table in test.tables.values() for row in table.rows)
        presenter = Presenter(issuance.presentation.units, evaluator.procedure)
        yield from (presenter.text(chart["title"]) for chart in evaluator.procedure.charts)
        yield from (text for chart in charts(evaluator, test.tables) for text in presenter.chart(chart).texts)
        yield from (presenter.text(phase.title) for phase in evaluator.procedure.phases.values())
        for index in test.indices.values():
            # Budgets fold "layer 1, layer 2, layer 3" into "layer 1–3".
            for name in (*index.undeclared, *(line.input for line in index.budget)):
                yield from (part.rstrip("0123456789") for part in re.split("[,:] ", name))


def numbers_of(result: Result) -> Iterator[float]:
    """With the forms in which pages give them: per cent, hours or days, and the sum of a budget's smaller lines."""
    for number in _leaves(result.to_dict()):
        if isinstance(number, int | float):
            yield from (number, number * 100)
    for test in result.tests:
        moments = [test.log.start_s, test.log.end_s, test.log.end_s - test.log.start_s]
        in_window = [moment for phase in test.phases for moment in (phase.start_s, phase.end_s)]
        moments += [*in_window, *(test.log.start_s + moment for moment in in_window)]
        yield from (moment / _HOUR for moment in moments)
        seconds, _ = time_unit(test.log.end_s - test.log.start_s)
        for stretch in (stretch for condition in test.conditions for stretch in condition.where):
            yield from (stretch.start_s / seconds, stretch.end_s / seconds)
        for check in (check for condition in test.conditions for check in condition.checks):
            yield from (scaled(limit, check) for limit in own_limits(check) if limit is not None)
        for index in test.indices.values():
            for variance in accumulate(line.standard_uncertainty**2 for line in reversed(index.budget)):
                yield variance**0.5 * (100 if index.percent else 1)
            yield from accumulate(line.share * 100 for line in reversed(index.budget))
