"""A second tab, Back, the same thing twice, and a year's changes to the rig. None may lose or mix up an entry."""

import html
import json
import os
import re
import shutil

import pandas as pd
import pytest
import yaml
from fastapi.testclient import TestClient
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from rig import PASSWORD, Bench, cooling

from tesstd.workspace.app import create_app
from tesstd.workspace.evaluations import Evaluations
from tesstd.workspace.folder import Folder
from tesstd.workspace.merging import merged
from tesstd.workspace.saving import version_of

JOB, RIG = "submission.yaml", "rig.yaml"
CALIBRATION = {"certificate": "K-1", "date": "2025-01-10", "due": "2027-01-10"}


class Workspace:
    def __init__(self, folder):
        self.folder, bench = folder, Bench(folder)
        self.bench = bench
        for ua in (2.0, 2.01, 2.02):
            test = bench.add("cool-down", cooling(ua, step=300), date="2026-02-16")
            channels = test["channels"]
            test["channels"] = {"layers": [layer.pop("height") for layer in channels["layers"]]}
        channels["ambient"]["instrument"] = "PT-1"
        instruments = {"PT-1": {"standard_uncertainty": "0.1 K", "calibration": CALIBRATION}}
        self.write(RIG, {"format": 1, "name": "Rig", "instruments": instruments, "channels": channels})
        bench.data["rig"] = RIG
        bench.write()
        self.restart()

    def restart(self):
        self.client = TestClient(create_app(Folder(self.folder), "secret"), base_url="http://127.0.0.1/secret/")

    def write(self, name, data):
        (self.folder / name).write_text(yaml.safe_dump(data, sort_keys=False), "utf-8")

    def data(self, name=JOB):
        return yaml.safe_load((self.folder / name).read_bytes())

    def page(self, route, name=JOB):
        return html.unescape(self.client.get(route, params={"name": name}).text)

    def tab(self, name=JOB):
        """Return what sends the form that is shown now, with some changes."""
        page = self.client.get("edit", params={"name": name}).text
        hidden = {key: html.unescape(text) for key, text in re.findall(r'name="(version|shown)" value="([^"]*)"', page)}
        shown = {}
        for field, (text, unit) in json.loads(hidden["shown"]).items():
            shown |= {field: text, f"{field}unit": unit}
        return lambda changes, **files: self.post("edit", hidden | shown | changes, name, **files)

    def post(self, route, fields, name=JOB, files=()):
        return self.client.post(route, params={"name": name}, data=fields, files=[("files", each) for each in files])

    def state(self):
        return self.client.get("state", params={"job": JOB}).text

    def sign(self, key="Lab", **fields):
        seen = re.search(r'name="seen" value="(\w+)"', self.page("job"))[1]
        return self.post("sign", {"seen": seen, "key": f"keys/{key}.p12", "password": PASSWORD, **fields})

    def make_key(self, name, again=PASSWORD):
        return self.post("new-key", {"name": name, "password": PASSWORD, "again": again})


@pytest.fixture
def space(tmp_path):
    return Workspace(tmp_path)


def logs(space):
    return [test["file"] for test in space.data()["tests"]]


@pytest.mark.thorough
def test_a_removal_that_is_sent_twice_removes_one_test_and_can_be_undone(space):
    send = space.tab()
    for _ in range(2):
        assert send({"tests/0/remove": "on"}).status_code == 200
        assert logs(space) == ["log2.csv", "log3.csv"]
    send({"tests/2/serial/": "third"})
    assert [test.get("serial") for test in space.data()["tests"]] == [None, "third"]
    assert "changed elsewhere" in send({"tests/0/serial/": "first"}).text
    earliest = re.findall(r'name="change" value="([^"]*)"', space.page("history"))[-1]
    space.post("undo", {"change": earliest})
    assert space.data() == space.bench.data
    assert space.post("undo", {"change": "../../rig.yaml"}).status_code == 422


def test_an_instrument_from_each_of_two_tabs_is_kept(space):
    tabs = {"A": space.tab(RIG), "B": space.tab(RIG)}
    for name, send in tabs.items():
        send({"instruments/1/=id/": name, "instruments/1/serial/": f"of {name}"})
    found = space.data(RIG)["instruments"]
    assert (list(found), found["A"], found["B"]) == (["PT-1", "A", "B"], {"serial": "of A"}, {"serial": "of B"})


@given(st.integers(2, 8).flatmap(lambda n: st.tuples(st.just(n), st.permutations(range(n)))))
def test_an_edit_follows_its_item_past_a_removal_elsewhere(case):
    count, (edited, removed, *_) = case
    shown = [{"id": number} for number in range(count)]
    mine = [item | {"x": 1} if item["id"] == edited else item for item in shown]
    assert merged(shown, mine, shown[:removed] + shown[removed + 1 :]) == mine[:removed] + mine[removed + 1 :]


def test_clearing_one_height_moves_no_other(space):
    space.tab()({"tests/0/channels/layers//0/height/value/": ""})
    assert space.data()["tests"][0]["channels"]["layers"] == [{"column": "T1"}, {"height": "1.125 m", "column": "T2"}]
    assert space.state() == "Incomplete"


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("name/", ""),
        ("instruments/0/standard_uncertainty/", "0,03"),
        ("instruments/0/calibration/0/due/", "2024-01-10"),
    ],
)
def test_a_fault_in_a_rig_stands_at_its_field_and_is_not_written(space, field, typed):
    before = space.data(RIG)
    answer = space.tab(RIG)({field: typed, f"{field}unit": ""})
    assert (answer.status_code, space.data(RIG)) == (422, before)
    at_field = re.search(rf'name="{field}" value="{typed}"(?:(?!<label).)*class="fault"', answer.text, re.DOTALL)
    assert at_field and "Nothing was saved" in answer.text


@pytest.mark.thorough
def test_every_upload_is_used_or_refused(space, tmp_path):
    for ua, stored in ((2.03, "log1-2.csv"), (2.04, "log1-3.csv")):
        space.tab()({}, files=[("log1.csv", cooling(ua, step=300).to_csv(index=False))])
        assert logs(space) == [stored, "log2.csv", "log3.csv"]
    Image.new("RGB", (40, 40)).save(tmp_path / "picture.png")
    for name in (JOB, RIG):
        space.tab(name)({}, files=[(f"of-{name[:3]}.png", (tmp_path / "picture.png").read_bytes())])
    assert (space.data()["product"]["photographs"], space.data(RIG)["laboratory"]) == (
        ["of-sub.png"],
        {"logo": "of-rig.png"},
    )
    assert "No entry names this file" in space.tab()({}, files=[("other.csv", b"t,T")]).text
    assert (space.state(), (tmp_path / "other.csv").exists()) == ("Ready to sign", False)


@pytest.mark.parametrize(("heights", "unit"), [("1.125; 375", "mm"), ("1,125; 0,375", "m")])
def test_a_new_job_keeps_both_loggers_reads_its_heights_and_notices_a_repeat(space, heights, unit):
    space.write(RIG, space.data(RIG) | {"laboratory": {"name": "Lab"}})
    log = cooling(step=300)
    files = [("DATA.CSV", part.to_csv(index=False)) for part in (log[:70], log[70:])]
    tank = {"manufacturer": "A", "model": "B", "volume": "300 L", "height": "1.5 m", "date": "2026-02-16"}
    fields = tank | {"rig": RIG, "procedure": "cool-down", "heights": heights, "heights_unit": unit}
    job = space.post("new-job", fields, files=files).url.params["name"]
    (test,) = Evaluations(Folder(space.folder)).of(job).assessment.submission.tests
    assert ([layer.relative_height for layer in test.record.layers], test.log.rows) == (
        pytest.approx([0.75, 0.25]),
        145,
    )
    for route in ("new-job", "new-test"):
        assert "has the same log" in space.post(route, fields, job, files=files).text
    assert len(Folder(space.folder).documents()[0]) == 2


@pytest.mark.thorough
def test_a_signed_job_keeps_its_rig_its_settings_and_its_state(space, monkeypatch):
    assert 'value="Head"' in space.make_key("Head", again="mistyped").text
    for name in ("Head", "Lab"):
        space.make_key(name)
    for approver in ("Nobody", "Lab"):
        assert "No second key" in space.sign(approver=approver).text
    space.sign(number="26/1", language="de", paper="letter")
    assert all(f'value="{each}" selected' in space.page("job") for each in ("keys/Lab.p12", "de", "letter", "26/1"))
    rig = space.data(RIG)
    rig["instruments"]["PT-1"]["calibration"] = [
        CALIBRATION,
        {"certificate": "K-2", "date": "2026-06-01", "due": "2028-01-01"},
    ]
    rig["channels"]["layers"].append({"column": "T11", "unit": "degC"})
    space.write(RIG, rig)
    assert (space.state(), "as it was then" in space.page("job")) == ("Signed", True)
    space.restart()
    with monkeypatch.context() as patched:
        patched.setattr(Evaluations, "of", None)
        assert space.state() == "Signed"
    rig["channels"]["layers"].pop()
    space.write(RIG, rig)
    assert "has changed since certificate 26/1" in space.post("todays-rig", {}).text
    (space.folder / "log1.csv").unlink()
    assert (space.state(), ">26/1</a>" in space.page("job")) == ("Changed since signing", True)


def test_moving_only_the_start_leaves_the_end_of_a_growing_log_open(space):
    shown = re.search(r'name="open_end" value="([^"]*)"', space.page("job"))[1]
    cooling(hours=14, step=300).to_csv(space.folder / "log1.csv", index=False)
    fields = {"choice": "typed", "start": "1", "end": shown, "open_end": shown}
    space.client.post("window", params={"name": JOB, "test": 0}, data=fields)
    assert space.data()["tests"][0]["window"] == {"start": "3600 s"}


def test_a_logger_that_has_stopped_does_not_look_alive(space):
    assert "look at the logger" not in space.page("running")
    os.utime(space.folder / "log2.csv", (1.7e9, 1.7e9))
    assert re.search("log2.csv was written on 2023-11-1.*look at the logger", space.page("running"))


@pytest.mark.thorough
def test_a_copied_folder_does_not_bring_the_other_tanks_certificate_along(space):
    space.make_key("Lab")
    space.sign(number="26-1")
    (space.folder / "copy").mkdir()
    for file in [*space.folder.glob("*.csv"), *space.folder.glob("*.pdf"), space.folder / RIG]:
        shutil.copy(file, space.folder / "copy")
    other = space.data() | {"product": {"manufacturer": "A", "model": "Another"}}
    space.write(f"copy/{JOB}", other)
    assert "26-1" not in space.page("job", f"copy/{JOB}")
    # Where only the name was corrected, the certificate is still the job's own.
    space.write(JOB, other)
    assert 'value="26-1" selected' in space.page("job")


def test_a_rig_keeps_the_channels_that_its_first_procedure_does_not_use(space):
    log = b"time [s],ambient [degC],T1 [degC],T2 [degC],charge inlet [degC],charge flow [L/min]\n"
    log += b"".join(b"%d,20,60,61,70,0\n" % second for second in range(0, 600, 60))
    rig = space.post("new-rig", {"name": "Second", "procedure": "cool-down"}, files=[("log.csv", log)])
    channels = space.data(rig.url.params["name"])["channels"]
    assert (channels.keys() >= {"ambient", "charge_inlet", "charge_flow"}, len(channels["layers"])) == (True, 2)


@pytest.mark.thorough
def test_an_archived_key_and_rig_are_not_offered_but_their_certificates_stand(space):
    space.make_key("Lab")
    space.sign()
    for name in (RIG, "keys/Lab.p12"):
        space.post("archive", {}, name)
    assert ("Make a signing key" in space.page("job"), "Set up a rig" in space.page("new-job")) == (True, True)
    assert space.state() == "Signed"
    for _ in range(2):
        space.post("restore", {}, "keys/Lab.p12")
    assert "Sign the certificate" in space.page("job")
    assert space.post("archive", {}, "../elsewhere.yaml").status_code == 422


def test_pointing_at_the_chart_gives_the_row_with_its_clock_time_and_line(space):
    log = cooling(step=300)
    log.loc[12, "T2"] = None
    log["t"] = pd.Timestamp("2026-02-16 08:00") + pd.to_timedelta(log.t, "s")
    log.to_csv(space.folder / "log1.csv", index=False)
    space.bench.data["tests"][0]["window"] = {"start": "1800 s"}
    space.bench.write()
    rig = space.data(RIG)
    rig["channels"].pop("time", None)
    space.write(RIG, rig)
    lines = space.client.get("row", params={"name": JOB, "test": 0, "hours": 1.03}).json()
    assert lines[:2] == ["1.0000 h, 2026-02-16 09:00:00", "log1.csv, line 14"]
    assert {f"Layer 1: T1, {log.T1[12]:.2f} °C", "Layer 2: T2, no reading"} <= set(lines)


def test_two_columns_can_swap_their_roles_but_not_share_one(space):
    ambient, layer = "channels/ambient/=role", "channels/layers//0/=role"
    before = space.data(RIG)
    answer = space.tab(RIG)({layer: "ambient"})
    assert (answer.text.count("Two columns have this role"), space.data(RIG)) == (2, before)
    space.tab(RIG)({layer: "ambient", ambient: "layers"})
    was, now = before["channels"], space.data(RIG)["channels"]
    assert (now["ambient"], now["layers"]) == (was["layers"][0], [was["layers"][1], was["ambient"]])


def test_a_counter_that_is_given_a_role_is_known_as_one_and_a_wrong_unit_stands_at_its_row(space):
    log = b"time [s],Z7 [kWh]\n" + b"".join(b"%d,%d\n" % (60 * row, row) for row in range(200))
    space.client.post(
        "edit",
        params={"name": RIG},
        data={"version": version_of((space.folder / RIG).read_bytes())},
        files={"drop:sample": ("new.csv", log)},
    )
    assert 'name="=columns/0/column/" value="Z7 [kWh]"' in space.page("edit", RIG)
    row = {"=columns/0/column/": "Z7 [kWh]", "=columns/0/unit/": "kWh"}
    refused = space.tab(RIG)(row | {"=columns/0/=role": "charge_inlet"}).text
    assert re.search(r'name="=columns/0/unit/" value="kWh"[^>]*aria-invalid', refused)
    space.tab(RIG)(row | {"=columns/0/=role": "electric_power"})
    assert space.data(RIG)["channels"]["electric_power"] == {"cumulative": True, "column": "Z7 [kWh]", "unit": "kWh"}


def test_a_window_rule_that_finds_nothing_leaves_the_chart_and_the_way_back(space):
    cooling(hours=2, step=300).assign(T1=20.0, T2=20.0).to_csv(space.folder / "log1.csv", index=False)
    test = {"name": JOB, "test": 0}
    page = space.client.post("window", params=test, data={"choice": "auto"}).text
    assert (space.state(), "Use the whole log" in page) == ("Incomplete", True)
    chart = space.client.get("chart", params=test).json()
    assert (chart["hours"], {line["axis"] for line in chart["series"]}) == (2, {"Temperature in °C"})
    space.client.post("window", params=test, data={"choice": "whole"})
    assert space.state() == "Invalid"


def test_only_pictures_are_served_as_pictures(space):
    space.make_key("Lab")
    for name in ("keys/Lab.p12", RIG, "../outside.png"):
        assert space.client.get("picture", params={"file": name}).status_code == 422
