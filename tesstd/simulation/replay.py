"""Driving a model with a log's inlets, flows and power, and comparing their temperatures."""

import math
from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from tesstd.errors import InputError
from tesstd.measures.circuit import Circuit
from tesstd.measures.timeline import Timeline
from tesstd.physics.fluids import Array
from tesstd.record import Record
from tesstd.simulation.model import CIRCUITS, Model
from tesstd.simulation.schedule import LONGEST
from tesstd.simulation.store import Stream, VirtualStore, node_heights


@dataclass(frozen=True, eq=False)
class Trace:
    """One sensor, logged and modelled. An outlet is NaN while nothing flows."""

    name: str
    height: float | None
    logged: Array
    modelled: Array

    @property
    def deviations(self) -> Array:
        return np.asarray(self.modelled - self.logged)[~np.isnan(self.logged)]

    @property
    def rms(self) -> float:
        """Spur et al. 2006, eq. 9."""
        return math.sqrt(float(np.mean(self.deviations**2)))


def flowing(record: Record) -> list[str]:
    return [name for name in CIRCUITS if f"{name}_flow" in record.meters and record.meters[f"{name}_flow"].active.any()]


def check_replayable(model: Model, record: Record, file: str) -> None:
    circuits, heated = flowing(record), record.meters.get("electric_power")
    missing = [name for name in circuits if name not in model.connections]
    missing += ["heater"] if heated and heated.active.any() and not model.heater else []
    unlogged = [f"{name}_inlet" for name in circuits if f"{name}_inlet" not in record.channels]
    placed = record.layers and all(layer.relative_height is not None for layer in record.layers)
    plain = not record.store.latent_heat and all(fluid.name == "water" for fluid in record.fluids.values())
    for wrong, message, remedy in (
        (missing, f"The log uses `{'` and `'.join(missing)}`, which {model.name} lacks.", "Add that to the model."),
        (unlogged, f"There is flow, but no {' or '.join(unlogged)}.", "Select a period without flow with `window`."),
        (not placed, "A replay needs layer sensors at known heights.", "Give `layers`, each with its `height`."),
        (not plain, "The model holds only water.", "Replay a test with no other fluid and no latent material."),
        (
            record.time[-1] - record.time[0] > LONGEST,
            f"The log is longer than {LONGEST / 3600:g} h.",
            "Select a part with `window`.",
        ),
    ):
        if wrong:
            raise InputError.of("not_replayable", message, remedy, file=file)


def replay(model: Model, record: Record, restarts: Container[int] = ()) -> list[Trace]:
    """The model starts from the log's first row, and is set to the logged layers again after each row in `restarts`."""
    layers = sorted(record.layers, key=lambda layer: layer.relative_height or 0.0)
    heights = np.array([layer.relative_height for layer in layers], dtype=float)
    logged = np.array([record.channels[layer.channel] for layer in layers]).T
    store = VirtualStore(model, np.interp(node_heights(model.nodes), heights, logged[0]))
    streams = {name: _streams(name, record) for name in flowing(record)}
    ambients, powers = _between_rows(record.channels["ambient"]), np.zeros(len(record.time))
    if heater := record.meters.get("electric_power"):
        powers = _between_rows(np.where(heater.active, record.channels["electric_power"], 0))
    inside, outlets = [store.at(heights)], [[store.outlet(name) for name in streams]]
    for row, interval in enumerate(np.diff(record.time).tolist()):
        if row in restarts:
            store.correct(heights, logged[row])
        now = {name: series[row] for name, series in streams.items() if series[row].mass_flow}
        flow = max((stream.mass_flow for stream in now.values()), default=0.0)
        count = math.ceil(interval / store.longest_step(flow, powers[row]))
        for _ in range(count):
            store.advance(interval / count, ambients[row], now, powers[row])
        inside.append(store.at(heights))
        outlets.append([store.outlet(name) for name in streams])
    traces = [
        Trace(f"layer at {100 * height:.4g} %", float(height), measured, modelled)
        for height, measured, modelled in zip(heights, logged.T, np.array(inside).T, strict=True)
    ]
    for name, modelled in zip(streams, np.array(outlets).T, strict=True):
        if (outlet := f"{name}_outlet") in record.channels:
            idle = np.where(record.meters[f"{name}_flow"].active, 0, np.nan)
            traces.append(Trace(outlet, None, record.channels[outlet] + idle, modelled + idle))
    return traces


def _between_rows(values: Array) -> Array:
    return (values[1:] + values[:-1]) / 2


def _streams(name: str, record: Record) -> list[Stream]:
    """One for each interval, with the mass and heat that evaluation's trapezoid rule finds in it."""
    circuit = Circuit(name, record, Timeline(record.time))
    forward = np.maximum(circuit.mass_flow, 0)
    flows, carried = (_between_rows(circuit.spread(rate)) for rate in (forward, forward * circuit.inlet))
    inlets = np.divide(carried, flows, out=np.zeros(len(flows)), where=flows > 0)
    return list(map(Stream, inlets.tolist(), flows.tolist()))
