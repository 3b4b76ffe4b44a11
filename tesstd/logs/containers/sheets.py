"""Choosing among the tables of a file that holds several: sheets, TDMS groups or the files in an archive."""

from collections.abc import Callable
from dataclasses import replace

from tesstd.errors import Finding, InputError, suggest
from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.names import fold, is_time_heading
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.table import Table, read_table
from tesstd.messages import Message, listed


def choose_sheet(
    sheets: list[str], text_of: Callable[[str], bytes], name: str, kind: str, options: ReadOptions
) -> Table:
    if options.sheet is not None:
        named = [sheet for sheet in sheets if fold(sheet) == fold(options.sheet)]
        if not named:
            remedy = suggest(options.sheet, sheets)
            raise InputError.of("sheet_missing", f"There is no sheet '{options.sheet}'.", remedy, file=name)
        sheets = [options.sheet] if options.sheet in named else named
    tables: dict[str, Table] = {}
    faults: list[Finding] = []
    for sheet in sheets:
        try:
            tables[sheet] = read_table(text_of(sheet), name, options)
        except InputError as error:
            faults += [replace(fault, message=f"Sheet '{sheet}': {fault.message}") for fault in error.faults]
    if not tables:
        raise (
            InputError(faults) if faults else InputError.of("log_empty", "It is empty.", "Export it again.", file=name)
        )
    chosen = longest_log(tables, name, "sheet")
    table = tables[chosen]
    return replace(
        table, reading=replace(table.reading, kind=kind, sheet=chosen, encoding=None, separator=None, decimal=None)
    )


def longest_log(tables: dict[str, Table], name: str, part: str) -> str:
    """The part with the longest log. If it has rivals, its table gains a question."""
    timed = [
        sheet for sheet, table in tables.items() if isinstance(table.clock, Stamps) or is_time_heading(table.clock_name)
    ]
    chosen = max(timed or tables, key=lambda sheet: len(tables[sheet].lines))
    # A workbook's other sheets are often calculations, but a file with a table in it was packed as a log.
    rivals = timed if part == "sheet" else list(tables)
    if len(rivals) > 1:
        parts = Message("word.sheets", "sheets") if part == "sheet" else Message("word.files", "files")
        message = Message(
            "finding.sheet_assumed",
            "Several {parts} hold a log ({names}). The longest, '{chosen}', was read.",
            parts=parts,
            names=listed(rivals),
            chosen=chosen,
        )
        remedy = f"Name the {part} with `sheet` in the test, or pass --sheet."
        tables[chosen].findings.append(
            Finding(code="sheet_assumed", severity="question", message=message, remedy=remedy, file=name)
        )
    return chosen
