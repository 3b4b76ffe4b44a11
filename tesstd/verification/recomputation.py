"""Evaluating a certificate's embedded files again, and comparing the outcome with what was signed."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from tesstd.certificate.attachments import Bundle
from tesstd.documents.document import Path, spell
from tesstd.documents.parse import parse_document
from tesstd.errors import Finding, InputError, Severity, listing
from tesstd.evaluation.assessment import assess
from tesstd.inputs import InputFile, Inputs
from tesstd.resources import data_folder, shipped
from tesstd.submission.loader import read_submission
from tesstd.verification.page_check import page_faults
from tesstd.version import METHOD_VERSION, __version__

# Processors and libraries differ in their last bits, and a budget is a small difference of such numbers.
TOLERANCE = 1e-6
_WORDING = {
    "title",
    "reason",
    "remedy",
    "notes",
    "note",
    "uncertainty_reason",
    "purpose",
    "steps",
    "charts",
    "schedule",
    "symbol",
    "source",
}
_MAY_CHANGE_BETWEEN_RELEASES = _WORDING | {"software", "findings", "comparisons", "log", "budget"}


class EmbeddedInputs(Inputs):
    """Serves only the certificate's own files, so no name in it can reach the verifier's disk."""

    def __init__(self, bundle: Bundle) -> None:
        self.files = {}
        self._embedded = {(file["name"], file["shipped"]): bundle.contents[file["attachment"]] for file in bundle.files}

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        content = self._embedded.get((name, shipped))
        if content is None or len(content) > self.limit(role):
            raise InputError.of("file_missing", "The certificate does not hold this file.", "", file=name)
        return InputFile(name, role, content, shipped)


def recompute_bundle(bundle: Bundle, pdf: bytes, name: str) -> tuple[str, list[Finding]]:
    def finding(
        code: str, message: str, severity: Severity = "error", remedy: str = "Do not rely on this certificate."
    ) -> Finding:
        return Finding(code=code, severity=severity, message=message, remedy=remedy, file=name)

    software = bundle.result["software"]
    same_release = software["version"] == __version__
    findings = []
    try:
        submission = next((file["name"] for file in bundle.files if file["role"] == "submission"), "submission.yaml")
        assessment = assess(read_submission(submission, EmbeddedInputs(bundle)))
    except InputError as error:
        findings.append(finding("not_recomputable", f"The embedded files cannot be evaluated: {error.faults[0]}"))
    else:
        ignored = set() if same_release else _MAY_CHANGE_BETWEEN_RELEASES
        differences = list(_differences(bundle.result, assessment.result.to_dict(), (), ignored))
        if differences:
            findings.append(
                finding(
                    "result_differs", f"The signed result differs from the recomputed one: {listing(differences, 5)}."
                )
            )
        elif faults := page_faults(pdf, assessment, bundle.issuance, same_release=same_release):
            findings.append(finding("pages_differ", f"The pages do not show the result: {listing(faults, 5)}."))
        for file in assessment.submission.files:
            if file.role in ("procedure", "profile") and (difference := _departure_from_shipped(file)):
                claimed = finding("procedure_differs", f"{difference}, yet the certificate calls it a shipped one.")
                own = finding(
                    "procedure_differs", f"{difference}.", "warning", "Read the laboratory's own, with --extract."
                )
                findings.append(claimed if file.shipped else own)
    if not any(each.severity == "error" for each in findings):
        return "same", findings
    if software["method"] == METHOD_VERSION:
        return "differs", findings
    message = (
        f"It was computed by version {software['method']} of the method, and this tesstd has version {METHOD_VERSION}."
    )
    remedy = f"The differences may be no more than that. Check it with tesstd {software['version']}."
    return "other method", [
        finding("other_method_version", message, remedy=remedy),
        *(replace(each, remedy=None) for each in findings),
    ]


def _differences(signed: Any, again: Any, path: Path, ignored: set[str]) -> Iterator[str]:
    if isinstance(signed, dict) and isinstance(again, dict):
        # A later release may add fields, but the ids under these keys come from the embedded files.
        complete = not ignored or (path and path[-1] in ("indices", "terms", "product", "laboratory", "parameters"))
        for key in signed | again if complete else signed:
            if key not in ignored:
                yield from _differences(signed.get(key, "absent"), again.get(key, "absent"), (*path, key), ignored)
    elif isinstance(signed, list) and isinstance(again, list) and len(signed) == len(again):
        # Another release may word a deviation otherwise, but there must be as many.
        for number, pair in enumerate(() if ignored and path[-1] == "deviations" else zip(signed, again, strict=True)):
            yield from _differences(*pair, (*path, number), ignored)
    elif signed != again and not (
        isinstance(signed, int | float)
        and isinstance(again, int | float)
        and math.isclose(signed, again, rel_tol=TOLERANCE, abs_tol=1e-9)
    ):
        yield f"{spell(path)} is {str(signed)[:40]} and should be {str(again)[:40]}"


def _without_wording(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without_wording(item) for key, item in data.items() if key not in _WORDING}
    return [_without_wording(item) for item in data] if isinstance(data, list) else data


def _departure_from_shipped(file: InputFile) -> str | None:
    data = parse_document(file.content, file.name).data
    if file.role == "profile":
        candidates = [
            path
            for path in shipped("procedures/profiles").values()
            if file.shipped and file.name.endswith(f"/{path.name}")
        ]
        label = f"The draw profile {file.name}"
    else:
        candidates = sorted(data_folder("procedures").glob(f"**/{data['id']}.yaml"))
        label = f"The embedded procedure {data['id']}, version {data['version']},"
    ours = [parse_document(path.read_bytes(), path.name).data for path in candidates]
    ours = [each for each in ours if str(each.get("version")) == str(data.get("version"))]
    if not ours:
        return f"{label} is not known to this tesstd" if file.shipped else None
    return (
        None
        if _without_wording(data) == _without_wording(ours[0])
        else f"{label} differs from the one that tesstd ships"
    )
