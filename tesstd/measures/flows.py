"""Flows, and the heat and exergy that they carry."""

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Band,
    CircuitName,
    Energy,
    Mass,
    MassFlow,
    Phase,
    Power,
    Ratio,
    Seconds,
    Temperature,
    least_of,
    locates,
    measure,
    quotient,
    trend,
)
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span


@trend(Trend.LEVEL)
@measure
def mean_flow(run: Run, circuit: CircuitName, phase: Phase) -> MassFlow:
    """The mean mass flow while the circuit flows."""
    stream = run.circuit(circuit)
    return stream.mean(stream.mass_flow, phase)


@trend(Trend.LEVEL)
@measure
def flow_deviation(run: Run, circuit: CircuitName, phase: Phase) -> Ratio:
    """The largest relative deviation of the mass flow rate from its mean."""
    stream = run.circuit(circuit)
    return float(np.abs(stream.mass_flow[stream.within(phase)] / mean_flow(run, circuit, phase) - 1).max())


@least_of(flow_deviation)
def _half_range(run: Run, circuit: str, phase: Span) -> float:
    stream = run.circuit(circuit)
    flows = stream.mass_flow[stream.within(phase)]
    return float(np.ptp(flows) / (flows.max() + flows.min()))


@locates(mean_flow)
def _out_of_band(run: Run, allowed: Band, circuit: str, phase: Span) -> list[Span]:
    stream = run.circuit(circuit)
    return stream.spans(allowed.excludes(stream.mass_flow), phase)


@locates(flow_deviation)
def _far_from_mean(run: Run, allowed: Band, circuit: CircuitName, phase: Span) -> list[Span]:
    mean = mean_flow(run, circuit, phase)
    return _out_of_band(run, Band(mean * (1 - allowed.high), mean * (1 + allowed.high)), circuit, phase)


@trend(Trend.TOTAL)
@measure
def mass_passed(run: Run, circuit: CircuitName, phase: Phase) -> Mass:
    """∫ṁ dt."""
    stream = run.circuit(circuit)
    return stream.total(stream.mass_flow, phase)


@trend(Trend.LOCAL)
@measure
def heat_in(run: Run, circuit: CircuitName, phase: Phase) -> Energy:
    """∫ṁ(h_in − h_out)dt."""
    stream = run.circuit(circuit)
    return stream.total(stream.heat_flow, phase)


@trend(Trend.LOCAL)
@measure
def heat_out(run: Run, circuit: CircuitName, phase: Phase) -> Energy:
    """∫ṁ(h_out − h_in)dt."""
    return -heat_in(run, circuit, phase)


@trend(Trend.LOCAL)
@measure
def mean_heat_flow(run: Run, circuit: CircuitName, phase: Phase) -> Power:
    """The mean of ṁ(h_in − h_out) while the circuit flows."""
    stream = run.circuit(circuit)
    return stream.mean(stream.heat_flow, phase)


@measure
def exergy_out(run: Run, circuit: CircuitName, phase: Phase) -> Energy:
    """∫ṁ(ex(T_out) − ex(T_in))dt."""
    stream = run.circuit(circuit)
    return -stream.total(stream.exergy_flow(run.dead_state), phase)


def capacity_as_mass(run: Run, circuit: str, temperature: float) -> float:
    """The mass of a circuit's fluid that has the store's heat capacity."""
    return run.heat_capacity(temperature) / float(run.circuit(circuit).fluid.specific_heat(temperature))


@trend(Trend.LOCAL)
@measure
def flow_to_fill(run: Run, circuit: CircuitName, time: Seconds, temperature: Temperature) -> MassFlow:
    """C/(c_p·t): the flow that carries the store's heat capacity in a given time (Hahne eq. 2)."""
    return quotient(capacity_as_mass(run, circuit, temperature), time, reasons.FILL_TIME_NOT_POSITIVE)


@trend(Trend.LEVEL)
@measure
def fill_time(run: Run, circuit: CircuitName, phase: Phase) -> Seconds:
    """C/(ṁ·c_p), with c_p halfway between the store at the start and the inlet (Hahne eq. 8 and 38)."""
    stream = run.circuit(circuit)
    halfway = (run.temperature_at(phase.start) + stream.mean_by_mass(stream.inlet, phase)) / 2
    return capacity_as_mass(run, circuit, halfway) / mean_flow(run, circuit, phase)
