"""The first-hour rating, the rules of the 24 h test, the federal minimum, and the sampling rule."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rig import CASES, daily_use, failed, first_hour, needs_cases, needs_poppler, pdf_pages, values

import tesstd
from tesstd.documents.shipped_data import US_HEATERS, current_table
from tesstd.evaluation.represented import most_favourable, represented
from tesstd.measures.definition import NotGivenError
from tesstd.measures.us_ratings import federal_minimum, first_hour_flow, pattern_for_rating

GALLON, HOUR = 3.785411784e-3, 3600
HEAT_PUMP = {"draw_pattern": "medium", "heater": "heat-pump"}
HIGH_RATING = ((0, 20, 125, 110), (57, 63, 122, 107))


def rules(gallons=50):
    return SimpleNamespace(
        published={US_HEATERS: current_table(US_HEATERS)}, store=SimpleNamespace(volume=gallons * GALLON)
    )


@pytest.mark.parametrize(
    ("draws", "rating"),
    [
        (HIGH_RATING, 78),
        # From its 15th second on, the second draw has a mean of 118.95 °F and the imposed one of 111.31 °F.
        (((0, 15, 125, 110), (40, 45, 122, 107), (60, 62, 116, 107)), 60 + 6 * 4.31 / 11.95),
        (((0, 15, 125, 110), (40, 45, 122, 107), (60, 60.5, 106, 105)), 60),
    ],
    ids=["running at 60 min", "imposed", "imposed and too cold"],
)
def test_the_first_hour_rating(bench, draws, rating):
    bench.add("first-hour", first_hour(draws))
    test = bench.evaluate()
    assert (test.verdict, test.deviations) == ("valid", [])
    assert values(test)["first_hour_rating"] == pytest.approx(rating, abs=0.02)


def test_a_draw_after_the_final_one_earns_nothing(bench):
    for window in ({}, {"window": "auto"}):
        bench.add("first-hour", first_hour((*HIGH_RATING, (66, 68, 112, 107))), **window)
    assert [values(bench.evaluate(n))["first_hour_rating"] for n in (0, 1)] == pytest.approx([78, 78])


@needs_cases
def test_the_real_first_hour_log_ends_early_and_shows_its_rating():
    test = tesstd.evaluate(CASES / "14-measured-first-hour").tests[0]
    rating = test.indices["first_hour_rating"]
    assert failed(test) == {"draws_complete", "power_cut", "recovered"}
    assert abs(rating.value - 78.2) < rating.expanded_uncertainty < 3


def test_the_rating_chooses_the_pattern_and_the_volume_the_flow():
    ratings = (17.9, 18, 50.9, 51, 74.9, 75)
    patterns = [pattern_for_rating(rules(), each * GALLON) for each in ratings]
    assert patterns == ["very-small", "low", "low", "medium", "medium", "high"]
    assert [first_hour_flow(rules(each)) * 60 / GALLON for each in (19, 20)] == pytest.approx([1, 3])


@pytest.mark.thorough
def test_a_first_hour_test_supplies_the_draw_pattern(bench, certify):
    bench.add("uef-24h", parameters={"heater": "resistance"})
    bench.add("first-hour")
    test = bench.evaluate()
    assert (test.verdict, test.parameters["draw_pattern"]) == ("valid", "medium")
    assert "as found by test 2" in test.findings[-1].message
    assert not any("first-hour rating" in text for text in test.taken_on_trust)
    assert tesstd.verify(certify(bench.write()).path, recompute=True).recomputation == "same"


def test_a_pattern_that_the_first_hour_test_contradicts_is_invalid(bench):
    bench.add("first-hour", first_hour(HIGH_RATING))
    bench.add("uef-24h")["parameters"]["first_hour_rating"] = "60 gal"
    assert failed(bench.evaluate(1)) == {"draw_pattern"}


def test_the_mean_rating_of_the_valid_units_chooses_the_pattern(bench):
    for serial, frame in enumerate([first_hour(HIGH_RATING), first_hour(), first_hour(HIGH_RATING).assign(ambient=30)]):
        bench.add("first-hour", frame, serial=serial)
    bench.add("uef-24h", parameters={"heater": "resistance"})
    result = tesstd.evaluate(bench.write())
    assert (result.tests[3].parameters["draw_pattern"], result.tests[3].verdict) == ("medium", "valid")
    assert result.samples[0].represented["first_hour_rating"].value == 70


def test_a_simulated_rating_chooses_no_pattern_for_a_measured_test(bench):
    bench.add("first-hour")
    bench.add("uef-24h", parameters={"heater": "resistance"}, origin="measured")
    assert "no other test gives a result" in str(bench.faults()[0])


@pytest.mark.parametrize(
    ("column", "swing", "condition"), [("ambient", 3.5, "ambient"), ("discharge_inlet", 5, "supply")]
)
def test_a_swing_about_the_right_mean_fails(bench, column, swing, condition):
    frame = daily_use()
    frame[column] += swing / 1.8 * np.sin(frame.t / 2000)
    bench.add("uef-24h", frame)
    assert condition in failed(bench.evaluate())


def test_the_water_that_stood_in_the_supply_pipe_is_forgiven(bench):
    frame = daily_use()
    frame.loc[frame.discharge_flow.diff() > 0, "discharge_inlet"] = 18
    bench.add("uef-24h", frame)
    assert bench.evaluate().verdict == "valid"


def test_a_short_first_draw_fails_though_the_last_makes_up_the_day(bench):
    frame = daily_use()
    first, last = frame.discharge_flow[1], frame.index[frame.discharge_flow > 0][-1]
    frame.loc[48:53, "discharge_flow"], frame.loc[last + 1 : last + 6, "discharge_flow"] = 0, first
    bench.add("uef-24h", frame)
    test = bench.evaluate()
    (condition,) = (each for each in test.conditions if each.id == "draw_volumes")
    assert (failed(test), [each.start_s for each in condition.where]) == ({"draw_volumes"}, [10])


def test_one_minute_means_are_a_deviation_and_do_not_blame_the_flow(bench):
    frame = daily_use(hours=24.1)
    # A minute and a half of rest comes first, so that each draw starts in the middle of an interval.
    frame = pd.concat([frame[:1].assign(t=moment) for moment in range(-80, 0, 10)] + [frame])
    minutes = frame.groupby((frame.t + 80) // 60).mean()
    bench.add("uef-24h", minutes.assign(t=60.0 * minutes.index))
    test = bench.evaluate()
    assert failed(test) == set()
    assert ["up to 60 s" in test.deviations[0], "too slow to show the flow rate" in test.deviations[1]] == [True, True]


def standby_of(bench, frame, **entries):
    bench.add("uef-24h", frame, **entries)
    test = bench.evaluate(len(bench.data["tests"]) - 1)
    (phase,) = (each for each in test.phases if each.id == "standby")
    return test, phase.start_s, phase.end_s


def heating(*periods):
    """The medium pattern, whose first cluster ends at 6330 s and whose next draw starts at 37810 s."""
    frame = daily_use()
    on = np.any([frame.t.between(start, end, "left") for start, end in [(100, 2000), *periods]], axis=0)
    cooling = 51 - frame.t * 1e-5
    return frame.assign(electric_power=4500.0 * on, T1=cooling, T2=cooling)


@pytest.mark.parametrize(
    ("periods", "start", "end"),
    [
        ([], 6630, 37800),
        ([(6100, 8000)], 8300, 37800),
        ([(6500, 6600)], 6900, 37800),
        ([(6700, 8000)], 6630, 37800),
        ([(37000, 39000)], 6630, 36940),
    ],
    ids=["no recovery", "running", "within 5 min", "later", "running at the next draw"],
)
def test_the_standbys_start_and_end(bench, periods, start, end):
    assert standby_of(bench, heating(*periods))[1:] == (start, end)


def test_the_standby_starts_at_the_highest_temperature_after_the_recovery(bench):
    frame = heating((6100, 8000))
    frame[["T1", "T2"]] -= np.clip(9000 - frame[["t"]].to_numpy(), 0, 1000) * 1e-4
    assert standby_of(bench, frame)[1] == 9000


def test_a_slow_heat_pump_has_its_standby_after_the_last_draw(bench):
    frame = daily_use(gain=3, watts=140, ua=1.0, hours=38)
    cut_out = frame.t[frame.electric_power.diff() < 0].iloc[0]
    test, start, end = standby_of(bench, frame, parameters=HEAT_PUMP, window="auto")
    assert (cut_out > 17 * HOUR, start, end) == (True, cut_out + 300, cut_out + 300 + 8 * HOUR)
    assert "standby" not in failed(test)
    assert values(test)["standby_ua"] == pytest.approx(1 / values(test)["recovery_efficiency"], rel=2e-3)
    assert "standby" in failed(standby_of(bench, frame[frame.t < end - 600], parameters=HEAT_PUMP)[0])


@pytest.mark.parametrize(
    ("gallons", "pattern", "product", "made", "least"),
    [
        (50, "medium", "storage", "before-may-2029", 0.9207),
        (55.4, "high", "storage", "before-may-2029", 0.92936),
        (80, "high", "storage", "before-may-2029", 2.1538),
        (40, "low", "tabletop", "before-may-2029", 0.7948),
        (100, "high", "grid-enabled", "before-may-2029", 0.902),
        (30, "low", "storage", "from-may-2029", 0.9164),
        (30, "medium", "storage", "from-may-2029", 2.3),
        (15, "very-small", "tabletop", "from-may-2029", 0.504),
        (40, "low", "tabletop", "from-may-2029", 0.7948),
        (80, "medium", "grid-enabled", "from-may-2029", 0.9053),
    ],
)
def test_the_federal_minimum(gallons, pattern, product, made, least):
    assert federal_minimum(rules(gallons), SimpleNamespace(name=pattern), product, made) == pytest.approx(least)


def test_a_heater_outside_the_classes_has_no_federal_minimum():
    with pytest.raises(NotGivenError):
        federal_minimum(rules(19), SimpleNamespace(name="low"), "storage", "before-may-2029")


@pytest.mark.parametrize(("sample", "cap", "stated"), [([3.52, 3.60], 3.56, 3.56), ([3.30, 3.70], 2.486, 2.48)])
def test_the_represented_uef_of_two_units(sample, cap, stated):
    assert most_favourable(sample, divisor=0.9, more_is_better=True) == pytest.approx(cap, abs=5e-4)
    assert represented(sample, step=0.01, divisor=0.9, more_is_better=True) == pytest.approx(stated)


@given(st.lists(st.floats(0.5, 5), min_size=2, max_size=8))
def test_a_represented_value_is_never_better_than_the_mean(sample):
    assert represented(sample, step=0.01, divisor=0.9, more_is_better=True) <= np.mean(sample) + 1e-9
    assert represented(sample, step=0.01, divisor=1.1, more_is_better=False) >= np.mean(sample) - 1e-9


@pytest.mark.thorough
@needs_poppler
def test_a_certificate_says_what_the_sampling_rule_gives(bench, certify):
    for serial, ua in enumerate((1.0, 3.0)):
        bench.add("uef-24h", daily_use(ua=ua), serial=serial, declared={"uef": 0.76})
    result = tesstd.evaluate(bench.write())
    one, other = (round(values(test)["uef"], 2) for test in result.tests)
    cap = ((one + other) / 2 - 6.3138 * abs(one - other) / 2) / 0.9
    stated = result.samples[0].represented["uef"]
    assert cap - 0.01 < stated.value <= cap
    assert [values(test)["meets_federal_minimum"] for test in result.tests] == ["no", "no"]
    first = pdf_pages(certify(bench.write()).path)[0]
    assert all(text in first for text in (f"{stated.value:.2f}†", "more favourable than the sampling rule"))
    assert "be represented" not in " ".join(pdf_pages(bench.folder / "out.pdf")).lower()


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("units", "stated"), [((0.926, 0.928), 0.93), ((0.924, 0.924, 0.944), 0.92)])
def test_each_units_uef_is_rounded_first(bench, units, stated):
    for serial, uef in enumerate(units):
        # The UEF is in proportion to the gain, and the loss makes each log another one.
        bench.add("uef-24h", daily_use(ua=0.5 + serial / 1000), serial=serial)
        gain = 0.98 * uef / values(bench.evaluate(serial))["uef"]
        daily_use(ua=0.5 + serial / 1000, gain=gain).to_csv(bench.folder / f"log{serial + 1}.csv", index=False)
    result = tesstd.evaluate(bench.write())
    assert [values(test)["uef"] for test in result.tests] == pytest.approx(units, abs=9e-4)
    assert result.samples[0].represented["uef"].value == stated
