"""What a measure is: a function of a Run whose annotations tell procedure files what it takes and gives.

Procedure files are stored by users, so a measure's name, arguments and meaning never change once released.
"""

import inspect
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress, Trend
from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array
from tesstd.record import Mask

Phase = Annotated[Span, "phase"]
Seconds = Annotated[float, "time"]
Temperature = Annotated[float, "temperature"]
Difference = Annotated[float, "temperature difference"]
Ratio = Annotated[float, "ratio"]
Volume = Annotated[float, "volume"]
Mass = Annotated[float, "mass"]
MassFlow = Annotated[float, "mass flow"]
VolumeFlow = Annotated[float, "volume flow"]
Power = Annotated[float, "power"]
Energy = Annotated[float, "energy"]
HeatCapacity = Annotated[float, "heat capacity"]
TransferRate = Annotated[float, "heat transfer rate"]

CircuitName = Literal["charge", "discharge", "tap"]
Sensor = Literal[
    "ambient", "store", "charge_inlet", "charge_outlet", "discharge_inlet", "discharge_outlet", "tap_temperature"
]


class UnmeasurableError(Exception):
    """The log does not allow this value. A condition that needs it fails."""

    @property
    def reason(self) -> str:
        """As it was given, where `str` would keep only its English."""
        reason: str = self.args[0]
        return reason


class NotGivenError(UnmeasurableError):
    """An optional input is absent. A condition that needs it is not checked."""


class Flagged(float):
    """A number that must not be shown without its caveat."""

    caveat: str

    @classmethod
    def of(cls, value: float, caveat: str) -> "Flagged":
        flagged = cls(value)
        flagged.caveat = caveat
        return flagged


class FlaggedWord(str):
    """A class or an answer that must not be shown without its caveat."""

    caveat: str

    @classmethod
    def of(cls, word: str, caveat: str) -> "FlaggedWord":
        flagged = cls(word)
        flagged.caveat = caveat
        return flagged


class Traced(float):
    """A number that knows where in the log it arose, and what would explain it if it is out of bounds."""

    where: tuple[Span, ...]
    cause: str | None
    measured: float
    allowance: float
    """What the log leaves open, and has been taken off the size of `measured` to give this number."""

    @classmethod
    def of(cls, value: float, *where: Span, cause: str | None = None) -> "Traced":
        traced = cls(value)
        traced.where, traced.cause, traced.measured, traced.allowance = where, cause, value, 0.0
        return traced

    @classmethod
    def beyond(cls, measured: float, allowance: float, *where: Span, cause: str | None = None) -> "Traced":
        """Return what is left of a measured value once the allowance is taken off its size."""
        left = max(abs(measured) - allowance, 0.0)
        traced = cls.of(math.copysign(left, measured) if left else 0.0, *where, cause=cause)
        traced.measured, traced.allowance = float(measured), float(allowance)
        return traced


def worst(found: Iterable[Traced]) -> Traced:
    """Return the one that lies furthest beyond its allowance or, if none does, the largest."""
    return max(found, key=lambda each: (abs(each), float(f"{abs(each.measured):.6g}")), default=Traced.of(0.0))


@dataclass(frozen=True)
class Diagnosis:
    """Why a check failed, where the condition's own remedy would send the laboratory the wrong way."""

    cause: str
    remedy: str
    is_whole_cause: bool = True
    """If not, the condition's own remedy may be needed as well."""


@dataclass(frozen=True)
class Band:
    """The values that a check allows, in SI."""

    low: float = -math.inf
    high: float = math.inf

    def excludes(self, values: Array) -> Mask:
        return (values < self.low) | (values > self.high)


@dataclass(frozen=True)
class Argument:
    kind: str
    """A dimension, `phase`, `rows`, `profile`, `word`, `text` or `class`."""
    required: bool
    many: bool = False
    words: tuple[str, ...] = ()


def _describe(annotation: Any, required: bool) -> Argument:
    if get_origin(annotation) is Annotated:
        return Argument(annotation.__metadata__[0], required)
    if get_origin(annotation) is Literal:
        return Argument("word", required, words=get_args(annotation))
    inner = _describe(get_args(annotation)[0], required)
    return Argument(inner.kind, required, get_origin(annotation) is list, inner.words)


@dataclass(frozen=True)
class Measure:
    function: Callable[..., Any]
    table: str | None = None
    """The published table that it reads, which must then be among the inputs."""
    locator: Callable[..., list[Span]] | None = None
    """Takes a Run, a Band and the measure's arguments, and finds the stretches that put the value out of that band."""
    allowance: Callable[..., float] | None = None
    """Takes a Run and the measure's arguments, and gives what noise, resolution and logging leave open of the value."""
    diagnosis: Callable[..., Diagnosis | None] | None = None
    """Takes what the locator does."""
    is_prescribed: bool = False
    """Whether a law or a table fixes the value, so that it has no uncertainty."""
    trend: Trend = Trend.UNKNOWN
    so_far: Callable[..., float] | None = None
    """Stands in for a function that expects a finished test."""
    least: Callable[..., float] | None = None
    """Given the part of each phase that is certain: the least that the value can come to."""
    progress: Callable[[GrowingLog, PhaseArguments], Progress] | None = None
    """For a phase: how far it has come. Without this, nothing of it is certain until the window has ended."""

    @cached_property
    def arguments(self) -> dict[str, Argument]:
        parameters = list(inspect.signature(self.function).parameters.values())[1:]
        return {item.name: _describe(item.annotation, item.default is item.empty) for item in parameters}

    @property
    def kind(self) -> str:
        return _describe(self.function.__annotations__["return"], True).kind


MEASURES: dict[str, Measure] = {}

Function = TypeVar("Function", bound=Callable[..., Any])


def measure(function: Function) -> Function:
    MEASURES[function.__name__] = Measure(function)
    return function


def _declares(**facts: Any) -> Callable[[Function], Function]:
    def note(function: Function) -> Function:
        MEASURES[function.__name__] = replace(MEASURES[function.__name__], **facts)
        return function

    return note


def reads(table: str) -> Callable[[Function], Function]:
    """Stands above `@measure` for one that looks a table up in `Run.published`."""
    return _declares(table=table)


def trend(declared: Trend) -> Callable[[Function], Function]:
    """Stands above `@measure` for one that can be judged before its test has ended."""
    return _declares(trend=declared)


def _serves(measured: Callable[..., Any], role: str) -> Callable[[Function], Function]:
    def note(helper: Function) -> Function:
        _declares(**{role: helper})(measured)
        return helper

    return note


def locates(measured: Callable[..., Any]) -> Callable[[Function], Function]:
    """For a place that depends on the limit, which a `Traced` value cannot know. It runs only once a check fails."""
    return _serves(measured, "locator")


def allowance_of(measured: Callable[..., Any]) -> Callable[[Function], Function]:
    """It is asked only for a value outside its limits, under a procedure that allows for the log."""
    return _serves(measured, "allowance")


def diagnosis_of(measured: Callable[..., Any]) -> Callable[[Function], Function]:
    return _serves(measured, "diagnosis")


def prescribed(function: Function) -> Function:
    """Stands above `@measure` for one that looks a legal limit up."""
    return _declares(is_prescribed=True)(function)


def so_far_of(measured: Callable[..., Any]) -> Callable[[Function], Function]:
    return _serves(measured, "so_far")


def least_of(measured: Callable[..., Any]) -> Callable[[Function], Function]:
    return _serves(measured, "least")


def progress_of(measured: Callable[..., Span]) -> Callable[[Function], Function]:
    return _serves(measured, "progress")


def quotient(numerator: float, denominator: float, reason: str) -> float:
    """A ratio that only makes sense over something positive."""
    require_positive(denominator, reason)
    return numerator / denominator


def require_positive(amount: float, reason: str) -> None:
    if not amount > 0:
        raise UnmeasurableError(reason)
