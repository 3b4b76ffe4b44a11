"""Signing a PDF as PAdES. Signatures are invisible; the pages carry the signature block."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign import fields, signers, timestamps

from tesstd.errors import InputError
from tesstd.signatures.keys import holder, open_key
from tesstd.signatures.signatory import Signatory, in_own_thread
from tesstd.signatures.tokens import token_signatory

_SIGNATURE_BYTES = 8192
_TIME_STAMP_BYTES = 16384
_TIME_STAMP_WAIT_S = 20
_APPROVAL_FIELD = "Approval"


def is_on_token(key: str) -> bool:
    return key.startswith("pkcs11:")


@contextmanager
def open_signatory(key: str, password: str) -> Iterator[Signatory]:
    if is_on_token(key):
        with token_signatory(key, password) as signatory:
            yield signatory
    else:
        yield Signatory.of(open_key(Path(key), password))


def sign(
    writer: BasePdfFileWriter, signatory: Signatory, *, timestamp: str | None = None, to_be_approved: bool = False
) -> bytes:
    """One revision holds pages, files and signature, so no unsigned copy of the pages can be cut from it."""
    if to_be_approved:
        fields.append_signature_field(writer, fields.SigFieldSpec(_APPROVAL_FIELD))
    permissions = fields.MDPPerm.FILL_FORMS if to_be_approved else fields.MDPPerm.NO_CHANGES
    return _signed(writer, signatory, timestamp, field_name="Laboratory", certify=True, docmdp_permissions=permissions)


def add_approval(pdf: bytes, signatory: Signatory, timestamp: str | None) -> bytes:
    return _signed(IncrementalPdfFileWriter(io.BytesIO(pdf)), signatory, timestamp, field_name=_APPROVAL_FIELD)


def add_archive_stamp(pdf: bytes, timestamp: str) -> bytes:
    """A document time stamp over the whole file, its signatures and earlier stamps included."""
    stamper, output = signers.PdfTimeStamper(_stamper(timestamp)), io.BytesIO()
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    with _asking(timestamp, "Check the address and the connection."):
        in_own_thread(stamper.timestamp_pdf, writer, "sha256", bytes_reserved=2 * _TIME_STAMP_BYTES, output=output)
    return output.getvalue()


def _signed(writer: BasePdfFileWriter, signatory: Signatory, timestamp: str | None, **settings: Any) -> bytes:
    stamper = None if timestamp is None else _stamper(timestamp)
    metadata = signers.PdfSignatureMetadata(
        name=holder(signatory.certificate),
        md_algorithm=signatory.digest,
        subfilter=fields.SigSeedSubFilter.PADES,
        **settings,
    )
    registry: Any = signatory.signer.cert_registry
    size = _SIGNATURE_BYTES + sum(len(certificate.dump()) for certificate in registry)
    if stamper:
        size += _TIME_STAMP_BYTES
    # Stating the room saves pyHanko a trial signature. It is counted in hexadecimal digits.
    room = 2 * size
    output = io.BytesIO()
    with _asking(timestamp, "Check the address and the connection, or sign without one."):
        in_own_thread(signers.sign_pdf, writer, metadata, signatory.signer, stamper, bytes_reserved=room, output=output)
    return output.getvalue()


def _stamper(address: str) -> timestamps.TimeStamper:
    if not address.lower().startswith(("http://", "https://")):
        raise InputError.of(
            "timestamp_failed", f"'{address}' is not a web address.", "Give the authority's http or https address."
        )
    return timestamps.HTTPTimeStamper(address, timeout=_TIME_STAMP_WAIT_S)


@contextmanager
def _asking(address: str | None, remedy: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError, TypeError) as error:
        if address is None:
            raise
        message = f"No time stamp could be obtained from {address} ({str(error) or type(error).__name__})."
        raise InputError.of("timestamp_failed", message, remedy) from None
