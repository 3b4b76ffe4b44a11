"""Choosing the column, or columns, that hold a table's clock."""

from dataclasses import dataclass
from itertools import pairwise

from tesstd.errors import InputError, listing
from tesstd.logs.cells import to_number
from tesstd.logs.headings import padded
from tesstd.logs.layout import Layout
from tesstd.logs.names import find_column, is_counter_heading, is_time_heading
from tesstd.logs.stamps import is_half_day, shape_of
from tesstd.units import find_unit

# Some recorders give the fraction of a second a column of its own, after the stamp.
_FRACTION_COLUMNS = {"ms": 1e-3, "msec": 1e-3, "sec": 1.0}


@dataclass(frozen=True)
class TimeColumns:
    stamps: tuple[int, ...] = ()
    """A full stamp, a time alone, or a date and then a time."""
    number: int | None = None
    """Elapsed time or, beside stamps, a fraction of a second."""
    fraction_scale: float = 0.0
    other_stamps: tuple[int, ...] = ()
    half_day: int | None = None
    """A column of AM and PM."""

    @property
    def places(self) -> tuple[int, ...]:
        return self.stamps if self.number is None else (*self.stamps, self.number)


def find_time_columns(
    layout: Layout, names: list[str], units: list[str | None], declared: str | None, file: str
) -> TimeColumns:
    columns = list(zip(*(padded(row, len(names)) for row in layout.sample[:50]), strict=True))
    shapes = {place: [shape for cell in cells if (shape := shape_of(cell))] for place, cells in enumerate(columns)}
    stamped = [place for place, found in shapes.items() if len(found) > sum(map(bool, columns[place])) / 2]
    dates = [place for place in stamped if shapes[place][0].has_date]
    times = [place for place in stamped if any(shape.has_time for shape in shapes[place])]
    choices: list[tuple[int, ...]] = [(place,) for place in dates if place in times]
    choices += [(date, time) for date in dates if date not in times for time in times if time not in dates]
    choices += [(place,) for place in times + dates]
    values = [[to_number(cell, layout.decimal) for cell in cells] for cells in columns]

    number = find_column(declared, names, file) if declared else None
    if number is None and not times:
        number = _elapsed_column(names, units, values, guess=not dates)
    if number is not None and number not in stamped:
        return TimeColumns(number=number, other_stamps=tuple(stamped))
    if not choices:
        raise InputError.of(
            "no_clock",
            "No column holds a date, a time or an elapsed time.",
            f"Name it in the test's channels, as in `time: {{column: t, unit: s}}`. The columns are: {listing(names)}.",
            file=file,
            line=len(layout.above) + 1,
        )
    chosen = next(choice for choice in choices if number is None or number in choice)
    others = tuple(place for place in stamped if place not in chosen)
    after = max(chosen) + 1
    if after < len(names) and any(columns[after]) and all(is_half_day(cell) for cell in columns[after] if cell):
        return TimeColumns(chosen, other_stamps=(*others, after), half_day=after)
    scale = _FRACTION_COLUMNS.get(names[after].casefold(), 0.0) if after < len(names) and after not in stamped else 0.0
    if scale and all(not value * scale >= 1 for value in values[after]):
        return TimeColumns(chosen, after, scale, others)
    return TimeColumns(chosen, other_stamps=others)


def _elapsed_column(names: list[str], units: list[str | None], values: list[list[float]], guess: bool) -> int | None:
    numeric = {
        place: numbers
        for place, column in enumerate(values)
        if (numbers := [value for value in column if value == value])
        and (units[place] is None or find_unit(str(units[place]), "time"))
        and not is_counter_heading(names[place])
    }
    named = [place for place in numeric if is_time_heading(names[place])]
    varying = [place for place in named if len(set(numeric[place])) > 1]
    rising = [place for place, numbers in numeric.items() if all(a < b for a, b in pairwise(numbers))]
    unnamed = [place for place in rising if units[place] or (place == 0 and guess)]
    return next(iter(varying + unnamed + named), None)
