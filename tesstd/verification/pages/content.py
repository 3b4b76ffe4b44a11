"""The check of an earlier layout, which can no longer be drawn: by what its pages say."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise, takewhile

from tesstd.certificate.attachments import Bundle
from tesstd.certificate.replacement import replacement_lines
from tesstd.display.language import Language, current, speaking, worded
from tesstd.display.presentation import Presentation, presented
from tesstd.display.words import PHOTOGRAPHS, SIMULATED_MARK, VERDICTS
from tesstd.evaluation.assessment import Assessment
from tesstd.result import Result, TestResult
from tesstd.verification.facts import as_signed
from tesstd.verification.pages import artwork, particulars
from tesstd.verification.pages.cells import Cell, cells_of, misread_characters, squeezed
from tesstd.verification.pages.claims import claims_of, comparison_claims, sample_claims
from tesstd.verification.pages.legibility import legibility_faults
from tesstd.verification.pages.numbers import NUMBER
from tesstd.verification.pages.reading import Shape, opened
from tesstd.verification.pages.values import ValueCheck, context_faults
from tesstd.verification.pages.vocabulary import Vocabulary, numbers_of, texts_of
from tesstd.verification.pages.wording import fixed_phrases
from tesstd.verification.releases import Release
from tesstd.version import SHORT_LAYOUT

_LEAST_HEADING_PT = 9.9
_LEAST_CHAPTER_PT = 12.9
_LARGEST_TICK_PT = 7.1
_TICK = re.compile(rf"{NUMBER.pattern}( °[CF])?")
_RUNNING_MARGIN_PT = 44
_JOINT_LETTERS = 8


@dataclass
class _Pages:
    bodies: list[list[Cell]] = field(default_factory=list)
    running: list[Cell] = field(default_factory=list)
    """Heads and feet."""
    first_chapter: Cell | None = None
    """The heading of the first test's own pages. All before it is the front."""
    paths: dict[int, list[Shape]] = field(default_factory=dict)
    """What is drawn at the front, by page."""


@dataclass
class _Section:
    """The cells under one test's heading at the front, and those of its own pages."""

    front: list[Cell] = field(default_factory=list)
    back: list[Cell] = field(default_factory=list)


def content_faults(
    pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release, language: Language
) -> list[str]:
    """The first layout printed the result as it is. Later ones print it through their release's own catalogue."""
    with speaking(language):
        if release.layout == 1:
            plain_issuance = replace(bundle.issuance, presentation=Presentation())
            return _faults(pdf, assessment, replace(bundle, issuance=plain_issuance), release, [])
        result = replace(as_signed(assessment.result, bundle.result, release), software=bundle.result["software"])
        signed = replace(assessment, result=result)
        shown = presented(signed, bundle.issuance.presentation.units, release.layout)
        bundle, on_replacement = replace(bundle, result=shown.to_dict()), replacement_lines(signed, bundle.issuance)
        return _faults(pdf, replace(assessment, result=shown), bundle, release, on_replacement)


def _read_pages(pdf: bytes, result: Result, misread: frozenset[str]) -> tuple[_Pages, list[str]]:
    read = _Pages()
    faults: list[str] = []
    has_logo = any(file.role == "logo" for file in result.inputs)
    first_chapter = squeezed(f"1{result.tests[0].title}")
    photographs, among_photographs = len(result.photographs), False
    with opened(pdf) as pages:
        for page in pages:
            cells = cells_of(page.number, page.runs)
            body = [cell for cell in cells if _RUNNING_MARGIN_PT < cell.start[1] < page.height - _RUNNING_MARGIN_PT]
            read.bodies.append(body)
            read.running += sorted(set(cells).difference(body), key=lambda cell: cell.start)
            chapters = {cell.key: cell for cell in reversed(body) if cell.size >= _LEAST_CHAPTER_PT}
            if not read.first_chapter:
                read.first_chapter = chapters.get(first_chapter) if page.number > 1 else None
                foot = read.first_chapter.start[1] if read.first_chapter else 0
                read.paths[page.number] = [path for path in page.shapes("path") if path.box.top > foot]
                faults += artwork.drawing_faults(page.number, read.paths[page.number])
            caption = read.first_chapter and chapters.get(squeezed(worded(PHOTOGRAPHS)))
            below = page.height if among_photographs else 0
            if caption:
                below = caption.start[1]
            faults += legibility_faults(page, misread)
            faults += artwork.picture_faults(page, has_logo=has_logo, photographs=photographs, below=below)
            if among_photographs := bool(below):
                photographs = max(photographs - len(list(page.shapes("picture"))), 0)
            simulated = worded(SIMULATED_MARK).casefold()
            if result.simulated and not any(simulated in cell.text.casefold() for cell in cells):
                faults.append(f"page {page.number} does not say that the data is simulated")
    return read, faults


def _faults(
    pdf: bytes, assessment: Assessment, bundle: Bundle, release: Release, on_replacement: list[str]
) -> list[str]:
    result, texts = assessment.result, [*texts_of(assessment, bundle), *on_replacement]
    read, faults = _read_pages(pdf, result, misread_characters("".join(texts)))
    if faults or not read.first_chapter:
        return faults or ["the first test has no pages of its own"]
    bodies, running, paths = read.bodies, read.running, read.paths
    phrases = Vocabulary(fixed_phrases(release, current()))
    vocabulary = Vocabulary(texts, numbers_of(result), phrases)
    whole_texts = set(map(squeezed, texts))
    cells = _joined_across_pages(bodies, vocabulary, "\n".join(whole_texts))
    front = list(takewhile(lambda cell: cell is not read.first_chapter, cells))
    at_front = set(front)
    opening, sections = _sections(cells, result, at_front)
    if release.layout > 1 and front[0].key != squeezed(result.laboratory["name"]):
        faults.append("the letterhead does not name the laboratory")
    of_samples = [claim for sample in result.samples for claim in sample_claims(sample, result)]
    classes = [band.name for test in result.tests if test.label for band in test.label.scale]
    faults += ValueCheck(of_samples, classes).faults([], opening)
    is_short = release.layout >= SHORT_LAYOUT and not bundle.issuance.presentation.annex
    in_samples = {number for sample in result.samples for number in sample.tests}
    scales = [artwork.scale_cells(test, section.front) for test, section in zip(result.tests, sections, strict=True)]
    faults += _verdict_faults(opening, result.verdict, result)
    for number, (test, section, scale) in enumerate(zip(result.tests, sections, scales, strict=True), 1):
        compared = [other["name"] for other in bundle.result["tests"][number - 1]["comparisons"]]
        faults += _test_faults(test, compared, section, has_summary=number not in in_samples, is_short=is_short)
        if number not in in_samples:
            ours = [cell for cell in section.front if cell.key not in whole_texts]
            faults += context_faults(test, ours)
        faults += artwork.scale_faults(test, scale, section.front, paths[scale[0].page]) if scale else []
        faults += [
            *_verdict_faults(section.back, test.verdict, result),
            *particulars.fiche_faults(section.back, test.label.fiche if test.label else None),
        ]
    faults += particulars.particulars_faults(front, result, bundle, phrases)
    faults += particulars.missing_texts(
        [*front, *(cell for cell in running if cell.page == 1)], cells, bundle, is_short=is_short
    )
    accounted_for = {
        cell
        for test, scale in zip(result.tests, scales, strict=True)
        for cell in (*scale, *artwork.around_scale(test, scale, front, "<"))
    }
    for cell in (*cells, *running):
        in_chart = cell not in at_front and cell.size <= _LARGEST_TICK_PT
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


def _sections(cells: list[Cell], result: Result, at_front: set[Cell]) -> tuple[list[Cell], list[_Section]]:
    """The cells above the first test's heading, and those under each test's."""
    opening: list[Cell] = []
    sections, current = [_Section() for _ in result.tests], opening
    for cell in cells:
        number = re.match(r"\d{1,2}(?= )", cell.text) if cell.size >= _LEAST_HEADING_PT else None
        place = int(number[0]) - 1 if number else -1
        if 0 <= place < len(sections) and cell.key.startswith(squeezed(f"{place + 1}{result.tests[place].title}")):
            current = sections[place].front if cell in at_front else sections[place].back
        else:
            current.append(cell)
    return opening, sections


def _verdict_faults(cells: list[Cell], verdict: str, result: Result) -> Iterator[str]:
    words = {worded(heading): key for key, heading in VERDICTS.items()}
    shown = [cell.text for cell in cells if cell.text in words and cell.size >= _LEAST_HEADING_PT]
    names = (result.product["model"], result.laboratory["name"])
    contrary = {text for text in shown if words[text] != verdict and text not in names}
    if contrary or verdict not in map(words.get, shown):
        yield f"the verdict is not shown as {verdict}"


def _test_faults(
    test: TestResult, compared: list[str], section: _Section, *, has_summary: bool, is_short: bool
) -> Iterator[str]:
    claims = [
        *claims_of(test, has_summary=has_summary, is_short=is_short),
        *comparison_claims(test, compared),
    ]
    classes = [band.name for band in test.label.scale] if test.label else []
    yield from ValueCheck(claims, classes).faults(
        section.front, [cell for cell in section.back if cell.size > _LARGEST_TICK_PT]
    )
