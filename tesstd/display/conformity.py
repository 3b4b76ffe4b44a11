"""Statements of conformity, and the EU class, in words."""

from tesstd.display.numbers import exactly, like
from tesstd.display.uncertainty import plus_minus
from tesstd.result import Fiche, Index, Statement, TestResult

CONFORMITY_HEAD = ("Declared index", "Declared", "Limit", "Measured", "Outcome")
_RULES = {
    "simple": "simple acceptance (ILAC G8): the measured value is held to the declared one, whatever its uncertainty",
    "guarded": "guarded acceptance (ILAC G8): an outcome within the expanded uncertainty of the limit is conditional",
    "eu-verification": "EU verification, with a tolerance that only authorities, and not suppliers, may use",
}


def conformity_rows(test: TestResult) -> list[tuple[str, str, str, str, str]]:
    rows: list[tuple[str, str, str, str, str]] = []
    for statement in test.conformity.statements if test.conformity else []:
        index = test.indices[statement.index]
        limit = exactly(statement.limit, index)
        limit = (
            f"{limit} or better"
            if isinstance(statement.limit, str)
            else f"{'≤' if index.better == 'less' else '≥'} {limit}"
        )
        measured = f"{_measured(statement, index)} {plus_minus(index) if statement.value == index.value else ''}"
        rows.append((index.title, exactly(statement.declared, index), limit, measured.strip(), statement.outcome))
    return rows


def _measured(statement: Statement, index: Index) -> str:
    """With more digits where rounding would put the value on the wrong side of its limit."""
    value, limit, text = statement.value, statement.limit, like(statement.value, index)
    if isinstance(value, str) or isinstance(limit, str):
        return text
    printed = float(text.split(" ")[0].replace("\xa0", "").replace("−", "-")) / (100 if index.percent else 1)
    misleading = value != limit and (printed - limit) * (value - limit) <= 1e-12 * abs(limit * (value - limit))
    return exactly(value, index) if misleading else text


def conformity_notes(test: TestResult) -> list[str]:
    if not test.conformity:
        return []
    notes = [statement.note for statement in test.conformity.statements if statement.note]
    return [f"Decision rule: {_RULES[test.conformity.rule]}.", *dict.fromkeys(notes)]


def label_notes(test: TestResult) -> list[str]:
    because = test.label and test.label.indicative_because
    return [f"The class is indicative only, as {because}."] if because else []


def fiche_rows(fiche: Fiche) -> list[tuple[str, str]]:
    return [
        ("Supplier", fiche.supplier),
        ("Model", fiche.model),
        ("Energy efficiency class", fiche.energy_class),
        ("Standing loss S", f"{fiche.standing_loss_w} W"),
        ("Storage volume V", f"{fiche.volume_l} L"),
    ]
