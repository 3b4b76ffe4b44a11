"""The software validation report (ISO/IEC 17025, 7.11.2), as a PDF."""

from datetime import UTC, datetime
from functools import partial

from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    Flowable,
    HRFlowable,
    KeepTogether,
    PageBreak,
    Spacer,
)

from tesstd.pdf.paging import build_report
from tesstd.pdf.typesetting import AMBER, GREEN, GREY, MARGIN, NAVY, RED, RULE, WIDTH, Cell, Typesetter
from tesstd.reference.outcome import Example, Source, Validation
from tesstd.reference.wording import HEAD, MOVED, NUMBER_COLUMNS, heading, rows_and_notes, verdict

TITLE = "Software validation report"
_COLOURS = {"reproduced": GREEN, "differs": AMBER, "reported only": GREY, MOVED: RED}
_MEANINGS = {
    "reproduced": "Agrees with the source to its last printed digit, or within a tolerance that a note explains.",
    "differs": "The printed value does not follow from the source's own inputs. A note says why, and the computed "
    "value matches one that was recorded from a separate calculation.",
    "reported only": "The source lacks the inputs. It is listed for comparison, and validates nothing.",
    MOVED: "This installation does not give what was recorded. Do not issue certificates with it.",
}
_SCOPE = (
    "This installation recomputed the figures below from their sources' inputs, as evidence for a laboratory's "
    "validation of its software under ISO/IEC 17025, 7.11.2. They test the thermodynamic functions: exergy, "
    "temperature profiles, cycle efficiencies and the mixed store, on which certificates rest, and the library's "
    "models of other stores. Only the check of Haller's finding covers a whole evaluation, on simulated logs. Reading "
    "other logs, uncertainty, conformity, signing and the laboratory's instruments are outside this report."
)


def render(validation: Validation) -> bytes:
    made = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")
    software = f"tesstd {validation.versions['tesstd']}"
    return build_report(
        partial(_story, validation, f"{software}, run on {made}", Typesetter(None)),
        f"{TITLE}, {software}, {made}" + ("" if validation.passed else ": FAILED"),
        partial(_draw_rules, validation.passed),
        title=TITLE,
        author=software,
        subject=verdict(validation),
        creator=software,
    )


def _story(validation: Validation, subtitle: str, setter: Typesetter) -> list[Flowable]:
    story = _front_page(validation, subtitle, setter)
    for source in validation.sources:
        story += _chapter(source, setter)
    story += [Spacer(0, 12), HRFlowable("100%", 0.8, color=NAVY), setter.text(f"End of {TITLE.lower()}", "strong")]
    return story


def _draw_rules(passed: bool, canvas: Canvas) -> None:
    canvas.setFillColor(NAVY if passed else RED)
    canvas.rect(MARGIN, A4[1] - 13.5 * mm, WIDTH, 1.2 * mm, stroke=0, fill=1)
    canvas.setStrokeColor(RULE)
    canvas.setLineWidth(0.5)
    canvas.line(MARGIN, 16 * mm, MARGIN + WIDTH, 16 * mm)


def _status(word: str, setter: Typesetter) -> Flowable:
    return setter.text(word, "strong" if word == MOVED else "cell", _COLOURS[word])


def _front_page(validation: Validation, subtitle: str, setter: Typesetter) -> list[Flowable]:
    tallies = [(source.short_citation, source.counts) for source in validation.sources] + [("All", validation.counts)]
    summary = [["Source", *(status.capitalize() for status in validation.counts)]]
    summary += [[name, *map(str, counts.values())] for name, counts in tallies]
    meanings: list[list[Cell]] = [[_status(word, setter), meaning] for word, meaning in _MEANINGS.items()]
    return [
        setter.text(TITLE, "title"),
        setter.text(subtitle, "subtitle"),
        Spacer(0, 10),
        setter.text(verdict(validation), "product", GREEN if validation.passed else RED),
        setter.text("Scope", "section"),
        setter.text(_SCOPE, "body"),
        setter.text("Results", "section"),
        setter.table(summary, [3, 1.3, 1.3, 1.3, 1.3], numbers=(1, 2, 3, 4)),
        Spacer(0, 8),
        setter.table(meanings, [1, 5], head=False),
        setter.text("Installed versions", "section"),
        setter.double_table(("Component", "Version"), list(validation.versions.items()), [1, 1]),
        setter.text("Authorisation for use, by the laboratory", "section"),
        setter.table([["Name and role", "Date", "Signature"], [Spacer(0, 26), "", ""]], [2, 1, 2]),
        PageBreak(),
    ]


def _chapter(source: Source, setter: Typesetter) -> list[Flowable]:
    opening: list[Flowable] = [setter.text(source.short_citation, "chapter"), setter.text(source.citation, "body")]
    if source.note:
        opening.append(setter.formula(source.note, "body"))
    blocks = [_example(example, setter) for example in source.examples]
    blocks[0] = opening + blocks[0]
    return [*map(KeepTogether, blocks), Spacer(0, 16)]


def _example(example: Example, setter: Typesetter) -> list[Flowable]:
    rows, notes = rows_and_notes(example)
    cells: list[list[Cell]] = [[setter.formula(row[0]), *row[1:4], _status(row[4], setter), row[5]] for row in rows]
    block: list[Flowable] = [setter.text(heading(example), "section")]
    if example.note:
        block.append(setter.formula(example.note, "body"))
    if example.inputs:
        inputs = "; ".join(f"{name.replace('_', ' ')} {text}" for name, text in example.inputs.items())
        block += [setter.text(f"Inputs: {inputs}.", "note"), Spacer(0, 3)]
    block.append(setter.table([HEAD, *cells], [4.5, 1.4, 1.9, 2.4, 1.8, 0.8], numbers=NUMBER_COLUMNS))
    return block + [setter.formula(note, "note") for note in notes]
