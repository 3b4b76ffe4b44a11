"""The cells of a small CSV file or workbook, as text."""

import csv
import io
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from tesstd.encodings import detect_encoding
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.limits import MB, FileLimit
from tesstd.logs.containers.packing import DAMAGE
from tesstd.logs.containers.workbook import refuse_oversized_workbook, sheet_as_text

TABLE_BYTES = FileLimit(5 * MB, "a table of laboratories' results", "Save only the table of results, as CSV.")
Rows = list[tuple[int, list[str]]]
"""Each row that holds anything, with its line."""

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = "\t;,|"
# Digits, letters and brackets as Japanese and Chinese keyboards type them.
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}


def readings(path: Path) -> tuple[dict[str, Rows], bool]:
    """Each sheet of a workbook, or a text file split at each usual separator; and whether it is a workbook."""
    data = read_file(path, limit=TABLE_BYTES)
    try:
        if data.startswith(_WORKBOOK_STARTS):
            if data.startswith(b"PK"):
                refuse_oversized_workbook(data, str(path))
            book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            return {name: list(_rows(sheet_as_text(book, name).decode(), "\t")) for name in book.sheet_names}, True
        encoding, mark_length = detect_encoding(data)
        text = data[mark_length:].decode(encoding, errors="replace").rstrip("\0\x1a")
        return {separator: list(_rows(text, separator)) for separator in _SEPARATORS}, False
    except (CalamineError, csv.Error, *DAMAGE) as error:
        message, remedy = f"The table cannot be opened ({error}).", "Save it again as xlsx or CSV, without a password."
        raise InputError.of("table_unreadable", message, remedy, file=str(path)) from None


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    for row in reader:
        if any(cells := [" ".join(cell.translate(_FULL_WIDTH).split()) for cell in row]):
            yield reader.line_num, cells
