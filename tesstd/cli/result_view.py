"""A Result on the terminal."""

from tesstd import display
from tesstd.cli.terminal import STYLES, say, table
from tesstd.result import Result, TestResult


def show_result(result: Result, name: str) -> None:
    volume = display.declared_text(result.store["volume"])
    say(
        f"{result.product['manufacturer']} {result.product['model']}, {volume} ({name})",
        "bold",
    )
    if result.simulated:
        say(display.SIMULATED, "yellow")
    for number, test in enumerate(result.tests, 1):
        say()
        say(f"Test {number}: {test.title} ({test.procedure}, {test.origin}): {test.verdict}", "bold")
        _show_test(test)
    say()
    say("{}. {}".format(*display.verdict_texts(result)), STYLES.get(result.verdict, "yellow"))


def _show_test(test: TestResult) -> None:
    rows = [(index.title, name, display.value_text(index)) for name, index in test.indices.items()]
    table(("Index", "Id", "Value"), rows, numbers=[2])
    if test.context:
        say(f"Under these conditions: {display.context_text(test)}.")
    for text in display.not_computed(test.indices.values()):
        say(text, "dim")
    checks = [
        (check.title, *display.check_texts(check), check.status)
        for condition in test.conditions
        for check in condition.checks
    ]
    table(("Condition", "Measured", "Limit", "Status"), checks, numbers=[1, 2])
    if test.comparisons:
        indices, stores = display.comparison_table(test)
        # Footnotes keep the table within 80 columns.
        notes = list(dict.fromkeys(conditions for _, _, conditions in stores[1:]))
        marks = ["", *(f" [{notes.index(conditions) + 1}]" for _, _, conditions in stores[1:])]
        head = ("Compared with", *(index.symbol or index.title for index in indices))
        table(
            head,
            [(name + mark, *values) for (name, values, _), mark in zip(stores, marks, strict=True)],
            numbers=range(1, len(head)),
        )
        for text in [f"[{number}] {note}" for number, note in enumerate(notes, 1)] + display.comparison_notes(test):
            say(text, "dim")
    remarks = [(f"Deviation: {text}", "yellow") for text in test.deviations]
    remarks += [
        (f"{finding.severity.capitalize()}: {finding}", "" if finding.severity == "note" else "yellow")
        for finding in test.findings
    ]
    remarks += [(f"Failed: {text}", "red") for text in display.failures(test)]
    if remarks:
        say()
    for text, style in remarks:
        say(text, style)
