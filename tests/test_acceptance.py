"""The acceptance cases, which hold other people's files and so stay outside the project."""

import math
import os
import subprocess
import sys

import pandas as pd
import pytest
from rig import CASES, declared_part, needs_cases

import tesstd

WITHOUT_NOISE = "4-uncertainty-same-reference: U(ua)"


@needs_cases
@pytest.mark.parametrize("group", ["2", "3", "4", "5", "9", "10", "11", "12"])
def test_acceptance_cases_hold(group):
    environment = os.environ | {"TESSTD": f'"{sys.executable}" -m tesstd'}
    outcome = subprocess.run(
        [sys.executable, CASES.parent / "check", group], capture_output=True, text=True, env=environment
    )
    *faults, summary = outcome.stdout.splitlines()
    assert "cases hold" in summary
    assert [fault for fault in faults if not fault.startswith(WITHOUT_NOISE)] == []


@needs_cases
def test_sensors_calibrated_together_still_have_their_noise():
    """The case expects 0.0143 W/K, which is the flow meter's part alone."""
    case = CASES / "4-uncertainty-same-reference"
    hour = pd.read_csv(case / "log.csv").iloc[-61:]
    drop = hour.Tc_in - hour.Tc_out
    index = tesstd.evaluate(case).tests[0].indices["ua"]
    assert declared_part(index) == pytest.approx(0.0143, abs=0.0002)
    expected = 2 * index.value * math.hypot(0.005, drop.sem() / drop.mean())
    assert index.expanded_uncertainty == pytest.approx(expected, rel=0.08)
