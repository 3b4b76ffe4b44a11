"""A submission that has been read and found sound."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tesstd.errors import Finding
from tesstd.influences import Influence
from tesstd.inputs import InputFile
from tesstd.procedure.model import Procedure
from tesstd.record import Record, Store
from tesstd.result import Instrument, LogSummary, Photograph, Rig, UncertaintyMethod
from tesstd.submission.declarations import Declaration
from tesstd.submission.parameters import Awaited
from tesstd.submission.references import ReferenceStore


class Deviation(NamedTuple):
    text: str
    subject: str
    """What any wording of it must quote."""


@dataclass(frozen=True, kw_only=True)
class SubmittedTest:
    procedure: Procedure
    record: Record
    parameters: dict[str, Any]
    """In SI, by name."""
    stated_parameters: dict[str, str]
    deviations: list[str]
    deviation_subjects: list[str]
    """For each deviation, the text that any wording of it must quote."""
    origin: str
    date: str | None
    place: str | None
    log: LogSummary
    log_identity: tuple[object, ...]
    """The same for two tests that evaluate the same readings."""
    serial: str | None
    influences: list[Influence]
    uncertainty: UncertaintyMethod
    declared: dict[str, Declaration]
    decision_rule: str
    explanations: dict[str, str]
    """The laboratory's words on a condition that is not met, by the condition's id."""
    findings: list[Finding]
    instruments: list[Instrument] = field(default_factory=list)
    awaited: dict[str, Awaited] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Submission:
    product: dict[str, str]
    laboratory: dict[str, str]
    customer: dict[str, str]
    store: Store
    store_as_typed: dict[str, str]
    tests: list[SubmittedTest]
    files: list[InputFile]
    rig: Rig | None = None
    references: list[ReferenceStore]
    remarks: list[str]
    photographs: list[Photograph]
    presentation: dict[str, str]
    """The language, paper and units that the laboratory wants its certificates in."""
