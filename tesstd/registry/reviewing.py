"""Reviewing a certificate that is already in a registry."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING, NamedTuple

from tesstd.errors import InputError, counted
from tesstd.registry import queries
from tesstd.registry.database import reading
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


def is_outdated(reviewed_by: str | None) -> bool:
    """One release always comes to the same opinion, and an earlier release must not overrule a later one."""
    return not reviewed_by or _order(reviewed_by) < _order(__version__)


def due_for_review(registry: Connection) -> list[Registered]:
    return [
        Registered(each.number, each.fingerprint)
        for each in queries.certificates(registry, queries.Filter())
        if is_outdated(each.reviewed_by)
    ]


def review_reminder(reviewed_by: Iterable[str | None]) -> str | None:
    """`reviewed_by` has, for each certificate, the release that last reviewed it."""
    due = sum(count for software, count in Counter(reviewed_by).items() if is_outdated(software))
    text = f"tesstd {__version__} has not yet reviewed {counted(due, 'certificate')}. Run `tesstd registry review`."
    return text if due else None


def review_registered(certificate: Registered, *, db: Path) -> "Review":
    """Trust in its signer was settled when it was added, and is not asked for again."""
    from tesstd.signatures.trust import Trust
    from tesstd.verification.checking import verify_pdf
    from tesstd.verification.review import Review

    with reading(db) as registry:
        pdf, _ = queries.document(registry, *certificate)
    found = verify_pdf(pdf, certificate.number, Trust(), recompute=True).verification
    if found.review:
        return found.review
    faults = [each for each in found.findings if each.severity == "error" and each.code != "signer_untrusted"]
    if unknown := [fault for fault in faults if fault.code == "unknown_release"]:
        raise InputError(unknown)
    return Review(outcome="doubted", reasons=[f"It no longer verifies. {each.message}" for each in faults], scope=[])
