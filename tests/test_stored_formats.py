"""What earlier releases wrote, and what users wrote for them, must open in this one."""

import json

import pytest
from jsonschema import Draft202012Validator
from rig import ROOT

import tesstd
from tesstd.documents.schema import load_schema
from tesstd.inputs import Inputs
from tesstd.procedure.profiles import find_profile

FORMATS = sorted((ROOT / "tests" / "formats").iterdir())


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_a_stored_submission_gives_its_stored_result(folder):
    stored = json.loads((folder / "result.json").read_bytes())
    Draft202012Validator(load_schema("result")).validate(stored)
    result = tesstd.evaluate(folder)
    assert result.verdict == stored["verdict"]
    for test, earlier in zip(result.to_dict()["tests"], stored["tests"], strict=True):
        assert earlier.keys() <= test.keys()
        for name, index in earlier["indices"].items():
            now = test["indices"][name]
            assert (now["value"], now["unit"]) == (pytest.approx(index["value"]), index["unit"])
            # Later versions of a procedure add lines to a budget, and keep those that were declared.
            lines = {line["input"]: line["standard_uncertainty"] for line in now["budget"]}
            assert all(lines[line["input"]] == pytest.approx(line["standard_uncertainty"]) for line in index["budget"])


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_a_stored_certificate_is_intact_and_recomputes(folder):
    """Its key will expire one day, so trust is not asked for."""
    verification = tesstd.verify(folder / "certificate.pdf", recompute=True)
    assert (verification.intact, verification.recomputation) == (True, "same"), verification.findings
    assert verification.result == json.loads((folder / "result.json").read_bytes())


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_a_stored_rig_file_opens(folder):
    result = tesstd.evaluate(folder / "submission-with-rig.yaml")
    assert (result.laboratory["name"], result.rig.name) == ("Example Laboratory", "Rig 1")
    assert [(each.id, each.certificate, each.correction) for each in result.rig.instruments] == [
        ("PT-01", "K-2", "-0.02 K"),
        ("Chain", "K-3", None),
    ]


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_a_stored_draw_profile_opens(folder):
    assert find_profile("profile.yaml", Inputs(folder)).draws[0].volume == pytest.approx(0.18)
