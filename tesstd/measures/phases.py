"""Phases and timing."""

from itertools import pairwise
from typing import Literal

import numpy as np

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
)
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.record import Mask


def active_spans(run: Run, active: Mask) -> list[Span]:
    """Each runs from its first active row to the first row after it that is not."""
    return run.timeline.spans(active)


@measure
def flow_phase(run: Run, circuit: CircuitName, which: Literal["longest", "first", "last"] = "longest") -> Phase:
    """An uninterrupted period of flow, from its first row with flow to the first row without flow."""
    spans = active_spans(run, run.circuit(circuit).meter.active)
    if not spans:
        raise UnmeasurableError(f"there is no flow in the {circuit} circuit")
    return {"first": spans[0], "last": spans[-1], "longest": max(spans, key=lambda span: span.duration)}[which]


@measure
def phase_between(run: Run, earlier: Phase, later: Phase) -> Phase:
    """From the end of one phase to the start of another."""
    if later.start < earlier.end:
        raise UnmeasurableError("the phases overlap or are in the wrong order")
    return Span(earlier.end, later.start)


def _require(run: Run, phase: Span, seconds: float) -> None:
    # The test as logged was long enough. An assumed error in its flow must not leave the index undefined.
    if phase.duration < seconds * (1 - 1e-9) and not run.record.perturbed:
        raise UnmeasurableError(
            f"the phase lasts only {phase.duration / 3600:.3f} h of the required {seconds / 3600:.3f} h"
        )


@measure
def first_part(run: Run, phase: Phase, lasting: Seconds, shortfall: Ratio = 0.0) -> Phase:
    """The beginning of a phase. A phase that is too short by no more than `shortfall` is taken whole."""
    _require(run, phase, lasting * (1 - shortfall))
    return Span(phase.start, min(phase.start + lasting, phase.end))


@measure
def last_part(run: Run, phase: Phase, lasting: Seconds) -> Phase:
    """The end of a phase."""
    _require(run, phase, lasting)
    return Span(max(phase.end - lasting, phase.start), phase.end)


@measure
def settled_part(run: Run, phase: Phase, skipping: Ratio) -> Phase:
    """A phase without the initial fraction `skipping` of its duration."""
    return Span(phase.start + min(skipping, 1) * phase.duration, phase.end)


@measure
def duration(run: Run, phase: Phase) -> Seconds:
    """How long a phase lasts."""
    return phase.duration


@locates(duration)
def _overrun(run: Run, allowed: Band, phase: Span) -> list[Span]:
    return [Span(phase.start + max(allowed.high, 0), phase.end)] if phase.duration > allowed.high else []


@measure
def flows_out_of_order(run: Run, order: list[CircuitName]) -> Ratio:
    """The periods of flow that are missing, extra or out of place, if each circuit should flow once in turn."""
    spans = [active_spans(run, run.circuit(name).meter.active) for name in order]
    longest = [max(found, key=lambda span: span.duration) for found in spans if found]
    return sum(abs(len(found) - 1) for found in spans) + sum(
        later.start < earlier.end for earlier, later in pairwise(longest)
    )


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
    beside_flow = _intervals_beside(run, [name for name in run.record.meters if name.endswith("_flow")])
    return beside_flow if during == "flow" else ~beside_flow


@measure
def longest_step(run: Run, phase: Phase, during: Literal["flow", "rest"]) -> Seconds:
    """The longest logging interval, to the second, during or next to flow, or without flow. Gaps are included."""
    intervals = run.timeline.intervals(phase)
    longest = run.record.steps[intervals][_intervals_during(run, during)[intervals]].max(initial=0)
    if np.isinf(longest):
        raise UnmeasurableError("a channel has a gap in its readings that cannot be interpolated")
    # A logger set to 60 s stamps some rows 60.02 s apart.
    return round(float(longest))


@locates(longest_step)
def _long_steps(run: Run, allowed: Band, phase: Span, during: str) -> list[Span]:
    return run.timeline.spans((run.record.steps.round() > allowed.high) & _intervals_during(run, during), phase)


def _meters(run: Run, of: str) -> list[str]:
    meters = [name for name in run.record.meters if of != "flows" or name.endswith("_flow")]
    if not meters:
        raise NotGivenError("no flow rate was logged" if of == "flows" else "no flow rate or power was logged")
    return meters


@measure
def active_time(run: Run, phase: Phase, of: Literal["flows", "flows and power"] = "flows and power") -> Seconds:
    """The time during or next to which any mapped meter is above its threshold."""
    intervals = run.timeline.intervals(phase)
    return float(np.diff(run.record.time)[intervals][_intervals_beside(run, _meters(run, of))[intervals]].sum())


@locates(active_time)
def _activity(run: Run, allowed: Band, phase: Span, of: str = "flows and power") -> list[Span]:
    return run.timeline.spans(_intervals_beside(run, _meters(run, of)), phase)
