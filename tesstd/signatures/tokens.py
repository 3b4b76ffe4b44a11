"""Keys that stay on a PKCS#11 token, named by a URI of RFC 7512."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from cryptography import x509

from tesstd.errors import InputError
from tesstd.signatures.keys import refuse_unfit
from tesstd.signatures.signatory import Signatory

_FORM = "Write the key like pkcs11:token=LAB;object=signing?module-path=/path/to/library"


@contextmanager
def token_signatory(uri: str, pin: str) -> Iterator[Signatory]:
    try:
        from pkcs11.exceptions import PinIncorrect, PKCS11Error
        from pyhanko.config.pkcs11 import TokenCriteria
        from pyhanko.sign.general import SigningError
        from pyhanko.sign.pkcs11 import PKCS11Signer, open_pkcs11_session
    except ImportError:
        remedy = 'Install tesstd with its extra: pip install ".[pkcs11]" in the folder of its source.'
        raise InputError.of("extra_missing", "A key on a token needs the package python-pkcs11.", remedy) from None
    parts = {key: unquote(text) for key, text in re.findall(r"([\w-]+)=([^;?&]*)", uri)}
    if missing := {"token", "object", "module-path"} - parts.keys():
        raise InputError.of("key_unusable", f"The token's address lacks {' and '.join(sorted(missing))}.", _FORM)
    try:
        with open_pkcs11_session(
            parts["module-path"], token_criteria=TokenCriteria(label=parts["token"]), user_pin=pin
        ) as session:
            signer = PKCS11Signer(session, cert_label=parts["object"], other_certs_to_pull=None)
            certificate = x509.load_der_x509_certificate(signer.signing_cert.dump())
            refuse_unfit(certificate, f"token {parts['token']}")
            yield Signatory(certificate, signer)
    except PinIncorrect:
        raise InputError.of(
            "wrong_password", "The PIN does not open the token.", "Check it before the token locks."
        ) from None
    except (PKCS11Error, SigningError, RuntimeError) as error:
        cause = str(error) or type(error).__name__
        message = f"The key '{parts['object']}' on the token '{parts['token']}' cannot be used ({cause})."
        raise InputError.of(
            "key_unusable", message, "Check the module's path, and that key and certificate have this label."
        ) from None
