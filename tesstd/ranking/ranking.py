"""Putting like results in order, and telling which differences are real."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

from tesstd.errors import InputError, suggest
from tesstd.ranking.agreement import Bias, Pair, difference, of_one_model, pairs_of, steady_biases
from tesstd.ranking.copies import copy_objection
from tesstd.ranking.gathering import Field
from tesstd.ranking.likeness import alike, deciding_terms, method_key
from tesstd.ranking.units import by_model
from tesstd.registry.queries import Candidate
from tesstd.registry.summary import Data
from tesstd.verification.standing import NOT_IN_FORCE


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
    serial: str | None = None


def _left_out(each: Candidate, reason: str) -> LeftOut:
    return LeftOut(each.maker, each.model, each.number, each.file, each.test, reason, each.serial)


@dataclass(frozen=True)
class Group:
    """Results that may be ranked together. `spans` has the least and the greatest value of each term of context."""

    setup: Data
    spans: list[tuple[Any, Any]]
    places: list[Place]
    pairs: list[Pair]
    """Of results for one model."""


@dataclass(frozen=True)
class Ranking:
    index: str
    groups: list[Group]
    left_out: list[LeftOut]
    biases: list[Bias]


def rank(field: Field, index: str) -> Ranking:
    _check_index(field, index)
    keys = {key: method_key(setup, index) for key, setup in field.setups.items() if index in setup["indices"]}
    left_out = [LeftOut(None, None, None, file, None, reason) for file, reason in field.unusable]
    by_method: dict[str, list[Candidate]] = defaultdict(list)
    for each in field.candidates:
        if reason := _objection(each, field.setups, index):
            left_out.append(_left_out(each, reason))
        else:
            by_method[keys[each.setup]].append(each)
    groups = []
    retested: dict[str, list[list[Candidate]]] = defaultdict(list)
    for key in sorted(by_method):
        for members, spans in _tested_alike(by_method[key], field.setups, index):
            entries, omitted = _entries(members)
            models = of_one_model(entries)
            retested[field.setups[members[0].setup]["origin"]] += models
            entries, repeats = _once_each(entries, models, field.setups[members[0].setup]["indices"][index]["better"])
            if omitted or repeats:
                left_out += omitted + repeats
                spans = _spans(_context_columns([test for each in entries for test in each.units or (each,)]))
            groups += [_group(entries, spans, models, field.setups, index)] if entries else []
    groups.sort(key=lambda group: (group.setup["origin"] != "measured", -len(group.places)))
    return Ranking(index, groups, left_out, steady_biases(retested["measured"] or retested["simulated"]))


def _check_index(field: Field, index: str) -> None:
    forms = [(name, form) for setup in field.setups.values() for name, form in setup["indices"].items()]
    rankable = sorted({name for name, form in forms if form["better"]})
    if rankable and index not in rankable:
        known = any(name == index for name, _ in forms)
        message = (
            f"'{index}' cannot be ranked, as neither a higher nor a lower value is better."
            if known
            else f"No result has an index '{index}'."
        )
        raise InputError.of("index_unknown", message, suggest(index, rankable))


def _objection(candidate: Candidate, setups: dict[int, Data], index: str) -> str | None:
    if candidate.status in NOT_IN_FORCE:
        return f"the certificate is {candidate.status}"
    if candidate.status == "doubted":
        return "the certificate is doubted under the current procedures; tesstd verify --recompute gives the reasons"
    if candidate.test is None:
        return f"none of the selected tests determines {index}"
    if candidate.verdict == "invalid":
        return "the test is invalid"
    if not setups[candidate.setup]["indices"][index]["better"]:
        return f"its procedure does not say whether a higher or a lower {index} is better"
    if "null" in candidate.context and None in json.loads(candidate.context):
        return "a test condition that must agree for a comparison is unknown"
    return candidate.objection


def _tested_alike(
    candidates: list[Candidate], setups: dict[int, Data], index: str
) -> Iterator[tuple[list[Candidate], list[tuple[Any, Any]]]]:
    """Each set of tests, with the least and the greatest value of each term of its context."""
    setup, columns = setups[candidates[0].setup], _context_columns(candidates)
    terms = deciding_terms(setup, index)
    units = [setup["context"][term]["unit"] for term in terms]
    for rows in alike([columns[term] for term in terms], units, len(candidates)):
        values = (column if len(rows) == len(column) else [column[row] for row in rows] for column in columns)
        yield [candidates[row] for row in sorted(rows)], _spans(values)


def _context_columns(candidates: list[Candidate]) -> list[tuple[Any, ...]]:
    # One call to the parser is several times quicker than one a row.
    return list(zip(*json.loads(f"[{','.join(each.context for each in candidates)}]"), strict=True))


def _spans(columns: Iterable[Sequence[Any]]) -> list[tuple[Any, Any]]:
    return [(min(each), max(each)) for each in columns]


def _entries(members: list[Candidate]) -> tuple[list[Candidate], list[LeftOut]]:
    """A model goes out whole if one unit's log is a copy, since the mean of the rest might flatter it."""
    models, repeats = by_model(members)
    left_out = [_left_out(each, "it repeats a unit or a log that is already in the model's mean") for each in repeats]
    entries = []
    for model in models:
        if model.shared and (reason := copy_objection(model)):
            left_out += [_left_out(each, reason) for each in model.units or (model,)]
        else:
            entries.append(model)
    return entries, left_out


def _once_each(
    entries: list[Candidate], models: list[list[Candidate]], better: str
) -> tuple[list[Candidate], list[LeftOut]]:
    """A model is not ranked against itself. Its least favourable result stands for it, so no retest can flatter it."""
    repeats = []
    for results in models:
        ordered = sorted(results, key=attrgetter("value"), reverse=better == "less")
        repeats += ordered[1:]
    dropped = set(map(id, repeats))
    return [each for each in entries if id(each) not in dropped], [
        _left_out(each, "the model is ranked by its least favourable result") for each in repeats
    ]


def _group(
    entries: list[Candidate],
    spans: list[tuple[Any, Any]],
    models: list[list[Candidate]],
    setups: dict[int, Data],
    index: str,
) -> Group:
    entries.sort(key=attrgetter("value"), reverse=setups[entries[0].setup]["indices"][index]["better"] == "more")
    return Group(
        setups[entries[0].setup], spans, _places(entries), [pair for each in models for pair in pairs_of(each)]
    )


def _places(ordered: list[Candidate]) -> list[Place]:
    places, rank, previous = [], 0, None
    for position, (candidate, following) in enumerate(zip(ordered, [*ordered[1:], None], strict=True), 1):
        if candidate.value != previous:
            rank, previous = position, candidate.value
        e_n, verdict = difference(candidate, following) if following else (None, None)
        places.append(Place(rank, candidate, e_n, verdict))
    return places
