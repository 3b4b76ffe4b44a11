"""One mishap is reported once, and what follows from it never lets a test pass."""

from dataclasses import replace

import pytest
import yaml
from evaluation.test_conditions import MISHAPS, cut, scale, shift
from rig import LOGS, ROOT, cooling, daily_use, failed

from tesstd.display.results import failures
from tesstd.evaluation.assessment import assess
from tesstd.submission.loader import open_submission

SEVEN_MINUTES_SHORT = cut(86400 - 420)


def consequences(test):
    return {condition.id: condition.follows_from for condition in test.conditions if condition.follows_from}


def test_a_log_seven_minutes_short_fails_one_condition(bench):
    bench.add("uef-24h", SEVEN_MINUTES_SHORT(daily_use()))
    test = bench.evaluate()
    assert (test.verdict, failed(test)) == ("invalid", {"duration"})
    assert consequences(test)["supply"] == ["duration"]
    [message] = failures(test)
    assert "Not checked until this is put right: ambient, supply, outlet, draw_count," in message


def test_the_released_procedure_still_fails_them_all(bench):
    released = (ROOT / "procedures" / "superseded" / "0.2.0" / "uef-24h.yaml").read_bytes()
    (bench.folder / "released.yaml").write_bytes(released)
    bench.add("uef-24h", SEVEN_MINUTES_SHORT(daily_use()))["procedure"] = "released.yaml"
    test = bench.evaluate()
    assert (len(failed(test)), consequences(test)) == (9, {})


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("procedure", "mishap", "cause", "consequence"),
    [
        ("uef-24h", scale("discharge_flow", 0), "duration", "standby"),
        ("uef-24h", MISHAPS["uef-24h"]["draw_count"], "draw_count", "draw_times"),
        ("uef-24h", cut(1000, 2000), "sampling", "draw_times"),
        ("draw-off", cut(40000), "duration", "drawn_volume"),
        ("heat-loss", cut(7000), "duration", "steady_state"),
        ("charge-25k", cut(7400), "charge_duration", "flow_stability"),
        ("exergy-cycle", cut(50000), "phase_order", "discharge_duration"),
        ("standing-loss", cut(20 * 3600), "duration", "store_temperature"),
        ("standing-loss", MISHAPS["standing-loss"]["at_rest"], "at_rest", "sampling"),
    ],
)
def test_only_the_first_cause_fails(bench, procedure, mishap, cause, consequence):
    bench.add(procedure, mishap(LOGS[procedure]()))
    test = bench.evaluate()
    assert (test.verdict, consequences(test)[consequence]) == ("invalid", [cause])
    assert failed(test) & set(MISHAPS[procedure]) == {cause}


def test_a_fault_of_its_own_is_still_reported_beside_a_missing_phase(bench):
    bench.add("uef-24h", shift("ambient", 3, 1000, 1200)(SEVEN_MINUTES_SHORT(daily_use())))
    assert failed(bench.evaluate()) >= {"duration", "ambient_stability"}


def lasting(hours, **more):
    limit = {"minimum": f"{hours} h", "limit_from": "ours"}
    return {"title": "Duration", "measure": "duration", "with": {"phase": "whole"}, **limit, **more}


def add_own(bench, conditions, included=None):
    """A procedure of these conditions, on a log of 12 h."""
    head = {"format": 1, "id": "own", "version": 1, "title": "Own"}
    index = {"title": "Drop", "measure": "temperature_drop", "with": {"phase": "whole"}}
    own = head | {"source": "a test", "channels": {"required": ["ambient", "layers"]}, "indices": {"drop": index}}
    if included:
        (bench.folder / "shared.yaml").write_text(yaml.safe_dump(head | {"conditions": included}))
        own["include"] = ["shared.yaml"]
    (bench.folder / "own.yaml").write_text(yaml.safe_dump(own | {"conditions": conditions}))
    bench.add("own.yaml", cooling())


def test_an_included_condition_may_name_one_that_the_procedure_lacks(bench):
    add_own(bench, {"day": lasting(24)}, included={"week": lasting(168, follows_from=["absent", "day"])})
    test = bench.evaluate()
    assert (failed(test), consequences(test)) == ({"day"}, {"week": ["day"]})


def test_a_procedures_own_misspelt_cause_is_refused(bench):
    add_own(bench, {"day": lasting(24), "week": lasting(168, follows_from=["dai"])})
    assert [(fault.code, fault.remedy) for fault in bench.faults()] == [("unknown_name", "Did you mean 'day'?")]


def test_a_remedy_for_one_direction_only_is_refused(bench):
    add_own(bench, {"day": lasting(24, remedy={"too_low": "Log for longer."})})
    assert [fault.message for fault in bench.faults()] == ["'too_high' is missing."]


def test_a_condition_fails_in_its_own_right_if_its_cause_holds(bench):
    add_own(bench, {"hour": lasting(1), "week": lasting(168, follows_from=["hour"])})
    assert failed(bench.evaluate()) == {"week"}


def test_conditions_that_follow_from_each_other_or_themselves_all_fail(bench):
    causes = {"day": "week", "week": "day", "year": "year"}
    add_own(bench, {name: lasting(24, follows_from=[cause]) for name, cause in causes.items()})
    assert failed(bench.evaluate()) == set(causes)


def test_explaining_a_cause_does_not_excuse_what_follows_from_it(bench):
    add_own(bench, {"day": lasting(24, explainable=True), "week": lasting(168, follows_from=["day"])})
    submission = open_submission(bench.write(), None)
    tests = [replace(submission.tests[0], explanations={"day": "The logger's card was full."})]
    [test] = assess(replace(submission, tests=tests)).result.tests
    assert [each.status for each in test.conditions] == ["explained", "failed"]
    assert test.verdict == "invalid"
