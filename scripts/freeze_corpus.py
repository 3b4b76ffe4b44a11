"""Add this release's results to tests/corpus, which every later release must reproduce.

A result is stored only if it is new: for a case that no release has evaluated, or by other files or another method.
To let an earlier release speak for itself, put a checkout of it on PYTHONPATH. While a version is still being
worked on, --unreleased replaces its results.
"""

import gzip
import json
import shutil
import sys
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from tesstd import InputError, version
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.evaluation.charts import Map, charts
from tesstd.submission.loader import open_submission

CORPUS = Path(__file__).resolve().parents[1] / "tests" / "corpus"
INPUTS, RESULTS = CORPUS / "inputs", CORPUS / "results"


def frozen_results(case: str = "*") -> list[Path]:
    """The files of results, from the first release to the latest."""
    paths = RESULTS.glob(f"*/{case}.json.gz")
    return sorted(paths, key=lambda path: ([int(part) for part in path.parent.name.split(".")], path.name))


def thawed(path: Path) -> Any:
    return json.loads(gzip.decompress(path.read_bytes()))


def chart_sums(assessment: Assessment) -> list[float]:
    """For each axis of each line or map that a certificate draws: the number of values, and their sum."""
    sums: list[float] = []
    for test, evaluator in zip(assessment.result.tests, assessment.evaluators, strict=True):
        for chart in charts(evaluator, test.tables):
            if isinstance(chart, Map):
                axes = [chart.x_edges, chart.y_edges, chart.temperatures]
            else:
                axes = [axis for line in chart.series for axis in (line.x, line.y)]
            sums += [float(figure) for axis in axes for figure in (np.isfinite(axis).sum(), np.nansum(axis))]
    return sums


def _method(result: Any) -> tuple[int, list[str]]:
    return result["software"]["method"], [file["sha256"] for file in result["inputs"]]


def freeze(submission: Path) -> str:
    """What became of the case, in a word or two."""
    target = RESULTS / version.__version__ / f"{submission.stem}.json.gz"
    if target.exists():
        return "frozen before"
    try:
        assessment = assess(open_submission(submission))
    except InputError as error:
        return f"refused: {error.faults[0].message}"
    result = assessment.result.to_dict()
    if any(_method(thawed(path)["result"]) == _method(result) for path in frozen_results(submission.stem)):
        return "as in another release"
    frozen = {"evaluated": datetime.now(UTC).date().isoformat(), "result": result}
    # The charts of the first layout are never drawn again.
    if hasattr(version, "LAYOUT_VERSION"):
        frozen["charts"] = chart_sums(assessment)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(gzip.compress(json.dumps(frozen, ensure_ascii=False).encode(), mtime=0))
    return f"frozen as {assessment.result.verdict}"


if __name__ == "__main__":
    if "--unreleased" in sys.argv:
        shutil.rmtree(RESULTS / version.__version__, ignore_errors=True)
    for path in sorted(INPUTS.glob("*.yaml")):
        print(f"{path.stem}: {freeze(path)}")
