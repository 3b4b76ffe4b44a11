"""What a test's pages say of its log: the period, the channels, the phases and the intermediate results."""

from reportlab.platypus import Flowable

from tesstd.display.language import translate, worded
from tesstd.display.numbers import number_text, trimmed, value_text
from tesstd.display.results import (
    not_computed,
)
from tesstd.display.words import QUANTITY, VALUE, line_number
from tesstd.errors import Finding
from tesstd.messages import Message, from_to
from tesstd.pdf.typesetting import AMBER, Cell, Typesetter
from tesstd.result import TestResult
from tesstd.units import unit_label

_HOUR = 3600
_PHASE_HEAD = (Message("page.head.phase", "Phase"), Message("page.head.time", "Time in h"))
_CHANNEL_HEAD = (
    Message("page.head.channel", "Channel"),
    Message("page.head.column", "Column"),
    Message("page.head.unit_and_place", "Unit, position"),
)


def _hours(seconds: float) -> str:
    return number_text(seconds / _HOUR, 3)


def intermediate_results(test: TestResult, setter: Typesetter) -> list[Flowable]:
    story: list[Flowable] = []
    if test.terms:
        terms: list[list[Cell]] = [
            [setter.formula(", ".join(filter(None, (term.title, term.symbol)))), value_text(term)]
            for term in test.terms.values()
        ]
        story += [
            *setter.over_table(translate("page.terms", "Intermediate results")),
            setter.double_table([worded(QUANTITY), worded(VALUE)], terms, [2.1, 1], [1]),
            *(setter.formula(note, "note") for note in not_computed(test.terms.values())),
        ]
    if test.phases:
        phases = [[phase.title, worded(from_to(_hours(phase.start_s), _hours(phase.end_s)))] for phase in test.phases]
        story += [
            setter.text(translate("page.phases", "Phases"), "section"),
            setter.double_table(list(map(worded, _PHASE_HEAD)), phases, [1.5, 1], [1]),
        ]
        if test.log.start_s:
            late = translate(
                "page.late_start",
                "These times count from the start of the evaluated period, {hours} h after the start of the log.",
                hours=_hours(test.log.start_s),
            )
            story.append(setter.text(late, "note"))
    return story


def period_sentence(test: TestResult) -> str:
    log = test.log
    files = ", ".join(each.file + (f" ({each.sheet})" if each.sheet else "") for each in log.readings)
    return translate(
        "page.period",
        "The evaluated period runs from {start} to {end} h after the start of the log in {files}, and has {rows} rows.",
        start=_hours(log.start_s),
        end=_hours(log.end_s),
        files=files,
        rows=log.rows,
    )


def fluid_sentences(test: TestResult) -> list[str]:
    return [_fluid_text(circuit, fluid) for circuit, fluid in test.log.fluids.items()]


def data_warnings(test: TestResult, setter: Typesetter) -> list[Flowable]:
    texts = [setter.text(_finding_text(each), "body", AMBER) for each in test.findings if each.severity != "note"]
    return [setter.text(translate("page.data_warnings", "Warnings about the data"), "section"), *texts] if texts else []


def logged_data(test: TestResult, setter: Typesetter) -> list[Flowable]:
    log = test.log
    sentences = [period_sentence(test)]
    sentences += [
        translate(
            "page.threshold",
            "Readings of the {channel} below {threshold} are taken as zero.",
            channel=channel.name,
            threshold=f"{trimmed(number_text(channel.threshold, significant=3))} {unit_label(channel.unit)}",
        )
        for channel in log.channels
        if channel.threshold
    ]
    rows = [
        [
            channel.name[:1].upper() + channel.name[1:],
            channel.column,
            ", ".join(filter(None, (unit_label(channel.unit), channel.place))),
        ]
        for channel in log.channels
    ]
    findings = [
        setter.text(_finding_text(finding), "body", AMBER if finding.severity != "note" else None)
        for finding in test.findings
    ]
    return [
        setter.text(translate("page.data", "Logged data"), "section"),
        setter.text(" ".join(sentences), "body"),
        setter.double_table(list(map(worded, _CHANNEL_HEAD)), rows, [1.7, 1, 1.25]),
        setter.text(translate("page.findings", "Notes on the data"), "section"),
        *(
            findings
            or [
                setter.text(
                    translate("page.no_findings", "No reading had to be interpolated, left out or converted."), "body"
                )
            ]
        ),
    ]


def _fluid_text(circuit: str, fluid: str) -> str:
    if circuit == "charge":
        return translate("page.charge_fluid", "The charge circuit holds {fluid}.", fluid=fluid)
    return translate("page.discharge_fluid", "The discharge circuit holds {fluid}.", fluid=fluid)


def _finding_text(finding: Finding) -> str:
    """Its place in a log. Keys and remedies are for the laboratory, which sees them in the terminal."""
    line = finding.line and line_number(finding.line)
    column = finding.column and translate("page.column", "column '{column}'", column=finding.column)
    place = "" if finding.key else ", ".join(part for part in (finding.file, line, column) if part)
    return f"{place}: {finding.message}" if place else finding.message
