"""Finding the encoding of a text file."""

import codecs
import re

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

# The letters that the Western and Central European code pages write with the same bytes. `è` may be a Czech `č`.
_SHARED_LETTERS = "áâäçéëíîóôöúüßÁÂÄÇÉËÍÎÓÔÖÚÜ"
# Two bytes past ASCII in a row are one Chinese or Korean character, or UTF-8, unless they are such a pair.
_LETTER_PAIRS = "öß|üß|ää|öö|éé|ÄÄ"
_LONE = r"(?<![^\x00-\x7f\xa0])(?:{})(?![^\x00-\x7f\xa0])"
_UNIT_SIGNS = re.compile(_LONE.format(r"°(?![A-Za-z]{2})|º(?=[CF]\b)|℃|(?<=[mt])[²³](?![^\W\d])|·"))
_WESTERN_TEXT = re.compile(
    _LONE.format(
        rf"(?<=[A-Za-z])(?:{_LETTER_PAIRS}|[{_SHARED_LETTERS}’°])|[{_SHARED_LETTERS}](?=[A-Za-z])"
        r"|(?<![A-Za-z])[±µ§©®€×–—„“”‘«»]|[®™“”«»](?![A-Za-z])"
    )
)


def doubtful_word(text: str, encoding: str) -> str | None:
    """A word that may have been typed with other letters than those which the guessed encoding gives it."""
    for word in text.replace("\xa0", " ").split():
        rest = _UNIT_SIGNS.sub("?", word)
        if not (_WESTERN_TEXT.sub("?", rest) if encoding == WINDOWS_WESTERN else rest).isascii():
            return word
    return None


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
