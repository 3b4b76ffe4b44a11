"""Interpolation and integration over a log's real time stamps."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tesstd.physics.fluids import Array
from tesstd.record import Mask, runs


@dataclass(frozen=True)
class Span:
    start: float
    end: float

    @property
    def duration(self) -> float:
        return self.end - self.start

    def overlap(self, other: "Span") -> "Span | None":
        start, end = max(self.start, other.start), min(self.end, other.end)
        return Span(start, end) if start <= end else None


@dataclass(frozen=True, eq=False)
class Timeline:
    time: Array

    @property
    def whole(self) -> Span:
        return Span(float(self.time[0]), float(self.time[-1]))

    def rows(self, span: Span) -> slice:
        """The rows within a span, both ends included."""
        return slice(int(self.time.searchsorted(span.start)), int(self.time.searchsorted(span.end, "right")))

    def intervals(self, span: Span) -> slice:
        """The intervals between rows that overlap a span."""
        return slice(
            max(int(self.time.searchsorted(span.start, "right")) - 1, 0), int(self.time.searchsorted(span.end))
        )

    def spans(self, marked: Mask, within: Span | None = None) -> list[Span]:
        """Each run of marked rows, or of marked intervals, from its first row to the first row after it."""
        starts, ends = runs(marked)
        spans = map(Span, self.time[starts].tolist(), self.time[np.minimum(ends, len(self.time) - 1)].tolist())
        if within is None:
            return list(spans)
        return [part for span in spans if span.end > within.start and (part := span.overlap(within))]

    def at(self, values: Array, moment: float) -> float:
        after = int(self.time.searchsorted(moment))
        if not 0 < after < len(self.time) or self.time[after] == moment:
            return values.item(min(after, len(self.time) - 1))
        start, first = self.time.item(after - 1), values.item(after - 1)
        return first + (values.item(after) - first) * (moment - start) / (self.time.item(after) - start)

    def integral(self, values: Array, span: Span) -> float:
        """The trapezoid rule, with linear interpolation at the span's ends."""
        rows = self.rows(span)
        time, inner = self.time[rows], values[rows]
        first, last = self.at(values, span.start), self.at(values, span.end)
        if not len(time):
            return (first + last) / 2 * span.duration
        ends = (first + inner[0]) * (time[0] - span.start) + (inner[-1] + last) * (span.end - time[-1])
        areas = inner[1:] + inner[:-1]
        areas *= np.diff(time)
        return float(areas.sum() + ends) / 2

    def weights(self, rows: NDArray[np.intp], span: Span) -> Array:
        """The seconds that each of some rows counts for in `integral`, if all other rows are zero."""
        here = self.time[rows]
        if span == self.whole:
            return (self.time[np.minimum(rows + 1, len(self.time) - 1)] - self.time[np.maximum(rows - 1, 0)]) / 2
        total = np.zeros(len(rows))
        for neighbours in (np.maximum(rows - 1, 0), np.minimum(rows + 1, len(self.time) - 1)):
            there = self.time[neighbours]
            near, far = np.clip(here, span.start, span.end), np.clip(there, span.start, span.end)
            height = np.divide((near + far) / 2 - there, here - there, out=np.zeros(len(rows)), where=near != far)
            total += np.abs(near - far) * height
        return total

    def mean(self, values: Array, span: Span) -> float:
        return self.integral(values, span) / span.duration if span.duration else self.at(values, span.start)
