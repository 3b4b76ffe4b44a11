"""The commands `validate` and `evaluate`."""

import json
import sys
from collections.abc import Callable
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
    """Report every fault of a submission and its files, or of a rig file."""
    from tesstd.submission.rig_faults import is_rig_file

    try:
        if is_rig_file(submission):
            _validate_rig(submission, as_json)
            return
        with reading_progress() as progress:
            tests = api.open_given(submission, progress).tests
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
    questions = sum(finding.severity == "question" for finding in findings)
    still_open = f", but {counted(questions, 'question')} must be settled before signing" if questions else ""
    click.echo(
        f"No faults in {counted(len(tests), 'test')}{still_open}. "
        "`tesstd evaluate` checks whether the procedure was followed."
    )


def _validate_rig(path: Path, as_json: bool) -> None:
    from tesstd.inputs import Inputs
    from tesstd.submission.rig_faults import faults_of_rig, overdue_calibrations

    if faults := faults_of_rig(path.name, Inputs(path.parent)):
        raise InputError(faults)
    findings = overdue_calibrations(path.name, Inputs(path.parent))
    if as_json:
        print_json({"format": 1, "valid": True, "findings": [asdict(finding) for finding in findings]})
        return
    for finding in findings:
        click.echo(harmless(f"Warning: {finding}"))
    click.echo("No faults in this rig file. Its columns are checked against a log when a submission uses it.")


@click.command()
@click.argument("submissions", metavar="SUBMISSION...", type=PATH, nargs=-1, required=True)
@click.option("--full", is_flag=True, help="Also show every condition, the budgets, comparisons and notes.")
@json_option
def evaluate(submissions: tuple[Path, ...], full: bool, as_json: bool) -> None:
    """Check the conditions and compute the indices.

    A SUBMISSION is its file, its folder, or an unsigned report that holds it.
    With several submissions, --json prints a list, and the exit status is the worst of them.
    """
    if len(submissions) == 1:
        result = assess(submissions[0]).result
        if as_json:
            print_json(result.to_dict())
        else:
            _show(result, submissions[0], full)
        sys.exit(exit_status(result.verdict))
    verdicts: list[str | None] = []
    lines = []
    job: Callable[[Path], Result | tuple[str, str]] = _json_line if as_json else api.evaluate
    for submission, outcome in run_all(job, submissions, "Evaluating"):
        if isinstance(outcome, InputError):
            complain(f"{submission} cannot be evaluated:\n{outcome}")
            verdicts.append(None)
            lines.append(
                _line(
                    submission, {"format": 1, "verdict": None, "findings": [asdict(fault) for fault in outcome.faults]}
                )
            )
        elif isinstance(outcome, tuple):
            verdicts.append(outcome[0])
            lines.append(outcome[1])
        else:
            verdicts.append(outcome.verdict)
            _show(outcome, submission, full)
    if as_json:
        click.echo("[\n" + ",\n".join(lines) + "\n]")
    complain(summary(verdict or "unreadable" for verdict in verdicts))
    sys.exit(max(exit_status(verdict) if verdict else UNREADABLE for verdict in verdicts))


def _json_line(submission: Path) -> tuple[str, str]:
    """The verdict and the JSON. The workers write it, or the parent would keep them waiting."""
    result = api.evaluate(submission)
    return result.verdict, _line(submission, result.to_dict())


def _line(submission: Path, entry: dict[str, Any]) -> str:
    return json.dumps({"submission": str(submission)} | entry, allow_nan=False)


def _show(result: "Result", submission: Path, in_full: bool) -> None:
    from tesstd.cli.result_view import show_result

    show_result(result, str(submission), in_full=in_full)
