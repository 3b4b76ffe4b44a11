"""A failed condition says where in the log it fails, and what to change in which direction."""

from dataclasses import replace
from functools import wraps

import numpy as np
import pytest
from evaluation.test_conditions import MISHAPS, cut, scale, shift
from jsonschema import Draft202012Validator
from rig import LOGS, cooling, daily_use, mixed_charge, piston_cycle

import tesstd
from tesstd.display.results import failures
from tesstd.documents.schema import load_schema
from tesstd.evaluation.places import MOST_STRETCHES
from tesstd.inputs import Inputs
from tesstd.measures import MEASURES
from tesstd.measures.definition import Measure, Traced
from tesstd.measures.timeline import Span
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped


def condition(test, name):
    return next(each for each in test.conditions if each.id == name)


def times(test, name):
    return [(stretch.start_s, stretch.end_s) for stretch in condition(test, name).where]


@pytest.mark.sampled(6)
@pytest.mark.parametrize(
    ("procedure", "name", "expected"),
    [
        ("charge-25k", "sampling", [(990, 2000)]),
        ("charge-25k", "ambient_stability", [(1000, 1200)]),
        ("charge-25k", "inlet_stability", [(3000, 3100)]),
        ("charge-25k", "flow_stability", [(3000, 3100)]),
        ("charge-25k", "start_uniform", [(300, 300)]),
        ("charge-25k", "step", [(300, 7860)]),
        ("charge-25k", "energy_balance", [(0, 7860)]),
        ("exergy-cycle", "phase_order", [(50000, 50020)]),
        ("exergy-cycle", "standby_duration", [(7510 + 25 * 3600, 7500 + 25.1 * 3600)]),
        ("heat-loss", "flow", [(7200, 10800)]),
        ("heat-loss", "inlet_excess", [(7200, 10800)]),
        ("cool-down", "at_rest", [(5940, 6060)]),
        ("seasonal", "completeness", [(99 * 86400, 125 * 86400)]),
        ("uef-24h", "flow", [(43210, 43270)]),
        ("uef-24h", "draw_count", [(43210, 43270)]),
        ("uef-24h", "outlet", [(10, 540)]),
    ],
)
def test_a_mishap_is_found_where_it_happened(bench, procedure, name, expected):
    bench.add(procedure, MISHAPS[procedure][name](LOGS[procedure]()))
    test = bench.evaluate()
    assert np.array(times(test, name)) == pytest.approx(np.array(expected))
    assert all(bool(each.where) == (each.status == "failed") for each in test.conditions)


def test_every_gap_over_the_limit_is_listed_and_no_other(bench):
    frame = cooling()
    for start, end in ((3600, 5400), (10800, 11400), (18000, 19200)):
        frame = cut(start, end)(frame)
    bench.add("cool-down", frame)
    assert times(bench.evaluate(), "sampling") == [(3540, 5400), (17940, 19200)]


def test_places_count_from_the_logs_first_row_and_name_the_file_and_line(bench):
    frame = cut(30000, 32000)(cooling())
    entry = bench.add("cool-down", frame[frame.t < 24000], window={"start": "65.5 min"})
    frame[frame.t >= 24000].to_csv(bench.folder / "later.csv", index=False)
    entry["file"] = [entry["file"], "later.csv"]
    result = tesstd.evaluate(bench.write())
    [stretch] = condition(result.tests[0], "sampling").where
    assert (stretch.start_s, stretch.end_s, stretch.file) == (29940, 32040, "later.csv")
    assert (bench.folder / "later.csv").read_text().splitlines()[stretch.line - 1].startswith("29940.0,")
    assert "Where: from 8.317 to 8.900 h (later.csv, line 101)." in failures(result.tests[0])[0]
    Draft202012Validator(load_schema("result")).validate(result.to_dict())


def test_a_hole_that_cannot_be_bridged_is_located_though_it_cannot_be_measured(bench):
    frame = cooling()
    frame.loc[frame.t > 40000, "T1"] = np.nan
    bench.add("cool-down", frame)
    assert times(bench.evaluate(), "sampling") == [(39960, 43200)]


def test_too_many_stretches_are_joined_and_none_is_dropped(bench):
    frame = mixed_charge()
    surges = 1000 + np.cumsum(np.arange(30) * 10 + 30)
    frame.loc[frame.t.isin(surges), "charge_flow"] *= 1.1
    bench.add("charge-25k", frame)
    test = bench.evaluate()
    found = times(test, "flow_stability")
    assert len(found) == MOST_STRETCHES
    assert all(any(start <= surge < end for start, end in found) for surge in surges)
    assert "and in 17 more places." in failures(test)[0]


@pytest.mark.parametrize(
    ("mishap", "expected"),
    [
        (shift("discharge_flow", 5, 30000, 30060), [(30000, 30060)]),
        (scale("discharge_flow", 0, 200, 220), [(220, 540)]),
    ],
    ids=["stray", "interrupted"],
)
def test_an_extra_draw_is_told_from_the_patterns(bench, mishap, expected):
    bench.add("uef-24h", mishap(daily_use()))
    assert times(bench.evaluate(), "draw_count") == expected


def test_no_draw_is_blamed_if_the_profiles_times_were_not_kept(bench):
    bench.add("draw-off", MISHAPS["draw-off"]["draw_count"](LOGS["draw-off"]()))
    assert times(bench.evaluate(), "draw_count") == [(0, 86400)]


def test_a_traced_value_gives_its_own_place_and_cause(bench, monkeypatch):
    @wraps(MEASURES["temperature_drop"].function)
    def traced(run, phase):
        return Traced.of(0.1, Span(600, 1800), cause="T2 may have slipped from its pocket.")

    monkeypatch.setitem(MEASURES, "temperature_drop", Measure(traced))
    bench.add("cool-down", window={"start": "1 h"})
    assert failures(bench.evaluate()) == [
        "Temperature drop (temperature_drop): 0.100 K, against a limit of ≥ 0.5 K. "
        "Where: from 1.167 to 1.500 h (log1.csv, line 72). T2 may have slipped from its pocket. "
        "Extend the standby period, with all heating off."
    ]


def test_a_place_is_sought_once_for_a_failed_check_and_never_in_a_trial(bench, monkeypatch):
    sought = []

    def locator(run, allowed, of, phase):
        sought.append(of)
        return []

    monkeypatch.setitem(MEASURES, "mean_temperature", replace(MEASURES["mean_temperature"], locator=locator))
    entry = bench.add("v40", shift("discharge_inlet", 2.2)(LOGS["v40"]()), uncertainty={"trials": 200})
    entry["channels"]["discharge_inlet"]["standard_uncertainty"] = "0.1 K"
    assert bench.evaluate().indices["v40"].expanded_uncertainty > 0
    assert sought == ["discharge_inlet"]


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("procedure", "name", "frame", "advice"),
    [
        ("uef-24h", "drawn_volume", lambda: scale("discharge_flow", 0.97)(daily_use()), "Lengthen"),
        ("uef-24h", "drawn_volume", lambda: scale("discharge_flow", 1.03)(daily_use()), "Shorten"),
        ("exergy-cycle", "discharge_rate", lambda: scale("discharge_flow", 1.15)(piston_cycle()), "Lower"),
        ("exergy-cycle", "discharge_rate", lambda: scale("discharge_flow", 0.85)(piston_cycle()), "Raise"),
        ("charge-25k", "energy_balance", lambda: scale("charge_flow", 1.07)(mixed_charge()), "The circuit brought"),
        ("charge-25k", "energy_balance", lambda: scale("charge_flow", 0.93)(mixed_charge()), "The store gained"),
        ("charge-25k", "energy_balance", lambda: scale("charge_flow", 0)(mixed_charge()), "Check the column"),
    ],
)
def test_the_remedy_fits_the_direction_of_the_miss(bench, procedure, name, frame, advice):
    bench.add(procedure, frame())
    assert condition(bench.evaluate(), name).remedy.startswith(advice)


@pytest.mark.parametrize("procedure", shipped("procedures"))
def test_every_two_sided_check_has_a_remedy_for_each_side(bench, procedure):
    conditions = find_procedure(procedure, Inputs(bench.folder)).conditions
    two_sided = [name for name, each in conditions.items() if any(c.minimum and c.maximum for c in each.checks)]
    assert [name for name in two_sided if conditions[name].remedy.too_low == conditions[name].remedy.too_high] == []


def test_a_column_that_is_only_not_mapped_is_not_called_unlogged(bench):
    del bench.add("cool-down", cooling().assign(electric_power=0.0))["channels"]["electric_power"]
    [check] = condition(bench.evaluate(), "at_rest").checks
    assert (check.status, check.reason) == ("not checked", "the evaluated data include no flow rate or power")
