import csv
import gzip
import io
import json
import zipfile
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tesstd import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log

CLOCKS = [
    "%Y-%m-%dT%H:%M:%S",
    "%d.%m.%Y %H:%M:%S",
    "%m/%d/%Y %I:%M:%S %p",
    "%d/%m/%y %H:%M:%S:000",
    "%H:%M:%S",
    "%d.%m.%Y|%H:%M:%S",
    "%d %b %Y %H:%M:%S",
    None,
]
PREAMBLES = [
    [],
    [["Rig 2"]],
    [["Interval:", "10"], ["Start:", "2026-01-01 10:00"], []],
    [["Channel", "Gain", "Offset"], *[[str(n), "1", "0"] for n in range(101, 131)]],
    [["Date", "Note"], ["2000-12-30 10:00:00", "Battery at 4 %"], ["2000-12-30 11:00:00", "Started"], []],
    [["Date", "Code", "Event"], *[[f"2000-12-30 10:{n}:00", str(n), "Pump started"] for n in range(10, 40)]],
]
READING = st.integers(-4000, 15000).map(lambda hundredths: hundredths / 100).filter(lambda value: value != -88.8)
UNIT_PLACES = ["heading", "broken heading", "row", "row with unknown units", "cell", "next column"]


def zipped(content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(zipfile.ZipInfo("log.csv"), content)
    return stream.getvalue()


def heading_rows(lead, names, unit_place):
    if unit_place == "row":
        return [lead + names, [""] * len(lead) + ["°C"] * len(names)]
    if unit_place == "row with unknown units":
        return [lead + [f"{name} (°C)" for name in names] + ["Sun"], [""] * (len(lead) + len(names)) + ["W/m2"]]
    forms = {"heading": ["{} (°C)"], "broken heading": ["{}\n(°C)"], "cell": ["{}"], "next column": ["{}", "Unit {}"]}
    return [lead + [form.format(name) for name in names for form in forms[unit_place]]]


def reading_cells(values, unit_place, decimal, missing, in_fahrenheit):
    cells = []
    for value in values:
        is_converted = in_fahrenheit and unit_place in ("cell", "next column")
        number, unit = (f"{value * 1.8 + 32:.4f}", "°F") if is_converted else (f"{value:.2f}", "°C")
        cell = number.replace(".", decimal) + (f" {unit}" if unit_place == "cell" else "")
        cells += [missing if np.isnan(value) else cell] + [unit] * (unit_place == "next column")
    return cells + ["800"] * (unit_place == "row with unknown units")


@st.composite
def logs(draw):
    """A table, and the bytes of one of the ways to write it."""
    width = draw(st.integers(1, 5))
    row = st.lists(READING | st.just(np.nan), min_size=width, max_size=width)
    readings = [draw(st.lists(READING, min_size=width, max_size=width)), *draw(st.lists(row, min_size=2, max_size=12))]
    seconds = np.cumsum(
        [0, *draw(st.lists(st.integers(1, 900), min_size=len(readings) - 1, max_size=len(readings) - 1))]
    )
    start = draw(st.datetimes(datetime(2001, 1, 1), datetime(2060, 1, 1)))
    clock, decimal, missing = (
        draw(st.sampled_from(choices)) for choices in (CLOCKS, ".,", ["", "NAN", "9.9E+37", "BURNOUT", "-2147483648"])
    )
    lead = ["t [s]"] if clock is None else ["Date", "Time"] if "|" in clock else ["Time"]
    names = [f"Fühler {number}" for number in range(width)]
    unit_place = draw(st.sampled_from(UNIT_PLACES))
    unit_changes_at = draw(st.integers(1, 20))
    # Until this row, the first sensor is not in the file.
    added_at = draw(st.integers(2, 20)) if width > 1 else len(readings)
    first = int(added_at < len(readings))
    rows = heading_rows(lead, names[first:], unit_place)
    for index, (second, values) in enumerate(zip(seconds.tolist(), readings, strict=True)):
        if index == added_at:
            first, values[0] = 0, 20
            rows += heading_rows(lead, names, unit_place)
        values[:first] = [np.nan] * first
        stamp = (start + timedelta(seconds=second)).strftime(clock).split("|") if clock else [str(second)]
        in_fahrenheit = index >= unit_changes_at and index != added_at
        rows.append(stamp + reading_cells(values[first:], unit_place, decimal, missing, in_fahrenheit))
    rows = draw(st.sampled_from(PREAMBLES)) + rows + draw(st.sampled_from([[], [[]], [["End of data"]]]))
    if draw(st.booleans()):
        rows = [row + [""] * (2 * width + 4 - len(row)) for row in rows]
    text = io.StringIO()
    style = {"delimiter": ",;\t", "lineterminator": ["\n", "\r\n", "\r"], "quoting": [csv.QUOTE_MINIMAL, csv.QUOTE_ALL]}
    if unit_place == "broken heading":
        # Python leaves a line feed unquoted where lines end in a bare carriage return.
        style["quoting"] = [csv.QUOTE_ALL]
    csv.writer(text, **{key: draw(st.sampled_from(choices)) for key, choices in style.items()}).writerows(rows)
    content = text.getvalue().encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))
    packed = [content] * 4 + [gzip.compress(content, mtime=0), zipped(content)]
    return names, seconds, readings, draw(st.sampled_from(packed))


@settings(max_examples=400)
@given(logs())
def test_any_table_in_any_style_reads_back_the_same(written):
    names, seconds, readings, content = written
    log = parse_log([("log.csv", content)], ReadOptions())
    assert log.time.tolist() == seconds.tolist()
    np.testing.assert_allclose(np.transpose([log.column(name).values for name in names]), readings, atol=1e-11)
    assert {log.column(name).unit for name in names} == {"degC"}


PIECES = [
    b",",
    b";",
    b"\t",
    b" ",
    b"\n",
    b"\r",
    b'"',
    b"\0",
    b"1",
    b"0.5",
    b"1e400",
    b"12:00",
    b"2026-01-01",
    b"+99:00",
    b"Time",
    b"\xff",
    b"-",
    b"9" * 30,
    b"TOA5",
    b"True",
    b" kW",
    b"W",
    b"Unit",
]
NOISE = st.lists(st.sampled_from(PIECES), max_size=40).map(b"".join) | st.binary(max_size=200)


def reads_or_refuses(content):
    try:
        log = parse_log([("log.csv", content)], ReadOptions())
    except InputError as error:
        return all(fault.file and fault.remedy for fault in error.faults)
    return bool(json.dumps(log.to_dict(), allow_nan=False)) and (np.diff(log.time) >= 0).all()


@settings(max_examples=500)
@given(
    st.sampled_from([b"", b"", b"t,T\n0,1\n", b"PK\x03\x04", b"\x1f\x8b", b"TDSm", b"\xd0\xcf\x11\xe0", b"\xff\xfe"]),
    NOISE,
)
def test_arbitrary_bytes_give_a_log_or_our_own_error(start, noise):
    assert reads_or_refuses(start + noise)


@pytest.mark.thorough
@settings(max_examples=300)
@given(logs(), st.floats(0, 1), st.integers(0, 30), NOISE)
def test_a_damaged_log_gives_a_log_or_our_own_error(written, where, lost, noise):
    content = written[-1]
    place = int(where * len(content))
    assert reads_or_refuses(content[:place] + noise[:20] + content[place + lost :])
