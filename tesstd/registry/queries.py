"""Questions to a registry. None of them writes."""

import hashlib
import json
from dataclasses import dataclass
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.errors import InputError, listing
from tesstd.registry.summary import Data, bare_fingerprint

_REPLACEMENT = """(SELECT min(r.number) FROM certificates r INDEXED BY replacements
    WHERE r.supersedes = c.number AND r.fingerprint = c.fingerprint AND r.id != c.id)"""
_IS_LATEST = "v.review = (SELECT max(review) FROM reviews WHERE certificate = v.certificate)"
_DOUBTED = f"(SELECT certificate FROM reviews v WHERE outcome = 'doubted' AND {_IS_LATEST})"
_STATUS = f"""CASE WHEN w.date IS NOT NULL THEN 'withdrawn'
    WHEN {_REPLACEMENT} IS NOT NULL THEN 'superseded'
    WHEN c.id IN {_DOUBTED} THEN 'doubted' ELSE 'current' END"""
_CERTIFICATES = "certificates c LEFT JOIN withdrawals w ON w.certificate = c.id"


@dataclass(frozen=True, kw_only=True)
class Filter:
    """`maker` is any part of the name, in any case. The range of volumes includes its ends."""

    maker: str | None = None
    procedure: str | None = None
    volume_l: tuple[float, float] | None = None
    energy_class: str | None = None


class Listed(NamedTuple):
    """Its fields are those of the JSON and CSV."""

    number: str
    status: str
    maker: str
    model: str
    volume_l: float | None
    energy_class: str | None
    procedures: list[str]
    simulated: bool
    verdict: str
    issued: str
    issuer: str
    fingerprint: str
    result_sha256: str
    supersedes: str | None
    superseded_by: str | None
    withdrawn: str | None
    withdrawal_reason: str | None
    review: str | None
    reviewed: str | None
    reviewed_by: str | None
    """The version of tesstd."""
    review_reasons: list[str]


class Candidate(NamedTuple):
    """One test's value of one index. If the product has no such index, `test` is None and the rest is empty."""

    maker: str
    model: str
    volume_l: float | None
    number: str | None
    issuer: str | None
    fingerprint: str | None
    file: str | None
    status: str
    test: int | None = None
    verdict: str | None = None
    value: float | None = None
    expanded_uncertainty: float | None = None
    partial: bool = False
    objection: str | None = None
    setup: int = 0
    """A key to `setups`."""
    context: str = "[]"
    """As JSON."""


def certificates(registry: Connection, wanted: Filter) -> list[Listed]:
    """In the order in which they were added."""
    where, values = _where(wanted)
    rows = registry.execute(
        f"""SELECT number, {_STATUS}, maker, model, volume_l, energy_class, procedures, simulated, verdict, issued,
        issuer, fingerprint, result_sha256, supersedes, {_REPLACEMENT}, w.date, w.reason,
        v.outcome, v.date, v.software, nullif(v.reasons, '[]')
        FROM {_CERTIFICATES} LEFT JOIN reviews v ON v.certificate = c.id AND {_IS_LATEST}
        WHERE {where} ORDER BY c.id""",
        values,
    )
    return [
        Listed._make((*row[:6], row[6].split(), bool(row[7]), *row[8:-1], json.loads(row[-1]) if row[-1] else []))
        for row in rows
    ]


def candidates(registry: Connection, wanted: Filter, index: str) -> list[Candidate]:
    where, values = _where(wanted)
    rows = registry.execute(
        f"""SELECT maker, model, volume_l, number, issuer, fingerprint, NULL, {_STATUS}, t.test, t.verdict,
        value, expanded_uncertainty, partial, objection, setup, context
        FROM {_CERTIFICATES}
        LEFT JOIN figures f ON f.name = :index AND f.certificate = c.id
            AND (:procedure IS NULL OR f.test IN
                (SELECT test FROM tests WHERE certificate = c.id AND procedure = :procedure))
        LEFT JOIN tests t ON t.certificate = c.id AND t.test = f.test
        WHERE {where} ORDER BY c.id""",
        values | {"index": index},
    )
    return list(map(Candidate._make, rows))


def setups(registry: Connection) -> dict[int, Data]:
    return {key: json.loads(text) for key, text in registry.execute("SELECT id, description FROM setups")}


def status(registry: Connection, number: str, fingerprint: str) -> str:
    """What the registry knows of a certificate, which need not be in it to have been superseded."""
    row = registry.execute(
        f"""SELECT {_STATUS} FROM (SELECT :number AS number, :key AS fingerprint,
            coalesce((SELECT id FROM certificates WHERE number = :number AND fingerprint = :key), 0) AS id) c
        LEFT JOIN withdrawals w ON w.certificate = c.id""",
        {"number": number, "key": fingerprint},
    )
    return row.fetchone()[0]


def find(registry: Connection, number: str, issuer: str | None = None) -> int:
    """A certificate's row. `issuer` is the start of a fingerprint, needed where two issuers chose one number."""
    rows = registry.execute("SELECT id, issuer, fingerprint FROM certificates WHERE number = ?", (storable(number),))
    found = [row for row in rows if bare_fingerprint(row[2]).startswith(bare_fingerprint(issuer or ""))]
    if not found:
        message = f"The registry has no certificate '{number}'{' from that issuer' if issuer else ''}."
        raise InputError.of("certificate_unknown", message, "`tesstd registry list` shows the numbers.")
    if len(found) > 1:
        choices = listing(f"{bare_fingerprint(key)[:16]} ({name})" for _, name, key in found)
        message = f"{len(found)} issuers have a certificate '{number}'."
        raise InputError.of("certificate_ambiguous", message, f"Add --issuer with one of: {choices}.")
    return found[0][0]


def document(registry: Connection, number: str, issuer: str | None = None) -> tuple[bytes, str]:
    """A certificate's PDF, and its status."""
    pdf, digest, standing = registry.execute(
        f"SELECT pdf, sha256, {_STATUS} FROM {_CERTIFICATES} JOIN documents d ON d.certificate = c.id WHERE c.id = ?",
        (find(registry, number, issuer),),
    ).fetchone()
    if hashlib.sha256(pdf).hexdigest() != digest:
        message = f"The stored PDF of '{number}' is damaged."
        raise InputError.of("registry_unusable", message, "Restore the registry from a backup.")
    return pdf, standing


def _where(wanted: Filter) -> tuple[str, dict[str, str | float | None]]:
    least, most = wanted.volume_l or (None, None)
    values = {
        "maker": wanted.maker and storable(wanted.maker).casefold(),
        "procedure": wanted.procedure and storable(wanted.procedure),
        "class": wanted.energy_class and storable(wanted.energy_class).upper(),
        "least": least,
        "most": most,
    }
    tests = {
        "maker": "instr(casefold(maker), :maker)",
        "procedure": "EXISTS (SELECT 1 FROM tests WHERE certificate = c.id AND procedure = :procedure)",
        "class": "energy_class = :class",
        "least": "volume_l BETWEEN :least AND :most",
    }
    return " AND ".join(test for name, test in tests.items() if values[name] is not None) or "1", values


def storable(text: str) -> str:
    """A command line may hold bytes that are not text."""
    return text.encode(errors="replace").decode()
