"""The workspace's folder: what is in it, and that nothing outside it is read or written."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path
from typing import Any

from tesstd import limits
from tesstd.documents.parse import parse_document
from tesstd.errors import InputError
from tesstd.files import read_file, write_file
from tesstd.inputs import InputFile, Inputs

JOBS, RIGS, KEYS, REGISTRY, EXAMPLE = "jobs", "rigs", "keys", "registry.db", "simulated-example"
RECEIVED = "received"
# Deep enough for jobs/NAME/submission.yaml within a folder for each year, and no walk through a whole disk.
_DEEPEST = 3
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)

Stamp = tuple[int, int] | None


@dataclass(frozen=True)
class Listed:
    name: str
    """Its path within the folder, with forward slashes."""
    data: dict[str, Any]


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def path(self, name: str) -> Path:
        try:
            # On Windows, even resolving a name such as //host/share would reach the network.
            written = Path(os.path.normpath(self.root / name))
            if written.is_relative_to(self.root) and written.resolve().is_relative_to(self.root):
                return written
        except (OSError, ValueError, RuntimeError):
            pass
        remedy = "Copy it into the workspace's folder, or use the command line."
        raise InputError.of("outside_workspace", "This file lies outside the workspace's folder.", remedy, file=name)

    def name(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def read(self, name: str, limit: int = limits.DOCUMENT_BYTES) -> bytes:
        return read_file(self.path(name), limit=limit, name=name)

    def write(self, name: str, content: bytes, *, force: bool = False, private: bool = False) -> None:
        write_file(self.path(name), content, force=force, private=private)

    def data(self, name: str) -> dict[str, Any]:
        return dict(parse_document(self.read(name), name).data)

    def files(self, *endings: str) -> Iterator[str]:
        for place, folders, names in os.walk(self.root):
            depth = len(Path(place).relative_to(self.root).parts)
            folders[:] = sorted(name for name in folders if depth < _DEEPEST and not name.startswith("."))
            yield from (self.name(Path(place) / name) for name in sorted(names) if name.lower().endswith(endings))

    def documents(self) -> tuple[list[Listed], list[Listed]]:
        """The jobs, latest first, and the rigs. A submission that cannot be parsed is still listed."""
        jobs, rigs = [], []
        for name in self.files(".yaml", ".yml", ".json"):
            try:
                data = self.data(name)
            except InputError:
                jobs += [Listed(name, {})] if Path(name).stem == "submission" else []
                continue
            if "tests" in data and "software" not in data:
                jobs.append(Listed(name, data))
            elif is_rig(data):
                rigs.append(Listed(name, data))
        return sorted(jobs, key=lambda job: stamp(self.root / job.name) or (0, 0), reverse=True), rigs

    def free_name(self, place: str, stem: str, ending: str = "") -> str:
        stems = chain([stem], (f"{stem}-{number}" for number in count(2)))
        names = (f"{place}/{each}{ending}".lstrip("/") for each in stems)
        return next(name for name in names if not os.path.lexists(self.path(name)))


def is_rig(data: dict[str, Any]) -> bool:
    return "tests" not in data and "name" in data and bool(data.keys() & {"instruments", "channels", "laboratory"})


def stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def plain_name(text: str) -> str:
    """A name that every system can give to a file."""
    name = re.sub(r"[^\w.()+-]+", "-", unicodedata.normalize("NFC", text)).strip(".-")[-80:].lstrip(".-")
    return f"file-{name}" if not name or _RESERVED_ON_WINDOWS.fullmatch(name) else name


class ConfinedInputs(Inputs):
    """Notes each file that it is asked for, so that a change to any of them can be noticed.

    `instead` has contents that take the place of the files of those names.
    """

    def __init__(self, folder: Folder, beside: str, instead: Mapping[str, bytes] | None = None) -> None:
        super().__init__(folder.path(beside).parent)
        self._workspace, self._instead = folder, instead or {}
        self.stamps: dict[Path, Stamp] = {}

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        if not shipped and name in self._instead:
            return InputFile(name, role, self._instead[name])
        if not shipped:
            try:
                path = self._workspace.path(str(self._folder / name))
            except InputError as error:
                raise InputError.of(
                    error.faults[0].code, error.faults[0].message, str(error.faults[0].remedy), file=name
                ) from None
            self.stamps[path] = stamp(path)
        return super()._load(name, role, shipped)
