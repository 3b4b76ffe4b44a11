"""Phases and timing."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal

import numpy as np

from tesstd.channels import channel
from tesstd.measures import reasons
from tesstd.measures.definition import (
    Band,
    CircuitName,
    NotGivenError,
    Phase,
    Ratio,
    Seconds,
    UnmeasurableError,
    locates,
    measure,
    progress_of,
    so_far_of,
    trend,
)
from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress, Trend
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message, Term
from tesstd.record import Mask

# A length that is worked out from a flow still moves while that flow runs, by no more than this in a valid test.
_LENGTH_MAY_MOVE = 0.1
# Of a phase. A longer interval at one of its ends is a gap, and excuses no more than this.
_MOST_TIMING_DOUBT = 0.07


def active_spans(run: Run, active: Mask) -> list[Span]:
    """Each runs from its first active row to the first row after it that is not."""
    return run.timeline.spans(active)


@trend(Trend.IN_SEQUENCE)
@measure
def flow_phase(run: Run, circuit: CircuitName, which: Literal["longest", "first", "last"] = "longest") -> Phase:
    """An uninterrupted period of flow, from its first row with flow to the first row without flow."""
    spans = active_spans(run, run.circuit(circuit).meter.active)
    if not spans:
        raise UnmeasurableError(
            Message("reason.no_flow_in_circuit", "there is no flow in the {circuit} circuit", circuit=Term(circuit))
        )
    return {"first": spans[0], "last": spans[-1], "longest": max(spans, key=lambda span: span.duration)}[which]


@progress_of(flow_phase)
def _flow_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    circuit, which = given.value("circuit", None), given.value("which", "longest")
    span, active = flow_phase(log.run, circuit, which), log.run.circuit(circuit).meter.active
    latest = active_spans(log.run, active)[-1]
    replaceable = which != "first" and circuit not in log.single_flows
    if replaceable and active[-1]:
        span = latest  # What came before may have been the conditioning of the store.
    return log.begun(span, over=not (active[-1] and span == latest), replaceable=replaceable)


@trend(Trend.IN_SEQUENCE)
@measure
def phase_between(run: Run, earlier: Phase, later: Phase) -> Phase:
    """From the end of one phase to the start of another."""
    if later.start < earlier.end:
        raise UnmeasurableError(reasons.PHASES_OUT_OF_ORDER)
    return Span(earlier.end, later.start)


@progress_of(phase_between)
def _between_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    earlier = given.phase("earlier")
    if earlier.span.end >= log.now or earlier.begins_in is not None:
        raise UnmeasurableError("the phase before it has not ended")
    try:
        later = given.phase("later")
    except UnmeasurableError:
        found = log.begun(Span(earlier.span.end, log.now), replaceable=earlier.replaceable)
    else:
        if later.span.start < earlier.span.end:
            raise UnmeasurableError(reasons.PHASES_OUT_OF_ORDER)
        span, replaceable = Span(earlier.span.end, later.span.start), earlier.replaceable or later.replaceable
        found = log.begun(span, over=later.start_fixed, replaceable=replaceable)
    return found if earlier.ended else Progress(span=found.span, replaceable=found.replaceable)


def timing_doubt(run: Run, phase: Span) -> float:
    """Return by how much, in s, a phase may be longer or shorter than its rows show: one logging interval."""
    intervals = (
        sampling.interval_at(moment)
        for name, sampling in run.record.sampling.items()
        if channel(name).is_meter or channel(name).role == "layer"
        for moment in (phase.start, phase.end)
    )
    return min(max(intervals, default=0.0), _MOST_TIMING_DOUBT * phase.duration)


def _require(run: Run, phase: Span, seconds: float) -> None:
    # The test as logged was long enough. An assumed error in its flow must not leave the index undefined.
    if not run.record.perturbed and phase.duration + timing_doubt(run, phase) < seconds * (1 - 1e-9):
        raise UnmeasurableError(
            Message(
                "reason.phase_too_short",
                "the phase lasts only {hours:.3f} h of the required {required:.3f} h",
                hours=phase.duration / 3600,
                required=seconds / 3600,
            )
        )


@measure
def first_part(run: Run, phase: Phase, lasting: Seconds, shortfall: Ratio = 0.0) -> Phase:
    """The beginning of a phase. A phase that is too short by no more than `shortfall` is taken whole."""
    _require(run, phase, lasting * (1 - shortfall))
    return Span(phase.start, min(phase.start + lasting, phase.end))


@progress_of(first_part)
def _first_part_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    phase, lasting, known = given.phase("phase"), given.value("lasting", None), given.is_final("lasting")
    start = phase.span.start
    surely_until = start + lasting * (1 if known else 1 - _LENGTH_MAY_MOVE)
    sure = phase.sure.overlap(Span(start, surely_until)) if phase.sure and phase.start_fixed else None
    ended = known and (phase.ended or (sure is not None and sure.end >= surely_until))
    return replace(
        phase, span=Span(start, min(start + lasting, phase.span.end)), sure=sure, ended=ended, length=lasting
    )


@measure
def last_part(run: Run, phase: Phase, lasting: Seconds) -> Phase:
    """The end of a phase."""
    _require(run, phase, lasting)
    return Span(max(phase.end - lasting, phase.start), phase.end)


@progress_of(last_part)
def _last_part_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    phase, lasting = given.phase("phase"), given.value("lasting", None)
    span = Span(max(phase.span.end - lasting, phase.span.start), phase.span.end)
    if phase.ended and given.is_final("lasting"):
        return log.begun(span, over=True, replaceable=phase.replaceable)
    return Progress(span=span, replaceable=phase.replaceable, begins_in=phase.begins_in)


@measure
def settled_part(run: Run, phase: Phase, skipping: Ratio) -> Phase:
    """A phase without the initial fraction `skipping` of its duration."""
    return Span(phase.start + min(skipping, 1) * phase.duration, phase.end)


@progress_of(settled_part)
def _settled_part_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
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


@trend(Trend.TOTAL | Trend.BY_THRESHOLD)
@measure
def duration(run: Run, phase: Phase) -> Seconds:
    """How long a phase lasts."""
    return phase.duration


@locates(duration)
def _overrun(run: Run, allowed: Band, phase: Span) -> list[Span]:
    return [Span(phase.start + max(allowed.high, 0), phase.end)] if phase.duration > allowed.high else []


@trend(Trend.ONLY_RISES | Trend.TELLS_EARLY | Trend.BY_THRESHOLD)
@measure
def flows_out_of_order(run: Run, order: list[CircuitName]) -> Ratio:
    """The periods of flow that are missing, extra or out of place, if each circuit should flow once in turn."""
    spans = [active_spans(run, run.circuit(name).meter.active) for name in order]
    longest = [max(found, key=lambda span: span.duration) for found in spans if found]
    return sum(abs(len(found) - 1) for found in spans) + sum(
        later.start < earlier.end for earlier, later in pairwise(longest)
    )


@so_far_of(flows_out_of_order)
def _stray_flows_so_far(run: Run, order: list[str]) -> float:
    """Those that are extra or too early. One that is missing may still come."""
    flows = [active_spans(run, run.circuit(name).meter.active) for name in order]
    too_early = sum(
        bool(later and (not earlier or later[0].start < earlier[0].end)) for earlier, later in pairwise(flows)
    )
    return sum(len(found[1:]) for found in flows) + too_early


@locates(flows_out_of_order)
def _stray_flows(run: Run, allowed: Band, order: list[str]) -> list[Span]:
    by_length = [
        sorted(active_spans(run, run.circuit(name).meter.active), key=lambda span: -span.duration) for name in order
    ]
    longest = [found[0] for found in by_length if found]
    too_early = [later for earlier, later in pairwise(longest) if later.start < earlier.end]
    return too_early + [extra for found in by_length for extra in found[1:]]


def _intervals_beside(run: Run, channels: list[str]) -> Mask:
    active = run.record.any_active(channels)
    return active[1:] | active[:-1]


def _intervals_during(run: Run, during: str) -> Mask:
    beside_flow = _intervals_beside(run, run.record.flow_meters)
    return beside_flow if during == "flow" else ~beside_flow


@trend(Trend.WORST_CASE | Trend.BY_THRESHOLD)
@measure
def longest_step(run: Run, phase: Phase, during: Literal["flow", "rest"]) -> Seconds:
    """The longest logging interval, to the second, during or next to flow, or without flow. Gaps are included."""
    intervals = run.timeline.intervals(phase)
    longest = run.record.steps[intervals][_intervals_during(run, during)[intervals]].max(initial=0)
    if np.isinf(longest):
        raise UnmeasurableError(reasons.OPEN_GAP)
    # A logger set to 60 s stamps some rows 60.02 s apart.
    return round(float(longest))


@so_far_of(longest_step)
def _longest_step_so_far(run: Run, phase: Span, during: Literal["flow", "rest"]) -> float:
    """A gap that reaches the end of the log counts with its length so far."""
    steps = run.record.steps
    if np.isinf(steps).any():
        steps = steps.copy()
        for gap in run.timeline.spans(np.isinf(steps)):
            steps[run.timeline.intervals(gap)] = gap.duration
        run = Run(replace(run.record, steps=steps), run.published)
    return float(longest_step(run, phase, during))


@locates(longest_step)
def long_steps(run: Run, allowed: Band, phase: Span, during: str) -> list[Span]:
    return run.timeline.spans((run.record.steps.round() > allowed.high) & _intervals_during(run, during), phase)


def _meters(run: Run, of: str) -> list[str]:
    meters = run.record.flow_meters if of == "flows" else list(run.record.meters)
    if not meters:
        raise NotGivenError(reasons.NO_FLOW_RATE if of == "flows" else reasons.NO_FLOW_RATE_OR_POWER)
    return meters


@trend(Trend.TOTAL | Trend.BY_THRESHOLD)
@measure
def active_time(run: Run, phase: Phase, of: Literal["flows", "flows and power"] = "flows and power") -> Seconds:
    """The time during or next to which any mapped meter is above its threshold."""
    intervals = run.timeline.intervals(phase)
    return float(np.diff(run.record.time)[intervals][_intervals_beside(run, _meters(run, of))[intervals]].sum())


@locates(active_time)
def _activity(run: Run, allowed: Band, phase: Span, of: str = "flows and power") -> list[Span]:
    return run.timeline.spans(_intervals_beside(run, _meters(run, of)), phase)
