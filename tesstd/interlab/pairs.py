"""Too few laboratories for a consensus are compared pair by pair."""

from dataclasses import asdict, dataclass
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from tesstd.display.numbers import number_text
from tesstd.display.results import SIMULATED
from tesstd.interlab import statistics, wording
from tesstd.interlab.participants import Entries, Participant
from tesstd.interlab.scoring import LEAST_FOR_CONSENSUS, Score, Stated, checked_participants
from tesstd.version import __version__

HEAD = ("Laboratory", "Result", "Other laboratory", "Its result", "Eₙ", "Signal")
NOTES = (
    f"A consensus needs at least {LEAST_FOR_CONSENSUS} laboratories, so each pair is judged by "
    "Eₙ = (x₁ − x₂)/√(U₁² + U₂²). A magnitude of 1 or more is an action signal, "
    "but does not say which of the two is off.",
    "To score each laboratory, state a reference value with --assigned and --assigned-uncertainty.",
    wording.BASIS,
)


class Pair(NamedTuple):
    one: Participant
    other: Participant
    score: Score


@dataclass(frozen=True)
class Pairwise:
    index: str | None
    entries: Entries
    participants: list[Participant]
    simulated: bool
    pairs: list[Pair]

    @property
    def subject(self) -> str:
        parts = (self.entries.title or self.index, self.entries.item, f"{len(self.participants)} laboratories")
        return ", ".join(filter(None, parts))

    def rows(self) -> list[list[str]]:
        return [
            [
                one.laboratory,
                _result(one),
                other.laboratory,
                _result(other),
                wording.score_text("e_n", score),
                score.signal,
            ]
            for one, other, score in self.pairs
        ]

    def as_data(self) -> dict[str, Any]:
        """With the keys of a scored round, so that one program reads both."""
        unscored = dict.fromkeys(wording.SYMBOLS)
        return {
            "format": wording.FORMAT,
            "software": {"name": "tesstd", "version": __version__},
            "basis": wording.BASIS,
            "index": self.index,
            **{key: getattr(self.entries, key) for key in ("title", "item", "procedure")},
            "unit": self.participants[0].unit,
            "simulated": self.simulated,
            **dict.fromkeys(("assigned", "sigma_pt", "judged_by")),
            "results": [
                asdict(each) | unscored | {"deviation": None, "signals": unscored} for each in self.participants
            ],
            "pairs": [
                {"laboratories": [one.laboratory, other.laboratory], "e_n": score.value, "signal": score.signal}
                for one, other, score in self.pairs
            ],
            "warnings": [{"code": each.code, "message": each.message} for each in self.entries.warnings],
            "left_out": [{"source": source, "reason": reason} for source, reason in self.entries.left_out],
        }

    def remarks(self) -> list[str]:
        left_out = [f"Left out: {source}: {reason.rstrip('.')}." for source, reason in self.entries.left_out]
        return [*(f"Warning: {each.message}" for each in self.entries.warnings), *left_out]

    def as_pdf(self, font: Path | None) -> bytes:
        from tesstd.interlab.report import framed, heading
        from tesstd.pdf.typesetting import AMBER, Typesetter

        def story(setter: Typesetter) -> list[Any]:
            return [
                *heading(self.subject, setter),
                *([setter.text(SIMULATED, "strong", AMBER)] if self.simulated else []),
                setter.table([list(HEAD), *map(list, self.rows())], (3, 2.6, 3, 2.6, 1, 1.7), numbers=(1, 3, 4)),
                *(setter.text(text, "body", AMBER) for text in self.remarks()),
                *(setter.text(text, "note") for text in NOTES),
            ]

        return framed(partial(story, Typesetter(font)), self.subject, simulated=self.simulated)


def _result(each: Participant) -> str:
    uncertainty = each.expanded_uncertainty or 0.0
    places = wording.decimals_for(uncertainty)
    mark = "*" if each.partial else ""
    return f"{number_text(each.value, places)} ± {number_text(uncertainty, places)}{mark} {each.unit}".strip()


def compare_pairs(entries: Entries, index: str | None, stated: Stated) -> Pairwise | None:
    """Return None if there is an assigned value to score against, or no pair with uncertainties."""
    count = sum(bool(each.expanded_uncertainty) for each in entries.participants)
    if stated.assigned or len(entries.participants) >= LEAST_FOR_CONSENSUS or count < 2:
        return None
    participants, simulated = checked_participants(entries)
    pairs = []
    for one, other in combinations(participants, 2):
        if one.expanded_uncertainty and other.expanded_uncertainty:
            e_n = statistics.score(one.value - other.value, one.expanded_uncertainty, other.expanded_uncertainty)
            signal = statistics.e_n_signal(e_n)
            is_inconclusive = signal != "acceptable" and (one.partial or other.partial)
            pairs.append(Pair(one, other, Score(e_n, "inconclusive" if is_inconclusive else signal)))
    return Pairwise(index, entries, participants, simulated, pairs)
