"""Whom a verifier trusts, and whether one signature comes from such a signer."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import ExtendedKeyUsageOID
from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.signatures.keys import fingerprint, holder, read_trusted
from tesstd.signatures.signatory import for_pyhanko, in_own_thread


@dataclass(frozen=True, kw_only=True)
class Signer:
    name: str
    fingerprint: str
    """SHA-256 of the signer's key certificate."""
    trusted: bool
    revocation: str = "not checked"
    """Or `not revoked`, `revoked` or `unknown`."""
    time_stamp: str | None = None
    """When a trusted authority saw the signature."""


@dataclass(frozen=True)
class Trust:
    roots: list[x509.Certificate] = field(default_factory=list)
    crls: list[bytes] = field(default_factory=list)
    stamp_roots: list[x509.Certificate] = field(default_factory=list)

    @classmethod
    def read(cls, roots: Iterable[Path], crls: Iterable[Path], stamp_roots: Iterable[Path]) -> "Trust":
        return cls(
            [root for path in roots for root in read_trusted(path)],
            [_read_crl(path) for path in crls],
            [root for path in stamp_roots for root in read_trusted(path)],
        )

    def judge(self, signature: EmbeddedPdfSignature) -> tuple[Signer, Any]:
        """The signer, and pyHanko's account of the signature."""
        certificate = x509.load_der_x509_certificate(signature.signer_cert.dump())
        self_signed = certificate.issuer == certificate.subject
        # pyHanko lets any trusted key vouch for others, and checks no trusted key against a revocation list.
        pinned = certificate in self.roots and (self_signed or not self.crls)
        anchors = [for_pyhanko(root) for root in self.roots if (pinned if root == certificate else _is_authority(root))]
        stampers = [for_pyhanko(root) for root in self.roots if _is_authority(root) or _may_stamp(root)]
        stampers += map(for_pyhanko, self.stamp_roots)
        # A certificate that does not restrict its key's use allows signing.
        usage = KeyUsageConstraints(
            key_usage={"non_repudiation", "digital_signature"} if _extension(certificate, x509.KeyUsage) else set()
        )

        def validate(moment: datetime) -> Any:
            mode = "require" if self.crls else "soft-fail"
            context = ValidationContext(
                anchors,
                moment=moment,
                allow_fetching=False,
                crls=self.crls or None,
                revocation_mode=mode,
                retroactive_revinfo=True,
            )
            return in_own_thread(
                validate_pdf_signature,
                signature,
                context,
                ValidationContext(stampers, allow_fetching=False),
                key_usage_settings=usage,
            )

        moment = datetime.now(UTC)
        status = validate(moment)
        stamp = status.timestamp_validity
        stamped = bool(stamp and stamp.intact and stamp.valid and stamp.trusted)
        expired = not certificate.not_valid_before_utc <= moment <= certificate.not_valid_after_utc
        # A revoked key stays refused whatever its stamp says, since it may have been stolen before anyone noticed.
        if stamped and expired and not self._lists(certificate):
            moment = stamp.timestamp
            status = validate(moment)
        trusted = bool(status.trusted) and certificate.not_valid_before_utc <= moment <= certificate.not_valid_after_utc
        revocation = (
            "not revoked" if trusted else "revoked" if status.revoked or self._lists(certificate) else "unknown"
        )
        signer = Signer(
            name=holder(certificate),
            fingerprint=fingerprint(certificate),
            trusted=trusted,
            revocation=revocation if self.crls and not pinned else "not checked",
            time_stamp=stamp.timestamp.isoformat(timespec="seconds") if stamped else None,
        )
        return signer, status

    def _lists(self, certificate: x509.Certificate) -> bool:
        lists = (crl for crl in map(x509.load_der_x509_crl, self.crls) if crl.issuer == certificate.issuer)
        return any(crl.get_revoked_certificate_by_serial_number(certificate.serial_number) is not None for crl in lists)


def _extension(certificate: x509.Certificate, kind: type) -> Any:
    return next((item.value for item in certificate.extensions if isinstance(item.value, kind)), None)


def _is_authority(certificate: x509.Certificate) -> bool:
    return bool(getattr(_extension(certificate, x509.BasicConstraints), "ca", False))


def _may_stamp(certificate: x509.Certificate) -> bool:
    return ExtendedKeyUsageOID.TIME_STAMPING in (_extension(certificate, x509.ExtendedKeyUsage) or ())


def _read_crl(path: Path) -> bytes:
    content = read_file(path, limit=limits.CRL_BYTES)
    try:
        return (x509.load_pem_x509_crl if b"-----BEGIN" in content else x509.load_der_x509_crl)(content).public_bytes(
            Encoding.DER
        )
    except (ValueError, x509.InvalidVersion):
        raise InputError.of(
            "crl_unusable", "This file holds no revocation list.", "Get the CA's current .crl file.", file=str(path)
        ) from None
