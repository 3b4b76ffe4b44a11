"""Collecting one index from certificates, submissions and a registry."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.errors import InputError
from tesstd.ranking.copies import with_shared_logs
from tesstd.ranking.loss_share import LIMIT, LOSS, LOSS_SHARE, offer_share, shares
from tesstd.registry import queries
from tesstd.registry.admission import Refused, Verified, examine
from tesstd.registry.queries import Candidate, Filter
from tesstd.registry.shared_logs import Use, is_other_product, pairs_among
from tesstd.registry.summary import Data, context_of, figure_of, particulars_of, product_of, setup_of
from tesstd.registry.traces import Trace, traces_of_files, traces_of_readings
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification.standing import NOT_IN_FORCE

UNCERTIFIED = "uncertified"


class Submitted(NamedTuple):
    result: Data
    readings: list[Trace]


Opened = Verified | Refused | Submitted
Files = Iterable[tuple[Path, Opened | InputError]]


@dataclass
class Field:
    """All that competes. `unusable` has each file that gave no result, and why."""

    candidates: list[Candidate] = field(default_factory=list)
    setups: dict[int, Data] = field(default_factory=dict)
    unusable: list[tuple[str, str]] = field(default_factory=list)


def open_input(path: Path, *, trust: TrustFiles) -> Opened:
    from tesstd.evaluation.assessment import assess_path

    if path.suffix.lower() == ".pdf":
        return examine(path, trust=trust)
    assessment = assess_path(path)
    return Submitted(assessment.result.to_dict(), traces_of_readings(assessment))


def gather(index: str, wanted: Filter, registry: Connection | None, files: Files = ()) -> Field:
    """Of `wanted`, only the procedure applies to files."""
    files = list(files)
    found = _gather(LOSS if index == LOSS_SHARE else index, wanted, registry, files)
    if index == LOSS_SHARE:
        found.candidates = shares(found.candidates, _gather(LIMIT, wanted, registry, files).candidates)
    offer_share(found.setups)
    return found


def _gather(
    index: str, wanted: Filter, registry: Connection | None, files: list[tuple[Path, Opened | InputError]]
) -> Field:
    found = Field()
    if registry:
        found.candidates, found.setups = queries.candidates(registry, wanted, index), queries.setups(registry)
    certificates = [opened for _, opened in files if isinstance(opened, Verified)]
    replaced = _replaced(certificates)
    seen = {each.source for each in found.candidates} if certificates else set()
    results = [each.result for each in certificates]
    traced: list[tuple[Use, Trace]] = []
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
            status = (
                queries.entry(registry, opened.number, opened.fingerprint, opened.organisation).status
                if registry
                else "current"
            )
            source = (opened.number, opened.issuer, opened.fingerprint, str(path), status)
            _enter(found, opened.result, source, index, wanted.procedure)
            identity = (opened.number, opened.fingerprint, opened.issued, None)
            traced += [] if status in NOT_IN_FORCE else _traced(opened, identity)
        elif opened.result in results:
            found.unusable.append((str(path), "the same result is already counted"))
        else:
            results.append(opened.result)
            _enter(found, opened.result, (None, None, None, str(path), UNCERTIFIED), index, wanted.procedure)
            traced += _traced(opened, (None, None, None, str(path)))
    # The files can tell of doubts and replacements that no registry has recorded.
    known: dict[tuple[str | None, str | None], str] = {
        (each.number, each.fingerprint): "doubted" for each in certificates if _is_doubted(each)
    }
    if known := known | dict.fromkeys(replaced, "superseded"):
        found.candidates = [
            each._replace(status=known.get(each.source, "current")) if each.status == "current" else each
            for each in found.candidates
        ]
    pairs = _sharing_a_log(registry, traced, replaced)
    if pairs:
        unfiltered = queries.candidates(registry, Filter(), index) if registry and wanted != Filter() else []
        found.candidates = with_shared_logs(found.candidates, pairs, found.candidates + unfiltered, found.setups, index)
    return found


def _replaced(certificates: list[Verified]) -> set[tuple[str | None, str]]:
    """Return the number and the key of each certificate that one of these supersedes."""
    replacements = [each for each in certificates if each.supersedes not in (None, each.number)]
    by_other_key = {
        (old.number, old.fingerprint)
        for new in replacements
        for old in certificates
        if old.number == new.supersedes and {old.fingerprint, old.organisation} & set(new.claims)
    }
    return {*by_other_key, *((each.supersedes, each.fingerprint) for each in replacements)}


def _is_doubted(certificate: Verified) -> bool:
    return certificate.review is not None and certificate.review.outcome == "doubted"


def _traced(
    opened: Verified | Submitted, source: tuple[str | None, str | None, str | None, str | None]
) -> list[tuple[Use, Trace]]:
    product = product_of(opened.result)
    return [
        (Use(product.maker, product.model, product.volume_l, *source, trace.test), trace)
        for trace in (*traces_of_files(opened.result), *opened.readings)
    ]


def _sharing_a_log(
    registry: Connection | None, traced: list[tuple[Use, Trace]], replaced: set[tuple[str | None, str]]
) -> list[tuple[Use, Use]]:
    pairs = pairs_among(traced)
    if registry:
        pairs.update(queries.sharing_a_log(registry))
        for own, trace in traced:
            for other in queries.uses_in_force(registry, trace):
                if is_other_product(own, other):
                    pairs |= {(own, other), (other, own)}
    return [pair for pair in pairs if not any((use.number, use.fingerprint) in replaced for use in pair)]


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
            entry = Candidate(*head, number, test["verdict"], *figure, key, context, *particulars_of(result, test))
            entries.append(
                entry._replace(laboratory=result["laboratory"]["name"], product_serial=result["product"].get("serial"))
            )
    found.candidates += entries or [Candidate(*head)]
