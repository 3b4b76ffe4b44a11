"""Checks of the sensors and the rows. Each gives its worst case, with the place and the likely cause."""

import sys
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from tesstd.channels import channel
from tesstd.measures import reasons
from tesstd.measures.consistency import signals
from tesstd.measures.consistency.survey import Survey, survey
from tesstd.measures.definition import (
    Difference,
    NotGivenError,
    Phase,
    Ratio,
    Seconds,
    Traced,
    least_of,
    measure,
    trend,
    worst,
)
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import OR, Joined, Message, Worded
from tesstd.physics.fluids import Array
from tesstd.record import runs

DENSEST_WATER_K = 277.13
BLOCK_S = 300.0
# Noise turns back in two rows of three, a smooth course in none.
_NOISY = 0.3
_REPEATED_ROWS = 8
# A store that repeats its cycle exactly turns back far less often, and noise never repeats so much of itself.
_TELLING_TURNS = 60
# Noise never leaves a reading unchanged for this many rows.
_STUCK_ROWS = 30
# A sensor that repeats itself less often than this resolves its own noise.
_LIVELY_REPEATS, _NOISY_REPEATS = 0.1, 0.25
# Sensors in water of one temperature differ by this much, unless they were calibrated together.
_LEVEL_K = 0.3
# A jump is judged from medians on either side of it, which shift a little as the log grows.
_EVENT_SETTLES_S = 3600.0
_EVENT_MAY_SHRINK_TO = 2 / 3


def lightness(temperatures: Array) -> Array:
    """Water rises in the order of its distance from 4 °C."""
    return np.abs(temperatures - DENSEST_WATER_K)


def _declared_error(log: Survey, name: str) -> float:
    return 2 * log.record.uncertainties.get(name, 0.0)


def _sensor(name: str) -> Worded:
    """As a sentence calls it."""
    if channel(name).role == "layer":
        return channel(name).term
    return Message("channel.sensor", "the {channel} sensor", channel=channel(name).spaced_term)


@measure
def lasting_inversion(run: Run, lasting: Seconds, during: Literal["rest", "any"]) -> Difference:
    """The largest sustained temperature inversion between two layers, beyond the declared errors."""
    log = survey(run)
    log.require_detail()
    periods = log.rests if during == "rest" else [slice(0, len(log.time))]
    errors = np.array([[_declared_error(log, name)] for name in log.layer_names])
    found = []
    for rows in periods:
        if len(log.layer_names) < 2 or log.time[rows.stop - 1] - log.time[rows.start] < lasting:
            continue
        time, layers = signals.block_medians(log.time[rows], lightness(log.layers[:, rows]), lasting / 3)
        inversions, as_read = _lasting_inversions(layers, errors), _lasting_inversions(layers, 0 * errors)
        size, measured = float(inversions.max()), max(float(as_read.max()), 0.0)
        if size > 0:
            times = time[inversions > size / 2]
            span = log.span(*log.time.searchsorted(times[[0, -1]]).tolist())
            cause = _why_inverted(log, layers[:, int(inversions.argmax())])
            found.append(Traced.beyond(measured, measured - size, span, cause=cause))
        else:
            found.append(Traced.beyond(measured, 2 * float(errors.max())))
    return worst(found)


def _lasting_inversions(layers: Array, errors: Array) -> Array:
    """Return the largest inversion in K at each time, as far as it is there in the blocks on both sides too."""
    inversions = np.maximum.accumulate(layers - errors, axis=0)[:-1] - (layers + errors)[1:]
    if layers.shape[1] > 2:
        inversions[:, 1:-1] = np.min([inversions[:, :-2], inversions[:, 1:-1], inversions[:, 2:]], axis=0)
        inversions[:, [0, -1]] = 0
    return inversions.max(axis=0)


def _why_inverted(log: Survey, profile: Array) -> str:
    """The suspect is the one sensor without which the rest are in order."""

    def disorder(values: Array) -> float:
        return float((np.maximum.accumulate(values) - values).max())

    if len(profile) > 2:
        if disorder(profile[::-1]) < disorder(profile) / 4:
            return Message(
                "cause.heights_reversed",
                "The store is warmest at the bottom, so the sensor heights may be listed in reverse order.",
            )
        left = [disorder(np.delete(profile, number)) for number in range(len(profile))]
        suspects = [name for name, each in zip(log.layer_names, left, strict=True) if each < disorder(profile) / 4]
        if suspects:
            return Message(
                "cause.sensor_out_of_order",
                "The sensor of {layers} may have come loose, be faulty or be at another height.",
                layers=Joined((channel(name).term for name in suspects), OR),
            )
    upper = int((np.maximum.accumulate(profile) - profile).argmax())
    pair = log.layer_names[int(profile[:upper].argmax())], log.layer_names[upper]
    return Message(
        "cause.sensors_swapped",
        "The sensors of {lower} and {upper} may be swapped.",
        lower=channel(pair[0]).term,
        upper=channel(pair[1]).term,
    )


def steps_at_rest(log: Survey, values: Array, rows: slice) -> tuple[Array, Array]:
    """The times within one period of rest, and by how much each series steps there beyond its resolution."""
    time, steps = _steps_as_read(log, values, rows)
    return time, signals.beyond(steps, log.steps_unresolved)


def _steps_as_read(log: Survey, values: Array, rows: slice) -> tuple[Array, Array]:
    time, blocks = signals.block_medians(log.time[rows], values[..., rows], BLOCK_S)
    return time, signals.sudden_changes(time, blocks)


def _around(log: Survey, time: Array, point: int) -> tuple[int, int]:
    first, last = log.time.searchsorted(time[[max(point - 1, 0), min(point + 1, len(time) - 1)]]).tolist()
    return first, last


def _why_stepped(log: Survey, steps: Array) -> str:
    """From each layer's step at one moment."""
    layer = int(np.abs(steps).argmax())
    name, falls = log.layer_names[layer], log.shares @ steps < 0
    if len(steps) == 1 or np.delete(np.abs(steps), layer).max() > abs(steps[layer]) / 4:
        if falls:
            return Message(
                "cause.missed_draw",
                "Either the evaluated meters missed a draw, or two recordings were joined at this point.",
            )
        return Message(
            "cause.missed_heat_input",
            "Either the evaluated meters missed a heat input, or two recordings were joined at this point.",
        )
    if layer == 0 and falls:
        return Message(
            "cause.cold_water_entered",
            "Either unmetered cold water entered at {layer}, or the sensor there came loose.",
            layer=channel(name).term,
        )
    return Message(
        "cause.layer_sensor_loose",
        "The sensor of {layer} may have come loose or have a poor contact.",
        layer=channel(name).term,
    )


def _largest_step(log: Survey, values: Array) -> Traced:
    found = []
    for rows in log.detailed_rests():
        time, steps = _steps_as_read(log, values, rows)
        sizes = np.abs(steps).max(axis=0)
        point = int(sizes.argmax())
        found.append((float(sizes[point]), rows, point, log.span(*_around(log, time, point))))
    size, rows, point, span = max(found, key=lambda each: each[0])
    cause = _why_stepped(log, steps_at_rest(log, log.layers, rows)[1][:, point])
    return Traced.beyond(size, log.steps_unresolved, span, cause=cause)


@measure
def layer_step(run: Run) -> Difference:
    """The largest sustained jump of one layer temperature in standby."""
    return _largest_step(survey(run), survey(run).layers)


@measure
def store_step(run: Run) -> Difference:
    """The largest jump of the mean store temperature in standby."""
    return _largest_step(survey(run), survey(run).mean[None])


@measure
def ambient_step(run: Run, phase: Phase | None = None) -> Difference:
    """The largest sustained jump of the ambient temperature within ten minutes, in a phase or in the whole test."""
    log = survey(run)
    log.require_detail()
    if run.record.noted:
        raise NotGivenError(reasons.NO_AMBIENT)
    readings = signals.without_strays(run.channel("ambient")[log.rows])
    # Rows are close during flow and far apart at rest, and the blocks must be of one length.
    span = phase or run.timeline.whole
    grid = np.arange(span.start, span.end, max(BLOCK_S / 5, log.time[-1] / 20_000))
    if not len(grid):
        raise NotGivenError(reasons.TEST_TOO_SHORT)
    time, blocks = signals.block_medians(grid, np.interp(grid, log.time, readings), BLOCK_S)
    count = 6
    if len(time) < 2 * count + 2:
        raise NotGivenError(reasons.TEST_TOO_SHORT)
    windows = np.lib.stride_tricks.sliding_window_view(blocks, count)
    before, after = windows[: -count - 1], windows[count + 1 :]
    # A room's controller swings back within half an hour, and a real change of the room is gradual.
    lasting = np.maximum(after.min(axis=1) - before.max(axis=1), before.min(axis=1) - after.max(axis=1))
    steps = np.minimum(lasting, np.abs(after[:, 0] - before[:, -1]))
    resolution = log.resolution_of("ambient") if run.record.knows_its_readings else signals.resolution(readings)
    point = int(steps.argmax())
    cause = Message("cause.ambient_sensor_moved", "The ambient sensor may have been moved or have a poor contact.")
    return Traced.beyond(
        max(float(steps[point]), 0), resolution, log.span(*_around(log, time, point + count)), cause=cause
    )


def _once_settled(jump: Callable[..., float]) -> None:
    @least_of(jump)
    def _least(run: Run, **arguments: Any) -> float:
        size = jump(run, **arguments)
        began = min((span.start for span in size.where), default=np.inf) if isinstance(size, Traced) else np.inf
        return float(size * _EVENT_MAY_SHRINK_TO) if run.timeline.whole.end - began > _EVENT_SETTLES_S else 0.0


_once_settled(lasting_inversion)
_once_settled(layer_step)
_once_settled(store_step)
_once_settled(ambient_step)


@measure
def stuck_share(run: Run) -> Ratio:
    """The largest share of rows in which a sensor's reading is stuck at one value."""
    log, longest = survey(run), Traced.of(0.0)
    for name in log.temperatures:
        rows = np.flatnonzero(log.meaningful(name))
        values = run.record.as_logged(name)[log.rows][rows]
        starts, ends = runs(np.diff(values) == 0)
        if not len(starts):
            continue
        first, last = max(zip(starts.tolist(), ends.tolist(), strict=True), key=lambda pair: pair[1] - pair[0])
        others, share = np.delete(values, slice(first, last)), (last - first) / (len(values) - 1)
        noisy = (
            len(others) >= _STUCK_ROWS
            and signals.turns(others).mean() > _NOISY
            and np.mean(np.diff(others) == 0) < _NOISY_REPEATS
            and _resolves_its_noise(log, name, others)
        )
        stuck = last - first >= _STUCK_ROWS and (noisy or _left_behind(log, name, slice(first, last + 1)))
        if stuck and share > longest:
            cause = Message(
                "cause.sensor_stuck", "The reading of {sensor} is stuck at one value.", sensor=_sensor(name)
            )
            longest = Traced.of(share, log.span(rows[first], rows[last]), cause=cause)
    return longest


def _resolves_its_noise(log: Survey, name: str, readings: Array) -> bool:
    """A sensor whose noise is under half of its step can stand still for ever."""
    return not log.record.knows_its_readings or signals.noise(readings) > log.resolution_of(name) / 2


@least_of(stuck_share)
def _surely_stuck(run: Run) -> float:
    """The share shrinks as the log grows, but never to nothing. A coarse sensor, though, may just be standing still."""
    share = stuck_share(run)
    for span in share.where if isinstance(share, Traced) else ():
        rows = run.timeline.rows(span)
        for name in (*(layer.channel for layer in run.record.layers), "ambient"):
            readings = run.channel(name)
            changes = np.diff(readings[: rows.start])
            was_lively = len(changes) >= _STUCK_ROWS and np.mean(changes == 0) < _LIVELY_REPEATS
            if was_lively and not np.ptp(readings[rows]):
                return sys.float_info.min
    return 0.0


def _left_behind(log: Survey, name: str, rows: slice) -> bool:
    """Whether a layer stood still for hours while all the others moved by many times their resolution."""
    if channel(name).role != "layer" or log.record.store.latent_heat or len(log.layer_names) < 2:
        return False
    others = np.delete(log.layers[:, rows], log.layer_names.index(name), axis=0)
    if np.ptp(others, axis=1).min() <= max(20 * log.resolution, 0.3):
        return False
    return not (log.record.knows_its_readings and _may_rest(log, log.layer_names.index(name), rows))


def _may_rest(log: Survey, layer: int, rows: slice) -> bool:
    """While a front passes the other layers, the lowest holds the inlet's temperature and the highest its own.

    Only sensors too coarse for their own noise then stand quite still.
    """
    others, own = np.delete(log.layers[:, rows], layer, axis=0), log.layers[layer, rows]
    margin = 2 * (log.resolution + _declared_error(log, log.layer_names[layer])) + _LEVEL_K
    is_outermost = (own <= others.min(axis=0) + margin) if layer == 0 else (own >= others.max(axis=0) - margin)
    is_coarse = signals.noise(others[0 if layer == 0 else -1]) <= log.resolution / 2
    flows = log.record.any_active(log.record.flow_meters)[rows].any()
    return bool(layer in (0, len(others)) and flows and is_coarse and is_outermost.all())


@trend(Trend.ONLY_RISES | Trend.TELLS_EARLY)
@measure
def repeated_rows(run: Run) -> Ratio:
    """The number of rows that duplicate earlier ones exactly, including their noise."""
    log, record = survey(run), run.record
    columns = [record.as_logged(name) for name in log.temperatures]
    columns = [np.where(np.isnan(column), 0, column) if np.isnan(column.min()) else column for column in columns]
    if len(record.time) < 4 * _REPEATED_ROWS:
        return 0
    # Equal rows give equal sums to the last bit, and unequal ones hardly ever do.
    weights = np.random.RandomState(0).uniform(1, 2, len(columns) + _REPEATED_ROWS)
    rows = np.zeros(len(record.time))
    for weight, column in zip(weights, columns, strict=False):
        rows += weight * column
    count = len(record.time) - _REPEATED_ROWS + 1
    blocks = sum(weights[-1 - shift] * rows[shift : shift + count] for shift in range(_REPEATED_ROWS))
    if np.diff(np.sort(blocks)).all():
        return 0
    _, firsts, which = np.unique(blocks, return_index=True, return_inverse=True)
    lags = np.arange(count) - firsts[which]
    starts, ends = runs((lags[1:] == lags[:-1]) & (lags[1:] >= _REPEATED_ROWS))
    turned = np.r_[0, np.cumsum(sum(signals.turns(column) for column in columns))]
    ends = ends + _REPEATED_ROWS
    copied = turned[ends - 1] - turned[starts + 1] >= np.maximum(_TELLING_TURNS, _NOISY * (ends - starts))
    spans = [
        Span(float(record.time[start]), float(record.time[end - 1]))
        for start, end in zip(starts[copied], ends[copied], strict=True)
    ]
    cause = Message(
        "cause.rows_repeated",
        "These rows duplicate earlier ones, so the log was edited or was exported in overlapping parts.",
    )
    return Traced.of(int((ends - starts)[copied].sum()), *spans, cause=cause)


def outlet_excursions(log: Survey) -> dict[str, float]:
    """For each outlet, by how much it usually lies outside all the water that has been in the store or fed to it."""
    inlets = [
        np.where(log.meaningful(name), log.record.channels[name], log.mean) for name in log.record.with_role("inlet")
    ]
    # Beyond the outer sensors, their gradient may go on.
    ends = 2 * log.layers[[0, -1]] - log.layers[[1, -2]] if len(log.layers) > 1 else log.layers
    waters = np.vstack([log.layers, ends, *inlets])
    coldest, warmest = np.minimum.accumulate(waters.min(axis=0)), np.maximum.accumulate(waters.max(axis=0))
    found = {}
    for name in log.store_outlets:
        if (rows := log.meaningful(name)).any():
            outlet = log.record.channels[name][rows]
            found[name] = float(np.median(outlet - np.clip(outlet, coldest[rows], warmest[rows])))
    return found


@measure
def outlet_excursion(run: Run) -> Difference:
    """How far an outlet temperature typically lies outside the store's range, beyond the declared errors."""
    log = survey(run)
    log.require_detail()
    found = outlet_excursions(log)
    if not found:
        raise NotGivenError(reasons.NO_FLOW_THROUGH_STORE)
    name = max(found, key=lambda each: abs(found[each]))
    allowance = _declared_error(log, name) + max(_declared_error(log, layer) for layer in log.layer_names)
    rows = np.flatnonzero(log.meaningful(name))
    cause = Message(
        "cause.poor_contact",
        "Either {sensor} or the layer sensors may have poor thermal contact with the water.",
        sensor=_sensor(name),
    )
    return Traced.beyond(abs(found[name]), allowance, log.span(rows[0], rows[-1]), cause=cause)
