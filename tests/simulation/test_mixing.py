"""Mixing by a coil's plumes and by an inlet's jet: the laws, and the measured logs."""

import math
import shutil
from dataclasses import replace

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from rig import CASES, needs_cases, water

from tesstd.simulation.buoyancy import entrain
from tesstd.simulation.loader import find_model
from tesstd.simulation.model import Connection
from tesstd.simulation.passages import JET_REACH
from tesstd.simulation.replay import replay
from tesstd.simulation.store import Stream, VirtualStore
from tesstd.submission.loader import open_submission

COIL_DRAW = CASES.parent / "data" / "measured-coil-draw"


def test_entrainment_grows_mixed_layers_as_the_square_root_of_the_heat_carried():
    """In a linear profile of gradient G, a mixed layer of depth h has taken up G·h²/2."""
    column = np.arange(200.0)
    for _ in range(100):
        entrain(column, 8.0)
    assert (np.sum(column == column[0]), np.sum(column == column[-1])) == pytest.approx((40, 40), abs=1)


@given(st.lists(st.floats(280, 370), min_size=1, max_size=30), st.floats(0, 500))
def test_entrainment_keeps_the_heat_and_the_order_and_only_mixes(temperatures, shift):
    before = np.sort(temperatures)
    entrain(after := before.copy(), shift)
    assert after.sum() == pytest.approx(before.sum())
    assert np.all(np.diff(after) >= -1e-9)
    assert np.log(after).sum() >= np.log(before).sum() - 1e-9
    assert -1e-9 <= np.cumsum(after - before).min() <= np.cumsum(after - before).max() <= shift + 1e-9


def test_plumes_stir_only_the_height_of_their_coil():
    model = replace(find_model("hahne-2"), heat_loss_rate=0, conductivity=0)
    store = VirtualStore(model, start := np.linspace(330, 350, 50))
    store.advance(10, 293, {"charge": Stream(345, 0.1)})
    assert np.flatnonzero(np.abs(store.cells - start) > 1e-6)[[0, -1]].tolist() == [5, 14]


@needs_cases
def test_coil_206_follows_its_measured_draw_only_with_entrainment():
    record = open_submission(COIL_DRAW).tests[0].record
    shipped, without = (find_model(name) for name in ("coil-206", str(COIL_DRAW / "model.yaml")))
    assert max(trace.rms for trace in replay(shipped, record)) < 1.7
    assert max(trace.rms for trace in replay(without, record)) == pytest.approx(3.4, abs=0.05)


def ported(volume, height, **connection):
    model = find_model("coil-206")
    connections = {"discharge": Connection(**connection)}
    return replace(model, volume=volume, height=height, heat_loss_rate=2, connections=connections)


@pytest.mark.parametrize(("litres_a_minute", "diameter"), [(12, 0.02), (6, 0.02), (12, 0.03)])
@pytest.mark.parametrize(("path", "inlet", "stored"), [((0, 1), 10, 60), ((1, 0), 60, 10)], ids=["cold", "hot"])
def test_the_mixed_height_follows_the_jets_froude_number(litres_a_minute, diameter, path, inlet, stored):
    model = replace(ported(0.3, 1.0, path=path, inlet_diameter=diameter), nodes=200, heat_loss_rate=0, conductivity=0)
    store, flow = VirtualStore(model, stored + 273.15), litres_a_minute / 60000
    store.advance(0.01, 293, {"discharge": Stream(inlet + 273.15, flow * water("D", inlet))})
    speed, reduced_gravity = flow / (math.pi / 4 * diameter**2), 9.81 * abs(1 - water("D", stored) / water("D", inlet))
    length = (math.pi / 4) ** 0.25 * diameter * speed / math.sqrt(reduced_gravity * diameter)
    entry = store.cells[0 if path[0] == 0 else -1]
    assert np.mean(np.abs(store.cells - entry) < 1e-6) == pytest.approx(JET_REACH * length, abs=0.005)


@needs_cases
@pytest.mark.parametrize(
    ("case", "minutes", "volume", "height", "unmixed", "mixed"),
    [("4-measured-uef", 9, 0.284, 1.3, 6.4, 1.3), ("14-measured-first-hour", 13, 0.2, 1.1, 4.4, 2.4)],
    ids=["calibrated on", "tested on"],
)
def test_the_inlets_jet_on_a_measured_first_draw(tmp_path, case, minutes, volume, height, unmixed, mixed):
    """The figures are the manual's: the RMS deviation over the six layers."""
    data = yaml.safe_load((CASES / case / "submission.yaml").read_bytes())
    data["tests"][0]["window"] = {"end": f"{minutes} min"}
    shutil.copy(CASES / case / data["tests"][0]["file"], tmp_path)
    (tmp_path / "submission.yaml").write_text(yaml.safe_dump(data))
    record = open_submission(tmp_path).tests[0].record
    models = ported(volume, height, path=(0, 1)), ported(volume, height, path=(0.08 / height, 1), inlet_diameter=0.019)
    found = [math.sqrt(np.mean([trace.rms**2 for trace in replay(model, record)[:6]])) for model in models]
    assert found == pytest.approx([unmixed, mixed], abs=0.06)
