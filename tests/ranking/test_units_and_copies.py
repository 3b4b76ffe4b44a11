"""Several units, shared logs, deviations and the table of all indices. The tanks lose heat at a known rate."""

import csv
import gzip
import json
import math
import shutil
from pathlib import Path

import openpyxl
import pytest
from rig import ROOT, Bench, channels_of, cooling, held_hot, needs_poppler, pdf_pages

import tesstd
from tesstd.ranking.gathering import open_input
from tesstd.registry import changes
from tesstd.registry.admission import Verified
from tesstd.registry.database import writing
from tesstd.signatures.trust_files import TrustFiles
from tesstd.spreadsheets.workbook import to_xlsx
from tesstd.web import checking, products

DB = ("--db", "r.db")


@pytest.fixture
def product(tmp_path, run):
    def start(model, litres=300):
        (tmp_path / model).mkdir()
        bench = Bench(tmp_path / model)
        bench.data["product"]["model"], bench.store["volume"] = model, f"{litres} L"
        return bench

    return start


def register(bench, day=1, supersedes=None):
    """Signing and verifying have their own tests, and take a second each."""
    opened, number = open_input(bench.write(), trust=TrustFiles(())), bench.folder.name
    opened.result.pop("samples")
    certificate = Verified(
        number=number,
        issuer="Example Laboratory",
        fingerprint="ab" * 32,
        issued=f"2026-01-{day:02}T00:00:00+00:00",
        result_sha256=number,
        supersedes=supersedes,
        result=opened.result,
        pdf=b"",
        readings=opened.readings,
    )
    with writing(Path("r.db"), create=True) as registry:
        changes.add(registry, certificate)


def ranking(run, *words, index="ua"):
    data = json.loads(run("compare", *words, "--index", index, "--json").stdout)
    return {entry["model"]: entry for group in data["groups"] for entry in group["entries"]}, data["left_out"]


def sharing(run):
    found = json.loads(run("registry", "list", *DB, "--json").stdout)["certificates"]
    return {each["number"] for each in found if each["shared_log_with"]}


def test_a_model_is_ranked_by_the_mean_of_its_units(run, product):
    model, rival = product("model"), product("rival")
    for serial, ua in (("A", 1.8), ("B", 2.2), ("C", 2.6), ("A", 1.7)):
        model.add("cool-down", cooling(ua), serial=serial)["channels"]["ambient"]["standard_uncertainty"] = "0.5 K"
    rival.add("cool-down", cooling(2.0))
    register(model), register(rival)
    for inputs in (DB, ("model", "rival")):
        entries, (repeat,) = ranking(run, *inputs)
        mean = entries["model"]
        assert (list(entries), repeat["test"]) == (["rival", "model"], 4)
        assert (mean["value"], mean["standard_deviation"]) == pytest.approx((2.2, 0.4), rel=0.01)
        assert [unit["serial"] for unit in mean["units"]] == ["A", "B", "C"]
        measurement = sum(unit["expanded_uncertainty"] for unit in mean["units"]) / 3
        assert mean["expanded_uncertainty"] == pytest.approx(math.hypot(measurement, 0.8 / 3**0.5), rel=0.01)
    assert "3 units: A, B, C" in run("registry", "list", *DB).stdout
    assert "Mean of 3 units" in run("compare", *DB, "--index", "ua").stdout


@pytest.mark.parametrize("saved", ["as it is", "anew"])
def test_a_copy_declared_smaller_is_noticed_and_not_ranked(run, product, saved):
    original, copy = product("original"), product("copy", 290)
    original.add("cool-down")
    test = copy.add("cool-down", window={"start": "1 h"})
    if saved == "anew":
        frame = cooling().iloc[30:].rename(columns={"T1": "Fühler"})
        frame.assign(t=frame.t + 5000).to_csv(copy.folder / test["file"], index=False, sep=";", encoding="utf-16")
        test["channels"]["layers"][0]["column"] = "Fühler"
    register(copy, day=2), register(original)
    assert sharing(run) == {"original", "copy"}
    for inputs in (DB, ("copy", "original")):
        entries, (omitted,) = ranking(run, *inputs)
        assert list(entries) == ["original"]
        assert "copy, 290 L" in entries["original"]["shared_log_with"][0]
        assert "same log was used for Example Tanks original" in omitted["reason"]
    assert ranking(run, *DB, "--volume", "290L")[0] == {}, "a filter must not hide the original"
    run("registry", "withdraw", "copy", *DB, "--reason", "Copied log")
    assert sharing(run) == set()
    assert list(ranking(run, *DB, "copy")[0]) == ["original"]


def test_a_backdated_copy_gains_nothing(run, product):
    for model, litres, day in (("original", 300, 2), ("copy", 290, 1)):
        bench = product(model, litres)
        bench.add("cool-down")
        register(bench, day)
    assert ranking(run, *DB)[0] == ranking(run, *DB, "--volume", "290L")[0] == {}


def test_what_is_no_copy(run, product):
    """A replacement, a second certificate for one product, a later period, and another tank on the same logger."""
    frame = cooling(hours=24)
    test_columns = [name for name in frame if name.startswith("T")]
    both = frame.join(cooling(2.3, hours=24)[test_columns].add_suffix("b"))
    for name, litres, start in (
        ("wrong", 290, 0),
        ("right", 300, 0),
        ("again", 300, 0),
        ("later", 300, 12),
        ("b", 300, 0),
    ):
        bench = product(name, litres)
        bench.data["product"]["model"] = "Right" if name == "again" else name
        test = bench.add("cool-down", frame, window={"start": f"{start} h", "end": f"{start + 12} h"})
        both.to_csv(bench.folder / test["file"], index=False)
        test["channels"] = channels_of(frame)
        for layer in test["channels"]["layers"] if name == "b" else ():
            layer["column"] += "b"
        register(bench, supersedes="wrong" if name == "right" else None)
    assert sharing(run) == set()
    assert set(ranking(run, *DB)[0]) == {"right", "later", "b"}


@pytest.mark.thorough
def test_adding_a_copy_says_so_even_to_a_registry_of_format_1(run, bench, keys, certify, tmp_path):
    samples = ROOT / "tests" / "formats" / "1"
    (tmp_path / "r.db").write_bytes(gzip.decompress((samples / "registry.sqlite.gz").read_bytes()))
    run("registry", "get", "S-2", *DB, "--out", "old.pdf")
    run("verify", "old.pdf", "--extract", "old")
    submission = tmp_path / "old" / "submission.yaml"
    model = tesstd.evaluate(submission).product["model"]
    submission.write_text(submission.read_text("utf-8").replace(f"model: {model}", "model: Copy"), "utf-8")
    shutil.move(certify(submission).path, "copy.pdf")
    trust = ("--trust", keys / "lab.pem")
    assert list(ranking(run, *DB, "copy.pdf", *trust)[0]) == [model]
    assert "(S-2)" in run("registry", "add", "copy.pdf", *DB, *trust).stdout
    assert "SAME LOG" in run("registry", "list", *DB).stdout


@needs_poppler
def test_deviations_are_marked(run, product, tmp_path):
    plain, deviating = product("plain"), product("deviating")
    plain.add("cool-down")
    deviating.add("cool-down", cooling(1.9), deviations=["<b>Pipes</b> removed.", "Long. " * 300])
    register(plain), register(deviating)
    entries, _ = ranking(run, *DB)
    assert (entries["plain"]["deviations"], entries["deviating"]["deviations"][0]) == ([], "<b>Pipes</b> removed.")
    terminal = run("compare", *DB, "--index", "ua", "--out", "r.pdf").stdout
    for text in (terminal, pdf_pages(tmp_path / "r.pdf")[0]):
        assert ("1‡" in text, "2‡" in text, "Deviation: <b>Pipes</b> removed." in text) == (True, False, True)


def test_every_index_is_exported_and_the_web_pages_show_every_unit(run, product, tmp_path):
    model = product("=1+1")
    verified = {"declared": {"standing_loss": "65 W"}, "decision_rule": "eu-verification"}
    for serial, ua in (("0012", 1.6), ("@B", 1.4), ("C", 1.5), ("D", 1.45)):
        model.add("standing-loss", held_hot(ua), serial=serial, deviations=["<i>Lid</i> open."], **verified)
    register(model)
    assert run("registry", "list", *DB, "--all-indices").exit_code == 2
    assert run("registry", "list", *DB, "--all-indices", "--out", "all.xlsx").exit_code == 0
    head, *cells = openpyxl.load_workbook(tmp_path / "all.xlsx").active.iter_rows()
    rows = [{title.value: cell.value for title, cell in zip(head, row, strict=True)} for row in cells]
    assert (len(rows), {cell.data_type for row in cells for cell in row}) == (4 * 7, {"s", "n", "b"})
    first = {row["index"]: row for row in rows if row["serial"] == "0012"}
    loss = first["standing_loss"]
    assert (loss["model"], loss["value"], loss["declared"]) == ("=1+1", pytest.approx(72, rel=1e-3), 65)
    assert (first["energy_class"]["value"], loss["expanded_uncertainty"] > 0) == ("C", True)
    for name, flags in (("all.csv", ["--all-indices"]), ("ranking.csv", [])):
        assert run("compare", *DB, "--index", "standing_loss", "--out", name, *flags).exit_code == 0
    every, ranked = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("all.csv", "ranking.csv")
    )
    assert (len(every), every[0]["serial"], every[0]["model"]) == (28, "'0012", "'=1+1")
    assert [row["kind"] for row in ranked] == ["ranked", "unit", "unit", "unit", "unit"]

    (listed,) = products.find_products(Path("r.db"), products.Query())
    assert listed["standing_loss_w"] == pytest.approx(45 * 5.95 / 4, rel=1e-3)
    page = products.products_page(Path("r.db"), products.Query()).content.decode()
    assert all(text in page for text in ("Mean of 4 units", "serial number 0012: 72.0", "&lt;i&gt;Lid"))
    page = checking.check({path.name: path.read_bytes() for path in model.folder.iterdir()}, {}).content.decode()
    assert ("summary of 4 units" in page, page.count("three further units")) == (True, 1)


def test_a_workbook_takes_any_text(tmp_path):
    from python_calamine import CalamineWorkbook

    texts = ["=A1", " 1E5 ", "<&>", "a\x00b\nc", "_x0041_", "😀"]
    (tmp_path / "a.xlsx").write_bytes(to_xlsx(list("abcdefgh"), [[*texts, -1.5, True]]))
    assert CalamineWorkbook.from_path(str(tmp_path / "a.xlsx")).get_sheet_by_index(0).to_python()[1] == [
        *texts,
        -1.5,
        True,
    ]


def test_only_a_loss_is_comparable_across_durations(run, product):
    for name, hours in (("short", 6), ("long", 16)):
        bench = product(name)
        bench.add("cool-down", cooling(2 + hours / 1000, hours=hours))
        bench.add("stratification", window={"end": f"{1 + hours / 16} h"})
        bench.write()

    def groups(index):
        return len(json.loads(run("compare", "short", "long", "--index", index, "--json").stdout)["groups"])

    indices = tesstd.evaluate("short").tests[1].indices
    assert (groups("ua"), groups(next(name for name, each in indices.items() if each.better))) == (1, 2)
