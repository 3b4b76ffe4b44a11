"""Temperatures. `store` is the mass-weighted mean of the layers; a pipe's temperature counts only while it flows."""

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel
from tesstd.measures import reasons
from tesstd.measures.circuit import Circuit
from tesstd.measures.definition import (
    Band,
    Difference,
    NotGivenError,
    Phase,
    Sensor,
    Temperature,
    least_of,
    locates,
    measure,
    trend,
)
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.measures.store import End
from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array


def _pipe(run: Run, sensor: str) -> tuple[Circuit, Array]:
    circuit = run.circuit(str(channel(sensor).circuit))
    return circuit, circuit.inlet if channel(sensor).role == "inlet" else circuit.outlet


def _readings(run: Run, sensor: str, span: Span) -> Array:
    if sensor in PIPE_FLOWS:
        circuit, temperatures = _pipe(run, sensor)
        return temperatures[circuit.within(span)]
    values = run.channel(sensor)
    return np.append(values[run.timeline.rows(span)], [run.timeline.at(values, end) for end in (span.start, span.end)])


@trend(Trend.LEVEL)
@measure
def mean_temperature(run: Run, of: Sensor, phase: Phase) -> Temperature:
    """The time average or, for a pipe, the flow-weighted mean."""
    if of in PIPE_FLOWS:
        circuit, temperatures = _pipe(run, of)
        return circuit.mean_by_mass(temperatures, phase)
    return run.timeline.mean(run.channel(of), phase)


@trend(Trend.LEVEL)
@measure
def mean_excess(run: Run, of: Sensor, phase: Phase) -> Difference:
    """The mean temperature minus the mean ambient temperature."""
    return mean_temperature(run, of, phase) - mean_temperature(run, "ambient", phase)


@trend(Trend.LEVEL | Trend.ONLY_FALLS)
@measure
def lowest_temperature(run: Run, of: Sensor, phase: Phase) -> Temperature:
    """The lowest reading."""
    return float(_readings(run, of, phase).min())


@trend(Trend.LEVEL | Trend.ONLY_RISES)
@measure
def highest_temperature(run: Run, of: Sensor, phase: Phase) -> Temperature:
    """The highest reading."""
    return float(_readings(run, of, phase).max())


@trend(Trend.LEVEL)
@measure
def temperature_deviation(run: Run, of: Sensor, phase: Phase) -> Difference:
    """The largest deviation of a reading from the mean."""
    if of == "ambient" and run.record.noted:
        raise NotGivenError(reasons.NO_AMBIENT)
    return float(np.abs(_readings(run, of, phase) - mean_temperature(run, of, phase)).max())


@least_of(temperature_deviation)
def _half_range(run: Run, of: str, phase: Span) -> float:
    """Return the least possible deviation from the final mean, in K."""
    readings = _readings(run, of, phase) if of in PIPE_FLOWS else run.channel(of)[run.timeline.rows(phase)]
    return float(np.ptp(readings)) / 2 if len(readings) else 0.0


@locates(mean_temperature)
@locates(lowest_temperature)
@locates(highest_temperature)
def _out_of_band(run: Run, allowed: Band, of: str, phase: Span) -> list[Span]:
    if of in PIPE_FLOWS:
        circuit, temperatures = _pipe(run, of)
        return circuit.spans(allowed.excludes(temperatures), phase)
    return run.timeline.spans(allowed.excludes(run.channel(of)), phase)


@locates(mean_excess)
def _excess_out_of_band(run: Run, allowed: Band, of: Sensor, phase: Span) -> list[Span]:
    ambient = mean_temperature(run, "ambient", phase)
    return _out_of_band(run, Band(ambient + allowed.low, ambient + allowed.high), of, phase)


@locates(temperature_deviation)
def _far_from_mean(run: Run, allowed: Band, of: Sensor, phase: Span) -> list[Span]:
    mean = mean_temperature(run, of, phase)
    return _out_of_band(run, Band(mean - allowed.high, mean + allowed.high), of, phase)


@trend(Trend.LEVEL)
@measure
def store_temperature(run: Run, phase: Phase, at: End) -> Temperature:
    """T_S at the start or the end of a phase."""
    return run.temperature_at(getattr(phase, at))


@trend(Trend.LEVEL)
@measure
def layer_spread(run: Run, phase: Phase, at: End) -> Difference:
    """The warmest layer minus the coldest."""
    return float(np.ptp(run.layers_at(getattr(phase, at))))


@trend(Trend.LOCAL)
@measure
def temperature_drop(run: Run, phase: Phase) -> Difference:
    """T_S at the start minus T_S at the end."""
    return run.temperature_at(phase.start) - run.temperature_at(phase.end)
