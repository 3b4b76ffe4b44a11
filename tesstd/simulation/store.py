"""A model's state, and its step in time (after Spur et al. 2006, §2.1.1)."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tesstd.errors import InputError
from tesstd.physics.fluids import Array
from tesstd.simulation.buoyancy import circulate, entrain, mix_inversions
from tesstd.simulation.model import Losses, Model
from tesstd.simulation.passages import ImmersedCoil, Ports, node_at
from tesstd.simulation.properties import SPECIFIC_HEAT, density
from tesstd.units import CELSIUS_ZERO

_STEPS_PER_FILL = 1000
_SHORTEST_STEP, _HEATING_STEP, _RESTING_STEP = 0.5, 10.0, 60.0
_HOTTEST = CELSIUS_ZERO + 150


class Stream(NamedTuple):
    inlet: float
    mass_flow: float


class VirtualStore:
    """`cells` holds the nodes' temperatures from the bottom up; with a baffle, the core's and then the ring's."""

    def __init__(self, model: Model, start: ArrayLike) -> None:
        """`start` is one temperature, or one for each node."""
        self.model, nodes = model, model.nodes
        self.heights = node_heights(nodes)
        ring = 1 - (1 - 2 * model.baffle.width / model.diameter) ** 2 if model.baffle else 0.0
        self._shares = np.repeat([1 - ring, ring] if ring else [1.0], nodes)
        self.cells: Array = np.resize(np.asarray(start, dtype=float), len(self._shares))
        per_volume = float(density(self.cells).mean()) * SPECIFIC_HEAT
        self.heat_capacity = model.volume * per_volume + model.solid_heat_capacity
        self.capacities = self._shares * (self.heat_capacity - model.coil_volume * per_volume) / nodes
        outermost = range(len(self.cells) - nodes, len(self.cells))
        self.passages: dict[str, Ports | ImmersedCoil] = {
            name: ImmersedCoil(
                each.coil, each.path, outermost, self.capacities, self.cells, each.coil.volume * per_volume
            )
            if each.coil
            else Ports(each, nodes, model.height, self.capacities)
            for name, each in model.connections.items()
        }
        self._stirring = [
            passage
            for passage, each in zip(self.passages.values(), model.connections.values(), strict=True)
            if isinstance(passage, ImmersedCoil) and each.coil and each.coil.entrainment
        ]
        plate = [round(model.baffle.plate * nodes)] if model.baffle and model.baffle.plate else []
        self._storeys = list(pairwise([0, *plate, nodes]))
        self.loss_rates = self._loss_rates()
        self._decay, self._to_modes, self._from_modes = self._modes()

    def _loss_rates(self) -> Array:
        """The loss rate, shared out as the insulation says, or else by outer surface."""
        model, nodes = self.model, self.model.nodes
        losses = model.losses or Losses.by_surface(
            diameter=model.diameter, height=model.height, cross_section=model.cross_section
        )
        weights = np.zeros(len(self.cells))
        weights[-nodes:] = losses.side / nodes
        for node, weight in ((0, losses.base), (nodes - 1, losses.lid)):
            weights[node::nodes] += weight * self._shares[node::nodes]
        for height, weight in losses.fittings:
            weights[node_at(height, nodes) - nodes] += weight
        return np.asarray(model.heat_loss_rate * weights / weights.sum())

    def _modes(self) -> tuple[Array, Array, Array]:
        """Loss and conduction (eq. 5) are linear, so their eigenmodes give an exact step of any length."""
        model, matrix = self.model, np.diag(self.loss_rates)
        for cell in range(len(self.cells)):
            if (cell + 1) % model.nodes:
                link = model.conductivity * model.cross_section * self._shares[cell] * model.nodes / model.height
                matrix[cell : cell + 2, cell : cell + 2] += [[link, -link], [-link, link]]
        root = np.sqrt(self.capacities)
        decay, vectors = np.linalg.eigh(matrix / np.outer(root, root))
        return np.maximum(decay, 0), vectors.T * root, vectors / root[:, None]

    def at(self, heights: ArrayLike) -> Array:
        """What sensors on the store's axis read."""
        return np.asarray(np.interp(np.asarray(heights, dtype=float), self.heights, self.cells[: self.model.nodes]))

    def correct(self, heights: Array, readings: Array) -> None:
        """Shift the temperatures to these readings, and keep the profile's shape between the sensors."""
        self.cells += np.resize(np.interp(self.heights, heights, readings - self.at(heights)), len(self.cells))

    def outlet(self, circuit: str) -> float:
        return self.passages[circuit].outlet(self.cells)

    def longest_step(self, mass_flow: float, power: float) -> float:
        step = _HEATING_STEP if power else _RESTING_STEP
        if mass_flow:
            step = min(step, self.heat_capacity / (SPECIFIC_HEAT * mass_flow * _STEPS_PER_FILL))
        return max(step, _SHORTEST_STEP)

    def advance(self, step: float, ambient: float, streams: Mapping[str, Stream], power: float = 0) -> dict[str, float]:
        """Gives each stream's mean outlet temperature."""
        cells, model, outlets = self.cells, self.model, {}
        for name, passage in self.passages.items():
            inlet, mass_flow = streams.get(name, (ambient, 0.0))
            outlets[name] = passage.advance(cells, inlet, mass_flow * SPECIFIC_HEAT, step)
        if power and model.heater:
            cell = node_at(model.heater.height, model.nodes)
            cells[cell] += power * step / self.capacities[cell]
        cells[:] = ambient + self._from_modes @ (np.exp(-self._decay * step) * (self._to_modes @ (cells - ambient)))
        self._settle(step)
        if power and cells[model.nodes - 1] > _HOTTEST:
            remedy = "Put the thermostat's sensor above the heater, and check the heater's power."
            raise InputError.of(
                "bad_model", "The heater raises the water temperature above 150 °C.", remedy, file=model.name
            )
        return {name: outlets[name] for name in streams}

    def _settle(self, step: float) -> None:
        model, baffle = self.model, self.model.baffle
        core, ring = self.cells[: model.nodes], self.cells[model.nodes :]
        # A hole in the plate lets the core mix across it.
        mix_inversions(core)
        self._entrain(core, 0, model.nodes, first_cell=0)
        if not baffle:
            return
        aperture = baffle.discharge_coefficient * math.pi * (model.diameter - 2 * baffle.width) * baffle.opening
        capacities = float(self.capacities[0]), float(self.capacities[-1])
        fluxes = np.zeros(len(self.cells))
        for low, high in self._storeys:
            mix_inversions(ring[low:high])
            self._entrain(ring, low, high, first_cell=model.nodes)
            height = model.height * (high - low) / model.nodes
            mass_flow = circulate(core[low:high], ring[low:high], capacities, height, aperture, step)
            fluxes[model.nodes + low : model.nodes + high] = mass_flow / (model.cross_section * self._shares[-1])
        for passage in self.passages.values():
            if isinstance(passage, ImmersedCoil):
                passage.sweep(fluxes, baffle.width)

    def _entrain(self, column: Array, low: int, high: int, *, first_cell: int) -> None:
        """Between two nodes of the core or the ring, which takes its share of the cross-section in the plumes' work."""
        for coil in self._stirring:
            start, stop = max(coil.nodes_passed[0], low), min(coil.nodes_passed[1], high)
            if start < stop:
                heat = float(coil.entrained[start:stop].sum()) * self._shares[first_cell]
                entrain(column[start:stop], heat / self.capacities[first_cell])


def node_heights(count: int) -> Array:
    """The middles of equal slices."""
    return (np.arange(count, dtype=float) + 0.5) / count
