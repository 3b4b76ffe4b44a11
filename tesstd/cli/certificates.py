"""The commands that make reports and certificates."""

import itertools
import os
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

from tesstd import api, limits
from tesstd.cli.common import (
    NO,
    PATH,
    WELL,
    assess,
    complain,
    exit_status,
    font_option,
    force_option,
    harmless,
    json_option,
    print_json,
)
from tesstd.cli.keys import ask_password, key_option, timestamp_option
from tesstd.cli.verification import show_verification
from tesstd.files import read_file, refuse_to_overwrite, write_file, write_pdf
from tesstd.resources import data_folder

# The shipped examples, and the folders that the demo copies them to. The first is the one that it certifies.
_DEMO, _TUTORIAL = ("demo", "certified"), ("et-300", "example")


def _page_options(command: Any) -> Any:
    for option in (
        font_option,
        click.option(
            "--annex/--no-annex", default=None, help="Add every check, budget and chart, with a table of contents."
        ),
        click.option("--units", metavar="si|us", help="The system of units, in place of those of each procedure."),
        click.option("--paper", metavar="a4|letter", help="The paper size. A4 unless the submission says otherwise."),
        click.option("--language", metavar="CODE", help="The language of the pages, such as en or de."),
    ):
        command = option(command)
    return command


@click.command()
@click.argument("submission", type=PATH)
@click.option("--out", type=PATH, required=True, help="The PDF to write.")
@click.option("--without-inputs", is_flag=True, help="Leave the submission and its logs out of the PDF.")
@_page_options
@force_option
def report(submission: Path, out: Path, without_inputs: bool, force: bool, **options: Any) -> None:
    """Write an unsigned report, for an invalid test too.

    It holds the submission and its logs, so that a laboratory can give it to `evaluate` or `certify` in their place.
    """
    from tesstd.certificate.drafts import is_earlier_report
    from tesstd.certificate.issuing import Options, make_report

    replaceable = force or is_earlier_report(out)
    if not replaceable:
        refuse_to_overwrite(out)
    assessment = assess(submission)
    write_pdf(out, make_report(assessment, Options(**options), with_inputs=not without_inputs).pdf, force=replaceable)
    holding = "" if without_inputs else ", with the submission and its logs inside"
    click.echo(f"Wrote {out}: an unsigned report{holding}. The verdict is {assessment.result.verdict}.")
    sys.exit(exit_status(assessment.result.verdict))


@click.command()
@click.argument("submission", type=PATH)
@key_option
@click.option("--out", type=PATH, required=True, help="The PDF to write.")
@click.option("--number", help="The certificate's number, in place of a generated one.")
@click.option("--supersedes", metavar="NUMBER", help="The certificate that this one replaces.")
@click.option("--reason", help="Why it replaces that one. The certificate prints it.")
@click.option("--db", type=PATH, help="A registry against which to check both numbers, and to find what has changed.")
@click.option("--approver", metavar="NAME", help="The name on a second key, which must then approve it.")
@timestamp_option
@_page_options
@force_option
@json_option
def certify(submission: Path, key: str, out: Path, db: Path | None, force: bool, as_json: bool, **options: Any) -> None:
    """Evaluate a submission and write its signed certificate.

    The key's password comes from TESSTD_KEY_PASSWORD or a prompt.
    """
    from tesstd.certificate.issuing import Options, refuse_unless_certifiable
    from tesstd.registry.vetting import vet
    from tesstd.signatures.signing import is_on_token
    from tesstd.verification.sign_off import issue

    if not force:
        refuse_to_overwrite(out)
    if not is_on_token(key):
        read_file(Path(key), limit=limits.KEY_BYTES)
    assessment = assess(submission)
    refuse_unless_certifiable(assessment.result)
    certificate = issue(
        assessment, key, ask_password(new=False), Options(**options), partial(vet, db=db) if db else None
    )
    write_pdf(out, certificate.pdf, force=force)
    result = assessment.result
    findings = [finding for test in result.tests for finding in test.findings if finding.severity == "warning"]
    for warning in (*findings, *certificate.warnings):
        complain(f"Warning: {warning}")
    if as_json:
        print_json({"certificate": {"file": str(out), "number": certificate.number}} | result.to_dict())
    else:
        simulated = ", from simulated data" if result.simulated else ""
        click.echo(f"Wrote {out}: certificate {certificate.number}, {result.verdict}{simulated}.")
        if options["approver"]:
            click.echo("It does not verify until `tesstd approve` has added the second signature.")
    sys.exit(exit_status(result.verdict))


@click.command()
@click.argument("certificate", type=PATH)
@key_option
@click.option("--out", type=PATH, required=True, help="The approved PDF to write.")
@timestamp_option
@force_option
def approve(certificate: Path, key: str, out: Path, timestamp: str | None, force: bool) -> None:
    """Add the second signature that a certificate awaits."""
    from tesstd.signatures.signing import open_signatory
    from tesstd.verification import sign_off

    if not force:
        refuse_to_overwrite(out)
    pdf = read_file(certificate, limit=limits.PDF_BYTES)
    with open_signatory(key, ask_password(new=False)) as signatory:
        approved = sign_off.approve(pdf, str(certificate), signatory, timestamp)
    write_pdf(out, approved.pdf, force=force)
    click.echo(harmless(f"Wrote {out}: certificate {approved.number}, approved."))


@click.command()
@click.option("--out", type=PATH, default="tesstd-demo", show_default=True, help="The folder to write to.")
@_page_options
def demo(out: Path, **options: Any) -> None:
    """Evaluate, sign and verify the shipped example."""
    from tesstd.certificate.issuing import Options, make_certificate
    from tesstd.cli.result_view import show_result
    from tesstd.signatures.keys import generate_key
    from tesstd.signatures.signatory import Signatory

    assessment = assess(data_folder("examples") / _DEMO[0])
    # Nothing is overwritten: a second run gets new names, and an example that was edited stays so.
    suffixes = (f"-{run}" if run > 1 else "" for run in itertools.count(1))
    names = ((out / f"certificate{suffix}.pdf", out / f"demo-signer{suffix}.pem") for suffix in suffixes)
    pdf, trust = next(pair for pair in names if not any(map(os.path.lexists, pair)))
    key = generate_key("tesstd demo, throwaway key")
    write_file(pdf, make_certificate(assessment, Signatory.of(key), Options(**options)).pdf, force=False)
    write_file(trust, key.certificate_pem, force=False)
    for example, folder in (_DEMO, _TUTORIAL):
        for file in (data_folder("examples") / example).iterdir():
            if not os.path.lexists(copy := out / folder / file.name):
                write_file(copy, file.read_bytes(), force=False)
    verification = api.verify(pdf, trust=trust, recompute=True)
    show_result(assessment.result, "the shipped example")
    click.echo()
    show_verification(verification)
    click.echo(f"\nThe submission, its rig file and its logs: {out / _DEMO[1]}")
    click.echo(f"Further logs to try: {out / _TUTORIAL[1]}\nThe certificate: {pdf.resolve()}")
    sys.exit(WELL if verification.valid else NO)
