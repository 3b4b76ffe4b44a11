"""The command that foresees a test before it is run."""

import sys
from pathlib import Path

import click

from tesstd.cli.common import NO, PATH, WELL, complain, force_option, json_option, print_json
from tesstd.cli.simulation import read_settings, settings_option
from tesstd.files import refuse_to_overwrite, write_pdf


@click.command()
@click.argument("procedures", metavar="PROCEDURE...", nargs=-1, required=True)
@click.option("--rig", required=True, metavar="FILE", help="The rig file, with its channels and instruments.")
@click.option("--model", metavar="MODEL", help="The tank: a shipped model, such as example-300, or a model's file.")
@click.option("--volume", help="In place of a model: the tank's volume, such as 300L.")
@click.option("--height", help="In place of a model: its inside height, such as 1.5m.")
@click.option("--loss", help="In place of a model: its rough loss, such as 65W or 1.4W/K.")
@settings_option
@click.option("--interval", help="The logging interval, such as 30s, in place of the one that is recommended.")
@click.option("--noise", help="The standard deviation of a temperature reading. 0.01K unless it is given.")
@click.option("--volume-tolerance", help="How well the tank's volume will be known. 1% unless it is given.")
@click.option("--out", type=PATH, help="Also write the sheets to this PDF.")
@json_option
@force_option
def plan(
    procedures: tuple[str, ...],
    rig: str,
    model: str | None,
    volume: str | None,
    height: str | None,
    loss: str | None,
    settings: tuple[str, ...],
    out: Path | None,
    as_json: bool,
    force: bool,
    **options: str | None,
) -> None:
    """Foresee a test's settings and uncertainty on your rig, before you run it.

    Several procedures are compared side by side. Exits 1 if none of them would give a valid test.
    """
    from tesstd.cli.result_view import show_section
    from tesstd.cli.terminal import say
    from tesstd.display.results import SIMULATED
    from tesstd.inputs import Inputs
    from tesstd.planning.plans import make_plans
    from tesstd.planning.sheets import plans_as_pdf, sections_of
    from tesstd.planning.tanks import chosen_tank
    from tesstd.simulation.loader import find_model

    if out and not force:
        refuse_to_overwrite(out)
    tank = chosen_tank(find_model(model) if model else None, volume, height, loss)
    plans = make_plans(procedures, rig, tank, Inputs(Path()), parameters=read_settings(settings), **options)
    heading = f"{tank.title}, on the rig {rig}"
    if out:
        write_pdf(out, plans_as_pdf(heading, plans), force=force)
        complain(f"Wrote {out}.")
    if as_json:
        print_json({"format": 1, "simulated": True, "model": tank.title, "plans": [each.to_dict() for each in plans]})
    else:
        say(heading, "bold")
        say(SIMULATED, "yellow")
        for section in sections_of(plans):
            show_section(section)
    sys.exit(NO if all(each.obstacles for each in plans) else WELL)
