"""A PDF's pages as PDFium sees them: pixels, runs of text, and everything else that is drawn."""

import ctypes
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw

from tesstd import limits

PIXELS_PER_POINT = 2
Pixels = NDArray[np.uint8]

# PDFium must not be entered from two threads at once.
_ONE_AT_A_TIME = threading.RLock()
_LARGEST_SIDE_PT = 1200
_KINDS = {raw.FPDF_PAGEOBJ_TEXT: "text", raw.FPDF_PAGEOBJ_PATH: "path", raw.FPDF_PAGEOBJ_IMAGE: "picture"}


class UnreadablePageError(Exception):
    """Its text completes "The pages do not show the result: "."""


class Box(NamedTuple):
    """In points, from the page's lower left corner."""

    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def within(self, other: "Box") -> bool:
        return self.joined(other) == other

    def joined(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


@dataclass(kw_only=True)
class Run:
    """Characters in one font, size and colour on one line."""

    order: int
    """Its place among all that is drawn on the page."""
    font: str
    size: float
    angle: float
    colour: tuple[int, int, int]
    box: Box
    text: str = ""
    origins: list[tuple[float, float]] = field(default_factory=list)


class Shape(NamedTuple):
    order: int
    kind: str
    """`path` or `picture`."""
    box: Box
    line_width: float
    plain: bool
    """A straight line or a quadrangle."""


@contextmanager
def opened(pdf: bytes) -> Iterator["Pages"]:
    with _ONE_AT_A_TIME:
        try:
            with pypdfium2.PdfDocument(pdf) as document:
                yield Pages(document)
        except pypdfium2.PdfiumError:
            raise UnreadablePageError("they cannot be drawn") from None


class Pages:
    """Only one page is held at a time, so memory does not grow with their number."""

    def __init__(self, document: Any) -> None:
        self._document = document

    def __len__(self) -> int:
        return len(self._document)

    def __iter__(self) -> Iterator["Page"]:
        for number in range(len(self)):
            page = self._document[number]
            try:
                yield Page(number + 1, page)
            finally:
                page.close()


def _read(function: Any, subject: Any, kind: Any, count: int, *before: Any) -> list[Any]:
    """PDFium gives numbers back through pointers."""
    numbers = [kind() for _ in range(count)]
    function(subject, *before, *numbers)
    return [number.value for number in numbers]


def _address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


class Page:
    def __init__(self, number: int, page: Any) -> None:
        self.number, self._page = number, page
        self.width, self.height = page.get_size()
        if page.get_rotation() or page.get_mediabox()[:2] != (0, 0) or max(self.width, self.height) > _LARGEST_SIDE_PT:
            raise UnreadablePageError(f"page {number} has a size or a rotation that no certificate has")
        if raw.FPDFPage_CountObjects(page) > limits.PAGE_OBJECTS:
            raise UnreadablePageError(f"page {number} has more than the limit of {limits.PAGE_OBJECTS} drawn objects")

    def pixels(self, *, without_text: bool = False, onto: Pixels | None = None) -> Pixels:
        """Rows from the top, and in each the red, green and blue of every pixel."""
        width, height = (math.ceil(side * PIXELS_PER_POINT) for side in (self.width, self.height))
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR, rev_byteorder=True)
        picture: Pixels = bitmap.to_numpy()
        picture[:] = 255 if onto is None else onto
        hidden = [handle for kind, handle, _ in self._objects if kind == "text"] if without_text else []
        for handle in hidden:
            raw.FPDFPageObj_SetIsActive(handle, False)
        raw.FPDF_RenderPageBitmap(bitmap, self._page, 0, 0, width, height, 0, raw.FPDF_REVERSE_BYTE_ORDER)
        for handle in hidden:
            raw.FPDFPageObj_SetIsActive(handle, True)
        return picture

    def region(self, box: Box, margin: float = 0.0) -> tuple[slice, slice]:
        """The rows and columns of `pixels` that a box covers."""
        top, bottom = self.height - box.top - margin, self.height - box.bottom + margin
        rows, columns = (
            slice(max(math.floor(low * PIXELS_PER_POINT), 0), max(math.ceil(high * PIXELS_PER_POINT), 0))
            for low, high in ((top, bottom), (box.left - margin, box.right + margin))
        )
        return rows, columns

    @cached_property
    def _objects(self) -> list[tuple[str, Any, bool]]:
        """Each with its kind, and whether it lies in a form. A certificate's only form holds the number of pages."""
        found = []
        for place in range(raw.FPDFPage_CountObjects(self._page)):
            handle = raw.FPDFPage_GetObject(self._page, place)
            kind = raw.FPDFPageObj_GetType(handle)
            in_form = kind == raw.FPDF_PAGEOBJ_FORM and raw.FPDFFormObj_CountObjects(handle) == 1
            if in_form:
                handle = raw.FPDFFormObj_GetObject(handle, 0)
                kind = raw.FPDFPageObj_GetType(handle)
            if kind not in _KINDS or (in_form and _KINDS[kind] != "text"):
                raise UnreadablePageError(f"page {self.number} holds a kind of drawing that no certificate has")
            found.append((_KINDS[kind], handle, in_form))
        return found

    def refuse_unknown_drawings(self) -> None:
        """Raises `UnreadablePageError` for a kind of drawing that no certificate has."""
        _ = self._objects

    def shapes(self, kind: str) -> Iterator[Shape]:
        for order, (found, handle, _) in enumerate(self._objects):
            if found == kind:
                box = Box(*_read(raw.FPDFPageObj_GetBounds, handle, ctypes.c_float, 4))
                stroked = kind == "path" and _read(raw.FPDFPath_GetDrawMode, handle, ctypes.c_int, 2)[1]
                width = _read(raw.FPDFPageObj_GetStrokeWidth, handle, ctypes.c_float, 1)[0] if stroked else 0.0
                yield Shape(order, kind, box, width, 0 < raw.FPDFPath_CountSegments(handle) <= 5)

    @property
    def text(self) -> str:
        """All that a viewer would search or copy, without white space. Far quicker than `runs`."""
        text_page = self._page.get_textpage()
        try:
            return "".join(text_page.get_text_range().split())
        finally:
            text_page.close()

    @cached_property
    def runs(self) -> list[Run]:
        """In the order in which they are drawn."""
        orders = {_address(handle): order for order, (kind, handle, _) in enumerate(self._objects) if kind == "text"}
        text_page = self._page.get_textpage()
        handle, runs = text_page.raw, dict[int, Run]()
        boxes: dict[int, list[tuple[float, float, float, float]]] = {}
        x, y = ctypes.c_double(), ctypes.c_double()
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        for place in range(text_page.count_chars()):
            owner = raw.FPDFText_GetTextObject(handle, place)
            if not owner or raw.FPDFText_IsGenerated(handle, place):
                continue
            code = raw.FPDFText_GetUnicode(handle, place)
            character = "-" if code < 32 and raw.FPDFText_IsHyphen(handle, place) else chr(min(code, 0x10FFFF))
            order = orders[_address(owner)]
            raw.FPDFText_GetCharOrigin(handle, place, x, y)
            raw.FPDFText_GetCharBox(handle, place, left, right, bottom, top)
            box = (left.value, bottom.value, right.value, top.value)
            if order not in runs:
                runs[order], boxes[order] = _start_run(handle, place, owner, order, Box(*box)), [box]
            elif not character.isspace():
                boxes[order].append(box)
            runs[order].text += character
            runs[order].origins.append((x.value, y.value))
        text_page.close()
        for order, run in runs.items():
            lefts, bottoms, rights, tops = zip(*boxes[order], strict=True)
            run.box = Box(min(lefts), min(bottoms), max(rights), max(tops))
        return [runs[order] for order in sorted(runs) if runs[order].text.strip()]


def _start_run(text_page: Any, place: int, owner: Any, order: int, box: Box) -> Run:
    name, matrix = ctypes.create_string_buffer(200), raw.FS_MATRIX()
    raw.FPDFText_GetFontInfo(text_page, place, name, len(name), None)
    raw.FPDFText_GetMatrix(text_page, place, matrix)
    red, green, blue, _ = _read(raw.FPDFPageObj_GetFillColor, owner, ctypes.c_uint, 4)
    return Run(
        order=order,
        font=name.value.decode("latin-1").rpartition("+")[2],
        size=raw.FPDFText_GetFontSize(text_page, place) * math.hypot(matrix.a, matrix.b),
        angle=math.atan2(matrix.b, matrix.a),
        colour=(red, green, blue),
        box=box,
    )


def first_difference(page: Page, seen: Pixels, due: Pixels, *, levels: int, except_in: list[Box]) -> str | None:
    """Where two renderings first differ by more than so many of 255 levels, in words."""
    if seen.shape != due.shape:
        return "in its size"
    if np.array_equal(seen, due):
        return None
    differs = np.maximum(seen, due) - np.minimum(seen, due) > levels
    for box in except_in:
        differs[page.region(box, margin=1)] = False
    if not differs.any():
        return None
    row, column, _ = np.unravel_index(differs.argmax(), differs.shape)
    down, across = (float(pixels) / PIXELS_PER_POINT * 25.4 / 72 for pixels in (row, column))
    return f"{down:.0f} mm from the top and {across:.0f} mm from the left"
