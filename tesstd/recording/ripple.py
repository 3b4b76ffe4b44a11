"""A ripple that the layer sensors share with the room, as thermocouples do whose cold junction follows its air.

The water in a store cannot swing to and fro within minutes, so whatever swings in step with the room is an error.
"""

from dataclasses import dataclass, replace

import numpy as np

from tesstd.errors import Finding
from tesstd.measures.consistency import signals
from tesstd.measures.consistency.survey import SETTLING_S
from tesstd.messages import Message
from tesstd.physics.fluids import Array
from tesstd.record import Record, Rows, runs

# A smaller ripple moves no result, and is lost in the noise of most sensors.
_LEAST_RIPPLE_K = 0.02
# A layer follows the room in a block if that accounts for this share of its scatter there.
_LEAST_EXPLAINED = 0.6
# Fronts and faults spoil the other blocks.
_LEAST_SHARE_FOLLOWING = 0.3
# A chance likeness of two curves gives another coupling in every block.
_MOST_SPREAD, _STRONGEST_COUPLING = 0.3, 3.0
_FEWEST_SWINGS = 2.5
# Short enough for most layers to see no front.
_BLOCK_IN_FLOW_S = 1800.0
_LONGEST_STEP_S = 901.0
_MOST_ROWS = 5000
# The room's own course is a straight line through its readings within so many swings, and at least an hour.
_COURSE_IN_SWINGS, _LEAST_COURSE_S, _MOST_KNOTS = 8, 3600.0, 2000
# In standard deviations. An open door is no ripple.
_LARGEST_SWING = 2.5


@dataclass(frozen=True)
class _Ripple:
    couplings: Array
    """For each layer, by how many K it swings per K of the room."""
    period: float


def without_ripple(record: Record, findings: list[Finding]) -> Record:
    names = [layer.channel for layer in record.layers if layer.channel in record.channels]
    if not names or record.noted or "ambient" not in record.channels or record.store.latent_heat:
        return record
    if not (ripple := _find_ripple(record, names)):
        return record
    swing = _swing(record.time, record.channels["ambient"], max(_COURSE_IN_SWINGS * ripple.period, _LEAST_COURSE_S))
    channels, sampling = dict(record.channels), dict(record.sampling)
    for name, coupling in zip(names, ripple.couplings, strict=True):
        sampling[name] = replace(sampling[name], as_logged=record.as_logged(name))
        channels[name] = channels[name] - coupling * swing
    message = Message(
        "finding.ripple_removed",
        "The layer sensors ripple with the room, by {size:.2f} K (root mean square). This ripple was taken out of "
        "their readings.",
        size=float(np.abs(ripple.couplings).mean() * swing.std()),
    )
    findings.append(Finding(code="ripple_removed", message=message))
    return replace(record, channels=channels, sampling=sampling, ripple=ripple.couplings.mean() * swing)


def _find_ripple(record: Record, names: list[str]) -> _Ripple | None:
    slopes, periods, is_live = [], [], np.zeros(len(names), bool)
    for block in (blocks := _steady_blocks(record)):
        time = record.time[block]
        room = signals.off_course(time, record.channels["ambient"][block])
        swings = len(runs(room > room.std() / 2)[0])
        if swings < _FEWEST_SWINGS:
            continue
        layers = signals.off_course(time, np.transpose([record.channels[name][block] for name in names]))
        slope, is_live = room @ layers / (room @ room), is_live | layers.any(axis=0)
        follows = slope**2 * room.var() > np.maximum(_LEAST_EXPLAINED * layers.var(axis=0), _LEAST_RIPPLE_K**2)
        slopes.append(np.where(follows, slope, np.nan))
        periods.append(float(time[-1] - time[0]) / swings)
    by_layer = [each[~np.isnan(each)] for each in np.transpose(slopes)]
    found = np.concatenate([[], *by_layer])
    if len(found) <= _LEAST_SHARE_FOLLOWING * len(blocks) * len(names):
        return None
    usual = float(np.median(found))
    if abs(usual) > _STRONGEST_COUPLING or np.median(np.abs(found - usual)) > _MOST_SPREAD * abs(usual):
        return None
    # A layer that hardly ever follows, although there are blocks enough, is on another logger or is stuck.
    otherwise = usual if len(blocks) * _LEAST_SHARE_FOLLOWING < _FEWEST_SWINGS else 0.0
    couplings = [float(np.median(each)) if len(each) > 1 else otherwise for each in by_layer]
    return _Ripple(np.array(couplings) * is_live, float(np.median(periods)))


def _steady_blocks(record: Record) -> list[Rows]:
    """Return blocks of rows at rest or, in a log without rest, those in which no meter switches."""
    rows = np.arange(0, len(record.time), len(record.time) // _MOST_ROWS + 1)
    time, active = record.time[rows], record.any_active(record.meters)
    if len(time) < 2 or np.median(np.diff(time)) > _LONGEST_STEP_S:
        return []
    last_active = np.maximum.accumulate(np.where(active, record.time, -np.inf))[rows]
    at_rest = signals.scatter_blocks(time, map(slice, *runs(time - last_active > SETTLING_S)))
    blocks = at_rest or signals.scatter_blocks(time, map(slice, *runs(active[rows])), _BLOCK_IN_FLOW_S)
    return [rows[block] for block in blocks]


def _swing(time: Array, ambient: Array, reach: float) -> Array:
    """Return the room's temperature less its slow course, in K."""
    knots = np.linspace(time[0], time[-1], min(round(4 * (time[-1] - time[0]) / reach) + 2, _MOST_KNOTS))
    swing = ambient - np.interp(time, knots, [_course_at(time, ambient, knot, reach) for knot in knots.tolist()])
    limit = _LARGEST_SWING * signals.DEVIATIONS_PER_MEDIAN * float(np.median(np.abs(swing)))
    return np.clip(swing, -limit, limit)


def _course_at(time: Array, values: Array, moment: float, reach: float) -> float:
    """Return the value of a line through the readings nearby. Their weights fade to both ends, so no swing is cut."""
    begin = max(min(moment - reach, time[-1] - 2 * reach), time[0])
    end = min(begin + 2 * reach, time[-1])
    rows = slice(*time.searchsorted([begin, end]))
    if rows.stop - rows.start < 2 * _COURSE_IN_SWINGS:
        return float(np.interp(moment, time, values))
    root_weights = np.sin(np.pi * (time[rows] - begin) / (end - begin)) * np.sqrt(np.gradient(time[rows]))
    return float(np.polyfit((time[rows] - moment) / reach, values[rows], 1, w=root_weights)[1])
