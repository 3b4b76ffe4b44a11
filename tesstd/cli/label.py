"""The command that drafts an energy label."""

import sys
from dataclasses import replace
from pathlib import Path

import click

from tesstd.cli.common import (
    PATH,
    assess,
    complain,
    exit_status,
    font_option,
    force_option,
    harmless,
    naming_file,
    print_json,
    trust_options,
)
from tesstd.cli.verification import recomputed
from tesstd.files import refuse_to_overwrite, write_pdf
from tesstd.signatures.trust_files import TrustFiles


@click.command()
@click.argument("source", metavar="SUBMISSION|CERTIFICATE", type=PATH)
@click.option("--out", type=PATH, help="The PDF to write.")
@click.option("--json", "as_json", is_flag=True, help="Print the entries as JSON, under the keys of EPREL.")
@click.option("--test", type=int, metavar="N", help="The test to take, if the tests give different labels.")
@click.option("--sound-power", type=click.IntRange(1, 120), metavar="DB", help="A heater's sound power level indoors.")
@click.option("--off-peak", is_flag=True, help="The heater can work during off-peak hours only.")
@trust_options
@font_option
@force_option
def label(
    source: Path,
    out: Path | None,
    as_json: bool,
    test: int | None,
    sound_power: int | None,
    off_peak: bool,
    trust: TrustFiles,
    font: Path | None,
    force: bool,
) -> None:
    """Draft the EU energy label and product fiche of a tank or a water heater.

    No entry is more favourable than the measured or the declared value. A certificate is recomputed first.
    """
    from tesstd.labelling.entries import entries_of
    from tesstd.labelling.eprel import eprel_record
    from tesstd.labelling.sheets import render_sheets
    from tesstd.pdf.typesetting import Typesetter

    if not (out or as_json):
        raise click.UsageError("Give --out for the label and the fiche, --json for EPREL's fields, or both.")
    if out and not force:
        refuse_to_overwrite(out)
    if source.suffix.lower() == ".pdf":
        assessment, number, signer_note = recomputed(source, trust)
        notes = [f"The tests are those of certificate {number}. {signer_note}"]
    else:
        assessment, notes = assess(source), []
    with naming_file(str(source)):
        entries = entries_of(assessment, test)
    if entries.kind == "tank" and (sound_power or off_peak):
        raise click.UsageError("--sound-power and --off-peak describe a water heater, and this label is a tank's.")
    entries = replace(entries, sound_power_db=sound_power, off_peak=off_peak, notes=(*entries.notes, *notes))
    if out:
        write_pdf(out, render_sheets(entries, Typesetter(font)), force=force)
    if as_json:
        about = {"format": 1, "draft": True, "simulated": entries.simulated, "notes": list(entries.notes)}
        print_json(about | eprel_record(entries))
    else:
        simulated = ", from simulated data" if entries.simulated else ""
        click.echo(harmless(f"Wrote {out}: a draft label and fiche, class {entries.energy_class}{simulated}."))
        for note in entries.notes:
            complain(note)
    sys.exit(exit_status(assessment.result.verdict))
