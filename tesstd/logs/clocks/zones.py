"""Time zones and daylight saving."""

import re
import zoneinfo
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError, nearest
from tesstd.logs.log import Places
from tesstd.messages import Message

HOUR = 3600.0
ZONE_REMEDY = "If the logger follows daylight saving, set `timezone` (such as Europe/Berlin) in the test's time channel"
_EPOCH = datetime(1970, 1, 1)
_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-])(\d\d?)(?::?([0-5]\d))?", re.IGNORECASE)
# Every zone changes its offset on a quarter of an hour.
_QUARTER = 900


@lru_cache(maxsize=64)
def find_zone(name: str, file: str) -> tzinfo:
    if (match := _OFFSET.fullmatch(name.strip())) and int(match[2]) < 15:
        return timezone(timedelta(hours=int(match[2]), minutes=int(match[3] or 0)) * (-1 if match[1] == "-" else 1))
    known = {zone.casefold(): zone for zone in zoneinfo.available_timezones() - {"localtime"}}
    if name.casefold() in known:
        return zoneinfo.ZoneInfo(known[name.casefold()])
    close = nearest(name, known.values())
    remedy = (
        f"Did you mean '{close}'?" if close else "Use a name such as Europe/Berlin, or an offset such as UTC+01:00."
    )
    raise InputError.of("unknown_timezone", f"'{name}' is not a known timezone.", remedy, file=file)


def local_time(seconds: float, offset: float | None = None) -> datetime:
    moment = _EPOCH + timedelta(seconds=round(seconds, 3))
    return moment if offset is None else moment.replace(tzinfo=timezone(timedelta(seconds=offset)))


def offset_at(universal: float, zone: tzinfo) -> float:
    return (local_time(universal).replace(tzinfo=UTC).astimezone(zone).utcoffset() or timedelta()).total_seconds()


def offsets_of(local: NDArray[np.float64], zone: tzinfo, places: Places) -> NDArray[np.float64]:
    """Each local time's offset from UTC. A repeated hour's second pass starts where the clock steps back."""
    quarters, quarter_of_row = np.unique(local // _QUARTER, return_inverse=True)
    moments = [local_time(quarter * _QUARTER) for quarter in quarters.tolist()]
    earlier, later = (
        np.array([(zone.utcoffset(moment.replace(fold=fold)) or timedelta()).total_seconds() for moment in moments])[
            quarter_of_row
        ]
        for fold in (0, 1)
    )
    if (earlier < later).any():
        row = int(np.argmax(earlier < later))
        raise InputError.of(
            "time_does_not_exist",
            f"{local_time(local[row])} does not exist in the timezone {zone}: clocks were set forward then.",
            "This logger does not follow daylight saving. Give `timezone` as a fixed offset, such as UTC+01:00.",
            file=places.file(row),
            line=places.line(row),
        )
    repeated = np.flatnonzero(earlier > later)
    for rows in np.split(repeated, np.flatnonzero(np.diff(repeated) > 1) + 1):
        steps = np.diff(local[rows])
        if len(steps) and steps.min() <= 0:
            second_pass = rows[int(np.argmin(steps)) + 1 :]
            earlier[second_pass] = later[second_pass]
    return earlier


def may_be_repeated_hour(local: float) -> bool:
    """Whether clocks are set back at about this time anywhere: in the small hours of a Sunday in autumn."""
    moment = local_time(local)
    return moment.weekday() == 6 and moment.month in (3, 4, 10, 11) and 1 <= moment.hour <= 3


def daylight_saving_jumps(local: NDArray[np.float64], places: Places, *, year_known: bool = True) -> list[Finding]:
    """Steps of one hour more than their neighbours, in the small hours of a Sunday in spring, north or south."""
    steps = np.diff(local)
    findings = []
    for row in np.flatnonzero((steps >= HOUR) & (steps <= 2 * HOUR))[:10_000].tolist():
        usual = float(np.median(steps[max(row - 5, 0) : row + 6]))
        after = local_time(local[row + 1])
        in_season = (after.weekday() == 6 or not year_known) and after.month in (3, 4, 9, 10) and 1 <= after.hour <= 4
        if in_season and abs(steps[row] - HOUR - usual) <= max(usual / 2, 60) and steps[row] > 1.5 * usual:
            shown = after if year_known else after.time()
            findings.append(
                Finding(
                    code="daylight_saving_jump",
                    severity="question",
                    message=Message(
                        "finding.daylight_saving_jump",
                        "The clock jumps by one hour to {time}, as at the start of daylight saving.",
                        time=shown,
                    ),
                    remedy=f"{ZONE_REMEDY}; if it does not, give a fixed offset such as UTC+01:00.",
                    file=places.file(row + 1),
                    line=places.line(row + 1),
                )
            )
    return findings
