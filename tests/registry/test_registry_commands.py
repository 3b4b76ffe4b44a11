import csv
import gzip
import importlib
import io
import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from rig import PASSWORD, ROOT, Bench, cooling, held_hot

import tesstd
from tesstd.evaluation.assessment import assess_path
from tesstd.signatures.keys import generate_key
from tesstd.spreadsheets.tables import to_csv

SAMPLE = ROOT / "tests" / "formats" / "1" / "registry.sqlite.gz"


@pytest.fixture(scope="module")
def issued(tmp_path_factory, keys):
    """A folder of certificates. `rival` ones are signed by another trusted key of the same name."""
    folder = tmp_path_factory.mktemp("issued")
    rival = generate_key("Example Laboratory")
    (folder / "rival.p12").write_bytes(rival.to_pkcs12(PASSWORD))
    (folder / "rival.pem").write_bytes(rival.certificate_pem)
    for name, number, supersedes, maker, procedure, frame in (
        ("old", "A-1", None, "Müller 100%", "cool-down", None),
        ("new", "A-2", "A-1", "Müller 100%", "cool-down", None),
        ("clash", "A-1", None, "Other", "cool-down", None),
        ("labelled", "B-1", None, "=1+1", "standing-loss", held_hot()),
        ("rival", "R-1", "A-1", "Rival", "cool-down", None),
        ("rival-twin", "A-1", None, "Rival", "cool-down", None),
    ):
        bench = Bench(folder)
        bench.data["product"]["manufacturer"] = maker
        frame = cooling(2.2) if maker == "Rival" else frame
        bench.add(procedure, frame)
        key = folder / "rival.p12" if "rival" in name else keys / "lab.p12"
        out = folder / f"{name}.pdf"
        tesstd.certify(bench.write(), key=key, password=PASSWORD, out=out, number=number, supersedes=supersedes)
    return folder


@pytest.fixture
def trust(issued, keys):
    return "--trust", keys / "lab.pem", "--trust", issued / "rival.pem"


@pytest.fixture
def add(run, issued, trust):
    return lambda *names: run("registry", "add", *(issued / f"{name}.pdf" for name in names), "--db", "r.db", *trust)


@pytest.fixture
def listed(run):
    def statuses(*filters):
        found = json.loads(run("registry", "list", "--db", "r.db", "--json", *filters).stdout)["certificates"]
        return {each["number"]: each["status"] for each in found}

    return statuses


def test_a_certificate_comes_back_whole_and_adding_it_again_changes_nothing(run, add, issued, tmp_path):
    assert add("old").exit_code == 0
    before = (tmp_path / "r.db").read_bytes()
    again = add("old")
    assert (again.exit_code, again.stderr) == (0, "1 in all: 1 already registered.\n")
    assert run("registry", "get", "A-1", "--db", "r.db", "--out", "back.pdf").exit_code == 0
    assert (tmp_path / "back.pdf").read_bytes() == (issued / "old.pdf").read_bytes()
    assert (tmp_path / "r.db").read_bytes() == before


def test_a_batch_carries_on_past_bad_files(add, issued, listed):
    (issued / "changed.pdf").write_bytes((issued / "new.pdf").read_bytes() + b"\n% more")
    outcome = add("missing", "changed", "old", "clash")
    assert outcome.exit_code == 2
    assert outcome.stderr.endswith("4 in all: 2 refused, 1 unreadable, 1 added.\n")
    assert "another certificate numbered A-1" in outcome.stderr
    assert listed() == {"A-1": "current"}


def test_an_untrusted_certificate_is_neither_added_nor_ranked(run, issued, keys, listed):
    given = issued / "old.pdf", "--trust", keys / "stranger.pem"
    assert run("registry", "add", *given, "--db", "r.db").exit_code == 1
    assert listed() == {}
    outcome = run("compare", *given, "--index", "ua")
    assert outcome.exit_code == 1
    assert "not a valid certificate" in outcome.stdout


def test_a_signed_but_doctored_result_is_refused(run, bench, keys, certify, listed, monkeypatch):
    bench.add("cool-down")
    assessment = assess_path(bench.write())
    object.__setattr__(assessment.result.tests[0].indices["ua"], "value", 1.0)
    importlib.import_module("tesstd.verification.recomputation")  # It must bind the true `assess`.
    with monkeypatch.context() as patch:
        patch.setattr("tesstd.evaluation.assessment.assess", lambda _: assessment)
        patch.setattr("tesstd.verification.sign_off.refuse_unless_verifiable", lambda _: None)
        doctored = certify(bench.write()).path
    assert tesstd.verify(doctored, trust=keys / "lab.pem").valid
    assert run("registry", "add", doctored, "--db", "r.db", "--trust", keys / "lab.pem").exit_code == 1
    assert listed() == {}


@pytest.mark.parametrize("order", [("old", "new"), ("new", "old")])
def test_an_issuer_supersedes_its_own_certificate_in_either_order(add, listed, order):
    add(*order)
    assert listed() == {"A-1": "superseded", "A-2": "current"}


def test_another_issuer_of_the_same_name_supersedes_nothing(add, listed):
    assert "no certificate of that number signed with the same key" in add("old", "rival").stdout
    assert listed() == {"A-1": "current", "R-1": "current"}


def test_a_withdrawal_keeps_the_certificate_and_its_first_reason(run, add, listed, tmp_path):
    add("old")
    assert run("registry", "withdraw", "A-1", "--db", "r.db", "--reason", " ").exit_code == 2
    for reason in ("Wrong tank", "Second thoughts"):
        assert run("registry", "withdraw", "A-1", "--db", "r.db", "--reason", reason).exit_code == 0
    assert "It is withdrawn" in add("old").stdout
    assert listed() == {"A-1": "withdrawn"}
    assert "Wrong tank" in run("registry", "list", "--db", "r.db", "--json").stdout
    with closing(sqlite3.connect(tmp_path / "r.db")) as other, pytest.raises(sqlite3.IntegrityError):
        other.execute("DELETE FROM certificates")


def test_a_number_that_two_issuers_use_needs_the_issuer(run, add):
    add("old", "rival-twin")
    words = "registry", "withdraw", "A-1", "--db", "r.db", "--reason", "Wrong tank"
    assert "--issuer" in run(*words).stderr
    rival = json.loads(run("registry", "list", "--db", "r.db", "--json").stdout)["certificates"][1]
    assert run(*words, "--issuer", rival["fingerprint"][:12]).exit_code == 0
    found = json.loads(run("registry", "list", "--db", "r.db", "--json").stdout)["certificates"]
    assert [each["status"] for each in found] == ["current", "withdrawn"]


def test_filters_and_export(run, add, listed, tmp_path):
    add("old", "labelled")
    assert set(listed("--maker", "MÜLLER")) == set(listed("--maker", "%")) == {"A-1"}
    assert listed("--maker", "' OR 1 --") == listed("--volume", "301L..") == listed("--procedure", "cool") == {}
    assert set(listed("--procedure", "standing-loss")) == set(listed("--class", "b")) == {"B-1"}
    assert len(listed("--volume", "0.3 m3")) == len(listed("--volume", "200L..300L")) == 2
    assert listed("--class", "C") == {}, "the cool-down test's class is only indicative"
    assert run("registry", "list", "--db", "r.db", "--volume", "300").exit_code == 2
    assert "simulated data" in run("registry", "list", "--db", "r.db", "--out", "list.csv").stdout
    content = (tmp_path / "list.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfnumber,")
    assert [row["maker"] for row in csv.DictReader(io.StringIO(content.decode()))] == ["Müller 100%", "'=1+1"]


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        *((text, f"'{text}") for text in ("=A1", "+A1", "-A1", "@A1", " =A1", "＝A1", "0012", "3-1", "1E5")),
        ("\t=A1", "' =A1"),
        ("a;=A1", "a;'=A1"),
        ("a\r\n=A1", "a  =A1"),
        ("ET-300", "ET-300"),
        (-1.5, "-1.5"),
    ],
)
def test_a_spreadsheet_takes_text_for_text(cell, written):
    assert list(csv.reader(io.StringIO(to_csv(["x"], [[cell]]).decode("utf-8-sig")))) == [["x"], [written]]


def test_compare_leaves_out_the_superseded_and_the_withdrawn(run, add, issued, trust):
    def outcome(*words):
        data = json.loads(run("compare", "--index", "ua", "--json", *trust, *words).stdout)
        ranked = {entry["number"] for group in data["groups"] for entry in group["entries"]}
        return ranked, {each["number"]: each["reason"] for each in data["left_out"]}

    expected = {"A-2"}, {"A-1": "the certificate is superseded"}
    assert outcome(issued / "old.pdf", issued / "new.pdf") == expected
    add("new", "labelled")
    assert outcome(issued / "old.pdf", "--db", "r.db", "--procedure", "cool-down") == expected
    run("registry", "withdraw", "B-1", "--db", "r.db", "--reason", "Wrong tank")
    assert outcome("--db", "r.db") == ({"A-2"}, {"B-1": "the certificate is withdrawn"})


@pytest.mark.parametrize(
    "words",
    [
        ("registry", "list"),
        ("registry", "get", "A-1", "--out", "x.pdf"),
        ("registry", "withdraw", "A-1", "--reason", "x"),
        ("compare", "--index", "ua"),
    ],
)
def test_only_add_creates_a_registry(run, tmp_path, words):
    assert run(*words, "--db", "r.db").exit_code == 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("kind", ["text", "foreign", "newer", "cut"])
def test_a_file_that_is_not_ours_is_refused_and_untouched(run, add, tmp_path, kind):
    path = tmp_path / "r.db"
    if kind in ("newer", "cut"):
        add("old")
    if kind in ("text", "cut"):
        path.write_bytes(b"a,b\n1,2\n" * 50 if kind == "text" else path.read_bytes()[:9000])
    else:
        with closing(sqlite3.connect(path)) as other:
            other.execute("PRAGMA user_version = 4" if kind == "newer" else "CREATE TABLE theirs (x)")
    before = path.read_bytes()
    for outcome in (add("new"), run("registry", "list", "--db", "r.db")):
        assert outcome.exit_code == 2
        assert {"newer": "Upgrade", "cut": "damaged"}.get(kind, "not a tesstd registry") in outcome.stderr
    assert path.read_bytes() == before


WRITER = """
import sys
from dataclasses import replace
from pathlib import Path
from tesstd.registry import admission, changes, database
from tesstd.signatures.trust_files import TrustFiles

certificate = admission.examine(Path(sys.argv[1]), trust=TrustFiles((Path(sys.argv[2]),)))
"""


def start_writer(body, issued, keys, *more):
    command = [sys.executable, "-c", WRITER + body, issued / "old.pdf", keys / "lab.pem", *more]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


@pytest.mark.thorough
def test_a_writer_killed_mid_write_loses_nothing(add, issued, keys, listed, tmp_path):
    add("labelled")
    path = tmp_path / "r.db"
    size = path.stat().st_size
    body = """
with database.writing(Path("r.db")) as registry, database.transaction(registry):
    changes.insert(registry, replace(certificate, pdf=bytes(8_000_000)))
    print(flush=True)
    input()
"""
    with start_writer(body, issued, keys) as writer:
        writer.stdout.readline()
        writer.kill()
    torn = path.read_bytes()
    assert len(torn) > size, "part of the change must have reached the file"
    assert listed() == {"B-1": "current"}
    assert path.read_bytes() == torn
    assert add("old").exit_code == 0
    assert listed() == {"B-1": "current", "A-1": "current"}


@pytest.mark.thorough
def test_two_writers_at_once_lose_nothing(issued, keys, listed):
    body = """
print(flush=True)
input()
with database.writing(Path("r.db"), create=True) as registry:
    numbers = [f"{name}-{count}" for count in range(20) for name in (sys.argv[3], "both")]
    print(sum(changes.add(registry, replace(certificate, number=number)) for number in numbers))
"""
    with start_writer(body, issued, keys, "one") as one, start_writer(body, issued, keys, "two") as two:
        for writer in (one, two):
            writer.stdout.readline()
        for writer in (one, two):
            print(file=writer.stdin, flush=True)
        assert sum(int(writer.communicate()[0]) for writer in (one, two)) == 60
    assert len(listed()) == 60


def test_a_registry_of_format_1_still_opens(run, add, listed, tmp_path):
    (tmp_path / "r.db").write_bytes(gzip.decompress(SAMPLE.read_bytes()))
    assert listed() == {"S-1": "superseded", "S-2": "current", "S-3": "withdrawn"}
    (group,) = json.loads(run("compare", "--db", "r.db", "--index", "ua", "--json").stdout)["groups"]
    assert [(entry["number"], round(entry["value"], 2)) for entry in group["entries"]] == [("S-2", 1.45)]
    assert run("registry", "get", "S-2", "--db", "r.db", "--out", "back.pdf").exit_code == 0
    assert tesstd.verify("back.pdf").intact
    assert add("old").exit_code == 0
