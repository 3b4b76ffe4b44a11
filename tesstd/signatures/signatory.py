"""A key in the form in which pyHanko signs with it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import asn1crypto.keys
from asn1crypto.algos import SignedDigestAlgorithm
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from pyhanko.sign import signers
from pyhanko_certvalidator.registry import SimpleCertificateStore

from tesstd.signatures.keys import SigningKey, for_pyhanko

_DIGEST = "sha256"
_DIGEST_BYTES = 32


def in_own_thread(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """pyHanko starts an event loop, which it cannot do in a thread that has one, as a notebook's does."""
    with ThreadPoolExecutor(1) as worker:
        return worker.submit(function, *arguments, **options).result()


def signature_mechanism(certificate: x509.Certificate) -> SignedDigestAlgorithm | None:
    """pyHanko finds none for a key that is certified for RSA-PSS alone. Such a key may also fix its parameters."""
    key = for_pyhanko(certificate).public_key
    if key.algorithm != "rsassa_pss":
        return None
    parameters = key["algorithm"]["parameters"]
    if parameters.native is None:
        digest = {"algorithm": _DIGEST}
        mask = {"algorithm": "mgf1", "parameters": digest}
        parameters = {"hash_algorithm": digest, "mask_gen_algorithm": mask, "salt_length": _DIGEST_BYTES}
    return SignedDigestAlgorithm({"algorithm": "rsassa_pss", "parameters": parameters})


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
        signer = signers.SimpleSigner(
            certificates[0], asn1crypto.keys.PrivateKeyInfo.load(private), store, signature_mechanism(key.certificate)
        )
        return cls(key.certificate, signer)

    @property
    def digest(self) -> str:
        mechanism = signature_mechanism(self.certificate)
        return _DIGEST if mechanism is None else mechanism.hash_algo
