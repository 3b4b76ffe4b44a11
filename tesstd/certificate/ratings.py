"""The blocks that rate a result: conformity, the scale of classes with the fiche, and uncertainty budgets."""

from typing import Any

from reportlab.lib import colors
from reportlab.platypus import Flowable, KeepTogether, Spacer

from tesstd.display.conformity import CONFORMITY_HEAD, conformity_notes, conformity_rows, fiche_rows
from tesstd.display.language import translate, worded
from tesstd.display.numbers import number_text, unit_text, value_text
from tesstd.display.uncertainty import BUDGET_HEAD, budget_rows, interval_text, omissions, plus_minus
from tesstd.display.words import word
from tesstd.pdf.typesetting import AMBER, GREEN, GREY, INK, RED, TIGHT, WIDTH, Cell, Typesetter, grid
from tesstd.result import Index, TestResult

_CLASS_COLOURS = ("#7fcb9a", "#a6d785", "#d5e57c", "#fff07a", "#fdd57a", "#f9b07a", "#f58f85", "#ee7d7d")


def verdict_colour(verdict: str) -> colors.Color:
    if verdict in ("valid", "passed", "pass"):
        return GREEN
    if verdict in ("conditional pass", "explained", "undecided"):
        return AMBER
    return GREY if verdict == "not checked" else RED


def conformity_block(test: TestResult, setter: Typesetter) -> list[Flowable]:
    rows: list[list[Cell]] = [
        [*cells, setter.text(word(outcome), "strong", verdict_colour(outcome))]
        for *cells, outcome in conformity_rows(test)
    ]
    if not rows:
        return []
    table = setter.table([list(map(worded, CONFORMITY_HEAD)), *rows], [2.6, 1.9, 2.1, 3.1, 1.9], numbers=[1, 2, 3])
    return [Spacer(0, 5), table, *(setter.text(note, "note") for note in conformity_notes(test))]


def class_scale(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not test.label:
        return []
    rated, scale = test.indices[test.label.class_index], test.label.scale
    loss = test.indices[test.label.loss_index]
    marks = dict.fromkeys(rated.alternatives, translate("page.class_possible", "▽ possible")) | {
        str(rated.value): f"▼ {value_text(loss)}"
    }
    decimals = 1 if loss.unit == "W" else 0
    limits = [
        f"< {number_text(band.below_w, decimals)} {unit_text(loss)}"
        if band.below_w
        else translate("page.class_above", "above")
        for band in scale
    ]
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
    narrow = [("LEFTPADDING", (0, 0), (-1, -1), 1), ("RIGHTPADDING", (0, 0), (-1, -1), 1)]
    return [KeepTogether([Spacer(0, 4), grid(cells, [WIDTH / len(scale)] * len(scale), commands + narrow)])]


def fiche(test: TestResult, setter: Typesetter) -> list[Flowable]:
    if not (test.label and test.label.fiche):
        return []
    return [
        setter.text(translate("page.fiche", "Entries for the EU product fiche"), "section"),
        setter.table(
            [(worded(caption), text) for caption, text in fiche_rows(test.label.fiche)], [1, 2.9], head=False, pad=TIGHT
        ),
        setter.text(
            translate("page.fiche_rule", "Each entry is the less favourable of the measured and any declared value."),
            "note",
        ),
    ]


def budget(index: Index, setter: Typesetter) -> Flowable:
    title = translate("page.budget", "Uncertainty budget of {index}", index=index.symbol or index.title)
    rows = [list(map(worded, BUDGET_HEAD)), *map(list, budget_rows(index, largest=6))]
    notes = [interval_text(index), *omissions([index])]
    block: list[Flowable] = [
        setter.formula(f"{title}: {value_text(index)} {plus_minus(index)}", "section"),
        setter.table(rows, [4.5, 3.5, 2.6, 1.9], numbers=[2, 3], pad=TIGHT),
    ]
    return KeepTogether(block + [setter.text(note, "note") for note in notes if note])
