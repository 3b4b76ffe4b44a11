"""Many ordinary submissions in one `tesstd evaluate`, on one core and on two. Needs Linux.

python benchmarks/batch.py
"""

import os
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from speed import EXAMPLE, TESSTD

COUNT, REPEATS = 200, 3


def seconds(folders: list[Path], cores: list[int]) -> float:
    command = [*TESSTD, "evaluate", "--json", *(folder / "charge-and-cool-down.yaml" for folder in folders)]
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, preexec_fn=lambda: os.sched_setaffinity(0, cores))
    return time.perf_counter() - began


if __name__ == "__main__":
    available = sorted(os.sched_getaffinity(0))
    with tempfile.TemporaryDirectory() as scratch:
        folders = [shutil.copytree(EXAMPLE, Path(scratch) / str(number)) for number in range(COUNT)]
        rounds = [[seconds(folders, available[:cores]) for cores in (1, 2)] for _ in range(REPEATS)]
    one, two = (COUNT / statistics.median(times) for times in zip(*rounds, strict=True))
    print(f"{one:.1f} submissions a second on one core and {two:.1f} on two: {two / one:.2f} times")
