"""Embedding the files in a PDF and signing the whole as PAdES."""

import io
from typing import Any

import asn1crypto.keys
import asn1crypto.x509
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer
from pyhanko.sign import fields, signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from tesstd.certificate.attachments import attach
from tesstd.certificate.keys import SigningKey, holder

_SIGNATURE_BYTES = 8192


def for_pyhanko(certificate: x509.Certificate) -> Any:
    return asn1crypto.x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


def sign(pdf: bytes, contents: dict[str, bytes], key: SigningKey) -> bytes:
    """One revision holds pages, files and signature, so no unsigned copy of the pages can be cut from it."""
    writer = copy_into_new_writer(PdfFileReader(io.BytesIO(pdf)), writer_kwargs={"stream_xrefs": False})
    attach(writer, contents)
    private = key.private_key.private_bytes(
        serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    certificates = [for_pyhanko(certificate) for certificate in (key.certificate, *key.chain)]
    signer = signers.SimpleSigner(
        certificates[0], asn1crypto.keys.PrivateKeyInfo.load(private), SimpleCertificateStore.from_certs(certificates)
    )
    metadata = signers.PdfSignatureMetadata(
        field_name="Laboratory",
        name=holder(key.certificate),
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    # Stating the room saves pyHanko a trial signature. It is counted in hexadecimal digits.
    room = 2 * (_SIGNATURE_BYTES + sum(len(certificate.dump()) for certificate in certificates))
    output = io.BytesIO()
    signers.sign_pdf(writer, metadata, signer, bytes_reserved=room, output=output)
    return output.getvalue()
