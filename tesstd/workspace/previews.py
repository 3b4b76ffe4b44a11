"""What a page shows of a file beside the field that names it."""

import posixpath
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from tesstd import limits
from tesstd.errors import InputError, counted
from tesstd.logs.log import Column, Log
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.proposals.channels import meter_keys
from tesstd.rigs.dcc import read_dcc
from tesstd.version import METHOD_VERSION
from tesstd.workspace.folder import Folder, Stamp, stamp

_HOUR = 3600.0
# The small plot's size, in the units of its drawing.
_PLOT_WIDTH, _PLOT_HEIGHT = 100, 24
_PICTURE_TYPES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True)
class Glimpse:
    """A column, without its readings."""

    name: str
    unit: str
    points: str
    """Of its small plot."""
    extent: str
    as_meter: dict[str, bool | int | None]
    """The keys that it needs if it becomes a flow, a power or an energy."""


@dataclass(frozen=True)
class Preview:
    text: str = ""
    picture: str = ""
    """Its name within the workspace's folder."""
    columns: list[Glimpse] = field(default_factory=list)


def picture_type(content: bytes) -> str | None:
    return next((kind for start, kind in _PICTURE_TYPES.items() if content.startswith(start)), None)


def preview(folder: Folder, name: str, kind: str) -> Preview:
    """Return an empty one for a file that cannot be read. Its field has the fault."""
    with suppress(InputError):
        return _preview(folder, posixpath.normpath(name), kind, stamp(folder.path(name)))
    return Preview()


@lru_cache(maxsize=64)
def _preview(folder: Folder, name: str, kind: str, _: Stamp) -> Preview:
    content = folder.read(name, limits.LOG_BYTES)
    if kind == "picture":
        return Preview(picture=name if picture_type(content) else "")
    if kind == "calibration":
        found = read_dcc(content, name, METHOD_VERSION)
        return Preview(
            f"Certificate {found.number} of {found.calibrated}, with {counted(len(found.readings), 'point')}."
        )
    if kind != "log":
        return Preview()
    log = parse_log([(name, content)], ReadOptions())
    text = f"{len(log.time):,} rows of {counted(len(log.columns), 'column')}, over {log.time[-1] / _HOUR:.1f} h"
    if log.clock.first_time:
        text += f" from {log.clock.first_time[:16].replace('T', ' ')}"
    return Preview(f"{text}.", columns=[_glimpse(log, column) for column in log.columns])


def _glimpse(log: Log, column: Column) -> Glimpse:
    is_read = np.isfinite(column.values)
    time, values = (log.time if column.rows is None else log.time[column.rows])[is_read], column.values[is_read]
    if not len(values):
        return Glimpse(column.name, column.unit or "", "", "no readings", {})
    low, high = values.min(), values.max()
    x = (time / (log.time[-1] or 1) * _PLOT_WIDTH).round()
    y = _PLOT_HEIGHT * ((high - values) / (high - low) if high > low else np.full(len(values), 0.5))
    # The extremes at each step, so that a draw of one minute shows in a day's log.
    steps, starts = np.unique(x, return_index=True)
    extremes = zip(steps, np.minimum.reduceat(y, starts), np.maximum.reduceat(y, starts), strict=True)
    points = " ".join(f"{step:.0f},{top:.1f} {step:.0f},{bottom:.1f}" for step, top, bottom in extremes)
    extent = f"{low:.4g} to {high:.4g}"
    return Glimpse(column.name, column.unit or "", points, extent, meter_keys("electric_power", column))


def sample_folder(rig: str) -> str:
    """Where the logs that a rig was set up from are kept, so that their columns can be offered."""
    return f"{posixpath.splitext(rig)[0]}-sample"


def sample_columns(folder: Folder, rig: str) -> dict[str, Glimpse]:
    """Return each by its name, from the latest sample that has it."""
    with suppress(InputError):
        files = sorted(folder.path(sample_folder(rig)).glob("*"), key=lambda path: stamp(path) or (0, 0))
        return {each.name: each for path in files for each in preview(folder, folder.name(path), "log").columns}
    return {}
