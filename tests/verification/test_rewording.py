"""Rewording a message takes its definition and its translations, and leaves every certificate as it was."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from rig import PASSWORD, ROOT, cooling, pdf_pages

from tesstd.verification.releases import releases
from tesstd.version import LAYOUT_VERSION

# A caption, a column head, a verdict, a finding, a chart's label, a row's label and a published store's neighbour.
REWORDED = {
    "Place of test": "Where it was tested",
    "Limit set by": "Author of the limit",
    "The test met the conditions of its procedure.": "All conditions are met.",
    "Temperature in {unit}": "Temperature ({unit})",
    "Overall": "In all",
    "Fully mixed store": "Stirred store",
    "estimated from the log": "from the readings",
    "ambient temperature": "room temperature",
}
REWORDED_GERMAN = {"Prüfort": "Ort der Prüfung", "Umgebungstemperatur": "Raumtemperatur"}
CHECK = """
import json, os, sys, tesstd
checks = [tesstd.verify(path, recompute=True) for path in sys.argv[3:]]
new = tesstd.certify(
    sys.argv[1], key=sys.argv[2], password=os.environ["TESSTD_KEY_PASSWORD"], out="new.pdf", language="de"
)
checks.append(tesstd.verify(new.path, recompute=True))
print(json.dumps([[each.recomputation, each.pages] for each in checks]))
"""


def replace_in(paths, replacements):
    for old, new in replacements.items():
        holders = [path for path in paths if f'"{old}"' in path.read_text("utf-8")]
        assert holders, old
        for path in holders:
            path.write_text(path.read_text("utf-8").replace(f'"{old}"', f'"{new}"'), "utf-8")


@pytest.fixture
def reworded(tmp_path):
    copy = tmp_path / "reworded"
    for folder in ("tesstd", "languages", "procedures", "reference_results", "releases", "schemas"):
        shutil.copytree(ROOT / folder, copy / folder)
    replace_in(list((copy / "tesstd").rglob("*.py")), REWORDED)
    replace_in([copy / "languages" / "de.po"], REWORDED_GERMAN)
    return copy


@pytest.mark.thorough
def test_old_and_new_certificates_are_identical_after_rewording(reworded, bench, certify, keys):
    bench.add("cool-down", cooling())
    submission = bench.write()
    todays = certify(submission, language="de").path
    samples = (ROOT / "tests" / "releases").glob("*/*.pdf")
    old = [path for path in samples if releases()[path.parent.name].layout == LAYOUT_VERSION]
    command = [sys.executable, "-c", CHECK, submission, keys / "lab.p12", todays, *old]
    environment = os.environ | {"PYTHONPATH": str(reworded), "TESSTD_KEY_PASSWORD": PASSWORD}
    printed = subprocess.run(command, cwd=reworded, env=environment, capture_output=True, check=True).stdout
    assert old
    assert json.loads(printed) == [["same", "identical"]] * (len(old) + 2)
    assert re.search("Ort der Prüfung.*Raumtemperatur", " ".join(pdf_pages(reworded / "new.pdf")), re.DOTALL)
    assert "Prüfort" in " ".join(pdf_pages(todays))
