"""Rows of a table that sum up the laboratories' results, by their heading or by their value."""

import math
import re
from statistics import fmean, pstdev, stdev

from tesstd.interlab.participants import Entries, Participant

_HEADING = re.compile(
    r"(robust|overall|arithmetic|weighted|grand|rel(ative)?|robuster?|arithmetisches)?"
    r"(mean|average|avg|median|total|sum|min(imum)?|max(imum)?|range|spread|count|variance|sigma(pt)?|σ(pt)?|"
    r"r?sd|st(andar)?d?dev(iation)?|standarderror|"
    r"mittel|durchschnitt|summe|spannweite|streuung|anzahl|varianz|st(andar)?d?abw(eichung)?)"
    r"(value|wert|ofall)?"
    r"|(assigned|reference|consensus|target|nominal|true)value|(soll|referenz|bezugs|konsens|zugewiesener)wert|xpt"
)
# As in "Mean (n=4)", "Mean, n = 4" or "SD [W]".
_REMARK = re.compile(r"\(.*\)|\[.*\]|\bn ?= ?\d+")
# A mean of two values is too likely to be met by a third.
_FEWEST_OTHERS = 3
_MOST_SUMMARY_ROWS = 6
# With this many steps of the last digit in a standard deviation, under 1 % of laboratories meet the others' mean.
_UNLIKELY = 50
# In standard deviations.
_FAR_FROM_THE_OTHERS = 6


def is_summary_heading(text: str) -> bool:
    return bool(_HEADING.fullmatch("".join(filter(str.isalnum, _REMARK.sub("", text).casefold()))))


def _statistic(value: float, digit: float, others: list[float]) -> str | None:
    """Return the name of the others' statistic that a value equals, to its last digit."""
    deviation = stdev(others)
    statistics = [
        ("mean", fmean(others)),
        ("standard deviation", deviation),
        ("standard deviation", pstdev(others)),
        ("standard error", deviation / math.sqrt(len(others))),
        ("range", max(others) - min(others)),
        ("sum", sum(others)),
    ]
    reach = digit / 2 + 1e-9 * abs(value)
    return next((name for name, each in statistics if deviation and abs(value - each) <= reach), None)


def without_summaries(rows: list[tuple[Participant, float]], entries: Entries) -> list[Participant]:
    """Return the laboratories, given each row with the step of its last digit.

    Summaries stand together at one end of a table. A row that a laboratory could have reported is kept, with a warning.
    """
    participants = [row for row, _ in rows]
    sizes = range(min(_MOST_SUMMARY_ROWS, len(rows) - _FEWEST_OTHERS), 0, -1)
    splits = [split for n in sizes for split in ((rows[-n:], participants[:-n]), (rows[:n], participants[n:]))]
    doubtful = None
    for block, others in splits if len({row.unit for row in participants}) == 1 else []:
        values = [row.value for row in others]
        names = [_statistic(row.value, digit, values) for row, digit in block]
        if not all(names):
            continue
        if len(set(names)) == len(names) and any(_is_no_result(row, digit, others) for row, digit in block):
            for (row, _), name in zip(block, names, strict=True):
                entries.left_out.append((f"{row.laboratory} ({row.source})", f"it is the {name} of the other rows"))
            return others
        if len(block) == 1:
            doubtful = doubtful or f"{block[0][0].laboratory} ({block[0][0].source}) equals the {names[0]}"
    if doubtful:
        message = f"{doubtful} of the other rows. It is scored as a laboratory. If it is a summary, delete that row."
        entries.warn("possible_summary", message)
    return participants


def _is_no_result(row: Participant, digit: float, others: list[Participant]) -> bool:
    """Return whether a row that equals a statistic is also unlike any laboratory's."""
    values = [each.value for each in others]
    lacks_uncertainty = row.expanded_uncertainty is None and all(each.expanded_uncertainty for each in others)
    is_far = abs(row.value - fmean(values)) > _FAR_FROM_THE_OTHERS * stdev(values)
    return lacks_uncertainty or is_far or digit * _UNLIKELY < stdev(values)
