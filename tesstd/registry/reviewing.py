"""Reviewing a certificate that is already in a registry."""

from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, NamedTuple

from tesstd.errors import InputError, counted
from tesstd.registry import queries
from tesstd.registry.database import reading
from tesstd.registry.traces import Trace, traces_of_readings
from tesstd.version import __version__

if TYPE_CHECKING:
    from tesstd.verification.review import Review


class Registered(NamedTuple):
    number: str
    fingerprint: str

    def __str__(self) -> str:
        return self.number


def _order(version: str) -> list[int]:
    return [int(part) for part in version.split(".") if part.isdecimal()]


def is_outdated(reviewed_by: str) -> bool:
    """One release always comes to the same opinion, and an earlier release must not overrule a later one."""
    return _order(reviewed_by) < _order(__version__)


def due_for_review(registry: Connection) -> list[Registered]:
    versions = [row[0] for row in registry.execute("SELECT DISTINCT software FROM reviews") if not is_outdated(row[0])]
    rows = registry.execute(
        f"""SELECT number, fingerprint FROM certificates WHERE id NOT IN
        (SELECT certificate FROM reviews WHERE software IN ({", ".join("?" * len(versions))})) ORDER BY id""",
        versions,
    )
    return list(map(Registered._make, rows))


def review_reminder(registry: Connection) -> str | None:
    if due := len(due_for_review(registry)):
        return f"tesstd {__version__} has not yet reviewed {counted(due, 'certificate')}. Run `tesstd registry review`."
    return None


def review_registered(certificate: Registered, *, db: Path) -> tuple["Review", list[Trace]]:
    """The review, and the traces of its readings. Trust in its signer was settled when it was added."""
    from tesstd.signatures.trust import Trust
    from tesstd.verification.checking import errors_of, verify_pdf
    from tesstd.verification.review import Review

    with reading(db) as registry:
        pdf, _ = queries.document(registry, *certificate)
    checked = verify_pdf(pdf, certificate.number, Trust(), recompute=True)
    found, readings = checked.verification, traces_of_readings(checked.assessment) if checked.assessment else []
    if found.review:
        return found.review, readings
    faults = errors_of(found, "signer_untrusted")
    if unknown := [fault for fault in faults if fault.code == "unknown_release"]:
        raise InputError(unknown)
    reasons = [f"It no longer verifies. {each.message}" for each in faults]
    return Review(outcome="doubted", reasons=reasons, scope=[]), readings
