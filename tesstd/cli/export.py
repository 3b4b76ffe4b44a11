"""The command that hands a store to a building simulator."""

import json
from pathlib import Path

import click

from tesstd.cli.common import PATH, force_option, naming_file, trust_options
from tesstd.cli.verification import recomputed
from tesstd.files import refuse_to_overwrite, write_file
from tesstd.signatures.trust_files import TrustFiles


@click.command()
@click.argument("source", metavar="CERTIFICATE|MODEL")
@click.option(
    "--to",
    "target",
    type=click.Choice(["energyplus", "hpwhsim", "hem"], case_sensitive=False),
    required=True,
    help="The simulator. hem is the UK's Home Energy Model.",
)
@click.option("--out", type=PATH, required=True, help="The JSON file to write.")
@trust_options
@force_option
def export(source: str, target: str, out: Path, trust: TrustFiles, force: bool) -> None:
    """Write the store of a certificate, or of a fitted model, as the input of a building simulator.

    The file names the certificate, and marks every value that was assumed. A certificate is recomputed first.
    """
    from tesstd.cli.terminal import say, table
    from tesstd.export.sources import from_certificate, from_model
    from tesstd.export.targets import TARGETS, remarks

    if not force:
        refuse_to_overwrite(out)
    with naming_file(source):
        if source.lower().endswith(".pdf"):
            assessment, number, signer_note = recomputed(Path(source), trust)
            store = from_certificate(assessment, number, [signer_note])
        else:
            store = from_model(source)
    document, fields, notes = TARGETS[target](store)
    write_file(out, (json.dumps(document, indent=2, allow_nan=False) + "\n").encode(), force=force)
    rows = [
        (name, f"{each.value:.4g}" if isinstance(each.value, float) else str(each.value), each.basis)
        for name, each in fields.items()
    ]
    table(("Field", "Value", "Basis"), rows)
    say(f"\nWrote {out}. {' '.join([*remarks(store), *notes])}")
