"""Sorting the rows of a log with a row per reading into a series for each sensor."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tesstd import limits
from tesstd.errors import Finding, InputError
from tesstd.logs.clocks import zones
from tesstd.logs.clocks.dates import sorting_times
from tesstd.logs.clocks.stamps import Stamps
from tesstd.logs.clocks.time_columns import RawClock, Sample, timed_rows
from tesstd.logs.log import Column
from tesstd.logs.names import split_heading, unit_of_cell
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.body import Body
from tesstd.logs.tables.cell_units import conversion_note, convert
from tesstd.logs.tables.cells import blank_sentinels
from tesstd.logs.tables.sensor_columns import Evidence, SensorColumns
from tesstd.messages import Message, line_count, listed, reading_count
from tesstd.units import find_unit

Indices = NDArray[np.intp]

# OPC DA calls 192 to 219 good.
_GOOD = re.compile(r"good.*|gut|ok|valid|true|normal|online|(19[2-9]|2[01]\d)|0xc0", re.IGNORECASE)
_BAD = re.compile(
    r".*(bad|uncertain|invalid|error|fail|fault|schlecht|stale|offline|false|questionable).*", re.IGNORECASE
)
# A sensor that has two readings at this share of its times is probably two sensors.
_DOUBLED_SHARE = 0.25


@dataclass(frozen=True)
class _Words:
    """A column of text: its distinct cells, and which of them each row has."""

    distinct: list[str]
    of_row: Indices


def sort_by_sensor(
    data: bytes, encoding: str, sample: Sample, body: Body, found: SensorColumns, clock: RawClock, options: ReadOptions
) -> "SensorRows | None":
    """None if the rows lack the evidence that the headings left to them."""
    _refuse_earlier_tables(sample)
    words = _read_words(data, encoding, sample, body, found)
    if words is None and found.needs is Evidence.NONE:
        message = "The sensors' names cannot be matched with the lines, as when a quotation mark is left open."
        remedy = "Export the log again, without remarks that span several lines."
        raise InputError.of("sensor_names_unreadable", message, remedy, file=body.name, line=body.line(0))
    if words is None:
        return None
    rows = SensorRows(sample, body, found, words, clock, options)
    return rows if found.needs is Evidence.NONE or rows.show(found.needs) else None


def _refuse_earlier_tables(sample: Sample) -> None:
    """InfluxDB starts a new table where the tags change, and those before the longest would pass for preamble."""
    headings = [line for line, row in enumerate(sample.layout.above, 1) if {"_time", "_value"} <= set(row)]
    if len(headings) > 1:
        message = "A new table with other columns starts here."
        remedy = "Export each table as a file of its own, and list the files under `file`."
        raise InputError.of("columns_change", message, remedy, file=sample.layout.file, line=headings[1])


def _read_words(
    data: bytes, encoding: str, sample: Sample, body: Body, found: SensorColumns
) -> dict[int, _Words] | None:
    places = [place for place in (*found.labels, found.unit, found.quality) if place is not None]
    layout, start = sample.layout, 0
    for _ in layout.above:
        start = data.find(b"\n", start) + 1
    # pandas sizes the table by its first row, so it gets one of ours. Its text keeps 007 from becoming a number.
    ruler = layout.separator.join(["x"] * len(sample.names)).encode() + b"\n"
    try:
        frame = pd.read_csv(
            io.BytesIO(ruler + data[start:]),
            sep=r"\s+" if layout.separator == " " else layout.separator,
            encoding=encoding,
            encoding_errors="replace",
            header=None,
            usecols=places,
            dtype="category",
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        ).iloc[1:]
    except ValueError:
        return None
    if len(frame) != body.count:
        return None
    words = {}
    for place in places:
        cells = frame[place].cat
        distinct, merged = np.unique([" ".join(cell.split()) for cell in cells.categories] + [""], return_inverse=True)
        words[place] = _Words(distinct.tolist(), merged[cells.codes.to_numpy()])
    return words


class SensorRows:
    def __init__(
        self,
        sample: Sample,
        body: Body,
        found: SensorColumns,
        words: dict[int, _Words],
        clock: RawClock,
        options: ReadOptions,
    ) -> None:
        self._sample, self._body, self._found, self._words = sample, body, found, words
        self._clock, self._options, self._file = clock, options, body.name
        self.findings: list[Finding] = []

    def show(self, evidence: Evidence) -> bool:
        """Whether the rows are those of sensors that ran side by side."""
        label = self._found.labels[0]
        rows = np.flatnonzero(timed_rows(self._clock) & ~self._is_blank(label))
        if not len(rows):
            return False
        times = self._sorting_times(self._clock[rows])
        times = np.arange(len(rows), dtype=float) if times is None else times
        names = self._words[label].of_row[rows]
        periods = pd.Series(times).groupby(names).agg(["min", "max"]).sort_values("min").to_numpy()
        overlap = (periods[1:, 0] < np.maximum.accumulate(periods[:-1, 1])).any()
        steps, name_changes = np.diff(times), np.diff(names) != 0
        # One step back within a name may be the end of daylight saving.
        steps_back = (steps < 0).sum() > 1 or (steps[name_changes] < 0).any()
        share_times = 2 * (steps[name_changes] == 0).sum() >= len(steps)
        return bool(overlap and (steps_back or share_times or evidence is Evidence.OVERLAP))

    def sensors(self, keep: NDArray[np.bool_]) -> Iterator[tuple[Indices, list[Column]]]:
        """Each sensor's rows in the order of time, and its columns."""
        kept = np.flatnonzero(keep)
        unnamed = np.logical_and.reduce([self._is_blank(place)[kept] for place in self._found.labels])
        if unnamed.any():
            message = Message(
                "finding.lines_skipped.unnamed",
                "Left out {lines} without a sensor's name.",
                lines=line_count(int(unnamed.sum())),
            )
            self._find("lines_skipped", message, kept[unnamed][0])
            kept = kept[~unnamed]
        if not len(kept):
            return
        bad = self._bad_quality(kept)
        times = self._sorting_times(self._clock[kept])
        sensors = self._rows_by_sensor(kept)
        for name, own in sensors:
            order = own if times is None else own[_in_order(times[own], self._clock[kept[own[:1]]])]
            rows = kept[order]
            columns = [self._column(name, place, rows, bad[rows], len(sensors)) for place in self._found.values]
            if times is not None:
                self._ask_if_doubled(name, times[order], rows, columns[0].values)
            yield rows, columns

    def _is_blank(self, place: int) -> NDArray[np.bool_]:
        return np.asarray(self._words[place].of_row == self._words[place].distinct.index(""))

    def _sorting_times(self, clock: RawClock) -> NDArray[np.float64] | None:
        """None for times of day, which only the order of the rows can place on their days."""
        if not isinstance(clock, Stamps):
            return clock
        return sorting_times(clock, self._options) if clock.has_date.all() else None

    def _rows_by_sensor(self, kept: Indices) -> list[tuple[str, Indices]]:
        labels = [self._words[place] for place in self._found.labels]
        sensor = np.zeros(len(kept), np.intp)
        for label in labels:
            sensor, _ = pd.factorize(sensor * len(label.distinct) + label.of_row[kept])
        count = int(sensor.max(initial=-1)) + 1
        if count * len(self._found.values) > limits.LOG_COLUMNS:
            message = f"The log has readings of {count} sensors; the limit is {limits.LOG_COLUMNS} columns."
            raise InputError.of("too_many_columns", message, "Export only the sensors of this test.", file=self._file)
        groups = np.split(np.argsort(sensor, kind="stable"), np.cumsum(np.bincount(sensor))[:-1]) if count else []
        names = [[label.distinct[label.of_row[kept[rows[0]]]] for rows in groups] for label in labels]
        # One label is the name if it tells all sensors apart; otherwise it takes all that vary.
        telling = [each for each in names if len(set(each) - {""}) == count][:1]
        telling = telling or [each for each in names if len(set(each)) > 1] or names[:1]
        return [(" ".join(filter(None, words)), rows) for *words, rows in zip(*telling, groups, strict=True)]

    def _bad_quality(self, kept: Indices) -> NDArray[np.bool_]:
        if self._found.quality is None:
            return np.zeros(self._body.count, bool)
        words = self._words[self._found.quality]
        uses = dict(
            zip(words.distinct, np.bincount(words.of_row[kept], minlength=len(words.distinct)).tolist(), strict=True)
        )
        marks = [mark for mark, count in uses.items() if count]
        good = [mark for mark in marks if _GOOD.fullmatch(mark) and not _BAD.fullmatch(mark)]
        if not good:
            # 0 is good in OPC UA and bad in OPC DA, so among codes that say nothing the commonest is taken as good.
            good = sorted((mark for mark in marks if not _BAD.fullmatch(mark)), key=lambda mark: -uses[mark])[:1]
        rejected = [mark for mark in marks if mark and mark not in good]
        bad = np.array([mark in rejected for mark in words.distinct])[words.of_row]
        if rejected:
            count = reading_count(sum(uses[mark] for mark in rejected))
            message = Message(
                "finding.bad_quality",
                "Treated {readings} with the quality flag {flags} as missing.",
                readings=count,
                flags=listed(rejected, 5),
            )
            self._find("bad_quality", message, kept[np.argmax(bad[kept])])
        return np.asarray(bad)

    def _column(self, sensor: str, place: int, rows: Indices, bad: NDArray[np.bool_], sensor_count: int) -> Column:
        heading, written = self._sample.names[place], self._body.written_units.get(place)
        values = self._body.numbers[place][rows]
        if written:
            values = np.where(np.isnan(values), written.numbers[rows], values)
        text_cells = int((self._body.is_text[place][rows] & np.isnan(values)).sum())
        values[bad] = np.nan
        unit = self._unify(sensor, place, rows, values) or self._sample.units[place] or split_heading(sensor)[1]
        scale = find_unit(unit or "", "temperature")
        floor = scale.from_si(0.0) if scale else -np.inf
        blanked = blank_sentinels(values, floor=floor, declared=self._options.missing_values)
        return Column(
            sensor if len(self._found.values) == 1 else f"{sensor} {heading}",
            unit,
            values,
            blanked,
            text_cells,
            on_change=self._found.on_change,
            heading=heading if sensor_count == 1 else None,
        )

    def _written_units(self, place: int, rows: Indices) -> _Words | None:
        """The unit of each of these rows, from its reading's cell or else from the column of units."""
        written = self._body.written_units.get(place)
        if written and not np.isnan(written.numbers[rows]).all():
            return _Words(self._body.unit_spellings, written.codes[rows].astype(np.intp))
        if self._found.unit is None or len(self._found.values) > 1:
            return None
        words = self._words[self._found.unit]
        return _Words(words.distinct, words.of_row[rows])

    def _unify(self, sensor: str, place: int, rows: Indices, values: NDArray[np.float64]) -> str | None:
        """Convert the values to the first unit that is written with them, and return it."""
        words = self._written_units(place, rows)
        if words is None:
            return None
        known = ~np.isnan(values)
        units = {
            code: unit_of_cell(words.distinct[code]) or words.distinct[code]
            for code in pd.unique(words.of_row[known]).tolist()
            if words.distinct[code]
        }
        target = next(iter(units.values()), "")
        for code, unit in units.items():
            if unit == target:
                continue
            others = known & (words.of_row == code)
            if not convert(values, others, unit, target, self._options.missing_values):
                message = f"This sensor's unit changes from {target} to {unit}."
                remedy, line = "Export a period in which it has one unit.", self._line(rows[others][0])
                raise InputError.of("unit_changes", message, remedy, file=self._file, line=line, column=sensor)
            in_body = np.isin(np.arange(self._body.count), rows[others])
            self.findings.append(conversion_note(self._body, sensor, in_body, unit, target))
        return unit_of_cell(target)

    def _ask_if_doubled(
        self, sensor: str, times: NDArray[np.float64], rows: Indices, values: NDArray[np.float64]
    ) -> None:
        doubled = (np.diff(times) == 0) & (np.abs(np.diff(values)) > 0)
        seconds_lost = isinstance(self._clock, Stamps) and not (times % 60).any()
        if doubled.sum() > _DOUBLED_SHARE * len(rows) and not seconds_lost:
            self.findings.append(
                Finding(
                    code="sensor_name_shared",
                    severity="question",
                    message=Message(
                        "finding.sensor_name_shared",
                        "This name has different readings at the same times, as if several sensors shared it.",
                    ),
                    remedy="Export the log with a unique name for each sensor.",
                    file=self._file,
                    line=self._line(rows[np.argmax(doubled) + 1]),
                    column=sensor,
                )
            )

    def _line(self, row: int | np.intp) -> int:
        return self._body.line(int(row))

    def _find(self, code: str, message: str, row: int | np.intp) -> None:
        self.findings.append(
            Finding(code=code, severity="warning", message=message, file=self._file, line=self._line(row))
        )


def _in_order(times: NDArray[np.float64], clock: RawClock) -> Indices:
    """Rows that are in order but for the end of daylight saving stay so: sorting would shuffle its two passes."""
    if isinstance(clock, Stamps) and np.isnan(clock.offset[0]):
        for order in (np.arange(len(times)), np.arange(len(times))[::-1]):
            steps = np.diff(times[order])
            back = np.flatnonzero(steps < 0)
            if (
                len(back) == 1
                and steps[back[0]] >= -zones.HOUR
                and zones.may_be_repeated_hour(times[order[back[0] + 1]])
            ):
                return order
    newest_first = times[0] > times[-1] and (np.diff(times) <= 0).all()
    return np.arange(len(times))[::-1] if newest_first else np.argsort(times, kind="stable")
