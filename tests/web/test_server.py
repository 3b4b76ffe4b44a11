"""Against the real server, on a loopback port of its own."""

import csv
import io
import json
import re
import select
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from types import SimpleNamespace

import httpx
import pytest
from click.testing import CliRunner
from playwright.sync_api import expect, sync_playwright
from python_calamine import CalamineWorkbook
from rig import PASSWORD, Bench, cooling, held_hot, mixed_charge

import tesstd
from tesstd import limits
from tesstd.cli import tesstd as command_line

MAKER = "Nádrže <b>Žďár</b> & Söhne"

# One server and one browser serve the whole file.
pytestmark = pytest.mark.xdist_group("web")


@pytest.fixture(scope="module")
def server(tmp_path_factory, keys):
    folder = tmp_path_factory.mktemp("server")
    for number, (maker, litres, ua) in enumerate(
        [(MAKER, 300, 1.5), ("Example Tanks", 200, 0.9), ("Example Tanks", 450, 2.4)]
    ):
        bench = Bench(folder)
        # The losses are 45 K times UA: 67.5, 40.5 and 108 W, so that only the second meets its declared value.
        bench.add("standing-loss", held_hot(ua, litres / 1000), declared={"standing_loss": "60 W"})
        bench.data["product"] = {"manufacturer": maker, "model": f"ET-{litres}"}
        bench.store["volume"] = f"{litres} L"
        tesstd.certify(
            bench.write(), key=keys / "lab.p12", password=PASSWORD, out=folder / f"{number}.pdf", number=f"26/{number}"
        )
    command, options = [sys.executable, "-m", "tesstd"], ["--db", folder / "products.db", "--trust", keys / "lab.pem"]
    for words in (
        ["add", *folder.glob("*.pdf"), *options],
        ["withdraw", "26/2", "--reason", "Wrong tank", *options[:2]],
    ):
        assert CliRunner().invoke(command_line, ["registry", *map(str, words)]).exit_code == 0
    before = (folder / "products.db").read_bytes()
    with subprocess.Popen(
        [*command, "serve", "--port", "0", "--allow-host", "tanks.example", *options], stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            address = re.search(r"http://\S+(?=/ )", process.stdout.readline())[0]
            with httpx.Client(base_url=address, timeout=120, trust_env=False) as client:
                yield SimpleNamespace(address=address, folder=folder, client=client)
        finally:
            process.send_signal(signal.SIGINT) if sys.platform != "win32" else process.terminate()
    assert (folder / "products.db").read_bytes() == before


@pytest.fixture(scope="module")
def browser(server):
    path = shutil.which("chromium") or pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def page(browser, server):
    """At phone width. Anything that breaks the security policy or leaves the server fails the test."""
    page = browser.new_page(viewport={"width": 375, "height": 700}, base_url=server.address)
    page.set_default_timeout(60_000)
    expect.set_options(timeout=30_000)
    trouble = []
    page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
    page.on("request", lambda request: request.url.startswith((server.address, "data:")) or trouble.append(request.url))
    yield page
    page.close()
    assert trouble == []


def fits_and_shows_its_pictures(page):
    page.wait_for_load_state()
    return page.evaluate(
        "() => document.documentElement.scrollWidth <= innerWidth && [...document.images].every(i => i.naturalWidth)"
    )


def shows_green(page):
    return page.evaluate(
        "() => [...document.querySelectorAll('main *')].some(e => getComputedStyle(e).color == 'rgb(26, 107, 60)')"
    )


def download(page, control):
    with page.expect_download() as started:
        control.click()
    return started.value.path().read_bytes()


@pytest.mark.thorough
def test_a_bare_log_with_a_counter_needs_no_yaml(page, tmp_path):
    log = held_hot()
    log["Energy [kWh]"] = (log.pop("electric_power").cumsum() * 120 / 3.6e6).round(4)
    log.to_csv(tmp_path / "rig.csv", index=False)
    page.goto("/")
    page.set_input_files("[name=files]", tmp_path / "rig.csv")
    page.get_by_label("Procedure").select_option("standing-loss")
    page.get_by_role("button", name="Check").click()
    counter = page.locator("[name='channels.electric_power.cumulative']")
    expect(counter).to_have_value("true")
    typed = {"Volume": "300 L", "Manufacturer": "A", "Model": "B", "Laboratory": "C"}
    for label, text in (typed | {"Height of T1": "25 %", "Height of T2": "75 %"}).items():
        page.get_by_label(label, exact=True).fill(text)
    counter.select_option("")
    page.get_by_role("button", name="Evaluate").click()
    expect(page.get_by_role("alert")).to_contain_text("set “The column holds” to “a counter or a scale”")
    counter.select_option("true")
    page.get_by_role("button", name="Evaluate").click()
    expect(page.locator("main")).to_contain_text(re.compile(r"Standing loss\s*67\.\d+ W"))


def test_checking_a_bare_log(page, tmp_path):
    mixed_charge(rise=21).to_csv(tmp_path / "rig 2.csv", index=False)
    page.goto("/")
    page.set_input_files("[name=files]", tmp_path / "rig 2.csv")
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_role("alert")).to_contain_text("Choose the procedure")
    page.get_by_label("Procedure").select_option("charge-25k")
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_label("Column of charge_inlet")).to_have_value("charge_inlet")
    assert fits_and_shows_its_pictures(page)
    typed = {
        "Volume": "300",
        "Manufacturer": MAKER,
        "Model": "ET-300",
        "Laboratory": "Lab",
        "Height of T1": "25 %",
        "Height of T2": "75 %",
    }
    for label, text in typed.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Unit of charge_flow").select_option("L/min")
    page.get_by_label("The data is").select_option("simulated")
    page.get_by_label("Model").press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("'300' has no unit")
    assert {label: page.get_by_label(label, exact=True).input_value() for label in typed} == typed
    page.get_by_label("Volume", exact=True).fill("300 L")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(f"{MAKER} ET-300")
    expect(page.locator("main")).to_contain_text("21.00 K, against a limit of 24 to 26 K. Where: from 0.083 to 2.183 h")
    expect(page.locator("main")).to_contain_text("Raise the inlet temperature to 25 K above")
    assert fits_and_shows_its_pictures(page)
    assert download(page, page.get_by_role("button", name="report")).startswith(b"%PDF")
    (tmp_path / "submission.yaml").write_bytes(download(page, page.get_by_role("button", name="submission")))
    assert (tesstd.evaluate(tmp_path).verdict, tesstd.evaluate(tmp_path).simulated) == ("invalid", True)
    page.get_by_role("button", name="Edit").click()
    expect(page.get_by_label("Height of T2")).to_have_value("75 %")


def test_the_example_by_keyboard_alone(page):
    page.goto("/")
    for _ in range(9):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Valid")
    for text in ("± 0.20 W/K", "Uncertainty budget", "charge inlet temperature", "Comparison with other stores"):
        expect(page.locator("main")).to_contain_text(text)
    assert "charge_" not in page.inner_text("main")
    assert shows_green(page)
    assert fits_and_shows_its_pictures(page)


def test_verifying_a_certificate(page, server, tmp_path):
    (tmp_path / "changed.pdf").write_bytes((server.folder / "0.pdf").read_bytes() + b"x")
    page.goto("/verify")
    for path, said in [
        (tmp_path / "changed.pdf", "Not verified"),
        (server.folder / "2.pdf", "withdrawn"),
        (server.folder / "1.pdf", "Verified, but simulated"),
        (server.folder / "0.pdf", "Genuine, but nonconforming"),
    ]:
        page.set_input_files("[name=files]", path)
        page.get_by_role("button", name="Verify").click()
        expect(page.get_by_role("status")).to_contain_text(said)
        assert not shows_green(page)
    for text in (
        "Example Laboratory",
        "recomputed from the embedded logs",
        "identical to a fresh drawing",
        "Recomputed results",
        MAKER,
        "Simulated data",
    ):
        expect(page.locator("main")).to_contain_text(text)
    expect(page.locator("h3:text('Declared values') + .compact tbody td")).to_have_text(
        ["Standing loss", "60 W", "≤ 60 W", re.compile(r"^67\.5 W"), "fail"]
    )
    assert fits_and_shows_its_pictures(page)


def test_comparing_products(page, server):
    page.goto("/products")
    expect(page.locator(".continued td:first-child")).to_have_text(
        [
            "Example Tanks ET-200 simulated",
            f"{MAKER} ET-300 nonconforming simulated",
            "Example Tanks ET-450 withdrawn nonconforming simulated",
        ]
    )
    assert page.get_by_alt_text("Standing loss against volume").count() == 1
    assert fits_and_shows_its_pictures(page)
    page.get_by_label("Minimum volume in L").fill("250")
    page.get_by_label("EU class").select_option("B")
    page.get_by_role("button", name="Show").click()
    expect(page.locator(".continued")).to_have_text([re.compile(r"simulated.*67\.5 W", re.DOTALL)])
    (row,) = csv.DictReader(io.StringIO(download(page, page.get_by_role("link", name="CSV")).decode("utf-8-sig")))
    assert (row["maker"], row["verdict"], row["simulated"]) == (MAKER, "nonconforming", "True")
    assert float(row["standing_loss_w"]) == pytest.approx(67.5, rel=1e-3)
    assert download(page, page.get_by_role("link", name="26/0")) == (server.folder / "0.pdf").read_bytes()


@pytest.mark.thorough
def test_ranking_by_an_index_as_the_command_line_does(page, server, run, tmp_path):
    page.goto("/products")
    page.get_by_label("Rank by").select_option("standing_loss")
    page.get_by_role("button", name="Show").click()
    expect(page.locator(".continued")).to_have_text(
        [re.compile(r"1\s*Example Tanks ET-200.*40\.5", re.DOTALL), re.compile(r"2.*nonconforming.*67\.5", re.DOTALL)]
    )
    expect(page.locator("main")).to_contain_text("ET-450 (26/2, test 1): the certificate is withdrawn.")
    assert fits_and_shows_its_pictures(page)
    run("compare", "--db", server.folder / "products.db", "--index", "standing_loss", "--out", "ranking.csv")
    assert download(page, page.get_by_role("link", name="CSV")) == (tmp_path / "ranking.csv").read_bytes()
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(download(page, page.get_by_role("link", name="xlsx"))))
    assert [row[0] for row in workbook.get_sheet_by_index(0).to_python()] == ["kind", "ranked", "ranked", "left out"]
    page.get_by_role("link", name="show values").last.click()
    expect(page.get_by_role("status")).to_contain_text("Genuine, but nonconforming")
    unknown = server.client.get("/products", params={"index": "<i>"})
    assert (unknown.status_code, "No result has an index &#39;&lt;i&gt;" in unknown.text) == (422, True)


def uploads(bench):
    bench.write()
    return [("files", (path.name, path.read_bytes())) for path in sorted(bench.folder.iterdir())]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "mistake", [{"file": "log9.csv"}, {"origin": "simulate"}, {"channels": {"ambient": {"column": "<i>", "unit": "K"}}}]
)
def test_a_bad_upload_gets_the_command_lines_message(server, bench, run, page, mistake):
    bench.add("cool-down", **mistake)
    said = run("evaluate", bench.write()).stderr.splitlines()
    page.goto("/")
    page.set_input_files("[name=files]", sorted(bench.folder.iterdir()))
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_role("alert").locator("li")).to_have_text(said)
    answer = server.client.post("/api/evaluate", files=uploads(bench))
    assert (answer.status_code, [str(tesstd.Finding(**fault)) for fault in answer.json()["findings"]]) == (422, said)


@pytest.mark.thorough
def test_twenty_uploads_at_once_each_get_their_own_answer(server, tmp_path):
    requests = []
    for number in range(20):
        (tmp_path / str(number)).mkdir()
        bench = Bench(tmp_path / str(number))
        bench.add("cool-down", cooling(ua=1 + number / 10))
        requests.append(uploads(bench))
    with ThreadPoolExecutor(20) as pool:
        answers = list(pool.map(lambda files: server.client.post("/api/evaluate", files=files).json(), requests))
    assert [answer["tests"][0]["indices"]["ua"]["value"] for answer in answers] == pytest.approx(
        [1 + n / 10 for n in range(20)], rel=1e-3
    )


@pytest.mark.thorough
def test_a_slow_evaluation_holds_up_nobody_else(server, bench):
    entry = bench.add("cool-down")
    quick = uploads(bench)
    entry["channels"]["ambient"]["tolerance"], entry["uncertainty"] = "1 K", {"trials": 100_000}
    slow = server.client.build_request("POST", "/api/evaluate", files=uploads(bench))
    with closing(HTTPConnection(slow.url.host, slow.url.port)) as connection:
        connection.request("POST", slow.url.path, slow.read(), dict(slow.headers))
        statuses = [server.client.get("/").status_code, server.client.post("/api/evaluate", files=quick).status_code]
        answered, _, _ = select.select([connection.sock], [], [], 0)
    assert (statuses, answered) == ([200, 200], [])


def test_a_submission_reaches_only_what_was_uploaded(server, bench):
    entry = bench.add("cool-down", file=str(server.folder / "log1.csv"))
    files = [upload for upload in uploads(bench) if upload[1][0] != "log1.csv"]
    assert (server.folder / "log1.csv").exists()
    assert server.client.post("/api/evaluate", files=files).json()["findings"][0]["code"] == "file_missing"
    entry["file"] = "logs\\log1.csv"
    assert server.client.post("/api/evaluate", files=uploads(bench)).json()["verdict"] == "valid"


def test_host_origin_and_size_are_checked(server):
    client = server.client
    assert [client.get("/", headers={"Host": host}).status_code for host in ("other.example", "tanks.example")] == [
        400,
        200,
    ]
    assert [
        client.post("/check", headers={"Origin": origin}).status_code
        for origin in ("http://127.0.0.1:1", "null", server.address)
    ] == [403, 403, 422]
    assert "default-src 'none'" in client.get("/").headers["Content-Security-Policy"]
    assert (
        "limit of 50 MB" in client.post("/api/verify", files={"files": ("c.pdf", bytes(limits.UPLOAD_BYTES + 1))}).text
    )
    assert "damaged" in client.post("/check", data={"kept": "???"}).text


def test_the_json_api_offers_the_three_jobs(server, run, keys):
    client, pdf = server.client, server.folder / "1.pdf"
    assert set(client.get("/api/openapi.json").json()["paths"]) == {
        "/api/lookup",
        "/api/evaluate",
        "/api/verify",
        "/api/products",
        "/api/certificate",
    }
    assert "/api/evaluate" in client.get("/api").text
    on_the_command_line = json.loads(
        run(
            "verify", pdf, "--trust", keys / "lab.pem", "--recompute", "--json", "--db", server.folder / "products.db"
        ).stdout
    )
    assert client.post("/api/verify", files={"files": (pdf.name, pdf.read_bytes())}).json() == on_the_command_line
    copy = client.post("/verify", data={"action": "clean-copy"}, files={"files": (pdf.name, pdf.read_bytes())})
    assert b"/Title (Recomputed copy" in copy.content
    found = client.get("/api/products", params={"maker": "example", "sort": "volume_l"}).json()["products"]
    assert [(each["volume_l"], each["status"]) for each in found] == [(200, "current"), (450, "withdrawn")]
    assert client.get("/api/certificate", params={"number": "absent"}).status_code == 422


def test_a_number_leads_from_the_paper_to_its_standing(page):
    page.goto("/")
    page.get_by_role("link", name="Look up a number").click()
    page.get_by_label("number").fill(" 26/2 ")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Wrong tank")
    expect(page.get_by_role("row", name="Standing loss 108")).to_be_visible()
    assert (fits_and_shows_its_pictures(page), shows_green(page)) == (True, False)
    page.get_by_label("number").fill("26/9")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Not registered")


def test_a_clean_copy_is_offered_after_verifying_and_the_result_stays(page, server):
    page.goto("/verify")
    page.get_by_label("PDF").set_input_files(server.folder / "1.pdf")
    page.get_by_role("button", name="Verify").click()
    assert download(page, page.get_by_role("button", name="clean copy")).startswith(b"%PDF")
    expect(page.get_by_role("status")).to_contain_text("simulated")


@pytest.mark.thorough
def test_back_from_a_result_keeps_the_form_and_a_long_chinese_name_gets_its_report(page, tmp_path):
    cooling().to_csv(tmp_path / "rig.csv", index=False)
    page.goto("/")
    page.get_by_label("Logs").set_input_files(tmp_path / "rig.csv")
    page.get_by_label("Procedure").select_option("cool-down")
    page.get_by_role("button", name="Check", exact=True).click()
    typed = {"Volume": "300 L", "Manufacturer": "海尔", "Model": "X" * 120, "Laboratory": "Lab"}
    for label, text in (typed | {"Height of T1": "25 %", "Height of T2": "75 %"}).items():
        page.get_by_label(label, exact=True).fill(text)
    for label, choice in (("Unit of time", "s"), ("Unit of ambient", "degC"), ("Their unit", "degC")):
        page.get_by_label(label).select_option(choice)
    page.get_by_role("button", name="Evaluate").click()
    expect(page.get_by_role("status")).to_contain_text("Valid")
    assert download(page, page.get_by_role("button", name="unsigned report")).startswith(b"%PDF")
    assert fits_and_shows_its_pictures(page)
    page.go_back()
    expect(page.get_by_label("Manufacturer")).to_have_value("海尔")
    expect(page.get_by_label("Height of T2")).to_have_value("75 %")


def test_a_test_that_cannot_be_signed_is_not_green(page, bench):
    del bench.add("cool-down")["channels"]["time"]["unit"]
    page.goto("/")
    page.get_by_label("Logs").set_input_files([bench.write(), bench.folder / "log1.csv"])
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("cannot be signed yet")
    expect(page.get_by_role("status").get_by_role("listitem")).to_have_count(1)


def test_two_uploads_of_one_name_are_both_kept_or_refused(server, bench):
    log = cooling()
    halves = [("files", ("DATA.CSV", part.to_csv(index=False).encode())) for part in (log[:300], log[300:])]
    answer = server.client.post("/check", files=halves, data={"procedure": "cool-down"}).text
    assert all(text in answer for text in ("DATA (2).CSV", f"{len(log)} rows"))
    bench.add("cool-down")
    refused = server.client.post("/api/evaluate", files=[*halves, ("files", ("s.yaml", bench.write().read_bytes()))])
    assert refused.json()["findings"][0]["code"] == "same_name"


@pytest.mark.parametrize(
    ("address", "status"),
    [("/nowhere", 404), ("/check", 405), ("/products?page=two", 422), ("/products?export=doc", 422)],
)
def test_a_wrong_address_gets_a_page_and_the_api_gives_findings(server, address, status):
    answer = server.client.get(address)
    assert (answer.status_code, "<nav>" in answer.text) == (status, True)
    for route in ("/api/nowhere", "/api/certificate", "/api/lookup", "/api/products?page=two", "/api/verify"):
        assert server.client.get(route).json()["findings"][0]["message"]
