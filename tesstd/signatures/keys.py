"""Making, opening and naming signing keys."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import asn1crypto.x509
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.signatures.key_files import ODD_NAME, has_comparable_names
from tesstd.signatures.purposes import may_sign_documents

KEY_BITS = 3072
LEAST_KEY_BITS = 2048
VALID_FOR = timedelta(days=3653)
_LONGEST_NAME_BYTES = 64
_PASSWORD_ROUNDS = 200_000
_PSS_DIGESTS = ("sha256", "sha384", "sha512")
_NEW_KEY = "Ask your CA for an RSA signing key, or make one with `tesstd keygen`."


@dataclass(frozen=True)
class SigningKey:
    private_key: rsa.RSAPrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @property
    def certificate_pem(self) -> bytes:
        return self.certificate.public_bytes(serialization.Encoding.PEM)

    def to_pkcs12(self, password: str) -> bytes:
        encryption = (
            serialization.PrivateFormat.PKCS12.encryption_builder()
            .kdf_rounds(_PASSWORD_ROUNDS)
            .key_cert_algorithm(pkcs12.PBES.PBESv2SHA256AndAES256CBC)
            .hmac_hash(hashes.SHA256())
            .build(_encoded(password))
        )
        return pkcs12.serialize_key_and_certificates(
            b"tesstd", self.private_key, self.certificate, self.chain, encryption
        )


def _encoded(password: str) -> bytes:
    return password.encode(errors="replace")


def for_pyhanko(certificate: x509.Certificate) -> asn1crypto.x509.Certificate:
    return asn1crypto.x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


def holder(certificate: x509.Certificate) -> str:
    """The last common name. A directory puts its folders first, as in CN=Users, CN=Ann Lee."""
    return _without_controls(_common_names(certificate)[-1])


def names_of(certificate: x509.Certificate) -> list[str]:
    """Every common name, and `holder` if it is spelt otherwise. Certificates of tesstd 0.2.0 show the first."""
    return list(dict.fromkeys([*_common_names(certificate), holder(certificate)]))


def spoken_name(name: asn1crypto.x509.Name) -> str:
    """What a message calls a subject or an issuer."""
    common = name.native.get("common_name") or name.human_friendly
    return _without_controls(common[-1] if isinstance(common, list) else common)


def _common_names(certificate: x509.Certificate) -> list[str]:
    names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    return [str(name.value) for name in names] or [certificate.subject.rfc4514_string()]


def _without_controls(name: str) -> str:
    return re.sub("[\x00-\x1f\x7f-\x9f]", " ", name)


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def generate_key(name: str) -> SigningKey:
    """A self-signed key that can sign documents, but not other keys."""
    if not name.strip() or not name.isprintable() or len(name.encode()) > _LONGEST_NAME_BYTES:
        message = (
            f"A key's name must be printable text of 1 to {_LONGEST_NAME_BYTES} bytes; an accented letter takes two."
        )
        raise InputError.of("bad_key_name", message, "Give a shorter form of the laboratory's name with --name.")
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    # A day's lead forgives a verifier whose clock is behind.
    start = datetime.now(UTC) - timedelta(days=1)
    usage = dict.fromkeys(
        (
            "key_encipherment",
            "data_encipherment",
            "key_agreement",
            "key_cert_sign",
            "crl_sign",
            "encipher_only",
            "decipher_only",
        ),
        False,
    )
    certificate = (
        x509.CertificateBuilder(
            subject, subject, key.public_key(), x509.random_serial_number(), start, start + VALID_FOR
        )
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.KeyUsage(digital_signature=True, content_commitment=True, **usage), critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    if not has_comparable_names(certificate):
        raise InputError.of("bad_key_name", ODD_NAME, "Give the laboratory's name in plain letters with --name.")
    return SigningKey(key, certificate)


def open_key(path: Path, password: str) -> SigningKey:
    content, file = read_file(path, limit=limits.KEY_BYTES), str(path)
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(content, _encoded(password) or None)
    except (ValueError, TypeError, UnsupportedAlgorithm) as error:
        if "password" in str(error).lower():
            remedy = "Check the password, and TESSTD_KEY_PASSWORD if it is set."
            raise InputError.of("wrong_password", "The password does not open this key.", remedy, file=file) from None
        raise InputError.of(
            "key_unusable", "This is not a PKCS#12 key.", "Give the .p12 or .pfx file, not the .pem.", file=file
        ) from None
    if not isinstance(key, rsa.RSAPrivateKey) or not certificate:
        raise InputError.of(
            "key_unusable", "The file does not hold an RSA key with its certificate.", _NEW_KEY, file=file
        )
    refuse_unfit(certificate, file)
    return SigningKey(key, certificate, tuple(filter(has_comparable_names, chain)))


def refuse_unfit(certificate: x509.Certificate, file: str) -> None:
    public, start, end = certificate.public_key(), certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not isinstance(public, rsa.RSAPublicKey) or public.key_size < LEAST_KEY_BITS:
        raise InputError.of(
            "key_unusable", f"This is not an RSA key of at least {LEAST_KEY_BITS} bits.", _NEW_KEY, file=file
        )
    if not has_comparable_names(certificate):
        raise InputError.of("key_unusable", ODD_NAME, _NEW_KEY, file=file)
    restriction = for_pyhanko(certificate).public_key["algorithm"]["parameters"].native
    if restriction and restriction["hash_algorithm"]["algorithm"] not in _PSS_DIGESTS:
        message = "This RSA-PSS key is tied to a hash function other than SHA-256, SHA-384 or SHA-512."
        raise InputError.of("key_unusable", message, _NEW_KEY, file=file)
    if not start <= datetime.now(UTC) <= end:
        message = f"The key has expired or is not yet valid: it is valid from {start:%Y-%m-%d} to {end:%Y-%m-%d}."
        raise InputError.of("key_expired", message, _NEW_KEY, file=file)
    if not may_sign_documents(for_pyhanko(certificate)):
        message = "The key's certificate does not allow signing documents. It may be meant for a web server."
        raise InputError.of("key_unusable", message, _NEW_KEY, file=file)
