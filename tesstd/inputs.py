"""The files that a result rests on. Each is read once, so what is evaluated is what is hashed and embedded."""

import copy
import hashlib
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any, Self

from tesstd import limits
from tesstd.files import read_file
from tesstd.resources import shipped_path
from tesstd.version import METHOD_VERSION

_LIMITS = {
    "log": limits.LOG_BYTES,
    "logo": limits.LOGO_BYTES,
    "photograph": limits.PHOTOGRAPH_BYTES,
    "calibration": limits.CALIBRATION_BYTES,
}


@dataclass
class InputFile:
    name: str
    role: str
    content: bytes = field(repr=False)
    shipped: bool = False
    known_sound: bool = False
    """Read from the installation, whose files the test suite holds to their schemas. That spares a check."""
    _digest: Future[str] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        # Hashing frees the interpreter's lock, so a large log is hashed while pandas is still being imported.
        worker = ThreadPoolExecutor(1)
        self._digest = worker.submit(lambda: hashlib.sha256(self.content).hexdigest())
        worker.shutdown(wait=False)

    @property
    def sha256(self) -> str:
        return self._digest.result()


class Inputs:
    """Finds files by the names that a submission gives them, relative to its folder."""

    method = METHOD_VERSION
    """The version of the method by which they are read and evaluated. A certificate's files keep that of its issue."""

    recalled: Mapping[str, Sequence[Any]] = MappingProxyType({})
    """In a recall, an instrument's as-found errors. They take the place of the corrections that were known then."""

    _already_read: Mapping[tuple[str, bool], InputFile] = MappingProxyType({})

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.files: dict[tuple[str, bool], InputFile] = {}

    @cached_property
    def today(self) -> date:
        """No date in a submission may be later. For a certificate that is read again, it is the day of issue."""
        return datetime.now(UTC).date()

    def read(self, name: str, role: str, *, shipped: bool = False) -> InputFile:
        name = name.replace("\\", "/")
        if (name, shipped) not in self.files:
            self.files[name, shipped] = self._already_read.get((name, shipped)) or self._load(name, role, shipped)
        return self.files[name, shipped]

    def apart(self) -> Self:
        """Return a reader of the same files. What only it reads does not count among those that a result rests on."""
        other = copy.copy(self)
        other.files, other._already_read = {}, {**self._already_read, **self.files}
        return other

    @staticmethod
    def limit(role: str) -> int:
        return _LIMITS.get(role, limits.DOCUMENT_BYTES)

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        path = shipped_path(name) if shipped else self._folder / name
        return InputFile(name, role, read_file(path, limit=self.limit(role), name=name), shipped, known_sound=shipped)
