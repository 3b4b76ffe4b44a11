"""What several measures derive from a Record, worked out once and only when asked for."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from tesstd.channels import channel, channel_list
from tesstd.measures import reasons
from tesstd.measures.circuit import Circuit
from tesstd.measures.contents import Contents, State
from tesstd.measures.definition import NotGivenError, UnmeasurableError
from tesstd.measures.timeline import Span, Timeline
from tesstd.messages import Message
from tesstd.physics import layer_shares, water
from tesstd.physics.fluids import Array
from tesstd.record import Record

Derived = TypeVar("Derived")


class Run:
    def __init__(self, record: Record, published: Mapping[str, Any], *, constant_mass: bool = True) -> None:
        self.record, self.published, self._constant_mass = record, published, constant_mass
        self._remembered: dict[object, Any] = {}
        self.store = record.store
        self.timeline = Timeline(record.time)
        self.needed_loss_rate = False
        self._circuits: dict[str, Circuit] = {}
        self._layers_by_moment: dict[float, list[float]] = {}
        self._exergy_by_moment: dict[float, float] = {}

    @property
    def has_valve(self) -> bool:
        return "tap_flow" in self.record.meters

    def circuit(self, name: str) -> Circuit:
        """Without a mixing valve, the store's outlet is the tap."""
        if name == "tap" and not self.has_valve:
            name = "discharge"
        if name not in self._circuits:
            self._circuits[name] = Circuit(name, self.record, self.timeline)
        return self._circuits[name]

    @property
    def store_circuits(self) -> list[Circuit]:
        return [self.circuit(name) for name in ("charge", "discharge") if f"{name}_flow" in self.record.meters]

    @property
    def flowing_circuits(self) -> list[Circuit]:
        return [circuit for circuit in self.store_circuits if len(circuit.rows)]

    def channel(self, name: str) -> Array:
        if name == "store":
            return self.store_temperature
        if name not in self.record.channels:
            raise NotGivenError(reasons.no_channel(name))
        return self.record.channels[name]

    @property
    def loss_rate(self) -> float:
        self.needed_loss_rate = True
        if self.store.heat_loss_rate is None:
            raise NotGivenError(reasons.NO_HEAT_LOSS_RATE)
        return self.store.heat_loss_rate

    @cached_property
    def dead_state(self) -> float:
        return self.timeline.mean(self.channel("ambient"), self.timeline.whole)

    @cached_property
    def shares(self) -> Array:
        """Each layer's share of the store's mass."""
        layers = self.record.layers
        if not layers:
            raise NotGivenError(reasons.NO_LAYER_TEMPERATURES)
        if layers[0].volume is None:
            return layer_shares(np.array([layer.relative_height for layer in layers], dtype=float))
        volumes = np.array([layer.volume for layer in layers], dtype=float)
        return volumes / float(volumes.sum())

    @cached_property
    def store_temperature(self) -> Array:
        mean = np.zeros(len(self.record.time))
        for share, layer in zip(self.shares, self.record.layers, strict=True):
            mean += share * self.record.channels[layer.channel]
        return mean

    def layers_at(self, moment: float) -> Array:
        if not self.record.layers:
            raise NotGivenError(reasons.NO_LAYER_TEMPERATURES)
        if moment not in self._layers_by_moment:
            self._require_readings(moment)
            readings = [self.timeline.at(self.record.channels[layer.channel], moment) for layer in self.record.layers]
            self._layers_by_moment[moment] = readings
        return np.array(self._layers_by_moment[moment])

    def _require_readings(self, moment: float) -> None:
        blind = [
            name
            for name, sampling in self.record.sampling.items()
            if channel(name).role == "layer" and any(start < moment < end for start, end in sampling.blind)
        ]
        if blind:
            raise NotGivenError(
                Message(
                    "reason.layers_blind",
                    "there are no readings of {layers} around {hours:.1f} h into the evaluated period",
                    layers=channel_list(blind),
                    hours=moment / 3600,
                )
            )

    def temperature_at(self, moment: float) -> float:
        return float(self.shares @ self.layers_at(moment))

    @cached_property
    def mass(self) -> float:
        """With no sensors in the store, the first water to leave it tells its temperature."""
        if self.record.layers:
            temperature = self.temperature_at(self.timeline.whole.start)
        elif flowing := self.flowing_circuits:
            temperature = min(flowing, key=lambda circuit: circuit.time[0]).outlet[0]
        else:
            raise UnmeasurableError(reasons.NO_STORE_TEMPERATURE)
        return self.store.volume * float(water().density(max(temperature, water().lowest)))

    def heat_capacity(self, temperature: float) -> float:
        return self.mass * float(water().specific_heat(temperature)) + self.store.solid_heat_capacity

    @cached_property
    def contents(self) -> Contents:
        return Contents(self.record, self.shares, self.mass if self._constant_mass else None)

    def state_at(self, moment: float) -> State:
        melted = self.timeline.at(self.channel("melted_fraction"), moment) if self.store.latent_heat else 0.0
        return State(self.layers_at(moment), melted)

    def exergy_at(self, moment: float) -> float:
        if moment not in self._exergy_by_moment:
            self._exergy_by_moment[moment] = self.contents.exergy(self.state_at(moment), self.dead_state)
        return self._exergy_by_moment[moment]

    def energy_change(self, span: Span) -> float:
        # While the mass is constant, the reference drops out, and no ambient is needed.
        reference = self.temperature_at(span.start) if self._constant_mass else self.dead_state
        return self.contents.energy(self.state_at(span.end), reference) - self.contents.energy(
            self.state_at(span.start), reference
        )

    def entropy_change(self, span: Span) -> float:
        """ΔS = (ΔE − ΔX)/T_0."""
        return (self.energy_change(span) - self.exergy_at(span.end) + self.exergy_at(span.start)) / self.dead_state

    @cached_property
    def _loss_entropy_rate(self) -> Array:
        inverse = np.zeros(len(self.record.time))
        for share, layer in zip(self.shares, self.record.layers, strict=True):
            inverse += share / self.record.channels[layer.channel]
        return 1 - self.channel("ambient") * inverse

    def loss_entropy(self, span: Span) -> float:
        """∫Σ x·(T − T_a)/T dt in s: the entropy that leaves with the heat loss, per W/K of loss rate."""
        return self.timeline.integral(self._loss_entropy_rate, span)

    def remembered(self, derive: Callable[["Run"], Derived]) -> Derived:
        if derive not in self._remembered:
            self._remembered[derive] = derive(self)
        return self._remembered[derive]

    def excess_integral(self, span: Span) -> float:
        """∫(T_S − T_a)dt in K·s."""
        return self.timeline.integral(self.store_temperature, span) - self.timeline.integral(
            self.channel("ambient"), span
        )
