"""Mappings and DataFrames as inputs. The cool-down's heat-loss rate is 2 W/K in closed form."""

import hashlib
import json
from datetime import date, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest
import yaml
from rig import EXAMPLES, channels_of, codes, cooling

import tesstd
from tesstd.documents.mappings import to_yaml
from tesstd.documents.parse import parse_document
from tesstd.logs.frames import to_csv
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log

FRAME = cooling()
READINGS = FRAME.drop(columns="t")
ELAPSED = pd.to_timedelta(FRAME["t"].to_numpy(), unit="s")
# Berlin's clocks went back at 03:00 that night.
NIGHT = pd.Timestamp("2025-10-25 22:00", tz="Europe/Berlin") + ELAPSED


@pytest.fixture
def mapping(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = {"procedure": "cool-down", "file": "log.csv", "origin": "simulated", "channels": channels_of(FRAME)}
    return bench.data | {"tests": [test]}


def faults(mapping, logs):
    with pytest.raises(tesstd.InputError) as raised:
        tesstd.evaluate(mapping, logs=logs)
    assert all(fault.remedy for fault in raised.value.faults)
    return raised.value.faults


def with_units(frame, units):
    return frame.set_axis(pd.MultiIndex.from_arrays([frame.columns, units]), axis=1)


FRAMES = {
    "default index": FRAME,
    "filtered rows": FRAME.set_axis(np.arange(len(FRAME)) * 3 + 7),
    "named index": FRAME.set_index("t").rename_axis("time [s]"),
    "index that repeats a column": FRAME.set_index("t", drop=False),
    "naive dates": READINGS.set_axis(pd.Timestamp("2025-06-01 08:00:00.25") + ELAPSED),
    "dates in a zone": READINGS.set_axis(NIGHT),
    "dates in a column": READINGS.assign(when=NIGHT.tz_convert("America/St_Johns")),
    "dates as text": READINGS.set_axis(NIGHT.astype(str)),
    "dates beside elapsed time": FRAME.rename(columns={"t": "time"}).set_axis(NIGHT),
    "periods": READINGS.set_axis(pd.period_range("2025-06-01", periods=len(FRAME), freq="min")),
    "durations": READINGS.set_axis(ELAPSED),
    "durations with any name": READINGS.set_axis(ELAPSED.rename("since start")),
    "units": with_units(FRAME, ["s", "°C", "°C", "°C"]),
    "units and durations": with_units(READINGS, ["degC"] * 3).set_axis(ELAPSED),
    "units and dates": with_units(READINGS.assign(sun=1.0), ["°C", "°C", "°C", "W/m2"]).set_axis(NIGHT),
    "units in the index's name": with_units(FRAME, ["s", "°C", "°C", "°C"]).set_index(("t", "s")),
    "float32": FRAME.astype("float32"),
    "nullable": FRAME.convert_dtypes().mask((FRAME["T1"][100] == FRAME) & (FRAME.columns == "T1")),
    "objects": FRAME.astype(object),
    "other columns": FRAME.assign(pump=FRAME["t"] > 99, note='a, "b"\nc', state=pd.Categorical(["on"] * len(FRAME))),
}


@pytest.mark.sampled(9)
@pytest.mark.parametrize("kind", FRAMES)
def test_a_frame_gives_the_heat_loss_rate_that_made_it(mapping, kind):
    frame, before = FRAMES[kind], FRAMES[kind].copy()
    if "t" not in frame.columns.get_level_values(0):
        del mapping["tests"][0]["channels"]["time"]
    test = tesstd.evaluate(mapping, logs={"log.csv": frame}).tests[0]
    assert (test.verdict, test.log.rows, test.log.end_s) == ("valid", 721, 12 * 3600)
    assert test.indices["ua"].value == pytest.approx(2.0, rel=2e-3)
    assert not [finding for finding in test.findings if finding.severity == "question"]
    pd.testing.assert_frame_equal(frame, before)


def test_every_digit_is_written():
    numbers = np.random.default_rng(1).standard_normal(50) * 10.0 ** np.arange(-25, 25)
    frame = pd.DataFrame({"double": numbers, "single": numbers.astype("f4"), "count": 2**62 + np.arange(50)})
    cells = np.array([line.split(",") for line in to_csv(frame, "log.csv").decode().splitlines()[1:]])
    for place, (_, column) in enumerate(frame.items()):
        assert (cells[:, place].astype(column.dtype) == column).all()


def test_the_file_is_plain_csv():
    frame = pd.DataFrame(
        {"Top,\nleft": pd.array([20.1, None], "Float32"), 'a "b"': pd.array([True, None]), 3: [True, "x\r\ny"]},
        index=pd.DatetimeIndex(["2025-10-26 00:30:00.5Z", "2025-10-26 01:30:00.0Z"]).tz_convert("Europe/Berlin"),
    )
    assert to_csv(frame, "log.csv").decode() == (
        'time,"Top, left","a ""b""",3\n2025-10-26T02:30:00.500+02:00,20.1,1,1\n2025-10-26T02:30:00.000+01:00,,,x y\n'
    )


@pytest.mark.parametrize("heading", ["Top, left", "Top\n(°C)", "Top;\tleft|x", 'the "top"', "Верх", 1, 0.25])
def test_a_column_is_found_by_its_label(mapping, heading):
    mapping["tests"][0]["channels"]["layers"][1]["column"] = heading
    test = tesstd.evaluate(mapping, logs={"log.csv": FRAME.rename(columns={"T2": heading})}).tests[0]
    assert test.indices["ua"].value == pytest.approx(2.0, rel=2e-3)


@pytest.mark.parametrize("names", [("top", "bottom"), ("C", "F")])
def test_a_level_that_holds_no_units_is_part_of_the_name(names):
    frame = FRAME[["T1", "T2"]].set_axis(pd.MultiIndex.from_product([["Tank"], names]), axis=1).set_axis(ELAPSED)
    log = parse_log([("log.csv", to_csv(frame, "log.csv"))], ReadOptions())
    assert [(column.name, column.unit) for column in log.columns] == [(f"Tank {name}", None) for name in names]


def test_units_that_contradict_the_frame_are_refused(mapping):
    assert codes(faults(mapping, {"log.csv": with_units(FRAME, ["s", "°F", "°C", "°C"])})) == {"unit_conflict"}
    mapping["tests"][0]["channels"]["time"]["unit"] = "min"
    assert codes(faults(mapping, {"log.csv": READINGS.set_axis(ELAPSED.rename("t"))})) == {"unit_conflict"}


def test_a_mapping_reads_back_as_it_was_meant():
    texts = ["0123", "1.10", "06:30", "NO", "null", "a: b # c", "two\nlines\u2028", "\xa0°C", "", " x ", "1,5 m", "😀"]
    mapping = {
        "texts": texts,
        "numbers": (np.int64(3), np.float32(0.1), np.bool_(True), np.array([1.5, 2]), None),
        "nested": [[{"a": [1]}, []], {}, {"b": {"c": {}}}],
        "dates": [date(2025, 6, 1), pd.Timestamp("2025-06-01"), np.datetime64("2025-06-01T08:30")],
        "window": {"start": timedelta(minutes=1.5), "end": pd.Timestamp("2025-06-02", tz="Europe/Berlin")},
        7: [Path("logs") / "a b.csv", ZoneInfo("Europe/Berlin")],
    }
    assert parse_document(to_yaml(mapping, "s.yaml").encode(), "s.yaml").data == {
        "texts": texts,
        "numbers": [3, 0.1, True, [1.5, 2.0], None],
        "nested": mapping["nested"],
        "dates": ["2025-06-01", "2025-06-01", "2025-06-01 08:30:00"],
        "window": {"start": "90 s", "end": "2025-06-02 00:00:00+02:00"},
        "7": ["logs/a b.csv", "Europe/Berlin"],
    }


@pytest.mark.thorough
def test_a_mapping_finds_its_files_from_the_current_folder(monkeypatch):
    monkeypatch.chdir(EXAMPLES / "demo")
    mapping = yaml.safe_load(Path("submission.yaml").read_bytes())
    given, filed = tesstd.evaluate(mapping), tesstd.evaluate("submission.yaml")
    assert [test.indices for test in given.tests] == [test.indices for test in filed.tests]
    assert given.inputs[1:] == filed.inputs[1:]


def test_logs_take_the_place_of_a_submission_files_own(bench):
    bench.add("cool-down", file="./log1.csv")
    content = cooling(ua=3.0).to_csv(index=False, sep=";", decimal=",").encode()
    result = tesstd.evaluate(bench.write(), logs={Path("log1.csv"): content})
    assert result.tests[0].indices["ua"].value == pytest.approx(3.0, rel=2e-3)
    assert hashlib.sha256(content).hexdigest() in [file.sha256 for file in result.inputs]


def test_a_certificate_embeds_the_mapping_and_the_frame_and_recomputes(mapping, certify, keys, tmp_path):
    test = mapping["tests"][0]
    del test["channels"]["time"]
    test |= {"window": {"start": NIGHT[10]}, "date": date(2025, 10, 25), "reader": {"missing_values": [np.int8(-127)]}}
    certificate = certify(mapping, logs={"log.csv": FRAMES["dates in a zone"]})
    assert [path.name for path in tmp_path.iterdir()] == ["out.pdf"]
    assert certificate.result.tests[0].log.start_s == 600
    [noted] = [each for each in certificate.result.tests[0].findings if each.code == "reader_overridden"]
    assert (noted.key, noted.line) == ("tests #1 > reader > missing_values", None)
    assert tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True, extract=tmp_path / "files").valid
    [embedded] = (tmp_path / "files").rglob("log.csv")
    again = pd.read_csv(embedded, dtype=str)
    assert again.drop(columns="time").map(float).equals(READINGS)
    assert (pd.to_datetime(again["time"], utc=True) == NIGHT).all()
    assert json.dumps(tesstd.evaluate(embedded.parent).to_dict()) == json.dumps(certificate.result.to_dict())


@pytest.mark.parametrize("value", ["300", "3 m", float("nan"), pd.NA, {300}, FRAME, b"300 L", "\ud800", 1j], ids=type)
def test_a_fault_in_a_mapping_names_its_key_and_no_line(mapping, value):
    mapping["store"]["volume"] = value
    [fault] = faults(mapping, {"log.csv": FRAME})
    assert str(fault).startswith("store > volume: ")


def test_a_mapping_that_holds_itself_is_refused(mapping):
    mapping["remarks"] = [mapping, mapping]
    assert codes(faults(mapping, None)) == {"bad_structure"}


def test_a_fault_in_a_frame_names_its_row(mapping):
    frame = FRAME.copy()
    frame.loc[12, "t"] = 5.0
    for given in (frame, with_units(frame, ["s", "°C", "°C", "°C"])):
        [fault] = faults(mapping, {"log.csv": given})
        assert str(fault).startswith("log.csv, column 't', row .iloc[12]: The clock runs backwards")


def test_a_question_that_blocks_signing_names_its_row(mapping, certify):
    del mapping["tests"][0]["channels"]["time"]
    frame = cooling(step=30).drop(columns="t")
    frame.index = pd.date_range("2025-06-01", periods=len(frame), freq="30s").floor("min")
    with pytest.raises(tesstd.InputError, match=r"^log.csv, row \.iloc\[1\]") as raised:
        certify(mapping, logs={"log.csv": frame})
    assert codes(raised.value.faults) == {"seconds_lost"}


def test_row_numbers_are_not_taken_for_seconds(mapping):
    del mapping["tests"][0]["channels"]["time"]
    [fault] = faults(mapping, {"log.csv": READINGS})
    assert (fault.code, "rename_axis" in fault.remedy) == ("no_clock", True)


def test_a_misspelt_log_is_refused_although_a_file_has_the_right_name(mapping):
    FRAME.to_csv("log.csv", index=False)
    [fault] = faults(mapping, {"Log.csv": FRAME})
    assert str(fault) == "logs['Log.csv']: No test uses this log. Use the name under a test's `file`: log.csv."


@pytest.mark.parametrize(
    ("logs", "words"),
    [
        (FRAME, "not a mapping"),
        ({"log.csv": FRAME["T1"]}, "Series, not a DataFrame"),
        ({"log.csv": "log.csv"}, "str, not a DataFrame"),
        ({"log.csv": None}, "not a DataFrame"),
        ({1: FRAME}, "not a file name"),
        ({"log.csv": FRAME, "./log.csv": FRAME}, "same file"),
        ({"log.csv": FRAME[:0]}, "empty"),
        ({"log.csv": FRAME.assign(z=1j)}, "complex"),
        ({"log.csv": pd.DataFrame(FRAME.to_numpy())}, "mistaken for readings"),
        ({"log.csv": pd.DataFrame(np.zeros((2, 2001)))}, "limit is 2000"),
        ({}, "no such file"),
    ],
)
def test_what_is_no_log_is_refused(mapping, logs, words):
    assert words in str(faults(mapping, logs)[0])


@pytest.mark.parametrize("submission", [FRAME, None, {}, {"tests": 3}, {"tests": [{"file": 3}]}], ids=type)
def test_what_is_no_submission_is_refused(submission):
    assert faults(submission, {"log.csv": FRAME})


def test_reader_settings_of_the_loggers_file_are_not_applied_to_a_frame(mapping):
    mapping["tests"][0]["reader"] = {"first_data_line": 14, "separator": "comma"}
    assert [fault.key for fault in faults(mapping, {"log.csv": FRAME})] == ["tests #1 > reader > first_data_line"]
