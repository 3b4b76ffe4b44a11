"""A log's draws one by one, with what its logging interval can and cannot show of each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.circuit import Circuit
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.draws import Draw, DrawProfile
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message
from tesstd.physics.fluids import Array
from tesstd.record import runs

# The valve opens in a draw's first row and closes in its last, so only a row between them shows the full flow.
_ROWS_TO_SHOW_FLOW = 3
# A row that is added for a switch lies this close to a reading at the most.
_JUST_INSIDE_S = 0.01


@dataclass(frozen=True, kw_only=True, eq=False)
class LoggedDraw:
    """Arrays hold one value for each row with flow."""

    span: Span
    """From the first row with flow to the first row without."""
    last_idle: float
    """The time of the row before it."""
    finished: bool
    """Whether the flow stops before the log does."""
    stream: Circuit
    rows: slice
    seconds: Array
    """What each row counts for in an integral."""
    own_readings: int | None
    """How many of the flow meter's own readings show it, where the rows are not those readings."""

    @property
    def time(self) -> Array:
        return self.stream.time[self.rows]

    @property
    def inlet(self) -> Array:
        return self.stream.inlet[self.rows]

    @property
    def outlet(self) -> Array:
        return self.stream.outlet[self.rows]

    @property
    def flows(self) -> Array:
        return self.stream.volume_flow[self.rows]

    @cached_property
    def volumes(self) -> Array:
        return self.flows * self.seconds

    @cached_property
    def heats(self) -> Array:
        return -self.stream.heat_flow[self.rows] * self.seconds

    def heats_up_to(self, temperature: float) -> Array:
        """The heat that would take each row's water from the inlet's temperature to this one."""
        rise = self.stream.fluid.enthalpy(temperature) - self.stream.inlet_enthalpy[self.rows]
        return self.stream.mass_flow[self.rows] * self.seconds * rise

    @property
    def shows_flow(self) -> bool:
        return (self.own_readings or len(self.seconds)) >= _ROWS_TO_SHOW_FLOW

    @cached_property
    def flow(self) -> float:
        """The steady flow rate. Unless the draw `shows_flow`, the true one may be higher."""
        return float(np.median(self.flows[1:-1]) if self.shows_flow else self.flows.max())

    @property
    def unresolved_volume(self) -> float:
        """The most by which its volume can be wrong because the valve switches between two rows."""
        if (count_step := self.stream.meter.amount_step) is not None:
            return count_step if not self.stream.meter.by_mass else count_step / self._density
        return self.flow * (self.span.start - self.last_idle + self.span.end - float(self.time[-1])) / 2

    @property
    def _density(self) -> float:
        return float(self.stream.mass_flow[self.rows][0] / self.flows[0])

    def share_at_least(self, level: float) -> Array:
        """How much of each row's time the outlet is this warm, if it changes linearly between the rows."""
        # A reading of 104 °F is 40 °C, whatever the conversion does to its last bit.
        here = self.outlet - level + 1e-9
        padded = np.pad(here, 1, mode="edge")
        halves = []
        for midway in ((here + padded[:-2]) / 2, (here + padded[2:]) / 2):
            warmer, change = np.maximum(here, midway), np.abs(here - midway)
            halves.append(np.clip(np.divide(warmer, change, out=(warmer >= 0) * 1.0, where=change > 0), 0, 1))
        return (halves[0] + halves[1]) / 2


def _own_readings(run: Run, start: float, end: float) -> int | None:
    sampling = run.record.sampling.get("discharge_flow")
    if sampling is None or sampling.kind == "on-change":
        return None
    if sampling.kind == "instant":
        return sampling.intervals_between(start - _JUST_INSIDE_S, end + _JUST_INSIDE_S) - 1
    return sampling.intervals_between(start + _JUST_INSIDE_S, end - _JUST_INSIDE_S)


def _all_draws(run: Run) -> list[LoggedDraw]:
    stream, time = run.circuit("discharge"), run.record.time
    seconds, found, done = stream.weights(run.timeline.whole), [], 0
    for start, end in zip(*(edges.tolist() for edges in runs(stream.meter.active)), strict=True):
        rows = slice(done, done + end - start)
        draw = LoggedDraw(
            span=Span(float(time[start]), float(time[min(end, len(time) - 1)])),
            last_idle=float(time[max(start - 1, 0)]),
            finished=end < len(time),
            stream=stream,
            rows=rows,
            seconds=seconds[rows],
            own_readings=_own_readings(run, float(time[start]), float(time[end - 1])),
        )
        found.append(draw)
        done = rows.stop
    return found


def logged_draws(run: Run, phase: Span) -> list[LoggedDraw]:
    """Those that start within a phase."""
    draws = [draw for draw in run.remembered(_all_draws) if phase.start <= draw.span.start < phase.end]
    if not draws:
        raise UnmeasurableError(reasons.NO_WATER_DRAWN)
    return draws


def idle_until(run: Run, draw: Span) -> float:
    """The time of the last row before the draw after this one, or else of the log's end."""
    later = (each.last_idle for each in logged_draws(run, run.timeline.whole) if each.span.start > draw.start)
    return next(later, run.timeline.whole.end)


def paired_draws(run: Run, phase: Span, profile: DrawProfile) -> list[tuple[LoggedDraw, Draw]]:
    """Each draw of the log with the one that the profile prescribes."""
    draws = logged_draws(run, phase)
    if len(draws) != len(profile.draws):
        raise UnmeasurableError(
            Message(
                "reason.other_number_of_draws",
                "the test has {logged} draws and the draw pattern has {prescribed}",
                logged=len(draws),
                prescribed=len(profile.draws),
            )
        )
    return list(zip(draws, profile.draws, strict=True))
