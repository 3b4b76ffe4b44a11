"""The rows of a table, as numbers. One row per line of the file, so that every finding can name its line."""

import io
import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from threading import Lock
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.clocks.stamps import LONGEST_STAMP
from tesstd.logs.options import Progress
from tesstd.logs.tables.cells import MISSING_WORDS, Kind, kind_of, split_unit, to_numbers
from tesstd.logs.tables.layout import Layout, split_line
from tesstd.logs.tables.symbols import is_unit_symbol

_CHUNK_BYTES = 3_000_000
_LARGE_BLOCK_BYTES = 32_000_000


@dataclass(frozen=True)
class _Chunk:
    start: int
    end: int
    rows: slice


@dataclass(frozen=True)
class WrittenUnits:
    """The cells of one column that hold a unit, alone or after a number. Until they are accepted they count as text."""

    codes: NDArray[np.int32]
    """Each row's place in `Body.unit_spellings`, or 0."""
    numbers: NDArray[np.float64]


class Body:
    """Parses chunks of lines side by side. pandas takes the regular ones; the rest are split line by line."""

    def __init__(self, data: bytes, encoding: str, layout: Layout, width: int, stamp_columns: Sequence[int], name: str):
        self._data, self._encoding, self._layout, self.name = data, encoding, layout, name
        self._chunks = list(self._cut())
        self.count = self._chunks[-1].rows.stop if self._chunks else 0
        self._missing_words = [""]
        self._lock = Lock()
        self.heading_rows: set[int] = set()
        """The rows on which a further heading starts that has been accounted for."""
        self.fields_from = {0: width}
        """How many fields a full row has, from each row on at which that changes."""
        self._allocate(width, stamp_columns)

    def _allocate(self, width: int, stamp_columns: Sequence[int]) -> None:
        count, self.width = self.count, width
        if count * (width + 5 * len(stamp_columns)) > limits.LOG_CELLS:
            raise InputError.of(
                "too_many_cells",
                f"The log has {count} lines of {width} columns; the limit is {limits.LOG_CELLS} cells, "
                "and a time stamp counts as six.",
                "Export only the period and the channels of this test.",
                file=self.name,
            )
        self.stamps = {place: np.zeros(count, f"S{LONGEST_STAMP}") for place in stamp_columns}
        # The column past the last one catches rows that have too many fields.
        self.numbers = {place: np.empty(count) for place in range(width + 1) if place not in self.stamps}
        self.is_text = {place: np.zeros(count, bool) for place in self.numbers}
        self.written_units: dict[int, WrittenUnits] = {}
        self.unit_spellings = [""]

    def read(self, progress: Progress | None) -> None:
        if len(self._chunks) > 1:
            # Once it has freed a block this large, glibc reuses the parser's buffers and stops mapping them afresh.
            np.empty(_LARGE_BLOCK_BYTES, np.uint8)
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
            for done, _ in enumerate(pool.map(self._read_chunk, self._chunks), 1):
                if progress:
                    progress(self.name, done / len(self._chunks))

    def widen(self, width: int) -> None:
        if width > self.width:
            self._allocate(width, list(self.stamps))
            self.read(None)

    def move_columns(self, rows: slice, places: list[int]) -> None:
        """Move the first fields of some rows to these places. Any further number makes its row too long."""
        surplus = [numbers[rows] for place, numbers in self.numbers.items() if place >= len(places)]
        overflow = np.fmax.reduce(surplus)
        moves = {source: place for source, place in enumerate(places) if source in self.numbers}
        for source in moves.keys() & self.written_units.keys():
            self._written_units(moves[source])
        codes = {place: written.codes for place, written in self.written_units.items()}
        quantities = {place: written.numbers for place, written in self.written_units.items()}
        _move(self.numbers, rows, moves, np.nan)
        _move(self.is_text, rows, moves, False)
        _move(codes, rows, moves, 0)
        _move(quantities, rows, moves, np.nan)
        self.numbers[self.width][rows] = overflow
        self.fields_from[rows.start] = len(places)

    def line(self, row: int) -> int:
        return len(self._layout.above) + 1 + row

    def lines(self, rows: NDArray[np.intp]) -> Iterator[str]:
        """The text of some rows, given in rising order."""
        for chunk in self._chunks:
            wanted = rows[(rows >= chunk.rows.start) & (rows < chunk.rows.stop)]
            lines = self._data[chunk.start : chunk.end].split(b"\n") if len(wanted) else []
            yield from (lines[row - chunk.rows.start].decode(self._encoding, errors="replace") + "\n" for row in wanted)

    def cells(self, rows: NDArray[np.intp]) -> Iterator[list[str]]:
        """The cells of some rows, as written."""
        return (split_line(line, self._layout.separator) for line in self.lines(rows))

    def _cut(self) -> Iterator[_Chunk]:
        data, start, row = self._data, 0, 0
        for _ in self._layout.above:
            start = data.find(b"\n", start) + 1
        while start < len(data):
            end = data.find(b"\n", start + _CHUNK_BYTES) + 1 or len(data)
            line_feeds = np.count_nonzero(np.frombuffer(data, np.uint8, end - start, start) == 10)
            count = int(line_feeds) + (data[end - 1] != 10)
            yield _Chunk(start, end, slice(row, row + count))
            start, row = end, row + count

    def _split(self, line: bytes) -> list[str]:
        return split_line(line.decode(self._encoding, errors="replace"), self._layout.separator)

    def _read_chunk(self, chunk: _Chunk) -> None:
        text = self._data[chunk.start : chunk.end]
        columns = self._parse_regular(text, chunk.rows.stop - chunk.rows.start) or self._parse_by_line(text)
        # Looking out for words slows every cell down, so pandas is told of them only once some have turned up.
        if len(self._missing_words) == 1 and any(column.dtype.kind == "O" for column in columns):
            self._missing_words = ["", *MISSING_WORDS]
        for place, column in enumerate(columns):
            if place in self.stamps:
                self.stamps[place][chunk.rows] = column
            elif column.dtype.kind in "fiu":
                self.numbers[place][chunk.rows] = column
            else:
                self._store_text(place, chunk.rows, column)

    def _parse_regular(self, text: bytes, count: int) -> list[NDArray[np.generic]] | None:
        separator = self._layout.separator
        if b"\0" in text or separator == self._layout.decimal:
            return None
        # pandas sizes the table by its first row and cuts that row short in silence, so it gets one of ours.
        ruler = separator.join(["0"] * (self.width + 1)).encode() + b"\n"
        try:
            frame = pd.read_csv(
                io.BytesIO(ruler + text),
                sep=r"\s+" if separator == " " else separator,
                decimal=self._layout.decimal,
                encoding=self._encoding,
                encoding_errors="replace",
                header=None,
                dtype=dict.fromkeys(self.stamps, f"S{LONGEST_STAMP}"),
                na_values=self._missing_words,
                keep_default_na=False,
                skip_blank_lines=False,
                # This option closes pandas' fastest path, so it is on only where the cells are padded.
                skipinitialspace=separator != " " and f"{separator} ".encode() in text[:2000],
                low_memory=False,
            )
        except (ValueError, OverflowError):
            return None
        # A stray quotation mark makes pandas join lines.
        if frame.shape != (count + 1, self.width + 1):
            return None
        return [column.to_numpy()[1:] for _, column in frame.items()]

    def _parse_by_line(self, text: bytes) -> list[NDArray[np.generic]]:
        lines = text.removesuffix(b"\n").split(b"\n")
        cells = np.full((self.width + 1, len(lines)), "", dtype=object)
        for index, line in enumerate(lines):
            row = self._split(line)
            if len(row) > self.width + 1:
                extra = row[self.width :]
                row = [*row[: self.width], next((cell for cell in extra if kind_of(cell) is Kind.NUMBER), extra[-1])]
            cells[: len(row), index] = row
        return [
            np.array([cell.encode()[:LONGEST_STAMP] for cell in column]) if place in self.stamps else column
            for place, column in enumerate(cells)
        ]

    def _store_text(self, place: int, rows: slice, column: NDArray[np.generic]) -> None:
        codes, distinct = pd.factorize(column)
        # pandas marks an empty cell with the code -1, which picks the "" added here.
        texts = [*map(str, distinct), ""]
        self.numbers[place][rows] = to_numbers(texts, self._layout.decimal)[codes]
        self.is_text[place][rows] = np.array([kind_of(text) in (Kind.TEXT, Kind.STAMP) for text in texts])[codes]
        pairs = [_number_and_unit(text) for text in texts]
        if any(unit for _, unit in pairs):
            with self._lock:
                written = self._written_units(place)
                self.unit_spellings += sorted({unit for _, unit in pairs}.difference(self.unit_spellings))
                numbering = {unit: code for code, unit in enumerate(self.unit_spellings)}
            written.codes[rows] = np.array([numbering[unit] for _, unit in pairs])[codes]
            written.numbers[rows] = _numbers_by_unit(pairs, self._layout.decimal)[codes]

    def _written_units(self, place: int) -> WrittenUnits:
        if place not in self.written_units:
            self.written_units[place] = WrittenUnits(np.zeros(self.count, np.int32), np.full(self.count, np.nan))
        return self.written_units[place]


def _number_and_unit(cell: str) -> tuple[str, str]:
    if kind_of(cell) is not Kind.TEXT:
        return "", ""
    return split_unit(cell) or ("", cell.strip() if is_unit_symbol(cell) else "")


def _numbers_by_unit(pairs: list[tuple[str, str]], decimal: str) -> NDArray[np.float64]:
    """Only readings in the same unit can tell whether 1,050 is about one or about a thousand."""
    places: dict[str, list[int]] = {}
    for place, (_, unit) in enumerate(pairs):
        places.setdefault(unit, []).append(place)
    values = np.empty(len(pairs))
    for alike in places.values():
        values[alike] = to_numbers([pairs[place][0] for place in alike], decimal)
    return values


def _move(columns: Mapping[int, NDArray[Any]], rows: slice, moves: dict[int, int], blank: float) -> None:
    moved = {place: columns[source][rows].copy() for source, place in moves.items() if source in columns}
    for place, column in columns.items():
        column[rows] = moved.get(place, blank)
