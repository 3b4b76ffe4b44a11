"""One test's data, ready to evaluate: SI arrays on one clock, and the store they belong to."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tesstd.channels import Role, channel
from tesstd.physics.fluids import Array, Fluid
from tesstd.version import KNOWS_ITS_READINGS, METHOD_VERSION

Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]


@dataclass(frozen=True, kw_only=True)
class Store:
    volume: float
    height: float | None = None
    solid_heat_capacity: float = 0.0
    heat_loss_rate: float | None = None
    coil: bool = False
    profile: str = "stepped"
    latent_heat: float = 0.0
    """Of all the material that can melt."""
    melting_point: float = 273.15


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A sensor in the store, placed by its share of the store's height or by the volume that it stands for."""

    channel: str
    relative_height: float | None = None
    volume: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Meter:
    """A flow or power channel. `active` marks the rows above its threshold."""

    active: Mask
    by_mass: bool = False
    at_outlet: bool = False
    amount_step: float | None = None
    """If it gives amounts and no instantaneous rates: the smallest amount that it resolves."""


@dataclass(frozen=True)
class Estimated:
    """A stretch in which a channel's values were worked out from its readings nearby. Times are in s."""

    start: float
    end: float
    uncertainty: float
    """The standard uncertainty of those values."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Sampling:
    """How a channel was read, which the rows of a Record no longer show. Times are those of the Record."""

    kind: Literal["instant", "mean", "amount", "counter", "on-change"]
    times: Array
    """When it was truly read, also outside the window. A row that repeats a stale reading is not among them."""
    resolution: float = 0.0
    """Of a temperature, in K: the step of the instrument itself, even if the log holds means of its readings."""
    estimated: tuple[Estimated, ...] = ()
    blind: tuple[tuple[float, float], ...] = ()
    """The stretches in which it has no readings, and nothing can stand in for them."""
    as_logged: Array | None = None
    """Its values at the Record's rows, if a ripple was taken out of them or their times were moved."""

    def interval_at(self, moment: float) -> float:
        """Return the time in s between the two readings around a moment, or between the nearest two."""
        if self.kind == "on-change" or len(self.times) < 2:
            return 0.0
        after = min(max(int(self.times.searchsorted(moment)), 1), len(self.times) - 1)
        return float(self.times[after] - self.times[after - 1])

    def intervals_between(self, start: float, end: float) -> int:
        """Return how many of its own intervals a stretch reaches into."""
        return int(self.times.searchsorted(end) - self.times.searchsorted(start, "right")) + 1


@dataclass(frozen=True, kw_only=True, eq=False)
class WholeLog:
    """The log that a Record is cut from, to show and to point into. Nothing is computed from it."""

    time: Array
    """Seconds from the log's first row."""
    window_start: float
    window_end: float
    channels: Mapping[str, Array]
    bridged: Mapping[str, Mask]
    """For the channels that have any, the rows whose values are not readings."""
    place: Callable[[int], tuple[str, int]]
    """The file and line of a row."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Record:
    time: Array
    """Seconds from the start of the evaluated window."""
    steps: Array
    """For each interval between rows, the longest time between two real readings of a channel that covers it."""
    channels: Mapping[str, Array]
    """Free of gaps, except that pipe temperatures are NaN while nothing flows."""
    meters: Mapping[str, Meter]
    layers: tuple[Layer, ...]
    fluids: Mapping[str, Fluid]
    store: Store
    whole_log: WholeLog
    start: datetime | None = None
    perturbed: bool = False
    """Whether errors were added to find an uncertainty."""
    own_rows: Mapping[str, Rows] = field(default_factory=dict)
    """For the temperatures that were logged on a clock of their own, the rows that are readings."""
    noted: bool = False
    """Whether the ambient is one noted value."""
    uncertainties: Mapping[str, float] = field(default_factory=dict)
    """The declared standard uncertainty of each channel and each value of the store that has one."""
    companions: Mapping[int, "Record"] = field(default_factory=dict)
    """The submission's other tests of the same unit, by their numbers."""
    method: int = METHOD_VERSION
    """The version of the method by which it is evaluated."""
    sampling: Mapping[str, Sampling] = field(default_factory=dict)
    """By channel. The methods before `KNOWS_ITS_READINGS` have none."""
    ripple: Array | None = None
    """What was taken out of the layers' readings because they swing with the room, in K."""
    stated_loss_rate: float | None = None
    """The heat-loss rate that the test's own result states, for the other tests to be held against."""
    booking_error: float = 0.0
    """In K: an error of the temperature at which the residual of the energy balance is booked."""

    @property
    def knows_its_readings(self) -> bool:
        return self.method >= KNOWS_ITS_READINGS

    def as_logged(self, name: str) -> Array:
        sampling = self.sampling.get(name)
        return self.channels[name] if sampling is None or sampling.as_logged is None else sampling.as_logged

    def with_role(self, role: Role) -> list[str]:
        return [name for name in self.channels if channel(name).role == role]

    @property
    def flow_meters(self) -> list[str]:
        return [name for name in self.meters if channel(name).role == "flow"]

    def any_active(self, meters: Iterable[str]) -> Mask:
        """The rows in which any of these meters is above its threshold."""
        active = np.zeros(len(self.time), bool)
        for name in meters:
            active |= self.meters[name].active
        return active


def runs(mask: Mask) -> tuple[Rows, Rows]:
    """The first row of each run of true values, and the first row after it."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]
