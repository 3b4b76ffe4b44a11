"""Stamps whose seconds were cut off, as a spreadsheet does when it saves a log as CSV."""

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.dates import DAY
from tesstd.logs.log import Places
from tesstd.messages import Joined, Message, gap_count

Seconds = NDArray[np.float64]

_MINUTE = 60.0
# A logger that writes once a minute may repeat a row now and then, but not one row in fifty.
_CHANCE_SHARE_OF_REPEATS = 0.02
_ROUNDING = 1e-6


def cut_to(shown: Seconds) -> float | None:
    """A day or a minute, if every time is a whole number of them."""
    return next((unit for unit in (DAY, _MINUTE) if not (np.round(shown, 3) % unit).any()), None)


def lost_seconds_question(steps: Seconds, resolution: float, places: Places) -> list[Finding]:
    repeats = steps == 0
    count, three_alike = int(repeats.sum()), (repeats[1:] & repeats[:-1]).any()
    if not three_alike and count <= max(1, _CHANCE_SHARE_OF_REPEATS * len(steps)):
        return []
    row = int(np.argmax(repeats)) + 1
    lost = (
        Message("word.seconds", "seconds")
        if resolution == _MINUTE
        else Message("word.time_of_day", "hours, minutes and seconds")
    )
    question = Finding(
        code="seconds_lost",
        severity="question",
        message=Message(
            "finding.seconds_lost",
            "The time stamps have no {lost}, and {count} rows repeat the time of the row before. A spreadsheet "
            "may have cut them off.",
            lost=lost,
            count=count,
        ),
        remedy="Use the logger's own file, or declare the logging interval: `time: {interval: 10 s}`.",
        file=places.file(row),
        line=places.line(row),
    )
    return [question]


def rebuild_times(stamped: Seconds, interval: float, resolution: float, places: Places) -> tuple[Seconds, Finding]:
    """Space the rows by the interval, each within the minute of its stamp. After a pause the count starts anew."""
    longest_step = np.ceil(interval / resolution) * resolution
    starts = np.flatnonzero(np.r_[True, np.diff(stamped) > longest_step])
    lengths = np.diff(np.r_[starts, len(stamped)])
    counted_time = np.arange(len(stamped)) * interval
    times = counted_time + np.repeat(np.maximum.reduceat(stamped - counted_time, starts), lengths)
    outside = times - stamped >= resolution - _ROUNDING
    if outside.any():
        run = int(np.searchsorted(starts, np.argmax(outside), side="right")) - 1
        lead = (stamped - counted_time)[starts[run] : starts[run] + lengths[run]]
        spread = np.maximum.accumulate(lead) - np.minimum.accumulate(lead)
        row = int(starts[run] + np.argmax(spread >= resolution - 2 * _ROUNDING))
        raise InputError.of(
            "interval_contradicts_stamps",
            f"A logging interval of {interval:g} s does not agree with the time stamps up to this line.",
            "Correct `interval`. If rows are missing here or the interval changes, use the logger's own file.",
            file=places.file(row),
            line=places.line(row),
        )
    message: str = Message(
        "finding.times_rebuilt",
        "The times were rebuilt with the declared interval of {interval:g} s, and agree with the time stamps.",
        interval=interval,
    )
    if len(starts) > 1:
        gaps = Message(
            "finding.times_rebuilt.gaps",
            "The length of {gaps} is known only to {resolution:g} s.",
            gaps=gap_count(len(starts) - 1),
            resolution=resolution,
        )
        message = Joined([message, gaps])
    return times, Finding(code="times_rebuilt", message=message, file=places.file(0))
