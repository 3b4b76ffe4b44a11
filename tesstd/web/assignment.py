"""The form in which a log's columns are assigned to channels, and the submission that it amounts to."""

from dataclasses import dataclass
from typing import Any

import yaml

from tesstd.logs.log import Log
from tesstd.procedure.model import Procedure
from tesstd.proposals.channels import propose
from tesstd.recording.sources import channel_ranges
from tesstd.units import unit_names

Fields = dict[str, str]
"""A field's name is its path in the submission, such as `store.volume`."""


@dataclass(frozen=True)
class ChannelRow:
    name: str
    required: bool
    units: list[str]


def channel_rows(procedure: Procedure) -> list[ChannelRow]:
    names = [name for name in procedure.channels if name != "layers"]
    return [ChannelRow(name, name in procedure.required_channels, unit_names(*channel_ranges(name))) for name in names]


def proposed_fields(log: Log, procedure: Procedure) -> Fields:
    proposal = propose(log, procedure.channels)
    fields = {
        "layer_unit": next((column.unit for column in proposal.layers if column.unit), proposal.temperature_unit) or ""
    }
    for name, column in proposal.channels.items():
        guess = proposal.temperature_unit if "temperature" in channel_ranges(name) else None
        fields |= {f"channels.{name}.column": column.name, f"channels.{name}.unit": column.unit or guess or ""}
    return fields | {f"layer.{column.name}": "on" for column in proposal.layers if "layers" in procedure.channels}


def as_submission(fields: Fields, procedure: Procedure, logs: list[str]) -> bytes:
    def entries(prefix: str, *keys: str, keep_blank: bool = False) -> dict[str, Any]:
        typed = {key: fields.get(f"{prefix}{key}", "").strip() or None for key in keys}
        return {key: text for key, text in typed.items() if text or keep_blank}

    channels: dict[str, Any] = {"time": entries("channels.time.", "unit", "date_order", "timezone")}
    for row in channel_rows(procedure):
        if "column" in (entry := entries(f"channels.{row.name}.", "column", "unit")):
            channels[row.name] = entry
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
