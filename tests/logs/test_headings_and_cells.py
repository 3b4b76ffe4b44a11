"""Awkward headings and cells, and the honest files that resemble them. All are made up, in the makers' styles."""

import numpy as np
import pytest
from rig import codes

from tesstd import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.logs.tables import body

TOP = [round(61.5 - n / 10, 1) for n in range(12)]
NAN = np.nan


def read(text, **options):
    return parse_log([("log.csv", text.encode())], ReadOptions(**options))


def rows(pattern, start=0, end=12, decimal="."):
    return "".join(
        pattern.format(t=f"2026-03-19 13:{n:02}:00", m=f"{n:02}", s=60 * n, n=n, v=str(TOP[n]).replace(".", decimal))
        + "\r\n"
        for n in range(start, end)
    )


def units(log):
    return {column.name: column.unit for column in log.columns if column.valid_cells}


def assert_top(log, name="top"):
    assert log.time.tolist() == list(range(0, 720, 60))
    np.testing.assert_allclose(log.column(name).values, TOP)


def refusal(text):
    with pytest.raises(InputError) as raised:
        read(text)
    (fault,) = raised.value.faults
    assert fault.file and fault.remedy
    return fault.code, fault.line


def severities(log):
    return {finding.code: finding.severity for finding in log.findings}


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ('time;"top\n(°C)";"room\n(°C)"', {"top": "degC", "room": "degC"}),
        ('"time";"top\r\n°C";"room\r\n°F"', {"top": "degC", "room": "degF"}),
        ('"Date\nTime";"Tank\ntop\n[°C]";room', {"Tank top": "degC", "room": None}),
        ('time;"Tank\nA";"Tank\nC"', {"Tank A": None, "Tank C": None}),
        ('time;"top\n(°C)";"top\n(°F)"', {"top (°C)": "degC", "top (°F)": "degF"}),
        ('time;"1"" pipe;\ntop";"Sensor\n2"\n;°C;K', {'1" pipe; top': "degC", "Sensor 2": "K"}),
        ('Remark;"Lid off,\nthen on"\ntime;top;room', {"top": None, "room": None}),
        ('Pipe;3/4"\nValve;1"\ntime;top;room', {"top": None, "room": None}),
        ('"Rig 2\ntime;top;room', {"top": None, "room": None}),
    ],
)
@pytest.mark.parametrize("separator", ";,\t")
def test_line_breaks_in_quoted_headings(heading, expected, separator):
    log = read((heading + "\r\n" + rows("{t};{v};20")).replace(";", separator))
    expected = {" ".join(name.replace(";", separator).split()): unit for name, unit in expected.items()}
    assert units(log) == expected
    assert_top(log, next(iter(expected)))
    assert log.place(0) == ("log.csv", heading.count("\n") + 2)


def test_a_broken_heading_may_be_typed_with_its_unit_and_declared_by_any_of_its_lines():
    for line in (None, 1, 2):
        assert_top(read('time,"top\n(°C)",room\n' + rows("{t},{v},20"), header_line=line), "top (°C)")


@pytest.mark.parametrize(
    "row",
    [";W/m2;m/s", ";W/m²;m/s", "-;[furlong];[-]", "hh:mm:ss;µS/cm;NTU", ";rpm;", ";%RH;hPa", ";Skt;Skt", ";klm;Bq/kg"],
)
def test_a_row_of_unknown_units_does_not_replace_the_names(row):
    log = read(f"Time;top;speed\n{row}\n" + rows("{t};{v};1,5", decimal=","))
    assert list(units(log)) == ["top", "speed"]
    assert_top(log)


@pytest.mark.parametrize(
    ("heading", "names"),
    [
        (";Tank;\nTime;top;bottom", ["top", "bottom"]),
        ("Channel;CH1;CH2\nTime;top;bottom", ["top", "bottom"]),
        ("Time;Tank;Tank\n;top;bottom", ["top", "bottom"]),
        ("Logger;RESOL;BS\nZeit;S1;S2", ["S1", "S2"]),
        ("Rig;two;east\nTime;in;out", ["in", "out"]),
    ],
)
def test_a_second_row_of_names_is_not_taken_for_units(heading, names):
    assert list(units(read(heading + "\n" + rows("{t};{v};20")))) == names


@pytest.mark.parametrize(
    ("heading", "row", "expected"),
    [
        ("Time      top      room", "{t}\t{v}\t20", {"top": None, "room": None}),
        ("Time top room", "{t}\t{v}\t20", {"top": None, "room": None}),
        ("Date Time top room", "{t}\t{v}\t20", {"top": None, "room": None}),
        ("Time [s] top [°C] room [°C]", "{s}\t{v}\t20", {"top [°C]": "degC", "room [°C]": "degC"}),
        ("Time   tank top   test room", "{t}\t{v}\t20", {"tank top": None, "test room": None}),
        ("Time   top   room", "2026-03-19\t13:{m}:00\t{v}\t20", {"top": None, "room": None}),
        ("Time   top   room\n       °C    °F", "{t}\t{v}\t20", {"top": "degC", "room": "degF"}),
        ("Time\ttop   room", "{t}\t{v}\t20", {"top": None, "room": None}),
        ("Time,top,room", "{t}\t{v}\t20", {"top": None, "room": None}),
        ("Time\ttop\troom", "{t};{v};20", {"top": None, "room": None}),
        ("Logged every time\nTime\ttop\troom", "{t}\t{v}\t20", {"top": None, "room": None}),
    ],
)
def test_headings_separated_otherwise_than_their_readings(heading, row, expected):
    log = read(heading + "\n" + rows(row))
    assert units(log) == expected
    assert_top(log, next(iter(expected)))


def test_spaced_headings_that_do_not_fit_name_no_column():
    assert list(units(read("Time tank top room\n" + rows("{t}\t{v}\t20")))) == ["column 2", "column 3"]


def events(pattern, count):
    return "".join(pattern.format(t=f"2026-03-18 {n // 60:02}:{n % 60:02}:00", n=n) + "\n" for n in range(count))


NOTES = {
    "notes": "Notes:\nDate and Time;Note\n" + events("{t};Battery at {n} %", 3),
    "notes with no heading": events("{t};Valve opened", 3),
    "notes in comments": events("# {t} valve {n} opened", 3),
    "events with codes": "Time;Code;Event\n" + events("{t};{n};Pump started", 5),
    "more events than readings": "Time;Code;Event\n" + events("{t};{n};Pump started", 300),
    "events with two numbers": "Time;Event;Channel;Limit\n" + events("{t};Alarm high;{n};65,0", 5),
    "many events with two numbers": "Time;Event;Channel;Limit\n" + events("{t};Alarm high;{n};65,0", 40),
    "numbered events": "No;Time;Message\n" + events("{n};{t};Door open", 30),
    "notes that are quantities": "Time;Note\n" + events("{t};{n} bar", 3),
}


@pytest.mark.parametrize("notes", NOTES)
@pytest.mark.parametrize("gap", ["", "\n"])
def test_dated_notes_above_the_readings(notes, gap):
    log = read(NOTES[notes] + gap + "Time;top;room\n" + rows("{t};{v};20", decimal=","))
    assert list(units(log)) == ["top", "room"]
    assert_top(log)


def test_many_events_above_readings_that_have_a_status():
    assert_top(read(NOTES["more events than readings"] + "Time;top;Pump\n" + rows("{t};{v};running")))


def test_readings_with_a_remark_each_are_not_taken_for_notes():
    summary = "\nTime;Mean\n" + rows("{t};61", end=3)
    assert_top(read("Time;top;State\n" + rows("{t};{v};Cooling down")))
    assert_top(read("Time;top;State\n" + rows("{t};{v};Cooling", end=2) + "Time;top;State\n" + rows("{t};{v};", 2)))
    assert refusal("Time;top;State\n" + rows("{t};{v};Cooling down") + summary) == ("columns_change", 15)


FIRST = "Time,top,room\n" + rows("{t},{v},20", end=6)


@pytest.mark.parametrize(
    "later",
    [
        "Time,top,room,new\n" + rows("{t},{v},20,7", 6),
        "Time,new,top,room\n" + rows("{t},7,{v},20", 6),
        "\nRestarted\nTime,room,new,top\n" + rows("{t},20,7,{v}", 6),
        "Time,new,top,room\n" + rows("{t},7,{v},20", 6, 9) + "Time,top,room,new\n" + rows("{t},{v},20,7", 9),
    ],
)
def test_columns_added_under_a_new_heading_are_matched_by_name(later):
    log = read(FIRST + later)
    assert_top(log)
    np.testing.assert_equal(log.column("new").values, [NAN] * 6 + [7] * 6)
    assert log.column("room").values.tolist() == [20] * 12
    assert severities(log)["columns_matched"] == "warning"


def test_a_column_is_added_where_one_heading_stands_over_date_and_time():
    first = "Time,top,room\n" + rows("2026-03-19,13:{m}:00,{v},20", end=4)
    log = read(first + "Time,new,top,room\n" + rows("2026-03-19,13:{m}:00,7,{v},20", 4))
    assert_top(log)
    np.testing.assert_equal(log.column("new").values, [NAN] * 4 + [7] * 8)


def test_a_column_that_a_new_heading_drops_is_missing_from_there_on():
    log = read("Time,room,top\n" + rows("{t},20,{v}", end=6) + "Time,top\n" + rows("{t},{v}", 6))
    assert_top(log)
    np.testing.assert_equal(log.column("room").values, [20] * 6 + [NAN] * 6)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Time,top,P [W]", "Time,top,P [kW]"),
        ("Time,top,P\n,°C,W", "Time,top,P\n,°C,kW"),
        ("Time,top,P\n,°C,W", ",°C,kW"),
    ],
)
def test_a_unit_that_changes_with_the_heading_is_converted(first, second):
    log = read(f"{first}\n" + rows("{t},{v},950", end=6) + f"{second}\n" + rows("{t},{v},1.05", 6))
    assert (log.column("P").unit, log.column("P").values.tolist()) == ("W", [950] * 6 + [1050] * 6)


def test_after_a_change_of_unit_a_heading_without_units_is_refused():
    text = "Time,top,P\n,°C,W\n" + rows("{t},{v},950", end=4) + "Time,top,P\n,°C,kW\n" + rows("{t},{v},1.05", 4, 8)
    assert refusal(text + "Time,P,top\n" + rows("{t},1.05,{v}", 8)) == ("columns_change", 13)


@pytest.mark.parametrize("start", [2, 6, 9])
def test_rows_that_grow_longer_keep_their_readings(start):
    log = read("Time,top,room\n" + rows("{t},{v},20", end=start) + rows("{t},{v},20,7,8", start))
    assert_top(log)
    np.testing.assert_equal(log.column("column 5").values, [NAN] * start + [8] * (12 - start))
    assert severities(log) == {"columns_added": "warning"}


def test_longer_rows_whose_new_field_could_be_anywhere_block_signing():
    log = read("Time,room,top\n" + rows("{t},20,{v}", end=6) + rows("{t},20,{v},60.85", 6))
    assert severities(log) == {"columns_added": "question"}


@pytest.mark.parametrize(
    "later",
    [
        rows("{t},7,{v},20", 6),
        "Time,a,b\n" + rows("{t},{v},20", 6),
        "Time,top,top,room\n" + rows("{t},7,{v},20", 6),
        "Time,top [°F],room\n" + rows("{t},{v},20", 6),
        "top,Time,room\n" + rows("{v},{t},20", 6, 9),
        "Zeit,room,top\n" + rows("{t},20,{v}", 6),
    ],
)
def test_columns_that_cannot_be_matched_are_refused(later):
    assert refusal(FIRST + later) == ("columns_change", 8)


def test_a_shorter_recording_above_whose_clock_stands_elsewhere_is_pointed_out():
    log = read("Time,top,room\n" + rows("{t},{v},20", end=3) + "No,Time,top,room\n" + rows("{n},{t},{v},20", 3))
    assert log.column("top").values.tolist() == TOP[3:]
    assert [(each.code, each.severity, each.line) for each in log.findings] == [("lines_skipped", "warning", 2)]


def test_a_repeated_heading_and_a_column_that_starts_late_change_nothing():
    heading = "Time,top,late\n,°C,W\n"
    log = read(heading + rows("{t},{v}", end=6) + heading + rows("{t},{v},7", 6))
    assert_top(log)
    assert codes(log.findings) == {"lines_skipped"}


@pytest.mark.parametrize(
    ("heading", "early", "late", "unit", "values"),
    [
        ("P", "950 W", "1,05 kW", "W", (950, 1050)),
        ("P", "1.05kW", "950W", "kW", (1.05, 0.95)),
        ("P", "950\xa0W", "1,050\xa0kW", "W", (950, 1050)),
        ("P", "950 W", "1.050,5 W", "W", (950, 1050.5)),
        ("P", "2 W", "950 mW", "W", (2, 0.95)),
        ("P", "0", "1,05 kW", "kW", (0, 1.05)),
        ("P [W]", "950", "1,05 kW", "W", (950, 1050)),
        ("P [W]", "0,95 kW", "1,05 kW", "W", (950, 1050)),
        ("P", "950 W", "-9999 kW", "W", (950, NAN)),
        ("P", "990 Wh", "1,01 kWh", "Wh", (990, 1010)),
        ("P", "-5,0°C", "50 °F", "degC", (-5, 10)),
        ("P", "6 l/min", "0,6 m³/h", "L/min", (6, 10)),
        ("P", "950 mV", "1,05 V", "mV", (950, 1050)),
        ("P", "45 %", "46 %", "%", (45, 46)),
        ("P;Unit", "950;W", "1,05;kW", "W", (950, 1050)),
        ("P;", "950;W", "1,05;kW", "W", (950, 1050)),
        ("P;Range", "950;W", "1,05;kW", "W", (950, 1050)),
        ("Einheit;P", "W;950", "kW;1,05", "W", (950, 1050)),
        ("P [kW];Unit", "950;W", "1,05;kW", "kW", (0.95, 1.05)),
        ("P;Unit", "950;W", "940;", "W", (950, 940)),
        ("P;Unit", "20;C", "68;F", "degC", (20, 20)),
    ],
)
def test_units_written_with_each_reading(heading, early, late, unit, values):
    text = rows("{t};" + early + ";{v}", end=6, decimal=",") + rows("{t};" + late + ";{v}", 6, decimal=",")
    log = read(f"Time;{heading};top\n{text}")
    assert_top(log)
    assert (log.column("P").unit, log.column("top").unit) == (unit, None)
    np.testing.assert_allclose(log.column("P").values, np.repeat(values, 6))


@pytest.mark.parametrize("separator", ", \t")
def test_one_heading_over_a_reading_and_its_unit(separator):
    text = "t[s],room,P,top\n" + rows("{s},20,°C,950,W,{v},°C", end=6) + rows("{s},20,°C,1.05,kW,{v},°C", 6)
    log = read(text.replace(",", separator))
    assert_top(log)
    assert units(log) == {"room": "degC", "P": "W", "top": "degC"}
    assert log.column("P").values.tolist() == [950] * 6 + [1050] * 6


def test_a_unit_stated_both_in_a_new_heading_and_beside_the_readings_is_not_applied_twice():
    first = "Time,top,P [W],Unit\n" + rows("{t},{v},950,W", end=6)
    log = read(first + "Time,top,P [kW],Unit\n" + rows("{t},{v},1.05,kW", 6))
    assert (log.column("P").valid_cells, severities(log)["unit_changes"]) == (0, "warning")


@pytest.mark.parametrize("heading", ["top,P unit,P", "top [°C],Unit,P [W]"])
def test_units_that_precede_their_readings_after_another_column(heading):
    log = read(f"Time,{heading}\n" + rows("{t},{v},W,950", end=6) + rows("{t},{v},kW,1.05", 6))
    assert_top(log)
    assert log.column("P").values.tolist() == [950] * 6 + [1050] * 6


@pytest.mark.parametrize(
    ("heading", "row"),
    [("Unit,P,Unit,top,Time", "{P},°C,{{v}},{{t}}"), ("Time,No,Unit,P,Unit,top", "{{t}},{{n}},{P},°C,{{v}}")],
)
def test_units_that_each_precede_their_reading(heading, row):
    log = read(heading + "\n" + rows(row.format(P="W,950"), end=6) + rows(row.format(P="kW,1.05"), 6))
    assert_top(log)
    assert (log.column("top").unit, log.column("P").values.tolist()) == ("degC", [950] * 6 + [1050] * 6)


def test_a_mark_that_could_mean_thousands_is_not_guessed_across_a_change_of_unit():
    log = read("Time;top;P\n" + rows("{t};{v};950 W", end=6, decimal=",") + rows("{t};{v};1.050 kW", 6, decimal=","))
    assert (log.column("P").valid_cells, severities(log)) == (0, {"unit_changes": "warning"})


def test_a_unit_that_changes_far_into_a_long_log(monkeypatch):
    monkeypatch.setattr(body, "_CHUNK_BYTES", 2000)
    lines = [f"{n} s,{'950 W,950,W' if n < 900 else '1.05 kW,1.05,kW'}\n" for n in range(1000)]
    log = read("Time,P,Q,Unit\n" + "".join(lines))
    assert log.time[-1] == 999
    assert log.column("P").values.tolist() == log.column("Q").values.tolist() == [950] * 900 + [1050] * 100
    assert [(each.code, each.line) for each in log.findings] == [("unit_converted", 902)] * 2


@pytest.mark.parametrize(
    ("heading", "early", "late"),
    [
        ("P", "950 W", "12 kWh"),
        ("P [°C]", "950 W", "950 W"),
        ("P;Unit", "950;W", "4;bar"),
        ("P;Unit", "1.05;kWatts", "950;W"),
        ("P;Unit", "950;", "1.05;kW"),
        ("P", "1.05 kW", "950"),
        ("P;Unit", "950;W", "1.05;kWatts"),
    ],
)
def test_a_column_whose_units_conflict_holds_no_readings(heading, early, late):
    log = read(f"Time;top;{heading}\n" + rows("{t};{v};" + early, end=8) + rows("{t};{v};" + late, 8))
    assert_top(log)
    assert (log.column("P").valid_cells, severities(log)) == (0, {"unit_changes": "warning"})


@pytest.mark.parametrize(
    ("heading", "early", "late"),
    [
        ("Status", "A", "S"),
        ("Wind", "W", "SW"),
        ("Wind", "W", "N"),
        ("Pump", "min", "max"),
        ("Tariff", "h", "l"),
        ("Pump", "min", "min"),
        ("", "L", "H"),
        ("Unit", "A", "B"),
        ("", "F", "T"),
        ("Remark", "", "10 min"),
    ],
)
@pytest.mark.parametrize("unit", ["", " [°C]"])
def test_words_that_resemble_units_leave_their_neighbours_alone(heading, early, late, unit):
    log = read(f"Time;top{unit};{heading}\n" + rows("{t};{v};" + early, end=10) + rows("{t};{v};" + late, 10))
    assert_top(log)
    assert (units(log), log.findings) == ({f"top{unit}": "degC" if unit else None}, [])


def test_campbells_smallest_integer_is_a_missing_value():
    heading = '"TOA5","Rig","CR1000"\n"TIMESTAMP","RECORD","top","pulses"\n"TS","RN","Deg C",""\n"","","Avg","Tot"\n'
    log = read(heading + rows('"{t}",{n},{v},4', end=11) + rows('"{t}",{n},{v},-2147483648', 11))
    np.testing.assert_equal(log.column("pulses").values, [4] * 11 + [NAN])
    assert log.column("pulses").error_codes == 1


@pytest.mark.parametrize("spelling", ["-2147483648", "-2.147484E+09", "-2.147483648e9", "-2.14748E+09", "-2.15E+09"])
def test_the_smallest_integer_is_known_after_rounding(spelling):
    log = read("Time,top,P\n" + rows("{t},{v},4", end=11) + rows("{t},{v}," + spelling, 11))
    np.testing.assert_equal(log.column("P").values, [4] * 11 + [NAN])


def test_a_toa5_file_whose_program_gains_a_sensor():
    station = '"TOA5","Rig","CR1000"\n'
    first = station + '"TIMESTAMP","RECORD","top"\n"TS","RN","Deg C"\n"","","Avg"\n' + rows('"{t}",{n},{v}', end=6)
    second = station + '"TIMESTAMP","RECORD","P","top"\n"TS","RN","W","Deg C"\n"","","Avg","Avg"\n'
    log = read(first + second + rows('"{t}",{n},950,{v}', 6))
    assert_top(log)
    assert units(log) == {"RECORD": None, "top": "degC", "P": "W"}


@pytest.mark.parametrize(
    ("heading", "earlier", "today"),
    [("Time          Top          Room\r\n", "column 2", "Top"), ('Time\t"Top\n(°C)"\tRoom\r\n', '(°C)"', "Top")],
)
def test_a_column_still_answers_to_the_name_that_the_plain_reader_gave_it(heading, earlier, today):
    log = read(heading + rows("{t}\t{v}\t20.5"))
    assert [column.name for column in log.columns if column.earlier_name == earlier] == [today]
