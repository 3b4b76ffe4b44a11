"""One file's table: its columns and its rows of readings, before the clock is worked out."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError, Severity, counted, listing
from tesstd.logs.body import Body
from tesstd.logs.cells import Kind, blank_sentinels, kind_of, to_number
from tesstd.logs.dialects import DIALECTS
from tesstd.logs.encoding import prepare_text
from tesstd.logs.headings import Headings, find_headings, padded
from tesstd.logs.layout import Layout, find_layout
from tesstd.logs.log import Column, Reading
from tesstd.logs.names import fold, is_counter_heading
from tesstd.logs.options import DECIMAL_MARKS, SEPARATORS, Progress, ReadOptions
from tesstd.logs.stamps import Stamps
from tesstd.logs.time_columns import TimeColumns, find_time_columns
from tesstd.units import find_unit

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Table:
    reading: Reading
    columns: list[Column]
    lines: NDArray[np.intp]
    clock_name: str
    clock: Stamps | NDArray[np.float64]
    clock_unit: str | None
    findings: list[Finding]


def read_table(data: bytes, name: str, options: ReadOptions, progress: Progress | None = None) -> Table:
    data, encoding, original_encoding = prepare_text(data, name, options.encoding)
    layout = find_layout(data, encoding, name, options)
    dialects = () if options.header_line else DIALECTS
    headings = next(filter(None, (dialect(layout) for dialect in dialects)), None)
    headings = headings or find_headings(layout, name, options.header_line)
    width = min(max(layout.width, len(headings.titles)), limits.LOG_COLUMNS)
    names, units = headings.columns(width)
    if headings.row_times:
        time = TimeColumns(number=0)
    else:
        time = find_time_columns(layout, names, units, options.time_column, name)
    body = Body(data, encoding, layout, width, time.stamps + time.other_stamps, name)
    body.read(progress)

    rows = _Rows(body, layout, name, [p for p in range(width) if p in body.numbers and p not in time.places])
    clock = _raw_clock(body, time, headings, rows.has_number())
    rows.keep_timed(clock.is_valid if isinstance(clock, Stamps) else np.abs(clock) < 1e15, headings, time.places[0])
    rows.drop_damaged(ends_in_line_feed=data.endswith(b"\n"))
    rows.drop_events(names)
    kept = rows.kept()
    columns = {p: rows.column(p, names[p], units[p], kept, options.missing_values) for p in rows.places}
    titles = padded(headings.titles, width)
    if not any(column.valid_cells or titles[place] for place, column in columns.items()):
        raise InputError.of("log_has_no_readings", "No column holds numbers.", "Export the log again.", file=name)
    reading = Reading(
        file=name,
        kind=headings.dialect or "text",
        encoding=original_encoding,
        separator=next(word for word, mark in SEPARATORS.items() if mark == layout.separator),
        decimal=next(word for word, mark in DECIMAL_MARKS.items() if mark == layout.decimal),
        header_line=headings.line,
        first_data_line=rows.line(int(np.argmax(rows.keep))),
    )
    return Table(
        reading,
        [column for place, column in columns.items() if titles[place] or column.valid_cells],
        np.flatnonzero(rows.keep) + rows.line(0),
        " + ".join(names[place] for place in time.places),
        clock[kept],
        None if time.number is None else units[time.number] or headings.time_unit,
        headings.findings + rows.findings,
    )


def _raw_clock(body: Body, time: TimeColumns, headings: Headings, has_number: Mask) -> Stamps | NDArray[np.float64]:
    if headings.row_times:
        readings, labelled = np.flatnonzero(has_number & ~body.is_text[0]), np.flatnonzero(body.is_text[0])
        seconds = np.full(body.count, np.nan)
        seconds[readings] = headings.row_times(
            readings, dict(zip(labelled.tolist(), body.cells(labelled), strict=True))
        )
        return seconds
    if not time.stamps:
        numbers = body.numbers[time.places[0]]
        return Stamps.from_digits(numbers) or numbers
    cells: NDArray[Any] = body.stamps[time.stamps[-1]]
    stamps = Stamps.read(cells if time.half_day is None else np.strings.add(cells, body.stamps[time.half_day]))
    if len(time.stamps) == 1 and stamps.has_date[0] and stamps.has_date.mean() < 0.5:
        stamps = stamps.on_dates(stamps)
    if len(time.stamps) > 1:
        stamps = stamps.on_dates(Stamps.read(body.stamps[time.stamps[0]]))
    if time.number is not None:
        stamps.seconds += np.nan_to_num(body.numbers[time.number], posinf=0, neginf=0) * time.fraction_scale
    return stamps


class _Rows:
    """Decides which lines are readings, and records a finding for each kind of line left out."""

    def __init__(self, body: Body, layout: Layout, file: str, places: list[int]) -> None:
        self._body, self._layout, self._file = body, layout, file
        self.places = places
        self.keep = np.ones(body.count, bool)
        self.findings: list[Finding] = []

    def line(self, row: int) -> int:
        return len(self._layout.above) + 1 + row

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
        self._refuse_new_headings(within, headings, clock_place)
        self.keep &= timed
        self._note("footer_skipped", "note", [row for row, _ in written if row > last_timed], "after the last reading")
        self._note("lines_skipped", "warning", [row for row, _ in within], "without a readable time")

    def _refuse_new_headings(self, lines: list[tuple[int, list[str]]], headings: Headings, clock_place: int) -> None:
        titles = [fold(title) for title in headings.titles]
        for row, cells in lines:
            folded = [fold(cell) for cell in cells]
            same_clock = folded[clock_place : clock_place + 1] == titles[clock_place : clock_place + 1] != [""]
            is_heading = len(cells) > 1 and not any(kind_of(cell) is Kind.STAMP for cell in cells)
            if same_clock and is_heading and folded != titles and folded != [fold(unit) for unit in headings.units]:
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
        self._note("rows_too_long", "warning", np.flatnonzero(overlong).tolist(), "with more numbers than columns")
        if self._layout.separator == " ":
            self._drop_short_rows()
        last = self._body.count - 1
        if not ends_in_line_feed and last > 1 and self.keep[-2:].all():
            before, final = self._body.cells(np.array([last - 1, last]))
            if _is_cut_short(final, before, self._layout.decimal):
                self.keep[last] = False
                self._note("last_line_cut", "warning", [last], "cut short at the end of the file")

    def _drop_short_rows(self) -> None:
        """Between spaces a blank cell leaves no trace, and moves its neighbours one column to the left."""
        width = len(self._body.numbers) + len(self._body.stamps) - 1
        last = self._body.numbers.get(width - 1)
        suspects = np.flatnonzero(self.keep & np.isnan(last)) if last is not None else np.array([], np.intp)
        short = [
            row for row, cells in zip(suspects.tolist(), self._body.cells(suspects), strict=True) if len(cells) < width
        ]
        self.keep[short] = False
        self._note("rows_too_short", "warning", short, "with a blank cell, which cannot be placed between spaces")

    def drop_events(self, names: list[str]) -> None:
        events = self.keep & ~self.has_number([place for place in self.places if not is_counter_heading(names[place])])
        if events.any():
            occasional = [text for text in self._body.is_text.values() if text.mean() < 0.5]
            events &= np.logical_or.reduce(occasional) if occasional else False
            self.keep &= ~events
            self._note("event_rows_skipped", "note", np.flatnonzero(events).tolist(), "with an event and no reading")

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
            lines = listing(map(self.line, rows), most=8)
            message = f"Left out {counted(len(rows), 'line')} {what}" + (f": {lines}." if len(rows) > 1 else ".")
            self.findings.append(
                Finding(code=code, severity=severity, message=message, file=self._file, line=self.line(rows[0]))
            )


def _is_cut_short(final: list[str], before: list[str], decimal: str) -> bool:
    """Whether an unfinished last line ends in part of a number, such as the 3 of 35.4."""
    if len(final) > len(before) or kind_of(final[-1]) is not Kind.NUMBER:
        return False
    whole = before[len(final) - 1]
    ratio_is_off = abs(to_number(final[-1], decimal)) < abs(to_number(whole, decimal)) / 2
    return len(final[-1]) < len(whole) and (len(final) < len(before) or (ratio_is_off and final[-1] != "0"))
