"""Does the verdict belong to the test, or to the logger? Run with a Python that has tesstd installed.

    python benchmarks/loggers/score.py [--only REGEX] [--keep DIR]

Each honest test in tests/ is recorded by each logger of loggers.py, fast enough for its procedure. A recording holds if

    it is valid, with no question that blocks `certify`,
    each headline index has a value and an uncertainty U, and lies within U or 1 % of the truth,
    and U is at most three times that of the plain logger, or 3 % of the value.

All tests are simulated, by a 200-node store. heat-loss has a signal of 0.4 K, so a logger that resolves it poorly
may be refused or get any U, but must not be wrong.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from loggers import LOGGERS, NotApplicableError, Recording

LEAST_SHARE = 0.97
INTERVAL_S = {
    "heat-loss": 30,
    "cool-down": 60,
    "charge-25k": 10,
    "exergy-cycle": 10,
    "draw-off": 2,
    "standing-loss": 20,
    "uef-24h": 2,
    "stratification": 10,
    "eu-tapping": 1,
    "v40": 2,
}
TOO_COARSE = {f"heat-loss--{name}" for name in ("tenths", "sixteenths", "on-change")}


def evaluate(folders):
    # A list is printed only for several inputs.
    run = subprocess.run(
        [sys.executable, "-m", "tesstd", "evaluate", "--json", *folders, *folders[: len(folders) == 1]],
        capture_output=True,
        encoding="utf-8",
    )
    if "Traceback" in run.stderr or not run.stdout:
        sys.exit(run.stderr[-2000:])
    return json.loads(run.stdout)[: len(folders)]


def objections(result):
    tests = result.get("tests", [])
    findings = result.get("findings", []) + [each for test in tests for each in test["findings"]]
    failed = [each["id"] for test in tests for each in test["conditions"] if each["status"] == "failed"]
    return sorted({*failed, *(each["code"] for each in findings if each["severity"] in ("error", "question"))})


def fault(result, truth, plain, coarse):
    if reasons := objections(result):
        return None if coarse else "refused: " + " ".join(reasons)
    for name, true in truth.items():
        index = result["tests"][0]["indices"][name]
        value, spread = index["value"], index["expanded_uncertainty"]
        if value is None or spread is None:
            return f"{name} has no value or no uncertainty"
        told = f"{name} {value:.4g} ± {spread:.2g}, truth {true:.4g}"
        if abs(value - true) > max(spread, 0.01 * abs(true)):
            return f"WRONG: {told}"
        usual = plain["tests"][0]["indices"][name]["expanded_uncertainty"] or 0
        if not coarse and spread > max(3 * usual, 0.03 * abs(true)):
            return f"too wide: {told}; the plain logger has ± {usual:.2g}"
    return None


def score(root, out, only="", intervals=INTERVAL_S, phase=0.37, least=LEAST_SHARE):
    faults, count = [], 0
    for test in sorted(root.iterdir()):
        wanted = [name for name in LOGGERS if re.search(only, f"{test.name}--{name}")]
        labels = []
        for name in dict.fromkeys(["plain", *wanted]) if wanted else ():
            recording = Recording(test, intervals[test.name], phase, seed=1)
            try:
                LOGGERS[name](recording)
            except NotApplicableError:
                continue
            labels.append(f"{test.name}--{name}")
            recording.write(out / labels[-1])
        results, truth = (
            evaluate([out / label for label in labels]) if labels else [],
            json.loads((test / "truth.json").read_text()),
        )
        count += len(labels)
        for label, result in zip(labels, results, strict=True):
            if found := fault(result, truth, results[0], label in TOO_COARSE):
                faults.append(found)
                print(f"{label:34}{found}", flush=True)
    wrong = sum(each.startswith("WRONG") for each in faults)
    print(f"{count - len(faults)} of {count} recordings hold (at least {least:.0%}); {wrong} are wrong (none may be)")
    return bool(wrong or count - len(faults) < least * count)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", default="", help="a regular expression for TEST--LOGGER")
    parser.add_argument("--keep", type=Path, help="leave the recordings in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(score(Path(__file__).resolve().parent / "tests", options.keep or Path(scratch), options.only))
