"""Verifying a certificate before it is registered or ranked."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from tesstd import limits
from tesstd.files import read_file
from tesstd.registry.summary import Data
from tesstd.registry.traces import Trace, traces_of_readings
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.verification.review import Review


@dataclass(frozen=True, kw_only=True)
class Verified:
    """`pdf` is the very bytes that were verified."""

    number: str
    issuer: str
    fingerprint: str
    issued: str
    result_sha256: str
    supersedes: str | None
    result: Data
    pdf: bytes
    review: "Review | None" = None
    readings: list[Trace] = field(default_factory=list)
    organisation: str | None = None
    approver: str | None = None
    """The fingerprint of the second signer's key."""
    reason: str | None = None

    @property
    def claims(self) -> list[str]:
        """Whose certificates it may replace, besides those of its own key."""
        return list(filter(None, (self.organisation, self.approver)))


@dataclass(frozen=True)
class Refused:
    reason: str


def examine(path: Path, *, trust: TrustFiles) -> Verified | Refused:
    from tesstd.verification.checking import verify_pdf

    pdf = read_file(path, limit=limits.PDF_BYTES)
    checked = verify_pdf(pdf, str(path), trust.read(), recompute=True)
    found = checked.verification
    if not (found.valid and found.result and found.number and found.issued and found.result_sha256):
        faults = [finding for finding in found.findings if finding.severity == "error"] or found.findings
        return Refused(" ".join(f"{fault.message} {fault.remedy or ''}".strip() for fault in faults))
    return Verified(
        number=found.number,
        issuer=found.signers[0].name,
        fingerprint=found.signers[0].fingerprint,
        issued=found.issued,
        result_sha256=found.result_sha256,
        supersedes=found.supersedes,
        result=found.result,
        pdf=pdf,
        review=found.review,
        readings=traces_of_readings(checked.assessment) if checked.assessment else [],
        organisation=checked.organisation,
        approver=found.signers[1].fingerprint if found.signers[1:] else None,
        reason=checked.bundle.issuance.reason if checked.bundle else None,
    )
