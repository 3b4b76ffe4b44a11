"""Telling files that follow one another from files that ran side by side."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from tesstd.errors import InputError
from tesstd.logs.clocks.alignment import Alignment, Placed, align
from tesstd.logs.clocks.clock import DATED, TIME_OF_DAY, YEARLESS
from tesstd.logs.clocks.series import Series, joined_columns, read_series
from tesstd.logs.log import Places
from tesstd.logs.names import is_counter_heading
from tesstd.logs.options import DATE_ORDERS, ReadOptions
from tesstd.logs.tables.table import Table

# Files with the same headings are two loggers if they share more of the shorter one's period than this.
_SHARE_SIDE_BY_SIDE = 0.5


def sort_into_series(tables: list[Table], options_of: Mapping[str, ReadOptions]) -> Alignment:
    """One series for each clock, placed on a common time axis."""
    families = _families([part for table in tables for part in (table, *table.other_clocks)])
    series = _read_families(families, options_of)
    alignment = align(series)
    if len(series) == 1:
        return alignment
    placed = _chained(alignment.placed, families)
    alignment = replace(alignment, placed=placed)
    if len(set(alignment.loggers.values())) > 1 and (apart := alignment.logger_apart()):
        # A logger whose channels were renamed between two files still has one clock.
        if _read_alike(tables, options_of) and not any(table.other_clocks for table in tables):
            with suppress(InputError):
                whole = read_series(tables, options_of[tables[0].reading.file])
                if whole.clock.kind != TIME_OF_DAY or _share_a_column(tables):
                    return align([whole])
        raise InputError.of(
            "clocks_do_not_overlap",
            "This file has different columns from the others, but does not overlap with them in time.",
            "Check that it belongs to this test. If so, declare its `timezone`, `date_order` or `clock_offset`.",
            file=apart,
        )
    return alignment


def _names(table: Table) -> set[str]:
    return {column.name for column in table.columns if not is_counter_heading(column.name)}


def _share_a_column(tables: list[Table]) -> bool:
    return bool(set.intersection(*map(_names, tables)))


def _likeness(names: set[str], known: set[str]) -> float:
    """The share of columns in common. It is zero unless one has all the columns of the other, or they share most."""
    shared = len(names & known)
    fewer, more = sorted((len(names), len(known)))
    return shared / len(names | known) if shared and (shared == fewer or 2 * shared > more) else 0.0


def _families(tables: list[Table]) -> list[list[Table]]:
    """The tables, grouped by the logger that their columns suggest."""
    families: list[list[Table]] = []
    latest_names: list[set[str]] = []
    for table in tables:
        names = _names(table)
        likeness = [_likeness(names, known) for known in latest_names]
        if any(likeness):
            closest = int(np.argmax(likeness))
            families[closest].append(table)
            latest_names[closest] = names
        else:
            families.append([table])
            latest_names.append(names)
    return families


def _read_alike(tables: list[Table], options_of: Mapping[str, ReadOptions]) -> bool:
    def on_the_clock(options: ReadOptions) -> tuple[object, ...]:
        return (
            options.time_unit,
            options.date_order,
            options.timezone,
            options.interval,
            options.year,
            options.clock_offset,
        )

    return len({on_the_clock(options_of[table.reading.file]) for table in tables}) == 1


def _read_families(families: list[list[Table]], options_of: Mapping[str, ReadOptions]) -> list[Series]:
    """The longest goes first, because the order of day and month that it settles holds for its whole file."""
    options_of = dict(options_of)
    read: dict[int, list[Series]] = {}
    for number in sorted(range(len(families)), key=lambda each: -sum(len(table.lines) for table in families[each])):
        read[number] = _read_family(families[number], options_of)
        for series in read[number]:
            if series.clock.date_order in DATE_ORDERS:
                for file in series.places.files:
                    options_of[file] = replace(options_of[file], date_order=series.clock.date_order)
    return [series for number in sorted(read) for series in read[number]]


def _read_family(tables: list[Table], options_of: Mapping[str, ReadOptions]) -> list[Series]:
    def one_by_one() -> list[Series]:
        return [read_series([table], options_of[table.reading.file]) for table in tables]

    if not _read_alike(tables, options_of):
        return one_by_one()
    try:
        return [read_series(tables, options_of[tables[0].reading.file])]
    except InputError:
        with suppress(InputError):
            if len(tables) > 1 and _may_be_side_by_side(apart := one_by_one()):
                return apart
        raise


def _may_be_side_by_side(series: list[Series]) -> bool:
    """An elapsed time that starts again under the same headings is a restart, unless an offset says otherwise."""
    same_headings = all(_names(each.tables[0]) == _names(series[0].tables[0]) for each in series)
    related = series[0].options.clock_offset is not None or series[0].clock.kind in (DATED, YEARLESS, TIME_OF_DAY)
    if same_headings and not related:
        return False
    placed = align(series).placed
    return any(_side_by_side(one, other) for number, one in enumerate(placed) for other in placed[:number])


def _side_by_side(one: Placed, other: Placed) -> bool:
    shared = min(one.end, other.end) - max(one.start, other.start)
    return shared > _SHARE_SIDE_BY_SIDE * min(one.series.duration, other.series.duration)


def _chained(placed: list[Placed], families: list[list[Table]]) -> list[Placed]:
    """Join the files of one logger whose clocks had to be read one by one."""
    family_of = {id(table): number for number, family in enumerate(families) for table in family}
    chains: dict[int, list[Placed]] = {}
    for part in placed:
        loggers = chains.setdefault(family_of[id(part.series.tables[0])], [])
        before = [logger for logger in loggers if not _side_by_side(logger, part)]
        before = [each for each in before if _names(each.series.tables[-1]) == _names(part.series.tables[0])] or before
        if not before:
            loggers.append(part)
        elif len(before) == 1 and before[0].end <= part.start:
            loggers[loggers.index(before[0])] = _followed_by(before[0], part)
        else:
            raise InputError.of(
                "file_order_unclear",
                f"This file has the columns of {before[0].series.file}, but neither follows it nor ran in parallel.",
                "List each logger's files together, in the order they were recorded, and check any `clock_offset`.",
                file=part.series.file,
                line=part.series.places.line(0),
            )
    return [logger for loggers in chains.values() for logger in loggers]


def _followed_by(earlier: Placed, later: Placed) -> Placed:
    one, other = earlier.series, later.series
    series = replace(
        one,
        tables=one.tables + other.tables,
        columns=joined_columns([(each.file, each.columns, len(each.time)) for each in (one, other)]),
        places=Places.join([one.places, other.places]),
        findings=one.findings + other.findings,
        time=np.r_[one.time, np.round(other.time + (later.start - earlier.start), 6)],
    )
    return Placed(series, earlier.start)
