"""Time stamps: those inside a signature, and the archive stamps that later cover the whole file."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from asn1crypto.cms import SignedData
from asn1crypto.x509 import Certificate
from pyhanko.sign.validation import EmbeddedPdfSignature, generic_cms
from pyhanko_certvalidator import ValidationContext

from tesstd.signatures import refusals
from tesstd.signatures.chains import Chain, find_chains
from tesstd.signatures.keys import spoken_name
from tesstd.signatures.purposes import may_stamp, may_vouch
from tesstd.signatures.refusals import Refusal
from tesstd.signatures.revocation import Revocations
from tesstd.signatures.signatory import in_own_thread


@dataclass(frozen=True)
class Stamp:
    time: datetime
    authority: Certificate
    enclosed: Sequence[Certificate]
    strong: bool
    """Whether its key and hash functions can be relied on."""


def read_stamp(token: SignedData, digest: Callable[[str], bytes]) -> Stamp | None:
    """None if the token is damaged, or was made for something other than what `digest` hashes."""
    certificates = generic_cms.extract_certs_for_validation(token)
    # With the authority as its own root, only a weak algorithm is left for pyHanko to distrust.
    context = ValidationContext([certificates.signer_cert])
    status = in_own_thread(asyncio.run, generic_cms.validate_tst_signed_data(token, context, digest))
    if not (status["intact"] and status["valid"]):
        return None
    imprint = token["encap_content_info"]["content"].parsed["message_imprint"]["hash_algorithm"]
    strong = status["trust_problem_indic"] is None and context.algorithm_policy.digest_algorithm_allowed(imprint, None)
    return Stamp(status["timestamp"], certificates.signer_cert, certificates.other_certs, bool(strong))


def stamps_inside(signature: EmbeddedPdfSignature) -> list[Stamp]:
    digest = generic_cms.message_imprint_checker(signature.signer_info)
    tokens = generic_cms.extract_tst_data_iter(signature.signer_info, signed=False)
    return [stamp for token in tokens if (stamp := read_stamp(token, digest))]


@dataclass(frozen=True)
class StampTrust:
    roots: Sequence[Certificate]
    stamp_roots: Sequence[Certificate]
    revocations: Revocations

    def proven_times(self, layers: Sequence[Sequence[Stamp]]) -> tuple[list[datetime], Refusal]:
        """The trusted times, earliest first, and what to say if none serves. Each layer covers those before it."""
        times: list[datetime] = []
        shortfall = refusals.STAMPED_OUT_OF_DATE if any(layers) else refusals.UNSTAMPED
        for layer in reversed(layers):
            renewed = min(times, default=None)
            for stamp in layer:
                if refusal := self._refusal(stamp, renewed):
                    shortfall = refusal
                else:
                    times.append(stamp.time)
        return sorted(times), shortfall

    def _refusal(self, stamp: Stamp, renewed: datetime | None) -> Refusal | None:
        name, others = spoken_name(stamp.authority.subject), [*stamp.enclosed, *self.revocations.known]
        if not stamp.strong:
            return refusals.stamp_unfit(name)
        if not may_stamp(stamp.authority):
            return refusals.stamp_key_not_reserved(name)
        # A root given for stamps alone is no laboratory's key, so it need not prove that it is a CA.
        chains = find_chains(stamp.authority, self.stamp_roots, others)
        chains += [
            each for each in find_chains(stamp.authority, self.roots, others) if all(map(may_vouch, each.issuers))
        ]
        found = [self._refusal_of_chain(chain, stamp.time, renewed) for chain in chains]
        if None in found:
            return None
        return found[0] if found else refusals.stamp_untrusted(name)

    def _refusal_of_chain(self, chain: Chain, time: datetime, renewed: datetime | None) -> Refusal | None:
        name = spoken_name(chain.certificates[0].subject)
        if chain.out_of_date(time) or chain.fault(time):
            return refusals.stamp_unfit(name)
        for revoked in self.revocations.revoked(chain):
            # A thief can put any date on a stamp, so only a later stamp shows that this one came before the revocation.
            is_dated_truly = revoked.retired and revoked.certificate.dump() == chain.certificates[0].dump()
            proven = time if is_dated_truly else renewed
            if not (proven and proven < revoked.since):
                return refusals.stamp_revoked(name)
        # An expired authority may have been revoked, and since dropped from its CA's list.
        lapsed = chain.issuers and chain.out_of_date(renewed or datetime.now(UTC))
        if self.revocations.lists and lapsed and self.revocations.gap(chain, time):
            return refusals.stamp_unlisted(name)
        return None
