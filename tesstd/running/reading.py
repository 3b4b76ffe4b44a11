"""Reading a submission whose logs are still being written."""

import copy
import json
import re
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from tesstd.documents.document import Document
from tesstd.errors import InputError
from tesstd.inputs import InputFile, Inputs
from tesstd.recording.window_ends import possible_seconds
from tesstd.submission.loader import parse_submission, read_submission
from tesstd.submission.log_files import read_log_files
from tesstd.submission.model import Submission

_TOO_FEW_ROWS = {"log_empty", "log_has_no_readings", "log_too_short"}
_NO_WINDOW_YET = "window_not_found"
# Workbooks, archives and TDMS files have no lines to cut.
_BINARY_STARTS = (b"PK", b"\x1f\x8b", b"TDSm", b"\xd0\xcf", b"BZh", b"\xfd7zXZ")
_UTF_16 = {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be"}
_TAIL_BYTES = 1 << 16
_SEPARATORS = re.compile(r"[,;\t]| +")


@dataclass(frozen=True, kw_only=True)
class Plan:
    """How a test's window lies to the log so far."""

    procedure: str
    begun: bool = True
    starts_in: float | None = None
    ends_in: float | None = None
    closed: bool = False
    """The window's end is in the log, so no further row counts."""
    automatic: bool = False
    found: bool = True
    """Whether the rule of an automatic window has found one. If not, the whole log stands in."""


@dataclass(frozen=True)
class Growing:
    plans: list[Plan]
    submission: Submission | None
    """Holds only the tests that have begun."""
    line_unfinished: bool


def whole_lines(content: bytes) -> bytes:
    """A text log without a last line that the logger has not finished."""
    if content.startswith(_BINARY_STARTS):
        return content
    encoding = _UTF_16.get(content[:2], "latin-1")
    width = len("\n".encode(encoding))
    content = content[: len(content) - len(content) % width]
    lines = re.split("[\r\n]+", content[-_TAIL_BYTES:].decode(encoding, "replace"))
    if len(lines) < 2 or not lines[-1]:
        return content
    before, last = (_SEPARATORS.split(line.strip()) for line in lines[-2:])
    # Some loggers write the line feed only with the next row.
    if len(last) == len(before) and len(last[-1]) >= len(before[-1]):
        return content
    return content[: -len(lines[-1]) * width]


class _SoFar(Inputs):
    """The caller's inputs, with logs cut to whole lines and, if it is given, another text for the submission."""

    def __init__(self, inputs: Inputs, submission: dict[str, Any] | None = None) -> None:
        super().__init__(Path())
        self._inputs, self._submission = inputs, submission

    @cached_property
    def today(self) -> date:
        return self._inputs.today

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        file = self._inputs.read(name, role, shipped=shipped)
        if role == "submission" and self._submission:
            return replace(file, content=json.dumps(self._submission, ensure_ascii=False, default=str).encode())
        if role == "log" and len(content := whole_lines(file.content)) < len(file.content):
            return replace(file, content=content)
        return file


def read_growing(name: str, inputs: Inputs) -> Growing:
    document = parse_submission(name, inputs)
    data = copy.deepcopy(document.data)
    entries = data.get("tests", [])
    so_far = _SoFar(inputs)
    try:
        submission: Submission | None = read_submission(name, so_far)
        plans = [_as_stated(entry) for entry in entries]
    except InputError as error:
        if document.faults:
            raise
        plans = [_planned(document, number, entry, so_far) for number, entry in enumerate(entries)]
        _raise_lasting(error, plans)
        plans, submission = _read_begun(name, inputs, data, plans)
    logs = [file for file in so_far.files.values() if file.role == "log"]
    unfinished = any(len(file.content) < len(inputs.read(file.name, "log").content) for file in logs)
    return Growing(plans, submission, unfinished)


def _as_stated(entry: dict[str, Any]) -> Plan:
    window = entry.get("window", {})
    automatic = window == "auto"
    return Plan(procedure=entry["procedure"], automatic=automatic, closed=not automatic and "end" in window)


def _planned(document: Document, number: int, entry: dict[str, Any], inputs: Inputs) -> Plan:
    plan, scratch = _as_stated(entry), Document(document.name, document.data)
    start = read_log_files(scratch, ("tests", number), entry, inputs, None)
    if not start:
        return replace(plan, begun=not any(fault.code in _TOO_FEW_ROWS for fault in scratch.faults))
    length = float(start.log.time[-1])

    def still_to_come(key: str) -> float | None:
        if plan.automatic or key not in entry.get("window", {}):
            return None
        try:
            meanings = possible_seconds(entry["window"][key], start, is_end=key == "end")
        except InputError:
            return None  # Reading the submission has reported it.
        first = min((seconds for seconds in meanings if seconds >= 0), default=0.0)
        return first - length if first > length or (first == length and key == "start") else None

    starts_in, ends_in = still_to_come("start"), still_to_come("end")
    begun = length > 0 and starts_in is None
    return replace(plan, begun=begun, starts_in=starts_in, ends_in=ends_in, closed=plan.closed and ends_in is None)


def _raise_lasting(error: InputError, plans: list[Plan]) -> None:
    """The faults that more rows will not mend, while they still point into the user's own text."""
    ahead = tuple(
        f"tests #{number} > window > {key}"
        for number, plan in enumerate(plans, 1)
        for key, seconds in (("start", plan.starts_in), ("end", plan.ends_in))
        if seconds is not None
    )
    lasting = [
        fault
        for fault in error.faults
        if fault.code not in {*_TOO_FEW_ROWS, _NO_WINDOW_YET}
        and not (fault.code == "bad_window" and fault.key in ahead)
    ]
    if lasting:
        raise InputError(lasting) from None


def _read_begun(
    name: str, inputs: Inputs, data: dict[str, Any], plans: list[Plan]
) -> tuple[list[Plan], Submission | None]:
    """With each window reduced to what the log has reached."""
    numbers = [number for number, plan in enumerate(plans) if plan.begun]
    if not numbers:
        return plans, None
    entries = [_reached(data["tests"][number], plans[number]) for number in numbers]
    try:
        return plans, read_submission(name, _SoFar(inputs, data | {"tests": entries}))
    except InputError as error:
        keys = {fault.key for fault in error.faults if fault.code == _NO_WINDOW_YET}
        lost = {number for place, number in enumerate(numbers, 1) if f"tests #{place} > window" in keys}
        if not lost:
            raise
    plans = [replace(plan, found=False) if number in lost else plan for number, plan in enumerate(plans)]
    return _read_begun(name, inputs, data, plans)


def _reached(entry: dict[str, Any], plan: Plan) -> dict[str, Any]:
    if plan.found and plan.ends_in is None:
        return entry
    rest = {key: value for key, value in entry.items() if key != "window"}
    return rest | {"window": {"start": entry["window"]["start"]}} if "start" in entry["window"] else rest
