"""How far each kind of phase has come in a log that is still growing."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.eu_label import heating_periods
from tesstd.measures.logged_draws import logged_draws
from tesstd.measures.phases import active_spans, flow_phase
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.measures.us_daily_use import from_first_draw, standby_after_cluster
from tesstd.measures.us_standby import find_standby

# A length that is worked out from a flow still moves while that flow runs, by no more than this in a valid test.
_LENGTH_MAY_MOVE = 0.1
# Long enough to average over a thermostat's swing, and short enough to show that a fault has been put right.
REHEARSAL_S = 6 * 3600.0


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
class Log:
    run: Run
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
class Arguments:
    """A phase measure's arguments, each worked out only when it is needed."""

    value: Callable[[str, Any], Any]
    """Takes the name, and what stands for it if it is left out."""
    phase: Callable[[str], Progress]
    is_final: Callable[[str], bool]


def _flow(log: Log, given: Arguments) -> Progress:
    circuit, which = given.value("circuit", None), given.value("which", "longest")
    span, active = flow_phase(log.run, circuit, which), log.run.circuit(circuit).meter.active
    latest = active_spans(log.run, active)[-1]
    replaceable = which != "first" and circuit not in log.single_flows
    if replaceable and active[-1]:
        span = latest  # What came before may have been the conditioning of the store.
    return log.begun(span, over=not (active[-1] and span == latest), replaceable=replaceable)


def _between(log: Log, given: Arguments) -> Progress:
    earlier = given.phase("earlier")
    if earlier.span.end >= log.now or earlier.begins_in is not None:
        raise UnmeasurableError("the phase before it has not ended")
    try:
        later = given.phase("later")
    except UnmeasurableError:
        found = log.begun(Span(earlier.span.end, log.now), replaceable=earlier.replaceable)
    else:
        if later.span.start < earlier.span.end:
            raise UnmeasurableError("the phases overlap or are in the wrong order")
        span, replaceable = Span(earlier.span.end, later.span.start), earlier.replaceable or later.replaceable
        found = log.begun(span, over=later.start_fixed, replaceable=replaceable)
    return found if earlier.ended else Progress(span=found.span, replaceable=found.replaceable)


def _first_part(log: Log, given: Arguments) -> Progress:
    phase, lasting, known = given.phase("phase"), given.value("lasting", None), given.is_final("lasting")
    start = phase.span.start
    surely_until = start + lasting * (1 if known else 1 - _LENGTH_MAY_MOVE)
    sure = phase.sure.overlap(Span(start, surely_until)) if phase.sure and phase.start_fixed else None
    ended = known and (phase.ended or (sure is not None and sure.end >= surely_until))
    return replace(
        phase, span=Span(start, min(start + lasting, phase.span.end)), sure=sure, ended=ended, length=lasting
    )


def _last_part(log: Log, given: Arguments) -> Progress:
    phase, lasting = given.phase("phase"), given.value("lasting", None)
    span = Span(max(phase.span.end - lasting, phase.span.start), phase.span.end)
    if phase.ended and given.is_final("lasting"):
        return log.begun(span, over=True, replaceable=phase.replaceable)
    return Progress(span=span, replaceable=phase.replaceable, begins_in=phase.begins_in)


def _settled_part(log: Log, given: Arguments) -> Progress:
    phase = given.phase("phase")
    length = phase.span.duration if phase.ended or phase.length is None else phase.length
    skipped = min(given.value("skipping", None), 1) * length
    if skipped > phase.span.duration:
        raise UnmeasurableError("the readings are still settling")
    span = Span(phase.span.start + skipped, phase.span.end)
    if phase.ended:
        return log.begun(span, over=True, replaceable=phase.replaceable)
    surely_from = span.start + _LENGTH_MAY_MOVE * skipped
    sure = phase.sure.overlap(Span(surely_from, span.end)) if phase.sure and phase.length else None
    return Progress(span=span, sure=sure, replaceable=phase.replaceable, begins_in=phase.begins_in)


def _between_cut_outs(log: Log, given: Arguments) -> Progress:
    after = given.value("after", None)
    first = next((period.end for period in heating_periods(log.run) if period.end >= after), None)
    if first is None:
        return Progress(span=Span(max(log.now - REHEARSAL_S, 0), log.now), begins_in=max(after - log.now, 0))
    # What follows the latest cut-out will count too, as soon as there is another.
    return replace(log.begun(Span(first, log.now)), counts_until="the heater next cuts out")


def _from_first_draw(log: Log, given: Arguments) -> Progress:
    return log.begun(from_first_draw(log.run))


def _standby(log: Log, given: Arguments) -> Progress:
    day = given.phase("phase")
    span = standby_after_cluster(log.run, day.span, given.value("profile", None), given.value("delay", None))
    if day.start_fixed and (day.ended or span.end < day.span.end):
        return log.begun(span, over=True, replaceable=day.replaceable)
    return Progress(span=span, replaceable=day.replaceable)


def _prescribed_standby(log: Log, given: Arguments) -> Progress:
    day = given.phase("phase")
    span, is_cut_short = find_standby(log.run, day.span, given.value("profile", None))
    # Until the next draw, a recovery may still move the standby's end, or the whole of it past the last draw.
    has_next_draw = len(logged_draws(log.run, day.span)) > given.value("profile", None).first_cluster
    if day.start_fixed and not is_cut_short and (day.ended or has_next_draw):
        return log.begun(span, over=True, replaceable=day.replaceable)
    return Progress(span=span, replaceable=day.replaceable)


RULES: dict[str, Callable[[Log, Arguments], Progress]] = {
    "flow_phase": _flow,
    "phase_between": _between,
    "first_part": _first_part,
    "last_part": _last_part,
    "settled_part": _settled_part,
    "between_cut_outs": _between_cut_outs,
    "from_first_draw": _from_first_draw,
    "standby_after_cluster": _standby,
    "standby_period": _prescribed_standby,
}
"""By the measure's name. Of any other phase, nothing is taken as certain until the window has ended."""
