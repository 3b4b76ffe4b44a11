"""Work that may take long, and so runs in a worker process."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tesstd.display.verification import PAGE_CHECKS, REVIEWS
from tesstd.errors import Finding, InputError
from tesstd.registry.lookup import look_up, looked_up
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification.checking import Checked, verify_pdf
from tesstd.web import TIME_LIMIT_S, checking, products
from tesstd.web.pages import Reply, page
from tesstd.web.uploads import Files, pack


@dataclass(frozen=True)
class Settings:
    trust: TrustFiles = field(default_factory=TrustFiles)
    db: Path | None = None
    hosts: tuple[str, ...] = ()
    time_limit: float = TIME_LIMIT_S
    font: Path | None = None


def as_json(data: Any, status: int = 200) -> Reply:
    return Reply(json.dumps(data, allow_nan=False).encode(), status, "application/json")


def refusal_json(error: InputError, status: int, **further: Any) -> Reply:
    return as_json({"format": 1, "findings": [asdict(fault) for fault in error.faults], **further}, status)


def _checked(files: Files, settings: Settings) -> Checked:
    if len(files) != 1:
        raise InputError.of("file_missing", "Exactly one certificate is needed.", "Choose its PDF.")
    ((name, content),) = files.items()
    return verify_pdf(content, name, settings.trust.read(), recompute=True)


def verification_page(files: Files, fields: dict[str, str], settings: Settings) -> Reply:
    try:
        checked = _checked(files, settings)
        verification = looked_up(checked, db=settings.db)
    except InputError as error:
        return page("verify", checking.UNUSABLE, verification=None, faults=error.faults)
    faults: tuple[Finding, ...] = ()
    try:
        if fields.get("action") == "clean-copy" and (copy := checked.clean_copy()):
            return Reply(copy, media_type="application/pdf", file_name="recomputed-copy.pdf")
    except InputError as error:
        faults = error.faults
    values: dict[str, Any] = {"page_checks": PAGE_CHECKS, "reviews": REVIEWS, "kept": pack(files), "faults": faults}
    return page(
        "verify", verification=verification, recomputed=checked.assessment and checked.assessment.result, **values
    )


def lookup_page(number: str, result: str, issuer: str, settings: Settings) -> Reply:
    answer = look_up(settings.db, number, result=result, issuer=issuer) if number.strip() else None
    return page("lookup", answer=answer, typed=number)


def lookup_json(number: str, result: str, issuer: str, settings: Settings) -> Reply:
    if not number.strip():
        raise InputError.of("bad_value", "The number is empty.", "Give a certificate's number, or its QR code's text.")
    return as_json(look_up(settings.db, number, result=result, issuer=issuer).to_dict())


def registered_page(number: str, issuer: str, settings: Settings) -> Reply:
    return verification_page({number: products.certificate_file(settings.db, number, issuer).content}, {}, settings)


def verification_json(files: Files, settings: Settings) -> Reply:
    return as_json(looked_up(_checked(files, settings), db=settings.db).to_dict())


def evaluation_json(files: Files) -> Reply:
    return as_json(checking.assess_upload(files).result.to_dict())


def products_json(settings: Settings, query: products.Query) -> Reply:
    found, start = products.find_products(settings.db, query), (max(query.page, 1) - 1) * products.PAGE_ROWS
    return as_json({"format": 1, "total": len(found), "products": found[start : start + products.PAGE_ROWS]})
