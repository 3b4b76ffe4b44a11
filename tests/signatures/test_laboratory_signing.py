import io
import shutil
import subprocess
from datetime import UTC, datetime
from pathlib import Path

import pytest
from pikepdf import pdfa
from PIL import Image
from pki import attachments, issue
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from rig import PASSWORD, codes, needs_poppler, pdf_pages

import tesstd
from tesstd.certificate.archival import assemble
from tesstd.certificate.issuing import make_report
from tesstd.evaluation.assessment import assess_path
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import add_approval


def test_a_certificate_that_names_an_approver_needs_that_signature(bench, run, keys):
    bench.add("cool-down")
    head = issue("Head of testing")
    (bench.folder / "head.p12").write_bytes(head.to_pkcs12(PASSWORD))
    (bench.folder / "head.pem").write_bytes(head.certificate_pem)
    both = [keys / "lab.pem", "head.pem"]
    run("certify", bench.write(), "--key", keys / "lab.p12", "--out", "one.pdf", "--approver", "Head of testing")
    assert codes(tesstd.verify("one.pdf", trust=both).findings) == {"approval_missing"}
    assert run("approve", "one.pdf", "--key", keys / "lab.p12", "--out", "two.pdf").exit_code == 2
    assert run("approve", "one.pdf", "--key", "head.p12", "--out", "two.pdf").exit_code == 0
    verification = tesstd.verify("two.pdf", trust=both, recompute=True)
    assert (verification.valid, [signer.name for signer in verification.signers]) == (
        True,
        ["Example Laboratory", "Head of testing"],
    )
    assert not tesstd.verify("two.pdf", trust=both[:1]).valid
    assert run("approve", "two.pdf", "--key", "head.p12", "--out", "three.pdf").exit_code == 2

    first = Path("one.pdf").read_bytes()
    Path("other.pdf").write_bytes(add_approval(first, Signatory.of(issue("Someone else")), None))
    assert codes(tesstd.verify("other.pdf", trust=both).findings) == {"wrong_approver"}
    overlay = fields.SigFieldSpec("Overlay", box=(50, 600, 300, 700))
    covered = signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(first)),
        signers.PdfSignatureMetadata("Overlay"),
        Signatory.of(head).signer,
        new_field_spec=overlay,
    )
    Path("covered.pdf").write_bytes(covered.getvalue())
    assert not tesstd.verify("covered.pdf", trust=both).intact


@pytest.mark.thorough
@needs_poppler
@pytest.mark.skipif(not shutil.which("zbarimg"), reason="zbar is not installed")
def test_a_replacement_names_its_predecessor_and_its_qr_code_scans(bench, certify, keys):
    bench.add("cool-down")
    with pytest.raises(tesstd.InputError, match="number of its own"):
        certify(bench.write(), number="7", supersedes="7")
    path = certify(bench.write(), number="8", supersedes="7").path
    verification = tesstd.verify(path, trust=keys / "lab.pem", recompute=True)
    assert (verification.valid, verification.supersedes, "replaces certificate 7" in pdf_pages(path)[0]) == (
        True,
        "7",
        True,
    )
    subprocess.run(["pdftoppm", "-r", "200", "-singlefile", "-png", path, bench.folder / "page"], check=True)
    scanned = subprocess.run(
        ["zbarimg", "-q", "--raw", "--nodbus", bench.folder / "page.png"], capture_output=True, text=True
    )
    assert scanned.stdout.strip() == f"tesstd:8:{verification.result_sha256}"


def test_the_unsigned_file_passes_a_pdf_a_3b_check(bench, certify):
    Image.new("RGB", (30, 10), "navy").save(bench.folder / "logo.png")
    bench.data["laboratory"]["logo"] = "logo.png"
    bench.add("storage-cycle")
    contents, output = attachments(certify(bench.write()).path), io.BytesIO()
    assemble(make_report(assess_path(bench.folder)).pdf, contents, datetime.now(UTC)).write(output)
    output.seek(0)
    assert [str(finding) for finding in pdfa.validate_written(output, "3b").findings] == []
