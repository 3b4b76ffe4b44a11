"""What may be appended to a certificate, and `tesstd renew`."""

import io
import shutil
import subprocess
from pathlib import Path

import pytest
from asn1crypto import pem
from pki import issue, revocation_list, signed_page, signers_of, stamper_of, time_stamp_authority
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext
from rig import ROOT as SOURCE
from rig import codes, needs_poppler

import tesstd
from tesstd.signatures.keys import SigningKey, for_pyhanko
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import add_approval
from tesstd.verification.signature_check import NotIntactError

ROOT = issue("Root", ca=True, reuse="root")
LAB, HEAD = issue("Lab", ROOT, reuse="lab"), issue("Head", ROOT, reuse="stranger")
STAMPS = issue("Stamps", ROOT, stamps=True, reuse="stamps")
RELEASED = SOURCE / "tests" / "formats" / "1" / "certificate.pdf"


@pytest.fixture(scope="module", params=["one signature", "approved"])
def pdf(request):
    if request.param == "one signature":
        return signed_page(LAB)
    return add_approval(signed_page(LAB, to_be_approved=True), Signatory.of(HEAD), None)


def stamped(pdf, change=lambda writer: None, field=None):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    change(writer)
    stamper = signers.PdfTimeStamper(stamper_of(STAMPS), field)
    return stamper.timestamp_pdf(writer, "sha256", bytes_reserved=8000).getvalue()


def with_validation_data(pdf, change=lambda writer: None, certificate=ROOT):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=[for_pyhanko(certificate.certificate)])
    change(writer)
    writer.write(output)
    return output.getvalue()


def archived_by_pyhanko(pdf):
    lists = [pem.unarmor(revocation_list(ROOT))[2]]
    context = ValidationContext([for_pyhanko(ROOT.certificate)], crls=lists, revocation_mode="require")
    stamper = signers.PdfTimeStamper(stamper_of(STAMPS))
    return stamper.update_archival_timestamp_chain(PdfFileReader(io.BytesIO(pdf)), context).getvalue()


def refusal(pdf):
    with pytest.raises(NotIntactError) as caught:
        signers_of(pdf, [ROOT])
    return caught.value.args[0]


def test_validation_data_and_archive_stamps_from_another_program_are_accepted(pdf):
    before = [signer.name for signer in signers_of(pdf, [ROOT])]
    assert all(signer.trusted for signer in signers_of(with_validation_data(pdf), [ROOT]))
    after = signers_of(archived_by_pyhanko(archived_by_pyhanko(pdf)), [ROOT])
    assert [signer.name for signer in after if signer.trusted and signer.time_stamp] == before


def test_validation_data_can_complete_a_chain():
    issuing = issue("Issuing", ROOT, ca=True, reuse="issuing")
    lab = issue("Lab", issuing, reuse="lab")
    pdf = signed_page(SigningKey(lab.private_key, lab.certificate))
    assert not signers_of(pdf, [ROOT])[0].trusted
    assert signers_of(with_validation_data(pdf, certificate=issuing), [ROOT])[0].trusted


def test_a_stamp_does_not_cover_a_later_approval():
    pdf = add_approval(stamped(signed_page(LAB, to_be_approved=True)), Signatory.of(HEAD), None)
    assert [bool(signer.time_stamp) for signer in signers_of(pdf, [ROOT])] == [True, False]


def paint_page(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 600 800 re f")))


def retitle(writer):
    writer.document_meta.title = "Other"


def add_info(writer):
    writer.set_info(generic.DictionaryObject({generic.pdf_name("/Keywords"): generic.TextStringObject("Class A")}))


def add_empty_field(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("Empty"))


def add_loose_object(writer):
    writer.add_object(generic.TextStringObject("loose"))


def redraw_fields(writer):
    writer.root["/AcroForm"]["/NeedAppearances"] = generic.BooleanObject(True)
    writer.update_container(writer.root["/AcroForm"])


@pytest.mark.parametrize("carrier", [stamped, with_validation_data])
@pytest.mark.parametrize("change", [paint_page, retitle, add_info, add_empty_field, add_loose_object])
def test_no_other_change_passes_with_them(pdf, carrier, change):
    assert refusal(carrier(pdf, change)) == "content_added"


def test_a_change_is_not_made_good_by_a_later_stamp(pdf):
    assert refusal(stamped(with_validation_data(pdf, redraw_fields))) == "content_added"


@pytest.mark.parametrize(
    "entries",
    [
        {"/Rect": generic.ArrayObject(map(generic.NumberObject, (50, 50, 150, 150)))},
        {"/Subtype": generic.pdf_name("/Text")},
        {"/AA": generic.DictionaryObject()},
    ],
)
def test_a_stamp_that_shows_or_acts_is_refused(pdf, entries):
    def add_field(writer):
        fields.append_signature_field(writer, fields.SigFieldSpec("Stamp"))
        writer.root["/AcroForm"]["/Fields"][-1].update({generic.pdf_name(key): item for key, item in entries.items()})

    assert refusal(stamped(pdf, add_field, "Stamp")) == "content_added"


def test_bytes_outside_the_updates_are_refused(pdf):
    for archived in (stamped(pdf), with_validation_data(pdf)):
        assert {refusal(archived + extra) for extra in (b"x", b"\n")} == {"content_added"}
    for hidden in (b"note\n", b"3 0 obj\n(other)\nendobj\n"):
        assert refusal(with_validation_data(pdf + hidden)) == "content_added"


def test_a_stamp_made_for_other_bytes_is_refused(pdf):
    assert refusal(stamped(pdf, field="Stamp").replace(b"(Stamp)", b"(Stomp)")) == "content_changed"


@needs_poppler
def test_renew_stamps_a_released_certificate_again_and_again(run):
    shutil.copy(RELEASED, "0.pdf")
    Path("stamps.pem").write_bytes(ROOT.certificate_pem)
    with time_stamp_authority(STAMPS) as address:
        for old, new in (("0.pdf", "1.pdf"), ("1.pdf", "2.pdf")):
            assert run("renew", old, "--timestamp", address, "--out", new).exit_code == 0
    before, after = tesstd.verify("0.pdf"), tesstd.verify("2.pdf", trust_stamps="stamps.pem", recompute=True)
    assert (after.result_sha256, after.recomputation) == (before.result_sha256, "same")
    assert (codes(after.findings), bool(after.signers[0].time_stamp)) == ({"signer_untrusted"}, True)
    report = subprocess.run(["pdfsig", "-nocert", "2.pdf"], capture_output=True, text=True).stdout
    laboratory, _, last_stamp = report.split("Signature #")[1:]
    assert ("Signature is Valid" in laboratory, "Total document signed" in last_stamp) == (True, True)


def test_renew_writes_nothing_for_a_changed_file_or_without_a_stamp(run):
    Path("changed.pdf").write_bytes(RELEASED.read_bytes() + b"x")
    with time_stamp_authority(STAMPS) as address:
        for file, authority, said in (
            ("changed.pdf", address, "was added"),
            (RELEASED, f"{address}/broken", "No time"),
        ):
            outcome = run("renew", file, "--timestamp", authority, "--out", "new.pdf")
            assert (outcome.exit_code, said in outcome.stderr, Path("new.pdf").exists()) == (2, True, False)
