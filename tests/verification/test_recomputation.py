"""Certificates with a sound signature from a trusted laboratory, and something wrong beneath it."""

import copy
import json
from dataclasses import replace

import pandas as pd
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
from tesstd.verification.facts import differences
from tesstd.verification.releases import releases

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


@pytest.mark.parametrize("example", ["et-160", "et-1000/lossy.yaml"])
def test_an_honest_certificate_recomputes(forge, example):
    verification = forge(assess_path(EXAMPLES / example))
    assert (verification.recomputation, verification.pages, verification.findings) == ("same", "identical", [])


def test_a_doctored_result_is_found_and_the_true_value_shown(forge, honest):
    verification = forge(with_better_ua(honest))
    assert (verification.valid, verification.recomputation) == (False, "differs")
    assert "indices > ua > value is 1.5 and should be 2.0" in verification.findings[-1].message
    assert verification.headlines[0].value == pytest.approx(2.0, abs=0.01)


@pytest.mark.parametrize("software", [{"version": "0.2.1"}, {"version": "9", "method": 9}, {"method": 1}])
def test_a_release_that_we_do_not_know_is_never_the_same(forge, honest, software):
    honest.result.software.update(software)
    verification = forge(honest)
    assert (verification.recomputation, codes(verification.findings)) == ("differs", {"unknown_release"})


def test_a_signed_invalid_test_does_not_verify_even_without_recomputing(bench, keys, monkeypatch):
    bench.add("cool-down", window={"end": "3.5 h"})
    monkeypatch.setattr(issuing, "refuse_unless_certifiable", lambda _: None)
    signatory = Signatory.of(open_key(keys / "lab.p12", PASSWORD))
    pdf = issuing.make_certificate(assess_path(bench.write()), signatory, issuing.Options()).pdf
    assert codes(verify_content(pdf, "c.pdf", trust=keys / "lab.pem").findings) == {"test_invalid"}


def test_a_signed_guess_does_not_verify(bench, forge, monkeypatch):
    frame = cooling(step=600)
    frame["t"] = (pd.Timestamp("2026-03-04") + pd.to_timedelta(frame.t, "s")).dt.strftime("%d/%m/%Y %H:%M:%S")
    del bench.add("cool-down", frame)["channels"]["time"]
    monkeypatch.setattr(issuing, "refuse_unless_certifiable", lambda _: None)
    assert codes(forge(assess_path(bench.write())).findings) == {"rests_on_guess"}


@pytest.fixture
def facts(bench):
    """The differences of a result from itself, after a change to its JSON."""
    entry = bench.add("cool-down", deviations=["The tank was wrapped in a blanket."])
    entry["channels"]["ambient"] |= {"tolerance": "1 K", "unit": "degC"}
    entry["channels"]["layers"][0]["tolerance"] = "0.2 K"
    (bench.folder / "log1.csv").write_text(cooling().assign(ambient=[20] * 9 + [0] + [20] * 711).to_csv(index=False))
    assessment = assess_path(bench.write())

    def after(change):
        signed = assessment.result.to_dict()
        change(signed["tests"][0])
        return [str(each) for each in differences(signed, assessment, releases()[tesstd.__version__])]

    return after


def test_facts_are_matched_by_id_in_any_order_and_wording(facts):
    def shuffle(test):
        for items in (test["conditions"], test["indices"]["ua"]["budget"], test["indices"]["ua"]["undeclared"]):
            assert len(items) > 1
            items.reverse()
        test["findings"][0]["message"] = test["indices"]["ua"]["budget"][0]["declared"] = "Other words"

    assert facts(shuffle) == []


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda test: test["deviations"].clear(), "deviations"),
        (lambda test: test.update(deviations=["Nothing to speak of."]), "wrapped in a blanket"),
        (lambda test: test["findings"].clear(), "sensor_dropout"),
        (lambda test: test["indices"].update(note=test["indices"]["ua"]), "indices > note"),
        (lambda test: test["indices"]["ua"].update(title="Standing loss"), "title"),
        (lambda test: test["indices"]["ua"].update(undeclared=[]), "undeclared"),
        (lambda test: test["indices"]["ua"]["budget"].pop(0), "budget"),
        (lambda test: test["indices"]["ua"].pop("caveat"), "caveat"),
        (lambda test: test["label"].update(indicative_because=" "), "indicative_because"),
        (lambda test: test["comparisons"][0]["indices"]["ua"].update(value=9.0), "comparisons"),
        (lambda test: test["log"].update(started="2020-01-01T00:00:00"), "started"),
        (lambda test: test.update(approved=True), "approved"),
    ],
)
def test_no_fact_can_be_changed_dropped_or_added(facts, change, said):
    assert said in " ".join(facts(change))


def test_a_simulation_passed_off_as_a_measurement_is_found(forge, honest):
    assert codes(forge(replace(honest, result=replace(honest.result, simulated=False))).findings) == {"result_differs"}


def test_a_loosened_procedure_is_reported_and_fails_if_called_shipped(bench, forge, monkeypatch):
    loosened = COOL_DOWN.replace("minimum: 4 h", "minimum: 3 h")
    (bench.folder / "ours.yaml").write_text(loosened, "utf-8")
    entry = bench.add("ours.yaml", cooling(), window={"end": "3.5 h"})
    verification = forge(assess_path(bench.write()))
    assert (verification.valid, codes(verification.findings)) == (True, {"procedure_differs"})
    entry["procedure"], load = "cool-down", Inputs._load
    swapped = InputFile("cool-down.yaml", "procedure", loosened.encode(), shipped=True)
    with monkeypatch.context() as patch:
        patch.setattr(
            Inputs, "_load", lambda self, name, *rest: swapped if name == swapped.name else load(self, name, *rest)
        )
        assessment = assess_path(bench.write())
    verification = forge(assessment)
    assert codes(verification.findings) == {"procedure_differs", "result_differs"}
    assert "invalid test" in verification.headlines[0].text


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
    pdf = resign(issuing.make_report(honest, with_inputs=False).pdf, contents, open_key(keys / "lab.p12", PASSWORD))
    with pytest.raises(tesstd.InputError, match="limit of 2 MB"):
        verify_content(pdf, "c.pdf")


@pytest.mark.thorough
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
