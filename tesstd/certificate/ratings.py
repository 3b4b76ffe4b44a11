"""The blocks that rate a result: conformity, the scale of classes with the fiche, and uncertainty budgets."""

from typing import Any

from reportlab.lib import colors
from reportlab.platypus import Flowable, KeepTogether, Spacer

from tesstd.display.conformity import CONFORMITY_HEAD, conformity_notes, conformity_rows, fiche_rows
from tesstd.display.numbers import value_text
from tesstd.display.uncertainty import budget_rows, budgeted, compact, interval_text, plus_minus
from tesstd.pdf.typesetting import AMBER, GREEN, GREY, INK, RED, WIDTH, Cell, Typesetter, grid
from tesstd.result import TestResult

_CLASS_COLOURS = ("#7fcb9a", "#a6d785", "#d5e57c", "#fff07a", "#fdd57a", "#f9b07a", "#f58f85", "#ee7d7d")


def verdict_colour(word: str) -> colors.Color:
    if word in ("valid", "passed", "pass"):
        return GREEN
    return GREY if word == "not checked" else AMBER if word in ("conditional pass", "explained") else RED


def conformity_block(test: TestResult, setter: Typesetter) -> list[Flowable]:
    rows: list[list[Cell]] = [
        [*cells, setter.text(outcome, "strong", verdict_colour(outcome))] for *cells, outcome in conformity_rows(test)
    ]
    if not rows:
        return []
    table = setter.table([CONFORMITY_HEAD, *rows], [3, 1.7, 1.9, 2.9, 2], numbers=[1, 2, 3])
    return [Spacer(0, 5), table, *(setter.text(note, "note") for note in conformity_notes(test))]


def class_scale(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.label:
        return []
    rated, scale = test.indices[test.label.class_index], test.label.scale
    loss = value_text(test.indices[test.label.loss_index])
    marks = dict.fromkeys(rated.alternatives, "▽ possible") | {str(rated.value): f"▼ {loss}"}
    limits = [f"< {band.below_w:.1f} W" if band.below_w else "above" for band in scale]
    cells: list[list[Cell]] = [
        [setter.text(marks.get(band.name, ""), "centred") for band in scale],
        [
            [setter.text(band.name, "class"), setter.text(limit, "centred")]
            for band, limit in zip(scale, limits, strict=True)
        ],
    ]
    place = [band.name for band in scale].index(str(rated.value))
    commands: list[Any] = [
        ("BACKGROUND", (n, 1), (n, 1), colors.HexColor(code)) for n, code in enumerate(_CLASS_COLOURS)
    ]
    commands.append(("BOX", (place, 1), (place, 1), 1.6, INK))
    return [KeepTogether([Spacer(0, 4), grid(cells, [WIDTH / len(scale)] * len(scale), commands)])]


def fiche(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not (test.label and test.label.fiche):
        return []
    return [
        setter.text("Fields for the product fiche, as measured", "section"),
        setter.table(fiche_rows(test.label.fiche), [1, 3], head=False),
    ]


def budgets(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    for index in budgeted(test):
        title = f"Uncertainty budget of {index.symbol or index.title}: {value_text(index)} {plus_minus(index)}"
        rows = [("Input", "Declared", "Standard uncertainty", "Share"), *budget_rows(index, largest=6)]
        notes = [interval_text(index), index.undeclared and f"* Not included: {compact(index.undeclared)}."]
        block: list[Flowable] = [
            setter.formula(title, "section"),
            setter.table(rows, [3.6, 3.2, 2.4, 1], numbers=[2, 3]),
        ]
        story.append(KeepTogether(block + [setter.text(note, "note") for note in notes if note]))
    return story
