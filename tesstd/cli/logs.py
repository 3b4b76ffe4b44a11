"""The commands that start from a log: `inspect` and `init`."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.cli.common import PATH, complain, force_option, json_option, print_json, reading_progress
from tesstd.errors import InputError, counted
from tesstd.files import refuse_garbled_name, refuse_to_overwrite, write_file
from tesstd.logs.options import DATE_ORDERS, DECIMAL_MARKS, SEPARATORS, ReadOptions
from tesstd.resources import is_path
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.logs.log import Log, Reading
    from tesstd.procedure.model import Procedure
    from tesstd.proposals.surveillance import MakersClaims


def _reader_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in (
        click.option("--decimal", type=click.Choice(list(DECIMAL_MARKS)), help="The decimal mark."),
        click.option("--separator", type=click.Choice(list(SEPARATORS)), help="What stands between the columns."),
        click.option("--encoding", help="Such as utf-8, cp1250 or shift_jis."),
        click.option("--time-unit", help="The unit of a time given as a number: s, min, h, epoch, excel."),
        click.option("--time-column", help="The column that holds the time."),
        click.option("--sheet", help="The workbook's sheet, or the TDMS file's group."),
        click.option(
            "--date-order", type=click.Choice(DATE_ORDERS, case_sensitive=False), help="Day, month or year first."
        ),
        click.option("--timezone", help="The logger's timezone, such as Europe/Berlin."),
    ):
        command = option(command)
    return command


def _interval(_context: click.Context, _option: click.Parameter, typed: str | None) -> float | None:
    from tesstd.units import UnitError, parse_quantity

    if typed is None:
        return None
    try:
        seconds = parse_quantity(typed, "time")
    except UnitError:
        seconds = 0.0
    if seconds <= 0:
        raise click.BadParameter("Give a time with its unit, such as 10s or 2min.")
    return seconds


def _read(logs: tuple[Path, ...], options: ReadOptions) -> "Log":
    from tesstd.logs.reader import open_log

    with reading_progress() as progress:
        return open_log(logs, options, progress)


@click.command()
@click.argument("logs", metavar="LOG...", type=PATH, nargs=-1, required=True)
@_reader_options
@click.option("--interval", callback=_interval, help="The logging interval, such as 10s, if the stamps lack seconds.")
@click.option("--year", type=click.IntRange(1970, 2200), help="The first row's year, if the stamps lack one.")
@json_option
def inspect(logs: tuple[Path, ...], as_json: bool, **options: Any) -> None:
    """Show how a log is read. Several files are read as one log, one after another or side by side.

    The options replace what would otherwise be inferred.
    """
    log = _read(logs, ReadOptions(**options))
    if as_json:
        print_json(log.to_dict())
    else:
        _show_log(log, options)


def _show_log(log: "Log", given: dict[str, Any]) -> None:
    from tesstd.cli.terminal import say, table
    from tesstd.units import unit_label

    clock = log.clock
    facts = [fact for reading in log.readings for fact in _reading_facts(reading)]
    facts += [
        (
            "time_column",
            "Clock",
            f"{clock.column}: {clock.kind}" + (f", in {clock.unit}" if clock.unit else ""),
            "the first with dates, times or a time's heading",
        ),
        ("date_order", "Date order", clock.date_order, "the order in which the dates exist and run on"),
        ("timezone", "Timezone", clock.timezone, ""),
        ("", "Period", clock.first_time and f"{clock.first_time} to {clock.last_time}", ""),
        ("", "Rows", f"{len(log.time)} over {log.time[-1] / 3600:.4g} h ({log.time[-1]:.10g} s)", ""),
    ]
    table(
        ("What", "Read as", "Why"),
        [(label, str(value), "as given" if given.get(key) else why) for key, label, value, why in facts if value],
    )
    clocks = _show_clocks(log)
    rows = []
    for column, clock_cell in zip((column.summary() for column in log.columns), clocks, strict=True):
        numbers = ["" if column[key] is None else f"{column[key]:.6g}" for key in ("first", "last", "mean")]
        causes = [
            counted(column[key], noun)
            for key, noun in (("error_codes", "error code"), ("text", "text cell"))
            if column[key]
        ]
        missing = f"{column['missing'] or ''}" + (f" ({', '.join(causes)})" if causes else "")
        rows.append((column["name"], *clock_cell, unit_label(column["unit"] or ""), *numbers, missing))
    head = ("Column", *(["Clock"] if any(clocks) else []), "Unit", "First", "Last", "Mean", "Missing")
    table(head, rows, numbers=[head.index(title) for title in ("First", "Last", "Mean")])
    for finding in log.findings:
        say(f"{finding.severity.capitalize()}: {finding}", "" if finding.severity == "note" else "yellow")


def _show_clocks(log: "Log") -> list[list[str]]:
    """List the clocks, if there are several. Returns each column's cell that refers to the list, or no cell."""
    import numpy as np

    from tesstd.cli.terminal import table

    numbers: dict[tuple[str, bytes], int] = {}
    clocks: list[tuple[str, ...]] = []
    cells = []
    for column in log.columns:
        if column.rows is None:
            cells.append(["on change"] if column.on_change else [])
            continue
        file, time = column.file or log.readings[0].file, log.time[column.rows]
        number = numbers.setdefault((file, column.rows.tobytes()), len(numbers) + 1)
        if number > len(clocks):
            step = f"{np.median(np.diff(time)):.6g}" if len(time) > 1 else ""
            clocks.append((str(number), file, str(len(time)), f"{time[0]:.10g}", f"{time[-1]:.10g}", step))
        cells.append([f"{number}, on change" if column.on_change else str(number)])
    if clocks:
        table(("Clock", "File", "Rows", "From (s)", "To (s)", "Usual step (s)"), clocks, numbers=[2, 3, 4, 5])
    return cells


def _reading_facts(reading: "Reading") -> list[tuple[str, str, object, str]]:
    by_content = (
        "by its byte-order mark or its bytes"
        if str(reading.encoding).startswith("utf")
        else "not UTF-8; the likeliest code page"
    )
    return [
        ("", "File", f"{reading.file} ({reading.kind})", ""),
        ("sheet", "Sheet", reading.sheet, "the longest with a clock"),
        ("encoding", "Encoding", reading.encoding, by_content),
        ("separator", "Separator", reading.separator, "it yields the most readings"),
        ("decimal", "Decimal mark", reading.decimal, "as the numbers are written"),
        ("", "Headings", reading.header_line and f"line {reading.header_line}", "the names above the readings"),
        (
            "",
            "Readings",
            reading.first_data_line and f"from line {reading.first_data_line}",
            "the main table with a clock",
        ),
    ]


@click.command()
@click.argument("name", metavar="ID")
@click.argument("logs", metavar="[LOG]...", type=PATH, nargs=-1)
@click.option("--out", type=PATH, help="The file to write.  [default: submission.yaml, or rig.yaml]")
@click.option("--rig", type=PATH, help="The rig file that supplies the laboratory and the channels.")
@click.option("--from", "earlier", type=PATH, help="An earlier submission, whose laboratory and channels are taken.")
@click.option("--against", type=PATH, metavar="PDF", help="The maker's certificate, whose values are to be verified.")
@_reader_options
@force_option
def init(
    name: str,
    logs: tuple[Path, ...],
    out: Path | None,
    rig: Path | None,
    earlier: Path | None,
    against: Path | None,
    force: bool,
    **options: Any,
) -> None:
    """Write a commented submission, proposing a log's columns.

    ID is a procedure. `tesstd init rig --from SUBMISSION` writes a rig file instead.
    """
    from tesstd.inputs import Inputs
    from tesstd.procedure.loader import find_procedure
    from tesstd.proposals.rig_template import write_rig
    from tesstd.proposals.starting_point import starting_point
    from tesstd.proposals.submission_template import write_template

    if rig and earlier:
        raise click.UsageError("Give either --rig or --from, not both.")
    if name == "rig" and (logs or rig):
        raise click.UsageError("A rig file is written from a submission: tesstd init rig --from SUBMISSION")
    out = _output(out or Path(), "rig.yaml" if name == "rig" else "submission.yaml", force)
    start = starting_point(rig, earlier, name, partial(_from, out))
    if name == "rig":
        write_file(out, write_rig(start).encode(), force=force)
        click.echo(f"Wrote {out}. Describe its instruments, then run: tesstd init ID LOG --rig {out}")
        return
    procedure, reading = find_procedure(name, Inputs(Path())), start.read_options(options)
    claims = _claims_of(against, procedure) if against else None
    log = _read(logs, reading) if logs else None
    named = _from(out, Path(name)) if is_path(name) else procedure.id
    text = write_template(out.name, named, procedure, [_from(out, path) for path in logs], log, reading, start, claims)
    write_file(out, text.encode(), force=force)
    click.echo(f"Wrote {out}. Fill in its blanks and check its columns, then run: tesstd validate {out}")


def _claims_of(certificate: Path, procedure: "Procedure") -> "MakersClaims":
    """Its values are only the claims to be tested, so it need be no more than intact."""
    from tesstd.proposals.surveillance import makers_claims
    from tesstd.verification.checking import errors_of, verify_file

    found = verify_file(certificate, TrustFiles())
    if not (found.number and found.result):
        raise InputError(errors_of(found))
    complain(f"The declared values are those of certificate {found.number}. Who signed it was not checked.")
    return makers_claims(found.number, found.result, procedure)


def _output(out: Path, usual_name: str, force: bool) -> Path:
    if os.path.isdir(out):  # noqa: PTH112 - unlike Path.is_dir, it never raises
        out /= usual_name
    if out.suffix.lower() not in (".yaml", ".yml"):
        raise InputError.of(
            "not_a_yaml_name", "The output's name does not end in .yaml.", "Add .yaml to it.", file=str(out)
        )
    refuse_garbled_name(out.name)
    if not force:
        refuse_to_overwrite(out)
    return out


def _from(submission: Path, path: Path) -> str:
    try:
        name = Path(os.path.relpath(path, submission.parent)).as_posix()
    except ValueError:  # On another Windows drive.
        name = path.resolve().as_posix()
    refuse_garbled_name(name)
    return name
