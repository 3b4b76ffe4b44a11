import csv
import json
import random

import pytest
from rig import LOGS, ROOT, Bench, cooling, mixed_charge, needs_poppler, pdf_pages

from tesstd.ranking.likeness import alike
from tesstd.ranking.ranking import difference
from tesstd.registry.queries import Candidate


@pytest.fixture
def submit(tmp_path):
    def write(model, procedure="cool-down", frame=None, *, own=None, uncertain=False, **entries):
        (tmp_path / model).mkdir()
        bench = Bench(tmp_path / model)
        bench.data["product"] = {"manufacturer": "<b>Tanks</b> [red]", "model": model}
        test = bench.add(procedure, frame, **entries)
        if uncertain:
            test["channels"]["ambient"]["standard_uncertainty"] = "0.5 K"
        if own:
            test["procedure"] = "own.yaml"
            shipped = (ROOT / "procedures" / f"{procedure}.yaml").read_text("utf-8")
            (bench.folder / "own.yaml").write_text(f"# {own}\n{shipped}", "utf-8")
        bench.write()
        return model

    return write


@pytest.fixture
def ranked(run):
    def models(index, *inputs):
        data = json.loads(run("compare", *inputs, "--index", index, "--json").stdout)
        return [[entry["model"] for entry in group["entries"]] for group in data["groups"]]

    return models


def test_the_better_direction_comes_first(submit, ranked):
    assert ranked("ua", submit("worse", frame=cooling(2.1)), submit("better", frame=cooling(2.0))) == [
        ["better", "worse"]
    ]
    inputs = submit("coil", "charge-25k", mixed_charge(0.8)), submit("direct", "charge-25k")
    assert ranked("eta_c", *inputs) == [["direct", "coil"]]


@pytest.mark.sampled(1)
@pytest.mark.parametrize("procedure", LOGS)
def test_every_procedure_can_be_ranked(run, submit, ranked, procedure):
    inputs = submit("a", procedure), submit("b", procedure)
    indices = json.loads(run("evaluate", "a", "--json").stdout)["tests"][0]["indices"]
    index = next(name for name, each in indices.items() if each["better"] and each["value"] and not each["caveat"])
    assert ranked(index, *inputs) == [["a", "b"]]
    assert run("compare", *inputs, "--index", index).exit_code == 0


def test_unlike_results_are_ranked_apart(submit, ranked):
    inputs = [
        submit("a"),
        submit("b"),
        submit("measured", origin="measured"),
        submit("longer", frame=cooling(hours=16)),
        submit("cooler", frame=cooling(hours=48)),
        submit("other", "heat-loss"),
        submit("own", own="ours"),
        submit("own-too", own="ours"),
        submit("theirs", own="theirs"),
    ]
    groups = ranked("ua", *inputs)
    assert groups[0] == ["measured"]
    assert sorted(map(sorted, groups[1:])) == [
        ["a", "b", "longer"],
        ["cooler"],
        ["other"],
        ["own", "own-too"],
        ["theirs"],
    ]


def test_parameters_are_compared_by_meaning(submit, ranked):
    steps = {"a": "60 s", "b": "1 min", "c": "2 min"}
    inputs = [submit(model, "storage-cycle", parameters={"flow_step": step}) for model, step in steps.items()]
    assert ranked("eta_case_c", *inputs) == [["a", "b"], ["c"]]


def test_a_flagged_index_is_left_out(run, submit):
    outcome = run("compare", submit("a", "storage-cycle"), "--index", "eta_case_b")
    assert outcome.exit_code == 1
    assert "not meaningful here" in outcome.stdout


def test_every_pair_in_a_group_is_alike_whatever_the_order():
    chance = random.Random(1)
    rows = [(chance.uniform(20, 30), chance.uniform(1.9, 2.2)) for _ in range(500)]

    def grouped(rows):
        groups = alike(list(zip(*rows, strict=True)), ["degC", "h"], len(rows))
        return sorted(sorted(rows[row] for row in group) for group in groups)

    groups = grouped(rows)
    assert groups == grouped(rows[::-1])
    assert sum(map(len, groups)) == 500
    for group in groups:
        temperatures, hours = zip(*group, strict=True)
        assert max(temperatures) - min(temperatures) <= 2
        assert max(hours) <= 1.03 * min(hours)


def test_near_neighbours_stay_together():
    assert alike([[29.0, 30.99, 31.01]], ["degC"], 3) == [[0], [1, 2]]


@pytest.mark.parametrize(
    ("value", "uncertainty", "partial", "expected"),
    [
        (70, 4, False, (2.0, "real")),
        (65, 4, False, (1.0, "not shown")),
        (70, 4, True, (2.0, "unknown")),
        (61, 4, True, (0.2, "not shown")),
        (70, None, False, (None, "unknown")),
    ],
)
def test_e_n(value, uncertainty, partial, expected):
    one = Candidate("", "", None, None, None, None, None, "current", value=60, expanded_uncertainty=3)
    assert difference(one, one._replace(value=value, expanded_uncertainty=uncertainty, partial=partial)) == expected


def test_what_is_left_out_is_named(run, submit):
    inputs = submit("good"), submit("short", frame=cooling(hours=0.5)), submit("other", "charge-25k")
    outcome = run("compare", *inputs, "good", "missing", "--index", "ua")
    assert outcome.exit_code == 2
    for text in (
        "UNCERTIFIED",
        "Simulated data",
        "(short, test 1): the test is invalid",
        "(other): none of the selected",
    ):
        assert text in outcome.stdout
    assert "good: the same result is already counted" in outcome.stdout
    assert "missing: it cannot be read" in outcome.stdout
    assert run("compare", "short", "--index", "ua").exit_code == 1


def test_a_wrong_index_or_output_is_explained(run, submit):
    submit("a", "charge-25k")
    assert "Did you mean 'zeta_c'" in run("compare", "a", "--index", "zetac").stderr
    assert "neither a higher nor a lower" in run("compare", "a", "--index", "fill_time").stderr
    assert ".xlsx or .pdf" in run("compare", "a", "--index", "zeta_c", "--out", "r.db", "--force").stderr


@needs_poppler
def test_csv_and_pdf(run, submit, tmp_path):
    inputs = submit("a", uncertain=True), submit("b", frame=cooling(2.2), uncertain=True), submit("c", "charge-25k")
    for name in ("r.csv", "r.pdf"):
        assert run("compare", *inputs, "--index", "ua", "--out", name).exit_code == 0
    rows = list(csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines()))
    assert list(dict.fromkeys(row["kind"] for row in rows)) == ["ranked", "published", "left out"]
    assert float(rows[0]["value"]) == pytest.approx(2.0, rel=0.01)
    assert (rows[0]["partial"], rows[0]["difference"], rows[0]["certified"]) == ("True", "not shown", "False")
    (page,) = pdf_pages(tmp_path / "r.pdf")
    for text in ("<b>Tanks</b> [red] a", "Simulated data", "UNCERTIFIED", "W/K*", "Published: Hahne", "Not ranked"):
        assert text in page
