"""A table as an Excel workbook. Text is written as text, so that no cell can become a formula, number or date."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

from tesstd.errors import InputError

# Excel's own limits.
MOST_ROWS = 1_048_576
_MOST_CHARACTERS = 32_767
_LEAST_WIDTH = 14

# Characters that XML cannot hold, and the underscore of a text that Excel would take for the code of one.
_NEEDS_CODE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ROOT = "http://schemas.openxmlformats.org"
_MAIN = f"{_ROOT}/spreadsheetml/2006/main"
_RELATION = f"{_ROOT}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TEXT_STYLE, _HEAD_STYLE = 1, 2


def _relationships(*targets: tuple[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_ROOT}/package/2006/relationships">{listed}</Relationships>'


_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_ROOT}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
    "_rels/.rels": _relationships(("officeDocument", "xl/workbook.xml")),
    "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATION}"><bookViews><workbookView/></bookViews>'
    '<sheets><sheet name="tesstd" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": _relationships(("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml")),
    # With quotePrefix, a text stays one even after its cell has been edited.
    "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}"><fonts count="2">'
    '<font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="3">'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
}


def to_xlsx(head: Sequence[str], rows: Iterable[Iterable[Any]]) -> bytes:
    """Cells are text, numbers, truth values or None. The head stays in view."""
    letters = [_column_letters(place) for place in range(len(head))]
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{max(len(title) + 3, _LEAST_WIDTH)}" customWidth="1"/>'
        for number, title in enumerate(head, 1)
    )
    start = (
        f'{_DECLARATION}<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"<cols>{widths}</cols><sheetData>"
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in _PARTS.items():
            archive.writestr(name, _DECLARATION + text)
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(start.encode() + _row(1, head, letters, _HEAD_STYLE))
            for number, row in enumerate(rows, 2):
                if number > MOST_ROWS:
                    message = f"The table has more than the {MOST_ROWS} rows that Excel can hold."
                    raise InputError.of("bad_value", message, "Narrow it with a filter, or write a .csv file.")
                sheet.write(_row(number, row, letters, _TEXT_STYLE))
            sheet.write(b"</sheetData></worksheet>")
    return content.getvalue()


def _column_letters(place: int) -> str:
    before, last = divmod(place, 26)
    return (_column_letters(before - 1) if before else "") + chr(ord("A") + last)


def _row(number: int, row: Iterable[Any], letters: list[str], style: int) -> bytes:
    cells = []
    for letter, cell in zip(letters, row, strict=True):
        if cell is None or cell == "":
            continue
        if isinstance(cell, str):
            body = f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{_text(cell)}</t></is>'
        else:
            body = f' t="b"><v>{int(cell)}</v>' if isinstance(cell, bool) else f"><v>{cell}</v>"
        cells.append(f'<c r="{letter}{number}"{body}</c>')
    return f'<row r="{number}">{"".join(cells)}</row>'.encode(errors="replace")


@lru_cache(maxsize=4096)
def _text(text: str) -> str:
    if len(text) > _MOST_CHARACTERS:
        text = text[: _MOST_CHARACTERS - 1] + "…"
    return escape(_NEEDS_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", text), quote=False)
