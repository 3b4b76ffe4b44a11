"""What the verifier's revocation lists say of a chain."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import pairwise

from asn1crypto.core import GeneralizedTime
from asn1crypto.crl import CertificateList
from asn1crypto.x509 import Certificate
from cryptography import x509
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.authority import CertTrustAnchor
from pyhanko_certvalidator.errors import CRLValidationError, RevokedError
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.revinfo.validate_crl import verify_crl

from tesstd.signatures import refusals
from tesstd.signatures.chains import Chain, in_date, is_signed_by
from tesstd.signatures.keys import spoken_name
from tesstd.signatures.purposes import may_revoke
from tesstd.signatures.refusals import Refusal
from tesstd.signatures.signatory import in_own_thread

_EXPIRED_CERTS_ON_CRL = "2.5.29.60"
# These say that a key was retired and not stolen. An entry without a reason does not (RFC 3161, 4).
_RETIREMENTS = [
    x509.CRLReason(x509.ReasonFlags[name])
    for name in ("unspecified", "affiliation_changed", "superseded", "cessation_of_operation")
]


@dataclass(frozen=True)
class Revoked:
    certificate: Certificate
    since: datetime
    retired: bool


@dataclass(frozen=True)
class Revocations:
    lists: Sequence[CertificateList]
    known: Sequence[Certificate]
    """Where to look for the CAs above a trusted certificate."""

    def first_revoked(self, chain: Chain) -> Revoked | None:
        return min(self.revoked(chain), key=lambda revoked: revoked.since, default=None)

    def revoked(self, chain: Chain) -> list[Revoked]:
        """The revocations in the chain or above it. A list of any age can show one."""
        found = [_revoked(certificate, self._issued_by(issuer)) for certificate, issuer in pairwise(chain.certificates)]
        # Nothing trusted can authenticate these lists, but the verifier chose them, and they can only refuse.
        for certificate in self._with_ancestors(chain.certificates[-1]):
            found.append(_revoked(certificate, [each for each in self.lists if each.issuer == certificate.issuer]))
        return list(filter(None, found))

    def gap(self, chain: Chain, moment: datetime) -> Refusal | None:
        """Why the lists fail to clear a chain that was in date at `moment`. A trusted CA itself needs no list."""
        key, links = chain.certificates[0], list(pairwise(chain.certificates))
        if not links and not key.self_issued:
            links = [(key, issuer) for issuer in self.known if is_signed_by(key, issuer)][:1]
            if not links:
                return refusals.issuer_missing(spoken_name(key.issuer))
        return next(filter(None, (self._gap_in_link(*link, moment) for link in links)), None)

    def _gap_in_link(self, certificate: Certificate, issuer: Certificate, moment: datetime) -> Refusal | None:
        now, names = datetime.now(UTC), (spoken_name(certificate.subject), spoken_name(issuer.subject))
        issued = self._issued_by(issuer)
        lists = [each for each in issued if _would_still_list(each, certificate)]
        still_listed = in_date(certificate, now) and in_date(issuer, now)
        context = ValidationContext(
            [issuer], crls=lists, moment=now if still_listed else moment, retroactive_revinfo=True
        )
        # Left to find a list's issuer, pyHanko fails on a trusted CA that is no root, and takes a CA's word on itself.
        for each in lists:
            context.revinfo_manager.record_crl_issuer(each, issuer)
        path = ValidationPath(CertTrustAnchor(issuer), [], certificate)
        try:
            in_own_thread(asyncio.run, verify_crl(certificate, path, context))
        except RevokedError:
            return refusals.REVOKED
        except CRLValidationError:
            if len(lists) < len(issued):
                return refusals.listed_too_late(*names, certificate.not_valid_after)
            return refusals.unlisted(*names)
        return None

    def _issued_by(self, issuer: Certificate) -> list[CertificateList]:
        return [each for each in self.lists if may_revoke(issuer) and is_signed_by(each, issuer)]

    def _with_ancestors(self, certificate: Certificate) -> list[Certificate]:
        """Roots are left out, as nobody stands above them to revoke them."""
        found = [] if certificate.self_issued else [certificate]
        rest = [each for each in self.known if not each.self_issued]
        for child in found:
            found += [each for each in rest if each.subject == child.issuer]
            rest = [each for each in rest if each.subject != child.issuer]
        return found


def _revoked(certificate: Certificate, lists: Sequence[CertificateList]) -> Revoked | None:
    dates, retired = [], True
    for each in lists:
        # cryptography searches a long list far faster than asn1crypto.
        entry = x509.load_der_x509_crl(each.dump()).get_revoked_certificate_by_serial_number(
            abs(certificate.serial_number)
        )
        if entry is None:
            continue
        details = [extension.value for extension in entry.extensions]
        superseded = _issue_time(each) < max(map(_issue_time, lists))
        hold_lifted = superseded and x509.CRLReason(x509.ReasonFlags.certificate_hold) in details
        if not hold_lifted and x509.CRLReason(x509.ReasonFlags.remove_from_crl) not in details:
            dates.append(entry.revocation_date_utc)
            dates += [detail.invalidity_date_utc for detail in details if isinstance(detail, x509.InvalidityDate)]
            retired &= any(reason in details for reason in _RETIREMENTS)
    return Revoked(certificate, min(dates), retired) if dates else None


def _would_still_list(revocation_list: CertificateList, certificate: Certificate) -> bool:
    """A CA may drop an expired key from its lists (RFC 5280, 3.3), unless a list says since when it keeps them."""
    kept_since = [
        GeneralizedTime.load(extension["extn_value"].contents).native
        for extension in revocation_list["tbs_cert_list"]["crl_extensions"] or ()
        if extension["extn_id"].dotted == _EXPIRED_CERTS_ON_CRL
    ]
    return min([_issue_time(revocation_list), *kept_since]) <= certificate.not_valid_after


def _issue_time(revocation_list: CertificateList) -> datetime:
    return revocation_list["tbs_cert_list"]["this_update"].native
