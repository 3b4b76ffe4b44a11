"""A submission that is not saved as Unicode does not say which letters it means."""

import pytest
from rig import codes

from tesstd import InputError, TesstdError, evaluate
from tesstd.documents.parse import encoding_doubts, parse_document


def blocks_signing(content):
    try:
        parse_document(content, "submission.yaml")
    except InputError as error:
        return codes(error.faults) == {"bad_encoding"}
    return any(each.severity == "question" for each in encoding_doubts(content, "submission.yaml"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("海尔热水器", "gbk"),
        ("美的", "gbk"),
        ("ET-300型", "gbk"),
        ("경동나비엔", "cp949"),
        ("LG전자", "cp949"),
        ("櫻花", "big5"),
        ("三菱電機", "cp932"),
        ("Přerov", "cp1250"),
        ("Dražice", "cp1250"),
        ("Термекс", "cp1251"),
        ("Θερμο", "cp1253"),
        ("Doğan", "cp1254"),
        ("Müller", "cp850"),
        ("Müller", "mac_roman"),
    ],
)
def test_a_name_in_another_alphabet_blocks_signing(name, encoding):
    assert blocks_signing(f"manufacturer: {name}\n".encode(encoding))
    assert not blocks_signing(f"manufacturer: {name}\n".encode())
    assert not blocks_signing(f"manufacturer: {name}\n".encode("utf-16"))


@pytest.mark.parametrize("name", ["Söhne", "Société", "海尔", "Dražice"])
@pytest.mark.parametrize("stray", [b"# 60 \xb0C\n", b"unit: \xb0C\n"])
def test_a_stray_byte_in_utf_8_blocks_signing(name, stray):
    assert blocks_signing(f"manufacturer: {name}\n".encode() + stray)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("manufacturer: Müller & Söhne, Größe 3", "cp1252"),
        ("unit: °C\nvolume: 0.3 m³", "cp1252"),
        ("# 海尔热水器\nmodel: ET-300", "gbk"),
        ('unit: °C\nmanufacturer: "Dra\\u017eice"', "cp1252"),
    ],
)
def test_what_is_no_guess_does_not_block_signing(text, encoding):
    assert not blocks_signing(text.encode(encoding))


def test_a_garbled_name_is_not_signed(bench, certify, tmp_path):
    bench.add("cool-down")
    bench.data["product"]["manufacturer"] = "海尔"
    path = bench.write()
    path.write_bytes(path.read_text("utf-8").encode("gbk"))
    (question,) = (each for each in evaluate(path).tests[0].findings if each.severity == "question")
    assert (question.code, question.line) == ("text_may_be_garbled", 3)
    with pytest.raises(TesstdError, match="may be garbled"):
        certify(path)
    assert not (tmp_path / "out.pdf").exists()
