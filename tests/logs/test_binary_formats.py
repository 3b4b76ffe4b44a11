import zipfile
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
from nptdms import ChannelObject, TdmsWriter
from rig import codes

from tesstd import InputError, limits, read_log

START = datetime(2026, 4, 3, 23, 59, 50)


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "times",
    [
        [START + timedelta(seconds=10 * n) for n in range(3)],
        [time(23, 59, 50), time(0, 0, 0), time(0, 0, 10)],
        [time(23, 59, 50), datetime(1900, 1, 1), datetime(1900, 1, 1, 0, 0, 10)],
        [timedelta(hours=30, seconds=10 * n) for n in range(3)],
    ],
)
def test_a_workbook_with_a_cover_a_title_and_numbers_typed_as_text(tmp_path, times):
    rows = [
        [],
        [None, 'Rig "2"'],
        [None, "Time", "Top\n(°C)", "b"],
        *([None, *row] for row in zip(times, [1.234, "2,5", 3], ["0,5"] * 3, strict=True)),
    ]
    log = read_log(workbook(tmp_path / "log.xlsx", Cover=[["Operator", "A"]], Empty=[], Data=rows))
    assert (log.time.tolist(), log.column("top").values.tolist(), log.column("top").unit) == (
        [0, 10, 20],
        [1.234, 2.5, 3],
        "degC",
    )
    assert (log.readings[0].sheet, log.place(0)[1], "sheet_assumed" in codes(log.findings)) == ("Data", 4, False)


def test_a_choice_between_sheets_is_a_question(tmp_path):
    path = workbook(tmp_path / "log.xlsx", One=[["t [s]", "T"], [0, 1], [1, 2]], Two=[["t [s]", "T"], [0, 3], [1, 4]])
    assert codes(read_log(path).findings) == {"sheet_assumed"}
    assert read_log(path, sheet="two").column("T").values.tolist() == [3, 4]
    with pytest.raises(InputError, match="Did you mean 'Two'"):
        read_log(path, sheet="Twoo")


def test_oversized_and_damaged_workbooks_are_refused(tmp_path, monkeypatch):
    path = workbook(tmp_path / "log.xlsx", Data=[["t [s]", "T"], [0, 1], [1, 2]])
    book = openpyxl.load_workbook(path)
    book.active["XFD1048576"] = 1
    book.save(tmp_path / "sparse.xlsx")
    with pytest.raises(InputError, match="spans 17179869184 cells"):
        read_log(tmp_path / "sparse.xlsx")
    (tmp_path / "cut.xlsx").write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="cannot be opened"):
        read_log(tmp_path / "cut.xlsx")
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", limits.MB)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 2 * limits.MB)
    with pytest.raises(InputError, match=r"unpacks to 2\.1 MB; the limit is 1 MB"):
        read_log(path)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LOG_BYTES", limits.MB)
    (tmp_path / "log.csv").write_bytes(b"0,1\n" * limits.MB)
    with pytest.raises(InputError, match="the limit is 1 MB"):
        read_log(tmp_path / "log.csv")


@pytest.mark.parametrize("waveform", [True, False])
def test_tdms(tmp_path, waveform):
    start = np.datetime64("2026-04-03T08:00:00")
    properties = {"unit_string": "Deg C"} | ({"wf_increment": 0.5, "wf_start_time": start} if waveform else {})
    channels = [ChannelObject("Rig", "top", np.array([61.5, 61.25, 61.0]), properties)]
    if not waveform:
        channels.append(ChannelObject("Rig", "Time", start + np.arange(3) * np.timedelta64(500, "ms")))
    with TdmsWriter(tmp_path / "log.tdms") as writer:
        writer.write_segment(channels)
    log = read_log(tmp_path / "log.tdms")
    assert (log.time.tolist(), log.clock.first_time) == (
        pytest.approx([0, 0.5, 1], abs=1e-5),
        "2026-04-03T08:00:00+00:00",
    )
    assert (log.column("top").values.tolist(), log.column("top").unit) == ([61.5, 61.25, 61.0], "degC")
