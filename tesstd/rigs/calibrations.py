"""An instrument's calibrations, and which of them held on the days of a test."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np

from tesstd.documents.document import Document, Path
from tesstd.documents.schema import require
from tesstd.documents.typed_dates import Period, read_dates
from tesstd.errors import InputError
from tesstd.influences import Spread
from tesstd.inputs import Inputs
from tesstd.messages import Joined, span_of
from tesstd.physics.fluids import Array
from tesstd.recording.uncertainties import UNCERTAINTY_KEYS, declares_uncertainty, expanded_in_words
from tesstd.rigs.dcc import DigitalCertificate, read_dcc
from tesstd.rigs.rig_file import RigFile
from tesstd.units import Unit, parse_quantity, parse_unit, unit_label

_DAY = timedelta(days=1)
_LONGEST_MONTH = timedelta(days=31)
_WRITE_IN_FULL = "Write it like 2026-03-14 or 14 March 2026."
_SHOWN_UNITS = {"temperature": "degC", "volume flow": "L/min", "mass flow": "kg/min", "power": "W"}


@dataclass(frozen=True, kw_only=True)
class Calibration:
    path: Path
    """In the rig file."""
    certificate: str
    calibrated: date
    due: date
    """The last day on which it holds."""
    values: dict[str, Any]
    """Its correction and any typed uncertainty, as a channel would give them."""
    digital: DigitalCertificate | None = None
    digital_spread: Spread | None = None
    as_found: Any = None
    """The correction that the instrument needed when it came in, before any adjustment."""


class AsFound(NamedTuple):
    """A correction that holds in hindsight, from the instrument's previous calibration to the one that found it."""

    correction: Any
    since: date
    found: date
    certificate: str

    def covers(self, days: list[Period]) -> bool:
        """A test of unknown date may lie anywhere. One on the day of a calibration counts as made after it."""
        return not days or any(period.first < self.found and period.last >= self.since for period in days)


def found_errors(calibrations: list[Calibration]) -> list[AsFound]:
    starts = [date.min, *(each.calibrated for each in calibrations)]
    return [
        AsFound(each.as_found, since, each.calibrated, each.certificate)
        for since, each in zip(starts, calibrations, strict=False)
        if each.as_found is not None
    ]


def read_calibrations(rig: RigFile, instrument: str, inputs: Inputs) -> list[Calibration]:
    """The oldest comes first. Faults are recorded in the rig's document."""
    path, entry = ("instruments", instrument, "calibration"), rig.instruments[instrument]
    given = entry.get("calibration", [])
    listed = (
        [((*path, number), each) for number, each in enumerate(given)] if isinstance(given, list) else [(path, given)]
    )
    found: dict[date, Calibration] = {}
    for place, each in listed:
        if not (calibration := _calibration(rig, place, each, inputs)):
            continue
        if found.setdefault(calibration.calibrated, calibration) is not calibration:
            message = f"{instrument} has two calibrations of {calibration.calibrated}."
            rig.document.fault(place, "calibration_conflict", message, "Keep the one that holds.")
        if "correction" in entry and "correction" in calibration.values:
            message = f"Both {instrument} and its calibration {calibration.certificate} give a correction."
            remedy = "Remove the instrument's, or move it to the calibration that it came from."
            rig.document.fault((*path[:2], "correction"), "calibration_conflict", message, remedy)
    return [found[day] for day in sorted(found)]


def _calibration(rig: RigFile, path: Path, entry: dict[str, Any], inputs: Inputs) -> Calibration | None:
    document, digital, spread = rig.document, None, None
    values = {key: entry[key] for key in (*UNCERTAINTY_KEYS, "correction") if key in entry}
    facts: dict[str, Any] = {
        key: _day(document, (*path, key), str(entry[key])) for key in ("date", "due") if key in entry
    }
    if "certificate" in entry:
        facts["certificate"] = str(entry["certificate"])
    if "file" in entry:
        try:
            file = inputs.read(rig.beside(entry["file"]), "calibration")
            digital = read_dcc(file.content, file.name, inputs.method)
        except InputError as error:
            document.adopt((*path, "file"), error)
            return None
        digital = _with_answers(digital, values)
        spread = _spread(digital)
        from_file = {"certificate": digital.number, "date": digital.calibrated, "correction": _correction(digital)}
        from_file |= dict.fromkeys(UNCERTAINTY_KEYS if spread else (), "an uncertainty")
        for key, typed in (facts | values).items():
            if typed and typed != from_file.get(key, typed):
                theirs = "the corrections" if key == "correction" else from_file[key]
                message = f"This conflicts with {file.name}, which gives {theirs}."
                document.fault((*path, key), "calibration_conflict", message, "Remove it, or name the right file.")
        values["correction"] = from_file["correction"]
        facts = ({"due": digital.due} if digital.due else {}) | facts | from_file
    for key in ("certificate", "date", "due"):
        remedy = "Write a calibration like `{certificate: K-1234, date: 2025-01-10, due: 2027-01-10}`."
        require(document, (*path, key), facts, "Add it, as in `due: 2027-01-10`." if digital else remedy)
    if not all(facts.get(key) for key in ("certificate", "date", "due")):
        return None
    if facts["due"] < facts["date"]:
        message = f"The calibration is due on {facts['due']}, before it was made on {facts['date']}."
        document.fault((*path, "due"), "calibration_conflict", message, "Correct the date that is wrong.")
    return Calibration(
        path=path,
        certificate=facts["certificate"],
        calibrated=facts["date"],
        due=facts["due"],
        values=values,
        digital=digital,
        digital_spread=spread,
        as_found=entry.get("as_found", {}).get("correction"),
    )


def _with_answers(digital: DigitalCertificate, typed: dict[str, Any]) -> DigitalCertificate:
    """Apply what the rig file says where the certificate leaves its uncertainty open. A `k` used so leaves `typed`."""
    if digital.skips_uncertainty and declares_uncertainty(typed):
        return replace(digital, expanded_uncertainties=None, skips_uncertainty=False, coverage_assumed=False)
    if digital.coverage_assumed and "k" in typed:
        factors = np.full(len(digital.readings), parse_quantity(typed.pop("k"), "ratio"))
        return replace(digital, coverage_factors=factors, coverage_assumed=False)
    return digital


def _day(document: Document, path: Path, text: str) -> date | None:
    """A calibration label often gives only the month in which it is due, and then holds to the end of that month."""
    dates = read_dates(text)
    readings = list(dict.fromkeys(each for each in dates[0] if not each.unusual)) if len(dates) == 1 else []
    longest = _LONGEST_MONTH if path[-1] == "due" else _DAY
    if len(readings) > 1:
        message = f"'{text}' is ambiguous: it may mean {' or '.join(map(str, readings))}."
        document.fault(path, "date_ambiguous", message, _WRITE_IN_FULL)
    elif not readings or readings[0].last - readings[0].first >= longest:
        document.fault(path, "date_unread", f"'{text}' is not one day of the calendar.", _WRITE_IN_FULL)
    else:
        return readings[0].last
    return None


def shown_unit(dimension: str) -> Unit:
    return parse_unit(_SHOWN_UNITS[dimension], dimension)


def _differences(amounts: Array, dimension: str) -> tuple[list[float], str]:
    """In the unit that is shown, and without the last digits that converting units leaves behind."""
    unit = shown_unit(dimension)
    numbers = [round(amount / unit.factor, 9) + 0.0 for amount in amounts.tolist()]
    return numbers, "K" if dimension == "temperature" else unit.name


def _correction(digital: DigitalCertificate) -> list[dict[str, str]]:
    unit = shown_unit(digital.dimension)
    amounts, name = _differences(digital.corrections, digital.dimension)
    return [
        {"at": f"{unit.from_si(reading):.8g} {unit.name}", "add": f"{amount:+.6g} {name}"}
        for reading, amount in zip(digital.readings.tolist(), amounts, strict=True)
    ]


def _spread(digital: DigitalCertificate) -> Spread | None:
    if digital.expanded_uncertainties is None or digital.coverage_factors is None:
        return None

    def span(numbers: list[float]) -> str:
        return span_of(f"{min(numbers):.3g}", f"{max(numbers):.3g}")

    amounts, name = _differences(digital.expanded_uncertainties, digital.dimension)
    standard = digital.expanded_uncertainties / digital.coverage_factors
    return Spread(
        stated=expanded_in_words(Joined([span(amounts), unit_label(name)]), span(digital.coverage_factors.tolist())),
        points=tuple(zip(digital.readings.tolist(), standard.tolist(), strict=True)),
    )


def in_force(calibrations: list[Calibration], days: Period) -> list[Calibration]:
    """The latest before the test, and any that followed during it. Failing those, the first after it."""
    before = [each for each in calibrations if each.calibrated <= days.first][-1:]
    during = [each for each in calibrations if days.first < each.calibrated <= days.last]
    # A calibration on the last day of a test will have followed it.
    if before and before[0].due >= days.last:
        during = [each for each in during if each.calibrated < days.last]
    return before + during or calibrations[:1]


def first_lapsed(held: list[Calibration], days: Period) -> Calibration | None:
    """The calibration that ran out before the test ended, or before the next one was made."""
    needed_until = [*(each.calibrated - _DAY for each in held[1:]), days.last]
    return next((each for each, day in zip(held, needed_until, strict=True) if each.due < day), None)
