"""When a log's first row was recorded, as far as the log tells."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from functools import cached_property
from math import isnan

from tesstd.documents.typed_dates import full_year
from tesstd.inputs import InputFile
from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.log import Log
from tesstd.logs.options import DATE_ORDERS, ReadOptions

DAY = 86400.0


@dataclass(frozen=True)
class LogStart:
    log: Log
    first_file: InputFile | None = None
    options: ReadOptions | None = None

    @cached_property
    def moments(self) -> list[datetime]:
        """One; several if the order of day and month is open; or none if the log has no dates."""
        if self.log.clock.first_time:
            return [datetime.fromisoformat(self.log.clock.first_time)]
        stamp = self.log._first_stamp
        return first_moments(stamp) if stamp and self.log.clock.date_order == "open" else []

    @cached_property
    def second_of_day(self) -> float | None:
        """For a log that has times of day, and no dates or no year."""
        stamp = self.log._first_stamp
        return float(stamp.seconds[0]) % DAY if stamp and not self.moments else None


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
