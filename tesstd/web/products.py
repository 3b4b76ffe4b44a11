"""The registry's products, filtered and sorted. Nothing here writes."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tesstd.display.numbers import value_text
from tesstd.display.uncertainty import plus_minus
from tesstd.documents.shipped_data import EU_TANKS, current_table
from tesstd.errors import InputError
from tesstd.measures.eu_label import TankRules
from tesstd.registry import queries
from tesstd.registry.database import reading
from tesstd.resources import shipped
from tesstd.result import Index
from tesstd.verification.checking import Verification
from tesstd.web.pages import Reply, page
from tesstd.web.pictures import loss_against_volume

SORTS = {"standing_loss_w": "Standing loss", "volume_l": "Volume", "maker": "Maker", "issued": "Date of issue"}
PAGE_ROWS = 100
_MOST_DOTS = 2000


@dataclass(frozen=True)
class Query:
    maker: str = ""
    procedure: str = ""
    energy_class: str = ""
    least_litres: str = ""
    most_litres: str = ""
    sort: str = "standing_loss_w"
    page: int = 1


def _require(db: Path | None) -> Path:
    if not db:
        raise InputError.of("no_registry", "This server has no registry.", "Start it with --db.")
    return db


def _litres(text: str, otherwise: float) -> float:
    try:
        return float(text) if text.strip() else otherwise
    except ValueError:
        raise InputError.of("bad_quantity", f"'{text}' is not a number of litres.", "Write it like 300.") from None


def find_products(db: Path | None, query: Query) -> list[dict[str, Any]]:
    if query.sort not in SORTS:
        raise InputError.of(
            "bad_value", f"Products cannot be sorted by '{query.sort}'.", f"Use one of: {', '.join(SORTS)}."
        )
    volumes = (_litres(query.least_litres, 0), _litres(query.most_litres, math.inf))
    wanted = queries.Filter(
        maker=query.maker or None,
        procedure=query.procedure or None,
        energy_class=query.energy_class or None,
        volume_l=volumes,
    )
    with reading(_require(db)) as registry:
        listed = queries.certificates(registry, wanted)
        losses = {
            (each.number, each.fingerprint): each
            for each in reversed(queries.candidates(registry, wanted, "standing_loss"))
        }
    products = []
    for each in listed:
        # Only a loss that earned a class comes from the prescribed test, and so can stand beside the others.
        loss = losses.get((each.number, each.fingerprint)) if each.energy_class else None
        figures = (loss.value, loss.expanded_uncertainty, bool(loss.partial)) if loss else (None, None, False)
        products.append(
            each._asdict() | dict(zip(("standing_loss_w", "expanded_uncertainty_w", "partial"), figures, strict=True))
        )

    def order(product: dict[str, Any]) -> tuple[Any, ...]:
        key = product[query.sort]
        return (
            product["status"] != "current",
            product["simulated"],
            key is None,
            key.casefold() if isinstance(key, str) else key,
        )

    return sorted(products, key=order)


def _loss_text(product: dict[str, Any]) -> str:
    undeclared = ["some"] if product["partial"] else []
    loss = Index(
        title="",
        value=product["standing_loss_w"],
        unit="W",
        decimals=1,
        expanded_uncertainty=product["expanded_uncertainty_w"],
        undeclared=undeclared,
    )
    return f"{value_text(loss)} {plus_minus(loss)}"


def products_page(db: Path | None, query: Query) -> Reply:
    values: dict[str, Any] = {
        "query": query,
        "sorts": SORTS,
        "classes": TankRules(current_table(EU_TANKS)).class_names,
        "procedures": list(shipped("procedures")),
    }
    try:
        products = find_products(db, query)
    except InputError as error:
        return page("products", 422 if db else 200, faults=error.faults, products=None, **values)
    current = [each for each in products if each["status"] == "current" and each["standing_loss_w"] is not None]
    groups = {
        label: [
            (each["volume_l"], each["standing_loss_w"])
            for each in current[:_MOST_DOTS]
            if each["simulated"] == simulated
        ]
        for label, simulated in (("Measured", False), ("Simulated", True))
    }
    start = (max(query.page, 1) - 1) * PAGE_ROWS
    values |= {
        "products": products[start : start + PAGE_ROWS],
        "total": len(products),
        "more": start + PAGE_ROWS < len(products),
    }
    return page(
        "products",
        loss_text=_loss_text,
        chart=loss_against_volume(groups),
        unplotted=max(len(current) - _MOST_DOTS, 0),
        **values,
    )


def certificate_file(db: Path | None, number: str, issuer: str) -> Reply:
    with reading(_require(db)) as registry:
        return Reply(
            queries.document(registry, number, issuer or None)[0],
            media_type="application/pdf",
            file_name="certificate.pdf",
        )


def standing(db: Path | None, verification: Verification) -> str | None:
    """`superseded` or `withdrawn`, if the registry knows that of a certificate."""
    if not (db and verification.number):
        return None
    with reading(db) as registry:
        status = queries.status(registry, verification.number, verification.signers[0].fingerprint)
    return status if status in ("superseded", "withdrawn") else None
