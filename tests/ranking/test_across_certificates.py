"""What only several certificates show, and whether the lists are true."""

import copy
import json
import math
import shutil

import pytest
import yaml
from rig import ROOT, held_hot, needs_poppler, pdf_pages

import tesstd
from tesstd.registry import changes
from tesstd.registry.admission import Verified
from tesstd.registry.database import writing
from tesstd.web import products

DB = ("--db", "r.db")


@pytest.fixture
def register(tmp_path):
    numbers = iter(range(1, 100))

    def add(result):
        number = f"N-{next(numbers)}"
        result = copy.deepcopy(result)
        for file in result["inputs"]:
            file["sha256"] = number if file["role"] == "log" else file["sha256"]
        facts = dict.fromkeys(("number", "issuer", "fingerprint", "result_sha256"), number)
        with writing(tmp_path / "r.db", create=True) as registry:
            changes.add(registry, Verified(**facts, issued="2026-01-01", supersedes=None, result=result, pdf=b""))

    return add


def tank(bench, litres=300, ua=1.5, **entries):
    bench.data["tests"], bench.store["volume"] = [], f"{litres} L"
    bench.data["product"]["model"] = f"ET {litres}"
    bench.add("standing-loss", held_hot(ua, litres / 1000), **entries)
    return tesstd.evaluate(bench.write()).to_dict()


def ranking(run, index="standing_loss"):
    return json.loads(run("compare", *DB, "--index", index, "--json").stdout)


@needs_poppler
@pytest.mark.parametrize(("factor", "biased"), [(0.96, ["West"]), (0.997, [])])
def test_a_model_is_ranked_once_and_a_steady_bias_is_flagged(bench, register, run, tmp_path, factor, biased):
    result = tank(bench)
    loss = result["tests"][0]["indices"]["standing_loss"]
    for model in range(9):
        for laboratory, gain in (("North", 1.001), ("South", 1 + 0.001 * (-1) ** model), ("West", factor)):
            result["laboratory"]["name"] = laboratory
            result["product"]["model"] = f"T-{model}" if laboratory == "West" else f"t {model}"
            value = (60 + model) * gain
            loss |= {"value": value, "expanded_uncertainty": 0.005 * value, "undeclared": []}
            register(result)
    found = ranking(run)
    (group,) = found["groups"]
    assert [each["value"] for each in group["entries"]] == pytest.approx([(60 + n) * 1.001 for n in range(9)])
    assert (len(found["left_out"]), len(group["same_model"])) == (18, 27)
    assert group["same_model"][1]["e_n"] == pytest.approx((1.001 - factor) / 0.005 / math.hypot(1.001, factor))
    assert [each["laboratory"] for each in found["biases"]] == biased
    shown = run("compare", *DB, "--index", "standing_loss", "--out", "ranking.pdf").stdout
    for text in (shown, pdf_pages(tmp_path / "ranking.pdf")[0]):
        assert ("West reads 4.0 % low" in text) == bool(biased)


def test_the_share_of_the_ecodesign_limit_does_not_rank_by_size(bench, register, run, tmp_path):
    for litres, ua in ((100, 1.2), (800, 2.0)):
        register(tank(bench, litres, ua))
    shares = {each["volume_l"]: each["value"] for each in ranking(run, "ecodesign_share")["groups"][0]["entries"]}
    limits = {litres: 16.66 + 8.33 * litres**0.4 for litres in shares}
    assert (list(shares), shares) == (
        [800, 100],
        pytest.approx({800: 90 / limits[800], 100: 54 / limits[100]}, rel=2e-3),
    )
    page = products.products_page(tmp_path / "r.db", products.Query()).content.decode()
    assert page.index('value="standing_loss"') < page.index('value="ecodesign_share"') < page.index('value="volume"')
    assert 'value="energy_class"' not in page


def test_the_list_is_true(bench, register, run, tmp_path):
    bench.data["product"]["serial"] = "SN 42"
    register(tank(bench, 800, 2.0))
    register(tank(bench, declared={"standing_loss": "72 W"}))
    own = yaml.safe_load((ROOT / "procedures" / "standing-loss.yaml").read_text("utf-8").replace("45 K", "33 K"))
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(own, sort_keys=False), "utf-8")
    bench.data["tests"][0] |= {"procedure": "own.yaml", "declared": {"standing_loss": "50 W"}}
    register(tesstd.evaluate(bench.write()).to_dict())
    large, declared, altered = sorted(
        products.find_products(tmp_path / "r.db", products.Query()), key=lambda each: each["number"]
    )
    assert (large["standing_loss_w"], large["serials"]) == (pytest.approx(90, rel=2e-3), ["SN 42"])
    assert (declared["energy_class"], declared["measured_class"]) == ("C", "B")
    assert (altered["energy_class"], altered["standing_loss_w"]) == (None, None)
    assert "own procedure" in altered["reservations"][0]
    assert "measured class B" in products.products_page(tmp_path / "r.db", products.Query()).content.decode()
    for words in (("registry", "list"), ("registry", "list", "--all-indices"), ("compare", "--index", "standing_loss")):
        run(*words, *DB, "--out", "list.csv", "--force")
        assert "SN 42" in (tmp_path / "list.csv").read_text("utf-8")
    for search, number in (("et800", "N-1"), (" n 2", "N-2")):
        found = json.loads(run("registry", "list", *DB, "--search", search, "--json").stdout)["certificates"]
        assert [each["number"] for each in found] == [number]


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("declared", "claimed"), [({"declared": {"standing_loss": "72 W"}}, ("72 W", "C")), ({}, ("68 W", "B"))]
)
def test_a_surveillance_test_takes_its_declared_values_from_the_makers_certificate(
    bench, certify, run, tmp_path, declared, claimed
):
    tank(bench, ua=1.505, **declared)
    shutil.copy(certify(bench.write(), number="M-1").path, tmp_path / "maker.pdf")
    assert run("init", "standing-loss", "log1.csv", "--against", "maker.pdf", "--out", "new.yaml").exit_code == 0
    made = yaml.safe_load((tmp_path / "new.yaml").read_bytes())
    (test,) = made["tests"]
    assert test["declared"] == {"standing_loss": claimed[0], "energy_class": claimed[1], "volume": "300 L"}
    assert (made["product"]["model"], "M-1" in made["remarks"]) == ("ET 300", True)
    bench.data["tests"] = []
    bench.add("standing-loss", held_hot(1.75), declared=test["declared"], decision_rule=test["decision_rule"])
    assert bench.evaluate().verdict == "undecided"
    assert "no test by the procedure" in run("init", "v40", "--against", "maker.pdf", "--out", "other.yaml").stderr
