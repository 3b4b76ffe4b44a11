"""The pages of one test. The same layout serves every procedure."""

from reportlab.platypus import Flowable, KeepTogether, Spacer

from tesstd.certificate.front_page import verdict_banner
from tesstd.certificate.ratings import budgets, fiche, verdict_colour
from tesstd.display.conformity import label_notes
from tesstd.display.language import translate, worded
from tesstd.display.numbers import check_texts, number_text, trimmed, value_text
from tesstd.display.results import (
    comparison_notes,
    comparison_table,
    condition_notes,
    context_text,
    explained,
    failures,
    not_computed,
)
from tesstd.display.tables import printed_tables
from tesstd.display.uncertainty import plus_minus, uncertainty_notes
from tesstd.display.words import CONTEXT, LIMIT, MEASURED, QUANTITY, UNCERTAINTY, VALUE, line_number, word
from tesstd.errors import Finding
from tesstd.evaluation.charts import Chart, Map, with_faults
from tesstd.messages import Message, from_to
from tesstd.pdf.drawing import draw
from tesstd.pdf.paging import ChapterBreak
from tesstd.pdf.typesetting import AMBER, RED, WIDTH, Cell, Typesetter
from tesstd.result import TestResult
from tesstd.units import unit_label

_CHART_HEIGHT, _METER_CHART_HEIGHT = 140, 105
_HOUR = 3600
_CONDITION_HEAD = (
    Message("page.head.condition", "Condition"),
    MEASURED,
    LIMIT,
    Message("page.head.limit_from", "Limit set by"),
    Message("page.head.status", "Status"),
)
_PHASE_HEAD = (Message("page.head.phase", "Phase"), Message("page.head.time", "Time in h"))
_CHANNEL_HEAD = (
    Message("page.head.channel", "Channel"),
    Message("page.head.column", "Column"),
    Message("page.head.unit_and_place", "Unit, position"),
)


def pages_of_test(number: int, test: TestResult, charts: list[Chart | Map], setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = [
        ChapterBreak(),
        setter.text(f"{number}  {test.title}", "chapter"),
        *(setter.text(text, "body") for text in _method(test)),
        Spacer(0, 3),
        verdict_banner(test, setter),
    ]
    for section in (_indices, fiche, _tables, _deviations, _conditions, _assumptions, budgets, _comparisons):
        story += section(test, setter)
    for chart in charts:
        is_meter = isinstance(chart, Chart) and chart.y_unit not in (None, "degC")
        # Setting the labels refuses any that the font cannot print.
        setter.text(" ".join(chart.texts))
        drawing = draw(with_faults(chart, test), WIDTH, _METER_CHART_HEIGHT if is_meter else _CHART_HEIGHT)
        story.append(KeepTogether([setter.text(chart.title, "section"), drawing]))
    return story + _terms(test, setter) + _data(test, setter)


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
    settings = " ".join(f"{title}: {text}." for title, text in test.parameters.items())
    return [" ".join(sentences), *filter(None, [settings])]


def _indices(test: TestResult, setter: Typesetter) -> list[Flowable]:
    indices = list(test.indices.values())
    rows: list[list[Cell]] = [
        [*_heads(QUANTITY, Message("page.head.symbol", "Symbol"), VALUE, UNCERTAINTY if test.uncertainty else "")]
    ]
    rows += [
        [setter.formula(index.title), setter.formula(index.symbol or ""), value_text(index), plus_minus(index)]
        for index in indices
    ]
    notes = [f"{worded(CONTEXT)} {context_text(test)}."] if test.context else []
    notes += [*not_computed(indices), *uncertainty_notes(test, indices), *label_notes(test), *test.notes]
    return [
        *setter.over_table(translate("page.results", "Results")),
        setter.table(rows, [5, 1.2, 2.1, 2.3 if test.uncertainty else 0.2], numbers=[2]),
        *(setter.formula(note, "note") for note in notes),
    ]


def _tables(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    for table, cells in printed_tables(test):
        count = len(cells[0]) - 1
        first = 2.4 if max(len(row[0]) for row in cells) > 12 else 1
        story += [
            *setter.over_table(table.title),
            setter.table(cells, [first, *[1] * count], numbers=range(1, count + 1)),
        ]
        story += [setter.text(note, "note") for note in table.notes]
    return story


def _conditions(test: TestResult, setter: Typesetter) -> list[Flowable]:
    rows: list[list[Cell]] = [[*_heads(*_CONDITION_HEAD)]]
    for condition in test.conditions:
        for check in condition.checks:
            style = "strong" if check.status in ("failed", "explained") else "cell"
            status = setter.text(word(check.status), style, verdict_colour(check.status))
            rows.append([check.title, *check_texts(check), word(check.limit_from), status])
    notes = [setter.text(text, "note") for text in condition_notes(test)]
    notes += [setter.text(text, "note", RED) for text in failures(test, with_ids=False)]
    notes += [setter.text(text, "note", AMBER) for text in explained(test, with_ids=False)]
    table = setter.table(rows, [6.2, 1.3, 1.9, 1.5, 1.55], numbers=[1, 2])
    return [*setter.over_table(translate("page.conditions", "Test conditions and checks of the log")), table, *notes]


def _assumptions(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(text, "body") for text in test.taken_on_trust]
    return (
        [_heading(Message("page.assumptions", "Assumptions that the log cannot confirm"), setter), *texts]
        if texts
        else []
    )


def _deviations(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(text, "body", AMBER) for text in test.deviations]
    return [
        _heading(Message("page.deviations", "Deviations from the procedure"), setter),
        *(texts or [setter.text(translate("page.no_deviations", "None were declared."), "body")]),
    ]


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


def _hours(seconds: float) -> str:
    return number_text(seconds / _HOUR, 3)


def _terms(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    if test.terms:
        terms: list[list[Cell]] = [
            [setter.formula(", ".join(filter(None, (term.title, term.symbol)))), value_text(term)]
            for term in test.terms.values()
        ]
        story += [
            *setter.over_table(translate("page.terms", "Intermediate results")),
            setter.double_table(_heads(QUANTITY, VALUE), terms, [2.1, 1], [1]),
            *(setter.formula(note, "note") for note in not_computed(test.terms.values())),
        ]
    if test.phases:
        phases = [[phase.title, worded(from_to(_hours(phase.start_s), _hours(phase.end_s)))] for phase in test.phases]
        story += [
            _heading(Message("page.phases", "Phases"), setter),
            setter.double_table(_heads(*_PHASE_HEAD), phases, [1.5, 1], [1]),
        ]
        if test.log.start_s:
            late = translate(
                "page.late_start",
                "These times count from the start of the evaluated period, {hours} h after the start of the log.",
                hours=_hours(test.log.start_s),
            )
            story.append(setter.text(late, "note"))
    return story


def _data(test: TestResult, setter: Typesetter) -> list[Flowable]:
    log = test.log
    files = ", ".join(each.file + (f" ({each.sheet})" if each.sheet else "") for each in log.readings)
    period = translate(
        "page.period",
        "The evaluated period runs from {start} to {end} h after the start of the log in {files}, and has {rows} rows.",
        start=_hours(log.start_s),
        end=_hours(log.end_s),
        files=files,
        rows=log.rows,
    )
    sentences = [period, *(_fluid_text(circuit, fluid) for circuit, fluid in log.fluids.items())]
    sentences += [
        translate(
            "page.threshold",
            "Readings of the {channel} below {threshold} are taken as zero.",
            channel=channel.name,
            threshold=f"{trimmed(number_text(channel.threshold, significant=3))} {unit_label(channel.unit)}",
        )
        for channel in log.channels
        if channel.threshold
    ]
    rows = [
        [
            channel.name[:1].upper() + channel.name[1:],
            channel.column,
            ", ".join(filter(None, (unit_label(channel.unit), channel.place))),
        ]
        for channel in log.channels
    ]
    findings = [
        setter.text(_finding_text(finding), "body", AMBER if finding.severity != "note" else None)
        for finding in test.findings
    ]
    return [
        _heading(Message("page.data", "Logged data"), setter),
        setter.text(" ".join(sentences), "body"),
        setter.double_table(_heads(*_CHANNEL_HEAD), rows, [1.7, 1, 1.25]),
        _heading(Message("page.findings", "Notes on the data"), setter),
        *(
            findings
            or [
                setter.text(
                    translate("page.no_findings", "No reading had to be interpolated, left out or converted."), "body"
                )
            ]
        ),
    ]


def _fluid_text(circuit: str, fluid: str) -> str:
    if circuit == "charge":
        return translate("page.charge_fluid", "The charge circuit holds {fluid}.", fluid=fluid)
    return translate("page.discharge_fluid", "The discharge circuit holds {fluid}.", fluid=fluid)


def _finding_text(finding: Finding) -> str:
    """Its place in a log. Keys and remedies are for the laboratory, which sees them in the terminal."""
    line = finding.line and line_number(finding.line)
    column = finding.column and translate("page.column", "column '{column}'", column=finding.column)
    place = "" if finding.key else ", ".join(part for part in (finding.file, line, column) if part)
    return f"{place}: {finding.message}" if place else finding.message
