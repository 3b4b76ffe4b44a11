"""Signing a PDF as PAdES. Signatures are invisible; the pages carry the signature block."""

import io
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import asn1crypto.keys
import asn1crypto.x509
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.writer import BasePdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator.registry import SimpleCertificateStore

from tesstd.certificate.keys import SigningKey, holder, open_key
from tesstd.errors import InputError

_SIGNATURE_BYTES = 8192
_TIME_STAMP_BYTES = 16384
_TIME_STAMP_WAIT_S = 20
_APPROVAL_FIELD = "Approval"


def in_own_thread(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """pyHanko starts an event loop, which it cannot do in a thread that has one, as a notebook's does."""
    with ThreadPoolExecutor(1) as worker:
        return worker.submit(function, *arguments, **options).result()


def for_pyhanko(certificate: x509.Certificate) -> Any:
    return asn1crypto.x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


@dataclass(frozen=True)
class Signatory:
    certificate: x509.Certificate
    signer: signers.Signer

    @classmethod
    def of(cls, key: SigningKey) -> "Signatory":
        private = key.private_key.private_bytes(
            serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        certificates = [for_pyhanko(certificate) for certificate in (key.certificate, *key.chain)]
        store = SimpleCertificateStore.from_certs(certificates)
        return cls(
            key.certificate, signers.SimpleSigner(certificates[0], asn1crypto.keys.PrivateKeyInfo.load(private), store)
        )


def is_on_token(key: str) -> bool:
    return key.startswith("pkcs11:")


@contextmanager
def open_signatory(key: str, password: str) -> Iterator[Signatory]:
    if is_on_token(key):
        from tesstd.certificate.tokens import token_signatory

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


def _signed(writer: BasePdfFileWriter, signatory: Signatory, timestamp: str | None, **settings: Any) -> bytes:
    if timestamp is not None and not timestamp.lower().startswith(("http://", "https://")):
        raise InputError.of(
            "timestamp_failed", f"'{timestamp}' is no web address.", "Give the authority's http or https address."
        )
    metadata = signers.PdfSignatureMetadata(
        name=holder(signatory.certificate), md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES, **settings
    )
    stamper = timestamps.HTTPTimeStamper(timestamp, timeout=_TIME_STAMP_WAIT_S) if timestamp else None
    registry: Any = signatory.signer.cert_registry
    # Stating the room saves pyHanko a trial signature. It is counted in hexadecimal digits.
    room = 2 * (
        _SIGNATURE_BYTES + _TIME_STAMP_BYTES * bool(stamper) + sum(len(certificate.dump()) for certificate in registry)
    )
    output = io.BytesIO()
    try:
        in_own_thread(signers.sign_pdf, writer, metadata, signatory.signer, stamper, bytes_reserved=room, output=output)
    except (OSError, ValueError) as error:
        if not stamper:
            raise
        message = f"No time stamp could be had from {timestamp} ({str(error) or type(error).__name__})."
        raise InputError.of(
            "timestamp_failed", message, "Check the address and the connection, or sign without one."
        ) from None
    return output.getvalue()
