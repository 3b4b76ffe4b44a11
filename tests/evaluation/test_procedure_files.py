import json
import math
import re

import pytest
from jsonschema import Draft202012Validator
from rig import ROOT, cooling, failed, values

import tesstd
from tesstd.documents.schema import check_schema
from tesstd.documents.shipped_data import load_reference
from tesstd.inputs import InputFile, Inputs
from tesstd.procedure.extending import read_whole
from tesstd.resources import shipped
from tesstd.units import parse_quantity

OWN = (ROOT / "tests" / "formats" / "1" / "overnight.yaml").read_text(encoding="utf-8")
FOLDERS = {"procedures": "procedure", "procedures/profiles": "profile", "reference_results": "reference"}


@pytest.mark.parametrize(
    ("path", "kind"), [(path, kind) for folder, kind in FOLDERS.items() for path in shipped(folder).values()]
)
def test_shipped_data_meets_its_schema(path, kind):
    document, _ = read_whole(InputFile(path.name, kind, path.read_bytes()), Inputs(ROOT))
    check_schema(document, kind)
    assert document.faults == []
    assert document.data.get("id", path.stem) == path.stem


@pytest.mark.parametrize("path", sorted((ROOT / "schemas").iterdir()), ids=lambda path: path.name)
def test_schemas_are_json_schema_2020_12(path):
    assert Draft202012Validator(Draft202012Validator.META_SCHEMA).is_valid(json.loads(path.read_bytes()))


def test_no_source_file_names_a_procedure_in_code():
    ids = "|".join(shipped("procedures"))
    assert [
        path for path in (ROOT / "tesstd").rglob("*.py") if re.search(f"[\"']({ids})[\"']", path.read_text("utf-8"))
    ] == []


def test_hahnes_table_2_multiplies_to_its_overall_efficiencies():
    stores = load_reference("hahne-1989")["stores"]
    assert len(stores) == 4
    for store in stores:
        printed = {
            name: parse_quantity(figure["printed"], "ratio")
            for name, figure in store["figures"].items()
            if "zeta" in name
        }
        assert printed.pop("zeta_overall") == pytest.approx(math.prod(printed.values()), abs=5e-4)


def add_own(bench, text=OWN, **entries):
    (bench.folder / "overnight.yaml").write_text(text, encoding="utf-8")
    return bench.add("overnight.yaml", cooling(), **entries)


def test_a_laboratorys_own_procedure_runs_with_no_python(bench):
    entry = add_own(bench)
    test = bench.evaluate()
    frame = cooling().set_index("t")
    assert (test.procedure, test.verdict, test.procedure_shipped) == ("overnight", "valid", False)
    assert values(test)["heat_kept"] == pytest.approx((frame.T1[8 * 3600] - 20) / 40, abs=1e-4)
    assert "laboratory's own" in test.deviations[0]
    entry["parameters"] = {"night": "13 h"}
    assert failed(bench.evaluate()) == {"duration"}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("measure: efficiency", "measure: efficency", "Did you mean 'efficiency'"),
        ("measure: efficiency", "measure: __import__('os')", "no measure"),
        ("gained: after", "gained: afetr", "Did you mean 'after'"),
        ("gained: after", "gained: night", "is a time"),
        ("gained: after, ", "", "needs 'gained'"),
        ("at: end", "at: middle", "not allowed"),
        ("minimum: night", "minimum: 3 kg", "unit of mass"),
        ("minimum: night", "within: 3 h", "limits"),
        ("unit: '%'", "unit: kW", "unit of power"),
        ("phase: whole, lasting", "phase: dark, lasting", "depend on each other"),
        ("limit_from: ours", "", "limit_from"),
        ("required: [ambient", "required: [ambiant", "Did you mean 'ambient'"),
        ("dark.end", "dusk.end", "'dusk' is not defined"),
    ],
)
def test_a_faulty_procedure_file_is_explained(bench, old, new, said):
    assert old in OWN
    add_own(bench, OWN.replace(old, new))
    assert any(fault.file == "overnight.yaml" and said in str(fault) for fault in bench.faults())


ROOM = """conditions:
  room: {title: Room, measure: dead_state, unit: degC, maximum: 19 degC, limit_from: ours}
  duration: {title: Never, measure: dead_state, unit: degC, maximum: 0 degC, limit_from: ours}
"""


def test_included_conditions_are_checked_and_embedded_and_an_own_one_of_that_name_wins(bench):
    (bench.folder / "room.yaml").write_text(ROOM)
    add_own(bench, OWN + "include: [room.yaml, common-1]\n")
    result = tesstd.evaluate(bench.write())
    assert failed(result.tests[0]) == {"room"}
    assert {"sampling", "duration"} < {condition.id for condition in result.tests[0].conditions}
    assert {"room.yaml", "included/common-1.yaml"} < {file.name for file in result.inputs}


@pytest.mark.parametrize(
    ("name", "text", "place", "said"),
    [
        ("room.yaml", ROOM.replace("19 degC", "19 kg"), ("room.yaml", 2), "unit of mass"),
        ("room.yaml", ROOM + "include: [room.yaml]", ("room.yaml", 4), "cannot give this 'include'"),
        ("comon-1", "", ("overnight.yaml", OWN.count("\n") + 1), "Did you mean 'common-1'"),
    ],
)
def test_a_fault_in_an_included_file_is_shown_in_its_place(bench, name, text, place, said):
    (bench.folder / "room.yaml").write_text(text)
    add_own(bench, OWN + f"include: [{name}]\n")
    assert [(fault.file, fault.line) for fault in bench.faults() if said in str(fault)] == [place]
