"""Would tesstd sign a wrong number? Run with a Python that has tesstd installed.

    python benchmarks/mishaps/score.py spoiled [--only REGEX] [--keep DIR]
    python benchmarks/mishaps/score.py honest [--laboratories 100]

`spoiled` applies each mishap to each log of stores/, and gives every case one outcome:

    caught    invalid, refused, or held by a question that blocks `certify`
    right     every headline index is within its U, or within 1 %, of the truth
    marked    those that are not carry a caveat, which keeps them out of rankings and conformity
    WRONG     it would be signed. A warning does not count, since it does not stop `certify`

`honest` gives the logs of stores/ and plain-rigs/ random errors of the declared size. They must be accepted, and
value ± U must hold the truth about 95 times in 100, without U growing past the caps below.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import yaml
from mishaps import MISHAPS, ORDINARY, Case, NotApplicableError

MOST_WRONG = 0.06
LEAST_COVERAGE, LEAST_COVERAGE_OF_ALL, MOST_REJECTED = 0.86, 0.93, 0.01
# The largest median U, as a share of the value. Plain rigs have few sensors or a slow logger.
WIDEST = {
    "stores": defaultdict(lambda: 0.03, ua_actual=0.10, standby_ua=0.10, eta_st=0.5),
    "plain-rigs": defaultdict(lambda: 0.06, ua=0.20),
}
TOO_COARSE = {"heat-loss--resolution-0.0625K"}  # its whole signal is 0.4 K
WIDEST_FOR = {("heat-loss", "ua"): 0.10}


def load(folder):
    submission = yaml.safe_load((folder / "submission.yaml").read_text(encoding="utf-8"))
    return pd.read_csv(folder / "log.csv"), submission, json.loads((folder / "truth.json").read_text())


def evaluate(folders):
    for first in range(0, len(folders), 100):
        batch = folders[first : first + 100]
        # A list is printed only for several inputs.
        run = subprocess.run(
            [sys.executable, "-m", "tesstd", "evaluate", "--json", *batch, *batch[: len(batch) == 1]],
            capture_output=True,
            encoding="utf-8",
        )
        if "Traceback" in run.stderr or not run.stdout:
            sys.exit(run.stderr[-2000:])
        yield from json.loads(run.stdout)[: len(batch)]


def objections(result):
    """What keeps this result from being signed."""
    tests = result.get("tests", [])
    findings = result.get("findings", []) + [each for test in tests for each in test["findings"]]
    failed = [each["id"] for test in tests for each in test["conditions"] if each["status"] == "failed"]
    return failed + [each["code"] for each in findings if each["severity"] in ("error", "question")] or ["invalid"] * (
        result["verdict"] != "valid"
    )


def outcome(result, truth):
    if reasons := objections(result):
        return "caught", " ".join(reasons)
    indices = {name: result["tests"][0]["indices"][name] for name in truth}
    wrong = {
        name: index
        for name, index in indices.items()
        if index["value"] is not None
        and abs(index["value"] - truth[name]) > max(index["expanded_uncertainty"] or 0, 0.01 * abs(truth[name]))
    }
    for name, index in wrong.items():
        if not index["caveat"]:
            return (
                "WRONG",
                f"{name} {index['value']:.4g} ± {index['expanded_uncertainty'] or 0:.2g}, "
                f"truth {truth[name]:.4g} ({index['value'] / truth[name] - 1:+.1%})",
            )
    return "marked" if wrong or any(index["value"] is None for index in indices.values()) else "right", ""


def spoiled(root, out, mishaps=MISHAPS, only="", most=MOST_WRONG):
    cases = []
    for folder in sorted((root / "stores").iterdir()):
        log, submission, truth = load(folder)
        for name, (_, spoil) in {"none": ("", lambda case: None), **mishaps}.items():
            case, label = Case(log, submission), f"{folder.name}--{name}"
            if re.search(only, label):
                try:
                    spoil(case)
                except NotApplicableError:
                    continue
                case.write(out / label)
                cases.append((label, name, truth))
    counts, needless = Counter(), 0
    for (label, name, truth), result in zip(cases, evaluate([out / label for label, *_ in cases]), strict=True):
        kind, detail = outcome(result, truth)
        refused_needlessly = kind == "caught" and (name == "none" or name in ORDINARY) and label not in TOO_COARSE
        counts[kind] += name != "none"
        needless += refused_needlessly
        if kind == "WRONG" or refused_needlessly or only:
            print(f"{label:48}{kind:8}{detail}")
    print(
        f"{counts['WRONG']} of {counts.total()} would be signed wrong (at most {most:.0%}); "
        f"{counts['caught']} caught, {counts['marked']} marked; {needless} ordinary logs refused"
    )
    return counts["WRONG"] > most * counts.total() or needless > 0


def add_declared_errors(case, rng):
    def error(entry):
        number, unit = (entry.get("standard_uncertainty") or entry["tolerance"]).split(" ", 1)
        return float(number) * (rng.normal() if "standard_uncertainty" in entry else rng.uniform(-1, 1)), unit

    def mistype(entry):
        (size, unit), (number, own) = error(entry), entry["value"].split(" ", 1)
        slip = float(number) * size / 100 if unit == "%" else size / (1000 if unit == "mm" else 1)
        entry["value"] = f"{float(number) + slip:.5g} {own}"

    for entry in [each for role, each in case.channels.items() if role not in ("time", "layers")] + case.layers:
        size, unit = error(entry)
        case.log[entry["column"]] = (
            case.log[entry["column"]] * (1 + size / 100) if unit == "%" else case.log[entry["column"]] + size
        )
    for entry in [each for each in case.store.values() if isinstance(each, dict)] + [
        layer["height"] for layer in case.layers
    ]:
        mistype(entry)


def honest(root, out, laboratories=100):
    rng, faults, held, rejected, total = np.random.default_rng(1), 0, [], 0, 0
    for folder in sorted(each.parent for each in root.glob("*/*/truth.json")):
        log, submission, truth = load(folder)
        folders = [out / f"{folder.name}-{number}" for number in range(laboratories)]
        for each in folders:
            add_declared_errors(case := Case(log, submission), rng)
            case.write(each)
        results = list(evaluate(folders))
        accepted = [result["tests"][0]["indices"] for result in results if not objections(result)]
        rejected, total = rejected + len(results) - len(accepted), total + len(results)
        if reasons := Counter(reason for result in results for reason in objections(result)):
            print(f"{folder.name:20}rejected: {dict(reasons)}")
        for name, true in truth.items() if accepted else ():
            seen = [each[name] for each in accepted if each[name]["value"] is not None]
            inside = [abs(each["value"] - true) <= each["expanded_uncertainty"] for each in seen]
            scale = abs(true) + 273.15 * (seen[0]["unit"] == "degC")
            width = np.median([each["expanded_uncertainty"] for each in seen]) / scale
            short = np.mean(inside) < LEAST_COVERAGE or width > WIDEST_FOR.get(
                (folder.name, name), WIDEST[folder.parent.name][name]
            )
            print(
                f"{folder.name:20}{name:14}holds the truth in {np.mean(inside):4.0%}; "
                f"U is {width:.2%}{'   FALLS SHORT' * bool(short)}"
            )
            faults, held = faults + short, held + inside
    print(
        f"U holds the truth in {np.mean(held):.1%} (at least {LEAST_COVERAGE_OF_ALL:.0%}); "
        f"{faults} indices fall short; {rejected} of {total} honest tests rejected"
    )
    return bool(faults or np.mean(held) < LEAST_COVERAGE_OF_ALL or rejected > MOST_REJECTED * total)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("which", choices=["spoiled", "honest"])
    parser.add_argument("--only", default="", help="a regular expression for STORE--MISHAP")
    parser.add_argument("--keep", type=Path, help="leave the cases in this folder")
    parser.add_argument("--laboratories", type=int, default=100)
    options, here = parser.parse_args(), Path(__file__).resolve().parent
    with tempfile.TemporaryDirectory() as scratch:
        out = options.keep or Path(scratch)
        sys.exit(
            spoiled(here, out, only=options.only)
            if options.which == "spoiled"
            else honest(here, out, options.laboratories)
        )
