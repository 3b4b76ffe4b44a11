"""Two loggers whose clocks disagree: the pipes' temperatures jump at other times than the flow starts and stops."""

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel
from tesstd.errors import Finding
from tesstd.logs.log import Column, Log
from tesstd.messages import Message
from tesstd.physics.fluids import Array
from tesstd.record import runs
from tesstd.recording.cleaning import noise_threshold
from tesstd.recording.columns import Mapped
from tesstd.recording.meters import Metered
from tesstd.units import Unit

_JUMP_K = 3.0
# The water in the pipe, and the sensor in its sheath, may take this long to follow a flow that starts.
_SENSOR_LAG_S = 30.0
_MOST_TRIED = 20


def find_offsets(log: Log, mapped: list[Mapped], meters: dict[str, Metered]) -> list[Finding]:
    files = {source.name: column.file for source, column, _ in mapped}
    findings = []
    for name, meter in meters.items():
        pipes = [each for each in mapped if PIPE_FLOWS.get(each[0].name) == name and each[1].file != files[name]]
        jumps = [_jumps(log, column, unit) for _, column, unit in pipes]
        if jumps and (
            offset := _offset(
                meter, np.sort(np.concatenate([times for times, _ in jumps])), max(step for _, step in jumps)
            )
        ):
            seconds, agreeing = offset
            side = Message("word.after", "after") if seconds > 0 else Message("word.before", "before")
            findings.append(
                Finding(
                    code="clocks_disagree",
                    # A single jump may be a supply that was warmed through a bypass.
                    severity="question" if agreeing > 1 else "warning",
                    message=Message(
                        "finding.clocks_disagree",
                        "The pipes' temperatures jump about {seconds:.0f} s {side} {meter} switches.",
                        seconds=abs(seconds),
                        side=side,
                        meter=channel(name).term,
                    ),
                    remedy=f"If the clocks differ, give this file `clock_offset: {seconds:.0f} s`, or else `0 s`.",
                    file=files[name],
                )
            )
    return findings


def _jumps(log: Log, column: Column, unit: Unit) -> tuple[Array, float]:
    """When the readings begin to jump, and how far apart they then are."""
    known = ~np.isnan(column.values)
    time = (log.time if column.rows is None else log.time[column.rows])[known]
    firsts = runs(np.abs(np.diff(column.values[known])) * unit.factor > _JUMP_K)[0]
    steps = time[firsts + 1] - time[firsts]
    return time[firsts] + steps / 2, float(np.median(steps)) if len(steps) else 0.0


def _offset(meter: Metered, jumps: Array, pipe_step: float) -> tuple[float, int] | None:
    """By how much the jumps follow the switching, and how many switchings agree on that."""
    rates = meter.rates(float(meter.time[-1]))
    firsts, afters = runs(rates.values > noise_threshold(rates.values, 0))
    starts, ends = rates.time[firsts[firsts > 0]], rates.time[afters[afters < len(rates.time)]]
    if not len(starts) or not len(jumps):
        return None
    slack = pipe_step + float(np.median(np.diff(meter.time))) if len(meter.time) > 1 else pipe_step

    def lags(moments: Array) -> Array:
        """To the nearest jump."""
        after = np.minimum(jumps.searchsorted(moments), len(jumps) - 1)
        earlier, later = jumps[np.maximum(after - 1, 0)] - moments, jumps[after] - moments
        return np.where(np.abs(earlier) < np.abs(later), earlier, later)

    def matching(offset: float, moments: Array) -> int:
        found = lags(moments + offset)
        return int(np.count_nonzero((found >= -slack) & (found <= slack + _SENSOR_LAG_S * (offset == 0))))

    offsets = (jumps[:_MOST_TRIED] - starts[0]).tolist()
    best = max(offsets, key=lambda offset: (matching(offset, starts), -abs(offset)))
    if matching(0, starts) >= matching(best, starts) / 2 or matching(best, starts) < len(starts) / 2:
        return None
    return round(best), matching(best, np.r_[starts, ends])
