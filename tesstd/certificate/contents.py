"""Chapters, and the table of contents that leads to them."""

from dataclasses import dataclass
from typing import Any

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak

from tesstd.display.language import translate
from tesstd.pdf.typefaces import REGULAR
from tesstd.pdf.typesetting import INK, STYLES, TIGHT, Cell, Typesetter

_SIZE = STYLES["cell"].fontSize


@dataclass(frozen=True)
class Chapter:
    title: str
    story: list[Flowable]


class NumberingCanvas(Canvas):
    """A page number that is not yet known is a small form, which is filled in last."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.chapter_pages: dict[str, int] = {}

    def save(self) -> None:
        for name, page in self.chapter_pages.items():
            self.beginForm(name, lowery=-5)
            self.setFont(REGULAR, _SIZE)
            self.setFillColor(INK)
            self.drawString(0, 0, str(page))
            self.endForm()
        super().save()


class _Mark(Flowable):
    """Notes the page on which a chapter's heading has just been drawn."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def draw(self) -> None:
        canvas: Any = getattr(self, "canv")  # noqa: B009 - reportlab sets it while it draws
        canvas.chapter_pages[self._name] = canvas.getPageNumber()


class _PageNumber(Flowable):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self.width, self.height = name, 2 * _SIZE, STYLES["cell"].leading

    def draw(self) -> None:
        canvas: Canvas = getattr(self, "canv")  # noqa: B009 - reportlab sets it while it draws
        canvas.translate(0, self.height - _SIZE)
        canvas.doForm(self._name)


def with_contents(chapters: list[Chapter], setter: Typesetter) -> list[Flowable]:
    """Return the chapters' stories, after a table of their pages."""
    rows: list[list[Cell]] = []
    story: list[Flowable] = []
    for number, chapter in enumerate(chapters):
        name = f"Chapter{number}"
        rows.append([chapter.title, _PageNumber(name)])
        heading = next(
            place for place, each in enumerate(chapter.story) if not isinstance(each, CondPageBreak | PageBreak)
        )
        story += [*chapter.story[: heading + 1], _Mark(name), *chapter.story[heading + 1 :]]
    title = setter.text(translate("page.contents", "Contents"), "section")
    return [KeepTogether([title, setter.table(rows, [14, 1], head=False, pad=TIGHT)]), *story]
