"""Calibration corrections, which are added to a channel's readings."""

from typing import Any

import numpy as np

from tesstd.messages import Figure, Joined, Message
from tesstd.physics.fluids import Array
from tesstd.recording.uncertainties import read_difference
from tesstd.units import Unit, UnitError, parse_quantity, unit_label

# In the unit of the log, which spans whatever a channel reads.
_TRIAL_READINGS = np.geomspace(1e-3, 1e5, 50)


def correct(values: Array, correction: Any, unit: Unit) -> None:
    """Apply one amount, or a table of points, in place."""

    def amount(given: Any, reading: Array | float) -> Array | float:
        size, relative = read_difference(given, unit.dimension)
        return size * (reading - unit.offset) if relative else size

    if not isinstance(correction, list):
        values += amount(correction, values)
        return
    points = {parse_quantity(point["at"], unit.dimension): point["add"] for point in correction}
    if len(points) < len(correction):
        raise UnitError("Two points of the correction are at the same reading.", "Keep one of them.")
    readings = sorted(points)
    corrections = np.interp(values, readings, [float(amount(points[reading], reading)) for reading in readings])
    # A meter at rest must stay at rest, whatever its lowest calibration point says.
    if unit.dimension != "temperature" and readings[0] > 0:
        corrections *= np.clip(values / readings[0], 0, 1)
    values += corrections


def is_same_correction(one: Any, other: Any, unit: Unit) -> bool:
    """Return whether two corrections have the same effect, however they are spelt. None is no correction."""
    corrected = []
    for correction in (one, other):
        corrected.append(unit.to_si(_TRIAL_READINGS.copy()))
        try:
            if correction:
                correct(corrected[-1], correction, unit)
        except UnitError:
            return False
    return bool(np.allclose(corrected[0], corrected[1], rtol=1e-9, atol=0))


def in_words(correction: Any) -> str:
    if not isinstance(correction, list):
        return Figure(unit_label(str(correction)))
    points = (
        Message(
            "correction.point",
            "{amount} at {reading}",
            amount=Figure(unit_label(str(point["add"]))),
            reading=Figure(unit_label(str(point["at"]))),
        )
        for point in correction
    )
    return Joined(points, "; ")
