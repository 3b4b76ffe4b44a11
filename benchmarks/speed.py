"""Whole process against whole process: tesstd, and a Python that only calls pandas.read_csv on the same file.

    python benchmarks/speed.py [--rows 100000 1000000] [--repeats 5]

The logs are the simulated exergy cycle of the examples, resampled and given fresh sensor noise. Peak memory needs a
Unix.
"""

import argparse
import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "et-300"
TESSTD = [sys.executable, "-m", "tesstd"]
ENVIRONMENT = os.environ | {"TESSTD_KEY_PASSWORD": "benchmark"}


def write_inputs(folder: Path, rows: int) -> None:
    import numpy as np
    import pandas as pd
    import yaml

    source = pd.read_csv(EXAMPLE / "simulated-exergy-cycle.csv")
    step = 100_000 / rows
    seconds = np.round(np.arange(0, source.t.iloc[-1], step), 3)
    held = source.iloc[source.t.searchsorted(seconds, side="right") - 1]
    random = np.random.default_rng(0)
    frame = pd.DataFrame({"t": seconds if step % 1 else seconds.astype(int)})
    for name in source.columns[1:]:
        values = np.interp(seconds, source.t, source[name]) if name[1].isdigit() else held[name].to_numpy()
        frame[name] = np.round(values + random.normal(0, 0.005, len(seconds)) * (values != 0), 3)
    frame.to_csv(folder / "plain.csv", index=False)
    # No noise, and so few digits that nearly every reading repeats the one before.
    layers = {
        name: np.interp(seconds, source.t, source[name].rolling(31, 1, True).mean())
        for name in source
        if name[1:].isdigit()
    }
    frame.assign(**{name: values.round(3) for name, values in layers.items()}).to_csv(
        folder / "smooth.csv", index=False
    )
    flows = [name for name in frame if name.startswith("V")]
    frame.drop(columns=flows).to_csv(folder / "temperatures.csv", index=False)
    frame[["t", *flows]].iloc[::3].assign(t=lambda part: part.t + step / 2).to_csv(folder / "flows.csv", index=False)
    stamps = (pd.Timestamp("2026-04-03 08:00") + pd.to_timedelta(seconds, "s")).strftime("%d.%m.%Y %H:%M:%S,%f")
    german = frame.assign(t=stamps.str[: 21 if step % 1 else 19]).rename(columns={"T_amb": "T_amb [°C]"})
    german.to_csv(folder / "german.csv", index=False, sep=";", decimal=",", encoding="cp1252", lineterminator="\r\n")

    budget = yaml.safe_load((EXAMPLE / "submission.yaml").read_bytes())
    budget["store"]["heat_loss_rate"] = {"value": "1.45 W/K", "standard_uncertainty": "5 %"}
    budget["tests"] = [budget["tests"][0] | {"file": "plain.csv"}]
    plain, in_german = without_uncertainties(budget), without_uncertainties(budget)
    in_german["tests"][0]["file"] = "german.csv"
    in_german["tests"][0]["channels"]["time"] = {"column": "t"}
    smooth, two = without_uncertainties(budget), without_uncertainties(budget)
    smooth["tests"][0]["file"] = "smooth.csv"
    two["tests"][0]["file"] = ["temperatures.csv", {"name": "flows.csv", "clock_offset": "0 s"}]
    submissions = {"budget": budget, "plain": plain, "german": in_german, "smooth": smooth, "two": two}
    for name, submission in submissions.items():
        (folder / f"{name}.yaml").write_text(yaml.safe_dump(submission))


def without_uncertainties(node: Any) -> Any:
    if isinstance(node, list):
        return [without_uncertainties(item) for item in node]
    if not isinstance(node, dict):
        return node
    dropped = ("standard_uncertainty", "expanded_uncertainty", "k", "tolerance", "sensor_class")
    return node.get("value") or {key: without_uncertainties(item) for key, item in node.items() if key not in dropped}


def measure(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and peak resident memory."""
    began = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - began, usage.ru_maxrss


def compare(rows: int, repeats: int, folder: Path) -> None:
    # In a process of its own, since a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, __file__, "--write", str(folder), "--rows", str(rows)], check=True)
    commands = {
        "pandas.read_csv": [sys.executable, "-c", "import pandas; pandas.read_csv('plain.csv')"],
        "evaluate --json": [*TESSTD, "evaluate", "plain.yaml", "--json"],
        "evaluate --json, smooth": [*TESSTD, "evaluate", "smooth.yaml", "--json"],
        "evaluate --json, two loggers": [*TESSTD, "evaluate", "two.yaml", "--json"],
        "evaluate --json, German": [*TESSTD, "evaluate", "german.yaml", "--json"],
        "evaluate --json, full budget": [*TESSTD, "evaluate", "budget.yaml", "--json"],
        "certify": [*TESSTD, "certify", "plain.yaml", "--key", "laboratory.p12", "--out", "c.pdf", "--force"],
    }
    # Taking turns spreads the machine's moods over all commands. The first round only warms the caches.
    rounds = [{name: measure(command, folder) for name, command in commands.items()} for _ in range(repeats + 1)][1:]
    medians = {name: [statistics.median(each[name][part] for each in rounds) for part in (0, 1)] for name in commands}
    base_seconds, base_memory = medians["pandas.read_csv"]
    for name, (seconds, memory) in medians.items():
        print(f"| {rows:,} | {name} | {seconds:.2f} | {seconds / base_seconds:.2f} | {memory / base_memory:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--write", type=Path, help="only write the logs and submissions to this folder")
    arguments = parser.parse_args()
    if arguments.write:
        write_inputs(arguments.write, arguments.rows[0])
        return
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Rows | Process | Seconds | Time ratio | Memory ratio |\n|---|---|---|---|---|")
    # pip compiles an installed package, but not a checkout.
    compileall.compile_dir(EXAMPLE.parents[1] / "tesstd", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        measure([*TESSTD, "keygen", "--name", "Benchmark", "--out", "."], Path(folder))
        for rows in arguments.rows:
            compare(rows, arguments.repeats, Path(folder))


if __name__ == "__main__":
    main()
