"""What a measure declares about a log that is still growing, so that a running test can be judged."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Flag, auto
from typing import TYPE_CHECKING, Any

from tesstd.measures.timeline import Span

if TYPE_CHECKING:
    from tesstd.measures.run import Run


class Trend(Flag):
    """What further readings can do to a value. One that declares nothing may still move either way."""

    UNKNOWN = 0
    ONLY_RISES = auto()
    ONLY_FALLS = auto()
    NEEDS_TIME = auto()
    """A value that is too low is no fault of the test."""
    TELLS_EARLY = auto()
    """A value outside its limits is a warning at once. An efficiency, by contrast, needs the whole test."""
    LOCAL = auto()
    """It reads nothing outside its phases, and so is final once its arguments are."""
    BALANCE = auto()
    """It is far out at the start of a flow, until that flow's heat has reached the layer sensors."""
    BY_THRESHOLD = auto()
    """It turns on which readings of a meter count as flow."""
    AVERAGES_OUT = auto()
    """It is a random error relative to a total, and so falls with the root of the test's duration."""
    IN_SEQUENCE = auto()
    """Phases of this kind follow one another, so that their times add up."""

    LEVEL = TELLS_EARLY | LOCAL
    """It describes how the rig is set."""
    WORST_CASE = ONLY_RISES | TELLS_EARLY | LOCAL
    TOTAL = ONLY_RISES | NEEDS_TIME | TELLS_EARLY | LOCAL


@dataclass(frozen=True, kw_only=True)
class Progress:
    span: Span
    """The phase as far as it is logged."""
    sure: Span | None = None
    """The part of it that will belong to the phase, whatever follows."""
    start_fixed: bool = False
    ended: bool = False
    replaceable: bool = False
    """Whether a later stretch of the log can take its place altogether."""
    length: float | None = None
    """What it will last, if the procedure says so."""
    begins_in: float | None = None
    """For a phase that has not begun, the least wait. The latest readings then stand in as its `span`."""
    counts_until: str | None = None
    """For a phase that ends before the log does: the event that extends it, as in "until the heater cuts out"."""


@dataclass(frozen=True)
class GrowingLog:
    run: "Run"
    firm: float
    """The moment up to which later rows no longer change how the log is read."""
    single_flows: frozenset[str]
    """The circuits in which the procedure allows only one period of flow."""

    @property
    def now(self) -> float:
        return self.run.timeline.whole.end

    def begun(self, span: Span, *, over: bool = False, replaceable: bool = False) -> Progress:
        """A phase whose start will not move."""
        return Progress(
            span=span,
            sure=span.overlap(Span(span.start, self.firm)),
            start_fixed=span.start <= self.firm,
            ended=over and span.end <= self.firm,
            replaceable=replaceable,
        )


@dataclass(frozen=True)
class PhaseArguments:
    """A phase measure's arguments, each worked out only when it is needed."""

    value: Callable[[str, Any], Any]
    """Takes the name, and what stands for it if it is left out."""
    phase: Callable[[str], Progress]
    is_final: Callable[[str], bool]
