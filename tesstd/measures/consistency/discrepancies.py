"""Uncertainty contributions from inconsistencies in a log that are too small to invalidate the test."""

import math
from dataclasses import replace

import numpy as np

from tesstd.channels import ELECTRICITY, Role, channel, channel_in
from tesstd.influences import ROOT_THREE
from tesstd.measures.consistency import signals
from tesstd.measures.consistency.closure import heat_missed_in_gaps, loss_rates_by_part
from tesstd.measures.consistency.errors import (
    Errors,
    Explanations,
    with_errors,
    with_gain,
    with_layer_errors,
    with_mean_error,
)
from tesstd.measures.consistency.heat_balance import LossRate, PhaseBalance, heat_balance
from tesstd.measures.consistency.sensors import DENSEST_WATER_K, outlet_excursions, steps_at_rest
from tesstd.measures.consistency.survey import Survey, survey
from tesstd.measures.definition import Phase, measure
from tesstd.measures.eu_label import Heater
from tesstd.measures.run import Run
from tesstd.record import Mask

# In standard deviations: what noise does not reach in one of three values, and in one of thousands.
_OUT_OF_NOISE, _STEP_IN_NOISE = 3, 5
_PIPE_ENDS: tuple[Role, Role] = ("inlet", "outlet")
# A room's controller swings faster than this, and the store averages such swings out.
_ROOM_BLOCK_S = 1200.0
_ROOM_SAMPLES = 600
_ROOM_PREPARED_K = 1.5


@measure
def meter_zero_error(run: Run) -> Errors:
    """A meter's reading without flow or load may be a zero offset, which then affects all its readings."""
    log = survey(run)
    idle = {name: log.record.channels[name][~meter.active] for name, meter in log.record.meters.items()}
    zeros = {name: float(np.median(readings)) for name, readings in idle.items() if len(readings)}
    return with_errors(log, {name: zero / ROOT_THREE for name, zero in zeros.items()})


@measure
def stray_reading_error(run: Run) -> Errors:
    """An isolated outlier may be a true reading or a fault."""
    log, errors = survey(run), {}
    for name in [*log.temperatures, *log.record.meters]:
        values = log.record.channels[name]
        meter = log.record.meters.get(name)
        counts = meter.active if meter else log.meaningful(name)
        inside = counts & np.r_[True, counts[:-1]] & np.r_[counts[1:], True]
        error = np.where(inside, signals.without_strays(values) - values, 0)
        errors[name] = signals.beyond(np.nan_to_num(error), _STEP_IN_NOISE * signals.noise(values, counts)) / ROOT_THREE
    return with_errors(log, errors)


@measure
def sensor_disagreement_error(run: Run) -> Errors:
    """A temperature inversion, or an outlet outside the store's range, may be a sensor error of the same size."""
    log = survey(run)
    found = with_errors(log, {name: -error / ROOT_THREE for name, error in outlet_excursions(log).items()})
    if len(log.layers) < 3 or log.layers.min() < DENSEST_WATER_K:
        return found
    ordered = log.layers.copy()
    ordered[1:-1] = signals.middle(log.layers[:-2], log.layers[1:-1], log.layers[2:])
    ordered[0], ordered[-1] = np.minimum(ordered[0], ordered[1]), np.maximum(ordered[-1], ordered[-2])
    return found + with_layer_errors(log, (ordered - log.layers) / ROOT_THREE)


@measure
def step_error(run: Run) -> Errors:
    """A jump of the mean store temperature in standby, too small to invalidate the test, may be a fault of the log."""
    log = survey(run)
    log.require_detail()
    error = np.zeros(len(log.time))
    for rows in log.rests:
        time, steps = steps_at_rest(log, log.mean, rows)
        point = int(np.abs(steps).round(9).argmax())
        size = math.sqrt(max(steps[point] ** 2 - (_STEP_IN_NOISE * signals.noise(log.mean[rows])) ** 2, 0))
        error += math.copysign(size, steps[point]) * (log.time > time[point])
    return with_mean_error(log, error / ROOT_THREE)


@measure
def ambient_variation_error(run: Run, phase: Phase | None = None) -> Errors:
    """A single sensor represents a room whose temperature varied, so the store's surroundings may have differed."""
    log = survey(run)
    log.require_detail()
    grid = np.linspace(log.time[0], log.time[-1], _ROOM_SAMPLES)
    _, course = signals.block_medians(grid, np.interp(grid, log.time, run.channel("ambient")[log.rows]), _ROOM_BLOCK_S)
    if phase:
        # A room that was much further from its temperature in the phase was still being prepared.
        apart = np.abs(course - run.timeline.mean(run.channel("ambient"), phase))
        course = course[apart <= max(_ROOM_PREPARED_K, apart.min())]
    return with_errors(log, {"ambient": float(course.std())})


@measure
def imbalance_error(run: Run, heater: Heater = "resistance") -> Errors:
    """The residual of a phase's energy balance is an error of a meter, a sensor or the heat capacity."""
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
            found += with_gain(log, meter, share)
            if meter != ELECTRICITY:
                inlet, outlet = (channel_in(str(channel(meter).circuit), end) for end in _PIPE_ENDS)
                error = share * (log.record.channels[inlet] - log.record.channels[outlet])
                found += with_errors(log, {inlet: -error}) + with_errors(log, {outlet: error})
        if ELECTRICITY not in phase.meters:
            heat = heat_balance(run).metered[phase.meters[0]]
            found += with_mean_error(log, share * heat / log.capacity * _until_rest(log, phase))
    return found


@measure
def gap_error(run: Run, heater: Heater = "resistance") -> Errors:
    """The heat that only the layers show during a gap in the log may have passed the meters unseen."""
    log = survey(run)
    if ELECTRICITY not in log.record.meters or heater == "heat-pump":
        return []
    power, seconds = np.zeros(len(log.time)), np.gradient(log.time)
    for gap, heat, doubt in heat_missed_in_gaps(run, heater):
        row = heat_balance(run).rows_around(gap)[1]
        power[row] += math.copysign(math.sqrt(max(heat**2 - doubt**2, 0)), heat) / ROOT_THREE / seconds[row]
    return with_errors(log, {ELECTRICITY: power})


def _until_rest(log: Survey, phase: PhaseBalance) -> Mask:
    """Heat that the layers missed is still there while the store stands, but may leave with the next flow."""
    others = log.record.any_active(name for name in log.record.flow_meters if name not in phase.meters)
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
        return with_mean_error(log, error * (exposure - exposure[0]) / log.capacity)
    # A flow is rated at its end, which only a lasting change can spoil. The middles of the first and last third span
    # two thirds of a drift.
    error = 3 / 2 * _real_difference(rates[-1], rates[0]) / ROOT_THREE
    share = error / max(rates[-1].value, error) if error else 0.0
    return [each for meter in log.record.flow_meters for each in with_gain(log, meter, share)]


def _real_difference(one: LossRate, other: LossRate) -> float:
    """What neither noise nor the layers' doubt explains."""
    explained = sum(rate.doubt**2 + (_OUT_OF_NOISE * rate.scatter) ** 2 for rate in (one, other))
    return math.sqrt(max((one.value - other.value) ** 2 - explained, 0))
