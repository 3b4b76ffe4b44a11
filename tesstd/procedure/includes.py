"""Entries that several procedures share, and that each takes from an included file."""

import posixpath

from tesstd.documents.document import Document
from tesstd.documents.parse import parse_document
from tesstd.errors import InputError, listing, suggest
from tesstd.inputs import InputFile, Inputs
from tesstd.resources import is_path, shipped

_SHARED_SECTIONS = ("parameters", "phases", "terms", "conditions", "budget", "assumptions")
_OWN_KEYS = ("format", "id", "version", "title")
_MOST_INCLUDES = 10


def read_named(name: str, inputs: Inputs, *, role: str, folder: str, what: str, beside: str = "") -> InputFile:
    """A file in a shipped `folder` by its id, or a laboratory's own by its path from the file `beside`."""
    if is_path(name):
        return inputs.read(posixpath.join(posixpath.dirname(beside), name), role)
    known = shipped(f"procedures/{folder}")
    if name not in known:
        raise InputError.of(f"unknown_{role}", f"There is no {what} '{name}'.", suggest(name, known))
    return inputs.read(f"{folder}/{name}.yaml", role, shipped=True)


def merge_includes(document: Document, inputs: Inputs) -> None:
    """Included entries follow the procedure's own. An own entry of the same name takes an included one's place."""
    names = document.data.get("include")
    # The schema words the faults of anything but a short list of names.
    for number, name in enumerate(names[:_MOST_INCLUDES] if isinstance(names, list) else []):
        try:
            file = read_named(
                str(name), inputs, role="procedure", folder="included", what="file to include", beside=document.name
            )
            _merge(document, parse_document(file.content, file.name))
        except InputError as error:
            document.adopt(("include", number), error)


def _merge(document: Document, included: Document) -> None:
    for key, entries in included.data.items():
        if key not in _OWN_KEYS and not (key in _SHARED_SECTIONS and isinstance(entries, dict)):
            remedy = f"It may hold only blocks of entries under: {listing(_SHARED_SECTIONS)}."
            included.fault((key,), "unknown_key", f"An included file cannot give this '{key}'.", remedy)
    included.raise_faults()
    for section in _SHARED_SECTIONS:
        own, shared = document.data.get(section, {}), included.data.get(section)
        if shared and isinstance(own, dict):
            document.origins |= {(section, name): included for name in shared if name not in own}
            only_own = {name: entry for name, entry in own.items() if name not in shared}
            document.data[section] = only_own | {name: own.get(name, entry) for name, entry in shared.items()}
