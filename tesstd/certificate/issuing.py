"""From an assessment to the bytes of a report or a signed certificate."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import rfc8785

from tesstd.certificate.issuance import Issuance, unique_number
from tesstd.certificate.keys import SigningKey, fingerprint, holder
from tesstd.certificate.layout import render
from tesstd.display.results import failures
from tesstd.errors import InputError, InvalidTestError
from tesstd.evaluation.assessment import Assessment
from tesstd.result import Result

_LONGEST_NUMBER = 60


@dataclass(frozen=True)
class Issued:
    pdf: bytes
    number: str


def _canonical(result: Result) -> tuple[bytes, str]:
    """RFC 8785 gives one result one spelling, and so one digest."""
    content = rfc8785.dumps(result.to_dict())
    return content, hashlib.sha256(content).hexdigest()


def make_report(assessment: Assessment, font: Path | None = None) -> Issued:
    now, digest = datetime.now(UTC), _canonical(assessment.result)[1]
    issuance = Issuance(number=unique_number("R", now, digest), issued=now, result_sha256=digest)
    return Issued(render(assessment, issuance, font), issuance.number)


def refuse_unless_certifiable(result: Result) -> None:
    failed = [
        f"Test {number}, {test.procedure}: {text}"
        for number, test in enumerate(result.tests, 1)
        for text in failures(test)
    ]
    if failed:
        raise InvalidTestError("\n".join(["No certificate is issued for an invalid test.", *failed]))
    if questions := [finding for test in result.tests for finding in test.findings if finding.severity == "question"]:
        raise InputError(questions)


def make_certificate(
    assessment: Assessment, key: SigningKey, number: str | None = None, font: Path | None = None
) -> Issued:
    from tesstd.certificate.attachments import bundle
    from tesstd.certificate.signing import sign

    refuse_unless_certifiable(assessment.result)
    if number is not None and not (number.strip() and number.isprintable() and len(number) <= _LONGEST_NUMBER):
        raise InputError.of(
            "bad_number",
            f"A certificate's number must be 1 to {_LONGEST_NUMBER} printable characters.",
            "Change --number.",
        )
    now, (result_json, digest) = datetime.now(UTC), _canonical(assessment.result)
    issuance = Issuance(
        number=number or unique_number("C", now, digest),
        issued=now,
        result_sha256=digest,
        signer=holder(key.certificate),
        fingerprint=fingerprint(key.certificate),
    )
    contents = bundle(result_json, assessment.submission.files, issuance)
    return Issued(sign(render(assessment, issuance, font), contents, key), issuance.number)
