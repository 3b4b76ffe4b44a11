"""Checking a certificate. It is valid only if every check ran and passed."""

import io
from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from pyhanko.pdf_utils.reader import PdfFileReader

from tesstd import limits
from tesstd.certificate.attachments import AttachmentError, Bundle, open_bundle, read_attachments
from tesstd.errors import Finding, InputError, counted
from tesstd.files import read_file, refuse_to_overwrite, write_pdf
from tesstd.signatures.keys import for_pyhanko
from tesstd.signatures.organisations import organisation_of
from tesstd.signatures.trust import Signer, Trust
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification import extraction
from tesstd.verification.signature_check import NotIntactError, check_signatures, why_untrusted
from tesstd.verification.standing import Entry, Standing, reservations_of, standing

if TYPE_CHECKING:
    from tesstd.evaluation.assessment import Assessment
    from tesstd.verification.headlines import Headline
    from tesstd.verification.review import Review

_ASK_AGAIN = "Ask the laboratory for the original file."


@dataclass(frozen=True, kw_only=True)
class Verification:
    """`result` is the signed result as JSON data. It is None, like the other facts, unless the file is intact."""

    valid: bool
    intact: bool
    trusted: bool
    signers: list[Signer] = field(default_factory=list)
    revocation: str = "not checked"
    recomputation: str = "not done"
    """Or `same`, `differs`, or `other method` if it is genuine but spoilt by a known fault of its release."""
    pages: str = "not checked"
    """Or `identical` to a fresh drawing, `consistent` with the result in an earlier layout, or `differ`."""
    headlines: "list[Headline]" = field(default_factory=list)
    """As recomputed, whatever was signed or printed."""
    review: "Review | None" = None
    """What today's procedures make of its logs, if its result is genuine. A doubt leaves `valid` as it is."""
    number: str | None = None
    issued: str | None = None
    supersedes: str | None = None
    result_sha256: str | None = None
    result: dict[str, Any] | None = None
    findings: list[Finding] = field(default_factory=list)
    standing: Standing = field(default_factory=Standing)
    """Whether it is still in force, and with what reservations. Like a doubt, that leaves `valid` as it is."""

    def to_dict(self) -> dict[str, Any]:
        """Return what `tesstd verify --json` prints."""
        return {"format": 1, **asdict(self)}


def with_standing(verification: Verification, entry: Entry) -> Verification:
    own = reservations_of(verification.result) if verification.result else []
    if not verification.valid:
        own.append("not_verified" if errors_of(verification, "approval_missing") else "awaits_approval")
    is_doubted = bool(verification.review and verification.review.reasons)
    return replace(verification, standing=standing(own, entry, is_doubted=is_doubted))


class Checked(NamedTuple):
    verification: Verification
    bundle: Bundle | None = None
    """The embedded files, if the certificate is intact."""
    assessment: "Assessment | None" = None
    """What they gave, if they were recomputed."""
    organisation: str | None = None
    """That which a CA certified the first signer to belong to."""

    def clean_copy(self, font: Path | None = None) -> bytes | None:
        from tesstd.certificate.issuing import make_clean_copy

        return make_clean_copy(self.assessment, self.bundle.issuance, font) if self.bundle and self.assessment else None


def verify_file(
    path: Path,
    trust: TrustFiles,
    *,
    recompute: bool = False,
    extract: Path | None = None,
    clean_copy: Path | None = None,
    font: Path | None = None,
    look_up: Callable[[Checked], Verification] | None = None,
) -> Verification:
    """`look_up` asks a registry for its standing."""
    if clean_copy:
        refuse_to_overwrite(clean_copy)
    content = read_file(path, limit=limits.PDF_BYTES)
    checked = verify_pdf(content, str(path), trust.read(), recompute=recompute or bool(clean_copy))
    if extract and checked.bundle:
        extraction.extract(checked.bundle, extract)
    if clean_copy and (copy := checked.clean_copy(font)):
        write_pdf(clean_copy, copy, force=False)
    return look_up(checked) if look_up else checked.verification


def verify_pdf(content: bytes, name: str, trust: Trust, *, recompute: bool = False, both_ways: bool = False) -> Checked:
    """With `both_ways`, today's layout is also checked as later releases will check it."""
    if b"%PDF-" not in content[:1024]:
        raise InputError.of("not_a_pdf", "This is not a PDF file.", "Give the certificate's PDF.", file=name)
    try:
        signers, bundle, organisation = _check(content, name, trust)
    except (InputError, MemoryError):  # These say nothing about whether the certificate is sound.
        raise
    except Exception as error:  # A damaged file raises errors of many kinds from deep inside the PDF parser.
        if isinstance(error, NotIntactError):
            code, message = error.args
        elif isinstance(error, AttachmentError):
            code, message = "attachments_unsound", str(error)
        else:
            code, message = "pdf_damaged", "The PDF or its signature is damaged."
        fault = _error(code, message, _ASK_AGAIN, name)
        return Checked(with_standing(Verification(valid=False, intact=False, trusted=False, findings=[fault]), Entry()))
    findings = [why_untrusted(signer, name, trust) for signer in signers if not signer.trusted]
    if len(signers) < bundle.signatures:
        message = f"It awaits the approving signature of {bundle.issuance.approver}."
        findings.append(_error("approval_missing", message, "Ask the laboratory for the approved certificate.", name))
    if "invalid" in (bundle.result["verdict"], *(test["verdict"] for test in bundle.result["tests"])):
        message = "It reports an invalid test, for which no certificate may be issued."
        findings.append(_error("test_invalid", message, "Do not rely on this certificate.", name))
    recomputed: dict[str, Any] = {}
    assessment = None
    if recompute:
        from tesstd.verification.headlines import headlines
        from tesstd.verification.recomputation import recompute_bundle
        from tesstd.verification.review import review

        found = recompute_bundle(bundle, content, name, both_ways=both_ways)
        findings += found.findings
        assessment = found.assessment
        recomputed = {"recomputation": found.outcome, "pages": found.pages}
        recomputed["headlines"] = headlines(assessment.result) if assessment else []
        recomputed["review"] = (
            review(bundle, found.as_issued) if found.as_issued and found.outcome != "differs" else None
        )
    verification = Verification(
        valid=not any(finding.severity == "error" for finding in findings),
        intact=True,
        trusted=all(signer.trusted for signer in signers),
        signers=signers,
        revocation=max(
            (signer.revocation for signer in signers), key=("not revoked", "not checked", "unknown", "revoked").index
        ),
        number=bundle.issuance.number,
        issued=bundle.issuance.issued.isoformat(),
        supersedes=bundle.issuance.supersedes,
        result_sha256=bundle.issuance.result_sha256,
        result=bundle.result,
        findings=findings,
        **recomputed,
    )
    return Checked(with_standing(verification, Entry()), bundle, assessment, organisation)


def errors_of(verification: Verification, *excused: str) -> list[Finding]:
    """All but those with one of the `excused` codes."""
    return [each for each in verification.findings if each.severity == "error" and each.code not in excused]


def _error(code: str, message: str, remedy: str, name: str) -> Finding:
    return Finding(code=code, severity="error", message=message, remedy=remedy, file=name)


def _check(content: bytes, name: str, trust: Trust) -> tuple[list[Signer], Bundle, str | None]:
    reader = PdfFileReader(io.BytesIO(content))
    if (pages := _page_count(reader)) > limits.PDF_PAGES:
        message = f"The PDF has {pages} pages; the limit is {limits.PDF_PAGES}."
        raise InputError.of(
            "too_many_pages", message, "Its tests must be divided among several certificates.", file=name
        )
    signers = check_signatures(reader, trust)
    bundle = open_bundle(read_attachments(reader, name), (signers[0].name, *signers[0].names), signers[0].fingerprint)
    if len(signers) > bundle.signatures:
        raise NotIntactError(
            "signature_count", f"It should have {counted(bundle.signatures, 'signature')}, but has {len(signers)}."
        )
    if signers[1:] and (
        bundle.issuance.approver not in signers[1].names or signers[1].fingerprint == signers[0].fingerprint
    ):
        raise NotIntactError(
            "wrong_approver", f"Its second signature is not a separate one by {bundle.issuance.approver}."
        )
    first = reader.embedded_regular_signatures[0]
    return (
        signers,
        bundle,
        organisation_of(first.signer_cert, [*first.other_embedded_certs, *map(for_pyhanko, trust.roots)]),
    )


def _page_count(reader: PdfFileReader) -> int:
    tree = reader.root["/Pages"]
    return max(int(tree["/Count"]), len(tree["/Kids"]))
