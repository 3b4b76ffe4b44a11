"""A laboratory's year with its mistakes, in Chromium against the real server, with no terminal and no YAML."""

import re
import shutil
from datetime import date, timedelta
from pathlib import Path

import pandas as pd
import pytest
import yaml
from browsing import drag, fits_a_phone, press, set_up, sign
from PIL import Image
from playwright.sync_api import expect
from rig import PASSWORD

pytestmark = pytest.mark.xdist_group("a year")

CALIBRATION_FILE = Path(__file__).parents[1] / "corpus" / "inputs" / "calibration.xml"
LAYERS = ("Speicher oben", "Speicher mitte 2", "Speicher mitte 1", "Speicher unten")
SOON = date.today() + timedelta(days=20)


def write_log(path, ua=2.0, start="2026-02-16 08:00", **columns):
    """300 L that cool exponentially, as a German logger would write it."""
    moments = pd.date_range(start, periods=145, freq="5min")
    seconds = (moments - moments[0]).total_seconds().to_numpy()
    water = 20 + 45 * 2.718281828 ** (-ua * seconds / (300 * 0.9815 * 4186))
    table = {"Zeit": moments, "Raum [°C]": 20 + 0.01 * (seconds % 900 / 300 - 1)}
    table |= {f"{name} [°C]": water - 0.1 * place for place, name in enumerate(LAYERS)} | {"X9 [°C]": water - 0.15}
    path.parent.mkdir(exist_ok=True)
    table |= {f"{name} [°C]": values for name, values in columns.items()}
    pd.DataFrame(table).to_csv(path, index=False, sep=";", decimal=",", float_format="%.3f", encoding="cp1252")
    return path


def paste(cell, rows):
    cell.evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        "".join("\t".join(map(str, row)) + "\r\n" for row in rows),
    )


def row(page, sheet, first_cell):
    first_cell += "" if sheet == "instruments" else " [°C]"
    return page.locator(f".{sheet} > .row").filter(has=page.locator(f"> .cells input[value='{first_cell}']"))


def cell(row, label):
    return row.locator("> .cells").get_by_label(label, exact=True)


def go(page, link):
    with page.expect_navigation():
        page.get_by_role("link", name=link, exact=True).first.click()


class Year:
    def __init__(self, laboratory, files):
        self.laboratory, self.page, self.files = laboratory, laboratory.page, files

    def stored(self, pattern):
        (file,) = self.laboratory.folder.glob(pattern)
        return yaml.safe_load(file.read_bytes())

    def open_rig(self, page=None):
        (page or self.page).goto(self.laboratory.address)
        go(page or self.page, "Stand 1")

    def states(self):
        self.page.goto(self.laboratory.address)
        expect(self.page.locator("[data-state]", has_text="…")).to_have_count(0)
        return sorted(self.page.locator("[data-state]").all_inner_texts())

    def start_job(self, model, log, heights):
        page = self.page
        page.goto(self.laboratory.address + "new-job")
        page.get_by_label("Procedure").select_option("cool-down")
        page.get_by_label("Logs:").set_input_files(log)
        typed = {"Manufacturer": "Example", "Model": model, "Water volume": "300 L", "Inside height": "1,5 m"}
        for label, text in (typed | {"Heights of the": heights}).items():
            page.get_by_label(label).first.fill(text)
        page.locator("[name=heights_unit]").select_option("mm")
        press(page, "Evaluate")

    def describe_the_rig(self):
        page = self.page
        set_up(self.laboratory, "Stand 1", write_log(self.files / "sample.csv"))
        self.open_rig()
        expect(page.locator(".glimpse polyline")).to_have_count(6)
        expect(cell(row(page, "columns", "X9"), "Role")).to_have_value("")
        instruments = [
            (f"PT-{n}", '"Pt100, 1/4"" stem"', f"00{n}", "0,06 K", 2, f"K-{n}", "2026-01-10", SOON) for n in range(5)
        ]
        instruments[3] = (*instruments[3][:3], "0,06", *instruments[3][4:])
        paste(cell(page.locator(".instruments > .row"), "Identifier"), instruments)
        paste(cell(row(page, "columns", "Raum"), "Instrument"), [[f"PT-{number}"] for number in range(5)])
        Image.new("RGB", (120, 40), "teal").save(logo := self.files / "Logo 2026.png")
        page.locator("[name='drop:laboratory/logo/']").set_input_files(logo)
        press(page, "Save")
        expect(page.get_by_role("status")).to_contain_text("Nothing was saved. One entry needs")
        expect(row(page, "instruments", "PT-3").locator("> .fault")).to_contain_text("Expanded uncertainty")
        fits_a_phone(page, "rig-refused")
        cell(row(page, "instruments", "PT-3"), "Expanded uncertainty").fill("0,06 K")
        press(page, "Save")
        expect(row(page, "instruments", "PT-4")).to_contain_text(f"falls due on {SOON}, in 20 days")
        assert (
            page.locator(".preview img").evaluate("picture => picture.decode().then(() => picture.naturalWidth)") == 120
        )
        rig = self.stored("rigs/*.yaml")
        assert (rig["instruments"]["PT-2"]["serial"], rig["instruments"]["PT-2"]["description"]) == (
            "002",
            'Pt100, 1/4" stem',
        )
        assert [layer["instrument"] for layer in rig["channels"]["layers"]] == ["PT-1", "PT-2", "PT-3", "PT-4"]
        fits_a_phone(page, "rig-described")

    def add_an_instrument_in_each_of_two_tabs(self):
        tabs = {"A": self.page, "B": self.page.context.new_page()}
        for tab in tabs.values():
            self.open_rig(tab)
        for name, tab in tabs.items():
            cell(tab.locator(".instruments > .row").last, "Identifier").fill(name)
            cell(tab.locator(".instruments > .row").last, "Serial number").fill(f"of {name}")
            press(tab, "Save")
        assert [self.stored("rigs/*.yaml")["instruments"][name] for name in tabs] == [
            {"serial": "of A"},
            {"serial": "of B"},
        ]
        tabs["B"].close()
        self.open_rig()
        row(self.page, "instruments", "A").locator("> details > summary").click()
        self.page.get_by_text("More about the new calibration").nth(5).click()
        self.page.locator("[name='drop:instruments/5/calibration/0/file/']").set_input_files(CALIBRATION_FILE)
        cell(row(self.page, "instruments", "A"), "Due on").fill("2099-01-01")
        press(self.page, "Save")
        expect(row(self.page, "instruments", "A")).to_contain_text(
            re.compile(r"holds until 2099.*with \d+ points", re.DOTALL)
        )

    def make_a_second_key(self):
        page = self.page
        page.goto(self.laboratory.address)
        expect(page.get_by_text("Calibration is due")).to_contain_text("PT-0, PT-1")
        page.get_by_text("Make a key").click()
        page.get_by_label("Name on the key").fill("Head")
        for again in ("mistyped", PASSWORD):
            expect(page.get_by_label("Name on the key")).to_have_value("Head")
            page.get_by_label("Password", exact=True).fill(PASSWORD)
            page.get_by_label("The password again").fill(again)
            press(page, "Make the key")

    def test_a_tank_with_a_dead_sensor(self):
        page, log = self.page, write_log(self.files / "log.csv", **{"Speicher mitte 1": 0.0})
        self.start_job("T1", log, "1.375; 875; 625")
        expect(page.locator(".fault")).to_contain_text("4 layer sensors")
        page.get_by_label("Heights of the").fill("1.375; 875; 625; 125")
        press(page, "Evaluate")
        expect(page.locator(".chart[data-ready]")).to_contain_text("Speicher mitte 1")
        expect(page.locator(".tank").first).to_contain_text("1375 mm: Speicher oben")
        fits_a_phone(page, "dead-sensor")
        page.get_by_label("Layer sensor", exact=False).first.select_option(label="Speicher mitte 1 [°C]")
        page.get_by_label("Reason, which").fill("Its lead broke.")
        press(page, "Switch it off")
        expect(page.get_by_role("status").first).to_contain_text("Valid")
        self.start_job("T1", log, "1.375; 875; 625; 125")
        expect(page.get_by_role("alert")).to_contain_text("has the same log")
        assert self.states() == ["Ready to sign"]

    def mend_its_details(self):
        page = self.page
        go(page, "Example T1")
        go(page, "Details")
        cell(row(page, "layers", "Speicher oben"), "Height").fill("")
        press(page, "Save and evaluate")
        heights = [
            layer.get("height") for layer in self.stored("jobs/*/submission.yaml")["tests"][0]["channels"]["layers"]
        ]
        assert heights == [None, "875 mm", "625 mm", "125 mm"]
        expect(page.locator(".tank").last).to_contain_text("No height within the tank is known for Speicher oben")
        go(page, "History")
        press(page, "Undo this change")
        go(page, "Details")
        Image.new("RGB", (60, 80), "grey").save(photograph := self.files / "tank.jpg")
        page.locator("[name='drop:product/photographs/0/file/']").set_input_files(photograph)
        corrected = write_log(self.files / "corrected" / "log.csv", ua=2.4, **{"Speicher mitte 1": 0.0})
        page.locator("[name='drop:tests/0/file/0/name/']").set_input_files(corrected)
        expect(page.locator(".preview img")).to_be_visible()
        press(page, "Save and stay here")
        expect(page.get_by_text("145 rows of 6 columns, over 12.0 h from 2026-02-16 08:00")).to_be_visible()
        fits_a_phone(page, "job-details")
        for number in (2, 3):
            go(page, "Add a test")
            page.get_by_label("Procedure").select_option("cool-down")
            page.get_by_label("Logs:").set_input_files(
                write_log(self.files / f"{number}.csv", start=f"2026-02-2{number} 08:00")
            )
            press(page, "Add the test")
        go(page, "Details")
        (stale := page.context.new_page()).goto(page.url)
        for tab in (page, stale):
            tab.locator("[name='tests/1/remove']").check()
            press(tab, "Save and evaluate")
            assert [test["file"] for test in self.stored("jobs/*/submission.yaml")["tests"]] == ["log-2.csv", "3.csv"]
        stale.close()
        go(page, "Details")
        page.locator("[name='tests/1/remove']").check()
        press(page, "Save and evaluate")

    def sign_what_is_shown(self):
        page = self.page
        drag(page, 2, 11)
        expect(page.get_by_role("button", name="Sign the certificate")).to_be_disabled()
        press(page, "Use this window")
        fits_a_phone(page, "result")
        page.get_by_text("Number, second signature").click()
        page.get_by_label("Certificate number").fill("26-001")
        page.get_by_label("Language").select_option("de")
        test = sign(self.laboratory)
        assert test["log"]["start_s"] == pytest.approx(7200, abs=600)
        assert test["indices"]["ua"]["value"] == pytest.approx(2.4, rel=0.01)

    def recalibrate_and_add_a_sensor(self):
        page = self.page
        self.open_rig()
        rows = [
            (f"PT-{number}", "", "", "", "", f"L-{number}", "2026-12-01", "2099-12-01") for number in (4, 0, 2, 3, 1)
        ]
        paste(cell(row(page, "instruments", "PT-0"), "Identifier"), rows)
        cell(row(page, "columns", "X9"), "Role").select_option(label="Layer sensor")
        press(page, "Save")
        rig = self.stored("rigs/*.yaml")
        assert [each["certificate"] for each in rig["instruments"]["PT-4"]["calibration"]] == ["K-4", "L-4"]
        assert rig["channels"]["layers"][-1] == {"column": "X9 [°C]", "unit": "degC"}
        assert self.states() == ["Signed"]

    def replace_the_certificate(self):
        page = self.page
        go(page, "Example T1")
        go(page, "Details")
        page.locator("[name='product/serial/']").fill("S-17")
        press(page, "Save and evaluate")
        expect(page.get_by_text("has changed since certificate 26-001")).to_be_visible()
        expect(page.get_by_label("Language")).to_have_value("de")
        page.get_by_label("Why it is replaced").fill("The serial number was missing.")
        page.get_by_label("To be approved by").select_option(label="Head")
        for number in ("26-001", "26-002"):
            page.get_by_label("Certificate number").fill(number)
            page.get_by_label("Password of the key").fill(PASSWORD)
            press(page, "Sign the certificate")
            expect(page.locator(".fault")).to_have_count(int(number == "26-001"))
        approval = page.url
        go(page, "Registry")
        expect(page.get_by_role("table")).not_to_contain_text(re.compile("superseded", re.IGNORECASE))
        page.goto(approval)
        page.get_by_label("Signing key").select_option("keys/Head.p12")
        page.get_by_label("Password of the key").fill(PASSWORD)
        press(page, "Approve the certificate")
        go(page, "Registry")
        expect(page.get_by_role("row", name=re.compile("^26-001"))).to_contain_text(
            re.compile("superseded", re.IGNORECASE)
        )
        assert self.states() == ["Signed"]

    def move_its_log_away(self):
        (log,) = self.laboratory.folder.glob("jobs/*/log-2.csv")
        shutil.move(log, self.files / "moved.csv")
        go(self.page, "Example T1 S-17")
        expect(self.page.get_by_role("link", name="26-002").first).to_be_visible()
        self.page.locator(".file.faulty input[type=file]").set_input_files(self.files / "moved.csv")
        press(self.page, "Save and evaluate")
        expect(self.page.get_by_role("status").first).to_contain_text("Valid")


@pytest.mark.thorough
@pytest.mark.parametrize("width", [1200, 375])
def test_a_year(laboratory, tmp_path, width):
    laboratory.page.set_viewport_size({"width": width, "height": 900})
    year = Year(laboratory, tmp_path)
    year.describe_the_rig()
    year.add_an_instrument_in_each_of_two_tabs()
    year.make_a_second_key()
    year.test_a_tank_with_a_dead_sensor()
    year.mend_its_details()
    year.sign_what_is_shown()
    year.recalibrate_and_add_a_sensor()
    year.replace_the_certificate()
    year.move_its_log_away()
