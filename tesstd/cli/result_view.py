"""A Result on the terminal."""

from tesstd.cli.terminal import STYLES, say, table
from tesstd.display.conformity import CONFORMITY_HEAD, conformity_notes, conformity_rows, fiche_rows, label_notes
from tesstd.display.instruments import instrument_notes, instrument_table
from tesstd.display.numbers import check_texts, declared_text, value_text
from tesstd.display.results import (
    SIMULATED,
    comparison_notes,
    comparison_table,
    context_text,
    explained,
    failures,
    not_computed,
    verdict_texts,
)
from tesstd.display.samples import as_judged, sample_notes, sample_table, without_unit_statements
from tesstd.display.tables import printed_tables
from tesstd.display.uncertainty import BUDGET_HEAD, budget_rows, budgeted, interval_text, plus_minus, uncertainty_notes
from tesstd.result import Result, TestResult


def show_result(result: Result, name: str) -> None:
    result = without_unit_statements(result)
    volume = declared_text(result.store["volume"])
    say(
        f"{result.product['manufacturer']} {result.product['model']}, {volume} ({name})",
        "bold",
    )
    if result.simulated:
        say(SIMULATED, "yellow")
    for number, test in enumerate(result.tests, 1):
        say()
        say(f"Test {number}: {test.title} ({test.procedure}, {test.origin}): {test.verdict}", "bold")
        _show_test(test)
    for sample in result.samples:
        say()
        say(f"{result.tests[sample.tests[0] - 1].title}: {len(sample.tests)} units", "bold")
        head, *rows = sample_table(sample, result)
        table(head, rows, numbers=range(1, len(head)))
        for text in sample_notes(sample, result):
            say(text, "dim")
        _show_conformity(as_judged(sample, result))
    if result.rig and result.rig.instruments:
        say()
        say(f"Test rig: {result.rig.name}", "bold")
        head, *rows = ([cells[0], *cells[3:]] for cells in instrument_table(result.rig))
        table(head, rows)
        for text in instrument_notes(result.rig):
            say(text, "dim")
    say()
    say("{}. {}".format(*verdict_texts(result)), STYLES.get(result.verdict, "yellow"))


def _show_indices(test: TestResult) -> None:
    rows = [(index.title, name, value_text(index), plus_minus(index)) for name, index in test.indices.items()]
    table(("Quantity", "Id", "Value", "Uncertainty" if test.uncertainty else ""), rows, numbers=[2])
    if test.context:
        say(f"Under these conditions: {context_text(test)}.")
    indices = list(test.indices.values())
    for text in not_computed(indices) + uncertainty_notes(test, indices) + label_notes(test):
        say(text, "dim")
    for index in budgeted(test):
        table(
            (f"Budget of {index.symbol or index.title}", *BUDGET_HEAD[1:3], "Share"),
            budget_rows(index, largest=3),
            numbers=[2, 3],
        )
        if interval := interval_text(index):
            say(interval, "dim")
    if test.label and test.label.fiche:
        table(("Product fiche", "As measured or, if less favourable, as declared"), fiche_rows(test.label.fiche))
    _show_conformity(test)


def _show_conformity(test: TestResult) -> None:
    if test.conformity:
        table(CONFORMITY_HEAD, conformity_rows(test), numbers=[1, 2, 3])
        say("\n".join(conformity_notes(test)), "dim")


def _show_test(test: TestResult) -> None:
    _show_indices(test)
    for shown, cells in printed_tables(test):
        table([shown.title, *cells[0][1:]], cells[1:], numbers=range(1, len(cells[0])))
        for note in shown.notes:
            say(note, "dim")
    checks = [
        (check.title, *check_texts(check), check.status) for condition in test.conditions for check in condition.checks
    ]
    table(("Condition", "Measured", "Limit", "Status"), checks, numbers=[1, 2])
    if test.taken_on_trust:
        say(f"Assumptions that the log cannot confirm: {' '.join(test.taken_on_trust)}", "dim")
    if test.comparisons:
        indices, stores = comparison_table(test)
        # Footnotes keep the table within 80 columns.
        notes = list(dict.fromkeys(conditions for _, _, conditions in stores[1:]))
        marks = ["", *(f" [{notes.index(conditions) + 1}]" for _, _, conditions in stores[1:])]
        head = ("Compared with", *(index.symbol or index.title for index in indices))
        table(
            head,
            [(name + mark, *values) for (name, values, _), mark in zip(stores, marks, strict=True)],
            numbers=range(1, len(head)),
        )
        for text in [f"[{number}] {note}" for number, note in enumerate(notes, 1)] + comparison_notes(test):
            say(text, "dim")
    remarks = [(f"Deviation: {text}", "yellow") for text in test.deviations]
    remarks += [
        (f"{finding.severity.capitalize()}: {finding}", "" if finding.severity == "note" else "yellow")
        for finding in test.findings
    ]
    remarks += [(text, "yellow") for text in explained(test)]
    remarks += [(f"Failed: {text}", "red") for text in failures(test)]
    if remarks:
        say()
    for text, style in remarks:
        say(text, style)
