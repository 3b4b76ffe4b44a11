"""A whole ranking as JSON data and as CSV."""

from collections.abc import Iterator
from typing import Any

from tesstd.ranking.ranking import Group, Place, Ranking
from tesstd.ranking.wording import conditions, published_conditions, references
from tesstd.registry.spreadsheet import to_csv
from tesstd.registry.summary import Data

_ENTRY = (
    *("rank", "maker", "model", "volume_l", "certified", "number", "issuer", "file", "test", "verdict"),
    *("value", "expanded_uncertainty", "partial", "e_n", "difference"),
)
_HEAD = ("kind", "group", "index", "unit", "origin", "conditions", *_ENTRY, "note")


def _entry(place: Place) -> tuple[Any, ...]:
    each = place.candidate
    return (
        *(place.rank, each.maker, each.model, each.volume_l, each.number is not None, each.number, each.issuer),
        *(each.file, each.test, each.verdict, each.value, each.expanded_uncertainty),
        *(bool(each.partial and each.expanded_uncertainty), place.e_n, place.difference),
    )


def as_data(ranking: Ranking) -> Data:
    return {
        "format": 1,
        "index": ranking.index,
        "groups": [_group_data(group, ranking.index) for group in ranking.groups],
        "left_out": [each._asdict() for each in ranking.left_out],
    }


def _group_data(group: Group, index: str) -> Data:
    return {
        "procedure": group.setup["procedure"],
        "origin": group.setup["origin"],
        "conditions": conditions(group),
        "unit": group.setup["indices"][index]["unit"],
        "better": group.setup["indices"][index]["better"],
        "entries": [dict(zip(_ENTRY, _entry(place), strict=True)) for place in group.places],
        "references": [
            {key: store[key] for key in ("name", "origin", "citation")}
            | {"conditions": published_conditions(store), "value": store["indices"][index][0]}
            for store in references(group, index)
        ],
    }


def as_csv(ranking: Ranking) -> bytes:
    return to_csv(_HEAD, _rows(ranking))


def _rows(ranking: Ranking) -> Iterator[tuple[Any, ...]]:
    index = ranking.index
    for number, group in enumerate(ranking.groups, 1):
        unit = group.setup["indices"][index]["unit"]
        unit = "fraction" if unit == "1" and group.setup["indices"][index]["percent"] else unit
        start = ("ranked", number, index, unit, group.setup["origin"], conditions(group))
        yield from ((*start, *_entry(place), None) for place in group.places)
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
    for each in ranking.left_out:
        yield _row(kind="left out", index=index, note=each.reason, **each._asdict())


def _row(**cells: Any) -> tuple[Any, ...]:
    return tuple(map(cells.get, _HEAD))
