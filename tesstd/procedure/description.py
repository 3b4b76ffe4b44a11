"""A procedure explained for the person at the rig. The terminal and the docs both show this."""

from dataclasses import dataclass, field

from tesstd.inputs import Inputs
from tesstd.measures.draws import DrawProfile
from tesstd.procedure.differences import differences
from tesstd.procedure.model import Check, Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.units import unit_label

_DRAW_HEADS = {
    "volume": "Volume",
    "energy": "Useful heat",
    "flow": "Flow",
    "useful_from": "Useful from",
    "peak": "Peak temperature",
}


@dataclass(frozen=True)
class Section:
    title: str
    lines: list[str] = field(default_factory=list)
    head: tuple[str, ...] = ()
    rows: list[tuple[str, ...]] = field(default_factory=list)


def describe(procedure: Procedure, inputs: Inputs) -> list[Section]:
    optional = "; ".join(" with ".join(group) for group in procedure.optional_channels)
    either = "; or ".join(", ".join(group) for group in procedure.alternative_channels)
    sections = [
        Section("", [f"{procedure.purpose} Version {procedure.version}; {procedure.source}.".strip()]),
        Section(
            "",
            [f"Its SHA-256, by which a regulator can accept it, is {procedure.own_sha256}."]
            if procedure.own_sha256
            else [],
        ),
        Section(
            f"How it differs from {procedure.base.id}, version {procedure.base.version}" if procedure.base else "",
            [f"- {each.text}" for each in differences(procedure)],
        ),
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
                (name, check.title, check.limit_text, _set_by(check, procedure))
                for name, condition in procedure.conditions.items()
                for check in condition.checks
            ],
        ),
        Section(
            "Printed as a deviation if missed",
            head=("What is measured", "Limit"),
            rows=[(each.check.title, each.check.limit_text) for each in procedure.deviations.values()],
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


def _set_by(check: Check, procedure: Procedure) -> str:
    if check.limit_from != "ours":
        return check.limit_from
    return "tesstd" if procedure.has_from_tesstd(check) else "laboratory"


def _timetable(profile: DrawProfile) -> Section:
    keys = [key for key in _DRAW_HEADS if any(key in draw.as_typed for draw in profile.draws)]
    rows = [(draw.clock_time, *(unit_label(draw.as_typed.get(key, "")) for key in keys)) for draw in profile.draws]
    head = ("From the start", *(_DRAW_HEADS[key] for key in keys))
    return Section(f"Draw profile: {profile.title}", [profile.source], head, rows)
