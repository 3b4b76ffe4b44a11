"""Reading a certificate's submission again, and holding the files that it calls shipped to those that were."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, Self

from tesstd.certificate.attachments import Bundle
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.inputs import InputFile, Inputs
from tesstd.resources import shipped
from tesstd.rigs.calibrations import AsFound
from tesstd.submission.loader import read_submission
from tesstd.submission.model import Submission
from tesstd.verification.releases import Release, released_file, was_released
from tesstd.version import READS_BEYOND_PLAIN_TABLES


class EmbeddedInputs(Inputs):
    """Serves the certificate's own files, so no name in it can reach the verifier's disk.

    Shipped files are our copies of the release's, so that no altered procedure supplies a "recomputed" value. Without
    a release they are today's, and so is the method.
    """

    def __init__(self, own_files: Mapping[str, bytes], issued: date, release: Release | None) -> None:
        self.files, self._own, self._release, self.today = {}, own_files, release, issued
        if release:
            self.method = release.method

    @classmethod
    def of(cls, bundle: Bundle, release: Release | None) -> Self:
        own = {file["name"]: bundle.contents[file["attachment"]] for file in bundle.files if not file["shipped"]}
        return cls(own, bundle.issuance.issued.date(), release)

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        if shipped and not self._release:
            return super()._load(name, role, shipped)
        content = released_file(self._release, name) if shipped and self._release else self._own.get(name)
        if content is None or len(content) > self.limit(role):
            holder = "Its release did not ship" if shipped else "The certificate does not hold"
            raise InputError.of("file_missing", f"{holder} this file.", "", file=name)
        return InputFile(name, role, content, shipped, known_sound=shipped)


def embedded_submission(
    bundle: Bundle, release: Release | None, recalled: Mapping[str, Sequence[AsFound]] | None = None
) -> Submission:
    name = next((file["name"] for file in bundle.files if file["role"] == "submission"), "submission.yaml")
    inputs = EmbeddedInputs.of(bundle, release)
    inputs.recalled = recalled or {}
    return read_submission(name, inputs)


def assess_as_issued(submission: Submission, signed: Any) -> Assessment:
    """A release that could not read a log's dates stated none, which made no number wrong."""
    tests = list(submission.tests)
    for number, (test, then) in enumerate(zip(tests, signed["tests"], strict=False)):
        if test.record.method < READS_BEYOND_PLAIN_TABLES and not then["log"].get("started"):
            log = replace(test.log, started=None, ended=None)
            tests[number] = replace(test, record=replace(test.record, start=None), log=log)
    return assess(replace(submission, tests=tests))


def falsely_called_shipped(bundle: Bundle, release: Release) -> list[str]:
    return [
        file["name"] for file in bundle.files if file["shipped"] and file["sha256"] != release.files.get(file["name"])
    ]


def namesakes(submission: Submission) -> Iterator[str]:
    """The ids of shipped procedures that a laboratory's own, other procedure goes by."""
    for procedure in {test.procedure.file.sha256: test.procedure for test in submission.tests}.values():
        if (
            procedure.id in shipped("procedures")
            and not procedure.file.shipped
            and not was_released(procedure.file.sha256)
        ):
            yield procedure.id
