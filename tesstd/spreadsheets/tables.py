"""Tables for spreadsheets. The CSV is for Excel on Windows, and text in it stays text."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from tesstd.spreadsheets.workbook import to_xlsx

SUFFIXES = (".csv", ".xlsx")

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
# Where the list separator is a semicolon, Excel starts a new cell after one, whatever the quotes.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')
# Excel would make 12 of a model 0012, and a date of 3-1.
_NUMBER_OR_DATE = re.compile(r"\d[\d .,/:-]*([eE]\+?\d+)?")


class Table(NamedTuple):
    head: Sequence[str]
    rows: Iterable[Iterable[Any]]

    def as_file(self, suffix: str) -> bytes:
        return (to_xlsx if suffix.lower() == ".xlsx" else to_csv)(self.head, self.rows)


def joined(texts: Sequence[str]) -> str | None:
    """Several texts in one cell. A comma or a semicolon could be part of one."""
    return " | ".join(texts) or None


class _Texts(dict[str, str]):
    """Each distinct text is made safe and quoted once."""

    def __missing__(self, text: str) -> str:
        safe = text if text.isprintable() else _CONTROLS.sub(" ", text)
        if ";" in safe or not safe[:1].isalnum():
            safe = _FORMULA.sub(r"\1'", safe)
        elif _NUMBER_OR_DATE.fullmatch(safe):
            safe = f"'{safe}"
        cell = self[text] = '"' + safe.replace('"', '""') + '"'
        return cell


def to_csv(head: Sequence[str], rows: Iterable[Iterable[Any]]) -> bytes:
    """Cells are text, numbers, truth values or None. The csv module, which rescans every cell, is much slower."""
    texts = _Texts()
    lines = (
        ",".join(["" if cell is None else texts[cell] if isinstance(cell, str) else repr(cell) for cell in row])
        for row in rows
    )
    # Without the byte order mark, Excel reads UTF-8 as the local code page.
    return "\r\n".join([",".join(head), *lines, ""]).encode("utf-8-sig", errors="replace")
