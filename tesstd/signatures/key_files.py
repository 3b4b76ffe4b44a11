"""Reading the files that hold trusted certificates and revocation lists."""

import base64
import codecs
import re
from pathlib import Path

import asn1crypto.x509
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file

ODD_NAME = "A name in a key's certificate holds a character that cannot be compared, such as an emoji."


def has_comparable_names(certificate: x509.Certificate) -> bool:
    """Chains are found by comparing names, for which RFC 4518 forbids some characters."""
    try:
        return all(
            asn1crypto.x509.Name.load(name.public_bytes()).hashable is not None
            for name in (certificate.subject, certificate.issuer)
        )
    except ValueError:
        return False


def read_trusted(path: Path) -> list[x509.Certificate]:
    remedy = "Give the signer's or its CA's certificate: a .pem, .crt, .cer or .p7b file."
    content = read_file(path, limit=limits.KEY_BYTES)
    try:
        found = [each for block in _blocks(content, b"(?:X509 )?CERTIFICATE|PKCS7|CMS") for each in _unpacked(block)]
    except (ValueError, x509.InvalidVersion):
        found = []
    if not found:
        message = "This file holds no key certificate, or a damaged one."
        raise InputError.of("trust_unusable", message, remedy, file=str(path))
    if not all(map(has_comparable_names, found)):
        raise InputError.of("trust_unusable", ODD_NAME, "Leave that certificate out.", file=str(path))
    return found


def read_revocation_lists(path: Path) -> list[bytes]:
    """Each list in the file, as DER."""
    remedy = "Get the CA's current .crl file."
    content = read_file(path, limit=limits.CRL_BYTES)
    try:
        found = [x509.load_der_x509_crl(block).public_bytes(Encoding.DER) for block in _blocks(content, b"X509 CRL")]
    except (ValueError, x509.InvalidVersion):
        found = []
    if not found:
        message = "This file holds no revocation list, or a damaged one."
        raise InputError.of("crl_unusable", message, remedy, file=str(path))
    return found


def _blocks(content: bytes, labels: bytes) -> list[bytes]:
    """The DER of each PEM block with such a label, or the content itself if it is not PEM."""
    if content.startswith(codecs.BOM_UTF16_LE):  # As Windows PowerShell writes files that it has joined.
        content = content.decode("utf-16").encode()
    if b"-----BEGIN" not in content:
        return [content]
    blocks = re.findall(rb"-----BEGIN (?:%b)-----([^-]*)(-----END)?" % labels, content)
    if not all(end for _, end in blocks):
        raise ValueError("A PEM block is truncated.")
    return [base64.b64decode(text) for text, _ in blocks]


def _unpacked(block: bytes) -> list[x509.Certificate]:
    """The label does not tell a chain from one certificate: Windows CAs call both CERTIFICATE."""
    try:
        return [x509.load_der_x509_certificate(block)]
    except ValueError:
        return pkcs7.load_der_pkcs7_certificates(block)
