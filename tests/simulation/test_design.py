"""The loss from the insulation, sweeps, and saving a fit."""

import json
import math

import ht
import numpy as np
import pytest
import yaml
from rig import ROOT, needs_poppler, pdf_pages

from tesstd.resources import shipped
from tesstd.simulation.insulation import SURFACE_COEFFICIENT, through_end, through_side
from tesstd.simulation.loader import find_model
from tesstd.simulation.store import VirtualStore

INSULATED = shipped("models")["insulated-300"].read_text(encoding="utf-8")


@pytest.mark.parametrize("thickness", [0.02, 0.15])
def test_the_side_loses_what_ht_gives_for_an_insulated_pipe(thickness):
    pipe = ht.cylindrical_heat_transfer(
        Ti=301, To=300, hi=1e12, ho=SURFACE_COEFFICIENT, Di=0.5, ts=[thickness], ks=[0.03]
    )
    assert through_side(diameter=0.5, height=1.5, thickness=thickness, conductivity=0.03) == pytest.approx(
        1.5 * pipe["Q"]
    )


def conduction_in_two_dimensions(radius, height, thickness, conductivity, size=0.0025):
    """Finite volumes on the upper half of the jacket, with the store 1 K above the room."""
    from scipy.sparse import lil_matrix
    from scipy.sparse.linalg import spsolve

    across, up = round((radius + thickness) / size), round((height / 2 + thickness) / size)
    wet = {(r, z) for r in range(round(radius / size)) for z in range(round(height / 2 / size))}
    cells = {cell: n for n, cell in enumerate((r, z) for r in range(across) for z in range(up) if (r, z) not in wet)}
    matrix, from_store = lil_matrix((len(cells), len(cells))), np.zeros(len(cells))
    for (r, z), n in cells.items():
        for other, middle in (((r + 1, z), r + 1), ((r - 1, z), r), ((r, z + 1), r + 0.5), ((r, z - 1), r + 0.5)):
            area = 2 * math.pi * middle * size**2
            if other in cells:
                matrix[n, cells[other]] -= (link := conductivity * area / size)
            elif other in wet:
                from_store[n] += (link := 2 * conductivity * area / size)
            else:
                link = (min(other) >= 0) * area / (size / 2 / conductivity + 1 / SURFACE_COEFFICIENT)
            matrix[n, n] += link
    return 2 * from_store @ (1 - spsolve(matrix.tocsr(), from_store))


@pytest.mark.parametrize("thickness", [0.03, 0.1])
def test_side_lid_and_base_add_up_to_the_solution_in_two_dimensions(thickness):
    jacket = {"diameter": 0.5, "thickness": thickness, "conductivity": 0.03}
    ours = through_side(height=1.0, **jacket) + 2 * through_end(**jacket)
    assert ours == pytest.approx(conduction_in_two_dimensions(0.25, 1.0, thickness, 0.03), rel=0.02)


def test_lid_base_and_fittings_lose_their_heat_at_their_own_heights():
    model = find_model("insulated-300")
    beyond_side = VirtualStore(model, 330).loss_rates - model.losses.side / 50
    assert np.flatnonzero(beyond_side > 1e-9).tolist() == [0, 7, 49]
    assert beyond_side[[0, 7, 49]] == pytest.approx([model.losses.base + 0.05, 0.1, model.losses.lid + 0.15])
    assert model.losses.base > model.losses.lid


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("nodes: 50", "heat_loss_rate: 1 W/K", "also follows from `insulation`"),
        ("insulation: {", "# {", "'heat_loss_rate' is missing"),
        ("insulation: {", "heat_loss_rate: 1 W/K\n# {", "This needs `insulation`"),
        ("0.025 W/(m K)", "0.0 W/(m K)", "above 0 and below 1"),
        ("inlet_diameter: 20 mm", "inlet_diameter: 20 mm, inlet_mixing: 5 %", "Remove one of them"),
        ("entrainment: 0.36", "entrainment: 36", "entrainment"),
    ],
)
def test_a_faulty_design_is_named(run, tmp_path, old, new, said):
    (tmp_path / "own.yaml").write_text(INSULATED.replace(old, new), encoding="utf-8")
    done = run("simulate", "cool-down", "--model", "own.yaml", "--out", "out")
    assert (done.exit_code, "own.yaml" in done.output, said in done.output) == (2, True, True)


@pytest.mark.thorough
@needs_poppler
def test_a_sweep_over_two_values_gives_the_standing_loss_and_its_class(run, tmp_path):
    varied = ("--vary", "insulation.thickness=30mm..120mm", "--vary", "fittings.flange.loss_rate=0.1 W/K, 0.4 W/K")
    done = run("sweep", "standing-loss", "--model", "insulated-300", *varied, "--steps", 2, "--json", "--out", "s.pdf")
    found = json.loads(done.stdout)
    points = found["points"]
    assert (done.exit_code, found["simulated"], points[1]["values"]["insulation.thickness"]) == (0, True, "120 mm")
    assert [point["energy_class"] for point in points] == ["D", "A", "E", "B"]
    assert [point["value"] for point in points] == pytest.approx(
        [45 * p["heat_loss_rate_w_k"] for p in points], rel=0.02
    )
    assert points[2]["heat_loss_rate_w_k"] - points[0]["heat_loss_rate_w_k"] == pytest.approx(0.3)
    (page,) = pdf_pages(tmp_path / "s.pdf")
    assert all(text in page for text in ("Simulated data", "Standing loss in W", "120 mm", "EU class"))


@pytest.mark.thorough
def test_a_point_with_an_invalid_test_has_no_value(run):
    done = run("sweep", "standing-loss", "--model", "example-300", "--vary", "heater.power=0.02kW,2kW", "--json")
    weak, strong = json.loads(done.stdout)["points"]
    assert (done.exit_code, weak["value"], bool(weak["fault"]), strong["energy_class"]) == (1, None, True, "B")


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--vary insulation.thicknes=40mm,60mm", "thickness"),
        ("--vary insulation.thickness=40mm", "two or more values"),
        ("--vary insulation.thickness=0,04m,0,06m", "decimal point"),
        ("--vary insulation.thickness=40,60", "has no unit"),
        ("--vary volume.inner=1L,2L", "has no value"),
        ("--vary height=1m..2m --vary volume=200L..300L --steps 21", "the limit is 400"),
        ("--vary height=1m,2m --vary height=1m,3m", "two different ones"),
        ("--vary height=1m,2m --index energy_class", "no numerical index"),
        ("--vary height=1m,2m --set standby=1h", "no such parameter"),
    ],
)
def test_a_faulty_sweep_is_refused(run, words, said):
    done = run("sweep", "standing-loss", "--model", "insulated-300", *words.split())
    assert (done.exit_code, said in done.output) == (2, True)


@pytest.mark.thorough
@pytest.mark.parametrize(("model", "key"), [("example-300", "heat_loss_rate"), ("insulated-300", "loss_factor")])
def test_a_saved_fit_is_a_model_that_replays_as_the_fit_did(run, tmp_path, model, key):
    log = ROOT / "examples" / "simulated" / "cool-down"
    fit = json.loads(run("replay", log, "--model", model, "--save", "fit.yaml", "--json").stdout)
    again = json.loads(run("replay", log, "--model", "fit.yaml", "--json").stdout)
    saved = yaml.safe_load((tmp_path / "fit.yaml").read_bytes())
    assert find_model(str(tmp_path / "fit.yaml")).heat_loss_rate == pytest.approx(1.45, rel=0.01)
    assert (key in saved["fitted"], saved["fitted_to"]) == (True, "simulated")
    assert [each["rms_k"] for each in again["sensors"]] == pytest.approx([e["rms_k"] for e in fit["sensors"]], abs=0.01)
    assert run("replay", log, "--model", model, "--save", "fit.yaml").exit_code == 2


@pytest.mark.thorough
def test_a_model_that_is_fitted_to_a_measured_log_is_saved_as_such(bench, run, tmp_path):
    bench.add("cool-down", origin="measured")
    assert run("replay", bench.write(), "--model", "example-300", "--save", "fit.yaml").exit_code == 0
    assert yaml.safe_load((tmp_path / "fit.yaml").read_bytes())["fitted_to"] == "measured"
