"""Excel workbooks. A sheet is written out as tab-separated text, so that the general reader serves it too."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import megabytes
from tesstd.logs.options import ReadOptions
from tesstd.logs.sheets import choose_sheet
from tesstd.logs.table import Table

_REMEDY = "Save it again as xlsx or CSV, without a password."
_COLUMN_LETTERS = re.compile(rb"\sr\s*=\s*[\"']([A-Za-z]+)\d")
_ROW_NUMBER = re.compile(rb"\sr\s*=\s*[\"'][A-Za-z]*(\d{1,12})")


def read_workbook(data: bytes, name: str, options: ReadOptions) -> Table:
    try:
        if data.startswith(b"PK"):
            _refuse_oversized(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        options = replace(options, separator="tab", encoding="utf-8")
        return choose_sheet(book.sheet_names, lambda sheet: _as_text(book, sheet), name, "workbook", options)
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError) as error:
        raise InputError.of(
            "workbook_damaged", f"The workbook cannot be opened ({error}).", _REMEDY, file=name
        ) from None


def _refuse_oversized(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError.of("log_binary", "This is an archive, but not an xlsx workbook.", _REMEDY, file=name)
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > limits.WORKBOOK_UNPACKED_BYTES:
            size = f"unpacks to {megabytes(unpacked)}; the limit is {megabytes(limits.WORKBOOK_UNPACKED_BYTES)}"
            raise InputError.of("workbook_too_large", f"The workbook {size}.", "Save the log as CSV.", file=name)
        # A sheet is loaded as a full rectangle, so one far-off cell can ask for more memory than there is.
        for member in archive.infolist():
            cells = _extent(archive.read(member))
            if cells > limits.WORKBOOK_CELLS:
                raise InputError.of(
                    "workbook_too_large",
                    f"A sheet spans {cells} cells; the limit is {limits.WORKBOOK_CELLS}.",
                    "Delete stray cells far from the table, or save the log as CSV.",
                    file=name,
                )


def _extent(xml: bytes) -> int:
    letters = max(set(_COLUMN_LETTERS.findall(xml)), key=lambda text: (len(text), text.upper()), default=b"A")
    columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()[:9])))
    return columns * max(map(int, set(_ROW_NUMBER.findall(xml))), default=0)


def _as_text(book: CalamineWorkbook, sheet: str) -> bytes:
    rows = book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    return "".join("\t".join(_cell_texts(row)) + "\n" for row in rows).encode(errors="replace")


def _cell_texts(row: list[int | float | str | bool | time | date | datetime | timedelta]) -> Iterator[str]:
    for cell in row:
        if isinstance(cell, date) and cell.year <= 1900:
            # A time past 24 h that is not formatted as a duration arrives as a date in January 1900.
            cell = datetime.fromisoformat(cell.isoformat()) - datetime(1899, 12, 31)
        if isinstance(cell, float):
            # A fourth decimal keeps 1.234 from being taken for thousands beside text cells with decimal commas.
            text = repr(cell).removesuffix(".0")
            yield text + "0" if text[-4:-3] == "." else text
        elif isinstance(cell, timedelta):
            minutes, seconds = divmod(round(cell.total_seconds(), 3), 60)
            yield f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
        else:
            text = " ".join(str(cell).split())
            yield '"' + text.replace('"', '""') + '"' if '"' in text else text
