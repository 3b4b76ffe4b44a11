"""The one Result. Terminal, JSON and PDF are views of it; schemas/result.schema.json describes its JSON."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from tesstd.errors import Finding
from tesstd.logs.log import Clock, Reading
from tesstd.messages import Message

FORMAT = 1

Verdict = Literal["valid", "invalid", "nonconforming", "undecided"]
Status = Literal["passed", "failed", "explained", "not checked"]
Outcome = Literal["pass", "conditional pass", "conditional fail", "fail", "undecided"]


@dataclass(frozen=True, kw_only=True)
class Value:
    """A number in `unit`, a word, or None with a `reason`. Fractions with `percent` are printed in per cent."""

    title: str
    symbol: str | None = None
    value: float | str | None
    unit: str
    percent: bool = False
    decimals: int | None = None
    reason: str | None = None
    caveat: str | None = None
    difference: bool = False
    """Whether a value in K, °C or °F is a difference of temperatures."""


@dataclass(frozen=True, kw_only=True)
class Declared(Value):
    as_typed: str


@dataclass(frozen=True, kw_only=True)
class Contribution:
    """What one input, or one correlated group, adds to an index's uncertainty, in the index's unit."""

    input: str
    declared: str
    standard_uncertainty: float
    share: float


@dataclass(frozen=True, kw_only=True)
class Index(Value):
    headline: bool = False
    better: str | None = None
    expanded_uncertainty: float | None = None
    uncertainty_reason: str | None = Message("reason.no_uncertainties", "no uncertainties are declared")
    coverage_interval: list[float] | None = None
    budget: list[Contribution] = field(default_factory=list)
    undeclared: list[str] = field(default_factory=list)
    """Inputs that affect it and declared no uncertainty. If there are any, the budget is partial."""
    alternatives: list[str] = field(default_factory=list)
    """For a word such as a class: the others that lie within the expanded uncertainty."""
    meaningless: bool = False
    """Whether its uncertainty is so large that it is not printed as a number."""


@dataclass(frozen=True, kw_only=True)
class UncertaintyMethod:
    method: str
    trials: int | None = None
    seed: int | None = None


@dataclass(frozen=True, kw_only=True)
class Statement:
    """A declared value, judged. Numbers are in the index's unit; `limit` includes the rule's tolerance."""

    index: str
    declared: float | str
    limit: float | str
    value: float | str
    outcome: Outcome
    note: str | None


@dataclass(frozen=True, kw_only=True)
class Conformity:
    rule: str
    statements: list[Statement]


@dataclass(frozen=True, kw_only=True)
class Declarable:
    """By index: the most favourable value that, if it were declared, would pass outright under the decision rule."""

    rule: str
    values: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class ClassBand:
    name: str
    below_w: float | None


@dataclass(frozen=True, kw_only=True)
class Fiche:
    supplier: str
    model: str
    energy_class: str
    standing_loss_w: int
    volume_l: int


@dataclass(frozen=True, kw_only=True)
class Label:
    """The EU's classes for this store's volume. An indicative class has no fiche."""

    class_index: str
    loss_index: str
    indicative_because: str | None
    scale: list[ClassBand]
    fiche: Fiche | None


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    title: str
    status: Status
    value: float | None
    unit: str
    percent: bool
    minimum: float | None
    maximum: float | None
    limit_from: str
    reason: str | None
    cause: str | None = None
    """For a check that is not met: the suspect sensor and the likely cause."""
    difference: bool = False
    allowance: float | None = None
    """By how much `minimum` and `maximum` lie beyond the procedure's limits, for what the log leaves open."""


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """Seconds count from the log's first row. `file` and `line` are those of the stretch's start."""

    start_s: float
    end_s: float
    file: str
    line: int


@dataclass(frozen=True, kw_only=True)
class ConditionResult:
    id: str
    title: str
    status: Status
    remedy: str | None
    checks: list[CheckResult]
    where: list[Stretch] = field(default_factory=list)
    """For a condition that is failed or explained: the stretches of the log at fault, in order."""
    follows_from: list[str] = field(default_factory=list)
    """The failed conditions that keep this one from being checked."""
    plausibility: bool = False
    """Whether it asks that the data can be true, and not that the test was run in some way."""


@dataclass(frozen=True, kw_only=True)
class TableColumn:
    title: str
    symbol: str | None
    unit: str
    percent: bool
    decimals: int | None
    difference: bool = False


@dataclass(frozen=True, kw_only=True)
class TableRow:
    label: str
    start_s: float
    end_s: float
    values: dict[str, float | str | None]
    flagged: list[str]
    """The columns to which the table's notes apply."""


@dataclass(frozen=True, kw_only=True)
class Table:
    """One that is not `printed` is a course over time, for charts and programs."""

    title: str
    printed: bool
    columns: dict[str, TableColumn]
    rows: list[TableRow]
    notes: list[str]


@dataclass(frozen=True, kw_only=True)
class PhaseResult:
    id: str
    title: str
    start_s: float
    end_s: float


@dataclass(frozen=True, kw_only=True)
class Likeness:
    """Whether a published store was tested under the same value of one condition."""

    id: str
    title: str
    status: Literal["same", "differs", "unknown"]
    theirs: str | None


@dataclass(frozen=True, kw_only=True)
class Comparison:
    name: str
    origin: str
    citation: str | None
    full_citation: str | None = None
    indices: dict[str, Value]
    conditions: list[Likeness]
    note: str | None
    own: bool = False
    """Whether it is one of the laboratory's own reference results."""


@dataclass(frozen=True, kw_only=True)
class ChannelSummary:
    name: str
    column: str
    unit: str
    place: str | None
    threshold: float | None


@dataclass(frozen=True, kw_only=True)
class LogSummary:
    """How the log was read, and which part of it was evaluated."""

    readings: list[Reading]
    clock: Clock
    rows: int
    start_s: float
    end_s: float
    started: str | None
    ended: str | None
    channels: list[ChannelSummary]
    fluids: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class OwnProcedure:
    """How a laboratory's own procedure stands to the shipped ones."""

    sha256: str
    """Of its file or, if that names further files of the laboratory's, of all their digests."""
    compared_with: str | None
    compared_version: str | None
    differences: list[str]


@dataclass(frozen=True, kw_only=True)
class TestResult:
    __test__ = False  # Keeps pytest, in users' projects too, from collecting it.

    procedure: str
    procedure_version: str
    procedure_shipped: bool
    title: str
    source: str
    verdict: Verdict
    origin: str
    date: str | None
    place: str | None
    serial: str | None
    parameters: dict[str, str]
    deviations: list[str]
    conditions: list[ConditionResult]
    indices: dict[str, Index]
    uncertainty: UncertaintyMethod | None
    conformity: Conformity | None = None
    label: Label | None
    terms: dict[str, Value]
    tables: dict[str, Table]
    context: list[str]
    """The terms and indices that must stand beside the headline indices."""
    phases: list[PhaseResult]
    comparisons: list[Comparison]
    notes: list[str]
    log: LogSummary
    findings: list[Finding]
    taken_on_trust: list[str] = field(default_factory=list)
    """What the result rests on, and no check could confirm."""
    own_procedure: OwnProcedure | None = None
    declarable: Declarable | None = None

    @property
    def questions(self) -> list[Finding]:
        """What must be settled before it can be signed."""
        return [finding for finding in self.findings if finding.severity == "question"]

    @property
    def headlines(self) -> dict[str, Index]:
        """The indices for the first page: those that the procedure marks, or else its first few."""
        marked = {name: index for name, index in self.indices.items() if index.headline}
        return marked or dict(list(self.indices.items())[:4])


@dataclass(frozen=True, kw_only=True)
class InputSummary:
    name: str
    role: str
    shipped: bool
    size: int
    sha256: str


@dataclass(frozen=True, kw_only=True)
class Instrument:
    id: str
    description: str | None
    serial: str | None
    channels: list[str]
    """Those that it measured in any of the tests."""
    uncertainty: str | None
    correction: str | None
    """Both as they were applied, in words."""
    certificate: str | None
    calibrated: str | None
    due: str | None
    """The calibration that held on the days of the tests. Dates are like 2026-02-16."""


@dataclass(frozen=True, kw_only=True)
class Rig:
    name: str
    instruments: list[Instrument]
    """Those that the tests used. One that was calibrated anew between two tests is listed for each calibration."""


@dataclass(frozen=True, kw_only=True)
class Sample:
    """Several units of the model, tested alike."""

    tests: list[int]
    """Counted from 1, with one for each unit."""
    mean: dict[str, Value]
    standard_deviation: dict[str, Value]
    """Of the units' headline and declared indices, by name."""
    conformity: Conformity | None
    """For the model. It takes the place of the units' own."""
    represented: dict[str, Value] = field(default_factory=dict)
    """The model's values by the procedure's sampling rule, where it has one."""


@dataclass(frozen=True, kw_only=True)
class Photograph:
    file: str
    caption: str | None


@dataclass(frozen=True, kw_only=True)
class Result:
    verdict: Verdict
    simulated: bool
    software: dict[str, str | int]
    product: dict[str, str]
    laboratory: dict[str, str]
    customer: dict[str, str]
    store: dict[str, Declared]
    tests: list[TestResult]
    inputs: list[InputSummary]
    rig: Rig | None = None
    samples: list[Sample] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    photographs: list[Photograph] = field(default_factory=list)

    @property
    def questions(self) -> list[Finding]:
        """What must be settled before it can be signed."""
        return [question for test in self.tests for question in test.questions]

    def to_dict(self) -> dict[str, Any]:
        """Return what `tesstd evaluate --json` prints."""
        return {"format": FORMAT, **asdict(self)}
