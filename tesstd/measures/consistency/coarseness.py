"""Uncertainty contributions from the limited resolution of a sound log, in space, in time and in its readings."""

import math

import numpy as np

from tesstd.channels import ELECTRICITY, PIPE_FLOWS, channel
from tesstd.influences import ROOT_THREE
from tesstd.measures.consistency import signals, unseen
from tesstd.measures.consistency.closure import power_sampling_error, switching_errors, unseen_switches
from tesstd.measures.consistency.errors import (
    Errors,
    Explanations,
    with_errors,
    with_gain,
    with_layer_errors,
    with_mean_error,
)
from tesstd.measures.consistency.survey import Survey, survey
from tesstd.measures.definition import Ratio, measure
from tesstd.measures.run import Run
from tesstd.physics.fluids import Array
from tesstd.record import Mask, runs

_ROOT_TWELVE = 2 * ROOT_THREE
# Fronts in gaps this far apart are seldom thin at the moments that matter, so such gaps can share one trial.
_GAP_TRIALS = 4
_MOST_NOISE_TRIALS = 500
_NOISE_BLOCK_S = 7200.0
_NOISE_READINGS = 10_000
_SWITCH_TRIALS, _RIPPLE_TRIALS = 4, 24
# Below this, the noise of the single sensors already covers it.
_LEAST_WOBBLE_K = 0.005
# The share of a ripple that may be left, or added, by taking it out.
_RIPPLE_LEFT = 0.2
_SAME_ROW_S = 1e-6


@measure
def sensor_spacing_error(run: Run) -> Errors:
    """A thermocline that is thinner than the gap between two layer sensors may lie anywhere in that gap."""
    log = survey(run)
    by_gap, found = unseen.between_sensors(log), []
    for trial in range(_GAP_TRIALS):
        chosen = by_gap * (np.arange(len(by_gap)) % _GAP_TRIALS == trial)[:, None]
        halves = np.pad(chosen, ((1, 0), (0, 0))) + np.pad(chosen, ((0, 1), (0, 0)))
        found += with_layer_errors(log, halves / 2 / log.shares[:, None])
    return found


@measure
def unseen_ends_error(run: Run) -> Errors:
    """The water beyond the outer sensors may continue their gradient, or be cooled by the loss through the base."""
    log = survey(run)
    bottom, top = unseen.beyond_sensors(log)
    ends = ((0, bottom), (-1, top), (0, unseen.at_the_base(log)))
    return [each for end, error in ends for each in with_errors(log, {log.layer_names[end]: error / log.shares[end]})]


@measure
def logging_interval_error(run: Run) -> Errors:
    """The temperatures belong to any moment within half a logging interval of the flows."""
    log = survey(run)
    if not log.record.flow_meters:
        return []
    if run.record.knows_its_readings:
        return Explanations(_read_at_other_times(log, -1) + _read_at_other_times(log, 1))
    time = run.record.time
    intervals = np.diff(time, prepend=2 * time[0] - time[1])[log.rows] * log.record.any_active(log.record.flow_meters)
    earlier = np.array([np.interp(log.time - intervals / _ROOT_TWELVE, log.time, each) for each in log.layers])
    pipes = {}
    for name in log.record.channels.keys() & PIPE_FLOWS.keys():
        values = np.where(log.meaningful(name), log.record.channels[name], np.nan)
        pipes[name] = np.gradient(values, log.time) * intervals / _ROOT_TWELVE
    return with_layer_errors(log, earlier - log.layers) + with_errors(log, pipes)


def _read_at_other_times(log: Survey, direction: int) -> Errors:
    """Each temperature is moved by a share of its own usual interval, or of the flow meter's if that is longer."""
    flowing, errors = log.record.any_active(log.record.flow_meters), {}
    of_flows = max(_interval_in_flow(log, meter, log.record.meters[meter].active) for meter in log.record.flow_meters)

    def shift(name: str) -> float:
        return direction * max(_interval_in_flow(log, name, flowing), of_flows) / _ROOT_TWELVE

    for name, values in (
        zip(log.layer_names, log.layers, strict=True) if log.record.layers and not log.record.store.latent_heat else ()
    ):
        errors[name] = np.interp(log.time + flowing * shift(name), log.time, values) - values
    for name in sorted(log.record.channels.keys() & PIPE_FLOWS.keys()):
        values, errors[name], seconds = log.record.channels[name], np.zeros(len(log.time)), shift(name)
        for rows in map(slice, *runs(log.meaningful(name))):
            errors[name][rows] = np.interp(log.time[rows] + seconds, log.time[rows], values[rows]) - values[rows]
    return with_errors(log, errors)


def _interval_in_flow(log: Survey, name: str, flowing: Mask) -> float:
    """Return a channel's usual time between readings during a flow, in s. On change, that is when it was polled."""
    sampling = log.record.sampling.get(name)
    if not sampling or len(sampling.times) < 2 or not flowing.any():
        return 0.0
    intervals = np.diff(sampling.times)
    if sampling.kind == "on-change":
        return float(intervals.min())
    return float(
        np.median(intervals[np.clip(sampling.times.searchsorted(log.time[flowing]) - 1, 0, len(intervals) - 1)])
    )


@measure
def valve_timing_error(run: Run) -> Errors:
    """Each flow starts and stops anywhere between two rows, while the integrals assume the midpoint."""
    log, found = survey(run), []
    weights = np.gradient(log.time)
    for side, idle in ((0, -1), (1, 1)):
        errors = {}
        for meter in log.record.flow_meters:
            rows = np.array(switching_errors(log, meter)[side], int)
            # A counter misses nothing between its rows, except for less than its last digit.
            step = log.record.meters[meter].amount_step
            amounts = (
                step
                if step is not None
                else log.record.steps[np.minimum(rows, rows + idle)] * log.record.channels[meter][rows]
            )
            errors[meter] = np.zeros(len(log.time))
            # The valves switch independently, so n of them add up to √n times the error of one.
            errors[meter][rows] = np.nan_to_num(amounts, posinf=0) / weights[rows] / math.sqrt(12 * len(rows) or 1)
        found += with_errors(log, errors)
    return found + with_errors(log, {name: _last_change(log, name) for name in log.temperatures if name in PIPE_FLOWS})


def _last_change(log: Survey, pipe: str) -> Array:
    """A pipe's temperature goes on changing from its last reading until the valve closes, up to a row later."""
    values, error = log.record.channels[pipe], np.zeros(len(log.time))
    starts, ends = runs(log.meaningful(pipe))
    if log.record.knows_its_readings:
        interval = _interval_in_flow(log, pipe, log.meaningful(pipe))
        for rows in map(slice, starts[ends < len(log.time)], ends[ends < len(log.time)]):
            time, last_value = log.time[rows], values[rows.stop - 1]
            if time[-1] - time[0] >= 2 * interval:
                change = (last_value - np.interp(time[-1] - 2 * interval, time, values[rows])) / 2
                error[rows] = change / ROOT_THREE * (time > time[-1] - interval / 2)
        return error
    last = ends[(ends - starts > 2) & (ends < len(log.time))] - 1
    rate = (values[last] - values[last - 2]) / (log.time[last] - log.time[last - 2])
    error[last] = rate * (log.time[last + 1] - log.time[last]) / ROOT_THREE
    return error


@measure
def heater_timing_error(run: Run) -> Errors:
    """A heater switches anywhere between two instantaneous readings of its power."""
    log, share = survey(run), power_sampling_error(run)
    if not run.record.knows_its_readings or log.record.meters[ELECTRICITY].amount_step is not None:
        return with_gain(log, ELECTRICITY, share)
    # An error counts where it arises, since an index may rest on a part of the log alone.
    switches, seconds, found = sorted(unseen_switches(log).items()), np.gradient(log.time), []
    for part in np.array_split(np.arange(len(switches)), _SWITCH_TRIALS):
        errors = np.zeros(len(log.time))
        together = math.hypot(*(switches[number][1] for number in part))
        for (row, _), error in (switches[number] for number in part):
            errors[row] += error**2 / together / seconds[row] if together else 0.0
        found += with_errors(log, {ELECTRICITY: errors})
    return found


@measure
def estimated_readings_error(run: Run) -> Errors:
    """A pipe's temperature in a draw between two readings, and a counter's rate when it was reset, are estimates."""
    log, found = survey(run), []
    for name, sampling in run.record.sampling.items():
        errors = np.zeros(len(log.time))
        for each in sampling.estimated:
            errors[(log.time >= each.start - _SAME_ROW_S) & (log.time <= each.end + _SAME_ROW_S)] = each.uncertainty
        found += with_errors(log, {name: errors})
    return found


@measure
def ripple_error(run: Run) -> Errors:
    """A swing that all the layers share does not average out among them, and may be in the pipes' sensors too."""
    log, random, found = survey(run), np.random.RandomState(0), []
    for _ in range(_RIPPLE_TRIALS if log.wobble > _LEAST_WOBBLE_K else 0):
        found += with_mean_error(log, random.choice([-1, 1], len(log.time)) * log.wobble / math.sqrt(_RIPPLE_TRIALS))
    if run.record.ripple is not None:
        removed = run.record.ripple[log.rows]
        found += with_mean_error(log, _RIPPLE_LEFT * removed)
        found += with_errors(log, dict.fromkeys(sorted(log.record.channels.keys() & PIPE_FLOWS.keys()), removed))
    return found


def _own_noise(run: Run, name: str) -> float:
    """Rows between a sensor's own readings add no information, so each of them counts for more noise in a sum."""
    rows, values = run.record.own_rows.get(name), run.record.channels[name]
    if rows is None or not len(rows):
        return 0.0
    rows_per_reading = 1 if channel(name).role == "layer" else np.count_nonzero(~np.isnan(values)) / len(rows)
    # Every so many readings show the noise as well as all do.
    readings = values[rows[:: max(len(rows) // _NOISE_READINGS, 1)]]
    return signals.noise(readings[~np.isnan(readings)]) * math.sqrt(rows_per_reading)


def _scatter(log: Survey, name: str) -> float:
    """At rest, a layer's scatter about a smooth course includes slow wandering, which row-to-row noise leaves out."""
    values = log.record.channels[name]
    quick = signals.noise(values, log.meaningful(name))
    if channel(name).role != "layer" or log.record.store.latent_heat:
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
    """Random noise and rounding. Rounding is a systematic error where the noise is too small to vary the last digit."""
    log = survey(run)
    readings = {name: log.readings_of(name) for name in log.temperatures}
    steps = {name: log.resolution_of(name) for name in readings}
    # A sensor that hardly moves is taken to be rounded like the others.
    pooled = signals.resolution(np.concatenate(list(readings.values())))
    usual_step = float(np.median([step for step in steps.values() if step] or pooled))
    scatter: dict[str, Array | float] = {}
    fixed = {}
    for name, values in readings.items():
        rounding = (steps[name] or usual_step) / _ROOT_TWELVE
        scatter[name] = max(_scatter(log, name), _own_noise(run, name), rounding)
        fixed[name] = rounding * float(np.mean(np.diff(values) == 0)) if len(values) > 1 else 0.0
    for name, meter in log.record.meters.items():
        scatter[name] = np.where(meter.active, signals.noise(log.record.channels[name], meter.active), 0.0)
    # RandomState's stream is frozen, so a certificate can be recomputed under any later numpy.
    random, count, found = np.random.RandomState(0), min(max(int(trials), 1), _MOST_NOISE_TRIALS), []
    for _ in range(count):
        signs = {name: random.choice([-1, 1], len(log.time) + 1) / math.sqrt(count) for name in sorted(scatter)}
        found += with_errors(
            log, {name: scatter[name] * each[1:] + fixed.get(name, 0) * each[0] for name, each in signs.items()}
        )
    return found
