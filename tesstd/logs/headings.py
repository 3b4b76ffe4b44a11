"""The names and units of a table's columns, from the lines above it."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.cells import Kind, kind_of
from tesstd.logs.layout import Layout, Row, split_line
from tesstd.logs.names import is_time_heading, numbered, split_heading, unit_of_cell
from tesstd.logs.stamps import is_half_day, shape_of

RowTimes = Callable[[NDArray[np.intp], dict[int, Row]], NDArray[np.float64]]
"""Given the rows that hold readings, and the cells of the labelled rows between them: each reading's seconds."""


@dataclass
class Headings:
    titles: Row
    units: Row = field(default_factory=list)
    line: int | None = None
    dialect: str | None = None
    time_unit: str | None = None
    row_times: RowTimes | None = None
    """For a file that states a sampling interval in place of a clock."""
    findings: list[Finding] = field(default_factory=list)

    def columns(self, width: int) -> tuple[list[str], list[str | None]]:
        """A distinct name and, where one is stated, a unit for each of `width` columns."""
        titles = [" ".join(title.split()) for title in padded(self.titles, width)]
        uses = Counter(titles)
        names = [title if title and uses[title] == 1 else numbered(title, place) for place, title in enumerate(titles)]
        stated = zip(titles, padded(self.units, width), strict=True)
        return names, [unit_of_cell(cell) or split_heading(title)[1] for title, cell in stated]


def padded(row: Row, width: int) -> Row:
    return (row + [""] * width)[:width]


def is_unit_row(row: Row) -> bool:
    filled = [cell for cell in row if cell.strip("-[]() ")]
    units = sum(unit_of_cell(cell) is not None for cell in filled)
    # "Min" and "Max" head columns too, and a table may be headed by bare letters.
    others = [cell for cell in filled if not unit_of_cell(cell) and not is_time_heading(cell)]
    return units > 0 and (units >= len(others) or any(cell.strip("[( ")[:1] in "°℃ﾟ" for cell in filled))


def find_headings(layout: Layout, name: str, header_line: int | None) -> Headings:
    above = list(layout.above)
    if layout.separator == " ":
        above = [_split_at_spaces(line, layout.width) for line in layout.raw_above]
    nearby = [index for index in range(len(above)) if _could_head(above[index], layout.width)][-3:]
    unit_rows = [index for index in nearby if is_unit_row(above[index])]
    if header_line:
        title_rows = [header_line - 1] if header_line <= len(above) else []
    else:
        title_rows = [index for index in nearby if index not in unit_rows] or unit_rows[:1]
        # Units stand under the names. Rows between the units and the readings say how each value was sampled.
        if unit_rows and unit_rows[-1] - 1 in title_rows and not _names_a_clock(above[title_rows[-1]]):
            title_rows = [unit_rows[-1] - 1]
    if not title_rows:
        return Headings([])
    title_row = title_rows[-1]
    units = next((above[index] for index in reversed(unit_rows) if index > title_row), [])
    if not units and title_row - 1 in unit_rows and len(above[title_row - 1]) >= len(above[title_row]):
        units = above[title_row - 1]
    titles = [re.sub(r"^(#|//|%) *(?=\w\w|t\b)", "", above[title_row][0]), *above[title_row][1:]]
    return _aligned(Headings(titles, list(units), title_row + 1), layout, name)


def _names_a_clock(row: Row) -> bool:
    return any(map(is_time_heading, row[:3]))


def _could_head(row: Row, width: int) -> bool:
    words = [cell for cell in row if kind_of(cell) in (Kind.TEXT, Kind.NUMBER)]
    has_text = any(kind_of(cell) is Kind.TEXT for cell in words)
    is_setting = bool(row) and row[0].endswith(":")
    return (
        has_text
        and not is_setting
        and len(row) > 1
        and (len(words) >= width / 2 or _names_a_clock(row) or is_unit_row(row))
    )


def _split_at_spaces(line: str, width: int) -> Row:
    """Headings may hold spaces themselves, so take the split that gives the table's width."""
    line = line.lstrip("#% ")
    words = split_line(line, " ")
    splits = (words, re.split(r"\s{2,}|\t", line.strip()), re.split(r"\s+(?![\[(])", line.strip()))
    return next((split for split in splits if len(split) == width), words)


def _aligned(headings: Headings, layout: Layout, name: str) -> Headings:
    """Account for a table that has more or fewer fields than headings, so that no name lands on its neighbour."""
    titles, row = headings.titles, layout.sample[0]
    stamps = [place for place, cell in enumerate(row) if shape_of(cell)]
    clocks = [place for place, title in enumerate(titles) if is_time_heading(title)]
    # One heading may stand over a date, a time and its AM; or none over a leading row number or stamp.
    unheaded = (
        stamps[-1:]
        if len(stamps) > len(clocks)
        else [0]
        if stamps[:1] == [place + 1 for place in clocks[:1]] != []
        else []
    )
    halves = [place + 1 for place in stamps if place + 1 < len(row) and is_half_day(row[place + 1])]
    for places in (unheaded + halves, halves, unheaded):
        if places and len(titles) + len(places) == layout.width:
            for place in places:
                titles.insert(place, "")
                headings.units.insert(place, "")
    last_number = max((place for place, cell in enumerate(row) if kind_of(cell) is Kind.NUMBER), default=0)
    if layout.separator == " " and len(titles) > layout.width:
        raise InputError.of(
            "headings_do_not_fit",
            f"The heading line has {len(titles)} words for {layout.width} columns, so it is unclear which is whose.",
            "Export the log with tabs, commas or semicolons between the columns.",
            file=name,
            line=headings.line,
        )
    if last_number >= len(titles):
        if layout.separator == "," and not any("." in cell for cell in row if kind_of(cell) is Kind.NUMBER):
            raise InputError.of(
                "comma_ambiguous",
                f"There are {layout.width} fields under {len(titles)} headings: commas seem to mark decimals as well.",
                "Export the log with semicolons or tabs between the columns, or with decimal points.",
                file=name,
                line=len(layout.above) + 1,
            )
        headings.findings.append(
            Finding(
                code="more_fields_than_headings",
                severity="warning",
                message=f"Rows have {layout.width} fields under {len(titles)} headings, matched from the left.",
                remedy="Check with `tesstd inspect` that each name has its own readings.",
                file=name,
                line=headings.line,
            )
        )
    return headings
