"""Finds a coil's `entrainment` from a measured draw: the least with which every sensor is within an RMS deviation.

Usage: python scripts/calibrate_mixing.py SUBMISSION, with the Villara log that docs/store-model.md names.
"""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from scipy.optimize import minimize_scalar

from tesstd.record import Record
from tesstd.simulation.loader import find_model
from tesstd.simulation.replay import replay
from tesstd.submission.loader import open_submission

ALLOWED_RMS_K = 1.7


def worst_sensor(record: Record, entrainment: float, ua: float) -> float:
    model = find_model("coil-206")
    discharge = model.connections["discharge"]
    assert discharge.coil
    varied = replace(discharge, coil=replace(discharge.coil, ua=ua, entrainment=entrainment))
    return max(trace.rms for trace in replay(replace(model, connections={"discharge": varied}), record))


def main() -> None:
    record = open_submission(Path(sys.argv[1])).tests[0].record
    for hundredths in range(25, 101):
        misfit = partial(worst_sensor, record, hundredths / 100)
        best = minimize_scalar(misfit, bounds=(1000, 5000), method="bounded", options={"xatol": 5})
        print(
            f"entrainment {hundredths / 100:.2f}: {best.fun:.2f} K at the worst sensor, with a coil of {best.x:.0f} W/K"
        )
        if best.fun <= ALLOWED_RMS_K:
            break


if __name__ == "__main__":
    main()
