"""Every index of every test as one table, unranked."""

from sqlite3 import Connection
from typing import Any

from tesstd.ranking.export import REMARKS, remark_cells, unit_of
from tesstd.ranking.gathering import Files, gather
from tesstd.ranking.loss_share import LOSS_SHARE
from tesstd.registry.queries import Candidate, Filter
from tesstd.registry.summary import Data, details
from tesstd.spreadsheets.tables import Table

_OWN_PROCEDURE = "by the laboratory's own procedure, so that it is no value or class of a shipped one"
_HEAD = (
    *("number", "status", "issuer", "file", "maker", "model", "volume_l", "serial", "test", "procedure"),
    *("procedure_version", "origin", "verdict", "index", "title", "unit", "value", "expanded_uncertainty", "partial"),
    *("declared", "decision_rule", *REMARKS, "note"),
)


def all_indices(wanted: Filter, registry: Connection | None, files: Files = ()) -> Table:
    """A row for each index of each test, with that unit's own value."""
    files = list(files)
    # No index has an empty name, so this finds each certificate and submission once.
    sources = gather("", wanted, registry, files)
    order = {each.source: place for place, each in enumerate(sources.candidates)}
    rows = []
    for name in sorted({name for setup in sources.setups.values() for name in setup["indices"]} - {LOSS_SHARE}):
        field = gather(name, wanted, registry, files)
        rows += [(order[each.source], each.test, name, each) for each in field.candidates if each.test]
    rows.sort(key=lambda row: row[:3])
    return Table(_HEAD, (_row(each, name, sources.setups[each.setup]) for _, _, name, each in rows))


def _row(each: Candidate, name: str, setup: Data) -> tuple[Any, ...]:
    form, known = setup["indices"][name], details(each.details)
    word, declared = known.words.get(name), known.declared.get(name)
    return (
        *(each.number, each.status, each.issuer, each.file, each.maker, each.model, each.volume_l, each.own_serial),
        *(each.test, setup["procedure"], setup["version"], setup["origin"], each.verdict),
        *(name, form["title"], None if word else unit_of(form), word or each.value, each.expanded_uncertainty),
        bool(each.partial and each.expanded_uncertainty),
        *(declared, None if declared is None else known.decision_rule),
        *remark_cells(each),
        (known.word_caveats.get(name) if word else each.objection)
        or (None if setup["shipped"] or setup.get("accepted") else _OWN_PROCEDURE),
    )
