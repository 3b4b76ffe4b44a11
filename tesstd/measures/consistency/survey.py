"""A log in the form that the checks share: few enough rows, the layers from the bottom up, and the periods of rest."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel
from tesstd.measures import reasons
from tesstd.measures.consistency import signals
from tesstd.measures.definition import NotGivenError
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array, water
from tesstd.record import Mask, Record, Rows, runs

# After a flow or a heater stops, the water goes on moving and the sensors catch up.
SETTLING_S = 600.0
# A meter that gives means, or has its own clock, may report a start a little late.
_LEAD_S = 60.0
# Between rows further apart, as in a year of daily means, a store may do anything unseen.
_LONGEST_STEP_S = 1800.0
_MOST_ROWS = 3000
# Independent noise hardly ever gives the mean of the layers this many times its due variance.
_COMMON_VARIANCE = 1.5
# In standard deviations: a sine wave spans 2.8, and the trend that a step is held against swings too.
_WOBBLE_RANGE = 4


def survey(run: Run) -> "Survey":
    return run.remembered(Survey)


def _representative_rows(record: Record) -> Rows:
    """Evenly chosen rows of flow and of no flow, and all that are near the ends or the switching of a meter."""
    flowing = record.any_active(record.flow_meters)
    chosen = [rows[:: -(-len(rows) // _MOST_ROWS) or 1] for rows in (np.flatnonzero(flowing), np.flatnonzero(~flowing))]
    edges = [np.array([0, len(record.time)]), *(edge for each in record.meters.values() for edge in runs(each.active))]
    chosen += [edge + shift for edge in edges for shift in range(-3, 3)]
    rows = np.unique(np.clip(np.concatenate(chosen), 0, len(record.time) - 1))
    # Two rows with one time stamp have no rate of change between them.
    return rows[np.diff(record.time[rows], prepend=-np.inf) > 0]


class Survey:
    def __init__(self, run: Run) -> None:
        self.run, self.rows = run, _representative_rows(run.record)
        whole = run.record
        self.time = whole.time[self.rows]
        self.record = replace(
            whole,
            time=self.time,
            steps=whole.steps[self.rows[:-1]],
            channels={name: self._thinned(name, values) for name, values in whole.channels.items()},
            meters={name: replace(meter, active=meter.active[self.rows]) for name, meter in whole.meters.items()},
            own_rows={},
            perturbed=True,
        )
        """An error changes an index of this shorter record as it would that of the whole."""

    def _thinned(self, name: str, values: Array) -> Array:
        return np.add.reduceat(values, self.rows) if channel(name).role == "energy" else values[self.rows]

    def span(self, first: int, last: int) -> Span:
        return Span(float(self.time[first]), float(self.time[min(last, len(self.time) - 1)]))

    def meaningful(self, name: str) -> Mask:
        """The rows in which a temperature means something: for a pipe, those with flow."""
        meter = self.record.meters.get(PIPE_FLOWS.get(name, ""))
        return meter.active if meter else ~np.isnan(self.record.channels[name])

    def readings_of(self, name: str) -> Array:
        """A temperature's meaningful readings, without the values that lie between those of its own clock."""
        if (rows := self.run.record.own_rows.get(name)) is None:
            return self.record.channels[name][self.meaningful(name)]
        readings = self.run.record.channels[name][rows[:: len(rows) // _MOST_ROWS + 1]]
        return readings[~np.isnan(readings)]

    @cached_property
    def store_outlets(self) -> list[str]:
        """The tap lies behind a mixing valve, and so says nothing of the store."""
        return [name for name in self.record.with_role("outlet") if channel(name).circuit != "tap"]

    @cached_property
    def temperatures(self) -> list[str]:
        return [name for name in self.record.channels if channel(name).is_temperature]

    @cached_property
    def _upward(self) -> Rows:
        if self.record.store.latent_heat:
            raise NotGivenError(reasons.LATENT_HEAT_STORE)
        layers = self.record.layers
        if not layers:
            raise NotGivenError(reasons.NO_LAYER_TEMPERATURES)
        if layers[0].volume is None:
            return np.argsort([layer.relative_height or 0 for layer in layers])
        # Layers given by volume have no heights, but the warmer one lies higher.
        means = [round(float(self.record.channels[layer.channel].mean()), 6) for layer in layers]
        return np.argsort(means, kind="stable")

    @cached_property
    def layer_names(self) -> list[str]:
        return [self.record.layers[number].channel for number in self._upward]

    @cached_property
    def shares(self) -> Array:
        return self.run.shares[self._upward]

    @cached_property
    def heights(self) -> Array:
        """As shares of the store's height."""
        given = [self.record.layers[number].relative_height for number in self._upward]
        return np.cumsum(self.shares) - self.shares / 2 if None in given else np.array(given, dtype=float)

    @cached_property
    def readings(self) -> Array:
        return np.array([self.record.channels[name] for name in self.layer_names])

    @cached_property
    def layers(self) -> Array:
        """Without stray readings."""
        return signals.without_strays(self.readings)

    @cached_property
    def mean(self) -> Array:
        return self.shares @ self.layers

    @cached_property
    def resolution(self) -> float:
        """Of the layer sensors. One that hardly moves cannot tell, so the middle one speaks for all."""
        return float(np.median([self.resolution_of(name) for name in self.layer_names]))

    def resolution_of(self, name: str) -> float:
        """Return a temperature's resolution in K, or zero where the log cannot tell."""
        sampling = self.record.sampling.get(name)
        return sampling.resolution if sampling else signals.resolution(self.readings_of(name))

    @cached_property
    def wobble(self) -> float:
        """Return the standard deviation, in K, with which all the layers swing together at rest."""
        blocks = signals.scatter_blocks(self.time, self.rests) if self.record.knows_its_readings else []
        if len(blocks) < 2 or len(self.layer_names) < 2:
            return 0.0
        found: list[float] = []
        for rows in blocks:
            scatter = signals.off_course(self.time[rows], self.readings[:, rows].T)
            of_mean, if_independent = float((scatter @ self.shares).var()), float(scatter.var(axis=0) @ self.shares**2)
            is_common = of_mean > _COMMON_VARIANCE * if_independent
            found.append((of_mean - if_independent) / float(1 - self.shares @ self.shares) if is_common else 0.0)
        # A ripple shows in every block, and a fault or a settling store in few.
        return float(np.sqrt(np.quantile(found, 0.25, method="lower")))

    @property
    def steps_unresolved(self) -> float:
        """Return the largest step of a layer, in K, that its resolution and the common swing can make."""
        return self.resolution + _WOBBLE_RANGE * self.wobble

    @cached_property
    def capacity(self) -> float:
        """In J/K."""
        return self.run.heat_capacity(max(float(self.mean.mean()), water().lowest))

    @cached_property
    def _usual_step(self) -> float:
        return float(np.median(np.diff(self.run.record.time)))

    def require_detail(self) -> None:
        if self._usual_step > _LONGEST_STEP_S + 1:
            raise NotGivenError(reasons.INTERVAL_TOO_LONG)

    def lingering(self, active: Mask, seconds: float = SETTLING_S) -> Mask:
        """The active rows, those that follow within some seconds or next, and those just before."""
        last = np.maximum.accumulate(np.where(active, self.time, -np.inf))
        upcoming = np.minimum.accumulate(np.where(active, self.time, np.inf)[::-1])[::-1]
        return (self.time - last <= seconds) | (upcoming - self.time <= _LEAD_S)

    @cached_property
    def active(self) -> Mask:
        """The rows in which any meter shows a flow, heating or an energy."""
        energies = [self.record.channels[name] != 0 for name in self.record.with_role("energy")]
        return np.any([self.record.any_active(self.record.meters), *energies], axis=0)

    @cached_property
    def rests(self) -> list[slice]:
        """The periods in which no meter runs and the store has settled."""
        starts, ends = runs(~self.lingering(self.active))
        return [slice(start, end) for start, end in zip(starts.tolist(), ends.tolist(), strict=True) if end - start > 2]

    def detailed_rests(self) -> list[slice]:
        self.require_detail()
        if not self.rests:
            raise NotGivenError(reasons.STANDBY_TOO_SHORT)
        return self.rests
