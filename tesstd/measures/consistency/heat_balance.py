"""The energy balance over time: what the meters brought in, what the layers gained, and the loss between the two."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tesstd.channels import ELECTRICITY
from tesstd.influences import ROOT_THREE
from tesstd.measures import reasons
from tesstd.measures.consistency import signals, unseen
from tesstd.measures.consistency.signals import running_integral
from tesstd.measures.consistency.survey import survey
from tesstd.measures.definition import NotGivenError
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array
from tesstd.record import Mask, Rows, runs
from tesstd.units import LITRE

# A draw has reached all the sensors that it will reach by then, and the next one is seldom included.
CATCHING_UP_S = 180.0
# Nearer to ambient than this, a loss is too small to be told from the sensors' errors.
LEAST_EXCESS_K = 5.0
# Water and walls that no sensor follows closely, as a share of the heat that the store takes up.
_CAPACITY_DOUBT = 0.03
# For a pair of pipe sensors for which no uncertainty is declared.
_USUAL_PIPE_ERROR_K = 0.05
# If a heat pump runs through nearly all of the draws, what is left of them is their edges, and has no balance.
_REMNANT_SHARE = 0.05
_MOST_RESTS = 50
# Seven sound tests in eight stay within this many standard uncertainties.
_USUAL_DEVIATIONS = 1.5
# In W/K. It gives 2.8 W/K for 300 L, and serves only to tell a small loss from a large one.
_USUAL_LOSS_PER_ROOT_LITRE = 0.16
# The trapezoid rule averages neighbouring rows, which hides this factor from third differences.
_NOISE_IN_INCREMENTS = 8**0.5


@dataclass(frozen=True, kw_only=True)
class PhaseBalance:
    """All the periods in which one meter ran, or the whole log. Heats are in J, and count into the store."""

    meters: tuple[str, ...]
    metered: float
    turnover: float
    stored: float
    """What the layers gained, and the loss."""
    doubt: float
    """The standard uncertainty of the difference between the two."""
    spans: list[Span]

    @property
    def imbalance(self) -> float:
        return (self.metered - self.stored) / self.turnover

    @property
    def unexplained(self) -> float:
        """How large the error behind the imbalance may be. It is nothing while the doubt explains the imbalance."""
        size, doubt = abs(self.imbalance), self.doubt / self.turnover
        usual = _USUAL_DEVIATIONS * doubt
        return (size + doubt) * math.sqrt(1 - (usual / size) ** 2) if size > usual else 0.0


@dataclass(frozen=True)
class LossRate:
    value: float
    doubt: float
    """Its standard uncertainty."""
    scatter: float = 0.0
    """The part of that which comes from noise."""


class HeatBalance:
    """Its arrays are running totals, at the rows of the survey."""

    def __init__(self, run: Run) -> None:
        self.run, self.log = run, survey(run)
        self.log.require_detail()
        record = run.record
        rates = {
            f"{circuit.name}_flow": circuit.spread(circuit.heat_flow)
            for circuit in run.flowing_circuits
            if f"{circuit.name}_inlet" in record.channels and f"{circuit.name}_outlet" in record.channels
        }
        if len(rates) < len(run.flowing_circuits) or "charge_energy" in record.channels:
            raise NotGivenError(reasons.NO_HEAT_PER_INTERVAL)
        if ELECTRICITY in record.meters:
            rates[ELECTRICITY] = record.channels[ELECTRICITY] * record.meters[ELECTRICITY].active
        self.metered = {name: running_integral(record.time, rate)[self.log.rows] for name, rate in rates.items()}
        self.heat_in = sum(self.metered.values(), np.zeros(len(self.log.time)))
        self.gained = self.log.capacity * (self.log.mean - self.log.mean[0])
        self.exposure = running_integral(self.log.time, self.log.mean - run.channel("ambient")[self.log.rows])
        """∫(T_S − T_a)dt."""

    @cached_property
    def _unseen(self) -> Array:
        return unseen.of_the_mean(self.log)

    @cached_property
    def _reading_error(self) -> float:
        """Of the mean temperature in one row. Layers at one temperature are all rounded alike."""
        scatter = self.log.shares * [signals.noise(each) for each in self.log.readings]
        return math.hypot(*scatter, self.log.resolution / 12**0.5, self.log.wobble)

    def doubt(self, firsts: Rows, lasts: Rows) -> float:
        """The standard uncertainty of the heat gained over some periods. Like periods hide like amounts."""
        hidden = (self._unseen[:, lasts] - self._unseen[:, firsts]).sum(axis=1)
        return math.hypot(*(self.log.capacity * hidden), self._reading_doubt(len(firsts)))

    def rows_around(self, span: Span) -> tuple[int, int]:
        time = self.log.time
        return max(int(time.searchsorted(span.start, "right")) - 1, 0), min(
            int(time.searchsorted(span.end)), len(time) - 1
        )

    def doubt_over(self, span: Span) -> float:
        """Return the standard uncertainty, in J, of what a period's balance leaves with the declared loss rate."""
        first, last = self.rows_around(span)
        intervals = (np.arange(len(self.log.time) - 1) >= first) & (np.arange(len(self.log.time) - 1) < last)
        exposure = self.exposure[last] - self.exposure[first]
        return math.hypot(
            self.doubt(np.array([first]), np.array([last])),
            self._declared_doubt(intervals, self.gained[last] - self.gained[first]),
            self._timing_doubt(intervals),
            self.log.record.uncertainties.get("heat_loss_rate", 0.0) * exposure,
        )

    def _timing_doubt(self, intervals: Mask) -> float:
        """Return the standard uncertainty, in J, from not knowing when within an interval the heat was metered.

        That matters where a period begins or ends while a meter runs, and where one that is read at instants switches.
        """
        time, errors = self.log.time, []
        for name, totals in self.metered.items():
            if sampling := self.log.record.sampling.get(name):
                rates = np.pad(np.abs(np.diff(totals)) / np.diff(time), 1)
                edges = np.concatenate(runs(intervals))
                if sampling.kind == "instant":
                    switches = np.concatenate(runs(self.log.record.meters[name].active))
                    switches = switches[(switches > 0) & (switches < len(time))]
                    edges = np.r_[edges, switches[intervals[switches - 1]]]
                errors += [max(rates[row], rates[row + 1]) * sampling.interval_at(time[row]) for row in edges.tolist()]
        return math.hypot(*errors) / (2 * ROOT_THREE)

    def _reading_doubt(self, periods: int) -> float:
        return self.log.capacity * self._reading_error * math.sqrt(2 * periods)

    def loss_rate(self, periods: list[slice]) -> LossRate | None:
        """The rate that closes the balance of these periods, if the store is far enough from ambient in them."""
        firsts, lasts = np.array([(rows.start, rows.stop - 1) for rows in periods], int).reshape(-1, 2).T
        heat, gained, exposure, seconds = (
            float((totals[lasts] - totals[firsts]).sum())
            for totals in (self.heat_in, self.gained, self.exposure, self.log.time)
        )
        if abs(exposure) <= LEAST_EXCESS_K * seconds:
            return None
        increments = np.concatenate([np.diff(self.heat_in[rows]) for rows in periods])
        metering = signals.noise(increments) * math.sqrt(len(increments)) * _NOISE_IN_INCREMENTS
        scatter = math.hypot(self._reading_doubt(len(firsts)), metering)
        doubt = math.hypot(self.doubt(firsts, lasts), metering, _CAPACITY_DOUBT * gained if heat else 0)
        return LossRate((heat - gained) / exposure, doubt / abs(exposure), scatter / abs(exposure))

    def fitted_loss_rate(self, rows: slice) -> LossRate | None:
        """The same for one period, as the slope through all its rows, which the layers' noise moves far less."""
        if not (rate := self.loss_rate([rows])):
            return None
        exposure = self.exposure[rows] - self.exposure[rows].mean()
        spread = math.sqrt(float(exposure @ exposure))
        slope = float(exposure @ (self.heat_in - self.gained)[rows]) / spread**2
        at_ends = self._reading_doubt(1) / abs(exposure[-1] - exposure[0])
        # Rounding, unlike noise, is alike in neighbouring rows and does not average out.
        rounding = self.log.capacity * self.log.resolution / 6**0.5 / abs(exposure[-1] - exposure[0])
        saved = max(at_ends**2 - rounding**2 - (self.log.capacity * self._reading_error / spread) ** 2, 0)
        return LossRate(slope, *(math.sqrt(max(each**2 - saved, 0)) for each in (rate.doubt, rate.scatter)))

    @cached_property
    def resting_loss_rate(self) -> LossRate | None:
        """From those periods of rest that together give it best: whole, or only once the layers have evened out."""
        rates = []
        for periods in (self.log.rests, [slice((rows.start + rows.stop) // 2, rows.stop) for rows in self.log.rests]):
            rated = [(rate.doubt, rows) for rows in periods if (rate := self.loss_rate([rows]))]
            best_first = [rows for _, rows in sorted(rated, key=lambda pair: round(pair[0], 9))][:_MOST_RESTS]
            rates += [self.loss_rate(best_first[: count + 1]) for count in range(len(best_first))]
        return min(filter(None, rates), key=lambda rate: rate.doubt, default=None)

    def pipe_doubt(self, rows: slice) -> float:
        """What the pipe sensors' errors do to the loss rate of a period with flow, in W/K."""
        span, declared = self.log.span(rows.start, rows.stop - 1), self.run.record.uncertainties
        heat = 0.0
        for circuit in self.run.flowing_circuits:
            errors = (declared.get(f"{circuit.name}_{end}", _USUAL_PIPE_ERROR_K) for end in ("inlet", "outlet"))
            capacity_rate = circuit.mass_flow * circuit.fluid.specific_heat(circuit.inlet)
            heat += circuit.total(capacity_rate, span) * math.hypot(*errors)
        return heat / abs(self.exposure[rows.stop - 1] - self.exposure[rows.start])

    @cached_property
    def _usual_loss_rate(self) -> float:
        return _USUAL_LOSS_PER_ROOT_LITRE * math.sqrt(self.run.store.volume / LITRE)

    @cached_property
    def known_loss_rate(self) -> LossRate:
        """The rate seen at rest, if better known than a declared one, which may come from another kind of test."""
        declared, usual = self.run.store.heat_loss_rate, self._usual_loss_rate
        stated = LossRate(usual, usual / 2) if declared is None else LossRate(declared, max(declared, usual / 2) / 4)
        return min(filter(None, [self.resting_loss_rate, stated]), key=lambda rate: rate.doubt)

    def phases(self, *, heat_pump: bool) -> list[PhaseBalance]:
        """A flow's balance includes the heating beside it. A heat pump's periods have none."""
        taken = np.zeros(len(self.log.time) - 1, bool)
        if heat_pump and ELECTRICITY in self.metered:
            taken = self._intervals(ELECTRICITY)
        found = []
        for meter in self.metered:
            own = self._intervals(meter) & ~taken
            taken |= own
            heats = np.abs(np.diff(self.metered[meter]))
            is_remnant = heat_pump and heats[own].sum() <= _REMNANT_SHARE * heats.sum()
            found += [self._phase((meter,), own)] if own.any() and not is_remnant else []
        # What the sensors miss in a draw they miss again in the recovery, so the day as a whole is known best.
        if ELECTRICITY in self.metered and len(self.metered) > 1 and not heat_pump:
            found.append(self._phase(tuple(self.metered), np.ones(len(taken), bool)))
        return [phase for phase in found if phase]

    def _declared_doubt(self, intervals: Mask, gained: float) -> float:
        """From the declared uncertainties of the heat capacity and the meters."""
        record = self.log.record
        declared = record.uncertainties
        capacity = math.hypot(
            declared.get("volume", 0) / record.store.volume, declared.get("solid_heat_capacity", 0) / self.log.capacity
        )
        of_meters = (
            np.diff(totals)[intervals].sum() * declared[name] / np.abs(record.channels[name]).max()
            for name, totals in self.metered.items()
            if declared.get(name) and record.channels[name].any()
        )
        return math.hypot(capacity * gained, *of_meters)

    def _intervals(self, meter: str) -> Mask:
        rows = self.log.lingering(self.log.record.meters[meter].active, CATCHING_UP_S)
        return rows[1:] | rows[:-1]

    def _phase(self, meters: tuple[str, ...], intervals: Mask) -> PhaseBalance | None:
        firsts, lasts = runs(intervals)
        heats = [np.diff(totals)[intervals] for totals in self.metered.values()]
        gained, exposure = (float(np.diff(totals)[intervals].sum()) for totals in (self.gained, self.exposure))
        rate = self.known_loss_rate
        lost, metered = rate.value * exposure, float(np.sum(heats))
        turnover = max(*(float(np.abs(heat).sum()) for heat in heats), abs(gained + lost))
        # Where the heat mostly makes up for the loss, as in a steady state, the balance only measures that loss.
        if ELECTRICITY in meters:
            steady = max(abs(gained), turnover / 2) <= abs(lost)
        else:
            steady = abs(gained) <= max(rate.value, self._usual_loss_rate) * abs(exposure)
        if steady:
            return None
        doubts = [self.doubt(firsts, lasts), rate.doubt * exposure, self._declared_doubt(intervals, gained)]
        doubts.append(self._timing_doubt(intervals))
        if meters == (ELECTRICITY,) and metered < gained + lost:
            # A heater does not warm the water below it, though the lowest sensor stands for that water too.
            warming = float(np.diff(self.log.layers[0])[intervals].sum())
            doubts.append(self.log.capacity * self.log.heights[0] * warming / ROOT_THREE)
        return PhaseBalance(
            meters=meters,
            metered=metered,
            turnover=turnover,
            stored=gained + lost,
            doubt=math.hypot(*doubts),
            spans=list(map(self.log.span, firsts.tolist(), lasts.tolist())),
        )


def heat_balance(run: Run) -> HeatBalance:
    return run.remembered(HeatBalance)
