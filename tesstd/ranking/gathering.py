"""Collecting one index from certificates, submissions and a registry."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from sqlite3 import Connection

from tesstd import api
from tesstd.errors import InputError
from tesstd.registry import queries
from tesstd.registry.admission import Refused, Verified, examine
from tesstd.registry.queries import Candidate, Filter
from tesstd.registry.summary import Data, context_of, figure_of, product_of, setup_of
from tesstd.signatures.trust_files import TrustFiles

Opened = Verified | Refused | Data
UNCERTIFIED = "uncertified"


@dataclass
class Field:
    """All that competes. `unusable` has each file that gave no result, and why."""

    candidates: list[Candidate] = field(default_factory=list)
    setups: dict[int, Data] = field(default_factory=dict)
    unusable: list[tuple[str, str]] = field(default_factory=list)


def open_input(path: Path, *, trust: TrustFiles) -> Opened:
    return examine(path, trust=trust) if path.suffix.lower() == ".pdf" else api.evaluate(path).to_dict()


def gather(
    index: str, wanted: Filter, registry: Connection | None, files: Iterable[tuple[Path, Opened | InputError]] = ()
) -> Field:
    """Of `wanted`, only the procedure applies to files."""
    found, files = Field(), list(files)
    if registry:
        found.candidates, found.setups = queries.candidates(registry, wanted, index), queries.setups(registry)
    certificates = [opened for _, opened in files if isinstance(opened, Verified)]
    replaced = {(each.supersedes, each.fingerprint) for each in certificates if each.supersedes != each.number}
    seen = {(each.number, each.fingerprint) for each in found.candidates} if certificates else set()
    results = [each.result for each in certificates]
    for path, opened in files:
        if isinstance(opened, InputError):
            found.unusable.append((str(path), f"it cannot be read. {opened}"))
        elif isinstance(opened, Refused):
            found.unusable.append((str(path), f"it is not a valid certificate. {opened.reason}"))
        elif isinstance(opened, Verified):
            if (opened.number, opened.fingerprint) in seen:
                found.unusable.append((str(path), f"its issuer's certificate {opened.number} is already counted"))
                continue
            seen.add((opened.number, opened.fingerprint))
            status = queries.status(registry, opened.number, opened.fingerprint) if registry else "current"
            source = (opened.number, opened.issuer, opened.fingerprint, str(path), status)
            _enter(found, opened.result, source, index, wanted.procedure)
        elif opened in results:
            found.unusable.append((str(path), "the same result is already counted"))
        else:
            results.append(opened)
            _enter(found, opened, (None, None, None, str(path), UNCERTIFIED), index, wanted.procedure)
    # The files can tell of doubts and replacements that no registry has recorded.
    known: dict[tuple[str | None, str | None], str] = {
        (each.number, each.fingerprint): "doubted" for each in certificates if _is_doubted(each)
    }
    if known := known | dict.fromkeys(replaced, "superseded"):
        found.candidates = [
            each._replace(status=known.get((each.number, each.fingerprint), "current"))
            if each.status == "current"
            else each
            for each in found.candidates
        ]
    return found


def _is_doubted(certificate: Verified) -> bool:
    return certificate.review is not None and certificate.review.outcome == "doubted"


def _enter(
    found: Field,
    result: Data,
    source: tuple[str | None, str | None, str | None, str, str],
    index: str,
    procedure: str | None,
) -> None:
    product = product_of(result)
    head = (product.maker, product.model, product.volume_l, *source)
    entries = []
    for number, test in enumerate(result["tests"], 1):
        if procedure not in (None, test["procedure"]):
            continue
        # Negative, to stay clear of a registry's keys.
        key = -1 - len(found.setups)
        found.setups[key] = setup_of(result, test)
        if index in test["indices"]:
            figure, context = figure_of(test, index), json.dumps(context_of(test))
            entries.append(Candidate(*head, number, test["verdict"], *figure, key, context))
    found.candidates += entries or [Candidate(*head)]
