"""From an assessment to the bytes of a report or a signed certificate."""

import hashlib
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import rfc8785

from tesstd.certificate.issuance import Issuance, unique_number
from tesstd.certificate.layout import render
from tesstd.certificate.replacement import changes_since
from tesstd.display.language import ENGLISH, find_language, language_codes
from tesstd.display.presentation import PAPERS, UNIT_SYSTEMS, Presentation
from tesstd.display.results import failures
from tesstd.errors import InputError, InvalidTestError, listing
from tesstd.evaluation.assessment import Assessment
from tesstd.pdf.typesetting import Typesetter
from tesstd.result import Result
from tesstd.signatures.keys import fingerprint, holder

if TYPE_CHECKING:
    from tesstd.signatures.signatory import Signatory

_LONGEST_NUMBER, _LONGEST_REASON = 64, 500


@dataclass(frozen=True, kw_only=True)
class Options:
    number: str | None = None
    supersedes: str | None = None
    reason: str | None = None
    superseded_result: dict[str, Any] | None = None
    approver: str | None = None
    timestamp: str | None = None
    font: Path | None = None
    language: str | None = None
    paper: str | None = None
    units: str | None = None
    annex: bool | None = None


@dataclass(frozen=True)
class Issued:
    pdf: bytes
    number: str
    warnings: list[str] = field(default_factory=list)


def _canonical(result: Result) -> tuple[bytes, str]:
    """RFC 8785 gives one result one spelling, and so one digest."""
    content = rfc8785.dumps(result.to_dict())
    return content, hashlib.sha256(content).hexdigest()


def _presentation(assessment: Assessment, options: Options) -> Presentation:
    """What is asked for now goes before what the submission or its rig says."""
    stated = assessment.submission.presentation
    asked = {key: getattr(options, key) or stated.get(key) for key in ("language", "paper", "units")}
    chosen = {key: text.lower() for key, text in asked.items() if text}
    presentation = Presentation(**chosen, annex=bool(stated.get("annex") if options.annex is None else options.annex))
    find_language(presentation.language)
    for key, choices in (("paper", PAPERS), ("units", UNIT_SYSTEMS)):
        if chosen.get(key, choices[0]) not in choices:
            raise InputError.of(
                "bad_value", f"'{chosen[key]}' is no choice of {key}.", f"Use one of: {listing(choices)}."
            )
    return presentation


def make_report(
    assessment: Assessment, options: Options | None = None, *, spell_missing: bool = False, with_inputs: bool = True
) -> Issued:
    """`spell_missing` is for those who cannot supply a font: a character that is lacking is given by its code."""
    from tesstd.certificate.packages import with_files

    options = options or Options()
    now, digest = datetime.now(UTC), _canonical(assessment.result)[1]
    issuance = Issuance(
        number=unique_number("R", now, digest),
        issued=now,
        result_sha256=digest,
        presentation=_presentation(assessment, options),
        holds_unsigned_inputs=with_inputs,
    )
    pages = render(assessment, issuance, Typesetter(options.font, spell_missing=spell_missing))
    return Issued(with_files(pages, assessment.submission.files, now) if with_inputs else pages, issuance.number)


def make_clean_copy(assessment: Assessment, of: Issuance, font: Path | None = None) -> bytes:
    """A certificate's pages, drawn afresh from its recomputed result."""
    language = of.presentation.language if of.presentation.language in language_codes() else ENGLISH
    issuance = Issuance(
        number=of.number,
        issued=of.issued,
        result_sha256=_canonical(assessment.result)[1],
        is_copy=True,
        presentation=replace(of.presentation, language=language, annex=True),
    )
    return render(assessment, issuance, Typesetter(font, spell_missing=True))


def refuse_unless_certifiable(result: Result) -> None:
    failed = [
        f"Test {number}, {test.procedure}: {text}"
        for number, test in enumerate(result.tests, 1)
        for text in failures(test)
    ]
    if failed:
        raise InvalidTestError("\n".join(["No certificate is issued for an invalid test.", *failed]))
    if result.questions:
        raise InputError(result.questions)


def make_certificate(assessment: Assessment, signatory: "Signatory", options: Options) -> Issued:
    from tesstd.certificate.archival import assemble
    from tesstd.certificate.attachments import bundle
    from tesstd.signatures.signing import sign

    refuse_unless_certifiable(assessment.result)
    for flag in ("number", "supersedes", "approver", "reason"):
        text, longest = getattr(options, flag), _LONGEST_REASON if flag == "reason" else _LONGEST_NUMBER
        if text is not None and not (text.strip() and text.isprintable() and len(text) <= longest):
            raise InputError.of("bad_value", f"--{flag} must be 1 to {longest} printable characters.", "Change it.")
    if options.reason and not options.supersedes:
        raise InputError.of("bad_value", "Only a replacement has a reason.", "Name the other one with --supersedes.")
    if options.number and options.number == options.supersedes:
        raise InputError.of("bad_value", "A replacement needs a number of its own.", "Change --number.")
    now, (result_json, digest) = datetime.now(UTC), _canonical(assessment.result)
    issuance = Issuance(
        number=options.number or unique_number("C", now, digest),
        issued=now,
        result_sha256=digest,
        signer=holder(signatory.certificate),
        fingerprint=fingerprint(signatory.certificate),
        approver=options.approver,
        supersedes=options.supersedes,
        reason=options.reason,
        changes=changes_since(options.superseded_result, assessment.result) if options.superseded_result else None,
        presentation=_presentation(assessment, options),
    )
    setter = Typesetter(options.font)
    pages = render(assessment, issuance, setter)
    writer = assemble(pages, bundle(result_json, assessment.submission.files, issuance, setter.fallback_widths), now)
    return Issued(
        sign(writer, signatory, timestamp=options.timestamp, to_be_approved=bool(options.approver)), issuance.number
    )
