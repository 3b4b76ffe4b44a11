"""What earlier releases issued must verify in this one, whatever has changed since."""

import shutil

import pytest
import record_release
import yaml
from pki import attachments
from rig import ROOT, codes, held_hot, values

import tesstd
from tesstd import inputs, resources, version
from tesstd.certificate.attachments import open_bundle
from tesstd.display import numbers, results
from tesstd.documents.document import Document
from tesstd.documents.shipped_data import EU_TANKS, SENSOR_CLASSES
from tesstd.evaluation import uncertainty
from tesstd.inputs import Inputs
from tesstd.messages import Message
from tesstd.procedure.includes import merge_includes
from tesstd.verification import pages
from tesstd.verification import releases as records
from tesstd.verification.recomputation import recompute_bundle
from tesstd.verification.releases import released_file, releases

SAMPLES = ROOT / "tests" / "releases"
CLASSED = SAMPLES / "0.2.0" / "class-and-sensor-classes.pdf"
CORRECTED = {
    SAMPLES / "0.1.0" / "unmarked-loss-rate.pdf": "did not mark a loss rate as unreliable",
    SAMPLES / "0.2.0" / "own-clocks.pdf": "on the first clock of the log",
    SAMPLES / "0.2.0" / "silent-counter.pdf": "took a counter's zero for a reading",
}
TODAY = releases().get(tesstd.__version__)
WORDING = ("title", "remedy", "notes", "purpose", "steps", "source", "note", "include", "version", "schedule")


def outcome(path):
    """The samples' keys will expire one day, so trust is not asked for."""
    verification = tesstd.verify(path, recompute=True)
    return verification.recomputation, verification.pages, codes(verification.findings) - {"signer_untrusted"}


def test_the_record_names_this_versions_method_and_layout():
    assert (TODAY.method, TODAY.layout) == (version.METHOD_VERSION, version.LAYOUT_VERSION), "run `make release`"


def test_a_comment_changes_nothing_that_must_be_recorded(monkeypatch):
    before = set(record_release.unrecorded())
    monkeypatch.setattr(record_release, "_source_digest", lambda: "another")
    assert set(record_release.unrecorded()) - before <= {"source_sha256"}


@pytest.mark.parametrize("release", releases().values(), ids=releases())
def test_a_release_lists_only_codes_of_findings_and_words(release):
    assert {"end_s", "#f9d9d6"}.isdisjoint(release.finding_codes | release.phrases)
    assert release.finding_codes <= {key.split(".")[1] for key in release.wording["en"].messages if "finding." in key}


@pytest.mark.parametrize("release", releases().values(), ids=releases())
def test_every_file_that_a_release_shipped_is_kept(release):
    lost = [name for name in release.files if released_file(release, name) is None]
    assert lost == [], f"copy them as released to procedures/superseded/{release.version}/"


def method_of(data):
    if isinstance(data, dict):
        return {key: method_of(item) for key, item in data.items() if key not in WORDING}
    return [method_of(item) for item in data] if isinstance(data, list) else data


def test_one_version_of_a_file_is_one_method():
    methods = {}
    for release in releases().values():
        for name in (name for name in release.files if not name.startswith("languages/")):
            document = Document(name, yaml.load(released_file(release, name), yaml.CSafeLoader))
            merge_includes(document, Inputs(ROOT))
            method = method_of(document.data)
            assert methods.setdefault((name, document.data.get("version", 1)), method) == method, name


@pytest.mark.sampled(10)
@pytest.mark.parametrize("path", sorted(set(SAMPLES.glob("*/*.pdf")) - CORRECTED.keys()), ids=lambda path: path.stem)
def test_a_genuine_certificate_of_any_release_recomputes(path):
    """One of today's layout that is no longer identical means that LAYOUT_VERSION must be raised."""
    looks = "identical" if releases()[path.parent.name].layout == TODAY.layout else "consistent"
    assert outcome(path) == ("same", looks, set())


def test_todays_layout_has_a_sample():
    assert TODAY.layout in {releases()[path.parent.name].layout for path in SAMPLES.glob("*/*.pdf")}


@pytest.mark.parametrize(("path", "fault"), CORRECTED.items())
def test_a_corrected_fault_is_named(path, fault):
    verification = tesstd.verify(path, recompute=True)
    assert (verification.valid, verification.recomputation) == (False, "other method")
    assert fault in verification.findings[-1].message


@pytest.mark.parametrize("path", CORRECTED, ids=lambda path: path.stem)
@pytest.mark.parametrize("key", ["value", "title", "caveat"])
def test_a_corrected_fault_excuses_no_difference_that_it_does_not_cause(path, key):
    bundle = open_bundle(attachments(path), ("Example Laboratory",), "")
    index = next(each for each in bundle.result["tests"][0]["indices"].values() if isinstance(each["value"], float))
    index[key] = index["value"] * 1.01 if key == "value" else "Approved"
    assert recompute_bundle(bundle, path.read_bytes(), path.name).outcome == "differs"


@pytest.fixture
def old_and_new(bench, certify):
    entry = bench.add("standing-loss", held_hot())
    for layer in entry["channels"]["layers"]:
        layer["sensor_class"] = "Pt100 A"
    return CLASSED, certify(bench.write()).path


def test_rewording_other_digits_and_a_new_layout_leave_certificates_the_same(old_and_new, monkeypatch):
    monkeypatch.setattr(pages, "LAYOUT_VERSION", TODAY.layout + 1)
    monkeypatch.setattr("tesstd.verification.pages.fresh_drawing.render", None)
    monkeypatch.setitem(results._MEANINGS, "valid", Message("page.meaning.valid", "All is well."))
    monkeypatch.setattr(numbers, "number_text", lambda number, *_, **__: f"{number:.7f}")
    assert [outcome(path) for path in old_and_new] == [("same", "consistent", set())] * 2


def test_an_amended_limit_or_sensor_class_leaves_certificates_the_same(old_and_new, bench, monkeypatch):
    before, amended = bench.evaluate(), bench.folder / "later" / "procedures"
    shutil.copytree(ROOT / "procedures", amended)
    for folder in ("reference_results", "languages"):
        shutil.copytree(ROOT / folder, amended.parent / folder)
    shutil.copytree(amended / "regulations", amended / "superseded" / TODAY.version / "regulations")
    for name, old, new in ((EU_TANKS, "B: {a: 12,", "B: {a: 2,"), (SENSOR_CLASSES, "offset: 0.15", "offset: 0.5")):
        (amended / name).write_text((amended / name).read_text("utf-8").replace(old, new), "utf-8")
    for module in (resources, records):
        monkeypatch.setattr(module, "data_folder", lambda name: amended if name == "procedures" else ROOT / name)
    after = bench.evaluate()
    assert inputs.shipped_path(EU_TANKS).parent.parent == amended
    assert (values(before)["energy_class"], values(after)["energy_class"]) == ("B", "C")
    assert after.indices["ua"].expanded_uncertainty > before.indices["ua"].expanded_uncertainty
    assert [outcome(path)[0] for path in old_and_new] == ["same", "same"]


def test_another_processors_last_bits_change_nothing(old_and_new, monkeypatch):
    change, calls = uncertainty._Propagation._change, iter(range(10**6))
    monkeypatch.setattr(
        uncertainty._Propagation, "_change", lambda *given: change(*given) * (1 + 3e-9 * (next(calls) % 7))
    )
    assert [outcome(path)[:2] for path in old_and_new] == [("same", "consistent"), ("same", "identical")]


@pytest.mark.thorough
def test_a_question_that_its_release_did_not_ask_leaves_a_certificate_genuine_but_doubted():
    verification = tesstd.verify(SAMPLES / "0.2.0" / "seconds-lost.pdf", recompute=True)
    assert (verification.recomputation, verification.review.outcome) == ("same", "doubted")
    assert any("The time stamps have no seconds" in reason for reason in verification.review.reasons)


@pytest.mark.thorough
def test_the_review_doubts_what_a_correction_of_a_legal_test_moves():
    found = tesstd.verify(SAMPLES / "0.3.0" / "corrected-legal-tests.pdf", recompute=True)
    assert (found.recomputation, found.review.outcome) == ("same", "doubted")
    for said in (
        "Mixed water at 40 °C was certified as",
        "The verdict was nonconforming, but is undecided",
        "was certified as 0.92, but the sampling rule gives 0.93",
        "leave out a part of that of the instrument PT-07",
    ):
        assert any(said in reason for reason in found.review.reasons), said
