"""The acceptance cases, which hold other people's files and so stay outside the project."""

import os
import subprocess
import sys

import pytest
from rig import CASES, needs_cases


@needs_cases
@pytest.mark.parametrize("group", ["2", "3", "4", "5", "9"])
def test_acceptance_cases_hold(group):
    environment = os.environ | {"TESSTD": f'"{sys.executable}" -m tesstd'}
    outcome = subprocess.run(
        [sys.executable, CASES.parent / "check", group], capture_output=True, text=True, env=environment
    )
    assert outcome.returncode == 0, outcome.stdout
