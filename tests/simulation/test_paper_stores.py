"""The papers' stores: how they rank, and that the manual's figures are theirs."""

import re

import pandas as pd
import pytest
import yaml
from rig import ROOT, values

import tesstd
from tesstd.resources import shipped
from tesstd.simulation.loader import MARKS, value_names
from tesstd.simulation.output import simulate

MANUAL = (ROOT / "docs" / "store-model.md").read_text("utf-8")


def indices(procedure, model, folder, **options):
    result = tesstd.evaluate(simulate(procedure, model, folder / model, **options)[0])
    assert (result.verdict, result.simulated) == ("valid", True)
    return {name: index.value for name, index in result.tests[0].indices.items()}


def our_figures(row):
    """The cells of the manual's row that starts so, without the printed figures in brackets."""
    (line,) = re.findall(rf"^\| {row}.*", MANUAL, re.MULTILINE)
    return [float(cell.split()[0]) for cell in line.split("|")[2:-1]]


@pytest.mark.parametrize("name", [name for name in shipped("models") if not name.endswith("-300")])
def test_each_value_of_a_papers_store_is_published_fitted_or_assumed(name):
    data = yaml.safe_load(shipped("models")[name].read_bytes())
    assert sorted(name for mark in MARKS for name in data.get(mark, {})) == sorted(value_names(data))


def top_to_bottom(folder):
    layers = pd.read_csv(folder / "simulated-draw-off.csv")
    return (layers.T10 - layers.T1).max()


def test_a_model_without_the_newer_keys_keeps_the_results_of_release_0_2_0(tmp_path):
    data = yaml.safe_load(shipped("models")["spur-b"].read_bytes())
    del data["discharge"]["coil"]["entrainment"], data["assumed"]
    (tmp_path / "stored.yaml").write_text(yaml.safe_dump(data))
    found = values(tesstd.evaluate(simulate("draw-off", str(tmp_path / "stored.yaml"), tmp_path)[0]).tests[0])
    assert [found["v_eq45"], 100 * found["ure"], found["t_min"]] == pytest.approx([161.8, 75.0, 39.7], abs=0.05)


@pytest.mark.thorough
@pytest.mark.parametrize(("valve", "columns"), [(True, slice(3)), (False, slice(3, 6))], ids=["valve", "no valve"])
def test_spurs_stores_rank_as_published(tmp_path, valve, columns):
    a, b, c = stores = [indices("draw-off", f"spur-{store}", tmp_path, valve=valve) for store in "abc"]
    for name in ("ure", "v_eq45"):
        assert a[name] > b[name] > c[name]
    for letter, found in zip("ABC", stores, strict=True):
        figures = [found["v_eq45"], 100 * found["ure"], found["t_min"]]
        assert our_figures(f"{letter}, ")[columns] == pytest.approx(figures, abs=0.1)
    if not valve:
        assert [top_to_bottom(tmp_path / f"spur-{store}") for store in "abc"] == pytest.approx([15, 15, 8], rel=0.5)


def test_hahnes_stores_rank_as_published(tmp_path):
    stores = [indices("exergy-cycle", f"hahne-{number}", tmp_path, settings={"standby": "22 h"}) for number in "12"]
    assert stores[0]["zeta_overall"] > stores[1]["zeta_overall"]
    for number, found in enumerate(stores, 1):
        figures = [100 * found[f"zeta_{phase}"] for phase in ("c", "sb", "dc", "overall")]
        assert our_figures(f"{number}, ") == pytest.approx(figures, abs=0.1)
