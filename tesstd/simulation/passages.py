"""How a stream exchanges heat with the cells on its way.

Each update is a weighted mean that conserves heat, so no step is too long to be stable or to obey the second law.
"""

import math
from itertools import pairwise

import numpy as np

from tesstd.physics.fluids import Array
from tesstd.simulation.buoyancy import jet_length
from tesstd.simulation.films import transmittance
from tesstd.simulation.model import Coil, Connection
from tesstd.simulation.properties import SPECIFIC_HEAT, density
from tesstd.simulation.transport import push

_FEWEST_SEGMENTS = 24
JET_REACH = 0.45
"""The mixed height in jet lengths, for an inlet that points away from the stored water. Calibrated on one log."""


def node_at(height: float, nodes: int) -> int:
    return min(int(height * nodes + 1e-9), nodes - 1)


class Ports:
    """The stream enters the store's water and pushes it to the outlet."""

    def __init__(self, connection: Connection, nodes: int, height: float, capacities: Array) -> None:
        first, last = (node_at(height, nodes) for height in connection.path)
        self._cells = np.linspace(first, last, abs(last - first) + 1).round().astype(int)
        self._always_stirred = min(max(round(connection.inlet_mixing * nodes), 1), len(self._cells))
        self._diameter, self._upward = connection.inlet_diameter, 1 if last >= first else -1
        self._distances = (np.arange(len(self._cells)) + 0.5) * height / nodes
        self._capacity = float(capacities[first])

    def _stirred_count(self, cells: Array, inlet: float, rate: float) -> int:
        """The jet mixes the nodes up to the first whose buoyancy stops it."""
        if not self._diameter:
            return self._always_stirred
        entering = float(density(inlet))
        contrasts = self._upward * (1 - density(cells[self._cells]) / entering)
        reach = JET_REACH * jet_length(rate / (SPECIFIC_HEAT * entering), self._diameter, contrasts)
        beyond = np.flatnonzero(self._distances > reach)
        return max(int(beyond[0]), 1) if len(beyond) else len(self._cells)

    def outlet(self, cells: Array) -> float:
        return float(cells[self._cells[-1]])

    def advance(self, cells: Array, inlet: float, rate: float, step: float) -> float:
        """Pass a stream of `rate` W/K for `step` s, and give its mean outlet temperature."""
        if not rate:
            return inlet
        turnover = rate * step / self._capacity
        parts = math.ceil(turnover)
        share, count = turnover / parts, self._stirred_count(cells, inlet, rate)
        near, far = self._cells[:count], self._cells[count:]
        # The stirred nodes act as one.
        stirred, onward, outlets = float(cells[near].mean()), cells[far], 0.0
        for _ in range(parts):
            change = (stirred - inlet) * math.expm1(-share / count)
            stirred += change
            outlets += push(onward, inlet - change * count / share, share)
        cells[near], cells[far] = stirred, onward
        return outlets / parts


class ImmersedCoil:
    """A chain of segments, each within one cell and each with its own water."""

    def __init__(
        self, coil: Coil, path: tuple[float, ...], column: range, capacities: Array, cells: Array, water: float
    ) -> None:
        """`column` holds the cells around the coil, and `water` is the heat capacity of its content."""
        nodes, shares = _segments(path, len(column))
        self._coil, self._shares = coil, np.array(shares)
        self._cells = [column[node] for node in nodes]
        self._around = capacities[self._cells].tolist()
        self.capacities = self._shares * water
        self.temperatures = cells[self._cells]
        self._sweep: Array | None = None
        self.nodes_passed = min(nodes), max(nodes) + 1
        self.entrained = np.zeros(len(column))
        """For each node, the heat in J that its plumes carried downward in the last step."""
        self._column, self._of_cell = slice(column.start, column.stop), float(capacities[column.start])

    def sweep(self, fluxes: Array, width: float) -> None:
        """Water passes through a channel of this width, with each cell's mass flux in kg/(m²·s)."""
        # The pipe narrows the channel. This is the mean open share beside it.
        self._sweep = fluxes[self._cells] / (1 - math.pi / 4 * min(self._coil.diameter / width, 1))

    def _conductances(self, cells: Array, rate: float) -> Array:
        coil = self._coil
        if coil.ua is None:
            film = transmittance(coil, self.temperatures, cells[self._cells], rate / SPECIFIC_HEAT, self._sweep)
            conductances = self._shares * film * (math.pi * coil.diameter * coil.length)
        else:
            conductances = self._shares * coil.ua
        if not rate:
            return conductances
        # With this factor, stirred segments give a pipe's 1 − exp(−NTU) in steady flow.
        units = np.clip(conductances / rate, 1e-9, 1)
        return np.asarray(conductances * np.expm1(units) / units)

    def outlet(self, cells: Array) -> float:
        return float(self.temperatures[-1])

    def advance(self, cells: Array, inlet: float, rate: float, step: float) -> float:
        """Pass a stream of `rate` W/K for `step` s, and give its mean outlet temperature."""
        if not rate and not self._coil.volume:
            self.temperatures = cells[self._cells]
            self.entrained[:] = 0
            return inlet
        if self._coil.ua is None and not self._coil.volume:
            # Without water, nothing else would start the convection.
            self.temperatures[0] = inlet
        store, passed, new = cells.tolist(), rate * step, []
        contacts = (self._conductances(cells, rate) * step).tolist()
        for cell, around, own, temperature, contact in zip(
            self._cells, self._around, self.capacities.tolist(), self.temperatures.tolist(), contacts, strict=True
        ):
            link = contact * around / (contact + around)
            inlet = (own * temperature + passed * inlet + link * store[cell]) / (own + passed + link)
            store[cell] += link * (inlet - store[cell]) / around
            new.append(inlet)
        if self._coil.entrainment:
            exchanged = np.abs(cells[self._column] - store[self._column]) * self._of_cell
            self.entrained = self._coil.entrainment * exchanged
        cells[:], self.temperatures = store, np.array(new)
        return inlet


def _segments(path: tuple[float, ...], nodes: int) -> tuple[list[int], list[float]]:
    """Each segment's node and share of the coil, which is wound at an even pitch."""
    pieces = []
    for start, end in pairwise(path):
        low, high = sorted((start * nodes, end * nodes))
        leg = [(node, min(high, node + 1) - max(low, node)) for node in range(nodes)]
        pieces += [piece for piece in (leg if end > start else leg[::-1]) if piece[1] > 1e-6]
    pieces = pieces or [(node_at(path[0], nodes), 1.0)]
    parts, total = math.ceil(_FEWEST_SEGMENTS / len(pieces)), sum(length for _, length in pieces)
    pieces = [piece for piece in pieces for _ in range(parts)]
    return [node for node, _ in pieces], [length / (total * parts) for _, length in pieces]
