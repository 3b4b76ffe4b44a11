"""Who may replace a certificate, and what a look-up says of a number."""

import json

import pytest
from pki import issue
from rig import PASSWORD, cooling

import tesstd
from tesstd.registry.lookup import look_up

CA, OTHER_CA = issue("CA", ca=True, reuse="root"), issue("CA", ca=True, reuse="stamp root")
KEYS = {
    "first": issue("Anna", CA, organisation="North", reuse="lab"),
    "colleague": issue("Ben", CA, organisation="North", reuse="stranger"),
    "rival": issue("Anna", CA, organisation="South", reuse="stranger"),
    "other CA": issue("Anna", OTHER_CA, organisation="North", reuse="stranger"),
    "self-signed": issue("Anna", organisation="North", reuse="stranger"),
}


@pytest.fixture
def signed(bench, run, tmp_path):
    """Certifies and registers."""
    trusted = (CA, OTHER_CA, KEYS["self-signed"])
    (tmp_path / "all.pem").write_bytes(b"".join(key.certificate_pem for key in trusted))
    for name, key in KEYS.items():
        (tmp_path / f"{name}.p12").write_bytes(key.to_pkcs12(PASSWORD))
    bench.add("cool-down", cooling(step=300))

    def sign(key, number, *options, register=True):
        made = run(
            "certify", bench.write(), "--key", f"{key}.p12", "--out", "c.pdf", "--force", "--number", number, *options
        )
        return add(run) if register and not made.exit_code else made

    return sign


def add(run, *options):
    return run("registry", "add", "c.pdf", "--db", "r.db", "--trust", "all.pem", *options)


def status(tmp_path, number):
    return look_up(tmp_path / "r.db", number).standing.status


@pytest.mark.sampled(1)
@pytest.mark.parametrize("key", KEYS)
def test_only_the_same_laboratory_can_replace_its_certificate(signed, tmp_path, key):
    signed("first", "A-1")
    signed(key, "A-2", "--supersedes", "A-1")
    assert status(tmp_path, "A-1") == ("superseded" if key in ("first", "colleague") else "current")


@pytest.mark.thorough
def test_a_replacement_that_comes_first_supersedes_too(signed, tmp_path):
    signed("colleague", "A-2", "--supersedes", "A-1")
    signed("first", "A-1")
    assert status(tmp_path, "A-1") == "superseded"


@pytest.mark.thorough
def test_the_keeper_or_the_old_key_can_vouch_for_a_new_key(signed, run, tmp_path):
    signed("first", "A-1")
    signed("first", "B-1")
    assert "another key" in signed("self-signed", "A-2", "--supersedes", "A-1", "--db", "r.db", register=False).stderr
    assert "--same-laboratory" in add(run).stdout
    assert "It supersedes A-1" in " ".join(add(run, "--same-laboratory").stdout.split())
    signed("self-signed", "B-2", "--supersedes", "B-1", "--approver", "Anna", register=False)
    assert run("approve", "c.pdf", "--key", "first.p12", "--out", "c.pdf", "--force").exit_code == 0
    add(run)
    assert [status(tmp_path, number) for number in ("A-1", "B-1")] == ["superseded", "superseded"]


@pytest.mark.thorough
def test_another_laboratory_can_neither_replace_a_number_nor_is_barred_from_it(signed, bench, tmp_path):
    signed("first", "A-1")
    assert "already issued" in signed("colleague", "A 1", "--db", "r.db").stderr
    bench.data["laboratory"]["name"] = "South"
    assert "from this laboratory" in signed("rival", "S-1", "--supersedes", "A-1", "--db", "r.db").stderr
    assert signed("rival", "A-1", "--db", "r.db").exit_code == 0
    both = look_up(tmp_path / "r.db", "a-1")
    assert (both.standing, [each.laboratory for each in both.certificates]) == (None, ["Example Laboratory", "South"])
    (one,) = look_up(tmp_path / "r.db", f"tesstd:A-1:{both.certificates[1].result_sha256}").certificates
    assert one.laboratory == "South"


@pytest.mark.thorough
def test_another_result_under_a_registered_number_conflicts(signed, bench, run, tmp_path):
    signed("first", "A:1")
    bench.data["product"]["model"] = "Other"
    signed("first", "A:1", register=False)
    checked = run("verify", "c.pdf", "--trust", "all.pem", "--db", "r.db", "--json")
    found = json.loads(checked.stdout)
    assert (checked.exit_code, found["valid"], found["standing"]["status"]) == (1, True, "conflicting")
    assert status(tmp_path, f"tesstd:A:1:{found['result_sha256']}") == "conflicting"
    assert [status(tmp_path, text) for text in (" No. a:1 ", "A:2")] == ["current", "unregistered"]
    assert look_up(None, "A:1").standing.status == "not checked"


def test_an_unregistered_certificate_on_a_registered_log_says_so(signed, bench, tmp_path):
    signed("first", "A-1")
    bench.data["product"]["model"] = "Other"
    signed("rival", "S-1", register=False)
    standing = tesstd.verify(tmp_path / "c.pdf", trust=tmp_path / "all.pem", db=tmp_path / "r.db").standing
    assert (standing.status, standing.reservation_codes[0]) == ("unregistered", "shared_log")
