"""The command that ranks products."""

import sys
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.cli.common import (
    NO,
    PATH,
    UNREADABLE,
    WELL,
    complain,
    font_option,
    force_option,
    json_option,
    trust_options,
)
from tesstd.cli.registry import all_indices_option, check_output, filter_options, print_long_json
from tesstd.errors import InputError
from tesstd.files import write_file
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.ranking.ranking import Ranking
    from tesstd.ranking.wording import Line

_BAR_CELLS = 19


@click.command()
@click.argument("inputs", type=PATH, nargs=-1)
@click.option("--index", required=True, help="The index to rank by, such as standing_loss or zeta_c.")
@click.option("--db", type=PATH, help="Rank this registry's certificates too.")
@filter_options
@trust_options
@json_option
@click.option("--out", type=PATH, help="Also write the ranking to this CSV, xlsx or PDF file.")
@all_indices_option
@font_option
@force_option
def compare(
    inputs: tuple[Path, ...],
    index: str,
    db: Path | None,
    trust: TrustFiles,
    as_json: bool,
    out: Path | None,
    every_index: bool,
    font: Path | None,
    force: bool,
    **wanted: Any,
) -> None:
    """Rank certificates, submissions or a registry's products by an index.

    Only results of one procedure under comparable test conditions are ranked together, and several units of a model
    by their mean. Exits 1 if no result could be ranked or a certificate is not valid, and 2 if an input
    could not be read.
    """
    from tesstd.cli.batch import run_all
    from tesstd.ranking.all_indices import all_indices
    from tesstd.ranking.gathering import gather, open_input
    from tesstd.ranking.ranking import rank
    from tesstd.registry.admission import Refused
    from tesstd.registry.database import reading
    from tesstd.registry.queries import Filter, storable
    from tesstd.registry.reviewing import review_reminder
    from tesstd.spreadsheets.tables import SUFFIXES

    if not (inputs or db):
        raise click.UsageError("Name certificates or submissions, or a registry with --db.")
    if not db and any(value is not None for name, value in wanted.items() if name != "procedure"):
        raise click.UsageError(
            "--maker, --search, --volume and --class choose from a registry. Add --db, or leave them out."
        )
    index = storable(index)
    check_output(out, SUFFIXES if every_index else (*SUFFIXES, ".pdf"), force, every_index=every_index)
    if out and out.resolve() in {path.resolve() for path in inputs}:
        raise click.UsageError("--out names one of the inputs. Choose another name.")
    files = list(run_all(partial(open_input, trust=trust), inputs, "Reading")) if inputs else []
    with reading(db) if db else nullcontext() as registry:
        field = gather(index, Filter(**wanted), registry, files)
        indices = all_indices(Filter(**wanted), registry, files) if every_index else None
        if registry and (reminder := review_reminder(registry)):
            complain(reminder)
    ranking = rank(field, index)
    if out:
        write_file(out, indices.as_file(out.suffix) if indices else _document(ranking, out, font), force=force)
    if as_json:
        from tesstd.ranking.export import as_data

        print_long_json(as_data(ranking))
    else:
        _show(ranking)
    if out:
        complain(f"Wrote {out}.")
    if unreadable := [opened for _, opened in files if isinstance(opened, InputError)]:
        complain("\n".join(map(str, unreadable)))
        sys.exit(UNREADABLE)
    sys.exit(WELL if ranking.groups and not any(isinstance(opened, Refused) for _, opened in files) else NO)


def _document(ranking: "Ranking", out: Path, font: Path | None) -> bytes:
    if out.suffix.lower() == ".pdf":
        from tesstd.ranking.report import render

        return render(ranking, font)
    from tesstd.ranking.export import as_table

    return as_table(ranking).as_file(out.suffix)


def _show(ranking: "Ranking") -> None:
    from tesstd.cli.terminal import say, table
    from tesstd.display.results import SIMULATED
    from tesstd.ranking import wording

    for bias in ranking.biases:
        say(f"{wording.bias_text(bias)}\n", "yellow")
    for group in ranking.groups:
        say(wording.title(group, ranking.index), "bold")
        if group.setup["origin"] == "simulated":
            say(SIMULATED, "yellow")
        say(f"Procedure: {wording.conditions(group)}.")
        lines = wording.lines(group, ranking.index)
        extent, head = wording.extent(lines), list(wording.head(group, ranking.index))
        head[3] = " to ".join(wording.extent_texts(group, ranking.index, lines))
        rows = [(line.rank, _description(line), line.text, _bar(line, extent), line.difference) for line in lines]
        table(head, rows, (0, 2))
        for note in wording.group_notes(group, ranking.index):
            say(note, "dim")
        say()
    for note in wording.general_notes(ranking) or [wording.NOTHING_RANKED]:
        say(note)
    if ranking.left_out:
        say("\nNot ranked", "bold")
    for text in wording.left_out_texts(ranking):
        say(text)


def _description(line: "Line") -> str:
    return "\n".join((line.product, line.source, *line.units, *line.remarks))


def _bar(line: "Line", extent: tuple[float, float]) -> str:
    left, centre, right = (
        round((_BAR_CELLS - 1) * (value - extent[0]) / (extent[1] - extent[0]))
        for value in (line.value - line.uncertainty, line.value, line.value + line.uncertainty)
    )
    cells = ["·"] * _BAR_CELLS
    cells[left : right + 1] = ("-" if line.partial else "─") * (right + 1 - left)
    cells[left], cells[right] = "├", "┤"
    cells[centre] = "○" if line.published else "●"
    return "".join(cells)
