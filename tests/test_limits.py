import io

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter
from PIL import Image

from tesstd import InputError, limits, read_log
from tesstd.documents.parse import parse_document
from tesstd.files import read_file
from tesstd.inputs import InputFile
from tesstd.submission.pictures import check_picture
from tesstd.web.uploads import UploadedInputs


@pytest.mark.parametrize(
    ("limit", "said", "remedy"),
    [
        (limits.LOG_BYTES, "1000.1 MB; the limit is 1000 MB for a log.", "several files"),
        (limits.DOCUMENT_BYTES, "1.1 MB; the limit is 1 MB for a submission", "YAML"),
        (limits.LOGO_BYTES, "5 MB for a logo.", "fewer pixels"),
        (limits.FONT_BYTES, "100 MB for a font.", "TrueType"),
        (limits.KEY_BYTES, "1 MB for a key", ".p12"),
        (limits.CRL_BYTES, "50 MB for a revocation list.", "CA"),
        (limits.PDF_BYTES, "1000 MB for a PDF.", "certificate"),
    ],
)
def test_a_file_one_byte_too_large_is_told_its_own_limit_and_remedy(tmp_path, limit, said, remedy):
    path = tmp_path / "large"
    with path.open("wb") as file:
        file.truncate(limit + 1)
    with pytest.raises(InputError) as raised:
        read_file(path, limit=limit)
    path.unlink()
    (fault,) = raised.value.faults
    assert (fault.code, fault.file) == ("file_too_large", str(path))
    assert said in fault.message
    assert remedy in fault.remedy


def test_an_uploaded_logo_is_not_sent_to_the_command_line_which_has_the_same_limit():
    with pytest.raises(InputError, match=r"5 MB for a logo\. Save the logo"):
        UploadedInputs({"logo.png": bytes(limits.LOGO_BYTES + 1)}).read("logo.png", "logo")


def test_a_logo_with_too_many_pixels_is_told_apart_from_a_damaged_one():
    png = io.BytesIO()
    Image.new("1", (5001, 5000)).save(png, "PNG")
    with pytest.raises(InputError, match="more pixels than the limit of 25,000,000"):
        check_picture(InputFile("logo.png", "logo", png.getvalue()), "logo")
    with pytest.raises(InputError, match="damaged"):
        check_picture(InputFile("logo.png", "logo", png.getvalue()[:20]), "logo")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: " + "[" * 30 + "]" * 30, "20 levels of nesting. Look for brackets"),
        ("a: &a 1\nb: [" + "*a, " * 1002 + "]", "1000 aliases. Write out"),
        ("a: [" + "x, " * 50_000 + "]", "50000 values, aliases expanded. Shorten"),
    ],
    ids=["nesting", "aliases", "values"],
)
def test_each_limit_of_a_document_has_its_own_remedy(text, said):
    with pytest.raises(InputError, match=said):
        parse_document(text.encode(), "s.yaml")


def test_too_long_a_preamble_is_named(tmp_path):
    (tmp_path / "log.csv").write_text("remark\n" * (limits.PREAMBLE_LINES + 5) + "t,T\n0,20\n1,21\n")
    with pytest.raises(InputError, match="limit is 3000 lines above the first reading"):
        read_log(tmp_path / "log.csv")


def test_too_long_a_tdms_file_is_not_called_unreadable(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LOG_CELLS", 10)
    with TdmsWriter(tmp_path / "log.tdms") as writer:
        writer.write_segment([ChannelObject("rig", "T", np.arange(11.0))])
    with pytest.raises(InputError, match=r"has 11 values; the limit is 10\. Export only the period"):
        read_log(tmp_path / "log.tdms")
