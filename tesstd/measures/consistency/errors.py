"""The errors that the measurement itself brings, estimated from the log. They are lines of a procedure's `budget`.

Each gives copies of the record, every one with an independent error of one standard uncertainty.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated

import numpy as np

from tesstd.influences import ROOT_THREE
from tesstd.measures.consistency import signals, unseen
from tesstd.measures.consistency.closure import Heater, loss_rates_by_part, power_sampling_error, switching_errors
from tesstd.measures.consistency.heat_balance import ELECTRICITY, LossRate, PhaseBalance, heat_balance
from tesstd.measures.consistency.sensors import DENSEST_WATER_K, outlet_excursions, steps_at_rest
from tesstd.measures.consistency.survey import Survey, survey
from tesstd.measures.definition import Ratio, measure
from tesstd.measures.run import Run
from tesstd.physics.fluids import Array
from tesstd.record import PIPE_FLOWS, Mask, Record, runs

Errors = Annotated[list[Record], "errors"]


class Explanations(list[Record]):
    """Errors of which only one can be true, so that the one with the largest effect counts."""


_ROOT_TWELVE = 2 * ROOT_THREE
# Fronts in gaps this far apart are seldom thin at the moments that matter, so such gaps can share one trial.
_GAP_TRIALS = 4
_MOST_NOISE_TRIALS = 500
_NOISE_BLOCK_S = 7200.0
# In standard deviations: what noise does not reach in one of three values, and in one of thousands.
_OUT_OF_NOISE, _STEP_IN_NOISE = 3, 5


def _with(log: Survey, errors: Mapping[str, Array | float]) -> list[Record]:
    """No record at all if the errors are nothing."""
    errors = {name: np.nan_to_num(error) for name, error in errors.items()}
    changed = {name: log.record.channels[name] + error for name, error in errors.items() if np.any(error)}
    return [replace(log.record, channels={**log.record.channels, **changed})] if changed else []


def _with_layers(log: Survey, errors: Array) -> list[Record]:
    return _with(log, dict(zip(log.layer_names, errors, strict=True)))


def _with_all_layers(log: Survey, error: Array) -> list[Record]:
    return _with(log, dict.fromkeys(log.layer_names, error))


def _with_gain(log: Survey, meter: str, share: Array | float) -> list[Record]:
    return _with(log, {meter: log.record.channels[meter] * share})


def _flows(log: Survey) -> list[str]:
    return [name for name in log.record.meters if name != ELECTRICITY]


@measure
def sensor_spacing_error(run: Run) -> Errors:
    """A front that is thinner than the gap between two layer sensors lies anywhere in that gap."""
    log = survey(run)
    by_gap, found = unseen.between_sensors(log), []
    for trial in range(_GAP_TRIALS):
        chosen = by_gap * (np.arange(len(by_gap)) % _GAP_TRIALS == trial)[:, None]
        halves = np.pad(chosen, ((1, 0), (0, 0))) + np.pad(chosen, ((0, 1), (0, 0)))
        found += _with_layers(log, halves / 2 / log.shares[:, None])
    return found


@measure
def unseen_ends_error(run: Run) -> Errors:
    """The water beyond the outer sensors continues their gradient, or holds the loss through the base."""
    log = survey(run)
    bottom, top = unseen.beyond_sensors(log)
    ends = ((0, bottom), (-1, top), (0, unseen.at_the_base(log)))
    return [each for end, error in ends for each in _with(log, {log.layer_names[end]: error / log.shares[end]})]


@measure
def logging_interval_error(run: Run) -> Errors:
    """The temperatures belong to any moment within half a logging interval of the flows."""
    log = survey(run)
    if not _flows(log):
        return []
    time = run.record.time
    intervals = np.diff(time, prepend=2 * time[0] - time[1])[log.rows] * log.record.any_active(_flows(log))
    earlier = np.array([np.interp(log.time - intervals / _ROOT_TWELVE, log.time, each) for each in log.layers])
    pipes = {}
    for name in log.record.channels.keys() & PIPE_FLOWS.keys():
        values = np.where(log.meaningful(name), log.record.channels[name], np.nan)
        pipes[name] = np.gradient(values, log.time) * intervals / _ROOT_TWELVE
    return _with_layers(log, earlier - log.layers) + _with(log, pipes)


@measure
def valve_timing_error(run: Run) -> Errors:
    """Each flow starts and stops anywhere between two rows, while the sums put it in the middle."""
    log, found = survey(run), []
    weights = np.gradient(log.time)
    for side, idle in ((0, -1), (1, 1)):
        errors = {}
        for meter in _flows(log):
            rows = np.array(switching_errors(log, meter)[side], int)
            share = np.zeros(len(log.time))
            # The valves switch independently, so n of them add up to √n times the error of one.
            share[rows] = (
                np.abs(log.time[rows + idle] - log.time[rows]) / weights[rows] / math.sqrt(12 * len(rows) or 1)
            )
            errors[meter] = share * log.record.channels[meter]
        found += _with(log, errors)
    return found + _with(log, {name: _last_change(log, name) for name in log.temperatures if name in PIPE_FLOWS})


def _last_change(log: Survey, pipe: str) -> Array:
    """A pipe's temperature goes on changing from its last reading until the valve closes, up to a row later."""
    values, error = log.record.channels[pipe], np.zeros(len(log.time))
    starts, ends = runs(log.meaningful(pipe))
    last = ends[(ends - starts > 2) & (ends < len(log.time))] - 1
    rate = (values[last] - values[last - 2]) / (log.time[last] - log.time[last - 2])
    error[last] = rate * (log.time[last + 1] - log.time[last]) / ROOT_THREE
    return error


@measure
def heater_timing_error(run: Run) -> Errors:
    """A heater switches anywhere between two instantaneous readings of its power."""
    return _with_gain(survey(run), ELECTRICITY, power_sampling_error(run))


@measure
def meter_zero_error(run: Run) -> Errors:
    """What a meter reads while nothing runs may be an error of its zero, which all its readings then have."""
    log = survey(run)
    idle = {name: log.record.channels[name][~meter.active] for name, meter in log.record.meters.items()}
    zeros = {name: float(np.median(readings)) for name, readings in idle.items() if len(readings)}
    return _with(log, {name: zero / ROOT_THREE for name, zero in zeros.items()})


def _scatter(log: Survey, name: str) -> float:
    """At rest, a layer's scatter about a smooth course includes slow wandering, which row-to-row noise leaves out."""
    values = log.record.channels[name]
    quick = signals.noise(values, log.meaningful(name))
    if not name.startswith("layer") or log.record.store.latent_heat:
        return quick
    variances, smooth = [], log.layers[log.layer_names.index(name)]
    for rows in log.rests:
        blocks = max(round((log.time[rows.stop - 1] - log.time[rows.start]) / _NOISE_BLOCK_S), 1)
        for part in np.array_split(np.arange(rows.start, rows.stop), blocks):
            if len(part) >= 12:
                time = np.linspace(-1, 1, len(part))
                variances.append(np.var(smooth[part] - np.polyval(np.polyfit(time, smooth[part], 3), time)))
    return max(quick, math.sqrt(np.median(variances))) if variances else quick


@measure
def noise_error(run: Run, trials: Ratio) -> Errors:
    """Each reading scatters. So does its rounding, which is a fixed error as far as no noise moves the last digit."""
    log = survey(run)
    readings = {name: log.record.channels[name][log.meaningful(name)] for name in log.temperatures}
    steps = {name: signals.resolution(values) for name, values in readings.items()}
    # A sensor that hardly moves is taken to be rounded like the others.
    pooled = signals.resolution(np.concatenate(list(readings.values())))
    usual_step = float(np.median([step for step in steps.values() if step] or pooled))
    scatter: dict[str, Array | float] = {}
    fixed = {}
    for name, values in readings.items():
        rounding = (steps[name] or usual_step) / _ROOT_TWELVE
        scatter[name] = max(_scatter(log, name), rounding)
        fixed[name] = rounding * float(np.mean(np.diff(values) == 0)) if len(values) > 1 else 0.0
    for name, meter in log.record.meters.items():
        scatter[name] = np.where(meter.active, signals.noise(log.record.channels[name], meter.active), 0.0)
    # RandomState's stream is frozen, so a certificate can be recomputed under any later numpy.
    random, count, found = np.random.RandomState(0), min(max(int(trials), 1), _MOST_NOISE_TRIALS), []
    for _ in range(count):
        signs = {name: random.choice([-1, 1], len(log.time) + 1) / math.sqrt(count) for name in sorted(scatter)}
        found += _with(
            log, {name: scatter[name] * each[1:] + fixed.get(name, 0) * each[0] for name, each in signs.items()}
        )
    return found


@measure
def stray_reading_error(run: Run) -> Errors:
    """A single reading that stands apart from its neighbours may be true or false."""
    log, errors = survey(run), {}
    for name in [*log.temperatures, *log.record.meters]:
        values = log.record.channels[name]
        meter = log.record.meters.get(name)
        counts = meter.active if meter else log.meaningful(name)
        inside = counts & np.r_[True, counts[:-1]] & np.r_[counts[1:], True]
        error = np.where(inside, signals.without_strays(values) - values, 0)
        errors[name] = signals.beyond(np.nan_to_num(error), _STEP_IN_NOISE * signals.noise(values, counts)) / ROOT_THREE
    return _with(log, errors)


@measure
def sensor_disagreement_error(run: Run) -> Errors:
    """A layer that is warmer than the one above it, or an outlet outside all the water, may be off by as much."""
    log = survey(run)
    found = _with(log, {name: -error / ROOT_THREE for name, error in outlet_excursions(log).items()})
    if len(log.layers) < 3 or log.layers.min() < DENSEST_WATER_K:
        return found
    ordered = log.layers.copy()
    ordered[1:-1] = signals.middle(log.layers[:-2], log.layers[1:-1], log.layers[2:])
    ordered[0], ordered[-1] = np.minimum(ordered[0], ordered[1]), np.maximum(ordered[-1], ordered[-2])
    return found + _with_layers(log, (ordered - log.layers) / ROOT_THREE)


@measure
def step_error(run: Run) -> Errors:
    """A step of the store's mean temperature at rest, too small to reject the test, may be a fault of the log."""
    log = survey(run)
    log.require_detail()
    error = np.zeros(len(log.time))
    for rows in log.rests:
        time, steps = steps_at_rest(log, log.mean, rows)
        point = int(np.abs(steps).round(9).argmax())
        size = math.sqrt(max(steps[point] ** 2 - (_STEP_IN_NOISE * signals.noise(log.mean[rows])) ** 2, 0))
        error += math.copysign(size, steps[point]) * (log.time > time[point])
    return _with_all_layers(log, error / ROOT_THREE)


@measure
def ambient_variation_error(run: Run) -> Errors:
    """One sensor stands for a room whose temperature varied, so the store may have seen more or less of that."""
    log = survey(run)
    log.require_detail()
    grid = np.linspace(log.time[0], log.time[-1], 600)
    _, course = signals.block_medians(grid, np.interp(grid, log.time, run.channel("ambient")[log.rows]), 1200)
    return _with(log, {"ambient": float(course.std())})


@measure
def imbalance_error(run: Run, heater: Heater = "resistance") -> Errors:
    """Heat that a phase's balance leaves unexplained is in error somewhere: in a meter, a sensor or the capacity."""
    log, found = survey(run), Explanations()
    phases = heat_balance(run).phases(heat_pump=heater == "heat-pump")
    # Where the whole log has a balance, that one speaks for the meters.
    most_meters = max((len(phase.meters) for phase in phases), default=0)
    for phase in phases:
        share = phase.unexplained / ROOT_THREE
        if not share:
            continue
        found.append(replace(log.record, store=replace(run.store, volume=run.store.volume * (1 + share))))
        if len(phase.meters) < most_meters:
            continue
        for meter in phase.meters:
            found += _with_gain(log, meter, share)
            if meter != ELECTRICITY:
                inlet, outlet = (meter.replace("flow", end) for end in ("inlet", "outlet"))
                error = share * (log.record.channels[inlet] - log.record.channels[outlet])
                found += _with(log, {inlet: -error}) + _with(log, {outlet: error})
        if ELECTRICITY not in phase.meters:
            heat = heat_balance(run).metered[phase.meters[0]]
            found += _with_all_layers(log, share * heat / log.capacity * _until_rest(log, phase))
    return found


def _until_rest(log: Survey, phase: PhaseBalance) -> Mask:
    """Heat that the layers missed is still there while the store stands, but may leave with the next flow."""
    others = log.record.any_active(name for name in _flows(log) if name not in phase.meters)
    return np.cumsum(others & (log.time > phase.spans[-1].end)) <= 1


@measure
def uneven_loss_error(run: Run) -> Errors:
    """The loss rate of the longest steady period may be that of any part of it."""
    balance = heat_balance(run)
    log, (rows, whole, thirds) = balance.log, loss_rates_by_part(balance)
    rates = [rate for _, rate in thirds]
    if not log.active[rows].any():
        error = max(_real_difference(LossRate(whole.value, 0), rate) for rate in rates) / ROOT_THREE
        exposure = balance.exposure[np.clip(np.arange(len(log.time)), rows.start, rows.stop - 1)]
        return _with_all_layers(log, error * (exposure - exposure[0]) / log.capacity)
    # A flow is rated at its end, and the middles of its thirds span only two thirds of a drift.
    error = 3 / 2 * max(_real_difference(rates[-1], rate) for rate in rates) / ROOT_THREE
    share = error / max(rates[-1].value, error) if error else 0.0
    return [each for meter in _flows(log) for each in _with_gain(log, meter, share)]


def _real_difference(one: LossRate, other: LossRate) -> float:
    """What neither noise nor the layers' doubt explains."""
    explained = sum(rate.doubt**2 + (_OUT_OF_NOISE * rate.scatter) ** 2 for rate in (one, other))
    return math.sqrt(max((one.value - other.value) ** 2 - explained, 0))
