"""Telling that two keys belong to one laboratory."""

import hashlib
from collections.abc import Iterable

from asn1crypto.x509 import Certificate

from tesstd.signatures.chains import is_signed_by


def organisation_of(key: Certificate, others: Iterable[Certificate]) -> str | None:
    """Return a digest that keys share if one CA issued them to one organisation, or without one, to one name.

    Anyone can put any name on a self-signed key, so such a key has none.
    """
    issuer = None if key.self_issued else next((each for each in others if is_signed_by(key, each)), None)
    if issuer is None:
        return None
    subject = key.subject.native
    holder = {name: subject.get(name) for name in ("country_name", "organization_name")}
    name = repr(holder) if holder["organization_name"] else key.subject.hashable
    return hashlib.sha256(issuer.public_key.dump() + name.encode()).hexdigest()
