import re
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright


@pytest.fixture
def laboratory(tmp_path_factory):
    chromium = shutil.which("chromium") or pytest.skip("chromium is not installed")
    folder = tmp_path_factory.mktemp("laboratory")
    command = [sys.executable, "-m", "tesstd", "workspace", folder, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            address = re.search(r"http://\S+", server.stdout.readline())[0]
            browser = playwright.chromium.launch(executable_path=chromium)
            page = browser.new_context(viewport={"width": 1200, "height": 900}).new_page()
            page.set_default_timeout(90_000)
            expect.set_options(timeout=90_000)
            trouble = []
            page.on("pageerror", lambda error: trouble.append(str(error)))
            page.on("console", lambda said: "Content Security Policy" in said.text and trouble.append(said.text))
            page.on(
                "request",
                lambda request: request.url.startswith((address, "data:", "blob:")) or trouble.append(request.url),
            )
            yield SimpleNamespace(page=page, address=address, folder=folder)
            assert trouble == []
        finally:
            server.terminate()
