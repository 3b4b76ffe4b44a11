"""Finding the table in a text file: its separator, its first row of readings and its decimal mark."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.names import fold, is_counter_heading, is_notes_heading, is_time_heading, split_heading
from tesstd.logs.options import DECIMAL_MARKS, SEPARATORS, ReadOptions
from tesstd.logs.tables.cells import Kind, certain_mark, kind_of, split_unit
from tesstd.logs.tables.quoting import join_quoted_lines
from tesstd.logs.tables.symbols import is_unit_symbol

Row = list[str]

_QUICK_LOOK_LINES = 200
_DECIMAL_SAMPLE_ROWS = 100
# A shorter table below a log is more likely to be its summary.
_FEWEST_ROWS_BELOW_NOTES = 10
# With more rows than this in the quick look, a table with a clock is the log and no part of a long preamble.
_CONVINCING_ROWS = 20
_SAMPLE_BYTES = 3 * limits.MB


def split_line(line: str, separator: str) -> Row:
    """A line's cells, without the empty ones at its end."""
    line = line.strip(" \r\n").replace("\r", " ").replace("\0", "\ufffd")
    if '"' in line:
        line = line.replace("\t", " ") if separator == " " else line
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            # Under another separator than its own, a record's line breaks fall outside its quotation marks.
            cells = line.split(separator)
    else:
        cells = line.split(None if separator == " " else separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


@dataclass(frozen=True)
class Layout:
    file: str
    separator: str
    decimal: str
    above: list[Row]
    """Every line before the first row of readings."""
    sample: list[Row]
    """The first rows of readings, without any units in their cells."""
    width: int
    raw_above: list[str]
    """A record that spans several lines stands on its first, and the others are ""."""


@dataclass
class _Block:
    """A run of rows that all look like readings, and alike."""

    start: int
    shape: tuple[int | None, bool]
    heading: Row
    clock_places: set[int]
    """The columns whose heading names a time."""
    titles: list[Row]
    """The rows above it that may name its columns."""
    rows: list[Row] = field(default_factory=list)
    numbers: int = 0
    words: int = 0
    end: int = 0

    @cached_property
    def width(self) -> int:
        widths = sorted(map(len, self.rows))
        # A column that only some rows fill counts; a single overlong row does not.
        return widths[int(0.9 * (len(widths) - 1))]

    @cached_property
    def timed(self) -> bool:
        """Whether a column of stamps, or one headed as a time, changes from row to row."""
        stamp = self.shape[0]
        places = self.clock_places | (set() if stamp is None else {stamp, stamp + 1})
        clocks = {
            tuple(cell for place in places for cell in row[place : place + 1] if self._tells_time(place, cell))
            for row in self.rows
        }
        # LabVIEW heads a time column even where it leaves it empty.
        left_empty = 0 in self.clock_places and not any(row[0] for row in self.rows)
        return len(clocks) > 1 or left_empty or (len(self.rows) == 1 and bool(self.clock_places))

    def _tells_time(self, place: int, cell: str) -> bool:
        return kind_of(cell) is Kind.STAMP or (place in self.clock_places and kind_of(cell) is Kind.NUMBER)

    @cached_property
    def reading_places(self) -> set[int]:
        """The columns that hold numbers, other than a clock or a row counter."""
        counters = {place for row in self.titles for place, cell in enumerate(row) if is_counter_heading(cell)}
        kinds = (Kind.NUMBER, Kind.MISSING)
        numeric = {place for row in self.rows for place, cell in enumerate(row) if kind_of(cell) in kinds}
        return numeric - counters - (self.clock_places if self.shape[0] is None else set())

    @cached_property
    def names(self) -> set[str]:
        titles = [row[place] for row in self.titles for place in self.reading_places if place < len(row)]
        return {fold(split_heading(title)[0]) for title in titles if title and not is_unit_symbol(title)}

    @property
    def _is_wordy(self) -> bool:
        return 2 * self.words > len(self.rows)

    @property
    def _is_headed_as_notes(self) -> bool:
        """Whether every row has an entry under a heading such as "Event"."""
        places = [place for row in self.titles[-1:] for place, title in enumerate(row) if is_notes_heading(title)]
        is_filled = any(all(any(row[place : place + 1]) for row in self.rows) for place in places)
        return is_filled and (self._is_wordy or self.reading_places <= set(places))

    @property
    def may_be_notes(self) -> bool:
        """Whether it is headed so, or most rows hold words and at most one number, such as an event's code."""
        return self._is_headed_as_notes or (self._is_wordy and len(self.reading_places) <= 1)

    def is_notes_above(self, table: "_Block") -> bool:
        """Whether these are dated notes or events, and the readings start afresh under a heading of their own."""
        if not table.titles or self.titles[-1:] == table.titles[-1:] or self.names & table.names:
            return False
        return not self.reading_places or (bool(table.clock_places) and (self._is_wordy or self._is_headed_as_notes))

    def gives_way_to(self, table: "_Block") -> bool:
        """Whether a table with fewer numbers, further down, is the log."""
        if not self.is_notes_above(table) or table._is_headed_as_notes:
            return False
        is_plainly_notes = self._is_headed_as_notes and len(self.reading_places) <= 1
        is_long = len(table.rows) >= _FEWEST_ROWS_BELOW_NOTES
        return is_plainly_notes or (is_long and (self._is_headed_as_notes or not table.words))

    @property
    def weight(self) -> float:
        """Channel tables and statistics look like readings, but have no clock, and labels in place of numbers."""
        labelled = self.shape[1] or self.words >= self.numbers
        return (
            (self.numbers if self.reading_places else self.numbers / 1000)
            * (1000 if self.timed else 1)
            * (0.05 if labelled else 1)
        )


def _shape(kinds: list[Kind]) -> tuple[int | None, bool] | None:
    """For a row that could hold readings: where its stamp is, and whether it opens with a label."""
    stamp = kinds.index(Kind.STAMP) if Kind.STAMP in kinds else None
    labelled = next((kind for kind in kinds if kind is not Kind.EMPTY), None) is Kind.TEXT
    numbers = kinds.count(Kind.NUMBER)
    readings = numbers + kinds.count(Kind.MISSING)
    if stamp is not None:
        return (stamp, labelled) if readings or not labelled else None
    return (None, labelled) if numbers and readings > 1 else None


def _without_units(row: Row) -> Row:
    """`60.3 °C` is a reading in a row that has a time, but `10 cm` is a heading in one that has none."""
    splits = [split_unit(cell) for cell in row]
    if not any(splits):
        return row
    is_timed = kind_of(row[0]) is Kind.NUMBER or splits[0] or Kind.STAMP in map(kind_of, row)
    return [split[0] if split and is_timed else cell for cell, split in zip(row, splits, strict=True)]


def _blocks(rows: list[Row], first: int) -> list[_Block]:
    blocks: list[_Block] = []
    interrupted = True
    for index in range(first, len(rows)):
        cells = _without_units(rows[index])
        kinds = [kind_of(cell) for cell in cells]
        shape = _shape(kinds)
        if shape is None:
            interrupted |= kinds.count(Kind.TEXT) > 1
            continue
        if interrupted or shape != blocks[-1].shape:
            recent = islice(filter(None, (rows[earlier] for earlier in range(index - 1, -1, -1))), 5)
            above = [row for row in recent if len(row) > 1][1::-1]
            titles = [row for row in above if not row[0].endswith(":") and Kind.STAMP not in map(kind_of, row)]
            clocks = {place for row in titles for place, cell in enumerate(row[:3]) if is_time_heading(cell)}
            blocks.append(_Block(index, shape, above[-1] if above else [], set() if shape[1] else clocks, titles))
        block, interrupted = blocks[-1], False
        block.rows.append(cells)
        block.numbers += kinds.count(Kind.NUMBER) + kinds.count(Kind.MISSING) + kinds.count(Kind.STAMP)
        block.words += sum(
            kind is Kind.TEXT and not is_unit_symbol(cell) for kind, cell in zip(kinds, cells, strict=True)
        )
        block.end = index + 1
    return blocks


def _best_block(rows: list[Row], first: int | None) -> _Block | None:
    blocks = _blocks(rows, first or 0)
    if not blocks:
        return None
    best = max(reversed(blocks), key=lambda block: block.weight)
    # A long list of events may outweigh the readings below it.
    below = [block for block in blocks[blocks.index(best) + 1 :] if block.timed and not block.shape[1]]
    if best.may_be_notes and (tables := [block for block in below if best.gives_way_to(block)]):
        best = max(tables, key=lambda block: block.weight)
    # A restart or a repeated heading cuts one table into several blocks. It begins with the earliest.
    same_table = [
        block
        for block in blocks[: blocks.index(best)]
        if block.shape == best.shape
        and (block.timed or (block.heading and block.heading == best.heading))
        and (block.width == best.width or block.heading[:1] == best.heading[:1] != [] or block.names & best.names)
        and not block.is_notes_above(best)
    ]
    start = min(block.start for block in [*same_table, best]) if first is None else first
    return replace(best, start=start, rows=[row for block in [*same_table, best] for row in block.rows])


def _beats(block: _Block, best: _Block, separator: str) -> bool:
    if separator != " ":
        return block.weight > best.weight
    # Spaces also split stamps and remarks into pieces, so they must win by far, and not by finding a clock alone.
    return block.weight > 4 * best.weight and block.numbers - 2 * len(block.rows) >= best.numbers - len(best.rows)


def _choose(lines: list[str], options: ReadOptions) -> tuple[str, list[Row], _Block] | None:
    first = options.first_data_line - 1 if options.first_data_line else None
    text = "".join(lines)
    best: tuple[str, list[Row], _Block] | None = None
    for separator in [SEPARATORS[options.separator]] if options.separator else SEPARATORS.values():
        if separator not in text:
            continue
        rows = [split_line(line, separator) for line in lines]
        # Whatever stands above a declared heading is preamble, however much it looks like readings.
        skipped = max((options.header_line or 1) - 1, 0)
        block = _best_block([[]] * skipped + rows[skipped:], first)
        if block and (not best or _beats(block, best[2], separator)):
            best = separator, rows, block
    return best


def find_layout(data: bytes, encoding: str, name: str, options: ReadOptions) -> Layout:
    for count in (_QUICK_LOOK_LINES, limits.PREAMBLE_LINES + _QUICK_LOOK_LINES):
        stream = io.BytesIO(data[:_SAMPLE_BYTES])
        lines = [line.decode(encoding, errors="replace") for line in islice(stream, count)]
        lines = join_quoted_lines(lines)
        chosen = _choose(lines, options)
        if len(lines) < count or (
            chosen and chosen[2].timed and len(chosen[2].rows) > _CONVINCING_ROWS and not chosen[2].may_be_notes
        ):
            break
    if not chosen or chosen[2].start > limits.PREAMBLE_LINES:
        remedy = "A log needs a time and at least one number per row, separated by commas, semicolons, tabs or spaces."
        if len(lines) > limits.PREAMBLE_LINES:
            remedy += f" The limit is {limits.PREAMBLE_LINES} lines above the first reading; delete any more than that."
        message = f"No rows of readings were found in the first {min(len(lines), limits.PREAMBLE_LINES)} line(s)."
        raise InputError.of("log_has_no_readings", message, remedy, file=name)
    separator, rows, block = chosen
    if block.width > limits.LOG_COLUMNS:
        raise InputError.of(
            "too_many_columns",
            f"The log has {block.width} columns; the limit is {limits.LOG_COLUMNS}.",
            "Export one row per time, with only the channels of this test.",
            file=name,
            line=block.start + 1,
        )
    if options.decimal:
        decimal = DECIMAL_MARKS[options.decimal]
    else:
        decimal = _decimal_mark(block.rows, separator, name, block.start + 1)
    return Layout(name, separator, decimal, rows[: block.start], block.rows, block.width, lines[: block.start])


def _decimal_mark(rows: list[Row], separator: str, name: str, line: int) -> str:
    numbers = [
        (place, cell)
        for row in rows[:_DECIMAL_SAMPLE_ROWS]
        for place, cell in enumerate(row)
        if kind_of(cell) is Kind.NUMBER
    ]
    proven = Counter(mark for _, cell in numbers if (mark := certain_mark(cell)))
    unproven = [
        (place, cell, mark) for place, cell in numbers for mark in ".," if mark in cell and not certain_mark(cell)
    ]
    marks = {mark for _, _, mark in unproven}
    if proven:
        return proven.most_common(1)[0][0]
    if not marks or (separator == "," and "." in marks):
        return "."
    # Every number has three digits after its mark. Those are decimals, unless a column steps from 950 to 1,050.
    hundreds = {place for place, cell in numbers if re.fullmatch(r"[+-]?[1-9]\d\d", cell)}
    doubtful = [cell for place, cell, _ in unproven if len(marks) > 1 or (place in hundreds and len(cell) < 7)]
    if doubtful:
        raise InputError.of(
            "decimal_mark_ambiguous",
            f"In numbers such as '{doubtful[0]}' the separator may mark decimals or thousands.",
            "Say which with `decimal: point` or `decimal: comma` under the test's `reader`.",
            file=name,
            line=line,
        )
    return marks.pop()
