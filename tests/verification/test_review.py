import json
import shutil
from dataclasses import replace
from datetime import UTC, datetime

import pytest
import yaml
from rig import CASES, ROOT, cooling, needs_cases

import tesstd
from tesstd import resources
from tesstd.evaluation import assessment
from tesstd.inputs import Inputs
from tesstd.submission.dates import check_dates
from tesstd.verification import releases as records
from tesstd.verification import review


@pytest.fixture
def amend(tmp_path, monkeypatch):
    """Stands for a later release, whose cool-down procedure is this one's after a change."""

    def release(change):
        later = tmp_path / "later" / "procedures"
        shutil.copytree(ROOT / "procedures", later)
        shutil.copytree(ROOT / "reference_results", later.parent / "reference_results")
        (later / "superseded" / "today").mkdir()
        shutil.copy(later / "cool-down.yaml", later / "superseded" / "today")
        procedure = yaml.safe_load((later / "cool-down.yaml").read_bytes()) | {"version": 99}
        change(procedure)
        (later / "cool-down.yaml").write_text(yaml.safe_dump(procedure, sort_keys=False))
        for module in (resources, records):
            monkeypatch.setattr(module, "data_folder", lambda name: later if name == "procedures" else ROOT / name)

    return release


@pytest.fixture
def pdf(bench, certify):
    for layer in bench.add("cool-down")["channels"]["layers"]:
        layer["standard_uncertainty"] = "0.5 K"
    return certify(bench.write()).path


def longer(procedure):
    procedure["conditions"]["duration"]["minimum"] = "48 h"


def skipping(share):
    def change(procedure):
        procedure["phases"] = {
            "late": {"title": "Late", "measure": "settled_part", "with": {"phase": "whole", "skipping": share}}
        }
        procedure["indices"]["ua"]["with"]["phase"] = "late"

    return change


def test_a_certificate_of_today_is_upheld_without_a_second_evaluation(pdf, monkeypatch):
    monkeypatch.setattr(review, "assess", None)
    found = tesstd.verify(pdf, recompute=True).review
    assert (found.outcome, found.reasons) == ("upheld", [])
    assert "still today's" in found.scope[0]
    assert tesstd.verify(pdf).review is None


def test_a_change_within_the_uncertainty_upholds_it(pdf, amend):
    amend(skipping("10 %"))
    found = tesstd.verify(pdf, recompute=True).review
    assert found.outcome == "upheld"
    assert "held to version 99" in found.scope[0]


@pytest.mark.parametrize(
    ("change", "says"),
    [
        (longer, "Duration (duration)"),
        (lambda procedure: procedure["channels"]["required"].append("charge_inlet"), "refuse its files"),
    ],
)
def test_a_doubted_certificate_still_verifies_and_is_said_to_be_doubted(pdf, keys, amend, run, change, says):
    amend(change)
    words = ("verify", pdf, "--trust", keys / "lab.pem", "--recompute")
    shown, data = run(*words), json.loads(run(*words, "--json").stdout)
    assert (shown.exit_code, data["valid"], data["recomputation"]) == (0, True, "same")
    assert data["review"]["outcome"] == "doubted"
    assert says in data["review"]["reasons"][0]
    assert says in shown.stdout
    assert shown.stdout.splitlines()[-1].startswith("Verified, but DOUBTED.")


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"value": 2.5}, "outside the uncertainty"),
        ({"value": 2.5, "expanded_uncertainty": 0.9}, "outside the uncertainty"),
        ({"value": None, "reason": "it is unknown"}, "no longer computed"),
        ({"caveat": "unreliable"}, "without reservation, but is unreliable"),
        ({"meaningless": True}, "uncertainty is too large"),
    ],
)
def test_a_headline_that_no_longer_holds_is_doubted(pdf, amend, monkeypatch, change, says):
    def assess(submission):
        found = assessment.assess(submission)
        indices = found.result.tests[0].indices
        indices["ua"] = replace(indices["ua"], **change)
        return found

    amend(lambda procedure: None)
    monkeypatch.setattr(review, "assess", assess)
    (reason,) = tesstd.verify(pdf, recompute=True).review.reasons
    assert says in reason


def test_dates_are_held_to_the_day_of_issue_and_not_to_the_day_of_the_check(bench, certify, monkeypatch):
    bench.add("cool-down", date="2026-03-14")
    path = certify(bench.write()).path
    monkeypatch.setattr(Inputs.today, "func", lambda _: datetime(2020, 1, 1).date())
    assert tesstd.verify(path, recompute=True).review.outcome == "upheld"


def test_an_impossible_date_that_its_release_did_not_look_for_is_a_doubt(bench, certify, monkeypatch):
    bench.add("cool-down", date=f"14.03.{datetime.now(UTC).year + 5}")
    with monkeypatch.context() as earlier:
        earlier.setattr("tesstd.submission.entry.check_dates", lambda *given: (check_dates(*given)[0], []))
        path = certify(bench.write()).path
    assert tesstd.verify(path, recompute=True).review is None
    today = records.releases()[tesstd.__version__]
    unaware = replace(today, finding_codes=today.finding_codes - {"date_in_future"})
    monkeypatch.setitem(records.releases(), tesstd.__version__, unaware)
    monkeypatch.setattr("tesstd.verification.pages.LAYOUT_VERSION", today.layout + 1)
    found = tesstd.verify(path, recompute=True)
    assert (found.recomputation, found.review.outcome) == ("same", "doubted"), found.findings
    assert "in the future" in found.review.reasons[0]


def test_the_review_of_an_own_procedure_says_how_little_it_covers(bench, certify):
    shutil.copy(ROOT / "tests" / "formats" / "1" / "overnight.yaml", bench.folder)
    bench.add("cool-down", cooling(hours=14))["procedure"] = "overnight.yaml"
    found = tesstd.verify(certify(bench.write()).path, recompute=True).review
    assert found.outcome == "upheld"
    assert "own procedure has no newer version" in found.scope[0]


def test_a_caveat_that_release_0_1_left_out_is_a_doubt():
    found = tesstd.verify(ROOT / "tests" / "releases" / "0.1.0" / "unmarked-loss-rate.pdf", recompute=True)
    assert found.review.outcome == "doubted"


def test_a_doubted_file_is_not_ranked_and_the_web_page_says_so(pdf, keys, amend, run):
    from tesstd.signatures.trust_files import TrustFiles
    from tesstd.web import jobs

    amend(longer)
    outcome = run("compare", pdf, "--trust", keys / "lab.pem", "--index", "ua", "--json")
    ranking = json.loads(outcome.stdout)
    assert ranking["groups"] == []
    assert "doubted" in ranking["left_out"][0]["reason"]
    settings = jobs.Settings(trust=TrustFiles((keys / "lab.pem",)), db=None)
    page = jobs.verification_page({"a.pdf": pdf.read_bytes()}, {}, settings).content.decode()
    assert "Verified, but doubted" in page
    assert "Duration (duration)" in page


def test_a_registry_is_reviewed_once_by_each_release(pdf, keys, amend, run, monkeypatch):
    def listed():
        (entry,) = json.loads(run("registry", "list", "--db", "r.db", "--json").stdout)["certificates"]
        return entry["status"], entry["review"]

    assert run("registry", "add", pdf, "--db", "r.db", "--trust", keys / "lab.pem").exit_code == 0
    assert listed() == ("current", "upheld")
    amend(longer)
    with monkeypatch.context() as later:
        for module in ("reviewing", "changes"):
            later.setattr(f"tesstd.registry.{module}.__version__", "99.0.0")
        assert "registry review" in run("compare", "--db", "r.db", "--index", "ua").stderr
        outcome = run("registry", "review", "--db", "r.db")
        assert (outcome.exit_code, outcome.stderr) == (0, "1 in all: 1 doubted.\n")
        assert "Duration (duration)" in outcome.stdout
    monkeypatch.setattr("tesstd.verification.checking.verify_pdf", None)
    (entry,) = json.loads(run("registry", "review", "--db", "r.db", "--json").stdout)["certificates"]
    assert (entry["outcome"], listed()) == ("doubted", ("doubted", "doubted"))
    assert "DOUBTED" in run("registry", "list", "--db", "r.db").stdout
    ranking = run("compare", "--db", "r.db", "--index", "ua")
    assert (ranking.exit_code, "doubted" in ranking.stdout) == (1, True)


@needs_cases
def test_a_day_of_draws_that_was_certified_as_a_cool_down_is_doubted():
    found = tesstd.verify(CASES / "10-measured-old-certificate-doubted" / "certificate.pdf", recompute=True)
    assert (found.recomputation, found.review.outcome) == ("same", "doubted")
