"""Several units of one model. The simulated tanks lose 45 K times their loss rate."""

import pytest
from rig import held_hot

import tesstd

EU = {"declared": {"standing_loss": "65 W"}, "decision_rule": "eu-verification"}


def units(bench, rates, **entries):
    return [bench.add("standing-loss", held_hot(ua), serial=f"S{at}", **entries) for at, ua in enumerate(rates, 1)]


def sample_of(bench):
    (sample,) = tesstd.evaluate(bench.write()).samples
    return sample


def test_the_mean_and_spread_are_given_and_the_worst_unit_decides(bench):
    units(bench, (1.4, 1.6, 1.5), declared={"standing_loss": "70 W", "energy_class": "C"})
    result = tesstd.evaluate(bench.write())
    (sample,) = result.samples
    mean, deviation = sample.mean["standing_loss"], sample.standard_deviation["standing_loss"]
    assert (sample.tests, mean.caveat, "energy_class" in sample.mean) == ([1, 2, 3], None, False)
    assert (mean.value, deviation.value) == pytest.approx((67.5, 4.5), rel=1e-3)
    loss, grade = sample.conformity.statements
    assert (loss.value, loss.outcome, grade.value, grade.outcome) == (pytest.approx(72, rel=1e-3), "fail", "C", "pass")
    assert "serial number S2" in loss.note
    assert [test.verdict for test in result.tests] == ["valid", "nonconforming", "valid"]


@pytest.mark.parametrize(
    ("rates", "value", "said"), [((1.6, 1.4, 1.5, 1.45), 65.25, "three further"), ((1.4, 1.6, 1.7, 1.8), 63, "alone")]
)
def test_an_eu_verification_says_which_units_decide(bench, rates, value, said):
    units(bench, rates, **EU)
    (statement,) = sample_of(bench).conformity.statements
    assert (statement.value, statement.outcome) == (pytest.approx(value, rel=1e-3), "pass")
    assert said in statement.note


def test_what_is_left_out_of_a_mean_is_named(bench):
    entries = units(bench, (1.4, 2.0, 1.6, 1.7), declared={"standing_loss": "80 W"})
    entries[1]["window"], entries[3]["serial"] = {"end": "20 h"}, "S1"
    sample = sample_of(bench)
    mean, (statement,) = sample.mean["standing_loss"], sample.conformity.statements
    assert (sample.tests, mean.value) == ([1, 2, 3], pytest.approx(67.5, rel=1e-3))
    assert "test 2 is invalid" in mean.caveat
    assert "test 4 repeats" in mean.caveat
    assert (statement.value, "not judged: 2" in statement.note) == (pytest.approx(76.5, rel=1e-3), True)


def test_only_other_tanks_tested_alike_make_a_sample(bench):
    first, second = units(bench, (1.4, 1.6))
    assert sample_of(bench).conformity is None
    for change in ({"serial": "S1"}, {"file": first["file"]}, {"origin": "measured"}):
        bench.data["tests"][1] = second | change
        assert tesstd.evaluate(bench.write()).samples == []


def test_units_with_different_declared_values_keep_their_own_statements(bench):
    units(bench, (1.4, 1.6), declared={"standing_loss": "65 W"})[1]["declared"] = {"standing_loss": "75 W"}
    assert sample_of(bench).conformity is None
