"""Choosing among the tables of a file that holds several: a workbook's sheets or a TDMS file's groups."""

from collections.abc import Callable
from dataclasses import replace

from tesstd.errors import Finding, InputError, listing, suggest
from tesstd.logs.names import fold, is_time_heading
from tesstd.logs.options import ReadOptions
from tesstd.logs.stamps import Stamps
from tesstd.logs.table import Table, read_table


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
    timed = [
        sheet for sheet, table in tables.items() if isinstance(table.clock, Stamps) or is_time_heading(table.clock_name)
    ]
    chosen = max(timed or tables, key=lambda sheet: len(tables[sheet].lines))
    table = tables[chosen]
    if len(timed) > 1:
        message = f"Several sheets hold a log ({listing(timed)}). The longest, '{chosen}', was read."
        remedy = "Name the sheet with `sheet` in the test, or pass --sheet."
        table.findings.append(
            Finding(code="sheet_assumed", severity="question", message=message, remedy=remedy, file=name)
        )
    return replace(
        table, reading=replace(table.reading, kind=kind, sheet=chosen, encoding=None, separator=None, decimal=None)
    )
