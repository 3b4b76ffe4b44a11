"""Whether a PDF is as it was signed, and by whom."""

import asn1crypto.cms
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from tesstd.errors import Finding
from tesstd.signatures import refusals
from tesstd.signatures.signatory import in_own_thread
from tesstd.signatures.stamps import Stamp, read_stamp
from tesstd.signatures.trust import Signer, Trust
from tesstd.signatures.updates import is_invisible, only_archived

_CHANGED = ("content_changed", "The file was changed after it was signed.")
_ADDED = ("content_added", "Something was added to the file after it was signed.")


class NotIntactError(Exception):
    """Carries a finding's code and message."""


def check_signatures(reader: PdfFileReader, trust: Trust) -> list[Signer]:
    """The laboratory's signer and the approver, if there is one. Raises `NotIntactError`."""
    stamps = [each for each in reader.embedded_signatures if each.sig_object_type == "/DocTimeStamp"]
    signatures = [each for each in reader.embedded_signatures if each not in stamps]
    if not signatures:
        raise NotIntactError("unsigned", "The PDF has no signature, so it is not a certificate.")
    if len(signatures) > 2:
        raise NotIntactError(
            "signature_count", f"It has {len(signatures)} signatures, and a certificate has one or two."
        )
    strengths = [_check_signature(signature) for signature in signatures]
    archive = {stamp.signed_revision: _check_archive_stamp(stamp) for stamp in stamps}
    if not only_archived(reader, signatures, stamps):
        raise NotIntactError(*_ADDED)
    signers = []
    for signature, strong in zip(signatures, strengths, strict=True):
        covering = [stamp for revision, stamp in archive.items() if revision > signature.signed_revision]
        signers.append(trust.judge(signature, covering, strong=strong))
    return signers


def _check_signature(signature: EmbeddedPdfSignature) -> bool:
    """Whether the algorithms of an intact signature are strong enough."""
    # With the signer as its own root, only a weak algorithm is left for pyHanko to distrust.
    status = in_own_thread(validate_pdf_signature, signature, ValidationContext([signature.signer_cert]))
    if not (status.intact and status.valid):
        raise NotIntactError(*_CHANGED)
    _check_field(signature)
    level = status.modification_level
    if status.docmdp_ok is not True or level is None or level > ModificationLevel.FORM_FILLING:
        raise NotIntactError(*_ADDED)
    return bool(status.trusted)


def _check_archive_stamp(embedded: EmbeddedPdfSignature) -> Stamp:
    stamp = read_stamp(embedded.signed_data, embedded.compute_digest)
    if stamp is None:
        raise NotIntactError(*_CHANGED)
    _check_field(embedded)
    return stamp


def _check_field(embedded: EmbeddedPdfSignature) -> None:
    container = embedded.pkcs7_content
    padding = container[len(asn1crypto.cms.ContentInfo.load(container).dump()) :]
    if any(padding):
        raise NotIntactError(*_CHANGED)
    if not is_invisible(embedded.sig_field):
        raise NotIntactError(*_ADDED)


def why_untrusted(signer: Signer, name: str, trust: Trust) -> Finding:
    refusal = signer.refusal or (refusals.STRANGER if trust.roots else refusals.NOTHING_TRUSTED)
    return Finding(
        code="signer_revoked" if signer.revocation == "revoked" else "signer_untrusted",
        severity="error",
        message=f"The signer, who goes by '{signer.name}', {refusal.cause}.",
        remedy=refusal.remedy,
        file=name,
    )
