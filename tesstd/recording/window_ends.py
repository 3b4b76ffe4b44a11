"""One end of a window as it was typed: a duration from the log's first row, or a time on the log's clock."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from math import isnan

import numpy as np

from tesstd.errors import InputError
from tesstd.logs.clocks.stamps import Stamps, shape_of
from tesstd.logs.clocks.zones import find_zone
from tesstd.recording.log_start import DAY, LogStart, first_moments
from tesstd.units import UnitError, parse_quantity

_BETWEEN_QUANTITIES = re.compile(r"(?<=[A-Za-z])[ ,]*(?=\d+(?:[.,]\d+)? *[A-Za-z])")
_EXPONENT = re.compile(r"\d[eE][+-]?\d")
_ZONE_NAME = re.compile(r" +([A-Za-z]{4,}/[A-Za-z_/-]+)$")
_USE_DURATIONS = "Give the time since the log's first row, such as 4 h 30 min."


def possible_seconds(typed: object, start: LogStart, *, is_end: bool) -> list[float]:
    """The times since the first row that the text can mean, in rising order. Some may lie outside the log."""
    text = re.sub(r" (?:at|um) ", " ", " ".join(str(typed).split()))
    named = _ZONE_NAME.search(text)
    text = _ZONE_NAME.sub("", text)
    if not (shape := shape_of(text)):
        return [_duration(text)]
    stamps = Stamps.read(np.array([text.encode()]))
    seconds, offset = float(stamps.seconds[0]), float(stamps.offset[0])
    if not shape.has_date and not ("h" in shape.words and seconds <= DAY):
        raise _refusal(f"'{typed}' is not a time of day.", _USE_DURATIONS)
    if is_end and not shape.has_time:
        raise _refusal(f"'{typed}' may mean the start or the end of that day.", "Add the time: 00:00 or 24:00.")
    if abs(offset) >= DAY or (shape.has_date and not (stamps.has_date[0] and first_moments(stamps))):
        raise _refusal(f"'{typed}' does not exist.", "Write it like 2026-02-16 16:30.")
    zone = find_zone(named[1], "") if named else None if isnan(offset) else timezone(timedelta(seconds=offset))
    if not (shape.has_date or zone) and start.second_of_day is not None:
        first = (seconds - start.second_of_day) % DAY
        return [round(first + day * DAY, 6) for day in range(int(start.log.time[-1] // DAY) + 1)]
    zones = _zones(typed, zone, start)
    found = set()
    for origin in start.moments:
        for reading in first_moments(stamps) if shape.has_date else _on_each_day(seconds, origin, start):
            found |= {_since(origin, reading.replace(tzinfo=each, fold=fold)) for each in zones for fold in (0, 1)}
    return sorted(found)


def _refusal(message: str, remedy: str, code: str = "bad_window") -> InputError:
    return InputError.of(code, message, remedy)


def _duration(text: str) -> float:
    try:
        parts = [
            parse_quantity(part, "time")
            for part in ([text] if _EXPONENT.search(text) else _BETWEEN_QUANTITIES.split(text))
        ]
    except UnitError as error:
        remedy = "Write a duration like 4 h 30 min, or a clock time like 2026-02-16 16:30."
        raise _refusal(error.message, remedy, "bad_quantity") from None
    if min(parts) < 0:
        raise _refusal(f"'{text}' lies before the log's first row.", _USE_DURATIONS, "bad_quantity")
    return round(sum(parts), 6)


def _zones(typed: object, stated: tzinfo | None, start: LogStart) -> list[tzinfo | None]:
    """Those that a clock time may be in. Without one of its own, it is on the log's clock."""
    clock = start.log.clock
    if not start.moments:
        lacking = "only times of day" if start.second_of_day is not None else "no clock times"
        alone = " A time of day alone will also do." if start.second_of_day is not None else ""
        raise _refusal(f"'{typed}' cannot be found in a log that has {lacking}.", _USE_DURATIONS + alone)
    first = start.moments[0]
    if stated and not first.tzinfo:
        remedy = "Leave it out here, or set `timezone` in the test's time channel."
        raise _refusal(f"'{typed}' has a timezone, but that of the log is not known.", remedy)
    if stated or not first.tzinfo:
        return [stated]
    if clock.timezone and first.astimezone(zone := find_zone(clock.timezone, "")).utcoffset() == first.utcoffset():
        return [zone]
    return [first.tzinfo, datetime.fromisoformat(clock.last_time).tzinfo if clock.last_time else first.tzinfo]


def _on_each_day(seconds: float, origin: datetime, start: LogStart) -> list[datetime]:
    """With a day to spare at each end, for a time in another zone."""
    midnight = datetime(origin.year, origin.month, origin.day)
    return [midnight + timedelta(days=day, seconds=seconds) for day in range(-1, int(start.log.time[-1] // DAY) + 3)]


def _since(origin: datetime, moment: datetime) -> float:
    """By way of UTC, since Python subtracts two times of one zone without regard to daylight saving."""
    return round((moment - (origin.astimezone(UTC) if origin.tzinfo else origin)).total_seconds(), 6)
