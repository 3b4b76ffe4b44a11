"""From a log's columns to a Record: units, plausibility, gaps and the window."""

from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from typing import Any

import numpy as np

from tesstd.channels import PIPE_FLOWS
from tesstd.documents.document import Document
from tesstd.errors import Finding, InputError, Severity
from tesstd.fluid_names import fluid_name
from tesstd.influences import Influence
from tesstd.inputs import Inputs
from tesstd.logs.log import Column
from tesstd.messages import Figure, Joined, Message, Plural, gap_count, row_count
from tesstd.physics import Fluid, water
from tesstd.physics.fluids import Array
from tesstd.record import Estimated, Mask, Meter, Record, Rows, Sampling, Store, WholeLog, runs
from tesstd.recording import sampling
from tesstd.recording.cleaning import LEAST_FLOW, LEAST_POWER, bridge, noise_threshold
from tesstd.recording.columns import plausible_readings
from tesstd.recording.corrections import correct, in_words
from tesstd.recording.counters import only_rises
from tesstd.recording.joining import Channels
from tesstd.recording.own_clocks import CommonClock
from tesstd.recording.pipes import PipeReadings
from tesstd.recording.resolution import resolutions
from tesstd.recording.ripple import without_ripple
from tesstd.recording.sensor_faults import dropouts, frozen, spikes
from tesstd.recording.sources import Source
from tesstd.recording.uncertainties import channel_influence, place_influence, plain_value
from tesstd.recording.window import Window
from tesstd.result import ChannelSummary, LogSummary
from tesstd.units import Unit, UnitError, parse_quantity, split_quantity, unit_label
from tesstd.version import KNOWS_ITS_READINGS

_NOMINAL_DENSITY = 1000.0
_DAY = 86400.0
_IGNORED_SHARE = 0.01
_SPIKES_UP_TO_STEP_S = 900
# A room changes slowly, so its own logger need not keep pace with the flows.
_ROOM_STEP_S = 900


def make_record(
    document: Document,
    channels: Channels,
    window: Window,
    sources: list[Source],
    fluids: dict[str, Fluid],
    store: Store | None,
    findings: list[Finding],
    inputs: Inputs,
) -> tuple[Record, LogSummary, list[Influence]] | None:
    recorder = _Recorder(document, channels, window, findings, inputs.method)
    log, columns = channels.log, channels.mapped
    # Flows come first: they say in which rows a pipe's temperature means something.
    for source, column, unit in sorted(columns, key=lambda found: found[2].dimension == "temperature"):
        try:
            recorder.add(source, column, unit, fluids.get(source.channel.circuit or "") or water(), store)
        except InputError as error:
            document.adopt(source.path, error)
    if not store:
        return None
    first = log.clock.first_time
    started, ended = (
        datetime.fromisoformat(first) + timedelta(seconds=at) if first else None for at in (window.start, window.end)
    )
    record = Record(
        start=started,
        method=inputs.method,
        time=window.cut(log.time) - window.start,
        steps=recorder.steps[window.rows.start : window.rows.stop - 1],
        channels=recorder.channels,
        meters=recorder.meters,
        layers=tuple(source.layer for source in sources if source.layer),
        fluids=fluids,
        store=store,
        own_rows=recorder.own_rows,
        sampling=recorder.sampling,
        noted=any(source.is_noted for source in sources),
        whole_log=WholeLog(
            time=log.time,
            window_start=window.start,
            window_end=window.end,
            channels=recorder.uncut,
            bridged=recorder.bridged,
            place=log.place,
        ),
    )
    if record.knows_its_readings:
        record = without_ripple(record, findings)
    summary = LogSummary(
        readings=log.readings,
        clock=log.clock,
        rows=len(record.time),
        start_s=window.start,
        end_s=window.end,
        started=started.isoformat() if started else None,
        ended=ended.isoformat() if ended else None,
        channels=[recorder.summaries[source.name] for source in sources if source.name in recorder.summaries],
        fluids={name: fluid_name(fluid) for name, fluid in fluids.items()},
    )
    influences = [
        channel_influence(document, source.path, source.name, source.entry, unit, inputs) for source, _, unit in columns
    ]
    influences += [
        place_influence(document, source.path, source.name, source.entry, store) for source in sources if source.layer
    ]
    return record, summary, influences


class _Recorder:
    def __init__(
        self, document: Document, channels: Channels, window: Window, findings: list[Finding], method: int
    ) -> None:
        self._document, self._log, self._window, self._findings = document, channels.log, window, findings
        self._joined, self._knows_its_readings = channels, method >= KNOWS_ITS_READINGS
        self._times = self._log.time - window.start
        self.sampling: dict[str, Sampling] = {}
        temperatures = [each for each in channels.mapped if each[0].channel.is_temperature and not each[0].is_noted]
        self._resolutions = resolutions(temperatures) if self._knows_its_readings else {}
        self._flowing: dict[str, Mask] = {}
        self.steps = np.diff(self._log.time) if channels.steps is None else channels.steps.copy()
        self._common_clock = CommonClock(self._log.time, self.steps)
        self.own_rows: dict[str, Rows] = {}
        self.channels: dict[str, Array] = {}
        self.uncut: dict[str, Array] = {}
        self.bridged: dict[str, Mask] = {}
        self.meters: dict[str, Meter] = {}
        self.summaries: dict[str, ChannelSummary] = {}

    def add(self, source: Source, column: Column, unit: Unit, fluid: Fluid, store: Store | None) -> None:
        needed = self._flowing.get(PIPE_FLOWS.get(source.name, ""))
        if needed is None and source.name in PIPE_FLOWS:
            needed = np.ones(len(self._log.time), bool)
        low, high = (parse_quantity(bound, unit.dimension) for bound in source.ranges[unit.dimension])
        if source.name in PIPE_FLOWS:
            low, high = max(low, fluid.lowest), min(high, fluid.highest)
        # In an ice store, 0 °C for hours on end is no sign of a fault.
        suspicious = unit.dimension == "temperature" and not (source.layer and store and store.latent_heat)
        pipe = self._pipe_readings(source, column, needed)
        own_needed = pipe.counted if pipe else self._needed_readings(source, column, needed)
        estimated = pipe.estimated(column.values * unit.factor) if pipe else []
        values, complete = plausible_readings(
            partial(self._place, column), column, unit, (low, high), own_needed, self._own_window(column), suspicious
        )
        faulty = suspicious and not source.is_noted and self._blank_sensor_faults(source, column, unit, values)
        missing = None
        if faulty or not complete:
            missing = np.isnan(values) & (True if own_needed is None else own_needed)
            self._report_holes(missing, values, column)
        if self._knows_its_readings and not source.is_noted:
            self._note_sampling(source, column, values, missing, estimated)
        values = self._without_holes(source, column, values, needed, pipe, missing)
        if "correction" in source.entry and not self._document.is_faulty((*source.path, "correction")):
            self._correct(source, values, unit)
        if source.name in self.sampling and _readings_of(source, column).startswith("mean") and not pipe:
            values = self._centred(source, column, values)
        self.uncut[source.name] = values
        self.channels[source.name] = self._window.cut(values)
        if unit.dimension == "energy":
            self.channels[source.name] = self._per_row(source, column, values)
        metered = source.channel.is_meter
        threshold = self._meter(source, column, unit, values, store) if metered else None
        self.summaries[source.name] = ChannelSummary(
            name=source.channel.term,
            column=column.name,
            unit=unit.name,
            place=_where(source.entry),
            threshold=None if threshold is None else unit.from_si(threshold),
        )

    def _without_holes(
        self,
        source: Source,
        column: Column,
        values: Array,
        needed: Mask | None,
        pipe: PipeReadings | None,
        missing: Mask | None,
    ) -> Array:
        """Return a value for every needed row of the common clock."""
        if column.rows is not None:
            return self._on_common_clock(source, column, values, needed, pipe)
        if pipe and needed is not None:
            return self._common_clock.over_intervals(np.arange(len(values)), values, pipe, needed)
        if missing is not None:
            self.bridged[source.name] = missing
            bridge(self._log.time, values, np.ones(len(values), bool) if needed is None else needed, self.steps)
        return values

    def _stamps(self, column: Column) -> Array:
        return self._log.time if column.rows is None else self._log.time[column.rows]

    def _pipe_readings(self, source: Source, column: Column, flowing: Mask | None) -> PipeReadings | None:
        """None for any other channel, and for a pipe that was read at instants, like its flow."""
        if not self._knows_its_readings or flowing is None or column.on_change:
            return None
        meter = self._joined.meters.get(PIPE_FLOWS[source.name])
        readings, of_meter = _readings_of(source, column), meter.kind if meter else "instant"
        if readings == "instant" and of_meter in ("instant", "on-change"):
            return None
        return PipeReadings(
            self._stamps(column),
            np.isnan(column.values),
            self._log.time,
            flowing,
            readings=readings,
            meter_readings="mean-before" if of_meter == "count" else of_meter,
            late_by=meter.timing_doubt if meter else 0.0,
        )

    def _note_sampling(
        self,
        source: Source,
        column: Column,
        values: Array,
        missing: Mask | None,
        estimated: list[Estimated],
    ) -> None:
        if meter := self._joined.meters.get(source.name):
            self.sampling[source.name] = sampling.of_meter(meter, self._window)
            return
        times = self._times if column.rows is None else self._times[column.rows]
        found = sampling.of_readings(_readings_of(source, column), times if missing is None else times[~missing])
        if source.channel.is_temperature:
            resolution = self._resolutions[source.name]
            found = replace(
                found,
                resolution=max(resolution.digit, resolution.step),
                estimated=sampling.in_window(estimated, self._window),
                blind=() if missing is None else sampling.blind_stretches(times, missing, self._window),
            )
        self.sampling[source.name] = found

    def _centred(self, source: Source, column: Column, values: Array) -> Array:
        if not source.channel.is_temperature:
            return values
        self.sampling[source.name] = replace(self.sampling[source.name], as_logged=self._window.cut(values))
        return sampling.centred(self._log.time, self._stamps(column), values, _readings_of(source, column))

    def _per_row(self, source: Source, column: Column, values: Array) -> Array:
        """Amounts belong to their rows, so those outside the window count for nothing."""
        change, cumulative = np.diff(values, prepend=values[0]), source.entry.get("cumulative")
        if (cumulative is None and only_rises(values)) or (cumulative and change.min() < 0):
            what = "falls, which a counter cannot" if cumulative else "only ever rises, like a meter's counter"
            remedy = "Say `cumulative: true` for a counter (with any `wraps_at`), or `cumulative: false` for amounts."
            self._document.fault(source.path, "counter_or_amount", f"The column '{column.name}' {what}.", remedy)
        window, time = self._window, self._log.time
        inside = (time > window.start if cumulative else time >= window.start) & (time <= window.end)
        amounts = np.where(inside, change if cumulative else values, 0.0)[window.rows]
        # A counter's rise happened before its reading, and so belongs to the row before.
        return np.r_[amounts[1:], 0.0] if cumulative else amounts

    def _correct(self, source: Source, values: Array, unit: Unit) -> None:
        path = (*source.path, "correction")
        try:
            correct(values, source.entry["correction"], unit)
        except UnitError as error:
            self._document.fault(path, "bad_quantity", error.message, error.remedy)
        # An instrument's correction is listed with the instrument.
        if "instrument" not in source.entry:
            message = Message(
                "finding.channel_corrected",
                "A calibration correction was added to {channel}: {correction}.",
                channel=source.channel.term,
                correction=in_words(source.entry["correction"]),
            )
            self._findings.append(self._document.finding(path, "channel_corrected", message))

    def _needed_readings(self, source: Source, column: Column, needed: Mask | None) -> Mask | None:
        if needed is None or column.rows is None:
            return needed
        # What was last written before a flow still holds when it starts.
        if column.on_change:
            return None
        return (needed & self._joined.surely_flowing.get(PIPE_FLOWS[source.name], True))[column.rows]

    def _on_common_clock(
        self, source: Source, column: Column, values: Array, needed: Mask | None, pipe: PipeReadings | None
    ) -> Array:
        assert column.rows is not None
        time, known = self._log.time, ~np.isnan(values)
        inside = slice(*column.rows.searchsorted([self._window.rows.start, self._window.rows.stop]))
        own_rows = column.rows[inside] if known.all() else column.rows[inside][known[inside]]
        self.own_rows[source.name] = own_rows - self._window.rows.start if self._window.rows.start else own_rows
        if "energy" in source.ranges and not source.entry.get("cumulative"):
            return np.bincount(column.rows[known], values[known], len(time)).astype(float)
        if column.on_change:
            return self._common_clock.held(column.rows, values, needed)
        if pipe and needed is not None:
            return self._common_clock.over_intervals(column.rows, values, pipe, needed)
        if needed is not None:
            return self._common_clock.during_flow(column.rows, values, needed)
        if not known.all():
            self.bridged[source.name] = np.interp(time, time[column.rows], ~known) > 0
        harmless = _ROOM_STEP_S if source.name == "ambient" else 0
        return self._common_clock.interpolated(column.rows, values, harmless_step=harmless)

    def _report_holes(self, missing: Mask, values: Array, column: Column) -> None:
        rows = self._own_window(column)
        starts, ends = runs(missing[rows])
        if np.isnan(values).all():
            file, line = self._place(column, rows.start)
            raise InputError.of(
                "channel_implausible",
                "This column has no usable reading.",
                "Check the sensor.",
                file=file,
                line=line,
                column=column.name,
            )
        sizes = ends - starts
        if isolated := int((sizes == 1).sum()):
            message = Message(
                "finding.cells_bridged",
                "Single missing or implausible readings were interpolated in {rows}.",
                rows=row_count(isolated),
            )
            self._find("cells_bridged", "note", message, column, int(starts[sizes == 1][0]))
        if holes := int((sizes > 1).sum()):
            message = Message(
                "finding.channel_holes",
                "The readings have {gaps} of up to {longest} rows. A gap counts as one long logging interval.",
                gaps=gap_count(holes),
                longest=int(sizes.max()),
            )
            self._find("channel_holes", "warning", message, column, int(starts[sizes.argmax()]))

    def _meter(self, source: Source, column: Column, unit: Unit, values: Array, store: Store | None) -> float:
        inside = self.channels[source.name]
        floor = LEAST_POWER if unit.dimension == "power" else min(LEAST_FLOW, store.volume / _DAY if store else np.inf)
        by_mass = unit.dimension == "mass flow"
        threshold = noise_threshold(inside, floor * (_NOMINAL_DENSITY if by_mass else 1))
        if "threshold" in source.entry:
            number, stated = split_quantity(source.entry["threshold"], *source.ranges)
            if stated.dimension != unit.dimension or number < 0:
                remedy = f"Give zero or more, in a unit like the channel's: {unit.name}."
                self._document.fault(
                    (*source.path, "threshold"), "bad_quantity", "This threshold does not fit the channel.", remedy
                )
            threshold = abs(stated.to_si(number))
            message = Message(
                "finding.threshold_overridden",
                "The laboratory takes readings of {channel} up to {threshold} as zero.",
                channel=source.channel.term,
                threshold=Figure(source.entry["threshold"]),
            )
            self._findings.append(self._document.finding(source.path, "threshold_overridden", message))
        active = inside > threshold
        self._flowing[source.name] = values > threshold
        own = self._joined.meters.get(source.name)
        self.meters[source.name] = Meter(
            active=active,
            by_mass=by_mass,
            at_outlet=source.entry.get("at") == "outlet",
            amount_step=own.count_step if own and own.kind != "instant" else None,
        )
        if unit.dimension != "power":
            self._check_ignored_flow(
                column, inside, active, f"{unit.from_si(threshold):.3g} {unit_label(unit.name)}", threshold
            )
        return threshold

    def _check_ignored_flow(self, column: Column, flow: Array, active: Mask, shown: str, threshold: float) -> None:
        if (backwards := flow < -max(threshold, 1e-12)).any():
            message = Message(
                "finding.flow_negative",
                "The flow is negative in {rows}, where it is taken as zero.",
                rows=row_count(int(backwards.sum())),
            )
            self._find("flow_negative", "warning", message, column, int(backwards.argmax()))
        starts, ends = runs(active)
        if len(lone := starts[ends - starts == 1]):
            occasions = Plural("count.occasions", "{count} occasion", "{count} occasions", count=len(lone))
            message = Message(
                "finding.flow_single_row",
                "The flow exceeds {threshold} for only a single reading on {occasions}.",
                threshold=Figure(shown),
                occasions=occasions,
            )
            remedy = "If that is noise, raise the channel's `threshold`."
            self._find("flow_single_row", "note", message, column, int(lone[0]), remedy)
        volumes = flow[:-1] * np.diff(self._log.time[self._window.rows])
        counted_volume = float(volumes[active[:-1]].sum())
        ignored = float(volumes.sum()) - counted_volume
        if ignored > _IGNORED_SHARE * counted_volume > 0:
            message = Message(
                "finding.flow_under_threshold",
                "Flows below {threshold} are taken as zero, although they add up to {share:.0%} of the measured "
                "volume.",
                threshold=Figure(shown),
                share=ignored / counted_volume,
            )
            self._find("flow_under_threshold", "warning", message, column, int(((flow > 0) & ~active).argmax()))

    def _blank_sensor_faults(self, source: Source, column: Column, unit: Unit, values: Array) -> bool:
        """Whether any were found."""
        window = self._own_window(column)
        flowing = [mask if column.rows is None else mask[column.rows] for mask in self._flowing.values()]
        faults = {"sensor_dropout": dropouts(values, unit.offset)}
        if source.layer and len(values) > 1:
            change = np.diff(values)
            # Between daily means, a layer really can swing back and forth.
            if self._log.time[-1] / len(change) <= _SPIKES_UP_TO_STEP_S:
                faults["temperature_spike"] = spikes(change, window, flowing)
            faults["sensor_frozen"] = frozen(values, change, self._resolutions.get(source.name))
            if not change[window.start : window.stop - 1].any():
                self._find(
                    "sensor_constant",
                    "warning",
                    Message(
                        "finding.sensor_constant", "This sensor's reading never changes, so the sensor may be faulty."
                    ),
                    column,
                    0,
                )
        for code, rows in faults.items():
            values[rows] = np.nan
            inside = rows[(rows >= window.start) & (rows < window.stop)] - window.start
            if len(inside):
                self._find(code, "warning", _sensor_fault_message(code, len(inside)), column, int(inside[0]))
        return any(len(rows) for rows in faults.values())

    def _own_window(self, column: Column) -> slice:
        """Of the column's own readings, those in the window and one more at each end."""
        rows = self._window.rows
        if column.rows is None:
            return rows
        first, last = column.rows.searchsorted([rows.start + 1, rows.stop - 1]).tolist()
        return slice(max(first - 1, 0), min(last + 1, len(column.rows)))

    def _place(self, column: Column, row: int) -> tuple[str, int]:
        return self._log.place(row if column.rows is None else int(column.rows[min(row, len(column.rows) - 1)]))

    def _find(
        self, code: str, severity: Severity, message: str, column: Column, row_in_window: int, remedy: str | None = None
    ) -> None:
        file, line = self._place(column, self._own_window(column).start + row_in_window)
        self._findings.append(
            Finding(
                code=code, severity=severity, message=message, remedy=remedy, file=file, line=line, column=column.name
            )
        )


def _readings_of(source: Source, column: Column) -> str:
    return "on-change" if column.on_change else str(source.entry.get("readings", "instant"))


def _sensor_fault_message(code: str, rows: int) -> Joined:
    faults = {
        "sensor_dropout": Message(
            "finding.sensor_dropout", "The sensor reads exactly zero in {rows}.", rows=row_count(rows)
        ),
        "temperature_spike": Message(
            "finding.temperature_spike", "The temperature has a spike in {rows}.", rows=row_count(rows)
        ),
        "sensor_frozen": Message(
            "finding.sensor_frozen", "The sensor is stuck at one value in {rows}.", rows=row_count(rows)
        ),
    }
    return Joined([faults[code], Message("treated_as_missing", "Such readings are treated as missing.")])


def _where(entry: dict[str, Any]) -> str | None:
    return next((str(plain_value(entry[key])) for key in ("volume", "height", "at") if key in entry), None)


def with_idle_circuits(record: Record) -> Record:
    """The record with nothing flowing in a circuit that is not mapped."""
    idle = [name for name in ("charge", "discharge") if f"{name}_flow" not in record.meters]

    def blank(rows: int) -> dict[str, Array]:
        parts = {"flow": 0.0, "inlet": np.nan, "outlet": np.nan}
        return {f"{name}_{part}": np.full(rows, value) for name in idle for part, value in parts.items()}

    whole = record.whole_log
    return replace(
        record,
        channels={**record.channels, **blank(len(record.time))},
        meters={**record.meters, **{f"{name}_flow": Meter(active=np.zeros(len(record.time), bool)) for name in idle}},
        whole_log=replace(whole, channels={**whole.channels, **blank(len(whole.time))}),
    )
