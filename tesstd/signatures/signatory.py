"""A key in the form in which pyHanko signs with it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import asn1crypto.keys
import asn1crypto.x509
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from pyhanko.sign import signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from tesstd.signatures.keys import SigningKey


def in_own_thread(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """pyHanko starts an event loop, which it cannot do in a thread that has one, as a notebook's does."""
    with ThreadPoolExecutor(1) as worker:
        return worker.submit(function, *arguments, **options).result()


def for_pyhanko(certificate: x509.Certificate) -> Any:
    return asn1crypto.x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


@dataclass(frozen=True)
class Signatory:
    certificate: x509.Certificate
    signer: signers.Signer

    @classmethod
    def of(cls, key: SigningKey) -> "Signatory":
        private = key.private_key.private_bytes(
            serialization.Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        certificates = [for_pyhanko(certificate) for certificate in (key.certificate, *key.chain)]
        store = SimpleCertificateStore.from_certs(certificates)
        return cls(
            key.certificate, signers.SimpleSigner(certificates[0], asn1crypto.keys.PrivateKeyInfo.load(private), store)
        )
