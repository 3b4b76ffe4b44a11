"""A procedure explained for the person at the rig. The terminal and the docs both show this."""

from dataclasses import dataclass, field

from tesstd.inputs import Inputs
from tesstd.measures.draws import DrawProfile
from tesstd.procedure.model import Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.units import unit_label


@dataclass(frozen=True)
class Section:
    title: str
    lines: list[str] = field(default_factory=list)
    head: tuple[str, ...] = ()
    rows: list[tuple[str, ...]] = field(default_factory=list)


def describe(procedure: Procedure, inputs: Inputs) -> list[Section]:
    optional = "; ".join(" with ".join(group) for group in procedure.optional_channels)
    either = "; or ".join(", ".join(group) for group in procedure.alternative_channels)
    ours = "tesstd" if procedure.file.shipped else "laboratory"
    sections = [
        Section("", [f"{procedure.purpose} Version {procedure.version}; {procedure.source}.".strip()]),
        Section("How to take the measurement", [f"{number}. {step}" for number, step in enumerate(procedure.steps, 1)]),
        Section(
            "Channels",
            [
                f"- Required: {', '.join(procedure.required_channels)}.",
                *([f"- Either {either}."] if either else []),
                *([f"- Optional: {optional}."] if optional else []),
            ],
        ),
        Section(
            "Parameters",
            head=("Name", "Meaning", "Default"),
            rows=[
                (
                    name,
                    item.title + (f": {', '.join(item.choices)}" if item.choices else ""),
                    item.default or ("none" if item.optional else "must be given"),
                )
                for name, item in procedure.parameters.items()
            ],
        ),
        Section(
            "Conditions",
            head=("Id", "What is measured", "Limit", "Set by"),
            rows=[
                (name, check.title, check.limit_text, ours if check.limit_from == "ours" else check.limit_from)
                for name, condition in procedure.conditions.items()
                for check in condition.checks
            ],
        ),
        Section(
            "Indices",
            head=("Id", "Meaning", "Symbol", "Unit", "Better"),
            rows=[
                (
                    name,
                    item.title,
                    item.symbol or "",
                    unit_label(item.unit.name) if item.unit else "",
                    item.better or "",
                )
                for name, item in procedure.indices.items()
            ],
        ),
        Section("Notes", [f"- {note}" for note in procedure.notes]),
    ]
    for parameter in procedure.parameters.values():
        if parameter.kind == "profile":
            names = parameter.choices.values() or filter(None, [parameter.default])
            sections += [_timetable(find_profile(name, inputs, beside=procedure.file.name)) for name in names]
    return [section for section in sections if section.lines or section.rows]


def _timetable(profile: DrawProfile) -> Section:
    rows: list[tuple[str, ...]] = [
        (f"{draw.time // 3600:02.0f}:{draw.time % 3600 // 60:02.0f}", *draw.as_typed) for draw in profile.draws
    ]
    return Section(f"Draw profile: {profile.title}", [profile.source], ("From the start", "Volume", "Flow"), rows)
