"""Each procedure against a store whose indices follow from a closed form and CoolProp."""

import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from rig import codes, cooling, exergy, failed, mixed_charge, piston_cycle, piston_draws, steady_heating, values, water
from scipy.special import erfc

from tesstd.measures.timeline import Span, Timeline


def test_cool_down_recovers_the_loss_rate(bench):
    bench.add("cool-down", cooling(ua=2.0))
    assert values(bench.evaluate())["ua"] == pytest.approx(2.0, rel=2e-4)


@pytest.mark.parametrize(("cold_layer", "widening", "flagged"), [(0.5, 0.05, False), (30, 0, False), (30, 0.05, True)])
def test_a_loss_rate_is_flagged_where_a_thermocline_spreads_between_the_sensors(bench, cold_layer, widening, flagged):
    """The thermocline spreads evenly about its middle, so the store's true loss rate stays at 2 W/K."""
    frame = cooling(ua=2.0, hours=6)
    decay, width = (frame.T1 - 20) / 40, 0.04 + widening * frame.t / frame.t.max()
    for number, height in enumerate((np.arange(6) + 0.5) / 6, 1):
        frame[f"T{number}"] = 20 + decay * (40 - cold_layer * erfc((height - 0.36) / width) / 2)
    bench.add("cool-down", frame)
    test = bench.evaluate()
    assert (test.verdict, bool(test.indices["ua"].caveat)) == ("valid", flagged)
    assert (values(test)["ua"] == pytest.approx(2.0, rel=0.02)) != flagged


def test_solids_add_to_the_heat_capacity(bench):
    bench.add("cool-down")
    bench.store["solid_heat_capacity"] = "100 kJ/K"
    assert values(bench.evaluate())["ua"] == pytest.approx(
        2 * (1 + 1e5 / (0.3 * water("D", 60) * water("C", 58))), rel=2e-4
    )


def test_layers_weigh_by_height_or_by_volume(bench):
    frame = cooling()
    frame["T1"] = 60 + 1e-9 * frame.t
    lower, upper = bench.add("cool-down", frame)["channels"]["layers"]
    lower["height"], upper["height"] = "10 %", "0.6 m"
    assert bench.evaluate().terms["temperature_drop"].value == pytest.approx(0.75 * (60 - frame.T2.iloc[-1]), rel=1e-4)
    del lower["height"], upper["height"]
    lower["volume"], upper["volume"] = "200 L", "0.1 m3"
    assert bench.evaluate().terms["temperature_drop"].value == pytest.approx((60 - frame.T2.iloc[-1]) / 3, rel=1e-4)


def test_heat_loss_divides_by_25_k_and_by_the_measured_excess(bench):
    bench.add("heat-loss", steady_heating(watts=50))
    found = values(bench.evaluate())
    assert found.pop("energy_class_indicative") == "C"
    assert found == pytest.approx({"ua": 50 / 25, "ua_actual": 50 / 24, "standing_loss_indicative": 90}, rel=1e-5)


def test_heat_loss_needs_no_layers_and_ignores_rows_after_the_pump_stops(bench):
    frame = steady_heating().drop(columns=["T1", "T2"])
    frame.loc[frame.index[-20:], ["charge_flow", "charge_outlet"]] = 0, 30
    bench.add("heat-loss", frame)
    test = bench.evaluate()
    assert (test.verdict, test.indices["ua"].value) == ("valid", pytest.approx(2, rel=1e-5))
    assert (test.indices["ua_actual"].value, test.indices["ua_actual"].reason) == (
        None,
        "no temperatures were logged inside the store",
    )


def test_a_meter_at_the_outlet_uses_the_outlets_density(bench):
    bench.add("charge-25k")["channels"]["charge_flow"]["at"] = "outlet"
    frame = mixed_charge().dropna()
    expected = frame.charge_flow.iloc[0] * 0.06 * water("D", frame.charge_outlet.to_numpy()).mean()
    assert bench.evaluate().terms["charge_flow"].value == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("fluid", "density", "specific_heat"),
    [
        ({"density": "900 kg/m3", "specific_heat": "2 kJ/(kg K)"}, 900, 2000),
        (
            {"glycol": "propylene", "mass_fraction": "40 %"},
            *(PropsSI(name, "T", t, "P", 5e5, "INCOMP::MPG[0.4]") for name, t in (("D", 318.15), ("C", 317.86))),
        ),
    ],
)
def test_a_circuit_may_hold_another_fluid(bench, fluid, density, specific_heat):
    bench.add("heat-loss", fluids={"charge": fluid})
    ratio = density * specific_heat / (water("D", 45) * water("C", 44.7))
    assert values(bench.evaluate())["ua"] == pytest.approx(2 * ratio, rel=1e-4)


@pytest.mark.parametrize("effectiveness", [1.0, 0.7])
def test_a_mixed_store_charges_as_hahne_derives(bench, effectiveness):
    bench.add("charge-25k", mixed_charge(effectiveness))
    bench.store["coil"] = True
    test = bench.evaluate()
    eta = 1 - math.exp(-effectiveness)
    expected = {"eta_c": eta, "zeta_c": exergy(20 + 25 * eta) / exergy(45)}
    assert test.verdict == "valid"
    assert {name: values(test)[name] for name in expected} == pytest.approx(expected, abs=3e-4)
    assert {name: index.value for name, index in test.comparisons[0].indices.items()} == pytest.approx(
        expected, abs=3e-4
    )
    assert values(test)["fill_time"] == pytest.approx(2, rel=1e-6)
    assert values(test)["coil_effectiveness"] == pytest.approx(effectiveness)
    if effectiveness < 1:
        capacity_rate = 0.3 * water("D", 20) / 7200 * water("C", 32.5)
        assert values(test)["coil_ua"] == pytest.approx(-capacity_rate * math.log(0.3), rel=1e-5)


def test_piston_flow_without_loss_scores_one_throughout(bench):
    bench.add("exergy-cycle", piston_cycle())
    test = bench.evaluate()
    assert test.verdict == "valid"
    for name in ("eta_c", "zeta_c", "eta_sb", "zeta_sb", "zeta_dc", "zeta_overall"):
        assert values(test)[name] == pytest.approx(1, abs=1e-3)


def test_a_changed_standby_is_a_deviation_and_the_same_in_other_units_is_not(bench):
    entry = bench.add("exergy-cycle", piston_cycle(22.1), parameters={"standby": "22 h"})
    test = bench.evaluate()
    assert (test.verdict, test.deviations) == ("valid", ["Standby time: 22 h, in place of the procedure's 24 h."])
    entry["parameters"]["standby"] = "1440 min"
    test = bench.evaluate()
    assert (failed(test), test.deviations, values(test)["zeta_sb"]) == ({"standby_duration"}, [], None)
    assert values(test)["zeta_c"] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("valve", [False, True])
def test_an_ideal_store_has_a_ure_of_one(bench, valve):
    bench.add("draw-off", piston_draws(valve))
    test = bench.evaluate()
    heat = 0.18 * water("D", 10) * (water("H", 80) - water("H", 10))
    v_eq45 = 180 if valve else 1000 * heat / (water("D", 45) * (water("H", 45) - water("H", 10)))
    expected = {"ure": 1, "v_eq45": v_eq45, "draw_count": 42, "volume_45_and_above": 180, "volume_below_40": 0}
    assert test.verdict == "valid"
    assert {name: values(test)[name] for name in expected} == pytest.approx(expected, rel=1e-6)


def test_the_four_bands_share_the_drawn_volume(bench):
    frame = piston_draws(valve=True)
    frame["tap_temperature"] = np.select([frame.t < 9000, frame.t < 27000, frame.t < 54000], [44.6, 44.4, 40], 39.9)
    bench.add("draw-off", frame)
    bands = [value for name, value in values(bench.evaluate()).items() if name.startswith("volume_")]
    assert bands == pytest.approx([draws * 180 / 42 for draws in (5, 10, 15, 12)])


def test_a_laboratory_may_supply_its_own_draw_profile(bench):
    (bench.folder / "ours.yaml").write_text(
        "format: 1\ntitle: One bath\ndraws:\n- {at: 07:30, volume: 180 L, flow: 10 L/min}"
    )
    bench.add("draw-off", parameters={"profile": "ours.yaml"})
    test = bench.evaluate()
    assert failed(test) == {"draw_count"}
    assert "ours.yaml" in test.deviations[0]


def test_us_units_give_the_same_indices(bench):
    bench.store["solid_heat_capacity"] = "37.98201 kJ/K"
    bench.add("charge-25k")
    metric = {name: value for name, value in values(bench.evaluate()).items() if value}
    frame = mixed_charge()
    temperatures = frame.columns.drop(["t", "charge_flow"])
    frame[temperatures] = frame[temperatures] * 1.8 + 32
    frame["charge_flow"] /= 3.785411784
    frame["t"] /= 3600
    channels = bench.add("charge-25k", frame)["channels"]
    for channel in [channels["ambient"], channels["charge_inlet"], channels["charge_outlet"], *channels["layers"]]:
        channel["unit"] = "°F"
    channels["charge_flow"]["unit"], channels["time"]["unit"] = "gpm", "h"
    bench.store.update(volume="79.2516157 gal", height="59.055118 in", solid_heat_capacity="20 Btu/°F")
    assert {name: values(bench.evaluate(1))[name] for name in metric} == pytest.approx(metric, rel=1e-6)


def test_without_a_loss_rate_only_what_needs_it_is_missing(bench):
    del bench.store["heat_loss_rate"]
    bench.add("charge-25k")
    test = bench.evaluate()
    assert (test.verdict, values(test)["eta_c"]) == ("valid", None)
    assert "heat_loss_rate" in test.indices["eta_c"].reason
    assert values(test)["zeta_c"] > 0
    assert [condition.id for condition in test.conditions if condition.status == "not checked"] == ["energy_balance"]


def test_only_a_valid_heat_loss_test_of_a_fit_origin_supplies_the_loss_rate(bench):
    charge, heat_loss = bench.add("charge-25k"), bench.add("heat-loss")
    assert bench.evaluate().terms["loss_rate"].value == pytest.approx(2, rel=1e-5)
    assert "loss_rate_measured" in codes(bench.evaluate().findings)
    charge["origin"] = "measured"
    assert bench.evaluate().terms["loss_rate"].value == 0
    heat_loss.update(origin="measured", window={"end": "90 min"})
    assert bench.evaluate().terms["loss_rate"].value == 0


def test_published_stores_say_where_conditions_differ_or_are_unknown(bench):
    bench.add("exergy-cycle")
    store = next(other for other in bench.evaluate().comparisons if other.name == "Store 1")
    assert store.indices["zeta_overall"].value == pytest.approx(0.337)
    assert {item.id: item.status for item in store.conditions} == {
        "volume": "differs",
        "standby_time": "differs",
        "start_temperature": "unknown",
        "step": "unknown",
        "fill_time": "unknown",
    }


@given(st.lists(st.floats(0, 100), min_size=1, max_size=30), st.floats(0, 1), st.floats(0, 1))
def test_a_straight_line_integrates_exactly_between_any_two_moments(steps, first, second):
    time = np.cumsum([0, *steps])
    start, end = sorted((first * time[-1], second * time[-1]))
    exact = 3 * (end - start) + (end**2 - start**2)
    timeline, span, line = Timeline(time), Span(start, end), 3 + 2 * time
    assert timeline.integral(line, span) == pytest.approx(exact, abs=1e-6)
    assert timeline.weights(np.arange(len(time)), span) @ line == pytest.approx(exact, abs=1e-6)
