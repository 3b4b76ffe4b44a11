"""Keeping a product from gaining by a log that also stands for another."""

import math
from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime

from tesstd.errors import listing
from tesstd.registry.queries import Candidate
from tesstd.registry.shared_logs import Use
from tesstd.registry.summary import Data


def with_shared_logs(
    candidates: list[Candidate],
    pairs: Iterable[tuple[Use, Use]],
    everything: list[Candidate],
    setups: dict[int, Data],
    index: str,
) -> list[Candidate]:
    """`everything` also has the results that a filter has removed, so that a filter cannot hide an original.

    No file can tell which product the log came from. The one certified first keeps its place, but only if none of the
    others has a less favourable value, so that a backdated copy gains nothing either.
    """
    others: dict[object, list[tuple[Use, Use]]] = defaultdict(list)
    for own, other in sorted(pairs, key=lambda pair: str(pair[1])):
        # Anyone can write a submission, so none may cast doubt on a certificate.
        if other.number or not own.number:
            others[_test_of(own)].append((own, other))
    values = {(each.source, each.test): each.value for each in everything}

    def marked(candidate: Candidate) -> Candidate:
        found = others.get((candidate.source, candidate.test))
        if not found:
            return candidate
        better = setups[candidate.setup]["indices"][index]["better"]
        rivals = (other for own, other in found if not _are_drafts_of_one_store(own, other))
        gains = any(_is_better(candidate.value, values.get(_test_of(other)), better) for other in rivals)
        names = tuple(dict.fromkeys(str(other) for _, other in found))
        is_later = any(_is_later(own, other) for own, other in found)
        return candidate._replace(shared=names, copy=is_later or gains)

    return list(map(marked, candidates))


def copy_objection(candidate: Candidate) -> str | None:
    if any(each.copy for each in candidate.units or (candidate,)):
        return f"the same log was used for {listing(candidate.shared)}"
    return None


def _test_of(use: Use) -> tuple[tuple[str | None, str | None], int]:
    return (use.number, use.fingerprint or use.file), use.test


def _are_drafts_of_one_store(own: Use, other: Use) -> bool:
    """An engineer may well compare two windows of one log, and give the submissions names to tell them apart."""
    return not (own.number or other.number) and own.volume_l == other.volume_l


def _is_later(own: Use, other: Use) -> bool:
    return bool(
        own.issued and other.issued and datetime.fromisoformat(own.issued) > datetime.fromisoformat(other.issued)
    )


def _is_better(value: float | None, other: float | None, better: str | None) -> bool:
    if value is None or other is None or math.isclose(value, other):
        return False
    return value < other if better == "less" else value > other
