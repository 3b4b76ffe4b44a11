"""Writes examples/simulated/: each procedure that has a schedule, run on the example store."""

from pathlib import Path

from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped
from tesstd.simulation.output import SensorErrors, simulate

FOLDER = Path(__file__).parents[1] / "examples" / "simulated"
PROCEDURES = [name for name in shipped("procedures") if find_procedure(name, Inputs(FOLDER)).schedule]


def generate(procedure: str, folder: Path) -> tuple[Path, Path]:
    errors = SensorErrors(noise=0.01, meter_noise=0.003, seed=1)
    return simulate(procedure, "example-300", folder / procedure, errors=errors, force=True)


if __name__ == "__main__":
    for name in PROCEDURES:
        print(generate(name, FOLDER)[0])
