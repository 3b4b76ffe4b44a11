"""Exports as loggers and spreadsheets write them. All are made up, in the makers' styles."""

import numpy as np
import pytest
from rig import codes

from tesstd import InputError, limits
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.logs.tables import body

TOP = [61.5, 61.25, 60.75, 60.5, 60.125]
NAN = np.nan


def read(text, encoding="utf-8", **options):
    return parse_log([("log.csv", text if isinstance(text, bytes) else text.encode(encoding))], ReadOptions(**options))


def rows(pattern, decimal="."):
    return "".join(
        pattern.format(n=n + 1, s=10 * n, h=n / 360, v=str(value).replace(".", decimal)) + "\r\n"
        for n, value in enumerate(TOP)
    )


def table(pattern):
    return "".join(pattern.format(n=n) + "\n" for n in range(101, 181))


STAMPED = rows("2026-03-19 13:05:{s:02},{v},20")
STYLES = {
    "BenchLink with a long channel table": (
        "Name:,Run\nDate:,3/19/2026 1:05:00 PM\nChannel,Name,Function,Range,Gain,Offset\n"
        + table("{n},x,Temp (Type T),None,1,0")
        + "Scan Control:,Start Action:,Immediately\nScan,Time,101 <top> (C),Alarm 101\n"
        + rows("{n},3/19/2026 13:05:{s:02}:250,{v},0"),
        "degC",
    ),
    "numeric channel table over elapsed time": (
        "Channel,Gain,Offset\n" + table("{n},1.0,0.5") + "Time (s),top (C),b\n" + rows("{s},{v},1"),
        "degC",
    ),
    "dated calibration table": (
        "Channel,Calibrated,Gain\n" + table("{n},2025-01-09,1.5") + "\nt [s],top,b\n" + rows("{s},{v},1"),
        None,
    ),
    "preamble padded by a spreadsheet": (
        "Rig 2;;\nInterval;10;\nStart;19.03.2026 13:05;\n;;\nZeit;top;b\n;°C;°C\n"
        + rows("19.03.2026 13:05:{s:02};{v};1", ","),
        "degC",
    ),
    "semicolon with decimal point": ("time;top [°F]\n" + rows("13:05:{s:02};{v}"), "degF"),
    "tabs with decimal comma": ("Datum\tUhrzeit\ttop / °C\n" + rows("19.03.2026\t13:05:{s:02}\t{v}", ","), "degC"),
    "quoted decimal commas": ('"t (s)","top"\n' + rows('"{s}","{v}"', ","), None),
    "spaces": ("# t [s]   top [K]\n" + rows("  {s}   {v}"), "K"),
    "spaces and one heading for date and time": ("Time top\n" + rows("2026-03-19 13:05:{s:02} {v}"), None),
    "pipes": ("t_s | top_degC\n" + rows("{s} | {v}"), "degC"),
    "trailing separators on readings only": ("time,top,b\n" + STAMPED.replace("\r", ",,\r"), None),
    "more headings than fields": ("time,top,b,c,Comment\n" + STAMPED, None),
    "more fields than headings": ("time,top\n" + rows("2026-03-19 13:05:{s:02},{v},20.5,3"), None),
    "row numbers with no heading": ("time,top\n" + rows("{n},2026-03-19 13:05:{s:02},{v}"), None),
    "label before the time": ("rig,time,top\n" + rows("North,2026-03-19 13:05:{s:02},{v}"), None),
    "time last": ("top,b,time\n" + rows("{v},1,2026-03-19T13:05:{s:02}Z"), None),
    "empty rows": ("\n\ntime,top,b\n\n" + STAMPED.replace("\n", "\n,,\n\n"), None),
    "carriage returns alone": ("time,top,b\r" + STAMPED.replace("\n", ""), None),
    "statistics below": ("time,top,b\n" + STAMPED + "\nMin,60.125,20\nMax,61.5,20\nEnd of data\n\0\0", None),
    "heading repeated after a restart": (
        "time,top,b\n" + STAMPED.replace("61.25,20\r\n", "61.25,20\nLogger restarted\ntime,top,b\n"),
        None,
    ),
    "event-only rows": (
        '#,"Date Time",top,Coupler\n1,03/19/26 01:04:58 PM,,Logged\n'
        + rows("{n},03/19/26 01:05:{s:02} PM,{v},")
        + "7,03/19/26 01:06:00 PM,,Logged\n",
        None,
    ),
    "a stray quotation mark": ("time,top,b,note\n" + STAMPED.replace("61.25,20", '61.25,20,"open'), None),
    "TOA5 with blank units": (
        '"TOA5","rig","CR6"\n"TIMESTAMP","RECORD","top"\n"TS","RN",""\n"","","Avg"\n'
        + rows('"2026-03-19 13:05:{s:02}",{n},{v}'),
        None,
    ),
    "Graphtec": (
        "Model,GL240\nData\nNumber,Date&Time,ms,top,Alarm\nNO.,Time,ms,degC,A1234\n"
        + rows("{n},2026/03/19 13:05:{s:02},200,+ {v},LLLL"),
        "degC",
    ),
    "LabVIEW with no X column": (
        "LabVIEW Measurement\t\nX_Columns\tNo\n***End_of_Header***\n\nChannels\t2\nSamples\t5\t5\n"
        "Y_Unit_Label\tDeg C\tVolts\nX0\t0,0\t0,0\nDelta_X\t10,0\t10,0\n***End_of_Header***\n"
        "X_Value\ttop\tb\tComment\n" + rows("\t{v}\t1,5", ","),
        "degC",
    ),
    "TRNSYS": (
        " TIME \t top \t\n"
        + rows("  {h:+.16E}\t  {v}\t")
        + "\n Maximum Instantaneous Values\n Label\ttop\n Value:\t61.5\n",
        None,
    ),
    "Yokogawa converted": (
        ",,Ch.,0001,0002\n,,Tag,top,\n,,Unit,°C,V\nDate,Time,sec\n" + rows("2026/03/19,13:05:{s:02},0.000,{v},1"),
        "degC",
    ),
}


@pytest.mark.parametrize("style", STYLES)
def test_every_style_gives_the_same_readings(style):
    text, unit = STYLES[style]
    log = read(text)
    assert log.time.tolist() == [0, 10, 20, 30, 40]
    assert (log.column("top").values.tolist(), log.column("top").unit) == (TOP, unit)


@pytest.mark.parametrize(
    ("encoding", "heading"),
    [
        *(
            (encoding, "Rücklauf (°C)")
            for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman")
        ),
        ("cp1250", "Nádrž dole (°C)"),
        ("cp1251", "Бак верх (°C)"),
        ("cp932", "上部温度 (℃)"),
    ],
)
def test_a_heading_is_found_in_any_encoding(encoding, heading):
    column = read(f"Zeit;{heading}\n" + rows("13:05:{s:02};{v}", ","), encoding).column(heading)
    assert (column.values.tolist(), column.unit) == (TOP, "degC")


@pytest.mark.parametrize(
    "sentinel", ["9.9E+37", "-9.9E+37", "NAN", "BURNOUT", "+++++++", "888.8", "-55140", "INF", "#DIV/0!", "-", ""]
)
def test_sentinels_are_missing_values(sentinel):
    log = read("time,top [°C]\n" + rows("13:05:{s:02},{v}").replace("60.75", sentinel))
    np.testing.assert_equal(log.column("top").values, [61.5, 61.25, NAN, 60.5, 60.125])


def test_a_sentinels_value_among_like_readings_is_a_reading():
    assert read("t [s],P [W]\n9998,890.1\n9999,888.8\n10000,0\n").column("P").values.tolist() == [890.1, 888.8, 0]


def test_one_text_cell_spoils_only_itself():
    column = read(
        "t [s];top;b\n" + rows("{s};{v};1", ",").replace("60,75", "Fühler?").replace("60,5", "１.060,５")
    ).column("top")
    np.testing.assert_equal(column.values, [61.5, 61.25, NAN, 1060.5, 60.125])
    assert (column.text_cells, column.text_example) == (1, "Fühler?")


def test_duplicate_headings_must_be_told_apart():
    log = read("time,Temp,Temp\n" + STAMPED)
    assert log.column("Temp (column 2)").values.tolist() == TOP
    with pytest.raises(InputError, match=r"'Temp \(column 2\)', 'Temp \(column 3\)'"):
        log.column("temp")


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        (STAMPED.replace("60.75", "60,75"), "rows_too_long", 4),
        (STAMPED.replace("13:05:20", "13:?5:20"), "lines_skipped", 4),
        (STAMPED[:-10], "last_line_cut", 6),
    ],
)
def test_a_damaged_row_is_left_out_with_a_warning(text, code, line):
    log = read("time,top,b\n" + text)
    assert [(finding.code, finding.severity, finding.line) for finding in log.findings] == [(code, "warning", line)]
    assert log.column("top").values.tolist() == TOP[: line - 2] + TOP[line - 1 :]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("t,top\n" + rows("{s},{v}", ","), "comma_ambiguous"),
        ("t;P\n0;950\n1;1,050\n", "decimal_mark_ambiguous"),
        ("time,top,b\n" + STAMPED.replace("61.25,20\r\n", "61.25,20\ntime,c,d\n"), "columns_change"),
        ("Sample,top\n" + rows("{n},{v}"), "no_clock"),
        ("Dear colleague,\nhere is the log.\n", "log_has_no_readings"),
        (bytes(range(256)) * 9, "log_binary"),
        ("t,T\n" + "1" * (limits.LINE_BYTES + 1), "line_too_long"),
        ("0" + ",1" * limits.LOG_COLUMNS + "\n", "too_many_columns"),
    ],
    ids=lambda value: value if len(value) < 25 else "",
)
def test_what_cannot_be_read_safely_is_refused(text, code):
    with pytest.raises(InputError) as raised:
        read(text)
    assert codes(raised.value.faults) == {code}


def test_guesses_can_be_overridden():
    assert read("t;P\n0;950\n1;1,050\n", decimal="point").column("P").values.tolist() == [950, 1050]
    log = read("t,a\ntime,b\n0,7\n1,-1\n2,9\n", header_line=1, first_data_line=4, missing_values=(-1,), time_unit="min")
    np.testing.assert_equal((log.time, log.column("a").values), ([0, 60], [NAN, 9]))


def test_chunks_join_seamlessly_and_report_progress(monkeypatch):
    monkeypatch.setattr(body, "_CHUNK_BYTES", 1000)
    lines = [f"{n};{n},5;1" for n in range(2000)]
    lines[1500] += ";7;8"
    shares = []
    log = parse_log(
        [("log.csv", "\n".join(["t [s];a;b", *lines]).encode())], ReadOptions(), lambda _, share: shares.append(share)
    )
    assert log.column("a").values.tolist() == [n + 0.5 for n in range(2000) if n != 1500]
    assert (log.findings[0].line, log.place(1998), len(shares) > 20, shares[-1]) == (1502, ("log.csv", 2001), True, 1)


def test_a_test_may_span_several_files():
    first, second = b"time,a,b\n03/04/2026 23:58,1,2\n03/04/2026 23:59,3,4\n", b"time;b;a\n04/04/2026 00:00;6;5\n"
    log = parse_log([("1.csv", first), ("2.csv", second)], ReadOptions())
    assert (log.column("a").values.tolist(), log.clock.first_time, log.place(2)) == (
        [1, 3, 5],
        "2026-04-03T23:58:00",
        ("2.csv", 2),
    )
    with pytest.raises(InputError, match=r"1\.csv, line 2.*order they were recorded"):
        parse_log([("2.csv", second), ("1.csv", first)], ReadOptions())


def test_rows_that_two_files_share_count_once():
    first, second = b"time,a\n10:00,1\n10:01,2\n10:02,3\n", b"time,a\n10:01,2\n10:02,3\n10:03,4\n"
    log = parse_log([("1.csv", first), ("2.csv", second)], ReadOptions())
    assert (log.column("a").values.tolist(), codes(log.findings)) == ([1, 2, 3, 4], {"overlap_skipped"})
    with pytest.raises(InputError, match="overlap"):
        parse_log([("1.csv", first), ("2.csv", second.replace(b",3", b",9"))], ReadOptions())


def test_a_blank_between_spaces_moves_no_reading_into_another_column():
    log = read("t[s]  top  b\n" + rows("{s}  {v}  20.5").replace("60.75", "     ").replace("60.5  20.5", "60.5  NAN"))
    assert (log.column("top").values.tolist(), codes(log.findings)) == (TOP[:2] + TOP[3:], {"rows_too_short"})


def test_a_number_that_reads_two_ways_follows_its_column():
    log = read("t [s]\tT\tP\n0\t60.25\t950.5\n1\t60,500\t1,050\n2\t60.75\t980.5\n")
    assert (log.column("T").values[1], log.column("P").values[1]) == (60.5, 1050)


def segment(time, x0, interval, readings):
    header = f"Channels\t2\nDate\t2026/03/19\nTime\t{time}\nX0\t{x0}\nDelta_X\t{interval}\t{interval}\n"
    return header + "***End_of_Header***\nX_Value\ta\tb\tComment\n" + "\t1.5\t2.5\n" * readings + "\n"


@pytest.mark.parametrize(("time", "x0"), [("10:10:00.0", 0), ("10:00:00.0", 600)])
def test_each_labview_segment_is_timed_by_its_own_header(time, x0):
    log = read("LabVIEW Measurement\t\n" + segment("10:00:00.0", 0, 10, 3) + segment(time, x0, 60, 4))
    assert log.time.tolist() == [0, 10, 20, 600, 660, 720, 780]


def test_labview_channels_on_different_clocks_are_refused():
    with pytest.raises(InputError, match="different time bases"):
        read("LabVIEW Measurement\t\nX_Value\ta\tX_Value\tb\n0\t1\t0\t2\n60\t1\t10\t2\n")
