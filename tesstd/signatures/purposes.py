"""What a key's certificate allows the key to do (RFC 5280, 4.2.1.3 and 4.2.1.12)."""

from asn1crypto.x509 import Certificate

_ANY_PURPOSE = "2.5.29.37.0"
_TIME_STAMPING = "1.3.6.1.5.5.7.3.8"
_DOCUMENT_PURPOSES = {
    _ANY_PURPOSE,
    "1.3.6.1.5.5.7.3.36",  # Document signing.
    "1.3.6.1.4.1.311.10.3.12",  # Microsoft's document signing.
    "1.2.840.113583.1.1.5",  # Adobe's authentic documents.
    "1.3.6.1.5.5.7.3.4",  # E-mail protection, under which CAs commonly issue personal signing keys.
}


def may_sign_documents(certificate: Certificate) -> bool:
    return _may_sign(certificate) and serves_documents(certificate)


def may_stamp(certificate: Certificate) -> bool:
    """It must be the only purpose, and critical (RFC 3161, 2.3), or a laboratory could date its own signatures."""
    is_critical = "extended_key_usage" in certificate.critical_extensions
    return _may_sign(certificate) and is_critical and _purposes(certificate) == {_TIME_STAMPING}


def serves_documents(certificate: Certificate) -> bool:
    """A certificate that states no purpose allows all."""
    return not _purposes(certificate) or bool(_purposes(certificate) & _DOCUMENT_PURPOSES)


def may_vouch(certificate: Certificate) -> bool:
    """CA:TRUE alone does not make a CA, since `openssl req -x509` puts it on every key."""
    if certificate.key_usage_value is None:
        return bool(certificate.ca) and certificate.max_path_length is not None
    return bool(certificate.ca) and _allows(certificate, "key_cert_sign")


def may_revoke(certificate: Certificate) -> bool:
    return _allows(certificate, "crl_sign")


def _may_sign(certificate: Certificate) -> bool:
    return _allows(certificate, "digital_signature") or _allows(certificate, "non_repudiation")


def _allows(certificate: Certificate, usage: str) -> bool:
    return certificate.key_usage_value is None or usage in certificate.key_usage_value.native


def _purposes(certificate: Certificate) -> set[str]:
    return {purpose.dotted for purpose in certificate.extended_key_usage_value or ()}
