import os
import shutil
import subprocess
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pki import issue

import tesstd

pkcs11 = pytest.importorskip("pkcs11")

SOFTHSM = Path("/usr/lib/softhsm/libsofthsm2.so")
KEY = issue("Token Laboratory", reuse="lab")

pytestmark = pytest.mark.skipif(
    not (SOFTHSM.exists() and shutil.which("softhsm2-util")), reason="SoftHSM is not installed"
)


@pytest.fixture(scope="module", autouse=True)
def token(tmp_path_factory):
    """A token with the key twice: as `signing key`, and as `strict`, which asks for the PIN at each signature."""
    from pkcs11.util.rsa import decode_rsa_private_key
    from pkcs11.util.x509 import decode_x509_certificate

    folder, attribute = tmp_path_factory.mktemp("token"), pkcs11.Attribute
    (folder / "tokens").mkdir()
    (folder / "softhsm.conf").write_text(f"directories.tokendir = {folder / 'tokens'}\n")
    private = decode_rsa_private_key(
        KEY.private_key.private_bytes(Encoding.DER, PrivateFormat.TraditionalOpenSSL, NoEncryption())
    )
    certificate = decode_x509_certificate(KEY.certificate.public_bytes(Encoding.DER))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", os.fspath(folder / "softhsm.conf"))
        command = ["softhsm2-util", "--init-token", "--free", "--label", "LAB", "--pin", "1234", "--so-pin", "5678"]
        subprocess.run(command, check=True, capture_output=True)
        with pkcs11.lib(str(SOFTHSM)).get_token(token_label="LAB").open(rw=True, user_pin="1234") as session:
            for label in ("signing key", "strict"):
                stored = {attribute.LABEL: label, attribute.TOKEN: True}
                session.create_object(private | stored | {attribute.ALWAYS_AUTHENTICATE: label == "strict"})
                session.create_object(certificate | stored)
        yield


@pytest.fixture
def certify(bench, run):
    bench.add("cool-down")

    def sign(label="signing%20key", module=SOFTHSM, pin="1234"):
        address = f"pkcs11:token=LAB;object={label}?module-path={module}"
        return run("certify", bench.write(), "--key", address, "--out", "c.pdf", password=pin)

    return sign


@pytest.mark.parametrize("label", ["signing%20key", "strict"])
def test_a_key_on_a_token_signs(certify, label):
    outcome = certify(label)
    assert outcome.exit_code == 0, outcome.stderr
    Path("lab.der").write_bytes(KEY.certificate.public_bytes(Encoding.DER))
    assert tesstd.verify("c.pdf", trust="lab.der").valid


@pytest.mark.parametrize(
    ("slip", "said"),
    [({"pin": "0000"}, "PIN"), ({"label": "absent"}, "'absent'"), ({"module": "absent.so"}, "module's path")],
)
def test_a_slip_in_the_address_or_the_pin_is_named(certify, slip, said):
    outcome = certify(**slip)
    assert (outcome.exit_code, said in outcome.stderr) == (2, True), outcome.stderr
