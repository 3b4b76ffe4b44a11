"""Certificates with a sound signature from a trusted laboratory, and something wrong beneath it."""

import copy
import io
import json
from dataclasses import replace

import pikepdf
import pytest
from pki import attachments, resign, verify_content
from rig import EXAMPLES, PASSWORD, ROOT, codes, cooling

import tesstd
from tesstd import limits
from tesstd.certificate import issuing
from tesstd.evaluation.assessment import assess_path
from tesstd.inputs import InputFile, Inputs
from tesstd.signatures.keys import open_key
from tesstd.signatures.signatory import Signatory

COOL_DOWN = (ROOT / "procedures" / "cool-down.yaml").read_text("utf-8")


@pytest.fixture
def forge(keys):
    key = open_key(keys / "lab.p12", PASSWORD)

    def verify(assessment, **options):
        pdf = issuing.make_certificate(assessment, Signatory.of(key), issuing.Options()).pdf
        assert verify_content(pdf, "c.pdf", trust=keys / "lab.pem").valid
        return verify_content(pdf, "c.pdf", trust=keys / "lab.pem", recompute=True, **options)

    return verify


@pytest.fixture
def honest(bench):
    bench.add("cool-down")
    return assess_path(bench.write())


def with_better_ua(assessment, **software):
    result = copy.deepcopy(assessment.result)
    result.tests[0].indices["ua"] = replace(result.tests[0].indices["ua"], value=1.5)
    result.software.update(software)
    return replace(assessment, result=result)


@pytest.mark.parametrize("example", ["et-300", "et-160", "et-1000/lossy.yaml"])
def test_an_honest_certificate_recomputes(forge, example):
    verification = forge(assess_path(EXAMPLES / example))
    assert (verification.recomputation, verification.findings) == ("same", [])


@pytest.mark.parametrize(
    ("software", "outcome"),
    [({}, "differs"), ({"version": "0.0.1"}, "differs"), ({"version": "9", "method": 9}, "other method")],
)
def test_a_doctored_result_is_found_and_told_from_another_method(forge, honest, software, outcome):
    verification = forge(with_better_ua(honest, **software))
    assert (verification.valid, verification.recomputation) == (False, outcome)
    assert "indices > ua > value is 1.5 and should be 2.0" in verification.findings[-1].message


def test_a_simulation_passed_off_as_a_measurement_is_found(forge, honest):
    assert codes(forge(replace(honest, result=replace(honest.result, simulated=False))).findings) == {"result_differs"}


@pytest.mark.parametrize("software", [{}, {"version": "0.0.1"}])
@pytest.mark.parametrize("where", ["everywhere", "first page"])
def test_doctored_pages_are_found(forge, honest, monkeypatch, where, software):
    honest.result.software.update(software)
    render = issuing.render

    def doctored(assessment, *others):
        false, output = pikepdf.open(io.BytesIO(render(with_better_ua(assessment), *others))), io.BytesIO()
        true = pikepdf.open(io.BytesIO(render(assessment, *others)))
        if where == "first page":
            false.pages[1:] = true.pages[1:]
        false.save(output)
        return output.getvalue()

    monkeypatch.setattr(issuing, "render", doctored)
    assert codes(forge(honest).findings) == {"pages_differ"}


def test_a_loosened_procedure_is_reported_and_fails_if_called_shipped(bench, forge, monkeypatch):
    loosened = COOL_DOWN.replace("minimum: 4 h", "minimum: 3 h")
    (bench.folder / "ours.yaml").write_text(loosened, "utf-8")
    entry = bench.add("ours.yaml", cooling(), window={"end": "3.5 h"})
    verification = forge(assess_path(bench.write()))
    assert (verification.valid, codes(verification.findings)) == (True, {"procedure_differs"})
    entry["procedure"], load = "cool-down", Inputs._load
    for text in (loosened, loosened.replace("version: 1", "version: 0")):
        swapped = InputFile("cool-down.yaml", "procedure", text.encode(), shipped=True)
        monkeypatch.setattr(
            Inputs,
            "_load",
            lambda self, name, role, shipped, file=swapped: file if shipped else load(self, name, role, shipped),
        )
        verification = forge(assess_path(bench.write()))
        assert (verification.valid, codes(verification.findings)) == (False, {"procedure_differs"})


def test_no_name_in_a_certificate_reaches_outside_it(bench, forge, tmp_path):
    bench.add("cool-down", file=str(bench.folder / "log1.csv"))
    bench.add("cool-down", file=f"../{bench.folder.name}/log2.csv")
    assessment = assess_path(bench.write())
    before = set(tmp_path.parent.iterdir())
    assert forge(assessment, extract=tmp_path / "out").valid
    assert (len(list((tmp_path / "out").glob("renamed-*"))), set(tmp_path.parent.iterdir()) - before) == (2, set())
    files = [file for file in assessment.submission.files if file.role != "log"]
    result = replace(assessment.result, inputs=[file for file in assessment.result.inputs if file.role != "log"])
    without_logs = replace(assessment, submission=replace(assessment.submission, files=files), result=result)
    assert codes(forge(without_logs).findings) == {"not_recomputable"}


def test_extracted_files_evaluate_to_the_same_result(bench, certify, run):
    bench.add("draw-off")
    certificate = certify(bench.write())
    assert run("verify", certificate.path, "--extract", "out").exit_code == 1
    assert tesstd.evaluate(bench.folder / "out") == certificate.result
    assert run("verify", certificate.path, "--extract", "out").exit_code == 2


def test_embedded_files_are_unpacked_only_up_to_the_limit(honest, bench, certify, keys, monkeypatch):
    contents = attachments(certify(bench.write()).path) | {"zeros": bytes(3 * limits.MB)}
    monkeypatch.setattr(limits, "PDF_UNPACKED_BYTES", 2 * limits.MB)
    pdf = resign(issuing.make_report(honest).pdf, contents, open_key(keys / "lab.p12", PASSWORD))
    assert "limit of 2 MB" in verify_content(pdf, "c.pdf").findings[0].message


def test_a_batch_carries_on_past_bad_inputs_and_sums_up(honest, bench, certify, run, keys):
    good = certify(bench.write()).path
    (bench.folder / "bad.pdf").write_bytes(good.read_bytes() + b"x")
    outcome = run("verify", good, "log1.csv", "bad.pdf", good, "--trust", keys / "lab.pem", "--recompute", "--json")
    assert (outcome.exit_code, [each["valid"] for each in json.loads(outcome.stdout)]) == (
        2,
        [True, False, False, True],
    )
    assert "4 in all: 2 verified, 1 unreadable, 1 not verified." in outcome.stderr
    assert "5 in all: 4 valid, 1 unreadable." in run("evaluate", ".", ".", "absent", ".", ".").stderr


def test_a_deviation_cannot_be_dropped_by_naming_another_release(bench, forge):
    bench.add("cool-down", deviations=["The tank was wrapped in a blanket."])
    assessment = assess_path(bench.write())
    result = copy.deepcopy(assessment.result)
    result.software["version"] = "0.0.1"
    result.tests[0].deviations.clear()
    assert codes(forge(replace(assessment, result=result)).findings) == {"result_differs"}
