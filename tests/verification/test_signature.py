import asyncio
import hashlib
import io
import json
import random
import subprocess

import pytest
from cryptography.hazmat.primitives import serialization
from pki import attachments, issue, resign
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from rig import PASSWORD, Bench, codes, cooling, mixed_charge, needs_poppler

import tesstd
from tesstd.certificate.issuing import Options, make_certificate, make_report
from tesstd.evaluation.assessment import assess_path
from tesstd.signatures.keys import open_key
from tesstd.signatures.signatory import Signatory


@pytest.fixture(scope="module")
def signed(tmp_path_factory, keys):
    bench = Bench(tmp_path_factory.mktemp("signed"))
    bench.add("cool-down")
    (bench.folder / "süd").mkdir()
    cooling(ua=3).to_csv(bench.folder / "süd" / "log1.csv", index=False)
    bench.add("cool-down", file="süd\\log1.csv")
    return tesstd.certify(bench.write(), key=keys / "lab.p12", password=PASSWORD, out=bench.folder / "signed.pdf")


@pytest.fixture
def check(tmp_path, keys):
    def verify(content):
        (tmp_path / "checked.pdf").write_bytes(content)
        return tesstd.verify(tmp_path / "checked.pdf", trust=keys / "lab.pem")

    return verify


def test_an_intact_file_from_a_trusted_signer_is_valid(signed, check):
    verification = check(signed.path.read_bytes())
    assert (verification.valid, verification.number, verification.revocation) == (True, signed.number, "not checked")
    assert verification.result == signed.result.to_dict()


def test_the_result_and_every_input_are_embedded(signed):
    embedded = attachments(signed.path)
    assert set(embedded) == {
        "certificate.json",
        "result.json",
        "submission.yaml",
        "cool-down.yaml",
        "common-1.yaml",
        "consistency-2.yaml",
        "eu-hot-water-tanks.yaml",
        "hahne-1989.yaml",
        "log1.csv",
        "2-log1.csv",
    }
    assert embedded["2-log1.csv"] == (signed.path.parent / "süd" / "log1.csv").read_bytes()
    listed = {file["sha256"] for file in json.loads(embedded["result.json"])["inputs"]}
    assert listed == {hashlib.sha256(content).hexdigest() for name, content in embedded.items() if ".json" not in name}


@needs_poppler
def test_poppler_accepts_the_signature_and_rejects_a_change(signed, tmp_path):
    report = subprocess.run(["pdfsig", "-nocert", signed.path], capture_output=True, text=True).stdout
    assert all(text in report for text in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached"))
    (tmp_path / "changed.pdf").write_bytes(signed.path.read_bytes().replace(b"(Example Tanks", b"(Exomple Tanks"))
    assert (
        "Digest Mismatch"
        in subprocess.run(["pdfsig", "-nocert", tmp_path / "changed.pdf"], capture_output=True, text=True).stdout
    )


def test_any_flipped_byte_outside_the_signatures_own_container_is_caught(signed, check):
    content = signed.path.read_bytes()
    start = content.index(b"/Contents <") + 11
    padding = content.index(b"0" * 200, start) + 100
    places = [place for place in random.Random(1).sample(range(8, len(content)), 40) if not start <= place < padding]
    for place in [*places, padding, len(content) - 2]:
        changed = bytearray(content)
        changed[place] ^= 1
        verification = check(bytes(changed))
        assert (verification.valid, verification.result) == (False, None), place


@pytest.mark.parametrize(
    "change", [lambda pdf: pdf + b"x", lambda pdf: pdf + b"\n", lambda pdf: pdf + b"\n%%EOF\n", lambda pdf: pdf[:-200]]
)
def test_appended_or_lost_bytes_are_caught(signed, check, change):
    assert not check(change(signed.path.read_bytes())).intact


@pytest.mark.parametrize("what", ["metadata", "page"])
def test_an_appended_update_is_caught(signed, check, what):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(signed.path.read_bytes())), io.BytesIO()
    if what == "page":
        writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 600 800 re f")))
    else:
        writer.set_info(generic.DictionaryObject({generic.pdf_name("/Title"): generic.TextStringObject("Other")}))
    writer.write(output)
    assert codes(check(output.getvalue()).findings) == {"content_added"}


@pytest.mark.parametrize("trusted", [[], ["stranger.pem"]])
def test_an_unknown_signer_is_not_trusted_even_under_a_known_name(signed, keys, trusted):
    verification = tesstd.verify(signed.path, trust=[keys / name for name in trusted])
    assert (verification.valid, verification.intact, codes(verification.findings)) == (
        False,
        True,
        {"signer_untrusted"},
    )


def test_unsigned_foreign_and_inconsistent_pdfs_are_no_certificates(signed, check, keys):
    report, key = (
        make_report(assess_path(signed.path.parent), with_inputs=False).pdf,
        open_key(keys / "lab.p12", PASSWORD),
    )
    assert codes(check(report).findings) == {"unsigned"}
    assert "not a tesstd certificate" in check(resign(report, {}, key)).findings[0].message
    assert (
        "'log1.csv'"
        in check(resign(report, attachments(signed.path) | {"log1.csv": b"other"}, key)).findings[0].message
    )
    assert (
        "not one of those"
        in check(resign(report, attachments(signed.path) | {"more.pdf": b""}, key)).findings[0].message
    )
    with pytest.raises(tesstd.InputError, match="not a PDF"):
        check(b"t,T1\n0,20\n")


def test_an_invalid_test_gets_no_certificate(bench, certify):
    bench.add("cool-down")
    bench.add("charge-25k", mixed_charge(rise=21))
    with pytest.raises(tesstd.InvalidTestError, match=r"Test 2, charge-25k.*\(step\)"):
        certify(bench.write())
    assert not (bench.folder / "out.pdf").exists()


def test_a_key_from_a_ca_is_trusted_through_its_chain(bench):
    root = issue("Root", ca=True)
    (bench.folder / "root.cer").write_bytes(root.certificate.public_bytes(serialization.Encoding.DER))
    (bench.folder / "key.pfx").write_bytes(issue("Lab", issue("Issuing CA", root, ca=True)).to_pkcs12(PASSWORD))
    bench.add("cool-down")
    path = tesstd.certify(
        bench.write(), key=bench.folder / "key.pfx", password=PASSWORD, out=bench.folder / "c.pdf"
    ).path
    assert tesstd.verify(path, trust=bench.folder / "root.cer").valid


def test_a_trusted_laboratory_cannot_vouch_for_another(bench, keys):
    (bench.folder / "key.p12").write_bytes(issue("Another", open_key(keys / "lab.p12", PASSWORD)).to_pkcs12(PASSWORD))
    bench.add("cool-down")
    path = tesstd.certify(
        bench.write(), key=bench.folder / "key.p12", password=PASSWORD, out=bench.folder / "c.pdf"
    ).path
    assert not tesstd.verify(path, trust=keys / "lab.pem").valid


@pytest.mark.parametrize(("options", "said"), [({"days": -1}, "expired"), ({"bits": 1024}, "2048 bits")])
def test_an_unfit_key_is_refused(tmp_path, options, said):
    (tmp_path / "key.p12").write_bytes(issue("Lab", **options).to_pkcs12(PASSWORD))
    with pytest.raises(tesstd.InputError, match=said):
        open_key(tmp_path / "key.p12", PASSWORD)


def test_a_signer_whose_key_has_expired_is_not_trusted(signed, tmp_path):
    key = issue("Lab", days=-1)
    (tmp_path / "c.pdf").write_bytes(
        make_certificate(assess_path(signed.path.parent), Signatory.of(key), Options()).pdf
    )
    (tmp_path / "lab.pem").write_bytes(key.certificate_pem)
    assert codes(tesstd.verify(tmp_path / "c.pdf", trust=tmp_path / "lab.pem").findings) == {"signer_untrusted"}


def test_signing_and_verifying_work_inside_an_event_loop_as_in_a_notebook(bench, certify, keys):
    async def cell():
        return tesstd.verify(certify(bench.write()).path, trust=keys / "lab.pem").valid

    bench.add("cool-down")
    assert asyncio.run(cell())
