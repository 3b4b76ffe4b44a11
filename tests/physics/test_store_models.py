import doctest
import math
from dataclasses import replace
from decimal import Decimal, localcontext

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import ROOT
from scipy.constants import Stefan_Boltzmann
from scipy.integrate import quad

from tesstd import physics

quick = settings(max_examples=60, derandomize=True, deadline=None)
WELL = physics.Aquifer(
    charge_capacity_rate=8e4,
    charge_time=4e5,
    charge_temperature=362,
    discharge_capacity_rate=7e4,
    first_temperature=350,
    fade_time=7e5,
    dead_state=284,
)
ICE = physics.LatentStore(latent_heat=333400, melting_point=273, solid_heat_capacity=2100, liquid_heat_capacity=4180)
TANK = physics.MixedStore(heat_capacity=41.8e6, loss_rate=150, ambient=293)
RUN = {"start": 353, "capacity_rate": 919.6, "effectiveness": 0.7, "pump_power": 745, "step": 600}


def exergy(temperature, dead_state):
    return temperature - dead_state - dead_state * math.log(temperature / dead_state)


@pytest.mark.parametrize(("inlet", "outlet"), [(373, 303), (263, 277), (350, 350.0000001), (293.000001, 293.000003)])
def test_a_streams_exergy_factor_keeps_its_digits(inlet, outlet):
    with localcontext(prec=60):
        exact = float(1 - 293 * (Decimal(inlet) / Decimal(outlet)).ln() / (Decimal(inlet) - Decimal(outlet)))
    ours = physics.stream_exergy_factor(inlet=inlet, outlet=outlet, dead_state=293)
    assert ours == pytest.approx(exact, rel=1e-12, abs=0)


@pytest.mark.parametrize("well", [WELL, replace(WELL, charge_temperature=276, first_temperature=278)])
@pytest.mark.parametrize("time", [0, 1e3, 4e5, 7e5, 9e5])
def test_an_aquifer_agrees_with_quadrature(well, time):
    def temperature(now):
        return np.interp(now, [0, 7e5], [well.first_temperature, 284])

    energy = 7e4 * quad(lambda now: temperature(now) - 284, 0, min(time, 7e5))[0]
    work = 7e4 * quad(lambda now: exergy(temperature(now), 284), 0, min(time, 7e5))[0]
    assert well.recovered(time) == pytest.approx((energy, work), rel=1e-9)


def test_a_threshold_ends_an_aquifers_discharge():
    assert [WELL.time_to(threshold=threshold) for threshold in (360, 317, 280)] == [0, 3.5e5, 7e5]


def test_ice_agrees_with_the_path_from_the_dead_state():
    energy = -4180 * 20 - 333400 - 2100 * 8
    entropy = 4180 * math.log(273 / 293) - 333400 / 273 + 2100 * math.log(265 / 273)
    assert ICE.contents(265, melted_fraction=0, dead_state=293) == pytest.approx((energy, energy - 293 * entropy))


def test_a_molten_store_agrees_with_the_path_from_the_dead_state():
    energy = 2100 * 40 + 333400 + 4180 * 7
    entropy = 2100 * math.log(333 / 293) + 333400 / 333 + 4180 * math.log(340 / 333)
    molten = replace(ICE, melting_point=333).contents(340, melted_fraction=1, dead_state=293)
    assert molten == pytest.approx((energy, energy - 293 * entropy))


def test_a_latent_store_keeps_its_digits_near_the_dead_state():
    excess = 2.0**-20
    contents = ICE.contents(293 + excess, melted_fraction=1, dead_state=293)
    assert contents == pytest.approx((4180 * excess, 4180 * excess**2 / (2 * 293)), rel=1e-8, abs=0)


@quick
@given(st.floats(0, 0.4), st.floats(0, 0.5), st.floats(250, 270), st.floats(274, 290))
def test_a_cold_cycles_periods_multiply_to_its_overall_efficiency(melted, leak, inlet, outlet):
    initial, charged, stored = (
        ICE.contents(273, melted_fraction=f, dead_state=293) for f in (1, melted, melted + leak)
    )
    cycle = physics.cold_store_cycle(
        initial=initial,
        charged=charged,
        stored=stored,
        charge_inlet=inlet,
        charge_outlet=272,
        discharge_inlet=293,
        discharge_outlet=outlet,
        dead_state=293,
    )
    for balance in cycle.values():
        assert balance["charging"] * balance["storing"] * balance["discharging"] == pytest.approx(balance["overall"])
    assert cycle["energy"]["supplied"] - cycle["energy"]["recovered"] == pytest.approx(leak * 333400, abs=1e-6)
    assert 0 < cycle["exergy"]["overall"] < cycle["energy"]["overall"] <= 1


@quick
@given(st.lists(st.floats(-1e3, 1e3), max_size=24), st.floats(0, 50))
def test_an_ice_stores_balance_closes(loads, gain):
    cooling = np.array([500, *loads])
    melted, eta = physics.ice_store_balance(cooling, step=10, heat_gain=gain, latent_heat=1e6, melted_fraction=0.5)
    assert (0.5 - melted[-1]) * 1e6 == pytest.approx(10 * (cooling.sum() - gain * len(cooling)), abs=1e-6)
    assert eta == pytest.approx(1 - gain * len(cooling) / cooling[cooling > 0].sum())


def test_a_short_step_gives_the_best_period_of_the_differential_equation():
    rate, power = (0.7 * 919.6 + 150) / 41.8e6, 0.7 * 919.6 * 60
    period = math.log(power / 745) / rate
    eta = ((power - 745) / rate - 745 * period) / (41.8e6 * 60)
    best = physics.best_discharge_periods(TANK, **RUN | {"step": 1})
    assert best["energy"] == pytest.approx((period, eta), rel=1e-4)

    def net_exergy_rate(time):
        excess = 60 * math.exp(-rate * time)
        return 919.6 * (exergy(293 + excess, 293) - exergy(293 + 0.3 * excess, 293)) - 745

    period, psi = best["exergy"]
    assert net_exergy_rate(period) == pytest.approx(0, abs=0.1)
    assert psi == pytest.approx(quad(net_exergy_rate, 0, period)[0] / (41.8e6 * exergy(353, 293)), rel=1e-4)


def test_a_pump_that_costs_more_than_it_recovers_stays_off():
    assert physics.best_discharge_periods(TANK, **RUN | {"pump_power": 1e5}) == {"energy": (0, 0), "exergy": (0, 0)}


@pytest.mark.parametrize("sun", [6000, 300.001])
def test_sunlight_carries_the_work_of_cooling_black_body_radiation_to_the_dead_state(sun):
    work = quad(lambda temperature: 4 * Stefan_Boltzmann * temperature**2 * (temperature - 300), 300, sun)[0]
    ours = physics.sunlight_exergy_factor(dead_state=300, sun=sun)
    assert ours == pytest.approx(work / (Stefan_Boltzmann * sun**4), rel=1e-8, abs=0)


@quick
@given(st.lists(st.tuples(st.floats(300, 330), st.floats(0, 40)), min_size=12, max_size=12))
def test_over_a_year_the_net_heat_is_the_loss(months):
    bottom, spread = np.array(months).T
    year = physics.monthly_balances(
        top=bottom + spread,
        centre=bottom + spread / 2,
        bottom=bottom,
        soil=[285] * 12,
        ambient=[280] * 12,
        heat_capacity=5e10,
        annual_loss=1.5e12,
    )
    assert (year["loss"].sum(), year["net_heat"].sum()) == pytest.approx((1.5e12, 1.5e12))
    assert np.all((year["exergy_loss"] > 0) & (year["exergy_loss"] < year["loss"]))


@pytest.mark.parametrize(("loss_rate", "litres", "least", "most"), [(5.1, 520, 0.695, 0.7), (4.95, 330, 0.57, 0.58)])
def test_the_notes_on_hahnes_mixed_standby_efficiencies(loss_rate, litres, least, most):
    store = physics.MixedStore(heat_capacity=4190 * litres, loss_rate=loss_rate, ambient=293)
    for start in (313, 333):
        assert least <= store.exergy(store.temperature(22 * 3600, start=start)) / store.exergy(start) <= most


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: physics.exergy_factor(-4, dead_state=20), "unit"),
        (lambda: physics.psi_over_eta(charging=313, discharging=343, dead_state=283), "between"),
        (lambda: replace(WELL, first_temperature=370), "between"),
        (lambda: WELL.recovered(-1), "negative"),
        (lambda: ICE.contents(273, melted_fraction=10, dead_state=293), "per cent"),
        (lambda: physics.ice_store_balance([-9], step=1, heat_gain=0, latent_heat=10, melted_fraction=0.5), "runs out"),
        (lambda: physics.best_discharge_periods(TANK, **RUN | {"step": 1e5}), "Shorten"),
        (lambda: physics.best_discharge_periods(TANK, **RUN | {"step": 1e-3}), "Lengthen"),
        (lambda: physics.best_discharge_periods(TANK, **RUN | {"pump_power": 0}), "positive"),
        (lambda: physics.pond_zone_balance(received=[10], kept=[11]), "more than"),
    ],
)
def test_a_case_outside_a_models_range_is_refused(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_the_docs_page_runs_and_names_everything_public():
    page = ROOT / "docs" / "physics.md"
    outcome = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted) == (0, 4)
    assert [name for name in physics.__all__ if f"`{name}`" not in page.read_text("utf-8")] == []
