"""The two ways in which a laboratory signs, and what is checked before a signature leaves it."""

from tesstd.certificate.issuing import Issued, Options, make_certificate
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment
from tesstd.signatures.keys import fingerprint, holder
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import add_approval, open_signatory
from tesstd.signatures.trust import Trust
from tesstd.verification.checking import verify_pdf


def issue(assessment: Assessment, key: str, password: str, options: Options) -> Issued:
    with open_signatory(key, password) as signatory:
        return make_certificate(assessment, signatory, options)


def approve(pdf: bytes, name: str, signatory: Signatory, timestamp: str | None) -> Issued:
    """The approver signs only what is intact and recomputes. Trust in the first signer is left to verifiers."""

    verification, bundle = verify_pdf(pdf, name, Trust(), recompute=True)
    expected = ("signer_untrusted", "approval_missing")
    faults = [each for each in verification.findings if each.severity == "error" and each.code not in expected]
    if faults or not bundle:
        raise InputError(faults)
    if len(verification.signers) == bundle.signatures:
        raise InputError.of(
            "no_approval_due", "It awaits no approval.", "Only `certify --approver` makes one that does.", file=name
        )
    if (
        holder(signatory.certificate) != bundle.issuance.approver
        or fingerprint(signatory.certificate) == bundle.issuance.fingerprint
    ):
        message = f"It must be approved with a second key, in the name of {bundle.issuance.approver}."
        raise InputError.of("wrong_approver", message, "Use that key.", file=name)
    return Issued(add_approval(pdf, signatory, timestamp), bundle.issuance.number)
