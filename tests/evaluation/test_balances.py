"""Stratification, storage cycles and seasonal balances, against closed forms and CoolProp."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import (
    EXAMPLES,
    Bench,
    codes,
    cooling,
    exergy,
    mixed_charge,
    monitored_year,
    needs_poppler,
    pdf_pages,
    piston_cycle,
    values,
    water,
)
from scipy.integrate import quad, solve_ivp

import tesstd
from tesstd import physics

MASS = 0.3 * water("D", 30)
KWH = 3.6e6


def test_a_mixed_store_has_no_stratification_efficiency(bench):
    # From the first flowing row: the trapezoid rule would count half a step of flow before it, which this log lacks.
    frame = mixed_charge().dropna()
    # With real water it is the enthalpy, not the temperature, that approaches the inlet's exponentially.
    celsius = np.linspace(20, 45, 200)
    store = np.interp(np.interp(frame.T1, (20, 45), water("H", [20, 45])), water("H", celsius), celsius)
    bench.add("stratification", frame.assign(T1=store, T2=store, charge_outlet=store))
    found = values(bench.evaluate())
    assert [found["eta_st"], found["eta_simple"], found["mix_number"]] == pytest.approx([0, 0, 1], abs=1e-3)
    assert found["thermocline_thickness"] is None


def test_piston_flow_has_a_stratification_efficiency_of_one(bench):
    bench.add("exergy-cycle", piston_cycle())
    assert values(bench.evaluate())["eta_st"] == pytest.approx(1, abs=0.02)


def test_the_mixed_twin_follows_a_varying_inlet_and_loses_heat(bench):
    def inlet(time):
        return 50 + 20 * np.sin(time / 900)

    def rates(time, state):
        store, flow = state[0], 2 / 60000 * water("D", inlet(time))
        heat = flow * (water("H", inlet(time)) - water("H", store))
        produced = heat / (store + 273.15) - flow * (water("S", inlet(time)) - water("S", store))
        return [(heat - 8 * (store - 20)) / (MASS * water("C", store)), produced]

    time = np.arange(0, 14401, 10.0)
    solved = solve_ivp(rates, (0, 14400), [30, 0], t_eval=time, rtol=1e-8, atol=1e-8).y
    columns = {
        "charge_inlet": inlet(time),
        "charge_outlet": solved[0],
        "charge_flow": 2.0,
        "T1": solved[0],
        "T2": solved[0],
    }
    bench.store["heat_loss_rate"] = "8 W/K"
    bench.add("stratification", pd.DataFrame({"t": time, "ambient": 20.0, **columns}))
    terms = bench.evaluate().terms
    assert [terms[name].value * 1000 for name in ("entropy_mixed", "entropy_tested")] == pytest.approx(
        [solved[1, -1]] * 2, rel=1e-3
    )


def test_mix_and_thermocline_of_a_known_profile(bench):
    profile = {f"T{number + 1}": celsius for number, celsius in enumerate([20, 20, 40, 60, 60])}
    frame = pd.DataFrame({"t": [0.0, 60.0], "ambient": 20.0, **profile})
    bench.add("stratification", frame)
    found = values(bench.evaluate())
    # The middle layer holds its heat at 0.5 of the height, where the stratified store has it at 0.55.
    assert found["mix_number"] == pytest.approx(0.1 * 0.05 / (0.375 - 0.25))
    assert (found["thermocline_thickness"], found["thermocline_gradient"]) == pytest.approx((0.48, 32 / 0.48))
    assert found["eta_st"] is None


@pytest.mark.thorough
@settings(max_examples=15)
@given(st.floats(0.3, 1), st.floats(15, 60), st.floats(0, 20), st.floats(0.95, 1.05))
def test_the_entropy_and_exergy_forms_agree(tmp_path_factory, effectiveness, rise, loss_rate, meter):
    bench = Bench(tmp_path_factory.mktemp("forms"))
    bench.store["heat_loss_rate"] = f"{loss_rate:.4f} W/K"
    frame = mixed_charge(effectiveness, rise=rise)
    bench.add("stratification", frame.assign(charge_flow=frame.charge_flow * meter))
    found = values(bench.evaluate())
    assert found["eta_st_exergy"] == pytest.approx(found["eta_st_plain"], abs=1e-9)


def test_the_cases_of_a_loss_free_piston_cycle(bench):
    bench.add("storage-cycle", piston_cycle())
    test = bench.evaluate()
    heat = {celsius: water("H", celsius) - water("H", 20) for celsius in (30, 55)}
    found = values(test)
    assert found["eta_case_a"] == pytest.approx(heat[55] / (heat[55] - heat[30]), rel=2e-3)
    assert found["psi_case_a"] == pytest.approx(exergy(55) / (exergy(55) - exergy(30)), rel=2e-3)
    assert [found[f"{kind}_case_{case}"] for kind in ("eta", "psi") for case in "bcd"] == pytest.approx(
        [1] * 6, abs=2e-3
    )
    assert [name for name, index in test.indices.items() if index.caveat] == [
        "eta_case_a",
        "eta_case_b",
        "psi_case_a",
        "psi_case_b",
    ]
    assert codes(test.findings) == {"index_flagged"}


def test_periods_add_up_to_the_whole_and_their_efficiencies_multiply(bench):
    bench.add("storage-cycle", pd.read_csv(EXAMPLES / "et-300" / "simulated-exergy-cycle.csv").rename(columns=PORTS))
    tables = bench.evaluate().tables
    *periods, whole = (row.values for row in tables["balances"].rows)
    for name in whole.keys() - {"exergy_lost", "exergy_destroyed"}:
        assert sum(period[name] for period in periods) == pytest.approx(whole[name], abs=1e-9)
    *periods, whole = (row.values for row in tables["efficiencies"].rows)
    for name in ("eta_case_b", "eta_case_d", "psi_case_b", "psi_case_d"):
        assert math.prod(period[name] for period in periods) == pytest.approx(whole[name])


PORTS = {"T_amb": "ambient", "Tc_in": "charge_inlet", "Tc_out": "charge_outlet", "Vc": "charge_flow"}
PORTS |= {"Td_in": "discharge_inlet", "Td_out": "discharge_outlet", "Vd": "discharge_flow"}


def two_hours(**columns):
    """An hour of charging at 1 kg/s and one of discharging. Each column is given for both."""
    time = np.arange(0, 7201, 10.0)
    flows = {"charge_flow": (time < 3600) * 1.0, "discharge_flow": (time > 3600) * 1.0}
    return pd.DataFrame(
        {
            "t": time,
            "ambient": 20.0,
            **flows,
            **{name: np.interp(time, (0, 3600, 7200), ends) for name, ends in columns.items()},
        }
    )


def by_mass(entry):
    for name in ("charge_flow", "discharge_flow"):
        entry["channels"][name]["unit"] = "kg/s"
    return entry


def test_an_aquifer_needs_no_layers_and_recovers_only_above_its_threshold(bench):
    frame = two_hours(
        charge_inlet=[80] * 3, charge_outlet=[20] * 3, discharge_inlet=[20] * 3, discharge_outlet=[70, 70, 20]
    )
    by_mass(bench.add("storage-cycle", frame, parameters={"threshold": "45 degC"}))
    test = bench.evaluate()
    worthwhile = quad(lambda celsius: water("H", celsius) - water("H", 20), 45, 70)[0] / 50
    assert values(test)["eta_case_a"] == pytest.approx(worthwhile / (water("H", 80) - water("H", 20)), rel=3e-3)
    assert (test.verdict, values(test)["eta_case_b"], len(test.deviations)) == ("valid", None, 1)


def test_an_ice_store_counts_cold_and_its_phase_change(bench):
    ports = {
        "charge_inlet": [-6] * 3,
        "charge_outlet": [-2] * 3,
        "discharge_inlet": [6] * 3,
        "discharge_outlet": [4] * 3,
    }
    frozen = 4 * 4000 * 3600 / 333400
    frame = two_hours(**ports, T1=[0] * 3, melted_fraction=[100, 100 - frozen / 3, 100 - frozen / 6])
    brine = {"density": "1000 kg/m3", "specific_heat": "4 kJ/(kg K)"}
    entry = by_mass(bench.add("storage-cycle", frame, fluids={"charge": brine, "discharge": brine}))
    bench.store["latent"] = {"mass": "300 kg", "heat": "333.4 kJ/kg", "melting_point": "0 degC"}
    test = bench.evaluate()
    found = values(test)
    assert (test.verdict, test.terms["kind"].value, test.findings) == ("valid", "cold", [])
    assert (found["eta_case_a"], found["eta_case_b"]) == pytest.approx((0.5, 1), abs=2e-3)
    assert found["exergy_accumulated"] == pytest.approx(frozen / 2 * 333400 * (293.15 / 273.15 - 1) / KWH)
    del entry["channels"]["melted_fraction"]
    bench.add("cool-down")
    assert {"channel_missing", "not_for_latent"} <= codes(bench.faults())


def test_a_continuous_linear_profile_is_integrated_between_the_sensors(bench):
    frame = piston_cycle().assign(T1=25.0, T2=85.0)
    bench.add("storage-cycle", frame)
    bench.store["profile"] = "continuous-linear"
    per_kg = (exergy(25) + exergy(85)) / 4 + quad(exergy, 25, 85)[0] / 60 / 2
    assert bench.evaluate().terms["exergy_initial"].value == pytest.approx(
        0.3 * water("D", 55) * per_kg / KWH, rel=1e-6
    )


def test_a_dead_state_below_freezing_continues_the_waters_specific_heat():
    def specific_heat(kelvin):
        return water("C", max(kelvin - 273.15, 0.0))

    heat, work = (
        quad(lambda t, n=n: specific_heat(t) * (1 - n * 263.15 / t), 263.15, 333.15, points=[273.15])[0] for n in (0, 1)
    )
    assert physics.water().heat_above(333.15, dead_state=263.15) == pytest.approx(heat, rel=1e-6)
    assert physics.water().exergy(333.15, dead_state=263.15) == pytest.approx(work, rel=1e-6)


def dated_year(bench, frame, **entries):
    entry = bench.add("seasonal", frame.assign(t=pd.date_range("2024-01-01", periods=len(frame))), **entries)
    del entry["channels"]["time"]
    return entry


def test_a_seasonal_balance_counts_every_row_and_each_layers_own_density(bench):
    frame = monitored_year()
    dated_year(bench, frame, parameters={"dead_state_of": "month"})
    test = bench.evaluate()
    dead_state = np.trapezoid(frame.ambient) / 365
    start, end = (0.3 * water("D", t) * (water("H", t) - water("H", dead_state)) / KWH for t in (40, 76.5))
    supplied, given = frame.charge_energy.sum(), frame.discharge_energy.sum()
    expected = {
        "energy_in": supplied,
        "energy_accumulated": end - start,
        "eta_net": given / (supplied - end + start),
        "eta_case_c": given / (supplied + start),
    }
    assert {name: values(test)[name] for name in expected} == pytest.approx(expected, rel=1e-6)
    *months, year = test.tables["months"].rows
    assert (len(months), months[1].label, months[1].values["energy_in"]) == (
        12,
        "2024-02",
        pytest.approx(frame.charge_energy[31:60].sum() / 1000),
    )
    assert sum(month.values["energy_lost"] for month in months) == pytest.approx(year.values["energy_lost"])
    assert test.tables["exergy"].rows[0].values["dead_state"] == pytest.approx(np.trapezoid(frame.ambient[:32]) / 31)
    assert values(test)["psi_case_a"] is None


def test_a_meters_counter_is_never_summed_as_if_it_were_each_rows_energy(bench):
    frame = monitored_year()
    channel = dated_year(bench, frame.assign(charge_energy=500 + frame.charge_energy.cumsum()))["channels"][
        "charge_energy"
    ]
    assert codes(bench.faults()) == {"counter_or_amount"}
    channel["cumulative"] = True
    assert values(bench.evaluate())["energy_in"] == pytest.approx(frame.charge_energy[1:].sum())


def test_a_seasonal_log_may_have_circuits_in_place_of_energies_but_not_both(bench):
    entry = bench.add("seasonal", piston_cycle())
    assert values(bench.evaluate())["psi_net"] == pytest.approx(1, abs=5e-3)
    entry["channels"]["charge_energy"] = {"column": "charge_flow", "unit": "kWh"}
    assert "exactly one set" in str(bench.faults()[0])


@pytest.mark.parametrize(
    ("procedure", "frame", "code"),
    [
        ("cool-down", cooling(ua=-2), "heat_from_nowhere"),
        ("seasonal", monitored_year().assign(discharge_energy=5.0), "heat_from_nowhere"),
        (
            "cool-down",
            cooling().assign(T1=lambda log: 60 - log.t / 2000, T2=lambda log: 60 + log.t / 2000),
            "negative_entropy_production",
        ),
        ("storage-cycle", piston_cycle().assign(discharge_inlet=55.0, discharge_outlet=90.0), "exergy_above_carnot"),
    ],
)
def test_the_physically_impossible_is_a_finding(bench, procedure, frame, code):
    bench.add(procedure, frame)
    assert code in codes(bench.evaluate().findings)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "example",
    sorted(set(EXAMPLES.glob("*/*.yaml")) - set(EXAMPLES.glob("*/rig.yaml"))),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_a_sound_test_raises_no_warning(example):
    assert [
        finding for test in tesstd.evaluate(example).tests for finding in test.findings if finding.severity != "note"
    ] == []


@pytest.mark.thorough
@needs_poppler
def test_tables_and_their_charts_reach_the_certificate(bench, certify):
    dated_year(bench, monitored_year())
    bench.add("storage-cycle")
    bench.add("stratification")
    text = " ".join(pdf_pages(certify(bench.write(), annex=True).path))
    for expected in (
        "2024-12",
        "Exergy balance by period",
        "over height and time",
        "Efficiency over time",
        "† not meaningful here",
    ):
        assert expected in text


def test_an_imbalance_that_is_within_its_limit_but_swamps_the_stratification_efficiency_is_flagged(bench):
    frame = mixed_charge()
    bench.add("stratification", frame)
    bench.add("stratification", frame.assign(charge_flow=frame.charge_flow * 1.02))
    sound, doubtful = bench.evaluate(0), bench.evaluate(1)
    assert (sound.indices["eta_st_plain"].caveat, doubtful.verdict) == (None, "valid")
    assert values(doubtful)["eta_st_plain"] > 0.5 > 0.02 > abs(values(doubtful)["eta_st"])
    assert "unreliable" in doubtful.indices["eta_st_plain"].caveat
