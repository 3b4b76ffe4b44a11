"""Times a draw-off day with 50 nodes, and the same day repeated. Each figure is the best of three runs."""

import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.simulation.loader import find_model
from tesstd.simulation.rig import run_schedule
from tesstd.simulation.schedule import schedule_of


def best(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for model in ("spur-a", "spur-b"):
            command = [sys.executable, "-m", "tesstd", "simulate", "draw-off", "--model", model, "--out", folder]
            seconds = best(partial(subprocess.run, [*command, "--force"], check=True, capture_output=True))
            print(f"Whole command, {model}: {seconds:.2f} s (target 3 s)")
    day = schedule_of(find_procedure("draw-off", Inputs(Path())), {})
    for days in (1, 2, 4, 8):
        seconds = best(partial(run_schedule, find_model("spur-b"), replace(day, stages=day.stages * days), valve=True))
        print(f"Model alone, spur-b, {days} d: {seconds:.2f} s, {seconds / days:.2f} s per day")


if __name__ == "__main__":
    main()
