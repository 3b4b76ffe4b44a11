"""What the workspace lets in and out, and the life of a certificate in it."""

import html
import re
import shutil

import pytest
from fastapi.testclient import TestClient
from rig import PASSWORD, Bench, cooling

from tesstd.workspace.app import create_app
from tesstd.workspace.folder import Folder, plain_name

JOB = {"name": "submission.yaml"}


@pytest.fixture
def bench(tmp_path):
    (tmp_path / "inside").mkdir()
    bench = Bench(tmp_path / "inside")
    bench.add("cool-down")
    bench.write()
    return bench


@pytest.fixture
def client(bench):
    return TestClient(create_app(Folder(bench.folder), "secret"), base_url="http://127.0.0.1/secret/")


def text_of(response):
    return html.unescape(" ".join(re.sub("<[^>]*>", " ", response.text).split()))


def state(client):
    return client.get("state", params={"job": JOB["name"]}).text


@pytest.mark.parametrize("origin", ["measured", "simulated"])
def test_the_list_of_jobs_labels_simulated_data(bench, client, origin):
    bench.data["tests"][0]["origin"] = origin
    bench.write()
    assert ("Simulated data" in client.get("").text) == (origin == "simulated")


def signing(client, key="keys/Lab.p12", password=PASSWORD, **more):
    seen = re.search(r'name="seen" value="(\w+)"', client.get("job", params=JOB).text)[1]
    return {"seen": seen, "key": key, "password": password, **more}


def make_key(client, name):
    assert client.post("new-key", data={"name": name, "password": PASSWORD, "again": PASSWORD}).status_code == 200


def test_the_secret_the_host_and_the_origin_are_checked(client):
    assert client.get("").status_code == 200
    assert [client.get(f"http://127.0.0.1/{path}").status_code for path in ("", "secre/", "secret", "job")] == [403] * 4
    assert client.get("", headers={"host": "tanks.example"}).status_code == 400
    assert client.post("new-key", headers={"origin": "http://127.0.0.1:1"}).status_code == 403


def test_nothing_outside_the_folder_is_read_or_written_and_no_key_is_handed_out(bench, client, tmp_path):
    make_key(client, "Lab")
    shutil.copy(bench.folder / "log1.csv", tmp_path / "outside.csv")
    shutil.copy(bench.folder / "submission.yaml", tmp_path / "outside.yaml")
    (bench.folder / "link.csv").symlink_to(tmp_path / "outside.csv")
    for name in ("../outside.csv", str(tmp_path / "outside.csv"), "link.csv"):
        bench.data["tests"][0]["file"] = name
        bench.write()
        assert "outside the workspace's folder" in text_of(client.get("job", params=JOB))
    assert client.get("edit", params={"name": "../outside.yaml"}).status_code == 422
    assert client.get("download", params={"file": "keys/Lab.p12"}).status_code == 422
    client.post("new-test", params=JOB, data={"procedure": "cool-down"}, files={"files": ("../up.csv", b"t,T")})
    assert [path.parent for path in tmp_path.rglob("up.csv")] == [bench.folder]
    assert [plain_name(name) for name in ("..", "CON.csv", "a/b: c")] == ["file-", "file-CON.csv", "a-b-c"]


def test_a_fault_stands_at_its_field_without_yaml(bench, client):
    bench.data["tests"][0]["channels"]["layers"][1]["height"] = "9 m"
    del bench.data["product"]["model"]
    bench.write()
    page = client.get("job", params=JOB).text
    faults = re.findall(r'<label for="([^"]*)">(?:(?!<label).)*?class="fault"[^>]*>([^<]*)', page, re.DOTALL)
    assert [html.unescape(field) for field, _ in faults][:2] == [
        "product/model/",
        "tests/0/channels/layers//1/height/value/",
    ]
    assert faults[0][1] == "This is needed."
    assert (state(client), "tests #1" in page) == ("Incomplete", False)


@pytest.mark.thorough
def test_a_certificate_is_signed_approved_registered_and_replaced(bench, client):
    for name in ("Lab", "Head"):
        make_key(client, name)
    refused = client.post("sign", params=JOB, data=signing(client, password="wrong password"))
    assert (refused.status_code, "wrong password" in refused.text, state(client)) == (422, False, "Ready to sign")
    awaiting = client.post("sign", params=JOB, data=signing(client, number="26/1", approver="Head"))
    assert ("Awaits approval" in awaiting.text, state(client)) == (True, "Awaits approval")
    approved = client.post("approve", params=awaiting.url.params, data={"key": "keys/Head.p12", "password": PASSWORD})
    assert ("Verified" in approved.text, state(client)) == (True, "Signed")
    assert "registry, as current" in client.post("register", params=approved.url.params).text

    stale = signing(client, number="26/2", supersedes="26/1")
    bench.data["product"]["serial"] = "2"
    bench.write()
    assert state(client) == "Changed since signing"
    assert "have changed since this page was shown" in text_of(client.post("sign", params=JOB, data=stale))
    client.post("sign", params=JOB, data=signing(client, number="26/2", supersedes="26/1"))
    assert (
        "26/1"
        in re.search(r"Number Issued State 26/2 .* current (.*) superseded", text_of(client.get("job", params=JOB)))[1]
    )
    assert not any(PASSWORD.encode() in path.read_bytes() for path in bench.folder.rglob("*") if path.is_file())


def test_the_chart_of_a_long_log_is_thinned_and_keeps_its_peaks(tmp_path):
    bench, frame = Bench(tmp_path), cooling(step=1)
    frame.loc[30_000:30_002, "ambient"] += 1
    bench.add("cool-down", frame)
    bench.write()
    client = TestClient(create_app(Folder(tmp_path), "secret"), base_url="http://127.0.0.1/secret/")
    whole, part = (
        client.get("chart", params=JOB | {"test": 0} | span).json()["series"][0]
        for span in ({}, {"start": 1, "end": 1.1})
    )
    assert (len(whole["x"]) <= 900, max(whole["y"]), len(part["x"])) == (True, 21, pytest.approx(362, abs=1))
