"""Campbell Scientific TOA5: the station, names, units and processing fill four lines, and units may all be blank."""

from tesstd.logs.tables.headings import Headings
from tesstd.logs.tables.layout import Layout


def headings(layout: Layout) -> Headings | None:
    station = next((index for index, row in enumerate(layout.above[:-2]) if row[:1] == ["TOA5"]), None)
    if station is None:
        return None
    below = [index for index in range(station + 1, len(layout.above)) if layout.above[index]]
    if len(below) < 2:
        return None
    return Headings(layout.above[below[0]], layout.above[below[1]], below[0] + 1, "Campbell TOA5")
