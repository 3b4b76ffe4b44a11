"""A plain table of results: laboratory, value, expanded uncertainty and k, in any order and under a title or not."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from tesstd.errors import Finding, InputError, listing
from tesstd.interlab.participants import USUAL_COVERAGE, Entries, Participant, converted
from tesstd.interlab.sheets import Rows, readings
from tesstd.interlab.summaries import is_summary_heading, without_summaries
from tesstd.logs.tables.cells import certain_mark, to_number
from tesstd.units import unit_label

MOST_ROWS = 500
# From a standard uncertainty to Student's t for one degree of freedom at 95.45 %.
LEAST_COVERAGE, MOST_COVERAGE = 1.0, 14.0
# Far beyond any result, and near enough to 1 that no square or quotient overflows.
_SMALLEST, _LARGEST = 1e-30, 1e30

_HEADINGS = {
    "laboratory": "lab(oratory|or|oratorium)?(name|code|id|no|nr)?|participant(code|id)?|teilnehmer|institute?",
    "value": "(measured|reported)?(value|result)|xi?|(mess)?wert|ergebnis",
    "uncertainty": "(expanded|exp|erweiterte)?(measurement|mess)?(uncertainty|unc|unsicherheit)u?|u(xi?|i|95|lab|exp)?",
    "k": "k|kfactor|coveragefactork?|erweiterungsfaktork?",
    "unit": "units?|einheit",
    "origin": "origin",
}
_STANDARD_UNCERTAINTY = re.compile(r"u(?![A-Za-z]{2})|(?i:(combined|standard|std).*(unc|unsicherheit))")
_COVERAGE_IN_HEADING = re.compile(r"\bk ?= ?(\d+(?:[.,]\d+)?)", re.IGNORECASE)
_UNIT_IN_HEADING = re.compile(r"(.+?) ?(?:\((.*)\)|\[(.*)\]|(?: in |/|, )(.+))")
_NO_ENTRY = re.compile(r"[-–—]*|n\.?/?[ad]\.?|#n/a|nan|null|none", re.IGNORECASE)
_NUMBER_AND_UNIT = re.compile(r"(?:± ?|\+/- ?)?([+−-]?[.,]?\d[\d.,'’ ]*?(?:[eE][+-]?\d+)?) ?([^\d\s.,'’±+-][^±]*)?")
_EXAMPLE = "Head the columns Laboratory, Value, Expanded uncertainty and k, with one row for each laboratory."


class _Column(NamedTuple):
    place: int
    heading: str
    unit: str


@dataclass
class _Table:
    name: str
    columns: dict[str, _Column]
    headings: list[str]
    rows: Rows

    def cell(self, row: list[str], role: str) -> str:
        column = self.columns.get(role)
        text = row[column.place] if column and column.place < len(row) else ""
        return "" if role != "laboratory" and _NO_ENTRY.fullmatch(text) else text

    def refusal(self, message: str, remedy: str, line: int | None = None, role: str | None = None) -> InputError:
        column = self.columns[role].heading if role in self.columns else None
        return InputError.of("table_unreadable", message, remedy, file=self.name, line=line, column=column)


def read_table(path: Path, index: str | None, entries: Entries, keeps: Callable[[str, str], bool]) -> None:
    """Adds the rows that `keeps` accepts, by source and laboratory. A column headed by the `index` holds the values."""
    table = _find_table(path, index)
    table.rows = _rows_of_results(table, path, entries, keeps)
    mark = _decimal_mark(table, entries)
    faults: list[Finding] = []
    read, assumed = [], []
    for line, row in table.rows:
        try:
            participant = _participant(table, line, row, mark, f"{path.name}, line {line}")
        except InputError as error:
            faults += error.faults
            continue
        read.append((participant, _last_digit(table.cell(row, "value"), mark)))
        if participant.expanded_uncertainty and not _coverage_text(table, row):
            assumed.append(participant)
    if faults:
        raise InputError(faults)
    kept = without_summaries(read, entries)
    entries.participants += kept
    if without_k := [each.laboratory for each in assumed if each in kept]:
        message = f"No coverage factor is stated for {listing(without_k)}, so k = {USUAL_COVERAGE:g} is assumed."
        entries.warn("coverage_assumed", message)
    used = {column.place for column in table.columns.values()}
    if unread := [heading for place, heading in enumerate(table.headings) if heading and place not in used]:
        entries.warn("columns_unread", f"These columns of {path.name} were not read: {listing(unread)}.")


def _rows_of_results(table: _Table, path: Path, entries: Entries, keeps: Callable[[str, str], bool]) -> Rows:
    rows = []
    for line, row in table.rows:
        laboratory, source = table.cell(row, "laboratory"), f"{path.name}, line {line}"
        if not keeps(source, laboratory):
            continue
        if not table.cell(row, "value"):
            entries.left_out.append((f"{laboratory} ({source})" if laboratory else source, "it has no value"))
        elif is_summary_heading(laboratory):
            entries.left_out.append((f"{laboratory} ({source})", "it is a summary and not a laboratory"))
        elif [cell for cell in row if cell] != [cell for cell in table.headings if cell]:
            rows.append((line, row))
    return rows


def _find_table(path: Path, index: str | None) -> _Table:
    candidates, is_workbook = readings(path)
    tables = {key: table for key, rows in candidates.items() if (table := _under_heading(str(path), rows, index))}
    if not tables:
        message = "No row holds both a heading for the laboratory and one for the value."
        raise InputError.of("table_unreadable", message, _EXAMPLE, file=str(path))
    if is_workbook and len(tables) > 1:
        message = f"Several sheets hold results: {listing(tables)}."
        raise InputError.of("table_unreadable", message, "Save the one that you mean as a file.", file=str(path))
    table = max(tables.values(), key=lambda each: len(each.columns))
    if len(table.rows) > MOST_ROWS:
        raise table.refusal(f"The table has {len(table.rows)} rows; the limit is {MOST_ROWS}.", _EXAMPLE)
    return table


def _under_heading(name: str, rows: Rows, index: str | None) -> _Table | None:
    for position, (line, headings) in enumerate(rows):
        found: dict[str, list[_Column]] = {}
        for place, heading in enumerate(headings):
            role, unit = _role(heading, index)
            found.setdefault(role, []).append(_Column(place, heading, unit))
        if "index" in found:
            found["value"] = found["index"]
        if "laboratory" not in found or "value" not in found:
            continue
        columns = {role: found[role][0] for role in _HEADINGS if role in found}
        table = _Table(name, columns, headings, rows[position + 1 :])
        for role in columns:
            if len(found[role]) > 1:
                message = f"Several columns could hold the {role}: {listing(each.heading for each in found[role])}."
                raise table.refusal(message, "Keep one, and rename or delete the others.", line)
        if "standard" in found and "uncertainty" not in found:
            message = f"'{found['standard'][0].heading}' stands for a standard uncertainty."
            remedy = "Give the expanded uncertainty, under the heading U, and its coverage factor under k."
            raise table.refusal(message, remedy, line)
        _take_row_of_units(table)
        return table
    return None


def _role(heading: str, index: str | None) -> tuple[str, str]:
    """What a column holds, and the unit that its heading states."""
    text = re.sub(r"\( ?\)|\[ ?\]|\(x_?i?\)", "", _COVERAGE_IN_HEADING.sub("", heading[:200]))
    text = re.sub(r"[,;] ?(?=[)\]])|(?<=[(\[])[,;] ?", "", text).strip(" ,;:*")
    parts = _UNIT_IN_HEADING.fullmatch(text)
    name, unit = (parts[1], parts[2] or parts[3] or parts[4] or "") if parts else (text, "")
    if index and _letters(name) == _letters(index):
        return "index", _unit(unit)
    if _STANDARD_UNCERTAINTY.match(name):
        return "standard", ""
    role = next((role for role, pattern in _HEADINGS.items() if re.fullmatch(pattern, _letters(name))), "")
    return role, _unit(unit)


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _unit(text: str) -> str:
    return unit_label(text.strip()) if text.strip() != "-" else ""


def _take_row_of_units(table: _Table) -> None:
    row = table.rows[0][1] if table.rows else []
    value = table.cell(row, "value")
    if value and not table.cell(row, "laboratory").strip("-[]()") and not _NUMBER_AND_UNIT.fullmatch(value):
        for role in table.columns.keys() & {"value", "uncertainty"}:
            unit = re.sub(r"^[(\[](.*)[)\]]$", r"\1", table.cell(row, role))
            table.columns[role] = table.columns[role]._replace(unit=_unit(unit))
        del table.rows[0]


def _decimal_mark(table: _Table, entries: Entries) -> str | None:
    """The mark by which to read a number such as 1,448. None if the table uses both."""
    cells = (table.cell(row, role) for _, row in table.rows for role in ("value", "uncertainty", "k"))
    numbers = [match[1] for cell in cells if (match := _NUMBER_AND_UNIT.fullmatch(cell[:100]))]
    proven = {mark for number in numbers if (mark := certain_mark(number))}
    marks = proven or {mark for number in numbers for mark in ".," if mark in number}
    if not proven and len(marks) == 1:
        example = next(number for number in numbers if marks & set(number))
        message = f"In numbers such as {example}, the mark is read as a decimal mark and not as a thousands separator."
        entries.warn("decimal_assumed", message)
    return marks.pop() if len(marks) == 1 else None


def _quantity(table: _Table, line: int, role: str, text: str, mark: str | None) -> tuple[float, str]:
    match = _NUMBER_AND_UNIT.fullmatch(text[:100])
    number = to_number(match[1], mark or ".") if match else math.nan
    if not match or not (number == 0 or _SMALLEST < abs(number) < _LARGEST):
        raise table.refusal(f"'{text[:60]}' is not a number.", "Write one number, or leave the cell empty.", line, role)
    if not certain_mark(match[1]) and set(match[1]) & set(".,") - {mark}:
        message = f"'{text}' is ambiguous: its mark may stand for decimals or for thousands."
        raise table.refusal(message, "Use one decimal mark throughout, and no thousands separators.", line, role)
    return number, _unit(match[2] or "")


def _last_digit(text: str, mark: str | None) -> float:
    """What one step in the last decimal of a number is worth."""
    decimals = re.search(rf"{re.escape(mark or '.')}(\d+)", text)
    exponent = re.search(r"\d[eE]([+-]?\d{1,2})", text)
    return 10.0 ** ((int(exponent[1]) if exponent else 0) - (len(decimals[1]) if decimals else 0))


def _coverage_text(table: _Table, row: list[str]) -> str:
    in_heading = "uncertainty" in table.columns and _COVERAGE_IN_HEADING.search(table.columns["uncertainty"].heading)
    return table.cell(row, "k") or (in_heading[1] if in_heading else "")


def _participant(table: _Table, line: int, row: list[str], mark: str | None, source: str) -> Participant:
    if any(row[len(table.headings) :]):
        remedy = "Put quotation marks around a name or number that holds the separator, or save the table as xlsx."
        raise table.refusal("This row has more cells than there are headings.", remedy, line)
    if not (laboratory := table.cell(row, "laboratory")) or len(laboratory) > 300:
        remedy = "Give a name or code of up to 300 characters, or delete the row."
        raise table.refusal("This result has no usable name of a laboratory.", remedy, line, "laboratory")
    origin = table.cell(row, "origin").casefold() or None
    if origin not in (None, "measured", "simulated"):
        raise table.refusal(f"'{origin[:60]}' is not an origin.", "Write measured or simulated.", line, "origin")
    value, unit = _quantity(table, line, "value", table.cell(row, "value"), mark)
    unit = unit or _unit(table.cell(row, "unit")) or table.columns["value"].unit
    k = USUAL_COVERAGE
    if text := _coverage_text(table, row):
        # No coverage factor has thousands, so either mark is a decimal mark.
        k = to_number(text, "," if "," in text else ".")
        if not LEAST_COVERAGE <= k <= MOST_COVERAGE:
            raise table.refusal(f"'{text[:60]}' is not a coverage factor.", "Write a number such as 2.", line, "k")
    return Participant(
        laboratory=laboratory,
        value=value,
        unit=unit,
        expanded_uncertainty=_uncertainty(table, line, row, mark, value, unit),
        k=k,
        origin=origin,
        source=source,
    )


def _uncertainty(table: _Table, line: int, row: list[str], mark: str | None, value: float, unit: str) -> float | None:
    if not (text := table.cell(row, "uncertainty")):
        return None
    number, own_unit = _quantity(table, line, "uncertainty", text, mark)
    if own_unit == "%" and unit != "%":
        number, own_unit = abs(value) * number / 100, unit
    # Per cent in a heading is refused, since a workbook's cell that shows 5 % holds 0.05.
    stated = own_unit or table.columns["uncertainty"].unit or unit
    uncertainty = converted(number, stated, unit, difference=True)
    if uncertainty is None:
        message = f"The uncertainty is in {stated}, but the value {f'is in {unit}' if unit else 'has no unit'}."
        raise table.refusal(message, "Give both in the same unit.", line, "uncertainty")
    if uncertainty <= 0:
        remedy = "Give a positive number, or leave the cell empty if none was stated."
        raise table.refusal(f"'{text}' is not a possible uncertainty.", remedy, line, "uncertainty")
    return uncertainty
