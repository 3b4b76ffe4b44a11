"""The faults of a rig that would otherwise show only when a submission uses it."""

from pathlib import Path as FilePath
from typing import Any

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.documents.parse import parse_document
from tesstd.errors import Finding, InputError
from tesstd.files import read_file
from tesstd.inputs import Inputs
from tesstd.recording.sources import channel_entries, channel_ranges
from tesstd.recording.uncertainties import FORMS, read_difference
from tesstd.resources import is_path
from tesstd.rigs.calibrations import Calibration, read_calibrations
from tesstd.rigs.rig_file import read_rig
from tesstd.submission.pictures import check_picture
from tesstd.units import UnitError

_DIMENSIONS = ("temperature", "volume flow", "mass flow", "power", "volume", "mass", "energy")
_AMOUNTS = (*(form for form in FORMS if form != "sensor_class"), "correction")


def is_rig_file(path: FilePath) -> bool:
    """One that lacks its name is still told from a submission, so that it gets a rig's faults."""
    if not is_path(path.name):
        return False
    data = parse_document(read_file(path, limit=limits.DOCUMENT_BYTES), path.name).data
    return not data.keys() & {"tests", "product", "store"} and bool(data.keys() & {"name", "instruments", "channels"})


def faults_of_rig(name: str, inputs: Inputs) -> list[Finding]:
    try:
        rig = read_rig(name, inputs)
    except InputError as error:
        return list(error.faults)
    if logo := rig.document.data.get("laboratory", {}).get("logo"):
        try:
            check_picture(inputs.read(logo, "logo"), "logo")
        except InputError as error:
            rig.document.adopt(("laboratory", "logo"), error)
    of_temperatures = set()
    for place, entry in channel_entries(rig.channels):
        is_temperature = "temperature" in channel_ranges(str(place[0]))
        _check_amounts(rig.document, ("channels", *place), entry, is_temperature=is_temperature)
        if is_temperature:
            of_temperatures.add(str(entry.get("instrument")))
    for instrument, entry in rig.instruments.items():
        given: list[tuple[Path, dict[str, Any]]] = [(("instruments", instrument), entry)]
        given += [(each.path, each.values) for each in read_calibrations(rig, instrument, inputs)]
        for path, values in given:
            _check_amounts(rig.document, path, values, is_temperature=instrument in of_temperatures)
    return rig.document.faults


def latest_calibrations(name: str, inputs: Inputs) -> dict[str, Calibration | None]:
    """Return each instrument's, or nothing for a rig that cannot be read."""
    try:
        rig = read_rig(name, inputs)
    except InputError:
        return {}
    return {each: next(reversed(read_calibrations(rig, each, inputs)), None) for each in rig.instruments}


def overdue_calibrations(name: str, inputs: Inputs) -> list[Finding]:
    return [
        Finding(
            code="calibration_overdue",
            severity="warning",
            message=f"The last calibration of {instrument} ran out on {latest.due}.",
            remedy="A later test that uses it cannot be signed until a new one is added.",
            file=name,
        )
        for instrument, latest in latest_calibrations(name, inputs).items()
        if latest and latest.due < inputs.today
    ]


def _check_amounts(document: Document, path: Path, entry: dict[str, Any], *, is_temperature: bool) -> None:
    for key in (key for key in _AMOUNTS if key in entry and not isinstance(entry[key], list)):
        errors = []
        for dimension in (dimensions := _DIMENSIONS[:1] if is_temperature else _DIMENSIONS):
            try:
                read_difference(entry[key], dimension)
            except UnitError as error:
                errors.append(error)
        if len(errors) == len(dimensions):
            document.fault((*path, key), "bad_uncertainty", errors[0].message, errors[0].remedy)
