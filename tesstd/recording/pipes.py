"""A pipe's temperature, where it or its flow was logged over intervals and not at instants."""

from dataclasses import dataclass

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.record import Estimated, Mask, runs

# A column that is blank in this share of the rows without flow holds means over the flow alone.
_BLANK_AT_REST = 0.9
# Water that has stood in the pipe for more than this many intervals no longer tells what flowed.
_LONGEST_WAIT = 1.5
_INSIDE_S = 0.002


def reading_intervals(stamps: Array, readings: str) -> tuple[Array, Array]:
    """Return when the time that each reading stands for begins and ends."""
    if readings == "mean-before":
        return np.r_[stamps[0], stamps[:-1]], stamps
    if readings == "mean-after":
        return stamps, np.r_[stamps[1:], stamps[-1]]
    return stamps, stamps


@dataclass(frozen=True)
class _Flow:
    rows: slice
    readings: slice
    is_borrowed: bool
    """Whether it has no reading of its own, and takes the first one after it."""


class PipeReadings:
    """Which of a pipe's readings belong to each period of flow, which may truly start `late_by` seconds later."""

    def __init__(
        self,
        stamps: Array,
        blank: Mask,
        time: Array,
        flowing: Mask,
        *,
        readings: str,
        meter_readings: str,
        late_by: float,
    ) -> None:
        self._time = time
        firsts, afters = runs(flowing)
        starts, ends = time[firsts], time[afters - 1]
        of_the_flow_alone = _is_blank_at_rest(reading_intervals(stamps, meter_readings), blank, starts, ends)
        self._begins, self._ends = reading_intervals(stamps, meter_readings if of_the_flow_alone else readings)
        # A mean over the interval in which a flow starts includes the water that stood in the pipe before.
        earliest = self._ends.searchsorted(starts) if of_the_flow_alone else self._begins.searchsorted(starts + late_by)
        self._flows = []
        self.counted = np.zeros(len(stamps), bool)
        for first, after, own, beyond in zip(
            firsts, afters, earliest, self._begins.searchsorted(ends, "right"), strict=True
        ):
            is_borrowed = own >= beyond and self._is_soon_after(stamps, own, time[after - 1])
            self._flows.append(_Flow(slice(first, after), slice(own, beyond + is_borrowed), is_borrowed))
            self.counted[self._flows[-1].readings] = True

    def _is_soon_after(self, stamps: Array, reading: int, end: float) -> bool:
        if not 0 < reading < len(stamps):
            return False
        return bool(self._begins[reading] - end <= _LONGEST_WAIT * (stamps[reading] - stamps[reading - 1]))

    def laid(self, values: Array) -> Array:
        """Return the values at the rows with flow. They are NaN elsewhere, and in a flow that has no reading."""
        laid = np.full(len(self._time), np.nan)
        for flow in self._flows:
            time = self._time[flow.rows]
            if flow.readings.start < flow.readings.stop:
                begins, ends = (np.clip(each[flow.readings], time[0], time[-1]) for each in (self._begins, self._ends))
                laid[flow.rows] = np.interp(time, (begins + ends) / 2, values[flow.readings])
        return laid

    def estimated(self, as_logged: Array) -> list[Estimated]:
        """Before a borrowed reading, the pipe may have cooled as much as it did until the next one."""
        found = []
        for flow in self._flows:
            pair = as_logged[flow.readings.start : flow.readings.start + 2]
            if flow.is_borrowed and len(pair) == 2 and np.isfinite(cooling := abs(pair[1] - pair[0])):
                found.append(Estimated(self._time[flow.rows.start], self._time[flow.rows.stop - 1], float(cooling)))
        return found


def _is_blank_at_rest(intervals: tuple[Array, Array], blank: Mask, starts: Array, ends: Array) -> bool:
    at_rest = starts.searchsorted(intervals[1] - _INSIDE_S) == ends.searchsorted(intervals[0] + _INSIDE_S)
    return bool(at_rest.any() and blank[at_rest].mean() >= _BLANK_AT_REST)
