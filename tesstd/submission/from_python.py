"""A submission and logs that a program hands over. Each becomes a file's bytes once, and is then like any other."""

import os
import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from tesstd.documents.document import Document
from tesstd.documents.mappings import to_yaml
from tesstd.errors import Finding, InputError, listing
from tesstd.files import PathLike, refuse_oversized
from tesstd.inputs import InputFile, Inputs
from tesstd.logs.frames import heading_lines, to_csv
from tesstd.submission.loader import WRITTEN_FROM_MAPPING, find_submission, parse_submission, read_submission
from tesstd.submission.model import Submission

_MAPPING_NAME = "submission.yaml"
# How a frame is written. Any other setting of `reader` was meant for another file, and would misread this one.
_FRAME_SETTINGS = {"encoding": "utf-8", "separator": "comma", "decimal": "point"}
_CLOCK_REMEDY = "An index of whole numbers counts as a column only if it has a name: `frame.rename_axis('t')`."


def _normal(name: PathLike) -> str:
    return posixpath.normpath(os.fspath(name).replace("\\", "/"))


class GivenInputs(Inputs):
    """Serves the mapping and `logs`. Other files are found from the current folder, or from a submission file's."""

    def __init__(self, submission: PathLike | Mapping[str, Any], logs: Mapping[Any, Any] | None) -> None:
        self._logs = _checked({} if logs is None else logs)
        self._mapping = submission if isinstance(submission, Mapping) else None
        path = Path(_MAPPING_NAME) if isinstance(submission, Mapping) else find_submission(Path(submission))
        self._name = path.name
        super().__init__(path.parent)

    def submission(self) -> Submission:
        document = parse_submission(self._name, self)
        if not document.faults:
            self._check_use(document)
        return read_submission(self._name, self)

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        if role == "submission" and self._mapping is not None:
            content = (WRITTEN_FROM_MAPPING + to_yaml(self._mapping, name)).encode()
        elif role == "log" and _normal(name) in self._logs:
            log = self._logs[_normal(name)]
            content = to_csv(log, name) if isinstance(log, pd.DataFrame) else bytes(log)
        else:
            return super()._load(name, role, shipped)
        refuse_oversized(len(content), self.limit(role), name)
        return InputFile(name, role, content)

    def _check_use(self, document: Document) -> None:
        """Were a misspelt name let through, a file of the right name could be evaluated in the frame's place."""
        named = dict[str, None]()
        for path, name, reader in _named_logs(document):
            named[name] = None
            if isinstance(self._logs.get(name), pd.DataFrame):
                for key, value in reader.items():
                    if key != "missing_values" and str(value).lower() != _FRAME_SETTINGS.get(key):
                        message = f"This describes a logger's file, but {name} is given as a DataFrame."
                        document.fault((*path, "reader", key), "bad_value", message, "Leave it out.")
        remedy = f"Use the name under a test's `file`: {listing(named)}."
        document.faults += [
            Finding(
                code="log_unused", severity="error", message="No test uses this log.", remedy=remedy, key=_key(name)
            )
            for name in self._logs
            if name not in named
        ]
        document.raise_faults()

    def reworded(self, fault: Finding) -> Finding:
        """With its place in the mapping or the frame, since nobody has seen the files that were made of them."""
        if self._mapping is not None and fault.file == self._name:
            return replace(fault, file=None, line=None)
        frame = self._logs.get(_normal(fault.file)) if fault.file else None
        if not isinstance(frame, pd.DataFrame):
            return fault
        if fault.code == "no_clock":
            return replace(fault, line=None, remedy=f"{fault.remedy} {_CLOCK_REMEDY}")
        row = (fault.line or 0) - heading_lines(frame) - 1
        return replace(fault, line=None, key=f"row .iloc[{row}]" if 0 <= row < len(frame) else fault.key)


def _key(name: object) -> str:
    return f"logs[{name!r}]"


def _checked(logs: Mapping[Any, Any]) -> dict[str, Any]:
    remedy = "Give each DataFrame, or a file's bytes, under its name in the submission: `logs={'log.csv': frame}`."
    if not isinstance(logs, Mapping):
        raise InputError.of("bad_value", f"`logs` is of the type {type(logs).__name__}, not a mapping.", remedy)
    checked, faults = {}, []
    for name, log in logs.items():
        if not isinstance(name, str | os.PathLike):
            message = "The key is not a file name."
        elif not isinstance(log, pd.DataFrame | bytes | bytearray | memoryview):
            message = f"This is of the type {type(log).__name__}, not a DataFrame."
        elif _normal(name) in checked:
            message = "Another key names the same file."
        else:
            checked[_normal(name)] = log
            continue
        faults.append(Finding(code="bad_value", severity="error", message=message, remedy=remedy, key=_key(name)))
    if faults:
        raise InputError(faults)
    return checked


def _named_logs(document: Document) -> Iterator[tuple[tuple[str | int, ...], str, dict[str, Any]]]:
    """Each log's name, with each `reader` that applies to it and the entry that holds that."""
    for number, test in enumerate(document.data["tests"]):
        for place, entry in enumerate(test["file"] if isinstance(test["file"], list) else [test["file"]]):
            given = entry if isinstance(entry, dict) else {"name": entry}
            name, own = _normal(given["name"]), given.get("reader", {})
            yield (
                ("tests", number),
                name,
                {key: value for key, value in test.get("reader", {}).items() if key not in own},
            )
            yield ("tests", number, "file", place), name, own
