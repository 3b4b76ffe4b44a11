"""The commands `validate` and `evaluate`."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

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
    statuses: list[int] = []
    outputs: list[dict[str, Any]] = []
    for submission in submissions:
        try:
            result = assess(submission).result
        except InputError as error:
            if len(submissions) == 1:
                raise
            complain(f"{submission} cannot be evaluated:\n{error}")
            statuses.append(UNREADABLE)
            outputs.append({"format": 1, "verdict": None, "findings": [asdict(fault) for fault in error.faults]})
            continue
        statuses.append(exit_status(result.verdict))
        if as_json:
            outputs.append(result.to_dict())
        else:
            from tesstd.cli.result_view import show_result

            show_result(result, str(submission))
    if as_json:
        named = [{"submission": str(path)} | output for path, output in zip(submissions, outputs, strict=True)]
        print_json(named if len(submissions) > 1 else outputs[0])
    sys.exit(max(statuses))
