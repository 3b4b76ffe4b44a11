"""A Result and a Log as a notebook shows them."""

from collections.abc import Iterable, Sequence
from html import escape

from tesstd.display.interfaces import PYTHON
from tesstd.display.numbers import ABSENT, number_text
from tesstd.display.outline import Block, Grid, Paragraph, Section, findings_section, outline, product_text
from tesstd.display.results import SIMULATED, verdict_texts
from tesstd.errors import counted, listing
from tesstd.evaluation.charts import time_unit
from tesstd.logs.log import Log
from tesstd.result import Result
from tesstd.units import unit_label

# Only a bar is coloured, so that the text can be read in a light and in a dark notebook.
_GOOD, _DOUBTFUL, _BAD = "#2e7d32", "#e69f00", "#d62728"
_CELL = "padding:2px 8px"
_MOST_COLUMNS_SHOWN = 60


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def result_text(result: Result) -> str:
    tests = listing((test.procedure for test in result.tests), most=5)
    states: list[str] = [result.verdict]
    if result.simulated:
        states.append("simulated")
    if questions := sum(len(test.questions) for test in result.tests):
        states.append(counted(questions, "open question"))
    return _printable(f"<Result of {product_text(result)} ({tests}): {', '.join(states)}>")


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
    in_doubt = result.simulated or any(test.questions for test in result.tests)
    colour = _BAD if result.verdict != "valid" else _DOUBTFUL if in_doubt else _GOOD
    parts = [_tag("h3", product_text(result)), _marked("{}. {}".format(*verdict_texts(result)), colour)]
    if result.simulated:
        parts.append(_marked(SIMULATED, _DOUBTFUL))
    for chapter in outline(result, PYTHON):
        parts.append(_tag("h4", f"{chapter.title}: {chapter.verdict}" if chapter.verdict else chapter.title))
        parts += map(_section, chapter.sections)
    return _whole(parts)


def _section(section: Section) -> str:
    blocks = "".join(map(_block, section.blocks))
    if not (blocks and section.title):
        return blocks
    if section.is_detail:
        return f"<details>{_tag('summary', section.title)}{blocks}</details>"
    return _tag("h5", section.title) + blocks


def _block(block: Block) -> str:
    if isinstance(block, Grid):
        return _table(block.head, block.rows)
    if block.tone in ("doubtful", "bad"):
        return _marked(block.text, _BAD if block.tone == "bad" else _DOUBTFUL)
    return _tag("p", block.text, "font-size:smaller;margin:2px 0" if block.tone == "note" else "")


def log_html(log: Log) -> str:
    rows = []
    for name, column in zip(log.distinct_names, log.columns[:_MOST_COLUMNS_SHOWN], strict=False):
        summary = column.summary()
        numbers = [ABSENT if summary[key] is None else number_text(summary[key]) for key in ("first", "last", "mean")]
        rows.append((name, unit_label(column.unit or ""), *numbers, str(column.valid_cells), str(summary["missing"])))
    hidden = len(log.columns) - len(rows)
    return _whole(
        [
            _tag("h3", _files(log)),
            _tag("p", f"{_extent(log)}. The time is read from the column '{log.clock.column}'."),
            _table(("Column", "Unit", "First", "Last", "Mean", "Readings", "Missing"), rows),
            _block(Paragraph(f"The log has {counted(hidden, 'further column')}.", "note")) if hidden else "",
            *(_section(findings_section(log.findings, PYTHON, notes=notes)) for notes in (False, True)),
        ]
    )


def _tag(name: str, text: str, style: str = "") -> str:
    """All text passes through here, and is escaped."""
    return f'<{name} style="text-align:left;{style}">{escape(text)}</{name}>'


def _marked(text: str, colour: str) -> str:
    return _tag("p", text, f"border-left:4px solid {colour};padding-left:8px")


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    heads = "".join(_tag("th", cell, _CELL) for cell in head)
    body = "".join(f"<tr>{''.join(_tag('td', cell, _CELL) for cell in row)}</tr>" for row in rows)
    return f'<table style="margin-left:0"><thead><tr>{heads}</tr></thead><tbody>{body}</tbody></table>'


def _whole(parts: list[str]) -> str:
    # The classes keep a notebook from typesetting what stands between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'
