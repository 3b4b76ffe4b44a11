"""The command that validates this installation against published figures."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from tesstd.cli.common import NO, PATH, WELL, complain, force_option, json_option, print_json
from tesstd.files import refuse_to_overwrite, write_pdf

if TYPE_CHECKING:
    from tesstd.reference.outcome import Validation


@click.command()
@json_option
@click.option("--out", type=PATH, help="Also write a software validation report to this PDF.")
@force_option
def reference(as_json: bool, out: Path | None, force: bool) -> None:
    """Recompute the published figures, to validate this software.

    Each is shown beside the printed one, as reproduced, differs or reported only. Exits 1 if any has moved.
    """
    from tesstd.reference.checks import validate

    if out and not force:
        refuse_to_overwrite(out)
    validation = validate()
    if out:
        from tesstd.reference.report import render

        write_pdf(out, render(validation), force=force)
    if as_json:
        print_json(validation.to_dict())
    else:
        _show(validation)
    if out:
        complain(f"Wrote {out}.")
    sys.exit(WELL if validation.passed else NO)


def _show(validation: "Validation") -> None:
    from tesstd.cli.terminal import say, table
    from tesstd.reference.wording import HEAD, NUMBER_COLUMNS, heading, rows_and_notes, verdict

    moved = []
    for source in validation.sources:
        for example in source.examples:
            rows, notes = rows_and_notes(example)
            title = f"{source.short_citation}: {heading(example)}"
            say(title, "bold")
            table(HEAD, rows, NUMBER_COLUMNS)
            for note in notes:
                say(note, "dim")
            say()
            moved += [f"{title}: {figure.title}. {figure.moved}" for figure in example.figures if figure.moved]
    for line in moved:
        say(line, "red")
    say(verdict(validation), "green" if validation.passed else "bold red")
