"""What the chart draws of a test: its evaluated channels, or else its log as that was read."""

import posixpath
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from tesstd.channels import channel
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment
from tesstd.logs.log import Column, Log
from tesstd.physics.fluids import Array
from tesstd.procedure.loader import find_procedure
from tesstd.record import Mask, Record
from tesstd.recording.sources import channel_entries
from tesstd.result import ConditionResult
from tesstd.rigs.rig_file import read_rig, spelt_out
from tesstd.submission.loader import parse_submission
from tesstd.submission.log_files import read_log_files
from tesstd.units import CELSIUS_ZERO, LITRE, UnitError, find_unit, parse_quantity, unit_label
from tesstd.workspace.folder import ConfinedInputs, Folder
from tesstd.workspace.offers import at

_MOST_LINES = 60


@dataclass(frozen=True)
class Line:
    name: str
    axis: str
    values: Array
    factor: float = 1.0
    offset: float = 0.0
    """The factor and the offset take the values to the axis's unit."""
    missing: Mask | None = None


@dataclass(frozen=True, kw_only=True)
class ChartedLog:
    time: Array
    place: Callable[[int], tuple[str, int]]
    started: datetime | None
    lines: list[Line]
    window: tuple[float, float]
    has_rule: bool
    """Whether the procedure can find the window."""
    conditions: list[ConditionResult] = field(default_factory=list)


def _axis(record: Record, name: str) -> tuple[str, float, float] | None:
    """Its title, and the factor and the offset from SI."""
    if channel(name).role == "power":
        return "Power in W", 1, 0
    if name in record.meters:
        return ("Flow rate in kg/min", 60, 0) if record.meters[name].by_mass else ("Flow rate in L/min", 60 / LITRE, 0)
    return ("Temperature in °C", 1, -CELSIUS_ZERO) if channel(name).is_temperature else None


def as_evaluated(assessment: Assessment, number: int) -> ChartedLog:
    test, submitted = assessment.result.tests[number], assessment.submission.tests[number]
    log, lines = submitted.record.whole_log, []
    for logged in test.log.channels:
        if axis := _axis(submitted.record, logged.name):
            words = channel(logged.name).words.capitalize()
            name = words if logged.column == logged.name else f"{words}: {logged.column}"
            lines.append(Line(name, axis[0], log.channels[logged.name], *axis[1:], log.bridged.get(logged.name)))
    started = datetime.fromisoformat(test.log.started) if test.log.started else None
    return ChartedLog(
        time=log.time,
        place=log.place,
        started=started - timedelta(seconds=test.log.start_s) if started else None,
        lines=lines,
        window=(log.window_start, log.window_end),
        has_rule=bool(submitted.procedure.auto_window),
        conditions=list(test.conditions),
    )


def as_read(folder: Folder, job: str, number: int) -> ChartedLog | None:
    """Return the columns that the job and its rig name, in their own units, or None if the log cannot be read."""
    inputs = ConfinedInputs(folder, job)
    try:
        document = parse_submission(posixpath.basename(job), inputs)
    except InputError:
        return None
    if not (entry := at(document.data, "tests", number)):
        return None
    of_rig, has_rule = {}, False
    with suppress(InputError):
        of_rig = read_rig(document.data["rig"], inputs).channels if "rig" in document.data else {}
    with suppress(InputError):
        has_rule = bool(find_procedure(str(entry.get("procedure")), inputs).auto_window)
    own = spelt_out(entry.get("channels", {}))
    clock = {"time": of_rig.get("time", {}) | own.get("time", {})}
    if not (found := read_log_files(document, ("tests", number), entry | {"channels": clock}, inputs, None)):
        return None
    log = found.log
    return ChartedLog(
        time=log.time,
        place=log.place,
        started=found.moments[0] if len(found.moments) == 1 else None,
        lines=_lines(log, [each for channels in (of_rig, own) for _, each in channel_entries(channels)]),
        window=(_seconds(entry, "start", 0), _seconds(entry, "end", float(log.time[-1]))),
        has_rule=has_rule,
    )


def _seconds(entry: dict[str, Any], end: str, otherwise: float) -> float:
    with suppress(UnitError):
        return parse_quantity(at(entry, "window", end), "time")
    return otherwise


def _lines(log: Log, entries: list[dict[str, Any]]) -> list[Line]:
    named: dict[int, tuple[Column, str | None]] = {}
    for entry in (entry for entry in entries if "column" in entry):
        with suppress(InputError):
            column = log.column(str(entry["column"]), entry.get("file"))
            unit = entry.get("unit") or named.get(id(column.values), (column, column.unit))[1]
            named[id(column.values)] = column, unit
    chosen = list(named.values()) or [(column, column.unit) for column in log.columns]
    return [_line(log, column, unit) for column, unit in chosen[:_MOST_LINES]]


def _line(log: Log, column: Column, spelling: str | None) -> Line:
    unit = find_unit(spelling or "")
    axis = f"{unit.dimension.capitalize()} in {unit_label(unit.name)}" if unit else "Readings"
    if column.rows is None:
        return Line(column.name, axis, column.values)
    # A column with a clock of its own is shown by its latest reading.
    latest = np.searchsorted(column.rows, np.arange(len(log.time)), "right") - 1
    return Line(column.name, axis, np.where(latest < 0, np.nan, column.values[latest]))
