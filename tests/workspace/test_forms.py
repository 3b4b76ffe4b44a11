"""Forms over submissions and rig files: nothing that was not touched changes."""

import shutil

import pytest
import yaml
from rig import EXAMPLES

from tesstd import InputError
from tesstd.workspace import forms, saving
from tesstd.workspace.editing import form_of
from tesstd.workspace.folder import Folder
from tesstd.workspace.labels import label_and_hint
from tesstd.workspace.shapes import WORD, shape_of_document, shortened, spelt_out

DOCUMENTS = sorted(path.relative_to(EXAMPLES).as_posix() for path in EXAMPLES.rglob("*.yaml"))


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "w", ignore=shutil.ignore_patterns("*.csv"))
    return Folder(tmp_path / "w")


def save(folder, name, changes):
    """As a browser would: every field, with some of them changed."""
    root, _ = form_of(folder, name, folder.read(name), {})
    fields = {"shown": forms.as_shown(root)}
    for node in filter(lambda node: node.is_field and (node.text or node.path[-1] != WORD), root.walk()):
        fields |= {node.name: node.text} | ({f"{node.name}unit": node.unit or node.units[0]} if node.units else {})
    for (*path, ending), text in changes.items():
        fields[forms.field_name(path) + ending] = text
    saving.change(folder, name, lambda data: forms.apply_fields(root, fields, data))
    return folder.read(name).decode()


@pytest.mark.parametrize("name", DOCUMENTS)
def test_saving_an_untouched_form_changes_nothing(folder, name):
    assert save(folder, name, {}) == (EXAMPLES / name).read_text("utf-8")


@pytest.mark.parametrize("kind", ["submission", "rig"])
def test_every_entry_of_the_schema_has_a_field_with_a_label_and_can_be_written(kind):
    shape = shape_of_document(kind)
    root = forms.build_form(shape, {"tests": [{}]} if kind == "submission" else {}, lambda _: forms.Offer())
    fields = [node for node in root.walk() if node.is_field]
    assert len(fields) > 250
    assert [node.path for node in root.walk() if node.path and not node.label[:1].isupper()] == []
    for node in fields:
        data, value = {}, node.shape.schema.get("const", "x")
        forms.put(data, node.path, value)
        if node.path[0] == "instruments":
            data["instruments"][0].setdefault("=id", "PT-07")
        written = spelt_out(shape, shortened(shape, data))
        for step in node.path:
            written = written[step]
        assert written == value, node.path
    assert label_and_hint("store", "volume") == ("Water volume", "")


def test_comments_and_the_other_tests_survive_a_change_to_a_repeated_list(folder):
    name = "et-300/submission.yaml"
    before = folder.read(name).decode()
    after = save(
        folder,
        name,
        {
            ("store", "height", ""): "1,6",
            ("store", "volume", "value", "unit"): "gal",
            ("product", "serial", ""): "007: <b>",
            ("tests", 0, "channels", "layers", "", 2, "exclude", ""): "Loose",
            ("tests", 0, "window", WORD, ""): "auto",
            ("tests", 2, "decision_rule", ""): "",
        },
    )
    data = yaml.safe_load(after)
    assert (data["store"]["height"], data["store"]["volume"]["value"]) == ("1,6 m", "300 gal")
    assert (data["product"]["serial"], data["tests"][0]["window"]) == ("007: <b>", "auto")
    assert ["exclude" in test["channels"]["layers"][2] for test in data["tests"]] == [True, False, False]
    assert "decision_rule" not in data["tests"][2]
    assert all(line.partition("#")[2].strip() in after for line in before.splitlines())


@pytest.mark.parametrize("key", ["height", "coil"])
def test_the_comment_lines_under_a_removed_entry_stay(folder, key):
    text = "store:\n  volume: 1 L\n  height: 2 m\n  # weighed\n  coil: true\n  # copper\ntests: [{procedure: x}]\n"
    folder.write("s.yaml", text.replace("\n", "\r\n").encode())
    after = save(folder, "s.yaml", {("store", key, ""): ""})
    assert (key in after, "# weighed\r\n" in after, "# copper\r\n" in after) == (False, True, True)


def test_an_instrument_is_added_and_another_removed(folder):
    new = ("instruments", 9)
    calibration = {"certificate": "K-1", "date": "2026-01-05", "due": "2027-01-05"}
    changes = {(*new, "calibration", 0, key, ""): text for key, text in calibration.items()}
    changes |= {(*new, "=id", ""): "X-1", ("instruments", 0, "remove"): "on"}
    with pytest.raises(InputError, match="TA-1"):
        save(folder, "demo/rig.yaml", changes)
    text = save(folder, "demo/rig.yaml", changes | {("channels", "ambient", "instrument", ""): "X-1"})
    instruments = folder.data("demo/rig.yaml")["instruments"]
    assert (instruments["X-1"], "TA-1" in instruments) == ({"calibration": calibration}, False)
    assert text.startswith("# The rig of a laboratory")


def test_a_file_that_changed_meanwhile_is_not_overwritten(folder):
    with pytest.raises(InputError, match="changed elsewhere"):
        saving.change(folder, "demo/rig.yaml", lambda data: data.update(name="Mine"), shown=b"name: As it was shown")
    assert folder.read("demo/rig.yaml") == (EXAMPLES / "demo" / "rig.yaml").read_bytes()


def test_a_blank_submission_from_the_command_line_is_filled_in_and_keeps_its_hints(run, tmp_path):
    run("init", "cool-down", EXAMPLES / "et-300" / "simulated-cool-down.csv")
    folder = Folder(tmp_path)
    before = folder.read("submission.yaml").decode()
    changes = {("product", "model", ""): "ET", ("store", "volume", "value", ""): "300"}
    after = save(
        folder, "submission.yaml", changes | {("tests", 0, "channels", "layers", "", 0, "height", "value", ""): "0.1"}
    )
    data = folder.data("submission.yaml")
    assert (data["store"]["volume"], data["tests"][0]["channels"]["layers"][0]["height"]) == ("300 L", "0.1 m")
    assert [line for line in before.splitlines() if line.partition("#")[2].strip() not in after] == []


def test_what_was_typed_is_never_dropped_in_silence(folder):
    with pytest.raises(InputError, match="identifier of its own"):
        save(folder, "demo/rig.yaml", {("instruments", 9, "serial", ""): "7"})
    save(folder, "demo/submission.yaml", {("tests", 0, "window", WORD, ""): "auto"})
    save(folder, "demo/submission.yaml", {("tests", 0, "window", "start", ""): "1 h"})
    assert folder.data("demo/submission.yaml")["tests"][0]["window"] == {"start": "1 h"}


def test_a_parameter_without_a_default_still_shows_its_unit(folder):
    name = "simulated/uef-24h/submission.yaml"
    root, _ = form_of(folder, name, folder.read(name), {})
    hints = {node.path[-1]: node.hint for node in root.walk() if "parameters" in node.path}
    assert (hints["first_hour_rating"], hints["product_class"]) == ("at least 1 gal", "normally storage")
