"""Questions to a registry. None of them writes."""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from sqlite3 import Connection
from typing import Any, NamedTuple

from tesstd.errors import InputError, listing
from tesstd.registry.acceptances import accepted_certificates, accepted_setups
from tesstd.registry.database import require_facts, require_particulars
from tesstd.registry.shared_logs import USE_COLUMNS, Use, registered_uses
from tesstd.registry.summary import Data, bare_fingerprint, details, squeezed
from tesstd.registry.traces import Trace
from tesstd.verification.standing import NOT_IN_FORCE, Entry, Standing, standing

_REPLACEMENT = """(SELECT min(r.id) FROM certificates r INDEXED BY replacements
    WHERE r.supersedes = c.number AND r.id != c.id AND (r.fingerprint = c.fingerprint OR EXISTS
        (SELECT 1 FROM claims WHERE certificate = r.id AND issuer IN (c.fingerprint, a.organisation))))"""
_SUCCESSOR = f"LEFT JOIN certificates s ON s.id = {_REPLACEMENT} LEFT JOIN facts sa ON sa.certificate = s.id"
_END_OF_FORCE = "coalesce(w.date, s.issued), coalesce(w.reason, sa.reason), s.number"
_IS_LATEST = "v.review = (SELECT max(review) FROM reviews WHERE certificate = v.certificate)"
_DOUBTED = f"(SELECT certificate FROM reviews v WHERE outcome = 'doubted' AND {_IS_LATEST})"
_STATUS = f"""CASE WHEN w.date IS NOT NULL THEN 'withdrawn'
    WHEN {_REPLACEMENT} IS NOT NULL THEN 'superseded'
    WHEN c.id IN {_DOUBTED} THEN 'doubted' ELSE 'current' END"""
_CERTIFICATES = """certificates c LEFT JOIN withdrawals w ON w.certificate = c.id
    LEFT JOIN facts a ON a.certificate = c.id"""


@dataclass(frozen=True, kw_only=True)
class Filter:
    """`maker` is any part of the name, and `search` of the product's name or the number. Volumes include the ends."""

    maker: str | None = None
    procedure: str | None = None
    volume_l: tuple[float, float] | None = None
    energy_class: str | None = None
    search: str | None = None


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
    serials: list[str]
    shared_log_with: list[str]
    """The other products, with certificates in force, for which one of its logs was used."""
    measured_class: str | None
    """`energy_class` is the fiche's, which a declared value may have lowered."""
    laboratory: str | None
    reservations: list[str]
    reservation_codes: list[str]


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
    serial: str | None = None
    log: str | None = None
    """The same for two tests that evaluate the same readings."""
    details: str | None = None
    """As JSON."""
    laboratory: str | None = None
    product_serial: str | None = None
    shared: tuple[str, ...] = ()
    """The other products for which its log was used."""
    copy: bool = False
    """Whether that keeps it from being ranked."""
    units: tuple[Any, ...] = ()
    """If `value` is the mean of several units, the candidates for those."""
    standard_deviation: float | None = None

    @property
    def source(self) -> tuple[str | None, str | None]:
        """Tells certificates and submissions apart."""
        return self.number, self.fingerprint or self.file

    @property
    def own_serial(self) -> str | None:
        """The test's, or else the product's. A mean has none."""
        return self.serial or (None if self.units else self.product_serial)

    @property
    def deviations(self) -> list[str]:
        if not self.units:
            return details(self.details).deviations
        return list(dict.fromkeys(text for each in self.units for text in each.deviations))

    @property
    def explained(self) -> list[str]:
        if not self.units:
            return details(self.details).explained
        return list(dict.fromkeys(text for each in self.units for text in each.explained))


def certificates(registry: Connection, wanted: Filter) -> list[Listed]:
    """In the order in which they were added."""
    require_facts(registry)
    where, values = _where(wanted)
    shared: dict[object, set[str]] = defaultdict(set)
    for own, other in sharing_a_log(registry):
        shared[own.number, own.fingerprint].add(str(other))
    serials: dict[int, dict[str, None]] = defaultdict(dict)
    for key, serial in registry.execute("SELECT certificate, serial FROM particulars WHERE serial IS NOT NULL"):
        serials[key][serial] = None
    rows = registry.execute(
        f"""SELECT c.id, a.product_serial, a.measured_class, a.laboratory, a.reservations, v.reasons, {_END_OF_FORCE},
        c.number, {_STATUS}, c.maker, c.model, c.volume_l, a.fiche_class, c.procedures, c.simulated, c.verdict,
        c.issued, c.issuer, c.fingerprint, c.result_sha256, c.supersedes, s.number, w.date, w.reason,
        v.outcome, v.date, v.software
        FROM {_CERTIFICATES} {_SUCCESSOR} LEFT JOIN reviews v ON v.certificate = c.id AND {_IS_LATEST}
        WHERE {where} ORDER BY c.id""",
        values,
    )
    found, accepted = [], accepted_certificates(registry)
    for key, serial, measured_class, laboratory, own, reasons, date, reason, successor, *row in rows:
        others = sorted(shared.get((row[0], row[11]), ()))
        reserved = _standing(own or "", Entry(row[1], date, reason, successor, tuple(others), key in accepted))
        row[6:8] = row[6].split(), bool(row[7])
        row += [
            json.loads(reasons) if reasons and reasons != "[]" else [],
            list(serials.get(key) or filter(None, [serial])),
        ]
        found.append(
            Listed._make([*row, others, measured_class, laboratory, reserved.reservations, reserved.reservation_codes])
        )
    return found


@lru_cache(maxsize=256)
def _standing(own: str, entry: Entry) -> Standing:
    return standing(own.split(), entry)


def sharing_a_log(registry: Connection, certificate: int | None = None) -> list[tuple[Use, Use]]:
    """Tests of different products that rest on one log, in both orders, if both certificates are in force."""
    require_particulars(registry)
    rows = registry.execute(
        f"""SELECT c.id, {USE_COLUMNS} FROM {_CERTIFICATES} WHERE {_STATUS} NOT IN {NOT_IN_FORCE} AND c.id IN
        (SELECT certificate FROM shared_logs WHERE :own IS NULL OR :own IN (certificate, other))""",
        {"own": certificate},
    )
    in_force = {row[0]: row[1:] for row in rows}
    return [
        (Use._make((*in_force[own], test)), Use._make((*in_force[other], other_test)))
        for own, test, other, other_test in registry.execute("SELECT * FROM shared_logs")
        if own in in_force and other in in_force and certificate in (None, own)
    ]


def uses_in_force(registry: Connection, trace: Trace) -> list[Use]:
    require_particulars(registry)
    uses = (use for _, use in registered_uses(registry, trace))
    return [use for use in uses if status(registry, use.number or "", use.fingerprint or "") not in NOT_IN_FORCE]


def candidates(registry: Connection, wanted: Filter, index: str) -> list[Candidate]:
    require_particulars(registry)
    require_facts(registry)
    where, values = _where(wanted)
    rows = registry.execute(
        f"""SELECT maker, model, volume_l, number, issuer, fingerprint, NULL, {_STATUS}, t.test, t.verdict,
        value, expanded_uncertainty, partial, objection, setup, context, serial, log, details,
        laboratory, product_serial
        FROM {_CERTIFICATES}
        LEFT JOIN figures f ON f.name = :index AND f.certificate = c.id
            AND (:procedure IS NULL OR f.test IN
                (SELECT test FROM tests WHERE certificate = c.id AND procedure = :procedure))
        LEFT JOIN tests t ON t.certificate = c.id AND t.test = f.test
        LEFT JOIN particulars p ON p.certificate = c.id AND p.test = f.test
        WHERE {where} ORDER BY c.id""",
        values | {"index": index},
    )
    # Filling in the defaults here is twice as quick as calling the class.
    defaults = tuple(Candidate._field_defaults.values())[len(rows.description) - len(Candidate._fields) :]
    return [Candidate._make(row + defaults) for row in rows]


def has_figures(registry: Connection, index: str) -> bool:
    query = "SELECT 1 FROM figures WHERE name = ? AND value IS NOT NULL AND objection IS NULL LIMIT 1"
    return bool(registry.execute(query, (index,)).fetchone())


def setups(registry: Connection) -> dict[int, Data]:
    """One whose own procedure is accepted says so."""
    found = {key: json.loads(text) for key, text in registry.execute("SELECT id, description FROM setups")}
    return found | {key: found[key] | {"accepted": True} for key, is_so in accepted_setups(registry).items() if is_so}


def entry(registry: Connection, number: str, fingerprint: str, organisation: str | None = None) -> Entry:
    """Whether a certificate is in force. It need not be in the registry to have been superseded."""
    row = registry.execute(
        f"""WITH own AS (SELECT id FROM certificates WHERE number = :number AND fingerprint = :key)
        SELECT {_STATUS}, {_END_OF_FORCE}
        FROM (SELECT :number AS number, :key AS fingerprint, coalesce((SELECT id FROM own), 0) AS id) c
        JOIN (SELECT coalesce((SELECT organisation FROM facts WHERE certificate IN own), :organisation)
            AS organisation) a
        LEFT JOIN withdrawals w ON w.certificate = c.id {_SUCCESSOR}""",
        {"number": number, "key": fingerprint, "organisation": organisation},
    )
    return Entry(*row.fetchone())


def status(registry: Connection, number: str, fingerprint: str) -> str:
    return entry(registry, number, fingerprint).status


class Numbered(NamedTuple):
    row: int
    number: str
    issuer: str
    fingerprint: str
    result_sha256: str


def numbered(registry: Connection, number: str) -> list[Numbered]:
    """The certificates of a number, whatever its case, spaces and hyphens. Those that are spelt so come first."""
    rows = registry.execute(
        """SELECT id, number, issuer, fingerprint, result_sha256 FROM certificates WHERE squeezed(number) = ?
        ORDER BY number != ?, id""",
        (squeezed(storable(number)), storable(number)),
    )
    return list(map(Numbered._make, rows))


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
    pdf, digest, state = registry.execute(
        f"SELECT pdf, sha256, {_STATUS} FROM {_CERTIFICATES} JOIN documents d ON d.certificate = c.id WHERE c.id = ?",
        (find(registry, number, issuer),),
    ).fetchone()
    if hashlib.sha256(pdf).hexdigest() != digest:
        message = f"The stored PDF of '{number}' is damaged."
        raise InputError.of("registry_unusable", message, "Restore the registry from a backup.")
    return pdf, state


def _where(wanted: Filter) -> tuple[str, dict[str, str | float | None]]:
    least, most = wanted.volume_l or (None, None)
    values = {
        "maker": wanted.maker and squeezed(storable(wanted.maker)),
        "search": wanted.search and squeezed(storable(wanted.search)),
        "procedure": wanted.procedure and storable(wanted.procedure),
        "class": wanted.energy_class and storable(wanted.energy_class).upper(),
        "least": least,
        "most": most,
    }
    tests = {
        "maker": "instr(squeezed(c.maker), :maker)",
        "search": "(instr(squeezed(c.maker || c.model), :search) OR instr(squeezed(c.number), :search))",
        "procedure": "EXISTS (SELECT 1 FROM tests WHERE certificate = c.id AND procedure = :procedure)",
        "class": "a.fiche_class = :class",
        "least": "c.volume_l BETWEEN :least AND :most",
    }
    return " AND ".join(test for name, test in tests.items() if values[name] is not None) or "1", values


def storable(text: str) -> str:
    """A command line may hold bytes that are not text."""
    return text.encode(errors="replace").decode()
