"""The two ways in which a laboratory signs, and what is checked before a signature leaves it."""

from collections.abc import Callable
from dataclasses import replace

from tesstd import limits
from tesstd.certificate.issuing import Issued, Options, make_certificate
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment
from tesstd.result import Result
from tesstd.signatures.keys import fingerprint, names_of
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import add_approval, open_signatory
from tesstd.signatures.trust import Trust
from tesstd.verification.checking import errors_of, verify_pdf

# Trust is for each verifier to give, and an approval is added afterwards.
_NOT_THE_ISSUERS_TO_SETTLE = ("signer_untrusted", "approval_missing")

Vetting = Callable[[Result, Signatory, Options], tuple[Options, list[str]]]
"""Holds a new certificate against a registry, and gives the completed options with any warnings."""


def issue(assessment: Assessment, key: str, password: str, options: Options, vet: Vetting | None = None) -> Issued:
    with open_signatory(key, password) as signatory:
        vetted, warnings = vet(assessment.result, signatory, options) if vet else (options, [])
        issued = replace(make_certificate(assessment, signatory, vetted), warnings=warnings)
    if options.supersedes and not options.reason:
        issued.warnings.append("A replacement should say why it was issued, and this one gives no reason.")
    refuse_unless_verifiable(issued.pdf)
    return issued


def refuse_unless_verifiable(pdf: bytes) -> None:
    """Nothing is issued that `verify --recompute` would refuse, today or once the layout has changed."""
    name = "The new certificate"
    if len(pdf) > limits.PDF_BYTES:
        message = (
            f"It would have {len(pdf) / limits.MB:.1f} MB; verifiers accept up to {limits.PDF_BYTES // limits.MB} MB."
        )
        remedy = "Cut the logs to the periods of the tests, or divide the tests among several certificates."
        raise InputError.of("file_too_large", message, remedy, file=name)
    remedy = "It would not verify, and was not written. Simplify any text named here, or report a fault in tesstd."
    verification = verify_pdf(pdf, name, Trust(), recompute=True, both_ways=True).verification
    if faults := errors_of(verification, *_NOT_THE_ISSUERS_TO_SETTLE):
        raise InputError(replace(fault, remedy=remedy) for fault in faults)


def approve(pdf: bytes, name: str, signatory: Signatory, timestamp: str | None) -> Issued:
    """The approver signs only what is intact and recomputes. Trust in the first signer is left to verifiers."""

    verification, bundle, *_ = verify_pdf(pdf, name, Trust(), recompute=True)
    faults = errors_of(verification, *_NOT_THE_ISSUERS_TO_SETTLE)
    if faults or not bundle:
        raise InputError(faults)
    if len(verification.signers) == bundle.signatures:
        raise InputError.of(
            "no_approval_due", "It awaits no approval.", "Only `certify --approver` makes one that does.", file=name
        )
    if (
        bundle.issuance.approver not in names_of(signatory.certificate)
        or fingerprint(signatory.certificate) == bundle.issuance.fingerprint
    ):
        message = f"It must be approved with a second key, in the name of {bundle.issuance.approver}."
        raise InputError.of("wrong_approver", message, "Use that key.", file=name)
    return Issued(add_approval(pdf, signatory, timestamp), bundle.issuance.number)
