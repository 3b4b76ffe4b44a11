"""What the terminal says first."""

import pytest
import yaml
from rig import EXAMPLES, LOGS

import tesstd
from tesstd.cli import tesstd as command_line


@pytest.mark.sampled(2)
@pytest.mark.parametrize("procedure", ["standing-loss", "exergy-cycle", "storage-cycle", "seasonal", "uef-24h"])
def test_one_test_takes_at_most_forty_lines_and_the_rest_comes_on_request(bench, run, procedure):
    bench.add(procedure, LOGS[procedure]())
    brief, full = (run("evaluate", bench.write(), *flags).stdout for flags in ([], ["--full"]))
    assert len(brief.splitlines()) <= 40
    assert all(name in brief for name in bench.evaluate().indices)
    assert ("\nConditions\n" in brief, "\nConditions\n" in full) == (False, True)


def test_the_help_groups_every_command_once(run):
    listed = run("--help").stdout.partition("Getting started:")[2]
    names = [line.split()[0] for line in listed.splitlines() if line.startswith("  ") and line[2] != " "]
    assert (sorted(names), "For a regulator:" in listed) == (sorted(command_line.commands), True)


def test_validate_takes_a_rig_file(run, tmp_path):
    assert "No faults in this rig file" in run("validate", EXAMPLES / "demo" / "rig.yaml").stdout
    instrument = {"tolerance": "0.1 K", "calibration": {"certificate": "K", "date": "2020-01-02", "due": "2021-01-02"}}
    rig = {"format": 1, "name": "Rig", "instruments": {"PT": instrument}}
    (tmp_path / "rig.yaml").write_text(yaml.safe_dump(rig))
    assert "ran out on 2021-01-02" in run("validate", "rig.yaml").stdout
    instrument["tolerance"] = "0.1"
    (tmp_path / "rig.yaml").write_text(yaml.safe_dump(rig))
    refusal = run("validate", "rig.yaml")
    assert (refusal.exit_code, "instruments > PT > tolerance" in refusal.stderr) == (2, True)


def test_a_larger_tank_in_a_sweep_keeps_its_shape_and_says_so(run):
    """Eight times the volume is twice the height and four times the surface."""
    shown = run("sweep", "cool-down", "--model", "example-300", "--vary", "volume=300L,2400L").stdout
    assert all(words in shown for words in ("1.500 m", "3.000 m", "5.800 W/K", "keeps its proportions"))


def test_simulate_takes_a_model_as_a_mapping(tmp_path):
    model = {"format": 1, "title": "Own", "volume": "200 L", "height": "1.2 m", "heat_loss_rate": "1.1 W/K"}
    result = tesstd.evaluate(tesstd.simulate("cool-down", model=model, out=tmp_path))
    assert result.tests[0].indices["ua"].value == pytest.approx(1.1, rel=0.02)
    for wrong in ({"model": model | {"volume": 200}}, {"model": 7}):
        with pytest.raises(tesstd.InputError):
            tesstd.simulate("cool-down", out=tmp_path / "other", **wrong)
