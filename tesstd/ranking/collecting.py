"""Writing certified results as a file of reference results, for submissions to name."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import shorten

import yaml

from tesstd.display.numbers import brief_text
from tesstd.documents.schema import load_schema
from tesstd.errors import InputError, suggest
from tesstd.evaluation.comparisons import WATER, fluid_text
from tesstd.ranking.certified import Certified, CertifiedTest
from tesstd.registry.summary import Data
from tesstd.result import Index
from tesstd.submission.references import MOST_INDICES, SCHEMA, VOLUME

_HEADLINES_IF_NONE_MARKED = 4
# A shorter name, such as a model "B", occurs by chance in any text.
_SHORTEST_TELLING_NAME = 4


@dataclass(frozen=True)
class Collection:
    stores: list[tuple[CertifiedTest, Data]]
    """Each test, and its entry in the file."""
    left_out: list[tuple[str, str]]
    laboratory: str


def collect(certified: Certified, indices: Sequence[str], *, anonymous: bool) -> Collection:
    """With no `indices`, each test gives its headline ones."""
    _check_indices(certified.tests, indices)
    left_out, usable = list(certified.left_out), []
    for entry in sorted(certified.tests, key=lambda entry: (entry.test["procedure"], _litres(entry))):
        figures = {}
        names = [name for name in indices if name in entry.test["indices"]] if indices else _headlines(entry.test)
        for name in names:
            if reason := _objection(entry, name):
                left_out.append((f"{entry.source}, {name}", reason))
            else:
                figures[name] = _typed(entry.test["indices"][name])
        if figures:
            usable.append((entry, figures))
        elif not names:
            left_out.append((entry.source, "the test has none of the indices asked for"))
    if len(usable) > (most := load_schema(SCHEMA)["properties"]["stores"]["maxItems"]):
        message = f"There are {len(usable)} results; the limit for one file is {most}."
        raise InputError.of("too_many_results", message, "Choose fewer, with --maker, --procedure or --volume.")
    tests = [entry for entry, _ in usable]
    laboratory = Counter(entry.laboratory for entry in tests).most_common(1)[0][0] if tests else ""
    stores = [
        (entry, _store(entry, name, figures, laboratory, anonymous))
        for (entry, figures), name in zip(usable, _names(tests, anonymous), strict=True)
    ]
    return Collection(stores, left_out, laboratory)


def as_yaml(collection: Collection, version: str) -> bytes:
    stores = [store for _, store in collection.stores]
    data = {"format": 1, "version": version, "laboratory": collection.laboratory, "stores": stores}
    return yaml.safe_dump(data, allow_unicode=True, sort_keys=False, width=120).encode()


def names_given_away(collection: Collection) -> list[str]:
    """The makers and models that the entries still name, as a maker's own laboratory does."""
    stores = [store for _, store in collection.stores]
    free_texts = (store.get(key, "") for store in stores for key in ("laboratory", "procedure", "parameters", "fluid"))
    text = " ".join(map(str, [collection.laboratory, *free_texts])).casefold()
    names = (entry.result["product"][key] for entry, _ in collection.stores for key in ("manufacturer", "model"))
    return [name for name in dict.fromkeys(names) if len(name) >= _SHORTEST_TELLING_NAME and name.casefold() in text]


def _check_indices(tests: list[CertifiedTest], indices: Sequence[str]) -> None:
    if len(set(indices)) > MOST_INDICES:
        message = f"{len(set(indices))} indices are asked for; the limit is {MOST_INDICES}."
        raise InputError.of("bad_value", message, "Name those that a certificate is to compare.")
    known = sorted({name for entry in tests for name in entry.test["indices"]})
    for name in indices:
        if known and name not in known:
            raise InputError.of("index_unknown", f"No result has an index '{name}'.", suggest(name, known))


def _headlines(test: Data) -> list[str]:
    marked = [name for name, index in test["indices"].items() if index["headline"]]
    return marked[:MOST_INDICES] or list(test["indices"])[:_HEADLINES_IF_NONE_MARKED]


def _objection(entry: CertifiedTest, name: str) -> str | None:
    index = entry.test["indices"][name]
    if isinstance(index["value"], str):
        # A class cannot be ranked, but it can be set beside another.
        return index["caveat"] and f"the index is {index['caveat']}"
    if objection := entry.objection(name):
        return objection
    # A temperature may be below 0 °C, and an efficiency below 0.
    signed = index["unit"] in ("1", "degC", "degF")
    return "the index is negative" if index["better"] and index["value"] < 0 and not signed else None


def _litres(entry: CertifiedTest) -> float:
    return entry.result["store"]["volume"]["value"]


def _typed(value: Data) -> str:
    """With the digits that a certificate prints in a row among other stores."""
    form = {key: value[key] for key in ("title", "value", "unit", "percent", "decimals")}
    text = brief_text(Index(**form, expanded_uncertainty=value.get("expanded_uncertainty")))
    return text.replace("\xa0", "").replace("−", "-")


def _names(tests: list[CertifiedTest], anonymous: bool) -> list[str]:
    """One unit keeps its name in all procedures. Within a procedure, no two entries share a name."""
    units = list(dict.fromkeys((entry.product, entry.serial) for entry in tests))
    names = [
        f"Reference store {units.index((each.product, each.serial)) + 1}" if anonymous else each.product
        for each in tests
    ]
    keys = [(entry.test["procedure"], name) for entry, name in zip(tests, names, strict=True)]
    return [
        f"{key[1]}, result {keys[: place + 1].count(key)}" if keys.count(key) > 1 else key[1]
        for place, key in enumerate(keys)
    ]


def _store(entry: CertifiedTest, name: str, figures: dict[str, str], laboratory: str, anonymous: bool) -> Data:
    test = entry.test
    conditions = {name: _typed(term) for name, term in entry.conditions.items() if term["value"] is not None}
    fluid = fluid_text(test["log"]["fluids"])
    # The laboratory's own words may name the product, and a certificate's number leads to it.
    deviations = "declared on its certificate" if anonymous else shorten(" ".join(test["deviations"]), 1000)
    store = {
        "name": name,
        "laboratory": entry.laboratory != laboratory and entry.laboratory,
        "procedure": test["procedure"],
        "own_procedure": not test["procedure_shipped"],
        "origin": test["origin"],
        "indices": figures,
        "conditions": conditions | {VOLUME: f"{_litres(entry):.7g} L"},
        "parameters": dict(test["parameters"]),
        "fluid": fluid != WATER and fluid,
        "deviations": test["deviations"] and deviations,
        "source": "A certificate whose number is withheld" if anonymous else entry.source,
    }
    return {key: value for key, value in store.items() if value}
