import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from tesstd.physics import MixedStore, layer_shares, sensible_exergy, stratified_heat_per_mass


def test_hahne_mixing_example():
    """Printed: 2.734 and 0.668 kJ/kg, for a specific heat that the paper does not state."""
    hot, mixed = sensible_exergy([313, 303], dead_state=293, heat_capacity=4.187)
    assert hot == pytest.approx(2.734, abs=5e-4)
    assert hot / 2 - mixed == pytest.approx(0.668, abs=5e-4)


@pytest.mark.parametrize("effectiveness", [1.0, 0.6])
def test_hahne_equation_34(effectiveness):
    store = MixedStore(heat_capacity=2e6, loss_rate=0, ambient=293)
    eta, zeta = store.charge_efficiencies(8000, start=300, inlet=330, capacity_rate=250, effectiveness=effectiveness)
    assert eta == pytest.approx(1 - math.exp(-effectiveness))
    assert 0 < zeta < eta


def test_mixed_store_solves_hahnes_equation_21():
    store = MixedStore(heat_capacity=2e6, loss_rate=5, ambient=293)
    solved = solve_ivp(lambda _, t: (0.8 * 250 * (330 - t) - 5 * (t - 293)) / 2e6, (0, 9000), [300], rtol=1e-10)
    assert store.temperature(9000, start=300, inlet=330, capacity_rate=250, effectiveness=0.8) == pytest.approx(
        solved.y[0, -1]
    )


@pytest.mark.parametrize("valve", [False, True])
def test_mixed_draw_off_matches_a_fine_numerical_solution(valve):
    def rates(_, state):
        excess = state[0] - 283
        through = min(35 / excess, 1) if valve else 1
        return [-through * excess / 7e5, through * excess, through * excess * (excess >= 35), through]

    solved = solve_ivp(rates, (0, 1e6), [353, 0, 0, 0], max_step=200).y[1:, -1]
    store = MixedStore(heat_capacity=7e5, loss_rate=0, ambient=293)
    assert store.draw_off([1, 2], [4e5, 6e5], start=353, cold=283, useful=318, valve=valve) == pytest.approx(
        solved, rel=1e-3
    )


def test_ideal_store_behind_a_valve():
    # 100 kg at 300 kJ/kg serve 200 kg at the tap. The last 50 kg pass through cold.
    ideal = {"capacity_mass": 100, "stored_enthalpy": 300, "tap_enthalpy": 150}
    assert stratified_heat_per_mass(180, **ideal) == pytest.approx(300)
    assert stratified_heat_per_mass(250, **ideal) == pytest.approx(100 * 300 / 150)


@given(st.lists(st.floats(0, 1), min_size=1, max_size=30, unique=True))
def test_layers_fill_the_store_in_any_order(heights):
    shares = layer_shares(heights)
    assert shares.sum() == pytest.approx(1)
    assert shares == pytest.approx(layer_shares(heights[::-1])[::-1])


@given(st.lists(st.floats(274, 400), min_size=2, max_size=20), st.floats(260, 320))
def test_mixing_never_raises_exergy(temperatures, dead_state):
    mixed = sensible_exergy(np.mean(temperatures), dead_state=dead_state)
    assert 0 <= mixed <= sensible_exergy(temperatures, dead_state=dead_state).mean() + 1e-12
