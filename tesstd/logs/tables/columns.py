"""The names and units of a table's columns, once the rows have had their say."""

import numpy as np
from numpy.typing import NDArray

from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cell_units import CellUnits
from tesstd.logs.tables.headings import Headings
from tesstd.logs.tables.layout import Layout
from tesstd.logs.tables.sections import Sections

# A heading may hold this many digits, as in "Time (GMT+01:00)".
_DIGITS_IN_A_HEADING = 4


def settle_columns(
    body: Body, layout: Layout, headings: Headings, clock_places: tuple[int, ...], missing: tuple[float, ...]
) -> tuple[list[str], list[str | None]]:
    """Bring each column of `body` under one name and into one unit. What that took is added to `headings.findings`."""
    if headings.row_times:
        return headings.columns(body.width)
    is_reading = _has_clock(body, clock_places[0])
    sections = Sections(body, layout, headings, is_reading, clock_places, missing)
    sections.align()
    cell_units = CellUnits(body, sections.names, is_reading, clock_places, missing, layout.decimal)
    cell_units.settle(sections.units, sections.converted)
    headings.findings += cell_units.findings
    return sections.names, sections.units


def _has_clock(body: Body, place: int) -> NDArray[np.bool_]:
    """The rows with digits where the clock is. That sets headings and footers apart without reading the stamps."""
    if place not in body.stamps:
        written = body.written_units.get(place)
        timed = ~np.isnan(body.numbers[place])
        return timed | ~np.isnan(written.numbers) if written else timed
    characters = body.stamps[place].view(np.uint8).reshape(body.count, -1)
    timed = characters[:, 0] - np.uint8(ord("0")) < 10
    # A stamp may open with a month's name.
    others = np.flatnonzero(~timed)
    digits = (characters[others] - np.uint8(ord("0")) < 10).sum(axis=1)
    timed[others[digits > _DIGITS_IN_A_HEADING]] = True
    few = others[(digits > 1) & (digits <= _DIGITS_IN_A_HEADING)]
    timed[few] = Stamps.read(body.stamps[place][few]).is_valid if len(few) else False
    return timed
