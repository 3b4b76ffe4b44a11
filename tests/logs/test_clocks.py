import pytest
from rig import codes

from tesstd import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log


def read(stamps, heading="Time", **options):
    text = f"{heading};T\n" + "".join(f"{stamp};20.5\n" for stamp in stamps.split("|"))
    return parse_log([("log.csv", text.encode())], ReadOptions(**options))


@pytest.mark.parametrize(
    ("stamps", "first", "seconds"),
    [
        ("2026-04-03T08:00:00|2026-04-03 08:00:01.5", "2026-04-03T08:00:00", 1.5),
        ("03.04.2026 08:00|03.04.2026 08:01", "2026-04-03T08:00:00", 60),
        ("3.4.26 8:00|3.4.26 8:01", "2026-04-03T08:00:00", 60),
        ("13/04/2026 08.00.00|13/04/2026 08.00.30", "2026-04-13T08:00:00", 30),
        ("4/13/26 11:59 AM|4/13/26 12:01\u202fPM", "2026-04-13T11:59:00", 120),
        ("4/3/2026 11:59:00 pm|4/4/2026 12:00:00 am", "2026-04-03T23:59:00", 60),
        ("3/4/2026 23:59|4/4/2026|4/4/2026 0:01", "2026-04-03T23:59:00", 120),
        ("26/07/20 23:30|26/07/21 00:00", "2026-07-20T23:30:00", 1800),
        ("3/19/2026 13:05:00:250|3/19/2026 13:05:01:000", "2026-03-19T13:05:00.250000", 0.75),
        ("31-Mar-2026 23:00|01-Apr-2026 01:00", "2026-03-31T23:00:00", 7200),
        ("Fri, 3 April 2026 08:00|Fri, 3 April 2026 09:00", "2026-04-03T08:00:00", 3600),
        ("3. Mär 2026 08:00|3. Mär 2026 09:00", "2026-03-03T08:00:00", 3600),
        ("Apr 3, 2026 8:00 AM|Apr 3, 2026 1:00 PM", "2026-04-03T08:00:00", 18000),
        ("08:00:00 13/04/2026|08:00:05 13/04/2026", "2026-04-13T08:00:00", 5),
        ("Mon Apr 13 08:00:00 2026|Mon Apr 13 08:01:00 2026", "2026-04-13T08:00:00", 60),
        ("13.04.2026 08:00 Uhr|13.04.2026 08:01 Uhr", "2026-04-13T08:00:00", 60),
        ("13.04.2026 23:57|23:58|23:59|14.04.2026 00:00|00:01", "2026-04-13T23:57:00", 240),
        ("20260403005950|20260403010000", "2026-04-03T00:59:50", 10),
        ("202604032359|202604040000", "2026-04-03T23:59:00", 60),
        ("20260403T080000|20260403T080010", "2026-04-03T08:00:00", 10),
        ("13.04.2026 23:55|13.04.2026 24:00|14.04.2026 00:05", "2026-04-13T23:55:00", 600),
        ("2026-10-25T02:50+02:00|2026-10-25T02:00+0100", "2026-10-25T02:50:00+02:00", 600),
        ("2026-10-25 02:50 CEST|2026-10-25 02:00 CET", "2026-10-25T02:50:00+02:00", 600),
        ("2024-02-28|2024-02-29|2024-03-01", "2024-02-28T00:00:00", 172800),
        ("1780000000|1780000010", "2026-05-28T20:26:40+00:00", 10),
        ("1780000000000|1780000000500", "2026-05-28T20:26:40+00:00", 0.5),
        ("46115.5|46115.5006944444", "2026-04-03T12:00:00", 60),
        ("23:59:30|00:00:00|00:00:30", None, 60),
        ("00:00:00|23:00:00|46:00:00", None, 165600),
        ("00:23:59:59:000|01:00:00:01:500", None, 2.5),
        ("59:58.0|00:02.5", None, 4.5),
    ],
)
def test_clock(stamps, first, seconds):
    log = read(stamps)
    assert (log.clock.first_time, log.time[-1], len(log.time)) == (first, seconds, stamps.count("|") + 1)


@pytest.mark.parametrize(
    ("heading", "seconds"), [("t [s]", 2), ("Time (min)", 120), ("time_h", 7200), ("Zeit in h", 7200), ("Hours", 7200)]
)
def test_elapsed_time_takes_its_unit_from_the_heading(heading, seconds):
    log = read("40000|40002", heading)
    assert (log.time[-1], log.findings) == (seconds, [])


@pytest.mark.parametrize(
    ("heading", "seconds"), [("Time (mm:ss)", 70), ("Time (hh:mm)", 4200), ("Time (hh:mm:ss)", 4200)]
)
def test_the_heading_tells_minutes_from_hours(heading, seconds):
    assert read("00:00|01:10", heading).time[-1] == seconds


@pytest.mark.parametrize(
    "text",
    [
        "Date,Time,AM/PM,T\n4/13/2026,12:59:00,PM,1\n4/13/2026,1:00:00,PM,2\n",
        "Time T\n4/13/2026 12:59:00 PM 1\n4/13/2026 1:00:00 PM 2\n",
    ],
)
def test_am_and_pm_may_stand_apart(text):
    log = parse_log([("log.txt", text.encode())], ReadOptions())
    assert (log.clock.last_time, log.column("T").values.tolist()) == ("2026-04-13T13:00:00", [1, 2])


def test_an_open_date_order_is_said_and_can_be_settled():
    log = read("03/04/2026 08:00|03/04/2026 08:01")
    assert (log.clock.first_time, log.time[-1], codes(log.findings)) == (None, 60, {"date_order_open"})
    assert read("03/04/2026 08:00|03/04/2026 08:01", date_order="mdy").clock.first_time == "2026-03-04T08:00:00"


@pytest.mark.parametrize(
    ("stamps", "zone", "seconds"),
    [
        ("2026-10-25 02:30|2026-10-25 02:50|2026-10-25 02:10|2026-10-25 03:00", "Europe/Berlin", [0, 1200, 2400, 5400]),
        (
            "2026-10-25 01:00|2026-10-25 02:00|2026-10-25 02:00|2026-10-25 03:00",
            "europe/berlin",
            [0, 3600, 7200, 10800],
        ),
        ("2026-03-08 01:50|2026-03-08 03:00", "America/New_York", [0, 600]),
        ("2026-03-29 01:50|2026-03-29 02:00", "UTC+1", [0, 600]),
    ],
)
def test_daylight_saving_with_a_timezone(stamps, zone, seconds):
    assert read(stamps, timezone=zone).time.tolist() == seconds


def test_a_jump_at_the_start_of_daylight_saving_is_pointed_out():
    stamps = "2026-03-29 01:40|2026-03-29 01:50|2026-03-29 03:00|2026-03-29 03:10"
    assert [(finding.code, finding.line) for finding in read(stamps).findings] == [("daylight_saving_jump", 4)]
    assert read(stamps.replace("-29", "-28")).findings == []


@pytest.mark.parametrize(
    ("stamps", "options", "said"),
    [
        ("2026-10-25 02:50|2026-10-25 02:55|2026-10-25 02:00", {}, "line 4.*backwards.*timezone"),
        ("10:00|10:10|09:20", {}, "line 4.*backwards.*timezone"),
        ("30|20|10", {}, "newest row comes first"),
        ("01/01/2026|01/02/2026|01/03/2026", {}, "different durations.*date_order"),
        ("13/04/2026 08:00|13/04/2026 08:01", {"date_order": "mdy"}, "line 2.*does not exist"),
        ("2026-02-28 08:00|2026-02-30 08:00", {}, "line 3.*does not exist"),
        ("2026-03-29 01:50|2026-03-29 02:00", {"timezone": "Europe/Berlin"}, "line 3.*fixed offset"),
        ("0|1", {"heading": "t [min]", "time_unit": "s"}, "log says min"),
    ],
)
def test_a_clock_that_cannot_be_trusted_is_refused(stamps, options, said):
    with pytest.raises(InputError, match=said):
        read(stamps, **options)
