"""The changes that a registry allows: adding a certificate, recording a review of one, and withdrawing one."""

import hashlib
import json
from collections.abc import Iterable
from datetime import UTC, datetime
from sqlite3 import Connection
from typing import TYPE_CHECKING

from tesstd.errors import InputError
from tesstd.registry.admission import Refused, Verified
from tesstd.registry.database import transaction
from tesstd.registry.particulars import record_facts, record_particulars
from tesstd.registry.queries import find, storable
from tesstd.registry.reviewing import is_outdated
from tesstd.registry.shared_logs import record_traces
from tesstd.registry.summary import context_of, figure_of, product_of, setup_of
from tesstd.registry.traces import Trace
from tesstd.version import __version__

if TYPE_CHECKING:
    from tesstd.verification.review import Review


def add(registry: Connection, certificate: Verified, same_issuer_as: Iterable[str] = ()) -> bool | Refused:
    """True if it was added, and False if it was there already.

    `same_issuer_as` has the fingerprints of other keys that the registry's keeper knows to be its laboratory's.
    """
    with transaction(registry):
        known = registry.execute(
            """SELECT fingerprint, result_sha256, supersedes FROM certificates LEFT JOIN facts ON certificate = id
            WHERE number = :number AND (fingerprint = :key OR organisation = :organisation)
            ORDER BY fingerprint != :key""",
            {"number": certificate.number, "key": certificate.fingerprint, "organisation": certificate.organisation},
        ).fetchone()
        if known is None:
            insert(registry, certificate)
        elif known != (certificate.fingerprint, certificate.result_sha256, certificate.supersedes):
            return Refused(
                f"Its issuer has another certificate numbered {certificate.number} in this registry. "
                "Ask for a replacement with a number of its own, made with `tesstd certify --supersedes`."
            )
        row = find(registry, certificate.number, certificate.fingerprint)
        if known:
            record_traces(registry, row, certificate.readings)
        if certificate.supersedes:
            claims = [(row, issuer) for issuer in (*certificate.claims, *same_issuer_as)]
            registry.executemany("INSERT OR IGNORE INTO claims VALUES (?, ?)", claims)
        if certificate.review:
            _record(registry, row, certificate.review)
    return known is None


def insert(registry: Connection, certificate: Verified) -> None:
    """The caller holds the transaction."""
    result = certificate.result
    row = {
        **{name: getattr(certificate, name) for name in ("number", "issuer", "fingerprint", "issued", "result_sha256")},
        "supersedes": certificate.supersedes,
        "added": _now(),
        **product_of(result)._asdict(),
    }
    key = registry.execute(
        f"INSERT INTO certificates ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})", tuple(row.values())
    ).lastrowid
    assert key is not None
    digest = hashlib.sha256(certificate.pdf).hexdigest()
    registry.execute("INSERT INTO documents VALUES (?, ?, ?)", (key, digest, certificate.pdf))
    for number, test in enumerate(result["tests"], 1):
        setup = json.dumps(setup_of(result, test), sort_keys=True)
        registry.execute("INSERT OR IGNORE INTO setups (description) VALUES (?)", (setup,))
        registry.execute(
            "INSERT INTO tests VALUES (?, ?, ?, ?, (SELECT id FROM setups WHERE description = ?), ?)",
            (key, number, test["procedure"], test["verdict"], setup, json.dumps(context_of(test))),
        )
        registry.executemany(
            "INSERT INTO figures VALUES (?, ?, ?, ?, ?, ?, ?)",
            [(name, key, number, *figure_of(test, name)) for name in test["indices"]],
        )
    record_particulars(registry, key, result)
    record_facts(registry, key, result, certificate.organisation, certificate.reason)
    record_traces(registry, key, certificate.readings)


def record_review(
    registry: Connection, number: str, fingerprint: str, review: "Review", readings: Iterable[Trace] = ()
) -> None:
    with transaction(registry):
        certificate = find(registry, number, fingerprint)
        _record(registry, certificate, review)
        record_traces(registry, certificate, readings)


def _record(registry: Connection, certificate: int, review: "Review") -> None:
    earlier = [row[0] for row in registry.execute("SELECT software FROM reviews WHERE certificate = ?", (certificate,))]
    if all(map(is_outdated, earlier)):
        row = (certificate, len(earlier) + 1, _now(), __version__, review.outcome, json.dumps(review.reasons))
        registry.execute("INSERT INTO reviews VALUES (?, ?, ?, ?, ?, ?)", row)


def withdraw(registry: Connection, number: str, reason: str, issuer: str | None = None) -> bool:
    """False if it was withdrawn before, in which case the first reason stands."""
    reason = storable(reason).strip()
    if not reason:
        raise InputError.of("bad_value", "The reason is empty.", "Say after --reason why it is withdrawn.")
    with transaction(registry):
        row = (find(registry, number, issuer), _now(), reason)
        return bool(registry.execute("INSERT OR IGNORE INTO withdrawals VALUES (?, ?, ?)", row).rowcount)


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")
