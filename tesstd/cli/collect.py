"""The command that writes a laboratory's reference results."""

import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from tesstd.cli.common import NO, PATH, WELL, complain, force_option, trust_options
from tesstd.cli.registry import check_output, filter_options
from tesstd.errors import InputError, counted, listing
from tesstd.files import write_file
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.ranking.certified import Certified
    from tesstd.registry.queries import Candidate


@click.command()
@click.argument("certificates", type=PATH, nargs=-1)
@click.option("--out", type=PATH, required=True, help="The YAML file to write.")
@click.option("--db", type=PATH, help="Take this registry's certificates too.")
@filter_options
@click.option("--index", "indices", multiple=True, help="Take this index, not the headline ones. May be repeated.")
@click.option("--anonymous", is_flag=True, help="Leave out makers, models and the certificates' numbers.")
@trust_options
@force_option
def collect(
    certificates: tuple[Path, ...],
    out: Path,
    db: Path | None,
    indices: tuple[str, ...],
    anonymous: bool,
    trust: TrustFiles,
    force: bool,
    **wanted: Any,
) -> None:
    """Collect certified results in a file, for later certificates to compare with.

    A submission names the file under `references`. Exits 1 if nothing could be collected or a certificate is not
    valid, and 2 if one could not be read.
    """
    from tesstd.cli.terminal import say, table
    from tesstd.ranking import collecting

    if not (certificates or db):
        raise click.UsageError("Name certificates, or a registry with --db.")
    check_output(out, (".yaml", ".yml"), force)
    certified, all_valid = read_certified(certificates, db, wanted, trust)
    collection = collecting.collect(certified, indices, anonymous=anonymous)
    for source, reason in collection.left_out:
        complain(f"Left out: {source}, as {reason.rstrip('.')}.")
    if not collection.stores:
        complain("No result could be collected, so no file was written.")
        sys.exit(NO)
    write_file(out, collecting.as_yaml(collection, datetime.now(UTC).date().isoformat()), force=force)
    table(
        ("Name in the file", "Procedure", "Origin", "Taken from"),
        [
            (store["name"], store["procedure"], store["origin"], f"{entry.source}: {entry.product}")
            for entry, store in collection.stores
        ],
    )
    say(f"\nWrote {counted(len(collection.stores), 'result')} to {out}. Name it under `references` in a submission.")
    if not anonymous:
        say("Certificates will print these makers and models, and embed the file. --anonymous leaves the names out.")
    else:
        say("Keep this table in your records: the file does not say which store is which.")
        if names := collecting.names_given_away(collection):
            say(f"The file still holds these names: {listing(names)}. Edit it before you use it.", "bold yellow")
    sys.exit(WELL if all_valid else NO)


def read_certified(
    certificates: Sequence[Path],
    db: Path | None,
    wanted: dict[str, Any],
    trust: TrustFiles,
    chosen: Callable[["Candidate"], bool] = lambda _: True,
) -> tuple["Certified", bool]:
    """The tests of certificates and of a registry, and whether every file was a valid certificate."""
    from tesstd.cli.batch import run_all
    from tesstd.ranking.certified import certified_tests
    from tesstd.registry.admission import Refused, examine
    from tesstd.registry.database import reading
    from tesstd.registry.queries import Filter
    from tesstd.registry.reviewing import review_reminder

    if not db and any(value is not None for name, value in wanted.items() if name != "procedure"):
        raise click.UsageError("--maker, --volume and --class choose from a registry. Add --db, or leave them out.")
    for path in certificates:
        if path.suffix.lower() != ".pdf":
            remedy = "Name the signed PDF that `tesstd certify` wrote, or a registry with --db."
            raise InputError.of("not_a_document", "This is not a certificate.", remedy, file=str(path))
    if certificates and not trust.signers:
        raise click.UsageError("Name the signers whom you trust with --trust, such as --trust lab.pem.")
    opened = list(run_all(partial(examine, trust=trust), certificates, "Verifying")) if certificates else []
    if faults := [fault for _, each in opened if isinstance(each, InputError) for fault in each.faults]:
        raise InputError(faults)
    files = [(path, each) for path, each in opened if not isinstance(each, InputError)]
    with reading(db) if db else nullcontext() as registry:
        certified = certified_tests(Filter(**wanted), registry, files, chosen)
        if registry and (reminder := review_reminder(registry)):
            complain(reminder)
    return certified, not any(isinstance(each, Refused) for _, each in files)
