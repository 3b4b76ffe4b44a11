"""Checking a document against its JSON Schema, in an engineer's words."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError, validators
from referencing import Registry, Resource

from tesstd.documents.document import Document, Path
from tesstd.errors import InputError, counted, listing, nearest, suggest
from tesstd.resources import data_folder
from tesstd.units import UnitError, parse_quantity, parse_unit

Fault = tuple[Path, str, str, str]

_TYPE_WORDS = {
    "object": "a block of `key: value` entries",
    "array": "a list, each item starting with a dash",
    "string": "text",
    "number": "a number",
    "integer": "a whole number",
    "boolean": "true or false",
}


@cache
def load_schema(kind: str) -> Any:
    return json.loads((data_folder("schemas") / f"{kind}.schema.json").read_bytes())


def _quantity(_: object, rule: dict[str, Any], value: object, __: object) -> Iterator[ValidationError]:
    """The keyword `x-quantity`: a number with a unit of some dimension, perhaps within bounds."""
    if isinstance(value, str | int | float) and not isinstance(value, bool):
        try:
            check_quantity(value, rule)
        except UnitError as error:
            yield ValidationError(error.message, cause=error)


def check_quantity(value: object, rule: dict[str, Any]) -> float:
    dimensions = rule["of"]
    number = parse_quantity(value, *dimensions)
    for key, sign, words in (("minimum", -1, "less than"), ("maximum", 1, "more than")):
        if key in rule and sign * (number - parse_quantity(rule[key], *dimensions)) > 1e-12 * abs(number):
            raise UnitError(f"'{value}' is {words} the {key} of {rule[key]}.", "Check the number and its unit.")
    return number


def _unit(_: object, dimensions: list[str], value: object, __: object) -> Iterator[ValidationError]:
    """The keyword `x-unit`: a unit of one of some dimensions."""
    if isinstance(value, str):
        try:
            parse_unit(value, *dimensions)
        except UnitError as error:
            yield ValidationError(error.message, cause=error)


_Validator = validators.extend(Draft202012Validator, {"x-quantity": _quantity, "x-unit": _unit})


def _shared_definitions() -> Registry[Any]:
    """The rig's schema refers to the submission's. Nothing else can be referred to, so nothing is ever fetched."""
    return Registry().with_resource("submission.schema.json", Resource.from_contents(load_schema("submission")))


def check_schema(document: Document, kind: str) -> None:
    """Record every fault, and blank the faulty entries, so that later checks can still look at the rest."""
    schema = load_schema(kind)
    version = document.data.get("format")
    newest = schema["properties"]["format"]["const"]
    if isinstance(version, int) and version > newest:
        message = f"This {kind} has format {version}; this release of tesstd reads up to format {newest}."
        raise InputError.of(
            "format_too_new", message, "Update tesstd.", file=document.name, line=document.line(("format",))
        )
    errors = list(_Validator(schema, registry=_shared_definitions()).iter_errors(document.data))
    faults = [fault for error in errors if not _respell(document.data, error) for fault in _explain(error)]
    for path, fault in {fault[0]: fault for fault in reversed(faults)}.items():
        document.fault(*fault)
        _blank(document.data, path)


def require(document: Document, path: Path, block: dict[str, Any], remedy: str) -> None:
    """For a key that another file may supply, so that no schema can ask for it. `block` is what should hold it."""
    key = str(path[-1])
    if key in block:
        return
    siblings = (str(each[-1]) for each in document.lines if each[:-1] == path[:-1] and each)
    reported = document.is_faulty(path) or any(
        document.is_faulty((*path[:-1], other)) and nearest(other, [key]) for other in siblings
    )
    refused_whole = not block and document.is_faulty(path[:-1])
    document.fault(path, "missing_key", "" if reported or refused_whole else f"'{key}' is missing.", remedy)


def _parent(node: Any, path: Path) -> Any:
    for step in path[:-1]:
        node = node.get(step) if isinstance(node, dict) else node[int(step)] if isinstance(node, list) else None
    return node


def _respell(data: Any, error: Any) -> bool:
    """Accept a choice that differs only in case or quotation marks, and put the schema's spelling in its place."""
    choices = {"enum": error.validator_value, "const": [error.validator_value]}.get(error.validator, [])
    for choice in choices:
        if isinstance(error.instance, str) and error.instance.strip().lower() == str(choice):
            _parent(data, tuple(error.absolute_path))[error.absolute_path[-1]] = choice
            return True
    return False


def _blank(data: Any, path: Path) -> None:
    node = _parent(data, path)
    if isinstance(node, dict):
        node.pop(path[-1], None)
    elif isinstance(node, list):
        node[int(path[-1])] = {}


def _explain(error: Any) -> Iterator[Fault]:
    path, value, rule, schema = tuple(error.absolute_path), error.instance, error.validator_value, error.schema
    known = schema.get("properties", {})
    if isinstance(error.cause, UnitError):
        yield path, "bad_quantity", error.cause.message, error.cause.remedy
    elif error.validator == "additionalProperties":
        for key in value:
            if key not in known:
                comma = "Text with a comma needs 'single quotes' within braces. " if value[key] is None else ""
                yield (*path, key), "unknown_key", f"'{key}' is not a known key here.", comma + suggest(key, known)
    elif error.validator == "required":
        meant = {nearest(key, known) for key in value if key not in known}
        for key in rule:
            if key not in value:
                # A misspelling of it gets the message; an empty one only marks the entry as dealt with.
                message = "" if key in meant else f"'{key}' is missing."
                yield (*path, key), "missing_key", message, _hint(known.get(key, {}), "Add it.")
    else:
        yield path, "bad_value", *_bad_value(error.validator, value, rule, schema)


def _bad_value(keyword: str, value: Any, rule: Any, schema: Any) -> tuple[str, str]:
    if value is None:
        return "No value is given.", _hint(schema, "Fill it in.")
    shown = "This" if isinstance(value, dict | list) else f"'{str(value)[:60]}'"
    match keyword:
        case "type":
            wanted = " or ".join(_TYPE_WORDS[name] for name in ([rule] if isinstance(rule, str) else rule))
            if rule in ("integer", "number") and isinstance(value, str) and value.isdecimal():
                return f"{shown} should be {wanted}.", "Write it without quotation marks or leading zeros."
            return f"{shown} should be {wanted}.", _hint(schema, "Check the indentation and the value.")
        case "enum":
            return f"{shown} is not one of: {listing(rule, 30)}.", suggest(str(value), map(str, rule))
        case "const":
            return f"{shown} should be {rule}.", f"Write {rule}."
        case "minItems" | "minProperties" | "minLength":
            return "This is empty.", _hint(schema, "Fill it in, or remove the entry.")
        case "maxItems" | "maxLength":
            size = counted(len(value), "item" if keyword == "maxItems" else "character")
            return f"This has {size}; the limit is {rule}.", "Shorten it."
        case _:
            return f"{shown} is not allowed here.", _hint(schema, "Check the value.")


def _hint(schema: Any, fallback: str) -> str:
    return str(schema.get("description", fallback))
