"""The chains of certificates that lead from a key to one that the verifier trusts."""

import asyncio
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from asn1crypto.crl import CertificateList
from asn1crypto.x509 import Certificate
from cryptography.exceptions import InvalidSignature
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.authority import CertTrustAnchor
from pyhanko_certvalidator.errors import PathBuildingError, ValidationError
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator
from pyhanko_certvalidator.validate import async_validate_path

from tesstd.signatures.purposes import may_vouch
from tesstd.signatures.signatory import in_own_thread


@dataclass(frozen=True)
class Chain:
    certificates: tuple[Certificate, ...]
    """The key's own comes first, and the trusted one last. They are the same if the key itself is trusted."""

    @property
    def issuers(self) -> tuple[Certificate, ...]:
        return self.certificates[1:]

    def out_of_date(self, moment: datetime) -> Certificate | None:
        """A CA that the verifier named is trusted whatever its dates."""
        dated = self.certificates[:-1] or self.certificates
        return next((certificate for certificate in dated if not in_date(certificate, moment)), None)

    def fault(self, moment: datetime) -> str | None:
        """What the path validation of RFC 5280 objects to, revocation apart."""
        if not self.issuers:
            return None
        key, *between, anchor = self.certificates
        path = ValidationPath(CertTrustAnchor(anchor), between[::-1], key)
        try:
            in_own_thread(asyncio.run, async_validate_path(ValidationContext([anchor], moment=moment), path))
        except ValidationError as error:
            return error.failure_msg
        return None


def find_chains(key: Certificate, trusted: Sequence[Certificate], others: Iterable[Certificate]) -> list[Chain]:
    """In each, every certificate is signed by the next. Whether the next was entitled to sign it is left open."""
    if any(key.dump() == each.dump() for each in trusted):
        return [Chain((key,))]
    # Of two certificates for one key, pyHanko keeps the first.
    context = ValidationContext(sorted(trusted, key=may_vouch, reverse=True), other_certs=others)
    try:
        paths = in_own_thread(context.path_builder.build_paths, key)
    except PathBuildingError:
        return []
    candidates = [tuple(path)[::-1] for path in paths if path.pkix_len]
    return [Chain(each) for each in candidates if all(is_signed_by(*link) for link in pairwise(each))]


def is_signed_by(item: Certificate | CertificateList, issuer: Certificate) -> bool:
    if item.issuer != issuer.subject:
        return False
    signed = item["tbs_certificate" if isinstance(item, Certificate) else "tbs_cert_list"].dump()
    try:
        DefaultSignatureValidator().validate_signature(
            item.signature, signed, issuer.public_key, item["signature_algorithm"]
        )
    except (InvalidSignature, AssertionError):  # pyHanko asserts that key and signature are of one kind.
        return False
    return True


def in_date(certificate: Certificate, moment: datetime) -> bool:
    return certificate.not_valid_before <= moment <= certificate.not_valid_after
