"""The acceptance cases, which hold other people's files and so stay outside the project.

Each goes through the functions of `check --sign`, but in this process, which spares three start-ups a case.
"""

import math
import runpy
from contextlib import chdir
from subprocess import CompletedProcess

import pandas as pd
import pytest
from click.testing import CliRunner
from rig import CASES, PASSWORD, declared_part, needs_cases

import tesstd
from tesstd.cli import tesstd as command_line

GROUPS = ("2", "3", "4", "5", "9", "10", "11", "12", "14", "21", "23", "24", "27")


def run_command(*words, cwd):
    with chdir(cwd):
        environment = {"TESSTD_KEY_PASSWORD": PASSWORD}
        outcome = CliRunner().invoke(command_line, list(map(str, words)), env=environment, catch_exceptions=False)
    return CompletedProcess(words, outcome.exit_code, outcome.stdout, outcome.stderr)


@pytest.fixture(scope="module")
def faults_of():
    faults = runpy.run_path(str(CASES.parent / "check"))["faults"]
    faults.__globals__["tesstd"] = run_command
    return faults


@pytest.mark.sampled(4)
@needs_cases
@pytest.mark.parametrize("case", [case.name for group in GROUPS for case in sorted(CASES.glob(f"{group}-*"))])
def test_an_acceptance_case_holds_and_is_certified_if_fit_to_sign(case, faults_of, keys, tmp_path):
    for ending in ("p12", "pem"):
        (tmp_path / f"laboratory.{ending}").write_bytes((keys / f"lab.{ending}").read_bytes())
    assert faults_of(CASES / case, tmp_path) == []


@needs_cases
def test_sensors_calibrated_together_still_have_their_noise():
    """The flow meter's part alone is 0.0143 W/K."""
    case = CASES / "4-uncertainty-same-reference"
    hour = pd.read_csv(case / "log.csv").iloc[-61:]
    drop = hour.Tc_in - hour.Tc_out
    index = tesstd.evaluate(case).tests[0].indices["ua"]
    assert declared_part(index) == pytest.approx(0.0143, abs=0.0002)
    expected = 2 * index.value * math.hypot(0.005, drop.sem() / drop.mean())
    assert index.expanded_uncertainty == pytest.approx(expected, rel=0.08)
