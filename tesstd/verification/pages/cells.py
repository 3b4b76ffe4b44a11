"""A page's text as a reader takes it in: paragraphs and table cells, and what stands beside and above each."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from tesstd.display.language import current
from tesstd.verification.pages.reading import Box, Run

_LINE_SPACING_EM = 1.35
_WIDEST_SPACE_EM = 0.7
_SUBSCRIPT_EM = 0.35
_ALIGNED_PT = 0.3
_UNSEEN = re.compile(r"[_`\x00-\x08\x0e-\x1f\x7f-\x9f]")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_BEYOND_16_BITS = re.compile("[\U00010000-\U0010ffff]")


def _as_read_back(character: re.Match[str]) -> str:
    """reportlab draws such a character rightly, but records it so that only four hexadecimal digits are read."""
    return chr(int(f"{ord(character[0]):x}"[:4], 16))


def misread_characters(text: str) -> frozenset[str]:
    return frozenset(map(_as_read_back, _BEYOND_16_BITS.finditer(text)))


def plain(text: str) -> str:
    """Text in the form in which it can be found on a page, with single spaces and decimal points."""
    folded = _UNSEEN.sub("", unicodedata.normalize("NFKC", _BEYOND_16_BITS.sub(_as_read_back, text)))
    if not folded.isascii():
        folded = "".join(character for character in folded if unicodedata.category(character) != "Cf")
    if current().decimal_mark == ",":
        folded = _DECIMAL_COMMA.sub(".", folded)
    return " ".join(folded.split())


def squeezed(text: str) -> str:
    """Line breaks, subscripts and changes of font leave no trace in this."""
    return plain(text).replace(" ", "")


@dataclass(eq=False, kw_only=True)
class Cell:
    page: int
    size: float
    box: Box
    start: tuple[float, float]
    """Where its first line begins."""
    raw_text: str
    overprinted: bool = False
    row: list["Cell"] = field(default_factory=list, repr=False)
    """The cells whose first lines are level with its own, from the left."""

    @cached_property
    def text(self) -> str:
        return plain(self.raw_text)

    @cached_property
    def key(self) -> str:
        return self.text.replace(" ", "")

    @property
    def has_foreign_decimals(self) -> bool:
        """Where decimals follow a comma, a reader takes a point to mark thousands."""
        return current().decimal_mark != "." and bool(re.search(r"\d\.\d", self.raw_text))

    @property
    def to_the_right(self) -> list["Cell"]:
        return self.row[self.row.index(self) + 1 :]

    def append(self, other: "Cell") -> None:
        self.raw_text += f" {other.raw_text}"
        self.overprinted |= other.overprinted
        for name in ("text", "key"):
            vars(self).pop(name, None)

    def __str__(self) -> str:
        return f"'{self.text[:60]}' on page {self.page}"


def cells_of(page: int, runs: list[Run]) -> list[Cell]:
    """From the top of the page to its foot."""
    cells: list[Cell] = []
    overprinted, baseline = _overprinted(runs), 0.0
    for before, run in zip([None, *runs], runs, strict=False):
        joint = _joint(cells[-1], baseline, before, run) if before else None
        if joint is None:
            cells.append(Cell(page=page, size=run.size, box=run.box, start=run.origins[0], raw_text=""))
        cell = cells[-1]
        cell.raw_text += (joint or "") + run.text
        cell.box = cell.box.joined(run.box)
        cell.overprinted |= run.order in overprinted
        baseline = run.origins[0][1] if joint != "" else baseline
    rows: list[list[Cell]] = []
    for cell in sorted(cells, key=lambda cell: -cell.start[1]):
        # A table aligns its cells' tops, so a note's baseline lies a little higher than its neighbour's.
        if not rows or rows[-1][0].start[1] - cell.start[1] > _SUBSCRIPT_EM * cell.size:
            rows.append([])
        cell.row = rows[-1]
        cell.row.append(cell)
    for row in rows:
        row.sort(key=lambda cell: cell.box.left)
    return [cell for row in rows for cell in row]


def _joint(cell: Cell, baseline: float, before: Run, run: Run) -> str | None:
    """What stands between a cell and a run that continues it; None if the run starts another."""
    (x, y), size = run.origins[0], cell.size
    if run.angle or before.angle or run.size > size + _ALIGNED_PT:
        return None
    spaces = len(before.text) - len(before.text.rstrip())
    if abs(y - baseline) <= _SUBSCRIPT_EM * size:
        return "" if -_WIDEST_SPACE_EM < (x - before.box.right) / size < _WIDEST_SPACE_EM * max(spaces, 1) else None
    lines_down = round((baseline - y) / (_LINE_SPACING_EM * size))
    on_a_later_line = lines_down > 0 and abs(baseline - y - lines_down * _LINE_SPACING_EM * size) < _ALIGNED_PT / 3
    below = run.box.left < cell.box.right and (cell.box.left < run.box.right or lines_down == 1)
    aligned = lines_down == 1 or abs(x - cell.start[0]) < _ALIGNED_PT
    return " " if on_a_later_line and below and aligned and run.size > size - _ALIGNED_PT else None


def _overprinted(runs: Iterable[Run]) -> set[int]:
    """The runs whose letters reach into another's. Neighbours may touch."""
    found: set[int] = set()
    reaching: list[tuple[Run, Box]] = []
    for run in sorted(runs, key=lambda run: -run.box.top):
        rim = run.size / 8
        core = Box(run.box.left + rim, run.box.bottom, run.box.right - rim, run.box.top)
        reaching = [(other, box) for other, box in reaching if box.bottom < core.top - rim]
        for other, box in reaching:
            if core.overlaps(box) and abs(run.order - other.order) > int(_follows(run, other)):
                found |= {run.order, other.order}
        reaching.append((run, core))
    return found


def _follows(one: Run, other: Run) -> bool:
    """Accents and italic tails overhang the run before."""
    first, second = sorted((one, other), key=lambda run: run.order)
    return second.origins[0][0] >= first.origins[-1][0] or second.origins[0][1] < first.origins[0][1] - first.size
