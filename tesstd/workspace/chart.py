"""The chart that a job is worked on in: its data, its window and its sensors."""

import math
import posixpath
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from tesstd.channels import channel
from tesstd.errors import InputError
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import line_with_gaps
from tesstd.record import Record
from tesstd.result import ChannelSummary
from tesstd.units import CELSIUS_ZERO, LITRE
from tesstd.workspace import saving
from tesstd.workspace.creation import layer_columns
from tesstd.workspace.folder import Folder
from tesstd.workspace.forms import put
from tesstd.workspace.offers import at
from tesstd.workspace.shapes import WORD, spelt_out

_HOUR = 3600.0
# The page shows hours to four decimals, so an end within this many seconds of the log's own is that end.
_SAME_END_S = 0.5


def _axis(record: Record, name: str) -> tuple[str, float, float] | None:
    """Its title, and the factor and the offset from SI."""
    if channel(name).role == "power":
        return "Power in W", 1, 0
    if name in record.meters:
        return ("Flow rate in kg/min", 60, 0) if record.meters[name].by_mass else ("Flow rate in L/min", 60 / LITRE, 0)
    return ("Temperature in °C", 1, -CELSIUS_ZERO) if channel(name).is_temperature else None


def _name(logged: ChannelSummary) -> str:
    words = channel(logged.name).words.capitalize()
    return words if logged.column == logged.name else f"{words}: {logged.column}"


def nearest_row(assessment: Assessment, number: int, hours: float) -> list[str]:
    """Return its time, place and readings as lines of text. The chart's own points are only each stretch's extremes."""
    summary, record = assessment.result.tests[number].log, assessment.submission.tests[number].record
    log = record.whole_log
    first = max(int(log.time.searchsorted(hours * _HOUR)) - 1, 0)
    row = first + int(np.abs(log.time[first : first + 2] - hours * _HOUR).argmin())
    lines = [f"{log.time[row] / _HOUR:.4f} h", "{}, line {}".format(*log.place(row))]
    if summary.started:
        moment = datetime.fromisoformat(summary.started) + timedelta(seconds=log.time[row] - summary.start_s)
        lines[0] += f", {moment.isoformat(' ', 'seconds')}"
    for logged in summary.channels:
        if axis := _axis(record, logged.name):
            title, factor, offset = axis
            value = log.channels[logged.name][row] * factor + offset
            is_missing = math.isnan(value) or (logged.name in log.bridged and log.bridged[logged.name][row])
            reading = "no reading" if is_missing else f"{value:.2f} {title.rpartition(' in ')[2]}"
            lines.append(f"{_name(logged)}, {reading}")
    return lines


def chart_data(assessment: Assessment, number: int, start: float, end: float) -> dict[str, Any]:
    """Between two times in hours, with no more points than the screen shows, however long the log."""
    test, record = assessment.result.tests[number], assessment.submission.tests[number].record
    log = record.whole_log
    first, last = log.time.searchsorted([start * _HOUR, end * _HOUR]).tolist()
    rows, series = slice(max(first - 1, 0), last + 1), []
    for logged in test.log.channels:
        if axis := _axis(record, logged.name):
            title, factor, offset = axis
            x, y = line_with_gaps(
                log.time[rows], log.channels[logged.name][rows], log.time, log.bridged.get(logged.name)
            )
            series.append(
                {
                    "name": _name(logged),
                    "axis": title,
                    "x": (x / _HOUR).round(6).tolist(),
                    "y": [None if math.isnan(each) else each for each in np.round(y * factor + offset, 4).tolist()],
                }
            )
    faults = [
        {"title": each.title, "status": each.status, "start": where.start_s / _HOUR, "end": where.end_s / _HOUR}
        for each in test.conditions
        for where in each.where
    ]
    window = [log.window_start / _HOUR, log.window_end / _HOUR]
    return {"hours": float(log.time[-1]) / _HOUR, "window": window, "faults": faults, "series": series}


def set_window(folder: Folder, job: str, assessment: Assessment, number: int, fields: dict[str, str]) -> None:
    window: dict[str, str] | None = {WORD: "auto"} if fields.get("choice") == "auto" else None
    if fields.get("choice") == "typed":
        try:
            start, end = (float(fields[key].replace(",", ".")) * _HOUR for key in ("start", "end"))
        except (KeyError, ValueError):
            start = end = math.nan
        length = float(assessment.submission.tests[number].record.whole_log.time[-1])
        if not max(start, 0) + 1 < min(end, length) or math.isnan(start + end):
            message = f"The window must end after it starts, within the log's {length / _HOUR:.4f} h."
            raise InputError.of("bad_window", message, "Drag across the chart again.")
        # The log may have grown since its end was shown.
        is_open = end > length - _SAME_END_S or fields["end"] == fields.get("open_end")
        ends = {"start": start if start > _SAME_END_S else None, "end": None if is_open else end}
        window = {key: f"{seconds:.0f} s" for key, seconds in ends.items() if seconds}
    saving.change(folder, job, lambda data: put(data, ("tests", number, "window"), window))


@dataclass(frozen=True)
class Sensor:
    column: str
    excluded_for: str | None


def sensors(folder: Folder, job: str, number: int) -> list[Sensor]:
    """The layer sensors of a test that can be evaluated, in the order of its own list or else of its rig's."""
    data = folder.data(job)
    data = spelt_out(saving.shape_for(data), data)
    of_rig = layer_columns(folder.data(posixpath.join(posixpath.dirname(job), data["rig"]))) if "rig" in data else []
    own = at(data, "tests", number, "channels", "layers", "") or [{}] * len(of_rig)
    return [Sensor(str(layer.get("column") or of_rig[place]), layer.get("exclude")) for place, layer in enumerate(own)]


def switch_sensor(folder: Folder, job: str, number: int, fields: dict[str, str]) -> None:
    known, path = sensors(folder, job, number), ("tests", number, "channels", "layers", "")
    chosen, reason = (
        (fields["restore"], None) if "restore" in fields else (fields.get("sensor"), fields.get("reason", ""))
    )
    place = next((place for place in range(len(known)) if str(place) == chosen), None)
    if place is None or reason == "":
        remedy = "Choose the sensor and give the reason. It is printed on the certificate's first page."
        raise InputError.of("missing_key", "A sensor is switched off only for a reason.", remedy)

    def edit(data: Any) -> None:
        if not at(data, *path):
            put(data, path, [{"column": sensor.column} for sensor in known])
        put(data, (*path, place, "exclude"), reason)

    saving.change(folder, job, edit)
