"""The store model under the two benchmarks of EN 12977-3, Annex A. Values are in SI."""

import math

from tesstd.simulation.model import Coil, Connection, Model
from tesstd.simulation.properties import SPECIFIC_HEAT, density
from tesstd.simulation.store import Stream, VirtualStore

_NODES = 50
# A steady state depends on neither, so a small store serves, which gets there sooner.
_VOLUME, _HEIGHT = 0.1, 1.0
_FILLS_TO_STEADY = 6


def _model(volume: float, nodes: int, loss_rate: float, connections: dict[str, Connection]) -> Model:
    return Model(
        name="benchmark",
        title="Benchmark",
        volume=volume,
        height=_HEIGHT,
        nodes=nodes,
        heat_loss_rate=loss_rate,
        solid_heat_capacity=0,
        conductivity=0,
        connections=connections,
    )


def cooling_error(
    *, heat_capacity: float, loss_rate: float, start: float, ambient: float, duration: float, step: float
) -> float:
    """The largest deviation of a one-node store from the exponential decay."""
    store = VirtualStore(_model(heat_capacity / (SPECIFIC_HEAT * float(density(start))), 1, loss_rate, {}), start)
    largest = 0.0
    for number in range(1, round(duration / step) + 1):
        store.advance(step, ambient, {})
        exact = ambient + (start - ambient) * math.exp(-loss_rate * number * step / heat_capacity)
        largest = max(largest, abs(float(store.cells[0]) - exact))
    return largest


def steady_counterflow(*, through_store: Stream, through_coil: Stream, ua: float) -> tuple[float, float]:
    """The outlet temperatures of the store, which flows downward, and of its coil, which flows upward."""
    connections = {"charge": Connection(path=(1, 0)), "discharge": Connection(path=(0, 1), coil=Coil(ua=ua))}
    store = VirtualStore(_model(_VOLUME, _NODES, 0, connections), through_coil.inlet)
    fill_time = store.heat_capacity / (SPECIFIC_HEAT * through_store.mass_flow)
    step, outlets = store.longest_step(through_store.mass_flow, 0), {}
    for _ in range(round(_FILLS_TO_STEADY * fill_time / step)):
        outlets = store.advance(step, through_coil.inlet, {"charge": through_store, "discharge": through_coil})
    return outlets["charge"], outlets["discharge"]
