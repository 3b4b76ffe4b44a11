"""How the time to check a certificate's pages grows with their number, by both checks."""

import tempfile
import time
from pathlib import Path

import yaml

from tesstd.certificate.issuing import Options, make_certificate
from tesstd.display.language import ENGLISH
from tesstd.evaluation.assessment import assess_path
from tesstd.resources import data_folder
from tesstd.signatures.keys import generate_key
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.trust import Trust
from tesstd.verification.checking import verify_pdf
from tesstd.verification.pages.content import content_faults
from tesstd.verification.pages.fresh_drawing import drawing_faults
from tesstd.verification.pages.reading import opened
from tesstd.verification.pages.wording import wordings
from tesstd.verification.releases import releases
from tesstd.version import __version__

EXAMPLE = data_folder("examples") / "simulated" / "cool-down"


def seconds_per_page(tests: int, folder: Path) -> tuple[int, list[float]]:
    submission = yaml.safe_load((EXAMPLE / "submission.yaml").read_bytes())
    test = submission["tests"][0] | {"file": str(EXAMPLE / submission["tests"][0]["file"])}
    (folder / "submission.yaml").write_text(yaml.safe_dump(submission | {"tests": [test] * tests}), "utf-8")
    assessment = assess_path(folder)
    pdf = make_certificate(assessment, Signatory.of(generate_key("Benchmark")), Options()).pdf
    bundle = verify_pdf(pdf, "benchmark.pdf", Trust()).bundle
    with opened(pdf) as pages:
        count = len(pages)
    seconds = []
    release = releases()[__version__]
    language = next(wordings(release, ENGLISH))
    for check in (drawing_faults, content_faults):
        start = time.perf_counter()
        assert check(pdf, assessment, bundle, release, language) == []
        seconds.append((time.perf_counter() - start) / count)
    return count, seconds


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        seconds_per_page(1, Path(scratch))
        (few, short), (many, long) = (seconds_per_page(tests, Path(scratch)) for tests in (5, 50))
    for name, before, after in zip(("Fresh drawing", "By content"), short, long, strict=True):
        print(f"{name}: a page of {many} takes {after / before:.2f} times as long as a page of {few} ({before:.2f} s).")
