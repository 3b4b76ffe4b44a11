"""The commands that keep a registry of certificates."""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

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
from tesstd.errors import InputError, counted, listing
from tesstd.files import refuse_to_overwrite, write_file, write_pdf
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from sqlite3 import Connection

    from tesstd.registry.admission import Refused, Verified
    from tesstd.registry.queries import Listed

Command = TypeVar("Command", bound=Callable[..., Any])
_MOST_LISTED = 100
_EXIT_STATUS = {"added": WELL, "already registered": WELL, "refused": NO, "unreadable": UNREADABLE}

_db_option = click.option("--db", type=PATH, required=True, help="The registry's file.")
_issuer_option = click.option("--issuer", help="The start of the issuer's fingerprint, if two issuers use the number.")
all_indices_option = click.option(
    "--all-indices",
    "every_index",
    is_flag=True,
    help="With --out, write instead every index of every test, with its uncertainty, declared value and serial number.",
)


def _litres(_: click.Context, __: click.Parameter, text: str | None) -> tuple[float, float] | None:
    if text is None:
        return None
    from tesstd.units import LITRE, UnitError, parse_quantity

    least, dots, most = (part.strip() for part in text.partition(".."))
    try:
        low, high = (
            round(parse_quantity(end, "volume") / LITRE, 6) if end else open_end
            for end, open_end in ((least, 0.0), (most if dots else least, float("inf")))
        )
    except UnitError as error:
        raise click.BadParameter(f"{error.message} Write it like 300L, 200L..500L or 1m3..") from None
    if low > high:
        raise click.BadParameter("Put the smaller volume first.")
    return low, high


def filter_options(command: Command) -> Command:
    """Their parameters are the fields of a `Filter`."""
    for option in (
        click.option("--class", "energy_class", help="Only this EU class, such as B. Indicative ones do not count."),
        click.option("--volume", "volume_l", callback=_litres, help="Only this volume or range: 300L, 200L..500L."),
        click.option("--procedure", help="Only those tested by this procedure."),
        click.option("--search", help="Only those whose product's name or certificate's number contains this."),
        click.option("--maker", help="Only makers whose name contains this."),
    ):
        command = option(command)
    return command


def print_long_json(data: Any) -> None:
    """On one line, since indenting takes several times as long as the query."""
    print(json.dumps(data, allow_nan=False, check_circular=False))


def check_output(out: Path | None, suffixes: tuple[str, ...], force: bool, *, every_index: bool = False) -> None:
    """The suffix keeps --force from replacing the registry or a key."""
    if every_index and not out:
        raise click.UsageError("--all-indices writes a table. Name its .csv or .xlsx file with --out.")
    if out and out.suffix.lower() not in suffixes:
        message = f"The output's name does not end in {' or '.join(suffixes)}."
        raise InputError.of("bad_value", message, "Change the name after --out.", file=str(out))
    if out and not force:
        refuse_to_overwrite(out)


@click.group()
def registry() -> None:
    """Keep verified certificates in one file, and find them again."""


@registry.command()
@click.argument("certificates", type=PATH, nargs=-1, required=True)
@_db_option
@trust_options
@click.option(
    "--same-laboratory",
    is_flag=True,
    help="Confirm that a replacement with another key comes from the laboratory whose certificate it names.",
)
@json_option
def add(certificates: tuple[Path, ...], db: Path, trust: TrustFiles, same_laboratory: bool, as_json: bool) -> None:
    """Verify and recompute certificates, and register those that pass.

    Exits 1 if any was refused, and 2 if any could not be read.
    """
    from tesstd.cli.batch import run_all, summary
    from tesstd.cli.terminal import say
    from tesstd.registry.admission import examine
    from tesstd.registry.database import writing

    if not trust.signers:
        raise click.UsageError("Name the laboratory's or its CA's .pem file with --trust.")
    outcomes = []
    with writing(db, create=True) as connection:
        for path, examined in run_all(partial(examine, trust=trust), certificates, "Verifying"):
            outcome, number, note = _register(connection, examined, same_laboratory)
            outcomes.append({"file": str(path), "outcome": outcome, "number": number, "note": note})
            if _EXIT_STATUS[outcome] != WELL:
                complain(f"{note}" if outcome == "unreadable" else f"{path}: refused. {note}")
            elif not as_json:
                say(f"{path}: {outcome} as {number}. {note or ''}".strip())
    words = [str(each["outcome"]) for each in outcomes]
    if as_json:
        print_long_json({"format": 1, "files": outcomes})
    complain(summary(words))
    sys.exit(max(_EXIT_STATUS[outcome] for outcome in words))


def _register(
    connection: "Connection", examined: "Verified | Refused | InputError", same_laboratory: bool
) -> tuple[str, str | None, str | None]:
    """The outcome, the certificate's number and a note."""
    from tesstd.registry import changes, queries
    from tesstd.registry.admission import Refused

    if isinstance(examined, InputError):
        return "unreadable", None, str(examined)
    if isinstance(examined, Refused):
        return "refused", None, examined.reason
    named = [
        each for each in queries.numbered(connection, examined.supersedes or "") if each.number == examined.supersedes
    ]
    if same_laboratory and len(named) > 1:
        return (
            "refused",
            examined.number,
            f"Several issuers have a certificate {examined.supersedes}. Withdraw the right one.",
        )
    added = changes.add(connection, examined, [each.fingerprint for each in named] if same_laboratory else [])
    if isinstance(added, Refused):
        return "refused", examined.number, added.reason
    notes = []
    if (status := queries.status(connection, examined.number, examined.fingerprint)) != "current":
        notes.append(f"It is {status}.")
    if examined.review:
        notes += examined.review.reasons
    row = queries.find(connection, examined.number, examined.fingerprint)
    if others := sorted({str(other) for _, other in queries.sharing_a_log(connection, row)}):
        notes.append(f"The same log was used for {listing(others)}. Withdraw the certificate that is wrong.")
    if examined.supersedes:
        successors = [queries.entry(connection, each.number, each.fingerprint).successor for each in named]
        notes.append(_on_replacement(examined, successors))
    return "added" if added else "already registered", examined.number, " ".join(notes) or None


def _on_replacement(examined: "Verified", successors: list[str | None]) -> str:
    """`successors` has an entry for each registered certificate of the number that it names."""
    if examined.number in successors:
        return f"It supersedes {examined.supersedes}."
    note = (
        f"It names {examined.supersedes} as superseded, but the registry has no certificate of that number "
        "signed with the same key."
    )
    if None in successors:
        note += " If you know both to be from one laboratory, add this one again with --same-laboratory."
    return note


@registry.command("list")
@_db_option
@filter_options
@json_option
@click.option("--out", type=PATH, help="Also write the list to this CSV or xlsx file.")
@all_indices_option
@force_option
def list_(db: Path, as_json: bool, out: Path | None, every_index: bool, force: bool, **wanted: Any) -> None:
    """List the certificates, including doubted, superseded and withdrawn ones."""
    from tesstd.registry.database import reading
    from tesstd.registry.queries import Filter, Listed, certificates
    from tesstd.registry.reviewing import review_reminder
    from tesstd.spreadsheets.tables import SUFFIXES, Table

    check_output(out, SUFFIXES, force, every_index=every_index)
    with reading(db) as connection:
        found = certificates(connection, Filter(**wanted))
        table = Table(Listed._fields, map(_cells, found))
        if every_index:
            from tesstd.ranking.all_indices import all_indices

            table = all_indices(Filter(**wanted), connection)
        if reminder := review_reminder(connection):
            complain(reminder)
    if out:
        write_file(out, table.as_file(out.suffix), force=force)
    if as_json:
        print_long_json({"format": 1, "certificates": [each._asdict() for each in found]})
    else:
        _show(found)
    if out:
        complain(f"Wrote {out}.")


def _cells(listed: "Listed") -> tuple[Any, ...]:
    from tesstd.spreadsheets.tables import joined

    *start, reasons, serials, shared, measured_class, laboratory, reservations, codes = listed
    start[listed._fields.index("procedures")] = " ".join(listed.procedures)
    return (
        *start,
        " ".join(reasons),
        joined(serials),
        joined(shared),
        measured_class,
        laboratory,
        joined(reservations),
        " ".join(codes),
    )


def _product(listed: "Listed") -> str:
    lines = [f"{listed.maker} {listed.model}"]
    if listed.serials:
        lines.append(f"{counted(len(listed.serials), 'unit')}: {listing(listed.serials, len(listed.serials))}")
    return "\n".join(lines)


def _show(found: list["Listed"]) -> None:
    from tesstd.cli.terminal import say, table

    rows = [
        (
            f"{each.number}\n{each.issuer}, {each.issued[:10]}",
            _product(each),
            f"{each.volume_l:.7g} L" if each.volume_l else "",
            _class(each),
            ", ".join(each.procedures),
            _standing(each),
        )
        for each in found[-_MOST_LISTED:]
    ]
    if rows:
        table(("Certificate", "Product", "Volume", "Class", "Procedures", "Status"), rows, (2,))
        say()
    more = f" These are the last {len(rows)} added; --out and --json list all." if len(found) > len(rows) else ""
    say(f"{counted(len(found), 'certificate')}.{more}")


def _standing(listed: "Listed") -> str:
    """The reservations in brief. The exports have them in full."""
    briefly = {
        "withdrawn": f"withdrawn {(listed.withdrawn or '')[:10]}: {listed.withdrawal_reason}",
        "superseded": f"superseded by {listed.superseded_by}",
        "doubted": "DOUBTED",
        "shared_log": f"SAME LOG as {listing(listed.shared_log_with)}",
        "nonconforming": "a declared value is not met",
        "ecodesign_missed": "misses the ecodesign limit",
        "federal_minimum_missed": "misses the federal minimum",
        "simulated": "simulated data",
    }
    reservations = [briefly.get(code, code.replace("_", " ")) for code in listed.reservation_codes]
    return "\n".join(["current", *reservations] if listed.status == "current" else reservations)


def _class(listed: "Listed") -> str:
    if listed.measured_class == listed.energy_class:
        return listed.energy_class or ""
    return f"{listed.energy_class} as declared\n{listed.measured_class} as measured"


@registry.command()
@_db_option
@json_option
def review(db: Path, as_json: bool) -> None:
    """Evaluate every certificate's logs by the current procedures, and record which are doubted.

    Doubted ones stay listed, and are no longer ranked. Exits 2 if any could not be reviewed.
    """
    from tesstd.cli.batch import run_all, summary
    from tesstd.registry import changes, queries
    from tesstd.registry.database import writing
    from tesstd.registry.reviewing import due_for_review, review_registered

    unreviewed = {}
    with writing(db) as connection:
        for each, outcome in run_all(partial(review_registered, db=db), due_for_review(connection), "Reviewing"):
            if isinstance(outcome, InputError):
                unreviewed[tuple(each)] = [str(fault) for fault in outcome.faults]
                complain(f"{each} could not be reviewed. {outcome}")
            else:
                changes.record_review(connection, each.number, each.fingerprint, *outcome)
        found = queries.certificates(connection, queries.Filter())
    reviews = [_review_entry(each, unreviewed.get((each.number, each.fingerprint))) for each in found]
    if as_json:
        print_long_json({"format": 1, "certificates": reviews})
    else:
        _show_doubts(found)
    complain(summary(entry["outcome"] for entry in reviews) if reviews else "The registry is empty.")
    sys.exit(UNREADABLE if unreviewed else WELL)


def _show_doubts(found: list["Listed"]) -> None:
    from tesstd.cli.terminal import say

    for each in found:
        if each.review == "doubted":
            say(f"{each.number}, {each.maker} {each.model} ({each.issuer}): DOUBTED", "yellow")
            for reason in each.review_reasons:
                say(f"  {reason}")


def _review_entry(listed: "Listed", obstacles: list[str] | None) -> dict[str, Any]:
    named = {key: getattr(listed, key) for key in ("number", "issuer", "fingerprint", "status")}
    if obstacles:
        return named | {"outcome": "not reviewed", "reasons": obstacles}
    return named | {"outcome": listed.review, "reasons": listed.review_reasons}


@registry.command()
@click.argument("number")
@_db_option
@_issuer_option
@click.option("--out", type=PATH, required=True, help="The PDF to write.")
@force_option
def get(number: str, db: Path, issuer: str | None, out: Path, force: bool) -> None:
    """Write a certificate's PDF, exactly as it was registered."""
    from tesstd.registry.database import reading
    from tesstd.registry.queries import document

    with reading(db) as connection:
        pdf, status = document(connection, number, issuer)
    write_pdf(out, pdf, force=force)
    complain(f"Wrote {out}. The certificate is {status}.")


@registry.command()
@click.argument("number")
@_db_option
@_issuer_option
@click.option("--reason", required=True, help="The reason, which is recorded.")
def withdraw(number: str, db: Path, issuer: str | None, reason: str) -> None:
    """Withdraw a certificate permanently. It stays listed, and is no longer ranked."""
    from tesstd.registry import changes
    from tesstd.registry.database import writing

    with writing(db) as connection:
        withdrawn = changes.withdraw(connection, number, reason, issuer)
    complain(f"Withdrew {number}." if withdrawn else f"{number} was withdrawn before. The first reason stands.")


@registry.command()
@click.argument("sha256", required=False)
@_db_option
@click.option("--note", default="", help="What the procedure is, or why it is accepted. It is recorded.")
@click.option("--revoke", is_flag=True, help="Accept it no longer.")
def accept(sha256: str | None, db: Path, note: str, revoke: bool) -> None:
    """Accept a laboratory's own procedure by its SHA-256, or list those that are accepted.

    Certificates by it then stand without that reservation. An altered method still gives only an indicative class.
    """
    from tesstd.cli.terminal import say
    from tesstd.registry import acceptances
    from tesstd.registry.database import reading, writing

    if sha256 is None:
        with reading(db) as connection:
            found = acceptances.accepted(connection).values()
        for each in found:
            say(f"{each.sha256}, since {each.date}. {each.note}".strip())
        say(f"{counted(len(found), 'procedure')} accepted.")
        return
    with writing(db) as connection:
        has_changed = acceptances.record(connection, sha256, note, is_accepted=not revoke)
        count = len(acceptances.accepted_certificates(connection))
    if revoke:
        complain("It is no longer accepted." if has_changed else "It was not accepted.")
    else:
        start = "It is accepted." if has_changed else "It was accepted before."
        complain(f"{start} The registry has {counted(count, 'certificate')} by accepted procedures.")


@registry.command()
@_db_option
@click.option("--rig", type=PATH, required=True, help="The rig file, in which the new calibration has `as_found`.")
@click.option("--instrument", required=True, help="The instrument's id in the rig file.")
@json_option
@click.option("--out", type=PATH, help="Also write the outcome to this CSV, xlsx or PDF file.")
@font_option
@force_option
def recall(
    db: Path, rig: Path, instrument: str, as_json: bool, out: Path | None, font: Path | None, force: bool
) -> None:
    """Recompute the certificates that used an instrument, with the error that a calibration found in it.

    It changes nothing in the registry. Exits 2 if a certificate could not be recomputed.
    """
    from tesstd.cli.batch import run_all
    from tesstd.cli.terminal import say, table
    from tesstd.display.results import SIMULATED
    from tesstd.registry.database import reading
    from tesstd.registry.recall import candidates, read_suspect, recompute
    from tesstd.registry.recall_report import DECISION, HEAD, Recall
    from tesstd.spreadsheets.tables import SUFFIXES

    check_output(out, (*SUFFIXES, ".pdf"), force)
    suspect = read_suspect(rig, instrument)
    with reading(db) as connection:
        chosen = candidates(connection, suspect)
    found = Recall(suspect, list(run_all(partial(recompute, db=db, suspect=suspect), chosen, "Recomputing")))
    if out:
        is_report = out.suffix.lower() == ".pdf"
        write_file(out, found.as_pdf(font) if is_report else found.as_table().as_file(out.suffix), force=force)
        complain(f"Wrote {out}.")
    if as_json:
        print_long_json(found.as_data())
    else:
        say(found.title, "bold")
        if found.is_simulated:
            say(SIMULATED, "yellow")
        say(" ".join(found.introduction()))
        if rows := found.rows():
            table(HEAD, rows)
            say(f"\n{DECISION}")
    for failure in found.failures:
        complain(failure)
    sys.exit(UNREADABLE if found.failures else WELL)
