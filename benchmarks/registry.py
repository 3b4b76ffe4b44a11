"""Listing and ranking in a large registry: each command's time, less its time on a registry of one.

    python benchmarks/registry.py [--count 50000] [--repeats 5]

The rows are the simulated ET-300's result with its maker, volume, logs, indices and conditions varied.
They are inserted unverified, with 2 kB in place of each PDF, which no timed query reads.
"""

import argparse
import copy
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tesstd
from tesstd.registry.admission import Verified
from tesstd.registry.changes import insert
from tesstd.registry.database import transaction, writing

EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "et-300"
COMMANDS = (
    "registry list",
    "registry list --maker maker-1 --volume 200L..400L --class B",
    "registry list --json",
    "registry list --out out.csv --force",
    "compare --index standing_loss",
    "compare --index zeta_overall",
    "compare --index zeta_overall --json",
    "compare --index zeta_overall --out out.csv --force",
    "compare --index zeta_overall --out out.pdf --force",
)


def fill(path: Path, count: int) -> None:
    original, chance = tesstd.evaluate(EXAMPLE).to_dict(), random.Random(1)
    result = copy.deepcopy(original)
    with writing(path, create=True) as registry, transaction(registry):
        for number in range(count):
            result["product"] = {"manufacturer": f"Maker-{number % 200 + 1}", "model": f"Tank {number}"}
            result["store"]["volume"]["value"] = 300.0 + 50 * (number % 10)
            for file in result["inputs"]:
                if file["role"] == "log":
                    file["sha256"] = f"{chance.getrandbits(256):064x}"
            for test, source in zip(result["tests"], original["tests"], strict=True):
                for kind in ("indices", "terms"):
                    for name, value in source[kind].items():
                        if isinstance(value["value"], float):
                            spread = 0.01 if name in test["context"] else 0.2
                            test[kind][name]["value"] = value["value"] * chance.uniform(1 - spread, 1 + spread)
            certificate = Verified(
                number=f"C-{number}",
                issuer="Example Laboratory",
                fingerprint="ab" * 32,
                issued="2026-01-01T00:00:00+00:00",
                result_sha256=f"{number:064x}",
                supersedes=f"C-{number - 1}" if number % 50 == 49 else None,
                result=result,
                pdf=bytes(2000),
            )
            insert(registry, certificate)


def seconds(command: str, registry: Path) -> float:
    words = [sys.executable, "-m", "tesstd", *command.split(), "--db", str(registry)]
    began = time.perf_counter()
    subprocess.run(words, cwd=registry.parent, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=50_000)
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    print(f"{options.count} certificates of three tests, Python {platform.python_version()}, {platform.machine()}")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.sqlite"), Path(folder, "large.sqlite")
        fill(small, 1)
        fill(large, options.count)
        for command in COMMANDS:
            pairs = [(seconds(command, small), seconds(command, large)) for _ in range(options.repeats)]
            start_up, whole = map(statistics.median, zip(*pairs, strict=True))
            print(f"{command:62} start-up {start_up:.2f} s, beyond it {whole - start_up:.2f} s", flush=True)


if __name__ == "__main__":
    main()
