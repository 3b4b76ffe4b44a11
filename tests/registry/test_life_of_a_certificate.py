"""One certificate from its issue to its withdrawal. At each step, every interface must say the same of it."""

import csv
import html
import io
import json
import re
import shutil
import subprocess

import pytest
import yaml
from fastapi.testclient import TestClient
from rig import PASSWORD, Bench, codes, held_hot, needs_poppler, pdf_pages

import tesstd
from tesstd.signatures.trust_files import TrustFiles
from tesstd.web.app import create_app
from tesstd.web.jobs import Settings
from tesstd.workspace.folder import REGISTRY, Folder
from tesstd.workspace.views import Views

ADDRESS = "https://tanks.example.org"
FIRST = {"certificate": "K-1", "date": "2025-01-10", "due": "2027-01-10"}
SECOND = {"certificate": "K-2", "date": "2026-06-01", "due": "2028-06-01", "as_found": {"correction": "5 %"}}


class Laboratory:
    """A workspace folder with one job, whose 300 L tank loses 67.5 W by a power meter that reads low."""

    def __init__(self, folder, keys, run):
        self.folder, self.run, self.db = folder, run, folder / REGISTRY
        shutil.copytree(keys, folder / "keys", ignore=shutil.ignore_patterns("stranger*"))
        self.key, self.pem = folder / "keys" / "lab.p12", folder / "keys" / "lab.pem"
        self.bench = Bench(folder)
        self.bench.data |= {"rig": "rig.yaml", "laboratory": {"name": "Example Laboratory", "public_address": ADDRESS}}
        self.test = self.bench.add("standing-loss", held_hot(), date="2026-02-16")
        self.test["channels"]["electric_power"]["instrument"] = "P-1"
        self.calibrate(FIRST)

    def calibrate(self, *calibrations):
        meter = {"serial": "77", "standard_uncertainty": "0.3 %", "calibration": list(calibrations)}
        (self.folder / "rig.yaml").write_text(
            yaml.safe_dump({"format": 1, "name": "Rig 1", "instruments": {"P-1": meter}})
        )

    def certify(self, number, *options):
        words = ("--key", self.key, "--out", f"{number}.pdf", "--number", number, "--db", self.db)
        return self.run("certify", self.bench.write(), *words, *options)

    def register(self, number):
        assert self.run("registry", "add", f"{number}.pdf", "--db", self.db, "--trust", self.pem).exit_code == 0

    def standing(self, client, number):
        """Return it, after holding every interface to it."""
        pdf = self.folder / f"{number}.pdf"
        command = self.run("verify", pdf, "--trust", self.pem, "--db", self.db, "--json")
        standing = json.loads(command.stdout)["standing"]
        status, upload = standing["status"], {"files": (pdf.name, pdf.read_bytes())}
        assert command.exit_code == (status in ("superseded", "withdrawn"))
        assert tesstd.verify(pdf, trust=self.pem, db=self.db).to_dict()["standing"] == standing
        assert client.post("/api/verify", files=upload).json()["standing"] == standing
        assert client.get("/api/lookup", params={"number": number.lower()}).json()["standing"] == standing
        listed = json.loads(self.run("registry", "list", "--db", self.db, "--json", "--search", number).stdout)
        for (entry,) in (listed["certificates"], client.get(f"/api/products?search={number}").json()["products"]):
            assert (entry["status"], entry["reservations"]) == (status, standing["reservations"])
        views = Views(Folder(self.folder))
        for page in (
            self.run("verify", pdf, "--trust", self.pem, "--db", self.db).stdout,
            client.post("/verify", files=upload).text,
            client.get("/lookup", params={"number": number}).text,
            client.get("/products", params={"search": number}).text,
            views.certificate(pdf.name, "submission.yaml"),
        ):
            assert all(text in html.unescape(page) for text in standing["reservations"])
        assert re.search(rf">{number}</a></td><td>[^<]*</td>\s*<td>{status}", views.job("submission.yaml"))
        return standing


@pytest.fixture
def laboratory(tmp_path, keys, run):
    return Laboratory(tmp_path, keys, run)


@pytest.fixture
def client(laboratory):
    settings = Settings(TrustFiles((laboratory.pem,), (), ()), laboratory.db)
    with TestClient(create_app(settings), base_url="http://localhost") as made:
        yield made


@needs_poppler
@pytest.mark.skipif(not shutil.which("zbarimg"), reason="zbar-tools is not installed")
def test_issue_look_up_recall_replacement_and_withdrawal(laboratory, client, run, tmp_path):
    lab = laboratory
    assert "no registry" in lab.certify("A-1").stderr
    lab.register("A-1")
    assert (lab.standing(client, "A-1")["status"], lab.certify("a-1").exit_code) == ("current", 2)

    subprocess.run(["pdftoppm", "-r", "200", "-l", "1", "-singlefile", "-png", "A-1.pdf", "page"], check=True)
    link = subprocess.run(["zbarimg", "-q", "--raw", "page.png"], capture_output=True, text=True, check=False).stdout
    assert link.startswith(f"{ADDRESS}/lookup?number=A-1&")
    for page in (client.get(link.strip().removeprefix(ADDRESS)), client.get("/lookup", params={"number": link})):
        assert all(text in page.text for text in ("Current", "67.5", "<strong>B</strong>"))

    lab.calibrate(FIRST, SECOND)
    assert "instrument_found_off" in codes(lab.bench.evaluate().findings)
    words = ("registry", "recall", "--db", lab.db, "--rig", "rig.yaml", "--instrument", "P-1")
    (recalled,) = json.loads(run(*words, "--json", "--out", "recall.pdf").stdout)["certificates"]
    indices = recalled["tests"][0]["indices"]
    assert [indices["standing_loss"][key] for key in ("was", "now")] == pytest.approx([67.5, 67.5 * 1.05], rel=1e-3)
    assert (recalled["number"], indices["energy_class"]["was"], indices["energy_class"]["now"]) == ("A-1", "B", "C")
    assert all(text in pdf_pages(tmp_path / "recall.pdf")[0] for text in ("A-1", "70.9", "Simulated data"))
    assert "70.9" in run(*words, "--out", "recall.csv").stdout
    rows = csv.DictReader(io.StringIO((tmp_path / "recall.csv").read_text("utf-8-sig")))
    assert {"index": "energy_class", "was": "B", "now": "C"}.items() <= list(rows)[2].items()
    assert lab.standing(client, "A-1")["status"] == "current"

    lab.test["channels"]["electric_power"]["correction"] = "5 %"
    assert "instrument_found_off" not in codes(lab.bench.evaluate().findings)
    assert lab.certify("A-2", "--supersedes", "A-0").exit_code == 2
    assert lab.certify("A-2", "--supersedes", "a-1", "--reason", "The power meter read low.").exit_code == 0
    first = pdf_pages(tmp_path / "A-2.pdf")[0]
    assert all(text in first for text in ("certificate A-1", "read low", "changed from 67.5", "changed from B to C"))
    assert "before this change" not in first
    assert tesstd.verify("A-2.pdf", trust=lab.pem, db=lab.db, recompute=True).standing.status == "unregistered"
    lab.register("A-2")
    old = lab.standing(client, "A-1")
    assert (old["status"], old["successor"], old["reason"]) == ("superseded", "A-2", "The power meter read low.")
    assert "already been replaced by A-2" in lab.certify("A-3", "--supersedes", "A-1").stderr
    outcomes = json.loads(run(*words, "--json").stdout)["certificates"]
    assert [each["needs_action"] for each in outcomes] == [False, False]

    assert run("registry", "withdraw", "A-2", "--db", lab.db, "--reason", "The tank was a prototype").exit_code == 0
    withdrawn = lab.standing(client, "A-2")
    assert (withdrawn["status"], withdrawn["reason"]) == ("withdrawn", "The tank was a prototype")
    assert withdrawn["date"] in withdrawn["reservations"][0]
    assert Views(Folder(tmp_path)).state("submission.yaml").state == "Withdrawn"
    assert "upheld" not in client.get("/certificate", params={"number": "A-2"}).text


@pytest.mark.thorough
def test_a_recall_opens_only_the_certificates_that_used_the_instrument_in_that_period(laboratory, run, monkeypatch):
    lab, opened = laboratory, []
    earliest = {"certificate": "K-0", "date": "2023-01-10", "due": "2025-02-01"}
    for number, day, calibrations in (
        ("before", "2024-05-01", [earliest]),
        ("during", "2026-02-16", [earliest, FIRST]),
        ("after", "2026-07-01", [earliest, FIRST, SECOND]),
    ):
        lab.test["date"] = day
        lab.calibrate(*calibrations)
        lab.certify(number)
        lab.register(number)
    del lab.test["channels"]["electric_power"]["instrument"]
    lab.certify("without")
    lab.register("without")
    document = tesstd.registry.queries.document
    monkeypatch.setattr("tesstd.registry.queries.document", lambda *given: opened.append(given[1]) or document(*given))
    found = run("registry", "recall", "--db", lab.db, "--rig", "rig.yaml", "--instrument", "p-1", "--json")
    assert [each["number"] for each in json.loads(found.stdout)["certificates"]] == ["during"]
    assert opened == ["before", "during"]
    lab.calibrate(FIRST)
    assert "as_found" in run("registry", "recall", "--db", lab.db, "--rig", "rig.yaml", "--instrument", "P-1").stderr


@pytest.mark.thorough
@needs_poppler
def test_a_replacement_states_its_changes_in_the_readers_language_and_units(laboratory, tmp_path):
    laboratory.certify("A-1")
    laboratory.register("A-1")
    laboratory.bench.data["product"]["model"] = "ET-301"
    laboratory.test["channels"]["electric_power"]["correction"] = "1 %"
    made = laboratory.certify("A-2", "--supersedes", "A-1", "--language", "de", "--units", "us")
    assert "gives no reason" in made.stderr
    first = pdf_pages(tmp_path / "A-2.pdf")[0]
    assert re.search(r"geändert von 230,\d+.Btu/h auf 232,\d+.Btu/h", first)
    assert "vor dieser Änderung" in first
    assert tesstd.verify(tmp_path / "A-2.pdf", recompute=True).pages == "identical"
    assert laboratory.certify("A-3", "--reason", "None").exit_code == 2


def test_python_checks_the_number_too(laboratory):
    words = {"key": laboratory.key, "password": PASSWORD, "db": laboratory.db, "number": "A-1"}
    assert "no registry" in tesstd.certify(laboratory.bench.write(), out="A-1.pdf", **words).warnings[0]
    laboratory.register("A-1")
    with pytest.raises(tesstd.InputError, match="already issued"):
        tesstd.certify(laboratory.bench.write(), out="again.pdf", **words)
