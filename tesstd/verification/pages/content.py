"""The check of an earlier layout, which can no longer be drawn: by what its pages say."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from tesstd.certificate.attachments import Bundle
from tesstd.evaluation.assessment import Assessment
from tesstd.result import Result, TestResult
from tesstd.verification.pages import artwork, particulars
from tesstd.verification.pages.cells import Cell, cells_of, misread_characters, squeezed
from tesstd.verification.pages.claims import claims_of, comparison_claims
from tesstd.verification.pages.legibility import legibility_faults
from tesstd.verification.pages.numbers import NUMBER
from tesstd.verification.pages.reading import Shape, opened
from tesstd.verification.pages.values import ValueCheck, context_faults
from tesstd.verification.pages.vocabulary import Vocabulary, numbers_of, texts_of
from tesstd.verification.releases import Release

_VERDICTS = ("Valid", "Invalid", "Nonconforming")
_LEAST_HEADING_PT = 9.9
_LARGEST_TICK_PT = 7.1
_TICK = re.compile(rf"{NUMBER.pattern}( °C)?")
_RUNNING_MARGIN_PT = 44
_JOINT_LETTERS = 8


@dataclass
class _Section:
    """The cells under one test's heading at the front, and those of its own pages."""

    front: list[Cell] = field(default_factory=list)
    back: list[Cell] = field(default_factory=list)


def content_faults(pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release) -> list[str]:
    result, faults = assessment.result, []
    has_logo = any(file.role == "logo" for file in result.inputs)
    bodies, running, paths = [], [], {}
    front_pages, texts = None, list(texts_of(assessment, bundle))
    misread = misread_characters("".join(texts))
    with opened(pdf) as pages:
        for page in pages:
            faults += [*legibility_faults(page, misread), *artwork.picture_faults(page, has_logo=has_logo)]
            cells = cells_of(page.number, page.runs)
            body = [cell for cell in cells if _RUNNING_MARGIN_PT < cell.start[1] < page.height - _RUNNING_MARGIN_PT]
            bodies.append(body)
            running += sorted(set(cells).difference(body), key=lambda cell: cell.start)
            if front_pages is None and body and body[0].key == squeezed(f"1{result.tests[0].title}"):
                front_pages = page.number - 1
            if front_pages is None:
                paths[page.number] = list(page.shapes("path"))
                faults += artwork.drawing_faults(page.number, paths[page.number])
            if result.simulated and not any(particulars.SIMULATED_MARK in cell.text.lower() for cell in cells):
                faults.append(f"page {page.number} does not say that the data is simulated")
    if faults or not front_pages:
        return faults or ["the first test has no pages of its own"]
    phrases = Vocabulary(release.phrases)
    vocabulary = Vocabulary(texts, numbers_of(result), phrases)
    cells = _joined_across_pages(bodies, vocabulary, "\n".join(map(squeezed, set(texts))))
    front = [cell for cell in cells if cell.page <= front_pages]
    opening, sections = _sections(cells, result, front_pages)
    scales = [artwork.scale_cells(test, section.front) for test, section in zip(result.tests, sections, strict=True)]
    faults += _verdict_faults(opening, result.verdict, result)
    for test, signed, section, scale in zip(result.tests, bundle.result["tests"], sections, scales, strict=True):
        faults += _test_faults(test, [other["name"] for other in signed["comparisons"]], section, scale, paths)
        faults += [
            *_verdict_faults(section.back, test.verdict, result),
            *particulars.fiche_faults(section.back, test.label.fiche if test.label else None),
        ]
    faults += particulars.particulars_faults(front, result, bundle, phrases)
    faults += particulars.missing_texts([*front, *(cell for cell in running if cell.page == 1)], cells, bundle)
    accounted_for = {cell for scale in scales for cell in (*scale, *artwork.around_scale(scale, front, "<"))}
    for cell in (*cells, *running):
        in_chart = cell.page > front_pages and cell.size <= _LARGEST_TICK_PT
        if cell.overprinted and not in_chart:
            faults.append(f"{cell} is printed over other text")
        elif not (cell in accounted_for or (in_chart and _TICK.fullmatch(cell.text)) or vocabulary.explains(cell.text)):
            faults.append(f"{cell} is not part of it")
    return faults


def _joined_across_pages(bodies: list[list[Cell]], vocabulary: Vocabulary, texts: str) -> list[Cell]:
    """A paragraph or a tall cell may go on at the top of the next page, perhaps under a table's repeated head."""
    continued: dict[Cell, Cell] = {}
    for body, following in pairwise(bodies):
        first_rows = list({id(cell.row): cell.row for cell in following}.values())[:2]
        for part in (cell for row in first_rows for cell in row):
            above = next(
                (cell for cell in reversed(body) if cell.start[0] < part.box.right and part.start[0] < cell.box.right),
                None,
            )
            if above and above.size == part.size and abs(above.start[0] - part.start[0]) < 1:
                whole = continued.get(above, above)
                straddled = whole.key[-_JOINT_LETTERS:] + part.key[:_JOINT_LETTERS] in texts
                broken = not (vocabulary.explains(whole.text) and vocabulary.explains(part.text))
                if straddled or (broken and vocabulary.explains(f"{whole.text} {part.text}")):
                    whole.append(part)
                    continued[part] = whole
    return [cell for body in bodies for cell in body if cell not in continued]


def _sections(cells: list[Cell], result: Result, front_pages: int) -> tuple[list[Cell], list[_Section]]:
    """The cells above the first test's heading, and those under each test's."""
    opening: list[Cell] = []
    sections, current = [_Section() for _ in result.tests], opening
    for cell in cells:
        number = re.match(r"\d{1,2}(?= )", cell.text) if cell.size >= _LEAST_HEADING_PT else None
        place = int(number[0]) - 1 if number else -1
        if 0 <= place < len(sections) and cell.key.startswith(squeezed(f"{place + 1}{result.tests[place].title}")):
            current = sections[place].front if cell.page <= front_pages else sections[place].back
        else:
            current.append(cell)
    return opening, sections


def _verdict_faults(cells: list[Cell], verdict: str, result: Result) -> Iterator[str]:
    shown = [cell.text.lower() for cell in cells if cell.text in _VERDICTS and cell.size >= _LEAST_HEADING_PT]
    if verdict not in shown or set(shown) - {verdict, result.product["model"].lower()}:
        yield f"the verdict is not shown as {verdict}"


def _test_faults(
    test: TestResult, compared: list[str], section: _Section, scale: list[Cell], paths: dict[int, list[Shape]]
) -> Iterator[str]:
    claims = [*claims_of(test), *comparison_claims(test, particulars.OWN_STORE_CAPTION, compared)]
    classes = [band.name for band in test.label.scale] if test.label else []
    yield from ValueCheck(claims, classes).faults(
        section.front, [cell for cell in section.back if cell.size > _LARGEST_TICK_PT]
    )
    yield from context_faults(test, section.front, particulars.CONTEXT_CAPTION)
    if scale:
        yield from artwork.scale_faults(test, scale, section.front, paths[scale[0].page])
