"""Known series, written in any arrangement and with any clock, read back with the same times and values."""

from datetime import UTC, datetime, timedelta
from itertools import accumulate, zip_longest

import pytest
from exports import lines, questions, read, series
from hypothesis import given, settings
from hypothesis import strategies as st

from tesstd import InputError


def unix(zeros):
    return lambda moment: f"{moment.replace(tzinfo=UTC).timestamp():.0f}" + "0" * zeros


def spelt(style):
    return lambda moment: moment.strftime(style)


ONE_COLUMN = [
    *(("Time", spelt(style)) for style in ("%Y-%m-%dT%H:%M:%SZ", "%d.%m.%Y %H:%M:%S", "%Y%m%d %H:%M:%S")),
    *(("timestamp", unix(zeros)) for zeros in (0, 3, 6, 9)),
    ("Date,Time", spelt("%Y-%m-%d,%H:%M:%S")),
]
SPREAD = [
    ("Date/Time", spelt(" %m/%d  %H:%M:%S")),
    ("Date,Time", spelt("%Y%m%d,%H:%M:%S")),
    ("Date,Time", spelt("%Y%m%d,%H%M%S")),
    ("Year,Month,Day,Hour,Minute,Second", spelt("%Y,%m,%d,%H,%M,%S")),
    ("Year_RTM,Day_RTM,Hour_Minute_RTM,Seconds_RTM", spelt("%Y,%j,%H%M,%S")),
]
STARTS = st.sampled_from([datetime(2026, 4, 13, 8), datetime(2025, 12, 31, 23, 57), datetime(2024, 2, 28, 23, 58, 30)])
VALUES = st.integers(100, 9500).map(lambda hundredths: hundredths / 100)


@st.composite
def rigs(draw):
    """Each sensor's readings by their time. The sensors start further apart than the channels of one scan."""
    rig = {}
    for number, name in enumerate(["Top", "Room", "Flow"][: draw(st.integers(2, 3))]):
        steps = draw(st.lists(st.integers(15, 90), min_size=4, max_size=12))
        rig[name] = {t: draw(VALUES) for t in accumulate(steps, initial=11 * number)}
    return rig


def side_by_side(draw, rig, start):
    clocks = [draw(st.sampled_from(ONE_COLUMN + SPREAD)) for _ in rig]
    return [
        lines(f"{heading},{name}", *(f"{write(start + timedelta(seconds=t))},{v}" for t, v in readings.items()))
        for (heading, write), (name, readings) in zip(clocks, rig.items(), strict=True)
    ]


def own_clocks(draw, rig, start):
    heading, write = draw(st.sampled_from(ONE_COLUMN))
    columns = [[f"{write(start + timedelta(seconds=t))},{v}" for t, v in each.items()] for each in rig.values()]
    rows = zip_longest(*columns, fillvalue="," * (heading.count(",") + 1))
    return [lines(",".join(f"{heading},{name}" for name in rig), *map(",".join, rows))]


def row_per_reading(draw, rig, start):
    heading, write = draw(st.sampled_from(ONE_COLUMN + SPREAD))
    titles = draw(st.sampled_from(["entity_id,state", "Tag,Value", "Sensor,Temperature"]))
    readings = [(t, name, value) for name, each in rig.items() for t, value in each.items()]
    readings = draw(st.sampled_from([readings, sorted(readings)]))
    return [lines(f"{heading},{titles}", *(f"{write(start + timedelta(seconds=t))},{n},{v}" for t, n, v in readings))]


ARRANGEMENTS = st.sampled_from([side_by_side, own_clocks, row_per_reading])


@pytest.mark.thorough
@settings(max_examples=150)
@given(st.data(), rigs(), STARTS, ARRANGEMENTS)
def test_any_rig_in_any_arrangement_reads_back_the_same(data, rig, start, arrangement):
    log = read(*arrangement(data.draw, rig, start), timezone="UTC", year=start.year)
    assert {name: series(log, name) for name in rig} == rig
    assert (log.clock.first_time, questions(log)) == (start.replace(tzinfo=UTC).isoformat(), set())


@pytest.mark.thorough
@settings(max_examples=100)
@given(st.data(), rigs(), STARTS, ARRANGEMENTS)
def test_a_damaged_rig_gives_a_log_or_our_own_error(data, rig, start, arrangement):
    *others, text = arrangement(data.draw, rig, start)
    for _ in range(data.draw(st.integers(1, 3))):
        place = data.draw(st.integers(0, len(text)))
        insert = data.draw(st.sampled_from(["", ",", "\n", '"', "x", "9", "-", "1e99", "inf", " kW"]))
        text = text[:place] + insert + text[place + data.draw(st.integers(0, 25)) :]
    try:
        log = read(*others, text)
    except InputError as error:
        assert all(fault.file and fault.remedy for fault in error.faults)
    else:
        assert (log.time[1:] >= log.time[:-1]).all()


@settings(max_examples=40)
@given(st.integers(1, 45), st.integers(0, 59), st.integers(4, 10))
def test_the_interval_restores_the_times_of_stamps_without_seconds(interval, first, minutes):
    times = range(first, 60 * minutes + 240, interval)
    text = lines("Time,Top", *(f"2026-04-13 08:{t // 60:02},{t}" for t in times))
    assert questions(read(text)) == {"seconds_lost"}
    assert series(read(text, interval=float(interval)), "Top") == {t - first: t for t in times}
