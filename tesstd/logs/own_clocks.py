"""Tables in which some columns have a time column of their own."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.logs.body import Body
from tesstd.logs.cells import Kind, kind_of
from tesstd.logs.dates import DAY
from tesstd.logs.layout import Layout
from tesstd.logs.names import fold, is_counter_heading, is_time_heading, split_heading
from tesstd.logs.stamps import Stamps
from tesstd.logs.time_columns import RawClock, Sample, TimeColumns, timed_rows
from tesstd.units import find_unit

# Times that are readings themselves: when a peak occurred, or how long a pump has run.
_NO_CLOCK = re.compile(
    r"tmx|tmn|(time|zeit)[ _]*(of[ _]*)?(max|min(?![\])]|$))|max(imum)?[ _]*(time|zeit)|run|operat|\bon[ _-]?time|uptime"
    r"|duration|remain|betrieb|laufzeit|dauer|step|cycle|phase|^_st(art|op)$",
    re.IGNORECASE,
)
# The same moments written again, in another zone or from another zero.
_RESTATED = re.compile(r"utc|gmt|local|lokal|elapsed|total|\brel|\babs|\bpc\b|test|\bend|stop", re.IGNORECASE)
_TIME_WORD = re.compile(
    r"date|time(stamp)?|zeit(stempel)?|datum|^t(?=[ _\d])|\(column \d+\)|\[.*\]|[\W_]", re.IGNORECASE
)
# A multiplexer stamps each channel as it comes to it. Within this many seconds that is one scan, on one clock.
_LONGEST_SCAN = 10.0


@dataclass(frozen=True)
class Timed:
    """A clock, and the places of the columns that are on it."""

    time: TimeColumns
    clock: RawClock
    unit: str | None
    places: list[int]


def with_short_first_column(layout: Layout) -> Layout:
    """Where the first clock ends early, the rows after its end can outweigh the start of the table. Go back to it."""
    if layout.sample[0][0]:
        return layout
    start = len(layout.above)
    while start and Kind.NUMBER in (kinds := [kind_of(cell) for cell in layout.above[start - 1]]):
        if Kind.STAMP not in kinds or kinds.count(Kind.STAMP) < 2:
            break
        start -= 1
    return starting_at(layout, start)


def starting_at(layout: Layout, start: int) -> Layout:
    """The layout with the lines from this index on counted as readings."""
    if start == len(layout.above):
        return layout
    sample = [row for row in layout.above[start:] if row] + layout.sample
    width = max(layout.width, len(sample[0]))
    return replace(layout, above=layout.above[:start], raw_above=layout.raw_above[:start], sample=sample, width=width)


def further_clocks(sample: Sample, first: TimeColumns) -> list[TimeColumns]:
    """The other columns that look like clocks."""
    found = []
    for place, name in enumerate(sample.names):
        if place in first.places or _NO_CLOCK.search(_without_sensors(name, sample)):
            continue
        if place in sample.times:
            dated_apart = place not in sample.dates and place - 1 in sample.dates and place - 1 not in sample.times
            chosen = (place - 1, place) if dated_apart else (place,)
            cells = [cell for cell in sample.cells[place] if cell]
            if 2 * len(set(cells)) > len(cells) or is_time_heading(name):
                found.append(sample.with_stamps(chosen))
        elif place in sample.numbers and _is_elapsed_time(sample, place, first):
            found.append(TimeColumns(number=place))
    return found


def _without_sensors(heading: str, sample: Sample) -> str:
    """The heading of a sensor's own time column may hold the sensor's name, whatever that is."""
    stem = _sensor_of(heading)
    named = stem and any(stem == _sensor_of(name) and not is_time_heading(name) for name in sample.names)
    return "" if named else heading


def _sensor_of(heading: str) -> str:
    return fold(_TIME_WORD.sub("", split_heading(heading)[0]))


def _is_elapsed_time(sample: Sample, place: int, first: TimeColumns) -> bool:
    name, unit = re.sub(r" \(column \d+\)$|\.\d+$", "", sample.names[place]), sample.units[place]
    if unit:
        headed = bool(find_unit(unit, "time")) and (is_time_heading(name) or bool(re.match(r"t[ _\d]", name)))
    else:
        headed = not first.stamps and is_time_heading(name)
    return headed and all(a < b for a, b in pairwise(sample.numbers[place]))


def share_out(sample: Sample, body: Body, first: Timed, further: list[TimeColumns]) -> list[Timed]:
    """The first clock and those that differ from it, each with its columns."""
    if not further:
        return [first]
    clocks = [first.time, *further]
    taken = {place for time in further for place in time.places}
    owners = _owners(sample, clocks, [place for place in first.places if place not in taken])
    others = []
    for number, time in enumerate(further, 1):
        places = [place for place, owner in owners.items() if owner == number]
        if any(not np.isnan(body.numbers[place]).all() for place in places):
            unit = None if time.stamps else sample.units[time.places[0]] or (None if first.time.stamps else first.unit)
            own = Timed(time, time.read(body, None), unit, places)
            if _runs_on(own.clock) and not _same_clock(first, own, sample):
                others.append(own)
    # Once there are several clocks, a time column is no reading, even if it agrees with the first.
    moved = taken | {place for own in others for place in own.places} if others else set()
    return [replace(first, places=[place for place in first.places if place not in moved]), *others]


def _owners(sample: Sample, clocks: list[TimeColumns], places: list[int]) -> dict[int, int]:
    """A column's clock is the one that names it, or else the one before it; or after it, if the table ends in a clock."""
    in_order = sorted(range(len(clocks)), key=lambda number: clocks[number].places[0])
    starts = [clocks[number].places[0] for number in in_order]
    readings = [place for place in places if place in sample.numbers and not is_counter_heading(sample.names[place])]
    clocks_follow = bool(readings) and readings[0] < starts[0] and readings[-1] < starts[-1]
    by_name = {_sensor_of(sample.names[time.places[0]]): number for number, time in enumerate(clocks)}
    by_name.pop("", None)
    owners = {}
    for place in places:
        position = int(np.searchsorted(starts, place)) - (not clocks_follow)
        # Clocks that stand side by side with no column between them restate one time.
        while (
            not clocks_follow and position > 0 and not any(starts[position - 1] < p < starts[position] for p in places)
        ):
            position -= 1
        beside = in_order[min(max(position, 0), len(starts) - 1)]
        owners[place] = by_name.get(_sensor_of(sample.names[place]), beside)
    return owners


def _seconds(clock: RawClock, unit: str | None) -> NDArray[np.float64]:
    if isinstance(clock, Stamps):
        return clock.seconds
    length = find_unit(unit or "s", "time")
    return length.to_si(clock) if length else clock


def _runs_on(clock: RawClock) -> bool:
    times = _seconds(clock, None)[timed_rows(clock)]
    return len(times) == 1 or (
        (len(times) > 1 and (isinstance(clock, Stamps) and len(times) < len(clock.seconds)))
        or bool(np.diff(times).any())
    )


def _same_clock(first: Timed, own: Timed, sample: Sample) -> bool:
    rows = timed_rows(own.clock)
    if (rows & ~timed_rows(first.clock)).any():
        return False
    times = _seconds(first.clock, first.unit)[rows]
    lead, steps = _seconds(own.clock, own.unit)[rows] - times, np.diff(times)
    of_one_kind = isinstance(first.clock, Stamps) == isinstance(own.clock, Stamps)
    zoned = False
    if isinstance(first.clock, Stamps) and isinstance(own.clock, Stamps):
        zoned = not np.array_equal(first.clock.offset[rows], own.clock.offset[rows], equal_nan=True)
    if isinstance(first.clock, Stamps) or isinstance(own.clock, Stamps):
        lead, steps = (lead - lead[0] + DAY / 2) % DAY - DAY / 2 + (lead[0] + DAY / 2) % DAY - DAY / 2, steps % DAY
    half_step = float(np.median(steps)) / 2 if len(steps) else 0.0
    headings = " ".join(sample.names[place] for place in first.time.places + own.time.places)
    if zoned or not of_one_kind or _RESTATED.search(headings):
        # Daylight saving moves one of two such clocks by an hour.
        drift = (lead - lead[0] + 1800) % 3600 - 1800
        return bool(np.abs(drift).max() <= half_step and np.median(np.abs(np.diff(lead, prepend=lead[0]))) <= half_step)
    if isinstance(first.clock, Stamps) and isinstance(own.clock, Stamps) and own.clock.has_date.any():
        same_style = first.clock.has_date.any() and first.clock.unordered[0] == own.clock.unordered[0]
        if same_style and (first.clock.date[:, rows] != own.clock.date[:, rows]).any(axis=0).mean() > 0.5:
            return False
    return bool(np.abs(lead).max() <= min(half_step, _LONGEST_SCAN))
