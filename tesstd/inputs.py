"""The files that a result rests on. Each is read once, so what is evaluated is what is hashed and embedded."""

import hashlib
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from tesstd import limits
from tesstd.files import read_file
from tesstd.resources import data_folder

_LIMITS = {"log": limits.LOG_BYTES, "logo": limits.LOGO_BYTES}


@dataclass
class InputFile:
    name: str
    role: str
    content: bytes = field(repr=False)
    shipped: bool = False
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

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.files: dict[tuple[str, bool], InputFile] = {}

    def read(self, name: str, role: str, *, shipped: bool = False) -> InputFile:
        name = name.replace("\\", "/")
        if (name, shipped) not in self.files:
            path = (data_folder("procedures") if shipped else self._folder) / name
            content = read_file(path, limit=_LIMITS.get(role, limits.DOCUMENT_BYTES), name=name)
            self.files[name, shipped] = InputFile(name, role, content, shipped)
        return self.files[name, shipped]
