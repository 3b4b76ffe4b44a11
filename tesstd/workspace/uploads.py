"""Keeping uploaded files in the folder, and seeing to it that each is used."""

import posixpath
from collections.abc import Iterator, Mapping
from typing import Any

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.resources import is_path
from tesstd.workspace.folder import Folder, plain_name, stamp
from tesstd.workspace.forms import put
from tesstd.workspace.offers import at
from tesstd.workspace.previews import sample_folder

Uploads = Mapping[str, bytes]

SAMPLE = "sample"
"""The field on which a rig takes a newer sample log."""
_PICTURES = (".png", ".jpg", ".jpeg")


def _stored_name(given: str) -> tuple[str, str]:
    return posixpath.splitext(plain_name(given.replace("\\", "/").rpartition("/")[2]))


def store_uploads(folder: Folder, place: str, uploads: Uploads) -> list[str]:
    """Their names in `place`. A file of the same name is never replaced, since a certificate may rest on it."""
    names = []
    for given, content in uploads.items():
        name = posixpath.join(place, "".join(_stored_name(given)))
        if not are_stored(folder, [name], {given: content}):
            name = folder.free_name(place, *_stored_name(given))
            folder.write(name, content)
        names.append(posixpath.basename(name))
    return names


def store_dropped(folder: Folder, document: str, dropped: Mapping[str, Uploads]) -> dict[str, str]:
    """Return the name of the file that was dropped on each field, as if it had been typed there.

    The files are stored at once, so that a form which is refused for another reason does not lose them.
    """
    place = posixpath.dirname(document)
    return {field: store_uploads(folder, place, files)[0] for field, files in dropped.items() if field != SAMPLE}


def add_sample(folder: Folder, rig: str, files: Uploads) -> None:
    for each in files.items():
        parse_log([each], ReadOptions())
    store_uploads(folder, sample_folder(rig), files)


def are_stored(folder: Folder, names: list[str], uploads: Uploads) -> bool:
    """Return whether these files hold just what was uploaded."""
    try:
        sizes = sorted((stamp(folder.path(name)) or (0, -1))[1] for name in names)
        if sizes != sorted(map(len, uploads.values())):
            return False
        return sorted(folder.read(name, limits.LOG_BYTES) for name in names) == sorted(uploads.values())
    except InputError:
        return False


def _file_entries(data: Any, key: str = "") -> Iterator[tuple[dict[str, Any], str]]:
    """Each block and key of spelt-out data that names a file."""
    for own, item in data.items() if isinstance(data, dict) else ((key, each) for each in data):
        if isinstance(item, dict | list):
            yield from _file_entries(item, own or key)
        elif (
            isinstance(data, dict)
            and isinstance(item, str)
            and (own in ("file", "logo") or (key, own) == ("file", "name") or is_path(item))
        ):
            yield data, own


def _is_called(named: str, given: str) -> bool:
    """An earlier upload of that name may have got a number."""
    (stem, ending), (own, own_ending) = _stored_name(given), _stored_name(named)
    numbered = own.removeprefix(f"{stem}-").isdecimal() and own.startswith(f"{stem}-")
    return ending.lower() == own_ending.lower() and (own.lower() == stem.lower() or numbered)


def put_to_use(folder: Folder, document: str, data: Any, uploads: Uploads) -> None:
    """An upload takes the place of the file of its name. Another picture becomes a rig's logo or a job's photograph."""
    entries = list(_file_entries(data))
    uses = {}
    for given in uploads:
        similar = [(block, key) for block, key in entries if _is_called(block[key], given)]
        exact = [(block, key) for block, key in similar if _stored_name(block[key]) == _stored_name(given)]
        uses[given] = exact or (similar if len({block[key] for block, key in similar}) == 1 else [])
        if not (uses[given] or given.lower().endswith(_PICTURES)):
            remedy = "Drop it on the field that it belongs to, or type its name there and choose it again."
            raise InputError.of("file_unused", "No entry names this file, so nothing was saved.", remedy, file=given)
    for given, name in zip(uploads, store_uploads(folder, posixpath.dirname(document), uploads), strict=True):
        for block, key in uses[given]:
            block[key] = name
        if not uses[given] and "tests" in data:
            put(data, ("product", "photographs", len(at(data, "product", "photographs") or []), "file"), name)
        elif not uses[given]:
            put(data, ("laboratory", "logo"), name)
