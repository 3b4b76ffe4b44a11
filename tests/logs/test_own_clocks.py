"""Columns with a time column of their own, in text and in TDMS files."""

import io
from itertools import zip_longest

import numpy as np
import pytest
from exports import ISO, START, lines, names, questions, read, series, stamp
from nptdms import ChannelObject, TdmsWriter
from rig import codes

from tesstd import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log

FAST, SLOW = range(0, 300, 10), range(0, 600, 20)


def pairs(heading, *clocks, style=ISO, pair="{time},{value}"):
    """Each reading is its own time in seconds, and a half."""
    columns = [[pair.format(time=stamp(t, style) if style else t, value=t + 0.5) for t in times] for times in clocks]
    blank = "," * columns[0][0].count(",")
    return lines(heading, *map(",".join, zip_longest(*columns, fillvalue=blank)))


def as_logged(times):
    return {t: t + 0.5 for t in times}


@pytest.mark.parametrize(
    ("heading", "form"),
    [
        ("Time,Top,Time,Room", {}),
        ("Top Time,Top,Room Time,Room", {}),
        ("Zeit 1,Top,Zeit 2,Room", {"style": "%d.%m.%Y %H:%M:%S"}),
        ("Time,Top,Time,Room", {"style": "%H:%M:%S"}),
        ("Date,Time,Top,Date,Time,Room", {"style": "%Y-%m-%d,%H:%M:%S"}),
        ("Top,Time,Room,Time", {"pair": "{value},{time}"}),
        ("Time,Top,,Time,Room,", {"pair": "{time},{value},"}),
        ("Time [s],Top,Time [s],Room", {"style": None}),
        ("t1 [s],Top,t2 [s],Room", {"style": None}),
        ("t_top [s],Top,t_room [s],Room", {"style": None}),
        ("Time - Top (s),Top,Time - Room (s),Room", {"style": None}),
        ("Time,Top,Time,Room\ns,°C,s,°C", {"style": None}),
    ],
)
@pytest.mark.parametrize(
    ("top", "room"),
    [(FAST, SLOW), (SLOW, FAST[:7]), (FAST[:7], SLOW), (FAST, range(90, 390, 10))],
    ids=["rates", "second ends early", "first ends early", "late start"],
)
def test_a_column_is_read_on_its_own_clock(heading, form, top, room):
    log = read(pairs(heading, top, room, **form))
    assert (names(log), series(log, "Top"), series(log, "Room")) == (["Top", "Room"], as_logged(top), as_logged(room))
    assert questions(log) == set()


@pytest.mark.parametrize(
    "heading",
    [
        "Time,Top,Time of step sensor,Room",
        "Time,Top,Power analyser run time stamp,Room",
        "Time,Top,Phase 1 time,Room",
        "Time,Top,Test time,Room",
        "Time,Top,Stamp,Room",
    ],
)
def test_stamps_that_run_on_are_a_clock_whatever_their_heading(heading):
    assert series(read(pairs(heading, FAST, SLOW)), "Room") == as_logged(SLOW)


@pytest.mark.parametrize(
    "heading", ["Time,Top,Time,Room", "t,Top,t,Room", "t1,Top,t2,Room", "x,Top,x,Room", "t_top,Top,t_room,Room"]
)
def test_a_declared_unit_holds_for_each_clock(heading):
    log = read(pairs(heading, FAST, SLOW, style=None), time_unit="min")
    assert series(log, "Room") == {60 * t: value for t, value in as_logged(SLOW).items()}


def test_each_clock_has_its_own_unit():
    log = read(lines("Time [s],Top,Time [min],Room", *(f"{10 * n},60.5,{n},{20 + n}" for n in range(4))))
    assert series(log, "Room") == {0: 20, 60: 21, 120: 22, 180: 23}


def test_unix_time_for_each_sensor():
    rows = (f"{1776067200 + 10 * n},60.5,{1776067205 + 20 * n},{20 + n}" for n in range(3))
    assert series(read(lines("timestamp,Top,timestamp,Room", *rows)), "Room") == {5: 20, 25: 21, 45: 22}


def test_clocks_that_stand_together_go_to_the_sensors_they_name():
    rows = (f"{stamp(10 * n)},{stamp(20 * n)},{60 + n},{20 + n}" for n in range(3))
    log = read(lines("Top time,Room time,Top,Room", *rows))
    assert (series(log, "Top"), series(log, "Room")) == ({0: 60, 10: 61, 20: 62}, {0: 20, 20: 21, 40: 22})


@pytest.mark.parametrize(("heading", "clock"), [("Time", stamp), ("Time [s]", str)])
def test_a_slow_sensor_may_repeat_its_time_and_reading(heading, clock):
    rows = (f"{clock(10 * n)},{60 + n},{clock(n // 3 * 30)},{20 + n // 3}" for n in range(9))
    assert series(read(lines(f"{heading},Top,{heading},Room", *rows)), "Room") == {0: 20, 30: 21, 60: 22}


def test_a_short_clock_that_is_padded_with_zeros_is_refused():
    text = pairs("Time [s],Top,Time [s],Room", FAST, SLOW[:20], style=None).replace(",,\n", ",0,0\n")
    with pytest.raises(InputError, match=r"line 22.*backwards"):
        read(text)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Time", lambda t: stamp(t) + ".250"),
        ("Time (UTC)", lambda t: stamp(t - 7200)),
        ("Server time", lambda t: stamp(t + 3600)),
        ("Zeit", lambda t: stamp(t - 28800, "%H:%M:%S")),
        ("Elapsed [s]", lambda t: t),
        ("Time [h]", lambda t: f"{t / 3600:.4f}"),
        ("Pump run time [s]", lambda t: t // 2),
        ("Burner time [s]", lambda t: min(t, 3300)),
        ("Time in state [s]", lambda t: t % 3600),
        ("Time of last alarm", lambda t: stamp(t // 900 * 900 - 13)),
        ("Step start time", lambda t: stamp(t // 600 * 600)),
        ("Timestamp", lambda t: 1776060000000 + 1000 * t),
        ("Top_TMx", lambda t: stamp(t - 5 - t % 47)),
        ("Last calibration", lambda t: "2026-01-05 10:00:00"),
        ("Step time", lambda t: f"00:0{t // 60 % 4}:00"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_second_time_that_is_no_clock_of_its_own(heading, cell):
    times = range(0, 4800, 60)
    log = read(lines(f"Time,Top,{heading},Room", *(f"{stamp(t)},60.5,{cell(t)},{t + 0.5}" for t in times)))
    assert (series(log, "Room"), log.column("Room").rows, log.findings) == (as_logged(times), None, [])


def test_rising_sensors_named_like_the_clock_are_sensors():
    log = read(lines("t,t1,t2", *(f"{10 * n},{20 + n},{30 + n}" for n in range(4))), time_unit="s")
    assert (names(log), log.column("t2").rows) == (["t1", "t2"], None)


def test_a_multiplexers_scan_is_one_clock():
    rows = (
        f"{n + 1},{stamp(30 * n, '%m/%d/%Y %H:%M:%S')}:012,6{n}.5,0,{stamp(30 * n, '%m/%d/%Y %H:%M:%S')}:431,2{n}.5,0"
        for n in range(3)
    )
    log = read(
        lines(
            "Scan,101 <Top> (Time stamp),101 <Top> (C),Alarm 101,102 <Room> (Time stamp),102 <Room> (C),Alarm 102",
            *rows,
        )
    )
    assert (series(log, "102 <Room> (C)"), log.columns[-1].rows) == ({0: 20.5, 30: 21.5, 60: 22.5}, None)


def test_a_reading_without_its_time_is_left_out_and_said():
    log = read(pairs("Time,Top,Time,Room", FAST, SLOW).replace(f"{stamp(400)},400.5", ",400.5"))
    assert series(log, "Room") == as_logged(t for t in SLOW if t != 400)
    assert [(finding.code, finding.line) for finding in log.findings] == [("lines_skipped", 22)]


def test_a_second_clock_that_runs_backwards_is_refused():
    with pytest.raises(InputError, match=r"line 5.*backwards"):
        read(pairs("Time,Top,Time,Room", FAST[:5], [0, 100, 200, 150, 300]))


def tdms(*channels, segments=1):
    stream = io.BytesIO()
    with TdmsWriter(stream) as writer:
        for _ in range(segments):
            writer.write_segment([ChannelObject("Rig", name, np.array(data), given) for name, data, given in channels])
    return stream.getvalue()


def waveform(name, times, *, dated=True):
    start = {"wf_start_time": np.datetime64(stamp(times.start))} if dated else {"wf_start_offset": float(times.start)}
    return name, [t + 0.5 for t in times], {"wf_increment": float(times.step), **start}


@pytest.mark.parametrize("dated", [True, False])
@pytest.mark.parametrize("room", [SLOW, FAST[:7], range(90, 390, 10), range(90, 690, 10)])
def test_tdms_channels_keep_their_start_and_increment(room, dated):
    log = read(tdms(waveform("Top", FAST, dated=dated), waveform("Room", room, dated=dated)))
    assert (series(log, "Top"), questions(log)) == (as_logged(FAST), set())
    assert series(log, "Room") == as_logged(room)


def test_tdms_channels_that_start_within_one_scan_share_a_clock():
    log = read(tdms(waveform("Top", FAST), waveform("Room", range(1, 301, 10))))
    assert (names(log), log.column("Room").rows) == (["Top", "Room"], None)


DEFAULT_TIMING = {"wf_increment": 1.0, "wf_start_offset": 0.0, "wf_start_time": np.datetime64("1904-01-01T00:00:00")}


@pytest.mark.parametrize(
    "clock",
    [
        ("Time", [float(t) for t in FAST], DEFAULT_TIMING | {"unit_string": "s"}),
        ("Zeit", [t / 60 for t in FAST], {"unit_string": "min"}),
        ("Stamp", np.datetime64(START, "us") + np.array(FAST) * np.timedelta64(1, "s"), {}),
    ],
    ids=["seconds", "minutes", "stamps"],
)
def test_a_tdms_time_channel_wins_over_the_default_increment(clock):
    log = read(tdms(("Top", [t + 0.5 for t in FAST], DEFAULT_TIMING), clock))
    assert (series(log, "Top"), log.findings) == (as_logged(FAST), [])


def test_the_default_increment_alone_is_a_question():
    data = tdms(("Top", [t + 0.5 for t in FAST], DEFAULT_TIMING))
    assert questions(read(data)) == {"interval_assumed"}
    log = read(data, interval=10.0)
    assert (series(log, "Top"), log.findings) == (as_logged(FAST), [])


@pytest.mark.parametrize("lost_bytes", [0, 4, 80, 250])
def test_a_truncated_tdms_file_is_said(lost_bytes):
    data = tdms(waveform("Top", FAST), segments=2)
    log = read(data[: len(data) - lost_bytes])
    assert codes(log.findings) == ({"tdms_truncated"} if lost_bytes else set())
    assert log.column("Top").values.tolist() == ([t + 0.5 for t in FAST] * 2)[: max(30, 60 - -(-lost_bytes // 8))]


def test_a_column_that_is_added_part_way_takes_the_clock_before_it():
    rows = [f"2026-03-19 13:{minute:02}:00,{61 - minute / 10},2026-03-19 13:{minute:02}:30,1" for minute in range(12)]
    lines = ["Time,a,Time2,b", *rows[:6], "Time,a,Time2,b,c", *(f"{row},5" for row in rows[6:]), ""]
    log = parse_log([("log.csv", "\n".join(lines).encode())], ReadOptions())
    assert (log.column("c").rows.tolist(), log.column("c").valid_cells) == (log.column("b").rows.tolist(), 6)
