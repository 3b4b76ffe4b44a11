import io
import os
import shutil
import subprocess
import sys
from datetime import UTC, datetime
from pathlib import Path

import pytest
from cryptography.hazmat.primitives import serialization
from pikepdf import pdfa
from PIL import Image
from pki import attachments, issue, revocation_list, time_stamp_authority
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from rig import PASSWORD, codes, needs_poppler, pdf_pages

import tesstd
from tesstd.certificate.archival import assemble
from tesstd.certificate.issuing import Options, make_certificate, make_report
from tesstd.evaluation.assessment import assess_path
from tesstd.signatures.signatory import Signatory
from tesstd.signatures.signing import add_approval

SOFTHSM = Path("/usr/lib/softhsm/libsofthsm2.so")


@pytest.fixture
def signed_by(bench):
    """Signs with any key, even one that `certify` would refuse, and verifies against files made from bytes."""
    bench.add("cool-down")

    def verify(key, trust, crl=(), **options):
        pdf = make_certificate(assess_path(bench.write()), Signatory.of(key), Options(**options)).pdf
        for name, content in [("c.pdf", pdf), *((f"{n}.crl", each) for n, each in enumerate(crl))]:
            (bench.folder / name).write_bytes(content)
        (bench.folder / "trust.pem").write_bytes(b"".join(each.certificate_pem for each in trust))
        return tesstd.verify(
            bench.folder / "c.pdf",
            trust=bench.folder / "trust.pem",
            crl=[bench.folder / f"{n}.crl" for n in range(len(crl))],
        )

    return verify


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


def test_revocation_lists(signed_by):
    root = issue("Root", ca=True)
    lab, other = issue("Lab", root), issue("Other", root)
    for crl, trust, valid, revocation in [
        ([], [root], True, "not checked"),
        ([revocation_list(root, other)], [root], True, "not revoked"),
        ([revocation_list(root, lab)], [root], False, "revoked"),
        ([revocation_list(root, lab)], [root, lab], False, "revoked"),
        ([revocation_list(root, days=-1)], [root], False, "unknown"),
        ([revocation_list(issue("Root", ca=True))], [root], False, "unknown"),
    ]:
        verification = signed_by(lab, trust, crl)
        assert (verification.valid, verification.revocation) == (valid, revocation)


def test_a_trusted_time_stamp_lets_a_certificate_outlive_its_key(signed_by):
    root, authority = issue("Root", ca=True), issue("Stamps", stamps=True)
    expired = issue("Lab", root, days=-3)
    with time_stamp_authority(authority, days_ago=5) as in_time, time_stamp_authority(authority) as too_late:
        verification = signed_by(expired, [root, authority], timestamp=in_time)
        assert (verification.valid, bool(verification.signers[0].time_stamp)) == (True, True)
        assert not signed_by(expired, [root], timestamp=in_time).valid
        assert not signed_by(expired, [root, authority], timestamp=too_late).valid
        assert signed_by(expired, [root, authority], [revocation_list(root)], timestamp=in_time).valid
        assert not signed_by(expired, [root, authority], [revocation_list(root, expired)], timestamp=in_time).valid
        with pytest.raises(tesstd.InputError, match="No time stamp"):
            signed_by(expired, [root], timestamp=f"{in_time}/broken")
    with pytest.raises(tesstd.InputError, match="No time stamp"):
        signed_by(expired, [root], timestamp=in_time)


STORE_CERTIFICATE = """
import sys, pkcs11
from pkcs11.util.x509 import decode_x509_certificate
with pkcs11.lib(sys.argv[1]).get_token(token_label="LAB").open(rw=True, user_pin="1234") as session:
    attributes = decode_x509_certificate(open("lab.der", "rb").read())
    session.create_object({**attributes, pkcs11.Attribute.LABEL: "signing key", pkcs11.Attribute.TOKEN: True})
"""


@pytest.mark.skipif(not (SOFTHSM.exists() and shutil.which("softhsm2-util")), reason="SoftHSM is not installed")
def test_a_key_on_a_token(bench):
    folder, key = bench.folder, issue("Token Laboratory")
    bench.add("cool-down")
    (folder / "tokens").mkdir()
    (folder / "softhsm.conf").write_text(f"directories.tokendir = {folder / 'tokens'}\n")
    (folder / "lab.der").write_bytes(key.certificate.public_bytes(serialization.Encoding.DER))
    (folder / "key.pem").write_bytes(
        key.private_key.private_bytes(
            serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
    )

    def call(*words, pin="1234"):
        environment = os.environ | {"SOFTHSM2_CONF": str(folder / "softhsm.conf"), "TESSTD_KEY_PASSWORD": pin}
        return subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True)

    def certify(label="signing%20key", module=SOFTHSM, pin="1234"):
        address = f"pkcs11:token=LAB;object={label}?module-path={module}"
        return call(
            sys.executable, "-m", "tesstd", "certify", bench.write(), "--key", address, "--out", "c.pdf", pin=pin
        )

    call("softhsm2-util", "--init-token", "--free", "--label", "LAB", "--pin", "1234", "--so-pin", "5678")
    call(
        "softhsm2-util",
        "--import",
        "key.pem",
        "--token",
        "LAB",
        "--label",
        "signing key",
        "--id",
        "01",
        "--pin",
        "1234",
    )
    call(sys.executable, "-c", STORE_CERTIFICATE, SOFTHSM)
    for refused, said in (
        (certify(pin="0000"), "PIN"),
        (certify("absent"), "'absent'"),
        (certify(module="absent.so"), "module's path"),
    ):
        assert (refused.returncode, said in refused.stderr) == (2, True), refused.stderr
    assert certify().returncode == 0
    assert tesstd.verify(folder / "c.pdf", trust=folder / "lab.der").valid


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
