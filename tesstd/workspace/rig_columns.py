"""A rig's channels as a table of its log's columns, each of which is given a role."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from tesstd.channels import channel
from tesstd.documents.document import Path, spell
from tesstd.errors import Finding, InputError
from tesstd.units import find_unit
from tesstd.workspace.forms import Node, added_rows, field_name, in_plain_words, put
from tesstd.workspace.labels import label_and_hint
from tesstd.workspace.offers import at
from tesstd.workspace.previews import Glimpse
from tesstd.workspace.shapes import Shape, shape_of_document

_LAYERS: Path = ("channels", "layers", "")
_UNUSED: Path = ("=columns",)
"""Where the form keeps the columns that have no role, and so no place in the file."""
_CELLS = ("column", "unit", "instrument")


def _shapes() -> dict[str, Shape]:
    """Return the shape of one channel of each role."""
    shapes = {role: shape for role, shape in shape_of_document("rig").keys["channels"].keys.items() if role != "time"}
    layer = shapes["layers"].keys[""].item
    assert layer
    return shapes | {"layers": layer}


def roles() -> dict[str, str]:
    return {role: label_and_hint(role, "" if role == "layers" else role)[0] for role in _shapes()}


@dataclass
class ColumnRow:
    entry: Node
    role_in_file: str
    role: str
    glimpse: Glimpse | None
    place: Path = ()
    """Where it stands in the file once it has its role."""

    @property
    def role_field(self) -> str:
        return f"{self.entry.name}=role"

    @property
    def is_moved(self) -> bool:
        return self.role != self.role_in_file


def column_rows(root: Node, sample: Mapping[str, Glimpse], fields: Mapping[str, str]) -> list[ColumnRow]:
    """Return the rig's channels, the sample's other columns, and a blank row for one that the sample lacks."""
    channels = root.child("channels")
    entries = [(role, channels.child(role)) for role in _shapes() if role != "layers"]
    entries = [(role, entry) for role, entry in entries if any(node.text for node in entry.children[1:])]
    entries += [("layers", layer) for layer in channels.child("layers").children if layer.is_removable]
    used = {entry.child("column").text for _, entry in entries}
    if sent := added_rows(_UNUSED, fields):
        unused = [[fields.get(field_name((*_UNUSED, number, key)), "") for key in _CELLS] for number in range(sent)]
    else:
        unused = [[each.name, each.unit, ""] for each in sample.values() if each.name not in used]
    if not unused or unused[-1][0]:
        unused.append(["", "", ""])
    model = channels.child("ambient")
    entries += [("", _unused_entry(model, number, texts)) for number, texts in enumerate(unused)]

    rows = [ColumnRow(entry, role, role, sample.get(entry.child("column").text)) for role, entry in entries]
    for row in rows:
        row.role = chosen if (chosen := fields.get(row.role_field, row.role)) in ("", *_shapes()) else row.role
    _find_places(rows)
    return rows


def _unused_entry(model: Node, number: int, texts: list[str]) -> Node:
    entry = Node(path=(*_UNUSED, number), key="", label="Column", shape=model.shape)
    for key, text in zip(_CELLS, texts, strict=True):
        suggestions = [] if key == "unit" else model.child(key).suggestions
        path = (*entry.path, key)
        entry.children.append(replace(model.child(key), path=path, text=text, suggestions=suggestions, faults=[]))
    return entry


def _find_places(rows: list[ColumnRow]) -> None:
    """New layer sensors follow those that stay."""
    numbers = count()
    for row in sorted(rows, key=lambda row: row.is_moved):
        if row.role:
            row.place = ("channels", "layers", next(numbers)) if row.role == "layers" else ("channels", row.role)


def give_roles(rows: list[ColumnRow], data: Any, rig: str) -> None:
    """Move each row whose role was changed, with those of its entries that the new role can have."""
    single = [row.role for row in rows if row.role not in ("", "layers")]
    if twice := [role for role in single if single.count(role) > 1]:
        message, remedy = "Two columns have this role.", "Give one of them another role, or none."
        key = spell(("channels", twice[0]))
        raise InputError([Finding(code="duplicate_key", message=message, remedy=remedy, file=rig, key=key)])
    moved = [(row, _entries(row, data)) for row in rows if row.is_moved]
    for row in (row for row, _ in moved if row.role_in_file):
        put(data, row.entry.path, None)
    for row, entries in ((row, entries) for row, entries in moved if row.role):
        path = (*_LAYERS, len(at(data, *_LAYERS) or [])) if row.role == "layers" else row.place
        put(data, path, {key: entry for key, entry in entries.items() if key in _shapes()[row.role].keys})


def _entries(row: ColumnRow, data: Any) -> dict[str, Any]:
    if row.role_in_file:
        entries = dict(at(data, *row.entry.path) or {})
    else:
        entries = {key: row.entry.child(key).text or None for key in _CELLS}
    counts = row.role and (channel(row.role).is_meter or channel(row.role).role == "energy")
    if not (counts and row.glimpse):
        return entries
    is_rate = find_unit(entries.get("unit") or "", "volume flow", "mass flow", "power")
    return entries if is_rate and "cumulative" in row.glimpse.as_meter else row.glimpse.as_meter | entries


def place_at_rows(rows: list[ColumnRow], rig: str, faults: list[Finding]) -> list[Finding]:
    """Put the faults of a refused form at the rows that they are about, whatever role those had. Return the others."""
    others = []
    for fault in faults:
        key = fault.key or "" if fault.file == rig else ""
        fitting = [row for row in rows if row.place and re.match(rf"{re.escape(spell(row.place))}( |$)", key)]
        for row in fitting:
            fields = [node for node in row.entry.children if key.endswith(f" > {node.path[-1]}")]
            (fields or [row.entry])[0].faults.append(in_plain_words(fault))
        if not fitting:
            others.append(fault)
    return others
