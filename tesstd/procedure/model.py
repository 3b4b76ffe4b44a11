"""A loaded procedure: named values, each a measure of other named values, and limits on some of them."""

import re
from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from tesstd.inputs import InputFile
from tesstd.measures.definition import Measure
from tesstd.units import Unit

WHOLE = "whole"
"""The phase that every procedure has: the whole evaluated log."""
ROW = "row"
"""Within a table, the phase of the row at hand."""
MIXED = "mixed."
"""Starts the names of the fully mixed store's values."""
WAYS_TO_DEFINE = ("measure", "formula", "value")


@dataclass(frozen=True)
class Reference:
    name: str


@dataclass(frozen=True)
class Call:
    measure: Measure
    arguments: dict[str, "Expression"]


Expression = Reference | Call | float | str | list["Expression"]


def names_in(expression: Expression) -> set[str]:
    if isinstance(expression, Reference):
        return {expression.name}
    if isinstance(expression, Call):
        expression = list(expression.arguments.values())
    return {name for part in expression for name in names_in(part)} if isinstance(expression, list) else set()


@dataclass(frozen=True, kw_only=True)
class Definition:
    """A phase, term or index."""

    expression: Expression
    title: str
    symbol: str | None = None
    unit: Unit | None = None
    decimals: int | None = None
    headline: bool = False
    marked: bool = False
    better: str | None = None
    follows_from: tuple[str, ...] = ()
    """For a phase: the conditions whose failure accounts for its absence."""
    as_typed: dict[str, str] = field(default_factory=dict, compare=False)
    """Its formula, value or measure, and the measure's arguments."""


@dataclass(frozen=True, kw_only=True)
class Parameter:
    title: str
    kind: str
    default: str | None
    bounds: dict[str, str]
    optional: bool
    choices: dict[str, str]
    """If only some words are allowed: each, and what it stands for."""
    is_deviation: bool = True
    """Whether any value but the default is printed as a deviation. One that describes the product is not."""

    def listed(self, text: str) -> str | None:
        """The choice that a text names, in whatever letter case, and with spaces for hyphens."""
        typed = re.sub("[ _]", "-", text.strip().lower())
        return next((word for word in self.choices if word.lower() == typed), None)


@dataclass(frozen=True, kw_only=True)
class TableDefinition:
    title: str
    printed: bool
    rows: list[Expression]
    """Each gives a phase, or a series of them."""
    columns: dict[str, Definition]


@dataclass(frozen=True)
class Tolerance:
    amount: float
    relative: bool

    def around(self, target: float) -> float:
        return self.amount * abs(target) if self.relative else self.amount


@dataclass(frozen=True, kw_only=True)
class Check:
    """A value and its limits. A limit is an expression, moved by a tolerance."""

    title: str
    expression: Expression
    unit: Unit
    minimum: tuple[Expression, Tolerance] | None
    maximum: tuple[Expression, Tolerance] | None
    limit_from: str
    limit_text: str
    when: dict[str, str]
    """The choices of parameters under which it applies."""
    plus_uncertainty: bool
    """Whether its value, an index, may pass a limit by its expanded uncertainty."""


@dataclass(frozen=True, kw_only=True)
class Remedy:
    too_low: str
    too_high: str
    unmeasurable: str


@dataclass(frozen=True, kw_only=True)
class Condition:
    remedy: Remedy
    title: str
    checks: tuple[Check, ...]
    if_measurable: bool
    """Whether a check that this log does not allow is left out, and neither failed nor reported."""
    explainable: bool
    """Whether a laboratory's explanation, printed on the first page, may stand in for meeting it."""
    follows_from: tuple[str, ...]
    """The conditions whose failure accounts for this one's."""
    is_plausibility: bool = False
    """Whether it asks that the data can be true, and not that the test was run in some way."""


@dataclass(frozen=True, kw_only=True)
class PrintedDeviation:
    """A rule of the method that a test may miss and still be valid."""

    check: Check
    text: str
    """With `{value}` for what was measured."""


@dataclass(frozen=True, kw_only=True)
class Assumption:
    text: str
    with_channels: list[str]
    """It is made only if one of these is given, or always if there are none."""
    unless_passed: list[str]
    """The conditions of which any one would confirm it."""


@dataclass(frozen=True, kw_only=True)
class Procedure:
    id: str
    version: str
    title: str
    source: str
    purpose: str
    steps: list[str]
    notes: list[str]
    file: InputFile
    required_channels: list[str]
    optional_channels: list[list[str]]
    """Groups of channels that are given together or not at all."""
    parameters: dict[str, Parameter]
    phases: dict[str, Definition]
    terms: dict[str, Definition]
    indices: dict[str, Definition]
    mixed_store: dict[str, Definition]
    conditions: dict[str, Condition]
    context: list[str]
    provides: dict[str, str]
    references: list[dict[str, Any]]
    charts: list[dict[str, Any]]
    label: dict[str, Any] | None
    uncertainty_method: str
    budget: dict[str, Definition]
    """The errors that are estimated from the log. Each one's title names its line in the budgets."""
    assumptions: dict[str, Assumption]
    tables: dict[str, TableDefinition]
    alternative_channels: list[list[str]]
    """Groups of channels of which exactly one must be given."""
    idle_circuits: bool
    """Whether a circuit that is not mapped counts as one in which nothing flows."""
    constant_mass: bool
    published: dict[str, Any]
    """The regulations and reference results that it uses, by file name, as read for this submission."""
    schedule: dict[str, Any] | None = None
    """What `simulate` puts a model through. Evaluation ignores it."""
    allows_for_log: bool = False
    """Whether its own limits allow for noise and resolution, and its durations for the logging interval."""
    auto_window: str | None = None
    """The name of the rule by which `window: auto` finds the test in a log."""
    supplies: dict[str, str] = field(default_factory=dict)
    """The parameters of other tests that it measures, and the index that gives each."""
    deviations: dict[str, PrintedDeviation] = field(default_factory=dict)
    out_of_scope: list[dict[str, Any]] = field(default_factory=list)
    """Products that it cannot test, each with the words by which a submission may ask for one."""
    represented: dict[str, dict[str, Any]] = field(default_factory=dict)
    """By index: how the value that may be represented for a model follows from several units."""

    base: "Procedure | None" = None
    """For a laboratory's own: the shipped procedure that it extends, or else that it is most like."""
    own_sha256: str | None = None
    """For a laboratory's own: one digest of its file and of the own files that this names."""

    def has_from_tesstd(self, check: Check) -> bool:
        conditions = self.base.conditions.values() if self.base else ()
        return self.file.shipped or any(check in condition.checks for condition in conditions)

    def needs(self, name: str, *, not_beyond: Container[str] = ()) -> set[str]:
        """Every name that a value is built from, directly or not."""
        definitions = self.definitions
        found: set[str] = set()
        pending = [name]
        while pending:
            if (next_name := pending.pop()) in definitions:
                new = names_in(definitions[next_name].expression) - found
                found |= new
                pending += (each for each in new if each not in not_beyond)
        return found

    @property
    def main_index(self) -> str | None:
        """Return the first of the headline numbers or, if one is built from others, that one."""
        numbers = [name for name, index in self.indices.items() if index.unit]
        headlines = [name for name in numbers if self.indices[name].headline] or numbers[:1]
        return max(headlines, key=lambda name: len(self.needs(name).intersection(headlines)), default=None)

    @property
    def channels(self) -> list[str]:
        return self.required_channels + [
            name for group in self.alternative_channels + self.optional_channels for name in group
        ]

    @cached_property
    def definitions(self) -> dict[str, Definition]:
        columns = {f"{name}.{key}": item for name, table in self.tables.items() for key, item in table.columns.items()}
        mixed = {MIXED + name: item for name, item in self.mixed_store.items()}
        return self.phases | self.terms | self.indices | mixed | columns
