"""Dates written as numbers: 20260120, or a column each for the year, the day and the hour."""

import re
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from tesstd.logs.clocks.dates import DAY
from tesstd.logs.clocks.stamps import NO_YEAR, Stamps
from tesstd.logs.clocks.zones import HOUR

Numbers = NDArray[np.float64]

_HEADINGS = {
    "date": r"(log|mess|record|sample|local)?(date|datum)(utc|local)?|fecha|data|yyyymmdd|ymd|day|tag",
    "year": r"year|yr|yyyy|yy|jahr|année|annee|año|anno|jaar",
    "month": r"month|mon|mo|mm|monat|mois|mes|mese|maand",
    "day_of_year": r"doy|dayofyear|julianday|jday|julian|yearday|yday|tagdesjahres",
    "day": r"day|dy|dd|dayofmonth|tag|jour|día|dia|giorno|dag",
    "hhmmss": r"hhmmss|time|zeit|uhrzeit",
    "hhmm": r"hhmm|hourminute|hourmin|hrmin|hrmn|time|zeit|uhrzeit|hour",
    "hour": r"hours?|hr|hh|stunde|std|heure|hora|ora|uur",
    "minute": r"minutes?|min|mn|mi|mm|minuto|minuut",
    "second": r"seconds?|secs?|ss|sekunde|sek|seconde|segundo",
}
_RANGES = {"date": (19900101, 21000101), "year": (0, 2200), "month": (1, 12), "day_of_year": (1, 367), "day": (0, 367)}
_RANGES |= {"hhmmss": (0, 240000), "hhmm": (0, 2400), "hour": (0, 24), "minute": (0, 60), "second": (0, 61)}
_TIME_PARTS = ("hhmmss", "hhmm", "hour", "minute", "second")
# Campbell's array loggers add _RTM to each of these headings.
_DECORATION = re.compile(r"\[.*\]|\(.*\)|_rtm$|[\W_]")


def find_calendar_columns(names: list[str], cells: list[tuple[str, ...]], values: list[list[float]]) -> dict[str, int]:
    """The place of each part of a date and a time, if the table has enough of them."""
    parts: dict[str, int] = {}
    for place, name in enumerate(names):
        word = _DECORATION.sub("", name.casefold())
        numbers = [value for value in values[place] if value == value]
        for part, pattern in _HEADINGS.items():
            if (
                part not in parts
                and numbers
                and re.fullmatch(pattern, word)
                and _fits(part, word, numbers, cells[place], parts)
            ):
                parts[part] = place
                break
    # "Min" and "Sec" head other things too, so each part counts only beside the next larger one.
    if not {"hour", "hhmm"} & parts.keys() or "hhmm" in parts:
        parts.pop("minute", None)
    if not {"minute", "hhmm"} & parts.keys():
        parts.pop("second", None)
    has_day = bool({"day", "day_of_year"} & parts.keys())
    return parts if "date" in parts or (has_day and len(parts.keys() - {"day", "day_of_year"}) > 0) else {}


def _fits(part: str, word: str, numbers: list[float], cells: tuple[str, ...], before: Mapping[str, int]) -> bool:
    lowest, highest = _RANGES[part]
    if not lowest <= min(numbers) <= max(numbers) <= highest:
        return False
    if part not in ("hhmm", "hhmmss"):
        return True
    possible = all(number % 100 < 60 and number == int(number) for number in numbers)
    if word not in ("time", "zeit", "uhrzeit", "hour"):
        return possible
    # Under a heading that does not say so, 830 may as well be elapsed time, or eight and a half minutes past midnight.
    written_out = all(len(cell) == len(part) for cell in cells if cell)
    if part == "hhmmss":
        plain = max(numbers) > _RANGES["hhmm"][1] and _carries_at_sixty(numbers)
    else:
        after_day_of_year = {"day", "day_of_year"} & before.keys() and "month" not in before
        plain = max(numbers) >= 100 if word == "hour" else bool(after_day_of_year) and _carries_at_sixty(numbers)
    return possible and (written_out or plain)


def _from_digits(digits: Numbers) -> Numbers:
    """The seconds that hhmmss stands for."""
    return np.asarray(digits // 10_000 * HOUR + digits // 100 % 100 * 60 + digits % 100)


def _carries_at_sixty(numbers: list[float]) -> bool:
    """Whether the steps are more even when 955 is followed by 1000, as on a clock."""
    return len(set(np.diff(_from_digits(np.array(numbers))))) < len(set(np.diff(numbers)))


def has_time_of_day(parts: Mapping[str, int]) -> bool:
    return any(part in parts for part in _TIME_PARTS)


def has_calendar(parts: Mapping[str, int]) -> bool:
    """Whether they give a date, and not only a count of days."""
    return bool({"date", "year", "month"} & parts.keys())


def calendar_stamps(parts: Mapping[str, Numbers], seconds: Numbers | None, first_year: int | None) -> Stamps:
    """Put the parts together. `seconds` is the time of day, where a column of stamps gives it."""
    count = len(next(iter(parts.values())))
    seconds = _seconds_of_day(parts, count) if seconds is None else seconds
    if "date" in parts:
        date = parts["date"]
        return Stamps.from_parts(np.array([date // 10_000, date // 100 % 100, date % 100]), seconds)
    if "month" in parts and "day" in parts:
        year = parts.get("year", np.full(count, float(NO_YEAR)))
        return Stamps.from_parts(np.array([year, parts["month"], parts["day"]]), seconds)
    day = parts["day_of_year"] if "day_of_year" in parts else parts["day"]
    if "year" in parts:
        return _from_day_of_year(parts["year"], day, seconds)
    if first_year:
        latest = day[np.maximum.accumulate(np.where(np.isnan(day), 0, np.arange(count)))]
        new_years = np.r_[0, np.cumsum((latest[:-1] >= 365) & (latest[1:] < 2))]
        return _from_day_of_year(first_year + new_years.astype(float), day, seconds)
    return Stamps.from_parts(None, (np.floor(day) + 1) * DAY + seconds)


def _seconds_of_day(parts: Mapping[str, Numbers], count: int) -> Numbers:
    seconds = np.zeros(count)
    if not any(part in parts for part in _TIME_PARTS) and "date" not in parts:
        return np.asarray(np.round(parts.get("day", parts.get("day_of_year", seconds)) % 1 * DAY, 3))
    if "hhmmss" in parts or "hhmm" in parts:
        digits = parts["hhmmss"] if "hhmmss" in parts else parts["hhmm"] * 100
        seconds = _from_digits(digits)
    elif "hour" in parts:
        seconds = parts["hour"] * HOUR + parts.get("minute", 0) * 60
    return seconds + parts.get("second", 0)


def _from_day_of_year(year: Numbers, day: Numbers, seconds: Numbers) -> Stamps:
    known = (year >= 0) & (year < 2200) & (day >= 1) & (day < 367)
    full_year = np.where(year < 70, year + 2000, np.where(year < 100, year + 1900, year))
    years = (np.where(known, full_year, 1970).astype(np.int64) - 1970).astype("datetime64[Y]")
    dates = years.astype("datetime64[D]") + (np.where(known, day, 1).astype(np.int64) - 1)
    months = dates.astype("datetime64[M]")
    month = (months - years.astype("datetime64[M]")).astype(float) + 1
    day_of_month = (dates - months.astype("datetime64[D]")).astype(float) + 1
    return Stamps.from_parts(np.where(known, np.array([full_year, month, day_of_month]), np.nan), seconds)
