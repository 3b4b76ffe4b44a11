"""Which lines of a table are readings, and the columns that they make."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError, Severity
from tesstd.logs.log import Column
from tesstd.logs.names import fold, is_counter_heading, is_time_heading
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cells import Kind, blank_sentinels, kind_of, to_number
from tesstd.logs.tables.headings import Headings, is_unit_row
from tesstd.logs.tables.layout import Layout
from tesstd.messages import Message, Plural, listed
from tesstd.units import find_unit

Mask = NDArray[np.bool_]


class Rows:
    """Decides which lines are readings, and records a finding for each kind of line left out."""

    def __init__(self, body: Body, layout: Layout, file: str, places: list[int]) -> None:
        self._body, self._layout, self._file = body, layout, file
        self.places = places
        self.keep = np.ones(body.count, bool)
        self.findings: list[Finding] = []

    def line(self, row: int) -> int:
        return self._body.line(row)

    def has_number(self, places: list[int] | None = None) -> Mask:
        found = np.zeros(self._body.count, bool)
        for place in self.places if places is None else places:
            found |= ~np.isnan(self._body.numbers[place])
            if found.all():
                break
        return found

    def keep_timed(self, timed: Mask, headings: Headings, clock_place: int) -> None:
        if not timed.any():
            raise InputError.of(
                "no_clock",
                "No row has a time that can be read.",
                "Check the time column, and name it in the test's channels.",
                file=self._file,
                line=self.line(0),
            )
        untimed = np.flatnonzero(~timed)
        last_timed = len(timed) - 1 - int(np.argmax(timed[::-1]))
        written = [
            (row, cells) for row, cells in zip(untimed.tolist(), self._body.cells(untimed), strict=True) if cells
        ]
        within = [(row, cells) for row, cells in written if row < last_timed]
        self._refuse_new_headings(written, headings, clock_place, last_timed)
        self.keep &= timed
        self._note(
            "footer_skipped",
            "note",
            [row for row, _ in written if row > last_timed],
            Message("finding.footer_skipped", "after the last reading"),
        )
        self._note(
            "lines_skipped",
            "warning",
            [row for row, _ in within],
            Message("finding.lines_skipped", "without a readable time"),
        )

    def _refuse_new_headings(
        self, lines: list[tuple[int, list[str]]], headings: Headings, clock_place: int, last_timed: int
    ) -> None:
        titles = [fold(title) for title in headings.titles]
        for (row, cells), (_, below) in pairwise([*lines, (0, [])]):
            folded = [fold(cell) for cell in cells]
            same_clock = folded[clock_place : clock_place + 1] == titles[clock_place : clock_place + 1] != [""]
            is_heading = len(cells) > 1 and not any(kind_of(cell) is Kind.STAMP for cell in cells)
            is_known = row in self._body.heading_rows or folded in (titles, [fold(unit) for unit in headings.units])
            if is_known or not is_heading:
                continue
            # Once the clock is in another column, the readings that follow would pass for a footer.
            heads_readings = row < last_timed or any(kind_of(cell) is Kind.STAMP for cell in below)
            is_new = (same_clock and row < last_timed) or (heads_readings and _rearranges(cells, titles))
            if is_new and not is_unit_row(cells):
                raise InputError.of(
                    "columns_change",
                    "A new heading with other columns starts here.",
                    "Export each recording as a file of its own, and list the files under `file`.",
                    file=self._file,
                    line=self.line(row),
                )

    def drop_damaged(self, *, ends_in_line_feed: bool) -> None:
        overlong = self.keep & ~np.isnan(self._body.numbers[max(self._body.numbers)])
        self.keep &= ~overlong
        self._note(
            "rows_too_long",
            "warning",
            np.flatnonzero(overlong).tolist(),
            Message("finding.rows_too_long", "with more numbers than columns"),
        )
        if self._layout.separator == " ":
            self._drop_short_rows()
        last = self._body.count - 1
        if not ends_in_line_feed and last > 1 and self.keep[-2:].all():
            before, final = self._body.cells(np.array([last - 1, last]))
            if _is_cut_short(final, before, self._layout.decimal):
                self.keep[last] = False
                self._note(
                    "last_line_cut",
                    "warning",
                    [last],
                    Message("finding.last_line_cut", "truncated at the end of the file"),
                )

    def _drop_short_rows(self) -> None:
        """Between spaces a blank cell leaves no trace, and moves its neighbours one column to the left."""
        short: list[int] = []
        for start, end in pairwise([*self._body.fields_from, self._body.count]):
            width = self._body.fields_from[start]
            last = self._body.numbers.get(width - 1)
            if last is None:
                continue
            # After the first stretch, the last field may have been moved to any column.
            suspects = start + np.flatnonzero(self.keep[start:end] & (np.isnan(last[start:end]) | (start > 0)))
            written = zip(suspects.tolist(), self._body.cells(suspects), strict=True)
            short += [row for row, cells in written if len(cells) < width]
        self.keep[short] = False
        self._note(
            "rows_too_short",
            "warning",
            short,
            Message("finding.rows_too_short", "with a missing value whose column cannot be identified"),
        )

    def drop_events(self, names: list[str]) -> None:
        events = self.keep & ~self.has_number([place for place in self.places if not is_counter_heading(names[place])])
        if events.any():
            occasional = [text for text in self._body.is_text.values() if text.mean() < 0.5]
            events &= np.logical_or.reduce(occasional) if occasional else False
            self.keep &= ~events
            self._note(
                "event_rows_skipped",
                "note",
                np.flatnonzero(events).tolist(),
                Message("finding.event_rows_skipped", "with an event and no reading"),
            )

    def kept(self) -> slice | Mask:
        """The rows to keep; as a slice where possible, so that large columns need no copy."""
        count = int(np.count_nonzero(self.keep))
        if not count:
            raise InputError.of(
                "log_has_no_readings", "No row holds a time and a reading.", "Export the log again.", file=self._file
            )
        return slice(count) if self.keep[:count].all() else self.keep

    def column(self, place: int, name: str, unit: str | None, kept: slice | Mask, codes: tuple[float, ...]) -> Column:
        values = self._body.numbers[place][kept]
        scale = find_unit(unit or "", "temperature")
        blanked = blank_sentinels(values, floor=scale.from_si(0.0) if scale else -np.inf, declared=codes)
        text_rows = np.flatnonzero(self._body.is_text[place] & self.keep)
        example = None
        if len(text_rows):
            example = next(self._body.cells(text_rows[:1]))[place : place + 1]
        return Column(name, unit, values, blanked, len(text_rows), "".join(example)[:40] if example else None)

    def _note(self, code: str, severity: Severity, rows: list[int], what: str) -> None:
        if rows:
            message = Plural(
                "lines_left_out",
                "Left out {count} line {why}.",
                "Left out {count} lines {why}: {lines}.",
                count=len(rows),
                why=what,
                lines=listed(map(self.line, rows), most=8),
            )
            self.findings.append(
                Finding(code=code, severity=severity, message=message, file=self._file, line=self.line(rows[0]))
            )


def _rearranges(cells: list[str], titles: list[str]) -> bool:
    """Whether a line names a clock and mostly columns of the table, some of them in new places."""
    known = [(place, fold(cell)) for place, cell in enumerate(cells) if cell and fold(cell) in titles]
    has_moved = any(titles[place : place + 1] != [title] for place, title in known)
    return has_moved and 2 * len(known) > len(cells) and any(map(is_time_heading, cells))


def _is_cut_short(final: list[str], before: list[str], decimal: str) -> bool:
    """Whether an unfinished last line ends in part of a number, such as the 3 of 35.4."""
    if len(final) > len(before) or kind_of(final[-1]) is not Kind.NUMBER:
        return False
    whole = before[len(final) - 1]
    ratio_is_off = abs(to_number(final[-1], decimal)) < abs(to_number(whole, decimal)) / 2
    return len(final[-1]) < len(whole) and (len(final) < len(before) or (ratio_is_off and final[-1] != "0"))
