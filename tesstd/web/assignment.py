"""The form in which a log's columns are assigned to channels, and the submission that it amounts to."""

from dataclasses import dataclass, replace
from typing import Any

import yaml

from tesstd.channels import channel
from tesstd.logs.log import Log
from tesstd.procedure.model import Procedure
from tesstd.proposals.channels import propose
from tesstd.recording.sources import Source, channel_ranges
from tesstd.units import unit_names
from tesstd.web.pages import SERVER

Fields = dict[str, str]
"""A field's name is its path in the submission, such as `store.volume`."""


METER_CHOICES = {
    "cumulative": {"true": "a counter or a scale", "false": "the amount or the rate of each row"},
    "readings": {
        "instant": "values at an instant",
        "mean-before": "means up to each row",
        "mean-after": "means from each row on",
        "on-change": "written on change",
    },
    "blank": {"zero": "off", "missing": "a lost reading"},
}
METER_LABELS = {
    "cumulative": "The column holds",
    "readings": "Its readings are",
    "blank": "A blank cell means",
    "wraps_at": "Rolls over at",
    "pulse": "One pulse stands for",
    "threshold": "Readings up to this count as zero",
}
_OF_AN_ENERGY = ("cumulative", "wraps_at")
_LONGEST_COUNT = 16

FORM = replace(
    SERVER,
    fields=METER_LABELS
    | {
        "column": "Column",
        "unit": "Unit",
        "time": "Unit of time",
        "date_order": "Date order",
        "timezone": "Timezone",
        "sheet": "Sheet of a workbook",
        "window": "Start at” and “End at",
        "layers": "Sensors in the tank",
        "volume": "Volume",
        "solid_heat_capacity": "Heat capacity of solids",
        "heat_loss_rate": "Heat-loss rate",
    },
    choices={value: label for choices in METER_CHOICES.values() for value, label in choices.items()},
    without_field="This page has no field for that: download the submission, add it there, and upload it again.",
)
"""For a visitor who describes the test in this form."""


@dataclass(frozen=True)
class ChannelRow:
    name: str
    required: bool
    units: list[str]
    meter_keys: tuple[str, ...]


def channel_rows(procedure: Procedure) -> list[ChannelRow]:
    rows = []
    for name in (name for name in procedure.channels if name != "layers"):
        kind, dimensions = channel(name), Source(name, (), {}, channel_ranges(name)).dimensions
        keys = tuple(METER_LABELS) if kind.is_meter else _OF_AN_ENERGY if kind.role == "energy" else ()
        rows.append(ChannelRow(name, name in procedure.required_channels, unit_names(*dimensions), keys))
    return rows


def proposed_fields(log: Log, procedure: Procedure) -> Fields:
    proposal = propose(log, procedure.channels)
    fields = {"layer_unit": next((each.unit for each in proposal.layers if each.unit), "")}
    for name, proposed in proposal.channels.items():
        for key, value in proposed.entry.items():
            fields[f"channels.{name}.{key}"] = "true" if value is True else str(value or "")
    return fields | {f"layer.{each.column.name}": "on" for each in proposal.layers}


def _typed(key: str, text: str) -> bool | int | str:
    if key == "cumulative":
        return text == "true"
    return int(text) if key == "wraps_at" and text.isdecimal() and len(text) < _LONGEST_COUNT else text


def as_submission(fields: Fields, procedure: Procedure, logs: list[str]) -> bytes:
    def entries(prefix: str, *keys: str, keep_blank: bool = False) -> dict[str, Any]:
        typed = {key: fields.get(f"{prefix}{key}", "").strip() or None for key in keys}
        return {key: text for key, text in typed.items() if text or keep_blank}

    channels: dict[str, Any] = {"time": entries("channels.time.", "unit", "date_order", "timezone")}
    for row in channel_rows(procedure):
        if "column" in (entry := entries(f"channels.{row.name}.", "column", "unit", *row.meter_keys)):
            channels[row.name] = {key: _typed(key, text) for key, text in entry.items()}
    unit = {"unit": fields["layer_unit"]} if fields.get("layer_unit") else {}
    layers = [name.removeprefix("layer.") for name in fields if name.startswith("layer.")]
    channels["layers"] = [
        {"column": name, **unit, "height": fields.get(f"height.{name}", "").strip() or None} for name in layers
    ]
    test = {
        "procedure": procedure.id,
        "file": logs if len(logs) > 1 else logs[0],
        **entries("", "origin", "sheet"),
        "window": entries("window.", "start", "end"),
        "parameters": entries("parameters.", *procedure.parameters),
        "channels": {name: entry for name, entry in channels.items() if entry},
    }
    submission = {
        "format": 1,
        "product": entries("product.", "manufacturer", "model", keep_blank=True),
        "laboratory": entries("laboratory.", "name", keep_blank=True),
        "store": entries("store.", "volume", keep_blank=True)
        | entries("store.", "height", "solid_heat_capacity", "heat_loss_rate"),
        "tests": [{key: entry for key, entry in test.items() if entry}],
    }
    return yaml.safe_dump(submission, sort_keys=False, allow_unicode=True).encode()
