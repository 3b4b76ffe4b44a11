"""A result's tables as rows of text."""

from tesstd.display.numbers import ABSENT, number_text, scaled, unit_text
from tesstd.result import Table, TestResult

_WIDEST = 7


def printed_tables(test: TestResult) -> list[tuple[Table, list[list[str]]]]:
    """Each table with its cells, heads first. Empty columns are left out, and a wide table is turned on its side."""
    found = []
    for table in test.tables.values():
        keys = [key for key in table.columns if any(row.values[key] is not None for row in table.rows)]
        if not (table.printed and keys):
            continue
        columns = [table.columns[key] for key in keys]
        cells = [["", *(column.title + (f" ({unit_text(column)})" if unit_text(column) else "") for column in columns)]]
        for row in table.rows:
            texts = [row.label]
            for key, column in zip(keys, columns, strict=True):
                value = row.values[key]
                decimals = 1 if column.percent and column.decimals is None else column.decimals
                text = (
                    value or ABSENT
                    if value is None or isinstance(value, str)
                    else number_text(scaled(value, column), decimals)
                )
                texts.append(f"{text}†" if key in row.flagged else text)
            cells.append(texts)
        found.append(
            (
                table,
                [list(line) for line in zip(*cells, strict=True)] if len(keys) > _WIDEST > len(table.rows) else cells,
            )
        )
    return found
