"""The command that answers design questions with a store model."""

import sys
from functools import partial
from pathlib import Path

import click

from tesstd import limits
from tesstd.cli.common import NO, PATH, WELL, complain, force_option, json_option, print_json
from tesstd.cli.simulation import model_option, read_settings, settings_option
from tesstd.errors import InputError
from tesstd.files import refuse_to_overwrite, write_pdf


@click.command()
@click.argument("procedure")
@model_option
@click.option(
    "--vary",
    "varied",
    multiple=True,
    required=True,
    metavar="NAME=VALUES",
    help="A value of the model, such as insulation.thickness=40mm..120mm or volume=200L,300L. Give one or two.",
)
@click.option(
    "--steps", type=click.IntRange(2, limits.SWEEP_POINTS), default=5, show_default=True, help="The values in a range."
)
@click.option("--index", help="The index to show, in place of the procedure's first.")
@settings_option
@click.option("--out", type=PATH, help="Also write the chart and the table to this PDF.")
@json_option
@force_option
def sweep(
    procedure: str,
    model: str,
    varied: tuple[str, ...],
    steps: int,
    index: str | None,
    settings: tuple[str, ...],
    out: Path | None,
    as_json: bool,
    force: bool,
) -> None:
    """Simulate a procedure over one or two values of a model, and show an index and the EU class.

    It uses all cores. Exits 1 if a point gives no valid test.
    """
    from tesstd.cli.batch import run_all
    from tesstd.cli.terminal import say, table
    from tesstd.inputs import Inputs
    from tesstd.procedure.loader import find_procedure
    from tesstd.simulation import sweep as sweeping
    from tesstd.simulation.loader import find_model
    from tesstd.simulation.sweep_report import Sweep

    if out and not force:
        refuse_to_overwrite(out)
    store, method = find_model(model), find_procedure(procedure, Inputs(Path()))
    axes, index = [sweeping.read_axis(text, steps) for text in varied], sweeping.chosen_index(method, index)
    run_point = partial(sweeping.run_point, procedure, read_settings(settings), index)
    done = list(run_all(run_point, sweeping.points_of(model, axes), "Simulating"))
    if all(isinstance(outcome, InputError) for _, outcome in done) and isinstance(first := done[0][1], InputError):
        raise first
    outcomes = [
        sweeping.Outcome(values=point.values, model=point.model, fault=str(outcome))
        if isinstance(outcome, InputError)
        else outcome
        for point, outcome in done
    ]
    found = Sweep(model_title=store.title, procedure=method, index=index, axes=axes, outcomes=outcomes)
    for warning in store.warnings:
        complain(warning)
    if out:
        write_pdf(out, found.pdf(), force=force)
        complain(f"Wrote {out}.")
    if as_json:
        print_json(found.to_dict())
    else:
        head, *rows = found.rows
        say(found.heading)
        table(head, rows, range(len(head)))
        for note in found.notes:
            say(note, "dim")
    sys.exit(NO if any(each.fault for each in outcomes) else WELL)
