"""TRNSYS printer output: TIME counts hours, and the file does not say so."""

import re

from tesstd.logs.tables.headings import Headings, is_unit_row
from tesstd.logs.tables.layout import Layout


def headings(layout: Layout) -> Headings | None:
    line = next((index for index, row in enumerate(layout.above) if row[:1] == ["TIME"]), None)
    if line is None or not re.fullmatch(r"[+-]\d[.,]\d{6,}E[+-]\d+", layout.sample[0][0]):
        return None
    units = next((row for row in layout.above[line + 1 :] if is_unit_row(row)), [])
    return Headings(layout.above[line], units, line + 1, "TRNSYS", time_unit="h")
