import shutil

import pytest
import yaml
from rig import ROOT, needs_poppler, pdf_pages

import tesstd

SAMPLES = ROOT / "tests" / "formats" / "1"
HEAD = "format: 1\nlaboratory: Tank Lab\nstores:\n"
STORE = "- name: A\n  procedure: cool-down\n  origin: measured\n  source: Report 17\n  indices:\n    ua: 1.45 W/K\n"


def refer(bench, stores, procedure="cool-down"):
    (bench.folder / "ours.yaml").write_text(HEAD + stores, "utf-8")
    bench.data["references"] = "ours.yaml"
    bench.add(procedure)


def statuses(comparison):
    return {each.id: each.status for each in comparison.conditions}


def test_own_stores_come_before_the_published_ones_which_do_not_change(bench):
    refer(bench, STORE + STORE.replace("cool-down", "heat-loss"))
    own, *published = bench.evaluate().comparisons
    assert (own.name, own.citation, own.origin) == ("A", "Tank Lab", "measured")
    assert own.full_citation == "Tank Lab, A: Report 17"
    del bench.data["references"]
    assert published == bench.evaluate().comparisons


@pytest.mark.parametrize(("typed", "value", "decimals"), [("1,45", 1.45, 2), ("1.450", 1.45, 3), ("5e-1", 0.5, 1)])
def test_a_figure_keeps_its_digits(bench, typed, value, decimals):
    bench.data["references"] = ["ours.yaml"]
    (bench.folder / "ours.yaml").write_text(HEAD + STORE.replace("1.45", typed))
    bench.add("cool-down")
    ua = bench.evaluate().comparisons[0].indices["ua"]
    assert (ua.value, ua.decimals) == (value, decimals)


def test_a_loss_rate_is_compared_across_durations(bench):
    refer(bench, STORE + "    energy_class_indicative: B\n  conditions: {volume: 0.5 m3, duration: 96 h}\n")
    own = bench.evaluate().comparisons[0]
    assert statuses(own) == {"volume": "differs", "excess": "unknown"}
    assert "duration" in own.note


def test_other_indices_are_not_compared_across_times(bench):
    store = STORE.replace("cool-down", "exergy-cycle").replace("ua: 1.45 W/K", "zeta_sb: 85 %")
    refer(
        bench,
        store + "  conditions: {standby_time: 12 h, fill_time: 2 h}\n  parameters: {standby: 12 h}\n",
        "exergy-cycle",
    )
    own = next(each for each in bench.evaluate().comparisons if each.citation == "Tank Lab")
    assert own.indices["zeta_sb"].value == 0.85
    assert [each.theirs for each in own.conditions if each.status == "differs"] == ["12 h"]
    assert statuses(own)["fill_time"] == "same"


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("ua:", "UA_:", 9, "Did you mean 'ua'"),
        ("W/K", "W", 9, "a unit of power"),
        (" W/K", "", 9, "has no unit"),
        ("1.45", "-1.45", 9, "negative"),
        ("ua: 1.45 W/K", "energy_class_indicative: Z", 9, "not a class"),
        ("cool-down", "cooldown", 5, "Did you mean 'cool-down'"),
        ("  origin: measured\n", "", 4, "'origin' is missing"),
        ("W/K\n", "W/K\n  conditions: {exces: 40 K}\n", 10, "Did you mean 'excess'"),
        ("W/K\n", "W/K\n  conditions: {volume: 300 kg}\n", 10, "a unit of mass"),
        ("W/K\n", "W/K\n  parameters: {standby: 1 h}\n", 10, "no parameter"),
        ("W/K\n", "W/K\n" + STORE, 10, "already listed"),
        ("W/K\n", "W/K\n- 5\n", 10, "should be a block"),
    ],
)
def test_a_mistake_is_named_with_file_and_line(bench, old, new, line, words):
    refer(bench, STORE.replace(old, new))
    (fault,) = bench.faults()
    assert (fault.file, fault.line) == ("ours.yaml", line)
    assert words in str(fault)


@pytest.mark.parametrize("name", ["absent.yaml", "certificate.pdf", "submission.yaml", [5]])
def test_a_wrong_file_is_refused(bench, name):
    bench.add("cool-down")
    bench.data["references"] = name
    assert bench.faults()


@pytest.fixture
def sample(tmp_path):
    folder = shutil.copytree(SAMPLES, tmp_path / "sample")
    with (folder / "submission.yaml").open("a") as file:
        file.write("references: reference-stores.yaml\n")
    return folder


def test_the_stored_sample_opens(sample):
    cooling, night = tesstd.evaluate(sample).tests
    partner = cooling.comparisons[1]
    # NIST SP 811: 1 Btu/(h·°F) is 0.52753 W/K.
    assert partner.indices["ua"].value == pytest.approx(4 * 0.52753, rel=1e-5)
    assert statuses(partner) == {"volume": "unknown", "excess": "unknown", "fluid": "differs", "deviations": "differs"}
    assert statuses(night.comparisons[0]) == {"volume": "differs", "night": "same"}


@needs_poppler
def test_a_certificate_prints_and_embeds_them_and_recomputes(bench, certify, keys, tmp_path):
    refer(bench, STORE.replace("measured", "simulated").replace("name: A", "name: <b>Tank</b>"))
    certify(bench.write())
    (tmp_path / "ours.yaml").unlink()
    checked = tesstd.verify(tmp_path / "out.pdf", trust=[keys / "lab.pem"], recompute=True)
    assert (checked.valid, checked.recomputation) == (True, "same")
    assert ("ours.yaml", "reference") in [(file["name"], file["role"]) for file in checked.result["inputs"]]
    text = " ".join(" ".join(pdf_pages(tmp_path / "out.pdf")).split())
    assert "<b>Tank</b> (Tank Lab," in text
    assert "Report 17" in text


def test_the_file_in_the_docs_opens(bench):
    text = (ROOT / "docs" / "references.md").read_text("utf-8").split("```yaml\n")[1].split("```")[0]
    refer(bench, "")
    (bench.folder / "ours.yaml").write_text(text, "utf-8")
    assert bench.evaluate().comparisons[0].name == yaml.safe_load(text)["stores"][0]["name"]
