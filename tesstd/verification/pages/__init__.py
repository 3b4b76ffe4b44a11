"""Whether a reader of a certificate's pages sees its result, and nothing else."""

from tesstd.certificate.attachments import Bundle
from tesstd.evaluation.assessment import Assessment
from tesstd.verification.pages.content import content_faults
from tesstd.verification.pages.fresh_drawing import drawing_faults
from tesstd.verification.pages.reading import UnreadablePageError
from tesstd.verification.pages.structure import structure_faults
from tesstd.verification.pages.wording import wordings
from tesstd.verification.releases import Release
from tesstd.version import LAYOUT_VERSION


def check_pages(
    pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release, *, both_ways: bool = False
) -> tuple[str, list[str]]:
    """`identical`, `consistent` or `differ`, and the faults. The signed result must already agree with `assessment`."""
    todays = release.layout == LAYOUT_VERSION
    try:
        faults = structure_faults(pdf) or _faults_in_any_wording(pdf, assessment, bundle, release, both_ways)
    except UnreadablePageError as error:
        faults = [str(error)]
    if faults:
        return "differ", list(dict.fromkeys(faults))
    return "identical" if todays else "consistent", []


def _faults_in_any_wording(
    pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release, both_ways: bool
) -> list[str]:
    todays, found = release.layout == LAYOUT_VERSION, []
    for language in wordings(release, bundle.issuance.presentation.language):
        faults = drawing_faults(pdf, assessment, bundle, release, language) if todays else []
        if not faults and (both_ways or not todays):
            faults = content_faults(pdf, assessment, bundle, release, language)
        if not faults:
            return []
        found.append(faults)
    return found[0] if found else ["its release had no such language"]
