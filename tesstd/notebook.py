"""A Result and a Log as a notebook shows them, and a Result as a DataFrame."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from tesstd.display.conformity import CONFORMITY_HEAD, conformity_notes, conformity_rows, label_notes
from tesstd.display.numbers import ABSENT, check_texts, declared_text, number_text, value_text
from tesstd.display.results import SIMULATED, context_text, explained, failures, not_computed, verdict_texts
from tesstd.display.samples import as_judged, sample_notes, sample_table, without_unit_statements
from tesstd.display.uncertainty import PARTIAL, plus_minus, uncertainty_caveats, uncertainty_notes
from tesstd.errors import Finding, counted, listing
from tesstd.evaluation.charts import time_unit
from tesstd.logs.log import Log
from tesstd.result import Result, TestResult
from tesstd.units import unit_label

if TYPE_CHECKING:
    import pandas as pd

# Only a bar is coloured, so that the text can be read in a light and in a dark notebook.
_GOOD, _DOUBTFUL, _BAD = "#2e7d32", "#e69f00", "#d62728"
_CELL = "padding:2px 8px"
_MOST_COLUMNS_SHOWN = 60


def result_frame(result: Result) -> "pd.DataFrame":
    import pandas as pd

    rows = [row for number, test in enumerate(result.tests, 1) for row in _index_rows(result, number, test)]
    return pd.DataFrame(rows).astype({"value": float, "uncertainty": float})


def _index_rows(result: Result, number: int, test: TestResult) -> Iterator[dict[str, Any]]:
    for name, index in test.indices.items():
        is_number = not (index.meaningless or isinstance(index.value, str))
        yield {
            "test": number,
            "procedure": test.procedure,
            "index": name,
            "value": index.value if is_number else None,
            "unit": index.unit,
            "uncertainty": index.expanded_uncertainty if is_number else None,
            "text": f"{value_text(index)} {plus_minus(index)}".strip(),
            "verdict": test.verdict,
            "origin": test.origin,
            "caveat": " ".join(_caveats(result, number, name)),
            "title": index.title,
            "serial": test.serial or "",
        }


def _caveats(result: Result, number: int, name: str) -> Iterator[str]:
    """Everything that keeps this number from being quoted as it stands."""
    test = result.tests[number - 1]
    index = test.indices[name]
    if test.verdict == "invalid":
        yield "The test is invalid, so this value is for information only."
    if test.origin == "simulated":
        yield f"{SIMULATED}."
    for text in not_computed([index]) + uncertainty_caveats([index]):
        yield text.removeprefix("† ").removeprefix(f"{PARTIAL} ")
    if test.label and test.label.class_index == name:
        yield from label_notes(test)
    judged = [test.conformity, *(sample.conformity for sample in result.samples if number in sample.tests)]
    for statement in (statement for each in judged if each for statement in each.statements):
        if statement.index == name and statement.outcome != "pass":
            yield f"Against the declared value, the outcome is: {statement.outcome}."
    if test.deviations or any(condition.status == "explained" for condition in test.conditions):
        yield "The test deviates from its procedure."
    yield from (f"To be confirmed: {finding.message}" for finding in _questions(test.findings))


def _questions(findings: list[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity == "question"]


def _product(result: Result) -> str:
    return f"{result.product['manufacturer']} {result.product['model']}, {declared_text(result.store['volume'])}"


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def result_text(result: Result) -> str:
    tests = listing((test.procedure for test in result.tests), most=5)
    questions = sum(len(_questions(test.findings)) for test in result.tests)
    states = [
        result.verdict,
        *["simulated"] * result.simulated,
        *[counted(questions, "open question")] * bool(questions),
    ]
    return _printable(f"<Result of {_product(result)} ({tests}): {', '.join(states)}>")


def _extent(log: Log) -> str:
    seconds, unit = time_unit(log.time[-1])
    duration = f"{number_text(float(log.time[-1] / seconds), significant=3)} {unit}"
    start = f" from {log.clock.first_time}" if log.clock.first_time else ""
    return f"{counted(len(log.time), 'row')} and {counted(len(log.columns), 'column')} over {duration}{start}"


def _files(log: Log) -> str:
    return listing((reading.file for reading in log.readings), most=3)


def log_text(log: Log) -> str:
    return _printable(f"<Log of {_files(log)}: {_extent(log)}>")


def result_html(result: Result) -> str:
    result = without_unit_statements(result)
    in_doubt = result.simulated or any(_questions(test.findings) for test in result.tests)
    colour = _BAD if result.verdict != "valid" else _DOUBTFUL if in_doubt else _GOOD
    parts = [_tag("h3", _product(result)), _marked("{}. {}".format(*verdict_texts(result)), colour)]
    parts += [_marked(SIMULATED, _DOUBTFUL)] * result.simulated
    for number, test in enumerate(result.tests, 1):
        parts.append(_tag("h4", f"Test {number}: {test.title} ({test.procedure}, {test.origin}): {test.verdict}"))
        parts += _test_parts(test)
    for sample in result.samples:
        head, *rows = sample_table(sample, result)
        parts += [_tag("h4", f"{result.tests[sample.tests[0] - 1].title}: {len(sample.tests)} units")]
        parts += [_table(head, rows), *_notes(sample_notes(sample, result)), *_conformity(as_judged(sample, result))]
    return _whole(parts)


def _test_parts(test: TestResult) -> Iterator[str]:
    yield from (_marked(f"Failed: {text}", _BAD) for text in failures(test))
    yield from (_marked(text, _DOUBTFUL) for text in explained(test))
    yield from (_marked(f"Deviation: {text}", _DOUBTFUL) for text in test.deviations)
    rows = [(index.title, name, value_text(index), plus_minus(index)) for name, index in test.indices.items()]
    yield _table(("Quantity", "Id", "Value", "Uncertainty" if test.uncertainty else ""), rows)
    indices = list(test.indices.values())
    context = [f"Under these conditions: {context_text(test)}."] if test.context else []
    yield from _notes(context + not_computed(indices) + uncertainty_notes(test, indices) + label_notes(test))
    yield from _conformity(test)
    checks = [(check.title, *check_texts(check), check.status) for each in test.conditions for check in each.checks]
    yield _folded("Conditions", [_table(("Condition", "Measured", "Limit", "Status"), checks)])
    yield from _findings(test.findings)


def _conformity(test: TestResult) -> list[str]:
    return [_table(CONFORMITY_HEAD, conformity_rows(test)), *_notes(conformity_notes(test))] if test.conformity else []


def log_html(log: Log) -> str:
    from tesstd.logs.frames import column_names

    rows = []
    for name, column in zip(column_names(log), log.columns[:_MOST_COLUMNS_SHOWN], strict=False):
        summary = column.summary()
        numbers = [ABSENT if summary[key] is None else number_text(summary[key]) for key in ("first", "last", "mean")]
        rows.append((name, unit_label(column.unit or ""), *numbers, str(column.valid_cells), str(summary["missing"])))
    hidden = len(log.columns) - len(rows)
    return _whole(
        [
            _tag("h3", _files(log)),
            _tag("p", f"{_extent(log)}. The time is read from the column '{log.clock.column}'."),
            _table(("Column", "Unit", "First", "Last", "Mean", "Readings", "Missing"), rows),
            *_notes([f"The log has {counted(hidden, 'further column')}."] * bool(hidden)),
            *_findings(log.findings),
        ]
    )


def _findings(findings: list[Finding]) -> Iterator[str]:
    yield from (
        _marked(f"{each.severity.capitalize()}: {each}", _DOUBTFUL) for each in findings if each.severity != "note"
    )
    if notes := [str(each) for each in findings if each.severity == "note"]:
        yield _folded(counted(len(notes), "note"), _notes(notes))


def _tag(name: str, text: str, style: str = "") -> str:
    """All text passes through here, and is escaped."""
    return f'<{name} style="text-align:left;{style}">{escape(text)}</{name}>'


def _marked(text: str, colour: str) -> str:
    return _tag("p", text, f"border-left:4px solid {colour};padding-left:8px")


def _notes(texts: Iterable[str]) -> list[str]:
    return [_tag("p", text, "font-size:smaller;margin:2px 0") for text in texts]


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    heads = "".join(_tag("th", cell, _CELL) for cell in head)
    body = "".join(f"<tr>{''.join(_tag('td', cell, _CELL) for cell in row)}</tr>" for row in rows)
    return f'<table style="margin-left:0"><thead><tr>{heads}</tr></thead><tbody>{body}</tbody></table>'


def _folded(title: str, parts: list[str]) -> str:
    return f"<details>{_tag('summary', title)}{''.join(parts)}</details>"


def _whole(parts: list[str]) -> str:
    # The classes keep a notebook from typesetting what stands between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
