"""Standing loss, the EU's classes, the uniform energy factor, and statements of conformity."""

from types import SimpleNamespace

import numpy as np
import pytest
from rig import (
    CASES,
    celsius,
    daily_use,
    declared_part,
    failed,
    held_hot,
    needs_cases,
    needs_poppler,
    pdf_pages,
    values,
    water,
)

import tesstd
from tesstd.display.conformity import conformity_rows
from tesstd.display.uncertainty import plus_minus
from tesstd.documents.shipped_data import EU_TANKS, current_table
from tesstd.measures.eu_label import eu_class, tank_rules

TRUE_LOSS = 67.5


def standing_loss(bench, ua=1.5, uncertain=False, **entries):
    entry = bench.add("standing-loss", held_hot(ua), **entries)
    if uncertain:
        entry["channels"]["electric_power"]["expanded_uncertainty"] = "4 %"
    return entry


def test_standing_loss_recovers_the_simulated_one(bench):
    standing_loss(bench)
    test = bench.evaluate()
    assert values(test) == {
        "standing_loss": pytest.approx(TRUE_LOSS, rel=1e-4),
        "standing_loss_daily": pytest.approx(TRUE_LOSS * 0.024, rel=1e-4),
        "ua": pytest.approx(1.5, rel=1e-4),
        "energy_class": "B",
        "ecodesign_limit": pytest.approx(16.66 + 8.33 * 300**0.4),
        "meets_ecodesign": "yes",
        "volume": pytest.approx(300),
    }
    assert (test.label.fiche.volume_l, test.label.fiche.energy_class, test.phases[0].start_s > 86400) == (
        300,
        "B",
        True,
    )


@pytest.mark.parametrize(
    ("litres", "limits"),
    [
        (100, [25.44, 35.32, 49.42, 69.22, 86.18, 112.19, 136.12]),
        (500, [43.46, 59.55, 83.23, 116.71, 145.08, 190.07, 231.11]),
    ],
)
def test_class_limits_are_the_regulations(litres, limits):
    run = SimpleNamespace(published={EU_TANKS: current_table(EU_TANKS)})
    found = tank_rules(run.published).class_limits(litres / 1000)
    assert list(found.values()) == pytest.approx(limits, abs=0.005)
    assert [eu_class(run, limit, litres / 1000) for limit in found.values()] == list("ABCDEFG")
    assert eu_class(run, found["A+"] - 1e-9, litres / 1000) == "A+"


@pytest.mark.parametrize(
    ("litres", "has_fiche", "limit"), [(500, True, 116.71), (1000, False, 148.68), (2001, False, None)]
)
def test_the_label_and_ecodesign_keep_to_their_volumes(bench, litres, has_fiche, limit):
    bench.store["volume"] = f"{litres} L"
    bench.add("standing-loss", held_hot(6, litres / 1000))
    test = bench.evaluate()
    assert (bool(test.label.fiche), bool(test.label.indicative_because)) == (has_fiche, not has_fiche)
    assert (values(test)["ecodesign_limit"], values(test)["meets_ecodesign"]) == (
        limit and pytest.approx(limit, abs=0.005),
        limit and "no",
    )


def test_an_uncertainty_across_a_class_boundary_is_said(bench):
    standing_loss(bench, uncertain=True)
    standing_loss(bench, ua=1.4, uncertain=True)
    assert [bench.evaluate(number).indices["energy_class"].alternatives for number in (0, 1)] == [["C"], []]


@pytest.mark.sampled(8)
@pytest.mark.parametrize(
    ("rule", "declared", "outcome"),
    [
        ("simple", {"standing_loss": "67.6 W"}, "pass"),
        ("simple", {"standing_loss": "67.4 W"}, "fail"),
        ("simple", {"standing_loss_daily": "1.63 kWh/24 h"}, "pass"),
        ("simple", {"volume": "300 L"}, "pass"),
        ("simple", {"volume": "301 L"}, "fail"),
        ("simple", {"energy_class": "b"}, "pass"),
        ("simple", {"energy_class": "A+"}, "fail"),
        ("guarded", {"energy_class": "B"}, "conditional pass"),
        ("guarded", {"energy_class": "C"}, "pass"),
        ("guard-band", {"energy_class": "B"}, "fail"),
        ("guard-band", {"energy_class": "C"}, "pass"),
        ("eu-verification", {"standing_loss": "64.3 W"}, "pass"),
        ("eu-verification", {"standing_loss": "64.2 W"}, "undecided"),
        ("eu-verification", {"volume": "306 L"}, "pass"),
        ("eu-verification", {"volume": "307 L"}, "undecided"),
        ("eu-verification", {"energy_class": "B"}, "pass"),
        ("eu-verification", {"energy_class": "A"}, "undecided"),
    ],
)
def test_decision_rules(bench, rule, declared, outcome):
    standing_loss(bench, uncertain=True, declared=declared, decision_rule=rule)
    test = bench.evaluate()
    assert (test.conformity.statements[0].outcome, test.verdict) == (
        outcome,
        "valid" if "pass" in outcome else "undecided" if outcome == "undecided" else "nonconforming",
    )


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("rates", "loss", "verdict"),
    [
        ((1.62,), None, "valid"),
        ((1.65,), None, "undecided"),
        ((1.65, 1.6, 1.62, 1.64), None, "valid"),
        ((1.65, 1.62, 1.64, 1.66), None, "nonconforming"),
        ((1.62,), "70 W", "valid"),
        ((1.5,), "71 W", "nonconforming"),
    ],
)
def test_a_verified_class_follows_from_a_loss_within_the_tolerance(bench, rates, loss, verdict):
    """Class B of 300 L ends at 70.06 W, and 5 % more is the loss at 1.635 W/K."""
    declared = {"energy_class": "B"} | ({"standing_loss": loss} if loss else {})
    for serial, ua in enumerate(rates):
        standing_loss(bench, ua, serial=serial, declared=declared, decision_rule="eu-verification")
    assert tesstd.evaluate(bench.write()).verdict == verdict


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("distance", "outcome"), [(1.02, "pass"), (0.98, "conditional pass"), (-0.98, "conditional fail"), (-1.02, "fail")]
)
def test_the_guard_band_is_the_expanded_uncertainty(bench, distance, outcome):
    entry = standing_loss(bench, uncertain=True)
    index = bench.evaluate().indices["standing_loss"]
    assert declared_part(index) == pytest.approx(0.04 * TRUE_LOSS, rel=0.02)
    limit = TRUE_LOSS + distance * index.expanded_uncertainty
    entry |= {"declared": {"standing_loss": f"{limit:.4f} W"}, "decision_rule": "guarded"}
    assert bench.evaluate().conformity.statements[0].outcome == outcome
    entry["decision_rule"] = "guard-band"
    binary = bench.evaluate()
    assert binary.conformity.statements[0].limit == pytest.approx(limit - index.expanded_uncertainty, abs=1e-4)
    expected = ("pass", "valid") if outcome == "pass" else ("fail", "nonconforming")
    assert (binary.conformity.statements[0].outcome, binary.verdict) == expected


def test_more_is_better_for_an_efficiency_and_an_invalid_test_is_not_judged(bench):
    bench.add("charge-25k", declared={"eta_c": "63 %", "zeta_c": 0.5})
    bench.add("cool-down", declared={"ua": "1 W/K"}, window={"end": "1 h"})
    result = tesstd.evaluate(bench.write())
    assert [statement.outcome for statement in result.tests[0].conformity.statements] == ["pass", "fail"]
    assert (result.tests[1].conformity, result.verdict) == (None, "invalid")


def test_a_near_miss_is_not_printed_as_the_declared_value(bench):
    standing_loss(bench, ua=1.501, declared={"standing_loss": "67.5 W"})
    assert conformity_rows(bench.evaluate())[0][3].startswith("67.54")


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("rates", "verdict"),
    [((1.6, 1.4, 1.5, 1.62), "valid"), ((1.6, 1.5, 1.55, 1.62), "nonconforming"), ((1.45, 1.6, 1.7, 1.8), "valid")],
)
def test_if_one_unit_misses_the_mean_of_three_more_decides(bench, rates, verdict):
    for serial, ua in enumerate(rates):
        standing_loss(bench, ua, serial=serial, declared={"standing_loss": "65 W"}, decision_rule="eu-verification")
    assert {test.verdict for test in tesstd.evaluate(bench.write()).tests} == {verdict}
    bench.data["tests"][3]["file"] = "log2.csv"
    assert "other tanks" in str(bench.faults()[0])
    bench.data["tests"].pop()
    assert "3 more" in str(bench.faults()[0])


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        ({"declared": {"eta": "60 %"}}, "Did you mean 'eta_c'"),
        ({"declared": {"fill_time": "2 h"}}, "cannot be declared"),
        ({"declared": {"eta_c": 60}}, "Write 60 %"),
        ({"declared": {"eta_c": "60 W"}}, "unit of power"),
        ({"declared": {"coil_ua": "400 W/K"}}, "cannot be judged"),
        ({"declared": {"eta_c": "60 %"}, "decision_rule": "guarded"}, "needs an uncertainty"),
        ({"declared": {"eta_c": "60 %"}, "decision_rule": "guard-band"}, "needs an uncertainty"),
        ({"declared": {"eta_c": "60 %"}, "decision_rule": "eu-verification"}, "no tolerance"),
    ],
)
def test_a_declaration_that_cannot_be_judged_is_an_error(bench, entries, said):
    bench.add("charge-25k", **entries)
    (fault,) = bench.faults()
    assert said in str(fault)


@needs_poppler
def test_an_undecided_verification_gets_a_certificate_that_says_so(bench, run, keys):
    standing_loss(bench, uncertain=True, declared={"standing_loss": "60 W"}, decision_rule="eu-verification")
    assert run("certify", bench.write(), "--key", keys / "lab.p12", "--out", "c.pdf").exit_code == 1
    assert run("verify", "c.pdf", "--trust", keys / "lab.pem").exit_code == 0
    first, *others = pdf_pages(bench.folder / "c.pdf")
    for text in (
        "Undecided",
        "Three further units must decide",
        "EU verification",
        "≤ 63 W",
        plus_minus(bench.evaluate().indices["standing_loss"]),
        "omits the following inputs",
        "could also be C",
        "A+",
        "< 70.1 W",
    ):
        assert text in first
    assert all(text in " ".join(others) for text in ("product fiche", "Uncertainty budget of S", "electric power"))


def expected_uef(frame, gain, ua=2.0):
    """The nominal heat over itself plus the loss in a room at 67.5 °F, each bought at `gain`."""
    heat = (
        frame.discharge_flow.sum()
        / 6000
        * water("D", celsius(58))
        * (water("H", celsius(125)) - water("H", celsius(58)))
    )
    return gain * heat / (heat + ua * (frame.T1.mean() - celsius(67.5)) * 86400)


@pytest.mark.sampled(4)
@pytest.mark.parametrize("pattern", ["very-small", "low", "medium", "high"])
@pytest.mark.parametrize(("ambient", "outlet"), [(67.5, 125), (65.2, 129)])
def test_uef_of_a_resistance_heater_is_corrected_to_nominal_conditions(bench, pattern, ambient, outlet):
    frame = daily_use(pattern, ambient=ambient, outlet=outlet)
    bench.add("uef-24h", frame, parameters={"draw_pattern": pattern.replace("-", " ").title(), "heater": "resistance"})
    test = bench.evaluate()
    assert test.verdict == "valid"
    assert test.deviations == ["The logging interval during draws is up to 10 s, where the test method prescribes 3 s."]
    assert values(test)["standby_ua"] == pytest.approx(2 / 0.98, rel=2e-3)
    assert values(test)["uef"] == pytest.approx(expected_uef(frame, 0.98), rel=2e-3)


def test_a_heat_pumps_recovery_efficiency_is_measured(bench):
    frame = daily_use(gain=3, watts=400)
    entry = bench.add("uef-24h", frame, parameters={"draw_pattern": "medium", "heater": "heat-pump"})
    test = bench.evaluate()
    cut_out = np.flatnonzero(np.diff(frame.electric_power) < 0)[0] + 1
    recovery = frame.iloc[: cut_out + 1]
    efficiency = 3 - 2 * (recovery.T1 - recovery.ambient).sum() / recovery.electric_power.sum()
    assert values(test)["recovery_efficiency"] == pytest.approx(efficiency, rel=1e-3)
    assert next(phase for phase in test.phases if phase.id == "standby").start_s == pytest.approx(
        frame.t[cut_out] + 300, abs=10
    )
    assert values(test)["uef"] == pytest.approx(expected_uef(frame, 3), rel=5e-3)
    entry["channels"]["ambient"]["correction"] = "1.1 °F"
    assert failed(bench.evaluate()) == {"ambient"}


@pytest.mark.parametrize(
    ("parameters", "said"),
    [({"heater": "resistance"}, "very-small, low"), ({"draw_pattern": "low", "heater": "solar"}, "heat-pump")],
)
def test_uef_needs_its_pattern_and_heater(bench, parameters, said):
    bench.add("uef-24h", parameters=parameters)
    assert said in str(bench.faults()[0])


@needs_cases
def test_a_real_uef_log_is_slightly_out_of_tolerance_and_near_its_rating():
    test = tesstd.evaluate(CASES / "4-measured-uef").tests[0]
    assert (failed(test), values(test)["uef"]) == ({"drawn_volume", "draw_volumes"}, pytest.approx(3.59, rel=0.05))


def test_a_flagged_index_is_never_said_to_conform(bench):
    bench.add("storage-cycle", declared={"eta_case_a": "90 %"})
    assert "not meaningful here" in str(bench.faults()[0])
