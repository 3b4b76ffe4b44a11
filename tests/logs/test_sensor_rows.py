"""Logs with a row per reading."""

from datetime import datetime

import pytest
from exports import UTC, lines, names, questions, read, series, stamp
from rig import codes

from tesstd import InputError

SENSORS = {"top": {t: 60.5 - t / 60 for t in range(0, 600, 60)}, "room": {t: 20.25 + t for t in range(5, 600, 120)}}
BY_SENSOR = [(t, name, value) for name, readings in SENSORS.items() for t, value in readings.items()]
ORDERS = {"by sensor": BY_SENSOR, "by time": sorted(BY_SENSOR), "newest first": sorted(BY_SENSOR, reverse=True)}
INFLUX = (
    "#group,false,false,true,true,false,false,true,true,true",
    "#datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,double,string,string,string",
    "#default,_result,,,,,,,,",
    ",result,table,_start,_stop,_time,_value,_field,_measurement,sensor",
)
QUERY = "2026-04-13T00:00:00Z,2026-04-14T00:00:00Z"
STYLES = {
    "Home Assistant": ("entity_id,state,last_changed", "{name},{value},{iso}.000Z"),
    "InfluxDB 2, fields": ("\n".join(INFLUX), f",,0,{QUERY},{{iso}}Z,{{value}},{{name}},store,rig2"),
    "InfluxDB 2, tags": ("\n".join(INFLUX), f",,0,{QUERY},{{iso}}Z,{{value}},temperature,store,{{name}}"),
    "InfluxDB 1": ("name,time,sensor,value", "store,{unix}000000000,{name},{value}"),
    "InfluxDB 1, tags": ("name,tags,time,value", "store,{name},{unix}000000000,{value}"),
    "Ignition": ("tagpath,value,quality,t_stamp", "{name},{value},192,{unix}000"),
    "WinCC": ('"VarName";"TimeString";"VarValue";"Validity";"Time_ms"', '"{name}";"{german}";{comma};1;{serial}'),
    "historian": ("DateTime,TagName,Value,vValue,Quality,QualityDetail", "{iso},{name},{value},{value},0,192"),
    "PI": ("Tag\tTimestamp\tValue\tUnits\tStatus", "{name}\t{iso}\t{value}\tdegC\tGood"),
    "database": ("id,sensor_name,recorded_at,temperature", "{t},{name},{iso},{value}"),
    "German": ("Zeit;Messstelle;Messwert;Einheit", "{german};{name};{comma};°C"),
    "elapsed": ("time [s],channel,reading", "{t},{name},{value}"),
}


def export(style, readings):
    heading, row = STYLES[style]
    return lines(
        heading,
        *(
            row.format(
                t=t,
                name=name,
                value=value,
                comma=str(value).replace(".", ","),
                iso=stamp(t, "%Y-%m-%dT%H:%M:%S"),
                german=stamp(t, "%d.%m.%Y %H:%M:%S"),
                unix=1776067200 + t,
                serial=f"{(46125 + (28800 + t) / 86400) * 1e6:.4f}".replace(".", ","),
            )
            for t, name, value in readings
        ),
    )


def by_name(log):
    return {name: series(log, name) for name in names(log)}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("style", STYLES)
def test_each_sensor_becomes_a_column(style, order):
    log = read(export(style, ORDERS[order]))
    assert (by_name(log), log.findings) == (SENSORS, [])
    assert log.column("top").on_change == (style == "Home Assistant")


@pytest.mark.parametrize("style", ["Home Assistant", "WinCC"])
def test_a_single_sensor_bears_its_name(style):
    assert by_name(read(export(style, BY_SENSOR[:10]))) == {"top": SENSORS["top"]}


def test_a_file_for_each_sensor_or_for_each_period():
    in_time = ORDERS["by time"]
    for parts in ((BY_SENSOR[:10], BY_SENSOR[10:]), (in_time[:8], in_time[8:])):
        assert by_name(read(*(export("PI", part) for part in parts))) == SENSORS


def test_states_that_are_no_numbers_are_missing():
    readings = [(0, "top", "unavailable"), (10, "top", 60.5), (20, "top", "unknown"), (30, "top", 60.25)]
    readings += [(0, "switch.pump", "on"), (15, "switch.pump", "off"), (0, "room", 20.5)]
    log = read(export("Home Assistant", readings))
    assert (series(log, "top"), len(log.column("top").values)) == ({10: 60.5, 30: 60.25}, 4)
    assert series(log, "room") == {0: 20.5}


def test_home_assistant_with_the_attributes_of_a_water_heater():
    rows = [f"{name},{value},{stamp(t, UTC)},," for t, name, value in BY_SENSOR]
    rows += [f"water_heater.store,eco,{stamp(t, UTC)},55.5,60" for t in (0, 100)]
    log = read(lines("entity_id,state,last_changed,current_temperature,temperature", *rows))
    assert {name: series(log, name) for name in SENSORS} == SENSORS


def test_influxdb_repeats_its_annotations_for_each_table():
    text = "\n".join(export("InfluxDB 2, fields", part) for part in (BY_SENSOR[:10], BY_SENSOR[10:]))
    log = read(text.replace("\n", "\r\n"))
    assert (by_name(log), questions(log)) == (SENSORS, set())


def test_a_name_takes_every_label_that_it_needs():
    rows = (
        f",,0,{QUERY},{stamp(t, UTC)},{value},{field},store,{place}"
        for field, place, value in (("T", "in", 60.5), ("T", "out", 40.5), ("flow", "in", 3.5))
        for t in (0, 10)
    )
    log = read(lines(*INFLUX, *rows))
    assert {name: series(log, name)[10] for name in names(log)} == {"T in": 60.5, "T out": 40.5, "flow in": 3.5}


def test_a_pivoted_query_is_an_ordinary_table():
    rows = (f",,0,{QUERY},{stamp(10 * n, UTC)},store,6{n}.5,2{n}.5" for n in range(3))
    log = read(lines(",result,table,_start,_stop,_time,_measurement,top,room", *rows))
    assert (series(log, "top"), log.clock.column) == ({0: 60.5, 10: 61.5, 20: 62.5}, "_time")


def test_wincc_marks_its_own_stops():
    text = export("WinCC", ORDERS["by time"]) + '"$RT_OFF$";"13.04.2026 08:10:00";0;2;46125340277,7778\n'
    log = read(text + '"$RT_COUNT$";17;;;\n')
    assert ({name: series(log, name) for name in SENSORS}, questions(log)) == (SENSORS, set())


@pytest.mark.parametrize(("good", "bad"), [("Good", "Bad_NotConnected"), ("192", "0"), ("0", "2147483648"), ("1", "0")])
def test_a_reading_of_bad_quality_is_missing(good, bad):
    rows = (f"{stamp(t)},{name},{0 if t == 120 else value},{bad if t == 120 else good}" for t, name, value in BY_SENSOR)
    log = read(lines("Time,Tag,Value,Quality", *rows))
    assert series(log, "top") == {t: value for t, value in SENSORS["top"].items() if t != 120}
    assert [(finding.code, finding.line) for finding in log.findings] == [("bad_quality", 4)]


def test_each_sensor_has_its_own_unit():
    rows = [f"{stamp(t)},{name},{t + 1},{unit}" for t in (0, 10) for name, unit in (("top", "°C"), ("heater", "kW"))]
    log = read(lines("Time,Tag,Value,Unit", *rows))
    assert [(column.name, column.unit) for column in log.columns] == [("top", "degC"), ("heater", "kW")]
    assert (series(log, "heater"), log.findings) == ({0: 1, 10: 11}, [])


def test_sensors_in_like_units_each_keep_theirs():
    rows = [f"{stamp(t)},{name},{t + 1},{unit}" for t in (0, 10) for name, unit in (("pump", "W"), ("heater", "kW"))]
    log = read(lines("Zeit,Messstelle,Wert,Einheit", *rows))
    assert (series(log, "heater"), log.column("heater").unit) == ({0: 1, 10: 11}, "kW")


def test_units_in_the_cells_are_each_sensors_own():
    rows = [f"{stamp(t)},{name},{t + 1} {unit}" for t in (0, 10) for name, unit in (("pump", "W"), ("heater", "kW"))]
    log = read(lines("Time,Tag,Value", *rows))
    assert [(column.unit, series(log, column.name)) for column in log.columns] == [
        ("W", {0: 1, 10: 11}),
        ("kW", {0: 1, 10: 11}),
    ]


def test_a_sensor_whose_unit_changes_is_converted():
    rows = (f"{stamp(10 * n)},heater,{cell}" for n, cell in enumerate(["900,W", "950,W", "1.5,kW"]))
    log = read(lines("Time,Tag,Value,Unit", *rows))
    assert (series(log, "heater"), log.column("heater").unit) == ({0: 900, 10: 950, 20: 1500}, "W")


def test_a_sensor_whose_unit_changes_its_kind_is_refused():
    rows = (f"{stamp(10 * n)},heater,{cell}" for n, cell in enumerate(["900,W", "950,W", "1.5,kWh"]))
    with pytest.raises(InputError, match=r"line 4.*heater.*W to kWh"):
        read(lines("Time,Tag,Value,Unit", *rows))


def test_several_readings_in_a_row_for_each_device():
    rows = (f"{stamp(t)},{name},{value + t},5{t}" for t in (0, 10, 20) for name, value in (("top", 60), ("room", 20)))
    log = read(lines("Time,Sensor,Temp,Humidity", *rows))
    assert series(log, "room Temp") == {0: 20, 10: 30, 20: 40}


@pytest.mark.parametrize("heading", ["Time,Sensor,Value", "Time,Channel,Temp", "Time,sensor_id,Temp"])
def test_sensors_may_be_numbered(heading):
    rows = (f"{stamp(t + n)},{101 + n},{20 + 40 * n + t}" for t in (0, 10, 20) for n in (0, 1))
    assert series(read(lines(heading, *rows)), "102") == {1: 60, 11: 70, 21: 80}


@pytest.mark.parametrize("heading", ["Time,Channel,Value", "Time,Channel,Temp"])
def test_a_scan_of_many_numbered_channels(heading):
    rows = (f"{stamp(t)},{100 + n},{n + t}" for t in (0, 10, 20) for n in range(40))
    assert series(read(lines(heading, *rows)), "139") == {0: 39, 10: 49, 20: 59}


def test_names_that_share_each_time_are_sensors_under_any_heading():
    rows = (f"{stamp(t)},{name},{t},50" for t in (0, 10, 20) for name in SENSORS)
    assert series(read(lines("Time,Position,Temp,Humidity", *rows)), "room Temp") == {0: 0, 10: 10, 20: 20}


@pytest.mark.parametrize("first_rows", [3, 30])
def test_influxdb_tables_with_different_tags_are_refused(first_rows):
    first = (f",,0,{QUERY},{stamp(t, UTC)},60.5,top,store,rig2" for t in range(first_rows))
    second = (f",,1,{QUERY},{stamp(t, UTC)},20.5,room,store,lab,rig2" for t in range(10))
    with pytest.raises(InputError, match="other columns"):
        read(lines(INFLUX[-1], *first, "", INFLUX[-1].replace("sensor", "place,sensor"), *second))


def test_two_sensors_under_one_name_are_a_question():
    rows = (f"{stamp(t)},T,{value}" for t in (0, 10, 20) for value in (60.5, 20.5))
    assert "sensor_name_shared" in questions(read(lines("Time,Tag,Value", *rows)))


def test_the_repeated_hour_of_autumn_is_not_shuffled():
    times = ["02:30", "02:50", "02:10", "02:30", "03:10"]
    rows = (f"2026-10-25 {time}:05,{name},{n}" for n, time in enumerate(times) for name in SENSORS)
    log = read(lines("Time,Tag,Value", *rows), timezone="Europe/Berlin")
    assert series(log, "top") == {0: 0, 1200: 1, 2400: 2, 3600: 3, 6000: 4}


def test_times_of_day_pass_midnight_for_every_sensor():
    start = datetime(2026, 4, 13, 23, 59, 58)
    log = read(lines("Time,Tag,Value", *(f"{stamp(t, '%H:%M:%S', start)},{n},{v}" for t, n, v in sorted(BY_SENSOR))))
    assert by_name(log) == SENSORS


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Mode", ["charge"] * 3 + ["rest"] * 3),
        ("Pump", ["on", "off"] * 3),
        ("Name", ["Rig 2"] * 6),
        ("Name", ["charge", "charge", "rest", "rest", "charge", "charge"]),
        ("Sensor", ["Pt100"] * 6),
        ("Signal", ["good", "good", "weak", "weak", "good", "good"]),
        ("Signal", ["71", "72", "71", "73", "72", "71"]),
        ("Channel", ["1"] * 6),
        ("Remark", ["", "valve opened", "", "", "door", ""]),
    ],
)
def test_a_word_in_an_ordinary_table_names_no_sensor(heading, cells):
    log = read(lines(f"Time,{heading},Top", *(f"{stamp(10 * n)},{cell},6{n}.5" for n, cell in enumerate(cells))))
    assert (series(log, "Top"), log.column("Top").rows) == ({10 * n: 60.5 + n for n in range(6)}, None)


def test_whole_numbers_under_sensor_may_be_its_readings():
    log = read(lines("Time,Sensor,Reading", *(f"{stamp(10 * n)},{20 + n // 3},{n}" for n in range(9))))
    assert names(log) == ["Sensor", "Reading"]


def test_a_single_sensor_answers_to_its_heading_too():
    log = read(lines("Time,Name,Value", *(f"{stamp(10 * n)},top,6{n}.5" for n in range(3))))
    assert series(log, "Value") == series(log, "top") == {0: 60.5, 10: 61.5, 20: 62.5}


@pytest.mark.parametrize(
    ("times", "values", "on_change"),
    [
        ([0, 7, 50, 61, 200, 230, 500], [1, 2, 3, 4, 5, 6, 7], True),
        ([0, 7, 50, 61, 200, 230, 500], [1, 1, 2, 2, 3, 3, 3], False),
        ([0, 10, 20, 30, 40, 50, 60], [1, 2, 3, 4, 5, 6, 7], False),
        ([0, 10, 20, 30, 40, 500, 510, 520, 530], [5, 6, 5, 6, 0, 5, 6, 5, 6], True),
        ([0, 10, 20, 30, 40, 500, 510, 520, 530], [5, 6, 5, 6, 7, 5, 6, 5, 6], False),
    ],
    ids=["irregular", "repeats", "regular", "silent at rest", "gap"],
)
def test_a_series_written_on_change_is_recognised(times, values, on_change):
    readings = BY_SENSOR + [(t, "flow", value) for t, value in zip(times, values, strict=True)]
    log = read(export("Ignition", readings))
    assert (log.column("flow").on_change, codes(log.findings)) == (on_change, set())
