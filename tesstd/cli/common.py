"""What all commands share: exit statuses, messages, JSON and progress."""

import json
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.api import open_given
from tesstd.errors import InputError
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.evaluation.assessment import Assessment
    from tesstd.logs.options import Progress

WELL, NO, UNREADABLE, FAULT = 0, 1, 2, 3
# What a shell reports for a program ended by SIGINT and by SIGPIPE.
INTERRUPTED, PIPE_CLOSED = 130, 141
PATH = click.Path(path_type=Path, readable=False)
_PROGRESS_AFTER_S = 0.5

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of tables.")
font_option = click.option("--font", type=PATH, help="A TrueType font for characters that the built-in font lacks.")
force_option = click.option("--force", is_flag=True, help="Replace the output if it exists.")


def trust_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that say whom to trust. The command gets them as one argument, `trust`."""

    @click.option(
        "--trust", type=PATH, multiple=True, help="A trusted signer's or CA's certificate (.pem). May be repeated."
    )
    @click.option("--crl", type=PATH, multiple=True, help="A CA's revocation list. May be repeated.")
    @click.option(
        "--trust-stamps",
        type=PATH,
        multiple=True,
        help="The certificate of a time-stamp authority, or of its CA, trusted for time stamps alone. May be repeated.",
    )
    @wraps(command)
    def gathered(trust: tuple[Path, ...], crl: tuple[Path, ...], trust_stamps: tuple[Path, ...], **others: Any) -> None:
        command(trust=TrustFiles(trust, crl, trust_stamps), **others)

    return gathered


def harmless(text: str) -> str:
    """Users' text, without the control characters that a terminal would obey."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", text)


def complain(message: str) -> None:
    click.echo(harmless(message), err=True)


def print_json(data: Any) -> None:
    click.echo(json.dumps(data, indent=1, allow_nan=False))


def exit_status(verdict: str) -> int:
    return WELL if verdict == "valid" else NO


@contextmanager
def reading_progress() -> Iterator["Progress | None"]:
    """A bar on the terminal, which appears only once a read has taken a while."""
    if not sys.stderr.isatty():
        yield None
        return
    bar: Any = None
    began: float | None = None

    def show(name: str, share: float) -> None:
        nonlocal bar, began
        began = began or time.monotonic()
        if bar is None and time.monotonic() - began >= _PROGRESS_AFTER_S:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

            columns = TextColumn("Reading {task.description}", markup=False), BarColumn(), TaskProgressColumn()
            bar = stack.enter_context(Progress(*columns, console=Console(stderr=True), transient=True))
            bar.add_task("", total=1)
        if bar is not None:
            bar.update(bar.task_ids[0], description=harmless(name), completed=share)

    with ExitStack() as stack:
        yield show


@contextmanager
def naming_file(name: str) -> Iterator[None]:
    """Faults that name no file of their own are this one's."""
    try:
        yield
    except InputError as error:
        raise InputError([replace(fault, file=fault.file or name) for fault in error.faults]) from None


def assess(submission: Path) -> "Assessment":
    from tesstd.evaluation.assessment import assess

    with reading_progress() as progress:
        return assess(open_given(submission, progress))
