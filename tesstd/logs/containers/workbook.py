"""Excel and OpenDocument workbooks. A sheet is written out as tab-separated text, for the general reader."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import megabytes
from tesstd.logs.containers.ods import OdsExtent
from tesstd.logs.containers.packing import DAMAGE, OversizeError, unzip
from tesstd.logs.containers.sheets import choose_sheet
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.table import Table

_REMEDY = "Save it again as xlsx or CSV, without a password."
_COLUMN_LETTERS = re.compile(rb"\sr\s*=\s*[\"']([A-Za-z]+)\d")
_ROW_NUMBER = re.compile(rb"\sr\s*=\s*[\"'][A-Za-z]*(\d{1,12})")
_ODS_CONTENT = "content.xml"
_ODS_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+(?:\.\d+)?)S")


def is_workbook(data: bytes) -> bool:
    """Whether a zip file is an xlsx or ods workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = set(archive.namelist())
    except DAMAGE:
        return False
    return "xl/workbook.xml" in names or {"mimetype", _ODS_CONTENT} <= names


def read_workbook(data: bytes, name: str, options: ReadOptions) -> Table:
    try:
        if data.startswith(b"PK"):
            refuse_oversized_workbook(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        options = replace(options, separator="tab", encoding="utf-8")
        return choose_sheet(book.sheet_names, lambda sheet: sheet_as_text(book, sheet), name, "workbook", options)
    except (CalamineError, *DAMAGE) as error:
        raise InputError.of(
            "workbook_damaged", f"The workbook cannot be opened ({error}).", _REMEDY, file=name
        ) from None


def refuse_oversized_workbook(data: bytes, name: str) -> None:
    def refusal(message: str, remedy: str = "Save the log as CSV.") -> InputError:
        return InputError.of("workbook_too_large", message, remedy, file=name)

    allowance = limits.WORKBOOK_UNPACKED_BYTES
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        stated = sum(member.file_size for member in archive.infolist())
        if stated > allowance:
            raise refusal(f"The workbook unpacks to {megabytes(stated)}; the limit is {megabytes(allowance)}.")
        for member in archive.infolist():
            try:
                # No sound workbook is larger than it says.
                xml = unzip(archive, member, member.file_size)
            except OversizeError:
                raise ValueError("it unpacks to more than its stated size") from None
            if member.filename.lower() == _ODS_CONTENT:
                extent = OdsExtent(xml)
                cells, characters = extent.cells, extent.characters
            else:
                cells, characters = _extent(xml), 0
            # A sheet is loaded as a full rectangle, so one far-off cell can ask for more memory than there is.
            if cells > limits.WORKBOOK_CELLS:
                raise refusal(
                    f"A sheet spans {cells} cells; the limit is {limits.WORKBOOK_CELLS}.",
                    "Delete stray cells far from the table, or save the log as CSV.",
                )
            if characters > allowance:
                raise refusal(f"Its cells hold {megabytes(characters)} of text; the limit is {megabytes(allowance)}.")


def _extent(xml: bytes) -> int:
    letters = max(set(_COLUMN_LETTERS.findall(xml)), key=lambda text: (len(text), text.upper()), default=b"A")
    columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()[:9])))
    return columns * max(map(int, set(_ROW_NUMBER.findall(xml))), default=0)


def sheet_as_text(book: CalamineWorkbook, sheet: str) -> bytes:
    rows = book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    return "".join("\t".join(_cell_texts(row)) + "\n" for row in rows).encode(errors="replace")


def _cell_texts(row: list[int | float | str | bool | time | date | datetime | timedelta]) -> Iterator[str]:
    for cell in row:
        if isinstance(cell, date) and cell.year <= 1900:
            # A time past 24 h that is not formatted as a duration arrives as a date in January 1900.
            cell = datetime.fromisoformat(cell.isoformat()) - datetime(1899, 12, 31)
        if isinstance(cell, str) and (duration := _ODS_DURATION.fullmatch(cell)):
            # OpenDocument's times past 24 h arrive as they are stored.
            cell = timedelta(hours=int(duration[1]), minutes=int(duration[2]), seconds=float(duration[3]))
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
