"""What noise, resolution and the logging interval leave open of the values that conditions hold to their limits.

Each is about twice a standard uncertainty. A log that cannot be told from one within the limits passes.
"""

import math

import numpy as np

from tesstd.measures import arithmetic, eu_tapping, flows, heat_loss, phases, store, temperatures
from tesstd.measures.consistency import signals
from tesstd.measures.consistency.errors import Errors, with_gain
from tesstd.measures.consistency.heat_balance import heat_balance
from tesstd.measures.consistency.survey import survey
from tesstd.measures.definition import CircuitName, Phase, Power, allowance_of, measure
from tesstd.measures.draws import DrawProfile
from tesstd.measures.logged_draws import paired_draws
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span

_COVERAGE_FACTOR = 2
# A rate is worked out over at least 40 counts, and so is never further out than this.
_COARSEST_RATE = 0.025
_FEWEST_READINGS = 8


def _sensors(run: Run, of: str) -> list[str]:
    if of == "store":
        return [layer.channel for layer in run.record.layers]
    return ["discharge_outlet" if of == "tap_temperature" and not run.has_valve else of]


def _resolution(run: Run, of: str) -> float:
    sampling = run.record.sampling
    return max((sampling[name].resolution for name in _sensors(run, of) if name in sampling), default=0.0)


def _noise(run: Run, of: str) -> float:
    return max(signals.noise(survey(run).readings_of(name)) for name in _sensors(run, of))


def _largest_of(readings: int) -> float:
    """Return how many standard deviations the largest of so many readings lies from their mean, at the most."""
    return max(math.sqrt(2 * math.log(max(readings, 1))), _COVERAGE_FACTOR)


def _of_the_mean(run: Run) -> float:
    """Return the standard deviation of one row's mean store temperature, in K."""
    return math.hypot(_noise(run, "store") * math.hypot(*run.shares), survey(run).wobble)


@allowance_of(phases.duration)
def _logging_interval(run: Run, phase: Span) -> float:
    return phases.timing_doubt(run, phase)


@allowance_of(temperatures.mean_temperature)
def _half_a_digit(run: Run, of: str, phase: Span) -> float:
    return _resolution(run, of) / 2


@allowance_of(temperatures.mean_excess)
def _half_of_two_digits(run: Run, of: str, phase: Span) -> float:
    return (_resolution(run, of) + _resolution(run, "ambient")) / 2


@allowance_of(temperatures.store_temperature)
def _of_one_row(run: Run, phase: Span, at: str) -> float:
    return _resolution(run, "store") / 2 + _COVERAGE_FACTOR * _of_the_mean(run)


@allowance_of(temperatures.temperature_drop)
def _of_two_rows(run: Run, phase: Span) -> float:
    return _resolution(run, "store") + _COVERAGE_FACTOR * math.sqrt(2) * _of_the_mean(run)


@allowance_of(arithmetic.temperature_difference)
def _of_any_two_temperatures(run: Run, of: float, above: float) -> float:
    return max((each.resolution for each in run.record.sampling.values()), default=0.0)


@allowance_of(temperatures.layer_spread)
def _range_of_the_layers(run: Run, phase: Span, at: str) -> float:
    return _resolution(run, "store") + 2 * _largest_of(len(run.record.layers)) * _noise(run, "store")


@allowance_of(temperatures.temperature_deviation)
def _largest_temperature_error(run: Run, of: str, phase: Span) -> float:
    rows = run.timeline.rows(phase)
    return _resolution(run, of) / 2 + _largest_of(rows.stop - rows.start) * _noise(run, of)


def _counting_error(run: Run, circuit: str, phase: Span) -> float:
    """Return the share of a flow rate that one step of its counter makes."""
    stream, name = run.circuit(circuit), f"{run.circuit(circuit).name}_flow"
    if not stream.meter.amount_step or name not in run.record.sampling:
        return 0.0
    per_reading = run.timeline.mean(run.channel(name), phase) * run.record.sampling[name].interval_at(phase.end)
    return min(stream.meter.amount_step / per_reading, _COARSEST_RATE) if per_reading > 0 else 0.0


@allowance_of(flows.flow_deviation)
def _largest_flow_error(run: Run, circuit: CircuitName, phase: Span) -> float:
    stream = run.circuit(circuit)
    readings = stream.mass_flow[stream.within(phase)]
    scatter = _largest_of(len(readings)) * signals.noise(readings) / flows.mean_flow(run, circuit, phase)
    return max(scatter, _counting_error(run, circuit, phase))


@allowance_of(eu_tapping.least_flow_share)
def _error_of_the_slowest_draw(run: Run, phase: Span, profile: DrawProfile) -> float:
    shown = [(draw, asked) for draw, asked in paired_draws(run, phase, profile) if draw.shows_flow]
    draw, asked = min(shown, key=lambda pair: pair[0].flow / pair[1].flow)
    scatter = _COVERAGE_FACTOR * signals.noise(draw.flows) / math.sqrt(len(draw.flows)) / asked.flow
    return max(scatter, _counting_error(run, "discharge", draw.span))


@allowance_of(store.energy_imbalance)
def _doubt_of_the_balance(run: Run, phase: Span) -> float:
    return _COVERAGE_FACTOR * heat_balance(run).doubt_over(phase) / max(store.heats_exchanged(run, phase))


@allowance_of(heat_loss.storage_share)
def _scatter_of_the_drift(run: Run, circuit: CircuitName, phase: Span, loss: float) -> float:
    """Noise and a ripple move the slope through the outlet's readings, and a drift of under one digit may not show."""
    stream = run.circuit(circuit)
    rows, name = stream.within(phase), f"{stream.name}_outlet"
    time, outlet = stream.time[rows], stream.outlet[rows]
    if len(time) < _FEWEST_READINGS:
        return 0.0
    scatter = signals.off_course(time, outlet)
    # Only a reading that lies across the mean from the one before it is new evidence.
    independent = min(2 * int(np.count_nonzero(np.diff(scatter > 0))) + 1, len(time))
    slope_error = float(scatter.std()) / (float(time.std()) * math.sqrt(independent))
    hidden = _resolution(run, name) * float(np.mean(np.diff(outlet) == 0)) / math.sqrt(12) / phase.duration
    return _COVERAGE_FACTOR * run.heat_capacity(float(outlet.mean())) * math.hypot(slope_error, hidden) / loss


@measure
def stored_heat_error(run: Run, circuit: CircuitName, phase: Phase, loss: Power) -> Errors:
    """As far as the outlet drifts beyond its scatter, some of the heat supplied warms or cools the store."""
    share, scatter = (
        heat_loss.storage_share(run, circuit, phase, loss),
        _scatter_of_the_drift(run, circuit, phase, loss),
    )
    real = math.sqrt(max(share**2 - scatter**2, 0))
    return with_gain(survey(run), f"{run.circuit(circuit).name}_flow", real / math.sqrt(3))
