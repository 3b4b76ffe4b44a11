"""The words and rows that the terminal and the PDF share."""

from tesstd.display.numbers import ABSENT
from tesstd.reference.outcome import Example, Validation

HEAD = ("Figure", "Where", "Printed", "Computed", "Status", "Note")
NUMBER_COLUMNS = (2, 3)
MOVED = "MOVED"


def verdict(validation: Validation) -> str:
    counts = validation.counts
    tally = f"{counts['reproduced']} reproduced, {counts['differs']} differ, {counts['reported only']} reported only"
    if validation.passed:
        return f"Passed: all figures are as recorded. Of {sum(counts.values())} figures: {tally}."
    return f"Failed: {counts['moved']} of {sum(counts.values())} figures are not as recorded. Of the rest: {tally}."


def heading(example: Example) -> str:
    return example.title + (" (simulated)" if example.origin == "simulated" else "")


def rows_and_notes(example: Example) -> tuple[list[list[str]], list[str]]:
    """A row for each figure, and the numbered notes that the rows point to."""
    numbers: dict[str, int] = {}
    rows = []
    for figure in example.figures:
        tolerance = figure.tolerance and f"Tolerance {figure.tolerance}. {figure.tolerance_reason}"
        remarks = filter(None, (figure.moved, figure.note, tolerance))
        marks = ", ".join(str(numbers.setdefault(remark, len(numbers) + 1)) for remark in remarks)
        status = MOVED if figure.moved else figure.status
        rows.append([figure.title, figure.where, figure.printed, figure.computed or ABSENT, status, marks])
    return rows, [f"{number}. {remark}" for remark, number in numbers.items()]
