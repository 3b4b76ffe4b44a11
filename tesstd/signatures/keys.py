"""Making and opening signing keys, and reading the certificates that a verifier trusts."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file

KEY_BITS = 3072
LEAST_KEY_BITS = 2048
VALID_FOR = timedelta(days=3653)
_LONGEST_NAME_BYTES = 64
_PASSWORD_ROUNDS = 200_000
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


def holder(certificate: x509.Certificate) -> str:
    names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    return str(names[0].value) if names else certificate.subject.rfc4514_string()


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
    return SigningKey(key, certificate)


def open_key(path: Path, password: str) -> SigningKey:
    content, file = read_file(path, limit=limits.KEY_BYTES), str(path)
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(content, _encoded(password) or None)
    except (ValueError, TypeError) as error:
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
    return SigningKey(key, certificate, tuple(chain))


def refuse_unfit(certificate: x509.Certificate, file: str) -> None:
    public, start, end = certificate.public_key(), certificate.not_valid_before_utc, certificate.not_valid_after_utc
    usages = [extension.value for extension in certificate.extensions if isinstance(extension.value, x509.KeyUsage)]
    if not isinstance(public, rsa.RSAPublicKey) or public.key_size < LEAST_KEY_BITS:
        raise InputError.of(
            "key_unusable", f"This is not an RSA key of at least {LEAST_KEY_BITS} bits.", _NEW_KEY, file=file
        )
    if not start <= datetime.now(UTC) <= end:
        message = f"The key has expired or is not yet valid: it holds from {start:%Y-%m-%d} to {end:%Y-%m-%d}."
        raise InputError.of("key_expired", message, _NEW_KEY, file=file)
    if usages and not (usages[0].digital_signature or usages[0].content_commitment):
        raise InputError.of("key_unusable", "The key's certificate does not allow signing.", _NEW_KEY, file=file)


def read_trusted(path: Path) -> list[x509.Certificate]:
    content = read_file(path, limit=limits.KEY_BYTES)
    try:
        return (
            x509.load_pem_x509_certificates(content)
            if b"-----BEGIN" in content
            else [x509.load_der_x509_certificate(content)]
        )
    except (ValueError, x509.InvalidVersion):
        remedy = "Give the signer's or its CA's certificate: a .pem, .crt or .cer file."
        raise InputError.of("trust_unusable", "This file holds no key certificate.", remedy, file=str(path)) from None
