"""Whom a verifier trusts, and whether one signature comes from such a signer."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from asn1crypto.crl import CertificateList
from asn1crypto.x509 import Certificate
from cryptography import x509
from pyhanko.sign.validation import DocumentSecurityStore, EmbeddedPdfSignature

from tesstd.signatures import refusals
from tesstd.signatures.chains import Chain, find_chains
from tesstd.signatures.key_files import read_revocation_lists, read_trusted
from tesstd.signatures.keys import fingerprint, for_pyhanko, holder, names_of, spoken_name
from tesstd.signatures.purposes import may_sign_documents, may_vouch, serves_documents
from tesstd.signatures.refusals import Refusal
from tesstd.signatures.revocation import Revocations
from tesstd.signatures.stamps import Stamp, StampTrust, stamps_inside


@dataclass(frozen=True, kw_only=True)
class Signer:
    name: str
    fingerprint: str
    """SHA-256 of the signer's key certificate."""
    trusted: bool
    revocation: str = "not checked"
    """Or `not revoked`, `revoked` or `unknown`."""
    time_stamp: str | None = None
    """When a trusted authority first saw the signature."""
    names: list[str] = field(default_factory=list)
    """Every common name in the key's certificate, as `names_of` gives them."""
    refusal: Refusal | None = None
    """Why the signer is not trusted."""


@dataclass(frozen=True)
class Trust:
    roots: list[x509.Certificate] = field(default_factory=list)
    crls: list[bytes] = field(default_factory=list)
    stamp_roots: list[x509.Certificate] = field(default_factory=list)

    @classmethod
    def read(cls, roots: Iterable[Path], crls: Iterable[Path], stamp_roots: Iterable[Path]) -> "Trust":
        return cls(
            [root for path in roots for root in read_trusted(path)],
            [crl for path in crls for crl in read_revocation_lists(path)],
            [root for path in stamp_roots for root in read_trusted(path)],
        )

    def judge(self, signature: EmbeddedPdfSignature, archive_stamps: Sequence[Stamp], *, strong: bool) -> Signer:
        """For an intact signature, with the stamps that cover it, oldest first. `strong` speaks of its algorithms."""
        key = signature.signer_cert
        roots, stamp_roots = ([for_pyhanko(each) for each in given] for given in (self.roots, self.stamp_roots))
        known = [*roots, *stamp_roots, *signature.other_embedded_certs, *_stored_certificates(signature)]
        revocations = Revocations([CertificateList.load(crl) for crl in self.crls], known)
        layers = [stamps_inside(signature), *([stamp] for stamp in archive_stamps)]
        times, no_stamp = StampTrust(roots, stamp_roots, revocations).proven_times(layers)

        chains = find_chains(key, roots, known)
        found = [_refusal_of_chain(chain, revocations, times, no_stamp) for chain in chains]
        refusal = None if None in found else found[0] if found else _why_no_chain(key, roots, stamp_roots, known)
        if chains and not may_sign_documents(key):
            refusal = refusals.WRONG_PURPOSE
        elif chains and not strong:
            refusal = refusals.WEAK

        revocation = "not revoked" if refusal is None else "unknown"
        if refusal and (revoked := revocations.first_revoked(chains[0] if chains else Chain((key,)))):
            revocation, name = "revoked", spoken_name(revoked.certificate.subject)
            refusal = refusals.REVOKED if revoked.certificate is key else refusals.issuer_revoked(name)
        elif refusal is refusals.REVOKED:
            revocation = "revoked"
        has_no_ca = key.self_issued and any(not chain.issuers for chain in chains)
        certificate = x509.load_der_x509_certificate(key.dump())
        return Signer(
            name=holder(certificate),
            fingerprint=fingerprint(certificate),
            trusted=refusal is None,
            revocation=revocation if self.crls and not has_no_ca else "not checked",
            time_stamp=times[0].isoformat(timespec="seconds") if times else None,
            names=names_of(certificate),
            refusal=refusal,
        )


def _stored_certificates(signature: EmbeddedPdfSignature) -> list[Certificate]:
    """Those among the file's validation data. Its lists are not used, as whoever added them chose which to show."""
    if "/DSS" not in signature.reader.root:
        return []
    return list(DocumentSecurityStore.read_dss(signature.reader).load_certs())


def _refusal_of_chain(
    chain: Chain, revocations: Revocations, stamp_times: Sequence[datetime], no_stamp: Refusal
) -> Refusal | None:
    # A revoked key stays refused whatever its stamp says, since it may have been stolen before anyone noticed.
    if revocations.first_revoked(chain):
        return refusals.REVOKED
    for issuer in chain.issuers:
        if not may_vouch(issuer):
            return refusals.issuer_is_no_ca(spoken_name(issuer.subject))
        if not serves_documents(issuer):
            return refusals.issuer_has_other_purpose(spoken_name(issuer.subject))
    moment = now = datetime.now(UTC)
    if lapsed := chain.out_of_date(now):
        if now < lapsed.not_valid_before:
            return refusals.not_yet_valid(spoken_name(lapsed.subject), lapsed.not_valid_before)
        in_time = [time for time in stamp_times if not chain.out_of_date(time)]
        if not in_time:
            return refusals.expired(spoken_name(lapsed.subject), lapsed.not_valid_after, no_stamp)
        moment = in_time[0]
    if fault := chain.fault(moment):
        return refusals.unsound_chain(fault)
    return revocations.gap(chain, moment) if revocations.lists else None


def _why_no_chain(
    key: Certificate, roots: Sequence[Certificate], stamp_roots: Sequence[Certificate], known: Sequence[Certificate]
) -> Refusal:
    if find_chains(key, stamp_roots, known):
        return refusals.FOR_STAMPS_ONLY
    if any(root.subject == key.subject for root in roots):
        return refusals.NAMESAKE
    return refusals.STRANGER if roots else refusals.NOTHING_TRUSTED
