"""Putting like results in order, and telling which differences are real."""

import json
import math
from collections import defaultdict
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

from tesstd.errors import InputError, suggest
from tesstd.ranking.gathering import Field
from tesstd.ranking.likeness import alike, method_key
from tesstd.registry.queries import Candidate
from tesstd.registry.summary import Data


class Place(NamedTuple):
    """`e_n` and `difference` are against the next in the ranking."""

    rank: int
    candidate: Candidate
    e_n: float | None
    difference: str | None


class LeftOut(NamedTuple):
    maker: str | None
    model: str | None
    number: str | None
    file: str | None
    test: int | None
    reason: str


@dataclass(frozen=True)
class Group:
    """Results that may be ranked together. `spans` has the least and the greatest value of each term of context."""

    setup: Data
    spans: list[tuple[Any, Any]]
    places: list[Place]


@dataclass(frozen=True)
class Ranking:
    index: str
    groups: list[Group]
    left_out: list[LeftOut]


def rank(field: Field, index: str) -> Ranking:
    _check_index(field, index)
    keys = {key: method_key(setup, index) for key, setup in field.setups.items() if index in setup["indices"]}
    left_out = [LeftOut(None, None, None, file, None, reason) for file, reason in field.unusable]
    by_method: dict[str, list[Candidate]] = defaultdict(list)
    for each in field.candidates:
        if reason := _objection(each, field.setups, index):
            left_out.append(LeftOut(each.maker, each.model, each.number, each.file, each.test, reason))
        else:
            by_method[keys[each.setup]].append(each)
    groups = [group for key in sorted(by_method) for group in _groups(by_method[key], field.setups, index)]
    groups.sort(key=lambda group: (group.setup["origin"] != "measured", -len(group.places)))
    return Ranking(index, groups, left_out)


def _check_index(field: Field, index: str) -> None:
    forms = [(name, form) for setup in field.setups.values() for name, form in setup["indices"].items()]
    rankable = sorted({name for name, form in forms if form["better"]})
    if rankable and index not in rankable:
        known = any(name == index for name, _ in forms)
        message = f"'{index}' has no better or worse." if known else f"No result has an index '{index}'."
        raise InputError.of("index_unknown", message, suggest(index, rankable))


def _objection(candidate: Candidate, setups: dict[int, Data], index: str) -> str | None:
    if candidate.status in ("superseded", "withdrawn"):
        return f"the certificate is {candidate.status}"
    if candidate.status == "doubted":
        return "the certificate is doubted by today's checks; `tesstd verify --recompute` gives the reasons"
    if candidate.test is None:
        return f"no test asked for gives {index}"
    if candidate.verdict == "invalid":
        return "the test is invalid"
    if not setups[candidate.setup]["indices"][index]["better"]:
        return f"in its procedure, {index} has no better or worse"
    if "null" in candidate.context and None in json.loads(candidate.context):
        return "a condition that must be alike is not known"
    return candidate.objection


def _groups(candidates: list[Candidate], setups: dict[int, Data], index: str) -> list[Group]:
    first = setups[candidates[0].setup]
    # One call to the parser is several times quicker than one a row.
    columns = list(zip(*json.loads(f"[{','.join(each.context for each in candidates)}]"), strict=True))
    groups = []
    for rows in alike(columns, [term["unit"] for term in first["context"]], len(candidates)):
        members = [candidates[row] for row in sorted(rows)]
        members.sort(key=attrgetter("value"), reverse=first["indices"][index]["better"] == "more")
        values = (column if len(rows) == len(column) else [column[row] for row in rows] for column in columns)
        groups.append(Group(setups[members[0].setup], [(min(each), max(each)) for each in values], _places(members)))
    return groups


def _places(ordered: list[Candidate]) -> list[Place]:
    places, rank, previous = [], 0, None
    for position, (candidate, following) in enumerate(zip(ordered, [*ordered[1:], None], strict=True), 1):
        if candidate.value != previous:
            rank, previous = position, candidate.value
        e_n, verdict = difference(candidate, following) if following else (None, None)
        places.append(Place(rank, candidate, e_n, verdict))
    return places


def difference(one: Candidate, other: Candidate) -> tuple[float | None, str]:
    """E_n = |x₁ − x₂|/√(U₁² + U₂²) (ISO 13528), and whether the difference is `real`, `not shown` or `unknown`.

    A partial budget is too small, so it can show that two results agree but never that they differ.
    """
    if one.value is None or other.value is None or not (one.expanded_uncertainty and other.expanded_uncertainty):
        return None, "unknown"
    e_n = abs(one.value - other.value) / math.hypot(one.expanded_uncertainty, other.expanded_uncertainty)
    return e_n, "not shown" if e_n <= 1 else "unknown" if one.partial or other.partial else "real"
