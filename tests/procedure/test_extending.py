"""A procedure that extends another, how it is said to differ, and what a regulator makes of it."""

import hashlib
import json
import shutil
import subprocess

import pytest
import yaml
from rig import LOGS, ROOT, cooling

import tesstd
from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure

HEAD = {"format": 1, "id": "own", "version": 1, "title": "Own", "source": "a test"}
AT_33_K = {"indices": {"standing_loss": {"with": {"excess": "33 K"}}}}


def write(folder, name="own.yaml", **sections):
    (folder / name).write_text(yaml.safe_dump(HEAD | sections, sort_keys=False, allow_unicode=True), "utf-8")
    return name


def loaded(folder, **sections):
    return find_procedure(write(folder, **sections), Inputs(folder))


def test_only_what_is_named_changes(bench):
    limits = {
        "duration": {"minimum": "11 h"},
        "excess": {"target": "40 K", "within": "3 K"},
        "temperature_drop": "unused",
        "sampling": {"checks": {"Longest logging interval without flow": {"maximum": "10 min"}}},
    }
    bench.add(write(bench.folder, extends="cool-down", conditions=limits), cooling(step=300))
    test = bench.evaluate()
    assert (test.verdict, test.indices["ua"].value) == ("valid", pytest.approx(2.0, rel=1e-3))
    assert test.own_procedure.differences == [
        "Duration: ≥ 11 h in place of ≥ 4 h.",
        "Mean store temperature above ambient: 40 K ± 3 K in place of ≥ 20 K.",
        "Temperature drop: left out.",
        "Longest logging interval without flow: ≤ 10 min in place of ≤ 15 min.",
    ]
    set_by = {each.id: [check.limit_from for check in each.checks] for each in test.conditions}
    assert (set_by["duration"], set_by["at_rest"], set_by["sampling"]) == (
        ["laboratory"],
        ["tesstd"],
        ["tesstd", "laboratory"],
    )


def test_a_changed_limit_is_no_longer_the_sources(tmp_path):
    own = loaded(tmp_path, extends="standing-loss", conditions={"duration": {"minimum": "24 h"}})
    assert [own.conditions[name].checks[0].limit_from for name in ("duration", "ambient")] == ["ours", "source"]


@pytest.mark.sampled(1)
@pytest.mark.parametrize("version", ["1", "2", "3"])
def test_a_version_can_be_held_still_and_is_embedded(bench, certify, keys, version):
    bench.add(write(bench.folder, extends=f"Cool-Down@{version}"), cooling(step=300))
    certificate = certify(bench.write())
    own = certificate.result.tests[0].own_procedure
    assert (own.compared_with, own.compared_version, own.differences) == ("cool-down", version, [])
    assert tesstd.verify(certificate.path, trust=keys / "lab.pem", recompute=True).pages == "identical"


@pytest.mark.parametrize(
    ("sections", "key", "words"),
    [
        ({"extends": "cooldown"}, "extends", "cool-down"),
        ({"extends": "cool-down@9"}, "extends", "1, 2, 3"),
        ({"extends": "own.yaml"}, "extends", "circle"),
        ({"extends": "cool-down", "conditions": {"duraton": "unused"}}, "conditions > duraton", "duration"),
        (
            {"extends": "cool-down", "conditions": {"duration": {"minimum": "12 K"}}},
            "conditions > duration > minimum",
            "time",
        ),
        ({"extends": "cool-down", "conditions": {"duraton": {"minimum": "12 h"}}}, "conditions > duraton", "title"),
    ],
)
def test_a_fault_is_named_in_the_laboratorys_own_file(tmp_path, sections, key, words):
    with pytest.raises(tesstd.InputError) as raised:
        loaded(tmp_path, **sections)
    fault = raised.value.faults[0]
    assert (fault.file, fault.key.startswith(key), words in str(fault)) == ("own.yaml", True, True)


def test_the_digest_covers_every_own_file(tmp_path):
    alone = loaded(tmp_path, extends="cool-down")
    assert alone.own_sha256 == hashlib.sha256((tmp_path / "own.yaml").read_bytes()).hexdigest()
    digests = set()
    for hours in (5, 6):
        write(tmp_path, "base.yaml", extends="cool-down", conditions={"duration": {"minimum": f"{hours} h"}})
        own = loaded(tmp_path, extends="base.yaml")
        digests.add(own.own_sha256)
        assert own.base.id == "cool-down"
    assert len(digests) == 2


def altered_copy(folder, identifier):
    text = (ROOT / "procedures" / "standing-loss.yaml").read_text("utf-8")
    text = text.replace("&excess 45 K", "&excess 33 K").replace("id: standing-loss", f"id: {identifier}")
    (folder / "own.yaml").write_text(text, "utf-8")
    return "own.yaml"


@pytest.mark.parametrize("identifier", ["standing-loss", "renamed", None])
def test_an_altered_method_gives_an_indicative_class_and_no_label(bench, run, identifier):
    own = (
        altered_copy(bench.folder, identifier)
        if identifier
        else write(bench.folder, extends="standing-loss", **AT_33_K)
    )
    bench.add(own, LOGS["standing-loss"]())
    test = bench.evaluate()
    assert (test.indices["energy_class"].value, test.label.fiche) == ("A", None)
    assert "indicative" in test.indices["energy_class"].caveat
    assert "Standing loss: 33 K in place of 45 K." in test.own_procedure.differences
    refusal = run("label", bench.write(), "--out", "label.pdf")
    assert (refusal.exit_code, "gives no class for a label" in refusal.stderr) == (2, True)


def test_an_addition_keeps_the_label_but_a_class_of_its_own_is_indicative(bench):
    added = {
        "less": {"title": "Less", "formula": "ua * 33 K", "unit": "W"},
        "better": {"title": "Class", "measure": "eu_class", "with": {"loss": "less", "volume": "volume"}},
    }
    bench.add(write(bench.folder, extends="standing-loss", indices=added), LOGS["standing-loss"]())
    test = bench.evaluate()
    assert (test.label.fiche.energy_class, test.indices["energy_class"].caveat) == ("B", None)
    assert (test.indices["better"].value, bool(test.indices["better"].caveat)) == ("A", True)


def test_the_differences_are_printed_and_a_registry_can_accept_the_procedure(bench, certify, keys, run):
    bench.add(write(bench.folder, extends="standing-loss", **AT_33_K), LOGS["standing-loss"]())
    certificate = certify(bench.write(), language="de")
    digest, trust = certificate.result.tests[0].own_procedure.sha256, ("--trust", keys / "lab.pem")
    if shutil.which("pdftotext"):
        text = subprocess.run(["pdftotext", certificate.path, "-"], capture_output=True, text=True, check=True).stdout
        assert "Warmhalteverlust: 33 K statt 45 K." in " ".join(text.split())
    assert digest in run("procedures", "own.yaml").stdout
    run("registry", "add", certificate.path, "--db", "r.db", *trust)

    def is_reserved():
        (listed,) = json.loads(run("registry", "list", "--db", "r.db", "--json").stdout)["certificates"]
        verified = run("verify", certificate.path, "--db", "r.db", *trust).stdout
        assert "Standing loss: 33 K in place of 45 K." in verified
        assert listed["energy_class"] is None
        assert ("own_procedure" in listed["reservation_codes"]) == ("The registry accepts" not in verified)
        return "own_procedure" in listed["reservation_codes"]

    assert run("registry", "accept", digest[:12], "--db", "r.db").exit_code == 2
    run("registry", "accept", "0" * 64, "--db", "r.db")
    assert is_reserved()
    for _ in range(2):
        assert "1 certificate" in run("registry", "accept", digest.upper(), "--db", "r.db", "--note", "Read").stderr
    assert not is_reserved()
    assert "accepted by this registry" in run("compare", "--db", "r.db", "--index", "ua").stdout
    run("registry", "accept", digest, "--db", "r.db", "--revoke")
    assert is_reserved()
    assert digest not in run("registry", "accept", "--db", "r.db").stdout
