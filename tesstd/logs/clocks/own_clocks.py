"""Tables in which some columns have a time column of their own."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from tesstd.logs.clocks.dates import DAY, EPOCH_UNITS, epoch_unit
from tesstd.logs.clocks.lost_seconds import cut_to
from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.clocks.time_columns import RawClock, Sample, TimeColumns, timed_rows
from tesstd.logs.clocks.zones import HOUR
from tesstd.logs.names import fold, is_counter_heading, is_time_heading, split_heading
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cells import Kind, kind_of
from tesstd.logs.tables.layout import Layout
from tesstd.units import find_unit

# Times that are readings themselves: when a peak occurred, the limits of a query, or how long a pump has run.
_MOMENT = re.compile(
    r"tmx|tmn|(time|zeit)[ _]*(of[ _]*)?(max|min(?![\])]|$))|max(imum)?[ _]*(time|zeit)|^_st(art|op)$", re.IGNORECASE
)
_DURATION = re.compile(
    r"run|operat|\bon[ _-]?time|uptime|duration|remain|betrieb|laufzeit|dauer|step|cycle|phase", re.IGNORECASE
)
# The same moments written again, in another zone or from another zero.
_RESTATED = re.compile(
    r"utc|gmt|local|lokal|elapsed|total|\brel|\babs|\bpc\b|server|host|timer|test|\bend|stop", re.IGNORECASE
)
_TIME_WORD = re.compile(
    r"date|time(stamp)?|zeit(stempel)?|datum|^t(?=[ _\d])|\(column \d+\)|\[.*\]|[\W_]", re.IGNORECASE
)
# A multiplexer stamps each channel as it comes to it. Within this many seconds that is one scan, on one clock.
_LONGEST_SCAN = 10.0
# While a clock stands still, so do its readings. If this share of their changes falls there, it is no clock.
_CHANGING_SHARE = 0.1
_MINUTE = 60.0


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
        heading = _without_sensors(name, sample)
        dated_apart = place not in sample.dates and place - 1 in sample.dates and place - 1 not in sample.times
        is_dated = dated_apart or place in sample.dates
        if place in first.places or _MOMENT.search(heading) or (_DURATION.search(heading) and not is_dated):
            continue
        if place in sample.times:
            chosen = (place - 1, place) if dated_apart else (place,)
            cells = [cell for cell in sample.cells[place] if cell]
            mostly_distinct = 2 * len(set(cells)) > len(cells)
            if mostly_distinct or is_time_heading(name):
                found.append(sample.with_stamps(chosen))
        elif place in sample.numbers and _is_elapsed_time(sample, place, first):
            found.append(TimeColumns(number=place))
    return found


def _without_sensors(heading: str, sample: Sample) -> str:
    """The heading of a sensor's own time column may hold the sensor's name, whatever that is."""
    return "" if _names_a_sensor(heading, sample) else heading


def _names_a_sensor(heading: str, sample: Sample) -> bool:
    stem = _sensor_of(heading)
    return bool(stem and _headings_by_sensor(tuple(sample.names)).get(stem, set()) - {heading})


@lru_cache(maxsize=4)
def _headings_by_sensor(names: tuple[str, ...]) -> dict[str, set[str]]:
    """Each of a wide log's columns asks for this, so it is worked out once."""
    found: dict[str, set[str]] = {}
    for name in (name for name in names if not is_time_heading(name)):
        found.setdefault(_sensor_of(name), set()).add(name)
    return found


def _sensor_of(heading: str) -> str:
    return fold(_TIME_WORD.sub("", split_heading(heading)[0]))


def _plain(heading: str) -> str:
    """Without the number that tells equal headings apart."""
    return re.sub(r" \(column \d+\)$|\.\d+$", "", heading)


def _is_elapsed_time(sample: Sample, place: int, first: TimeColumns) -> bool:
    name, unit, numbers = _plain(sample.names[place]), sample.units[place], sample.numbers[place]
    if unit:
        headed = bool(find_unit(unit, "time")) and (is_time_heading(name) or bool(re.match(r"t[ _\d]", name)))
    elif first.stamps or first.calendar:
        headed = is_time_heading(name) and epoch_unit(numbers[0]) is not None
    else:
        headed = is_time_heading(name) or _headed_alike(sample, first.places[0], place)
    # A slow sensor may repeat its time, and a short column may be padded with zeros.
    steps = np.diff(np.trim_zeros(np.array(numbers), "b"))
    return headed and bool((steps >= 0).all() and (steps.any() or len(numbers) == 1))


def _headed_alike(sample: Sample, first: int, place: int) -> bool:
    """Whether two columns are headed x and x, t1 and t2, or t_top and t_room, with other headings between them."""
    names, patterns = _plain_names_and_patterns(tuple(sample.names))
    if patterns[place] == patterns[first] and not names[first].startswith("column "):
        return all(one != other for one, other in pairwise(patterns) if one == patterns[first])
    return all(re.match(r"t[ _]", names[each]) and _names_a_sensor(names[each], sample) for each in (first, place))


@lru_cache(maxsize=4)
def _plain_names_and_patterns(headings: tuple[str, ...]) -> tuple[list[str], list[str]]:
    names = [_plain(heading) for heading in headings]
    return names, [re.sub(r"\d+$", "0", name) for name in names]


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
            if (
                _runs_on(own.clock)
                and not _stands_while_readings_change(own, body)
                and not _same_clock(first, own, sample)
            ):
                others.append(own)
    # Once there are several clocks, a time column is no reading, even if it agrees with the first.
    moved = taken | {place for own in others for place in own.places} if others else set()
    return [replace(first, places=[place for place in first.places if place not in moved]), *others]


def _owners(sample: Sample, clocks: list[TimeColumns], places: list[int]) -> dict[int, int]:
    """A column's clock is the one that names it, or else the one before it; or after it, if clocks come last."""
    in_order = sorted(range(len(clocks)), key=lambda number: clocks[number].places[0])
    starts = [clocks[number].places[0] for number in in_order]
    readings = [place for place in places if place in sample.numbers and not is_counter_heading(sample.names[place])]
    clocks_follow = bool(readings) and readings[0] < starts[0] and readings[-1] < starts[-1]
    by_name = {_sensor_of(sample.names[time.places[0]]): number for number, time in enumerate(clocks)}
    by_name.pop("", None)

    def adjoins_previous(position: int) -> bool:
        return not any(starts[position - 1] < place < starts[position] for place in places)

    owners = {}
    for place in places:
        position = int(np.searchsorted(starts, place)) - (not clocks_follow)
        # Clocks that stand side by side with no column between them restate one time.
        while not clocks_follow and position > 0 and adjoins_previous(position):
            position -= 1
        beside = in_order[min(max(position, 0), len(starts) - 1)]
        owners[place] = by_name.get(_sensor_of(sample.names[place]), beside)
    return owners


def _seconds(clock: RawClock, unit: str | None) -> NDArray[np.float64]:
    if isinstance(clock, Stamps):
        return clock.seconds
    if epoch := _epoch_unit_of(clock):
        return clock * EPOCH_UNITS[epoch]
    length = find_unit(unit or "s", "time")
    return length.to_si(clock) if length else clock


def _epoch_unit_of(clock: NDArray[np.float64]) -> str | None:
    return epoch_unit(float(clock[np.argmax(timed_rows(clock))]))


def _runs_on(clock: RawClock) -> bool:
    """A time that is the same in every row is a setting."""
    times = _seconds(clock, None)[timed_rows(clock)]
    on_few_rows = isinstance(clock, Stamps) and 1 < len(times) < len(clock.seconds) / 2
    return len(times) == 1 or on_few_rows or bool(np.diff(times).any())


def _stands_while_readings_change(own: Timed, body: Body) -> bool:
    """So does the time of the last alarm, or a count of operating hours. Stamps that lost their seconds may, too."""
    rows = timed_rows(own.clock)
    times = _seconds(own.clock, own.unit)[rows]
    steps = np.diff(times)
    stands = steps == 0
    if not stands.any():
        return False
    if isinstance(own.clock, Stamps) and cut_to(times) and np.median(steps[~stands] if steps.any() else 0) == _MINUTE:
        return False
    changes = np.logical_or.reduce([np.abs(np.diff(body.numbers[place][rows])) > 0 for place in own.places])
    return bool((stands & changes).sum() >= _CHANGING_SHARE * changes.sum())


def _same_clock(first: Timed, own: Timed, sample: Sample) -> bool:
    rows = timed_rows(own.clock)
    if (rows & ~timed_rows(first.clock)).any():
        return False
    times = _seconds(first.clock, first.unit)[rows]
    lead, steps = _seconds(own.clock, own.unit)[rows] - times, np.diff(times)
    if isinstance(first.clock, Stamps) or isinstance(own.clock, Stamps):
        lead, steps = _within(lead - lead[0], DAY) + _within(lead[0], DAY), steps % DAY
    half_step = float(np.median(steps)) / 2 if len(steps) else 0.0
    keeps_pace = len(steps) > 0 and np.median(np.abs(np.diff(lead))) <= half_step / 2
    if keeps_pace and not isinstance(own.clock, Stamps) and (np.diff(own.clock[rows]) < 0).any():
        return True  # A timer that is reset now and then.
    if _may_restate(first, own, sample):
        # Daylight saving moves one of two such clocks by an hour.
        drift = _within(lead - lead[0], HOUR)
        return bool(np.abs(drift).max() <= half_step and np.median(np.abs(np.diff(lead, prepend=lead[0]))) <= half_step)
    return bool(np.abs(lead).max() <= min(half_step, _LONGEST_SCAN)) and not _on_other_days(first.clock, own.clock)


def _within(seconds: NDArray[np.float64], period: float) -> NDArray[np.float64]:
    """Brought to within half a period of zero."""
    return (seconds + period / 2) % period - period / 2


def _may_restate(first: Timed, own: Timed, sample: Sample) -> bool:
    """Whether a steady difference between two clocks would only be one of zone or of zero."""
    one, other = first.clock, own.clock
    if isinstance(one, Stamps) and isinstance(other, Stamps):
        rows = other.is_valid
        is_stopwatch = one.has_date.any() and not other.has_date.any() and other.seconds[rows][0] < _MINUTE
        written_alike = not is_stopwatch and np.array_equal(one.offset[rows], other.offset[rows], equal_nan=True)
    elif isinstance(one, Stamps) or isinstance(other, Stamps):
        written_alike = False
    else:
        written_alike = (first.unit, _epoch_unit_of(one)) == (own.unit, _epoch_unit_of(other))
    headings = [_without_sensors(sample.names[place], sample) for place in first.time.places + own.time.places]
    return not written_alike or any(map(_RESTATED.search, headings))


def _on_other_days(one: RawClock, other: RawClock) -> bool:
    if not (isinstance(one, Stamps) and isinstance(other, Stamps) and one.has_date.any() and other.has_date.any()):
        return False
    rows = other.is_valid
    differing = (one.date[:, rows] != other.date[:, rows]).any(axis=0)
    return bool(one.unordered[0] == other.unordered[0] and 2 * differing.sum() > len(differing))
