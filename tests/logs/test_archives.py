"""OpenDocument spreadsheets, and logs packed as .gz or .zip."""

import bz2
import gzip
import io
import zipfile

import pytest
from rig import codes, values

from tesstd import InputError, limits
from tesstd.logs.containers import packing, workbook
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log

LOG = "t [s];top [°C]\n0;61,5\n10;61,25\n20;60,75\n".encode("cp1252")
TOP = [61.5, 61.25, 60.75]


def read(data, **options):
    return parse_log([("log", data)], ReadOptions(**options))


def refusal(data, **options):
    with pytest.raises(InputError) as raised:
        read(data, **options)
    assert all(fault.file and fault.remedy for fault in raised.value.faults)
    return codes(raised.value.faults)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def cell(kind, value, more=""):
    if kind == "string":
        paragraphs = "".join(f"<text:p>{line}</text:p>" for line in value.split("\n"))
        return f'<table:table-cell office:value-type="string" {more}>{paragraphs}</table:table-cell>'
    attribute = "value" if kind == "float" else f"{kind}-value"
    return f'<table:table-cell office:value-type="{kind}" office:{attribute}="{value}" {more}/>'


def row(*cells, repeats=1):
    return f'<table:table-row table:number-rows-repeated="{repeats}">{"".join(cells)}</table:table-row>'


def ods(*rows, prologue=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    content = (
        f"{prologue}<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Data">{"".join(rows)}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def spreadsheet(kind="float", times=(0, 10, 20)):
    # LibreOffice pads a sheet with empty cells up to its last row and column.
    padding = '<table:table-cell table:number-columns-repeated="16380"/>'
    heading = "Time (s)" if kind == "float" else "Time"
    return ods(
        row(cell("string", heading), cell("string", "top\n(°C)"), cell("string", "a"), cell("string", "b")),
        *(
            row(cell(kind, time), cell("float", top), cell("float", 20, 'table:number-columns-repeated="2"'), padding)
            for time, top in zip(times, TOP, strict=True)
        ),
        row(padding, repeats=1048572),
    )


@pytest.mark.parametrize(
    ("kind", "times"),
    [
        ("float", (0, 10, 20)),
        ("date", ("2026-04-03T23:59:50", "2026-04-04", "2026-04-04T00:00:10")),
        ("time", ("PT08H00M00S", "PT08H00M10S", "PT08H00M20S")),
        ("time", ("PT23H59M50S", "PT24H00M00S", "PT24H00M10S")),
    ],
)
def test_an_opendocument_spreadsheet(kind, times):
    log = read(spreadsheet(kind, times))
    assert (log.time.tolist(), log.readings[0].sheet) == ([0, 10, 20], "Data")
    assert (log.column("top").unit, log.column("top").values.tolist()) == ("degC", TOP)
    assert log.column("b").values.tolist() == [20] * 3


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (ods(row(cell("float", 1, 'table:number-columns-repeated="16000"'), repeats=10**6)), "workbook_too_large"),
        (ods(row(cell("string", "x" * 1000), repeats=10**6)), "workbook_too_large"),
        (ods(row(cell("string", 'a<text:s text:c="2000000000"/>'))), "workbook_too_large"),
        (ods(row(cell("string", "&a;")), prologue='<!DOCTYPE d [<!ENTITY a "b">]>'), "workbook_damaged"),
        (ods(row(cell("float", 1), repeats="many")), "workbook_damaged"),
        (ods("<table:table-row>"), "workbook_damaged"),
    ],
    ids=["cells", "text", "spaces", "entities", "no number", "unclosed"],
)
def test_a_spreadsheet_past_the_limits_is_refused_before_it_is_loaded(monkeypatch, data, code):
    monkeypatch.delattr(workbook, "CalamineWorkbook")
    assert refusal(data) == {code}


PACKED = {
    "gz": gzip.compress(LOG),
    "gz in two parts": gzip.compress(LOG[:20]) + gzip.compress(LOG[20:]),
    "ods in gz": gzip.compress(spreadsheet()),
    "zip": zipped({"run/": "", "run/log.csv": LOG}),
    "zip from macOS": zipped({"log.csv": LOG, "__MACOSX/._log.csv": LOG, ".DS_Store": b"\0"}),
    "zip with a letter": zipped({"readme.txt": "Dear colleague,\nhere is the log.\n", "log.csv": LOG}),
    "ods in zip": zipped({"log.ods": spreadsheet()}),
}


@pytest.mark.parametrize("kind", PACKED)
def test_a_packed_log_reads_as_the_plain_one(kind):
    log = read(PACKED[kind])
    assert (log.time.tolist(), log.column("top").values.tolist(), log.findings) == ([0, 10, 20], TOP, [])


def test_a_packed_log_is_evaluated_as_the_plain_one(bench):
    test = bench.add("cool-down")
    plain = values(bench.evaluate())
    (bench.folder / "log.csv.gz").write_bytes(gzip.compress((bench.folder / test["file"]).read_bytes()))
    test["file"] = "log.csv.gz"
    assert values(bench.evaluate()) == plain


def test_of_several_logs_in_an_archive_one_must_be_named():
    data = zipped({"a/short.csv": LOG, "a/long.csv": LOG + b"30;60,5\n", "b.ods": spreadsheet()})
    log = read(data)
    assert log.readings[0].sheet == "a/long.csv"
    assert [(each.code, each.severity) for each in log.findings] == [("sheet_assumed", "question")]
    for name in ("a/short.csv", "short.csv", "short", "b.ods/Data"):
        log = read(data, sheet=name)
        assert (log.column("top").values.tolist(), log.findings) == (TOP, [])
    assert refusal(data, sheet="c.csv") == {"sheet_missing"}


def with_field(data, offset, value):
    """A zip file with a field of its directory overwritten."""
    place = data.index(b"PK\x01\x02") + offset
    return data[:place] + value + data[place + len(value) :]


def test_two_files_of_one_name_in_an_archive_are_refused():
    assert refusal(zipped({"a.csv": LOG, "b.csv": LOG}).replace(b"b.csv", b"a.csv")) == {"archive_damaged"}


FAULTY = {
    "gz cut short": (gzip.compress(LOG)[:-9], "archive_damaged"),
    "zip cut short": (zipped({"log.csv": LOG})[:-30], "archive_damaged"),
    "changed digit": (zipped({"log.csv": LOG}, zipfile.ZIP_STORED).replace(b"61,5", b"71,5"), "archive_damaged"),
    "password": (with_field(zipped({"log.csv": LOG}), 8, b"\1"), "archive_damaged"),
    "bzip2 in zip": (zipped({"log.csv": LOG}, zipfile.ZIP_BZIP2), "archive_damaged"),
    "bzip2": (bz2.compress(LOG), "log_binary"),
    "empty": (zipped({}), "log_empty"),
    "gz in gz": (gzip.compress(gzip.compress(LOG)), "archive_nested"),
    "zip in zip": (zipped({"log.zip": zipped({"log.csv": LOG})}), "archive_nested"),
    "a faulty log beside a sound one": (
        zipped({"a.csv": LOG, "b.csv": "t;P\n0;950\n1;1,050\n"}),
        "decimal_mark_ambiguous",
    ),
    "too many files": (zipped({f"{n}.csv": LOG for n in range(limits.ARCHIVE_FILES + 1)}), "archive_too_large"),
}


@pytest.mark.parametrize("kind", FAULTY)
def test_a_faulty_archive_is_refused(kind):
    data, code = FAULTY[kind]
    assert refusal(data) == {code}


@pytest.mark.parametrize("kind", ["gz", "zip", "zip that understates its size", "zip of several files"])
def test_unpacking_stops_at_the_limit(monkeypatch, kind):
    monkeypatch.setattr(limits, "ARCHIVE_SMALL_BYTES", 2 * limits.MB)
    zeros = bytes(8 * limits.MB)
    data = {
        "gz": lambda: gzip.compress(zeros),
        "zip": lambda: zipped({"log.csv": zeros}),
        "zip that understates its size": lambda: with_field(zipped({"log.csv": zeros}), 24, b"\1\0\0\0"),
        "zip of several files": lambda: zipped({f"{n}.csv": zeros[: limits.MB] for n in range(8)}),
    }[kind]()
    assert refusal(data) == {"archive_too_large"}


def test_no_more_is_unpacked_than_the_limit_and_one_piece():
    stream = io.BytesIO(bytes(8 * limits.MB))
    with pytest.raises(packing.OversizeError):
        packing.read_at_most(stream, 2 * limits.MB)
    assert stream.tell() == 3 * limits.MB
