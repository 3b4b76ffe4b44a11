"""A procedure that takes over another, and says only what differs."""

from typing import Any

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.documents.parse import parse_document
from tesstd.errors import InputError, listing, suggest
from tesstd.inputs import InputFile, Inputs
from tesstd.procedure.includes import merge_includes, read_named
from tesstd.procedure.model import WAYS_TO_DEFINE
from tesstd.resources import is_path, shipped, shipped_versions

_UNUSED = "unused"
_NOT_TAKEN_OVER = ("format", "id", "version", "title", "source", "extends", "include")
_LIMITS = {"minimum", "maximum", "target", "within", "below", "above"}
# Each key, and those of the other procedure's entry that cannot stand beside it.
_DISPLACES = {
    **dict.fromkeys(WAYS_TO_DEFINE, (*WAYS_TO_DEFINE, "with")),
    **dict.fromkeys(("minimum", "maximum"), ("target", "within", "below", "above")),
    **dict.fromkeys(("below", "above"), ("within",)),
    "target": ("minimum", "maximum"),
    "within": ("below", "above"),
}


def read_whole(file: InputFile, inputs: Inputs, depth: int = 0) -> tuple[Document, InputFile | None]:
    """Return the file with all that it includes and extends, and the shipped procedure that it goes back to."""
    document = parse_document(file.content, file.name)
    merge_includes(document, inputs)
    document.raise_faults()
    if "extends" not in document.data:
        return document, None
    try:
        extended = _extended(str(document.data["extends"]), document, inputs, depth)
        base, shipped_base = read_whole(extended, inputs, depth + 1)
    except InputError as error:
        document.adopt(("extends",), error)
        raise InputError(document.faults) from None
    for key in _NOT_TAKEN_OVER:
        base.data.pop(key, None)
    document.data = _merged(document, base, (), base.data, document.data)
    document.raise_faults()
    return document, extended if extended.shipped else shipped_base


def _extended(name: str, document: Document, inputs: Inputs, depth: int) -> InputFile:
    if depth >= limits.EXTENDS_DEPTH:
        message = f"Procedures extend each other in a circle, or more than {limits.EXTENDS_DEPTH} deep."
        raise InputError.of("bad_structure", message, "Extend a shipped procedure, such as cool-down.")
    if is_path(name):
        return read_named(name, inputs, role="procedure", folder="", what="procedure", beside=document.name)
    identifier, is_held, version = name.lower().replace(" ", "").partition("@")
    if identifier not in shipped("procedures"):
        remedy = suggest(identifier, shipped("procedures"))
        raise InputError.of("unknown_procedure", f"There is no procedure '{identifier}'.", remedy)
    if is_held and version not in shipped_versions(identifier):
        remedy = f"Its versions are: {listing(shipped_versions(identifier))}."
        raise InputError.of("unknown_procedure", f"There is no version '{version}' of {identifier}.", remedy)
    return inputs.read(f"{identifier}{is_held}{version}.yaml", "procedure", shipped=True)


def _merged(document: Document, base: Document, path: Path, theirs: Any, own: Any) -> Any:
    """Blocks are merged key by key. Anything else that the procedure gives takes the place of the other's."""
    if path[-1:] == ("checks",) and isinstance(theirs, list) and isinstance(own, dict):
        return _merged_checks(document, base, path, theirs, own)
    if not (isinstance(theirs, dict) and isinstance(own, dict)):
        return own
    is_entry = len(path) > 1 and path[-1] not in ("with", "columns", "choices", "when")
    changed = [key for key in own if own[key] != theirs.get(key)] if is_entry else []
    displaced = {other for key in changed if own[key] != _UNUSED for other in _DISPLACES.get(key, ())}
    theirs = {key: entry for key, entry in theirs.items() if key not in displaced}
    found = {}
    for key in _in_order(list(theirs), list(own)):
        if key not in own:
            found[key] = theirs[key]
            document.take_over((*path, key), *base.typed_at((*path, key)))
        elif own[key] != _UNUSED:
            found[key] = _merged(document, base, (*path, key), theirs.get(key), own[key])
        elif key not in theirs and key not in displaced:
            message = f"The procedure that is extended has no '{key}' here."
            document.fault((*path, key), "unknown_name", message, suggest(key, theirs))
    if "limit_from" in found and "limit_from" not in own and _LIMITS.intersection(changed):
        found["limit_from"] = "ours"
    return found


def _merged_checks(document: Document, base: Document, path: Path, theirs: list[Any], own: dict[str, Any]) -> list[Any]:
    by_title = {str(check.get("title")): check for check in theirs if isinstance(check, dict)}
    for title in own.keys() - by_title.keys():
        document.fault((*path, title), "unknown_name", f"No check has the title '{title}'.", suggest(title, by_title))
    kept = {title: check for title, check in by_title.items() if own.get(title) != _UNUSED}
    return [_merged(document, base, (*path, title), check, own.get(title, {})) for title, check in kept.items()]


def _in_order(theirs: list[str], own: list[str]) -> list[str]:
    """A new key goes before the next of the other procedure's keys that follows it in the file, or else last."""
    order = list(theirs)
    pending: list[str] = []
    for key in own:
        if key in theirs:
            order[order.index(key) : order.index(key)], pending = pending, []
        else:
            pending.append(key)
    return order + pending
