"""A whole ranking as JSON data and as a table."""

from collections.abc import Iterator
from typing import Any

from tesstd.ranking.ranking import Group, Place, Ranking
from tesstd.ranking.wording import bias_text, conditions, published_conditions, references
from tesstd.registry.queries import Candidate
from tesstd.registry.summary import Data, details
from tesstd.spreadsheets.tables import Table, joined

_ENTRY = (
    *("rank", "maker", "model", "volume_l", "certified", "number", "issuer", "file", "test", "verdict"),
    *("value", "expanded_uncertainty", "partial", "e_n", "difference"),
)
_SAMPLE = ("serial", "declared", "unit_count", "standard_deviation")
REMARKS = ("deviations", "explained_conditions", "shared_log_with")
_OF_A_PAIR = ("number", "file", "test", "laboratory", "value", "expanded_uncertainty")
_KEYS = (*_ENTRY, *_SAMPLE, *REMARKS, "units")
_HEAD = ("kind", "group", "index", "unit", "origin", "conditions", *_ENTRY, "note", *_SAMPLE, *REMARKS)


def _entry(each: Candidate, place: Place | None = None) -> tuple[Any, ...]:
    rank, e_n, difference = (place.rank, place.e_n, place.difference) if place else (None, None, None)
    return (
        *(rank, each.maker, each.model, each.volume_l, each.number is not None, each.number, each.issuer),
        *(each.file, each.test, each.verdict, each.value, each.expanded_uncertainty),
        *(bool(each.partial and each.expanded_uncertainty), e_n, difference),
    )


def _sample(each: Candidate, index: str) -> tuple[Any, ...]:
    """A mean has a declared value only if all of its units have the same."""
    if not each.units:
        return each.own_serial, details(each.details).declared.get(index), 1, None
    declared = {details(unit.details).declared.get(index) for unit in each.units}
    return None, declared.pop() if len(declared) == 1 else None, len(each.units), each.standard_deviation


def remarks(each: Candidate) -> tuple[list[str], list[str], list[str]]:
    return each.deviations, each.explained, list(each.shared)


def remark_cells(each: Candidate) -> Iterator[str | None]:
    return map(joined, remarks(each))


def unit_of(form: Data) -> str:
    return "fraction" if form["unit"] == "1" and form["percent"] else form["unit"]


def units_data(each: Candidate) -> list[Data]:
    """Each unit behind a mean, or else the one that was tested."""
    return [
        {
            "serial": unit.own_serial,
            "test": unit.test,
            "value": unit.value,
            "expanded_uncertainty": unit.expanded_uncertainty,
            "partial": bool(unit.partial and unit.expanded_uncertainty),
        }
        for unit in each.units or (each,)
    ]


def as_data(ranking: Ranking) -> Data:
    return {
        "format": 1,
        "index": ranking.index,
        "groups": [_group_data(group, ranking.index) for group in ranking.groups],
        "left_out": [each._asdict() for each in ranking.left_out],
        "biases": [each._asdict() for each in ranking.biases],
    }


def _entry_data(place: Place, index: str) -> Data:
    each = place.candidate
    cells = (*_entry(each, place), *_sample(each, index), *remarks(each), units_data(each))
    return dict(zip(_KEYS, cells, strict=True))


def _group_data(group: Group, index: str) -> Data:
    return {
        "procedure": group.setup["procedure"],
        "origin": group.setup["origin"],
        "conditions": conditions(group),
        "unit": group.setup["indices"][index]["unit"],
        "better": group.setup["indices"][index]["better"],
        "entries": [_entry_data(place, index) for place in group.places],
        "same_model": [
            {"maker": one.maker, "model": one.model, "e_n": e_n, "difference": verdict}
            | {"results": [{key: getattr(each, key) for key in _OF_A_PAIR} for each in (one, other)]}
            for one, other, e_n, verdict in group.pairs
        ],
        "references": [
            {key: store[key] for key in ("name", "origin", "citation")}
            | {"conditions": published_conditions(store), "value": store["indices"][index][0]}
            for store in references(group, index)
        ],
    }


def as_table(ranking: Ranking) -> Table:
    return Table(_HEAD, _rows(ranking))


def _rows(ranking: Ranking) -> Iterator[tuple[Any, ...]]:
    index = ranking.index
    for number, group in enumerate(ranking.groups, 1):
        unit = unit_of(group.setup["indices"][index])
        start = (number, index, unit, group.setup["origin"], conditions(group))
        for place in group.places:
            entry = place.candidate
            yield ("ranked", *start, *_entry(entry, place), None, *_sample(entry, index), *remark_cells(entry))
            for each in entry.units:
                yield ("unit", *start, *_entry(each), None, *_sample(each, index), *remark_cells(each))
        for one, other, e_n, verdict in group.pairs:
            cells = {key: getattr(one, key) for key in ("maker", "model", *_OF_A_PAIR)}
            note = f"against {other.number or other.file}, test {other.test}: {other.value:.6g}"
            yield _row(
                kind="same model", group=number, index=index, unit=unit, e_n=e_n, difference=verdict, note=note, **cells
            )
        for store in references(group, index):
            yield _row(
                kind="published",
                group=number,
                index=index,
                unit=unit,
                origin=store["origin"],
                conditions=published_conditions(store),
                model=store["name"],
                value=store["indices"][index][0],
                note=store["citation"],
            )
    for bias in ranking.biases:
        yield _row(kind="bias", index=index, issuer=bias.laboratory, note=bias_text(bias))
    for omitted in ranking.left_out:
        yield _row(kind="left out", index=index, note=omitted.reason, **omitted._asdict())


def _row(**cells: Any) -> tuple[Any, ...]:
    return tuple(map(cells.get, _HEAD))
