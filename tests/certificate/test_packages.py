"""A manufacturer's unsigned report, in the hands of a laboratory."""

import re

import pytest
import yaml
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st
from rig import EXAMPLES, ROOT, Bench, cooling

import tesstd
from tesstd.display.conformity import declarable_notes
from tesstd.workspace.app import create_app
from tesstd.workspace.folder import Folder


@pytest.fixture
def sent(bench, tmp_path_factory):
    """Its rig lies outside its folder, as in a workspace."""
    test = bench.add("cool-down", cooling(step=300))
    (bench.folder / "job").mkdir()
    (bench.folder / "log1.csv").rename(bench.folder / "job" / "log1.csv")
    (bench.folder / "my logo.png").write_bytes((EXAMPLES / "demo" / "logo.png").read_bytes())
    rig = {"format": 1, "name": "Works rig", "laboratory": {"logo": "my logo.png"}, "channels": test.pop("channels")}
    (bench.folder / "rig.yaml").write_text(yaml.safe_dump(rig))
    bench.data["rig"] = "../rig.yaml"
    submission = bench.write().rename(bench.folder / "job" / "submission.yaml")
    report = tmp_path_factory.mktemp("post") / "ET-300.pdf"
    return report, tesstd.report(submission, out=report), submission


def test_it_is_evaluated_and_certified_but_never_verified(sent, certify, keys, run):
    report, result, _ = sent
    assert tesstd.evaluate(report).to_dict() == result.to_dict()
    assert run("validate", report).exit_code == 0
    assert not tesstd.verify(report, trust=keys / "lab.pem").intact
    assert run("registry", "add", report, "--db", "r.db", "--trust", keys / "lab.pem").exit_code == 1
    certificate = certify(report)
    assert tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True).valid
    assert "This is a certificate" in run("evaluate", certificate.path).stderr


def test_one_without_its_inputs_or_cut_short_says_so(sent, run):
    report, _, submission = sent
    whole = report.read_bytes()
    assert run("report", submission, "--out", report, "--without-inputs").exit_code == 0
    assert "this PDF holds none" in run("evaluate", report).stderr
    report.write_bytes(whole[: len(whole) // 2])
    assert "damaged" in run("evaluate", report).stderr


def test_it_opens_as_a_job_once(sent, tmp_path_factory):
    report, result, _ = sent
    folder = Folder(tmp_path_factory.mktemp("laboratory"))
    client = TestClient(create_app(folder, "secret"), base_url="http://127.0.0.1/secret/")
    for _ in range(2):
        job = client.post("received", files={"report": (report.name, report.read_bytes())}).url.params["name"]
    assert [each.name for each in folder.documents()[0]] == [job]
    assert tesstd.evaluate(folder.path(job)).tests[0].indices == result.tests[0].indices
    assert "Works rig" not in client.get("new-job").text
    assert "damaged" in client.post("received", files={"report": ("log.pdf", b"t,T")}).text


def test_a_stored_one_still_opens():
    result = tesstd.evaluate(ROOT / "tests" / "formats" / "1" / "report-with-inputs.pdf")
    assert result.to_frame().value[0] == tesstd.evaluate(ROOT / "tests" / "formats" / "1").to_frame().value[0]


@settings(max_examples=6)
@given(st.sampled_from(["simple", "guard-band", "guarded"]), st.integers(150, 250))
def test_the_value_that_could_be_declared_passes_and_one_step_better_does_not(tmp_path_factory, rule, hundredths):
    bench = Bench(tmp_path_factory.mktemp("declared"))
    bench.store["volume"] = {"value": "300 L", "tolerance": "2 %"}
    test = bench.add("cool-down", cooling(hundredths / 100, step=600), decision_rule=rule)
    offered = float(re.search(r"rate ([\d.]+) W/K", declarable_notes(bench.evaluate())[0])[1])
    outcomes = []
    for declared in (offered, offered - 0.001):
        test["declared"] = {"ua": f"{declared:.3f} W/K"}
        outcomes.append(bench.evaluate().conformity.statements[0].outcome)
    assert [outcome == "pass" for outcome in outcomes] == [True, False]
