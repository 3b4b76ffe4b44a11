"""Is the U that `tesstd plan` foresees within a quarter of what the honest test then gets?

Each test's channels become a rig, and its store a plain tank. The plan is told nothing about the log.
With --matched, two tanks mix at their inlets so that the foreseen efficiencies match the tests'.
"""

import sys
import tempfile
from pathlib import Path

import yaml

import tesstd
from tesstd.recording.uncertainties import plain_value
from tesstd.result import Index

MOST_OFF = 0.25
MATCHED_MIXING = {"exergy-cycle": "13 %", "stratification": "13 %"}
# For the tests that measure it, and so declare none.
LOSS_RATE = "1.45 W/K"


def _tank(volume: str, height: str, loss: str, *, coil: bool, mixing: str | None) -> dict:
    if not mixing:
        return {"model": "example-300"} if coil else {"volume": volume, "height": height, "loss": loss}
    paths = {"charge": ["100 %", "0 %"], "discharge": ["0 %", "100 %"]}
    model = {"format": 1, "title": "Matched", "volume": volume, "height": height, "heat_loss_rate": loss}
    model["solid_heat_capacity"] = "30 kJ/K"
    return {"model": model | {name: {"path": path, "inlet_mixing": mixing} for name, path in paths.items()}}


def foreseen_and_found(folder: Path, mixing: str | None = None) -> dict[str, tuple[Index, Index]]:
    """Return each headline index as it was planned, and as the test gives it."""
    submission = yaml.safe_load((folder / "submission.yaml").read_bytes())
    store, (test,) = submission["store"], submission["tests"]
    volume, height = (plain_value(store[key]) for key in ("volume", "height"))
    loss = plain_value(store.get("heat_loss_rate", LOSS_RATE))
    with tempfile.TemporaryDirectory() as scratch:
        rig = Path(scratch) / "rig.yaml"
        rig.write_text(yaml.safe_dump({"format": 1, "name": folder.name, "channels": test["channels"]}), "utf-8")
        tank = _tank(volume, height, loss, coil=store.get("coil"), mixing=mixing)
        (plan,) = tesstd.plan(test["procedure"], rig=rig, parameters=test.get("parameters"), **tank)
    return {
        name: (plan.indices[name], index)
        for name, index in tesstd.evaluate(folder).tests[0].headlines.items()
        if index.expanded_uncertainty
    }


if __name__ == "__main__":
    ratios, matched = [], MATCHED_MIXING if "--matched" in sys.argv else {}
    for folder in sorted(Path(__file__).parent.glob("stores/*")):
        for name, indices in foreseen_and_found(folder, matched.get(folder.name)).items():
            foreseen, found = (index.expanded_uncertainty or 0 for index in indices)
            ratios.append(foreseen / found)
            print(f"{folder.name:16}{name:24}foreseen {foreseen:<10.3g}found {found:<10.3g}ratio {ratios[-1]:.2f}")
    within = sum(abs(ratio - 1) <= MOST_OFF for ratio in ratios)
    print(f"{within} of {len(ratios)} are within {MOST_OFF:.0%}.")
