"""The rows of a table, as numbers. One row per line of the file, so that every finding can name its line."""

import io
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.cells import MISSING_WORDS, Kind, kind_of, to_numbers
from tesstd.logs.layout import Layout, split_line
from tesstd.logs.options import Progress
from tesstd.logs.stamps import LONGEST_STAMP

_CHUNK_BYTES = 3_000_000
_LARGE_BLOCK_BYTES = 32_000_000


@dataclass(frozen=True)
class _Chunk:
    start: int
    end: int
    rows: slice


class Body:
    """Parses chunks of lines side by side. pandas takes the regular ones; the rest are split line by line."""

    def __init__(self, data: bytes, encoding: str, layout: Layout, width: int, stamp_columns: Sequence[int], name: str):
        self._data, self._encoding, self._layout, self._width, self._name = data, encoding, layout, width, name
        self._chunks = list(self._cut())
        count = self._chunks[-1].rows.stop if self._chunks else 0
        if count * (width + 5 * len(stamp_columns)) > limits.LOG_CELLS:
            raise InputError.of(
                "too_many_cells",
                f"The log has {count} lines of {width} columns; the limit is {limits.LOG_CELLS} cells, "
                "and a time stamp counts as six.",
                "Export only the period and the channels of this test.",
                file=name,
            )
        self.stamps = {place: np.zeros(count, f"S{LONGEST_STAMP}") for place in stamp_columns}
        # The column past the last one catches rows that have too many fields.
        self.numbers = {place: np.empty(count) for place in range(width + 1) if place not in self.stamps}
        self.is_text = {place: np.zeros(count, bool) for place in self.numbers}
        self.count = count
        self._missing_words = [""]

    def read(self, progress: Progress | None) -> None:
        if len(self._chunks) > 1:
            # Once it has freed a block this large, glibc reuses the parser's buffers and stops mapping them afresh.
            np.empty(_LARGE_BLOCK_BYTES, np.uint8)
        with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
            for done, _ in enumerate(pool.map(self._read_chunk, self._chunks), 1):
                if progress:
                    progress(self._name, done / len(self._chunks))

    def cells(self, rows: NDArray[np.intp]) -> Iterator[list[str]]:
        """The cells of some rows, as written."""
        for chunk in self._chunks:
            wanted = rows[(rows >= chunk.rows.start) & (rows < chunk.rows.stop)]
            lines = self._data[chunk.start : chunk.end].split(b"\n") if len(wanted) else []
            yield from (self._split(lines[row - chunk.rows.start]) for row in wanted)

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
        ruler = separator.join(["0"] * (self._width + 1)).encode() + b"\n"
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
        if frame.shape != (count + 1, self._width + 1):
            return None
        return [column.to_numpy()[1:] for _, column in frame.items()]

    def _parse_by_line(self, text: bytes) -> list[NDArray[np.generic]]:
        lines = text.removesuffix(b"\n").split(b"\n")
        cells = np.full((self._width + 1, len(lines)), "", dtype=object)
        for index, line in enumerate(lines):
            row = self._split(line)
            if len(row) > self._width + 1:
                extra = row[self._width :]
                row = [*row[: self._width], next((cell for cell in extra if kind_of(cell) is Kind.NUMBER), extra[-1])]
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
