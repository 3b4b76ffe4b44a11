"""When a log's first row was recorded, as far as the log tells."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from functools import cached_property
from math import isnan

from tesstd.inputs import InputFile
from tesstd.logs.log import Log
from tesstd.logs.options import DATE_ORDERS, ReadOptions
from tesstd.logs.stamps import Stamps
from tesstd.submission.typed_dates import full_year

DAY = 86400.0


@dataclass(frozen=True)
class LogStart:
    """A Log keeps its first time only if that has a certain date. Otherwise the file is read again, when asked."""

    log: Log
    first_file: InputFile
    options: ReadOptions

    @cached_property
    def moments(self) -> list[datetime]:
        """One; several if the order of day and month is open; or none if the log has no dates."""
        if self.log.clock.first_time:
            return [datetime.fromisoformat(self.log.clock.first_time)]
        return first_moments(self._stamps) if self.log.clock.date_order == "open" and self._stamps else []

    @cached_property
    def second_of_day(self) -> float | None:
        """For a log that has times of day and no dates."""
        if self.log.clock.kind != "time of day" or not self._stamps:
            return None
        seconds = self._stamps.seconds
        # A clock of minutes and seconds is of the same kind, but does not keep pace with the hours of a day.
        lead = (seconds[-1] - seconds[0] - self.log.time[len(seconds) - 1] + DAY / 2) % DAY - DAY / 2
        has_hours = all("h" in shape.words for shape in self._stamps.shapes)
        return float(seconds[0]) if has_hours and abs(lead) < 1 else None

    @cached_property
    def _stamps(self) -> Stamps | None:
        from tesstd.logs.formats import read_any

        clock = read_any(self.first_file.content, self.first_file.name, self.options, None).clock
        return clock if isinstance(clock, Stamps) else None


def first_moments(stamps: Stamps) -> list[datetime]:
    """What the first stamp can mean, under each order of day, month and year in which its date exists."""
    written, seconds, offset = stamps.date[:, 0].tolist(), float(stamps.seconds[0]), float(stamps.offset[0])
    moments = []
    for order in DATE_ORDERS if stamps.unordered[0] else ("ymd",):
        year, month, day = (written[order.index(part)] for part in "ymd")
        with suppress(ValueError, OverflowError):
            zone = None if isnan(offset) else timezone(timedelta(seconds=offset))
            midnight = datetime(full_year(year), month, day, tzinfo=zone)
            moments.append(midnight + timedelta(seconds=0 if isnan(seconds) else seconds))
    return list(dict.fromkeys(moments))
