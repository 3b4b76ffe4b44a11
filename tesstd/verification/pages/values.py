"""Whether each value stands by its title, and no other stands in its place."""

from collections import defaultdict
from collections.abc import Iterator
from typing import get_args

from tesstd.display.language import current, worded
from tesstd.display.words import CONTEXT, or_better, word
from tesstd.result import Outcome, Status, TestResult
from tesstd.verification.pages.cells import Cell, plain, squeezed
from tesstd.verification.pages.claims import Amount, Claim, Item, items_of
from tesstd.verification.pages.numbers import NUMBER, Printed, numbers_in

_SIGNS = "±≥≤<– "
# A headline's value stands over its title, in much larger type.
_HEADLINE_RATIO = 1.5
_HEADLINE_GAP_PT = 20
_LEFT_ALIGNED_PT = 0.5

Token = Printed | str


def title_key(text: str) -> str:
    """A title starts in lower case after a symbol."""
    symbol, colon, title = squeezed(text).partition(":")
    return symbol + colon + title[:1].upper() + title[1:]


class ValueCheck:
    """For the cells of one test."""

    def __init__(self, claims: list[Claim], classes: list[str]) -> None:
        self._claims = claims
        self._by_title: dict[str, list[Claim]] = defaultdict(list)
        for claim in claims:
            for title in claim.titles:
                self._by_title[title_key(title)].append(claim)
        words = [item for claim in claims for item in claim.items if isinstance(item, str)]
        outcomes = [*map(word, (*get_args(Outcome), *get_args(Status))), *map(current().phrase, ("yes", "no"))]
        self._words = set(map(plain, (*outcomes, *classes, *words)))

    def faults(self, front: list[Cell], back: list[Cell]) -> Iterator[str]:
        shown: set[Claim] = set()
        headlines: set[Claim] = set()
        large = [cell for cell in front if len(cell.text) < 100]
        for cell in (*front, *back):
            claims = self._by_title.get(title_key(cell.text), [])
            over = _over(cell, large) if claims and cell in front else []
            readings = [(claim, over or self._beside(cell, claim)) for claim in claims]
            fitting = {claim for claim, cells in readings if self._shows(cell, cells, claim)}
            (headlines if over else shown).update(fitting)
            if not fitting and any(cells and self._is_value(cells[0]) for _, cells in readings):
                values = " ".join(each.text for each in readings[0][1])
                yield f"{cell} is given as '{values[:60]}'"
        for claim in self._claims:
            if claim.required and claim not in shown:
                yield f"{claim.name} is not shown"
            if claim.headline and claim not in headlines:
                yield f"the headline {claim.name} is not shown"

    def _beside(self, title: Cell, claim: Claim) -> list[Cell]:
        """Up to the next title, in a table that is folded into halves. A user's column may have a title's name."""
        if title_key(title.row[0].text) not in self._by_title:
            return []
        cells = title.to_the_right
        cells = cells[1:] if claim.symbol and cells and cells[0].key == squeezed(claim.symbol) else cells
        is_title = [title_key(cell.text) in self._by_title and not self._is_value(cell) for cell in cells]
        return cells[: is_title.index(True)] if any(is_title) else cells

    def _word(self, cell: Cell) -> str | None:
        text = cell.text.removesuffix("†")
        before, _, after = or_better("{limit}").partition("{limit}")
        text = text.removeprefix(before).removesuffix(after)
        return text if text in self._words else None

    def _is_value(self, cell: Cell) -> bool:
        is_number = cell.text[:1] in _SIGNS or NUMBER.match(cell.text)
        return bool(self._word(cell) or (is_number and title_key(cell.text) not in self._by_title))

    def _shows(self, title: Cell, cells: list[Cell], claim: Claim) -> bool:
        tokens: list[Token] = []
        for cell in filter(self._is_value, cells):
            known = self._word(cell)
            tokens += [known] if known else numbers_in(cell.text)
        legible = not any(cell.overprinted for cell in (title, *cells))
        legible &= not any(cell.has_foreign_decimals for cell in filter(self._is_value, cells))
        return legible and bool(cells) and _match(tokens, list(claim.items))


def _match(tokens: list[Token], items: list[Item]) -> bool:
    def fits(token: Token, item: Item) -> bool:
        if isinstance(item, Amount):
            return isinstance(token, Printed) and item.is_shown_by(token)
        return token == plain(item)

    return len(tokens) == len(items) and all(map(fits, tokens, items))


def _over(title: Cell, cells: list[Cell]) -> list[Cell]:
    """A headline's value and its uncertainty, from the top."""
    stack = [title]
    for cell in reversed(cells):
        is_next = 0 < cell.box.bottom - stack[0].box.top < _HEADLINE_GAP_PT and cell.page == title.page
        if is_next and abs(cell.start[0] - title.start[0]) < _LEFT_ALIGNED_PT:
            if cell.size >= _HEADLINE_RATIO * title.size:
                return [cell, *stack[:-1]]
            if not cell.text.startswith("±"):
                break
            stack.insert(0, cell)
    return []


def context_faults(test: TestResult, front: list[Cell]) -> Iterator[str]:
    """The sentence that gives the conditions under which the headline values hold."""
    values = [(test.terms | test.indices)[name] for name in test.context]
    items = [item for value in values for item in items_of(value) if isinstance(item, Amount)]
    sentences = [cell for cell in front if cell.text.startswith(worded(CONTEXT))]
    if values and not sentences:
        yield "the test's conditions are not shown beside its headline values"
    for cell in sentences:
        text = cell.text
        for words in (
            *(value.title[1:] for value in values),
            *(str(v.value) for v in values if isinstance(v.value, str)),
        ):
            text = text.replace(plain(words), "", 1)
        if not _match(list(numbers_in(text)), list(items)):
            yield f"{cell} gives other conditions than the test's"
