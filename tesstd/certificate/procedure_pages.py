"""The pages of one test. The same layout serves every procedure."""

from reportlab.platypus import Flowable, KeepTogether, PageBreak, Spacer

from tesstd.certificate.front_page import verdict_banner
from tesstd.certificate.ratings import budgets, fiche, verdict_colour
from tesstd.display.conformity import label_notes
from tesstd.display.numbers import check_texts, value_text
from tesstd.display.results import comparison_notes, comparison_table, context_text, explained, failures, not_computed
from tesstd.display.tables import printed_tables
from tesstd.display.uncertainty import plus_minus, uncertainty_notes
from tesstd.evaluation.charts import Chart, Map, with_faults
from tesstd.pdf.drawing import draw
from tesstd.pdf.typesetting import AMBER, RED, WIDTH, Cell, Typesetter
from tesstd.result import TestResult
from tesstd.units import unit_label

_CHART_HEIGHT, _FLOW_CHART_HEIGHT = 140, 95


def pages_of_test(number: int, test: TestResult, charts: list[Chart | Map], setter: Typesetter) -> list[Flowable]:
    whose = "shipped with tesstd" if test.procedure_shipped else "the laboratory's own"
    settings = "".join(f" {name}: {text}." for name, text in test.parameters.items())
    story: list[Flowable] = [
        PageBreak(),
        setter.text(f"{number}  {test.title}", "chapter"),
        setter.text(
            f"Method: {test.procedure}, version {test.procedure_version}, {whose}; {test.source}. Data: {test.origin}.",
            "body",
        ),
        *([setter.text(f"Parameters:{settings}", "body")] if settings else []),
        Spacer(0, 3),
        verdict_banner(test, setter),
    ]
    for section in (_indices, fiche, _tables, _conditions, _taken_on_trust, _deviations, budgets, _comparisons):
        story += section(test, setter)
    for chart in charts:
        if isinstance(chart, Chart):
            # Setting the labels refuses any that the font cannot print.
            setter.text(
                " ".join(
                    [*(line.label for line in chart.series), *(band[0] for band in chart.bands), *chart.categories]
                )
            )
        height = _FLOW_CHART_HEIGHT if chart.y_label.startswith(("Flow", "Power")) else _CHART_HEIGHT
        story.append(KeepTogether([setter.text(chart.title, "section"), draw(with_faults(chart, test), WIDTH, height)]))
    return story + _terms(test, setter) + _data(test, setter)


def _indices(test: TestResult, setter: Typesetter) -> list[Flowable]:
    indices = list(test.indices.values())
    rows: list[list[Cell]] = [["Index", "Symbol", "Value", "Uncertainty" if test.uncertainty else ""]]
    rows += [
        [setter.formula(index.title), setter.formula(index.symbol or ""), value_text(index), plus_minus(index)]
        for index in indices
    ]
    notes = [f"Under these conditions: {context_text(test)}."] if test.context else []
    notes += [*not_computed(indices), *uncertainty_notes(test, indices), *label_notes(test), *test.notes]
    return [
        setter.text("Results", "section"),
        setter.table(rows, [5, 1.3, 2, 2.2 if test.uncertainty else 0.2], numbers=[2]),
        *(setter.formula(note, "note") for note in notes),
    ]


def _tables(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    for table, cells in printed_tables(test):
        count = len(cells[0]) - 1
        first = 2.4 if max(len(row[0]) for row in cells) > 12 else 1
        story += [
            setter.text(table.title, "section"),
            setter.table(cells, [first, *[1] * count], numbers=range(1, count + 1)),
        ]
        story += [setter.text(note, "note") for note in table.notes]
    return story


def _conditions(test: TestResult, setter: Typesetter) -> list[Flowable]:
    rows: list[list[Cell]] = [["Condition", "Measured", "Limit", "Limit set by", "Status"]]
    notes = []
    for condition in test.conditions:
        for check in condition.checks:
            status = setter.text(
                check.status,
                "strong" if check.status in ("failed", "explained") else "cell",
                verdict_colour(check.status),
            )
            rows.append([check.title, *check_texts(check), check.limit_from, status])
            if check.status == "not checked" and not condition.follows_from:
                notes.append(setter.text(f"{check.title}: not checked, as {check.reason}.", "note"))
    notes += [setter.text(text, "note", RED) for text in failures(test)]
    notes += [setter.text(text, "note", AMBER) for text in explained(test)]
    return [setter.text("Conditions", "section"), setter.table(rows, [5.2, 1.6, 2.4, 1.5, 1.5], numbers=[1, 2]), *notes]


def _taken_on_trust(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(text, "body") for text in test.taken_on_trust]
    return [setter.text("Taken on trust, since the log cannot confirm it", "section"), *texts] if texts else []


def _deviations(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(text, "body", AMBER) for text in test.deviations] or [setter.text("None declared.", "body")]
    return [setter.text("Deviations from the method", "section"), *texts]


def _comparisons(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.comparisons:
        return []
    indices, stores = comparison_table(test)
    head: list[Cell] = [
        "Store",
        *(setter.formula(index.symbol or index.title, "head number") for index in indices),
        "Conditions",
    ]
    rows: list[list[Cell]] = [
        [setter.text(name, "cell" if place else "strong"), *values, setter.text(conditions, "note")]
        for place, (name, values, conditions) in enumerate(stores)
    ]
    table = setter.table([head, *rows], [2.5, *[1.1] * len(indices), 3.4], numbers=range(1, len(indices) + 1))
    return [
        setter.text("Comparison", "section"),
        table,
        *(setter.formula(note, "note") for note in comparison_notes(test)),
    ]


def _terms(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    if test.terms:
        terms: list[list[Cell]] = [
            [setter.formula(", ".join(filter(None, (term.title, term.symbol)))), value_text(term)]
            for term in test.terms.values()
        ]
        story += [
            setter.text("Intermediate terms", "section"),
            setter.double_table(["Term", "Value"], terms, [2.4, 1], [1]),
        ]
        story += [setter.formula(note, "note") for note in not_computed(test.terms.values())]
    if test.phases:
        phases = [[phase.title, f"{phase.start_s / 3600:.3f} to {phase.end_s / 3600:.3f}"] for phase in test.phases]
        story += [setter.text("Phases", "section"), setter.double_table(["Phase", "Hours"], phases, [1.5, 1], [1])]
        if test.log.start_s:
            late = f"{test.log.start_s / 3600:.3f} h after the log's first row"
            story.append(setter.text(f"These hours count from the start of the window, {late}.", "note"))
    return story


def _data(test: TestResult, setter: Typesetter) -> list[Flowable]:
    log = test.log
    files = ", ".join(reading.file + (f" (sheet {reading.sheet})" if reading.sheet else "") for reading in log.readings)
    fluids = "".join(f" The {name} circuit holds {fluid}." for name, fluid in log.fluids.items())
    period = f"{log.start_s / 3600:.3f} to {log.end_s / 3600:.3f} h"
    summary = f"{log.rows} rows of {files}, from {period} after the first.{fluids}"
    rows = []
    for channel in log.channels:
        unit = unit_label(channel.unit)
        threshold = None if channel.threshold is None else f"from {channel.threshold:.3g}"
        details = ", ".join(filter(None, (unit, channel.place and f"at {channel.place}", threshold)))
        rows.append([channel.name, channel.column, details])
    if any(channel.threshold is not None for channel in log.channels):
        summary += " A meter counts as running from the reading given."
    findings = [
        setter.text(str(finding), "body", AMBER if finding.severity != "note" else None) for finding in test.findings
    ]
    return [
        setter.text("Data", "section"),
        setter.text(summary, "body"),
        setter.double_table(["Channel", "Column", "Unit, place"], rows, [1.1, 1, 1.1]),
        setter.text("Findings", "section"),
        *(findings or [setter.text("Nothing was bridged, skipped or overridden.", "body")]),
    ]
