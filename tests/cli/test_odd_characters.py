import json
import sys

import pytest
import yaml
from rig import cooling

import tesstd
from tesstd.documents.parse import parse_document

CONTROLS = "".join(map(chr, [*range(0x20), *range(0x7F, 0xA0)]))
needs_byte_names = pytest.mark.skipif(sys.platform != "linux", reason="a file's name must be valid text here")


def test_control_characters_in_names_are_certified_registered_and_ranked(run, bench, keys):
    name = f"a{CONTROLS}b"
    bench.data["product"] = {"manufacturer": name, "model": name, "serial": name}
    bench.data["laboratory"], bench.data["customer"] = {"name": name}, {"name": name}
    bench.add("cool-down", cooling(step=300).rename(columns={"T1": "T\x1b1"}), deviations=[name])
    outcome = run("certify", bench.write(), "--key", keys / "lab.p12", "--out", "c.pdf", "--json")
    # The text stays as it was typed, since earlier certificates are recomputed from it.
    assert (outcome.exit_code, json.loads(outcome.stdout)["product"]["serial"]) == (0, name)
    assert run("registry", "add", "c.pdf", "--db", "r.db", "--trust", keys / "lab.pem").exit_code == 0
    for words in (("registry", "list"), ("compare", "--index", "ua", "--out", "ranking.pdf")):
        outcome = run(*words, "--db", "r.db")
        assert (outcome.exit_code, "\x1b" in outcome.output) == (0, False)
    assert run("compare", "--db", "r.db", "--index", "u\udc80").exit_code == 2


@pytest.mark.parametrize("character", "\0\x1b\x7f\x9f\ufffe")
def test_a_raw_control_character_is_refused_with_its_line(character):
    with pytest.raises(tesstd.InputError, match=f"s.yaml, line 2: .* U\\+{ord(character):04X}, .* type it again"):
        parse_document(f"a: ääää\nb: x{character}y\n".encode(), "s.yaml")


@pytest.mark.parametrize("libyaml", [True, False])
@pytest.mark.parametrize("name", ["s.yaml", "s.json"])
def test_a_lone_surrogate_is_refused_with_its_line(monkeypatch, name, libyaml):
    if not libyaml:
        monkeypatch.delattr(yaml, "CSafeLoader", raising=False)
    with pytest.raises(tesstd.InputError, match=r"line 2: .* stands for no character"):
        parse_document(b'{"a": 1,\n"b": "x\\ud800"}', name)


def test_no_font_is_proposed_for_what_is_not_a_character(run, bench):
    bench.data["product"]["model"] = "ET\ufffe"
    bench.add("cool-down", cooling(step=300))
    outcome = run("report", bench.write(), "--out", "r.pdf")
    assert (outcome.exit_code, "U+FFFE" in outcome.stderr, "--font" in outcome.stderr) == (2, True, False)


@needs_byte_names
def test_a_file_name_that_is_not_text_is_refused_where_it_would_be_recorded(run, bench):
    bench.add("cool-down", cooling(step=300))
    submission = bench.write().rename(bench.folder / "s\udc80.yaml")
    log = (bench.folder / "log1.csv").rename(bench.folder / "l\udc80.csv")
    for words in (("report", submission, "--out", "r.pdf"), ("init", "cool-down", log, "--out", "new.yaml")):
        outcome = run(*words)
        assert (outcome.exit_code, "Rename the file" in outcome.stderr) == (2, True)


def test_an_encoding_that_can_spell_a_surrogate_puts_none_in_a_heading(run, tmp_path):
    (tmp_path / "log.csv").write_text("t [s],T+3IA-\n0,20\n1,21\n2,22\n")
    columns = json.loads(run("inspect", "log.csv", "--encoding", "utf-7", "--json").stdout)["columns"]
    assert columns[-1]["name"] == "T?"
