"""Bringing a text log's bytes and lines into one form."""

import codecs
import re

from tesstd import limits
from tesstd.encodings import SAMPLE_BYTES, detect_encoding
from tesstd.errors import InputError


def prepare_text(data: bytes, name: str, declared: str | None) -> tuple[bytes, str, str]:
    """Bytes in which digits, separators and line feeds are ASCII; their encoding; and the file's own."""
    found, mark_length = detect_encoding(data)
    encoding = original = found if mark_length or not declared else _known_encoding(declared, name)
    data = data[mark_length:]
    # The last three can spell half a character, which no result can hold.
    if encoding.startswith(("utf-16", "utf-32", "utf-7", "unicode-escape", "raw-unicode-escape")):
        data, encoding = data.decode(encoding, errors="replace").encode(errors="replace"), "utf-8"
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
