import json
import os
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.serialization import pkcs12
from jsonschema import Draft202012Validator
from rig import CASES, EXAMPLES, cooling, mixed_charge, needs_cases

import tesstd
from tesstd import files
from tesstd.documents.schema import load_schema
from tesstd.resources import shipped


@pytest.mark.thorough
def test_demo_ends_with_a_verified_certificate_and_overwrites_nothing(run, tmp_path):
    assert "Verified" in run("demo", "--out", "d").stdout
    first = (tmp_path / "d" / "certificate.pdf").read_bytes()
    assert run("demo", "--out", "d").exit_code == 0
    assert (tmp_path / "d" / "certificate.pdf").read_bytes() == first
    assert run("verify", "d/certificate-2.pdf", "--trust", "d/demo-signer-2.pem").exit_code == 0
    assert run("verify", "d/certificate-2.pdf", "--trust", "d/demo-signer.pem").exit_code == 1
    assert not list(tmp_path.rglob("*.p12"))


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "example",
    sorted(set(EXAMPLES.glob("*/*.yaml")) - set(EXAMPLES.glob("*/rig.yaml"))),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_examples_are_valid_and_their_json_meets_the_schema(run, example):
    outcome = run("evaluate", example, "--json")
    result = json.loads(outcome.stdout)
    Draft202012Validator(load_schema("result")).validate(result)
    assert (outcome.exit_code, result["verdict"], result["simulated"]) == (0, "valid", True)


@pytest.mark.sampled(6)
@pytest.mark.parametrize("procedure", shipped("procedures"))
def test_procedures_are_listed_and_explained(run, procedure):
    assert procedure in run("procedures").stdout
    assert "How to take the measurement" in run("procedures", procedure).stdout
    assert json.loads(run("procedures", procedure, "--json").stdout)["procedures"][0]["id"] == procedure


def test_exit_statuses_and_streams(run, bench):
    entry = bench.add("charge-25k", mixed_charge(rise=21))
    bench.data["product"]["model"] = "[bold]ET\x1b[2J"
    invalid = run("evaluate", bench.write())
    assert (invalid.exit_code, run("validate", ".").exit_code) == (1, 0)
    assert "[bold]ET" in invalid.stdout
    assert "21.00 K" in invalid.stdout
    entry["file"] = "absent.csv"
    for command in ("evaluate", "validate"):
        unreadable = run(command, bench.write())
        assert (unreadable.exit_code, unreadable.stdout) == (2, "")
        assert "absent.csv" in unreadable.stderr
    assert json.loads(run("validate", ".", "--json").stdout)["findings"][0]["code"] == "file_missing"


def test_several_submissions_carry_on_past_a_bad_one(run):
    outcome = run("evaluate", "absent.yaml", EXAMPLES / "et-160", "--json")
    assert (outcome.exit_code, [item["verdict"] for item in json.loads(outcome.stdout)]) == (2, [None, "valid"])


def test_a_new_key_is_encrypted_private_and_never_overwritten(run, tmp_path):
    assert run("keygen", "--name", "Lab", "--out", "k", password=None, typed="sésame\nsésame\n").exit_code == 0
    key = tmp_path / "k" / "laboratory.p12"
    content = key.read_bytes()
    assert pkcs12.load_key_and_certificates(content, "sésame".encode())[0].key_size == 3072
    with pytest.raises(ValueError, match="password"):
        pkcs12.load_key_and_certificates(content, None)
    assert sys.platform == "win32" or key.stat().st_mode & 0o777 == 0o600
    assert (run("keygen", "--name", "Lab", "--out", "k").exit_code, key.read_bytes()) == (2, content)


@pytest.mark.parametrize(("name", "password"), [("Lab", ""), ("Lab", None), ("L" * 65, "secret")])
def test_keygen_refuses_what_it_cannot_use(run, tmp_path, name, password):
    assert run("keygen", "--name", name, "--out", "k", password=password).exit_code == 2
    assert not (tmp_path / "k").exists()


def test_on_windows_a_key_is_not_written_unless_its_access_could_be_restricted(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(files.sys, "platform", "win32")
    monkeypatch.setattr(
        files.subprocess, "run", lambda words, **_: calls.append(words) or subprocess.CompletedProcess(words, 5)
    )
    with pytest.raises(tesstd.InputError, match="private"):
        files.write_file(tmp_path / "key.p12", b"secret", force=False, private=True)
    assert "/inheritance:r" in calls[0]
    assert not list(tmp_path.iterdir())


def test_certify_writes_only_what_it_should(run, bench, keys):
    entry = bench.add("cool-down")
    words = ["certify", bench.write(), "--key", keys / "lab.p12", "--out"]
    out = bench.folder / "c.pdf"
    wrong = run(*words, out, password="wrong")
    assert (wrong.exit_code, "password" in wrong.stderr, out.exists()) == (2, True, False)
    assert json.loads(run(*words, out, "--json").stdout)["certificate"]["number"].startswith("C-")
    first = out.read_bytes()
    assert [run(*words, out).exit_code, run("report", ".", "--out", out).exit_code, out.read_bytes()] == [2, 2, first]
    assert run(*words, "log1.csv", "--force").exit_code == 2
    entry["window"] = {"end": "1 h"}
    bench.write()
    assert (run(*words, out, "--force").exit_code, out.read_bytes()) == (1, first)
    assert [run("report", ".", "--out", "r.pdf").exit_code for _ in range(2)] == [1, 1]
    assert not list(bench.folder.glob(".*"))


def test_verify_tells_no_from_unreadable(run, bench, certify, keys):
    bench.add("cool-down")
    path = certify(bench.write()).path
    assert json.loads(run("verify", path, "--trust", keys / "lab.pem", "--json").stdout)["valid"] is True
    assert run("verify", path).exit_code == 1
    assert run("verify", "log1.csv", "--trust", keys / "lab.pem").exit_code == 2
    assert run("verify", path, "--trust", keys / "lab.p12").exit_code == 2


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("stamps", "settle"), [(False, {"unit": "s"}), (True, {"date_order": "dmy"})])
def test_a_guess_about_the_clock_must_be_settled_before_signing(run, bench, keys, stamps, settle):
    frame = cooling()
    if stamps:
        frame["t"] = [f"03/04/2026 {int(t) // 3600:02}:{int(t) // 60 % 60:02}" for t in frame.t]
    channels = bench.add("cool-down", frame)["channels"]
    del channels["time"]
    words = ["certify", ".", "--key", keys / "lab.p12", "--out", "c.pdf"]
    assert run("evaluate", bench.write()).exit_code == 0
    refused = run(*words)
    assert (refused.exit_code, next(iter(settle)) in refused.stderr) == (2, True)
    channels["time"] = settle
    bench.write()
    assert run(*words).exit_code == 0


def test_help_loads_no_heavy_library():
    script = "import sys, tesstd.cli\ntry: tesstd.cli.tesstd(['--help'])\nfinally: print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "tesstd.cli" in loaded
    assert not {"pandas", "numpy", "reportlab", "pyhanko"} & set(loaded)


@pytest.mark.thorough
def test_greek_survives_a_legacy_console_and_nothing_else_reaches_stderr(tmp_path):
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    outcome = subprocess.run(
        [sys.executable, "-m", "tesstd", "procedures", "charge-25k"], capture_output=True, env=environment, cwd=tmp_path
    )
    assert (outcome.returncode, outcome.stderr) == (0, b"")
    assert "ζ" in outcome.stdout.decode()


def test_every_public_name_exists():
    assert all(getattr(tesstd, name) for name in tesstd.__all__)


@needs_cases
def test_a_real_laboratorys_log_goes_all_the_way(certify, keys):
    certificate = certify(CASES / "2-measured-cool-down")
    # The maker's own model of this tank has 2.01 W/K.
    assert certificate.result.tests[0].indices["ua"].value == pytest.approx(2.01, rel=0.05)
    assert tesstd.verify(certificate.path, trust=keys / "lab.pem").valid
