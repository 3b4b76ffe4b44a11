"""A rig's instruments and their calibrations, in words."""

from tesstd.display.language import translate, worded
from tesstd.display.numbers import ABSENT
from tesstd.display.uncertainty import compact
from tesstd.display.words import UNCERTAINTY, serial_number
from tesstd.messages import Message
from tesstd.result import Rig

_HEADS = (
    Message("page.head.instrument", "Instrument"),
    Message("page.head.measures", "Measures"),
    UNCERTAINTY,
    Message("page.head.certificate", "Calibration certificate"),
    Message("page.head.calibrated", "Calibrated"),
    Message("page.head.due", "Due"),
)


def instrument_table(rig: Rig) -> list[list[str]]:
    """Heads first."""
    rows = [list(map(worded, _HEADS))]
    for each in rig.instruments:
        serial = each.serial and serial_number(each.serial)
        details = ", ".join(filter(None, (each.description, serial)))
        cells = (compact(each.channels), each.uncertainty, each.certificate, each.calibrated, each.due)
        rows.append([f"{each.id}: {details}" if details else each.id, *(text or ABSENT for text in cells)])
    return rows


def instrument_notes(rig: Rig) -> list[str]:
    notes = [
        translate(
            "page.correction",
            "Correction added to the readings of {id}: {correction}.",
            id=each.id,
            correction=each.correction,
        )
        for each in rig.instruments
        if each.correction
    ]
    if uncalibrated := [each.id for each in rig.instruments if not each.calibrated]:
        notes.append(
            translate("page.uncalibrated", "No calibration is declared for {ids}.", ids=", ".join(uncalibrated))
        )
    return notes
