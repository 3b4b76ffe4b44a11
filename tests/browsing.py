"""Steps through the workspace in a browser."""

import os

import pytest
from playwright.sync_api import expect
from rig import PASSWORD

import tesstd

CHARTS_FILL_THEIR_PLACES = """[...document.querySelectorAll(".chart[data-ready]")].every((plot) => {
    const drawn = plot.querySelector(".nsewdrag").getBoundingClientRect().width;
    return Math.abs(drawn + plot.layout.margin.l + plot.layout.margin.r - plot.clientWidth) < 3;
})"""


def fits_a_phone(page, name):
    """Set TESSTD_SCREENSHOTS to a folder to look at each screen."""
    own = page.viewport_size["width"]
    for width in sorted((375, 1200), key=lambda each: each == own):
        page.set_viewport_size({"width": width, "height": 900})
        # The chart follows the window a moment later.
        for _ in range(600):
            fits = page.evaluate("document.documentElement.scrollWidth") <= width
            if fits and page.evaluate(CHARTS_FILL_THEIR_PLACES):
                break
            page.wait_for_timeout(50)
        else:
            pytest.fail(f"{name} does not fit {width} pixels")
        if folder := os.environ.get("TESSTD_SCREENSHOTS"):
            page.wait_for_timeout(400)
            page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def set_up(laboratory, rig, log):
    page = laboratory.page
    page.goto(laboratory.address)
    fits_a_phone(page, "set-up")
    page.get_by_label("Name of the laboratory").fill("Example Laboratory")
    page.get_by_label("Name of the rig").fill(rig)
    page.get_by_label("Procedure of the sample log").select_option("cool-down")
    page.get_by_label("A sample log").set_input_files(log)
    press(page, "Set up the rig")
    expect(page.get_by_role("status")).to_contain_text("This rig is saved")
    fits_a_phone(page, "rig")
    page.goto(laboratory.address)
    if not list(laboratory.folder.glob("keys/*.p12")):
        page.get_by_label("Password", exact=True).fill(PASSWORD)
        page.get_by_label("The password again").fill(PASSWORD)
        press(page, "Make the key")


def start_job(laboratory, rig, log, typed, *, volume_in="L", origin="simulated"):
    page = laboratory.page
    page.goto(laboratory.address + "new-job")
    page.get_by_label("Rig", exact=False).first.select_option(label=rig)
    page.get_by_label("Procedure").select_option("cool-down")
    page.get_by_label("Origin of the data").select_option(origin)
    page.get_by_label("Logs:").set_input_files(log)
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    page.locator("[name=volume_unit]").select_option(volume_in)
    page.locator("[name=heights_unit]").select_option("%")
    fits_a_phone(page, "new-job")
    press(page, "Evaluate")


def drag(page, start, end):
    """From and to so many hours."""
    chart = page.locator(".chart[data-ready]")
    chart.locator(".nsewdrag").first.scroll_into_view_if_needed()
    area, hours = chart.locator(".nsewdrag").first.bounding_box(), chart.evaluate("plot => plot.layout.xaxis.range[1]")
    level = area["y"] + area["height"] / 2
    page.mouse.move(area["x"] + area["width"] * start / hours, level)
    page.mouse.down()
    page.mouse.move(area["x"] + area["width"] * end / hours, level, steps=4)
    # plotly takes up a selection only so many times a second.
    page.wait_for_timeout(300)
    page.mouse.up()


def sign(laboratory):
    page = laboratory.page
    page.get_by_label("Password of the key").fill(PASSWORD)
    press(page, "Sign the certificate")
    expect(page.get_by_role("status")).to_contain_text("Verified")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the certificate").click()
    verification = tesstd.verify(download.value.path(), trust=list(laboratory.folder.glob("keys/*.pem")))
    assert verification.valid
    return verification.result["tests"][0]
