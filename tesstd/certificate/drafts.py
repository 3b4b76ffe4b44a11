"""A report is a draft, and may replace an earlier one. Any other file could be a certificate."""

import os
from pathlib import Path

from tesstd import limits
from tesstd.files import read_file

REPORT_COMMENT = b"% tesstd report\n"
# A report of any release is known by its title, its keyword or that comment.
_REPORT_MARKS = (b"/Title (Test report ", b"/Keywords (tesstd report)", REPORT_COMMENT)


def is_earlier_report(path: Path) -> bool:
    existing = read_file(path, limit=limits.PDF_BYTES) if os.path.lexists(path) else b""
    return any(mark in existing for mark in _REPORT_MARKS) and b"/ByteRange" not in existing
