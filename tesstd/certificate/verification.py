"""Checking a certificate. It is valid only if every check ran and passed."""

import io
from dataclasses import asdict, dataclass, field
from typing import Any

import asn1crypto.cms
from cryptography import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    SignatureCoverageLevel,
    validate_pdf_signature,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from tesstd.certificate.attachments import AttachmentError, open_bundle, read_attachments
from tesstd.certificate.keys import fingerprint, holder, is_current
from tesstd.certificate.signing import for_pyhanko
from tesstd.errors import Finding, InputError

_ASK_AGAIN = "Ask the laboratory for the original file."


@dataclass(frozen=True, kw_only=True)
class Signer:
    name: str
    fingerprint: str
    """SHA-256 of the signer's key certificate."""
    trusted: bool


@dataclass(frozen=True, kw_only=True)
class Verification:
    """`result` is the signed result as JSON data. It is None, like `number` and `issued`, unless the file is intact."""

    valid: bool
    intact: bool
    trusted: bool
    signers: list[Signer] = field(default_factory=list)
    revocation: str = "not checked"
    number: str | None = None
    issued: str | None = None
    result: dict[str, Any] | None = None
    findings: list[Finding] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """What `tesstd verify --json` prints."""
        return {"format": 1, **asdict(self)}


class _NotIntactError(Exception):
    """Carries a finding's code and message."""


def verify_pdf(content: bytes, name: str, roots: list[x509.Certificate]) -> Verification:
    if b"%PDF-" not in content[:1024]:
        raise InputError.of("not_a_pdf", "This is not a PDF file.", "Give the certificate's PDF.", file=name)
    signers: list[Signer] = []
    try:
        manifest, result = _check(content, roots, signers)
        number, issued = str(manifest["number"]), str(manifest["issued"])
    except Exception as error:  # A damaged file raises errors of many kinds from deep inside the PDF parser.
        if isinstance(error, _NotIntactError):
            code, message = error.args
        elif isinstance(error, AttachmentError):
            code, message = "attachments_unsound", str(error)
        else:
            code, message = "pdf_damaged", "The PDF or its signature is damaged."
        finding = Finding(code=code, severity="error", message=message, remedy=_ASK_AGAIN, file=name)
        return Verification(valid=False, intact=False, trusted=False, findings=[finding])
    findings = [_untrusted(signer, name, bool(roots)) for signer in signers if not signer.trusted]
    return Verification(
        valid=not findings,
        intact=True,
        trusted=not findings,
        signers=signers,
        number=number,
        issued=issued,
        result=result,
        findings=findings,
    )


def _check(content: bytes, roots: list[x509.Certificate], signers: list[Signer]) -> tuple[Any, Any]:
    reader = PdfFileReader(io.BytesIO(content))
    signatures = reader.embedded_signatures
    if not signatures:
        raise _NotIntactError("unsigned", "The PDF has no signature, so it is not a certificate.")
    signers += [_check_signature(signature, roots, is_last=signature is signatures[-1]) for signature in signatures]
    manifest, result = open_bundle(read_attachments(reader))
    if manifest["signatures"] != len(signatures):
        raise _NotIntactError(
            "signature_count", f"It should have {manifest['signatures']} signature(s), but has {len(signatures)}."
        )
    _check_result(result)
    return manifest, result


def _check_result(result: Any) -> None:
    from jsonschema import Draft202012Validator

    from tesstd.documents.schema import load_schema

    if not Draft202012Validator(load_schema("result")).is_valid(result):
        raise AttachmentError("The embedded result is malformed, or of a newer format than this tesstd reads.")


def _check_signature(signature: EmbeddedPdfSignature, roots: list[x509.Certificate], *, is_last: bool) -> Signer:
    certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
    # pyHanko lets any trusted key vouch for others, which would let one laboratory sign in another's name.
    anchors = [for_pyhanko(root) for root in roots if root == certificate or _is_authority(root)]
    context = ValidationContext(trust_roots=anchors, allow_fetching=False)
    # A certificate that does not restrict its key's use allows signing.
    restricted = any(isinstance(extension.value, x509.KeyUsage) for extension in certificate.extensions)
    usage = KeyUsageConstraints(key_usage={"non_repudiation", "digital_signature"} if restricted else set())
    status = validate_pdf_signature(signature, context, context, key_usage_settings=usage)
    container = signature.pkcs7_content
    padding = container[len(asn1crypto.cms.ContentInfo.load(container).dump()) :]
    if not (status.intact and status.valid) or any(padding):
        raise _NotIntactError("content_changed", "The file was changed after it was signed.")
    level = status.modification_level
    untouched = status.docmdp_ok is True and level is not None and level <= ModificationLevel.FORM_FILLING
    if not untouched or (is_last and status.coverage != SignatureCoverageLevel.ENTIRE_FILE):
        raise _NotIntactError("content_added", "Something was added to the file after it was signed.")
    trusted = status.trusted and is_current(certificate)
    return Signer(name=holder(certificate), fingerprint=fingerprint(certificate), trusted=trusted)


def _is_authority(certificate: x509.Certificate) -> bool:
    return any(isinstance(item.value, x509.BasicConstraints) and item.value.ca for item in certificate.extensions)


def _untrusted(signer: Signer, name: str, roots_given: bool) -> Finding:
    why = (
        "is not among, or issued by, the trusted certificates, or its key has expired"
        if roots_given
        else "cannot be trusted, as no trusted certificate was given"
    )
    return Finding(
        code="signer_untrusted",
        severity="error",
        message=f"The signer, who goes by '{signer.name}', {why}.",
        remedy="Get the laboratory's or its CA's .pem file from a source that you trust, and pass it with --trust.",
        file=name,
    )
