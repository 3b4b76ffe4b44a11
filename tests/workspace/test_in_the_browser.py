"""The ways through the workspace, in Chromium against the real server, with no terminal and no YAML."""

import re

import pandas as pd
import pytest
from browsing import drag, fits_a_phone, press, set_up, sign, start_job
from playwright.sync_api import expect
from rig import CASES, EXAMPLES, needs_cases

import tesstd

REAL_LOG = CASES / "2-measured-cool-down" / "RE2H80_UEF67.csv"

pytestmark = pytest.mark.xdist_group("workspace")


@pytest.mark.thorough
@needs_cases
def test_a_real_log_as_it_is_becomes_a_certificate_and_a_second_tank_takes_four_fields(laboratory):
    page, heights = laboratory.page, "91,67; 75; 58,33; 41,67; 25; 8,33"
    set_up(laboratory, "Water heater rig", REAL_LOG)
    tank = {"Manufacturer": "Bradford White", "Model": "RE2H80", "Water volume": "75", "Heights of the": heights}
    start_job(laboratory, "Water heater rig", REAL_LOG, tank, volume_in="gal", origin="measured")
    expect(page.get_by_role("status").first).to_contain_text("Invalid")
    expect(page.locator(".chart[data-ready]")).to_contain_text("Power in W")
    fits_a_phone(page, "invalid")
    page.locator(".nsewdrag").first.hover()
    expect(page.locator(".reading")).to_contain_text(re.compile(r"RE2H80_UEF67\.csv, line \d+\n.* °C"))
    drag(page, 295 / 60, 625 / 60)
    expect(page.get_by_label("Start of the window")).to_have_value(re.compile(r"^4\.9"))
    press(page, "Use this window")
    expect(page.locator(".chart[data-ready]")).to_be_visible()
    fits_a_phone(page, "valid")
    # The maker's own model of this heater has 2.01 W/K.
    assert sign(laboratory)["indices"]["ua"]["value"] == pytest.approx(2.01, abs=0.1)
    fits_a_phone(page, "certificate")

    start_job(laboratory, "Water heater rig", REAL_LOG, tank | {"Model": "Second"}, volume_in="gal", origin="measured")
    press(page, "Find the window by the procedure's rule")
    page.goto(laboratory.address)
    expect(page.locator("[data-state]")).to_have_text(["Ready to sign", "Signed"])
    for states in (["Ready to sign", "Signed"], ["Signed", "Ready to sign"]):
        page.get_by_role("button", name="State").click()
        expect(page.locator("[data-state]")).to_have_text(states)
    fits_a_phone(page, "jobs")


def test_a_failed_test_is_mended_from_the_chart(laboratory, tmp_path):
    page, readings = laboratory.page, pd.read_csv(EXAMPLES / "simulated" / "cool-down" / "simulated-cool-down.csv")
    readings.loc[readings.time > 6 * 3600, "T4"] -= 4
    readings.loc[readings.time > 20 * 3600, "ambient"] += 6
    readings.rename(columns={"time": "time (s)", "T4": "T4 <b>"}).to_csv(log := tmp_path / "log.csv", index=False)
    set_up(laboratory, "Store rig", log)
    tank = {
        "Manufacturer": "Example",
        "Model": "ET-300",
        "Water volume": "3oo",
        "Heights of the": "5 15 25 35 45 55 65 75 85 95",
    }
    start_job(laboratory, "Store rig", log, tank)
    expect(page.locator(".faulty")).to_contain_text("Water volume")
    fits_a_phone(page, "details")
    page.get_by_label("Water volume").fill("300")
    page.locator(".faulty select").select_option("L")
    press(page, "Save and evaluate")

    chart = page.locator(".chart[data-ready]")
    expect(chart).to_contain_text("T4 <b>")
    assert chart.evaluate("plot => plot.layout.shapes.length") > 4
    drag(page, 0.3, 19)
    expect(page.get_by_label("End of the window")).to_have_value(re.compile(r"^(19\.0|18\.9)"))
    press(page, "Use this window")
    expect(page.get_by_role("status").first).to_contain_text("Invalid")
    page.get_by_label("zooms in").check()
    with page.expect_response(re.compile("chart.*start=")) as answer:
        drag(page, 5, 7)
    assert answer.value.json()["series"][0]["x"][0] == pytest.approx(5, abs=0.3)
    page.get_by_label("Layer sensor").select_option(label="T4 <b>")
    page.get_by_label("Reason").fill("It slipped out of its pocket.")
    press(page, "Switch it off")
    test = sign(laboratory)
    assert "slipped out" in test["deviations"][0]
    assert test["indices"]["ua"]["value"] == pytest.approx(1.45 * (1 - 30 / 1262), abs=0.03)
    page.get_by_role("link", name="Running test").click()
    expect(page.get_by_role("status")).to_be_visible()
    fits_a_phone(page, "running")


@pytest.mark.thorough
def test_the_example_is_edited_in_two_tabs_signed_recalled_withdrawn_and_archived(laboratory):
    page, address = laboratory.page, laboratory.address
    page.goto(address)
    press(page, "Open the example job")
    page.get_by_role("link", name="Details").first.click()
    page.wait_for_url(re.compile("/edit"))
    (second := page.context.new_page()).goto(page.url)
    for tab, field, text in ((page, "model", "ET-301"), (second, "serial", "26-7")):
        tab.locator(f"[name='product/{field}/']").fill(text)
        press(tab, "Save and evaluate")
    expect(second.get_by_role("heading", level=1)).to_have_text("Example Tanks ET-301 26-7")
    second.get_by_role("link", name="History").click()
    second.wait_for_url(re.compile("/history"))
    fits_a_phone(second, "history")
    press(second, "Undo this change")
    expect(second.get_by_role("heading", level=1)).to_have_text("Example Tanks ET-301 26-0412")

    # The example's laboratory is not taken for the user's own.
    set_up(laboratory, "Own rig", EXAMPLES / "simulated" / "cool-down" / "simulated-cool-down.csv")
    page.get_by_role("link", name="Example Tanks ET-301").click()
    sign(laboratory)
    number = page.get_by_role("heading", level=1).inner_text().removeprefix("Certificate ")

    page.goto(address + "edit?name=simulated-example/rig.yaml")
    calibration = {
        "certificate": "EX-26-109",
        "date": "2026-06-01",
        "due": "2027-06-01",
        "as_found/correction/=single": "5 %",
    }
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    for field, text in calibration.items():
        page.locator(f"[name='instruments/8/calibration/1/{field}/']").fill(text)
    press(page, "Save")
    page.get_by_role("link", name="Registry").click()
    page.get_by_role("link", name="Recompute those that used PM-1").click()
    cells = page.get_by_role("row").filter(has=page.get_by_role("cell", name="Standing loss", exact=True))
    expect(cells).to_be_visible()
    was, now = (float(text.split()[0]) for text in cells.get_by_role("cell").all_inner_texts()[2:4])
    assert now / was == pytest.approx(1.05, abs=0.002)
    fits_a_phone(page, "recall")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download this as a report").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    page.go_back()
    page.get_by_text("Withdraw it").click()
    page.get_by_label("Reason").fill("The meter read <5 %> low.")
    page.get_by_label("I know").check()
    fits_a_phone(page, "registry")
    press(page, f"Withdraw {number}")
    expect(page.get_by_role("table")).to_contain_text("The meter read <5 %> low.")
    with page.expect_download() as download:
        page.get_by_role("link", name=number).click()
    assert tesstd.verify(download.value.path(), db=laboratory.folder / "registry.db").standing.status == "withdrawn"

    page.goto(address)
    expect(page.locator("[data-state]")).to_have_text("Withdrawn")
    for words, count in (("another", 0), (f"withdrawn 2026-03-02 {number}", 1)):
        page.get_by_label("Search the jobs").fill(words)
        expect(page.locator("[data-state]:visible")).to_have_count(count)
    fits_a_phone(page, "found")
    press(page, "Archive Example Tanks ET-301 26-0412")
    expect(page.locator("[data-state]")).to_have_count(0)
    page.get_by_text("Archived jobs").click()
    press(page, "Restore Example Tanks ET-301 26-0412")
    expect(page.locator("[data-state]")).to_have_text("Withdrawn")
