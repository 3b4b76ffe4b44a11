"""A round as a PDF."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from reportlab.platypus import Flowable, KeepTogether, Spacer

from tesstd.display.results import SIMULATED
from tesstd.interlab import wording
from tesstd.interlab.chart import chart, colour_of
from tesstd.interlab.scoring import Round
from tesstd.pdf.paging import build_report
from tesstd.pdf.typesetting import AMBER, NAVY, Cell, Typesetter
from tesstd.version import __version__

_SHARES = (0.75, 3.2, 1.5, 1.4, 0.85, 1.25, 1.25, 1.25, 1.25, 2.3)
_LEGEND = (
    "The band is the assigned value with its expanded uncertainty. A bar is a laboratory's expanded uncertainty, "
    "dashed if it is incomplete. Red marks an action signal from any score, and amber a warning or an inconclusive "
    "one. A triangle stands for a result beyond the axis."
)


def render(round_: Round, font: Path | None = None) -> bytes:
    return framed(partial(_story, round_, Typesetter(font)), wording.subject(round_), simulated=round_.simulated)


def heading(subject: str, setter: Typesetter) -> list[Flowable]:
    unsigned = f"{subject}. This document is not signed, and is not a certificate."
    return [setter.text(wording.TITLE, "title"), setter.text(unsigned, "subtitle")]


def framed(story: Callable[[], list[Flowable]], subject: str, *, simulated: bool) -> bytes:
    made = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")
    warning = "Not a certificate. Simulated data." if simulated else "Not a certificate."
    return build_report(
        story,
        f"{warning} tesstd {__version__}, {made}",
        title=wording.TITLE,
        author=f"tesstd {__version__}",
        subject=subject,
    )


def _story(round_: Round, setter: Typesetter) -> list[Flowable]:
    summary: list[list[Cell]] = [[setter.formula(name), text] for name, text in wording.summary(round_)]
    story: list[Flowable] = [
        *heading(wording.subject(round_), setter),
        *([setter.text(SIMULATED, "strong", AMBER)] if round_.simulated else []),
        Spacer(0, 6),
        setter.table(summary, (2, 3), head=False),
    ]
    if round_.warnings:
        story.append(setter.text("Warnings", "section"))
        story += [setter.text(warning.message, "body", AMBER) for warning in round_.warnings]
    story += [
        setter.text(f"Results in {round_.unit}" if round_.unit else "Results", "section"),
        chart(round_),
        setter.text(_LEGEND, "note"),
        Spacer(0, 10),
        _scores(round_, setter),
    ]
    if round_.left_out:
        story.append(setter.text("Left out", "section"))
        story += [setter.text(text, "body") for text in wording.left_out_texts(round_)]
    method: list[Flowable] = [setter.text("Method", "section")]
    method += [setter.formula(note, "note") for note in wording.notes(round_)]
    return [*story, KeepTogether(method)]


def _scores(round_: Round, setter: Typesetter) -> Flowable:
    rows: list[list[Cell]] = [["No.", *wording.head(round_)]]
    for number, (result, (name, *numbers, signals)) in enumerate(
        zip(round_.results, wording.rows(round_), strict=True), 1
    ):
        colour = colour_of(round_, result)
        laboratory: list[Flowable] = [setter.text(name)]
        if round_.procedure:
            laboratory.append(setter.text(result.participant.source, "note"))
        judgement = setter.text(signals) if colour is NAVY else setter.text(signals, "strong", colour)
        rows.append([str(number), laboratory, *numbers, judgement])
    return setter.table(rows, _SHARES, numbers=[0, *(column + 1 for column in wording.NUMBER_COLUMNS)])
