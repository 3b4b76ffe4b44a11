"""Keys, and files of certificates and lists, in the forms in which laboratories get them."""

import shutil
import subprocess

import pytest
from asn1crypto import pem
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from pki import issue, revocation_list, signed_page, signers_of
from rig import PASSWORD

import tesstd
from tesstd import limits
from tesstd.signatures.key_files import read_revocation_lists, read_trusted
from tesstd.signatures.keys import generate_key, open_key

ROOT = issue("Root", ca=True, reuse="root")
ISSUING = issue("Issuing", ROOT, ca=True, reuse="issuing")
CHAIN = [ROOT.certificate, ISSUING.certificate]
PSS = ("-newkey", "rsa-pss", "-pkeyopt", "rsa_keygen_bits:2048")

needs_openssl = pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")


@pytest.fixture
def from_openssl(tmp_path):
    def make(*options):
        request = ["req", "-x509", "-nodes", "-subj", "/CN=Plain", "-keyout", "key.pem", "-out", "lab.pem", *options]
        export = ["pkcs12", "-export", "-inkey", "key.pem", "-in", "lab.pem", "-out", "lab.p12", "-passout", "pass:pw"]
        for words in (request, export):
            subprocess.run(["openssl", *words], cwd=tmp_path, check=True, capture_output=True)
        return open_key(tmp_path / "lab.p12", "pw")

    return make


@needs_openssl
def test_a_plain_openssl_key_is_trusted_as_itself_only(from_openssl):
    plain = from_openssl("-newkey", "rsa:2048")
    assert signers_of(signed_page(plain), [plain])[0].trusted
    (other,) = signers_of(signed_page(issue("Another", plain, reuse="lab")), [plain])
    assert (other.trusted, "keyCertSign" in other.refusal.remedy) == (False, True)


@needs_openssl
@pytest.mark.parametrize("mark", ["keyUsage=keyCertSign,digitalSignature", "basicConstraints=CA:TRUE,pathlen:0"])
def test_an_openssl_key_that_was_made_to_be_a_ca_vouches(from_openssl, tmp_path, mark):
    (tmp_path / "ca.cnf").write_text(f"[req]\nx509_extensions=ca\n[ca]\nbasicConstraints=CA:TRUE\n{mark}\n")
    authority = from_openssl("-newkey", "rsa:2048", "-config", "ca.cnf")
    assert signers_of(signed_page(issue("Lab", authority, reuse="lab")), [authority])[0].trusted


@needs_openssl
@pytest.mark.parametrize("fixed", [[], ["md:sha384", "mgf1_md:sha384", "saltlen:48"]])
def test_an_rsa_pss_key_signs(from_openssl, fixed):
    key = from_openssl(*PSS, *(word for each in fixed for word in ("-pkeyopt", f"rsa_pss_keygen_{each}")))
    pdf = signed_page(key)
    assert signers_of(pdf, [key])[0].trusted
    assert not signers_of(pdf, [issue("Plain", reuse="lab")])[0].trusted


@needs_openssl
def test_an_rsa_pss_key_tied_to_sha_1_is_refused(from_openssl):
    with pytest.raises(tesstd.InputError, match="tied to a hash function"):
        from_openssl(*PSS, "-pkeyopt", "rsa_pss_keygen_md:sha1")


@pytest.mark.parametrize(
    ("common_names", "name", "names"),
    [(["Users", "Ann Lee"], "Ann Lee", ["Users", "Ann Lee"]), (["A\x00B\x1bC"], "A B C", ["A\x00B\x1bC", "A B C"])],
)
def test_a_key_signs_under_its_last_name_without_control_characters(common_names, name, names):
    (signer,) = signers_of(signed_page(issue(common_names, ROOT, reuse="lab")), [ROOT])
    assert (signer.trusted, signer.name, signer.names) == (True, name, names)


@pytest.mark.parametrize("name", ["Lab \U0001f600", "Lab \u05d0"])
def test_a_name_that_cannot_be_compared_is_refused_wherever_it_comes_in(tmp_path, name):
    key = issue(name, reuse="lab")
    (tmp_path / "key.p12").write_bytes(key.to_pkcs12(PASSWORD))
    (tmp_path / "key.pem").write_bytes(key.certificate_pem)
    for use in (
        lambda: open_key(tmp_path / "key.p12", PASSWORD),
        lambda: read_trusted(tmp_path / "key.pem"),
        lambda: generate_key(name),
    ):
        with pytest.raises(tesstd.InputError, match="cannot be compared"):
            use()


@pytest.mark.parametrize(
    "content",
    [
        pkcs7.serialize_certificates(CHAIN, Encoding.DER),
        pkcs7.serialize_certificates(CHAIN, Encoding.PEM),
        pem.armor("CERTIFICATE", pkcs7.serialize_certificates(CHAIN, Encoding.DER)),
        ROOT.certificate_pem + b"subject=Issuing\n" + revocation_list(ROOT) + ISSUING.certificate_pem,
        (ROOT.certificate_pem + ISSUING.certificate_pem).decode().replace("\n", "\r\n").encode("utf-16"),
    ],
    ids=["p7b", "p7b as PEM", "p7b from a Windows CA", "mixed PEM", "joined by PowerShell"],
)
def test_a_chain_is_read_whole(tmp_path, content):
    (tmp_path / "chain").write_bytes(content)
    assert set(read_trusted(tmp_path / "chain")) == set(CHAIN)
    (tmp_path / "chain").write_bytes(content[:-100])
    with pytest.raises(tesstd.InputError, match="no key certificate, or a damaged one"):
        read_trusted(tmp_path / "chain")


def test_every_list_in_a_file_is_read(tmp_path):
    lists = [revocation_list(ROOT), revocation_list(ISSUING)]
    (tmp_path / "all.crl").write_bytes(b"".join(lists))
    assert read_revocation_lists(tmp_path / "all.crl") == [pem.unarmor(each)[2] for each in lists]
    (tmp_path / "all.crl").write_bytes(b"".join(lists)[:-100])
    with pytest.raises(tesstd.InputError, match="no revocation list, or a damaged one"):
        read_revocation_lists(tmp_path / "all.crl")


@pytest.mark.parametrize(
    ("read", "limit", "said"),
    [
        (lambda path: open_key(path, PASSWORD), limits.KEY_BYTES, "1 MB for a key"),
        (read_trusted, limits.KEY_BYTES, "1 MB for a key or a trusted"),
        (read_revocation_lists, limits.CRL_BYTES, "50 MB for a revocation list"),
    ],
)
def test_a_file_that_is_too_large_is_told_its_own_limit(tmp_path, read, limit, said):
    with (tmp_path / "large").open("wb") as stream:
        stream.truncate(limit + 1)
    with pytest.raises(tesstd.InputError, match=said):
        read(tmp_path / "large")
