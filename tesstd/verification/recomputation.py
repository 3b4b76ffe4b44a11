"""Evaluating a certificate's embedded files again, and comparing the outcome with what was signed and printed."""

from dataclasses import dataclass, field, replace

from tesstd.certificate.attachments import Bundle
from tesstd.errors import Finding, InputError, Severity, listing
from tesstd.evaluation.assessment import Assessment
from tesstd.verification.corrections import spoiling_faults
from tesstd.verification.embedded import assess_as_issued, embedded_submission, falsely_called_shipped, namesakes
from tesstd.verification.facts import differences
from tesstd.verification.pages import check_pages
from tesstd.verification.releases import Release, releases
from tesstd.version import __version__

DO_NOT_RELY = "Do not rely on this certificate."
_MOST_SHOWN = 5


@dataclass
class Recomputation:
    file: str
    pages: str = "not checked"
    as_issued: Assessment | None = None
    """What the embedded logs and submission give by the method of the certificate's release."""
    assessment: Assessment | None = None
    """The same, but without any fault of that release that spoils it."""
    findings: list[Finding] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        errors = {finding.code for finding in self.findings if finding.severity == "error"}
        return "same" if not errors else "other method" if errors == {"other_method_version"} else "differs"

    def find(self, code: str, message: str, remedy: str = DO_NOT_RELY, severity: Severity = "error") -> None:
        self.findings.append(Finding(code=code, severity=severity, message=message, remedy=remedy, file=self.file))


def recompute_bundle(bundle: Bundle, pdf: bytes, name: str, *, both_ways: bool = False) -> Recomputation:
    """With `both_ways`, today's layout is also checked as later releases will check it."""
    found, release = Recomputation(name), _release(bundle)
    if not release:
        message = (
            f"It claims to come from release {bundle.issuance.software}, which tesstd {__version__} does not know."
        )
        found.find("unknown_release", message, "Update tesstd and check it again. Until then, do not rely on it.")
    try:
        found.assessment = found.as_issued = assess_as_issued(embedded_submission(bundle, release), bundle.result)
    except InputError as error:
        found.find("not_recomputable", f"The embedded files cannot be evaluated: {error.faults[0]}")
    if release and found.assessment:
        _check_files(found, found.assessment, bundle, release)
        _check_result(found, found.assessment, bundle, release)
        if found.outcome == "same":
            found.pages, faults = check_pages(pdf, found.assessment, bundle, release, both_ways=both_ways)
            if faults:
                found.find("pages_differ", f"The pages do not show the result: {listing(faults, _MOST_SHOWN)}.")
    return found


def _release(bundle: Bundle) -> Release | None:
    software = bundle.result["software"]
    release = releases().get(software["version"])
    return release if release and (software["name"], software["method"]) == ("tesstd", release.method) else None


def _check_files(found: Recomputation, assessment: Assessment, bundle: Bundle, release: Release) -> None:
    for name in falsely_called_shipped(bundle, release):
        message = f"It calls the embedded {name} a shipped file, but tesstd {release.version} shipped no such file."
        found.find("procedure_differs", message)
    for name in namesakes(assessment.submission):
        message = f"The laboratory's own procedure goes by the id {name}, but is not the one that tesstd ships."
        found.find("procedure_differs", message, "Read the laboratory's own, with --extract.", "warning")
    questions = (each for test in assessment.result.tests for each in test.findings if each.severity == "question")
    for question in questions:
        if question.code in release.finding_codes:
            found.find("rests_on_guess", f"It was signed with a question unanswered: {replace(question, remedy=None)}")


def _check_result(found: Recomputation, assessment: Assessment, bundle: Bundle, release: Release) -> None:
    try:
        differing = list(differences(bundle.result, assessment, release))
    except (KeyError, TypeError):  # The schema leaves some parts of a result open.
        found.find("result_differs", "The signed result does not have the form that its release gave to results.")
        return
    if differing:
        message = f"The signed result differs from the recomputed one: {listing(differing, _MOST_SHOWN)}."
        found.find("result_differs", message)
        return
    faults, found.assessment = spoiling_faults(bundle, release, assessment)
    if faults:
        message = f"It was made by tesstd {release.version}, and is affected by a fault: {'; '.join(faults)}."
        found.find("other_method_version", message, "Ask the laboratory for a new certificate from the same log.")
