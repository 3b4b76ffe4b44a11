"""Checking a certificate. It is valid only if every check ran and passed."""

import io
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from tesstd import limits
from tesstd.certificate.attachments import AttachmentError, Bundle, open_bundle, read_attachments
from tesstd.errors import Finding, InputError, counted
from tesstd.files import read_file
from tesstd.signatures.trust import Signer, Trust
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification import extraction
from tesstd.verification.signature_check import NotIntactError, check_signatures, why_untrusted

_ASK_AGAIN = "Ask the laboratory for the original file."


@dataclass(frozen=True, kw_only=True)
class Verification:
    """`result` is the signed result as JSON data. It is None, like the other facts, unless the file is intact."""

    valid: bool
    intact: bool
    trusted: bool
    signers: list[Signer] = field(default_factory=list)
    revocation: str = "not checked"
    recomputation: str = "not done"
    """Or `same`, `differs`, or `other method` if it differs and was computed by another version of the method."""
    number: str | None = None
    issued: str | None = None
    supersedes: str | None = None
    result_sha256: str | None = None
    result: dict[str, Any] | None = None
    findings: list[Finding] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """What `tesstd verify --json` prints."""
        return {"format": 1, **asdict(self)}


def verify_file(path: Path, trust: TrustFiles, *, recompute: bool = False, extract: Path | None = None) -> Verification:
    content = read_file(path, limit=limits.PDF_BYTES)
    verification, bundle = verify_pdf(content, str(path), trust.read(), recompute=recompute)
    if extract and bundle:
        extraction.extract(bundle, extract)
    return verification


def verify_pdf(
    content: bytes, name: str, trust: Trust, *, recompute: bool = False
) -> tuple[Verification, Bundle | None]:
    """The verification, and the embedded files of a certificate that is intact."""
    if b"%PDF-" not in content[:1024]:
        raise InputError.of("not_a_pdf", "This is not a PDF file.", "Give the certificate's PDF.", file=name)
    try:
        signers, bundle = _check(content, trust)
    except MemoryError:  # It says nothing about the certificate.
        raise
    except Exception as error:  # A damaged file raises errors of many kinds from deep inside the PDF parser.
        if isinstance(error, NotIntactError):
            code, message = error.args
        elif isinstance(error, AttachmentError):
            code, message = "attachments_unsound", str(error)
        else:
            code, message = "pdf_damaged", "The PDF or its signature is damaged."
        return Verification(
            valid=False, intact=False, trusted=False, findings=[_error(code, message, _ASK_AGAIN, name)]
        ), None
    findings = [why_untrusted(signer, name, trust) for signer in signers if not signer.trusted]
    if len(signers) < bundle.signatures:
        message = f"It awaits the approving signature of {bundle.issuance.approver}."
        findings.append(_error("approval_missing", message, "Ask the laboratory for the approved certificate.", name))
    recomputation = "not done"
    if recompute:
        from tesstd.verification.recomputation import recompute_bundle

        recomputation, differences = recompute_bundle(bundle, content, name)
        findings += differences
    verification = Verification(
        valid=not any(finding.severity == "error" for finding in findings),
        intact=True,
        trusted=all(signer.trusted for signer in signers),
        signers=signers,
        revocation=max(
            (signer.revocation for signer in signers), key=("not revoked", "not checked", "unknown", "revoked").index
        ),
        recomputation=recomputation,
        number=bundle.issuance.number,
        issued=bundle.issuance.issued.isoformat(),
        supersedes=bundle.issuance.supersedes,
        result_sha256=bundle.issuance.result_sha256,
        result=bundle.result,
        findings=findings,
    )
    return verification, bundle


def _error(code: str, message: str, remedy: str, name: str) -> Finding:
    return Finding(code=code, severity="error", message=message, remedy=remedy, file=name)


def _check(content: bytes, trust: Trust) -> tuple[list[Signer], Bundle]:
    reader = PdfFileReader(io.BytesIO(content))
    signers = check_signatures(reader, trust)
    bundle = open_bundle(read_attachments(reader), signers[0].name, signers[0].fingerprint)
    if len(signers) > bundle.signatures:
        raise NotIntactError(
            "signature_count", f"It should have {counted(bundle.signatures, 'signature')}, but has {len(signers)}."
        )
    if signers[1:] and (
        signers[1].name != bundle.issuance.approver or signers[1].fingerprint == signers[0].fingerprint
    ):
        raise NotIntactError(
            "wrong_approver", f"Its second signature is not a separate one by {bundle.issuance.approver}."
        )
    return signers, bundle
