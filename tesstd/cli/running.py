"""The command `progress`."""

import json
import sys
import time
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tesstd.cli.common import NO, PATH, WELL, complain, json_option, print_json
from tesstd.errors import InputError

if TYPE_CHECKING:
    from tesstd.running.model import RunningTest

_STYLES = {"continue": "bold", "stop": "bold green", "abort": "bold red"}
_LONGEST_PAUSE_S = 86400


@click.command()
@click.argument("submission", type=PATH)
@click.option(
    "--every",
    type=click.IntRange(1, _LONGEST_PAUSE_S),
    metavar="SECONDS",
    help="Check again at this interval, until every test may be stopped or one has failed.",
)
@json_option
def progress(submission: Path, every: int | None, as_json: bool) -> None:
    """Check a test that is still running: what has failed, what is open, and when it may be stopped.

    The exit status is 1 if a test has failed for good. With --every, --json prints a line for each change.
    """
    tests = _check(submission)
    _show(tests, as_json, repeating=every is not None)
    while every and not _is_decided(tests):
        time.sleep(every)
        try:
            latest = _check(submission)
        except InputError as error:
            # A logger may lock or replace its file for a moment.
            complain(f"{error}\nTrying again in {every} s.")
            continue
        if latest != tests:
            _show(latest, as_json, repeating=True)
        tests = latest
    sys.exit(NO if any(test.advice == "abort" for test in tests) else WELL)


def _check(submission: Path) -> list["RunningTest"]:
    from tesstd.inputs import Inputs
    from tesstd.running.status import check_running
    from tesstd.submission.loader import find_submission

    path = find_submission(submission)
    return check_running(path.name, Inputs(path.parent))


def _is_decided(tests: list["RunningTest"]) -> bool:
    advice = {test.advice for test in tests}
    return "abort" in advice or "continue" not in advice


def _show(tests: list["RunningTest"], as_json: bool, *, repeating: bool) -> None:
    if as_json:
        data = {"format": 1, "tests": [asdict(test) for test in tests]}
        if repeating:
            click.echo(json.dumps(data))
        else:
            print_json(data)
        return
    from tesstd.cli.terminal import say, table

    if repeating:
        say(f"Checked at {time.strftime('%Y-%m-%d %H:%M:%S')}", "dim")
    for test in tests:
        say(f"Test {test.number}: {test.title}", "bold")
        table(("Condition", "State", "Details"), [(each.id, each.state, each.text) for each in test.conditions])
        say()
        say(f"{test.advice.capitalize()}. {test.summary}", _STYLES[test.advice])
        say()
