"""Logs packed as .gz or .zip."""

import gzip
import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePosixPath

from tesstd import limits
from tesstd.errors import Finding, InputError, listing, suggest
from tesstd.files import megabytes
from tesstd.logs.containers.packing import DAMAGE, OversizeError, read_at_most, unzip
from tesstd.logs.containers.sheets import longest_log
from tesstd.logs.names import fold
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.table import Table

Reader = Callable[[bytes, ReadOptions], Table]
"""Reads the content of a file that is not an archive."""

_NOT_A_LOG = {"log_empty", "log_binary", "log_has_no_readings", "no_clock"}
_UNPACK_IT = "Unpack it, and give the log itself."


def read_gzip(data: bytes, name: str, options: ReadOptions, read: Reader) -> Table:
    with _refusing(name, len(data)), gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
        content = read_at_most(stream, _allowance(len(data)))
    return read(content, options)


def read_zip(data: bytes, name: str, options: ReadOptions, read: Reader) -> Table:
    """`sheet` names one of several files, and `book.xlsx/Data` a sheet within it."""
    with _refusing(name, len(data)):
        archive = zipfile.ZipFile(io.BytesIO(data))
        documents = list(filter(_is_document, archive.infolist()))
        members = {member.filename: member for member in documents}
        if len(members) < len(documents):
            raise ValueError("it holds two files of the same name")
    if not members:
        raise InputError.of("log_empty", "The archive is empty.", "Pack the log again.", file=name)
    wanted, sheet = _select(list(members), options.sheet, name)
    allowance = _allowance(len(data))
    tables: dict[str, Table] = {}
    faults: list[Finding] = []
    for member in wanted:
        with _refusing(name, len(data)):
            content = unzip(archive, members[member], allowance)
        allowance -= len(content)
        try:
            table = read(content, replace(options, sheet=sheet))
        except InputError as error:
            faults += [replace(fault, message=f"In '{member}': {fault.message}") for fault in error.faults]
            continue
        path = "/".join(filter(None, [member, table.reading.sheet]))
        tables[member] = replace(table, reading=replace(table.reading, sheet=path))
    # A covering letter may be passed over, but not a log that could be the one that was meant.
    if serious := [fault for fault in faults if fault.code not in _NOT_A_LOG or not tables]:
        choice = " To read another file of the archive, name it with `sheet`." if len(wanted) > 1 else ""
        raise InputError(replace(fault, remedy=f"{fault.remedy}{choice}") for fault in serious)
    return tables[longest_log(tables, name, "file")]


def _is_document(member: zipfile.ZipInfo) -> bool:
    """Not a folder, nor one of the hidden files that macOS adds."""
    return not member.filename.endswith("/") and not PurePosixPath(member.filename).name.startswith(".")


def _select(members: list[str], typed: str | None, name: str) -> tuple[list[str], str | None]:
    """The files to read, and the sheet to read in them."""
    if typed is None:
        if len(members) > limits.ARCHIVE_FILES:
            message = f"The archive holds {len(members)} files; the limit is {limits.ARCHIVE_FILES}."
            raise InputError.of("archive_too_large", message, "Name the log among them with `sheet`.", file=name)
        return members, None
    for member in members:
        if f"{typed}/".startswith(f"{member}/"):
            return [member], typed[len(member) + 1 :] or None
    paths = {member: PurePosixPath(member) for member in members}
    named = [member for member, path in paths.items() if fold(typed) in map(fold, (member, path.name, path.stem))]
    if named:
        return named, None
    if len(members) == 1 and paths[members[0]].suffix.lower() in (".xlsx", ".xls", ".ods", ".tdms"):
        return members, typed
    message = f"There is no file '{typed}' in the archive, which holds {listing(members)}."
    raise InputError.of("sheet_missing", message, suggest(typed, members), file=name)


def _allowance(packed: int) -> int:
    return min(limits.LOG_BYTES, max(limits.ARCHIVE_SMALL_BYTES, limits.ARCHIVE_RATIO * packed))


@contextmanager
def _refusing(name: str, packed: int) -> Iterator[None]:
    try:
        yield
    except OversizeError:
        message = f"It unpacks to more than {megabytes(_allowance(packed))}, the limit for an archive of its size."
        raise InputError.of("archive_too_large", message, _UNPACK_IT, file=name) from None
    except DAMAGE as error:
        message = f"The archive or workbook cannot be opened ({error})."
        remedy = "Copy it again from its source, or save the log as CSV, without a password."
        raise InputError.of("archive_damaged", message, remedy, file=name) from None
