"""The commands `validate` and `evaluate`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd import api
from tesstd.cli.batch import run_all, summary
from tesstd.cli.common import (
    PATH,
    UNREADABLE,
    assess,
    complain,
    exit_status,
    harmless,
    json_option,
    print_json,
    reading_progress,
)
from tesstd.errors import InputError, counted

if TYPE_CHECKING:
    from tesstd.result import Result


@click.command()
@click.argument("submission", type=PATH)
@json_option
def validate(submission: Path, as_json: bool) -> None:
    """Report every fault of a submission and its files."""
    from tesstd.submission.loader import open_submission

    try:
        with reading_progress() as progress:
            tests = open_submission(submission, progress).tests
    except InputError as error:
        if as_json:
            print_json({"format": 1, "valid": False, "findings": [asdict(fault) for fault in error.faults]})
        complain(f"{error}\n{counted(len(error.faults), 'fault')} found.")
        sys.exit(UNREADABLE)
    findings = [finding for test in tests for finding in test.findings]
    if as_json:
        print_json({"format": 1, "valid": True, "findings": [asdict(finding) for finding in findings]})
        return
    for finding in findings:
        click.echo(harmless(f"{finding.severity.capitalize()}: {finding}"))
    click.echo(
        f"No faults in {counted(len(tests), 'test')}. `tesstd evaluate` checks whether the procedure was followed."
    )


@click.command()
@click.argument("submissions", metavar="SUBMISSION...", type=PATH, nargs=-1, required=True)
@json_option
def evaluate(submissions: tuple[Path, ...], as_json: bool) -> None:
    """Check the conditions and compute the indices.

    With several submissions, --json prints a list, and the exit status is the worst of them.
    """
    if len(submissions) == 1:
        result = assess(submissions[0]).result
        if as_json:
            print_json(result.to_dict())
        else:
            _show(result, submissions[0])
        sys.exit(exit_status(result.verdict))
    outputs: list[dict[str, Any]] = []
    for submission, outcome in run_all(api.evaluate, submissions, "Evaluating"):
        entry: dict[str, Any] = {"submission": str(submission), "format": 1}
        if isinstance(outcome, InputError):
            complain(f"{submission} cannot be evaluated:\n{outcome}")
            entry |= {"verdict": None, "findings": [asdict(fault) for fault in outcome.faults]}
        elif as_json:
            entry |= outcome.to_dict()
        else:
            entry["verdict"] = outcome.verdict
            _show(outcome, submission)
        outputs.append(entry)
    if as_json:
        print_json(outputs)
    complain(summary(entry["verdict"] or "unreadable" for entry in outputs))
    sys.exit(max(exit_status(entry["verdict"]) if entry["verdict"] else UNREADABLE for entry in outputs))


def _show(result: "Result", submission: Path) -> None:
    from tesstd.cli.result_view import show_result

    show_result(result, str(submission))
