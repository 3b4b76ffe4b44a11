"""A schema's entry may be written in several ways. A form needs one shape for each, and a file the shortest."""

from dataclasses import dataclass, field
from typing import Any

from tesstd.documents.schema import load_schema
from tesstd.errors import InputError

Schema = dict[str, Any]

WORD, SINGLE, ID = "=word", "=single", "=id"
"""Keys that only a form has: a fixed word such as `auto`, one value in place of a list, and an entry's own key."""
# The key that a bare value stands for, in a block that may be written as one.
_SHORT_FOR = ("value", "height", "name", "file")


@dataclass(frozen=True, kw_only=True)
class Shape:
    kind: str
    """`value`, `block`, `list`, or `map` for blocks under keys of the user's choosing."""
    schema: Schema = field(default_factory=dict)
    keys: dict[str, "Shape"] = field(default_factory=dict)
    item: "Shape | None" = None
    short_for: str | None = None
    word: str | None = None
    may_be_bare: bool = False
    """For a list: whether its only item may stand in its place."""


def shape_of_document(kind: str) -> Shape:
    return _shape(load_schema(kind), kind)


def _shape(schema: Schema, kind: str) -> Shape:
    if "$ref" in schema:
        file, _, pointer = schema["$ref"].partition("#/")
        kind = file.removesuffix(".schema.json") or kind
        target = load_schema(kind)
        for step in pointer.split("/"):
            target = target[step]
        return _shape(target | {"x-long": pointer.endswith("/text")}, kind)
    if "if" in schema:
        return _of_alternatives(schema, kind)
    if "items" in schema:
        return Shape(kind="list", item=_shape(schema["items"], kind), may_be_bare="string" in schema.get("type", ""))
    if "properties" in schema:
        keys = {key: _shape(each, kind) for key, each in schema["properties"].items() if key != "format"}
        return Shape(kind="block", schema=schema, keys=keys)
    if isinstance(schema.get("additionalProperties"), dict):
        item = _shape(schema["additionalProperties"], kind)
        return Shape(kind="map", item=item) if item.kind == "block" else Shape(kind="block", item=item)
    return Shape(kind="value", schema=schema)


def _of_alternatives(schema: Schema, kind: str) -> Shape:
    word = schema["if"].get("const") or schema.get("then", {}).get("const")
    shapes = [_shape(schema[branch], kind) for branch in (("else",) if word else ("then", "else"))]
    by_kind = {shape.kind: shape for shape in shapes}
    if word:
        inner = shapes[0]
        keys = inner.keys if inner.kind == "block" else {"": inner}
        return Shape(kind="block", keys={WORD: Shape(kind="value", schema={"const": word}), **keys}, word=word)
    if "list" in by_kind:
        other, item = by_kind.get("value") or by_kind["block"], by_kind["list"].item
        if item and item.kind != other.kind:
            return Shape(kind="block", keys={SINGLE: other, "": by_kind["list"]}, short_for=SINGLE)
        return Shape(kind="list", item=item, may_be_bare=True)
    block = by_kind["block"]
    short_for = next(key for key in _SHORT_FOR if key in block.keys)
    return Shape(kind="block", schema=block.schema, keys=block.keys, short_for=short_for)


def part(shape: Shape, key: str) -> Shape | None:
    return shape.keys.get(key) or (shape.item if shape.kind == "block" else None)


def spelt_out(shape: Shape | None, data: Any) -> Any:
    """What does not fit its shape is left as it is, for the schema to report."""
    if shape is None or data is None or shape.kind == "value":
        return data
    if shape.kind == "list":
        return [spelt_out(shape.item, item) for item in (data if isinstance(data, list) else [data])]
    if shape.kind == "map":
        return [{ID: key, **spelt_out(shape.item, item or {})} for key, item in data.items()] if _is_map(data) else data
    if shape.word and data == shape.word:
        return {WORD: data}
    if "" in shape.keys and isinstance(data, list):
        data = {"": data}
    elif shape.short_for and not isinstance(data, dict | list):
        data = {shape.short_for: data}
    return {key: spelt_out(part(shape, key), item) for key, item in data.items()} if isinstance(data, dict) else data


def _is_map(data: Any) -> bool:
    return isinstance(data, dict) and all(isinstance(item, dict | None) for item in data.values())


def _by_identifier(shape: Shape, items: list[Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for item in filter(None, items):
        entries = shortened(shape.item, {key: each for key, each in item.items() if key != ID})
        if item.get(ID) in found or (entries and not item.get(ID)):
            message = "Each instrument needs an identifier of its own, so nothing was saved."
            raise InputError.of("duplicate_key", message, "Give one to each, and save again.")
        found |= {item[ID]: entries or {}} if item.get(ID) else {}
    return found


def shortened(shape: Shape | None, data: Any) -> Any:
    """None for what is empty."""
    if isinstance(data, list) and shape and shape.kind == "map":
        return _by_identifier(shape, data) or None
    if isinstance(data, list) and shape and shape.kind == "list":
        items = [item for each in data if (item := shortened(shape.item, each)) is not None]
        is_bare = (
            shape.may_be_bare
            and len(items) == 1
            and not (shape.item and shape.item.short_for and isinstance(items[0], dict))
        )
        return items[0] if is_bare else items or None
    if isinstance(data, dict) and shape and shape.kind == "block":
        entries = {key: item for key, each in data.items() if (item := shortened(part(shape, key), each)) is not None}
        if SINGLE in entries and "" in entries:
            message = "A correction is either one amount or a table of points, so nothing was saved."
            raise InputError.of("bad_value", message, "Clear one of the two, and save again.")
        if WORD in entries or "" in entries:
            return entries[WORD] if WORD in entries else entries[""]
        if list(entries) == [shape.short_for] and not isinstance(entries[str(shape.short_for)], dict):
            return entries[str(shape.short_for)]
        return entries or None
    return data
