"""A recall as JSON data, as a table and as a PDF."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tesstd.display.numbers import value_text
from tesstd.display.results import SIMULATED
from tesstd.display.uncertainty import plus_minus
from tesstd.errors import InputError, counted
from tesstd.recording.corrections import in_words
from tesstd.registry.recall import Candidate, Change, RecalledTest, Suspect
from tesstd.spreadsheets.tables import Table
from tesstd.version import __version__

if TYPE_CHECKING:
    from tesstd.pdf.typesetting import Typesetter

HEAD = ("Certificate", "Quantity", "As certified", "With the correction", "Effect")
DECISION = "Nothing was withdrawn or replaced. The laboratory decides that."
_BEYOND, _WITHIN, _CHANGED, _UNCHANGED = "beyond its uncertainty", "within its uncertainty", "changed", "unchanged"


def effect(change: Change) -> str:
    was, now = change
    if value_text(was) == value_text(now) or was.value == now.value:
        return _UNCHANGED
    if not (isinstance(was.value, int | float) and isinstance(now.value, int | float) and was.expanded_uncertainty):
        return _CHANGED
    return _BEYOND if abs(now.value - was.value) > was.expanded_uncertainty else _WITHIN


def _matters(test: RecalledTest) -> bool:
    effects = {effect(change) for change in test.indices.values() if change.was.headline}
    return test.verdicts[0] != test.verdicts[1] or bool(effects & {_BEYOND, _CHANGED})


@dataclass(frozen=True)
class Recall:
    suspect: Suspect
    outcomes: list[tuple[Candidate, list[RecalledTest] | InputError]]

    @property
    def title(self) -> str:
        return f"Recall of the instrument {self.suspect.name}"

    @property
    def affected(self) -> list[tuple[Candidate, list[RecalledTest]]]:
        return [(each, tests) for each, tests in self.outcomes if isinstance(tests, list) and tests]

    @property
    def failures(self) -> list[str]:
        failed = [(each, error) for each, error in self.outcomes if isinstance(error, InputError)]
        return [
            f"Certificate {each} used the instrument, but could not be recomputed. {error}" for each, error in failed
        ]

    @property
    def needing_action(self) -> list[Candidate]:
        in_force = [(each, tests) for each, tests in self.affected if each.status in ("current", "doubted")]
        return [each for each, tests in in_force if any(map(_matters, tests))]

    @property
    def is_simulated(self) -> bool:
        return any(test.simulated for _, tests in self.affected for test in tests)

    def introduction(self) -> list[str]:
        lines = []
        for error in self.suspect.errors:
            since = "all earlier tests" if error.since == date.min else f"the tests since {error.since}"
            lines.append(
                f"On {error.found}, calibration {error.certificate} found that it needed a correction of "
                f"{in_words(error.correction)}. This is applied to {since}, in place of the correction that they used."
            )
        return [
            *lines,
            f"It was used for {counted(len(self.affected), 'certificate')}. Of those in force, "
            f"{len(self.needing_action)} would get another verdict or class, or a headline value "
            "outside the stated uncertainty.",
        ]

    def rows(self) -> list[tuple[str, str, str, str, str]]:
        """The headline values and the verdicts, with each test's name in its first row."""
        rows = []
        for each, tests in self.affected:
            for test in tests:
                was, now = test.verdicts
                name = f"{each.number}, test {test.number}"
                rows.append(
                    (
                        f"{name}\n{each.product} ({each.status})",
                        "Verdict",
                        was,
                        now,
                        _CHANGED if was != now else _UNCHANGED,
                    )
                )
                for change in (change for change in test.indices.values() if change.was.headline):
                    was, now = (f"{value_text(index)} {plus_minus(index)}".strip() for index in change)
                    rows.append(("", change.was.title, was, now, effect(change)))
        return rows

    def as_data(self) -> dict[str, Any]:
        return {
            "format": 1,
            "instrument": self.suspect.name,
            "certificates": [
                each._asdict() | {"needs_action": each in self.needing_action, "tests": list(map(_test_data, tests))}
                for each, tests in self.affected
            ],
            "not_recomputed": self.failures,
        }

    def as_table(self) -> Table:
        head = ("number", "status", "product", "test", "procedure", "simulated", "index", "title", "unit")
        rows: list[tuple[Any, ...]] = []
        for each, tests in self.affected:
            for test in tests:
                start = (each.number, each.status, each.product, test.number, test.procedure, test.simulated)
                was, now = test.verdicts
                rows.append(
                    (*start, "verdict", "Verdict", None, was, now, None, _CHANGED if was != now else _UNCHANGED)
                )
                rows += [
                    (*start, name, was.title, was.unit, was.value, now.value, was.expanded_uncertainty, effect(change))
                    for name, change in test.indices.items()
                    for was, now in [change]
                ]
        return Table((*head, "was", "now", "expanded_uncertainty", "effect"), rows)

    def as_pdf(self, font: Path | None = None) -> bytes:
        from tesstd.pdf.paging import build_report
        from tesstd.pdf.typesetting import Typesetter

        warning = "Not a certificate. Includes simulated data." if self.is_simulated else "Not a certificate."
        return build_report(
            partial(self._story, Typesetter(font, spell_missing=True)),
            f"{warning} tesstd {__version__}, {datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
            title=self.title,
            author=f"tesstd {__version__}",
            subject=self.suspect.rig,
        )

    def _story(self, setter: "Typesetter") -> list[Any]:
        from tesstd.pdf.typesetting import AMBER, RED, Cell

        rows: list[list[Cell]] = [
            [*cells, setter.text(last, "strong", RED) if last in (_BEYOND, _CHANGED) else last]
            for *cells, last in self.rows()
        ]
        return [
            setter.text(self.title, "title"),
            setter.text(f"{self.suspect.rig}. This document is not signed, and is not a certificate.", "subtitle"),
            *([setter.text(SIMULATED, "strong", AMBER)] if self.is_simulated else []),
            *(setter.text(text, "body") for text in (*self.introduction(), DECISION)),
            *(setter.text(text, "body", RED) for text in self.failures),
            *([setter.table([list(HEAD), *rows], (3, 2.6, 2.6, 2.6, 1.8))] if rows else []),
        ]


def _test_data(test: RecalledTest) -> dict[str, Any]:
    return {
        "test": test.number,
        "procedure": test.procedure,
        "simulated": test.simulated,
        "verdict": dict(zip(("was", "now"), test.verdicts, strict=True)),
        "indices": {
            name: {"title": change.was.title, "unit": change.was.unit, "was": change.was.value, "now": change.now.value}
            | {"expanded_uncertainty": change.was.expanded_uncertainty, "effect": effect(change)}
            for name, change in test.indices.items()
        },
    }
