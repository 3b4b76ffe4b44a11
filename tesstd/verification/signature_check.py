"""Whether a PDF is as it was signed, and by whom."""

import asn1crypto.cms
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel

from tesstd.errors import Finding
from tesstd.signatures.trust import Signer, Trust


class NotIntactError(Exception):
    """Carries a finding's code and message."""


def check_signatures(reader: PdfFileReader, trust: Trust) -> list[Signer]:
    """The laboratory's signer and the approver, if there is one. Raises `NotIntactError`."""
    signatures = reader.embedded_signatures
    if not signatures:
        raise NotIntactError("unsigned", "The PDF has no signature, so it is not a certificate.")
    if len(signatures) > 2:
        raise NotIntactError(
            "signature_count", f"It has {len(signatures)} signatures, and a certificate has one or two."
        )
    return [_check_signature(signature, trust, is_last=signature is signatures[-1]) for signature in signatures]


def _check_signature(signature: EmbeddedPdfSignature, trust: Trust, *, is_last: bool) -> Signer:
    signer, status = trust.judge(signature)
    container = signature.pkcs7_content
    padding = container[len(asn1crypto.cms.ContentInfo.load(container).dump()) :]
    if not (status.intact and status.valid) or any(padding):
        raise NotIntactError("content_changed", "The file was changed after it was signed.")
    level = status.modification_level
    untouched = status.docmdp_ok is True and level is not None and level <= ModificationLevel.FORM_FILLING
    # A visible signature could be laid over a number.
    visible = any(signature.sig_field.get("/Rect", ())) or "/Kids" in signature.sig_field
    if visible or not untouched or (is_last and status.coverage != SignatureCoverageLevel.ENTIRE_FILE):
        raise NotIntactError("content_added", "Something was added to the file after it was signed.")
    return signer


def why_untrusted(signer: Signer, name: str, trust: Trust) -> Finding:
    who = f"The signer, who goes by '{signer.name}',"
    if signer.revocation == "revoked":
        return _error("signer_revoked", f"{who} has been revoked.", "Ask the laboratory for a new certificate.", name)
    why = "cannot be trusted, as no trusted certificate was given"
    if trust.roots:
        why = "is not among, or issued by, the trusted certificates, or its key has expired"
        why += ", or no current revocation list covers it" if trust.crls else ""
    remedy = "Get the laboratory's or its CA's .pem file from a source that you trust, and pass it with --trust."
    return _error("signer_untrusted", f"{who} {why}.", remedy, name)


def _error(code: str, message: str, remedy: str, name: str) -> Finding:
    return Finding(code=code, severity="error", message=message, remedy=remedy, file=name)
