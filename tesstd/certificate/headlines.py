"""The summaries at the front: of one test, or of several units of one model."""

from typing import Any

from reportlab.platypus import Flowable, Spacer

from tesstd.certificate.ratings import class_scale, conformity_block
from tesstd.display.conformity import label_notes
from tesstd.display.language import translate, worded
from tesstd.display.numbers import lower_first, value_text
from tesstd.display.results import context_text, explained, failures, not_computed
from tesstd.display.samples import as_judged, sample_notes, sample_table, unit_title, units_of
from tesstd.display.uncertainty import plus_minus, uncertainty_caveats
from tesstd.display.words import CONTEXT, serial_number, word
from tesstd.pdf.typesetting import AMBER, RED, Cell, Typesetter, column_widths, grid
from tesstd.result import Result, Sample, TestResult

_TILES_PER_ROW = 4


def _method(test: TestResult) -> list[str]:
    marks = [test.procedure]
    if not test.procedure_shipped:
        marks.append(translate("page.own_procedure_mark", "the laboratory's own procedure"))
    if test.origin != "measured":
        marks.append(word(test.origin))
    return marks


def summary_of_test(number: int, test: TestResult, setter: Typesetter) -> list[Flowable]:
    marks = _method(test)
    if test.verdict != "valid":
        marks.append(word(test.verdict))
    if test.serial:
        marks.append(serial_number(test.serial))
    story: list[Flowable] = [setter.text(f"{number}  {test.title} ({', '.join(marks)})", "section")]
    indices = list(test.headlines.values())
    tiles: list[Cell] = [
        [
            setter.text(value_text(index), "figure"),
            setter.text(plus_minus(index)),
            setter.formula(f"{index.symbol}: {lower_first(index.title)}" if index.symbol else index.title, "note"),
        ]
        for index in indices
    ]
    tiles += [""] * (-len(tiles) % _TILES_PER_ROW)
    rows = [tiles[start : start + _TILES_PER_ROW] for start in range(0, len(tiles), _TILES_PER_ROW)]
    padding = [("LEFTPADDING", (0, 0), (-1, -1), 0), ("RIGHTPADDING", (0, 0), (-1, -1), 9)]
    story.append(grid(rows, column_widths(rows, [1] * _TILES_PER_ROW, padding=14), padding, pad=1))
    if test.context:
        story.append(setter.text(f"{worded(CONTEXT)} {context_text(test)}.", "note"))
    story += [setter.formula(text, "note") for text in not_computed(indices)]
    if test.uncertainty:
        story += [setter.formula(text, "note") for text in uncertainty_caveats(indices)]
    if test.label and test.indices[test.label.class_index].headline:
        story += [*class_scale(test, setter), *(setter.text(text, "note", AMBER) for text in label_notes(test))]
    return story + conformity_block(test, setter)


def summary_of_sample(sample: Sample, result: Result, setter: Typesetter) -> list[Flowable]:
    units, rows = units_of(sample, result), sample_table(sample, result)
    first, count = units[sample.tests[0]], len(rows[0]) - 1
    title = translate("page.sample_title", "{title}: {count} units", title=first.title, count=len(units))
    story: list[Flowable] = [
        setter.text(f"{title} ({', '.join(_method(first))})", "section"),
        setter.table(rows, [1.5, *[1] * count], numbers=range(1, count + 1)),
        *(setter.formula(text, "note") for text in sample_notes(sample, result)),
        *conformity_block(as_judged(sample, result), setter),
    ]
    for number, test in units.items():
        if own := conformity_block(test, setter):
            story += [setter.text(f"{unit_title(number, test)}:", "note"), *own]
    return story


def reservations(result: Result, setter: Typesetter) -> list[Flowable]:
    """Return all that qualifies the results. It stands above them, so that no language or paper moves it overleaf."""
    lines = []
    for number, test in enumerate(result.tests, 1):
        for text, style, colour in _reservations(number, test):
            numbered = translate("page.in_test", "Test {number}. {text}", number=number, text=text)
            lines.append((numbered if result.tests[1:] else text, style, colour))
    lines.sort(key=lambda line: (line[2] is not RED, line[1] != "cell"))
    return [Spacer(0, 4), *(setter.text(*line) for line in lines)] if lines else []


def _reservations(number: int, test: TestResult) -> list[tuple[str, Any, Any]]:
    lines = [
        (translate("page.not_met", "Not met: {text}", text=text), "cell", RED)
        for text in failures(test, with_ids=False)
    ]
    lines += [(text, "cell", AMBER) for text in explained(test, with_ids=False)]
    if any(finding.severity != "note" for finding in test.findings):
        warned = translate(
            "page.see_warnings", "There are warnings about the data; see the pages of test {number}.", number=number
        )
        lines.append((warned, "cell", AMBER))
    if test.own_procedure and test.own_procedure.differences:
        differs = translate("page.own.see_differences", "The test's pages list how its method differs from tesstd's.")
        lines.append((differs, "cell", AMBER))
    return lines + [
        (translate("page.deviation", "Deviation: {text}", text=text), "note", AMBER) for text in test.deviations
    ]
