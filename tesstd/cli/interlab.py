"""The command that compares laboratories."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.cli.collect import read_certified
from tesstd.cli.common import (
    NO,
    PATH,
    WELL,
    complain,
    font_option,
    force_option,
    json_option,
    print_json,
    trust_options,
)
from tesstd.cli.registry import check_output, filter_options
from tesstd.errors import InputError, suggest
from tesstd.files import write_file
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.interlab.pairs import Pairwise
    from tesstd.interlab.scoring import Round, Stated


@click.command()
@click.argument("inputs", type=PATH, nargs=-1)
@click.option("--index", help="The index to compare, such as ua. In a table, it may head the column of values.")
@click.option("--assigned", help="A reference value, such as '1.45 W/K', in place of the laboratories' consensus.")
@click.option("--assigned-uncertainty", help="The reference value's expanded uncertainty.")
@click.option("--assigned-k", type=float, help="That uncertainty's coverage factor, if it is not 2.")
@click.option("--sigma-pt", help="The standard deviation for assessment, such as '0.05 W/K' or 3%. Default: robust.")
@click.option("--db", type=PATH, help="Take this registry's certificates too.")
@filter_options
@click.option("--model", help="Only certificates for this model.")
@click.option("--serial", help="Only tests of the unit with this serial number.")
@click.option("--omit", multiple=True, help="Leave out this laboratory or certificate number. May be repeated.")
@trust_options
@json_option
@click.option("--out", type=PATH, help="Also write a report with a chart to this PDF file.")
@font_option
@force_option
def interlab(
    inputs: tuple[Path, ...],
    index: str | None,
    assigned: str | None,
    assigned_uncertainty: str | None,
    assigned_k: float | None,
    sigma_pt: str | None,
    db: Path | None,
    model: str | None,
    serial: str | None,
    omit: tuple[str, ...],
    trust: TrustFiles,
    as_json: bool,
    out: Path | None,
    font: Path | None,
    force: bool,
    **wanted: Any,
) -> None:
    """Compare laboratories that tested the same store, by z, z', zeta and En scores.

    INPUTS are certificates, or tables (CSV, xlsx) with the columns Laboratory, Value, Expanded uncertainty and k.
    Exits 1 if there is an action signal or a certificate is not valid, and 2 if the results cannot be compared.
    """
    from tesstd.interlab.certificates import from_certificates
    from tesstd.interlab.pairs import compare_pairs
    from tesstd.interlab.participants import Entries
    from tesstd.interlab.scoring import score_round
    from tesstd.interlab.table import read_table

    certificates = [path for path in inputs if path.suffix.lower() == ".pdf"]
    tables = [path for path in inputs if path not in certificates]
    if not (inputs or db):
        raise click.UsageError("Name certificates or a table of results, or a registry with --db.")
    stated = _stated(assigned, assigned_uncertainty, assigned_k, sigma_pt)
    check_output(out, (".pdf",), force)
    if out and out.resolve() in {path.resolve() for path in inputs}:
        raise click.UsageError("--out names one of the inputs. Choose another name.")

    entries, all_valid, omission = Entries(), True, _Omission(omit)
    if certificates or db:
        if not index:
            raise click.UsageError("Name the index to compare, such as --index ua.")
        certified, all_valid = read_certified(
            certificates, db, wanted, trust, lambda each: model is None or _same(each.model, model)
        )
        certified.tests[:] = [
            each
            for each in certified.tests
            if (serial is None or _same(each.serial or "", serial))
            and omission.keeps(each.source, each.laboratory, each.number, f"{each.number}#{each.position}")
        ]
        entries = from_certificates(certified, index)
    elif any(value is not None for value in (model, serial, *wanted.values())):
        raise click.UsageError("A table has only --omit to choose with. The other options choose certificates.")
    certified_count = len(entries.participants)
    for path in tables:
        read_table(path, index, entries, omission.keeps)
    if 0 < certified_count < len(entries.participants):
        entries.warn(
            "conditions_unknown",
            "The table does not say by which procedure and under what conditions its results were obtained.",
        )
    entries.left_out += omission.left_out()

    report = partial(_report, out=out, font=font, force=force, as_json=as_json)
    needs_action = report(compare_pairs(entries, index, stated) or score_round(entries, index, stated))
    sys.exit(NO if needs_action or not all_valid else WELL)


def _report(round_: "Round | Pairwise", *, out: Path | None, font: Path | None, force: bool, as_json: bool) -> bool:
    """Return whether there is an action signal."""
    from tesstd.interlab import wording
    from tesstd.interlab.pairs import Pairwise

    if isinstance(round_, Pairwise):
        if out:
            write_file(out, round_.as_pdf(font), force=force)
            complain(f"Wrote {out}.")
        if as_json:
            print_json(round_.as_data())
        else:
            _show_pairs(round_)
        return any(pair.score.signal == "action" for pair in round_.pairs)
    if out:
        from tesstd.interlab.report import render

        write_file(out, render(round_, font), force=force)
        complain(f"Wrote {out}.")
    if as_json:
        print_json(wording.as_data(round_))
    else:
        _show(round_)
    return any("action" in round_.signals(result).values() for result in round_.results)


def _stated(
    assigned: str | None, assigned_uncertainty: str | None, assigned_k: float | None, sigma_pt: str | None
) -> "Stated":
    from tesstd.interlab.participants import USUAL_COVERAGE
    from tesstd.interlab.scoring import Stated
    from tesstd.interlab.table import LEAST_COVERAGE, MOST_COVERAGE

    if bool(assigned) != bool(assigned_uncertainty) or (assigned_k is not None and not assigned):
        raise click.UsageError("A reference value needs both --assigned and --assigned-uncertainty.")
    if assigned_k is not None and not LEAST_COVERAGE <= assigned_k <= MOST_COVERAGE:
        raise click.UsageError(f"--assigned-k must lie between {LEAST_COVERAGE:g} and {MOST_COVERAGE:g}.")
    return Stated(
        assigned=assigned,
        assigned_uncertainty=assigned_uncertainty,
        assigned_k=assigned_k or USUAL_COVERAGE,
        sigma_pt=sigma_pt,
    )


def _same(one: str, other: str) -> bool:
    return "".join(filter(str.isalnum, one.casefold())) == "".join(filter(str.isalnum, other.casefold()))


class _Omission:
    """What --omit names. The report lists it, and a name that matches nothing is refused."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._names = {name.strip().casefold(): name for name in names}
        self._seen: dict[str, str] = {}
        self._omitted: list[str] = []

    def keeps(self, source: str, laboratory: str, *numbers: str) -> bool:
        known_as = {name.casefold(): name for name in (laboratory, *numbers)}
        self._seen |= known_as
        if omitted := known_as.keys() & self._names:
            self._omitted.append(f"{laboratory} ({source})")
        return not omitted

    def left_out(self) -> list[tuple[str, str]]:
        for key, name in self._names.items():
            if key not in self._seen:
                message = f"--omit names '{name}', which is not among the results."
                raise InputError.of("unknown_name", message, suggest(name, self._seen.values()))
        return [(source, "it was omitted on request") for source in self._omitted]


def _show(round_: "Round") -> None:
    from tesstd.cli.terminal import say, table
    from tesstd.display.results import SIMULATED
    from tesstd.interlab import wording

    say(f"{wording.TITLE}: {wording.subject(round_)}", "bold")
    if round_.simulated:
        say(SIMULATED, "yellow")
    table(("", ""), wording.summary(round_))
    table(wording.head(round_), wording.rows(round_), wording.NUMBER_COLUMNS)
    say()
    for warning in round_.warnings:
        say(f"Warning: {warning.message}", "yellow")
    for text in wording.left_out_texts(round_):
        say(f"Left out: {text}")
    for note in wording.notes(round_):
        say(note, "dim")


def _show_pairs(compared: "Pairwise") -> None:
    from tesstd.cli.terminal import say, table
    from tesstd.display.results import SIMULATED
    from tesstd.interlab import pairs, wording

    say(f"{wording.TITLE}: {compared.subject}", "bold")
    if compared.simulated:
        say(SIMULATED, "yellow")
    table(pairs.HEAD, compared.rows(), (1, 3, 4))
    say()
    for remark in compared.remarks():
        say(remark, "yellow")
    for note in pairs.NOTES:
        say(note, "dim")
