"""The EU's tapping cycle, its ratings, and the mixed water at 40 °C."""

import json
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import CASES, VOLUME, failed, mixed_draw, needs_cases, tapping_day, values, water

import tesstd
from tesstd.documents.shipped_data import EU_HEATERS, current_table
from tesstd.evaluation.assessment import assess_path
from tesstd.inputs import Inputs
from tesstd.measures import eu_heaters
from tesstd.measures.eu_label import class_names
from tesstd.measures.eu_tapping import night_standby, standby_power
from tesstd.procedure.profiles import find_profile

KWH = 3.6e6
Q_REF = {"3XS": 0.345, "XXS": 2.1, "XS": 2.1, "S": 2.1, "M": 5.845, "L": 11.655, "XL": 19.07, "XXL": 24.53}
Q_REF |= {"3XL": 46.76, "4XL": 93.52}
HEAT_PUMP = {"load_profile": "M", "heater": "heat-pump"}


@cache
def profile(name):
    return find_profile(f"eu-{name.lower()}", Inputs(Path()))


def rules(litres=100):
    return SimpleNamespace(
        published={EU_HEATERS: current_table(EU_HEATERS)},
        store=SimpleNamespace(volume=litres / 1000),
        record=SimpleNamespace(meters={}),
    )


def rated(efficiency, name, litres=100, coefficient=2.5):
    return eu_heaters.heater_class(rules(litres), efficiency, SimpleNamespace(name=name), coefficient)


@pytest.mark.parametrize(("name", "energy"), Q_REF.items())
def test_a_load_profile_sums_to_its_reference_energy(name, energy):
    assert sum(draw.energy for draw in profile(name).draws) == pytest.approx(energy * KWH)


@needs_cases
def test_the_load_profiles_are_the_regulations():
    table = pd.read_csv(CASES.parent / "data" / "eu_load_profiles.csv").fillna(-273.15)
    draws = [(name, draw) for name in Q_REF for draw in profile(name).draws]
    assert [[name, draw.clock_time] for name, draw in draws] == table.iloc[:, :2].to_numpy().tolist()
    ours = [(d.energy / KWH, d.flow * 60000, d.useful_from - 273.15, d.peak - 273.15) for _, d in draws]
    assert np.allclose(ours, table.iloc[:, 2:])


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("name", "litres", "watts", "step"),
    [("3XS", 7, 500, 2), ("XS", 40, 2000, 10), ("M", 300, 3000, 10), ("4XL", 2000, 90000, 10)],
)
def test_a_resistance_heater_uses_the_reference_energy_and_its_loss(bench, name, litres, watts, step):
    ua = (litres / 300) ** 0.5
    frame = tapping_day(name, watts=watts, ua=ua, volume=litres / 1000, step=step)
    bench.store["volume"] = f"{litres} L"
    bench.add("eu-tapping", frame, parameters={"load_profile": name.lower(), "heater": "resistance"})
    test = bench.evaluate()
    used = Q_REF[name] + ua * (frame.T1.mean() - 20) * 0.024
    primary = 2.5 * (used - (0.23 if name != "4XL" else 0) * (used - Q_REF[name]))
    assert (test.verdict, test.parameters["load_profile"], test.deviations) == ("valid", name, [])
    assert [values(test)[key] for key in ("q_elec", "eta_wh", "aec")] == pytest.approx(
        [used, Q_REF[name] / primary, 0.6 * 366 * primary / 2.5], rel=1e-3
    )
    assert (values(test)["energy_class"] is None) == (name == "4XL")


def test_a_heat_pumps_standby_power_and_stored_energy_count_at_its_cop(bench):
    frame = tapping_day(gain=3, watts=600)
    bench.add("eu-tapping", frame, parameters=HEAT_PUMP)
    test = bench.evaluate()
    used = (5.845 + 1.5 * (frame.T1.mean() - 20) * 0.024) / 3
    standby = 1.5 * (frame.T1[frame.t > 60000].mean() - 20) / 3
    assert (test.verdict, values(test)["energy_class"]) == ("valid", "A")
    assert [values(test)[key] for key in ("q_elec", "standby_power", "eta_wh")] == pytest.approx(
        [used, standby, 5.845 / (2.5 * (used - 0.23 * 0.024 * standby))], rel=3e-3
    )


def test_the_window_of_a_slow_heat_pump_reaches_past_the_day_to_its_standby(bench):
    frame = tapping_day(gain=3, watts=125, hours=36)
    bench.add("eu-tapping", frame, parameters=HEAT_PUMP, window="auto")
    test, cut_out = bench.evaluate(), frame.t[(frame.electric_power.diff() < 0) & (frame.t > 53000)].iloc[0]
    assert ("standby" in failed(test), test.log.end_s) == (False, cut_out + 5 * 3600)
    assert test.log.end_s > 25 * 3600


@needs_cases
def test_a_real_heat_pumps_standby_power_agrees_with_the_us_method():
    (evaluator,) = assess_path(CASES / "4-measured-uef").evaluators
    run, day = evaluator.run, evaluator.value("day")
    night = night_standby(run, day, delay=600)
    by_us_method = evaluator.value("standby_ua") * run.excess_integral(night) / night.duration
    assert standby_power(run, day, night, "heat-pump") == pytest.approx(by_us_method, rel=0.1)


@pytest.mark.parametrize(
    ("name", "cop", "standby_watts", "published"),
    [("M", 3.01, 13.4, 125), ("L", 2.64, 40, 111), ("XL", 2.85, 40, 118), ("XXL", 2.85, 183, 114)],
    ids=["CALIDO 110", "CALIDO1 200", "CALIDO1 300", "Q-ton"],
)
def test_the_heat_pump_equations_give_the_keymark_efficiencies(name, cop, standby_watts, published):
    k = current_table(EU_HEATERS)["profiles"][name]["k"]
    correction = eu_heaters.heat_pump_correction(k=k, standby_power=standby_watts, coefficient=2.5)
    reference = Q_REF[name] * KWH
    assert (
        round(100 * eu_heaters.water_heating_efficiency(None, reference, reference / cop, correction, 2.5)) == published
    )


@pytest.mark.parametrize(
    ("name", "annual", "published", "letter", "allowed"),
    [("M", 1667, 31, "E", "no"), ("L", 3162, 32, "E", "no"), ("L", 807, 127, "A+", "yes")],
    ids=["EPREL 2199809", "EPREL 2199879", "EPREL 2307289"],
)
def test_published_fiches_follow_from_their_annual_consumption(name, annual, published, letter, allowed):
    daily = annual * KWH / eu_heaters.annual_electricity(None, 1, 0, 2.5)
    efficiency = eu_heaters.water_heating_efficiency(None, Q_REF[name] * KWH, daily, 0, 2.5)
    meets = eu_heaters.meets_heater_ecodesign(rules(), efficiency, SimpleNamespace(name=name), 2.5)
    assert (round(100 * efficiency), rated(efficiency, name), meets) == (published, letter, allowed)


def test_a_class_starts_at_its_limit():
    assert [rated(each, "M") for each in (1.63, 1.6299, 0.39, 0.36, 0.3599, 0.27, 0.2699)] == [
        "A+++",
        "A++",
        "B",
        "C",
        "D",
        "F",
        "G",
    ]


@given(st.sampled_from(list(Q_REF)[:8]), st.floats(0.05, 2.5), st.floats(0, 1))
def test_a_higher_efficiency_never_has_a_worse_class(name, efficiency, gain):
    order = class_names(rules().published).index
    assert order(rated(efficiency + gain, name)) <= order(rated(efficiency, name))


def test_limits_keep_to_their_volumes():
    assert not hasattr(rated(0.4, "XL", 600), "caveat")
    assert eu_heaters.least_efficiency(rules(3000), SimpleNamespace(name="4XL")) == 0.64
    small = [eu_heaters.meets_heater_ecodesign(rules(each), 0.35, SimpleNamespace(name="S"), 2.5) for each in (36, 37)]
    assert (small, "at most 36 L" in small[1].caveat) == (["yes", "no"], True)


def test_another_conversion_coefficient_is_a_deviation_and_makes_the_class_indicative(bench):
    bench.add("eu-tapping")
    bench.add("eu-tapping")["parameters"]["conversion_coefficient"] = 1.9
    legal, other = bench.evaluate(0), bench.evaluate(1)
    assert values(other)["eta_wh"] == pytest.approx(values(legal)["eta_wh"] * 2.5 / 1.9)
    assert values(other)["aec"] == pytest.approx(values(legal)["aec"])
    assert ("1.9" in other.deviations[0], "indicative" in other.indices["energy_class"].caveat) == (True, True)
    assert any("not been confirmed against the legal text" in note for note in legal.notes)


@pytest.mark.parametrize(
    ("parameters", "said"),
    [({"heater": "Gas-fired"}, "Fuel-fired"), ({"smart_control": "yes"}, "Smart"), ({"smart": True}, "Smart")],
)
def test_what_is_out_of_scope_is_refused_as_such(bench, parameters, said):
    bench.add("eu-tapping")["parameters"].update(parameters)
    assert any(said in fault.message and "out of scope" in fault.message for fault in bench.faults())


@pytest.mark.thorough
def test_heat_below_the_useful_temperature_or_the_least_flow_does_not_count(bench):
    for column, reading in (("discharge_outlet", 39), ("discharge_flow", 5.5)):
        frame = tapping_day()
        frame.loc[frame.t.between(440, 500), column] = reading
        bench.add("eu-tapping", frame)
    for test in (bench.evaluate(0), bench.evaluate(1)):
        (condition,) = (each for each in test.conditions if each.id == "draw_energy")
        assert (condition.status, [each.start_s for each in condition.where]) == ("failed", [360])
        assert test.tables["draws"].rows[1].values["useful"] == pytest.approx(1.4 * 14 / 21, abs=1.4 / 21)


def test_a_heat_pump_does_not_pass_as_a_resistance_heater(bench):
    bench.add("eu-tapping", tapping_day(gain=3, watts=600))
    assert failed(bench.evaluate()) == {"phase_balance"}


MIXED_V40 = (
    300 * water("D", 60) * (water("H", 60) - water("H", 40)) / water("D", 40) / (water("H", 40) - water("H", 10))
)


@pytest.mark.parametrize("step", [5, 60])
def test_v40_of_a_mixed_store_is_its_heat_above_40_degrees(bench, step):
    bench.add("v40", mixed_draw(step), parameters={"load_profile": "xl"})
    test = bench.evaluate()
    assert values(test) == {
        "v40": pytest.approx(MIXED_V40, rel=1e-3),
        "meets_ecodesign": "no",
        "ecodesign_minimum": pytest.approx(210),
        "volume": pytest.approx(1000 * VOLUME),
    }
    assert (test.verdict, test.deviations) == ("valid", [])


def test_more_mixed_water_than_the_store_can_hold_is_impossible_without_layer_sensors_too(bench):
    channels = bench.add("v40", mixed_draw().drop(columns=["T1", "T2"]))["channels"]
    assert bench.evaluate().verdict == "valid"
    channels["discharge_flow"]["unit"] = "gal/min"
    assert failed(bench.evaluate()) == {"possible_range"}


@pytest.mark.parametrize(("procedure", "index", "tolerance"), [("v40", "v40", -0.03), ("eu-tapping", "q_elec", 0.05)])
def test_the_verification_tolerances_of_a_heater(bench, procedure, index, tolerance):
    entry = bench.add(procedure)
    measured = bench.evaluate().indices[index]
    for share, verdict in ((0.98, "valid"), (1.02, "undecided")):
        declared = f"{measured.value / (1 + share * tolerance):.5f} {measured.unit}"
        entry |= {"declared": {index: declared}, "decision_rule": "eu-verification"}
        assert bench.evaluate().verdict == verdict


def test_the_efficiency_has_no_verification_tolerance_and_a_heaters_class_can_be_declared(bench):
    entry = bench.add("eu-tapping", declared={"eta_wh": "36 %"}, decision_rule="eu-verification")
    assert "no tolerance for eta_wh" in str(bench.faults()[0])
    entry |= {"declared": {"energy_class": "A++"}, "decision_rule": "simple"}
    assert bench.evaluate().verdict == "nonconforming"
    entry["decision_rule"] = "eu-verification"
    assert bench.evaluate().verdict == "undecided"
    entry["declared"]["energy_class"] = values(bench.evaluate())["energy_class"]
    assert bench.evaluate().verdict == "valid"


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("watts", "said"), [(60_000, None), (80_000, "up to a heat output of 70 kW")])
def test_a_heater_is_in_scope_by_its_output_and_not_by_its_volume(bench, run, watts, said):
    bench.store["volume"] = "600 L"
    frame = tapping_day("XL", watts=watts, ua=0.6, volume=0.6)
    bench.add("eu-tapping", frame, parameters={"load_profile": "XL", "heater": "resistance"})
    bench.data["tests"][0]["channels"]["electric_power"]["readings"] = "mean-after"
    indices, label = bench.evaluate().indices, run("label", bench.write(), "--json")
    assert (indices["energy_class"].value, indices["meets_ecodesign"].value) == ("C", "yes")
    assert said in label.output if said else json.loads(label.stdout)["energyClass"] == "C"


@pytest.mark.thorough
def test_a_heat_pump_below_55_degrees_has_the_missing_rise_booked_as_electricity(bench, certify):
    frame = tapping_day("L", gain=3, watts=900, hours=30, hot=52.5)
    entry = bench.add("eu-tapping", frame, parameters={"load_profile": "L", "heater": "heat-pump"})
    test = bench.evaluate()
    dishes = [draw for draw in profile("L").draws if draw.peak > 328]
    rows = np.any([frame.t.between(d.time - 25140, d.time - 25140 + 600) for d in dishes], axis=0)
    drawn = frame[rows & (frame.discharge_flow > 0)]
    rise = water("H", 55) - water("H", drawn.discharge_outlet.to_numpy())
    missing = (drawn.discharge_flow / 6000 * water("D", 10) * rise).sum() / KWH
    used = (Q_REF["L"] + 1.5 * (frame.T1[frame.t < 86400].mean() - 20) * 0.024) / 3
    assert (test.verdict, test.terms["top_up"].value) == ("valid", pytest.approx(missing, rel=0.01))
    assert 0.04 < missing < 0.15
    assert values(test)["q_elec"] == pytest.approx((used + missing) / (1 + missing / Q_REF["L"]), rel=2e-3)
    assert sum("not confirmed from the text of EN 16147" in note for note in test.notes) == 1
    assert tesstd.verify(certify(bench.write()).path, recompute=True).recomputation == "same"
    entry["parameters"]["heater"] = "resistance"
    assert "draw_temperatures" in failed(bench.evaluate())


@pytest.mark.parametrize(("hot", "booked", "fails"), [(65, False, set()), (39, True, {"draw_temperatures"})])
def test_only_the_rise_to_55_degrees_is_booked(bench, hot, booked, fails):
    bench.add("eu-tapping", tapping_day(gain=3, watts=600, hours=30, hot=hot), parameters=HEAT_PUMP)
    test = bench.evaluate()
    assert (test.terms["top_up"].value > 0, failed(test)) == (booked, fails)


@pytest.mark.parametrize("cold", [8.1, 11.9])
def test_v40_counts_the_heat_above_10_degrees_whatever_the_inlet(bench, cold):
    bench.add("v40", mixed_draw(cold=cold))
    drawn = 300 * water("D", 60) * np.log((60 - cold) / (40 - cold))
    shift = drawn * (water("H", cold) - water("H", 10)) / water("D", 40) / (water("H", 40) - water("H", 10))
    assert values(bench.evaluate())["v40"] == pytest.approx(MIXED_V40 + shift, rel=1e-3)


def test_a_draw_needs_a_volume_or_an_energy(bench):
    text = "format: 1\ntitle: Own\ndraws:\n- {at: '07:00', flow: 3 L/min, volume: 2 L, energy: 1 kWh}\n"
    (bench.folder / "own.yaml").write_text(text, encoding="utf-8")
    bench.add("draw-off", parameters={"profile": "own.yaml"})
    assert "own.yaml, line 4" in str(bench.faults()[0])
