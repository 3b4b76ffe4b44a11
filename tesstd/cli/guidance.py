"""The commands that help to prepare a test."""

from pathlib import Path

import click

from tesstd.cli.common import json_option, print_json
from tesstd.resources import shipped


@click.command()
@click.argument("name", metavar="[ID]", required=False)
@json_option
def procedures(name: str | None, as_json: bool) -> None:
    """List the procedures, or explain how to run one.

    ID may also be the path of a procedure file of your own, which is then checked.
    """
    from tesstd.cli.terminal import say, table
    from tesstd.inputs import Inputs
    from tesstd.procedure.description import describe
    from tesstd.procedure.loader import find_procedure

    inputs = Inputs(Path())
    found = [find_procedure(each, inputs) for each in ([name] if name else shipped("procedures"))]
    if as_json:
        keys = ("id", "version", "title", "source", "purpose", "required_channels", "optional_channels")
        listed = [
            {key: getattr(item, key) for key in keys}
            | {"conditions": list(item.conditions), "indices": list(item.indices), "sha256": item.own_sha256}
            for item in found
        ]
        print_json({"format": 1, "procedures": listed})
    elif not name:
        table(("Id", "Title", "Purpose"), [(item.id, item.title, item.purpose) for item in found])
        say("\n`tesstd procedures ID` explains how to run one.")
    else:
        say(f"{found[0].title} ({found[0].id})", "bold")
        for section in describe(found[0], inputs):
            if section.title:
                say(f"\n{section.title}", "bold")
            for line in section.lines:
                say(line)
            if section.rows:
                table(section.head, section.rows)
