"""A Result as one list of blocks, which the terminal, a notebook and the web pages each render in their own way."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from tesstd.display.conformity import (
    CONFORMITY_HEAD,
    conformity_notes,
    conformity_rows,
    declarable_notes,
    fiche_rows,
    label_notes,
)
from tesstd.display.instruments import instrument_notes, instrument_table
from tesstd.display.interfaces import Interface
from tesstd.display.numbers import check_texts, declared_text, value_text
from tesstd.display.own_procedures import own_procedure_lines
from tesstd.display.results import (
    comparison_notes,
    comparison_table,
    condition_notes,
    context_text,
    explained,
    failures,
    not_computed,
)
from tesstd.display.samples import as_judged, sample_notes, sample_table, without_unit_statements
from tesstd.display.tables import printed_tables
from tesstd.display.uncertainty import (
    BUDGET_HEAD,
    budget_rows,
    budgeted,
    interval_text,
    omissions,
    plus_minus,
    uncertainty_notes,
)
from tesstd.errors import Finding
from tesstd.result import Result, Sample, TestResult, Verdict

Tone = Literal["plain", "note", "doubtful", "bad"]

_LARGEST_BUDGET_LINES = 6


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Grid:
    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()
    """The columns that are set flush right."""


Block = Paragraph | Grid


@dataclass(frozen=True)
class Section:
    title: str
    """Empty for one that follows its chapter's heading directly."""
    blocks: list[Block]
    is_detail: bool = True
    """Whether a short view may leave it out or fold it away."""


@dataclass(frozen=True)
class Chapter:
    title: str
    sections: list[Section] = field(default_factory=list)
    test: int | None = None
    """If it is about one test: its place in the Result, from 0."""
    verdict: Verdict | None = None


def product_text(result: Result) -> str:
    return f"{result.product['manufacturer']} {result.product['model']}, {declared_text(result.store['volume'])}"


def outline(result: Result, interface: Interface) -> list[Chapter]:
    """All that stands below the product's name and the verdict."""
    result = without_unit_statements(result)
    chapters = []
    if result.remarks:
        remarks = Section("", [Paragraph(remark) for remark in result.remarks], is_detail=False)
        chapters.append(Chapter("Remarks by the laboratory", [remarks]))
    chapters += [_of_test(place, test, interface) for place, test in enumerate(result.tests)]
    chapters += [_of_sample(sample, result) for sample in result.samples]
    if result.rig and result.rig.instruments:
        head, *rows = instrument_table(result.rig)
        instruments = Section("", [Grid(head, rows), *_notes(instrument_notes(result.rig))])
        chapters.append(Chapter(f"Test rig: {result.rig.name}", [instruments]))
    return chapters


def _notes(texts: Iterable[str | None]) -> list[Block]:
    return [Paragraph(text, "note") for text in texts if text]


def _of_test(place: int, test: TestResult, interface: Interface) -> Chapter:
    marks = [test.procedure, test.origin]
    if test.serial:
        marks.append(f"serial number {test.serial}")
    ways_out = [each for each in test.findings if test.verdict == "invalid" and each.severity == "note" and each.remedy]
    sections = [
        Section("", [*_reservations(test, interface), *_indices(test, interface)], is_detail=False),
        _declared_values(test),
        Section(
            "The laboratory's own procedure",
            list(map(Paragraph, own_procedure_lines(test.own_procedure))),
            is_detail=False,
        ),
        findings_section(test.findings, interface, notes=False),
        Section("", [Paragraph(str(interface.finding(each)), "doubtful") for each in ways_out], is_detail=False),
        *_tables(test),
        _conditions(test),
        *_budgets(test),
        _comparisons(test),
        findings_section([each for each in test.findings if each not in ways_out], interface, notes=True),
    ]
    title = f"Test {place + 1}: {test.title} ({', '.join(marks)})"
    return Chapter(title, [section for section in sections if section.blocks], place, test.verdict)


def _reservations(test: TestResult, interface: Interface) -> list[Block]:
    conditions = [replace(each, remedy=each.remedy and interface.remedy(each.remedy)) for each in test.conditions]
    failed = failures(replace(test, conditions=conditions), with_ids=interface.shows_ids)
    return [
        *(Paragraph(f"Failed: {text}", "bad") for text in failed),
        *(Paragraph(text, "doubtful") for text in explained(test, with_ids=interface.shows_ids)),
        *(Paragraph(f"Deviation: {text}", "doubtful") for text in test.deviations),
    ]


def _indices(test: TestResult, interface: Interface) -> list[Block]:
    indices = list(test.indices.values())
    columns = {"Quantity": [index.title for index in indices]}
    if interface.shows_ids:
        columns["Id"] = list(test.indices)
    first_number = len(columns)
    columns["Value"] = list(map(value_text, indices))
    if test.uncertainty:
        columns["Uncertainty"] = list(map(plus_minus, indices))
    blocks: list[Block] = [Grid(list(columns), list(zip(*columns.values(), strict=True)), [first_number])]
    if test.context:
        blocks.append(Paragraph(f"Under these conditions: {context_text(test)}."))
    blocks += map(Paragraph, declarable_notes(test))
    return blocks + _notes([*not_computed(indices), *uncertainty_notes(test, indices), *label_notes(test)])


def _declared_values(test: TestResult) -> Section:
    blocks: list[Block] = []
    if test.conformity:
        blocks = [Grid(CONFORMITY_HEAD, conformity_rows(test), [1, 2, 3]), *_notes(conformity_notes(test))]
    return Section("Declared values", blocks, is_detail=False)


def _tables(test: TestResult) -> list[Section]:
    sections = [Section("About these results", _notes(test.notes))]
    if test.label and test.label.fiche:
        head = ("Entry", "As measured or, if less favourable, as declared")
        sections.append(Section("Product fiche", [Grid(head, fiche_rows(test.label.fiche))]))
    for table, (head_cells, *rows) in printed_tables(test):
        sections.append(Section(table.title, [Grid(head_cells, rows, range(1, len(head_cells))), *_notes(table.notes)]))
    return sections


def _conditions(test: TestResult) -> Section:
    rows = [(check.title, *check_texts(check), check.status) for each in test.conditions for check in each.checks]
    notes = condition_notes(test)
    if test.taken_on_trust:
        notes.append(f"Assumptions that the log cannot confirm: {' '.join(test.taken_on_trust)}")
    return Section("Conditions", [Grid(("Condition", "Measured", "Limit", "Status"), rows, [1, 2]), *_notes(notes)])


def _budgets(test: TestResult) -> list[Section]:
    return [
        Section(
            f"Uncertainty budget: {index.title}, {value_text(index)} {plus_minus(index)}",
            [
                Grid(BUDGET_HEAD, budget_rows(index, _LARGEST_BUDGET_LINES), [2, 3]),
                *_notes([interval_text(index), *omissions([index])]),
            ],
        )
        for index in budgeted(test)
    ]


def _comparisons(test: TestResult) -> Section:
    blocks: list[Block] = []
    if test.comparisons:
        indices, (own, *others) = comparison_table(test)
        # Footnotes keep the table narrow enough for a terminal or a phone.
        likenesses = list(dict.fromkeys(likeness for _, _, likeness in others))
        rows = [(own[0], *own[1])]
        rows += [(f"{name} [{likenesses.index(likeness) + 1}]", *values) for name, values, likeness in others]
        head = ("Compared with", *(index.symbol or index.title for index in indices))
        footnotes = [f"[{number}] {likeness}" for number, likeness in enumerate(likenesses, 1)]
        sources = dict.fromkeys(other.full_citation for other in test.comparisons)
        blocks = [Grid(head, rows, range(1, len(head))), *_notes([*footnotes, *comparison_notes(test), *sources])]
    return Section("Comparison with other stores", blocks)


def findings_section(findings: list[Finding], interface: Interface, *, notes: bool) -> Section:
    """Either the mere notes, or all that needs attention."""
    blocks: list[Block] = [
        Paragraph(f"{each.severity.capitalize()}: {interface.finding(each)}", "note" if notes else "doubtful")
        for each in findings
        if (each.severity == "note") == notes
    ]
    return Section("Notes on the data" if notes else "Warnings and questions", blocks, is_detail=notes)


def _of_sample(sample: Sample, result: Result) -> Chapter:
    head, *rows = sample_table(sample, result)
    summary = Section(
        "", [Grid(head, rows, range(1, len(head))), *_notes(sample_notes(sample, result))], is_detail=False
    )
    declared = _declared_values(as_judged(sample, result))
    title = f"{result.tests[sample.tests[0] - 1].title}: summary of {len(sample.tests)} units"
    return Chapter(title, [summary, declared] if declared.blocks else [summary])
