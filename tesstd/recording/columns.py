"""Matching channels with a log's columns, and refusing columns that cannot be what the submission says."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from tesstd.documents.document import Document
from tesstd.errors import Finding, InputError, listing, suggest
from tesstd.logs.log import Column, Log
from tesstd.messages import Message
from tesstd.physics.fluids import Array
from tesstd.record import Mask
from tesstd.recording.sources import Source
from tesstd.units import UNITS, Unit, find_unit, parse_unit, split_quantity, unit_label, unit_names

Mapped = tuple[Source, Column, Unit]

_LEAST_PLAUSIBLE_SHARE = 0.05
_NOTED = "(noted, not logged)"


def find_columns(document: Document, log: Log, sources: list[Source], findings: list[Finding]) -> list[Mapped]:
    found: list[Mapped] = []
    users: dict[tuple[str, str, str | None], str] = {}
    for source in sources:
        if source.is_noted:
            number, stated = split_quantity(source.entry["value"], "temperature")
            found.append((source, Column(_NOTED, stated.name, np.full(len(log.time), float(number))), stated))
            continue
        try:
            column = log.column(str(source.entry["column"]), _file(source, log))
        except InputError as error:
            fault = error.faults[0]
            remedy = fault.remedy or ""
            if document.typed_at(source.path)[0] is not document and not source.layer:
                remedy += f" If this test's log names it otherwise, give `{source.name}` under the test's `channels`."
            document.fault((*source.path, "column"), fault.code, f"In {fault.file}: {fault.message}", remedy)
            continue
        # A port's sensor may serve two circuits, or a layer and a port, but never two channels of one group.
        group = source.channel.circuit or source.channel.role
        user = users.setdefault((group, column.name, column.file), source.name)
        if user != source.name:
            message = f"The column '{column.name}' is already used for {user}."
            document.fault((*source.path, "column"), "column_reused", message, "Give each sensor its own column.")
        elif unit := _unit(document, source, column, findings):
            shared = any(other.name == column.name for _, other, _ in found)
            found.append((source, replace(column, values=column.values.copy()) if shared else column, unit))
    return found


def _file(source: Source, log: Log) -> str | None:
    names = [reading.file for reading in log.readings]
    if (name := source.entry.get("file")) is None or name in names:
        return name
    message = f"The channel names the file '{name}', which the test does not list."
    raise InputError.of("file_missing", message, suggest(name, names), file=names[0])


def _unit(document: Document, source: Source, column: Column, findings: list[Finding]) -> Unit | None:
    path, dimensions = (*source.path, "unit"), source.dimensions
    # "(min)" and "(s)" after a temperature are labels more often than units.
    stated = None if find_unit(column.unit or "", "time") else column.unit
    spelling = source.entry.get("unit") or stated
    if document.is_faulty(path):
        return None
    if not spelling or not find_unit(spelling, *dimensions):
        what = (
            f"is in {stated}, which is no {' or '.join(source.ranges)}" if stated else "has no unit in the log or here"
        )
        document.fault(
            path,
            "unit_missing",
            f"The column '{column.name}' {what}.",
            f"Give `unit` as one of: {listing(unit_names(*dimensions))}.",
        )
        return None
    unit = parse_unit(spelling, *dimensions)
    if stated and stated != unit.name:
        message = f"The log gives '{column.name}' in {stated}, but the submission says {unit.name}."
        if not source.entry.get("override_unit"):
            document.fault(
                path,
                "unit_conflict",
                message,
                "Correct the column or the unit. If the log is wrong, add `override_unit: true`.",
            )
            return None
        message = Message(
            "finding.unit_overridden",
            "The log gives '{column}' in {logged}, but the laboratory states that it is in {stated}.",
            column=column.name,
            logged=stated,
            stated=unit.name,
        )
        findings.append(document.finding(path, "unit_overridden", message, severity="warning"))
    return unit


def plausible_readings(
    place: Callable[[int], tuple[str, int]],
    column: Column,
    unit: Unit,
    bounds: tuple[float, float],
    needed: Mask | None,
    window: slice,
    zero_is_dead: bool,
) -> tuple[Array, bool]:
    """The column in SI, NaN where implausible or not `needed`; and whether every needed row has a reading.

    The column's own array is converted, since a copy of a long log costs more time than all the physics.
    """
    values = column.values
    low, high = unit.from_si(bounds[0]) - 1e-9, unit.from_si(bounds[1]) + 1e-9
    all_usable = needed is None and low <= values.min() and values.max() <= high
    usable = None if all_usable else (values >= low) & (values <= high)
    rows = slice(None) if needed is None else needed[window]
    raw = column.values[window][rows]
    too_few = False
    if usable is not None and len(raw):
        too_few = int(usable[window][rows].sum()) <= _LEAST_PLAUSIBLE_SHARE * int((~np.isnan(raw)).sum())
    # An unplugged input often reads exactly zero.
    if too_few or (zero_is_dead and len(raw) and raw[0] == 0 and not raw.any()):
        file, line = place(window.start + (0 if needed is None else int(needed[window].argmax())))
        raise InputError.of(
            "channel_implausible",
            *_why_implausible(column, raw, unit, bounds),
            file=file,
            line=line,
            column=column.name,
        )
    if unit.factor != 1:
        values *= unit.factor
    if unit.offset:
        values += unit.offset
    if usable is None:
        return values, True
    values[~(usable if needed is None else usable & needed)] = np.nan
    return values, bool((usable if needed is None else usable[needed]).all())


def _why_implausible(column: Column, raw: Array, unit: Unit, bounds: tuple[float, float]) -> tuple[str, str]:
    numbers = raw[~np.isnan(raw)]
    or_exclude = " A dead layer can be left out with `exclude: the reason`." if unit.dimension == "temperature" else ""
    if not len(numbers):
        holds = (
            f"text such as '{column.text_example}'"
            if column.text_example
            else "error codes"
            if column.error_codes
            else "empty cells"
        )
        return (
            f"This column holds {holds} in place of readings.",
            f"Check the sensor and its wiring, and that this is the right column.{or_exclude}",
        )
    typical, label = float(np.median(numbers)), unit_label(unit.name)
    if not numbers.any():
        return "The sensor reads exactly zero throughout.", f"Check the sensor and its wiring.{or_exclude}"
    fitting = [other.name for other in UNITS[unit.dimension].values() if bounds[0] <= other.to_si(typical) <= bounds[1]]
    guess = (
        f"Is its unit {fitting[0]}? If not, check"
        if fitting and unit.dimension == "temperature"
        else "Check its unit, and"
    )
    low, high = map(unit.from_si, bounds)
    message = f"The sensor reads about {typical:g} {label}, outside the plausible {low:g} to {high:g} {label}."
    return message, f"{guess} the sensor: an open thermocouple reads full scale.{or_exclude}"
