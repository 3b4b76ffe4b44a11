"""Finding a text file's encoding, and bringing its lines into one form."""

import codecs
import re

from tesstd import limits
from tesstd.errors import InputError

SAMPLE_BYTES = 200_000
WINDOWS_WESTERN = "cp1252"
OTHER_CODE_PAGES = ("cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp850", "mac_roman", "cp932", "gbk", "cp949")

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Two kana or common kanji in a row, or one of Shift-JIS's three ways to write °C.
_SHIFT_JIS_SIGNS = re.compile(rb"(?:[\x81-\x9f][\x40-\xfc]){2}|\x81[\x8b\x8e]|\xdfC")
_SIGNS = (
    ("cp850", re.compile(rb"\xf8[CF]\b")),
    ("mac_roman", re.compile(rb"\xa1[CF]\b")),
    ("cp1251", re.compile(rb"[\xc0-\xff]{4}")),
)


def _decodes(sample: bytes, encoding: str) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(sample, final=len(sample) < SAMPLE_BYTES)
    except UnicodeError:
        return False
    return True


def detect_encoding(data: bytes) -> tuple[str, int]:
    """The likeliest encoding, and the length of the byte-order mark."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding, len(mark)
    sample = data[:SAMPLE_BYTES]
    even, odd = sample[:2000:2].count(0), sample[1:2000:2].count(0)
    if max(even, odd) > len(sample[:2000]) / 4 > 4 * min(even, odd):
        return ("utf-16-le" if odd > even else "utf-16-be"), 0
    if _decodes(sample, "utf-8"):
        return "utf-8", 0
    if _SHIFT_JIS_SIGNS.search(sample) and _decodes(sample, "cp932"):
        return "cp932", 0
    return next((encoding for encoding, sign in _SIGNS if sign.search(sample)), WINDOWS_WESTERN), 0


def prepare_text(data: bytes, name: str, declared: str | None) -> tuple[bytes, str, str]:
    """Bytes in which digits, separators and line feeds are ASCII; their encoding; and the file's own."""
    found, mark_length = detect_encoding(data)
    encoding = original = found if mark_length or not declared else _known_encoding(declared, name)
    data = data[mark_length:]
    if encoding.startswith(("utf-16", "utf-32")):
        data, encoding = data.decode(encoding, errors="replace").encode(), "utf-8"
    # A logger that loses power leaves NULs at the end; DOS programs leave Ctrl-Z.
    data = data.rstrip(b"\0\x1a")
    sample = data[:SAMPLE_BYTES]
    if not sample.strip():
        raise InputError.of("log_empty", "The log is empty.", "Export it from the logger again.", file=name)
    if len(sample.translate(None, bytes(range(9)))) < 0.98 * len(sample):
        raise InputError.of(
            "log_binary", "This is not a text file.", "Export it from the logger's software as CSV or xlsx.", file=name
        )
    if re.search(rb"\r[^\n]", sample):
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _refuse_long_lines(data, name)
    return data, encoding, original


def _known_encoding(declared: str, name: str) -> str:
    try:
        b"0,0\n".decode(declared, errors="replace")
    except (LookupError, ValueError):
        raise InputError.of(
            "unknown_encoding",
            f"'{declared}' is not a known encoding.",
            "Use a name such as utf-8, utf-16, cp1252, cp1250 or shift_jis.",
            file=name,
        ) from None
    return codecs.lookup(declared).name


def _refuse_long_lines(data: bytes, name: str) -> None:
    position = 0
    while len(data) - position > limits.LINE_BYTES:
        line_end = data.rfind(b"\n", position, position + limits.LINE_BYTES + 1)
        if line_end < 0:
            raise InputError.of(
                "line_too_long",
                f"This line is longer than the limit of {limits.LINE_BYTES} bytes.",
                "Export the log with one reading of each channel per line.",
                file=name,
                line=data.count(b"\n", 0, position) + 1,
            )
        position = line_end + 1
