"""A stream through the store, reduced to the rows in which it flows."""

from functools import cached_property

import numpy as np

from tesstd.channels import channel_in
from tesstd.measures import reasons
from tesstd.measures.definition import NotGivenError, quotient, require_positive
from tesstd.measures.timeline import Span, Timeline
from tesstd.messages import Message, Term
from tesstd.physics.fluids import Array, water
from tesstd.record import Mask, Record


class Circuit:
    """Arrays here hold one value per flowing row. Between those rows every rate is zero."""

    def __init__(self, name: str, record: Record, timeline: Timeline) -> None:
        self.name, self._record, self._timeline = name, record, timeline
        if f"{name}_flow" not in record.meters:
            raise NotGivenError(
                Message(
                    "reason.no_flow_rate_of_circuit",
                    "the evaluated data include no flow rate for the {circuit} circuit",
                    circuit=Term(name),
                )
            )
        self.meter = record.meters[f"{name}_flow"]
        self.fluid = record.fluids.get(name) or water()
        self.rows = np.flatnonzero(self.meter.active)
        self.time = record.time[self.rows]
        self._weights_by_span: dict[Span, Array] = {}

    def _channel(self, name: str) -> Array:
        if name not in self._record.channels:
            raise NotGivenError(reasons.no_channel(name))
        return self._record.channels[name][self.rows]

    @cached_property
    def inlet(self) -> Array:
        return self._channel(channel_in(self.name, "inlet"))

    @cached_property
    def outlet(self) -> Array:
        return self._channel(channel_in(self.name, "outlet"))

    @cached_property
    def _density_at_meter(self) -> Array:
        return self.fluid.density(self.outlet if self.meter.at_outlet else self.inlet)

    @cached_property
    def mass_flow(self) -> Array:
        reading = self._channel(f"{self.name}_flow")
        return reading if self.meter.by_mass else reading * self._density_at_meter

    @cached_property
    def volume_flow(self) -> Array:
        reading = self._channel(f"{self.name}_flow")
        return reading / self._density_at_meter if self.meter.by_mass else reading

    @cached_property
    def heat_flow(self) -> Array:
        """Into the store, in W."""
        return self.mass_flow * (self.inlet_enthalpy - self.fluid.enthalpy(self.outlet))

    @cached_property
    def inlet_enthalpy(self) -> Array:
        return self.fluid.enthalpy(self.inlet)

    @cached_property
    def entropy_flow(self) -> Array:
        """Into the store, in W/K."""
        return self.mass_flow * (self.fluid.entropy(self.inlet) - self.fluid.entropy(self.outlet))

    def exergy_flow(self, dead_state: float) -> Array:
        """Into the store, in W."""
        return self.heat_flow - dead_state * self.entropy_flow

    def spread(self, rate: Array | float) -> Array:
        """A rate over all rows of the log."""
        everywhere = np.zeros(len(self._record.time))
        everywhere[self.rows] = rate
        return everywhere

    def spans(self, marked: Mask, within: Span) -> list[Span]:
        """The stretches that some of the flowing rows make up."""
        everywhere = np.zeros(len(self._record.time), bool)
        everywhere[self.rows] = marked
        return self._timeline.spans(everywhere, within)

    def total(self, rate: Array | float, span: Span) -> float:
        return float((self.weights(span) * rate).sum())

    def running_total(self, rate: Array, moments: Array) -> Array:
        """The integral up to each moment, with each row's part spread over the half steps on either side of it."""
        edges, widths = self._half_steps
        totals = np.repeat(np.r_[0, np.cumsum(rate * widths / 2)], 2)[1:-1]
        return np.interp(moments, edges, totals)

    @cached_property
    def _half_steps(self) -> tuple[Array, Array]:
        """The moments halfway to each row's neighbours, and the time from one neighbour to the other."""
        time = self._record.time
        before, after = time[np.maximum(self.rows - 1, 0)], time[np.minimum(self.rows + 1, len(time) - 1)]
        return np.column_stack([self.time + before, self.time + after]).ravel() / 2, after - before

    def weights(self, span: Span) -> Array:
        if span not in self._weights_by_span:
            self._weights_by_span[span] = self._timeline.weights(self.rows, span)
        return self._weights_by_span[span]

    def mean(self, rate: Array, span: Span) -> float:
        """Over the time in which the circuit flows."""
        return quotient(self.total(rate, span), self.total(1.0, span), self.idle)

    def mean_by_mass(self, values: Array, span: Span) -> float:
        return quotient(self.total(self.mass_flow * values, span), self.total(self.mass_flow, span), self.idle)

    def within(self, span: Span) -> slice:
        rows = slice(int(self.time.searchsorted(span.start)), int(self.time.searchsorted(span.end, "right")))
        require_positive(rows.stop - rows.start, self.idle)
        return rows

    @property
    def idle(self) -> str:
        return Message(
            "reason.no_flow_in_period",
            "there is no flow in the {circuit} circuit during this period",
            circuit=Term(self.name),
        )
