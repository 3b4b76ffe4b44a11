import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import Bench, codes, cooling, values

import tesstd


def test_every_fault_is_reported_at_once_and_only_once(bench):
    test = bench.add("charge-25k")
    bench.data["product"] = {"manufacturer": "Example Tanks", "modle": "ET-300"}
    bench.store["solid_heat_capacity"] = "30 furlongs"
    test["channels"]["charge_outlet"]["column"] = "T_return"
    test["channels"]["layers"][1]["height"] = "2 m"
    del test["channels"]["ambient"]
    bench.add("cool-down", file="absent.csv")
    bench.add("cooldown", cooling().assign(T2=1372.0))
    faults = bench.faults()
    assert sorted(fault.code for fault in faults) == [
        "bad_quantity",
        "channel_implausible",
        "channel_missing",
        "column_missing",
        "file_missing",
        "sensor_outside_store",
        "unknown_key",
        "unknown_procedure",
    ]
    text = "\n".join(map(str, faults))
    assert "line 4, product > modle: 'modle' is not a known key here. Did you mean 'model'?" in text
    assert "Did you mean 'cool-down'?" in text


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        ("store.volume", 300, "has no unit"),
        ("store.volume", "-3 L", "less than the minimum"),
        ("store.volume", "1,500 L", "ambiguous"),
        ("store.volume", "1.500 L", "ambiguous"),
        ("store.height", None, "No value"),
        ("store", "300 L", "block of `key: value`"),
        ("tests", [], "empty"),
        ("format", 2, "Update tesstd"),
        ("tests.0.origin", "simulate", "Did you mean 'simulated'"),
        ("tests.0.window", {"end": "13 h"}, "lasts 720 min"),
        ("tests.0.window", {"start": "2 h", "end": "1 h"}, "ends before it starts"),
        ("tests.0.parameters", {"standby": "1 h"}, "no parameter 'standby'"),
        ("tests.0.fluids", {"charge": {"glycol": "propylene"}}, "mass_fraction"),
        ("tests.0.file", ".", "folder"),
        ("tests.0.file", "LOG1.CSV_", "Did you mean 'log1.csv'"),
        ("tests.0.channels.ambient.unit", "centigrad", "not a known unit"),
        ("tests.0.channels.ambient.unit", "K", "Is its unit degC"),
        ("tests.0.channels.ambient.column", "ambeint", "Did you mean 'ambient'"),
        ("tests.0.channels.time.unit", "fortnights", "not a unit of time"),
        ("tests.0.channels.time.timezone", "Europe/Berlim", "Did you mean 'Europe/Berlin'"),
        ("tests.0.channels.layers.0.column", "T2", "already used"),
        ("tests.0.channels.layers.0.height", "75 %", "same height"),
        ("tests.0.channels.layers.0.height", "101 %", "outside the store"),
        ("tests.0.channels.layers.0.volume", "150 L", "either"),
        ("laboratory.logo", "log1.csv", "PNG or JPEG"),
    ],
)
def test_a_fault_is_named_in_plain_words(bench, path, value, said):
    bench.add("cool-down")
    *parents, key = (int(step) if step.isdigit() else step for step in path.split("."))
    node = bench.data
    for step in parents:
        node = node[step]
    node[key] = value
    (fault,) = bench.faults()
    assert said in str(fault)


@pytest.mark.parametrize(
    ("reading", "said"),
    [
        (1372.0, "open thermocouple"),
        (333.15, "Is its unit K"),
        (0.0, "exactly zero"),
        ("BURNOUT", "empty cells"),
        (9.9e37, "error codes"),
        ("about 60", "'about 60'"),
    ],
)
def test_a_dead_channel_is_refused_by_its_columns_name(bench, reading, said):
    bench.add("cool-down", cooling().assign(T2=reading))
    (fault,) = bench.faults()
    assert (fault.file, fault.column) == ("log1.csv", "T2")
    assert said in str(fault)


def test_units_come_from_the_log_and_a_conflict_needs_an_override(bench):
    entry = bench.add("cool-down")
    cooling().rename(columns={"ambient": "Room Air [°C]"}).to_csv(bench.folder / "log1.csv", index=False)
    channel = entry["channels"]["ambient"] = {"column": "room  air"}
    assert values(bench.evaluate())["ua"] == pytest.approx(2, rel=1e-3)
    channel["unit"] = "degF"
    assert codes(bench.faults()) == {"unit_conflict"}
    channel["override_unit"] = True
    assert "unit_overridden" in codes(bench.evaluate().findings)


def test_choices_may_be_typed_in_any_case(bench):
    bench.add("cool-down", origin="Simulated")["procedure"] = "Cool-Down"
    bench.data["format"] = "1"
    assert (bench.evaluate().procedure, bench.evaluate().origin) == ("cool-down", "simulated")


def test_tap_channels_go_together(bench):
    bench.add("draw-off")["channels"]["tap_temperature"] = {"column": "discharge_outlet", "unit": "degC"}
    assert "'tap_flow' is missing" in str(bench.faults()[0])


@pytest.mark.parametrize("content", [b"", b"t,ambient,T1,T2\n", b"t,ambient,T1,T2\n0,20,60,60\n"])
def test_a_log_with_no_test_in_it_is_refused(bench, content):
    bench.add("cool-down")
    (bench.folder / "log1.csv").write_bytes(content)
    assert "log1.csv" in str(bench.faults()[0])


def test_json_gives_the_same_result_as_yaml(bench):
    bench.add("cool-down")
    bench.data["product"]["model"] = "ET 🛢 \\ud83d"
    (bench.folder / "other.json").write_text(json.dumps(bench.data, indent="\t"))
    from_json, from_yaml = tesstd.evaluate(bench.folder / "other.json"), tesstd.evaluate(bench.write())
    assert (from_json.product, from_json.tests) == (from_yaml.product, from_yaml.tests)


ANYTHING = st.recursive(
    st.sampled_from([None, True, 0, -1, 2.5, "", "x", "5 m", "1 s", "50 %", "degC", "T1", "log1.csv", "a\0b.yaml"]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["column", "unit", "start", "x"]), inner, max_size=2)
    ),
    max_leaves=4,
)


def slots(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from slots(node[key])


@pytest.mark.thorough
@settings(max_examples=300)
@given(st.data())
def test_any_mangled_submission_gives_a_result_or_our_own_error(tmp_path_factory, data):
    bench = Bench(tmp_path_factory.mktemp("mangled"))
    extras = {
        "window": {"start": "1 h"},
        "reader": {"missing_values": [-1], "header_line": 1},
        "parameters": {},
        "deviations": ["None"],
    }
    bench.add("cool-down", cooling(step=900), fluids={"charge": {"glycol": "ethylene", "mass_fraction": 0.3}}, **extras)
    for _ in range(data.draw(st.integers(1, 3))):
        node, key = data.draw(st.sampled_from(list(slots(bench.data))))
        node[key] = yaml.safe_load(yaml.safe_dump(data.draw(ANYTHING)))
    try:
        assert len(tesstd.evaluate(bench.write()).tests) == 1
    except tesstd.InputError as error:
        assert all(fault.message and fault.remedy for fault in error.faults)
