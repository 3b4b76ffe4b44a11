"""What a rig's logger would write of a simulated test: at its own intervals, in its own units, and with noise."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel, channel_in
from tesstd.logs.names import split_heading
from tesstd.physics.fluids import Array
from tesstd.record import runs
from tesstd.simulation.properties import density
from tesstd.simulation.rig import Readings
from tesstd.units import Unit, find_unit, parse_quantity, parse_unit, split_quantity

Entry = dict[str, Any]

CLOCK = "time"
METER_NOISE = 0.002
"""The standard deviation of a reading of a flow rate or a power, as a share of it."""
_USUAL_UNITS = {"flow": "L/min", "power": "W"}
_METERED = ("volume flow", "mass flow", "volume", "mass", "power", "energy", "count", "frequency")
_AMOUNTS = ("volume", "mass", "energy", "count")
# A logger's clock knows nothing of the valves, so no row may fall on a switch by design.
_OUT_OF_STEP = 0.382
# Rows at the short interval before and after a flow, which a logger that always uses it has too.
_ROWS_AROUND = 3
_SEED = 1


@dataclass(frozen=True)
class Logger:
    interval_s: float
    at_rest_s: float
    noise_k: float


def unit_of(name: str, entry: Entry) -> Unit:
    """Return the one that the rig states, or that the column's heading does, or else the usual one."""
    role = channel(name).role
    dimensions = _METERED if role in _USUAL_UNITS else ("temperature",)
    spelling = entry.get("unit") or split_heading(str(entry.get("column", "")))[1]
    return find_unit(spelling or "", *dimensions) or parse_unit(_USUAL_UNITS.get(role, "degC"), *dimensions)


def log_of(
    readings: Readings, channels: dict[str, Entry], layers: dict[str, tuple[Array, Entry]], logger: Logger
) -> bytes:
    """Return the file, whose columns are named by the keys of `channels` and `layers`."""
    time, random = _rows(readings, logger), np.random.default_rng(_SEED)
    temperatures = {
        name: (_while_flowing(name, readings), entry) for name, entry in channels.items() if not channel(name).is_meter
    }
    columns = {CLOCK: time - time[0]}
    for name, (values, entry) in (temperatures | layers).items():
        read = np.interp(time, readings.time, values) + logger.noise_k * random.standard_normal(len(time))
        columns[name] = unit_of("layers", entry).from_si(read).round(3)
    for name, entry in channels.items():
        if channel(name).is_meter:
            columns[name] = _metered(name, entry, readings, time, 1 + METER_NOISE * random.standard_normal(len(time)))
    rows = (
        ",".join(f"{value:.10g}" for value in row)
        for row in zip(*(each.tolist() for each in columns.values()), strict=True)
    )
    return "\n".join([",".join(columns), *rows, ""]).encode()


def _while_flowing(name: str, readings: Readings) -> Array:
    """A pipe's sensor does not jump to the room's temperature in the instant that its flow stops."""
    values = readings.channels[name]
    flows = readings.channels[PIPE_FLOWS[name]] > 0 if name in PIPE_FLOWS else np.ones(len(values), bool)
    return np.interp(readings.time, readings.time[flows], values[flows]) if flows.any() else values


def _rows(readings: Readings, logger: Logger) -> Array:
    """At the short interval wherever a meter runs."""
    time, step = readings.time, logger.interval_s
    grid = np.arange(time[0] + _OUT_OF_STEP * step, time[-1], step)
    is_kept = np.arange(len(grid)) % max(int(logger.at_rest_s / step), 1) == 0
    is_kept[-1] = True
    for values in (values for name, values in readings.channels.items() if channel(name).is_meter):
        for start, end in zip(*runs(values > 0), strict=True):
            first, last = grid.searchsorted([time[start], time[end - 1]]).tolist()
            is_kept[max(first - _ROWS_AROUND, 0) : last + _ROWS_AROUND] = True
    return grid[is_kept]


def _metered(name: str, entry: Entry, readings: Readings, time: Array, noise: Array) -> Array:
    unit, rate = unit_of(name, entry), readings.channels[name]
    pulse = split_quantity(entry["pulse"], "volume", "mass", "energy") if "pulse" in entry else None
    if circuit := channel(name).circuit:
        rate = rate * density(readings.channels[channel_in(circuit, "inlet")])
        if not (pulse[1] if pulse else unit).dimension.startswith("mass"):
            place = channel_in(circuit, "outlet" if entry.get("at") == "outlet" else "inlet")
            rate = rate / density(readings.channels[place])
    if pulse:
        rate = rate / parse_quantity(entry["pulse"], pulse[1].dimension)
    total = np.interp(time, readings.time, np.r_[0, np.cumsum(np.diff(readings.time) * (rate[1:] + rate[:-1]) / 2)])
    if unit.dimension in _AMOUNTS:
        counted = np.floor(total) if unit.dimension == "count" else unit.from_si(total)
        return counted if entry.get("cumulative", True) else np.diff(counted, prepend=counted[0])
    means = np.diff(total) / np.diff(time)
    by_kind = {"mean-before": np.r_[means[0], means], "mean-after": np.r_[means, means[-1]]}
    return unit.from_si(noise * by_kind.get(entry.get("readings", ""), np.interp(time, readings.time, rate)))
