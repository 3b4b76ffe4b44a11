"""Columns that change part-way through a file: under a new heading, or in rows that simply grow longer."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError, Severity
from tesstd.logs.names import fold, split_heading
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cell_units import conversion_note, convert
from tesstd.logs.tables.cells import to_number
from tesstd.logs.tables.headings import (
    Headings,
    gives_units,
    is_unit_row,
    padded,
    split_at_spaces,
    without_comment_mark,
)
from tesstd.logs.tables.layout import Layout, Row, split_line
from tesstd.logs.tables.quoting import join_quoted_lines
from tesstd.logs.tables.symbols import is_unit_symbol
from tesstd.messages import Joined, Message, Plural, listed

Mask = NDArray[np.bool_]

# Fewer overlong rows in a run than this are damage, and not a new column.
_FEWEST_LONGER_ROWS = 3
# A new column is filled in nearly every row from its first on.
_SHARE_FILLED = 0.9
# Readings belong to the columns whose last readings they fit this many times better than any others.
_BETTER_FIT = 3


@dataclass(frozen=True)
class _Section:
    rows: slice
    headings: Headings


class Sections:
    """Moves each reading into the column of its name, and adds the new names to `headings`."""

    def __init__(
        self,
        body: Body,
        layout: Layout,
        headings: Headings,
        is_reading: Mask,
        clock_places: tuple[int, ...],
        missing: tuple[float, ...],
    ) -> None:
        self._body, self._layout, self._headings, self._is_reading = body, layout, headings, is_reading
        self._clock_places, self._missing = clock_places, missing
        self.names, self.units = headings.columns(body.width)
        self.converted: set[int] = set()
        """The columns whose unit changed under a new heading."""

    def align(self) -> None:
        sections = self._find() if self._headings.dialect in (None, "Campbell TOA5") else []
        self._admit_longer_rows(sections[0].rows.start if sections else self._body.count)
        if not sections:
            return
        first = replace(self._headings, titles=list(self._headings.titles))
        if len(self._body.fields_from) == 1:
            self._body.fields_from[0] = len(first.titles)
        places = [self._places(section, first) for section in sections]
        self._body.widen(max(len(self.names), *(len(section.headings.titles) for section in sections)))
        for section, targets in zip(sections, places, strict=True):
            self._body.move_columns(section.rows, targets)
            self._keep_units(section, targets)

    def _find(self) -> list[_Section]:
        """The stretches from the first heading on that differs from the file's own."""
        rows = np.flatnonzero(~self._is_reading)
        readings = np.flatnonzero(self._is_reading) if len(rows) else rows
        rows = rows[rows < readings[-1]] if len(readings) else readings
        lines = dict(zip(rows.tolist(), join_quoted_lines(list(self._body.lines(rows))), strict=True))
        own, clock = self._headings, self._clock_places[0]
        clock_title = _key(padded(own.titles, clock + 1)[clock])
        starts: dict[int, Headings] = {}
        latest = own
        for row, line in lines.items():
            stands_alone = row - 1 not in lines and row + 1 not in lines
            if stands_alone and (units := self._new_units(line, latest)):
                starts[row] = latest = replace(latest, units=units, line=self._body.line(row))
                continue
            if not clock_title or clock_title not in fold(line):
                continue
            following = int(readings[readings.searchsorted(row)])
            found = self._read_heading(
                [lines[each] for each in range(row, following) if lines[each].strip()], following
            )
            if len(found.titles) < 2 or _key(padded(found.titles, clock + 1)[clock]) != clock_title:
                continue
            self._body.heading_rows.add(row)
            same_titles = list(map(fold, found.titles)) == list(map(fold, latest.titles))
            if not same_titles or (found.units and list(map(fold, found.units)) != list(map(fold, latest.units))):
                starts[row] = latest = replace(found, line=self._body.line(row))
        ends = [*list(starts)[1:], self._body.count]
        return [_Section(slice(row, end), found) for (row, found), end in zip(starts.items(), ends, strict=False)]

    def _new_units(self, line: str, latest: Headings) -> Row:
        """The cells of a line that restates the row of units with a change, or none."""
        cells = split_line(line, self._layout.separator) if latest.units else []
        if len(cells) != len(latest.units) or cells == latest.units:
            return []
        changed = [new for new, old in zip(cells, latest.units, strict=True) if new != old]
        return cells if is_unit_row(cells) and all(map(is_unit_symbol, changed)) else []

    def _read_heading(self, lines: list[str], following: int) -> Headings:
        separator = self._layout.separator
        rows = [split_line(line, separator) for line in lines[:2]]
        if separator == " " or len(rows[0]) == 1:
            width = len(next(self._body.cells(np.array([following])))) - len(self._headings.unheaded)
            rows = [split_at_spaces(line, width) for line in lines[:2]]
            if len(rows[0]) != width:
                return Headings([])
        found = Headings(
            without_comment_mark(rows[0]), next((row for row in rows[1:] if gives_units(row, rows[0])), [])
        )
        for place in self._headings.unheaded:
            found.leave_unheaded(place)
        return found

    def _places(self, section: _Section, first: Headings) -> list[int]:
        """The column of the whole table for each of the section's own."""
        titles = section.headings.titles
        names, units = section.headings.columns(len(titles))
        known = [_key(name) for name in self.names]
        # Headings that repeat can be told apart only by their place.
        extends = list(map(fold, titles[: len(first.titles)])) == list(map(fold, first.titles))
        places: list[int] = []
        for place, (name, unit) in enumerate(zip(names, units, strict=True)):
            alike = [index for index, key in enumerate(known) if key == _key(name)]
            if extends and place < len(first.titles):
                places.append(place)
            elif " (column " in name and not extends:
                raise self._refusal(section, "A new heading starts here, in which several columns have the same name.")
            elif name in self.names:
                places.append(self.names.index(name))
            elif len(alike) == 1 and [_key(other) for other in names].count(_key(name)) == 1:
                places.append(alike[0])
            else:
                places.append(len(self.names))
                self._headings.titles = [*padded(self._headings.titles, len(self.names)), name]
                self.names.append(name)
                self.units.append(unit)
        fixed = {*self._clock_places, *self._body.stamps}
        moves_clock = any(place != target and {place, target} & fixed for place, target in enumerate(places))
        shared = [target for target in places if target < len(first.titles) and target not in fixed]
        if moves_clock or not shared or len(set(places)) < len(places) or len(self.names) > limits.LOG_COLUMNS:
            raise self._refusal(section, "A new heading with other columns starts here.")
        added = [self.names[target] for target in places if target >= len(known)]
        message = Message("finding.columns_matched", "A new heading starts here, and its columns were matched by name.")
        said = [message]
        if added:
            said.append(Message("finding.columns_matched.added", "It adds {columns}.", columns=listed(added)))
        self._find_out("columns_matched", Joined(said), section.rows.start)
        return places

    def _keep_units(self, section: _Section, places: list[int]) -> None:
        headings = section.headings
        names, units = headings.columns(len(places))
        rows = np.zeros(self._body.count, bool)
        rows[section.rows] = self._is_reading[section.rows]
        for own, (place, unit) in enumerate(zip(places, units, strict=True)):
            target, before = self.units[place], padded(self._headings.units, place + 1)[place]
            written = padded(headings.units, own + 1)[own]
            respelt = bool(written and before) and fold(written) != fold(before)
            is_in_doubt = respelt or place in self.converted
            if place not in self._body.numbers or (unit == target and unit) or not (unit or is_in_doubt):
                continue
            if not (unit and target and convert(self._body.numbers[place], rows, unit, target, self._missing)):
                earlier = target or before or "not stated"
                later = unit or written or "no stated unit"
                raise self._refusal(section, f"From here '{names[own]}' is in {later}; its unit was {earlier}.")
            self.converted.add(place)
            self._headings.findings.append(conversion_note(self._body, self.names[place], rows, unit, target))

    def _admit_longer_rows(self, end: int) -> None:
        """Take a run of longer rows, which lasts until row `end`, as new columns at the right."""
        body, titled = self._body, len(self._headings.titles)
        for place in range(titled or body.width, body.width + 1):
            if place not in body.numbers or np.isnan(np.fmax.reduce(body.numbers[place][:end], initial=np.nan)):
                continue
            readings = np.flatnonzero(self._is_reading[:end])
            filled = ~np.isnan(body.numbers[place][readings])
            start = int(filled.argmax())
            if not start or filled.sum() < max(_FEWEST_LONGER_ROWS, _SHARE_FILLED * (len(filled) - start)):
                continue
            before, after, last = body.cells(readings[[start - 1, start, -1]])
            misfits = _misfits(before, after, self._layout.decimal)
            if any(moving * _BETTER_FIT < staying for staying, moving in misfits):
                raise InputError.of(
                    "columns_change",
                    "From here the rows are longer, and their readings seem to have moved to other columns.",
                    "Export each recording as a file of its own, with its heading, and list the files under `file`.",
                    file=body.name,
                    line=body.line(int(readings[start])),
                )
            body.fields_from = {0: len(before), int(readings[start]): len(after)}
            body.widen(min(max(len(after), len(last)), limits.LOG_COLUMNS))
            self.names, self.units = self._headings.columns(body.width)
            more = Plural("count.fields", "{count} more field", "{count} more fields", count=len(after) - len(before))
            message = Message(
                "finding.columns_added",
                "From here the rows have {more}, with no heading. They were read as new columns at the right.",
                more=more,
            )
            is_unclear = any(moving < staying * _BETTER_FIT for staying, moving in misfits)
            self._find_out("columns_added", message, int(readings[start]), "question" if is_unclear else "warning")
            return

    def _find_out(self, code: str, message: str, row: int, severity: Severity = "warning") -> None:
        remedy = "Check with `tesstd inspect` that each name has its own readings."
        if severity == "question":
            remedy = "The readings would also fit other columns. Export each recording with its own heading."
        self._headings.findings.append(
            Finding(
                code=code,
                severity=severity,
                message=message,
                remedy=remedy,
                file=self._body.name,
                line=self._body.line(row),
            )
        )

    def _refusal(self, section: _Section, message: str) -> InputError:
        remedy = "Export each recording as a file of its own, and list the files under `file`."
        remedy += " If the lines above are not readings, give this line as `header_line` under the test's `reader`."
        return InputError.of("columns_change", message, remedy, file=self._body.name, line=section.headings.line)


def _key(title: str) -> str:
    return fold(split_heading(title)[0])


def _misfits(before: Row, after: Row, decimal: str) -> list[tuple[float, float]]:
    """For each place at which new fields could stand: how far the readings from there on jump if they stay, or move."""
    old, new = (np.array([to_number(cell, decimal) for cell in row]) for row in (before, after))
    added = len(new) - len(old)

    def jump(place: int, shift: int) -> float:
        return float(np.nansum(np.abs(old[place:] - new[place + shift : len(old) + shift])))

    places = np.flatnonzero(~np.isnan(old)).tolist() if added > 0 else []
    return [(jump(place, 0), jump(place, added)) for place in places]
