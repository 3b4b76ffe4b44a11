"""Water that moves through the layers keeps its temperatures."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.special import erf

from tesstd.simulation.loader import find_model
from tesstd.simulation.model import Connection
from tesstd.simulation.properties import SPECIFIC_HEAT
from tesstd.simulation.store import Stream, VirtualStore, node_heights
from tesstd.simulation.transport import push

temperatures = st.floats(274, 423)


@given(st.lists(temperatures, max_size=12), temperatures, st.floats(0, 1), st.booleans())
@example([280 + 2**power / 16 for power in range(11)], 280, 0.01, False)  # Steep, and leaning fully at every face.
def test_a_push_conserves_heat_destroys_no_entropy_and_makes_no_new_extreme(start, inlet, share, stratified):
    start = np.array(sorted(start) if stratified else start)
    column = start.copy()
    outlet = push(column, inlet, share)
    assert (column - start).sum() == pytest.approx(share * (inlet - outlet), abs=1e-9)
    assert np.log(column / start).sum() - share * math.log(inlet / outlet) > -1e-12
    known = [inlet, *start]
    assert all(min(known) - 1e-9 <= each <= max(known) + 1e-9 for each in (outlet, *column))


def thermocline(heights, middle, spread):
    return 310 + 20 * erf((heights - middle) / (math.sqrt(2) * spread))


def thermocline_error(nodes, steps):
    """In K, against the closed form for a 40 K thermocline that moves and widens by conduction alone."""
    ports = {"discharge": Connection(path=(0, 1))}
    model = replace(find_model("example-300"), nodes=nodes, heat_loss_rate=0, connections=ports)
    heights, fill_time = node_heights(nodes), 7200
    store = VirtualStore(model, thermocline(heights, 0.25, 0.05))
    stream = Stream(290, store.heat_capacity / (SPECIFIC_HEAT * fill_time))
    for _ in range(steps):
        store.advance(0.4 * fill_time / steps, 293, {"discharge": stream})
    diffusivity = model.conductivity * model.volume / store.heat_capacity / model.height**2
    spread = math.sqrt(0.05**2 + 2 * diffusivity * 0.4 * fill_time)
    return np.abs(store.cells - thermocline(heights, 0.65, spread)).max()


@pytest.mark.parametrize("steps", [7, 400], ids=["many nodes a step", "part of a node a step"])
def test_a_moving_thermocline_approaches_the_closed_form_at_second_order(steps):
    """Passing on each node's mean is of first order: four times the nodes would not even quarter its error."""
    coarse, fine = thermocline_error(50, steps), thermocline_error(200, steps)
    assert fine < min(coarse / 8, 0.2)
