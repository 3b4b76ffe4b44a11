"""The command `verify`."""

import sys
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tesstd import limits
from tesstd.cli.batch import run_all, summary
from tesstd.cli.common import (
    NO,
    PATH,
    UNREADABLE,
    WELL,
    complain,
    font_option,
    harmless,
    json_option,
    print_json,
    trust_options,
)
from tesstd.display.verification import DOUBTED, PAGE_CHECKS, REVIEWS
from tesstd.errors import InputError, InvalidTestError
from tesstd.files import read_file
from tesstd.signatures.trust_files import TrustFiles
from tesstd.verification.standing import VOID

if TYPE_CHECKING:
    from tesstd.evaluation.assessment import Assessment
    from tesstd.verification.checking import Verification

_STATUSES = {
    "verified": WELL,
    "verified but doubted": WELL,
    "not in force": NO,
    "not verified": NO,
    "unreadable": UNREADABLE,
}


@click.command()
@click.argument("certificates", metavar="CERTIFICATE...", type=PATH, nargs=-1, required=True)
@trust_options
@click.option(
    "--recompute", is_flag=True, help="Evaluate the embedded files again, compare result and pages, and review them."
)
@click.option("--extract", type=PATH, help="A folder for the embedded files of one intact certificate.")
@click.option("--clean-copy", type=PATH, metavar="F.pdf", help="Recompute one certificate, and draw its pages afresh.")
@click.option("--db", type=PATH, help="A registry that says whether it was withdrawn or replaced.")
@font_option
@json_option
def verify(
    certificates: tuple[Path, ...],
    trust: TrustFiles,
    recompute: bool,
    extract: Path | None,
    clean_copy: Path | None,
    db: Path | None,
    font: Path | None,
    as_json: bool,
) -> None:
    """Check that certificates are intact and their signers trusted."""
    from tesstd.registry.database import require_registry
    from tesstd.registry.lookup import looked_up
    from tesstd.verification.checking import verify_file

    several = len(certificates) > 1
    if (extract or clean_copy) and several:
        raise click.UsageError(f"{'--extract' if extract else '--clean-copy'} takes one certificate at a time.")
    trust.read()
    require_registry(db)
    check = partial(verify_file, trust=trust, recompute=recompute, extract=extract, clean_copy=clean_copy, font=font)
    words, outputs = [], []
    for path, outcome in run_all(partial(check, look_up=partial(looked_up, db=db)), certificates, "Verifying"):
        if isinstance(outcome, InputError):
            if not several:
                raise outcome
            complain(str(outcome))
            words.append("unreadable")
            outputs.append({"format": 1, "valid": False, "findings": [asdict(fault) for fault in outcome.faults]})
            continue
        words.append(_word(outcome))
        outputs.append(outcome.to_dict())
        if not as_json:
            click.echo(harmless(f"\n{path}\n") if several else "", nl=False)
            show_verification(outcome)
        if extract and outcome.intact:
            complain(f"The embedded files are in {extract}.")
        if clean_copy:
            complain(
                f"The clean copy is {clean_copy}."
                if outcome.headlines
                else "It could not be recomputed, so there is no clean copy."
            )
    if as_json:
        print_json(
            [{"file": str(path)} | each for path, each in zip(certificates, outputs, strict=True)]
            if several
            else outputs[0]
        )
    if several:
        complain(summary(words))
    sys.exit(max(_STATUSES[word] for word in words))


def _word(verification: "Verification") -> str:
    if not verification.valid:
        return "not verified"
    if verification.standing.status in VOID:
        return "not in force"
    return "verified but doubted" if "doubted" in verification.standing.reservation_codes else "verified"


def show_verification(verification: "Verification") -> None:
    if result := verification.result:
        tests = (
            test["procedure"] + ("" if test["procedure_shipped"] else " (own procedure)") for test in result["tests"]
        )
        rows = [
            ("Certificate", f"{verification.number}, issued {verification.issued}"),
            ("Supersedes", verification.supersedes),
            ("Product", " ".join(result["product"].get(key, "") for key in ("manufacturer", "model"))),
            ("Laboratory", result["laboratory"].get("name")),
            ("Tests", ", ".join(tests)),
            *_own_procedures(verification),
            ("Verdict", result["verdict"] + (", from SIMULATED data" if result["simulated"] else "")),
        ]
        for role, signer in zip(("Signer", "Approver"), verification.signers, strict=False):
            rows += [(role, f"{signer.name} ({'trusted' if signer.trusted else 'NOT trusted'})")]
            rows += [("Fingerprint", signer.fingerprint), ("Time stamp", signer.time_stamp)]
        rows += [("Revocation", verification.revocation), ("Recomputed", verification.recomputation)]
        rows.append(("Pages", PAGE_CHECKS[verification.pages] if verification.recomputation != "not done" else None))
        if review := verification.review:
            rows += [("Review", REVIEWS[review.outcome]), *(("", text) for text in review.scope)]
        rows += [
            ("Standing", verification.standing.status),
            *(("", text) for text in verification.standing.reservations),
        ]
        for label, text in rows:
            if text:
                click.echo(f"{label:12} {' '.join(harmless(text).split())}")
    if verification.headlines:
        click.echo("\nThe embedded logs give these values, which the first page should show:")
        for headline in verification.headlines:
            click.echo(harmless(f"  Test {headline.test}, {headline.title}: {headline.text}".replace("\n", " ")))
        if verification.pages != "identical":
            click.echo("To have all the pages drawn afresh, run verify with --clean-copy copy.pdf.")
        click.echo()
    for finding in verification.findings:
        complain(str(finding))
    _show_conclusion(verification)


def _own_procedures(verification: "Verification") -> list[tuple[str, str]]:
    from tesstd.display.own_procedures import own_procedure_lines
    from tesstd.result import OwnProcedure

    rows = []
    for number, test in enumerate(verification.result["tests"] if verification.result else [], 1):
        if own := test.get("own_procedure"):
            first, *others = own_procedure_lines(
                OwnProcedure(**{key: own[key] for key in OwnProcedure.__annotations__})
            )
            rows += [(f"Test {number}", f"The laboratory's own procedure. {first}"), *(("", text) for text in others)]
    if verification.standing.own_procedures_accepted:
        rows.append(("", "The registry accepts each of the laboratory's own procedures."))
    return rows


def _show_conclusion(verification: "Verification") -> None:
    if doubts := verification.review.reasons if verification.review else []:
        click.echo("Why it is doubted:")
        click.echo("".join(f"  {' '.join(harmless(doubt).split())}\n" for doubt in doubts))
    recomputed = ", and its numbers recompute" if verification.recomputation == "same" else ""
    standing, outcome = verification.standing, _word(verification)
    if outcome == "not verified":
        click.echo("NOT VERIFIED.")
    elif outcome == "not in force":
        click.echo(harmless(f"Genuine, but {standing.status.upper()}. {standing.reservations[0]}"))
    elif outcome == "verified but doubted":
        click.echo(f"Verified, but DOUBTED. {DOUBTED}")
    else:
        heed = " Heed the reservations under Standing." if standing.reservations else ""
        click.echo(f"Verified: the file is intact and its signer is trusted{recomputed}.{heed}")


def recomputed(path: Path, trust: TrustFiles) -> tuple["Assessment", str, str]:
    """For commands that pass a certificate's values on: its results, its number, and a sentence on its signer.

    Without --trust, it must still be intact, recompute, and not be doubted.
    """
    from tesstd.verification.checking import errors_of, verify_pdf

    checked = verify_pdf(read_file(path, limit=limits.PDF_BYTES), str(path), trust.read(), recompute=True)
    verification = checked.verification
    excused = () if trust.signers else ("signer_untrusted",)
    faults = [str(each) for each in errors_of(verification, *excused)]
    faults += verification.review.reasons if verification.review else []
    if faults or not checked.assessment:
        raise InvalidTestError("\n".join([f"{path} is not verified in full, so its values are not used.", *faults]))
    signer_note = "Its signer is trusted." if trust.signers else "Who signed it was not checked."
    return checked.assessment, str(verification.number), signer_note
