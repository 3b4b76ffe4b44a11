"""Each cause for which a signer is not trusted, with its remedy. A cause reads on from "The signer ..."."""

from dataclasses import dataclass
from datetime import datetime

_GET_CERTIFICATE = "Get the laboratory's or its CA's .pem file from a source that you trust, and pass it with --trust."
_NEW_CERTIFICATE = "Ask the laboratory for a new certificate."
_SIGN_AGAIN = "Ask the laboratory for a certificate signed with a key for documents."


@dataclass(frozen=True)
class Refusal:
    cause: str
    remedy: str


NOTHING_TRUSTED = Refusal("cannot be trusted, as no trusted certificate was given", _GET_CERTIFICATE)
STRANGER = Refusal("is not among, or issued by, the trusted certificates", _GET_CERTIFICATE)
NAMESAKE = Refusal(
    "signed with another key than the trusted one of that name",
    "Ask the laboratory, through a channel that you trust, whether this fingerprint is that of one of its keys.",
)
FOR_STAMPS_ONLY = Refusal("is vouched for only by a certificate that you trust for time stamps alone", _GET_CERTIFICATE)
WRONG_PURPOSE = Refusal("signed with a key whose certificate does not allow it to sign documents", _SIGN_AGAIN)
WEAK = Refusal("signed with a key or a hash function that is too weak to rely on", _NEW_CERTIFICATE)
REVOKED = Refusal("has been revoked", _NEW_CERTIFICATE)


def issuer_revoked(issuer: str) -> Refusal:
    return Refusal(f"depends on the CA '{issuer}', which has been revoked", _NEW_CERTIFICATE)


def issuer_is_no_ca(issuer: str) -> Refusal:
    return Refusal(
        f"was issued by '{issuer}', whose certificate does not allow it to vouch for other keys",
        "Pass the signer's own .pem file with --trust, if you trust it. If the issuer is meant to be a CA, ask for "
        "a certificate of it that states the key usage keyCertSign.",
    )


def issuer_has_other_purpose(issuer: str) -> Refusal:
    return Refusal(f"was issued by the CA '{issuer}', which may not issue keys for documents", _SIGN_AGAIN)


def unsound_chain(detail: str) -> Refusal:
    return Refusal(f"has a chain of certificates that fails a check ({detail.rstrip('.')})", _NEW_CERTIFICATE)


def not_yet_valid(name: str, start: datetime) -> Refusal:
    cause = f"depends on the key of '{name}', which is not valid until {start:%Y-%m-%d}"
    return Refusal(cause, "Check this computer's date.")


def expired(name: str, end: datetime, no_stamp: Refusal) -> Refusal:
    """`no_stamp` says why no time stamp makes up for it."""
    cause = f"depends on the key of '{name}', which expired on {end:%Y-%m-%d}, and {no_stamp.cause}"
    return Refusal(cause, no_stamp.remedy)


UNSTAMPED = Refusal("the signature has no time stamp", _NEW_CERTIFICATE)
STAMPED_OUT_OF_DATE = Refusal("no trusted time stamp dates from when it was valid", _NEW_CERTIFICATE)


def stamp_untrusted(authority: str) -> Refusal:
    return Refusal(
        f"the time-stamp authority '{authority}' is not trusted",
        "If you trust that authority, pass its certificate or its CA's with --trust-stamps.",
    )


def stamp_unfit(authority: str) -> Refusal:
    return Refusal(f"the key of '{authority}' was not valid for time stamps when it made its stamp", _NEW_CERTIFICATE)


def stamp_key_not_reserved(authority: str) -> Refusal:
    cause = f"the key of '{authority}' does not have time stamping as its only, critical purpose (RFC 3161, 2.3)"
    return Refusal(cause, _NEW_CERTIFICATE)


def stamp_revoked(authority: str) -> Refusal:
    return Refusal(
        f"the time-stamp authority '{authority}' or its CA has been revoked",
        "Ask the laboratory for a copy that was renewed before that, or for a new certificate.",
    )


def stamp_unlisted(authority: str) -> Refusal:
    return Refusal(
        f"the time-stamp authority '{authority}' has expired too, with no revocation list that covers it",
        "Ask the laboratory for a copy that was renewed in time, or get a list that the authority's CA issued "
        "between the stamp and that expiry, and pass it with --crl.",
    )


def unlisted(name: str, issuer: str) -> Refusal:
    return Refusal(
        f"may have been revoked, as no current revocation list from '{issuer}' covers the key of '{name}'",
        f"Pass the current list of '{issuer}' with --crl, and its delta list if it issues one.",
    )


def listed_too_late(name: str, issuer: str, end: datetime) -> Refusal:
    return Refusal(
        f"may have been revoked, as the key of '{name}' expired on {end:%Y-%m-%d}, and later lists may leave it out",
        f"Ask '{issuer}' for its last list before that date, and pass it with --crl.",
    )


def issuer_missing(issuer: str) -> Refusal:
    return Refusal(
        f"may have been revoked, as no list can be checked without the certificate of its CA, '{issuer}'",
        "Pass that certificate with --trust too.",
    )
