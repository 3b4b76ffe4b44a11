"""Keys that stay on a PKCS#11 token, named by a URI of RFC 7512."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import unquote

from cryptography import x509

from tesstd.errors import InputError
from tesstd.signatures.keys import refuse_unfit
from tesstd.signatures.signatory import Signatory, signature_mechanism

_FORM = "Write the key like pkcs11:token=LAB;object=signing?module-path=/path/to/library"


@contextmanager
def token_signatory(uri: str, pin: str) -> Iterator[Signatory]:
    try:
        from pkcs11 import Attribute, ObjectClass
        from pkcs11.exceptions import AttributeTypeInvalid, PinIncorrect, PKCS11Error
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
            label = parts["object"]
            certificate = x509.load_der_x509_certificate(PKCS11Signer(session, label).signing_cert.dump())
            refuse_unfit(certificate, f"token {parts['token']}")
            wants_pin_again = False
            with suppress(AttributeTypeInvalid):  # Older tokens do not know the attribute.
                keys = list(session.get_objects({Attribute.CLASS: ObjectClass.PRIVATE_KEY, Attribute.LABEL: label}))
                wants_pin_again = any(key[Attribute.ALWAYS_AUTHENTICATE] for key in keys)
            signer = PKCS11Signer(
                session,
                label,
                other_certs_to_pull=None,
                signature_mechanism=signature_mechanism(certificate),
                base_sign_kwargs={"pin": pin} if wants_pin_again else None,
            )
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
