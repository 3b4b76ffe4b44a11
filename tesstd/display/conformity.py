"""Statements of conformity, and the EU class, in words."""

import math

from tesstd.display.language import translate, worded
from tesstd.display.numbers import (
    SIGNIFICANT_DIGITS,
    exactly,
    like,
    lower_first,
    number_text,
    read_back,
    scaled,
    unit_text,
)
from tesstd.display.uncertainty import plus_minus
from tesstd.display.words import LIMIT, MEASURED, QUANTITY, or_better
from tesstd.messages import Message
from tesstd.result import Fiche, Index, Statement, TestResult
from tesstd.submission.declarations import GUARD_BAND

CONFORMITY_HEAD = (
    QUANTITY,
    Message("page.head.declared", "Declared"),
    LIMIT,
    MEASURED,
    Message("page.head.outcome", "Outcome"),
)
FICHE_CAPTIONS = (
    Message("page.fiche.supplier", "Supplier"),
    Message("page.fiche.model", "Model"),
    Message("page.fiche.energy_class", "Energy efficiency class"),
    Message("page.fiche.standing_loss", "Standing loss S"),
    Message("page.fiche.volume", "Storage volume V"),
)
_RULES = {
    "simple": Message(
        "page.rule.simple",
        "Decision rule: simple acceptance (ILAC G8). The measured value is compared with the declared value, "
        "without regard to its uncertainty.",
    ),
    "guard-band": Message(
        "page.rule.guard_band",
        "Decision rule: binary statement with a guard band (ILAC G8). The measured value passes only if it "
        "is better than the declared value by at least its expanded uncertainty.",
    ),
    "guarded": Message(
        "page.rule.guarded",
        "Decision rule: non-binary statement with four outcomes (ILAC G8). The outcome is conditional if the "
        "measured value lies within its expanded uncertainty of the limit. A conditional pass counts as conforming.",
    ),
    "eu-verification": Message(
        "page.rule.eu_verification",
        "Decision rule: EU verification. Its tolerance is for market surveillance authorities, and may "
        "not be used by suppliers.",
    ),
}


def conformity_rows(test: TestResult) -> list[tuple[str, str, str, str, str]]:
    rows: list[tuple[str, str, str, str, str]] = []
    for statement in test.conformity.statements if test.conformity else []:
        index = test.indices[statement.index]
        # An acceptance limit is known no better than the uncertainty that it is made from.
        has_guard_band = test.conformity and test.conformity.rule == GUARD_BAND
        limit = _limit_with_band(statement, index) if has_guard_band else exactly(statement.limit, index)
        limit = (
            or_better(limit)
            if isinstance(statement.limit, str)
            else f"{'≤' if index.better == 'less' else '≥'} {limit}"
        )
        measured = f"{_measured(statement, index)} {plus_minus(index) if statement.value == index.value else ''}"
        rows.append((index.title, exactly(statement.declared, index), limit, measured.strip(), statement.outcome))
    return rows


def _limit_with_band(statement: Statement, index: Index) -> str:
    if _measured(statement, index) == like(statement.value, index) != like(statement.limit, index):
        return like(statement.limit, index)
    return exactly(statement.limit, index)


def _measured(statement: Statement, index: Index) -> str:
    """With more digits where rounding would put the value on the wrong side of its limit."""
    value, limit, text = statement.value, statement.limit, like(statement.value, index)
    if isinstance(value, str) or isinstance(limit, str):
        return text
    printed = read_back(text) / (100 if index.percent else 1)
    misleading = value != limit and (printed - limit) * (value - limit) <= 1e-12 * abs(limit * (value - limit))
    return exactly(value, index) if misleading else text


def conformity_notes(test: TestResult) -> list[str]:
    if not test.conformity:
        return []
    notes = [statement.note for statement in test.conformity.statements if statement.note]
    return [worded(_RULES[test.conformity.rule]), *dict.fromkeys(notes)]


def declarable_notes(test: TestResult) -> list[str]:
    if not test.declarable:
        return []
    values = [
        f"{lower_first(test.indices[name].title)} {_rounded_unfavourably(number, test.indices[name])}"
        for name, number in test.declarable.values.items()
    ]
    return [
        translate(
            "page.declarable",
            "The most favourable values that could be declared under the decision rule {rule}: {values}.",
            rule=test.declarable.rule,
            values="; ".join(values),
        )
    ]


def _rounded_unfavourably(number: float, index: Index) -> str:
    """To the procedure's own digits, or to four, and so that the printed value still passes."""
    shown = scaled(number, index)
    decimals = 1 if index.percent and index.decimals is None else index.decimals
    if decimals is None:
        decimals = max(SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(abs(shown) or 1)), 0)
    steps = (math.ceil if index.better == "less" else math.floor)(round(shown * 10**decimals, 9))
    return f"{number_text(steps / 10**decimals, decimals)} {unit_text(index)}".strip()


def label_notes(test: TestResult) -> list[str]:
    because = test.label and test.label.indicative_because
    return (
        [translate("page.class_indicative", "The class is indicative only, because {reason}.", reason=because)]
        if because
        else []
    )


def fiche_rows(fiche: Fiche) -> list[tuple[str, str]]:
    entries = (fiche.supplier, fiche.model, fiche.energy_class, f"{fiche.standing_loss_w} W", f"{fiche.volume_l} L")
    return list(zip(FICHE_CAPTIONS, entries, strict=True))
