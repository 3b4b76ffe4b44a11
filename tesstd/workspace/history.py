"""The earlier states of each submission and rig file, so that a change can be undone."""

import difflib
import posixpath
from datetime import UTC, datetime
from typing import NamedTuple

from tesstd.errors import InputError
from tesstd.workspace.folder import Folder

HISTORY = ".history"
_MOMENT = "%Y%m%dT%H%M%S.%fZ"


class Change(NamedTuple):
    key: str
    moment: datetime
    removed: list[str]
    added: list[str]


def _place(name: str) -> str:
    return posixpath.join(posixpath.dirname(name), HISTORY, posixpath.basename(name))


def replace_file(folder: Folder, name: str, content: bytes) -> None:
    """The state before is kept beside the file, so that it moves with a job's folder."""
    folder.write(folder.free_name(_place(name), f"{datetime.now(UTC):{_MOMENT}}"), folder.read(name))
    folder.write(name, content, force=True)


def _keys(folder: Folder, name: str) -> list[str]:
    return sorted(path.name for path in folder.path(_place(name)).glob("????????T??????.??????Z*"))


def changes(folder: Folder, name: str) -> list[Change]:
    """The latest comes first."""
    keys = _keys(folder, name)
    states = [*(folder.read(f"{_place(name)}/{key}") for key in keys), folder.read(name)]
    texts = [state.decode(errors="replace").splitlines() for state in states]
    found = []
    for key, before, after in zip(keys, texts, texts[1:], strict=False):
        lines = list(difflib.unified_diff(before, after, n=0))[2:]
        removed, added = ([line[1:].strip() for line in lines if line[0] == sign] for sign in "-+")
        found.append(Change(key, datetime.strptime(key[:23], _MOMENT).replace(tzinfo=UTC), removed, added))
    return found[::-1]


def state_before(folder: Folder, name: str, key: str) -> bytes:
    if key not in _keys(folder, name):
        raise InputError.of("file_missing", "The history has no such change.", "Open the history again.", file=name)
    return folder.read(f"{_place(name)}/{key}")
