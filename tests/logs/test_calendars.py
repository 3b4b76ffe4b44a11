"""Spellings of dates, stamps without seconds, and columns that only look like a clock."""

import io
from datetime import datetime, timedelta

import openpyxl
import pytest
from exports import lines, names, questions, read, series, stamp
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from rig import codes

from tesstd import InputError


def table(heading, clocks):
    return lines(f"{heading},Top", *(f"{clock},6{n}.5" for n, clock in enumerate(clocks.split("|"))))


@pytest.mark.parametrize(
    ("heading", "clocks", "first", "seconds"),
    [
        ("Date", "20260131|20260201", "2026-01-31T00:00:00", 86400),
        ("Date,Time", "20260131,23:59:50|20260201,00:00:10", "2026-01-31T23:59:50", 20),
        ("Time,Date", "23:59:50,20260131|00:00:10,20260201", "2026-01-31T23:59:50", 20),
        ("Date,Time", "20260131,235950|20260201,000010", "2026-01-31T23:59:50", 20),
        ("Date,Time", "20260131,235850|20260131,235920|20260131,235950|20260201,20", "2026-01-31T23:58:50", 90),
        ("Date,Time", "20260131,95930|20260131,95950|20260131,100010", "2026-01-31T09:59:30", 40),
        ("Date,Time", "20260131,2350|20260201,0010", "2026-01-31T23:50:00", 1200),
        ("Date,Hour", "20260131,23|20260131,24|20260201,1", "2026-01-31T23:00:00", 7200),
        ("Logdatum,Uhrzeit", "20260131,08:00:00|20260202,08:00:00", "2026-01-31T08:00:00", 172800),
        ("Time", "20260131 23:59:50|20260201 00:00:10", "2026-01-31T23:59:50", 20),
        ("Time", "20260131-235950|20260201-000010", "2026-01-31T23:59:50", 20),
        ("Time", "20260131:2350|20260201:0010", "2026-01-31T23:50:00", 1200),
        ("MESS_DATUM", "2026013123|2026020100", "2026-01-31T23:00:00", 3600),
        ("time", "1780000000000000|1780000000500000", "2026-05-28T20:26:40+00:00", 0.5),
        ("time", "1780000000000000000|1780000000500000000", "2026-05-28T20:26:40+00:00", 0.5),
        ("time [ns]", "1780000000000000000|1780000010000000000", "2026-05-28T20:26:40+00:00", 10),
        ("time_us", "1780000000000000|1780000010000000", "2026-05-28T20:26:40+00:00", 10),
        ("posix", "1780000000|1780000010", "2026-05-28T20:26:40+00:00", 10),
        ("serial", "46115.5|46115.5006944444", "2026-04-03T12:00:00", 60),
        ("Year,Month,Day,Hour,Minute", "2025,12,31,23,50|2026,1,1,0,10", "2025-12-31T23:50:00", 1200),
        ("YY,MM,DD,hh,mm,ss", "26,4,13,8,0,50|26,4,13,8,1,10", "2026-04-13T08:00:50", 20),
        ("Tag,Monat,Jahr,Stunde", "28,2,2026,23|1,3,2026,0", "2026-02-28T23:00:00", 3600),
        ("Year,DOY,Hour", "2024,60,23.5|2024,61,0", "2024-02-29T23:30:00", 1800),
        ("Year,Day,Time", "2026,103,08:00:00|2026,103,08:00:10", "2026-04-13T08:00:00", 10),
        ("Year,Day,Time", "2026,103,950|2026,103,955|2026,103,1000", "2026-04-13T09:50:00", 600),
        (
            "Array,Year_RTM,Day_RTM,Hour_Minute_RTM",
            "101,2025,365,2350|101,2025,365,2400|101,2026,1,10",
            "2025-12-31T23:50:00",
            1200,
        ),
        ("Month,Day,Hour,Unix time", "5,28,22,1780000000|5,28,22,1780000010", "2026-05-28T20:26:40+00:00", 10),
        ("Day,Hour", "1,23|2,0|2,1", None, 7200),
        ("Date/Time", " 01/31  23:50:00| 01/31  24:00:00| 02/01  00:10:00", None, 1200),
        ("Date/Time", " 12/31  23:00:00| 12/31  24:00:00| 01/01  01:00:00", None, 7200),
        ("Date/Time", " 01/01  23:00:00| 01/01  24:00:00| 01/02  01:00:00", None, 7200),
        ("Date/Time", " 02/28  24:00:00| 02/29  12:00:00| 03/01  12:00:00", None, 129600),
        ("Time", "Apr 13 23:59:50|Apr 14 00:00:10", None, 20),
    ],
)
def test_spellings(heading, clocks, first, seconds):
    log = read(table(heading, clocks))
    assert (log.clock.first_time, log.time[-1], len(log.time)) == (first, seconds, clocks.count("|") + 1)
    assert (names(log)[-1], log.findings) == ("Top", [])


@pytest.mark.parametrize(
    ("heading", "clocks"),
    [
        ("Date/Time", " 12/31  23:00:00| 01/01  01:00:00"),
        ("DOY,Hour", "365,23|1,1"),
        ("Month,Day,Hour", "12,31,23|1,1,1"),
    ],
)
def test_a_declared_year_is_that_of_the_first_row(heading, clocks):
    clock = read(table(heading, clocks), year=2025).clock
    assert (clock.first_time, clock.last_time) == ("2025-12-31T23:00:00", "2026-01-01T01:00:00")


@pytest.mark.parametrize(
    ("heading", "clocks", "options", "said"),
    [
        ("Date/Time", " 03/29  01:00:00| 03/29  04:00:00", {"timezone": "Europe/Berlin"}, "line 2.*year: 2026"),
        ("Date/Time", " 02/28  23:00:00| 02/29  01:00:00", {"year": 2026}, "line 3.*does not exist"),
        ("Date/Time", " 07/21  23:00:00| 07/21  24:00:00| 01/21  01:00:00", {}, "line 4.*backwards"),
        ("Year,Month,Day,Hour", "2026,2,28,0|2026,2,30,0", {}, "line 3.*does not exist"),
        ("Year,DOY,Hour", "2026,365,0|2026,366,0", {}, "line 3.*does not exist"),
    ],
)
def test_a_calendar_that_cannot_be_trusted_is_refused(heading, clocks, options, said):
    with pytest.raises(InputError, match=said):
        read(table(heading, clocks), **options)


@pytest.mark.parametrize("heading", ["Year,Month,Day,t [s]", "Day,Hour,Min,t [s]", "Date,Min,Sec,t [s]"])
def test_elapsed_time_is_finer_than_the_calendar_beside_it(heading):
    parts = {"Year": "2026,4,13", "Day": "1,8,0", "Date": "20260413,3,4"}[heading.split(",")[0]]
    assert read(table(heading, f"{parts},0|{parts},10|{parts},20")).time.tolist() == [0, 10, 20]


@pytest.mark.parametrize("cell_format", ["[h]:mm:ss", "h:mm:ss"])
def test_elapsed_time_in_a_1904_workbook(cell_format):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["Time", "Top"])
    for row, hours in enumerate(range(0, 60, 10), 2):
        book.active.append([hours / 24, 60.5])
        book.active.cell(row, 1).number_format = cell_format
    book.save(stream := io.BytesIO())
    log = read(stream.getvalue())
    assert (log.time.tolist(), log.clock.first_time) == (list(range(0, 216000, 36000)), None)


def test_dates_in_a_1904_workbook():
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    for row in (["Time", "Top"], *([datetime(2026, 4, 13, 8) + timedelta(minutes=n), 60.5] for n in range(3))):
        book.active.append(row)
    book.save(stream := io.BytesIO())
    assert read(stream.getvalue()).clock.last_time == "2026-04-13T08:02:00"


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Bottom", "20.1|20.2|20.3"),
        ("T", "20|21|22"),
        ("Energy", "45100.5|45101.25|45103.125"),
        ("Volume", "0|1.5|3"),
        ("Meter", "1500000000|1500000417|1500000502"),
    ],
)
def test_a_rising_sensor_is_no_clock(heading, cells):
    with pytest.raises(InputError, match="No column holds a date"):
        read(table(heading, cells))


@pytest.mark.parametrize("first", ["_start", "Test started"])
def test_a_constant_stamp_is_no_clock(first):
    for heading, clock in (("_time", stamp), ("t [s]", str)):
        log = read(table(f"{first},{heading}", "|".join(f"{stamp(-60)},{clock(t)}" for t in (0, 10, 20))))
        assert (log.time.tolist(), log.clock.column) == ([0, 10, 20], heading)
    with pytest.raises(InputError, match=r"`time: \{column"):
        read(table(first, "|".join([stamp(0)] * 3)))


def cut(times, style="%d.%m.%Y %H:%M"):
    return lines("Time,Top", *(f"{stamp(t, style)},{t + 0.5}" for t in times))


@pytest.mark.parametrize(("first", "interval"), [(0, 10), (40, 10), (30, 30), (0, 45), (0, 1)])
@pytest.mark.parametrize("style", ["%d.%m.%Y %H:%M", "%Y-%m-%d %H:%M:00", "%H:%M"])
def test_stamps_without_seconds_need_the_interval(first, interval, style):
    times = range(first, 200, interval) if interval == 1 else range(first, 900, interval)
    assert questions(read(cut(times, style))) == {"seconds_lost"}
    log = read(cut(times, style), interval=float(interval))
    assert (series(log, "Top"), codes(log.findings)) == ({t - first: t + 0.5 for t in times}, {"times_rebuilt"})
    assert log.clock.first_time in (None, stamp(first, "%Y-%m-%dT%H:%M:%S"))


def test_dates_without_times_need_the_interval():
    text = cut(range(0, 3 * 86400, 14400), "%Y-%m-%d")
    assert questions(read(text)) == {"seconds_lost"}
    assert read(text, interval=14400.0).time.tolist() == list(range(0, 3 * 86400, 14400))


def test_a_pause_between_stamps_without_seconds_is_kept():
    times = [*range(0, 180, 20), *range(600, 780, 20)]
    assert read(cut(times), interval=20.0).time.tolist() == times


@pytest.mark.parametrize("interval", [5.0, 20.0, 60.0])
def test_an_interval_that_contradicts_the_stamps_is_refused(interval):
    with pytest.raises(InputError, match=r"line \d+.*does not agree with the time stamps.*`interval`"):
        read(cut(range(0, 900, 10)), interval=interval)


def test_a_logger_that_writes_once_a_minute_is_not_asked():
    assert read(cut(range(0, 900, 60))).findings == []
    assert codes(read(cut([0, 60, 61, *range(120, 900, 60)])).findings) == {"times_repeat"}


def test_a_faster_rate_during_a_draw_is_noticed():
    assert questions(read(cut([*range(0, 60000, 60), 60000, 60020, 60040, 60060]))) == {"seconds_lost"}


def test_lost_seconds_in_a_log_with_a_row_per_reading():
    rows = (f"{stamp(t, '%Y-%m-%d %H:%M')},{name},{t}" for t in range(0, 300, 20) for name in ("top", "room"))
    text = lines("Time,Tag,Value", *rows)
    assert questions(read(text)) == {"seconds_lost"}
    assert series(read(text, interval=20.0), "room") == {t: t for t in range(0, 300, 20)}


def test_inspect_takes_the_interval_and_the_year(run, tmp_path):
    (tmp_path / "log.csv").write_text(cut(range(0, 180, 20), "%m/%d %H:%M"))
    shown = run("inspect", "log.csv", "--interval", "20 s", "--year", "2026").output
    assert "2026-04-13T08:00:00 to 2026-04-13T08:02:40" in shown
    assert run("inspect", "log.csv", "--interval", "20 kg").exit_code == 2
