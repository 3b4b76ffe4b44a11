"""Checking a certificate. It is valid only if every check ran and passed."""

import io
from dataclasses import asdict, dataclass, field
from typing import Any

import asn1crypto.cms
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel

from tesstd.certificate.attachments import AttachmentError, Bundle, open_bundle, read_attachments
from tesstd.certificate.trust import Signer, Trust
from tesstd.errors import Finding, InputError, counted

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


class _NotIntactError(Exception):
    """Carries a finding's code and message."""


def verify_pdf(
    content: bytes, name: str, trust: Trust, *, recompute: bool = False
) -> tuple[Verification, Bundle | None]:
    """The verification, and the embedded files of a certificate that is intact."""
    if b"%PDF-" not in content[:1024]:
        raise InputError.of("not_a_pdf", "This is not a PDF file.", "Give the certificate's PDF.", file=name)
    try:
        signers, bundle = _check(content, trust)
    except Exception as error:  # A damaged file raises errors of many kinds from deep inside the PDF parser.
        if isinstance(error, _NotIntactError):
            code, message = error.args
        elif isinstance(error, AttachmentError):
            code, message = "attachments_unsound", str(error)
        else:
            code, message = "pdf_damaged", "The PDF or its signature is damaged."
        return Verification(
            valid=False, intact=False, trusted=False, findings=[_error(code, message, _ASK_AGAIN, name)]
        ), None
    findings = [_untrusted(signer, name, trust) for signer in signers if not signer.trusted]
    if len(signers) < bundle.signatures:
        message = f"It awaits the approving signature of {bundle.issuance.approver}."
        findings.append(_error("approval_missing", message, "Ask the laboratory for the approved certificate.", name))
    recomputation = "not done"
    if recompute:
        from tesstd.certificate.recomputation import recompute_bundle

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
    signatures = reader.embedded_signatures
    if not signatures:
        raise _NotIntactError("unsigned", "The PDF has no signature, so it is not a certificate.")
    if len(signatures) > 2:
        raise _NotIntactError(
            "signature_count", f"It has {len(signatures)} signatures, and a certificate has one or two."
        )
    signers = [_check_signature(signature, trust, is_last=signature is signatures[-1]) for signature in signatures]
    bundle = open_bundle(read_attachments(reader), signers[0].name, signers[0].fingerprint)
    if len(signers) > bundle.signatures:
        raise _NotIntactError(
            "signature_count", f"It should have {counted(bundle.signatures, 'signature')}, but has {len(signers)}."
        )
    if signers[1:] and (
        signers[1].name != bundle.issuance.approver or signers[1].fingerprint == signers[0].fingerprint
    ):
        raise _NotIntactError(
            "wrong_approver", f"Its second signature is not a separate one by {bundle.issuance.approver}."
        )
    return signers, bundle


def _check_signature(signature: EmbeddedPdfSignature, trust: Trust, *, is_last: bool) -> Signer:
    signer, status = trust.judge(signature)
    container = signature.pkcs7_content
    padding = container[len(asn1crypto.cms.ContentInfo.load(container).dump()) :]
    if not (status.intact and status.valid) or any(padding):
        raise _NotIntactError("content_changed", "The file was changed after it was signed.")
    level = status.modification_level
    untouched = status.docmdp_ok is True and level is not None and level <= ModificationLevel.FORM_FILLING
    # A visible signature could be laid over a number.
    visible = any(signature.sig_field.get("/Rect", ())) or "/Kids" in signature.sig_field
    if visible or not untouched or (is_last and status.coverage != SignatureCoverageLevel.ENTIRE_FILE):
        raise _NotIntactError("content_added", "Something was added to the file after it was signed.")
    return signer


def _untrusted(signer: Signer, name: str, trust: Trust) -> Finding:
    who = f"The signer, who goes by '{signer.name}',"
    if signer.revocation == "revoked":
        return _error("signer_revoked", f"{who} has been revoked.", "Ask the laboratory for a new certificate.", name)
    why = "cannot be trusted, as no trusted certificate was given"
    if trust.roots:
        why = "is not among, or issued by, the trusted certificates, or its key has expired"
        why += ", or no current revocation list covers it" if trust.crls else ""
    remedy = "Get the laboratory's or its CA's .pem file from a source that you trust, and pass it with --trust."
    return _error("signer_untrusted", f"{who} {why}.", remedy, name)
