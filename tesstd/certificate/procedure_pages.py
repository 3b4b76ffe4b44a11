"""The pages of one test. The same layout serves every procedure."""

import math
from dataclasses import replace

from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak, Spacer

from tesstd.certificate.contents import Chapter
from tesstd.certificate.front_page import verdict_banner
from tesstd.certificate.issuance import Issuance
from tesstd.certificate.logged_data import (
    data_warnings,
    fluid_sentences,
    intermediate_results,
    logged_data,
    period_sentence,
)
from tesstd.certificate.ratings import budget, fiche, verdict_colour
from tesstd.display.conformity import declarable_notes, label_notes
from tesstd.display.language import translate, worded
from tesstd.display.numbers import check_texts, value_text
from tesstd.display.own_procedures import own_procedure_lines
from tesstd.display.results import (
    comparison_notes,
    comparison_table,
    condition_notes,
    context_text,
    explained,
    failures,
    is_summed_up,
    not_computed,
    plausibility_sentences,
)
from tesstd.display.tables import printed_tables
from tesstd.display.uncertainty import budgeted, plus_minus, uncertainty_notes
from tesstd.display.words import CONTEXT, LIMIT, MEASURED, QUANTITY, UNCERTAINTY, VALUE, word
from tesstd.evaluation.charts import Chart, Map, with_faults
from tesstd.messages import Message
from tesstd.pdf.drawing import draw
from tesstd.pdf.paging import ChapterBreak, text_height
from tesstd.pdf.typesetting import AMBER, RED, TIGHT, WIDTH, Cell, Typesetter
from tesstd.result import ConditionResult, TestResult

_CHART_HEIGHT, _METER_CHART_HEIGHT = 140, 105
_CONDITION_HEAD = (
    Message("page.head.condition", "Condition"),
    MEASURED,
    LIMIT,
    Message("page.head.limit_from", "Limit set by"),
    Message("page.head.status", "Status"),
)
# Two pages, less what is lost where a table or a chart moves on to the next.
_PAGES = 1.6
_MOST_CHARTS = 3


class TestPages:
    """What a customer needs of a test, within two pages, and the rest of it as an annex."""

    __test__ = False

    def __init__(
        self,
        number: int,
        test: TestResult,
        main_index: str | None,
        charts: list[Chart | Map],
        issuance: Issuance,
        setter: Typesetter,
    ) -> None:
        self._test, self._setter, self._title = test, setter, f"{number}  {test.title}"
        self._budgets = sorted(budgeted(test), key=lambda index: index is not test.indices.get(main_index or ""))
        opening = [
            setter.text(self._title, "chapter"),
            *(setter.text(text, "body") for text in _method(test)),
            Spacer(0, 3),
            verdict_banner(test, setter),
            *_own_procedure(test, setter),
            *_indices(test, setter, is_signed=bool(issuance.signer)),
            *fiche(test, setter),
        ]
        middle = [
            *_deviations(test, setter),
            *data_warnings(test, setter),
            *_conditions(test, setter),
            *_assumptions(test, setter),
            *(budget(index, setter) for index in self._budgets[:1]),
            *(self._chart(chart) for chart in charts[:1]),
        ]
        self._room = _PAGES * text_height(issuance.presentation.paper) - _height([*opening, *middle])
        self._left_over: list[Flowable] = []
        self._further_charts = charts[_MOST_CHARTS:]
        tables = self._if_it_fits(_tables(test, setter))
        closing = [part for chart in charts[1:_MOST_CHARTS] for part in self._if_it_fits([self._chart(chart)])]
        closing += self._if_it_fits(_comparisons(test, setter))
        self.main = Chapter(self._title, [ChapterBreak(), *opening, *tables, *middle, *closing])

    def _if_it_fits(self, block: list[Flowable]) -> list[Flowable]:
        if (height := _height(block)) > self._room:
            self._left_over += block
            return []
        self._room -= height
        return block

    def _chart(self, chart: Chart | Map) -> Flowable:
        is_meter = isinstance(chart, Chart) and chart.y_unit not in (None, "degC")
        # Setting the labels refuses any that the font cannot print.
        self._setter.text(" ".join(chart.texts))
        drawing = draw(with_faults(chart, self._test), WIDTH, _METER_CHART_HEIGHT if is_meter else _CHART_HEIGHT)
        return KeepTogether([self._setter.text(chart.title, "section"), drawing])

    def annex(self) -> Chapter:
        test, setter = self._test, self._setter
        title = f"{self._title}: {translate('page.annex', 'annex')}"
        story: list[Flowable] = [PageBreak(), setter.text(title, "chapter")]
        if passed := [each for each in test.conditions if is_summed_up(each)]:
            story += setter.over_table(translate("page.plausibility", "Plausibility checks of the logged data"))
            story.append(_condition_table(passed, setter))
        story += [budget(index, setter) for index in self._budgets[1:]]
        story += [*self._left_over, *map(self._chart, self._further_charts)]
        return Chapter(title, [*story, *intermediate_results(test, setter), *logged_data(test, setter)])


def _height(story: list[Flowable]) -> float:
    parts = [
        part for each in story if not isinstance(each, CondPageBreak) for part in getattr(each, "_content", [each])
    ]
    return sum(part.wrap(WIDTH, math.inf)[1] + part.getSpaceBefore() + part.getSpaceAfter() for part in parts)


def _own_procedure(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.own_procedure:
        return []
    *lines, digest = own_procedure_lines(test.own_procedure)
    heading = _heading(Message("page.own.heading", "The laboratory's own procedure"), setter)
    return [heading, *(setter.text(line, "body", AMBER) for line in lines), setter.text(digest, "note")]


def _heading(title: Message, setter: Typesetter) -> Flowable:
    return setter.text(worded(title), "section")


def _heads(*titles: str) -> list[str]:
    return list(map(worded, titles))


def _method(test: TestResult) -> list[str]:
    named = {"id": test.procedure, "version": test.procedure_version}
    if test.procedure_shipped:
        procedure = translate("page.procedure", "Procedure {id} of tesstd, version {version}.", **named)
    else:
        procedure = translate("page.own_procedure", "The laboratory's own procedure {id}, version {version}.", **named)
    sentences = [
        procedure,
        translate("page.method", "Method: {source}.", source=test.source.rstrip(".")),
        translate("page.data_measured", "The data are measured.")
        if test.origin == "measured"
        else translate("page.data_simulated", "The data are simulated."),
        *(
            [translate("page.unit_serial", "The unit tested has the serial number {serial}.", serial=test.serial)]
            if test.serial
            else []
        ),
    ]
    sentences += [period_sentence(test), *fluid_sentences(test)]
    settings = " ".join(f"{title}: {text}." for title, text in test.parameters.items())
    return [" ".join(sentences), *filter(None, [settings])]


def _indices(test: TestResult, setter: Typesetter, *, is_signed: bool) -> list[Flowable]:
    indices = list(test.indices.values())
    rows: list[list[Cell]] = [
        [*_heads(QUANTITY, Message("page.head.symbol", "Symbol"), VALUE, UNCERTAINTY if test.uncertainty else "")]
    ]
    rows += [
        [setter.formula(index.title), setter.formula(index.symbol or ""), value_text(index), plus_minus(index)]
        for index in indices
    ]
    notes = [f"{worded(CONTEXT)} {context_text(test)}."] if test.context else []
    notes += [*not_computed(indices), *uncertainty_notes(test, indices), *label_notes(test)]
    notes += [*([] if is_signed else declarable_notes(test)), *test.notes]
    return [
        *setter.over_table(translate("page.results", "Results")),
        setter.table(rows, [5, 1.2, 2.1, 2.3 if test.uncertainty else 0.2], numbers=[2], pad=TIGHT),
        *(setter.formula(note, "note") for note in notes),
    ]


def _tables(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    for table, cells in printed_tables(test):
        count = len(cells[0]) - 1
        first = 2.4 if max(len(row[0]) for row in cells) > 12 else 1
        story += [
            *setter.over_table(table.title),
            setter.table(cells, [first, *[1] * count], numbers=range(1, count + 1), pad=TIGHT),
        ]
        story += [setter.text(note, "note") for note in table.notes]
    return story


def _condition_table(conditions: list[ConditionResult], setter: Typesetter) -> Flowable:
    rows: list[list[Cell]] = [[*_heads(*_CONDITION_HEAD)]]
    for check in (check for condition in conditions for check in condition.checks):
        style = "strong" if check.status in ("failed", "explained") else "cell"
        status = setter.text(word(check.status), style, verdict_colour(check.status))
        rows.append([check.title, *check_texts(check), word(check.limit_from), status])
    return setter.table(rows, [5.9, 1.3, 2.3, 1.7, 1.4], numbers=[1, 2], pad=TIGHT)


def _conditions(test: TestResult, setter: Typesetter) -> list[Flowable]:
    listed = [each for each in test.conditions if not is_summed_up(each)]
    sentences = plausibility_sentences(test, has_others=any(each.plausibility for each in listed))
    if not test.deviations:
        sentences.append(translate("page.without_deviations", "No deviation from the procedure was declared."))
    notes = [setter.text(text, "note") for text in condition_notes(replace(test, conditions=listed))]
    notes += [setter.text(text, "note", RED) for text in failures(test, with_ids=False)]
    notes += [setter.text(text, "note", AMBER) for text in explained(test, with_ids=False)]
    return [
        *setter.over_table(translate("page.conditions", "Test conditions and checks of the log")),
        *([_condition_table(listed, setter)] if listed else []),
        Spacer(0, 3),
        *([setter.text(" ".join(sentences), "body")] if sentences else []),
        *notes,
    ]


def _assumptions(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.taken_on_trust:
        return []
    heading = translate("page.assumptions", "Assumptions that the log cannot confirm")
    return [setter.text(f"{heading}: {' '.join(test.taken_on_trust)}", "note")]


def _deviations(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(text, "body", AMBER) for text in test.deviations]
    return [_heading(Message("page.deviations", "Deviations from the procedure"), setter), *texts] if texts else []


def _comparisons(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.comparisons:
        return []
    indices, stores = comparison_table(test)
    head: list[Cell] = [
        translate("page.head.store", "Store"),
        *(setter.formula(index.symbol or index.title, "head number") for index in indices),
        translate("page.head.test_conditions", "Test conditions"),
    ]
    rows: list[list[Cell]] = [
        [setter.text(name, "cell" if place else "strong"), *values, setter.text(conditions, "note")]
        for place, (name, values, conditions) in enumerate(stores)
    ]
    table = setter.table(
        [head, *rows], [3, *[1.8 if len(indices) < 4 else 1.2] * len(indices), 4.4], numbers=range(1, len(indices) + 1)
    )
    notes = [setter.formula(note, "note") for note in comparison_notes(test)]
    return [*setter.over_table(translate("page.comparisons", "Comparison with other stores")), table, *notes]
