"""Units that are written with each reading, in its cell or in the next. Each column is brought to a single one."""

import re

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, listing
from tesstd.logs.names import fold, is_counter_heading, split_heading, unit_of_cell
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cells import OVERLOAD, Kind, blank_sentinels, certain_mark, kind_of, split_unit
from tesstd.logs.tables.symbols import is_unit_symbol, split_prefix
from tesstd.messages import OR, Joined, Message, reading_count
from tesstd.units import find_unit

Mask = NDArray[np.bool_]

_UNIT_HEADING = re.compile(r"(?<![a-z])(units?|uom|unité|unidad|unità|eenheid)(?![a-z])|einheit|単位", re.IGNORECASE)
_SENSOR_HEADING = re.compile(r"sensor|entity|tag|name|channel|kanal|field|variable|point|signal", re.IGNORECASE)
# Fewer cells than this with a unit that no channel takes, in a column that is otherwise blank, are remarks.
_FEWEST_READINGS = 4
# If a sensor's name changes with the unit this many times, it does so throughout.
_CHANGES_EXAMINED = 20
# Readings that differ by more than this factor are nearer to a thousandfold apart than to equal.
_HALF_A_PREFIX = 1000**0.5


class _ConflictError(Exception):
    """A column cannot be brought into one unit."""

    def __init__(self, row: int, reason: str) -> None:
        self.row, self.reason = row, reason


class CellUnits:
    def __init__(
        self,
        body: Body,
        names: list[str],
        is_reading: Mask,
        clock_places: tuple[int, ...],
        missing: tuple[float, ...],
        decimal: str,
    ) -> None:
        self._body, self._names, self._is_reading = body, names, is_reading
        self._clock_places, self._missing, self._decimal = clock_places, missing, decimal
        self._unit_columns = {place for place in body.written_units if self._holds_only_units(place)}
        self.findings: list[Finding] = []

    def _holds_only_units(self, place: int) -> bool:
        written = self._body.written_units[place]
        units = self._is_reading & (written.codes > 0) & np.isnan(written.numbers)
        filled = self._is_reading & (self._body.is_text[place] | ~np.isnan(self._body.numbers[place]))
        is_labelled = place < len(self._names) and _UNIT_HEADING.search(self._names[place])
        return bool(2 * units.sum() > filled.sum() or (is_labelled and units.any()))

    def settle(self, units: list[str | None], converted: set[int]) -> None:
        """Convert the body's numbers, and enter in `units` what each column is then in."""
        for place, written in sorted(self._body.written_units.items()):
            if place >= len(units):
                continue
            codes = np.where(self._is_reading, written.codes, 0)
            has_number = ~np.isnan(written.numbers)
            owner: int | None = place
            try:
                if (codes[has_number] > 0).any():
                    units[place] = self._from_cells(place, codes * has_number, units[place])
                elif place in self._unit_columns and (owner := self._owner(place, codes, units)) is not None:
                    units[owner] = self._from_neighbour(owner, place, codes, units[owner], owner in converted)
            except _ConflictError as conflict:
                self._leave_out(place if owner is None else owner, conflict)

    def _leave_out(self, place: int, conflict: _ConflictError) -> None:
        """The test may not need this column, so the rest of the log stays readable."""
        values = self._body.numbers[place]
        self._body.is_text[place] |= ~np.isnan(values)
        values[:] = np.nan
        self.findings.append(
            Finding(
                code="unit_changes",
                severity="warning",
                message=Message(
                    "finding.unit_changes", "{conflict} The column's readings were left out.", conflict=conflict.reason
                ),
                remedy="If the test needs them, set the instrument to one unit and export the log again.",
                file=self._body.name,
                line=self._body.line(conflict.row),
                column=self._names[place],
            )
        )

    def _from_cells(self, place: int, codes: NDArray[np.int32], stated: str | None) -> str | None:
        if self._are_remarks(place, codes, stated) or self._has_row_per_sensor(codes):
            return stated
        with_unit = codes > 0
        self._body.numbers[place][with_unit] = self._body.written_units[place].numbers[with_unit]
        self._body.is_text[place][with_unit] = False
        return self._unify(place, codes, stated)

    def _are_remarks(self, place: int, codes: NDArray[np.int32], stated: str | None) -> bool:
        """Whether the cells with a unit are occasional remarks, such as "10 min", and not the column's readings."""
        count, found = np.count_nonzero(codes), self._units_in(codes)
        alike = all(_conversion(unit, stated or found[0]) for unit in found)
        if 2 * count >= self._is_reading.sum() or (alike and stated):
            return False
        texts = np.count_nonzero(self._body.is_text[place] & self._is_reading & (codes == 0))
        fewest = 1 if unit_of_cell(found[0]) and not find_unit(found[0], "time") else _FEWEST_READINGS
        is_outnumbered = count < fewest or count < texts or count < self._unmarked(place, codes).sum()
        return bool(is_outnumbered) or not (alike or stated)

    def _unmarked(self, place: int, codes: NDArray[np.int32]) -> Mask:
        """The readings without a unit. Zero and error codes need none."""
        values = self._body.numbers[place].copy()
        blank_sentinels(values, floor=-np.inf, declared=self._missing)
        return self._is_reading & (codes == 0) & (np.abs(values) > 0)

    def _from_neighbour(
        self, owner: int, place: int, codes: NDArray[np.int32], stated: str | None, is_converted: bool
    ) -> str | None:
        has_number = self._is_reading & ~np.isnan(self._body.numbers[owner])
        unreadable = has_number & self._body.is_text[place] & (codes == 0)
        if not self._states_units(place, codes, stated, has_words=bool(unreadable.any())):
            return stated
        if self._has_row_per_sensor(codes, unreadable):
            return stated
        if unreadable.any():
            row = int(unreadable.argmax())
            written = "".join(next(self._body.cells(np.array([row])))[place : place + 1])
            raise _ConflictError(row, f"The unit here is '{written[:40]}', which cannot be read.")
        if is_converted:
            raise _ConflictError(int(has_number.argmax()), "Both a later heading and the next column state a unit.")
        self._body.is_text[place][codes > 0] = False
        codes = codes * has_number
        unit = self._unify(owner, codes, stated) if codes.any() else stated
        # A spelling that tesstd cannot place must not contradict the unit that a submission gives.
        return unit if unit and (unit_of_cell(unit) or split_prefix(unit)[1] != unit) else stated

    def _states_units(self, place: int, codes: NDArray[np.int32], stated: str | None, *, has_words: bool) -> bool:
        """Whether a column holds units, and not a status such as A or S, a wind's direction, or min and max."""
        spellings = {self._body.unit_spellings[code] for code in np.unique(codes).tolist() if code}
        unmistakable = [
            unit for unit in spellings if not re.fullmatch("[A-Za-z]", unit) and not find_unit(unit, "time")
        ]
        is_labelled, is_unheaded = _UNIT_HEADING.search(self._names[place]), self._names[place].startswith("column ")
        if any(map(unit_of_cell, unmistakable)) or (unmistakable and is_unheaded):
            return True
        if is_labelled:
            # "Unit" also heads the name of a device, such as A or B.
            return any(len(unit) > 1 or unit_of_cell(unit) for unit in spellings)
        fits = spellings == {"W"} or (is_unheaded and spellings <= {"C", "F", "K"})
        return fits and not has_words and (not stated or stated in self._units_in(codes))

    def _owner(self, place: int, codes: NDArray[np.int32], units: list[str | None]) -> int | None:
        """The column of readings that a column of units describes: as a rule the one to its left."""
        body = self._body
        sides = [side for side in (place - 1, place + 1) if side in body.numbers and side < len(self._names)]
        sides = [side for side in sides if side not in self._clock_places and (~np.isnan(body.numbers[side])).any()]
        subject = fold(_UNIT_HEADING.sub("", self._names[place])).strip("-.:()[]")
        if named := [side for side in sides if fold(split_heading(self._names[side])[0]) == subject]:
            return named[0]
        # Where the first unit has no reading to its left, each precedes its reading.
        left = min(self._unit_columns) - 1
        if left < 0 or left in self._clock_places or is_counter_heading(self._names[left]):
            sides = [side for side in sides if side > place]
        first = self._units_in(codes)[0]
        fitting = [side for side in sides if (stated := units[side]) and _conversion(first, stated)]
        # A heading with the same kind of unit decides only against one with another kind.
        return next(iter(fitting if fitting and units[sides[0]] else sides), None)

    def _units_in(self, codes: NDArray[np.int32]) -> list[str]:
        """In the order in which they first appear."""
        distinct, firsts = np.unique(codes, return_index=True)
        return list(dict.fromkeys(self._unit(code) for code in distinct[firsts.argsort()].tolist() if code))

    def _unit(self, code: int) -> str:
        spelling = self._body.unit_spellings[code]
        return unit_of_cell(spelling) or spelling

    def _unify(self, place: int, codes: NDArray[np.int32], stated: str | None) -> str:
        values, found = self._body.numbers[place], self._units_in(codes)
        target = stated or found[0]
        unmarked = self._unmarked(place, codes)
        if not stated and unmarked.any() and (len(found) > 1 or _differ_in_scale(values[unmarked], values[codes > 0])):
            message = Message(
                "finding.unit_changes.none",
                "This reading has no unit, and the others are in {units}.",
                units=Joined(found, OR),
            )
            raise _ConflictError(int(unmarked.argmax()), message)
        if found == [target]:
            return target
        if len(found) > 1:
            self._check_marks(place, codes)
        others = np.isin(codes, [code for code in np.unique(codes).tolist() if code and self._unit(code) != target])
        for code in np.unique(codes[others]).tolist():
            rows = codes == code
            if not convert(values, rows, self._unit(code), target, self._missing):
                message = Message(
                    "finding.unit_changes.other",
                    "The column is in {unit}, but here in {other}, which cannot be converted to it.",
                    unit=target,
                    other=self._unit(code),
                )
                raise _ConflictError(int(rows.argmax()), message)
        sources = [unit for unit in found if unit != target]
        self.findings.append(conversion_note(self._body, self._names[place], others, listing(sources), target))
        return target

    def _check_marks(self, place: int, codes: NDArray[np.int32]) -> None:
        """Where units change, the size of the other readings cannot tell whether `1.050` is a thousand."""
        distinct, firsts = np.unique(codes, return_index=True)
        rows = np.sort(firsts[distinct > 0])
        thousands_mark = "," if self._decimal == "." else "."
        for row, cells in zip(rows.tolist(), self._body.cells(rows), strict=True):
            cell = "".join(cells[place : place + 1])
            number, _ = split_unit(cell) or (cell, "")
            if kind_of(number) is Kind.NUMBER and thousands_mark in number and not certain_mark(number):
                raise _ConflictError(
                    row, f"The unit changes, and in '{cell}' the separator may mark decimals or thousands."
                )

    def _has_row_per_sensor(self, codes: NDArray[np.int32], unreadable: Mask | bool = False) -> bool:
        """Whether the unit changes because the rows belong to different sensors, which another column names."""
        marks = np.where(unreadable, -1, codes)
        rows = np.flatnonzero(marks)
        changes = np.flatnonzero(np.diff(marks[rows]))[:_CHANGES_EXAMINED]
        found = self._units_in(codes)
        mixed = bool(np.any(unreadable)) or not all(_conversion(unit, found[0]) for unit in found)
        pairs = list(zip(self._body.cells(rows[changes]), self._body.cells(rows[changes + 1]), strict=True))

        def names_sensor(place: int, before: list[str], after: list[str]) -> bool:
            if place >= min(len(before), len(after)) or before[place] == after[place]:
                return False
            is_label = kind_of(after[place]) is Kind.TEXT and not is_unit_symbol(after[place])
            if _SENSOR_HEADING.search(self._names[place]):
                return is_label or (mixed and len(pairs) > 2 and after[place].isdigit())
            return is_label and mixed

        return bool(pairs) and any(
            all(names_sensor(place, *pair) for pair in pairs)
            for place in range(len(self._names))
            if place not in self._body.written_units or not self._body.written_units[place].codes[rows[changes]].any()
        )


def _differ_in_scale(first: NDArray[np.float64], second: NDArray[np.float64]) -> bool:
    sizes = [np.median(np.abs(values[values != 0])) for values in (first, second) if values.any()]
    return bool(max(sizes) > _HALF_A_PREFIX * min(sizes))


def _conversion(source: str, target: str) -> tuple[float, float] | None:
    """The factor and offset that turn one unit into the other."""
    (old_scale, old_stem), (new_scale, new_stem) = split_prefix(source), split_prefix(target)
    if old_stem == new_stem:
        return old_scale / new_scale, 0
    old, new = find_unit(source), find_unit(target)
    if not old or not new or old.dimension != new.dimension:
        return None
    return old.factor / new.factor, (old.offset - new.offset) / new.factor


def convert(values: NDArray[np.float64], rows: Mask, source: str, target: str, missing: tuple[float, ...]) -> bool:
    """Convert some rows in place, if that can be done."""
    conversion = _conversion(source, target)
    if conversion:
        # Once scaled, an error code would pass for a reading, so it becomes one that is known in any unit.
        readings = values[rows]
        if len(readings):
            blank_sentinels(readings, floor=-np.inf, declared=missing)
        values[rows] = np.where(
            np.isnan(readings) & ~np.isnan(values[rows]), OVERLOAD, readings * conversion[0] + conversion[1]
        )
    return bool(conversion)


def conversion_note(body: Body, column: str, rows: Mask, source: str, target: str) -> Finding:
    message = Message(
        "finding.unit_converted",
        "Converted {readings} from {source} to {target}.",
        readings=reading_count(int(rows.sum())),
        source=source,
        target=target,
    )
    return Finding(
        code="unit_converted", message=message, file=body.name, line=body.line(int(rows.argmax())), column=column
    )
