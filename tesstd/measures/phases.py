"""Phases and timing."""

from itertools import pairwise
from typing import Literal

import numpy as np

from tesstd.measures.definition import CircuitName, NotGivenError, Phase, Ratio, Seconds, UnmeasurableError, measure
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.record import Mask, runs


def active_spans(run: Run, active: Mask) -> list[Span]:
    """Each runs from its first active row to the first row after it that is not."""
    starts, ends = runs(active)
    time = run.record.time
    return list(map(Span, time[starts].tolist(), time[np.minimum(ends, len(time) - 1)].tolist()))


@measure
def flow_phase(run: Run, circuit: CircuitName, which: Literal["longest", "first", "last"] = "longest") -> Phase:
    """An unbroken period of flow, from its first flowing row to the first row without flow."""
    spans = active_spans(run, run.circuit(circuit).meter.active)
    if not spans:
        raise UnmeasurableError(f"nothing flows in the {circuit} circuit")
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
        raise UnmeasurableError(f"the phase lasts {phase.duration / 3600:.3f} h of the {seconds / 3600:.3f} h needed")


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
    """A phase without the first share of its duration."""
    return Span(phase.start + min(skipping, 1) * phase.duration, phase.end)


@measure
def duration(run: Run, phase: Phase) -> Seconds:
    """How long a phase lasts."""
    return phase.duration


@measure
def flows_out_of_order(run: Run, order: list[CircuitName]) -> Ratio:
    """The periods of flow that are missing, extra or out of place, if each circuit should flow once in turn."""
    spans = [active_spans(run, run.circuit(name).meter.active) for name in order]
    longest = [max(found, key=lambda span: span.duration) for found in spans if found]
    return sum(abs(len(found) - 1) for found in spans) + sum(
        later.start < earlier.end for earlier, later in pairwise(longest)
    )


def _intervals_beside(run: Run, channels: list[str]) -> Mask:
    active = run.record.any_active(channels)
    return active[1:] | active[:-1]


@measure
def longest_step(run: Run, phase: Phase, during: Literal["flow", "rest"]) -> Seconds:
    """The longest time between readings, to the second, during or next to flow, or at rest. Holes count."""
    beside_flow = _intervals_beside(run, [name for name in run.record.meters if name.endswith("_flow")])
    intervals = run.timeline.intervals(phase)
    longest = run.record.steps[intervals][beside_flow[intervals] == (during == "flow")].max(initial=0)
    if np.isinf(longest):
        raise UnmeasurableError("a channel has no readings for a stretch that cannot be bridged (see the findings)")
    # A logger set to 60 s stamps some rows 60.02 s apart.
    return round(float(longest))


@measure
def active_time(run: Run, phase: Phase, of: Literal["flows", "flows and power"] = "flows and power") -> Seconds:
    """The time during or next to which any logged meter is above its threshold."""
    meters = [name for name in run.record.meters if of != "flows" or name.endswith("_flow")]
    if not meters:
        raise NotGivenError("no flow is logged" if of == "flows" else "neither flow nor power is logged")
    intervals = run.timeline.intervals(phase)
    return float(np.diff(run.record.time)[intervals][_intervals_beside(run, meters)[intervals]].sum())
