"""What an earlier layout draws beside text: rules, a QR code, a logo, the scale of classes, and charts further back."""

import re
from collections.abc import Iterator
from functools import reduce

from reportlab.lib.units import mm

from tesstd.display.numbers import unit_text
from tesstd.result import TestResult
from tesstd.verification.pages.cells import Cell
from tesstd.verification.pages.numbers import NUMBER, numbers_in
from tesstd.verification.pages.reading import Box, Page, Shape

_LOGO_MARGINS = (60 * mm, 45 * mm)
_QR_SIDE = 25 * mm
# Anything smaller could be part of a drawn letter.
_LEAST_RULE_PT = 18
_THICKEST_RULE_PT = 7
_LEAST_FRAME_PT = 1
_SCALE_REACH_PT = 40


def picture_faults(page: Page, *, has_logo: bool, photographs: int, below: float) -> Iterator[str]:
    """So many photographs may stand on the page below that height."""
    corner = Box(page.width - 20 * mm - _LOGO_MARGINS[0], page.height - _LOGO_MARGINS[1], page.width, page.height)
    pictures = list(page.shapes("picture"))
    allowed = [each for each in pictures if each.box.top < below and each.box.right - each.box.left < page.width / 2]
    pictures = [each for each in pictures if each not in allowed[:photographs]]
    if len(pictures) > (has_logo and page.number == 1) or not all(each.box.within(corner) for each in pictures):
        yield f"page {page.number} holds a picture other than the laboratory's logo and photographs"


def drawing_faults(number: int, paths: list[Shape]) -> Iterator[str]:
    """For the pages at the front, which have no charts."""

    def is_rule_or_shading(shape: Shape) -> bool:
        short, long = sorted((shape.box.right - shape.box.left, shape.box.top - shape.box.bottom))
        return shape.plain and long >= _LEAST_RULE_PT and (short <= _THICKEST_RULE_PT or not shape.line_width)

    others = [shape.box for shape in paths if not is_rule_or_shading(shape)]
    extent = reduce(Box.joined, others) if others else Box(0, 0, 0, 0)
    if max(extent.right - extent.left, extent.top - extent.bottom) > _QR_SIDE:
        yield f"page {number} holds a drawing that is not part of a certificate"


def scale_cells(test: TestResult, cells: list[Cell]) -> list[Cell]:
    """The boxes of the scale of classes, from the best to the worst, if it is drawn."""
    names = [band.name for band in test.label.scale] if test.label else None
    return next((cell.row for cell in cells if [each.text for each in cell.row] == names), [])


def around_scale(test: TestResult, scale: list[Cell], cells: list[Cell], sign: str) -> list[Cell]:
    """The limits under the scale, or the pointer over it, by the sign that they start with."""
    if not (scale and test.label):
        return []
    unit = re.escape(unit_text(test.indices[test.label.loss_index]))
    marked = [cell for cell in cells if re.fullmatch(rf"{sign} {NUMBER.pattern} {unit}†?", cell.text)]
    return [
        cell
        for cell in marked
        if cell.page == scale[0].page and abs(cell.start[1] - scale[0].start[1]) < _SCALE_REACH_PT
    ]


def scale_faults(test: TestResult, scale: list[Cell], cells: list[Cell], paths: list[Shape]) -> Iterator[str]:
    """The pointer and the frame must be on the rated class, and each class must have its own limit."""
    assert test.label
    rated, loss = test.indices[test.label.class_index], test.indices[test.label.loss_index].value
    level = scale[0].start[1]

    def class_at(box: Box) -> int:
        distances = [abs(each.box.left + each.box.right - box.left - box.right) for each in scale]
        return distances.index(min(distances))

    place = [cell.text for cell in scale].index(str(rated.value))
    due: dict[str, dict[int, object]] = {
        "▼": {place: loss},
        "<": dict(enumerate(band.below_w for band in test.label.scale)),
    }
    for sign, values in due.items():
        for cell in around_scale(test, scale, cells, sign):
            value, printed = values.get(class_at(cell.box)), numbers_in(cell.text)
            if not (isinstance(value, float) and len(printed) == 1 and printed[0].rounds(value)):
                yield f"the scale of classes shows {cell} in the wrong place"
    frames = [
        shape.box
        for shape in paths
        if shape.line_width >= _LEAST_FRAME_PT
        and shape.box.bottom - _SCALE_REACH_PT / 2 < level < shape.box.top + _SCALE_REACH_PT / 2
    ]
    pitch = (scale[-1].box.left - scale[0].box.left) / (len(scale) - 1)
    frame = reduce(Box.joined, frames) if frames else scale[place].box
    if class_at(frame) != place or frame.right - frame.left > 1.5 * pitch:
        yield f"the scale of classes frames another class than {rated.value}"
