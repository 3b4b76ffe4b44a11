"""A procedure's tables: the same values, for one phase after another."""

from dataclasses import fields

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.timeline import Span
from tesstd.messages import Joined, Message
from tesstd.procedure.model import ROW, WHOLE, TableDefinition
from tesstd.result import Table, TableColumn, TableRow


def tables(evaluator: Evaluator) -> dict[str, Table]:
    found = {}
    for name, table in evaluator.procedure.tables.items():
        rows, columns = [], {}
        reasons: dict[str, None] = {}
        for label, span in _phases(evaluator, table):
            within = evaluator.assuming({ROW: span})
            columns = {key: within.reported(f"{name}.{key}") for key in table.columns}
            reasons |= dict.fromkeys(Joined(["†", value.caveat]) for value in columns.values() if value.caveat)
            values = {key: value.value for key, value in columns.items()}
            flagged = [key for key, value in columns.items() if value.caveat]
            rows.append(TableRow(label=label, start_s=span.start, end_s=span.end, values=values, flagged=flagged))
        heads = {
            key: TableColumn(**{each.name: getattr(value, each.name) for each in fields(TableColumn)})
            for key, value in columns.items()
        }
        if rows:
            found[name] = Table(title=table.title, printed=table.printed, columns=heads, rows=rows, notes=list(reasons))
    return found


def _phases(evaluator: Evaluator, table: TableDefinition) -> list[tuple[str, Span]]:
    """A phase that the log lacks has no row."""
    rows: list[tuple[str, Span]] = []
    for source in table.rows:
        try:
            found = evaluator.compute(source)
        except UnmeasurableError:
            continue
        name = getattr(source, "name", WHOLE)
        rows += (
            found
            if isinstance(found, list)
            else [
                (Message("row.overall", "Overall") if name == WHOLE else evaluator.procedure.phases[name].title, found)
            ]
        )
    return rows
