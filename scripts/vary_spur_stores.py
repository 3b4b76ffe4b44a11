"""Shows how far the order of Spur's stores depends on our assumptions, by drawing these at random."""

import random
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import yaml

import tesstd
from tesstd.resources import shipped
from tesstd.simulation.output import simulate

TRIALS = 60
INDICES = {"v_eq45": (1, "L"), "ure": (100, "points")}


def trial(seed: int) -> list[list[float]]:
    """Each store's indices, under one set of assumptions."""
    draw = random.Random(seed)
    shared = {
        "heat_loss_rate": f"{draw.uniform(1.2, 2.5):.2f} W/K",
        "solid_heat_capacity": f"{draw.uniform(10, 30):.1f} kJ/K",
        "wall": {"thickness": f"{draw.uniform(1, 3):.1f} mm", "conductivity": f"{draw.uniform(15, 50):.0f} W/(m K)"},
    }
    baffle = {"width": f"{draw.uniform(25, 80):.0f} mm", "opening": f"{draw.uniform(7, 60):.0f} mm"}
    profile = yaml.safe_load(shipped("procedures/profiles")["rdp2-like"].read_bytes())
    shuffled = draw.sample(profile["draws"], len(profile["draws"]))
    profile["draws"] = [other | {"at": own["at"]} for own, other in zip(profile["draws"], shuffled, strict=True)]
    found = []
    with tempfile.TemporaryDirectory() as name:
        model_file, profile_file = Path(name, "model.yaml"), Path(name, "profile.yaml")
        profile_file.write_text(yaml.safe_dump(profile))
        for store in ("spur-a", "spur-b", "spur-c"):
            model = yaml.safe_load(shipped("models")[store].read_bytes()) | shared
            if "baffle" in model:
                model["baffle"] |= baffle
            model_file.write_text(yaml.safe_dump(model))
            submission, _ = simulate(
                "draw-off", str(model_file), Path(name, store), settings={"profile": str(profile_file)}
            )
            indices = tesstd.evaluate(submission).tests[0].indices
            found.append([indices[index].value or 0.0 for index in INDICES])
    return found


def main() -> None:
    with ProcessPoolExecutor() as pool:
        a, b, c = np.array(list(pool.map(trial, range(TRIALS)))).transpose(1, 2, 0)
    for pair, leads in (("A over B", a - b), ("B over C", b - c)):
        for (index, (scale, unit)), lead in zip(INDICES.items(), leads, strict=True):
            spread = f"{scale * lead.min():+.1f} to {scale * lead.max():+.1f} {unit}"
            print(f"{pair} by {index}: in {(lead > 0).sum()} of {TRIALS} simulated trials, {spread}")


if __name__ == "__main__":
    main()
