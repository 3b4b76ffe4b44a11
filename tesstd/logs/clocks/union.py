"""One log from several clocks: the union of their times, and each column's rows in it."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tesstd.errors import Finding, InputError
from tesstd.logs.clocks.alignment import Alignment
from tesstd.logs.clocks.clock import moved
from tesstd.logs.clocks.on_change import seems_written_on_change
from tesstd.logs.log import Column, Log, Places, Reading

Seconds = NDArray[np.float64]

_FURTHEST_APART = 300 * 365 * 86400.0


def united(alignment: Alignment, readings: list[Reading]) -> Log:
    reference, placed = alignment.reference, alignment.placed
    start, end = min(each.start for each in placed), max(each.end for each in placed)
    if max(-start, end) > _FURTHEST_APART:
        furthest = max(placed, key=lambda each: max(-each.start, each.end)).series
        raise InputError.of(
            "clocks_do_not_overlap",
            "The clock of this line lies centuries from the other readings.",
            "Check the time in this line, and any `clock_offset`.",
            file=furthest.file,
            line=furthest.places.line(len(furthest.time) - 1),
        )
    clock, stamp = moved(reference.clock, start, end - reference.duration), reference.first_stamp
    if stamp and start:
        stamp = replace(stamp, seconds=np.nan_to_num(stamp.seconds) + start)
    if len(placed) == 1:
        only = placed[0].series
        return Log(only.time, only.columns, clock, readings, only.findings + alignment.findings, only.places, stamp)

    time, rows, sources = _union([np.round(each.series.time + (each.start - start), 6) for each in placed])
    loggers = alignment.loggers if len(set(alignment.loggers.values())) > 1 else {}
    columns: list[Column] = []
    for each, own_rows in zip(placed, rows, strict=True):
        changes_only = seems_written_on_change(each.series.time, [column.values for column in each.series.columns])
        columns += [
            replace(column, rows=own_rows, file=loggers.get(each.series.file), on_change=column.on_change or found)
            for column, found in zip(each.series.columns, changes_only, strict=True)
        ]
    # What holds for each sensor of a file is said once.
    findings: dict[tuple[object, ...], Finding] = {}
    for finding in [finding for each in placed for finding in each.series.findings] + alignment.findings:
        findings.setdefault((finding.code, finding.file, finding.column), finding)
    places = Places.join([each.series.places for each in placed])[sources]
    return Log(time, columns, clock, readings, list(findings.values()), places, stamp, loggers)


def _union(clocks: list[Seconds]) -> tuple[Seconds, list[NDArray[np.intp]], NDArray[np.intp]]:
    """The times, each clock's rows among them, and for each time a row of the clocks laid end to end.

    A time that one clock repeats is repeated in the union, so that every reading has a row of its own.
    """
    times = np.concatenate(clocks)
    if any((clock[1:] == clock[:-1]).any() for clock in clocks):
        repetition = np.concatenate([np.arange(len(clock)) - np.searchsorted(clock, clock) for clock in clocks])
        order = np.lexsort((repetition, times))
        is_new = np.r_[True, (np.diff(times[order]) > 0) | (np.diff(repetition[order]) > 0)]
    else:
        order = np.argsort(times, kind="stable")
        is_new = np.r_[True, np.diff(times[order]) > 0]
    rows = np.empty(len(times), np.intp)
    rows[order] = np.cumsum(is_new) - 1
    sources = order[is_new]
    return times[sources], np.split(rows, np.cumsum([len(clock) for clock in clocks[:-1]])), sources
