"""A submission that has been read and found sound."""

from dataclasses import dataclass
from typing import Any

from tesstd.errors import Finding
from tesstd.inputs import InputFile
from tesstd.procedure.model import Procedure
from tesstd.record import Record, Store
from tesstd.result import LogSummary


@dataclass(frozen=True, kw_only=True)
class SubmittedTest:
    procedure: Procedure
    record: Record
    parameters: dict[str, Any]
    """In SI, by name."""
    stated_parameters: dict[str, str]
    deviations: list[str]
    origin: str
    date: str | None
    place: str | None
    log: LogSummary
    findings: list[Finding]


@dataclass(frozen=True, kw_only=True)
class Submission:
    product: dict[str, str]
    laboratory: dict[str, str]
    customer: dict[str, str]
    store: Store
    tests: list[SubmittedTest]
    files: list[InputFile]
