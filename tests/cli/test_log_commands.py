import json
import re

import pytest
from rig import EXAMPLES, cooling

import tesstd
from tesstd.documents.parse import parse_document
from tesstd.resources import shipped


def channels(path):
    return parse_document(path.read_bytes(), path.name).data["tests"][0]["channels"]


def test_inspect_shows_what_was_read_and_takes_overrides(run, tmp_path):
    (tmp_path / "log.csv").write_bytes(
        "Rig 2\nZeit;Kühler [°C]\n03/04/2026 10:00;1,5\n03/04/2026 10:01;2,5\n".encode("cp1252")
    )
    shown = run("inspect", "log.csv").stdout
    assert all(
        text in shown for text in ("cp1252", "semicolon", "line 2", "Kühler", "2026-04-03 (dmy) or 2026-03-04 (mdy)")
    )
    seen = json.loads(run("inspect", "log.csv", "--date-order", "mdy", "--json").stdout)
    assert (seen["rows"], seen["duration_s"], seen["first_time"]) == (2, 60, "2026-03-04T10:00:00")
    assert seen["columns"][0].items() >= {"unit": "degC", "first": 1.5, "last": 2.5, "mean": 2}.items()


@pytest.mark.thorough
def test_filling_in_the_blanks_of_init_gives_a_valid_submission(run, tmp_path):
    log = EXAMPLES / "et-300" / "simulated-exergy-cycle.csv"
    assert run("init", "exergy-cycle", log, "--out", "sub/s.yaml").exit_code == 0
    path = tmp_path / "sub" / "s.yaml"
    assert "layers #10 > height: No value" in run("validate", path).stderr
    text = path.read_text("utf-8").replace("t, unit: }", "t, unit: s}").replace("unit: }", "unit: l/min}")
    text = re.sub(r"(T(\d+), .*height: )", lambda match: f"{match[1]}{int(match[2]) * 10 - 5} %", text)
    for key, value in {"manufacturer": "A", "model": "B", "name": "C", "volume": "300L", "height": "1,5 m"}.items():
        text = text.replace(f"\n  {key}:", f"\n  {key}: {value} ")
    path.write_text(text.replace("# solid_heat_capacity:", "solid_heat_capacity: 30 kJ/K"), "utf-8")
    shipped_example = tesstd.evaluate(EXAMPLES / "et-300").tests[0]
    assert tesstd.evaluate(path).tests[0].indices["zeta_overall"].value == pytest.approx(
        shipped_example.indices["zeta_overall"].value
    )
    assert run("init", "cool-down", "--out", path).exit_code == 2


def test_init_proposes_from_german_headings(run, tmp_path):
    headings = "Zeit [s];Raumtemperatur [°C];Vorlauf [°C];Rücklauf [°C];Durchfluss [l/h];"
    headings += "Speicher oben [°C];Speicher unten [°C];Alarm 1"
    (tmp_path / "log.csv").write_text(f"{headings}\n0;20;45;44;70;44;43;0\n60;20;45;44;70;44;43;0\n", "utf-8")
    run("init", "heat-loss", "log.csv")
    proposed = channels(tmp_path / "submission.yaml")
    assert [layer["column"] for layer in proposed.pop("layers")] == ["Speicher oben [°C]", "Speicher unten [°C]"]
    assert {name: entry["column"].split()[0] for name, entry in proposed.items()} == {
        "time": "Zeit",
        "ambient": "Raumtemperatur",
        "charge_inlet": "Vorlauf",
        "charge_outlet": "Rücklauf",
        "charge_flow": "Durchfluss",
    }


def test_a_heading_stays_text_in_the_submission(run, tmp_path):
    heading = "tank #1: {x}, 'a' \"b\" \\ *c"
    cooling().rename(columns={"T1": heading}).to_csv(tmp_path / "log.csv", index=False)
    run("init", "cool-down", "log.csv")
    assert channels(tmp_path / "submission.yaml")["layers"][0]["column"] == heading


@pytest.mark.parametrize("procedure", shipped("procedures"))
def test_init_without_a_log_leaves_only_blanks_to_fill(run, procedure):
    assert run("init", procedure).exit_code == 0
    faults = json.loads(run("validate", ".", "--json").stdout)["findings"]
    assert {fault["message"] for fault in faults} == {"No value is given."}


def filled_in(path, heights):
    heights = iter(heights)
    text = re.sub(r"(height|value): (?=[},])", lambda key: f"{key[0]}{next(heights)}", path.read_text("utf-8"))
    for key, value in {"manufacturer": "A", "model": "B", "volume": "300 L", "height": "1.5 m"}.items():
        text = text.replace(f"\n  {key}:", f"\n  {key}: {value} ")
    path.write_text(text, "utf-8")
    return path


@pytest.mark.parametrize("start", [("--rig", "lab/rig.yaml"), ("--from", "submission.yaml")])
def test_the_next_store_needs_only_its_own_particulars(run, bench, start):
    first = bench.add("cool-down", cooling(step=300).rename(columns={"ambient": "Raum: #1"}))["channels"]
    first["ambient"] = first.pop("Raum: #1") | {"tolerance": "0.2 K", "correction": [{"at": "20 degC", "add": "1 K"}]}
    first["layers"][0]["height"] = {"value": "0.375 m", "tolerance": "5 mm"}
    bench.data["laboratory"] |= {"name": "Müller, Söhne: 'Labor' #2", "address": "Weg 1\nOrt"}
    earlier = tesstd.evaluate(bench.write())
    assert run("init", "rig", "--from", ".", "--out", "lab/rig.yaml").exit_code == 0
    assert run("init", "cool-down", "log1.csv", *start, "--out", "next/submission.yaml").exit_code == 0
    assert "ET-300" not in (bench.folder / "next" / "submission.yaml").read_text("utf-8")
    result = tesstd.evaluate(filled_in(bench.folder / "next" / "submission.yaml", ["0.375 m", "1.125 m"]))
    assert result.laboratory == earlier.laboratory
    assert result.tests[0].indices["ua"] == earlier.tests[0].indices["ua"]
    assert run("init", "cool-down", "log1.csv", "--from", "next", "--out", "third.yaml").exit_code == 0
    third = tesstd.evaluate(filled_in(bench.folder / "third.yaml", ["0.375 m", "1.125 m"]))
    assert third.tests[0].indices["ua"] == earlier.tests[0].indices["ua"]


def test_a_rig_and_a_submission_are_not_taken_for_each_other(run, bench):
    bench.add("cool-down", cooling(step=300))
    assert "not a rig file" in run("init", "cool-down", "--rig", bench.write(), "--out", "a.yaml").stderr
    assert run("init", "rig").exit_code == 0
    assert "not a submission" in run("evaluate", "rig.yaml").stderr
    assert "column: No value" in run("init", "cool-down", "--rig", "rig.yaml", "--out", "a.yaml").stderr
