"""The registry's products, filtered and sorted. Nothing here writes."""

import math
from collections import defaultdict
from dataclasses import asdict, dataclass
from pathlib import Path
from sqlite3 import Connection
from typing import Any

from tesstd.display.numbers import value_text
from tesstd.display.uncertainty import plus_minus
from tesstd.documents.shipped_data import EU_TANKS, current_table
from tesstd.errors import InputError
from tesstd.measures.eu_label import TankRules
from tesstd.ranking.copies import copy_objection
from tesstd.ranking.export import as_table, units_data
from tesstd.ranking.gathering import Field, gather
from tesstd.ranking.likeness import method_key
from tesstd.ranking.loss_share import LOSS, LOSS_SHARE, offer_share
from tesstd.ranking.ranking import Ranking, rank
from tesstd.ranking.units import by_model
from tesstd.registry import queries
from tesstd.registry.database import reading
from tesstd.registry.queries import Candidate
from tesstd.registry.reviewing import review_reminder
from tesstd.registry.summary import Data
from tesstd.resources import shipped
from tesstd.result import Index
from tesstd.spreadsheets.tables import Table, joined
from tesstd.units import unit_label
from tesstd.web.pages import Reply, page
from tesstd.web.pictures import loss_against_volume

SORTS = {"standing_loss_w": "Standing loss", "volume_l": "Volume", "maker": "Manufacturer", "issued": "Date of issue"}
PAGE_ROWS = 100
_MOST_DOTS = 2000
_EXPORTED = (
    *queries.Listed._fields[:-4],
    *("standing_loss_w", "expanded_uncertainty_w", "partial", "unit_count", "standard_deviation_w"),
    *("deviations", "explained_conditions", "suspected_copy"),
    # Columns that came later stand last, so that the others keep their places.
    *queries.Listed._fields[-4:],
)
_MEDIA_TYPES = {".csv": "text/csv", ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}


@dataclass(frozen=True)
class Query:
    maker: str = ""
    procedure: str = ""
    energy_class: str = ""
    least_litres: str = ""
    most_litres: str = ""
    sort: str = "standing_loss_w"
    page: int = 1
    search: str = ""


def _require(db: Path | None) -> Path:
    if not db:
        raise InputError.of("no_registry", "This server has no registry.", "Start it with --db.")
    return db


def _litres(text: str, otherwise: float) -> float:
    try:
        return float(text) if text.strip() else otherwise
    except ValueError:
        raise InputError.of("bad_quantity", f"'{text}' is not a number of litres.", "Write it like 300.") from None


def _wanted(query: Query) -> queries.Filter:
    volumes = (_litres(query.least_litres, 0), _litres(query.most_litres, math.inf))
    return queries.Filter(
        maker=query.maker or None,
        search=query.search or None,
        procedure=query.procedure or None,
        energy_class=query.energy_class or None,
        volume_l=None if volumes == (0, math.inf) else volumes,
    )


def _ranking(db: Path | None, query: Query, index: str) -> Ranking:
    with reading(_require(db)) as registry:
        return rank(gather(index, _wanted(query), registry), index)


def _rankable(registry: Connection, setups: list[Data]) -> dict[str, str]:
    """Each index that has numbers to rank, under its titles and procedures. The standing loss comes first."""
    found: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for setup in setups:
        for name, form in setup["indices"].items():
            if form["better"]:
                unit = f" in {unit_label(form['unit'])}" if form["unit"] not in ("1", "", None) else ""
                found[name][form["title"] + unit].add(setup["procedure"])
    labels = {
        name: "; ".join(f"{title} ({', '.join(sorted(procedures))})" for title, procedures in titles.items())
        for name, titles in found.items()
    }
    offered = [name for name in labels if queries.has_figures(registry, LOSS if name == LOSS_SHARE else name)]
    first = [name for name in (LOSS, LOSS_SHARE) if name in offered]
    return {name: labels[name] for name in (*first, *sorted(offered, key=labels.__getitem__))}


def find_products(db: Path | None, query: Query) -> list[dict[str, Any]]:
    if query.sort not in SORTS:
        raise InputError.of(
            "bad_value", f"Products cannot be sorted by '{query.sort}'.", f"Use one of: {', '.join(SORTS)}."
        )
    wanted = _wanted(query)
    with reading(_require(db)) as registry:
        listed = queries.certificates(registry, wanted)
        losses = _losses(gather(LOSS, wanted, registry))
    products = [_product(each, losses.get((each.number, each.fingerprint), [])) for each in listed]

    def order(product: dict[str, Any]) -> tuple[Any, ...]:
        key = product[query.sort]
        return (
            product["status"] != "current",
            product["suspected_copy"],
            product["simulated"],
            key is None,
            key.casefold() if isinstance(key, str) else key,
        )

    return sorted(products, key=order)


def _losses(field: Field) -> dict[object, list[Candidate]]:
    """Each certificate's standing losses, with the units that were tested alike as their mean."""
    keys = {key: method_key(setup, LOSS) for key, setup in field.setups.items() if LOSS in setup["indices"]}
    alike: dict[tuple[object, str], list[Candidate]] = defaultdict(list)
    for each in field.candidates:
        # Only a loss from the prescribed test can stand beside the others.
        if each.value is not None and not each.objection and field.setups[each.setup]["shipped"]:
            alike[each.source, keys[each.setup]].append(each)
    losses: dict[object, list[Candidate]] = defaultdict(list)
    for (source, _), tests in alike.items():
        losses[source] += by_model(tests)[0]
    return losses


def _product(listed: queries.Listed, losses: list[Candidate]) -> dict[str, Any]:
    """Of several results that make no mean, the highest loss stands for the product."""
    loss = max(losses, key=lambda each: (len(each.units), each.value or 0), default=None)
    return listed._asdict() | {
        "standing_loss_w": loss.value if loss else None,
        "expanded_uncertainty_w": loss.expanded_uncertainty if loss else None,
        "partial": bool(loss and loss.partial),
        "unit_count": len(loss.units) or 1 if loss else 0,
        "standard_deviation_w": loss.standard_deviation if loss else None,
        "units": [unit for each in losses for unit in units_data(each)],
        "deviations": loss.deviations if loss else [],
        "explained_conditions": loss.explained if loss else [],
        "suspected_copy": bool(loss and copy_objection(loss)),
    }


def _watts(value: float | None, uncertainty: float | None = None, partial: bool = False) -> str:
    undeclared = ["some"] if partial else []
    loss = Index(title="", value=value, unit="W", decimals=1, expanded_uncertainty=uncertainty, undeclared=undeclared)
    return f"{value_text(loss)} {plus_minus(loss)}".strip()


def products_page(db: Path | None, query: Query, index: str = "") -> Reply:
    """The list of certificates or, with an index, their ranking."""
    chosen = {name: value for name, value in (asdict(query) | {"index": index}).items() if value and name != "page"}
    values: dict[str, Any] = {
        "query": query,
        "index": index,
        "chosen": chosen,
        "sorts": SORTS,
        "classes": TankRules(current_table(EU_TANKS)).class_names,
        "procedures": list(shipped("procedures")),
        "indices": {},
        "products": None,
        "ranking": None,
    }
    try:
        with reading(_require(db)) as registry:
            offer_share(by_key := queries.setups(registry))
            setups = list(by_key.values())
            values |= {"reminder": review_reminder(registry), "indices": _rankable(registry, setups)}
        values["procedures"] = sorted({*values["procedures"], *(setup["procedure"] for setup in setups)})
        values |= {"ranking": _ranking(db, query, index)} if index else _list_values(find_products(db, query), query)
    except InputError as error:
        return page("products", 422 if db else 200, faults=error.faults, **values)
    return page("products", watts=_watts, **values)


def _list_values(products: list[dict[str, Any]], query: Query) -> dict[str, Any]:
    current = [each for each in products if each["status"] == "current" and not each["suspected_copy"]]
    current = [each for each in current if each["standing_loss_w"] is not None and each["volume_l"]]
    groups = defaultdict(list)
    for each in current[:_MOST_DOTS]:
        label = "Simulated" if each["simulated"] else "Measured"
        groups[label].append((each["volume_l"], each["standing_loss_w"]))
    start = (max(query.page, 1) - 1) * PAGE_ROWS
    return {
        "products": products[start : start + PAGE_ROWS],
        "total": len(products),
        "more": start + PAGE_ROWS < len(products),
        "chart": loss_against_volume(dict(sorted(groups.items()))),
        "unplotted": max(len(current) - _MOST_DOTS, 0),
    }


def products_file(db: Path | None, query: Query, index: str, *, suffix: str) -> Reply:
    """What the page shows, with the rows of all its pages."""
    if index:
        table, name = as_table(_ranking(db, query, index)), "ranking"
    else:
        rows = ([_cell(product[key]) for key in _EXPORTED] for product in find_products(db, query))
        table, name = Table(_EXPORTED, rows), "products"
    return Reply(table.as_file(suffix), media_type=_MEDIA_TYPES[suffix], file_name=name + suffix)


def _cell(value: Any) -> Any:
    return joined(value) if isinstance(value, list) else value


def certificate_file(db: Path | None, number: str, issuer: str) -> Reply:
    with reading(_require(db)) as registry:
        return Reply(
            queries.document(registry, number, issuer or None)[0],
            media_type="application/pdf",
            file_name="certificate.pdf",
        )
