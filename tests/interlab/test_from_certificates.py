"""`interlab` and `collect`, on the same certificates and registry."""

import json
import math
import shutil
from dataclasses import replace

import pytest
import yaml
from click.testing import CliRunner
from rig import PASSWORD, Bench, cooling

import tesstd
from tesstd.cli import tesstd as command_line
from tesstd.errors import InputError
from tesstd.interlab.certificates import from_certificates
from tesstd.interlab.scoring import Stated, score_round
from tesstd.ranking.certified import Certified, CertifiedTest

STATED = ("--index", "ua", "--assigned", "2 W/K", "--assigned-uncertainty", "0.02 W/K")


@pytest.fixture(scope="module")
def issued(tmp_path_factory, keys):
    """Two laboratories' certificates for stores that lose 2.0 and 2.4 W/K, over 12 and 24 h, and a registry of them."""
    folder = tmp_path_factory.mktemp("issued")
    for name, ua, hours in (("North", 2.0, 12), ("South", 2.4, 24)):
        bench = Bench(folder)
        bench.data["laboratory"]["name"] = name
        bench.add("cool-down", cooling(ua, hours))["channels"]["ambient"]["standard_uncertainty"] = "0.2 K"
        tesstd.certify(
            bench.write(), key=keys / "lab.p12", password=PASSWORD, out=folder / f"{name}.pdf", number=name[0] + "-17"
        )
    words = ["registry", "add", *sorted(folder.glob("*.pdf")), "--db", folder / "r.db", "--trust", keys / "lab.pem"]
    assert CliRunner().invoke(command_line, list(map(str, words))).exit_code == 0
    return folder


def test_a_registry_is_scored_across_durations(run, issued):
    data = json.loads(run("interlab", "--db", issued / "r.db", *STATED, "--json").stdout)
    north, south = data["results"]
    assert (north["laboratory"], data["simulated"], data["unit"]) == ("North", True, "W/K")
    assert south["e_n"] == pytest.approx(0.4 / math.hypot(south["expanded_uncertainty"], 0.02), rel=0.01)
    # The store's own sensors declared no uncertainty.
    assert (north["signals"]["e_n"], south["signals"]["e_n"]) == ("acceptable", "inconclusive")
    codes = {each["code"] for each in data["warnings"]}
    assert {"signer_shared", "uncertainty_partial"} <= codes
    assert not any("duration" in each["message"] for each in data["warnings"])


def test_an_omitted_laboratory_is_listed(run, issued):
    printed = run("interlab", "--db", issued / "r.db", *STATED, "--omit", "S-17", "--model", "et 300").stdout
    assert "1 laboratory" in printed
    assert "South (Certificate S-17): it was omitted on request" in printed


@pytest.fixture(scope="module")
def results(issued):
    return [json.dumps(tesstd.verify(issued / f"{name}.pdf").result) for name in ("North", "South")]


@pytest.fixture
def pair(results):
    return [
        CertifiedTest(number=f"C{number}", fingerprint=str(number), result=json.loads(text), position=1)
        for number, text in enumerate(results)
    ]


def compared(tests):
    stated = Stated(assigned="2 W/K", assigned_uncertainty="1 %")
    return score_round(from_certificates(Certified(tests, []), "ua"), "ua", stated)


@pytest.mark.parametrize(
    ("part", "change", "code"),
    [
        ("test", {"procedure": "heat-loss"}, "procedures_differ"),
        ("test", {"parameters": {"standby": "1 h"}}, "procedures_differ"),
        ("test", {"origin": "measured"}, "origins_differ"),
        ("product", {"model": "ET-500"}, "items_differ"),
        ("laboratory", {"name": "NORTH"}, "laboratory_twice"),
    ],
)
def test_unlike_results_are_refused(pair, part, change, code):
    (pair[1].test if part == "test" else pair[1].result[part]).update(change)
    with pytest.raises(InputError) as raised:
        compared(pair)
    assert raised.value.faults[0].code == code


def test_one_log_under_two_names_is_refused(pair):
    copy = replace(pair[0], result=pair[0].result | {"laboratory": {"name": "West"}})
    with pytest.raises(InputError, match="very same logs"):
        compared([*pair, copy])


def test_other_conditions_and_deviations_are_warned_of(pair):
    pair[1].test["terms"]["excess"]["value"] = 25.0
    pair[1].test["deviations"] = ["The ambient temperature was noted by hand."]
    messages = " ".join(each.message for each in compared(pair).warnings)
    assert "ambient ranges from 25.00 K" in messages
    assert "declared by South" in messages


def test_collected_results_serve_a_submission(run, issued, keys, bench):
    outcome = run("collect", issued / "North.pdf", "--trust", keys / "lab.pem", "--out", "ours.yaml")
    assert outcome.exit_code == 0
    bench.add("cool-down")
    bench.data["references"] = "ours.yaml"
    own = bench.evaluate().comparisons[0]
    assert (own.name, own.citation, own.origin) == ("Example Tanks ET-300", "North", "simulated")
    assert own.indices["ua"].value == pytest.approx(2.0, abs=0.005)
    assert {each.id: each.status for each in own.conditions} == {"volume": "same", "excess": "same"}
    assert "Certificate N-17" in own.full_citation


def test_an_anonymous_file_names_no_product_and_no_certificate(run, issued, tmp_path):
    outcome = run("collect", "--db", issued / "r.db", "--anonymous", "--index", "ua", "--out", "ours.yaml")
    text = (tmp_path / "ours.yaml").read_text("utf-8")
    assert not any(word in text for word in ("Example Tanks", "ET-300", "-17"))
    assert len({store["name"] for store in yaml.safe_load(text)["stores"]}) == 2
    assert "S-17" in outcome.stdout


def test_what_does_not_verify_or_was_withdrawn_stays_out(run, issued, keys, tmp_path):
    outcome = run("collect", issued / "North.pdf", "--trust", keys / "stranger.pem", "--out", "ours.yaml")
    assert (outcome.exit_code, (tmp_path / "ours.yaml").exists()) == (1, False)
    shutil.copy(issued / "r.db", tmp_path)
    assert run("registry", "withdraw", "N-17", "--db", "r.db", "--reason", "A faulty sensor").exit_code == 0
    assert "N-17, as it is withdrawn" in run("collect", "--db", "r.db", "--out", "ours.yaml").stderr
    assert [store["source"] for store in yaml.safe_load((tmp_path / "ours.yaml").read_bytes())["stores"]] == [
        "Certificate S-17"
    ]
    assert "not a certificate" in run("collect", "ours.yaml", "--out", "more.yaml").stderr
