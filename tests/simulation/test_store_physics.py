"""The store model against closed forms and the two laws."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from rig import ROOT

from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped
from tesstd.simulation.buoyancy import circulate
from tesstd.simulation.loader import find_model
from tesstd.simulation.model import Coil, Connection
from tesstd.simulation.passages import ImmersedCoil
from tesstd.simulation.properties import SPECIFIC_HEAT, density
from tesstd.simulation.rig import run_schedule
from tesstd.simulation.schedule import schedule_of
from tesstd.simulation.store import Stream, VirtualStore

ROOM = 293.15
MODELS = [*shipped("models"), *map(str, sorted(ROOT.glob("tests/formats/*/model*.yaml")))]


def content(store, of):
    coils = [each for each in store.passages.values() if isinstance(each, ImmersedCoil)]
    return store.capacities @ of(store.cells) + sum(coil.capacities @ of(coil.temperatures) for coil in coils)


@pytest.mark.sampled(6)
@pytest.mark.parametrize("name", MODELS, ids=lambda name: Path(name).stem)
@pytest.mark.parametrize(("loss_rate", "tolerance"), [(0, 1e-9), (5, 1e-3)])
def test_energy_is_conserved_and_no_step_destroys_entropy(name, loss_rate, tolerance):
    """The loss is summed here by the trapezoid rule, whose error needs the wider tolerance."""
    model, random = replace(find_model(name), heat_loss_rate=loss_rate), np.random.default_rng(1)
    store = VirtualStore(model, np.linspace(300, 340, model.nodes))
    start, gained, turnover = content(store, np.array), 0.0, 0.0
    for _ in range(40):
        streams = {
            circuit: Stream(random.uniform(283, 353), random.uniform(0.01, 0.3))
            for circuit in model.connections
            if random.random() < 0.5
        }
        power, step = 2000 * random.integers(2) * bool(model.heater), random.choice([0.5, 5, 60])
        for _ in range(10):
            entropy, energy, loss = content(store, np.log), content(store, np.array), store.loss_rates @ store.cells
            outlets = store.advance(step, ROOM, streams, power)
            passed = [(flow * SPECIFIC_HEAT * step, inlet, outlets[key]) for key, (inlet, flow) in streams.items()]
            brought = power * step + sum(capacity * (inlet - outlet) for capacity, inlet, outlet in passed)
            gained += brought - step * ((loss + store.loss_rates @ store.cells) / 2 - model.heat_loss_rate * ROOM)
            turnover += abs(brought)
            lost = brought - (content(store, np.array) - energy)
            carried_in = sum(capacity * math.log(inlet / outlet) for capacity, inlet, outlet in passed)
            assert content(store, np.log) - entropy - carried_in + lost / ROOM > -1e-7
    assert content(store, np.array) - start == pytest.approx(gained, abs=tolerance * turnover)


@pytest.mark.parametrize("ua", [None, 225, 5000])
def test_one_node_gives_hahnes_mixed_store(ua):
    connection = Connection(path=(1, 0), coil=Coil(ua=ua) if ua else None)
    model = replace(find_model("hahne-2"), nodes=1, connections={"charge": connection})
    store, rate = VirtualStore(model, ROOM), 200
    for _ in range(1000):
        store.advance(store.heat_capacity / rate / 1000, ROOM, {"charge": Stream(ROOM + 25, rate / SPECIFIC_HEAT)})
    exchange = rate * (1 - math.exp(-ua / rate) if ua else 1)
    total = exchange + model.heat_loss_rate
    assert store.cells[0] - ROOM == pytest.approx(25 * exchange / total * (1 - math.exp(-total / rate)), rel=1e-3)


def test_a_cosine_profile_decays_by_conduction_through_water_and_wall():
    model = replace(find_model("hahne-1"), heat_loss_rate=0)
    assert model.conductivity == pytest.approx(0.64 + 50 * 4 * 0.003 / 0.643, rel=5e-3)
    shape = -np.cos(np.pi * (np.arange(50) + 0.5) / 50)
    store = VirtualStore(model, 320 + 10 * shape)
    store.advance(1e5, ROOM, {})
    diffusivity = model.conductivity * model.volume / store.heat_capacity
    assert store.cells - 320 == pytest.approx(10 * shape * math.exp(-diffusivity * (np.pi / 1.6) ** 2 * 1e5), rel=1e-3)


def test_the_flow_around_a_baffle_follows_bernoulli():
    core, ring = np.full(5, 330.0), np.full(5, 320.0)
    flow = 0.002 * math.sqrt(2 * (density(320) - density(330)) * 9.81 * 0.5 * density(330))
    assert circulate(core, ring, (1e5, 5e4), 0.5, 0.002, 1.0) == pytest.approx(flow, rel=1e-3)
    assert 1e5 * (330 - core[0]) == pytest.approx(flow * SPECIFIC_HEAT * 10, rel=1e-3)
    assert 5e4 * (ring[-1] - 320) == pytest.approx(flow * SPECIFIC_HEAT * 10, rel=1e-3)


def test_the_flow_around_a_baffle_improves_the_coils_film():
    """The coil's water and the ring are held the same, and only the core is warmer, which drives that flow."""
    outlets = []
    for core in (333.15, 353.15):
        store = VirtualStore(find_model("spur-a"), 333.15)
        for _ in range(100):
            store.cells[:50], store.cells[50:] = core, 333.15
            store.advance(2, ROOM, {"discharge": Stream(283.15, 0.2)})
        outlets.append(store.outlet("discharge"))
    assert outlets[1] > outlets[0] + 1


def test_a_coil_recovers_between_draws():
    store = VirtualStore(find_model("spur-b"), 353.15)
    for _ in range(200):
        store.advance(1, ROOM, {"discharge": Stream(283.15, 0.2)})
    assert store.outlet("discharge") < store.cells[-1] - 5
    for _ in range(20):
        store.advance(60, ROOM, {})
    assert store.outlet("discharge") == pytest.approx(store.cells[-1], abs=0.3)


def final_mean(nodes, refinement):
    schedule = replace(schedule_of(find_procedure("charge-25k", Inputs(Path())), {}), sensors=nodes, log_flow=14.4)
    model = replace(find_model("hahne-2"), nodes=nodes)
    return run_schedule(model, schedule, valve=False, refinement=refinement).layers[-1].mean()


@pytest.mark.parametrize("runs", [[(20, 1), (80, 1), (200, 1)], [(20, 0.5), (20, 2), (20, 8)]], ids=["nodes", "step"])
def test_results_converge(runs):
    coarse, middle, fine = (final_mean(*each) for each in runs)
    assert abs(fine - middle) < min(abs(middle - coarse) / 2, 0.05)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("entrainment", "counts"), [(0, (20, 50, 200)), (0.36, (26, 50, 200))])
def test_a_baffled_store_converges_with_its_nodes(entrainment, counts):
    """A circulation that smeared the layers would leave 0.3 K, enough to decide a ranking.

    A well-mixed store's error is that of its coil's segments. There is one a node from 24 nodes up, but 40 at 20 nodes.
    """
    model = find_model("spur-a")
    coil = replace(model.connections["discharge"].coil, entrainment=entrainment)
    model = replace(model, connections={"discharge": replace(model.connections["discharge"], coil=coil)})

    def mean_after_draw(nodes):
        store = VirtualStore(replace(model, nodes=nodes), 353.15)
        for _ in range(750):
            store.advance(2, ROOM, {"discharge": Stream(283.15, 0.1)})
        return content(store, np.array) / store.heat_capacity

    coarse, middle, fine = map(mean_after_draw, counts)
    assert abs(fine - middle) < min(abs(middle - coarse), 0.1)
