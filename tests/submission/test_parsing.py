import pytest

from tesstd import InputError, evaluate
from tesstd.documents.parse import parse_document


def parse(text, name="submission.yaml", encoding="utf-8"):
    document = parse_document(text.encode(encoding), name)
    document.raise_faults()
    return document.data


@pytest.mark.parametrize("typed", ["0123", "1.10", "NO", "06:30", "2026-03-04", "1e3", "1_000"])
def test_scalars_stay_as_typed(typed):
    assert str(parse(f"model: {typed}")["model"]) == typed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_usual_encoding(encoding):
    assert parse("name: Söhne\r\nunit: °C\r\n", encoding=encoding) == {"name": "Söhne", "unit": "°C"}


@pytest.mark.parametrize(
    ("name", "encoding", "shown"),
    [
        ("Dražice", "utf-8", None),
        ("Tanks, 60°C", "cp1252", None),
        ("Söhne", "cp1252", "Söhne"),
        ("Přerov", "cp1250", "Pøerov"),
    ],
)
def test_a_name_in_a_guessed_encoding_is_shown_in_a_warning(bench, name, encoding, shown):
    bench.add("cool-down")
    bench.data["product"]["manufacturer"] = name
    path = bench.write()
    path.write_bytes(path.read_text("utf-8").encode(encoding))
    findings = evaluate(path).tests[0].findings
    warnings = [each for each in findings if each.code != "text_may_be_garbled"]
    assert [(each.severity, f"'{shown}'" in each.message) for each in warnings] == [("warning", True)] * bool(shown)


def test_a_decimal_comma_within_braces_is_no_separator():
    assert parse("store: {height: 1,5 m, volume: 1,500 L,coil: true}")["store"] == {
        "height": "1,5 m",
        "volume": "1,500 L",
        "coil": True,
    }


def test_aliases_are_copies_and_may_be_merged():
    data = parse("a: &a {x: 1, y: [2]}\nb: {<<: *a, x: 3}")
    assert data["b"] == {"x": 3, "y": [2]}
    assert data["b"]["y"] is not data["a"]["y"]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))


@pytest.mark.parametrize(
    ("text", "name", "said"),
    [
        ("a: 1\nb: 2\na: 3", "s.yaml", "line 3, a: 'a' is also given on line 1"),
        ('{"a": 1,\n "a": 2}', "s.json", "line 2, a: 'a' is also given"),
        ('{"a": 1,\n}', "s.json", "not valid JSON"),
        ("a:\n\tb: 1", "s.yaml", "spaces, not tabs"),
        ('file: "C:\\logs\\q.csv"', "s.yaml", "backslash"),
        ("a: [1, 2\nb: 3", "s.yaml", "not valid YAML"),
        ("a: 1\n---\nb: 2", "s.yaml", "second document"),
        ("# nothing", "s.yaml", "empty"),
        ("- a", "s.yaml", "key: value"),
        ("a: &a [*a]", "s.yaml", "refers to nothing"),
        pytest.param(BOMB, "s.yaml", "limit of 50000 values", id="aliases"),
        pytest.param("a: " + "[" * 200_000, "s.yaml", "levels of nesting", id="deep YAML"),
        pytest.param("[" * 200_000, "s.json", "levels of nesting", id="deep JSON"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(text, name, said):
    with pytest.raises(InputError, match=said):
        parse(text, name)


def test_tags_run_nothing():
    assert parse("a: !!python/object/apply:os.getcwd []") == {"a": []}
