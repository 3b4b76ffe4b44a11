"""The names and units of a table's columns, from the lines above it."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.stamps import is_half_day, shape_of
from tesstd.logs.names import is_time_heading, numbered, split_heading, unit_of_cell
from tesstd.logs.tables.cells import Kind, kind_of
from tesstd.logs.tables.layout import Layout, Row, split_line
from tesstd.logs.tables.symbols import is_unit_symbol
from tesstd.messages import Message

RowTimes = Callable[[NDArray[np.intp], dict[int, Row]], NDArray[np.float64]]
"""Given the rows that hold readings, and the cells of the labelled rows between them: each reading's seconds."""

# Names are hardly ever spelt like units, so a row in which this share are is a row of units.
_SHARE_OF_SYMBOLS = 1 / 3
# A heading has at most three rows: names, units, and how each value was sampled.
_HEADING_ROWS = 3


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
    unheaded: list[int] = field(default_factory=list)
    """The places of the fields that the heading line leaves out."""
    named_by_units: bool = False
    """Stored submissions may call a column by its cell in a row of units that tesstd does not know."""

    def columns(self, width: int) -> tuple[list[str], list[str | None]]:
        """A distinct name and, where one is stated, a unit for each of `width` columns."""
        written = padded(self.titles, width)
        whole = [" ".join(title.split()) for title in written]
        stems = [" ".join(_above_unit(title).split()) for title in written]
        stem_uses = Counter(stems)
        titles = [stem if stem_uses[stem] == 1 else title for stem, title in zip(stems, whole, strict=True)]
        uses = Counter(titles)
        names = [title if title and uses[title] == 1 else numbered(title, place) for place, title in enumerate(titles)]
        stated = zip(written, whole, padded(self.units, width), strict=True)
        return names, [
            unit_of_cell(cell) or unit_of_cell(raw[len(_above_unit(raw)) :]) or split_heading(title)[1]
            for raw, title, cell in stated
        ]

    def leave_unheaded(self, place: int) -> None:
        self.titles.insert(place, "")
        if self.units:
            self.units.insert(place, "")
        self.unheaded.append(place)


def _above_unit(title: str) -> str:
    """A heading without its last line, if that is a unit. It then stands for a row of units."""
    stem, _, last = title.rpartition("\n")
    # "Tank" over "A" or "C" is a name.
    return stem if stem.strip() and is_unit_symbol(last) and not re.fullmatch("[A-JL-UX-Z]", last.strip()) else title


def padded(row: Row, width: int) -> Row:
    return (row + [""] * width)[:width]


def is_unit_row(row: Row) -> bool:
    filled = [cell for cell in row if cell.strip("-[]() ")]
    units = sum(unit_of_cell(cell) is not None for cell in filled)
    # "Min" and "Max" head columns too, and a table may be headed by bare letters.
    others = [cell for cell in filled if not unit_of_cell(cell) and not is_time_heading(cell)]
    return units > 0 and (units >= len(others) or any(cell.strip("[( ")[:1] in "°℃ﾟ" for cell in filled))


def gives_units(row: Row, titles: Row) -> bool:
    """Whether a row under `titles` holds their units, although tesstd may know none of them."""
    if is_unit_row(row):
        return True
    pairs = zip(padded(titles, len(row)), row, strict=True)
    under = [(title, cell) for title, cell in pairs if cell.strip("-[]() ") and not is_time_heading(title)]
    cells = [cell for _, cell in under]
    # Blanks in the upper row make it a row of groups, such as "Tank" over "top" and "bottom".
    if not under or not all(title for title, _ in under) or _names_a_clock(cells):
        return False
    if not _names_a_clock(titles) and _names_a_clock(row):
        return False
    repeats = len(set(cells)) < len(cells) == len({title for title, _ in under})
    if repeats and _names_a_clock(titles) and not _names_a_clock(row):
        return True
    return sum(map(_resembles_unit, cells)) >= _SHARE_OF_SYMBOLS * len(cells)


def _resembles_unit(cell: str) -> bool:
    ratio = re.fullmatch(r"[^\W\d]{1,5}/([a-z]\S*)", cell)
    if re.fullmatch(r"[\[(].*[\])]", cell) or (ratio and is_unit_symbol(ratio[1])):
        return True
    # A single capital, and one with a digit such as S1, more often name a sensor.
    return is_unit_symbol(cell) and not re.fullmatch(r"[A-Z]\d?|in", cell)


def without_comment_mark(titles: Row) -> Row:
    return [re.sub(r"^(#|//|%) *(?=\w\w|t\b)", "", title) for title in titles[:1]] + titles[1:]


def find_headings(layout: Layout, name: str, header_line: int | None) -> Headings:
    # The further lines of a quoted heading are passed over, so that rows which belong together are neighbours.
    lines = [number for number, line in enumerate(layout.raw_above, 1) if line]
    above = _rows_above(layout, lines)
    headings = _choose_rows(above, lines, layout, header_line, knows_all_units=False)
    if not headings.line:
        return headings
    headings.named_by_units = bool(headings.units) and not is_unit_row(headings.units)
    if not header_line:
        headings.findings += _readings_above(headings, above[: lines.index(headings.line)], lines, name)
    return _aligned(headings, layout, name, _unit_fields(layout.sample[0]))


def plain_headings(layout: Layout, name: str, header_line: int | None) -> Headings:
    """The headings as tesstd 0.2.0 took them: from one line, split like the readings.

    Stored submissions call their columns by these names, however odd they are.
    """
    texts = "".join(layout.raw_above).split("\n")[: len(layout.above)]
    if layout.separator == " ":
        above = [split_at_spaces(text, layout.width, may_merge_clock=False) for text in texts]
    else:
        above = [split_line(text, layout.separator) for text in texts]
    headings = _choose_rows(above, list(range(1, len(above) + 1)), layout, header_line, knows_all_units=True)
    return _aligned(headings, layout, name, []) if headings.line else headings


def _choose_rows(
    above: list[Row], lines: list[int], layout: Layout, header_line: int | None, *, knows_all_units: bool
) -> Headings:
    """The row of names and the row of units, among the rows that stand on these lines."""
    nearby = [index for index in range(len(above)) if _could_head(above[index], layout.width)][-_HEADING_ROWS:]
    unit_rows = [index for index in nearby if is_unit_row(above[index])]
    for index in () if knows_all_units else nearby:
        if not unit_rows and index - 1 in nearby and gives_units(above[index], above[index - 1]):
            unit_rows = [index]
    if header_line:
        title_rows = [bisect_right(lines, header_line) - 1] if header_line <= len(layout.above) else []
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
    return Headings(without_comment_mark(above[title_row]), list(units), lines[title_row])


def _rows_above(layout: Layout, lines: list[int]) -> list[Row]:
    """The cells of these lines. A heading that was typed by hand may be separated otherwise than its readings."""
    texts, width = [layout.raw_above[number - 1] for number in lines], layout.width
    if layout.separator == " ":
        return [split_at_spaces(text, width) for text in texts]
    rows = [layout.above[number - 1] for number in lines]
    last = [index for index, row in enumerate(rows) if row][-_HEADING_ROWS:]
    if any(len(rows[index]) >= width and _names_a_clock(rows[index]) for index in last):
        return rows
    titles: Row = []
    for index in last:
        is_spread = bool(re.search(r"\S {2,}\S", texts[index]))
        if len(rows[index]) == 1 or (len(rows[index]) < width and is_spread):
            split = _resplit(texts[index], layout, titles)
            if _names_a_clock(split) or (gives_units(split, titles) if titles else split and is_spread):
                rows[index] = titles = split
    return rows


def _resplit(line: str, layout: Layout, titles: Row) -> Row:
    """A line's cells under whichever separator makes them fit the readings, or none."""
    has_two_stamps = sum(bool(shape_of(cell)) for cell in layout.sample[0]) > 1
    for width in (layout.width, layout.width - 1):
        for row in [*(split_line(line, mark) for mark in "\t;|,"), split_at_spaces(line, width)]:
            if len(row) != width or len(row) < 2 or row[0].endswith(":"):
                continue
            # One heading may stand over both date and time.
            if width == layout.width or (has_two_stamps and sum(map(is_time_heading, row)) == 1):
                return row
            # A stamp has no unit, and between spaces that leaves no trace.
            if len(titles) == layout.width and shape_of(layout.sample[0][0]) and all(map(is_unit_symbol, row)):
                return ["", *row]
    return []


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


def split_at_spaces(line: str, width: int, *, may_merge_clock: bool = True) -> Row:
    """Headings may hold spaces themselves, so take the split that gives the table's width."""
    line = line.lstrip("#% ")
    words = split_line(line, " ")
    splits = (words, re.split(r"\s{2,}|\t", line.strip()), re.split(r"\s+(?![\[(])", line.strip()))
    fitting = next((split for split in splits if len(split) == width), None)
    # "Date Time" may head a single stamp.
    for split in splits if may_merge_clock and not fitting else ():
        if len(split) == width + 1 > 2 and is_time_heading(split[0]) and is_time_heading(split[1]):
            return [" ".join(split[:2]), *split[2:]]
    return fitting or words


def _unit_fields(row: Row) -> list[int]:
    """The fields that hold units, if every reading is followed by one. Single letters alone may be a status."""
    places = [place + 1 for place in range(1, len(row)) if kind_of(row[place]) is Kind.NUMBER]
    cells = ["".join(row[place : place + 1]) for place in places]
    is_plain = any(len(cell) > 1 and unit_of_cell(cell) for cell in cells)
    return places if is_plain and all(map(is_unit_symbol, cells)) else []


def _readings_above(headings: Headings, above: list[Row], lines: list[int], name: str) -> list[Finding]:
    """Point out an earlier table of the same columns, which was passed over because its clock stands elsewhere."""
    titles = set(filter(None, headings.titles))
    for index, (row, below) in enumerate(pairwise(above)):
        if len(titles.intersection(row)) > 1 and {Kind.STAMP, Kind.NUMBER} <= set(map(kind_of, below)):
            message = Message(
                "finding.lines_skipped.rearranged",
                "Left out the readings from here to line {line}, where the columns are rearranged.",
                line=headings.line,
            )
            remedy = "If the test needs them, export each recording as a file of its own."
            return [
                Finding(
                    code="lines_skipped",
                    severity="warning",
                    message=message,
                    remedy=remedy,
                    file=name,
                    line=lines[index + 1],
                )
            ]
    return []


def _aligned(headings: Headings, layout: Layout, name: str, units: list[int]) -> Headings:
    """Account for a table that has more or fewer fields than headings, so that no name lands on its neighbour.

    `units` are the fields that hold the unit of the reading before them.
    """
    titles, row = headings.titles, layout.sample[0]
    stamps = [place for place, cell in enumerate(row) if shape_of(cell)]
    clocks = [place for place, title in enumerate(titles) if is_time_heading(title)]
    # One heading may stand over a date, a time and its AM, or a reading and its unit; or none over a leading field.
    unheaded = (
        stamps[-1:]
        if len(stamps) > len(clocks)
        else [0]
        if stamps[:1] == [place + 1 for place in clocks[:1]] != []
        else []
    )
    halves = [place + 1 for place in stamps if place + 1 < len(row) and is_half_day(row[place + 1])]
    choices = [(places, layout.width) for places in (unheaded + halves, halves, unheaded)]
    # Columns may be added further down, so the first row can be narrower than the table.
    choices += [(places, len(row)) for places in (unheaded + halves + units, halves + units, unheaded + halves)]
    fitting = (places for places, width in choices if places and len(titles) + len(places) == width)
    for place in next(fitting, []):
        headings.leave_unheaded(place)
    last_number = max((place for place, cell in enumerate(row) if kind_of(cell) is Kind.NUMBER), default=0)
    if layout.separator == " " and len(titles) > layout.width:
        raise InputError.of(
            "headings_do_not_fit",
            f"The heading line has {len(titles)} words for {layout.width} columns, so they cannot be matched.",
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
                message=Message(
                    "finding.more_fields_than_headings",
                    "Rows have {fields} fields under {headings} headings, matched from the left.",
                    fields=layout.width,
                    headings=len(titles),
                ),
                remedy="Check with `tesstd inspect` that each name has its own readings.",
                file=name,
                line=headings.line,
            )
        )
    return headings
