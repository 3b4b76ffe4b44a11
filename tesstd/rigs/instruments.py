"""The instruments that one test used, and the corrections and uncertainties that its channels take from them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel_list
from tesstd.documents.document import Document, Path
from tesstd.documents.typed_dates import Period, either
from tesstd.errors import Finding, Severity, listing
from tesstd.influences import Influence, Spread
from tesstd.inputs import Inputs
from tesstd.messages import AND, Joined, Message, listed, span_of
from tesstd.record import Record
from tesstd.recording.columns import Mapped
from tesstd.recording.corrections import in_words, is_same_correction
from tesstd.recording.sources import Source
from tesstd.recording.uncertainties import FORMS, declares_uncertainty, sensor_spread
from tesstd.result import Instrument
from tesstd.rigs.calibrations import Calibration, first_lapsed, found_errors, in_force, read_calibrations
from tesstd.rigs.rig_file import RigFile, unknown_instrument
from tesstd.units import Unit, parse_quantity, unit_label

# A calibration point is never met exactly, so one at 20.1 °C also stands for a room at 19.8 °C.
_RANGE_MARGIN_KELVIN = 0.5
_RANGE_MARGIN_SHARE = 0.02
# A flow passes through every low value while its valve moves.
_SHARE_OUTSIDE_RANGE = 0.01
RECALLED = "as_found_applied"
_CORRECTION, _UNCERTAINTY = Message("word.correction", "correction"), Message("word.uncertainty", "uncertainty")


@dataclass
class _Used:
    """One instrument in one test."""

    name: str
    entry: dict[str, Any]
    calibrations: list[Calibration]
    sources: list[Source] = field(default_factory=list)
    held: list[Calibration] = field(default_factory=list)
    """The calibrations for the days of the test. The first one's values are applied."""
    group: str | None = None

    @property
    def path(self) -> Path:
        return "instruments", self.name


class Instrumentation:
    def __init__(
        self,
        document: Document,
        path: Path,
        rig: RigFile | None,
        sources: list[Source],
        inputs: Inputs,
        findings: list[Finding],
    ) -> None:
        self._document, self._path, self._inputs, self._findings = document, path, inputs, findings
        self._rig = rig.document if rig else document
        self._used: dict[str, _Used] = {}
        self._units: dict[str, Unit] = {}
        self._spreads: dict[str, list[Spread]] = {}
        for source in (each for each in sources if "instrument" in each.entry):
            name = str(source.entry["instrument"])
            if not rig or name not in rig.instruments:
                document.fault((*source.path, "instrument"), "unknown_instrument", *unknown_instrument(name, rig))
                continue
            if name not in self._used:
                self._used[name] = _Used(name, rig.instruments[name], read_calibrations(rig, name, inputs))
            self._used[name].sources.append(source)
        if rig and rig.instruments and (bare := [each.name for each in sources if "instrument" not in each.entry]):
            message = Message(
                "finding.instrument_not_named",
                "No instrument is named for these channels: {channels}.",
                channels=channel_list(bare, 200),
            )
            self._find(document, path, "instrument_not_named", "note", message)
        if uncalibrated := [used.name for used in self._used.values() if not used.calibrations]:
            message = Message(
                "finding.calibration_missing",
                "No calibration is recorded for these instruments: {instruments}.",
                instruments=listed(uncalibrated, 200),
            )
            self._find(self._rig, ("instruments", uncalibrated[0]), "calibration_missing", "warning", message)

    @property
    def declares_uncertainty(self) -> bool:
        return any(
            declares_uncertainty(used.entry)
            or any(each.digital_spread or declares_uncertainty(each.values) for each in used.calibrations)
            for used in self._used.values()
        )

    def calibrate(self, days: list[Period], mapped: list[Mapped]) -> None:
        """Choose the calibrations for the days of the test, and put their corrections into the channels' entries."""
        self._units = {source.name: unit for source, _, unit in mapped}
        self._check_columns(mapped)
        if not days and any(used.calibrations for used in self._used.values()):
            message = Message(
                "finding.calibration_unchecked",
                "The date of the test is not known, so its instruments' calibrations cannot be shown to hold.",
            )
            remedy = "State the test's `date`, like 2026-03-14."
            self._find(self._document, self._path, "calibration_unchecked", "question", message, remedy)
        for used in self._used.values():
            used.held = self._held(used, days) if used.calibrations and days else used.calibrations[-1:]
            used.group = self._group(used)
            self._check_identity(used)
            self._ask_what_is_left_open(used)
            for source in used.sources:
                if source.name in self._units and self._fits(used, source):
                    self._take_correction(used, source)
                    self._take_uncertainty(used, source)
                    self._heed_later_calibration(used, source, days)

    def with_uncertainties(self, influences: list[Influence]) -> list[Influence]:
        groups = {source.name: used.group for used in self._used.values() for source in used.sources}

        def completed(influence: Influence) -> Influence:
            own = [influence.spread] if influence.declared else []
            parts = own + self._spreads.get(influence.key, [])
            if not parts:
                return influence
            combined = Spread(stated=Joined((part.stated for part in parts), AND), parts=tuple(parts))
            spread = combined if len(parts) > 1 else parts[0]
            return replace(influence, spread=spread, declared=True, group=groups[influence.key])

        return [completed(each) if each.target == "channel" and each.key in groups else each for each in influences]

    def check_ranges(self, record: Record) -> None:
        """A table of corrections shows the range in which an instrument was calibrated."""
        for used in self._used.values():
            for source in used.sources:
                table, unit = source.entry.get("correction"), self._units[source.name]
                if not isinstance(table, list) or unit.dimension == "energy":
                    continue
                points = [parse_quantity(point["at"], unit.dimension) for point in table]
                meter = record.meters.get(PIPE_FLOWS.get(source.name, source.name))
                readings = record.channels[source.name][meter.active if meter else slice(None)]
                if not _mostly_within(readings, min(points), max(points), unit):
                    read, calibrated = (
                        _span(np.nanmin(readings), np.nanmax(readings), unit),
                        _span(min(points), max(points), unit),
                    )
                    message = Message(
                        "finding.outside_calibrated_range",
                        "The instrument {instrument} read {read} for {channel}, but was calibrated only for "
                        "{calibrated}. Its correction and uncertainty are extrapolated.",
                        instrument=used.name,
                        read=read,
                        channel=source.channel.term,
                        calibrated=calibrated,
                    )
                    self._find(self._rig, used.path, "outside_calibrated_range", "warning", message)

    def listed(self, influences: list[Influence]) -> list[Instrument]:
        stated = {each.key: each.spread.stated for each in influences if each.target == "channel" and each.declared}
        return merge_listed(
            Instrument(
                id=used.name,
                description=str(used.entry["description"]) if "description" in used.entry else None,
                serial=str(used.entry["serial"]) if "serial" in used.entry else None,
                channels=[source.channel.term],
                uncertainty=stated.get(source.name),
                correction=in_words(source.entry["correction"]) if "correction" in source.entry else None,
                certificate=calibration.certificate if calibration else None,
                calibrated=calibration.calibrated.isoformat() if calibration else None,
                due=calibration.due.isoformat() if calibration else None,
            )
            for used in self._used.values()
            for calibration in [*used.held] or (None,)
            for source in used.sources
        )

    def _ask_what_is_left_open(self, used: _Used) -> None:
        for each in used.held:
            if each.digital and each.digital.skips_uncertainty:
                message = Message(
                    "finding.calibration_uncertainty_unread",
                    "The calibration certificate {certificate} states an uncertainty that was not used.",
                    certificate=each.certificate,
                )
                remedy = "Type the calibration's whole uncertainty beside `file`, as `expanded_uncertainty` and `k`."
                self._find(self._rig, each.path, "calibration_uncertainty_unread", "question", message, remedy)
            elif each.digital and each.digital.coverage_assumed:
                message = Message(
                    "finding.calibration_coverage_assumed",
                    "The calibration certificate {certificate} names no coverage factor for its relative uncertainty. "
                    "It was taken as 2.",
                    certificate=each.certificate,
                )
                remedy = "Look it up in the certificate's text, and add it beside `file`, as in `k: 2`."
                self._find(self._rig, each.path, "calibration_coverage_assumed", "question", message, remedy)

    def _held(self, used: _Used, days: list[Period]) -> list[Calibration]:
        choices = [in_force(used.calibrations, period) for period in days]
        for period, held in zip(days, choices, strict=True):
            remedy = "Add the calibration that held then to the rig file, or correct the dates."
            if held[0].calibrated > period.first:
                message = Message(
                    "finding.calibration_after_test",
                    "The test is dated {tested}, but the instrument {instrument} was not calibrated until {date}.",
                    tested=either(days),
                    instrument=used.name,
                    date=held[0].calibrated,
                )
                self._find(self._rig, held[0].path, "calibration_after_test", "question", message, remedy)
                return held
            if lapsed := first_lapsed(held, period):
                message = Message(
                    "finding.calibration_overdue",
                    "The test is dated {tested}, but the calibration of the instrument {instrument} ran out on {date}.",
                    tested=either(days),
                    instrument=used.name,
                    date=lapsed.due,
                )
                self._find(self._rig, lapsed.path, "calibration_overdue", "question", message, remedy)
                return held
        first, *others = (each for held in choices for each in held)
        differing = any((each.values, each.digital_spread) != (first.values, first.digital_spread) for each in others)
        if differing or any(len(held) != len(choices[0]) or held[0] is not first for held in choices):
            message = Message(
                "finding.calibration_unclear",
                "The test is dated {tested}, so it is not clear which calibration of the instrument {instrument} "
                "applies.",
                tested=either(days),
                instrument=used.name,
            )
            remedy = (
                "Give the test's exact `date`. If it was recalibrated during the test, evaluate each part by itself."
            )
            self._find(self._rig, first.path, "calibration_unclear", "question", message, remedy)
        return choices[0]

    def _group(self, used: _Used) -> str | None:
        """One instrument makes the same error in every channel that it serves."""
        entries = [used.entry, *(source.entry for source in used.sources)]
        groups = sorted({str(each["correlation_group"]).casefold() for each in entries if "correlation_group" in each})
        if len(groups) > 1:
            source = next(each for each in reversed(used.sources) if "correlation_group" in each.entry)
            message = f"The instrument {used.name} is put into several correlation groups: {listing(groups)}."
            remedy = "Give its `correlation_group` once, with the instrument."
            self._document.fault((*source.path, "correlation_group"), "instrument_conflict", message, remedy)
        return groups[0] if groups else used.name if len(used.sources) > 1 else None

    def _check_columns(self, mapped: list[Mapped]) -> None:
        named: dict[tuple[str, str | None], str] = {}
        for source, column, _ in mapped:
            name = str(source.entry.get("instrument", ""))
            if name and (other := named.setdefault((column.name, column.file), name)) != name:
                message = f"The column '{column.name}' is said to be read by both {other} and {name}."
                self._document.fault((*source.path, "instrument"), "instrument_conflict", message, "Correct one.")

    def _check_identity(self, used: _Used) -> None:
        serial = str(used.entry.get("serial", ""))
        for each in used.held:
            if serial and each.digital and serial.casefold() not in map(str.casefold, each.digital.identifications):
                message = Message(
                    "finding.calibration_of_other_item",
                    "The calibration certificate {certificate} does not name the serial number of the instrument "
                    "{instrument}, which is {serial}.",
                    certificate=each.certificate,
                    instrument=used.name,
                    serial=serial,
                )
                remedy = "Check that it is this instrument's certificate."
                self._find(self._rig, each.path, "calibration_of_other_item", "warning", message, remedy)

    def _fits(self, used: _Used, source: Source) -> bool:
        measured = self._units[source.name].dimension
        for each in used.held:
            if each.digital and each.digital.dimension != measured:
                message = (
                    f"This calibration is for {each.digital.dimension}, but {source.name} is logged as {measured}."
                )
                remedy = "Check the file, and the channel's `instrument`."
                self._rig.fault((*each.path, "file"), "calibration_conflict", message, remedy)
                return False
        return True

    def _take_correction(self, used: _Used, source: Source) -> None:
        for path, entry in [(used.path, used.entry), *((each.path, each.values) for each in used.held[:1])]:
            if "correction" in entry and not self._overridden(used, source, ("correction",), _CORRECTION):
                source.entry["correction"] = entry["correction"]
                self._document.take_over((*source.path, "correction"), self._rig, (*path, "correction"))
                return

    def _heed_later_calibration(self, used: _Used, source: Source, days: list[Period]) -> None:
        recalled = self._inputs.recalled.get(used.name)
        # An undated test takes the latest calibration, and is asked for its date.
        errors = recalled or (found_errors(used.calibrations) if days else [])
        if not (error := next((each for each in errors if each.covers(days)), None)):
            return
        if recalled:
            source.entry["correction"] = error.correction
            note = f"The as-found correction of the instrument {used.name} was applied."
            self._find(self._rig, used.path, RECALLED, "note", note)
        elif not is_same_correction(source.entry.get("correction"), error.correction, self._units[source.name]):
            message = Message(
                "finding.instrument_found_off",
                "On {date}, after this test, the instrument {instrument} was found to need a correction of "
                "{correction} (calibration {certificate}). This result does not include it.",
                date=error.found,
                instrument=used.name,
                correction=in_words(error.correction),
                certificate=error.certificate,
            )
            remedy = f"To include it, give it as the `correction` of {source.name} in this test."
            self._find(self._rig, used.path, "instrument_found_off", "warning", message, remedy)

    def _take_uncertainty(self, used: _Used, source: Source) -> None:
        """What the instrument declares, such as its drift, comes on top of the uncertainty of its calibration."""
        unit, entry = (
            self._units[source.name],
            {key: used.entry[key] for key in used.entry.keys() - {"correlation_group"}},
        )
        found = [sensor_spread(self._rig, used.path, entry, unit, self._inputs)]
        for each in used.held[:1]:
            found.append(each.digital_spread or sensor_spread(self._rig, each.path, each.values, unit, self._inputs))
        spreads = [spread for spread in found if spread]
        # The uncertainty of a noted temperature is that of the room, to which the thermometer's is added.
        if spreads and (source.is_noted or not self._overridden(used, source, FORMS, _UNCERTAINTY)):
            self._spreads[source.name] = spreads

    def _overridden(self, used: _Used, source: Source, keys: tuple[str, ...], what: str) -> bool:
        """Whether the channel gives its own value. Only a test may, and only for a channel that it has from the rig."""
        key = next((key for key in keys if key in source.entry), None)
        if not key:
            return False
        path = (*source.path, key)
        typed_in, named_in = (self._document.typed_at(each)[0] for each in (path, (*source.path, "instrument")))
        if typed_in is self._document and named_in is self._rig:
            message = Message(
                "finding.instrument_overridden",
                "For {channel}, the {what} of the instrument {instrument} is replaced by one given for this test.",
                channel=source.channel.term,
                what=what,
                instrument=used.name,
            )
            self._find(self._document, path, "instrument_overridden", "warning", message)
        else:
            conflict = f"Both the channel and its instrument {used.name} give the {what}."
            self._document.fault(path, "instrument_conflict", conflict, "Remove it here, and keep the instrument's.")
        return True

    def _find(
        self, document: Document, path: Path, code: str, severity: Severity, message: str, remedy: str | None = None
    ) -> None:
        self._findings.append(document.finding(path, code, message, remedy, severity=severity))


def _mostly_within(readings: Any, lowest: float, highest: float, unit: Unit) -> bool:
    below, above = (
        _RANGE_MARGIN_KELVIN if unit.dimension == "temperature" else _RANGE_MARGIN_SHARE * abs(end)
        for end in (lowest, highest)
    )
    outside = np.count_nonzero((readings < lowest - below) | (readings > highest + above))
    return bool(outside <= _SHARE_OUTSIDE_RANGE * len(readings))


def _span(low: float, high: float, unit: Unit) -> str:
    ends = (f"{float(f'{unit.from_si(end):.4g}'):g}" for end in (low, high))
    return Joined([span_of(*ends), unit_label(unit.name)])


def merge_listed(instruments: Iterable[Instrument]) -> list[Instrument]:
    """Each instrument once, or once for each calibration, uncertainty and correction that it was used with."""
    merged: dict[tuple[str | None, ...], Instrument] = {}
    for each in instruments:
        key = (each.id, each.calibrated, each.uncertainty, each.correction)
        earlier = merged[key].channels if key in merged else []
        merged[key] = replace(each, channels=list(dict.fromkeys(earlier + each.channels)))
    return list(merged.values())
